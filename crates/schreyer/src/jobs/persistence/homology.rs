//! From a complex or a flange to a verified resolution: the steps that fields and Z share.

use std::sync::Arc;

use schreyer_control::fault_injection::corrupt;
use schreyer_persistence::{
    self as persistence, FilteredComplex, Flange, Grid, Homology, Resolution,
};
use schreyer_poly::fine::{FreeComplex, GradedMatrix};
use schreyer_rings::Ring;

use crate::choice::homology::for_homology;
use crate::error::Fault;
use crate::options::Options;
use crate::results::{Betti, Complex, OfHomology};

/// A persistence module, in the form in which it was given.
#[derive(Debug)]
pub(crate) enum Given<R: Ring> {
    Complex {
        complex: Arc<FilteredComplex<R>>,
        default_degree: usize,
        /// The Betti numbers in that degree, if they came with the complex.
        known_betti: Option<Betti>,
    },
    Flange(Flange<R>, Grid),
}

/// The two steps that differ between a field and the integers.
pub(crate) trait HomologyRing: Ring {
    fn resolve(
        homology: &Homology<'_, Self>,
        options: &persistence::Options,
    ) -> Result<Resolution<Self>, persistence::Error>;

    fn verify(
        homology: &Homology<'_, Self>,
        resolution: &Resolution<Self>,
        options: &persistence::Options,
    ) -> Result<(), persistence::Error>;
}

impl<R: Ring> Given<R> {
    pub(crate) fn of_complex(complex: FilteredComplex<R>, default_degree: usize) -> Self {
        Self::Complex { complex: Arc::new(complex), default_degree, known_betti: None }
    }

    /// The cokernel of a presentation whose grades are on `grid`.
    pub(crate) fn of_presentation(
        presentation: &GradedMatrix<R>,
        grid: &Grid,
        known_betti: Option<Betti>,
    ) -> Result<Self, Fault> {
        let complex = Arc::new(FilteredComplex::of_presentation_on(presentation, grid)?);
        Ok(Self::Complex { complex, default_degree: 0, known_betti })
    }

    pub(super) fn ring(&self) -> &R {
        match self {
            Self::Complex { complex, .. } => complex.ring(),
            Self::Flange(flange, _) => flange.columns().ring(),
        }
    }

    pub(super) fn grid(&self) -> &Grid {
        match self {
            Self::Complex { complex, .. } => complex.grid(),
            Self::Flange(_, grid) => grid,
        }
    }

    pub(super) fn degree(&self, options: &Options) -> usize {
        match self {
            Self::Complex { default_degree, .. } => options.degree.unwrap_or(*default_degree),
            Self::Flange(..) => 0,
        }
    }

    pub(super) fn homology(&self, options: &Options) -> Result<Homology<'_, R>, Fault> {
        match self {
            Self::Complex { complex, .. } => Ok(complex.homology(self.degree(options))?),
            Self::Flange(flange, _) => Ok(flange.image()),
        }
    }

    pub(super) fn chains(&self, options: &Options, is_reduced: bool) -> Result<Complex, Fault> {
        for_homology(options)?;
        match self {
            Self::Complex { complex, .. } => {
                Ok(Complex::new(complex.clone(), self.degree(options), is_reduced))
            }
            Self::Flange(..) => Err(Fault::no_filtration()),
        }
    }
}

impl<R: HomologyRing> Given<R> {
    /// The resolution, proved if the options say so.
    pub(super) fn resolution(&self, options: &Options) -> Result<OfHomology<R>, Fault> {
        let chosen = for_homology(options)?;
        let homology = self.homology(options)?;
        let mut resolution = corrupt("resolution", R::resolve(&homology, &chosen)?, |found| {
            found.complex = FreeComplex::new(self.ring(), found.complex.generators().clone());
        });
        if options.verify {
            R::verify(&homology, &resolution, &chosen)?;
        }
        if !options.cycles {
            resolution.cycles = None;
        }
        Ok(OfHomology { resolution, grid: self.grid().clone(), degree: self.degree(options) })
    }

    /// Its first map.
    pub(super) fn presentation(&self, options: &Options) -> Result<GradedMatrix<R>, Fault> {
        let start = self.resolution(&options.clone().with_length(1))?;
        Ok(start.resolution.complex.presentation()?)
    }
}
