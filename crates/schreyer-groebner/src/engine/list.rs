//! Bare monomials, each with an element, for finding divisors and multiples.

use schreyer_poly::packed::{Layout, Words};

use super::sieve::{Bits, CHUNK, Sieve};

/// A shorter list has no [`Sieve`] and is searched linearly.
const MIN_LENGTH_FOR_SIEVE: usize = 48;

#[derive(Clone, Debug)]
pub(super) struct MonomialList<'a> {
    layout: &'a Layout,
    /// The monomials, end to end. If there is a sieve, those that it does not list have been
    /// removed.
    monomials: Vec<u64>,
    elements: Vec<u32>,
    sieve: Option<Box<Sieve>>,
    removed: usize,
}

impl<'a> MonomialList<'a> {
    pub(super) fn new(layout: &'a Layout) -> Self {
        Self { layout, monomials: Vec::new(), elements: Vec::new(), sieve: None, removed: 0 }
    }

    /// A monomial and its element.
    #[inline]
    pub(super) fn get(&self, index: usize) -> (&[u64], u32) {
        (&self.monomials[index * self.layout.len()..][..self.layout.len()], self.elements[index])
    }

    /// The indices of the monomials that have not been removed, ascending.
    pub(super) fn indices(&self) -> impl Iterator<Item = usize> {
        let is_present = |&index: &usize| self.sieve.as_ref().is_none_or(|sieve| sieve.has(index));
        (0..self.elements.len()).filter(is_present)
    }

    pub(super) fn elements(&self) -> impl Iterator<Item = u32> {
        self.indices().map(|index| self.elements[index])
    }

    pub(super) fn push(&mut self, monomial: &[u64], element: u32) {
        let layout = self.layout;
        let index = self.elements.len();
        self.monomials.extend_from_slice(monomial);
        self.elements.push(element);
        if let Some(sieve) = &mut self.sieve {
            sieve.push(index, layout.unpack(monomial));
        } else if self.elements.len() >= MIN_LENGTH_FOR_SIEVE {
            let sieve = self.sieve.insert(Box::default());
            for (index, monomial) in self.monomials.chunks_exact(layout.len()).enumerate() {
                sieve.push(index, layout.unpack(monomial));
            }
        }
    }

    /// The element of the first monomial that divides `b`, which need not be bare.
    #[inline]
    pub(super) fn first_divisor(&self, b: &[u64]) -> Option<u32> {
        self.elements.first()?;
        let index = match &self.sieve {
            None => self.layout.first_divisor_of_full(&self.monomials, b),
            Some(_) => self.find_divisor(&self.layout.bare(b), |_| true),
        };
        Some(self.elements[index?])
    }

    /// The first index of a divisor of `b` for which `is_accepted` holds.
    pub(super) fn find_divisor(
        &self,
        b: &[u64],
        mut is_accepted: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let is_found =
            |&index: &usize| self.layout.divides(self.get(index).0, b) && is_accepted(index);
        let Some(sieve) = &self.sieve else { return (0..self.elements.len()).find(is_found) };
        sieve_candidates(sieve, &sieve.above(self.layout.unpack(b)), &sieve.present).find(is_found)
    }

    /// The element with the least `cost` among those whose monomial divides `b`; the first of them in a tie.
    pub(super) fn cheapest_divisor(&self, b: &[u64], cost: impl Fn(u32) -> usize) -> Option<u32> {
        let mut cheapest = None;
        // No divisor is accepted, so the search visits them all.
        self.find_divisor(b, |index| {
            let element = self.elements[index];
            if cheapest.is_none_or(|other| cost(element) < cost(other)) {
                cheapest = Some(element);
            }
            false
        });
        cheapest
    }

