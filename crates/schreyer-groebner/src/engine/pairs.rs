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
    /// the pair with `None`.
    pub(crate) fn insert(
        &mut self,
        element: u32,
        lead: &[u64],
        degree: &dyn Fn(&[u64]) -> Option<i64>,
    ) -> Result<(), Error> {
        let layout = self.leads.layout;
        let new = layout.bare(lead);
        let tie = layout.tie(lead);
        let w = layout.len();
        self.pending.resize_with(self.pending.len().max(tie + 1), Default::default);
        let (lcms, pairs) = &mut self.pending[tie];

        // An old pair follows from two new ones with smaller multiples.
        layout.retain(lcms, pairs, |lcm, pair| {
            !layout.divides(&new, lcm)
                || pair.bare_leads.iter().any(|old| layout.lcm(old, &new).eq(lcm.iter().copied()))
        });

        // Of the new pairs, one for each minimal multiple is enough.
        let (olds, others) = self.leads.beside(lead);
        let of_ring = &self.leads.of_ring;
        let olds = of_ring.monomials.chunks_exact(w).chain(olds.chunks_exact(w));
        let mut candidates = Vec::with_capacity((of_ring.elements.len() + others.len()) * w);
        olds.clone().for_each(|old| candidates.extend(layout.lcm(old, &new)));
        let (minimal, partners) = layout.minimal(&candidates);
        // A relation of the ring is a polynomial, so the product criterion holds for it in any module.
        let polynomials = if self.is_ideal { usize::MAX } else { of_ring.elements.len() };
        for (lcm, partner) in minimal.chunks_exact(w).zip(partners) {
            let is_product =
                |old: &[u64]| old.iter().zip(&new).map(|(a, b)| a + b).eq(lcm.iter().copied());
            if olds.clone().take(polynomials).any(is_product) {
                continue;
            }
            let whole = layout.raise(lead, lcm)?;
            if let Some(degree) = degree(&whole) {
                let mut partners = olds.clone().zip(of_ring.elements.iter().chain(others));
                let Some((old, &other)) = partners.nth(partner) else { continue };
                let bare_leads = [old.into(), new.clone()];
                pairs.push(Pair { degree, lcm: whole, elements: [other, element], bare_leads });
                lcms.extend_from_slice(lcm);
            }
        }

        if let Some(Position { monomials, elements, .. }) = self.leads.by_tie.get_mut(tie) {
            layout.retain(monomials, elements, |old, _| !layout.divides(&new, old));
        }
        self.leads.push(element, lead);
        Ok(())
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
        taken.sort_by(|a, b| layout.compare(&a.lcm, &b.lcm));
        taken
    }
}
