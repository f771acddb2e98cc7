//! Chooses the algorithm for an ideal or a module, and rejects options that do not apply to it.

use std::fmt::Display;

use schreyer_betti::{Entries, Method};
use schreyer_groebner::Algorithm;
use schreyer_resolution::Strategy as Engine;
use schreyer_resolving::InvolutiveDivision;

use crate::error::Fault;
use crate::options::{Options, Strategy};

/// The involutive division that the strategy names, if it names one.
pub(crate) fn division(options: &Options) -> Option<InvolutiveDivision> {
    match options.strategy {
        Strategy::Janet => Some(InvolutiveDivision::Janet),
        Strategy::Pommaret => Some(InvolutiveDivision::Pommaret),
        _ => None,
    }
}

/// The method for Betti numbers alone that the strategy names, if it names one.
fn method(options: &Options) -> Option<Method> {
    match options.strategy {
        Strategy::Koszul => Some(Method::Koszul),
        Strategy::Morse => Some(Method::Morse),
        Strategy::Hochster => Some(Method::Hochster),
        _ => None,
    }
}

/// Splits the options into those that only a Betti table takes, and the others.
pub(crate) fn for_betti_table(
    options: &Options,
) -> Result<(schreyer_betti::Options, Options), Fault> {
    let mut others = options.clone();
    let mut table = schreyer_betti::Options::new();
    let is_limited = options.length.is_some() || options.degree_limit.is_some();
    table.entries = match (others.entry.take(), others.row.take()) {
        (None, None) => Entries::All,
        (None, Some(row)) => Entries::Row(row),
        (Some((index, degree)), None) if !is_limited => Entries::One(index, degree),
        (Some(_), _) => {
            return Err(Fault::unsupported(
                "a single entry takes no length, no degree limit and no row",
            ));
        }
    };
    table.checkpoint = others.checkpoint.take();
    table.workers = others.workers.take();
    table.method = method(options);
    if table.method.is_some() {
        others.strategy = Strategy::Automatic;
    }
    Ok((table, others))
}

/// The options for a module over polynomials.
pub(crate) fn for_polynomials(options: &Options) -> Result<schreyer_resolution::Options, Fault> {
    if options.degree.is_some() || options.canonical || options.cycles {
        return Err(Fault::unsupported(
            "a degree of homology, a canonical result and cycles are for filtered complexes, and this is an ideal or a module",
        ));
    }
    if options.is_for_betti_table() {
        return Err(Fault::unsupported(
            "a single entry, a row or a checkpoint is for Betti numbers",
        ));
    }
    let engine = match options.strategy {
        Strategy::Frame => Engine::Frame,
        Strategy::Vertical => Engine::Vertical,
        Strategy::Horizontal => Engine::Horizontal,
        Strategy::Schreyer => Engine::Schreyer,
        Strategy::Automatic | Strategy::Janet | Strategy::Pommaret => Engine::Automatic,
        Strategy::Koszul | Strategy::Morse | Strategy::Hochster => {
            return Err(Fault::unsupported(
                "the strategies koszul, morse and hochster give only Betti numbers, and no maps",
            ));
        }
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
