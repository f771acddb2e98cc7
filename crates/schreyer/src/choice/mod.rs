//! The two decisions that are made at run time: which ring, and which strategy.

#[cfg(feature = "algebra")]
pub(crate) mod engine;
#[cfg(feature = "persistence")]
pub(crate) mod homology;
#[cfg(feature = "persistence")]
pub(crate) mod ring;
#[cfg(feature = "algebra")]
pub(crate) mod strategy;
