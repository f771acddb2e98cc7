//! Lanes for an odd prime below 2⁶³. No vector instruction helps here, but the lanes still share the
//! search for reducers, and allow random combinations.

use super::interface::array_accessors;
use super::{Lanes, Scaled};
use crate::elimination::dispatch::Instructions;
use crate::elimination::packs::{Aligned, inverse_modulo_word};

/// Montgomery's multiplication in 64 bits.
pub(in crate::elimination) struct Long {
    p: u64,
    /// 1 / p modulo 2⁶⁴.
    inverse: u64,
    /// 2¹²⁸ modulo p.
    square: u64,
}

/// The number of products that are summed before a reduction. Their sum fits 128 bits, and its high
/// half is below 2p.
const PRODUCTS: usize = 4;

impl Long {
    pub(in crate::elimination) fn new(p: u64) -> Self {
        let square = u128::from(p).wrapping_neg() % u128::from(p);
        Self { p, inverse: inverse_modulo_word(p), square: square as u64 }
    }

    /// `a − b`, for residues.
    #[inline(always)]
    fn difference(&self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }

    /// `sum / 2⁶⁴`, for a sum of up to [`PRODUCTS`] products.
    #[inline(always)]
    fn reduce(&self, sum: u128) -> u64 {
        let high = (sum >> 64) as u64;
        let multiple = product((sum as u64).wrapping_mul(self.inverse), self.p);
        self.difference(high.min(high.wrapping_sub(self.p)), (multiple >> 64) as u64)
    }
}

#[inline(always)]
fn product(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl Lanes for Long {
    const COUNT: usize = 8;
    const SMALLEST_BUNDLE: usize = 3;
    type Residue = u64;
    type Pack = Aligned<[u64; 8]>;
    /// The entries times 2⁶⁴.
    type Factor = [u64; 8];
    const ZERO: Self::Pack = Aligned([0; 8]);

    array_accessors!();

    #[inline(always)]
    fn factor(&self, pack: &Self::Pack) -> Self::Factor {
        pack.0.map(|entry| self.reduce(product(entry, self.square)))
    }

    // In a function with vector instructions, the compiler would move each product into a vector.
    #[inline(never)]
    fn subtract(&self, pack: &mut Self::Pack, factor: &Self::Factor, residue: u64) {
        for (entry, &factor) in pack.0.iter_mut().zip(factor) {
            *entry = self.difference(*entry, self.reduce(product(factor, residue)));
        }
    }

    #[inline(never)]
    fn subtract_bundle<V>(
        &self,
        _: Instructions,
        block: &mut [Self::Pack],
        Scaled { packs, columns, rows }: Scaled<'_, Self::Pack, V>,
        residue: impl Fn(&V) -> u64,
    ) {
        for (packs, rows) in packs.chunks(PRODUCTS).zip(rows.chunks(PRODUCTS)) {
            let factors: [_; PRODUCTS] =
                std::array::from_fn(|row| self.factor(packs.get(row).unwrap_or(&Self::ZERO)));
            for (at, &column) in columns.iter().enumerate() {
                let value = |row: usize| rows.get(row)?.get(at).map(&residue);
                let values: [_; PRODUCTS] = std::array::from_fn(|row| value(row).unwrap_or(0));
                for (lane, entry) in block[column as usize].0.iter_mut().enumerate() {
                    let sum =
                        (0..PRODUCTS).map(|row| product(factors[row][lane], values[row])).sum();
                    *entry = self.difference(*entry, self.reduce(sum));
                }
            }
        }
    }
}
