//! Sorting packed monomials.
//!
//! In one list, few of their bits vary. As a rule those fit one integer together with an index, and
//! integers are sorted several times as fast as lists of words.

use super::Layout;

/// The number of bits of a sort key that the index leaves free.
const KEY_BITS: u32 = u128::BITS - u32::BITS;

/// Adjacent bits of one word.
struct Run {
    word: usize,
    shift: u32,
    len: u32,
}

impl Layout {
    /// The indices of some distinct monomials, listed end to end, from the least up.
    pub fn ascending(&self, list: &[u64]) -> impl ExactSizeIterator<Item = u32> + use<> {
        let w = self.len();
        let (runs, has_all_bits) = varying_bits(list, w);
        let mut keys = vec![0u128; list.len() / w];
        for runs in runs.chunk_by(|a, b| a.word == b.word) {
            let word = runs[0].word;
            let len: u32 = runs.iter().map(|run| run.len).sum();
            for (key, monomial) in keys.iter_mut().zip(list.chunks_exact(w)) {
                let own = monomial[word] ^ self.flips[word];
                let append = |bits: u64, run: &Run| {
                    bits << run.len | own >> run.shift & !(u64::MAX << run.len)
                };
                *key = *key << len | u128::from(runs.iter().fold(0, append));
            }
        }
        keys.iter_mut().zip(0..).for_each(|(key, index)| *key = *key << u32::BITS | index);
        // Comparing only the low words is faster.
        if runs.iter().map(|run| run.len).sum::<u32>() <= u32::BITS {
            keys.sort_unstable_by_key(|&key| key as u64);
        } else {
            keys.sort_unstable();
        }
        if !has_all_bits {
            let monomial = |key: &u128| &list[*key as u32 as usize * w..][..w];
            for tied in keys.chunk_by_mut(|a, b| a >> u32::BITS == b >> u32::BITS) {
                tied.sort_unstable_by(|a, b| self.compare(monomial(a), monomial(b)));
            }
        }
        keys.into_iter().map(|key| key as u32)
    }
}

/// The highest bits in which some monomials differ, as many as fit a key; and whether those are all.
fn varying_bits(list: &[u64], width: usize) -> (Vec<Run>, bool) {
    let mut runs = Vec::new();
    let mut free_bits = KEY_BITS;
    for (word, first) in list.iter().enumerate().take(width) {
        let mut varying =
            list[word..].iter().step_by(width).fold(0, |bits, own| bits | own ^ first);
        while varying != 0 {
            if free_bits == 0 {
                return (runs, false);
            }
            let skipped = varying.leading_zeros();
            let len = (varying << skipped).leading_ones().min(free_bits).min(32);
            let shift = 64 - skipped - len;
            runs.push(Run { word, shift, len });
            varying &= !(u64::MAX << shift);
            free_bits -= len;
        }
    }
    (runs, true)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Stage;

    #[test]
    fn keys_sort_as_the_monomials_do() {
        for (variables, bits, most) in [(3, 8, 9), (20, 8, 3), (120, 8, 2), (9, 32, 1 << 30)] {
            let weights = (0..variables as i32).map(|i| i % 3 - 1).collect();
            let stages = [Stage::Weights(0, weights), Stage::ReverseLex(0..variables)];
            let layout = Layout::new(&stages, variables, bits, 0, 999);
            let mut list = Vec::new();
            for index in 0..500u32 {
                // Many agree in all but the variables that are compared last.
                let seed = |i: u32| if i < 4 { index } else { index % 7 };
                let exponent = |i: u32| (seed(i) + i).pow(2).wrapping_mul(0x9e37_79b9) / 5 % most;
                let exponents: Vec<_> = (0..variables as u32).map(exponent).collect();
                let mut monomial = layout.pack(&exponents, 0).unwrap();
                layout.set_position_key(&mut monomial, index as usize * 3 % 1000);
                list.extend(monomial);
            }
            let monomial = |index: u32| &list[index as usize * layout.len()..][..layout.len()];
            let mut expected: Vec<u32> = (0..500).collect();
            expected.sort_by(|&a, &b| layout.compare(monomial(a), monomial(b)));
            assert_eq!(layout.ascending(&list).collect::<Vec<_>>(), expected);
        }
    }
}
