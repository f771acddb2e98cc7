//! Elimination on blocks of dense rows that are stored column by column, so that each entry of a
//! reducer is read once for the whole block and updates it with a few vector instructions.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer_control::{Control, Stopped};
use schreyer_rings::Field;

use super::block::Block;
use super::bundles::Bundles;
use super::dispatch::Instructions;
use super::echelon::PartialEchelon;
use super::lanes::{Elimination, Lanes};
use super::transposed::Transposed;
use super::{Echelon, Method, Output, OwnedRow, Reducers, Row};
use crate::parallel;

/// Rows are sparse if the columns with no reducer outnumber their mean length by this factor.
const SPARSE_ROWS: usize = 64;
/// Like [`SPARSE_ROWS`], for the remainders of the rows.
const SPARSE_REMAINDERS: usize = 4;
/// The size of a [`RowSource::RandomSample`], in blocks of rows.
const SAMPLE_BLOCKS: usize = 6;
/// The fewest blocks of rows for each thread that repay transposing the reducers.
const BLOCKS_TO_TRANSPOSE: usize = 16;

/// Where the rows of the next blocks come from, while an echelon form is computed.
#[derive(Clone, Copy, PartialEq)]
enum RowSource {
    /// The next rows.
    NextRows,
    /// Random combinations of a few rows. They are cheap, and are as good as any while many pivots
    /// are missing.
    RandomSample,
    /// Random combinations of all remaining rows. Only these can show that no pivot is missing.
    RandomAll,
}

pub(super) struct Blocks<L> {
    pub(super) lanes: L,
    pub(super) instructions: Instructions,
}

/// The reducers, with those that share their columns grouped into bundles.
struct BundledReducers<'a, F: Field> {
    reducers: &'a Reducers<'a, F>,
    bundles: Bundles<'a>,
}

impl<F: Field> BundledReducers<'_, F> {
    /// Whether many dense blocks are eliminated faster by a [transposed](super::transposed) copy, and it fits.
    fn are_worth_transposing(&self, control: &Control) -> bool {
        const LEAST_MEAN_LENGTH: usize = 64;
        const MOST_BYTES: u64 = 2 << 30;
        let Reducers { tails, count, entries, .. } = self.reducers;
        let bytes = *entries as u64 * Transposed::BYTES_FOR_AN_ENTRY;
        let fits = bytes
            <= control.memory_budget().map_or(MOST_BYTES, |budget| MOST_BYTES.min(budget / 8));
        let in_bundle = |(pivot, tail): (usize, &Option<Row<'_, F>>)| {
            self.bundles.at(pivot).and(*tail).map_or(0, |tail| tail.columns.len())
        };
        let bundled: usize = tails.iter().enumerate().map(in_bundle).sum();
        fits && *entries >= LEAST_MEAN_LENGTH * count && 4 * bundled < 3 * entries
    }

    /// Clears each column that has a reducer, from the highest down. Calls `quotient` with each
    /// such column and its entries just before it is cleared.
    fn eliminate<L: Lanes>(
        &self,
        block: &mut Block<'_, L>,
        mut quotient: impl FnMut(usize, &L::Pack),
    ) {
        let tails = &self.reducers.tails;
        let residue = residues_in(self.reducers.field);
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

    fn bundled<'a, F: Field>(reducers: &'a Reducers<'a, F>) -> BundledReducers<'a, F> {
        BundledReducers { reducers, bundles: Bundles::new(&reducers.tails, L::SMALLEST_BUNDLE) }
    }

    /// An echelon form and, unless the run was randomized, the rows that gave it.
    fn echelon_form<F: Field>(
        &self,
        reducers: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        randomized: bool,
        control: &Control,
    ) -> Result<(PartialEchelon<L>, Option<Vec<usize>>), Stopped> {
        let field = reducers.field;
        let width = reducers.tails.len();
        // The echelon form is accepted once this many random combinations of all rows reduce to
        // zero.
        let required_zero_reductions = 64usize.div_ceil(field.characteristic().ilog2() as usize);
        let randomized = randomized && rows.len() > 2 * L::COUNT.max(2 * required_zero_reductions);
        let free_columns: Vec<u32> =
            (0..width as u32).filter(|&column| reducers.tails[column as usize].is_none()).collect();
        let bundled = Self::bundled(reducers);
        let mut echelon = PartialEchelon::new();
        let mut independent = Vec::new();
        let workers = parallel::thread_count().min(rows.len().div_ceil(L::COUNT));
        let stride = rows.len() / (SAMPLE_BLOCKS * L::COUNT);
        let random_source =
            if stride >= 4 { RowSource::RandomSample } else { RowSource::RandomAll };
        // Random combinations of sparse rows are dense, so sparse rows are reduced directly.
        let is_dense = reducers.mean_length(rows) * SPARSE_ROWS >= free_columns.len();
        let mut source = if randomized && is_dense { random_source } else { RowSource::NextRows };
        let is_sparse = source == RowSource::NextRows && rows.len() > workers * L::COUNT;
        let mut blocks = parallel::map(workers, |_| self.block(width, is_sparse));

        // The rows before `first` have been reduced directly, not as part of a combination.
        let mut first = 0;
        let mut seed = 0;
        let mut zero_reductions = 0;
        let mut transposed: Option<Elimination<'_, L::Pack>> = None;
        while first < rows.len() && echelon.len() < free_columns.len() {
            let start = |block: usize| rows.len().min(first + block * L::COUNT);
            parallel::try_map_items(blocks.iter_mut().enumerate(), |(i, block)| {
                control.check()?;
                let step = if source == RowSource::RandomSample { stride } else { 1 };
                let sample = rows[first..].iter().skip((seed + i) % step).step_by(step);
                match source {
                    RowSource::NextRows => load_rows(field, block, &rows[start(i)..start(i + 1)]),
                    _ => load_combinations(field, block, sample, seed + i),
                }
                match &transposed {
                    Some(eliminate) => eliminate(&mut block.packs),
                    None => bundled.eliminate(block, |_, _| {}),
                }
                echelon.reduce(block, 0);
                Ok::<_, Stopped>(())
            })?;
            seed += workers;

            let known = echelon.panel_count();
            for (i, block) in blocks.iter_mut().enumerate() {
                echelon.reduce(block, known);
                let lanes = echelon.extract(field, block, &free_columns);
                independent.extend(lanes.iter().map(|lane| start(i) + lane));
                if source != RowSource::NextRows {
                    zero_reductions += L::COUNT - lanes.len();
                }
            }
            // If each row of the first blocks gave a pivot, many more blocks are likely to follow.
            let goes_on = seed == workers && echelon.len() == workers * L::COUNT;
            let has_many_blocks = rows.len() >= BLOCKS_TO_TRANSPOSE * workers * L::COUNT;
            if goes_on && has_many_blocks && !is_sparse && bundled.are_worth_transposing(control) {
                transposed = self.lanes.transposed(self.instructions, field, &reducers.tails);
            }
            match source {
                RowSource::NextRows => {
                    first = start(workers);
                    let fills_in = echelon.entry_count() * SPARSE_REMAINDERS
                        > echelon.len() * free_columns.len();
                    if randomized && fills_in {
                        source = random_source;
                    }
                }
                RowSource::RandomSample
                    if zero_reductions >= required_zero_reductions.min(L::COUNT / 2) =>
                {
                    source = RowSource::RandomAll;
                    zero_reductions = 0;
                }
                RowSource::RandomAll if zero_reductions >= required_zero_reductions => break,
                RowSource::RandomSample | RowSource::RandomAll => {}
            }
        }
        independent.sort_unstable();
        Ok((echelon, if randomized { None } else { Some(independent) }))
    }
}

