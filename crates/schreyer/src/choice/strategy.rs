//! Chooses the algorithm for an ideal or a module, and rejects options that do not apply to it.

use std::fmt::Display;

use schreyer_groebner::Algorithm;
use schreyer_resolution::Strategy as Engine;
use schreyer_resolving::InvolutiveDivision;

use crate::error::Fault;
use crate::options::{Options, Strategy};

/// The involutive division that the strategy names, if it names one.
pub(crate) fn division(options: &Options) -> Result<Option<InvolutiveDivision>, Fault> {
    let division = match options.strategy {
        Strategy::Janet => Some(InvolutiveDivision::Janet),
        Strategy::Pommaret => Some(InvolutiveDivision::Pommaret),
        _ => None,
    };
    let is_limited = options.length.is_some() || options.degree_limit.is_some();
    let has_other_strategy = division.is_none() && options.strategy != Strategy::Automatic;
    if options.entry.is_some() && (is_limited || has_other_strategy) {
        return Err(Fault::unsupported(
            "a single entry takes no length, no degree limit, and no strategy but janet or pommaret",
        ));
    }
    Ok(division)
}

/// The options for a module over polynomials.
pub(crate) fn for_polynomials(options: &Options) -> Result<schreyer_resolution::Options, Fault> {
    if options.degree.is_some() || options.canonical || options.cycles {
        return Err(Fault::unsupported(
            "a degree of homology, a canonical result and cycles are for filtered complexes, and this is an ideal or a module",
        ));
    }
    let engine = match options.strategy {
        Strategy::Frame => Engine::Frame,
        Strategy::Vertical => Engine::Vertical,
        Strategy::Horizontal => Engine::Horizontal,
        Strategy::Schreyer => Engine::Schreyer,
        Strategy::Automatic | Strategy::Janet | Strategy::Pommaret => Engine::Automatic,
    };
    let mut chosen = schreyer_resolution::Options::new()
        .with_strategy(engine)
        .with_algorithm(options.algorithm)
        .with_certain(options.certain)
        .with_control(&options.control);
    chosen.length = options.length;
    chosen.degree_limit.clone_from(&options.degree_limit);
    Ok(chosen)
}

/// The options for coefficients that are not a field, where there is only one algorithm.
pub(crate) fn for_bezout_ring(
    options: &Options,
    ring: &dyn Display,
) -> Result<schreyer_resolution::Options, Fault> {
    if !matches!(options.strategy, Strategy::Automatic | Strategy::Schreyer) {
        Err(Fault::needs_a_field("this strategy", ring))
    } else if options.algorithm == Algorithm::F4 || options.degree_limit.is_some() {
        Err(Fault::needs_a_field("F4 or a degree limit", ring))
    } else {
        for_polynomials(options)
    }
}

/// The options for presenting a module over polynomials as a persistence module.
#[cfg(feature = "persistence")]
pub(crate) fn for_fine_grading(options: &Options) -> Result<schreyer_resolution::Options, Fault> {
    if options.strategy != Strategy::Automatic || options.degree_limit.is_some() {
        return Err(Fault::unsupported(
            "flanges, ranks and barcodes take no strategy and no degree limit",
        ));
    }
    for_polynomials(&options.clone().with_canonical(false))
}
