//! The algorithms over K = GF(pⁿ), by restriction of scalars to the prime field k.
//!
//! A free module of rank r over K\[x\] is free of rank nr over k\[x\], with aʲeᵢ in position ni + j,
//! where a generates K. If j breaks the last tie of the order, the reduced basis over k has n elements
//! for each one over K, and the one that leads with j = 0 is that one. Minimal resolutions stay
//! minimal, so the Betti numbers are n times as large. The vector kernels for k thus do the work.

use schreyer_groebner::{Division, Options};
use schreyer_poly::{BettiTable, Error, Term};
use schreyer_resolution as resolution;
use schreyer_rings::{AnyElement, AnyRing, Concrete, Field, GaloisField, Ring};

use super::algorithms::{Algorithms, Claim, Parts};
use crate::answers::BettiNumbers;
use crate::values::{FreeModule, Matrix, Vector};

/// The algorithms over the prime field.
pub(super) struct OverGaloisField<'a>(pub(super) &'a dyn Algorithms);

struct Restriction {
    field: GaloisField,
    prime_field: AnyRing,
    /// The degree of K, or 1 if all coefficients at hand lie in k.
    degree: usize,
}

impl Restriction {
    fn new(matrices: &[&Matrix]) -> Result<Self, Error> {
        let field = GaloisField::of(matrices[0].ring().coefficients());
        let field = field.ok_or(Error::Mismatch("coefficient rings"))?.clone();
        let mut terms = matrices.iter().flat_map(|matrix| matrix.columns()).flat_map(Vector::terms);
        let is_prime = terms.all(|t| *GaloisField::peel(t.coefficient) < field.characteristic());
        let degree = if is_prime { 1 } else { field.degree() };
        Ok(Self { prime_field: (*field.prime_field()).into(), field, degree })
    }

    fn module(&self, module: &FreeModule) -> Result<FreeModule, Error> {
        let over_prime_field = module.over(&module.ring().with_coefficients(&self.prime_field))?;
        if self.degree == 1 { Ok(over_prime_field) } else { over_prime_field.repeated(self.degree) }
    }

    /// The multiples of each column by the first `count` powers of the generator.
    fn multiples(&self, matrix: &Matrix, count: usize) -> Result<Matrix, Error> {
        let target = self.module(matrix.target())?;
        let mut columns = Vec::new();
        for column in matrix.columns() {
            for factor in (0..count).map(|exponent| self.field.power_of_generator(exponent)) {
                let terms = column.terms().flat_map(|term| {
                    let product = self.field.mul(GaloisField::peel(term.coefficient), &factor);
                    let digits = self.field.coordinates(product).zip(term.position * self.degree..);
                    digits
                        .filter(|&(digit, _)| digit != 0)
                        .map(move |(digit, row)| (AnyElement::Word(digit), term.exponents, row))
                });
                columns.push(target.vector_from_terms(terms)?);
            }
        }
        Matrix::new(&target, columns)
    }

    fn vectors(&self, matrix: &Matrix) -> Result<Matrix, Error> {
        self.multiples(matrix, 1)
    }

    fn map(&self, matrix: &Matrix) -> Result<Matrix, Error> {
        self.multiples(matrix, self.degree)?.with_source(&self.module(matrix.source())?)
    }

    /// The inverse of [`vectors`](Self::vectors).
    fn extend(&self, columns: &[Vector], target: &FreeModule) -> Result<Matrix, Error> {
        let coefficient = |term: Term<'_, AnyRing>| {
            let power = self.field.power_of_generator(term.position % self.degree);
            AnyElement::Word(self.field.mul(GaloisField::peel(term.coefficient), &power))
        };
        let column = |column: &Vector| {
            target.vector_from_terms(
                column.terms().map(|t| (coefficient(t), t.exponents, t.position / self.degree)),
            )
        };
        Matrix::new(target, columns.iter().map(column).collect::<Result<_, _>>()?)
    }
}

