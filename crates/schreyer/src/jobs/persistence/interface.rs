//! What a complex or a flange can do, whatever its ring.

use std::fmt::Debug;
use std::sync::Arc;

use schreyer_persistence::Grid;

use super::any_field::{AnyFlange, AnyModule};
use crate::error::Fault;
use crate::options::Options;
use crate::results::{Betti, Complex, Flange, Resolution};

/// An invariant of the module needs no entry here: it starts from [`module`](Self::module).
pub(crate) trait PersistenceJobs: Debug + Send + Sync {
    fn parameters(&self) -> usize;

    fn betti(&self, options: &Options) -> Result<Betti, Fault>;

    fn resolve(&self, options: &Options) -> Result<Resolution, Fault>;

    fn flange(&self, options: &Options) -> Result<Flange, Fault>;

    fn module(&self, options: &Options) -> Result<AnyModule, Fault>;

    /// The same module, as the homology in degree 0 of its presentation.
    fn minimized(&self, options: &Options) -> Result<Arc<dyn PersistenceJobs>, Fault>;

    /// `is_reduced` says that only the homology in the degree asked for has a meaning.
    fn complex(&self, options: &Options, is_reduced: bool) -> Result<Complex, Fault>;

    /// The flange and its grid, if the module was given as a flange.
    fn given_flange(&self) -> Option<(AnyFlange<'_>, &Grid)> {
        None
    }
}

/// A complex whose homology degree is fixed at its default, which is how RIVET reads a firep.
#[derive(Debug)]
pub(crate) struct InDefaultDegree(pub(crate) Arc<dyn PersistenceJobs>);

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
