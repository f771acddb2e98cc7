//! Distances between modules whose field is chosen at run time.

use schreyer_control::Control;
use schreyer_control::fault_injection::corrupt;
use schreyer_invariants::distance::{MatchingDistance, Tolerance};
use schreyer_invariants::sliced::SlicedWasserstein;
use schreyer_invariants::window::{Extent, Window};
use schreyer_linalg::parallel;
use schreyer_persistence::{HilbertFunction, Module};
use schreyer_rings::Field;

use super::any_field::{AnyModule, KnownField, over_any_field, over_one_field};
use super::invariants::PersistenceModule;
use crate::error::{Error, Fault, unsupported};
use crate::results::{Distance, Distances};

impl PersistenceModule {
    /// [`distance_within`](Self::distance_within) a relative tolerance.
    pub fn distance(
        &self,
        other: &Self,
        tolerance: f64,
        control: &Control,
    ) -> Result<Distance, Error> {
        self.distance_within(other, tolerance.into(), control)
    }

    /// The matching distance to a module with the same field and number of parameters. The search
    /// stops when the upper bound is within the tolerance of the distance found.
    pub fn distance_within(
        &self,
        other: &Self,
        tolerance: Tolerance,
        control: &Control,
    ) -> Result<Distance, Error> {
        let verify = self.verify || other.verify;
        let origins = self.origin.as_ref().zip(other.origin.as_ref());
        let upper = origins.and_then(|(a, b)| a.distance_bound(b)).unwrap_or(f64::INFINITY);
        self.named_with(other, || {
            over_one_field!(&self.module, &other.module, |a, b| distance(
                [a, b],
                upper,
                tolerance,
                verify,
                control
            ))
        })
    }

    /// The same module, [prepared](MatchingDistance::prepare) to be compared with many others. One whose results
    /// are verified stays as it is.
    pub fn prepared_for_distances(&self, control: &Control) -> Result<Self, Error> {
        fn prepared<F: KnownField>(
            module: &Module<F>,
            control: &Control,
        ) -> Result<AnyModule, Fault> {
            F::any_module(MatchingDistance::prepare(module, control)?)
        }
        if self.verify {
            return Ok(self.clone());
        }
        let module =
            self.named(|| over_any_field!(&self.module, |module| prepared(module, control)))?;
        Ok(Self { name: self.name.clone(), module, verify: false, origin: self.origin.clone() })
    }

    /// [`distances_within`](Self::distances_within) a relative tolerance.
    pub fn distances(
        modules: &[Self],
        tolerance: f64,
        control: &Control,
    ) -> Result<Distances, Error> {
        Self::distances_within(modules, tolerance.into(), control)
    }

    /// The distance of each pair of some modules. The pairs are taken in parallel.
    pub fn distances_within(
        modules: &[Self],
        tolerance: Tolerance,
        control: &Control,
    ) -> Result<Distances, Error> {
        // A module that does not fit the others is named before any search is begun.
        for other in modules.iter().skip(1) {
            modules[0].named_with(other, || {
                over_one_field!(&modules[0].module, &other.module, |_first, _second| Ok(()))
            })?;
        }
        let count = modules.len();
        let control = &if count > 2 { control.without_partial_results() } else { control.clone() };
        let prepare = |module: &Self| {
            if count > 4 { module.prepared_for_distances(control) } else { Ok(module.clone()) }
        };
        let modules = parallel::try_map(count, |index| prepare(&modules[index]))?;
        let phase = control.phase("distances", Some(count * count.saturating_sub(1) / 2));
        let below_diagonal = parallel::try_map(count, |row| {
            parallel::try_map(row, |column| {
                let found = modules[column].distance_within(&modules[row], tolerance, control)?;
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
    upper: f64,
    tolerance: Tolerance,
    verify: bool,
    control: &Control,
) -> Result<Distance, Fault> {
    let found = MatchingDistance::below(first, second, upper, tolerance, control)?;
    let found = corrupt("distance", found, |found| found.distance /= 2.0);
    if verify {
        found.verify(first, second, control)?;
    }
    Ok(Distance(found))
}
