//! Leading terms, and the S-pairs that the criteria of Gebauer and Möller leave.

use schreyer_poly::Error;
use schreyer_poly::packed::{Layout, Words};

/// Leading monomials by position, for finding divisors.
#[derive(Clone, Debug)]
pub(crate) struct Leads<'a> {
    layout: &'a Layout,
    by_tie: Vec<Position>,
    /// Of the relations of a quotient ring, which act in every position.
    of_ring: Position,
}

#[derive(Clone, Debug, Default)]
struct Position {
    block: u32,
    /// Bare monomials, end to end, and the element that leads with each.
    monomials: Vec<u64>,
    elements: Vec<u32>,
}

impl<'a> Leads<'a> {
    pub(crate) fn new(layout: &'a Layout) -> Self {
        Self { layout, by_tie: Vec::new(), of_ring: Position::default() }
    }

    pub(crate) fn push_relation(&mut self, element: u32, lead: &[u64]) {
        self.of_ring.monomials.extend(self.layout.bare(lead));
        self.of_ring.elements.push(element);
    }

    pub(crate) fn push(&mut self, element: u32, lead: &[u64]) {
        let tie = self.layout.tie(lead);
        self.by_tie.resize_with(self.by_tie.len().max(tie + 1), Position::default);
        let position = &mut self.by_tie[tie];
        position.block = self.layout.block(lead);
        position.monomials.extend(self.layout.bare(lead));
        position.elements.push(element);
    }

    /// The bare leading monomials in the position of `monomial`, and their elements.
    #[inline]
    pub(crate) fn beside(&self, monomial: &[u64]) -> (&[u64], &[u32]) {
        match self.by_tie.get(self.layout.tie(monomial)) {
            Some(position) if position.block == self.layout.block(monomial) => {
                (&position.monomials, &position.elements)
            }
            _ => (&[], &[]),
        }
    }

    /// The first element whose leading monomial divides `monomial`.
    #[inline]
    pub(crate) fn find(&self, monomial: &[u64]) -> Option<u32> {
        if !self.of_ring.elements.is_empty()
            && let Some(i) = self.layout.first_divisor_of_full(&self.of_ring.monomials, monomial)
        {
            return Some(self.of_ring.elements[i]);
        }
        let (monomials, elements) = self.beside(monomial);
        elements.first()?;
        Some(elements[self.layout.first_divisor(monomials, &self.layout.bare(monomial))?])
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = u32> {
        self.by_tie.iter().flat_map(|position| position.elements.iter().copied())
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
    /// For each position, the bare least common multiples, end to end, and their pairs.
    pending: Vec<(Vec<u64>, Vec<Pair>)>,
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
        self.pending.resize_with(self.pending.len().max(tie + 1), Default::default);
        self.drop_chained(tie, &new);

        for (other, old) in self.partners(element, lead, is_monomial) {
            let lcm: Words = layout.lcm(&old, &new).collect();
            let whole = layout.raise(lead, &lcm)?;
            if let Some(degree) = degree(&whole) {
                let (lcms, pairs) = &mut self.pending[tie];
                let bare_leads = [old, new.clone()];
                pairs.push(Pair { degree, lcm: whole, elements: [other, element], bare_leads });
                lcms.extend_from_slice(&lcm);
            }
        }

        if let Some(Position { monomials, elements, .. }) = self.leads.by_tie.get_mut(tie) {
            layout.remove_multiples(monomials, elements, &new);
        }
        self.leads.push(element, lead);
        Ok(())
    }

    /// Drops each old pair that follows from two new ones with smaller multiples.
    fn drop_chained(&mut self, tie: usize, new: &[u64]) {
        let layout = self.leads.layout;
        let w = layout.len();
        let (lcms, pairs) = &mut self.pending[tie];
        let mut i = 0;
        while let Some(skipped) = layout.first_multiple(&lcms[i * w..], new) {
            i += skipped;
            let lcm = &lcms[i * w..][..w];
            if pairs[i].bare_leads.iter().any(|old| layout.is_lcm(old, new, lcm)) {
                i += 1;
            } else {
                pairs.swap_remove(i);
                lcms.copy_within(pairs.len() * w.., i * w);
                lcms.truncate(pairs.len() * w);
            }
        }
    }

    /// The elements that need a pair with a new one, and their bare leading monomials.
    ///
    /// One pair for each minimal multiple is enough. A pair is known to reduce to zero if it is of two
    /// monomials, or of polynomials with coprime leading terms. Such pairs still stand for those above
    /// them, but need not be compared with each other.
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
            ((&of_ring.monomials[..], &of_ring.elements[..]), true),
            (self.leads.beside(lead), self.is_ideal),
        ];
        let mut vanishing = Vec::new();
        let count = lists.iter().map(|((_, others), _)| others.len()).sum();
        let mut lcms = Vec::with_capacity(count * w);
        let mut candidates = Vec::with_capacity(count);
        for ((olds, others), are_polynomials) in lists {
            for (old, &other) in olds.chunks_exact(w).zip(others) {
                if are_polynomials && layout.are_coprime(old, &new)
                    || has_no_tail && is_monomial(other)
                {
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
        self.pending.iter().flat_map(|(_, pairs)| pairs).map(|pair| pair.degree).min()
    }

    /// Removes the pairs of one degree, and gives them by ascending monomial.
    pub(crate) fn take(&mut self, degree: i64) -> Vec<Pair> {
        let layout = self.leads.layout;
        let mut taken = Vec::new();
        for (lcms, pairs) in &mut self.pending {
            layout.retain(lcms, pairs, |_, pair| {
                taken.extend((pair.degree == degree).then(|| pair.clone()));
                pair.degree != degree
            });
        }
        // `drop_chained` shuffles the pairs, so the newer element breaks a tie.
        taken
            .sort_by(|a, b| layout.compare(&a.lcm, &b.lcm).then(a.elements[1].cmp(&b.elements[1])));
        taken
    }
}
