//! What follows from the rank invariant: many ranks, signed barcodes and landscapes.

use std::borrow::Cow;

use schreyer_control::Control;
use schreyer_control::fault_injection::corrupt;
use schreyer_invariants::landscape::{Landscape, grid_with_few_diagonals};
use schreyer_invariants::signed::{Shape, SignedBarcode};
use schreyer_persistence::{Grid, Module, verify_rank};
use schreyer_rings::Field;

use super::any_field::{AnyModule, KnownField, over_any_field};
use super::invariants::PersistenceModule;
use crate::error::{Error, Fault};
use crate::results::{Landscapes, SignedBars};

impl PersistenceModule {
    /// The rank of the map from the first grade of each pair to the second. The pairs are taken in
    /// parallel.
    pub fn ranks(&self, pairs: &[[Vec<f64>; 2]], control: &Control) -> Result<Vec<usize>, Error> {
        self.named(|| {
            over_any_field!(&self.module, |module| {
                let ranks = for_engine("ranks", module).ranks(pairs, control)?;
                for ([from, to], &rank) in pairs.iter().zip(&ranks).filter(|_| self.verify) {
                    verify_rank(module.presentation(), module.grid(), from, to, rank, control)?;
                }
                Ok(ranks)
            })
        })
    }

    /// The rank invariant as a signed sum of rectangles or of hooks.
    pub fn signed_bars(&self, shape: Shape, control: &Control) -> Result<SignedBars, Error> {
        self.named(|| signed_bars_of(&self.module, shape, self.verify, control).map(SignedBars))
    }

    /// The first levels of the landscape at some grades.
    pub fn landscape(
        &self,
        grades: &[Vec<f64>],
        levels: usize,
        control: &Control,
    ) -> Result<Landscapes, Error> {
        let landscape = self.named(|| {
            Ok(over_any_field!(&self.module, |module| {
                Landscape::at(&for_engine("landscape", module), grades, levels, control)
            })?)
        })?;
        self.verified(landscape, control)
    }

    /// The first levels of the landscape at each grade of a grid. The last axis varies fastest.
    pub fn landscape_on_grid(
        &self,
        grid: &Grid,
        levels: usize,
        control: &Control,
    ) -> Result<Landscapes, Error> {
        let landscape = self.named(|| {
            Ok(over_any_field!(&self.module, |module| {
                Landscape::on_grid(&for_engine("landscape", module), grid, levels, control)
            })?)
        })?;
        self.verified(landscape, control)
    }

    /// The module with each axis multiplied by a positive factor. Landscapes and distances weigh all
    /// axes alike, so they need this where the units differ.
    pub fn scaled(&self, factors: &[f64], control: &Control) -> Result<Self, Error> {
        let module = self.named(|| {
            over_any_field!(&self.module, |module| {
                KnownField::any_module(module.scaled(factors, control)?)
            })
        })?;
        let origin = self.origin.as_ref().map(|origin| origin.scaled(factors));
        Ok(Self { name: self.name.clone(), module, verify: self.verify, origin })
    }

    /// The least and the greatest value on each axis in the minimal presentation, or `None` for the
    /// zero module.
    pub fn ranges(&self) -> Option<Vec<[f64; 2]>> {
        let grid = over_any_field!(&self.module, |module| module.grid());
        let range = |axis: usize| Some([*grid.axis(axis).first()?, *grid.axis(axis).last()?]);
        (0..grid.parameters()).map(range).collect()
    }

    /// A [grid for landscapes](grid_with_few_diagonals) that covers the [ranges](Self::ranges).
    pub fn landscape_grid(&self, size: usize) -> Result<Grid, Error> {
        let ranges = self.ranges().unwrap_or_else(|| vec![[0.0; 2]; self.parameters()]);
        self.named(|| Ok(grid_with_few_diagonals(&ranges, size)?))
    }

    fn verified(&self, landscape: Landscape, control: &Control) -> Result<Landscapes, Error> {
        if self.verify {
            self.named(|| {
                Ok(over_any_field!(&self.module, |module| landscape.verify(module, control))?)
            })?;
        }
        Ok(Landscapes(landscape))
    }
}

pub(super) fn signed_bars_of(
    module: &AnyModule,
    shape: Shape,
    verify: bool,
    control: &Control,
) -> Result<SignedBarcode, Fault> {
    over_any_field!(module, |module| {
        let bars = SignedBarcode::new(&for_engine("signed", module), shape, control)?;
        if verify {
            bars.verify(module, control)?;
        }
        Ok(bars)
    })
}

/// The module that an invariant is taken of. To corrupt the result, it is doubled.
fn for_engine<'a, F: Field>(kind: &str, module: &'a Module<F>) -> Cow<'a, Module<F>> {
    corrupt(kind, Cow::Borrowed(module), |given| {
        if let Ok(doubled) = module.direct_sum(module) {
            *given = Cow::Owned(doubled);
        }
    })
}
