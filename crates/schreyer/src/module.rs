//! Jobs on an ideal or a module over a polynomial ring.

use std::sync::Arc;

use schreyer_formats::{Module, ModuleKind};
use schreyer_poly::fine::GradedMatrix;
use schreyer_poly::{BettiTable, Error as Algebra, Matrix};
use schreyer_relative::Subquotient;
use schreyer_resolution::Strategy as Way;
use schreyer_rings::{Field, Ring};

use crate::filtered::Filtered;
use crate::jobs::{Entry, Jobs, PolynomialJob};
use crate::outcome::Outcome;
use crate::persistence_module::Presented;
use crate::results::Subject;
use crate::{
    Betti, Error, Flange, InvolutiveDivision, Options, Polynomials, Resolution, Strategy,
    involutive,
};

#[derive(Debug)]
pub(crate) struct Algebraic<R: Ring> {
    pub(crate) name: String,
    pub(crate) module: Module<R>,
}

fn division_of(strategy: Strategy) -> Option<InvolutiveDivision> {
    match strategy {
        Strategy::Janet => Some(InvolutiveDivision::Janet),
        Strategy::Pommaret => Some(InvolutiveDivision::Pommaret),
        _ => None,
    }
}

impl<R: Ring> Algebraic<R> {
    fn is_quotient(&self) -> bool {
        matches!(self.module.kind(), ModuleKind::Ideal | ModuleKind::Cokernel)
    }

    /// What the defining columns generate, modulo any relations.
    pub(crate) fn span(&self) -> Result<Subquotient<R>, Algebra> {
        Subquotient::new(self.module.columns().clone(), self.module.relations().clone())
    }

    /// The module itself.
    pub(crate) fn subquotient(&self) -> Result<Subquotient<R>, Algebra> {
        if self.is_quotient() {
            Subquotient::cokernel(self.module.columns().clone())
        } else {
            self.span()
        }
    }

    pub(crate) fn translate(
        &self,
        options: &Options,
    ) -> Result<schreyer_resolution::Options, Error> {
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
            .with_strategy(match options.strategy {
                Strategy::Frame => Way::Frame,
                Strategy::Vertical => Way::Vertical,
                Strategy::Horizontal => Way::Horizontal,
                Strategy::Schreyer => Way::Schreyer,
                Strategy::Automatic | Strategy::Janet | Strategy::Pommaret => Way::Automatic,
            });
        (translated.length, translated.degree_limit) =
            (options.length, options.degree_limit.clone());
        Ok(translated.with_certain(options.certain))
    }

    /// Places an error in the file, and names the column that is not homogeneous.
    pub(crate) fn blame(&self, error: Algebra) -> Error {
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
}

impl<F: Field> Algebraic<F> {
    fn betti_of(&self, table: BettiTable, notes: Vec<String>, options: &Options) -> Betti {
        let ring = self.module.columns().ring();
        let is_complete = options.length.is_none() && options.degree_limit.is_none();
        let subject = if options.entry.is_some() {
            Subject::Entry
        } else {
            Subject::Module(is_complete.then(|| ring.grading().clone()))
        };
        Betti {
            subject,
            characteristic: ring.coefficients().characteristic(),
            table,
            is_whole: is_complete && options.entry.is_none(),
            notes,
        }
    }

    /// A module in the fine grading, as a persistence module.
    fn on_graded_columns(&self, options: &Options) -> Result<Filtered<F>, Error> {
        if options.strategy != Strategy::Automatic || options.degree_limit.is_some() {
            return Err(Error::Unsupported(
                "flanges, ranks and barcodes take no strategy and no degree limit".into(),
            ));
        }
        let bases = self.translate(&options.clone().with_canonical(false))?.for_bases();
        let presentation = self
            .subquotient()
            .and_then(|module| module.check_graded().and_then(|()| module.presentation(&bases)));
        let presentation = presentation
            .and_then(|matrix| GradedMatrix::from_matrix(&matrix))
            .map_err(|e| self.blame(e))?;
        Filtered::of_presentation(self.name.clone(), &presentation)
    }

