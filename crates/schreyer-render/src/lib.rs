#![doc = include_str!("../README.md")]

#[cfg(feature = "pictures")]
pub mod plot;
#[doc(hidden)]
pub mod view;

pub use schreyer_poly::BettiTable;
