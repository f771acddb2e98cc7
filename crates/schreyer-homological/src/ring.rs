//! Quotients of polynomial rings, and linear algebra over them.

use std::fmt;
use std::sync::Arc;

use schreyer_groebner::Division;
use schreyer_poly::{Error, Term};
use schreyer_resolution::quotient;
use schreyer_rings::{AnyRing, Ring};

use crate::engine::Engine;
use crate::values::{
    FreeModule, Matrix, Polynomial, PolynomialRing, Vector, columns_where, first_row, is_graded,
    no_columns, without_zeros,
};

/// A polynomial ring S, or a quotient ring S/I. Clones are cheap.
///
/// Its polynomials and matrices are those over S, which stand for their classes. What the methods
/// compute is in normal form modulo I.
#[derive(Clone, Debug, PartialEq)]
pub struct QuotientRing {
    relations: Arc<Matrix>,
}

impl QuotientRing {
    /// The polynomial ring itself.
    pub fn new(ambient: &PolynomialRing) -> Result<Self, Error> {
        Ok(Self { relations: Arc::new(no_columns(&FreeModule::new(ambient, 1)?)?) })
    }

    /// This ring modulo more relations.
    pub fn modulo(&self, relations: &[Polynomial], engine: &Engine) -> Result<Self, Error> {
        let more = Matrix::from_generators(self.ambient(), relations)?;
        Ok(Self { relations: Arc::new(engine.basis(&self.relations.concatenate(&more)?)?) })
    }

    /// The ring modulo a Gröbner basis, which is in one row.
    pub(crate) fn of_basis(relations: Matrix) -> Self {
        Self { relations: Arc::new(relations) }
    }

    /// The ambient polynomial ring S.
    pub fn ambient(&self) -> &PolynomialRing {
        self.relations.ring()
    }

    /// The reduced Gröbner basis of I, in one row.
    pub fn relations(&self) -> &Matrix {
        &self.relations
    }

    /// Whether I is zero.
    pub fn is_polynomial_ring(&self) -> bool {
        self.relations.columns().is_empty()
    }

    /// Whether I is zero and the coefficients are Q or Z/p. Involutive bases, and degree limits on bases
    /// and syzygies, need such a ring.
    pub fn is_polynomial_ring_over_prime_field(&self) -> bool {
        self.is_polynomial_ring()
            && matches!(self.ambient().coefficients(), AnyRing::Prime(_) | AnyRing::Rationals(_))
    }

    /// The free module of rank 1, in which ideals lie.
    pub(crate) fn rank_one(&self) -> &FreeModule {
        self.relations.target()
    }

    pub(crate) fn is_over_field(&self) -> bool {
        self.ambient().coefficients().is_field()
    }

    /// Whether each leading coefficient of I is 1, as it is over a field.
    pub(crate) fn has_monic_relations(&self) -> bool {
        let mut leads = self.relations.columns().iter().filter_map(Vector::leading_term);
        leads.all(|lead| self.ambient().coefficients().is_one(lead.coefficient))
    }

    pub(crate) fn check_graded(&self) -> Result<(), Error> {
        let graded = self.relations.check_graded();
        graded.map_err(|_| Error::Hypothesis("the relations of the ring are not homogeneous"))
    }

    pub(crate) fn check_same(&self, other: &Self) -> Result<(), Error> {
        let is_same = Arc::ptr_eq(&self.relations, &other.relations) || self == other;
        if is_same { Ok(()) } else { Err(Error::Mismatch("rings")) }
    }

    pub(crate) fn check_contains(&self, matrix: &Matrix) -> Result<(), Error> {
        if matrix.ring() == self.ambient() { Ok(()) } else { Err(Error::Mismatch("rings")) }
    }

    /// The Gröbner basis of I·F, where F is `module`.
    pub fn multiples(&self, module: &FreeModule) -> Result<Matrix, Error> {
        if module.ring() != self.ambient() {
            return Err(Error::Mismatch("rings"));
        }
        quotient::multiples(&self.relations, module)
    }

    /// I·F, and then the columns: their span as a module over S.
    pub(crate) fn with_multiples(&self, columns: &Matrix) -> Result<Matrix, Error> {
        self.multiples(columns.target())?.concatenate(&without_zeros(columns)?)
    }

    /// Whether a leading monomial of I divides this one.
    pub(crate) fn reduces(&self, exponents: &[u32]) -> bool {
        let divides =
            |lead: Term<'_, AnyRing>| lead.exponents.iter().zip(exponents).all(|(a, b)| a <= b);
        self.relations.columns().iter().filter_map(Vector::leading_term).any(divides)
    }

