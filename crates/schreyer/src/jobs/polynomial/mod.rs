//! Jobs on ideals and modules over polynomial rings.

mod bezout;
mod field;
mod given;
mod hilbert;
mod interface;
mod involutive;
mod known_ring;
mod quotient;

pub(crate) use interface::PolynomialJobs;
pub(crate) use known_ring::KnownRing;
pub(crate) use quotient::over_any_ring;
