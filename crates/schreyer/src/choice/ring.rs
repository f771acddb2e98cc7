//! From the name of a ring to its type, for filtered complexes. Every job on a complex is compiled for
//! each of these types, so a new one costs build time.

use schreyer_formats::Coefficients;
use schreyer_rings::Fp;

use crate::error::Fault;

/// The coefficients of a filtered complex.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ForComplexes {
    F2,
    Prime(Fp),
    Rationals,
    Integers,
}

impl ForComplexes {
    pub(crate) fn new(name: &Coefficients) -> Result<Self, Fault> {
        match name {
            Coefficients::Field(0) => Ok(Self::Rationals),
            Coefficients::Field(2) => Ok(Self::F2),
            Coefficients::Field(p) => Ok(Self::Prime(Fp::new(*p)?)),
            Coefficients::Integers => Ok(Self::Integers),
            _ => Err(Fault::Unsupported(format!(
                "a complex is read over a field or over ZZ, not over {name}"
            ))),
        }
    }
}

/// Evaluates an expression with a name bound to the ring of a [`ForComplexes`].
macro_rules! over_complex_ring {
    ($choice:expr, |$ring:ident| $body:expr) => {
        match $choice {
            $crate::choice::ring::ForComplexes::F2 => {
                let $ring = schreyer_rings::F2;
                $body
            }
            $crate::choice::ring::ForComplexes::Prime($ring) => $body,
            $crate::choice::ring::ForComplexes::Rationals => {
                let $ring = schreyer_rings::Rationals;
                $body
            }
            $crate::choice::ring::ForComplexes::Integers => {
                let $ring = schreyer_rings::Integers;
                $body
            }
        }
    };
}

pub(crate) use over_complex_ring;
