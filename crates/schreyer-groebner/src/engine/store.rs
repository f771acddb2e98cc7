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
    pub(super) supports: Vec<Support>,
    /// For each matrix and each given vector, the monomials of its tails, end to end.
    pub(super) lists: Vec<Vec<u64>>,
    /// The number of terms that the last [`Self::retain`] kept.
    pub(super) old_terms: usize,
    /// The number of terms added since then.
    pub(super) new_terms: usize,
}

/// Ascending monomials, by their places in one list.
#[derive(Debug)]
pub(super) struct Support {
    pub(super) list: usize,
    pub(super) places: Vec<u32>,
    /// Whether several elements have this support.
    pub(super) is_shared: bool,
}

/// The monomials of one element.
#[derive(Debug)]
pub(super) struct Shape {
    pub(super) lead: Words,
    pub(super) support: usize,
    /// The tail consists of the first `len` monomials of the support. The coefficients have this
    /// length too, but are stored apart for each prime.
    pub(super) len: usize,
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
        if tail.columns == self.groups[group][..len] {
            return Some(tail.values);
        }
        let mut entries = tail.columns.into_iter().zip(tail.values).peekable();
        let take = |&column: &u32| {
            entries.next_if(|entry| entry.0 == column).map_or_else(|| field.zero(), |entry| entry.1)
        };
        let coefficients = self.groups[group][..len].iter().map(take).collect();
        entries.next().is_none().then_some(coefficients)
    }
}

impl Store {
    /// Adds an element whose tail has these monomials.
    pub(super) fn push(&mut self, lead: Words, tail: Vec<u64>) {
        let len = tail.len() / lead.len();
        let places = (0..len as u32).collect();
        self.shapes.push(Shape { lead, support: self.supports.len(), len });
        self.supports.push(Support { list: self.lists.len(), places, is_shared: false });
        self.lists.push(tail);
        self.new_terms += len;
    }

    /// Frees the monomials that no live element has in its tail.
    pub(super) fn retain(&mut self, is_live: &[bool]) {
        let mut has_support = vec![false; self.supports.len()];
        let mut has_list = vec![false; self.lists.len()];
        (self.old_terms, self.new_terms) = (0, 0);
        for (shape, _) in self.shapes.iter().zip(is_live).filter(|(_, is_live)| **is_live) {
            has_support[shape.support] = true;
            has_list[self.supports[shape.support].list] = true;
            self.old_terms += shape.len;
        }
        for (support, _) in self.supports.iter_mut().zip(has_support).filter(|(_, has)| !has) {
            support.places = Vec::new();
        }
        for (list, _) in self.lists.iter_mut().zip(has_list).filter(|(_, has)| !has) {
            *list = Vec::new();
        }
    }

    /// The monomials of a support.
    pub(super) fn monomials(&self, support: usize, width: usize) -> impl Iterator<Item = &[u64]> {
        let Support { list, places, .. } = &self.supports[support];
        places.iter().map(move |&place| &self.lists[*list][place as usize * width..][..width])
    }

    /// Adds elements with these leading monomials, whose tails are placed among `monomials`.
    pub(super) fn extend(
        &mut self,
        leads: Vec<Words>,
        placement: &Placement,
        monomials: &[u64],
        width: usize,
    ) {
        let shape = |(lead, &(group, len)): (Words, &(usize, usize))| Shape {
            lead,
            len,
            support: self.supports.len() + group,
        };
        self.shapes.extend(leads.into_iter().zip(&placement.tails).map(shape));

        let mut users = vec![0usize; placement.groups.len()];
        placement.tails.iter().for_each(|&(group, _)| users[group] += 1);
        let mut list = Vec::new();
        let mut places = vec![None; monomials.len() / width];
        let mut place = |&column: &u32| {
            *places[column as usize].get_or_insert_with(|| {
                list.extend_from_slice(&monomials[column as usize * width..][..width]);
                (list.len() / width - 1) as u32
            })
        };
        self.supports.extend(placement.groups.iter().zip(users).map(|(group, users)| Support {
            list: self.lists.len(),
            places: group.iter().map(&mut place).collect(),
            is_shared: users > 1,
        }));
        self.lists.push(list);
        self.new_terms += placement.tails.iter().map(|&(_, len)| len).sum::<usize>();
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
        let terms = self.monomials(shape.support, layout.len()).zip(tail);
        terms
            .filter(|(_, value)| !ring.is_zero(value))
            .for_each(|(monomial, value)| packed.push(monomial, value.clone()));
        packed.push(&shape.lead, ring.one());
        packed
    }

    /// A pool of monomials for each list that some elements use, with their leading monomials at
    /// its end; and for each element, its pool and the place of its leading monomial there.
    fn pools(&self, packing: &Packing, elements: &[u32]) -> (Vec<Pool>, Vec<(usize, usize)>) {
        let mut by_list = IndexMap::<usize, Vec<u64>>::new();
        let mut places = Vec::with_capacity(elements.len());
        for &element in elements {
            let shape = &self.shapes[element as usize];
            let list = self.supports[shape.support].list;
            let entry = by_list.entry(list);
            let pool = entry.index();
            let words = entry.or_insert_with(|| self.lists[list].clone());
            places.push((pool, words.len() / shape.lead.len()));
            words.extend_from_slice(&shape.lead);
        }
        (by_list.into_values().map(|words| packing.pool(&words)).collect(), places)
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
        let one = module.ring().coefficients().one();
        let mut vectors = Vec::with_capacity(elements.len());
        for ((&element, (pool, lead)), tail) in elements.iter().zip(places).zip(tails) {
            let support = &self.supports[self.shapes[element as usize].support];
            let terms = support.places.iter().map(|&place| place as usize).zip(tail);
            vectors.push(packing.vector(module, &pools[pool], terms.chain([(lead, one.clone())])));
        }
        vectors
    }
}
