//! Elimination on blocks of dense rows that are stored column by column, so that each entry of a
//! reducer is read once for the whole block and updates it with a few vector instructions.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer_control::{Control, Stopped};
use schreyer_rings::Field;

use super::block::Block;
use super::bundles::Bundles;
use super::dispatch::Instructions;
use super::found::Found;
use super::lanes::Lanes;
use super::{Echelon, Keep, Method, OwnedRow, Reducers, Row};
use crate::parallel;

/// Rows are sparse if the columns with no reducer outnumber their mean length by this factor.
const SPARSE_ROWS: usize = 64;
/// Like [`SPARSE_ROWS`], for the remainders of the rows.
const SPARSE_REMAINDERS: usize = 4;
/// The size of a [`Load::Sample`], in blocks of rows.
const SAMPLE_BLOCKS: usize = 6;

/// The rows with which the next blocks of an echelon form are filled.
#[derive(Clone, Copy, PartialEq)]
enum Load {
    /// The next rows.
    Next,
    /// Random combinations of a few rows. They are cheap, and do as well while much is missing.
    Sample,
    /// Random combinations of all rows that are left. Only these show that nothing is missing.
    All,
}

pub(super) struct Blocks<L> {
    pub(super) lanes: L,
    pub(super) instructions: Instructions,
}

/// Reducers, ready for blocks.
struct Triangle<'a, F: Field> {
    by: &'a Reducers<'a, F>,
    bundles: Bundles<'a>,
}

impl<F: Field> Triangle<'_, F> {
    /// Clears each column that has a reducer, from the top down, and shows what it held.
    fn eliminate<L: Lanes>(
        &self,
        block: &mut Block<'_, L>,
        mut quotient: impl FnMut(usize, &L::Pack),
    ) {
        let tails = &self.by.tails;
        let residue = residues_in(self.by.field);
        let mut end = tails.len();
        while let Some(column) = block.marked_below(end) {
            end = column;
            let Some(tail) = &tails[column] else { continue };
            let is_zero = block.is_zero(column);
            if !is_zero {
                quotient(column, &block.packs[column]);
            }
            match self.bundles.at(column) {
                Some(bundle) if bundle.pivots()[0] as usize == column => {
                    let row = |&pivot: &u32| Some((pivot, tails[pivot as usize]?.values));
                    block.clear(bundle.pivots().iter().filter_map(row), bundle.columns, residue);
                }
                _ if is_zero => {}
                Some(bundle) => block.mark(&bundle.pivots()[..1]),
                None => {
                    let pack = block.take(column);
                    block.subtract(&pack, tail.columns, tail.values, residue);
                }
            }
        }
    }
}

fn residues_in<F: Field>(field: &F) -> impl Fn(&F::Element) -> u64 + Copy {
    move |value| field.residue(value)
}

/// Puts a row in each lane of a zero block.
fn load_rows<F: Field, L: Lanes>(field: &F, block: &mut Block<'_, L>, rows: &[Row<'_, F>]) {
    for (lane, row) in rows.iter().enumerate() {
        row.entries().for_each(|(column, value)| {
            L::set(&mut block.packs[column as usize], lane, field.residue(value))
        });
        row.unit.into_iter().for_each(|column| L::set(&mut block.packs[column as usize], lane, 1));
        block.mark(row.columns);
        block.mark(row.unit.as_slice());
    }
}

/// Puts a random combination of some rows in each lane of a zero block.
fn load_combinations<'r, F: Field, L: Lanes>(
    field: &F,
    block: &mut Block<'_, L>,
    rows: impl Iterator<Item = &'r Row<'r, F>>,
    seed: usize,
) {
    let mut random = ChaCha8Rng::seed_from_u64(seed as u64);
    for row in rows {
        let mut pack = L::ZERO;
        (0..L::COUNT).for_each(|lane| {
            L::set(&mut pack, lane, random.random_range(0..field.characteristic()))
        });
        block.subtract(&pack, row.columns, row.values, residues_in(field));
        block.subtract(&pack, row.unit.as_slice(), &[field.one()], residues_in(field));
    }
}

impl<L: Lanes> Blocks<L> {
    pub(super) fn new(lanes: L) -> Self {
        Self { lanes, instructions: Instructions::widest() }
    }

