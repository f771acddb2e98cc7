//! Jobs on a filtered complex over the integers.

use std::sync::Arc;

use schreyer_persistence::{self as persistence, FilteredComplex};
use schreyer_rings::Integers;

use crate::bezout::{needs_a_field, no_betti_numbers};
use crate::filtered::{translate, unsupported};
use crate::graded::{Chains, Maps};
use crate::jobs::{Jobs, PolynomialJob};
use crate::{Betti, Complex, Error, Flange, Options, Polynomials, Resolution};

#[derive(Debug)]
pub(crate) struct Integral {
    pub(crate) name: String,
    pub(crate) complex: FilteredComplex<Integers>,
    /// The degree that is taken by default.
    pub(crate) degree: usize,
}

impl Integral {
    fn maps(&self, options: &Options) -> Result<Maps<Integers>, Error> {
        let (degree, wanted) =
            (options.degree.unwrap_or(self.degree), translate(&self.name, options)?);
        let resolve = |homology: persistence::Homology<'_, Integers>| {
            let resolution = homology.resolve_over_integers(&wanted)?;
            options
                .verify
                .then(|| homology.verify_over_integers(&resolution, &wanted))
                .transpose()
                .map(|_| resolution)
        };
        let mut resolution =
            self.complex.homology(degree).and_then(resolve).map_err(|error| self.blame(error))?;
        resolution.cycles.take_if(|_| !options.cycles);
        Ok(Maps { resolution, grid: self.complex.grid().clone(), degree })
    }

    fn blame(&self, error: persistence::Error) -> Error {
        Error::Homology { name: self.name.clone(), error }
    }
}

impl Jobs for Integral {
    fn parameters(&self) -> usize {
        self.complex.grid().parameters()
    }

    fn betti(&self, _: &Options) -> Result<Betti, Error> {
        Err(no_betti_numbers(&self.name, &Integers))
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        Ok(Resolution { betti: None, notes: Vec::new(), maps: Arc::new(self.maps(options)?) })
    }

    fn minimized(&self, options: &Options) -> Result<Option<Arc<dyn Jobs>>, Error> {
        let Maps { resolution, grid, .. } = self.maps(&options.clone().with_length(1))?;
        let presentation =
            resolution.complex.presentation().map_err(|error| self.blame(error.into()))?;
        let complex = FilteredComplex::of_presentation_on(&presentation, &grid)
            .map_err(|error| self.blame(error))?;
        Ok(Some(Arc::new(Self { name: self.name.clone(), complex, degree: 0 })))
    }

    fn flange(&self, _: &Options) -> Result<Flange, Error> {
        Err(needs_a_field(&self.name, "a flange", &Integers))
    }

    fn complex(&self, options: &Options, is_reduced: bool) -> Result<Complex, Error> {
        let degree = options.degree.unwrap_or(self.degree);
        Ok(Complex(Arc::new(Chains { complex: self.complex.clone(), degree, is_reduced })))
    }

    fn polynomials(&self, _: PolynomialJob<'_>, _: &Options) -> Result<Polynomials, Error> {
        Err(unsupported(&self.name, "this command"))
    }
}
