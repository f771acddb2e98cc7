//! The few heavy steps that all operations are made of.

use schreyer_groebner::{Division, Options};
use schreyer_poly::{BettiTable, Error, FreeComplex};
use schreyer_resolution as resolution;
use schreyer_rings::AnyRing;

use crate::values::Matrix;

/// The rows of a presentation that make up F₀, and the resolution.
pub(crate) type Resolved = (Vec<usize>, FreeComplex<AnyRing>);

/// Something to prove about the columns of a matrix, modulo those of another.
#[derive(Clone, Copy)]
pub(crate) enum Claim<'a> {
    /// This is the reduced Gröbner basis of both together.
    Basis(&'a Matrix),
    /// These generate their syzygies.
    Syzygies(&'a Matrix),
    /// None is redundant. They are graded, and over a field.
    Minimal,
    /// These dividends have these normal forms and quotients.
    Division(&'a Matrix, &'a Division<AnyRing>),
}

/// The algorithms for one kind of coefficients. An `ideal` is the relations of a quotient ring, and
/// may have no columns. All else is over the polynomial ring.
pub(crate) trait Algorithms: Sync {
    /// The reduced Gröbner basis.
    fn basis(&self, generators: &Matrix, options: &Options) -> Result<Matrix, Error>;

    /// Generators of the polynomials of an ideal in which none of some variables occurs.
    fn eliminate(
        &self,
        ideal: &Matrix,
        variables: &[usize],
        options: &Options,
    ) -> Result<Matrix, Error>;

    /// The remainders by a Gröbner basis.
    fn normal_forms(
        &self,
        basis: &Matrix,
        vectors: &Matrix,
        options: &Options,
    ) -> Result<Matrix, Error>;

    /// Generators of the vectors that `map` sends into the image of `submodule`.
    fn preimage(
        &self,
        map: &Matrix,
        submodule: &Matrix,
        options: &Options,
    ) -> Result<Matrix, Error>;

    /// A matrix X with `map · X = vectors`, if there is one.
    fn lift(
        &self,
        map: &Matrix,
        vectors: &Matrix,
        options: &Options,
    ) -> Result<Option<Matrix>, Error>;

    /// Of graded columns, those that are no combination of lower or earlier ones. Where that cannot be
    /// decided, all.
    fn minimal_generators(
        &self,
        generators: &Matrix,
        options: &Options,
    ) -> Result<Vec<usize>, Error>;

    /// A resolution of the cokernel, if there is a better way than one kernel after another.
    fn resolve(
        &self,
        presentation: &Matrix,
        ideal: &Matrix,
        options: &resolution::Options,
    ) -> Result<Option<Resolved>, Error>;

    /// The Betti numbers of the cokernel, if there is a better way than to resolve it.
    fn betti_table(
        &self,
        presentation: &Matrix,
        ideal: &Matrix,
        options: &resolution::Options,
    ) -> Result<Option<BettiTable>, Error>;

    /// Proves a claim by code that trusts none of the above, or fails with [`Error::Refuted`].
    fn verify(
        &self,
        claim: Claim<'_>,
        generators: &Matrix,
        relations: &Matrix,
        options: &Options,
    ) -> Result<(), Error>;
}
