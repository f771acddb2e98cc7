//! Arithmetic on one column of many rows at once.
//!
//! Each operation is a plain loop over a fixed array, which the compiler turns into the vector
//! instructions of whichever function it is inlined into.

use std::array::from_fn;

use super::bundles::BUNDLE;
use super::dispatch::Instructions;

/// Aligned to a cache line, so that no vector straddles two.
#[derive(Clone, Copy, PartialEq)]
#[repr(align(64))]
pub(super) struct Aligned<T>(pub(super) T);

pub(super) type NarrowPack = Aligned<[u16; 32]>;
pub(super) type WidePack = Aligned<[u32; 16]>;

/// For each word of a [`Tile`], its [factors](super::products) in the even lanes and in the odd ones.
pub(super) type Factors = [[Aligned<[u32; 16]>; 2]; BUNDLE];

/// Some columns of a [bundle](super::bundles).
#[derive(Clone, Copy)]
pub(super) struct Tile<'a> {
    pub(super) columns: &'a [u32],
    /// For every few rows, a [word](Lanes::in_word) in each column.
    pub(super) words: &'a [[u32; Tile::WIDTH]],
}

impl Tile<'_> {
    pub(super) const WIDTH: usize = 64;
}

/// An odd prime below 2³¹.
#[derive(Clone, Copy)]
pub(super) struct Modulus {
    pub(super) p: u32,
    /// 1 / p modulo 2³².
    pub(super) inverse: u32,
}

impl Modulus {
    fn new(p: u32) -> Self {
        // Newton's iteration doubles the number of right bits.
        let inverse = (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
        Self { p, inverse }
    }

    /// The representative nearest to zero, in two's complement.
    #[inline(always)]
    fn centred(self, residue: u32) -> u32 {
        residue.wrapping_sub(if residue > self.p / 2 { self.p } else { 0 })
    }
}

pub(super) trait Lanes: Sized + Sync + 'static {
    /// The number of rows.
    const COUNT: usize;
    /// The rows that share a word of a tile, and the fewest that are quicker as a bundle.
    const ROWS_IN_WORD: usize;
    const SMALLEST_BUNDLE: usize;
    /// The least type that holds a residue.
    type Residue: Copy + Send + Sync + Into<u32>;
    /// The entries of one column.
    type Pack: Copy + Send + Sync;
    /// A pack that is ready to be multiplied by many scalars.
    type Factor;
    /// The same for the packs of a bundle.
    type Factors;
    const ZERO: Self::Pack;

    fn is_zero(pack: &Self::Pack) -> bool;
    fn get(pack: &Self::Pack, lane: usize) -> Self::Residue;
    /// Sets a lane that is zero.
    fn set(pack: &mut Self::Pack, lane: usize, residue: u32);
    fn factor(&self, pack: &Self::Pack) -> Self::Factor;
    /// `pack −= factor · residue`.
    fn subtract(&self, pack: &mut Self::Pack, factor: &Self::Factor, residue: u32);

    /// Subtracts `pack` times each of some residues, in their columns.
    #[inline]
    fn subtract_row(
        &self,
        instructions: Instructions,
        block: &mut [Self::Pack],
        pack: &Self::Pack,
        entries: impl Iterator<Item = (u32, u32)>,
    ) {
        instructions.run(
            #[inline(always)]
            move || subtract_row(self, block, pack, entries),
        );
    }

    fn factors(&self, packs: &[Self::Pack]) -> Self::Factors;
    /// The bits that an entry gives to a word, for each of the rows that share it.
    fn in_word(&self, row: usize, residue: u32) -> u32;
    /// Subtracts each row of a tile, times its factor.
    fn subtract_tile(
        &self,
        instructions: Instructions,
        block: &mut [Self::Pack],
        factors: &Self::Factors,
        tile: Tile<'_>,
    );

    /// `−pack · residue`.
    #[inline(always)]
    fn negative_multiple(&self, pack: &Self::Pack, residue: u32) -> Self::Pack {
        let mut multiple = Self::ZERO;
        self.subtract(&mut multiple, &self.factor(pack), residue);
        multiple
    }

    /// Hands over the lanes that are not zero, in order.
    #[inline]
    fn for_each_nonzero(pack: &Self::Pack, mut take: impl FnMut(usize, u32)) {
        for lane in 0..Self::COUNT {
            match Self::get(pack, lane).into() {
                0 => {}
                residue => take(lane, residue),
            }
        }
    }
}

