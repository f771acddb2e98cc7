//! What an ideal or a module can do, whatever its coefficients.

use std::fmt::Debug;
use std::sync::Arc;

use schreyer_poly::HilbertSeries;
use schreyer_resolving::InvolutiveDivision;

use crate::error::{Error, Fault};
use crate::jobs::persistence::PersistenceJobs;
use crate::options::Options;
use crate::results::{Betti, Polynomials, Resolution};

/// The index and the degree of a Betti number.
pub(crate) type Entry = (usize, Vec<i64>);

pub(crate) trait PolynomialJobs: Debug + Send + Sync {
    fn parameters(&self) -> usize;

    fn is_over_quotient_ring(&self) -> bool {
        false
    }

    fn betti(&self, options: &Options) -> Result<Betti, Fault>;

    fn betti_over_polynomial_ring(&self, options: &Options) -> Result<Betti, Fault> {
        self.betti(options)
    }

    fn hilbert_series(&self, options: &Options) -> Result<HilbertSeries, Fault>;

    fn possible_entries(&self, options: &Options) -> Result<Vec<Entry>, Fault>;

    fn resolve(&self, options: &Options) -> Result<Resolution, Fault>;

    fn groebner(&self, options: &Options) -> Result<Polynomials, Fault>;

    fn involutive(
        &self,
        division: InvolutiveDivision,
        options: &Options,
    ) -> Result<Polynomials, Fault>;

    fn syzygies(&self, options: &Options) -> Result<Polynomials, Fault>;

    fn reduce(&self, element: &str, options: &Options) -> Result<Polynomials, Fault>;

    /// A module in the fine grading, as a persistence module.
    fn on_graded_columns(&self, options: &Options) -> Result<Arc<dyn PersistenceJobs>, Fault>;

    /// The error, in terms of the input with this name.
    fn explain(&self, fault: Fault, name: &str) -> Error;
}
