//! The S-pairs that the criteria of Gebauer and Möller leave.

use std::collections::BTreeMap;

use schreyer_poly::Error;
use schreyer_poly::packed::{Layout, Words};

use super::leads::Leads;
use super::list::minimal_lcms;

/// Two elements, and the least common multiple of their leading monomials.
#[derive(Clone, Debug)]
pub struct Pair {
    pub(crate) lcm: Words,
    /// The older one first.
    pub(crate) elements: [u32; 2],
}

/// A minimal set of leading terms, with the pairs that are still to be reduced.
#[derive(Clone, Debug)]
pub(crate) struct Pairs<'a> {
    pub(crate) leads: Leads<'a>,
    /// The elements of the pairs, by degree.
    pending: BTreeMap<i64, Vec<[u32; 2]>>,
    /// For each element, the value of `inserted` just after its insertion, or 0 if it was never
    /// inserted.
    insertion_times: Vec<u32>,
    inserted: u32,
    /// Whether the product criterion applies. It does only in an ideal whose syzygies are not
    /// wanted.
    is_ideal: bool,
}

impl<'a> Pairs<'a> {
    pub(crate) fn new(layout: &'a Layout, is_ideal: bool) -> Self {
        let leads = Leads::new(layout);
        Self { leads, pending: BTreeMap::new(), insertion_times: Vec::new(), inserted: 0, is_ideal }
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
        for (other, lcm) in self.partners(element, lead, is_monomial) {
            if let Some(degree) = degree(&layout.multiple_with_exponents(lead, &lcm)?) {
                self.pending.entry(degree).or_default().push([other, element]);
            }
        }
        self.inserted += 1;
        self.insertion_times.resize(self.insertion_times.len().max(element as usize + 1), 0);
        self.insertion_times[element as usize] = self.inserted;
        self.leads.replace_multiples(element, lead);
        Ok(())
    }

    /// The elements that need a pair with a new one, and the bare monomials of those pairs.
    ///
    /// One pair for each minimal lcm is enough. Two kinds of pairs are known to reduce to zero. A
    /// pair of two monomials is dropped, but still makes the pairs at multiples of its lcm
    /// redundant. A pair of polynomials with coprime leading terms is ignored: since no leading
    /// term divides another, no other lcm is a multiple of its lcm.
    fn partners(
        &self,
        element: u32,
        lead: &[u64],
        is_monomial: &dyn Fn(u32) -> bool,
    ) -> Vec<(u32, Words)> {
        let layout = self.leads.layout;
        let new = layout.bare(lead);
        let has_no_tail = is_monomial(element);
        let relations = self.leads.ring_relations.elements();
        if has_no_tail
            && relations.chain(self.leads.in_same_position(lead).map(|e| e.1)).all(is_monomial)
        {
            return Vec::new();
        }
        // A relation of the ring is a polynomial, so the product criterion holds for it in any module.
        let same_position = self.leads.in_position_of(lead).map(|list| (list, self.is_ideal));
        let mut monomial_pair_lcms = Vec::new();
        let mut candidates = Vec::new();
        for (list, are_polynomials) in
            [(&self.leads.ring_relations, true)].into_iter().chain(same_position)
        {
            for (old, other) in
                list.lcm_candidates(&new, !are_polynomials).into_iter().map(|i| list.get(i))
            {
                if has_no_tail && is_monomial(other) {
                    monomial_pair_lcms.extend(layout.lcm(old, &new));
                } else {
                    candidates.push((old, other));
                }
            }
        }
        let mut partners = minimal_lcms(layout, &new, candidates);
        partners.retain(|(_, lcm)| layout.first_divisor(&monomial_pair_lcms, lcm).is_none());
        partners
    }

    /// Buchberger's chain criterion: whether a pair is redundant because of its two pairs with a
    /// later element, both of which have a smaller least common multiple.
    ///
    /// Only the current leading terms need to be tried. If a superseded element would serve, so
    /// does the element that superseded it.
    fn meets_chain_criterion(&self, pair: &[u32; 2]) -> bool {
        let layout = self.leads.layout;
        let inserted_at =
            |element: u32| self.insertion_times.get(element as usize).copied().unwrap_or(0);
        let Some(list) = self.leads.in_position_of(self.leads.of(pair[1])) else { return false };
        let leads = self.bare_leads(pair);
        let lcm: Words = layout.lcm(&leads[0], &leads[1]).collect();
        let is_link = |index: usize| {
            let (lead, element) = list.get(index);
            inserted_at(element) > inserted_at(pair[1])
                && !leads.iter().any(|own| layout.is_lcm(own, lead, &lcm))
        };
        list.find_divisor(&lcm, is_link).is_some()
    }

    fn bare_leads(&self, pair: &[u32; 2]) -> [Words; 2] {
        pair.map(|element| self.leads.layout.bare(self.leads.of(element)))
    }

    /// The elements that reduce or have a pending pair, with repeats.
    pub(super) fn elements(&self) -> impl Iterator<Item = u32> {
        let paired = self.pending.values().flatten().flatten().copied();
        self.leads.elements().chain(self.leads.ring_relations.elements()).chain(paired)
    }

    /// The least degree of a pair that is needed.
    pub(crate) fn next_degree(&mut self) -> Option<i64> {
        loop {
            let (&degree, pairs) = self.pending.first_key_value()?;
            if let Some(last) = pairs.iter().rposition(|pair| !self.meets_chain_criterion(pair)) {
                self.pending.entry(degree).or_default().truncate(last + 1);
                return Some(degree);
            }
            self.pending.pop_first();
        }
    }

    /// Makes some pairs that were [taken](Self::take) pending again.
    pub(crate) fn put_back(&mut self, degree: i64, pairs: &[Pair]) {
        self.pending.entry(degree).or_default().extend(pairs.iter().map(|pair| pair.elements));
    }

    /// Removes the pairs of one degree, and gives those that are needed by ascending monomial.
    pub(crate) fn take(&mut self, degree: i64) -> Vec<Pair> {
        let layout = self.leads.layout;
        let pending = self.pending.remove(&degree).unwrap_or_default();
        let with_lcm = |elements: [u32; 2]| {
            let [old, new] = self.bare_leads(&elements);
            let lcm: Words = layout.lcm(&old, &new).collect();
            let lcm = layout.multiple_with_exponents(self.leads.of(elements[1]), &lcm);
            Pair {
                lcm: lcm.expect("the exponents were checked when the pair was created"),
                elements,
            }
        };
        let mut taken: Vec<_> = pending
            .into_iter()
            .filter(|pair| !self.meets_chain_criterion(pair))
            .map(with_lcm)
            .collect();
        taken
            .sort_by(|a, b| layout.compare(&a.lcm, &b.lcm).then(a.elements[1].cmp(&b.elements[1])));
        taken
    }
}
