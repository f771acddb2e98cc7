//! From any graded resolution to a minimal one.

use schreyer_control::Control;
use schreyer_groebner::engine::F4;
use schreyer_linalg::elimination::{OwnedRow, Reducers};
use schreyer_linalg::parallel;
use schreyer_linalg::sorting::{sort_by, sorted_indices};
use schreyer_poly::packed::{Layout, Packed, Packing};
use schreyer_poly::{Error, FreeComplex, FreeModule, Matrix};
use schreyer_rings::Field;

use crate::packed::{LAST_POSITION, check_rank, unpack, with_room_for_blocks};
use crate::{Options, Resolution};

/// Cancels all unit entries of a graded complex (Grimpen, Orth and Stefanou, Lemma 5.2 and
/// Remark 5.3). What is left of a resolution is minimal. Maps past the length in `options` serve
/// only to cancel.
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
            let column = |level: usize, j: usize| {
                let mut packed = Packed::zero();
                for term in maps[level - 1].columns()[j].terms() {
                    let mut monomial = layout.pack(term.exponents, 0)?;
                    layout.set_tie(&mut monomial, term.position);
                    packed.push(&monomial, term.coefficient.clone());
                }
                Ok(packed)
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

/// A graded complex whose columns are packed on demand, with their terms in any order.
pub(crate) struct PackedComplex<'a, F: Field> {
    pub(crate) layout: &'a Layout,
    /// The modules, over the ring that the result is to have.
    pub(crate) modules: &'a [FreeModule<F>],
    /// For a level, what its basis vectors [count as](crate::packed), end to end.
    pub(crate) bases: &'a (dyn Fn(usize) -> &'a [u64] + Sync),
    /// For a level from 1 on, the image of a basis vector.
    pub(crate) column: &'a (dyn Fn(usize, usize) -> Result<Packed<F>, Error> + Sync),
}

/// A minimal complex, and how it was come by.
pub(crate) struct Pruned<F: Field> {
    pub(crate) resolution: Resolution<F>,
    /// For each map, the rows and the columns of the block of constants that was inverted.
    pub(crate) pivots: Vec<usize>,
}

/// The columns of one map: those of its invertible block of constants, by degree, and the others.
struct Cancelled<F: Field> {
    units: Vec<Vec<Packed<F>>>,
    columns: Vec<Packed<F>>,
    /// The rows of that block.
    is_cancelled: Vec<bool>,
    /// Its rows and then its columns, by number.
    pivots: Vec<usize>,
}

