//! The bars on some lines, with their cycles and their sources.

use schreyer_control::Control;
use schreyer_control::fault_injection::corrupt;
use schreyer_formats::invariants::BarDetails;
use schreyer_linalg::parallel;
use schreyer_persistence::{
    Bar, CellSource, Chain, FilteredComplex, Line, LineHomology, RowSource, verify_cycles,
};
use schreyer_poly::Error as Algebra;
use schreyer_rings::Field;

use super::traced::{Traced, over_traced_field};
use crate::error::Fault;
use crate::options::{BarOptions, Options};
use crate::results::Barcodes;

/// The result on one line, before its sources have become rows.
struct Slice {
    bars: Vec<Bar>,
    details: BarDetails,
    sources: Vec<(CellSource, Option<CellSource>)>,
}

impl Traced {
    /// The barcodes, from the complex itself. Under `verify` the bars are compared with those of the
    /// verified module, and each cycle is proved.
    pub(crate) fn barcodes(
        &self,
        lines: &[Line],
        wanted: &BarOptions,
        options: &Options,
    ) -> Result<Barcodes, Fault> {
        let control = &options.control;
        let phase = control.phase("barcodes", Some(lines.len()));
        let mut slices = parallel::try_map(lines.len(), |index| {
            let slice = over_traced_field!(self, |complex| self.slice(
                complex,
                &lines[index],
                wanted,
                options
            ));
            phase.advance(1).map_err(Algebra::from)?;
            slice
        })?;
        if wanted.sources {
            self.add_sources(&mut slices, control)?;
        }
        let (bars, details): (Vec<_>, _) =
            slices.into_iter().map(|slice| (slice.bars, slice.details)).unzip();
        Ok(Barcodes(lines.iter().cloned().zip(bars).collect(), details))
    }

    fn slice<F: Field>(
        &self,
        complex: &FilteredComplex<F>,
        line: &Line,
        wanted: &BarOptions,
        options: &Options,
    ) -> Result<Slice, Fault> {
        let control = &options.control;
        let homology = LineHomology::new(complex, self.degree(), line, control)?;
        let chosen = Bar::longest(homology.bars(), wanted.top.unwrap_or(usize::MAX));
        let bars: Vec<Bar> = chosen.iter().map(|&bar| homology.bars()[bar]).collect();
        let mut slice = Slice { bars, details: BarDetails::default(), sources: Vec::new() };
        if wanted.sources {
            slice.sources = chosen.iter().map(|&bar| homology.sources(bar)).collect();
        }
        if wanted.cycles {
            let drop_a_cell =
                |cycles: &mut Vec<Chain<F>>| cycles.iter_mut().for_each(|cycle| drop(cycle.pop()));
            let cycles = corrupt("cycles", homology.cycles(&chosen, control)?, drop_a_cell);
            if options.verify {
                verify_cycles(complex, self.degree(), line, &slice.bars, &cycles, control)?;
            }
            slice.details.cycles = Some(parallel::try_map(chosen.len(), |index| {
                control.check().map_err(Algebra::from)?;
                let by_rows =
                    self.by_rows(complex, &cycles[index], &homology.birth_grade(chosen[index]));
                Ok::<_, Fault>(self.to_cycle(complex.ring(), &cycles[index], by_rows))
            })?);
        }
        Ok(slice)
    }

    /// The rows are found for all lines at once, since that may need a search for neighbours.
    fn add_sources(&self, slices: &mut [Slice], control: &Control) -> Result<(), Fault> {
        let ends = slices.iter().flat_map(|slice| &slice.sources);
        let cells: Vec<CellSource> =
            ends.flat_map(|(birth, death)| [birth].into_iter().chain(death)).cloned().collect();
        let mut rows = self.source_rows(&cells, control)?.into_iter();
        let mut next =
            |cell: &CellSource| RowSource::new(cell.axis, rows.next().unwrap_or_default());
        for slice in slices {
            let sources = slice
                .sources
                .iter()
                .map(|(birth, death)| (next(birth), death.as_ref().map(&mut next)));
            slice.details.sources = Some(sources.collect());
        }
        Ok(())
    }
}
