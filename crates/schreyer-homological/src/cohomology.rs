//! Local cohomology, and the cohomology of sheaves, by local duality.
//!
//! Let S have n variables whose degrees add up to σ. Then Hⁱ(M) in degree d, at the ideal of all variables,
//! is dual to Extⁿ⁻ⁱ(M, S) in degree −d − σ (Bruns and Herzog, *Cohen–Macaulay rings*, Theorem 3.6.19).
//! So its dimensions follow from the Hilbert series of the Ext modules, and those from the series of the
//! cokernels of the dual resolution. No kernel is needed, and for a Cohen–Macaulay module no map.

use std::ops::RangeInclusive;
use std::sync::Arc;

use schreyer_poly::{Error, HilbertSeries};

use crate::complex::onto_zero;
use crate::engine::Engine;
use crate::module::Module;
use crate::series::difference;
use crate::values::{FreeModule, no_columns};
use crate::view::ModuleView;

/// The dimensions of the local cohomology of a graded module at the ideal of all variables, and of the
/// cohomology of its sheaf. The module keeps what they are read from.
#[derive(Clone, Debug)]
pub struct LocalCohomology {
    /// The series of the module.
    series: HilbertSeries,
    /// The series of Extʲ(M, S), for j from 0 to the number of variables.
    ext: Arc<Vec<HilbertSeries>>,
}

impl LocalCohomology {
    /// The dimension of Hⁱ(M) in one degree.
    pub fn dimension(&self, index: usize, degree: &[i64]) -> Result<i64, Error> {
        if degree.len() != self.series.grading().rank() {
            return Err(Error::Mismatch("lengths of the degrees"));
        }
        let Some(series) = self.ext.iter().rev().nth(index) else { return Ok(0) };
        let sums = canonical_degree(&self.series);
        let dual = degree.iter().zip(sums).map(|(d, sum)| d.saturating_add(sum).saturating_neg());
        series.coefficient(&dual.collect::<Vec<_>>())
    }

    /// The depth: the first index at which the cohomology is not zero. `None` stands for the zero module.
    pub fn depth(&self) -> Option<usize> {
        (0..self.ext.len()).find(|&index| !self.vanishes(index))
    }

    /// The Krull dimension: the last index at which the cohomology is not zero.
    pub fn krull_dimension(&self) -> Option<usize> {
        (0..self.ext.len()).rfind(|&index| !self.vanishes(index))
    }

    /// Degrees around those where the table changes: from below the first generator to above the last degree
    /// of any Hⁱ(M). Only the first coordinate of a degree counts.
    pub fn degrees_of_interest(&self) -> RangeInclusive<i64> {
        let lowest = |series: &HilbertSeries| series.numerator().map(|(degree, _)| degree[0]).min();
        let sum = canonical_degree(&self.series).next().unwrap_or(0);
        let ends = self.ext.iter().filter_map(lowest).map(|first| -first - sum);
        let start = lowest(&self.series).unwrap_or(0);
        let (first, last) =
            ends.fold((start, start), |(first, last), end| (first.min(end), last.max(end)));
        first - 2..=last + 2
    }

    /// Whether Hⁱ(M) is zero in all degrees.
    pub fn vanishes(&self, index: usize) -> bool {
        self.ext.iter().rev().nth(index).is_none_or(|series| series.numerator().len() == 0)
    }

    /// The dimension of Hⁱ(F(k)), where F is the sheaf of the module on projective space. Degrees must be
    /// single numbers; if they are not all 1, the space is weighted.
    pub fn sheaf_dimension(&self, index: usize, twist: i64) -> Result<i64, Error> {
        if !matches!(self.series.grading().rows(), [row] if row.iter().all(|&degree| degree > 0)) {
            return Err(Error::Hypothesis(
                "the cohomology of a sheaf needs variables whose degrees are single positive numbers",
            ));
        }
        let higher = self.dimension(index.saturating_add(1), &[twist])?;
        if index > 0 {
            return Ok(higher);
        }
        // The sequence 0 → H⁰(M) → M → ⊕ H⁰(F(k)) → H¹(M) → 0 is exact.
        let own = self.series.coefficient(&[twist])? - self.dimension(0, &[twist])?;
        own.checked_add(higher).ok_or(Error::Limit("a dimension must be below 2^63"))
    }
}

/// σ, the sum of the degrees of the variables.
fn canonical_degree(series: &HilbertSeries) -> impl Iterator<Item = i64> {
    series.grading().rows().iter().map(|row| row.iter().copied().map(i64::from).sum())
}

impl ModuleView<'_> {
    /// The dimensions of the local cohomology. The module must be graded and over a field.
    pub fn local_cohomology(&self, engine: &Engine) -> Result<LocalCohomology, Error> {
        self.check_graded()?;
        let found = self.input("cohomology")?.to_module()?.local_cohomology(engine)?;
        if self.verify {
            self.to_module()?.verify_local_cohomology(&found, engine)?;
        }
        Ok(found)
    }
}

