//! Distances between modules whose field is chosen at run time.

use schreyer_control::Control;
use schreyer_control::fault_injection::corrupt;
use schreyer_invariants::distance::MatchingDistance;
use schreyer_invariants::sliced::SlicedWasserstein;
use schreyer_invariants::window::{Extent, Window};
use schreyer_linalg::parallel;
use schreyer_persistence::{HilbertFunction, Module};
use schreyer_rings::Field;

use super::any_field::{AnyModule, over_any_field, over_one_field};
use super::invariants::PersistenceModule;
use crate::error::{Error, Fault, unsupported};
use crate::results::{Distance, Distances};

impl PersistenceModule {
    /// The matching distance to a module with the same field and number of parameters. The search
    /// stops when the upper bound is at most `1 + tolerance` times the distance found.
    pub fn distance(
        &self,
        other: &Self,
        tolerance: f64,
        control: &Control,
    ) -> Result<Distance, Error> {
        let verify = self.verify || other.verify;
        self.named_with(other, || {
            over_one_field!(&self.module, &other.module, |a, b| distance(
                [a, b],
                tolerance,
                verify,
                control
            ))
        })
    }

    /// The distance of each pair of some modules. The pairs are taken in parallel.
    pub fn distances(
        modules: &[Self],
        tolerance: f64,
        control: &Control,
    ) -> Result<Distances, Error> {
        // A module that does not fit the others is named before any search is begun.
        for other in modules.iter().skip(1) {
            modules[0].named_with(other, || {
                over_one_field!(&modules[0].module, &other.module, |_first, _second| Ok(()))
            })?;
        }
        let count = modules.len();
        let phase = control.phase("distances", Some(count * count.saturating_sub(1) / 2));
        let below_diagonal = parallel::try_map(count, |row| {
            parallel::try_map(row, |column| {
                let found = modules[column].distance(&modules[row], tolerance, control)?;
                phase.advance(1)?;
                Ok::<_, Error>([found.distance, found.upper])
            })
        })?;
        let symmetric = |part: usize| {
            let entry = |row: usize, column: usize| {
                below_diagonal[row.max(column)]
                    .get(row.min(column))
                    .map_or(0.0, |found| found[part])
            };
            (0..count).map(|row| (0..count).map(|column| entry(row, column)).collect()).collect()
        };
        let names = modules.iter().map(|module| module.name.clone()).collect();
        Ok(Distances { names, distances: symmetric(0), upper: symmetric(1) })
    }

    /// The [sliced Wasserstein distance](SlicedWasserstein) between the Hilbert signed measures of each
    /// pair of some modules, in the box that a window gives for all of them. No search is involved, so the
    /// upper bounds are the distances themselves.
    pub fn sliced_wasserstein_distances(
        modules: &[Self],
        window: &Window,
        directions: usize,
        control: &Control,
    ) -> Result<Distances, Error> {
        let [first, ..] = modules else { return unsupported("there are no modules") };
        let tables = parallel::try_map(modules.len(), |index| {
            first.named_with(&modules[index], || {
                Some(over_any_field!(&modules[index].module, |module| {
                    module
                        .betti_table(control)
                        .map(|table| (table, module.grid()))
                        .map_err(Fault::from)
                }))
            })
        })?;
        let distances = first.named(|| {
            let each = tables.iter().map(|(table, grid)| (table, *grid));
            let extent = Extent::of_tables(window, first.parameters(), each.clone())?;
            let metric = SlicedWasserstein::new(extent.ranges_without_margin(), directions)?;
            let measures = each.map(|(table, grid)| {
                metric.measure(HilbertFunction::new(table, grid).signed_measure())
            });
            Ok(metric.distances(&measures.collect::<Result<Vec<_>, _>>()?, None, control)?)
        })?;
        let names = modules.iter().map(|module| module.name.clone()).collect();
        Ok(Distances { names, upper: distances.clone(), distances })
    }
}

fn distance<F: Field>(
    [first, second]: [&Module<F>; 2],
    tolerance: f64,
    verify: bool,
    control: &Control,
) -> Result<Distance, Fault> {
    let found = MatchingDistance::new(first, second, tolerance, control)?;
    let found = corrupt("distance", found, |found| found.distance /= 2.0);
    if verify {
        found.verify(first, second, control)?;
    }
    Ok(Distance(found))
}
