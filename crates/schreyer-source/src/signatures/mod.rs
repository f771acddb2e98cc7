//! How each format starts. Format detection and the readers both use these.

pub mod binary;
pub mod foreign;
pub mod msolve;
pub mod rivet;
pub mod xyz;
