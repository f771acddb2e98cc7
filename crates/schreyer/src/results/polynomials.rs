//! Bases, syzygies and normal forms.

use std::any::Any;
use std::fmt::{self, Debug};
use std::io::Write;
use std::sync::Arc;

use schreyer_formats::{InvolutiveFacts, Module, PolynomialReport};
use schreyer_groebner::Division;
use schreyer_poly as poly;
use schreyer_rings::{AnyRing, Ring};

use super::matrix::Matrix;
use super::output::{Buffer, buffered, display};
use super::quotient::{RingRelations, write_polynomials};
use super::typed::TypedCache;
use crate::error::Error;
use crate::options::Format;

/// A Gröbner or involutive basis, some syzygies, or a normal form with its quotients. They display
/// as [`Format::Text`] writes them.
#[derive(Clone, Debug)]
pub struct Polynomials {
    typed: Arc<dyn AnyPolynomials>,
    relations: RingRelations,
    converted: TypedCache,
}

#[derive(Debug)]
pub(crate) enum TypedPolynomials<R: Ring> {
    Basis(Module<R>),
    Involutive(Module<R>, Box<InvolutiveFacts>),
    Syzygies(poly::Matrix<R>),
    Reduction(Division<R>),
}

/// [`TypedPolynomials`] over any ring.
trait AnyPolynomials: Any + Debug + Send + Sync {
    fn printed_columns(&self) -> Matrix;
    fn printed_quotients(&self) -> Option<Matrix>;
    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error>;
}

impl Polynomials {
    pub(crate) fn new<R: Ring>(typed: TypedPolynomials<R>) -> Self {
        Self {
            typed: Arc::new(typed),
            relations: RingRelations::default(),
            converted: TypedCache::default(),
        }
    }

    pub(crate) fn over(self, relations: RingRelations) -> Self {
        Self { relations, ..self }
    }

    /// A column for each element of the basis, for each syzygy, or for the normal form.
    pub fn columns(&self) -> Matrix {
        self.typed.printed_columns()
    }

    /// For a normal form, a column with the quotient by each generator.
    pub fn quotients(&self) -> Option<Matrix> {
        self.typed.printed_quotients()
    }

    /// The [columns](Self::columns) themselves, if `R` is
    /// [the type of their coefficients](crate#typed-values).
    pub fn typed<R: Ring>(&self) -> Option<&poly::Matrix<R>> {
        self.downcast().map(TypedPolynomials::columns).or_else(|| self.converted()?.first())
    }

    /// The [quotients](Self::quotients) as a matrix over `R`, if that is the type of their
    /// coefficients.
    pub fn typed_quotients<R: Ring>(&self) -> Option<&poly::Matrix<R>> {
        self.downcast().map_or_else(|| self.converted()?.get(1), TypedPolynomials::quotients)
    }

    /// The columns and any quotients, if they are kept over [`AnyRing`].
    fn converted<R: Ring>(&self) -> Option<&[poly::Matrix<R>]> {
        let any = self.downcast::<AnyRing>()?;
        let matrices: Vec<_> = [any.columns()].into_iter().chain(any.quotients()).collect();
        Some(&self.converted.get(any.columns().ring().coefficients(), &matrices, None)?.matrices)
    }

    fn downcast<R: Ring>(&self) -> Option<&TypedPolynomials<R>> {
        (&*self.typed as &dyn Any).downcast_ref()
    }

    /// Writes them as text, JSON or a Macaulay2 script.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| {
            self.relations.write(format, out, &|out| self.typed.write(format, out))
        })
    }
}

impl fmt::Display for Polynomials {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |out| self.write(Format::Text, out))
    }
}

impl<R: Ring> TypedPolynomials<R> {
    fn columns(&self) -> &poly::Matrix<R> {
        match self {
            Self::Basis(module) | Self::Involutive(module, _) => module.columns(),
            Self::Syzygies(matrix) => matrix,
            Self::Reduction(division) => &division.remainders,
        }
    }

    fn quotients(&self) -> Option<&poly::Matrix<R>> {
        if let Self::Reduction(division) = self { Some(&division.quotients) } else { None }
    }
}

impl<R: Ring> AnyPolynomials for TypedPolynomials<R> {
    fn printed_columns(&self) -> Matrix {
        Matrix::of_polynomials(self.columns())
    }

    fn printed_quotients(&self) -> Option<Matrix> {
        self.quotients().map(Matrix::of_polynomials)
    }

    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        let report = match self {
            Self::Basis(module) => PolynomialReport::basis(module),
            Self::Involutive(module, facts) => PolynomialReport::involutive_basis(module, facts),
            Self::Syzygies(matrix) => PolynomialReport::syzygies(matrix),
            Self::Reduction(Division { remainders, quotients, .. }) => {
                PolynomialReport::reduction(&remainders.columns()[0], &quotients.columns()[0])
            }
        };
        write_polynomials(&report, format, out)
    }
}
