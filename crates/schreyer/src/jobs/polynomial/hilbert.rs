//! The Hilbert series of an ideal or a module, from the leading terms of Gröbner bases.

use schreyer_formats::Module;
use schreyer_homological::{self as homological, QuotientRing};
use schreyer_poly::{Error as Algebra, HilbertSeries};
use schreyer_rings::AnyRing;

use super::given;
use crate::choice::engine::engine;
use crate::choice::strategy;
use crate::error::Fault;
use crate::jobs::fault_injection::for_engine;
use crate::options::Options;

/// The coefficients must be a field.
pub(super) fn series(
    given: &Module<AnyRing>,
    ring: &QuotientRing,
    options: &Options,
) -> Result<HilbertSeries, Fault> {
    let engine = engine(options).with_options(strategy::for_polynomials(options)?);
    let module = |given: &Module<AnyRing>| -> Result<_, Algebra> {
        let module = given::module(given)?;
        homological::Module::subquotient(ring, module.generators(), module.relations())
    };
    let series = module(&*for_engine("hilbert", given)?)?.hilbert_series(&engine)?;
    if options.verify {
        module(given)?.verify_hilbert_series(&series, &engine)?;
    }
    Ok(series)
}