    /// The matrix with each entry in normal form. Its source stays as it is.
    pub fn reduce(&self, matrix: &Matrix, engine: &Engine) -> Result<Matrix, Error> {
        self.check_contains(matrix)?;
        let mut terms = matrix.columns().iter().flat_map(Vector::terms);
        if self.is_polynomial_ring() || !terms.any(|term| self.reduces(term.exponents)) {
            return Ok(matrix.clone());
        }
        engine.normal_forms(&self.multiples(matrix.target())?, matrix)
    }

    /// The normal form of a polynomial.
    pub fn normal_form(&self, f: &Polynomial, engine: &Engine) -> Result<Polynomial, Error> {
        if f.ring() == self.ambient() && !f.terms().any(|term| self.reduces(term.exponents)) {
            return Ok(f.clone());
        }
        let column = Matrix::from_generators(self.ambient(), std::slice::from_ref(f))?;
        Ok(self.reduce(&column, engine)?.columns()[0].component(0))
    }

    /// A power in normal form.
    pub fn power(
        &self,
        f: &Polynomial,
        exponent: u32,
        engine: &Engine,
    ) -> Result<Polynomial, Error> {
        let mut power = self.ambient().constant(self.ambient().coefficients().one());
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            engine.control().check()?;
            power = power.checked_mul(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.checked_mul(f)?;
            }
            power = self.normal_form(&power, engine)?;
        }
        self.normal_form(&power, engine)
    }

    /// The reduced Gröbner basis of the image, relative to I·F, for the order of the target.
    pub fn groebner_basis(&self, generators: &Matrix, engine: &Engine) -> Result<Matrix, Error> {
        let whole = engine.basis(&self.with_multiples(generators)?)?;
        relative_part(&whole, &self.multiples(generators.target())?)
    }

    /// The reduced Gröbner basis of the image, relative to both I·F and the image of `relations`.
    pub fn relative_basis(
        &self,
        generators: &Matrix,
        relations: &Matrix,
        engine: &Engine,
    ) -> Result<Matrix, Error> {
        if relations.is_zero() {
            return self.groebner_basis(generators, engine);
        }
        let smaller = engine.basis(&self.with_multiples(relations)?)?;
        relative_part(&engine.basis(&smaller.concatenate(generators)?)?, &smaller)
    }

    /// The normal forms of some vectors by a result of [`groebner_basis`](Self::groebner_basis).
    pub fn remainders(
        &self,
        vectors: &Matrix,
        basis: &Matrix,
        engine: &Engine,
    ) -> Result<Matrix, Error> {
        engine.normal_forms(&self.with_multiples(basis)?, vectors)
    }

    /// The normal form of each dividend modulo the generators and the relations, and quotients by the
    /// generators: modulo the relations, a dividend is its remainder plus their combination.
    pub fn divide(
        &self,
        dividends: &Matrix,
        generators: &Matrix,
        relations: &Matrix,
        engine: &Engine,
    ) -> Result<Division<AnyRing>, Error> {
        let both = generators.concatenate(relations)?;
        let basis = engine.basis(&self.with_multiples(&both)?)?;
        let remainders = engine.normal_forms(&basis, dividends)?;
        let lifted = self.lift(&both, &dividends.checked_sub(&remainders)?, engine)?;
        let lifted =
            lifted.ok_or_else(|| Error::Refuted("a normal form is no remainder".into()))?;
        let count = generators.columns().len();
        let quotients = lifted.map_rows(generators.source(), |row| (row < count).then_some(row))?;
        Ok(Division::new(quotients, remainders))
    }

    /// Removes the columns that are redundant modulo the image of `modulo`. The rest keep their
    /// order and are in normal form. They are minimal generators if the input is graded and over a
    /// field.
    pub fn trim(
        &self,
        generators: &Matrix,
        modulo: &Matrix,
        engine: &Engine,
    ) -> Result<Matrix, Error> {
        let generators = without_zeros(&self.reduce(generators, engine)?)?;
        generators.select(&self.needed_columns(&generators, modulo, engine)?)
    }

    /// The indices of the columns that [`trim`](Self::trim) keeps.
    pub(crate) fn needed_columns(
        &self,
        generators: &Matrix,
        modulo: &Matrix,
        engine: &Engine,
    ) -> Result<Vec<usize>, Error> {
        let zero = self.with_multiples(modulo)?;
        let mut all = zero.concatenate(generators)?;
        if !is_graded(&all) {
            // What is redundant among the homogenized columns is redundant among these.
            all = all.homogenize()?;
        }
        let needed = engine.minimal_generators(&all)?;
        Ok(needed.into_iter().filter_map(|j| j.checked_sub(zero.columns().len())).collect())
    }

    /// Generators of the vectors that `map` sends into the image of `submodule`. They need not be
    /// minimal.
    pub fn preimage(
        &self,
        map: &Matrix,
        submodule: &Matrix,
        engine: &Engine,
    ) -> Result<Matrix, Error> {
        let own = with_own_degrees(map)?;
        let found = engine.preimage(&own, &self.with_multiples(submodule)?)?;
        without_zeros(&self.reduce(&found.with_target(map.source())?, engine)?)
    }

    /// Generators of the syzygies of the columns; minimal ones if the map is graded and over a field.
    pub fn syzygies(&self, map: &Matrix, engine: &Engine) -> Result<Matrix, Error> {
        let all = self.preimage(map, &no_columns(map.target())?, engine)?;
        self.trim(&all, &no_columns(map.source())?, engine)
    }

    /// A matrix X with `map · X = vectors`, if there is one.
    pub fn lift(
        &self,
        map: &Matrix,
        vectors: &Matrix,
        engine: &Engine,
    ) -> Result<Option<Matrix>, Error> {
        let all = with_own_degrees(map)?.concatenate(&self.multiples(map.target())?)?;
        let Some(lifted) = engine.lift(&all, vectors)? else { return Ok(None) };
        let count = map.columns().len();
        let lifted = lifted.map_rows(map.source(), |row| (row < count).then_some(row))?;
        self.reduce(&lifted, engine).map(Some)
    }

    /// Whether the image of `generators` contains each of `vectors`.
    pub fn spans(
        &self,
        generators: &Matrix,
        vectors: &Matrix,
        engine: &Engine,
    ) -> Result<bool, Error> {
        if generators.target() != vectors.target() {
            return Err(Error::Mismatch("free modules"));
        }
        let basis = self.reverse_lex_basis(generators, engine)?;
        Ok(engine.normal_forms(&basis, &vectors.with_target(basis.target())?)?.is_zero())
    }

    /// The Gröbner basis over S of the columns and I·F, in reverse lex, which as a rule is the quickest.
    pub(crate) fn reverse_lex_basis(
        &self,
        columns: &Matrix,
        engine: &Engine,
    ) -> Result<Matrix, Error> {
        engine.basis(&self.in_reverse_lex(columns)?)
    }

    /// I·F and the columns, in reverse lex.
    pub(crate) fn in_reverse_lex(&self, columns: &Matrix) -> Result<Matrix, Error> {
        self.with_multiples(columns)?.with_target(&columns.target().with_reverse_lex_order()?)
    }
}

