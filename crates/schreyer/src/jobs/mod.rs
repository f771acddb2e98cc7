//! The jobs on each kind of module, each written once for all rings.

#[cfg(all(feature = "algebra", feature = "persistence"))]
pub(crate) mod conversions;
#[cfg(feature = "persistence")]
pub(crate) mod persistence;
#[cfg(feature = "algebra")]
pub(crate) mod polynomial;