    fn run(
        &self,
        job: PolynomialJob<'_>,
        options: &Options,
    ) -> Result<Result<Outcome<F>, Algebra>, Error> {
        let wanted = self.translate(options)?;
        let bases = wanted.for_bases().with_algorithm(options.algorithm);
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
            PolynomialJob::Involutive(division) => {
                involutive::basis(&self.module, division, &wanted, options.verify)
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
    fn parameters(&self) -> usize {
        self.module.columns().ring().grading().rank()
    }

    fn betti(&self, options: &Options) -> Result<Betti, Error> {
        let (wanted, entry, mut notes) =
            (self.translate(options)?, options.entry.as_ref(), Vec::new());
        if entry.is_some()
            && (wanted.strategy != Way::Automatic
                || wanted.length.is_some()
                || wanted.degree_limit.is_some())
        {
            return Err(Error::Unsupported("a single entry takes no length, no degree limit, and no strategy but janet or pommaret".into()));
        }
        let compute = |module: Subquotient<F>| match division_of(options.strategy)
            .or(entry.map(|_| InvolutiveDivision::Janet))
        {
            Some(division) => {
                involutive::betti_table(&module, division, entry, &wanted, &mut notes)
            }
            None => involutive::betti_table_if_faster(&module, &wanted),
        };
        let table = self.subquotient().and_then(compute).map_err(|e| self.blame(e))?;
        if options.verify {
            let checking = Options {
                entry: None,
                length: entry.map(|entry| entry.0).or(options.length),
                ..options.clone()
            };
            let is_wanted = |number: &schreyer_poly::BettiNumber<'_>| {
                entry
                    .is_none_or(|(index, degree)| (number.index, number.degree) == (*index, degree))
            };
            if !self
                .resolve(&checking)?
                .betti
                .is_some_and(|verified| verified.table.iter().filter(is_wanted).eq(table.iter()))
            {
                return Err(self.blame(Algebra::Refuted(
                    "the table is not that of the verified resolution".into(),
                )));
            }
        }
        Ok(self.betti_of(table, notes, options))
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        let (wanted, mut notes) = (self.translate(options)?, Vec::new());
        if options.entry.is_some() {
            return Err(Error::Unsupported("a single entry is for Betti numbers".into()));
        }
        let resolve = |module: Subquotient<F>| {
            let result = match division_of(options.strategy) {
                Some(division) => involutive::resolve(&module, division, &wanted, &mut notes)?,
                None => module.resolve(&wanted)?,
            };
            options.verify.then(|| module.verify_resolution(&result, &wanted)).transpose()?;
            Ok(result)
        };
        let result = self.subquotient().and_then(resolve).map_err(|e| self.blame(e))?;
        if !result.is_minimal {
            notes.push(
                "the input is not graded, so the result is Schreyer's and need not be minimal"
                    .into(),
            );
        }
        let betti = result
            .is_minimal
            .then(|| self.betti_of(result.complex.betti_table(), Vec::new(), options));
        let generators =
            Some(result.generators).filter(|_| self.module.kind() != ModuleKind::Ideal);
        Ok(Resolution {
            betti,
            notes,
            maps: Arc::new(Outcome::Resolution(result.complex, generators, None)),
        })
    }

    fn possible_entries(&self, options: &Options) -> Result<Vec<Entry>, Error> {
        let wanted = self.translate(options)?;
        self.subquotient()
            .and_then(|module| involutive::possible_entries(&module, &wanted))
            .map_err(|e| self.blame(e))
    }

    fn flange(&self, options: &Options) -> Result<Flange, Error> {
        self.on_graded_columns(options)?.flange(options)
    }

    fn presented(&self, options: &Options) -> Result<Box<dyn Presented>, Error> {
        self.on_graded_columns(options)?.presented(options)
    }

    fn polynomials(&self, job: PolynomialJob<'_>, options: &Options) -> Result<Polynomials, Error> {
        Ok(Polynomials(Arc::new(self.run(job, options)?.map_err(|e| self.blame(e))?)))
    }
}
