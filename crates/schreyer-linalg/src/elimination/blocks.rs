//! Elimination on blocks of dense rows that are stored column by column, so that each entry of a
//! reducer is read once for the whole block and updates it with a few vector instructions.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer_control::{Control, Stopped};
use schreyer_rings::Field;

use super::dispatch::Instructions;
use super::lanes::Lanes;
use super::{Echelon, Keep, Method, OwnedRow, Reducers, Row};
use crate::parallel;

pub(super) struct Blocks<L> {
    pub(super) lanes: L,
    pub(super) instructions: Instructions,
}

/// The rows found so far.
struct Found<F: Field> {
    rows: Vec<OwnedRow<F>>,
    by_pivot: Vec<Option<u32>>,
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
    fn subtract<F: Field>(
        &self,
        field: &F,
        block: &mut [L::Pack],
        pack: &L::Pack,
        row: Row<'_, F>,
    ) {
        let entries = row.entries().map(|(column, value)| (column, field.residue(value) as u32));
        self.instructions.subtract(&self.lanes, block, pack, entries);
    }

    /// Puts a row in each lane of a zero block.
    fn load<F: Field>(field: &F, block: &mut [L::Pack], rows: &[Row<'_, F>]) {
        for (lane, row) in rows.iter().enumerate() {
            row.entries().for_each(|(column, value)| {
                L::set(&mut block[column as usize], lane, field.residue(value) as u32)
            });
            row.unit.into_iter().for_each(|column| L::set(&mut block[column as usize], lane, 1));
        }
    }

    /// Puts a random combination of all rows in each lane of a zero block.
    fn load_combinations<F: Field>(
        &self,
        field: &F,
        block: &mut [L::Pack],
        rows: &[Row<'_, F>],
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
                block,
                &pack,
                row.unit.into_iter().map(|column| (column, 1)),
            );
        }
    }

    /// Clears each column that has a reducer, from the top down, and shows what it held.
    fn eliminate<'t, F: Field>(
        &self,
        field: &F,
        block: &mut [L::Pack],
        tail_of: impl Fn(usize) -> Option<Row<'t, F>>,
        mut quotient: impl FnMut(usize, &L::Pack),
    ) {
        for column in (0..block.len()).rev() {
            if !L::is_zero(&block[column])
                && let Some(tail) = tail_of(column)
            {
                let pack = std::mem::replace(&mut block[column], L::ZERO);
                self.subtract(field, block, &pack, tail);
                quotient(column, &pack);
            }
        }
    }

    /// Empties a block, which is zero outside `free`, into new rows. Gives the lanes that they came from.
    fn extract_rows<F: Field>(
        &self,
        field: &F,
        block: &mut [L::Pack],
        free: &[u32],
        found: &mut Found<F>,
    ) -> Vec<usize> {
        let mut lanes = Vec::new();
        for (at, &column) in free.iter().enumerate().rev() {
            let pack = block[column as usize];
            if L::is_zero(&pack) {
                continue;
            }
            let mut first = None;
            self.lanes
                .for_each_nonzero(&pack, |lane, residue| first = first.or(Some((lane, residue))));
            if let (None, Some((lane, residue))) = (found.by_pivot[column as usize], first) {
                let inverse = field.inverse(&field.integer(residue.into())).unwrap_or(field.one());
                let entries = free[..=at]
                    .iter()
                    .map(|&other| (other, self.lanes.get(&block[other as usize], lane)));
                let entries = entries.filter(|&(_, residue)| residue != 0);
                let row = entries.map(|(other, residue)| {
                    (other, field.mul(&field.integer(residue.into()), &inverse))
                });
                found.by_pivot[column as usize] = Some(found.rows.len() as u32);
                found.rows.push(row.collect());
                lanes.push(lane);
            }
            block[column as usize] = L::ZERO;
            if let Some(tail) = found.tail(column as usize).filter(|_| first.is_some()) {
                self.subtract(field, block, &pack, tail);
            }
        }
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
            let mut block = Vec::new();
            while let Some((rows, results)) = next() {
                control.check()?;
                block.resize(by.tails.len(), L::ZERO);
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
                    for (column, pack) in
                        block.iter_mut().enumerate().rev().filter(|(_, pack)| !L::is_zero(pack))
                    {
                        if keep == Keep::Remainder {
                            record(column, pack);
                        }
                        *pack = L::ZERO;
                    }
                }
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
        let mut found = Found { rows: Vec::new(), by_pivot: vec![None; width] };
        let mut independent = Vec::new();
        let mut blocks =
            vec![Vec::new(); parallel::thread_count().min(rows.len().div_ceil(L::COUNT))];

        let mut first = 0;
        let mut is_done = rows.is_empty();
        while !is_done && found.rows.len() < free.len() {
            let start = |block: usize| first + block * L::COUNT;
            parallel::try_map_items(blocks.iter_mut().enumerate(), |(i, block)| {
                control.check()?;
                block.resize(width, L::ZERO);
                if randomized {
                    self.load_combinations(field, block, rows, start(i));
                } else {
                    Self::load(
                        field,
                        block,
                        &rows[start(i).min(rows.len())..start(i + 1).min(rows.len())],
                    );
                }
                self.eliminate(
                    field,
                    block,
                    |column| by.tails[column].or_else(|| found.tail(column)),
                    |_, _| {},
                );
                Ok::<_, Stopped>(())
            })?;
            for (i, block) in blocks.iter_mut().enumerate() {
                let lanes = self.extract_rows(field, block, &free, &mut found);
                independent.extend(lanes.iter().map(|lane| start(i) + lane));
                is_done |= if randomized {
                    lanes.len() + witnesses <= L::COUNT
                } else {
                    start(i + 1) >= rows.len()
                };
            }
            first = start(blocks.len());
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