    /// Removes the multiples of `a`. The rest keep their order.
    pub(super) fn remove_multiples(&mut self, a: &[u64]) {
        let layout = self.layout;
        let mut multiples: Vec<usize> = match &self.sieve {
            None => self.indices().collect(),
            Some(sieve) => {
                let Some((rows, _)) = sieve.rows_of_multiples(layout.unpack(a)) else { return };
                let chunks = sieve.present.iter().enumerate();
                let possible = chunks.map(|(i, &all)| (i, sieve.in_all(i, &rows, all)));
                possible.flat_map(|(i, bits)| bits.members().map(move |j| i * CHUNK + j)).collect()
            }
        };
        multiples.retain(|&index| layout.divides(a, self.get(index).0));
        self.removed += multiples.len();
        if let Some(sieve) = self.sieve.as_mut().filter(|_| 2 * self.removed < self.elements.len())
        {
            multiples
                .into_iter()
                .for_each(|index| sieve.present[index / CHUNK].flip(index % CHUNK));
        } else if !multiples.is_empty() {
            let old = std::mem::replace(self, Self::new(layout));
            for index in old.indices().filter(|i| multiples.binary_search(i).is_err()) {
                let (monomial, element) = old.get(index);
                self.push(monomial, element);
            }
        }
    }

    /// Ascending indices of the monomials that may give a minimal least common multiple with `a`.
    /// For each minimal one, the first monomial that gives it is included. Monomials coprime to `a`
    /// are considered only if `with_coprime`.
    pub(super) fn lcm_candidates(&self, a: &[u64], with_coprime: bool) -> Vec<usize> {
        let layout = self.layout;
        let Some(sieve) = &self.sieve else {
            let is_candidate =
                |&index: &usize| with_coprime || !layout.are_coprime(self.get(index).0, a);
            return self.indices().filter(is_candidate).collect();
        };
        let own = layout.exponents(a);
        let mut remaining = sieve.present.clone();
        if !with_coprime {
            let sharing = sieve.above(own.iter().map(|&e| if e > 0 { 0 } else { u32::MAX }));
            for (chunk, remaining) in remaining.iter_mut().enumerate() {
                *remaining = remaining.without(sieve.in_none(chunk, &sharing, *remaining));
            }
        }
        let mut kept = Vec::new();
        // Where the sieve removes little, it must not cost much more than a pass over the list.
        let mut budget = 2 * self.elements.len();
        let mut monomial = a.to_vec();
        // The newest monomials are usually closest to `a`, so their lcm with `a` is nearly minimal.
        while let Some(&chunk) = remaining.last().filter(|_| budget > 0) {
            let Some(newest) = chunk.last().map(|member| (remaining.len() - 1) * CHUNK + member)
            else {
                remaining.pop();
                continue;
            };
            let lcm = layout.lcm(self.get(newest).0, a);
            monomial.iter_mut().zip(lcm).for_each(|(word, lcm)| *word = lcm);
            let mut tried = 0;
            let first = sieve_candidates(sieve, &sieve.above(layout.unpack(&monomial)), &remaining)
                .inspect(|_| tried += 1)
                .find(|&index| layout.divides(self.get(index).0, &monomial))
                .unwrap_or(newest);
            kept.push(first);
            // A monomial is a multiple of this one exactly if the kept lcm divides its lcm with `a`.
            layout.higher_exponents(self.get(first).0, a, &mut monomial);
            budget = budget
                .saturating_sub(tried + self.clear_multiples(sieve, &monomial, &mut remaining));
        }
        kept.extend(sieve_candidates(sieve, &[], &remaining));
        kept.sort_unstable();
        kept
    }

    /// Removes the multiples of `a` from the bit sets `remaining`. Returns the cost: the number of
    /// chunks visited and of divisibility tests that failed.
    fn clear_multiples(&self, sieve: &Sieve, a: &[u64], remaining: &mut [Bits]) -> usize {
        let Some((rows, is_exact)) = sieve.rows_of_multiples(self.layout.unpack(a)) else {
            return 1;
        };
        let mut cost = 0;
        for (chunk, remaining) in remaining.iter_mut().enumerate() {
            let possible = sieve.in_all(chunk, &rows, *remaining);
            cost += 1;
            if is_exact {
                *remaining = remaining.without(possible);
                continue;
            }
            for member in possible.members() {
                match self.layout.divides(a, self.get(chunk * CHUNK + member).0) {
                    true => remaining.flip(member),
                    false => cost += 1,
                }
            }
        }
        cost
    }
}

