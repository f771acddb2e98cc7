//! Chooses the algorithm for a persistence module, and rejects options that do not apply to it.

use schreyer_groebner::Algorithm;

use crate::error::Fault;
use crate::options::{Options, Strategy};

/// The options for a complex or a flange.
pub(crate) fn for_homology(options: &Options) -> Result<schreyer_persistence::Options, Fault> {
    let is_for_polynomials = options.strategy != Strategy::Automatic
        || options.degree_limit.is_some()
        || options.is_for_betti_table();
    if is_for_polynomials {
        return Err(only_for_polynomials(
            "a strategy, a degree limit, a single entry, a row or a checkpoint",
        ));
    }
    let mut chosen = schreyer_persistence::Options::new()
        .with_canonical(options.canonical)
        // A proof starts from the cycles.
        .with_cycles(options.cycles || options.verify)
        .with_control(&options.control);
    chosen.length = options.length;
    Ok(chosen)
}

/// Notes on options that have no effect on a complex or a flange.
pub(crate) fn notes_on_homology(options: &Options) -> Vec<String> {
    let note = "the algorithm is for ideals and modules; a persistence module always uses the sweep algorithm";
    Vec::from_iter((options.algorithm != Algorithm::Automatic).then(|| note.into()))
}

pub(crate) fn only_for_polynomials(what: &str) -> Fault {
    Fault::Unsupported(format!(
        "{what} is for ideals and modules, and this is a persistence module"
    ))
}
