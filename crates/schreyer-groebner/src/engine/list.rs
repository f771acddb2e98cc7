//! Bare monomials, each with an item, for finding divisors and multiples.

use schreyer_poly::packed::Layout;

/// With many variables, a search looks first at which of them occur: that is a few bytes for each
/// monomial, and rules out nearly all.
#[derive(Clone, Debug)]
pub(crate) struct List<'a, T> {
    layout: &'a Layout,
    /// End to end.
    pub(crate) monomials: Vec<u64>,
    pub(crate) items: Vec<T>,
    /// The [support](Layout::support) of each monomial, unless there are few variables.
    supports: Option<Vec<u32>>,
}

impl<'a, T> List<'a, T> {
    pub(super) fn new(layout: &'a Layout) -> Self {
        const MANY_VARIABLES: usize = 16;
        let supports = (layout.variable_count() >= MANY_VARIABLES).then(Vec::new);
        Self { layout, monomials: Vec::new(), items: Vec::new(), supports }
    }

    #[inline]
    pub(super) fn monomial(&self, index: usize) -> &[u64] {
        &self.monomials[index * self.layout.len()..][..self.layout.len()]
    }

    pub(super) fn push(&mut self, monomial: &[u64], item: T) {
        self.monomials.extend_from_slice(monomial);
        self.items.push(item);
        if let Some(supports) = &mut self.supports {
            supports.push(self.layout.support(monomial));
        }
    }

    /// The item of the first monomial that divides `b`, which need not be bare.
    #[inline]
    pub(super) fn first_divisor(&self, b: &[u64]) -> Option<&T> {
        self.items.first()?;
        let index = match &self.supports {
            None => self.layout.first_divisor_of_full(&self.monomials, b),
            Some(supports) => {
                let b = self.layout.bare(b);
                let absent = !self.layout.support(&b);
                let divides = |index: usize| self.layout.divides(self.monomial(index), &b);
                search(supports, 0, absent, 0, &divides)
            }
        };
        Some(&self.items[index?])
    }

    /// The first index from `start` on whose monomial `a` divides.
    pub(super) fn next_multiple(&self, a: &[u64], start: usize) -> Option<usize> {
        let Some(supports) = &self.supports else {
            let rest = &self.monomials[start * self.layout.len()..];
            return Some(start + self.layout.first_multiple(rest, a)?);
        };
        let present = self.layout.support(a);
        search(supports, start, present, present, &|i| self.layout.divides(a, self.monomial(i)))
    }

    /// Removes an entry, and puts the last in its place.
    pub(super) fn swap_remove(&mut self, index: usize) -> T {
        let w = self.layout.len();
        let last = self.items.len() - 1;
        self.monomials.copy_within(last * w.., index * w);
        self.monomials.truncate(last * w);
        if let Some(supports) = &mut self.supports {
            supports.swap_remove(index);
        }
        self.items.swap_remove(index)
    }

    /// Removes the multiples of `a`, and keeps the order of the rest.
    pub(super) fn remove_multiples(&mut self, a: &[u64]) {
        let w = self.layout.len();
        let mut start = 0;
        while let Some(index) = self.next_multiple(a, start) {
            self.monomials.drain(index * w..(index + 1) * w);
            self.items.remove(index);
            if let Some(supports) = &mut self.supports {
                supports.remove(index);
            }
            start = index;
        }
    }
}

/// The first index from `start` on whose support has the bits `wanted` under `mask`, and that `passes`.
fn search(
    supports: &[u32],
    start: usize,
    mask: u32,
    wanted: u32,
    passes: &dyn Fn(usize) -> bool,
) -> Option<usize> {
    const RUN: usize = 32;
    let fits = |support: u32| support & mask == wanted;
    let first_in = |run: &[u32], first: usize| {
        (first..).zip(run).find(|&(index, &support)| fits(support) && passes(index)).map(|e| e.0)
    };
    let (runs, rest) = supports[start..].as_chunks::<RUN>();
    for (run, first) in runs.iter().zip((start..).step_by(RUN)) {
        // With no branch inside, this becomes a few vector instructions.
        if run.iter().fold(false, |any, &support| any | fits(support))
            && let Some(index) = first_in(run, first)
        {
            return Some(index);
        }
    }
    first_in(rest, supports.len() - rest.len())
}

#[cfg(test)]
mod tests {
    use schreyer_poly::Stage;

    use super::*;

    #[test]
    fn supports_hide_no_divisor_and_no_multiple() {
        for (variables, bits) in [(5, 8), (16, 8), (40, 8), (40, 16), (100, 8), (20, 32)] {
            let layout = Layout::new(&[Stage::ReverseLex(0..variables)], variables, bits, 0, 0);
            let monomial = |seed: usize, degree: usize| {
                let mut exponents = vec![0; variables];
                (1..=degree).for_each(|i| exponents[(seed * i * i + seed / 7) % variables] += 1);
                layout.pack(&exponents, 0).unwrap()
            };
            let mut list = List::new(&layout);
            (0..150).for_each(|seed| list.push(&monomial(seed, 3), seed));
            for seed in 0..300 {
                let high = monomial(seed, 9);
                let divisor = (0..150).find(|&i| layout.divides(&monomial(i, 3), &high));
                assert_eq!(list.first_divisor(&high), divisor.as_ref());

                let low = monomial(seed, 1);
                let mut rest = list.clone();
                rest.remove_multiples(&low);
                let kept = (0..150).filter(|&i| !layout.divides(&low, &monomial(i, 3)));
                assert_eq!(rest.items, kept.collect::<Vec<_>>());
            }
        }
    }
}
