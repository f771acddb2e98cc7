//! What the `verify` functions of polynomial results rest on.
//!
//! A proof must not trust the code that found the result. This folder has a division and a list of
//! S-pairs of its own, on unpacked exponents, and argues in one of two ways:
//!
//! - A [`GradedSpan`] is a Gröbner basis of graded vectors over a field, by a plain Buchberger
//!   algorithm. It calls no engine.
//! - A [`Prover`] works with any vectors over any Bézout ring. It asks an engine for a basis with its
//!   cofactors, and believes nothing of it that it has not multiplied out and divided. A faulty engine
//!   can make a proof fail, but cannot make a false claim pass.
//!
//! With the engines it shares the coefficient rings, the sums, products and orders of
//! `schreyer-poly`, and the Hilbert series of a monomial ideal.
//!
//! This module serves the other Schreyer crates, and is not part of the stable interface.

mod basis;
mod certificate;
mod division;
mod finite;
mod graded;
mod monomials;
mod pairs;
#[cfg(test)]
mod tests;

pub use basis::{is_normal_form, reduces_to_zero};
pub(crate) use basis::{require_groebner_basis, require_reduced, require_strong};
pub use certificate::{Certificate, Hint, Prover};
pub(crate) use finite::{contains_by_multiplication, count_standard_monomials};
pub use graded::{Comparison, GradedSpan, free_series, within};
