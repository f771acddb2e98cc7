//! The homology of the induced subcomplexes of a simplicial complex, mostly without linear algebra.
//!
//! A complex is the union of the star of a vertex v and the *deletion* of v, which meet in the link of
//! v. If the link and the deletion have no homology in a common dimension, nothing can cancel in their
//! Mayer–Vietoris sequence, and it gives the homology of the complex. Both are induced subcomplexes of
//! links, so the method is recursive, and a cache shares the work among similar sets. If every vertex
//! fails, their sequences may still settle all dimensions between them. Only the rest need matrices.

use ahash::AHashMap;
use indexmap::IndexSet;
use schreyer_poly::Error;

use super::faces::Chains;
use super::link::Links;
use crate::bits::members;
use crate::rank::Solver;

/// The number of a list of reduced Betti numbers, which starts at dimension −1.
pub(super) type Id = u32;

pub(super) const ACYCLIC: Id = 0;
/// The complex whose only face is the empty one.
const EMPTY: Id = 1;

/// More links are dropped, and built again when they are needed.
const MAX_LINKS: usize = 1 << 15;
/// A larger cache is slower, since it leaves the processor's own.
const CACHE_BITS: u32 = 16;

#[derive(Clone, Copy, Default)]
struct CacheEntry {
    /// Empty in an unused entry.
    set: u64,
    link: u32,
    homology: Id,
}

pub(super) struct Homology {
    non_faces: Vec<u64>,
    links: Links,
    /// Each key has one slot, and a newer entry replaces an older one.
    cache: Vec<CacheEntry>,
    lists: IndexSet<Vec<u64>, ahash::RandomState>,
    /// For each list, the set of the places at which it is not zero.
    supports: Vec<u64>,
    /// The results of [`Self::glue`], by its two arguments in one word.
    glued: AHashMap<u64, Id>,
}

impl Homology {
    pub(super) fn new(non_faces: &[u64]) -> Self {
        let links = Links::new(non_faces);
        let cache_bits = links.all[0].vertices.count_ones().clamp(4, CACHE_BITS);
        Self {
            non_faces: non_faces.to_vec(),
            links,
            cache: vec![CacheEntry::default(); 1 << cache_bits],
            lists: IndexSet::from_iter([vec![], vec![1]]),
            supports: vec![0, 1],
            glued: AHashMap::new(),
        }
    }

    /// The reduced Betti numbers, from dimension −1 on.
    pub(super) fn betti_numbers(&self, homology: Id) -> &[u64] {
        &self.lists[homology as usize]
    }

    /// The homology of the subcomplex on a set of vertices, or `None` if it is zero.
    #[inline]
    pub(super) fn of_set(&mut self, set: u64, solver: Solver<'_>) -> Result<Option<Id>, Error> {
        self.limit_links();
        let set = set & self.links.all[0].vertices;
        let homology = if set == 0 { EMPTY } else { self.compute(0, set, solver)? };
        Ok((homology != ACYCLIC).then_some(homology))
    }

    /// The homology of the link of a vertex in the subcomplex on a set.
    pub(super) fn of_link(
        &mut self,
        set: u64,
        vertex: usize,
        solver: Solver<'_>,
    ) -> Result<Id, Error> {
        self.limit_links();
        let (link, rest) = self.link_of(0, set & self.links.all[0].vertices, vertex);
        self.cached(link, rest, solver)
    }

    /// The vertices that are in no link of this one.
    pub(super) fn excluded_from_link(&self, vertex: usize) -> u64 {
        self.links.all[0].pairs[vertex] | 1 << vertex
    }

    /// Whether this is a vertex of the complex, and not a non-face by itself.
    pub(super) fn is_vertex(&self, vertex: usize) -> bool {
        self.links.all[0].vertices >> vertex & 1 == 1
    }

    /// Puts the homology of the subcomplex on a set into the cache.
    pub(super) fn remember(&mut self, set: u64, homology: Id) {
        let set = set & self.links.all[0].vertices;
        let slot = self.slot(0, set);
        self.cache[slot] = CacheEntry { set, link: 0, homology };
    }

