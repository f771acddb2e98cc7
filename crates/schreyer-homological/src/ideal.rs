//! Ideals, and operations of ideals on modules.

use std::fmt;
use std::sync::{Arc, OnceLock};

use schreyer_poly::Error;

use crate::engine::Engine;
use crate::matrices::{leading_terms, minors};
use crate::module::Module;
use crate::ring::{QuotientRing, relative_part, write_row};
use crate::values::{Matrix, Polynomial, check_count, first_row, without_zeros};

/// An ideal of a [`QuotientRing`], by its generators.
///
/// `==` compares the generators; [`equals`](Self::equals) compares the ideals. Dimension, degree, Hilbert
/// series and Betti numbers are those of its [`comodule`](Self::comodule).
#[derive(Clone, Debug)]
pub struct Ideal {
    ring: QuotientRing,
    generators: Matrix,
    /// The Gröbner basis of the generators and the relations of the ring.
    basis: Arc<OnceLock<Matrix>>,
}

impl Ideal {
    /// The ideal with these generators, which are kept as they are.
    pub fn new(ring: &QuotientRing, generators: &[Polynomial]) -> Result<Self, Error> {
        Self::of_row(ring, &Matrix::from_generators(ring.ambient(), generators)?)
    }

    /// The ideal of the entries of a matrix with one row.
    pub fn of_row(ring: &QuotientRing, row: &Matrix) -> Result<Self, Error> {
        ring.check_contains(row)?;
        if row.target().rank() != 1 {
            return Err(Error::Hypothesis("the generators of an ideal are a matrix with one row"));
        }
        let generators =
            Matrix::new(ring.rank_one(), row.with_target(ring.rank_one())?.into_columns())?;
        Ok(Self { ring: ring.clone(), generators, basis: Arc::default() })
    }

    /// The whole ring.
    pub fn unit(ring: &QuotientRing) -> Result<Self, Error> {
        Self::of_row(ring, &Matrix::identity(ring.rank_one())?)
    }

    /// The ideal of all variables.
    pub fn of_variables(ring: &QuotientRing) -> Result<Self, Error> {
        Self::new(ring, &ring.ambient().variables())
    }

    /// The ring.
    pub fn ring(&self) -> &QuotientRing {
        &self.ring
    }

    /// The generators, in one row.
    pub fn generators(&self) -> &Matrix {
        &self.generators
    }

    /// The generators, as a list.
    pub fn polynomials(&self) -> Vec<Polynomial> {
        first_row(&self.generators)
    }

    /// The ideal as a submodule of the ring.
    pub fn module(&self) -> Result<Module, Error> {
        Module::image(&self.ring, &self.generators)
    }

    /// The quotient R/I as an R-module.
    pub fn comodule(&self) -> Result<Module, Error> {
        Module::cokernel(&self.ring, &self.generators)
    }

    /// The quotient R/I as a ring.
    pub fn quotient_ring(&self, engine: &Engine) -> Result<QuotientRing, Error> {
        self.ring.modulo(&self.polynomials(), engine)
    }

    fn with(&self, generators: &Matrix) -> Result<Self, Error> {
        Self::of_row(&self.ring, generators)
    }

    fn whole_basis(&self, engine: &Engine) -> Result<&Matrix, Error> {
        if let Some(basis) = self.basis.get() {
            return Ok(basis);
        }
        let basis = engine.basis(&self.ring.with_multiples(&self.generators)?)?;
        Ok(self.basis.get_or_init(|| basis))
    }

    /// The reduced Gröbner basis relative to the relations of the ring. It is computed once.
    pub fn groebner_basis(&self, engine: &Engine) -> Result<Matrix, Error> {
        relative_part(self.whole_basis(engine)?, self.ring.relations())
    }

    /// The ideal of the leading terms of that basis.
    pub fn initial(&self, engine: &Engine) -> Result<Self, Error> {
        self.with(&leading_terms(&self.groebner_basis(engine)?)?)
    }

    /// The normal form of a polynomial modulo the ideal.
    pub fn normal_form(&self, f: &Polynomial, engine: &Engine) -> Result<Polynomial, Error> {
        let row = Matrix::from_generators(self.ring.ambient(), std::slice::from_ref(f))?;
        Ok(engine.normal_forms(self.whole_basis(engine)?, &row)?.columns()[0].component(0))
    }

    /// Whether a polynomial lies in the ideal.
    pub fn contains(&self, f: &Polynomial, engine: &Engine) -> Result<bool, Error> {
        Ok(self.normal_form(f, engine)?.is_zero())
    }

    /// Whether `other` lies in this ideal.
    pub fn contains_ideal(&self, other: &Self, engine: &Engine) -> Result<bool, Error> {
        self.ring.check_same(&other.ring)?;
        Ok(engine.normal_forms(self.whole_basis(engine)?, &other.generators)?.is_zero())
    }

    /// Whether the two ideals are the same.
    pub fn equals(&self, other: &Self, engine: &Engine) -> Result<bool, Error> {
        Ok(self.contains_ideal(other, engine)? && other.contains_ideal(self, engine)?)
    }

    /// The ideal without redundant generators. They are minimal if it is graded and over a field.
    pub fn trim(&self, engine: &Engine) -> Result<Self, Error> {
        let generators = self.ring.minimal(&self.generators, engine)?;
        Ok(Self { basis: self.basis.clone(), ..self.with(&generators)? })
    }

    /// The sum, with the generators of both.
    pub fn sum(&self, other: &Self) -> Result<Self, Error> {
        self.ring.check_same(&other.ring)?;
        self.with(&self.generators.concatenate(&other.generators)?)
    }

