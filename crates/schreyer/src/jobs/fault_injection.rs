//! Wrong results on request, so that tests can see each job's verification reject one.
//!
//! Without the feature `_fault-injection`, which only the tests of the command switch on, nothing
//! here does anything. With it, the variable `SCHREYER_CORRUPT` names the kind of result to spoil.

use std::borrow::Cow;

use schreyer_formats::Module;
use schreyer_poly::{Error, Matrix};
use schreyer_rings::Ring;

fn is_wanted(kind: &str) -> bool {
    cfg!(feature = "_fault-injection")
        && std::env::var("SCHREYER_CORRUPT").is_ok_and(|wanted| wanted == kind)
}

/// The result as it is, unless results of this kind are to be spoiled.
pub(super) fn spoil<T>(kind: &str, mut result: T, damage: impl FnOnce(&mut T)) -> T {
    if is_wanted(kind) {
        damage(&mut result);
    }
    result
}

/// The module that the engine works on. To spoil its result, the last column is made zero.
pub(super) fn for_engine<'a, R: Ring>(
    kind: &str,
    module: &'a Module<R>,
) -> Result<Cow<'a, Module<R>>, Error> {
    if !is_wanted(kind) {
        return Ok(Cow::Borrowed(module));
    }
    let given = module.columns();
    let mut columns = given.columns().to_vec();
    if let Some(last) = columns.last_mut() {
        *last = given.target().zero();
    }
    let columns = Matrix::new(given.target(), columns)?.with_source(given.source())?;
    Module::new(module.kind(), columns, Some(module.relations().clone())).map(Cow::Owned)
}