impl<F: Field> PackedComplex<'_, F> {
    /// The maps are taken from the last one down, so a column that its successor cancels is never
    /// touched.
    pub(crate) fn prune(&self, options: &Options) -> Result<Pruned<F>, Error> {
        let last = self.modules.len() - 1;
        let length = options.length.unwrap_or(usize::MAX);
        let phase = options.control.phase("pruning", Some(last));
        let mut kept: Vec<Vec<usize>> =
            self.modules.iter().map(|module| (0..module.rank()).collect()).collect();
        let mut blocks = Vec::new();
        for level in (1..=last).rev() {
            let (below, here) = kept.split_at_mut(level);
            blocks.push(self.cancel(
                level,
                &mut here[0],
                &mut below[level - 1],
                &options.control,
            )?);
        }
        let pivots = blocks.iter().flat_map(|block| &block.pivots).copied().collect();
        blocks.reverse();
        blocks.truncate(length);

        // Only now is it known which rows remain, and the others need not be reduced.
        let reduce = |(below, block): (usize, Cancelled<F>)| {
            let Cancelled { mut units, mut columns, is_cancelled, .. } = block;
            let mut engine = F4::new(
                self.modules[0].ring().coefficients(),
                self.layout,
                false,
                &options.control,
            );
            let mut is_needed = is_cancelled.clone();
            kept[below].iter().for_each(|&row| is_needed[row] = true);
            for Packed { words, coefficients } in units.iter_mut().flatten() {
                self.layout.retain(words, coefficients, |term, _| is_needed[self.layout.tie(term)]);
            }
            let mut reduced = Vec::new();
            for run in units {
                let stored: Vec<_> =
                    run.into_iter().filter_map(|column| engine.store(column)).collect();
                reduced.extend(engine.reduce(&stored, 0)?.0);
            }
            reduced.into_iter().for_each(|unit| engine.add_reducer(unit));

            // Terms in the rows that remain stay as they are, and meet the others when they are unpacked.
            let reducible = |Packed { words, coefficients }: &mut Packed<F>| {
                let mut part = Packed::zero();
                self.layout.retain(words, coefficients, |term, value| {
                    let row = self.layout.tie(term);
                    if is_cancelled[row] {
                        part.push(term, value.clone());
                    }
                    is_needed[row] && !is_cancelled[row]
                });
                part
            };
            let reduced = engine.normal_forms(columns.iter_mut().map(reducible).collect())?;
            for (column, part) in columns.iter_mut().zip(reduced) {
                column.words.extend(part.words);
                column.coefficients.extend(part.coefficients);
            }
            phase.advance(1)?;
            Ok::<_, Error>(columns)
        };
        let columns = parallel::try_map_items(blocks.into_iter().enumerate(), reduce)?;

        let module = |level: usize| {
            let whole = &self.modules[level];
            let kept = &kept[level];
            if kept.len() == whole.rank() {
                Ok(whole.clone())
            } else {
                FreeModule::with_degrees(whole.ring(), kept.iter().map(|&i| whole.degree(i)))
            }
        };
        let levels = (1..=last.min(length)).take_while(|&level| !kept[level].is_empty()).count();
        let modules: Vec<_> = (0..=levels).map(module).collect::<Result<_, _>>()?;
        let map = |level: usize| {
            let mut places = vec![None; self.modules[level - 1].rank()];
            kept[level - 1].iter().enumerate().for_each(|(place, &row)| places[row] = Some(place));
            unpack(
                self.layout,
                &modules[level - 1],
                (self.bases)(level - 1),
                &columns[level - 1],
                |row| places[row],
            )?
            .with_source(&modules[level])
        };
        let mut complex = FreeComplex::new(&modules[0]);
        let maps = parallel::try_map(levels, |below| map(below + 1))?;
        maps.into_iter().try_for_each(|map| complex.push(map))?;
        let resolution = Resolution { generators: kept.swap_remove(0), complex, is_minimal: true };
        Ok(Pruned { resolution, pivots })
    }

    /// Takes a largest invertible block of constants out of `columns` and `rows`.
    ///
    /// If positions of higher degree come first, a column with a constant leads with one. Columns
    /// with independent constants so lead in distinct positions, and are a Gröbner basis.
    fn cancel(
        &self,
        level: usize,
        columns: &mut Vec<usize>,
        rows: &mut Vec<usize>,
        control: &Control,
    ) -> Result<Cancelled<F>, Error> {
        let layout = self.layout;
        let field = self.modules[0].ring().coefficients();
        let [target, source] = [level - 1, level].map(|level| self.modules[level].weights().1);
        let mut distinct = target.clone();
        distinct.sort_unstable();
        distinct.dedup();
        let blocks: Vec<_> = target
            .iter()
            .map(|weight| distinct.partition_point(|other| other < weight) as u32)
            .collect();
        // The rows in the order of their basis vectors, so that an echelon form has the true leads.
        let mut bases = (self.bases)(level - 1)[..target.len() * layout.len()].to_vec();
        bases
            .chunks_exact_mut(layout.len())
            .enumerate()
            .for_each(|(row, base)| layout.set_tie(base, row));
        let base = |row: usize| &bases[row * layout.len()..][..layout.len()];
        let ascending = sorted_indices(target.len(), &|a, b| layout.compare(base(a), base(b)));
        let mut places = vec![0; target.len()];
        (0..).zip(&ascending).for_each(|(place, &row)| places[row] = place);
        let fetch = |&j: &usize| {
            let mut column = (self.column)(level, j)?;
            column
                .words
                .chunks_exact_mut(layout.len())
                .for_each(|term| layout.set_block(term, blocks[layout.tie(term)]));
            let entries =
                column.terms(layout).filter(|(term, _)| target[layout.tie(term)] == source[j]);
            let constants: OwnedRow<F> =
                entries.map(|(term, value)| (places[layout.tie(term)], value.clone())).collect();
            Ok((column, constants))
        };
        let fetched = parallel::try_map_blocks::<_, Error>(columns.len(), 1, &|block| {
            columns[block].iter().map(fetch).collect()
        })?;
        let (mut packed, constants): (Vec<_>, Vec<_>) = fetched.into_iter().unzip();
        let constants: Vec<_> = constants.iter().map(OwnedRow::as_row).collect();
        let echelon = Reducers::new(field, target.len()).echelon(&constants, false, control)?;
        let mut pivots = echelon.independent.unwrap_or_default();
        let mut others: Vec<_> =
            (0..columns.len()).filter(|i| pivots.binary_search(i).is_err()).collect();

        let degree = |i: &usize| source[columns[*i]];
        let mut take = |i: &usize| std::mem::replace(&mut packed[*i], Packed::zero());
        sort_by(&mut pivots, &|a, b| degree(a).cmp(&degree(b)));
        let units = pivots
            .chunk_by(|a, b| degree(a) == degree(b))
            .map(|run| run.iter().map(&mut take).collect())
            .collect();
        let rest = others.iter().map(&mut take).collect();
        let mut is_cancelled = vec![false; target.len()];
        echelon
            .rows
            .iter()
            .filter_map(|row| row.columns.last())
            .for_each(|&place| is_cancelled[ascending[place as usize]] = true);
        let pivot_rows = (0..target.len()).filter(|&row| is_cancelled[row]);
        let pivots = pivot_rows.chain(pivots.iter().map(|&i| columns[i])).collect();
        others.iter_mut().for_each(|i| *i = columns[*i]);
        *columns = others;
        rows.retain(|&row| !is_cancelled[row]);
        Ok(Cancelled { units, columns: rest, is_cancelled, pivots })
    }
}