#[inline(always)]
pub(super) fn subtract_row<L: Lanes>(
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

/// F2, with a bit for each row.
pub(super) struct Bits;

impl Lanes for Bits {
    const COUNT: usize = 512;
    const ROWS_IN_WORD: usize = BUNDLE;
    const SMALLEST_BUNDLE: usize = 3;
    type Residue = bool;
    type Pack = Aligned<[u64; 8]>;
    type Factor = [u64; 8];
    /// All sums of the first four packs, and of the last four (the method of the Four Russians).
    type Factors = [[Self::Pack; 16]; 2];
    const ZERO: Self::Pack = Aligned([0; 8]);

    #[inline(always)]
    fn is_zero(pack: &Self::Pack) -> bool {
        pack.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    fn get(pack: &Self::Pack, lane: usize) -> bool {
        pack.0[lane / 64] >> (lane % 64) & 1 == 1
    }

    #[inline(always)]
    fn set(pack: &mut Self::Pack, lane: usize, residue: u32) {
        pack.0[lane / 64] |= u64::from(residue) << (lane % 64);
    }

    #[inline(always)]
    fn factor(&self, pack: &Self::Pack) -> Self::Factor {
        pack.0
    }

    #[inline(always)]
    fn subtract(&self, pack: &mut Self::Pack, factor: &Self::Factor, residue: u32) {
        pack.0 = from_fn(|i| pack.0[i] ^ (factor[i] & u64::from(residue).wrapping_neg()));
    }

    #[inline(always)]
    fn factors(&self, packs: &[Self::Pack]) -> Self::Factors {
        let mut tables = [[Self::ZERO; 16]; 2];
        for (sums, packs) in tables.iter_mut().zip(packs.chunks(4)) {
            for subset in 1usize..1 << packs.len() {
                sums[subset] = sums[subset & (subset - 1)];
                self.subtract(&mut sums[subset], &packs[subset.trailing_zeros() as usize].0, 1);
            }
        }
        tables
    }

    #[inline(always)]
    fn in_word(&self, row: usize, residue: u32) -> u32 {
        residue << row
    }

    #[inline(always)]
    fn subtract_tile(
        &self,
        _: Instructions,
        block: &mut [Self::Pack],
        [low, high]: &Self::Factors,
        tile: Tile<'_>,
    ) {
        for (&column, &word) in tile.columns.iter().zip(&tile.words[0]) {
            let pack = &mut block[column as usize];
            self.subtract(pack, &low[word as usize % 16].0, 1);
            self.subtract(pack, &high[word as usize / 16 % 16].0, 1);
        }
    }

    #[inline]
    fn for_each_nonzero(pack: &Self::Pack, mut take: impl FnMut(usize, u32)) {
        for (i, mut word) in pack.0.into_iter().enumerate() {
            while word != 0 {
                take(64 * i + word.trailing_zeros() as usize, 1);
                word &= word - 1;
            }
        }
    }
}

/// An odd prime below 2¹⁵, with Montgomery's multiplication in 16 bits.
pub(super) struct Narrow {
    modulus: Modulus,
    /// 2³² modulo p.
    square: u16,
}

impl Narrow {
    pub(super) fn new(p: u16) -> Self {
        Self { modulus: Modulus::new(p.into()), square: ((1u64 << 32) % u64::from(p)) as u16 }
    }

    /// `a − b`, for residues.
    #[inline(always)]
    fn difference(&self, a: u16, b: u16) -> u16 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.modulus.p as u16))
    }

    /// `a · b / 2¹⁶`, given `a` and `a / p` modulo 2¹⁶.
    #[inline(always)]
    fn product(&self, a: u16, twisted: u16, b: u16) -> u16 {
        let high = |x: u16, y: u16| ((u32::from(x) * u32::from(y)) >> 16) as u16;
        self.difference(high(a, b), high(twisted.wrapping_mul(b), self.modulus.p as u16))
    }
}

impl Lanes for Narrow {
    const COUNT: usize = 32;
    const ROWS_IN_WORD: usize = 2;
    const SMALLEST_BUNDLE: usize = 3;
    type Residue = u16;
    type Pack = NarrowPack;
    /// The entries times 2¹⁶, and those divided by p modulo 2¹⁶.
    type Factor = [[u16; 32]; 2];
    type Factors = Factors;
    const ZERO: Self::Pack = Aligned([0; 32]);

    #[inline(always)]
    fn is_zero(pack: &Self::Pack) -> bool {
        pack.0.iter().fold(0, |any, lane| any | lane) == 0
    }

    #[inline(always)]
    fn get(pack: &Self::Pack, lane: usize) -> u16 {
        pack.0[lane]
    }

    #[inline(always)]
    fn set(pack: &mut Self::Pack, lane: usize, residue: u32) {
        pack.0[lane] = residue as u16;
    }

    #[inline(always)]
    fn factor(&self, pack: &Self::Pack) -> Self::Factor {
        let twisted = self.square.wrapping_mul(self.modulus.inverse as u16);
        let [mut plain, mut inverse] = [[0; 32]; 2];
        for ((plain, inverse), &entry) in plain.iter_mut().zip(&mut inverse).zip(&pack.0) {
            *plain = self.product(self.square, twisted, entry);
            *inverse = plain.wrapping_mul(self.modulus.inverse as u16);
        }
        [plain, inverse]
    }

