//! Wrong results on request, so that tests can see each job's verification reject one.
//!
//! Without the feature `_fault-injection`, which only the tests of the command switch on, nothing
//! here does anything. With it, the variable `SCHREYER_CORRUPT` names the kind of result to spoil.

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
