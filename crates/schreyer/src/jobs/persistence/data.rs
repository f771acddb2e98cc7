//! From raw data to a complex, which is built for the degree that a job asks for.

use std::borrow::Cow;
use std::sync::Arc;

use schreyer_control::Control;
use schreyer_filtrations::{Filtration, Image, Rips};
use schreyer_persistence::{self as persistence, FilteredComplex};
use schreyer_poly::Error as Algebra;
use schreyer_rings::Ring;

use super::homology::Given;
use super::interface::PersistenceJobs;
use crate::choice::ring::{ForComplexes, over_complex_ring};
use crate::choice::strategy::builds_every_simplex;
use crate::error::Fault;
use crate::options::Options;
use crate::results::Complex;

/// The chain complex of a filtration, with coefficients in `ring`. The cells keep their order.
pub fn chain_complex<R: Ring>(
    filtration: &Filtration,
    ring: &R,
    control: &Control,
) -> Result<FilteredComplex<R>, persistence::Error> {
    const BATCH: usize = 1 << 12;
    let one = ring.one();
    let minus_one = ring.integer(-1);
    let entry = |(facet, coefficient): (u32, i32)| match coefficient {
        1 => (facet, one.clone()),
        -1 => (facet, minus_one.clone()),
        _ => (facet, ring.integer(coefficient.into())),
    };
    let mut builder = FilteredComplex::builder(ring, filtration.parameters())?;
    let mut batch = builder.cells();
    for degree in 0..filtration.levels() {
        let mut cells = filtration.cells(degree).enumerate();
        while cells.len() > 0 {
            control.check()?;
            batch.clear();
            for (index, (grades, _)) in cells.by_ref().take(BATCH) {
                batch.push(grades, filtration.boundary(degree, index).map(entry))?;
            }
            builder.extend(degree, &batch, 0..batch.len())?;
        }
    }
    builder.build()
}

#[derive(Debug)]
pub(crate) enum Shape {
    Rips(Rips),
    Image(Image),
    Complex(Filtration),
}

#[derive(Debug)]
pub(crate) struct RawData {
    pub(crate) shape: Shape,
    pub(crate) ring: ForComplexes,
    pub(crate) default_degree: usize,
}

impl RawData {
    pub(crate) fn parameters(&self) -> usize {
        match &self.shape {
            Shape::Rips(rips) => rips.parameters(),
            Shape::Image(image) => image.channels(),
            Shape::Complex(filtration) => filtration.parameters(),
        }
    }

    /// The complex for a job on its homology. A verification must not rest on the removal of edges,
    /// so it gets every simplex, and the reduced complex must agree.
    pub(crate) fn for_homology(
        &self,
        options: &Options,
    ) -> Result<Arc<dyn PersistenceJobs>, Fault> {
        if !options.verify || !self.is_reduced(options) {
            return self.build(options);
        }
        let explicit = self.build(&options.clone().with_explicit(true))?;
        if !matches!(self.ring, ForComplexes::Integers) {
            let plain = options.clone().with_verify(false);
            let reduced = self.build(options)?.betti(&plain)?;
            let agrees = reduced.iter().eq(explicit.betti(&plain)?.iter());
            Algebra::require(agrees, "the reduced complex has other Betti numbers")?;
        }
        Ok(explicit)
    }

    /// The complex that was asked for, even if a verification has built another.
    pub(crate) fn complex(&self, options: &Options) -> Result<Complex, Fault> {
        if options.verify {
            self.for_homology(options)?;
        }
        self.build(options)?.complex(options, self.is_reduced(options))
    }

    /// Whether the complex has the right homology in just the one degree.
    fn is_reduced(&self, options: &Options) -> bool {
        matches!(self.shape, Shape::Rips(_)) && !builds_every_simplex(options)
    }

    fn build(&self, options: &Options) -> Result<Arc<dyn PersistenceJobs>, Fault> {
        let control = &options.control;
        let degree = options.degree.unwrap_or(self.default_degree);
        let filtration = match &self.shape {
            Shape::Rips(rips) if self.is_reduced(options) => {
                Cow::Owned(rips.for_homology(degree, control)?)
            }
            Shape::Rips(rips) => Cow::Owned(rips.explicit(degree.saturating_add(1), control)?),
            Shape::Image(image) => Cow::Owned(image.filtration(degree.saturating_add(2), control)?),
            Shape::Complex(filtration) => Cow::Borrowed(filtration),
        };
        over_complex_ring!(self.ring, |ring| {
            Ok(Arc::new(Given::of_complex(chain_complex(&filtration, &ring, control)?, degree)))
        })
    }
}
