//! The two decisions that are made at run time: which ring, and which strategy.

pub(crate) mod engine;
pub(crate) mod ring;
pub(crate) mod strategy;