impl<F: Field, L: Lanes> Method<F> for Blocks<L> {
    fn reduce(
        &self,
        reducers: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        output: Output,
        control: &Control,
    ) -> Result<Vec<OwnedRow<F>>, Stopped> {
        let field = reducers.field;
        let bundled = Self::bundled(reducers);
        let mut results = vec![OwnedRow::default(); rows.len()];
        // Threads draw blocks from one queue, so that each needs only one workspace.
        let queue = std::sync::Mutex::new(rows.chunks(L::COUNT).zip(results.chunks_mut(L::COUNT)));
        let next = || queue.lock().ok()?.next();
        let workers = parallel::thread_count().min(rows.len().div_ceil(L::COUNT));
        parallel::try_map(workers, |_| {
            let mut block = self.block(reducers.tails.len(), rows.len() > workers * L::COUNT);
            // Entries arrive by descending column. The buffers are reused, so that each result can
            // be allocated at its exact size.
            let mut buffers = vec![OwnedRow::<F>::default(); L::COUNT.min(rows.len())];
            while let Some((rows, results)) = next() {
                control.check()?;
                load_rows(field, &mut block, rows);
                let mut record = |column: usize, pack: &L::Pack| {
                    L::for_each_nonzero(pack, |lane, residue| {
                        buffers[lane].push(column as u32, field.integer(residue as i64));
                    });
                };
                if output == Output::Quotient {
                    bundled.eliminate(&mut block, &mut record);
                } else {
                    bundled.eliminate(&mut block, |_, _| {});
                }
                if reducers.count < reducers.tails.len() {
                    let mut end = reducers.tails.len();
                    while let Some(column) = block.marked_below(end) {
                        end = column;
                        if !block.is_zero(column) {
                            let pack = block.take(column);
                            if output == Output::Remainder {
                                record(column, &pack);
                            }
                        }
                    }
                }
                block.reset();
                for (result, row) in results.iter_mut().zip(&mut buffers) {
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
        reducers: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        control: &Control,
    ) -> Result<Vec<usize>, Stopped> {
        Ok(self.echelon_form(reducers, rows, false, control)?.1.unwrap_or_default())
    }

    fn rank(
        &self,
        reducers: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        randomized: bool,
        control: &Control,
    ) -> Result<usize, Stopped> {
        Ok(self.echelon_form(reducers, rows, randomized, control)?.0.len())
    }

    fn triangulate(
        &self,
        reducers: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        randomized: bool,
        control: &Control,
    ) -> Result<Echelon<F>, Stopped> {
        let (echelon, independent) = self.echelon_form(reducers, rows, randomized, control)?;
        Ok(Echelon { rows: echelon.into_rows(reducers.field), independent })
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
        let mut reduced = self.reduce(&reducers, &tails, Output::Remainder, control)?;
        for (row, pivot) in reduced.iter_mut().zip(pivots) {
            row.columns.push(pivot);
            row.values.push(field.one());
        }
        Ok(reduced)
    }
}
