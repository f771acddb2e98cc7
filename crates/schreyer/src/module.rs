//! Jobs on an ideal or a module over a polynomial ring.

use std::sync::Arc;

use schreyer_formats::{Module, ModuleKind, PolynomialReport};
use schreyer_groebner::Division;
use schreyer_poly::fine::GradedMatrix;
use schreyer_poly::{BettiTable, Error as Algebra, FreeComplex, Matrix};
use schreyer_relative::Subquotient;
use schreyer_rings::Field;

use crate::filtered::Filtered;
use crate::input::{Jobs, PolynomialJob};
use crate::results::{Buffer, Subject, Writable, write_polynomials};
use crate::{Betti, Error, Flange, Format, Options, Polynomials, Resolution};

#[derive(Debug)]
pub(crate) struct Algebraic<F: Field> {
    pub(crate) name: String,
    pub(crate) module: Module<F>,
}

#[derive(Debug)]
enum Outcome<F: Field> {
    Basis(Module<F>),
    Syzygies(Matrix<F>),
    Reduction(Division<F>),
    Resolution(FreeComplex<F>, Option<Matrix<F>>),
}

impl<F: Field> Algebraic<F> {
    fn is_quotient(&self) -> bool {
        matches!(self.module.kind(), ModuleKind::Ideal | ModuleKind::Cokernel)
    }

    /// What the defining columns generate, modulo any relations.
    fn span(&self) -> Result<Subquotient<F>, Algebra> {
        Subquotient::new(self.module.columns().clone(), self.module.relations().clone())
    }

    /// The module itself.
    fn subquotient(&self) -> Result<Subquotient<F>, Algebra> {
        if self.is_quotient() {
            Subquotient::cokernel(self.module.columns().clone())
        } else {
            self.span()
        }
    }

    fn translate(&self, options: &Options) -> Result<schreyer_resolution::Options, Error> {
        if options.degree.is_some() || options.canonical || options.cycles {
            let what =
                "a degree of homology, a canonical result and cycles are for filtered complexes";
            return Err(Error::Unsupported(format!(
                "{}: {what}, and this is an ideal or a module",
                self.name
            )));
        }
        let mut translated = schreyer_resolution::Options::new()
            .with_control(&options.control)
            .with_strategy(options.strategy);
        (translated.length, translated.degree_limit) =
            (options.length, options.degree_limit.clone());
        Ok(translated.with_certain(options.certain))
    }

    /// Places an error in the file, and names the column that is not homogeneous.
    fn blame(&self, error: Algebra) -> Error {
        let lists = [("generator", self.module.columns()), ("relation", self.module.relations())];
        let mixed =
            lists.into_iter().find_map(|(noun, matrix)| match (&error, matrix.check_graded()) {
                (Algebra::MixedDegrees(_), Err(Algebra::MixedDegrees(j))) => {
                    let column = &matrix.columns()[j];
                    let text = if matrix.target().rank() == 1 {
                        column.component(0).to_string()
                    } else {
                        column.to_string()
                    };
                    let more = if text.chars().count() > 60 { "…" } else { "" };
                    Some(format!("{noun} {}, {text:.60}{more}, is not homogeneous", j + 1))
                }
                _ => None,
            });
        let place = self
            .module
            .line()
            .map_or_else(|| self.name.clone(), |line| format!("{}:{line}", self.name));
        Error::Module { place, cause: mixed.unwrap_or_else(|| error.to_string()), error }
    }

    fn betti_of(&self, table: BettiTable, options: &Options) -> Betti {
        let ring = self.module.columns().ring();
        let is_complete = options.length.is_none() && options.degree_limit.is_none();
        let subject = Subject::Module(is_complete.then(|| ring.grading().clone()));
        Betti { subject, characteristic: ring.coefficients().characteristic(), table }
    }

