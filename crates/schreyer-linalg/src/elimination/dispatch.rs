//! Running a loop with the widest vector instructions that the processor has.

#![allow(unsafe_code)]

use super::packs::{BAND, Factors, Modulus, NarrowPack, Target, Terms, Tile, WidePack};
use super::products;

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

/// Calls the version of a function of [`products`] for a level.
macro_rules! for_level {
    ($level:expr, $function:ident $arguments:tt) => {
        match $level {
            Level::Baseline => products::portable::$function $arguments,
            // SAFETY: a value of this level exists only if `available` detected the feature.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { products::avx2::$function $arguments },
            // SAFETY: as above, for both features.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { products::avx512::$function $arguments },
        }
    };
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

    /// Runs plain loops with these instructions. They must be `#[inline(always)]`, closure and all.
    #[inline(always)]
    pub(super) fn run<T>(self, loops: impl FnOnce() -> T) -> T {
        for_level!(self.0, run(loops))
    }

    #[inline]
    pub(super) fn subtract_narrow_row(
        self,
        p: u16,
        block: &mut [NarrowPack],
        factor: &[NarrowPack; 2],
        entries: impl Iterator<Item = (u32, u16)>,
    ) {
        for_level!(self.0, subtract_narrow_row(p, block, factor, entries));
    }

    #[inline]
    pub(super) fn subtract_narrow(
        self,
        modulus: Modulus,
        block: &mut [NarrowPack],
        factors: &Factors,
        tile: Tile<'_>,
    ) {
        for_level!(self.0, subtract_narrow(modulus, block, factors, tile));
    }

    #[inline]
    pub(super) fn subtract_wide_row(
        self,
        p: u32,
        block: &mut [WidePack],
        factor: &[WidePack; 2],
        entries: impl Iterator<Item = (u32, u32)>,
    ) {
        for_level!(self.0, subtract_wide_row(p, block, factor, entries));
    }

    #[inline]
    pub(super) fn subtract_wide(
        self,
        modulus: Modulus,
        block: &mut [WidePack],
        factors: &Factors,
        tile: Tile<'_>,
    ) {
        for_level!(self.0, subtract_wide(modulus, block, factors, tile));
    }

    #[inline]
    pub(super) fn gather_wide<'t>(
        self,
        modulus: Modulus,
        block: &mut [WidePack],
        factors: &[WidePack; BAND],
        targets: &[Target],
        terms: &'t [Terms],
    ) -> &'t [Terms] {
        for_level!(self.0, gather_wide(modulus, block, factors, targets, terms))
    }
}