    #[inline(always)]
    fn subtract(&self, pack: &mut Self::Pack, [plain, twisted]: &Self::Factor, residue: u32) {
        for i in 0..32 {
            pack.0[i] =
                self.difference(pack.0[i], self.product(plain[i], twisted[i], residue as u16));
        }
    }

    #[inline(always)]
    fn factors(&self, packs: &[Self::Pack]) -> Factors {
        let mut factors = [[Aligned([0; 16]); 2]; BUNDLE];
        for (row, pack) in packs.iter().enumerate() {
            let [scaled, _] = self.factor(pack);
            let [even, odd] = &mut factors[row / 2];
            for i in 0..16 {
                even.0[i] |= self.in_word(row % 2, scaled[2 * i].into());
                odd.0[i] |= self.in_word(row % 2, scaled[2 * i + 1].into());
            }
        }
        factors
    }

    #[inline(always)]
    fn in_word(&self, row: usize, residue: u32) -> u32 {
        (self.modulus.centred(residue) & 0xffff) << (16 * row)
    }

    #[inline(always)]
    fn subtract_tile(
        &self,
        instructions: Instructions,
        block: &mut [Self::Pack],
        factors: &Factors,
        tile: Tile<'_>,
    ) {
        instructions.subtract_narrow(self.modulus, block, factors, tile);
    }
}

/// An odd prime below 2³¹, with Shoup's multiplication.
pub(super) struct Wide {
    pub(super) modulus: Modulus,
    /// −2³² modulo p.
    radix: u32,
    /// ⌊2⁶⁴ / p⌋.
    reciprocal: u64,
}

impl Wide {
    pub(super) fn new(p: u32) -> Self {
        let radix = p - p.wrapping_neg() % p;
        Self { modulus: Modulus::new(p), radix, reciprocal: u64::MAX / u64::from(p) }
    }
}

impl Lanes for Wide {
    const COUNT: usize = 16;
    const ROWS_IN_WORD: usize = 1;
    const SMALLEST_BUNDLE: usize = 3;
    type Residue = u32;
    type Pack = WidePack;
    /// The entries, and each times 2³² / p, too small by less than 3/2.
    type Factor = [[u32; 16]; 2];
    type Factors = Factors;
    const ZERO: Self::Pack = Aligned([0; 16]);

    #[inline(always)]
    fn is_zero(pack: &Self::Pack) -> bool {
        pack.0.iter().fold(0, |any, lane| any | lane) == 0
    }

    #[inline(always)]
    fn get(pack: &Self::Pack, lane: usize) -> u32 {
        pack.0[lane]
    }

    #[inline(always)]
    fn set(pack: &mut Self::Pack, lane: usize, residue: u32) {
        pack.0[lane] = residue;
    }

    #[inline(always)]
    fn factor(&self, pack: &Self::Pack) -> Self::Factor {
        let mut scaled = [0; 16];
        for (scaled, &entry) in scaled.iter_mut().zip(&pack.0) {
            *scaled = ((u64::from(entry) * self.reciprocal) >> 32) as u32;
        }
        [pack.0, scaled]
    }

    #[inline(always)]
    fn subtract(&self, pack: &mut Self::Pack, [plain, scaled]: &Self::Factor, residue: u32) {
        let p = self.modulus.p;
        for i in 0..16 {
            // The quotient is too small by at most 1, so the product is below 2p.
            let quotient = ((u64::from(scaled[i]) * u64::from(residue)) >> 32) as u32;
            let product = plain[i].wrapping_mul(residue).wrapping_sub(quotient.wrapping_mul(p));
            let difference = pack.0[i].wrapping_sub(product.min(product.wrapping_sub(p)));
            pack.0[i] = difference.min(difference.wrapping_add(p));
        }
    }

    #[inline]
    fn subtract_row(
        &self,
        instructions: Instructions,
        block: &mut [Self::Pack],
        pack: &Self::Pack,
        entries: impl Iterator<Item = (u32, u32)>,
    ) {
        instructions.subtract_wide_row(self, block, pack, entries);
    }

    #[inline(always)]
    fn factors(&self, packs: &[Self::Pack]) -> Factors {
        let mut factors = [[Self::ZERO; 2]; BUNDLE];
        for ([even, odd], pack) in factors.iter_mut().zip(packs) {
            let scaled = self.negative_multiple(pack, self.radix);
            // A product reads the even lanes alone.
            for i in 0..16 {
                even.0[i] = self.modulus.centred(scaled.0[i]);
                odd.0[i] = self.modulus.centred(scaled.0[i | 1]);
            }
        }
        factors
    }

    #[inline(always)]
    fn in_word(&self, _: usize, residue: u32) -> u32 {
        self.modulus.centred(residue)
    }

    #[inline(always)]
    fn subtract_tile(
        &self,
        instructions: Instructions,
        block: &mut [Self::Pack],
        factors: &Factors,
        tile: Tile<'_>,
    ) {
        instructions.subtract_wide(self.modulus, block, factors, tile);
    }
}
