//! From any graded resolution to a minimal one.
//!
//! # The problem
//!
//! A graded resolution is minimal exactly if no map has a non-zero constant entry, a *unit*. A unit
//! in row r and column c of a map lets both basis vectors be cancelled: clear the rest of row r with
//! column c, and delete r and c. The next map loses its row c, and the previous map its column r.
//!
//! # The step
//!
//! All units of a map are cancelled at once. *Level* i is the module Fᵢ, or the map Fᵢ → Fᵢ₋₁.
//!
//! 1. From the last map down, `units` finds a maximal invertible block A of constants by Gaussian
//!    elimination. This settles which basis vectors are kept, without any polynomial arithmetic.
//! 2. `reduce` replaces each map by its Schur complement D − C·A⁻¹·B, on the rows and columns that
//!    are kept. It computes that as the normal forms of the kept columns modulo the columns of A.
//!    The maps are independent of each other by now, so they are reduced in parallel.
//!
//! ```text
//!           block  kept
//!   block [   A     B   ]        [ 1  x ]
//!   kept  [   C     D   ]        [ y  0 ]  becomes  [ −xy ]
//! ```

use schreyer_control::Control;
use schreyer_groebner::internal::F4;
use schreyer_linalg::elimination::{OwnedRow, Reducers};
use schreyer_linalg::parallel;
use schreyer_linalg::sorting::sort_by;
use schreyer_poly::packed::{Layout, Packed, Packing};
use schreyer_poly::{Error, FreeComplex, FreeModule, Matrix};
use schreyer_rings::{Field, Ring};

use crate::packed::{LAST_POSITION, check_rank, unpack, with_room_for_blocks};
use crate::{Options, Resolution};

/// Cancels all unit entries of a graded complex (Grimpen, Orth and Stefanou, Lemma 5.2 and Remark
/// 5.3). This turns a resolution into a minimal one. Maps past the length in `options` are used for
/// cancelling, but are not returned.
pub fn prune<F: Field>(
    complex: &FreeComplex<F>,
    options: &Options,
) -> Result<Resolution<F>, Error> {
    let ring = complex.generators().ring();
    let maps = complex.differentials();
    maps.iter().try_for_each(Matrix::check_graded)?;
    complex.modules().try_for_each(|module| check_rank(module.rank()))?;
    Packing::widening(
        &with_room_for_blocks(&FreeModule::new(ring, 1)?)?,
        LAST_POSITION,
        |packing| {
            let layout = &packing.layout;
            let column = |level: usize, j: usize, _: bool, visit: Visitor<'_, F>| {
                for term in maps[level - 1].columns()[j].terms() {
                    let mut monomial = layout.pack(term.exponents, 0)?;
                    layout.set_position_key(&mut monomial, term.position);
                    visit(&monomial, term.coefficient);
                }
                Ok(())
            };
            let modules: Vec<_> = complex.modules().cloned().collect();
            let bases =
                vec![0; modules.iter().map(FreeModule::rank).max().unwrap_or(0) * layout.len()];
            let packed =
                PackedComplex { layout, modules: &modules, bases: &|_| &bases, column: &column };
            Ok(packed.prune(options)?.resolution)
        },
    )
}

/// A callback that receives each term of a column.
pub(crate) type Visitor<'a, F> = &'a mut dyn FnMut(&[u64], &<F as Ring>::Element);

/// Given a level from 1 on and a basis vector, visits the terms of its image. If the flag is set,
/// it may skip the terms that are not constant.
type VisitColumn<'a, F> =
    dyn Fn(usize, usize, bool, Visitor<'_, F>) -> Result<(), Error> + Sync + 'a;

/// A graded complex whose columns are packed on demand, with their terms in any order.
pub(crate) struct PackedComplex<'a, F: Field> {
    pub(crate) layout: &'a Layout,
    /// The modules, over the ring that the result is to have.
    pub(crate) modules: &'a [FreeModule<F>],
    /// For a level, the [shifts](crate::packed) of its basis vectors, end to end: the monomial by
    /// which every packed term in that position is multiplied. Outside a Schreyer frame it is 1.
    pub(crate) bases: &'a (dyn Fn(usize) -> &'a [u64] + Sync),
    pub(crate) column: &'a VisitColumn<'a, F>,
}

