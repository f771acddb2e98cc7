//! Leading terms, and the S-pairs that the criteria of Gebauer and Möller leave.

use schreyer_poly::Error;
use schreyer_poly::packed::{Layout, Words};

use super::list::List;

/// Leading monomials by position, for finding divisors.
#[derive(Clone, Debug)]
pub(crate) struct Leads<'a> {
    layout: &'a Layout,
    /// The block of each position, and the elements that lead there.
    by_tie: Vec<(u32, List<'a, u32>)>,
    /// The relations of a quotient ring, which act in every position.
    of_ring: List<'a, u32>,
}

impl<'a> Leads<'a> {
    pub(crate) fn new(layout: &'a Layout) -> Self {
        Self { layout, by_tie: Vec::new(), of_ring: List::new(layout) }
    }

    pub(crate) fn push_relation(&mut self, element: u32, lead: &[u64]) {
        self.of_ring.push(&self.layout.bare(lead), element);
    }

    pub(crate) fn push(&mut self, element: u32, lead: &[u64]) {
        let tie = self.layout.tie(lead);
        self.by_tie.resize_with(self.by_tie.len().max(tie + 1), || (0, List::new(self.layout)));
        let (block, leads) = &mut self.by_tie[tie];
        *block = self.layout.block(lead);
        leads.push(&self.layout.bare(lead), element);
    }

    #[inline]
    fn in_position_of(&self, monomial: &[u64]) -> Option<&List<'a, u32>> {
        let (block, leads) = self.by_tie.get(self.layout.tie(monomial))?;
        (*block == self.layout.block(monomial)).then_some(leads)
    }

    /// The bare leading monomials in the position of `monomial`, and their elements.
    #[inline]
    pub(crate) fn beside(&self, monomial: &[u64]) -> (&[u64], &[u32]) {
        self.in_position_of(monomial).map_or((&[], &[]), |leads| (&leads.monomials, &leads.items))
    }

    /// The first element whose leading monomial divides `monomial`.
    #[inline]
    pub(crate) fn find(&self, monomial: &[u64]) -> Option<u32> {
        let relation = self.of_ring.first_divisor(monomial);
        relation.or_else(|| self.in_position_of(monomial)?.first_divisor(monomial)).copied()
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = u32> {
        self.by_tie.iter().flat_map(|(_, leads)| leads.items.iter().copied())
    }
}

/// Two elements, and the least common multiple of their leading monomials.
#[derive(Clone, Debug)]
pub struct Pair {
    degree: i64,
    pub(crate) lcm: Words,
    pub(crate) elements: [u32; 2],
    bare_leads: [Words; 2],
}

/// A minimal set of leading terms, with the pairs that are still to be reduced.
#[derive(Clone, Debug)]
pub(crate) struct Pairs<'a> {
    pub(crate) leads: Leads<'a>,
    /// For each position, the pairs by their least common multiples.
    pending: Vec<List<'a, Pair>>,
    /// Coprime leading terms need no pair only in an ideal whose syzygies are not wanted.
    is_ideal: bool,
}

impl<'a> Pairs<'a> {
    pub(crate) fn new(layout: &'a Layout, is_ideal: bool) -> Self {
        Self { leads: Leads::new(layout), pending: Vec::new(), is_ideal }
    }

    /// Adds a leading term that no other divides. `degree` weighs the monomial of a pair, or drops
    /// the pair with `None`. `is_monomial` says whether an element has no tail.
    pub(crate) fn insert(
        &mut self,
        element: u32,
        lead: &[u64],
        degree: &dyn Fn(&[u64]) -> Option<i64>,
        is_monomial: &dyn Fn(u32) -> bool,
    ) -> Result<(), Error> {
        let layout = self.leads.layout;
        let new = layout.bare(lead);
        let tie = layout.tie(lead);
        self.pending.resize_with(self.pending.len().max(tie + 1), || List::new(layout));
        self.drop_chained(tie, &new);

        for (other, old) in self.partners(element, lead, is_monomial) {
            let lcm: Words = layout.lcm(&old, &new).collect();
            let whole = layout.raise(lead, &lcm)?;
            if let Some(degree) = degree(&whole) {
                let bare_leads = [old, new.clone()];
                let pair = Pair { degree, lcm: whole, elements: [other, element], bare_leads };
                self.pending[tie].push(&lcm, pair);
            }
        }

        if let Some((_, leads)) = self.leads.by_tie.get_mut(tie) {
            leads.remove_multiples(&new);
        }
        self.leads.push(element, lead);
        Ok(())
    }