    fn run(
        &self,
        job: PolynomialJob<'_>,
        options: &Options,
    ) -> Result<Result<Outcome<F>, Algebra>, Error> {
        let bases = self.translate(options)?.for_bases().with_algorithm(options.algorithm);
        let element = if let PolynomialJob::Reduce(text) = job {
            Some(self.module.parse_element(text)?)
        } else {
            None
        };
        Ok(self.span().and_then(|span| match job {
            PolynomialJob::Basis => {
                let basis = span.groebner_basis(&bases)?;
                options.verify.then(|| span.verify_basis(&basis, &bases)).transpose()?;
                let relations = Some(basis.submodule().elements().clone());
                Module::new(self.module.kind(), basis.into_elements(), relations)
                    .map(Outcome::Basis)
            }
            PolynomialJob::Syzygies => {
                let syzygies = span.syzygies(&bases)?;
                options.verify.then(|| span.verify_syzygies(&syzygies, &bases)).transpose()?;
                Ok(Outcome::Syzygies(syzygies))
            }
            PolynomialJob::Reduce(_) => {
                let dividends =
                    Matrix::new(span.generators().target(), element.into_iter().collect())?;
                let division = span.reduce(&dividends, &bases)?;
                options
                    .verify
                    .then(|| span.verify_reduction(&dividends, &division, &bases))
                    .transpose()?;
                Ok(Outcome::Reduction(division))
            }
        }))
    }
}

impl<F: Field> Jobs for Algebraic<F> {
    fn betti(&self, options: &Options) -> Result<Betti, Error> {
        let wanted = self.translate(options)?;
        let table = self
            .subquotient()
            .and_then(|module| module.betti_table(&wanted))
            .map_err(|e| self.blame(e))?;
        if options.verify
            && !self.resolve(options)?.betti.is_some_and(|verified| verified.table == table)
        {
            return Err(self.blame(Algebra::Refuted(
                "the table is not that of the verified resolution".into(),
            )));
        }
        Ok(self.betti_of(table, options))
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        let wanted = self.translate(options)?;
        let resolve = |module: Subquotient<F>| {
            let result = module.resolve(&wanted)?;
            options.verify.then(|| module.verify_resolution(&result, &wanted)).transpose()?;
            Ok(result)
        };
        let result = self.subquotient().and_then(resolve).map_err(|e| self.blame(e))?;
        let betti = result.is_minimal.then(|| self.betti_of(result.complex.betti_table(), options));
        let generators =
            Some(result.generators).filter(|_| self.module.kind() != ModuleKind::Ideal);
        Ok(Resolution { betti, maps: Arc::new(Outcome::Resolution(result.complex, generators)) })
    }

    fn flange(&self, options: &Options) -> Result<Flange, Error> {
        let bases = self.translate(&options.clone().with_canonical(false))?.for_bases();
        let presentation = self
            .subquotient()
            .and_then(|module| module.check_graded().and_then(|()| module.presentation(&bases)));
        let presentation = presentation
            .and_then(|matrix| GradedMatrix::from_matrix(&matrix))
            .map_err(|e| self.blame(e))?;
        Filtered::of_presentation(self.name.clone(), &presentation)?.flange(options)
    }

    fn polynomials(&self, job: PolynomialJob<'_>, options: &Options) -> Result<Polynomials, Error> {
        Ok(Polynomials(Arc::new(self.run(job, options)?.map_err(|e| self.blame(e))?)))
    }
}

impl<F: Field> Writable for Outcome<F> {
    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        let report = match self {
            Self::Basis(module) => PolynomialReport::basis(module),
            Self::Syzygies(matrix) => PolynomialReport::syzygies(matrix),
            Self::Reduction(division) => PolynomialReport::reduction(
                &division.remainders.columns()[0],
                &division.quotients.columns()[0],
            ),
            Self::Resolution(complex, generators) => {
                PolynomialReport::resolution(complex, generators.as_ref())
            }
        };
        write_polynomials(report, format, out)
    }
}
