//! What the readers of polynomial input share.
//!
//! A script is parsed, statement by statement, to a [`Tree`](tree::Tree). Running the statements
//! gives an [`Outline`](outline::Outline): a ring, and matrices of formulas. None of that depends on
//! the type of the coefficients. Only `expand` does, which expands the formulas that matter.

pub(crate) mod budget;
pub(crate) mod draft;
pub(crate) mod names;
pub(crate) mod order;
pub(crate) mod outline;
pub(crate) mod shifts;
pub(crate) mod text;
pub(crate) mod tree;
pub(crate) mod written;
