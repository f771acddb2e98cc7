//! Wrong results on request, so that tests can see each verification reject one.
//!
//! Only the tests of the command switch on the feature `_fault-injection`. With it, the variable
//! `SCHREYER_CORRUPT` names the kind of result to corrupt. Without it, nothing here has any effect.

/// Whether results of this kind are to be corrupted.
#[inline]
pub fn is_requested(kind: &str) -> bool {
    cfg!(feature = "_fault-injection")
        && std::env::var("SCHREYER_CORRUPT").is_ok_and(|requested| requested == kind)
}

/// Returns `result`, after `damage` if results of this kind are to be corrupted.
pub fn corrupt<T>(kind: &str, mut result: T, damage: impl FnOnce(&mut T)) -> T {
    if cfg!(feature = "_fault-injection") && is_requested(kind) {
        damage(&mut result);
    }
    result
}
