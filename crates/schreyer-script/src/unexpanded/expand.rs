//! Multiplies the formulas of a module out. This is compiled for each coefficient ring, so it is kept small.

use schreyer_poly::parse::{Expansion, Formula};
use schreyer_poly::{Error, FreeModule, Matrix, ParseError, Polynomial, PolynomialRing, Vector};
use schreyer_rings::Ring;

use super::shifts::{self, TermDegrees};
use super::{Basis, RingDeclaration, SparseMatrix, UnexpandedModule};
use crate::text::{ReadResult, Script};
use crate::{Module, budget};

/// A module, and the relations of its ring.
type Built<R> = (Module<R>, Vec<Polynomial<R>>);

enum ExpansionError {
    Ring(Error),
    Algebra(Error),
    Polynomial(ParseError),
}

impl From<Error> for ExpansionError {
    fn from(error: Error) -> Self {
        Self::Algebra(error)
    }
}

impl From<ParseError> for ExpansionError {
    fn from(error: ParseError) -> Self {
        Self::Polynomial(error)
    }
}

impl UnexpandedModule {
    pub(crate) fn expand<R: Ring>(
        &self,
        script: &Script,
        coefficients: &R,
    ) -> ReadResult<Built<R>> {
        let mut notes = self.notes.clone();
        let (mut module, ring_relations) = match self.module(script, coefficients, &mut notes) {
            Ok(built) => built,
            Err(error) => return Err(self.locate_error(script, error)),
        };
        module.line = Some(script.line_at(self.offset));
        module.has_its_order = self.check_order(module.columns().target().rank(), &mut notes);
        module.notes = notes;
        Ok((module, ring_relations))
    }

    fn module<R: Ring>(
        &self,
        script: &Script,
        coefficients: &R,
        notes: &mut Vec<String>,
    ) -> Result<Built<R>, ExpansionError> {
        let ring = self.ring.build(coefficients).map_err(ExpansionError::Ring)?;
        let copy_limit = budget::copy_limit(script, ring.variable_count() + ring.grading().rank());
        let mut values =
            Expansion::new(&self.formulas, &ring, &self.entries(), &|_| None, copy_limit)?;
        let columns = self.matrix(&self.columns, &ring, &mut values, notes)?;
        let relations = match &self.relations {
            Some(relations) => Some(self.matrix(relations, &ring, &mut values, notes)?),
            None => None,
        };
        let mut ring_relations = Vec::new();
        for &relation in &self.ring.relations {
            ring_relations.push(values.polynomial(relation)?);
        }
        Ok((Module::new(self.kind, columns, relations)?, ring_relations))
    }

    fn matrix<R: Ring>(
        &self,
        given: &SparseMatrix<Formula>,
        ring: &PolynomialRing<R>,
        values: &mut Expansion<'_, R>,
        notes: &mut Vec<String>,
    ) -> Result<Matrix<R>, ExpansionError> {
        let mut target = self.ring.free(ring, &given.widest_target())?;
        let mut columns = Vec::with_capacity(given.columns.len());
        for column in &given.columns {
            columns.push(values.vector(&target, column)?);
        }
        if let Basis::Inferred(least_rank) = given.target {
            let inferred =
                self.ring.free(ring, &homogenizing_basis(least_rank, &columns, notes))?;
            if inferred != target {
                target = inferred;
                for column in &mut columns {
                    *column = column.map_positions(&target, Some)?;
                }
            }
        }
        let matrix = Matrix::new(&target, columns)?;
        let Some(source) = &given.source else { return Ok(matrix) };
        let found = matrix.source().clone();
        let stated = matrix.with_source(&self.ring.free(ring, source)?)?;
        Ok(if stated.check_graded().is_ok() { stated } else { stated.with_source(&found)? })
    }

    fn entries(&self) -> Vec<Formula> {
        let mut entries = self.ring.relations.clone();
        for matrix in [&self.columns].into_iter().chain(&self.relations) {
            entries.extend(matrix.columns.iter().flatten().map(|entry| entry.1));
        }
        entries
    }

    /// Whether the order on a free module of this rank is the one that the file gives.
    fn check_order(&self, rank: usize, notes: &mut Vec<String>) -> bool {
        let differs = self.ring.has_position_between_blocks && rank > 1;
        if differs {
            let note =
                "the position stands between the blocks of the order, and is compared last here";
            notes.push(note.into());
        }
        !differs
    }

    fn locate_error(&self, script: &Script, error: ExpansionError) -> schreyer_source::ReadError {
        match error {
            ExpansionError::Ring(error) => script.algebra_error(self.ring.offset, &error),
            ExpansionError::Algebra(error) => script.algebra_error(self.offset, &error),
            ExpansionError::Polynomial(error) => script.polynomial_error(&error),
        }
    }
}

impl RingDeclaration {
    /// The polynomial ring, without the relations.
    pub(crate) fn build<R: Ring>(&self, coefficients: &R) -> Result<PolynomialRing<R>, Error> {
        let ring = PolynomialRing::new(coefficients, &self.variables)?;
        ring.with_order(self.order.clone())?.with_grading(self.grading.clone())
    }

    /// The free module with this basis over the result of [`Self::build`].
    pub(crate) fn free<R: Ring>(
        &self,
        ring: &PolynomialRing<R>,
        basis: &Basis,
    ) -> Result<FreeModule<R>, Error> {
        let module = match basis {
            Basis::Degrees(degrees) => FreeModule::with_degrees(ring, degrees)?,
            _ => FreeModule::new(ring, basis.rank())?,
        };
        module.with_order(self.module_order.clone())
    }
}

/// A basis of at least this rank in which the columns are homogeneous, if there is one.
pub(crate) fn homogenizing_basis<R: Ring>(
    least_rank: usize,
    columns: &[Vector<R>],
    notes: &mut Vec<String>,
) -> Basis {
    infer_basis(least_rank, &term_degrees(columns), notes)
}

/// Only the first coordinate of each degree: a basis is inferred under gradings by Z alone.
fn term_degrees<R: Ring>(columns: &[Vector<R>]) -> TermDegrees {
    let mut all = Vec::new();
    for column in columns {
        let mut degrees = Vec::new();
        for term in column.terms() {
            let degree = column.ring().grading().degree_of(term.exponents).next();
            degrees.push((term.position, degree.unwrap_or(0)));
        }
        all.push(degrees);
    }
    all
}

fn infer_basis(least_rank: usize, columns: &TermDegrees, notes: &mut Vec<String>) -> Basis {
    const MAX_SHOWN: usize = 12;
    let rank = columns.iter().flatten().map(|term| term.0 + 1).fold(least_rank, usize::max);
    let Some(shifts) = shifts::homogenizing(rank, columns) else { return Basis::Rank(rank) };
    if shifts.iter().any(|&shift| shift != 0) {
        let shown: Vec<_> = shifts.iter().take(MAX_SHOWN).map(i64::to_string).collect();
        let more = if rank > MAX_SHOWN { ", …" } else { "" };
        notes.push(format!(
            "the basis vectors were given the degrees {}{more}, which make the module homogeneous",
            shown.join(", ")
        ));
    }
    Basis::Degrees(shifts.into_iter().map(|shift| vec![shift]).collect())
}
