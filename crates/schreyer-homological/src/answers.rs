//! What the computations on a [`ModuleView`](crate::ModuleView) return.

use schreyer_poly::{self as poly, BettiTable, Error, FreeComplex, HilbertSeries};
use schreyer_resolving::Invariants;
use schreyer_rings::{AnyElement, AnyRing, Concrete, Fp};

use crate::values::{Matrix, erased};

/// A result that may be large. Over a prime field it keeps one machine word for each coefficient, which
/// is a fraction of the size of an [`AnyElement`].
#[derive(Clone, Debug, PartialEq)]
pub enum Compact<P, A> {
    /// The value over a prime field.
    Prime(P),
    /// The value over any other coefficients, or over a quotient ring.
    Any(A),
}

/// A matrix in [compact](Compact) form.
pub type CompactMatrix = Compact<poly::Matrix<Fp>, Matrix>;
/// A complex in [compact](Compact) form.
pub type CompactComplex = Compact<FreeComplex<Fp>, FreeComplex<AnyRing>>;

impl CompactMatrix {
    /// The matrix over [`AnyRing`], which the other operations take.
    pub fn into_any(self) -> Result<Matrix, Error> {
        match self {
            Self::Prime(matrix) => erased(&matrix),
            Self::Any(matrix) => Ok(matrix),
        }
    }
}

impl CompactComplex {
    /// The complex over [`AnyRing`], which the other operations take.
    pub fn into_any(self) -> Result<FreeComplex<AnyRing>, Error> {
        match self {
            Self::Prime(complex) => erased_complex(complex),
            Self::Any(complex) => Ok(complex),
        }
    }

    /// The degrees of the generators of its free modules, counted.
    pub fn betti_table(&self) -> BettiTable {
        match self {
            Self::Prime(complex) => complex.betti_table(),
            Self::Any(complex) => complex.betti_table(),
        }
    }

    /// The number of its maps.
    pub fn length(&self) -> usize {
        match self {
            Self::Prime(complex) => complex.differentials().len(),
            Self::Any(complex) => complex.differentials().len(),
        }
    }
}

/// Each map is freed once it is converted, so the complex is never held twice.
pub(crate) fn erased_complex<R: Concrete>(
    typed: FreeComplex<R>,
) -> Result<FreeComplex<AnyRing>, Error> {
    let first = erased(&poly::Matrix::new(typed.generators(), Vec::new())?)?;
    let mut complex = FreeComplex::new(first.target());
    for map in typed.into_differentials() {
        complex.push(erased(&map)?)?;
    }
    Ok(complex)
}

/// The reduced Gröbner basis of some generators, relative to some relations.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct RelativeBasis {
    /// The elements whose leading terms are not those of the relations.
    pub elements: CompactMatrix,
    /// The reduced Gröbner basis of the relations.
    pub relations: Matrix,
}

/// A Janet or Pommaret basis of a submodule U of a free module F.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct InvolutiveBasis {
    /// The elements.
    pub elements: CompactMatrix,
    /// The multiplicative variables of each element.
    pub multiplicative: Vec<Vec<usize>>,
    /// The image of each variable, if the coordinates had to be changed.
    pub substitution: Option<Vec<String>>,
    /// The relations of the module, in the coordinates of the basis.
    pub relations: Matrix,
    /// The Hilbert series of F/U, if U is graded and the basis has no degree limit.
    pub hilbert_series: Option<HilbertSeries>,
    /// The ranks of the induced resolution, if U is graded and the basis has no degree limit.
    pub ranks: Option<Vec<u64>>,
    /// Bounds on the depth, the projective dimension and the regularity of F/U, if the basis gives them.
    pub invariants: Option<Invariants>,
}

/// Graded Betti numbers.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BettiNumbers {
    /// The numbers.
    pub table: BettiTable,
    /// The change of coordinates that a Pommaret basis needed on the way, as text.
    pub coordinates: Option<String>,
    /// The method, if it was one that works in blocks.
    pub method: Option<schreyer_betti::Method>,
}

impl From<BettiTable> for BettiNumbers {
    fn from(table: BettiTable) -> Self {
        Self { table, coordinates: None, method: None }
    }
}

/// A free resolution.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FreeResolution {
    /// The generators of the module that make up F₀, by their indices.
    pub generators: Vec<usize>,
    /// The free modules and the maps.
    pub complex: CompactComplex,
    /// Whether it is minimal, which it is if the module is graded and over a field.
    pub is_minimal: bool,
    /// For an infinite periodic resolution: the index of the map where the period starts, and the
    /// two lists of leading coefficients that alternate from there on.
    pub tail: Option<(usize, [Vec<AnyElement>; 2])>,
    /// As for [`BettiNumbers::coordinates`]. The result is in the given coordinates.
    pub coordinates: Option<String>,
}

impl FreeResolution {
    pub(crate) fn new(generators: Vec<usize>, complex: CompactComplex, is_minimal: bool) -> Self {
        Self { generators, complex, is_minimal, tail: None, coordinates: None }
    }
}