impl Algorithms for OverGaloisField<'_> {
    fn basis(&self, generators: &Matrix, options: &Options) -> Result<Matrix, Error> {
        let scalars = Restriction::new(&[generators])?;
        let mut basis = self.0.basis(&scalars.map(generators)?, options)?.into_columns();
        basis.retain(|element| {
            element.leading_term().is_some_and(|lead| lead.position.is_multiple_of(scalars.degree))
        });
        scalars.extend(&basis, generators.target())
    }

    fn eliminate(
        &self,
        ideal: &Matrix,
        variables: &[usize],
        options: &Options,
    ) -> Result<Matrix, Error> {
        let scalars = Restriction::new(&[ideal])?;
        let found = self.0.eliminate(&scalars.map(ideal)?, variables, options)?;
        scalars.extend(found.columns(), ideal.target())
    }

    fn normal_forms(
        &self,
        basis: &Matrix,
        vectors: &Matrix,
        options: &Options,
    ) -> Result<Matrix, Error> {
        let scalars = Restriction::new(&[basis, vectors])?;
        let remainders =
            self.0.normal_forms(&scalars.map(basis)?, &scalars.vectors(vectors)?, options)?;
        scalars.extend(remainders.columns(), vectors.target())?.with_source(vectors.source())
    }

    fn preimage(
        &self,
        map: &Matrix,
        submodule: &Matrix,
        options: &Options,
    ) -> Result<Matrix, Error> {
        let scalars = Restriction::new(&[map, submodule])?;
        let found = self.0.preimage(&scalars.map(map)?, &scalars.map(submodule)?, options)?;
        scalars.extend(found.columns(), map.source())
    }

    fn lift(
        &self,
        map: &Matrix,
        vectors: &Matrix,
        options: &Options,
    ) -> Result<Option<Matrix>, Error> {
        let scalars = Restriction::new(&[map, vectors])?;
        let lifted = self.0.lift(&scalars.map(map)?, &scalars.vectors(vectors)?, options)?;
        let extend = |lifted: Matrix| {
            scalars.extend(lifted.columns(), map.source())?.with_source(vectors.source())
        };
        lifted.map(extend).transpose()
    }

    fn minimal_generators(
        &self,
        generators: &Matrix,
        options: &Options,
    ) -> Result<Vec<usize>, Error> {
        let scalars = Restriction::new(&[generators])?;
        // A column is needed with all its multiples, or with none.
        let needed = self.0.minimal_generators(&scalars.map(generators)?, options)?;
        Ok(needed.into_iter().step_by(scalars.degree).map(|j| j / scalars.degree).collect())
    }

    fn betti_table(
        &self,
        [generators, relations]: Parts<'_>,
        ideal: &Matrix,
        table: &schreyer_betti::Options,
        options: &resolution::Options,
    ) -> Result<Option<BettiNumbers>, Error> {
        let of_ring = Restriction::new(&[ideal])?;
        if of_ring.degree > 1 {
            return Ok(None);
        }
        let scalars = Restriction::new(&[generators, relations])?;
        let module = [&scalars.map(generators)?, &scalars.map(relations)?];
        let found = self.0.betti_table(module, &of_ring.vectors(ideal)?, table, options)?;
        Ok(found.map(|BettiNumbers { table, method, .. }| {
            let copies = scalars.degree as u64;
            let numbers = table.iter().map(|b| (b.index, b.degree.to_vec(), b.count / copies));
            BettiNumbers {
                method,
                ..BettiTable::from_entries(table.grading_rank(), numbers).into()
            }
        }))
    }

    fn verify(
        &self,
        claim: Claim<'_>,
        generators: &Matrix,
        relations: &Matrix,
        options: &Options,
    ) -> Result<(), Error> {
        let mut all = vec![generators, relations];
        match claim {
            Claim::Basis(matrix) | Claim::Syzygies(matrix) => all.push(matrix),
            Claim::Minimal => {}
            Claim::Division(dividends, found) => {
                all.extend([dividends, &found.quotients, &found.remainders]);
            }
        }
        let scalars = Restriction::new(&all)?;
        let verify = |claim: Claim<'_>| {
            self.0.verify(claim, &scalars.map(generators)?, &scalars.map(relations)?, options)
        };
        match claim {
            Claim::Basis(basis) => verify(Claim::Basis(&scalars.map(basis)?)),
            Claim::Syzygies(syzygies) => verify(Claim::Syzygies(&scalars.map(syzygies)?)),
            Claim::Minimal => verify(Claim::Minimal),
            Claim::Division(dividends, found) => {
                let quotients = scalars.vectors(&found.quotients)?;
                let division = Division::new(quotients, scalars.vectors(&found.remainders)?);
                verify(Claim::Division(&scalars.vectors(dividends)?, &division))
            }
        }
    }
}
