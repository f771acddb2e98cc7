//! From the name of a ring to its type.
//!
//! Every job is compiled for each type in these lists, so a new one costs build time. A ring that is
//! seldom used belongs in [`DynamicRing`].

use schreyer_formats::Coefficients;
use schreyer_rings::{
    DynamicRing, Fp, IntegersModulo, LocalizedIntegers, Rationals, Truncated, Univariate,
};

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

/// The coefficients of polynomials. The kernels pack bits whenever the characteristic is 2, so F2
/// needs no type of its own.
#[derive(Clone, Debug)]
pub(crate) enum ForPolynomials {
    Prime(Fp),
    Rationals,
    Integers,
    Modulo(IntegersModulo),
    Rare(DynamicRing),
}

impl ForPolynomials {
    pub(crate) fn new(name: &Coefficients) -> Result<Self, Fault> {
        use Coefficients as Name;
        Ok(match name {
            Name::Field(0) => Self::Rationals,
            Name::Field(p) => Self::Prime(Fp::new(*p)?),
            Name::Integers => Self::Integers,
            Name::Modulo(modulus) => Self::Modulo(IntegersModulo::new(modulus.clone())?),
            Name::Localized(p) => Self::Rare(LocalizedIntegers::new(*p)?.into()),
            Name::Univariate(0, t) => Self::Rare(Univariate::new(&Rationals, t).into()),
            Name::Univariate(p, t) => Self::Rare(Univariate::new(&Fp::new(*p)?, t).into()),
            Name::Truncated(0, t, r) => Self::Rare(Truncated::new(&Rationals, t, *r)?.into()),
            Name::Truncated(p, t, r) => Self::Rare(Truncated::new(&Fp::new(*p)?, t, *r)?.into()),
            _ => {
                return Err(Fault::Unsupported(format!(
                    "coefficients in {name} are not supported"
                )));
            }
        })
    }
}

/// Evaluates an expression with a name bound to the ring of a [`ForPolynomials`].
macro_rules! over_polynomial_ring {
    ($choice:expr, |$ring:ident| $body:expr) => {
        match $choice {
            $crate::choice::ring::ForPolynomials::Prime($ring) => $body,
            $crate::choice::ring::ForPolynomials::Rationals => {
                let $ring = schreyer_rings::Rationals;
                $body
            }
            $crate::choice::ring::ForPolynomials::Integers => {
                let $ring = schreyer_rings::Integers;
                $body
            }
            $crate::choice::ring::ForPolynomials::Modulo($ring) => $body,
            $crate::choice::ring::ForPolynomials::Rare($ring) => $body,
        }
    };
}

pub(crate) use {over_complex_ring, over_polynomial_ring};