/// A minimal complex, and the pivots that were chosen to compute it.
pub(crate) struct Pruned<F: Field> {
    pub(crate) resolution: Resolution<F>,
    /// For each map, the rows and the columns of the block of constants that was inverted.
    pub(crate) pivots: Vec<usize>,
}

/// An invertible block of constants in one map.
struct InvertibleBlock {
    /// The columns of the block, grouped by degree.
    columns: Vec<Vec<usize>>,
    /// For each row of the map, whether it is a row of the block.
    is_cancelled: Vec<bool>,
}

impl InvertibleBlock {
    /// The rows of the block, followed by its columns.
    fn pivots(&self) -> impl Iterator<Item = usize> {
        let rows = (0..self.is_cancelled.len()).filter(|&row| self.is_cancelled[row]);
        rows.chain(self.columns.iter().flatten().copied())
    }
}

impl<F: Field> PackedComplex<'_, F> {
    /// The units are found from the last map down, so a column that its successor cancels is never
    /// touched.
    pub(crate) fn prune(&self, options: &Options) -> Result<Pruned<F>, Error> {
        let control = &options.control;
        let last = self.modules.len() - 1;
        let phase = control.phase("pruning", Some(last));
        let mut kept: Vec<Vec<usize>> =
            self.modules.iter().map(|module| (0..module.rank()).collect()).collect();
        let mut units = Vec::new();
        for level in (1..=last).rev() {
            let found = self.units(level, &mut kept[level], control)?;
            kept[level - 1].retain(|&row| !found.is_cancelled[row]);
            units.push(found);
        }
        let pivots = units.iter().flat_map(InvertibleBlock::pivots).collect();
        units.reverse();

        let module = |level: usize| {
            let whole = &self.modules[level];
            if kept[level].len() == whole.rank() {
                return Ok(whole.clone());
            }
            FreeModule::with_degrees(whole.ring(), kept[level].iter().map(|&i| whole.degree(i)))
        };
        let length = last.min(options.length.unwrap_or(last));
        let length = (1..=length).take_while(|&level| !kept[level].is_empty()).count();
        let modules: Vec<_> = (0..=length).map(module).collect::<Result<_, _>>()?;
        let map = |below: usize| {
            let mut new_rows = vec![None; self.modules[below].rank()];
            kept[below].iter().enumerate().for_each(|(index, &row)| new_rows[row] = Some(index));
            let columns =
                self.reduce(below + 1, &kept[below + 1], &new_rows, &units[below], control)?;
            let bases = (self.bases)(below);
            let map = unpack(self.layout, &modules[below], bases, &columns, |row| new_rows[row])?;
            phase.advance(1)?;
            map.with_source(&modules[below + 1])
        };
        let mut complex = FreeComplex::new(&modules[0]);
        parallel::try_map(length, map)?.into_iter().try_for_each(|map| complex.push(map))?;
        let resolution = Resolution { generators: kept.swap_remove(0), complex, is_minimal: true };
        Ok(Pruned { resolution, pivots })
    }

    /// Finds a maximal invertible block of constants among some columns of a map, and removes the
    /// block's columns from `columns`.
    fn units(
        &self,
        level: usize,
        columns: &mut Vec<usize>,
        control: &Control,
    ) -> Result<InvertibleBlock, Error> {
        let layout = self.layout;
        let field = self.modules[0].ring().coefficients();
        let [target, source] = [level - 1, level].map(|level| self.modules[level].weights().1);
        // Sorts the rows as their basis vectors, so that the pivots of an echelon form are leading
        // terms.
        let mut bases = (self.bases)(level - 1)[..target.len() * layout.len()].to_vec();
        for (row, base) in bases.chunks_exact_mut(layout.len()).enumerate() {
            layout.set_position_key(base, row);
        }
        let ascending: Vec<u32> = layout.ascending(&bases).collect();
        let mut row_ranks = vec![0; target.len()];
        (0..).zip(&ascending).for_each(|(index, &row)| row_ranks[row as usize] = index);

        // The complex is graded, so an entry is constant if its row and column have equal weights.
        let constants = |&j: &usize| {
            let mut entries = Vec::new();
            (self.column)(level, j, true, &mut |term, value| {
                let row = layout.position_key(term);
                if target[row] == source[j] {
                    entries.push((row_ranks[row], value.clone()));
                }
            })?;
            Ok(entries.into_iter().collect())
        };
        let constants =
            parallel::try_map_blocks::<OwnedRow<F>, Error>(columns.len(), 64, &|block| {
                columns[block].iter().map(constants).collect()
            })?;
        let constants: Vec<_> = constants.iter().map(OwnedRow::as_row).collect();
        let echelon = Reducers::new(field, target.len()).echelon(&constants, false, control)?;

        let mut is_cancelled = vec![false; target.len()];
        for &index in echelon.rows.iter().filter_map(|row| row.columns.last()) {
            is_cancelled[ascending[index as usize] as usize] = true;
        }
        let mut units: Vec<_> = echelon.independent.iter().flatten().map(|&i| columns[i]).collect();
        columns.retain(|column| units.binary_search(column).is_err());
        sort_by(&mut units, &|&a, &b| source[a].cmp(&source[b]));
        let by_degree = units.chunk_by(|&a, &b| source[a] == source[b]);
        Ok(InvertibleBlock { columns: by_degree.map(<[usize]>::to_vec).collect(), is_cancelled })
    }

    /// Reduces some columns of a map by its units, and keeps the rows that `new_rows` numbers.
    ///
    /// The module order here compares the degrees of the rows first. A constant lies in a row of the
    /// highest degree that its column can have, so it is the leading term. In echelon form the
    /// columns of the block therefore lead in distinct rows, and are a Gröbner basis.
    fn reduce(
        &self,
        level: usize,
        columns: &[usize],
        new_rows: &[Option<usize>],
        units: &InvertibleBlock,
        control: &Control,
    ) -> Result<Vec<Packed<F>>, Error> {
        let layout = self.layout;
        let blocks = dense_ranks(&self.modules[level - 1].weights().1);
        let restrict = |j: usize, has_row: &dyn Fn(usize) -> bool, part: &mut Packed<F>| {
            (self.column)(level, j, false, &mut |term, value| {
                let row = layout.position_key(term);
                if has_row(row) {
                    let start = part.words.len();
                    part.push(term, value.clone());
                    layout.set_block(&mut part.words[start..], blocks[row]);
                }
            })
        };
        let restrict_columns = |columns: &[usize], has_row: &(dyn Fn(usize) -> bool + Sync)| {
            parallel::try_map_blocks::<_, Error>(columns.len(), 64, &|block| {
                // Cloning the buffer gives each column an allocation of its exact size.
                let mut buffer = Packed::zero();
                let copy = |&j: &usize| {
                    buffer.words.clear();
                    buffer.coefficients.clear();
                    restrict(j, has_row, &mut buffer).map(|()| buffer.clone())
                };
                columns[block].iter().map(copy).collect()
            })
        };
        let is_cancelled = |row: usize| units.is_cancelled[row];
        let remains = |row: usize| new_rows[row].is_some();

        let mut engine = F4::new(self.modules[0].ring().coefficients(), layout, false, control);
        let mut reducers = Vec::new();
        // Brings the block's columns into echelon form, one degree at a time.
        for run in &units.columns {
            let run = restrict_columns(run, &|row| is_cancelled(row) || remains(row))?;
            let stored: Vec<_> = run.into_iter().filter_map(|unit| engine.store(unit)).collect();
            reducers.extend(engine.reduce(&stored, 0)?.0);
            engine.collect_garbage(&mut reducers.iter().copied());
        }
        reducers.into_iter().for_each(|unit| engine.add_reducer(unit));
        let reduced = engine.normal_forms(restrict_columns(columns, &is_cancelled)?)?;
        drop(engine);

        // Terms in the remaining rows need no reduction. They are read in a second pass, so that
        // they take no memory while the engine runs. Like terms are added when the columns are
        // unpacked.
        let mut columns = restrict_columns(columns, &remains)?;
        for (column, Packed { words, coefficients }) in columns.iter_mut().zip(reduced) {
            column.words.reserve_exact(words.len());
            column.words.extend(words);
            column.coefficients.reserve_exact(coefficients.len());
            column.coefficients.extend(coefficients);
        }
        Ok(columns)
    }
}

/// For each weight, the number of distinct ones below it.
fn dense_ranks(weights: &[i64]) -> Vec<u32> {
    let mut distinct = weights.to_vec();
    distinct.sort_unstable();
    distinct.dedup();
    weights.iter().map(|weight| distinct.partition_point(|other| other < weight) as u32).collect()
}
