//! The operations that elimination needs on a *pack*: the entries of several rows in one column.
//! Each row is one *lane* of the pack.

use schreyer_rings::Field;

use crate::elimination::Row;
use crate::elimination::dispatch::Instructions;

/// Clears each column of a dense block that has a reducer.
pub(in crate::elimination) type Elimination<'a, P> = Box<dyn Fn(&mut [P]) + Sync + 'a>;

/// The rows of a bundle, each with the pack that scales it. A row has values in the first of the columns.
pub(in crate::elimination) struct Scaled<'a, P, V> {
    pub(in crate::elimination) packs: &'a [P],
    pub(in crate::elimination) columns: &'a [u32],
    pub(in crate::elimination) rows: &'a [&'a [V]],
}

pub(in crate::elimination) trait Lanes: Sync + 'static {
    /// The number of rows.
    const COUNT: usize;
    /// The fewest rows that are quicker as a bundle.
    const SMALLEST_BUNDLE: usize;
    /// The least type that holds a residue.
    type Residue: Copy + Send + Sync + Into<u64>;
    /// The entries of one column.
    type Pack: Copy + Send + Sync;
    /// A pack that is ready to be multiplied by many scalars.
    type Factor;
    const ZERO: Self::Pack;

    fn is_zero(pack: &Self::Pack) -> bool;
    fn get(pack: &Self::Pack, lane: usize) -> Self::Residue;
    /// Sets a lane that is zero.
    fn set(pack: &mut Self::Pack, lane: usize, residue: u64);
    fn factor(&self, pack: &Self::Pack) -> Self::Factor;
    /// `pack −= factor · residue`.
    fn subtract(&self, pack: &mut Self::Pack, factor: &Self::Factor, residue: u64);

    /// Subtracts the factor times each of some residues, in their columns.
    #[inline(always)]
    fn subtract_row(
        &self,
        _: Instructions,
        block: &mut [Self::Pack],
        factor: &Self::Factor,
        entries: impl Iterator<Item = (u32, u64)>,
    ) {
        for (column, residue) in entries {
            self.subtract(&mut block[column as usize], factor, residue);
        }
    }

    fn subtract_bundle<V>(
        &self,
        instructions: Instructions,
        block: &mut [Self::Pack],
        bundle: Scaled<'_, Self::Pack, V>,
        residue: impl Fn(&V) -> u64,
    );

    /// Elimination by the [transposed](crate::elimination::transposed) reducers, if these lanes have a kernel for it.
    fn transposed<F: Field>(
        &self,
        _: Instructions,
        _field: &F,
        _tails: &[Option<Row<'_, F>>],
    ) -> Option<Elimination<'_, Self::Pack>> {
        None
    }

    /// `−pack · residue`.
    #[inline(always)]
    fn negative_multiple(&self, pack: &Self::Pack, residue: u64) -> Self::Pack {
        let mut multiple = Self::ZERO;
        self.subtract(&mut multiple, &self.factor(pack), residue);
        multiple
    }

    /// Calls `take` with the index and the residue of each non-zero lane, in order.
    #[inline]
    fn for_each_nonzero(pack: &Self::Pack, mut take: impl FnMut(usize, u64)) {
        for lane in 0..Self::COUNT {
            match Self::get(pack, lane).into() {
                0 => {}
                residue => take(lane, residue),
            }
        }
    }
}

/// Implements [`Lanes::is_zero`], [`Lanes::get`] and [`Lanes::set`] for a pack that is an aligned array
/// of residues.
macro_rules! array_accessors {
    () => {
        #[inline(always)]
        fn is_zero(pack: &Self::Pack) -> bool {
            pack.0.iter().fold(0, |any, lane| any | lane) == 0
        }

        #[inline(always)]
        fn get(pack: &Self::Pack, lane: usize) -> Self::Residue {
            pack.0[lane]
        }

        #[inline(always)]
        fn set(pack: &mut Self::Pack, lane: usize, residue: u64) {
            pack.0[lane] = residue as Self::Residue;
        }
    };
}

pub(super) use array_accessors;
