//! The contents of an input, and conversions between persistence modules and polynomial modules.

use std::sync::Arc;

use crate::choice::strategy::only_for_polynomials;
use crate::error::{Error, Fault};
use crate::jobs::persistence::{AnyModule, PersistenceJobs, RawData};
use crate::jobs::polynomial::PolynomialInput;
use crate::options::Options;
use crate::results::{Betti, Complex, Flange, Resolution};

#[derive(Clone, Debug)]
pub(super) enum Subject {
    /// Points, distances, an image or a filtration.
    Data(Arc<RawData>),
    /// A filtered complex or a flange.
    Persistence(Arc<dyn PersistenceJobs>),
    /// An ideal or a module over polynomials.
    Polynomial(Arc<PolynomialInput>),
}

impl Subject {
    pub(super) fn parameters(&self) -> usize {
        match self {
            Self::Data(data) => data.parameters(),
            Self::Persistence(jobs) => jobs.parameters(),
            Self::Polynomial(jobs) => jobs.parameters(),
        }
    }

    /// This complex with its homology degree fixed at the default, which is how RIVET reads a
    /// firep.
    pub(super) fn in_its_default_degree(self) -> Self {
        match self {
            Self::Persistence(jobs) => Self::Persistence(Arc::new(InDefaultDegree(jobs))),
            other => other,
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
                jobs.as_persistence_module(options).map_err(|fault| jobs.explain(fault, name))
            }
        }
    }

    /// The input as a polynomial module. Among persistence modules, only a flange converts.
    pub(super) fn polynomial_jobs(&self) -> Result<Arc<PolynomialInput>, Fault> {
        match self {
            Self::Data(_) => Err(only_for_polynomials("this command")),
            Self::Persistence(jobs) => {
                PolynomialInput::over_polynomial_ring(jobs.over_polynomials()?)
            }
            Self::Polynomial(jobs) => Ok(jobs.clone()),
        }
    }
}

#[derive(Debug)]
struct InDefaultDegree(Arc<dyn PersistenceJobs>);

fn without_degree(options: &Options) -> Options {
    Options { degree: None, ..options.clone() }
}

impl PersistenceJobs for InDefaultDegree {
    fn parameters(&self) -> usize {
        self.0.parameters()
    }

    fn betti(&self, options: &Options) -> Result<Betti, Fault> {
        self.0.betti(&without_degree(options))
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Fault> {
        self.0.resolve(&without_degree(options))
    }

    fn flange(&self, options: &Options) -> Result<Flange, Fault> {
        self.0.flange(&without_degree(options))
    }

    fn module(&self, options: &Options) -> Result<AnyModule, Fault> {
        self.0.module(&without_degree(options))
    }

    fn minimized(&self, options: &Options) -> Result<Arc<dyn PersistenceJobs>, Fault> {
        self.0.minimized(&without_degree(options))
    }

    fn complex(&self, options: &Options, is_reduced: bool) -> Result<Complex, Fault> {
        self.0.complex(&without_degree(options), is_reduced)
    }
}
