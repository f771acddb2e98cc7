#![doc = include_str!("../README.md")]

#[cfg(feature = "pictures")]
pub mod plot;
#[doc(hidden)]
pub mod view;