/// The elements of a reduced basis whose leading terms are not those of the smaller basis.
pub(crate) fn relative_part(basis: &Matrix, smaller: &Matrix) -> Result<Matrix, Error> {
    let mut leads = vec![Vec::new(); basis.target().rank()];
    for lead in smaller.columns().iter().filter_map(Vector::leading_term) {
        leads[lead.position].push(lead);
    }
    columns_where(basis, &|element| {
        element.leading_term().is_some_and(|lead| !leads[lead.position].contains(&lead))
    })
}

/// The map from the source in which each column that is not zero has the degree of its leading term.
fn with_own_degrees(map: &Matrix) -> Result<Matrix, Error> {
    let columns = map.columns().iter().zip(map.source().degrees());
    let degrees =
        columns.map(|(column, listed)| column.degree().unwrap_or_else(|| listed.to_vec()));
    map.clone().with_source(&FreeModule::with_degrees(map.ring(), degrees)?)
}

/// Writes `(a, b, …)`.
pub(crate) fn write_row(row: &Matrix, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let entries: Vec<_> = first_row(row).iter().map(Polynomial::to_string).collect();
    write!(f, "({})", if entries.is_empty() { "0".into() } else { entries.join(", ") })
}

/// As in `QQ[x, y]/(x^2, x*y)`.
impl fmt::Display for QuotientRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.ambient())?;
        if self.is_polynomial_ring() {
            return Ok(());
        }
        f.write_str("/")?;
        write_row(&self.relations, f)
    }
}
