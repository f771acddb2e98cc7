//! Inputs that only list polynomials, and so need no interpreter.

pub(crate) mod json;
pub(crate) mod listed;
pub(crate) mod msolve;
