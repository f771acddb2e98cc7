//! What each kind of input can do, over any ring.

use std::fmt::Debug;
use std::sync::Arc;

use crate::persistence_module::Presented;
use crate::{Betti, Complex, Error, Flange, InvolutiveDivision, Options, Polynomials, Resolution};

/// The index and the degree of a Betti number.
pub(crate) type Entry = (usize, Vec<i64>);

/// One kind of input over one ring.
pub(crate) trait Jobs: Debug + Send + Sync {
    fn parameters(&self) -> usize;
    fn betti(&self, options: &Options) -> Result<Betti, Error>;
    fn resolve(&self, options: &Options) -> Result<Resolution, Error>;
    fn flange(&self, options: &Options) -> Result<Flange, Error>;
    fn polynomials(&self, job: PolynomialJob<'_>, options: &Options) -> Result<Polynomials, Error>;

    /// `None` if the input is to stay as it is.
    fn minimized(&self, _: &Options) -> Result<Option<Arc<dyn Jobs>>, Error> {
        Ok(None)
    }

    fn possible_entries(&self, _: &Options) -> Result<Vec<Entry>, Error> {
        Err(Error::Unsupported(
            "single Betti numbers are for ideals and modules over a field".into(),
        ))
    }

    fn presented(&self, _: &Options) -> Result<Box<dyn Presented>, Error> {
        Err(Error::Unsupported("ranks and barcodes need a field".into()))
    }

    fn complex(&self, _: &Options, _is_reduced: bool) -> Result<Complex, Error> {
        Err(no_complex())
    }
}

pub(crate) fn no_complex() -> Error {
    Error::Unsupported("the input is a module, and has no filtration".into())
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum PolynomialJob<'a> {
    Basis,
    Syzygies,
    Reduce(&'a str),
    Involutive(InvolutiveDivision),
}