    /// The product, with a generator for each pair.
    pub fn product(&self, other: &Self, engine: &Engine) -> Result<Self, Error> {
        self.with(other.module()?.times(self, engine)?.generators())
    }

    /// A power, with a generator for each multiset of generators.
    pub fn power(&self, exponent: u32, engine: &Engine) -> Result<Self, Error> {
        let factors = first_row(&without_zeros(&self.generators)?);
        if let [only] = &factors[..] {
            return Self::new(&self.ring, &[self.ring.power(only, exponent, engine)?]);
        }
        let mut power = Self::unit(&self.ring)?.generators;
        // For each product, the least index that a further factor may have.
        let mut starts = vec![0];
        for _ in 0..exponent {
            check_count(starts.iter().map(|start| factors.len() - start).sum())?;
            let mut products = Vec::new();
            for (column, start) in power.columns().iter().zip(std::mem::take(&mut starts)) {
                for (index, factor) in factors.iter().enumerate().skip(start) {
                    engine.control().check()?;
                    products.push(column.checked_mul(factor)?);
                    starts.push(index);
                }
            }
            power = self.ring.reduce(&Matrix::new(self.ring.rank_one(), products)?, engine)?;
            if power.is_zero() {
                break;
            }
        }
        self.with(&power)
    }

    /// The ideal of the q-th powers of the generators. If q is a power of the characteristic, this is the
    /// Frobenius power, which does not depend on the generators.
    pub fn bracket_power(&self, exponent: u32, engine: &Engine) -> Result<Self, Error> {
        let powers = self.polynomials().into_iter().map(|f| self.ring.power(&f, exponent, engine));
        Self::new(&self.ring, &powers.collect::<Result<Vec<_>, _>>()?)
    }

    /// The intersection.
    pub fn intersection(&self, other: &Self, engine: &Engine) -> Result<Self, Error> {
        self.ring.check_same(&other.ring)?;
        self.with(&self.ring.intersection(&self.generators, &other.generators, engine)?)
    }

    /// I : J, the polynomials that multiply J into I.
    pub fn colon(&self, by: &Self, engine: &Engine) -> Result<Self, Error> {
        self.ring.check_same(&by.ring)?;
        self.with(&self.ring.colon(
            &self.generators,
            &by.generators,
            self.ring.rank_one(),
            engine,
        )?)
    }

    /// I : J^∞, the polynomials that multiply some power of J into I.
    pub fn saturate(&self, by: &Self, engine: &Engine) -> Result<Self, Error> {
        self.ring.check_same(&by.ring)?;
        self.with(&self.ring.saturation(&self.generators, &by.generators, engine)?)
    }

    /// The elimination ideal: it is generated, in the same ring, by the elements that can be
    /// written without the variables at these indices.
    pub fn eliminate(&self, variables: &[usize], engine: &Engine) -> Result<Self, Error> {
        let found = engine.eliminate(&self.ring.with_multiples(&self.generators)?, variables)?;
        let found = Matrix::new(self.ring.rank_one(), found.into_columns())?;
        self.with(&self.ring.minimal(&found, engine)?)
    }
}

impl Module {
    /// The submodule I·M.
    pub fn times(&self, ideal: &Ideal, engine: &Engine) -> Result<Self, Error> {
        self.ring().check_same(&ideal.ring)?;
        let factors = ideal.generators.columns().len();
        check_count(factors.saturating_mul(self.generators().columns().len()))?;
        let mut products = Vec::new();
        for factor in ideal.polynomials() {
            for generator in self.generators().columns() {
                engine.control().check()?;
                products.push(generator.checked_mul(&factor)?);
            }
        }
        self.with_generators(&self.ring().reduce(&Matrix::new(self.ambient(), products)?, engine)?)
    }

    /// The Fitting ideal with this index: that of the minors of size n − index of a presentation with n
    /// generators.
    pub fn fitting_ideal(&self, index: usize, engine: &Engine) -> Result<Ideal, Error> {
        let presentation = self.presentation(engine)?;
        let size = presentation.target().rank().saturating_sub(index);
        let minors = Ideal::new(self.ring(), &minors(&presentation, size, engine.control())?)?;
        minors.with(&self.ring().reduce(&minors.generators, engine)?)
    }

    /// The annihilator.
    pub fn annihilator(&self, engine: &Engine) -> Result<Ideal, Error> {
        let ring = self.ring();
        Ideal::of_row(
            ring,
            &ring.colon(self.relations(), self.generators(), ring.rank_one(), engine)?,
        )
    }

    /// M : N, the polynomials that multiply N into M. Both must be submodules of one module.
    pub fn colon(&self, by: &Self, engine: &Engine) -> Result<Ideal, Error> {
        by.quotient(self, engine)?.annihilator(engine)
    }

    /// M : J, the elements of the ambient module modulo the relations that J multiplies into M.
    pub fn colon_by_ideal(&self, by: &Ideal, engine: &Engine) -> Result<Self, Error> {
        self.ring().check_same(&by.ring)?;
        let found =
            self.ring().colon(&self.spanning_set()?, &by.generators, self.ambient(), engine)?;
        self.generated_by(&found, engine)
    }

    /// M : J^∞, in the same module. For the zero submodule it is the local cohomology H⁰_J.
    pub fn saturate(&self, by: &Ideal, engine: &Engine) -> Result<Self, Error> {
        self.ring().check_same(&by.ring)?;
        self.generated_by(
            &self.ring().saturation(&self.spanning_set()?, &by.generators, engine)?,
            engine,
        )
    }
}

impl PartialEq for Ideal {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.generators == other.generators
    }
}

/// As in `ideal(x^2, x*y)`.
impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ideal")?;
        write_row(&self.generators, f)
    }
}