impl Module {
    /// The dimensions of the local cohomology. The module must be graded and over a field.
    pub fn local_cohomology(&self, engine: &Engine) -> Result<LocalCohomology, Error> {
        let module = self.restricted()?;
        let engine = &engine.for_step().with_length(None);
        let ext = module.cache.ext_series.get_or_compute(engine, || module.ext_series(engine))?;
        Ok(LocalCohomology { series: module.hilbert_series(engine)?, ext })
    }

    /// Proves the dimensions by another route: each Ext is the homology of the dual of a proved resolution,
    /// with proved syzygies and a proved Hilbert series.
    pub fn verify_local_cohomology(
        &self,
        found: &LocalCohomology,
        engine: &Engine,
    ) -> Result<(), Error> {
        let (module, engine) = (self.restricted()?, &engine.for_step().with_length(None));
        let ring = module.ring();
        module.verify_hilbert_series(&found.series, engine)?;
        let resolution = module.resolve(engine)?;
        module.verify_resolution(&resolution, engine)?;
        let mut maps = vec![onto_zero(resolution.complex.generators())?];
        maps.extend_from_slice(resolution.complex.differentials());
        maps.push(no_columns(resolution.complex.last())?);
        for (index, series) in found.ext.iter().enumerate() {
            let Some([incoming, outgoing]) = maps.get(index..index + 2) else {
                Error::require(
                    series.numerator().len() == 0,
                    "an Ext past the resolution is not zero",
                )?;
                continue;
            };
            let (incoming, outgoing) = (incoming.transpose()?, outgoing.transpose()?);
            let cycles = ring.syzygies(&outgoing, engine)?;
            ring.verify_syzygies(&cycles, &outgoing, &no_columns(outgoing.target())?, engine)?;
            Self::subquotient(ring, &cycles, &incoming)?.verify_hilbert_series(series, engine)?;
        }
        Ok(())
    }

    /// Hⁱ(M) as a module over the polynomial ring. If its length is infinite, the result is the submodule
    /// in the degrees from `lowest` on. Degrees must be single numbers.
    pub fn local_cohomology_module(
        &self,
        index: usize,
        lowest: i64,
        engine: &Engine,
    ) -> Result<Self, Error> {
        let module = self.restricted()?;
        let ring = module.ring();
        let count = ring.ambient().variable_count();
        let sum: Vec<_> = canonical_degree(&module.hilbert_series(engine)?).collect();
        let canonical = Self::free(ring, &FreeModule::with_degrees(ring.ambient(), [sum])?)?;
        let Some(dual_index) = count.checked_sub(index) else {
            return Self::free(ring, &FreeModule::new(ring.ambient(), 0)?);
        };
        let mut dual = module.ext(dual_index, &canonical, engine)?.prune(engine)?;
        if dual.dimension(engine)? > Some(0) {
            let above = dual.truncate(&[1_i64.saturating_sub(lowest)], engine)?;
            dual = dual.quotient(&above, engine)?;
        }
        // For a module of finite length, the last Ext is the dual over the field.
        dual.ext(count, &canonical, engine)?.prune(engine)
    }

    /// With Cⱼ for the cokernel of Fⱼ₋₁* → Fⱼ*, the series of Extʲ is that of Cⱼ + Cⱼ₊₁ − Fⱼ₊₁*.
    fn ext_series(&self, engine: &Engine) -> Result<Vec<HilbertSeries>, Error> {
        let grading = self.ring().ambient().grading();
        let count = self.ring().ambient().variable_count();
        let table = self.finite_betti_table(engine)?;
        let zero = HilbertSeries::zero(grading);
        let mut free = vec![zero.clone(); count + 2];
        for number in table.iter() {
            let degree: Vec<_> = number.degree.iter().map(|d| -d).collect();
            let rank = i64::try_from(number.count);
            let rank = rank.map_err(|_| Error::Limit("a Betti number must be below 2^63"))?;
            free[number.index].add_term(&degree, rank)?;
        }

        let codimension = count - self.dimension(engine)?.unwrap_or(0);
        let length = table.projective_dimension().unwrap_or(0);
        let phase = engine.control().phase("cohomology", Some(length.saturating_sub(codimension)));
        let mut cokernels = vec![free[0].clone()];
        for j in 1..=count + 1 {
            cokernels.push(if j > length {
                zero.clone()
            } else if j <= codimension {
                // Ext vanishes below the codimension, so the dual complex is exact there.
                difference(&free[j], &cokernels[j - 1])?
            } else {
                let map = self.resolution(engine)?.free_map(j as i64)?.transpose()?;
                let series = Self::cokernel(self.ring(), &map)?.hilbert_series(engine)?;
                phase.advance(1)?;
                series
            });
        }
        let ext =
            |j: usize| difference(&cokernels[j], &difference(&free[j + 1], &cokernels[j + 1])?);
        (0..=count).map(ext).collect()
    }
}
