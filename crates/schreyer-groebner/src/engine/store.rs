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
    pub(super) shapes: Vec<ElementMonomials>,
    pub(super) supports: Vec<Support>,
    /// For each matrix and each given vector, the monomials of its tails, end to end.
    pub(super) lists: Vec<Vec<u64>>,
    /// The number of terms that the last [`Self::retain`] kept.
    pub(super) old_terms: usize,
    /// The number of terms added since then.
    pub(super) new_terms: usize,
}

/// Ascending monomials, by their indices in one list.
#[derive(Debug)]
pub(super) struct Support {
    pub(super) list: usize,
    pub(super) indices: Vec<u32>,
    /// Whether several elements have this support.
    pub(super) is_shared: bool,
}

/// The monomials of one element.
#[derive(Debug)]
pub(super) struct ElementMonomials {
    pub(super) lead: Words,
    pub(super) support: usize,
    /// The tail consists of the first `len` monomials of the support. Symbolic preprocessing reads
    /// the length here, because it does not see the coefficients.
    pub(super) len: usize,
}

/// The supports of the new elements of one matrix. Elements with nearly the same columns form a
/// group and share a support.
#[derive(Debug, Default)]
pub(super) struct SharedSupports {
    groups: Vec<Vec<u32>>,
    /// For each element, the index of its group and the length of the prefix of the group that it
    /// uses.
    tails: Vec<(usize, usize)>,
}

impl SharedSupports {
    pub(super) fn new(tails: &[&[u32]]) -> Self {
        const MIN_SHARED_LENGTH: usize = 16;
        const GROUPS_TRIED: usize = 32;
        let mut shared_supports = Self { groups: Vec::new(), tails: vec![(0, 0); tails.len()] };
        let mut order: Vec<_> = (0..tails.len()).collect();
        order.sort_by_key(|&i| std::cmp::Reverse(tails[i].len()));
        for i in order {
            let tail = tails[i];
            let fits = |(index, group): (usize, &Vec<u32>)| {
                let len = group.binary_search(tail.get(MIN_SHARED_LENGTH..)?.last()?).ok()? + 1;
                let mut columns = group[..len].iter();
                let is_tight = len <= tail.len() + tail.len() / 4;
                (is_tight
                    && tail.iter().all(|wanted| columns.find(|c| *c >= wanted) == Some(wanted)))
                .then_some((index, len))
            };
            let shared =
                shared_supports.groups.iter().enumerate().rev().take(GROUPS_TRIED).find_map(fits);
            shared_supports.tails[i] = shared.unwrap_or_else(|| {
                shared_supports.groups.push(tail.to_vec());
                (shared_supports.groups.len() - 1, tail.len())
            });
        }
        shared_supports
    }

    /// The coefficients of one element on its support, with zeros filled in. Returns `None` if
    /// `tail` has a column outside that support.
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
        let indices = (0..len as u32).collect();
        self.shapes.push(ElementMonomials { lead, support: self.supports.len(), len });
        self.supports.push(Support { list: self.lists.len(), indices, is_shared: false });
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
            support.indices = Vec::new();
        }
        for (list, _) in self.lists.iter_mut().zip(has_list).filter(|(_, has)| !has) {
            *list = Vec::new();
        }
    }

    /// The monomials of a support.
    pub(super) fn monomials(&self, support: usize, width: usize) -> impl Iterator<Item = &[u64]> {
        let Support { list, indices, .. } = &self.supports[support];
        indices
            .iter()
            .map(move |&list_index| &self.lists[*list][list_index as usize * width..][..width])
    }

    /// Adds elements with these leading monomials, whose tails are placed among `monomials`.
    pub(super) fn extend(
        &mut self,
        leads: Vec<Words>,
        shared_supports: &SharedSupports,
        monomials: &[u64],
        width: usize,
    ) {
        let shape = |(lead, &(group, len)): (Words, &(usize, usize))| ElementMonomials {
            lead,
            len,
            support: self.supports.len() + group,
        };
        self.shapes.extend(leads.into_iter().zip(&shared_supports.tails).map(shape));

        let mut user_counts = vec![0usize; shared_supports.groups.len()];
        shared_supports.tails.iter().for_each(|&(group, _)| user_counts[group] += 1);
        let mut list = Vec::new();
        let mut indices = vec![None; monomials.len() / width];
        let mut list_index = |&column: &u32| {
            *indices[column as usize].get_or_insert_with(|| {
                list.extend_from_slice(&monomials[column as usize * width..][..width]);
                (list.len() / width - 1) as u32
            })
        };
        self.supports.extend(shared_supports.groups.iter().zip(user_counts).map(
            |(group, user_counts)| Support {
                list: self.lists.len(),
                indices: group.iter().map(&mut list_index).collect(),
                is_shared: user_counts > 1,
            },
        ));
        self.lists.push(list);
        self.new_terms += shared_supports.tails.iter().map(|&(_, len)| len).sum::<usize>();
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
    /// its end; and for each element, its pool and the index of its leading monomial there.
    fn pools(&self, packing: &Packing, elements: &[u32]) -> (Vec<Pool>, Vec<(usize, usize)>) {
        let mut by_list = IndexMap::<usize, Vec<u64>>::new();
        let mut indices = Vec::with_capacity(elements.len());
        for &element in elements {
            let shape = &self.shapes[element as usize];
            let list = self.supports[shape.support].list;
            let entry = by_list.entry(list);
            let pool = entry.index();
            let words = entry.or_insert_with(|| self.lists[list].clone());
            indices.push((pool, words.len() / shape.lead.len()));
            words.extend_from_slice(&shape.lead);
        }
        (by_list.into_values().map(|words| packing.pool(&words)).collect(), indices)
    }

    /// Some elements, with the given coefficients, as vectors that share their monomials.
    pub(crate) fn vectors<R: Ring>(
        &self,
        packing: &Packing,
        module: &FreeModule<R>,
        elements: &[u32],
        tails: Vec<Vec<R::Element>>,
    ) -> Vec<Vector<R>> {
        let (pools, indices) = self.pools(packing, elements);
        let one = module.ring().coefficients().one();
        let mut vectors = Vec::with_capacity(elements.len());
        for ((&element, (pool, lead)), tail) in elements.iter().zip(indices).zip(tails) {
            let support = &self.supports[self.shapes[element as usize].support];
            let terms = support.indices.iter().map(|&list_index| list_index as usize).zip(tail);
            vectors.push(packing.vector(module, &pools[pool], terms.chain([(lead, one.clone())])));
        }
        vectors
    }
}
