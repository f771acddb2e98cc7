//! The contents of an input, and conversions between persistence modules and polynomial modules.

use std::sync::Arc;

#[cfg(feature = "algebra")]
use crate::jobs::polynomial::PolynomialInput;
#[cfg(feature = "persistence")]
use crate::{
    error::Error,
    jobs::persistence::{PersistenceJobs, RawData},
    options::Options,
};

#[derive(Clone, Debug)]
pub(super) enum Subject {
    /// Points, distances, an image or a filtration.
    #[cfg(feature = "persistence")]
    Data(Arc<RawData>),
    /// A filtered complex or a flange.
    #[cfg(feature = "persistence")]
    Persistence(Arc<dyn PersistenceJobs>),
    /// An ideal or a module over polynomials.
    #[cfg(feature = "algebra")]
    Polynomial(Arc<PolynomialInput>),
}

impl Subject {
    pub(super) fn parameters(&self) -> usize {
        match self {
            #[cfg(feature = "persistence")]
            Self::Data(data) => data.parameters(),
            #[cfg(feature = "persistence")]
            Self::Persistence(jobs) => jobs.parameters(),
            #[cfg(feature = "algebra")]
            Self::Polynomial(jobs) => jobs.parameters(),
        }
    }

    pub(super) fn is_polynomial(&self) -> bool {
        match self {
            #[cfg(feature = "algebra")]
            Self::Polynomial(_) => true,
            #[cfg(feature = "persistence")]
            Self::Data(_) | Self::Persistence(_) => false,
        }
    }

    /// Raw data get their complex, and a module over polynomials must have the fine grading.
    #[cfg(feature = "persistence")]
    pub(super) fn persistence_jobs(
        &self,
        options: &Options,
        name: &str,
    ) -> Result<Arc<dyn PersistenceJobs>, Error> {
        match self {
            Self::Data(data) => data.for_homology(options).map_err(|fault| fault.about(name)),
            Self::Persistence(jobs) => Ok(jobs.clone()),
            #[cfg(feature = "algebra")]
            Self::Polynomial(jobs) => {
                jobs.as_persistence_module(options).map_err(|fault| jobs.explain(fault, name))
            }
        }
    }

    /// The input as a polynomial module. Among persistence modules, only a flange converts.
    #[cfg(feature = "algebra")]
    pub(super) fn polynomial_jobs(&self) -> Result<Arc<PolynomialInput>, crate::error::Fault> {
        match self {
            #[cfg(feature = "persistence")]
            Self::Data(_) => Err(crate::choice::homology::only_for_polynomials("this command")),
            #[cfg(feature = "persistence")]
            Self::Persistence(jobs) => PolynomialInput::of_flange(&**jobs),
            Self::Polynomial(jobs) => Ok(jobs.clone()),
        }
    }
}
