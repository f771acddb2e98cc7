//! Jobs on raw data. The complex is built for the degree that a job asks for.

use std::borrow::Cow;
use std::sync::Arc;

use schreyer_filtrations::{Filtration, Image, Rips};
use schreyer_persistence::FilteredComplex;
use schreyer_rings::{F2, Field, Fp, Integers, Rationals, Ring};

use crate::filtered::{Filtered, Given};
use crate::integral::Integral;
use crate::jobs::{Jobs, PolynomialJob};
use crate::persistence_module::Presented;
use crate::{Betti, Coefficients, Complex, Error, Flange, Options, Polynomials, Resolution};

#[derive(Debug)]
pub(crate) enum Shape {
    Rips(Rips),
    Image(Image),
    Complex(Filtration),
}

#[derive(Debug)]
pub(crate) struct Raw {
    pub(crate) name: String,
    pub(crate) shape: Shape,
    pub(crate) ring: Coefficients,
    pub(crate) degree: usize,
}

/// Cycles and canonical results speak of cells, so they need every simplex of a Rips complex.
fn is_explicit(options: &Options) -> bool {
    options.explicit || options.cycles || options.canonical
}

impl Raw {
    fn chains<R: Ring>(
        &self,
        ring: &R,
        filtration: &Filtration,
    ) -> Result<FilteredComplex<R>, Error> {
        let build = || {
            let mut builder = FilteredComplex::builder(ring, filtration.parameters())?;
            let (mut cells, signs) = (builder.cells(), [ring.one(), ring.integer(-1)]);
            for degree in 0..filtration.levels() {
                let mut rest = filtration.cells(degree);
                while rest.len() > 0 {
                    cells.clear();
                    rest.by_ref().take(1 << 12).try_for_each(|(grades, facets)| {
                        cells
                            .push(grades, facets.iter().copied().zip(signs.iter().cloned().cycle()))
                    })?;
                    builder.extend(degree, &cells, 0..cells.len())?;
                }
            }
            builder.build()
        };
        build().map_err(|error| Error::Homology { name: self.name.clone(), error })
    }

    fn over<F: Field>(
        &self,
        field: &F,
        filtration: &Filtration,
        degree: usize,
    ) -> Result<Arc<dyn Jobs>, Error> {
        Ok(Arc::new(Filtered::new(
            self.name.clone(),
            Given::Complex(self.chains(field, filtration)?, degree),
        )))
    }

    fn jobs(&self, options: &Options) -> Result<Arc<dyn Jobs>, Error> {
        let (degree, control) = (options.degree.unwrap_or(self.degree), &options.control);
        let top = degree.saturating_add(1);
        let built = match &self.shape {
            Shape::Rips(rips) if is_explicit(options) => {
                rips.explicit(top, control).map(Cow::Owned)
            }
            Shape::Rips(rips) => rips.for_homology(degree, control).map(Cow::Owned),
            Shape::Image(image) => image.filtration(top.saturating_add(1), control).map(Cow::Owned),
            Shape::Complex(filtration) => Ok(Cow::Borrowed(filtration)),
        };
        let filtration =
            built.map_err(|error| Error::Filtration { name: self.name.clone(), error })?;
        match self.ring {
            Coefficients::Field(0) => self.over(&Rationals, &filtration, degree),
            Coefficients::Field(2) => self.over(&F2, &filtration, degree),
            Coefficients::Field(p) => self.over(&Fp::new(p)?, &filtration, degree),
            Coefficients::Integers => Ok(Arc::new(Integral {
                name: self.name.clone(),
                complex: self.chains(&Integers, &filtration)?,
                degree,
            })),
            _ => Err(crate::read::not_for_complexes(&self.name, &self.ring)),
        }
    }

    /// A verification must not rest on the removal of edges, so it has the explicit complex too.
    fn checked_jobs(&self, options: &Options) -> Result<Arc<dyn Jobs>, Error> {
        if !options.verify || is_explicit(options) || !matches!(self.shape, Shape::Rips(_)) {
            return self.jobs(options);
        }
        let (explicit, plain) =
            (self.jobs(&options.clone().with_explicit(true))?, options.clone().with_verify(false));
        if self.ring != Coefficients::Integers
            && !self.jobs(options)?.betti(&plain)?.iter().eq(explicit.betti(&plain)?.iter())
        {
            let error =
                schreyer_poly::Error::Refuted("the reduced complex has other Betti numbers".into());
            return Err(Error::Homology { name: self.name.clone(), error: error.into() });
        }
        Ok(explicit)
    }
}

impl Jobs for Raw {
    fn parameters(&self) -> usize {
        match &self.shape {
            Shape::Rips(rips) => rips.parameters(),
            Shape::Image(image) => image.channels(),
            Shape::Complex(filtration) => filtration.parameters(),
        }
    }

    fn betti(&self, options: &Options) -> Result<Betti, Error> {
        self.checked_jobs(options)?.betti(options)
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        self.checked_jobs(options)?.resolve(options)
    }

    fn flange(&self, options: &Options) -> Result<Flange, Error> {
        self.checked_jobs(options)?.flange(options)
    }

    fn minimized(&self, options: &Options) -> Result<Option<Arc<dyn Jobs>>, Error> {
        self.checked_jobs(options)?.minimized(options)
    }

    fn presented(&self, options: &Options) -> Result<Box<dyn Presented>, Error> {
        self.checked_jobs(options)?.presented(options)
    }

    fn complex(&self, options: &Options, _: bool) -> Result<Complex, Error> {
        if options.verify {
            // It is the complex that was asked for that is written, and not the explicit one.
            self.checked_jobs(options)?;
        }
        let is_reduced = matches!(self.shape, Shape::Rips(_)) && !is_explicit(options);
        self.jobs(options)?.complex(options, is_reduced)
    }

    fn polynomials(&self, _: PolynomialJob<'_>, _: &Options) -> Result<Polynomials, Error> {
        Err(crate::filtered::unsupported(&self.name, "this command"))
    }
}