    /// Drops each old pair that follows from two new ones with smaller multiples.
    fn drop_chained(&mut self, tie: usize, new: &[u64]) {
        let layout = self.leads.layout;
        let pairs = &mut self.pending[tie];
        let mut start = 0;
        while let Some(index) = pairs.next_multiple(new, start) {
            let lcm = pairs.monomial(index);
            if pairs.items[index].bare_leads.iter().any(|old| layout.is_lcm(old, new, lcm)) {
                start = index + 1;
            } else {
                pairs.swap_remove(index);
                start = index;
            }
        }
    }

    /// The elements that need a pair with a new one, and their bare leading monomials.
    ///
    /// One pair for each minimal multiple is enough. A pair is known to reduce to zero if it is of two
    /// monomials, or of polynomials with coprime leading terms. The first kind still stands for the pairs
    /// above it. The second has none above it, since no leading term divides another.
    fn partners(
        &self,
        element: u32,
        lead: &[u64],
        is_monomial: &dyn Fn(u32) -> bool,
    ) -> Vec<(u32, Words)> {
        let layout = self.leads.layout;
        let w = layout.len();
        let new = layout.bare(lead);
        let has_no_tail = is_monomial(element);
        let of_ring = &self.leads.of_ring;
        // A relation of the ring is a polynomial, so the product criterion holds for it in any module.
        let lists = [
            ((&of_ring.monomials[..], &of_ring.items[..]), true),
            (self.leads.beside(lead), self.is_ideal),
        ];
        let mut vanishing = Vec::new();
        let count = lists.iter().map(|((_, others), _)| others.len()).sum();
        let mut lcms = Vec::with_capacity(count * w);
        let mut candidates = Vec::with_capacity(count);
        for ((olds, others), are_polynomials) in lists {
            for (old, &other) in olds.chunks_exact(w).zip(others) {
                if are_polynomials && layout.are_coprime(old, &new) {
                    continue;
                } else if has_no_tail && is_monomial(other) {
                    vanishing.extend(layout.lcm(old, &new));
                } else {
                    lcms.extend(layout.lcm(old, &new));
                    candidates.push((other, old));
                }
            }
        }
        let (minimal, indices) = layout.minimal(&lcms);
        let minimal = minimal.chunks_exact(w).zip(indices);
        minimal
            .filter(|(lcm, _)| layout.first_divisor(&vanishing, lcm).is_none())
            .map(|(_, index)| (candidates[index].0, candidates[index].1.into()))
            .collect()
    }

    pub(crate) fn next_degree(&self) -> Option<i64> {
        self.pending.iter().flat_map(|pairs| &pairs.items).map(|pair| pair.degree).min()
    }

    /// Removes the pairs of one degree, and gives them by ascending monomial.
    pub(crate) fn take(&mut self, degree: i64) -> Vec<Pair> {
        let layout = self.leads.layout;
        let mut taken = Vec::new();
        for pairs in &mut self.pending {
            for index in (0..pairs.items.len()).rev() {
                if pairs.items[index].degree == degree {
                    taken.push(pairs.swap_remove(index));
                }
            }
        }
        // The lists are shuffled, so the newer element breaks a tie.
        taken
            .sort_by(|a, b| layout.compare(&a.lcm, &b.lcm).then(a.elements[1].cmp(&b.elements[1])));
        taken
    }
}
