//! Searches for divisors and multiples among bare monomials that are listed end to end.

use super::Layout;

/// How the monomial searched for must relate to the given monomial.
#[derive(Clone, Copy)]
enum Wanted {
    Divisor,
    /// The given monomial need not be bare.
    DivisorOfFull,
    Multiple,
}

impl Layout {
    /// The index of the first monomial in the list that divides `b`.
    #[inline]
    pub fn first_divisor(&self, list: &[u64], b: &[u64]) -> Option<usize> {
        self.search(list, b, Wanted::Divisor)
    }

    /// Like [`Self::first_divisor`], but `b` need not be bare.
    #[inline]
    pub fn first_divisor_of_full(&self, list: &[u64], b: &[u64]) -> Option<usize> {
        self.search(list, b, Wanted::DivisorOfFull)
    }

    /// The index of the first monomial in the list that `a` divides.
    #[inline]
    fn first_multiple(&self, list: &[u64], a: &[u64]) -> Option<usize> {
        self.search(list, a, Wanted::Multiple)
    }

    /// With the number of words known, a test is a few instructions and has no branch.
    #[inline(always)]
    fn search(&self, list: &[u64], given: &[u64], wanted: Wanted) -> Option<usize> {
        match (given.len(), wanted) {
            (1, _) => self.search_words::<1>(list, given, wanted),
            (2, _) => self.search_words::<2>(list, given, wanted),
            (3, _) => self.search_words::<3>(list, given, wanted),
            (4, _) => self.search_words::<4>(list, given, wanted),
            (_, Wanted::Divisor) => self.first_long_divisor(list, given),
            (_, Wanted::DivisorOfFull) => self.first_long_divisor(list, &self.bare(given)),
            (_, Wanted::Multiple) => self.first_long_multiple(list, given),
        }
    }

    // These two keep the searches for long monomials out of every caller of `search`.
    fn first_long_divisor(&self, list: &[u64], b: &[u64]) -> Option<usize> {
        self.search_long(list, b, Wanted::Divisor)
    }

    fn first_long_multiple(&self, list: &[u64], a: &[u64]) -> Option<usize> {
        self.search_long(list, a, Wanted::Multiple)
    }

    #[inline(always)]
    fn search_long(&self, list: &[u64], given: &[u64], wanted: Wanted) -> Option<usize> {
        match (given.len(), wanted) {
            (5, _) => self.search_words::<5>(list, given, wanted),
            (6, _) => self.search_words::<6>(list, given, wanted),
            (7, _) => self.search_words::<7>(list, given, wanted),
            (8, _) => self.search_words::<8>(list, given, wanted),
            (w, Wanted::Multiple) => list.chunks_exact(w).position(|b| self.divides(given, b)),
            (w, _) => list.chunks_exact(w).position(|a| self.divides(a, given)),
        }
    }

    #[inline(always)]
    fn search_words<const W: usize>(
        &self,
        list: &[u64],
        given: &[u64],
        wanted: Wanted,
    ) -> Option<usize> {
        let guards = self.exponent_guards.first_chunk::<W>()?;
        let masks = self.exponents.first_chunk::<W>()?;
        let given: [u64; W] = std::array::from_fn(|i| match wanted {
            Wanted::DivisorOfFull => given[i] & masks[i],
            _ => given[i],
        });
        let divides = |a: &[u64; W], b: &[u64; W]| {
            (0..W).fold(0, |borrows, i| borrows | b[i].wrapping_sub(a[i]) & guards[i]) == 0
        };
        list.as_chunks().0.iter().position(|listed| match wanted {
            Wanted::Multiple => divides(&given, listed),
            _ => divides(listed, &given),
        })
    }

    /// The minimal ones among some monomials, each with the first index that has it.
    pub fn minimal(&self, list: &[u64]) -> (Vec<u64>, Vec<usize>) {
        let mut minimal = Vec::new();
        let mut indices = Vec::new();
        for (index, monomial) in list.chunks_exact(self.len()).enumerate() {
            if self.first_divisor(&minimal, monomial).is_none() {
                self.remove_multiples(&mut minimal, &mut indices, monomial);
                minimal.extend_from_slice(monomial);
                indices.push(index);
            }
        }
        (minimal, indices)
    }

    /// Removes the multiples of `a`, and the items that go with them.
    fn remove_multiples<T>(&self, list: &mut Vec<u64>, items: &mut Vec<T>, a: &[u64]) {
        if self.first_multiple(list, a).is_some() {
            self.retain(list, items, |listed, _| !self.divides(a, listed));
        }
    }

    /// Keeps the wanted monomials, and the items that go with them.
    #[inline]
    fn retain<T>(
        &self,
        list: &mut Vec<u64>,
        items: &mut Vec<T>,
        mut is_wanted: impl FnMut(&[u64], &T) -> bool,
    ) {
        let w = self.len();
        let mut kept = 0;
        for i in 0..items.len() {
            if is_wanted(&list[i * w..][..w], &items[i]) {
                if kept < i {
                    list.copy_within(i * w..(i + 1) * w, kept * w);
                    items.swap(kept, i);
                }
                kept += 1;
            }
        }
        list.truncate(kept * w);
        items.truncate(kept);
    }
}
