//! The jobs, each written once for all rings, behind a trait for each kind of module.

mod fault_injection;
pub(crate) mod persistence;
pub(crate) mod polynomial;
