//! What the parsers of both languages share: tokens, syntax trees, the spelling of indexed variables, and the
//! fast path for literal polynomials.

pub(crate) mod literal;
pub(crate) mod names;
pub(crate) mod token;
pub(crate) mod tree;
