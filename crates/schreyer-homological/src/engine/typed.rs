//! Conversions between values over [`AnyRing`] and those over the type that an algorithm is compiled for.

use schreyer_groebner::Division;
use schreyer_poly::{self as poly, Error, FreeComplex};
use schreyer_relative::Subquotient;
use schreyer_rings::{AnyRing, Concrete, DynamicRing, Fp, Integers, IntegersModulo, Rationals};

use super::algorithms::Parts;
use crate::answers::{Compact, CompactComplex, CompactMatrix, erased_complex};
use crate::values::{concrete, erased};

/// Coefficients that the algorithms are compiled for, and the form in which their results are kept.
pub(super) trait Typed: Concrete {
    fn compact(matrix: poly::Matrix<Self>) -> Result<CompactMatrix, Error> {
        erased(&matrix).map(Compact::Any)
    }

    fn compact_complex(complex: FreeComplex<Self>) -> Result<CompactComplex, Error> {
        erased_complex(complex).map(Compact::Any)
    }
}

impl Typed for Fp {
    fn compact(matrix: poly::Matrix<Self>) -> Result<CompactMatrix, Error> {
        Ok(Compact::Prime(matrix))
    }

    fn compact_complex(complex: FreeComplex<Self>) -> Result<CompactComplex, Error> {
        Ok(Compact::Prime(complex))
    }
}

impl Typed for Rationals {}
impl Typed for Integers {}
impl Typed for IntegersModulo {}
impl Typed for DynamicRing {}

pub(super) fn subquotient<R: Typed>(
    [generators, relations]: Parts<'_>,
) -> Result<Subquotient<R>, Error> {
    Subquotient::new(concrete(generators)?, concrete(relations)?)
}

pub(super) fn division<R: Typed>(any: &Division<AnyRing>) -> Result<Division<R>, Error> {
    Ok(Division::new(concrete(&any.quotients)?, concrete(&any.remainders)?))
}
