//! The three loops in which the Lanczos algorithm spends its time.

use crate::elimination::dispatch::Instructions;
use crate::elimination::packs::Aligned;

/// A sparse matrix by rows. Each row is padded with zeros to whole groups.
pub(super) struct Compressed<S> {
    pub(super) starts: Vec<usize>,
    pub(super) groups: Vec<Group<S>>,
}

/// Four entries of a row.
#[derive(Clone, Copy, Default)]
pub(super) struct Group<S> {
    pub(super) columns: [u32; 4],
    pub(super) values: [S; 4],
}

impl<S> Compressed<S> {
    #[inline(always)]
    pub(super) fn rows(&self) -> impl Iterator<Item = &[Group<S>]> {
        self.starts.windows(2).map(|range| &self.groups[range[0]..range[1]])
    }
}

/// One coordinate of `N` vectors, or one row of a square matrix.
pub(super) type Pack<S, const N: usize> = Aligned<[S; N]>;

/// Arithmetic modulo a prime on `N` vectors at once.
pub(super) trait Kernel<const N: usize> {
    /// A residue. The default is zero.
    type Scalar: Copy + Default;

    fn scalar(&self, residue: u64) -> Self::Scalar;
    fn residue(&self, scalar: Self::Scalar) -> u64;

    /// `product = matrix · vectors`.
    fn multiply(
        &self,
        matrix: &Compressed<Self::Scalar>,
        vectors: &[Pack<Self::Scalar, N>],
        product: &mut [Pack<Self::Scalar, N>],
    );

    /// `leftᵀ · right`.
    fn inner_products(
        &self,
        left: &[Pack<Self::Scalar, N>],
        right: &[Pack<Self::Scalar, N>],
    ) -> [Pack<Self::Scalar, N>; N];

    /// `target += vectors · square`.
    fn add_product(
        &self,
        target: &mut [Pack<Self::Scalar, N>],
        vectors: &[Pack<Self::Scalar, N>],
        square: &[Pack<Self::Scalar, N>; N],
    );
}

/// Plain loops for any prime below 2³¹, which the compiler vectorizes.
pub(super) struct Portable {
    p: u64,
    instructions: Instructions,
}

impl Portable {
    pub(super) const LANES: usize = 16;

    pub(super) fn new(p: u64) -> Self {
        Self { p, instructions: Instructions::widest() }
    }

    /// Adds fewer than 2³¹ multiples of packs to `sum`.
    #[inline(always)]
    fn add<'a>(&self, sum: &mut Words, terms: impl Iterator<Item = (u32, &'a Words)>) {
        // The low and the high halves of the products are summed apart, so that no sum overflows.
        let mut low = sum.0.map(u64::from);
        let mut high = [0; Self::LANES];
        for (factor, pack) in terms {
            for lane in 0..Self::LANES {
                let product = u64::from(factor) * u64::from(pack.0[lane]);
                low[lane] += product & 0xffff_ffff;
                high[lane] += product >> 32;
            }
        }
        for lane in 0..Self::LANES {
            sum.0[lane] = ((((high[lane] % self.p) << 32) + low[lane]) % self.p) as u32;
        }
    }
}

type Words = Pack<u32, { Portable::LANES }>;

impl Kernel<{ Portable::LANES }> for Portable {
    type Scalar = u32;

    fn scalar(&self, residue: u64) -> u32 {
        residue as u32
    }

    fn residue(&self, scalar: u32) -> u64 {
        scalar.into()
    }

    fn multiply(&self, matrix: &Compressed<u32>, vectors: &[Words], product: &mut [Words]) {
        self.instructions.run(
            #[inline(always)]
            || {
                for (sum, row) in product.iter_mut().zip(matrix.rows()) {
                    let entries = (0..4 * row.len()).map(|i| (&row[i / 4], i % 4));
                    sum.0.fill(0);
                    self.add(
                        sum,
                        entries.map(|(g, i)| (g.values[i], &vectors[g.columns[i] as usize])),
                    );
                }
            },
        );
    }

    fn inner_products(&self, left: &[Words], right: &[Words]) -> [Words; Self::LANES] {
        let mut products = [Aligned([0; Self::LANES]); Self::LANES];
        self.instructions.run(
            #[inline(always)]
            || {
                for (left, right) in left.chunks(256).zip(right.chunks(256)) {
                    for (lane, sum) in products.iter_mut().enumerate() {
                        self.add(sum, left.iter().map(|pack| pack.0[lane]).zip(right));
                    }
                }
            },
        );
        products
    }

    fn add_product(&self, target: &mut [Words], vectors: &[Words], square: &[Words; Self::LANES]) {
        self.instructions.run(
            #[inline(always)]
            || {
                for (sum, factors) in target.iter_mut().zip(vectors) {
                    self.add(sum, factors.0.into_iter().zip(square));
                }
            },
        );
    }
}
