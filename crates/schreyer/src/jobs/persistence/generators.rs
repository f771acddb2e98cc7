//! The cycles of generators: shortened, numbered as in the explicit complex, and written in rows.

use schreyer_linalg::{SparseMatrix, parallel};
use schreyer_persistence::{Chain, Cycle, FilteredComplex, Grid, Shortener, SimplicialChain};
use schreyer_poly::Error as Algebra;
use schreyer_poly::fine::GradedColumns;
use schreyer_rings::Ring;

use super::data::RawData;
use super::traced::Traced;
use crate::choice::ring::over_complex_ring;
use crate::error::Fault;
use crate::options::Options;
use crate::results::Resolution;

/// The cycles of the generators of one module: as columns, with a row for each cell of the input or of the
/// explicit complex of raw data; and in the rows of the data.
type GeneratorCycles<R> = (GradedColumns<R>, Vec<Cycle>);

impl RawData {
    pub(crate) fn resolve(&self, options: &Options) -> Result<Resolution, Fault> {
        fn with_explicit_cells<R: Ring>(
            _: &R,
            traced: &Traced,
            found: Resolution,
            options: &Options,
        ) -> Result<Resolution, Fault> {
            found.map_cycles::<R>(|cycles, grid| {
                Ok(traced.represent(&[(cycles, grid)], options)?.remove(0).0)
            })
        }
        let traced = Traced::of_data(self, options)?;
        let found = traced.jobs.resolve(options)?;
        over_complex_ring!(self.ring, |ring| with_explicit_cells(&ring, &traced, found, options))
    }
}

impl Traced {
    /// The final form of the cycles of some modules. Each comes with the grid of its grades. Canonical and
    /// verified cycles are left as they are, and all others are shortened.
    pub(super) fn represent<R: Ring>(
        &self,
        modules: &[(&GradedColumns<R>, &Grid)],
        options: &Options,
    ) -> Result<Vec<GeneratorCycles<R>>, Fault> {
        let complex: &FilteredComplex<R> =
            self.complex.typed().ok_or(Algebra::Mismatch("rings"))?;
        let ring = complex.ring();
        let mut generators = Vec::new();
        for (cycles, grid) in modules {
            generators.extend(
                cycles
                    .elements()
                    .map(|(grade, column)| (Vec::from_iter(grid.values(grade)), column)),
            );
        }
        let shortener =
            (!options.canonical && !options.verify).then(|| Shortener::new(complex, self.degree()));
        let phase = options.control.phase("shortening cycles", Some(generators.len()));
        let mut found = parallel::try_map(generators.len(), |index| {
            let (grade, column) = &generators[index];
            let mut cells: Chain<R> =
                column.iter().map(|(cell, value)| (cell, value.clone())).collect();
            if let Some(shortener) = &shortener {
                cells = self.shortened(complex, shortener, cells, grade);
            }
            phase.advance(1).map_err(Algebra::from)?;
            let by_rows = self.by_rows(complex, &cells, grade);
            Ok::<_, Fault>((cells, by_rows))
        })?;
        let explicit_count = self.number_explicitly::<R>(&mut found, options)?;

        let mut found = found.into_iter();
        let mut results = Vec::new();
        for (cycles, _) in modules {
            let mut scalars = SparseMatrix::new();
            let mut by_rows = Vec::new();
            for (cells, rows) in found.by_ref().take(cycles.len()) {
                by_rows.push(self.to_cycle(ring, &cells, rows));
                scalars.push_entries(ring, cells);
            }
            let rank = explicit_count.unwrap_or(cycles.rank());
            let columns = GradedColumns::from_parts(ring, rank, scalars, cycles.upsets().clone())?;
            results.push((columns, by_rows));
        }
        Ok(results)
    }

    /// A cycle with the same class at a grade, and with fewer cells if possible.
    pub(super) fn shortened<R: Ring>(
        &self,
        complex: &FilteredComplex<R>,
        shortener: &Shortener<'_, R>,
        cycle: Chain<R>,
        grade: &[f64],
    ) -> Chain<R> {
        let Some(cofaces) = complex.boundaries(self.degree() + 1) else { return cycle };
        let position = position_below(complex.grid(), grade);
        shortener
            .shorten(&cycle, &|coface| cofaces.upsets().get(coface as usize).contains(&position))
    }

    /// For a reduced Rips complex, replaces the cells by those of the explicit one, and counts those.
    fn number_explicitly<R: Ring>(
        &self,
        cycles: &mut [(Chain<R>, SimplicialChain<R>)],
        options: &Options,
    ) -> Result<Option<usize>, Fault> {
        let Some(rips) = self.reduced_rips() else { return Ok(None) };
        let simplices: Vec<&[u32]> =
            cycles.iter().flat_map(|(_, by_rows)| by_rows).map(|term| &term.0[..]).collect();
        let (indices, count) =
            rips.explicit_indices(self.degree(), &simplices, &options.control)?;
        let mut indices = indices.into_iter();
        for (cells, by_rows) in cycles {
            *cells = by_rows
                .iter()
                .zip(&mut indices)
                .map(|(term, index)| (index, term.1.clone()))
                .collect();
        }
        Ok(Some(count))
    }
}

/// The greatest position on a grid that is at most a grade. The edge of a bin need not be on the grid.
pub(super) fn position_below(grid: &Grid, grade: &[f64]) -> Vec<i32> {
    let position = |(axis, value): (usize, &f64)| {
        grid.axis(axis).partition_point(|known| known <= value) as i32 - 1
    };
    grade.iter().enumerate().map(position).collect()
}