    fn block(&self, width: usize, is_sparse: bool) -> Block<'_, L> {
        Block::zero(&self.lanes, self.instructions, width, is_sparse)
    }

    fn triangle<'a, F: Field>(by: &'a Reducers<'a, F>) -> Triangle<'a, F> {
        Triangle { by, bundles: Bundles::new(&by.tails, L::SMALLEST_BUNDLE) }
    }

    /// An echelon form and, unless the run was randomized, the rows that gave it.
    fn span<F: Field>(
        &self,
        by: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        randomized: bool,
        control: &Control,
    ) -> Result<(Found<L>, Option<Vec<usize>>), Stopped> {
        let field = by.field;
        let width = by.tails.len();
        // So many combinations of all rows must give nothing new, in one block or in several.
        let witnesses = 64usize.div_ceil(field.characteristic().ilog2() as usize);
        let randomized = randomized && rows.len() > 2 * L::COUNT.max(2 * witnesses);
        let free: Vec<u32> =
            (0..width as u32).filter(|&column| by.tails[column as usize].is_none()).collect();
        let triangle = Self::triangle(by);
        let mut found = Found::new();
        let mut independent = Vec::new();
        let workers = parallel::thread_count().min(rows.len().div_ceil(L::COUNT));
        let stride = rows.len() / (SAMPLE_BLOCKS * L::COUNT);
        let combining = if stride >= 4 { Load::Sample } else { Load::All };
        // Combining sparse rows would fill in what stays sparse by itself.
        let is_dense = by.mean_length(rows) * SPARSE_ROWS >= free.len();
        let mut load = if randomized && is_dense { combining } else { Load::Next };
        let is_sparse = load == Load::Next && rows.len() > workers * L::COUNT;
        let mut blocks = parallel::map(workers, |_| self.block(width, is_sparse));

        // The rows before `first` have been reduced as they are.
        let mut first = 0;
        let mut seed = 0;
        let mut in_vain = 0;
        while first < rows.len() && found.len() < free.len() {
            let start = |block: usize| rows.len().min(first + block * L::COUNT);
            parallel::try_map_items(blocks.iter_mut().enumerate(), |(i, block)| {
                control.check()?;
                let step = if load == Load::Sample { stride } else { 1 };
                let sample = rows[first..].iter().skip((seed + i) % step).step_by(step);
                match load {
                    Load::Next => load_rows(field, block, &rows[start(i)..start(i + 1)]),
                    _ => load_combinations(field, block, sample, seed + i),
                }
                triangle.eliminate(block, |_, _| {});
                found.reduce(block, 0);
                Ok::<_, Stopped>(())
            })?;
            seed += workers;

            let known = found.panel_count();
            for (i, block) in blocks.iter_mut().enumerate() {
                found.reduce(block, known);
                let lanes = found.extract(field, block, &free);
                independent.extend(lanes.iter().map(|lane| start(i) + lane));
                in_vain += if load == Load::Next { 0 } else { L::COUNT - lanes.len() };
            }
            match load {
                Load::Next => {
                    first = start(workers);
                    let fills_in =
                        found.entry_count() * SPARSE_REMAINDERS > found.len() * free.len();
                    load = if randomized && fills_in { combining } else { load };
                }
                Load::Sample if in_vain >= witnesses.min(L::COUNT / 2) => {
                    load = Load::All;
                    in_vain = 0;
                }
                Load::All if in_vain >= witnesses => break,
                Load::Sample | Load::All => {}
            }
        }
        independent.sort_unstable();
        Ok((found, Some(independent).filter(|_| !randomized)))
    }
}

impl<F: Field, L: Lanes> Method<F> for Blocks<L> {
    fn reduce(
        &self,
        by: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        keep: Keep,
        control: &Control,
    ) -> Result<Vec<OwnedRow<F>>, Stopped> {
        let field = by.field;
        let triangle = Self::triangle(by);
        let mut results = vec![OwnedRow::default(); rows.len()];
        // Threads draw blocks from one queue, so that each needs only one workspace.
        let queue = std::sync::Mutex::new(rows.chunks(L::COUNT).zip(results.chunks_mut(L::COUNT)));
        let next = || queue.lock().ok()?.next();
        let workers = parallel::thread_count().min(rows.len().div_ceil(L::COUNT));
        parallel::try_map(workers, |_| {
            let mut block = self.block(by.tails.len(), rows.len() > workers * L::COUNT);
            // These keep their room, so that no result has any to spare.
            let mut descending = vec![OwnedRow::<F>::default(); L::COUNT.min(rows.len())];
            while let Some((rows, results)) = next() {
                control.check()?;
                load_rows(field, &mut block, rows);
                let mut record = |column: usize, pack: &L::Pack| {
                    L::for_each_nonzero(pack, |lane, residue| {
                        descending[lane].push(column as u32, field.integer(residue as i64));
                    });
                };
                if keep == Keep::Quotient {
                    triangle.eliminate(&mut block, &mut record);
                } else {
                    triangle.eliminate(&mut block, |_, _| {});
                }
                if by.count < by.tails.len() {
                    let mut end = by.tails.len();
                    while let Some(column) = block.marked_below(end) {
                        end = column;
                        if !block.is_zero(column) {
                            let pack = block.take(column);
                            if keep == Keep::Remainder {
                                record(column, &pack);
                            }
                        }
                    }
                }
                block.reset();
                for (result, row) in results.iter_mut().zip(&mut descending) {
                    result.columns = row.columns.drain(..).rev().collect();
                    result.values = row.values.drain(..).rev().collect();
                }
            }
            Ok::<_, Stopped>(())
        })?;
        Ok(results)
    }

    fn independent(
        &self,
        by: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        control: &Control,
    ) -> Result<Vec<usize>, Stopped> {
        Ok(self.span(by, rows, false, control)?.1.unwrap_or_default())
    }

    fn triangulate(
        &self,
        by: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        randomized: bool,
        control: &Control,
    ) -> Result<Echelon<F>, Stopped> {
        let (found, independent) = self.span(by, rows, randomized, control)?;
        Ok(Echelon { rows: found.into_rows(by.field), independent })
    }

    fn substitute(
        &self,
        field: &F,
        width: usize,
        rows: Vec<OwnedRow<F>>,
        control: &Control,
    ) -> Result<Vec<OwnedRow<F>>, Stopped> {
        let mut reducers = Reducers::new(field, width);
        let pivots: Vec<u32> = rows.iter().filter_map(|row| row.columns.last().copied()).collect();
        rows.iter().zip(&pivots).for_each(|(row, &pivot)| reducers.insert(pivot, row.tail()));
        let tails: Vec<_> = rows.iter().map(OwnedRow::tail).collect();
        let mut reduced = self.reduce(&reducers, &tails, Keep::Remainder, control)?;
        for (row, pivot) in reduced.iter_mut().zip(pivots) {
            row.columns.push(pivot);
            row.values.push(field.one());
        }
        Ok(reduced)
    }
}
