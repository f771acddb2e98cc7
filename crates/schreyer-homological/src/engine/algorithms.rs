//! The algorithms that are tuned for a kind of coefficients. All operations are made of them.

use schreyer_groebner::{Division, Options};
use schreyer_poly::{Error, FreeComplex};
use schreyer_resolution as resolution;
use schreyer_resolving::InvolutiveDivision;
use schreyer_rings::AnyRing;

use crate::answers::{BettiNumbers, CompactMatrix, FreeResolution, InvolutiveBasis, RelativeBasis};
use crate::values::Matrix;

/// The rows of a presentation that make up F₀, and the resolution.
pub(crate) type Resolved = (Vec<usize>, FreeComplex<AnyRing>);

/// A claim to verify about the columns of a matrix, modulo those of another.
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

/// A subquotient over a polynomial ring: its generators, and its relations.
pub(crate) type Parts<'a> = [&'a Matrix; 2];

/// The input of an algorithm that proves its own result on request.
#[derive(Clone, Copy)]
pub(crate) struct Task<'a> {
    pub(crate) module: Parts<'a>,
    /// The module that the result must be proved for. It differs from `module` only in tests of the proofs.
    pub(crate) verify: Option<Parts<'a>>,
    pub(crate) options: &'a resolution::Options,
}

/// The table to compute from a Morse resolution.
#[derive(Clone, Copy)]
pub(crate) enum MorseTable<'a> {
    /// All Betti numbers.
    Betti,
    /// The one Betti number with this index and degree.
    Entry(usize, &'a [i64]),
    /// Its own ranks, which bound the Betti numbers.
    Ranks,
}

pub(crate) const NEEDS_PRIME_FIELD: Error =
    Error::Hypothesis("an involutive basis needs a polynomial ring over Q or a prime field");

/// The algorithms for one kind of coefficients. An `ideal` is the relations of a quotient ring, and
/// may have no columns. All else is over the polynomial ring. A method that gives `None` has no better
/// algorithm than the general one, which is made of the other methods.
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

    /// The reduced Gröbner basis of the generators relative to the relations, up to the degree limit.
    fn relative_basis(&self, _: Task<'_>) -> Result<Option<RelativeBasis>, Error> {
        Ok(None)
    }

    /// The syzygies of the generators modulo the relations, up to the degree limit.
    fn syzygies(&self, _: Task<'_>) -> Result<Option<CompactMatrix>, Error> {
        Ok(None)
    }

    /// A resolution; with a division, the one that comes from an involutive basis.
    fn resolve(
        &self,
        _: Task<'_>,
        division: Option<InvolutiveDivision>,
    ) -> Result<Option<FreeResolution>, Error> {
        division.map_or(Ok(None), |_| Err(NEEDS_PRIME_FIELD))
    }

    /// A resolution of the cokernel over a quotient ring.
    fn resolve_over_quotient(
        &self,
        _presentation: &Matrix,
        _ideal: &Matrix,
        _: &resolution::Options,
    ) -> Result<Option<Resolved>, Error> {
        Ok(None)
    }

    /// The Betti numbers of a graded module. Over a quotient ring, it must be a cokernel, and the
    /// options of the table have no effect.
    fn betti_table(
        &self,
        module: Parts<'_>,
        ideal: &Matrix,
        table: &schreyer_betti::Options,
        options: &resolution::Options,
    ) -> Result<Option<BettiNumbers>, Error>;

    /// The involutive basis of the generators together with the relations.
    fn involutive_basis(
        &self,
        _: Task<'_>,
        _: InvolutiveDivision,
    ) -> Result<InvolutiveBasis, Error> {
        Err(NEEDS_PRIME_FIELD)
    }

    /// What the Morse resolution of an involutive basis says about the Betti numbers.
    fn morse_table(
        &self,
        _: Parts<'_>,
        _: InvolutiveDivision,
        _: MorseTable<'_>,
        _: &resolution::Options,
    ) -> Result<BettiNumbers, Error> {
        Err(NEEDS_PRIME_FIELD)
    }

    /// Proves a claim by code that trusts none of the above, or fails with [`Error::Refuted`].
    fn verify(
        &self,
        claim: Claim<'_>,
        generators: &Matrix,
        relations: &Matrix,
        options: &Options,
    ) -> Result<(), Error>;
}