    /// The homology of a complex from that of the link and the deletion of a vertex, unless something
    /// could cancel.
    #[inline]
    pub(super) fn of_union(&mut self, of_link: Id, of_deletion: Id) -> Option<Id> {
        if of_link == ACYCLIC {
            return Some(of_deletion);
        }
        let overlap = self.supports[of_link as usize] & self.supports[of_deletion as usize];
        (overlap == 0).then(|| self.glue(of_link, of_deletion))
    }

    #[inline]
    fn limit_links(&mut self) {
        if self.links.all.len() > MAX_LINKS {
            self.links = Links::new(&self.non_faces);
            self.cache.fill(CacheEntry::default());
        }
    }

    #[inline]
    fn slot(&self, link: u32, set: u64) -> usize {
        let mixed = (set ^ u64::from(link).wrapping_mul(0xd6e8_feb8_6659_fd93))
            .wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (mixed >> (u64::BITS - self.cache.len().trailing_zeros())) as usize
    }

    #[inline]
    fn known(&self, link: u32, set: u64) -> Option<Id> {
        let entry = self.cache[self.slot(link, set)];
        let is_hit = (entry.set, entry.link) == (set, link);
        if set == 0 { Some(EMPTY) } else { is_hit.then_some(entry.homology) }
    }

    /// The homology of the subcomplex of a link on a set of its vertices.
    #[inline]
    fn cached(&mut self, link: u32, set: u64, solver: Solver<'_>) -> Result<Id, Error> {
        if let Some(known) = self.known(link, set) {
            Ok(known)
        } else if self.links.all[link as usize].is_cone(set) {
            Ok(ACYCLIC)
        } else {
            solver.control.check()?;
            self.compute(link, set, solver)
        }
    }

    fn compute(&mut self, link: u32, set: u64, solver: Solver<'_>) -> Result<Id, Error> {
        let homology = match self.by_mayer_vietoris(link, set, solver)? {
            Some(homology) => homology,
            None => self.by_join_or_matrices(link, set, solver)?,
        };
        let slot = self.slot(link, set);
        self.cache[slot] = CacheEntry { set, link, homology };
        Ok(homology)
    }

    /// The link of a vertex in the subcomplex of a link on `set`, in the same form.
    #[inline]
    fn link_of(&mut self, link: u32, set: u64, vertex: usize) -> (u32, u64) {
        let own = &self.links.all[link as usize];
        let rest = set & !own.pairs[vertex];
        if own.has_larger_non_face(vertex, rest) {
            (self.links.child(link, vertex), rest ^ 1 << vertex)
        } else {
            (link, rest ^ 1 << vertex)
        }
    }

    /// A deletion that is not in the cache may fail at every vertex in turn, so the recursion could
    /// visit all subsets. It is therefore computed only for the first two vertices that are tried.
    #[inline]
    fn is_worth_trying(&self, link: u32, set: u64, vertex: usize, tries: usize) -> bool {
        tries < 2 || self.known(link, set ^ 1 << vertex).is_some()
    }

    #[inline]
    fn by_mayer_vietoris(
        &mut self,
        link: u32,
        set: u64,
        solver: Solver<'_>,
    ) -> Result<Option<Id>, Error> {
        // The first vertices change the fastest from one set to the next, so their deletions are cached.
        for (tries, vertex) in members(set).enumerate() {
            if !self.is_worth_trying(link, set, vertex, tries) {
                continue;
            }
            let smaller = self.link_of(link, set, vertex);
            if smaller == (link, set ^ 1 << vertex) {
                return Ok(Some(ACYCLIC));
            }
            let of_link = self.cached(smaller.0, smaller.1, solver)?;
            let of_deletion = self.cached(link, set ^ 1 << vertex, solver)?;
            if let Some(homology) = self.of_union(of_link, of_deletion) {
                return Ok(Some(homology));
            }
        }
        Ok(None)
    }

    /// The homology of the deletion, plus that of the link raised by one dimension. A Betti number is
    /// at most the number of faces, so it fits a word.
    #[inline]
    fn glue(&mut self, of_link: Id, of_deletion: Id) -> Id {
        let key = u64::from(of_link) << 32 | u64::from(of_deletion);
        if let Some(&known) = self.glued.get(&key) {
            return known;
        }
        let glued = self.raised_sum(of_link, of_deletion);
        self.glued.insert(key, glued);
        glued
    }

