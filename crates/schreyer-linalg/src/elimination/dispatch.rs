//! Running a loop with the widest vector instructions that the processor has.

#![allow(unsafe_code)]

use super::lanes::{Lanes, subtract_product};

/// A set of instructions that this processor is known to have.
#[derive(Clone, Copy, Debug)]
pub(super) struct Instructions(Level);

#[derive(Clone, Copy, Debug)]
enum Level {
    Baseline,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// All that can be used here, the widest last.
    pub(super) fn available() -> impl Iterator<Item = Self> {
        let levels = [
            Some(Level::Baseline),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx2").then_some(Level::Avx2),
            #[cfg(target_arch = "x86_64")]
            (is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512bw"))
                .then_some(Level::Avx512),
        ];
        levels.into_iter().flatten().map(Self)
    }

    pub(super) fn widest() -> Self {
        Self::available().last().unwrap_or(Self(Level::Baseline))
    }

    /// `block −= pack · entries`, where each lane of the pack scales the entries for its own row.
    #[inline]
    pub(super) fn subtract<L: Lanes>(
        self,
        lanes: &L,
        block: &mut [L::Pack],
        pack: &L::Pack,
        entries: impl Iterator<Item = (u32, u32)>,
    ) {
        match self.0 {
            Level::Baseline => subtract(lanes, block, pack, entries),
            // SAFETY: a value of this level exists only if `available` detected the feature.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { subtract_avx2(lanes, block, pack, entries) },
            // SAFETY: as above, for both features.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { subtract_avx512(lanes, block, pack, entries) },
        }
    }

    /// `sum −= factor · row`, modulo the square of a prime below 2³¹.
    pub(super) fn subtract_dense(self, sum: &mut [i64], factor: u32, row: &[u32], square: i64) {
        match self.0 {
            Level::Baseline => subtract_dense(sum, factor, row, square),
            // SAFETY: a value of this level exists only if `available` detected the feature.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { subtract_dense_avx2(sum, factor, row, square) },
            // SAFETY: as above, for both features.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { subtract_dense_avx512(sum, factor, row, square) },
        }
    }
}

#[inline(always)]
fn subtract<L: Lanes>(
    lanes: &L,
    block: &mut [L::Pack],
    pack: &L::Pack,
    entries: impl Iterator<Item = (u32, u32)>,
) {
    let factor = lanes.factor(pack);
    for (column, residue) in entries {
        lanes.subtract(&mut block[column as usize], &factor, residue);
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn subtract_avx2<L: Lanes>(
    lanes: &L,
    block: &mut [L::Pack],
    pack: &L::Pack,
    entries: impl Iterator<Item = (u32, u32)>,
) {
    subtract(lanes, block, pack, entries);
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512bw")]
fn subtract_avx512<L: Lanes>(
    lanes: &L,
    block: &mut [L::Pack],
    pack: &L::Pack,
    entries: impl Iterator<Item = (u32, u32)>,
) {
    subtract(lanes, block, pack, entries);
}

#[inline(always)]
fn subtract_dense(sum: &mut [i64], factor: u32, row: &[u32], square: i64) {
    for (entry, &residue) in sum.iter_mut().zip(row) {
        subtract_product(entry, factor, residue, square);
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn subtract_dense_avx2(sum: &mut [i64], factor: u32, row: &[u32], square: i64) {
    subtract_dense(sum, factor, row, square);
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512bw")]
fn subtract_dense_avx512(sum: &mut [i64], factor: u32, row: &[u32], square: i64) {
    subtract_dense(sum, factor, row, square);
}
