//! The monic vectors of an F4 run.
//!
//! Rows that come from one matrix have much the same monomials. Such rows share one list of them,
//! their *support*, and keep a coefficient for each monomial up to their last. A support is then
//! multiplied and looked up once for all its rows, which is most of the symbolic work saved.

use std::sync::Arc;

use indexmap::IndexMap;
use schreyer_linalg::elimination::OwnedRow;
use schreyer_poly::packed::{Layout, Packed, Packing, Words};
use schreyer_poly::{FreeModule, Vector};
use schreyer_rings::{Field, Ring};

/// Unpacked monomials that several vectors share.
type Pool = Arc<Vec<u32>>;

/// The monomials of the elements. Their coefficients are kept apart, so that another prime can
/// have its own.
#[derive(Debug, Default)]
pub(crate) struct Store {
    pub(super) shapes: Vec<Shape>,
    /// Ascending monomials, end to end.
    pub(super) supports: Vec<Vec<u64>>,
}

#[derive(Debug)]
pub(super) struct Shape {
    pub(super) lead: Words,
    pub(super) support: usize,
}

/// Where the coefficients of some new elements lie among the columns of their matrix.
#[derive(Debug, Default)]
pub(super) struct Placement {
    groups: Vec<Vec<u32>>,
    /// For each element, its group and how much of the group it takes.
    tails: Vec<(usize, usize)>,
}

impl Placement {
    pub(super) fn new(tails: &[&[u32]]) -> Self {
        const SHORTEST_SHARED: usize = 16;
        const GROUPS_TRIED: usize = 32;
        let mut placement = Self { groups: Vec::new(), tails: vec![(0, 0); tails.len()] };
        let mut order: Vec<_> = (0..tails.len()).collect();
        order.sort_by_key(|&i| std::cmp::Reverse(tails[i].len()));
        for i in order {
            let tail = tails[i];
            let fits = |(index, group): (usize, &Vec<u32>)| {
                let len = group.binary_search(tail.get(SHORTEST_SHARED..)?.last()?).ok()? + 1;
                let mut columns = group[..len].iter();
                let is_tight = len <= tail.len() + tail.len() / 4;
                (is_tight
                    && tail.iter().all(|wanted| columns.find(|c| *c >= wanted) == Some(wanted)))
                .then_some((index, len))
            };
            let shared =
                placement.groups.iter().enumerate().rev().take(GROUPS_TRIED).find_map(fits);
            placement.tails[i] = shared.unwrap_or_else(|| {
                placement.groups.push(tail.to_vec());
                (placement.groups.len() - 1, tail.len())
            });
        }
        placement
    }

    /// The coefficients of one element, unless its tail has a column that was not foreseen.
    pub(super) fn spread<F: Field>(
        &self,
        field: &F,
        element: usize,
        tail: OwnedRow<F>,
    ) -> Option<Vec<F::Element>> {
        let (group, len) = self.tails[element];
        let mut entries = tail.columns.into_iter().zip(tail.values).peekable();
        let take = |&column: &u32| {
            entries.next_if(|entry| entry.0 == column).map_or_else(|| field.zero(), |entry| entry.1)
        };
        let coefficients = self.groups[group][..len].iter().map(take).collect();
        entries.next().is_none().then_some(coefficients)
    }
}

impl Store {
    /// Adds elements with these leading monomials, whose tails are placed among `monomials`.
    pub(super) fn extend(
        &mut self,
        leads: Vec<Words>,
        placement: &Placement,
        monomials: &[u64],
        width: usize,
    ) {
        let shape = |(lead, &(group, _)): (Words, &(usize, usize))| Shape {
            lead,
            support: self.supports.len() + group,
        };
        self.shapes.extend(leads.into_iter().zip(&placement.tails).map(shape));
        let monomial = |&column: &u32| &monomials[column as usize * width..][..width];
        self.supports.extend(
            placement.groups.iter().map(|group| group.iter().flat_map(monomial).copied().collect()),
        );
    }

    pub(super) fn packed<R: Ring>(
        &self,
        ring: &R,
        layout: &Layout,
        element: usize,
        tail: &[R::Element],
    ) -> Packed<R> {
        let shape = &self.shapes[element];
        let mut packed = Packed::zero();
        let terms = self.supports[shape.support].chunks_exact(layout.len()).zip(tail);
        terms
            .filter(|(_, value)| !ring.is_zero(value))
            .for_each(|(monomial, value)| packed.push(monomial, value.clone()));
        packed.push(&shape.lead, ring.one());
        packed
    }

    /// A pool of monomials for each support that some elements use, with their leading monomials at
    /// its end; and for each element, its pool and the place of its leading monomial there.
    fn pools(&self, packing: &Packing, elements: &[u32]) -> (Vec<Pool>, Vec<(usize, usize)>) {
        let mut by_support = IndexMap::<usize, Vec<u64>>::new();
        let mut places = Vec::with_capacity(elements.len());
        for &element in elements {
            let shape = &self.shapes[element as usize];
            let entry = by_support.entry(shape.support);
            let pool = entry.index();
            let words = entry.or_insert_with(|| self.supports[shape.support].clone());
            places.push((pool, words.len() / shape.lead.len()));
            words.extend_from_slice(&shape.lead);
        }
        (by_support.into_values().map(|words| packing.pool(&words)).collect(), places)
    }

    /// Some elements, with the given coefficients, as vectors that share their monomials.
    pub(crate) fn vectors<R: Ring>(
        &self,
        packing: &Packing,
        module: &FreeModule<R>,
        elements: &[u32],
        tails: Vec<Vec<R::Element>>,
    ) -> Vec<Vector<R>> {
        let (pools, places) = self.pools(packing, elements);
        let vector = |((pool, lead), tail): ((usize, usize), Vec<R::Element>)| {
            let terms =
                tail.into_iter().enumerate().chain([(lead, module.ring().coefficients().one())]);
            packing.vector(module, &pools[pool], terms)
        };
        places.into_iter().zip(tails).map(vector).collect()
    }
}
