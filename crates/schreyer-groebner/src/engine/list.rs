//! Bare monomials, each with an element, for finding divisors and multiples.

use schreyer_poly::packed::Layout;

use super::sieve::{Bits, CHUNK, Sieve};

/// A shorter list is searched from end to end.
const SHORTEST_SIEVED: usize = 48;

#[derive(Clone, Debug)]
pub(super) struct List<'a> {
    layout: &'a Layout,
    /// End to end. With a sieve, some may have been removed.
    monomials: Vec<u64>,
    elements: Vec<u32>,
    sieve: Option<Box<Sieve>>,
    removed: usize,
}

impl<'a> List<'a> {
    pub(super) fn new(layout: &'a Layout) -> Self {
        Self { layout, monomials: Vec::new(), elements: Vec::new(), sieve: None, removed: 0 }
    }

    /// A monomial and its element.
    #[inline]
    pub(super) fn get(&self, index: usize) -> (&[u64], u32) {
        (&self.monomials[index * self.layout.len()..][..self.layout.len()], self.elements[index])
    }

    /// Ascending.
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
        } else if self.elements.len() >= SHORTEST_SIEVED {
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

    /// The first index that `passes`, among those of the divisors of `b`.
    pub(super) fn find_divisor(&self, b: &[u64], passes: impl Fn(usize) -> bool) -> Option<usize> {
        let is_found = |&index: &usize| self.layout.divides(self.get(index).0, b) && passes(index);
        let Some(sieve) = &self.sieve else { return (0..self.elements.len()).find(is_found) };
        let above = sieve.above(self.layout.unpack(b));
        (0..sieve.present.len()).find_map(|chunk| {
            sieve.in_none(chunk, &above).members().map(|i| chunk * CHUNK + i).find(is_found)
        })
    }

    /// Removes the multiples of `a` and gives their elements. The rest keep their order.
    pub(super) fn remove_multiples(&mut self, a: &[u64]) -> Vec<u32> {
        let layout = self.layout;
        let mut multiples: Vec<usize> = match &self.sieve {
            None => self.indices().collect(),
            Some(sieve) => {
                let Some((rows, _)) = sieve.reaching(layout.unpack(a)) else { return Vec::new() };
                let chunks = sieve.present.iter().enumerate();
                let likely = chunks.map(|(i, &all)| (i, sieve.in_all(i, &rows, all)));
                likely.flat_map(|(i, bits)| bits.members().map(move |j| i * CHUNK + j)).collect()
            }
        };
        multiples.retain(|&index| layout.divides(a, self.get(index).0));
        let elements = multiples.iter().map(|&index| self.elements[index]).collect();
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
        elements
    }

    /// Ascending indices, among which is the first that gives each minimal least common multiple with
    /// `a`. Monomials that are coprime to `a` count only `with_coprime`.
    pub(super) fn sift(&self, a: &[u64], with_coprime: bool) -> Vec<usize> {
        let layout = self.layout;
        let Some(sieve) = &self.sieve else {
            let counts = |&index: &usize| with_coprime || !layout.are_coprime(self.get(index).0, a);
            return self.indices().filter(counts).collect();
        };
        let own = layout.exponents(a);
        let mut left = sieve.present.clone();
        if !with_coprime {
            let sharing = sieve.above(own.iter().map(|&e| if e > 0 { 0 } else { u32::MAX }));
            for (chunk, left) in left.iter_mut().enumerate() {
                *left = left.without(sieve.in_none(chunk, &sharing));
            }
        }
        let mut kept = Vec::new();
        // Where the sieve removes little, it must not cost much more than a pass over the list.
        let mut budget = 2 * self.elements.len();
        let mut excess = a.to_vec();
        for chunk in 0..left.len() {
            while let Some(member) = left[chunk].pop() {
                kept.push(chunk * CHUNK + member);
                if budget == 0 {
                    continue;
                }
                // The multiples of this are those whose least common multiple is one of the kept one's.
                layout.exceeding(self.get(chunk * CHUNK + member).0, a, &mut excess);
                let cost = self.strike(sieve, &excess, chunk, &mut left);
                budget = budget.saturating_sub(cost);
            }
        }
        kept
    }

    /// Takes the multiples of `a` out of the chunks from `first` on. Gives the work that was in vain.
    fn strike(&self, sieve: &Sieve, a: &[u64], first: usize, left: &mut [Bits]) -> usize {
        let Some((rows, is_exact)) = sieve.reaching(self.layout.unpack(a)) else { return 1 };
        let mut cost = 0;
        for (chunk, left) in left.iter_mut().enumerate().skip(first) {
            let likely = sieve.in_all(chunk, &rows, *left);
            cost += 1;
            if is_exact {
                *left = left.without(likely);
                continue;
            }
            for member in likely.members() {
                match self.layout.divides(a, self.get(chunk * CHUNK + member).0) {
                    true => left.flip(member),
                    false => cost += 1,
                }
            }
        }
        cost
    }
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;
    use rand_chacha::ChaCha8Rng;
    use schreyer_poly::Stage;
    use schreyer_poly::packed::Words;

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
            let mut list = List::new(&layout);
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
                    let sifted = list.sift(&new, with_coprime).into_iter().map(|i| list.get(i));
                    let all = plain.iter().map(|entry| (&entry.0[..], entry.1));
                    let all =
                        all.filter(|entry| with_coprime || !layout.are_coprime(entry.0, &new));
                    assert_eq!(minimal(sifted.collect()), minimal(all.collect()));
                }

                if element % 50 == 49 {
                    let multiples = plain.extract_if(.., |entry| layout.divides(&new, &entry.0));
                    let multiples: Vec<_> = multiples.map(|entry| entry.1).collect();
                    assert_eq!(list.remove_multiples(&new), multiples);
                } else {
                    list.push(&new, element);
                    plain.push((new, element));
                }
            }
        }
    }
}
