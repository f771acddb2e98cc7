//! Elimination on blocks of dense rows that are stored column by column, so that each entry of a
//! reducer is read once for the whole block and updates it with a few vector instructions.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer_control::{Control, Stopped};
use schreyer_rings::Field;

use super::block::Block;
use super::dispatch::Instructions;
use super::lanes::Lanes;
use super::{Echelon, Keep, Method, OwnedRow, Reducers, Row};
use crate::parallel;

/// Rows are sparse if the columns with no reducer outnumber their mean length by this factor.
const SPARSE_ROWS: usize = 64;
/// The same for what is left of them.
const SPARSE_REMAINDERS: usize = 4;
/// A sample has as many rows as would fill so many blocks.
const SAMPLE_BLOCKS: usize = 6;

/// What the next blocks of an echelon form are filled with.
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

/// The rows found so far.
struct Found<F: Field> {
    rows: Vec<OwnedRow<F>>,
    by_pivot: Vec<Option<u32>>,
    entries: usize,
}

impl<F: Field> Found<F> {
    fn tail(&self, column: usize) -> Option<Row<'_, F>> {
        Some(self.rows[self.by_pivot[column]? as usize].tail())
    }
}

impl<L: Lanes> Blocks<L> {
    pub(super) fn new(lanes: L) -> Self {
        Self { lanes, instructions: Instructions::widest() }
    }

    #[inline]
    fn subtract<F: Field>(&self, field: &F, block: &mut Block<L>, pack: &L::Pack, row: Row<'_, F>) {
        let entries = row.entries().map(|(column, value)| (column, field.residue(value) as u32));
        self.instructions.subtract(&self.lanes, &mut block.packs, pack, entries);
        block.mark(row.columns);
    }

    /// Puts a row in each lane of a zero block.
    fn load<F: Field>(field: &F, block: &mut Block<L>, rows: &[Row<'_, F>]) {
        for (lane, row) in rows.iter().enumerate() {
            row.entries().for_each(|(column, value)| {
                L::set(&mut block.packs[column as usize], lane, field.residue(value) as u32)
            });
            row.unit
                .into_iter()
                .for_each(|column| L::set(&mut block.packs[column as usize], lane, 1));
            block.mark(row.columns);
            block.mark(row.unit.as_slice());
        }
    }

    /// Puts a random combination of some rows in each lane of a zero block.
    fn load_combinations<'r, F: Field>(
        &self,
        field: &F,
        block: &mut Block<L>,
        rows: impl Iterator<Item = &'r Row<'r, F>>,
        seed: usize,
    ) {
        let mut random = ChaCha8Rng::seed_from_u64(seed as u64);
        for row in rows {
            let mut pack = L::ZERO;
            (0..L::COUNT).for_each(|lane| {
                L::set(&mut pack, lane, random.random_range(0..field.characteristic() as u32))
            });
            self.subtract(field, block, &pack, *row);
            self.instructions.subtract(
                &self.lanes,
                &mut block.packs,
                &pack,
                row.unit.into_iter().map(|column| (column, 1)),
            );
            block.mark(row.unit.as_slice());
        }
    }

