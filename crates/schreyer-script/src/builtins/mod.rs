//! Loops, lists and the operations of `schreyer-homological`, as an extension of the Macaulay2 evaluator.

mod call;
mod comparisons;
mod control;
mod evaluator;
mod ideals;
mod lists;
mod matrices;
mod modules;
mod monomial_ideals;
mod rings;
mod short_notation;
mod table;

pub(crate) use self::evaluator::Evaluator;
