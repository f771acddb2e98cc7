//! What an input holds, and how one kind of module stands in for the other.

use std::sync::Arc;

use crate::choice::strategy::only_for_polynomials;
use crate::error::{Error, Fault};
use crate::jobs::persistence::{OverPolynomials, PersistenceJobs, RawData};
use crate::jobs::polynomial::{KnownRing, PolynomialJobs};
use crate::options::Options;

#[derive(Clone, Debug)]
pub(super) enum Subject {
    /// Points, distances, an image or a filtration.
    Data(Arc<RawData>),
    /// A filtered complex or a flange.
    Persistence(Arc<dyn PersistenceJobs>),
    /// An ideal or a module over polynomials.
    Polynomial(Arc<dyn PolynomialJobs>),
}

impl Subject {
    pub(super) fn parameters(&self) -> usize {
        match self {
            Self::Data(data) => data.parameters(),
            Self::Persistence(jobs) => jobs.parameters(),
            Self::Polynomial(jobs) => jobs.parameters(),
        }
    }

    /// Raw data get their complex, and a module over polynomials must have the fine grading.
    pub(super) fn persistence_jobs(
        &self,
        options: &Options,
        name: &str,
    ) -> Result<Arc<dyn PersistenceJobs>, Error> {
        match self {
            Self::Data(data) => data.for_homology(options).map_err(|fault| fault.about(name)),
            Self::Persistence(jobs) => Ok(jobs.clone()),
            Self::Polynomial(jobs) => {
                jobs.on_graded_columns(options).map_err(|fault| jobs.explain(fault, name))
            }
        }
    }

    /// Of the persistence modules, only a flange has these.
    pub(super) fn polynomial_jobs(&self) -> Result<Arc<dyn PolynomialJobs>, Fault> {
        match self {
            Self::Data(_) => Err(only_for_polynomials("this command")),
            Self::Persistence(jobs) => Ok(match jobs.over_polynomials()? {
                OverPolynomials::Prime(module) => KnownRing::jobs(module),
                OverPolynomials::Rationals(module) => KnownRing::jobs(module),
            }),
            Self::Polynomial(jobs) => Ok(jobs.clone()),
        }
    }
}