    /// Clears each column that has a reducer, from the top down, and shows what it held.
    fn eliminate<'t, F: Field>(
        &self,
        field: &F,
        block: &mut Block<L>,
        tail_of: impl Fn(usize) -> Option<Row<'t, F>>,
        mut quotient: impl FnMut(usize, &L::Pack),
    ) {
        let mut end = block.packs.len();
        while let Some(column) = block.marked_below(end) {
            end = column;
            if !block.is_zero(column)
                && let Some(tail) = tail_of(column)
            {
                let pack = block.take(column);
                self.subtract(field, block, &pack, tail);
                quotient(column, &pack);
            }
        }
    }

    /// Empties a block, which is zero outside `free`, into new rows. Gives the lanes that they came from.
    fn extract_rows<F: Field>(
        &self,
        field: &F,
        block: &mut Block<L>,
        free: &[u32],
        found: &mut Found<F>,
    ) -> Vec<usize> {
        // Other blocks have found rows since this one was reduced.
        let mut support = Vec::new();
        for &column in free.iter().rev() {
            if !block.is_zero(column as usize) {
                match found.tail(column as usize) {
                    Some(tail) => {
                        let pack = block.take(column as usize);
                        self.subtract(field, block, &pack, tail);
                    }
                    None => support.push(column),
                }
            }
        }
        support.reverse();

        let mut lanes = Vec::new();
        for (at, &column) in support.iter().enumerate().rev() {
            let pack = block.packs[column as usize];
            if L::is_zero(&pack) {
                continue;
            }
            let mut first = None;
            self.lanes
                .for_each_nonzero(&pack, |lane, residue| first = first.or(Some((lane, residue))));
            if let Some((lane, residue)) = first {
                let inverse = field.inverse(&field.integer(residue.into())).unwrap_or(field.one());
                let entries = support[..=at]
                    .iter()
                    .map(|&other| (other, self.lanes.get(&block.packs[other as usize], lane)));
                let entries = entries.filter(|&(_, residue)| residue != 0);
                let row = entries.map(|(other, residue)| {
                    (other, field.mul(&field.integer(residue.into()), &inverse))
                });
                found.by_pivot[column as usize] = Some(found.rows.len() as u32);
                let row: OwnedRow<F> = row.collect();
                found.entries += row.columns.len();
                found.rows.push(row);
                lanes.push(lane);
            }
            block.take(column as usize);
            if let Some(tail) = found.tail(column as usize) {
                self.subtract(field, block, &pack, tail);
            }
        }
        block.reset();
        lanes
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
        let mut results = vec![OwnedRow::default(); rows.len()];
        // Threads draw blocks from one queue, so that each needs only one workspace.
        let queue = std::sync::Mutex::new(rows.chunks(L::COUNT).zip(results.chunks_mut(L::COUNT)));
        let next = || queue.lock().ok()?.next();
        let workers = parallel::thread_count().min(rows.len().div_ceil(L::COUNT));
        parallel::try_map(workers, |_| {
            let mut block = Block::<L>::zero(by.tails.len(), rows.len() > workers * L::COUNT);
            while let Some((rows, results)) = next() {
                control.check()?;
                Self::load(field, &mut block, rows);
                let mut record = |column: usize, pack: &L::Pack| {
                    self.lanes.for_each_nonzero(pack, |lane, residue| {
                        results[lane].columns.push(column as u32);
                        results[lane].values.push(field.integer(residue.into()));
                    });
                };
                if keep == Keep::Quotient {
                    self.eliminate(field, &mut block, |column| by.tails[column], &mut record);
                } else {
                    self.eliminate(field, &mut block, |column| by.tails[column], |_, _| {});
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
                for result in results {
                    result.columns.reverse();
                    result.values.reverse();
                }
            }
            Ok::<_, Stopped>(())
        })?;
        Ok(results)
    }

    fn triangulate(
        &self,
        by: &Reducers<'_, F>,
        rows: &[Row<'_, F>],
        randomized: bool,
        control: &Control,
    ) -> Result<Echelon<F>, Stopped> {
        let field = by.field;
        let width = by.tails.len();
        // So many combinations must give nothing new.
        let witnesses = 64usize.div_ceil(field.characteristic().ilog2() as usize);
        let randomized = randomized && rows.len() > 2 * L::COUNT && witnesses <= L::COUNT / 2;
        let free: Vec<u32> =
            (0..width as u32).filter(|&column| by.tails[column as usize].is_none()).collect();
        let mut found = Found { rows: Vec::new(), by_pivot: vec![None; width], entries: 0 };
        let mut independent = Vec::new();
        let workers = parallel::thread_count().min(rows.len().div_ceil(L::COUNT));
        let stride = rows.len() / (SAMPLE_BLOCKS * L::COUNT);
        let combining = if stride >= 4 { Load::Sample } else { Load::All };
        // Combining sparse rows would fill in what stays sparse by itself.
        let is_dense = by.mean_length(rows) * SPARSE_ROWS >= free.len();
        let mut load = if randomized && is_dense { combining } else { Load::Next };
        let is_sparse = load == Load::Next && rows.len() > workers * L::COUNT;
        let mut blocks = parallel::map(workers, |_| Block::<L>::zero(width, is_sparse));

        // The rows before `first` have been reduced as they are.
        let mut first = 0;
        let mut seed = 0;
        while first < rows.len() && found.rows.len() < free.len() {
            let start = |block: usize| rows.len().min(first + block * L::COUNT);
            parallel::try_map_items(blocks.iter_mut().enumerate(), |(i, block)| {
                control.check()?;
                let step = if load == Load::Sample { stride } else { 1 };
                let sample = rows[first..].iter().skip((seed + i) % step).step_by(step);
                match load {
                    Load::Next => Self::load(field, block, &rows[start(i)..start(i + 1)]),
                    _ => self.load_combinations(field, block, sample, seed + i),
                }
                let tail_of = |column: usize| by.tails[column].or_else(|| found.tail(column));
                self.eliminate(field, block, tail_of, |_, _| {});
                Ok::<_, Stopped>(())
            })?;
            seed += workers;

            let mut is_exhausted = false;
            for (i, block) in blocks.iter_mut().enumerate() {
                let lanes = self.extract_rows(field, block, &free, &mut found);
                independent.extend(lanes.iter().map(|lane| start(i) + lane));
                is_exhausted |= lanes.len() + witnesses <= L::COUNT;
            }
            match load {
                Load::Next => {
                    first = start(workers);
                    let fills_in =
                        found.entries * SPARSE_REMAINDERS > found.rows.len() * free.len();
                    load = if randomized && fills_in { combining } else { load };
                }
                Load::Sample if is_exhausted => load = Load::All,
                Load::All if is_exhausted => break,
                Load::Sample | Load::All => {}
            }
        }
        independent.sort_unstable();
        Ok(Echelon { rows: found.rows, independent: Some(independent).filter(|_| !randomized) })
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