/// The minimal least common multiples of `monomial` with some `candidates`, each after the element of
/// the first candidate that gives it. All monomials are bare.
pub(crate) fn minimal_lcms<'m>(
    layout: &Layout,
    monomial: &[u64],
    candidates: impl IntoIterator<Item = (&'m [u64], u32)>,
) -> Vec<(u32, Words)> {
    let mut lcms = Vec::new();
    let mut elements = Vec::new();
    for (candidate, element) in candidates {
        lcms.extend(layout.lcm(candidate, monomial));
        elements.push(element);
    }
    let (minimal, indices) = layout.minimal(&lcms);
    let minimal = minimal.chunks_exact(layout.len()).zip(indices);
    minimal.map(|(lcm, index)| (elements[index], lcm.into())).collect()
}

/// The indices that are in `among`, which has a bit set for each chunk, and in none of the sieve's
/// `rows`.
#[inline]
fn sieve_candidates(sieve: &Sieve, rows: &[u32], among: &[Bits]) -> impl Iterator<Item = usize> {
    among.iter().enumerate().flat_map(move |(chunk, &among)| {
        sieve.in_none(chunk, rows, among).members().map(move |member| chunk * CHUNK + member)
    })
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;
    use rand_chacha::ChaCha8Rng;
    use schreyer_poly::Stage;

    use super::*;

    #[test]
    fn the_sieve_agrees_with_a_search_of_the_whole_list() {
        for (variables, bits, step) in
            [(5, 8, 2), (40, 8, 1), (100, 8, 1), (4, 16, 40), (6, 32, 9999)]
        {
            let layout = Layout::new(&[Stage::ReverseLex(0..variables)], variables, bits, 0, 0);
            let mut random = ChaCha8Rng::seed_from_u64(variables as u64);
            let mut monomial = |factors: usize| {
                let mut exponents = vec![0; variables];
                for _ in 0..factors {
                    exponents[random.random_range(0..variables)] += random.random_range(1..=step);
                }
                layout.pack(&exponents, 0).unwrap()
            };
            let mut list = MonomialList::new(&layout);
            let mut plain: Vec<(Words, u32)> = Vec::new();
            for element in 0..900 {
                let high = monomial(12);
                let divisor = plain.iter().find(|entry| layout.divides(&entry.0, &high));
                assert_eq!(list.first_divisor(&high), divisor.map(|entry| entry.1));

                let new = monomial(if element % 100 == 99 { 1 } else { 5 });
                for with_coprime in [false, true].into_iter().filter(|_| element % 10 == 0) {
                    let minimal = |entries: Vec<(&[u64], u32)>| -> Vec<u32> {
                        let lcms: Vec<_> =
                            entries.iter().flat_map(|e| layout.lcm(e.0, &new)).collect();
                        layout.minimal(&lcms).1.into_iter().map(|i| entries[i].1).collect()
                    };
                    let sifted =
                        list.lcm_candidates(&new, with_coprime).into_iter().map(|i| list.get(i));
                    let all = plain.iter().map(|entry| (&entry.0[..], entry.1));
                    let all =
                        all.filter(|entry| with_coprime || !layout.are_coprime(entry.0, &new));
                    assert_eq!(minimal(sifted.collect()), minimal(all.collect()));
                }

                if element % 50 == 49 {
                    plain.retain(|entry| !layout.divides(&new, &entry.0));
                    list.remove_multiples(&new);
                    assert!(list.elements().eq(plain.iter().map(|entry| entry.1)));
                } else {
                    list.push(&new, element);
                    plain.push((new, element));
                }
            }
        }
    }
}
