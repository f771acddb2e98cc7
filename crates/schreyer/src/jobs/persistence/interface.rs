//! What a complex or a flange can do, whatever its ring.

use std::fmt::Debug;
use std::sync::Arc;

use super::any_field::{AnyModule, OverPolynomials};
use crate::choice::strategy;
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

    /// A flange as a module over polynomials.
    fn over_polynomials(&self) -> Result<OverPolynomials, Fault> {
        Err(strategy::only_for_polynomials("this command"))
    }
}