    #[cold]
    fn raised_sum(&mut self, of_link: Id, of_deletion: Id) -> Id {
        let mut sum = self.betti_numbers(of_deletion).to_vec();
        let raised = self.betti_numbers(of_link);
        sum.resize(sum.len().max(raised.len() + 1), 0);
        sum[1..].iter_mut().zip(raised).for_each(|(sum, own)| *sum += own);
        self.number(sum)
    }

    fn number(&mut self, mut list: Vec<u64>) -> Id {
        while list.pop_if(|last| *last == 0).is_some() {}
        let support = list.iter().rev().fold(0, |set, &own| set << 1 | u64::from(own > 0));
        let (number, is_new) = self.lists.insert_full(list);
        self.supports.extend(is_new.then_some(support));
        number as Id
    }

    #[cold]
    fn by_join_or_matrices(
        &mut self,
        link: u32,
        set: u64,
        solver: Solver<'_>,
    ) -> Result<Id, Error> {
        let component = self.links.all[link as usize].first_component(set);
        if component == set {
            // A vertex whose link is a cone is dominated, and its deletion changes nothing.
            for vertex in members(set) {
                let smaller = self.link_of(link, set, vertex);
                if self.links.all[smaller.0 as usize].is_cone(smaller.1) {
                    return self.cached(link, set ^ 1 << vertex, solver);
                }
            }
            let list = self.by_bounds_and_matrices(link, set, solver)?;
            return Ok(self.number(list));
        }
        // The complex is a join, so the Künneth formula applies.
        let first = self.cached(link, component, solver)?;
        let second = self.cached(link, set ^ component, solver)?;
        let (first, second) = (self.betti_numbers(first), self.betti_numbers(second));
        let mut product = vec![0; first.len() + second.len()];
        for (i, a) in first.iter().enumerate() {
            product[i..].iter_mut().zip(second).for_each(|(sum, b)| *sum += a * b);
        }
        Ok(self.number(product))
    }

    /// Write hₖ for the k-th Betti number in the list, and Sₖ = hₖ − hₖ₋₁ + hₖ₋₂ − …. Each vertex bounds
    /// Sₖ, with a slack that is the possible rank of the map from its link to its deletion at k.
    fn by_bounds_and_matrices(
        &mut self,
        link: u32,
        set: u64,
        solver: Solver<'_>,
    ) -> Result<Vec<u64>, Error> {
        // No face has as many vertices as the set.
        let mut bounds = vec![(i64::MIN, i64::MAX); set.count_ones() as usize];
        for (tries, vertex) in members(set).enumerate() {
            if !self.is_worth_trying(link, set, vertex, tries) {
                continue;
            }
            let smaller = self.link_of(link, set, vertex);
            let of_link = self.cached(smaller.0, smaller.1, solver)?;
            let of_deletion = self.cached(link, set ^ 1 << vertex, solver)?;
            let at = |id: Id, k: usize| self.betti_numbers(id).get(k).map_or(0, |&own| own as i64);
            let mut most = 0;
            for (k, bound) in bounds.iter_mut().enumerate() {
                most = at(of_deletion, k) + k.checked_sub(1).map_or(0, |k| at(of_link, k)) - most;
                let least = most - at(of_link, k).min(at(of_deletion, k));
                *bound = (bound.0.max(least), bound.1.min(most));
            }
        }
        // Each hₖ = Sₖ + Sₖ₋₁ is at least 0.
        for k in (1..bounds.len()).rev() {
            bounds[k - 1].0 = bounds[k - 1].0.max(-bounds[k].1);
        }

        let last_open = bounds.iter().rposition(|(least, most)| least != most);
        let mut chains = Chains::new(&self.links.all[link as usize], set);
        let mut list = Vec::new();
        let mut sum = 0i64;
        let mut of_cells = 0;
        for (k, (least, most)) in bounds.into_iter().enumerate() {
            if Some(k) <= last_open {
                chains.advance(solver)?;
                of_cells = chains.count_below() as i64 - of_cells;
            }
            let least = least.max(-sum);
            let next = if least == most {
                most
            } else {
                of_cells - chains.rank((of_cells - least) as usize, solver)? as i64
            };
            list.push((next + sum) as u64);
            sum = next;
        }
        Ok(list)
    }
}
