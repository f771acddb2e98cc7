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
