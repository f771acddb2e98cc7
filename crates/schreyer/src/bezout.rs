//! Jobs on an ideal or a module whose coefficients are not a field.

use std::sync::Arc;

use schreyer_formats::{Module, ModuleKind};
use schreyer_groebner::bezout::preimage;
use schreyer_poly::{Error as Algebra, Matrix};
use schreyer_relative::bezout;
use schreyer_rings::BezoutRing;

use crate::jobs::{Jobs, PolynomialJob};
use crate::module::Algebraic;
use crate::outcome::Outcome;
use crate::{Algorithm, Betti, Error, Flange, Options, Polynomials, Resolution, Strategy};

#[derive(Debug)]
pub(crate) struct OverRing<R: BezoutRing>(pub(crate) Algebraic<R>);

pub(crate) fn needs_a_field(name: &str, what: &str, ring: &dyn std::fmt::Display) -> Error {
    Error::Unsupported(format!("{name}: {what} needs a field, and the coefficients are {ring}"))
}

pub(crate) fn no_betti_numbers(name: &str, ring: &dyn std::fmt::Display) -> Error {
    let why = "a module there may have no minimal resolution, so ask for a free one";
    Error::Unsupported(format!("{}: {why}", needs_a_field(name, "a table of Betti numbers", ring)))
}

impl<R: BezoutRing> OverRing<R> {
    fn needs_a_field(&self, what: &str) -> Error {
        needs_a_field(&self.0.name, what, self.0.module.columns().ring().coefficients())
    }

    fn translate(&self, options: &Options) -> Result<schreyer_resolution::Options, Error> {
        if !matches!(options.strategy, Strategy::Automatic | Strategy::Schreyer) {
            Err(self.needs_a_field("this strategy"))
        } else if options.algorithm == Algorithm::F4 || options.degree_limit.is_some() {
            Err(self.needs_a_field("F4 or a degree limit"))
        } else {
            self.0.translate(options)
        }
    }

    fn basis(&self, options: &Options) -> Result<Outcome<R>, Algebra> {
        let (span, control) = (self.0.span()?, &options.control);
        let basis = bezout::groebner_basis(&span, control)?;
        options.verify.then(|| bezout::verify_basis(&span, &basis, control)).transpose()?;
        let relations = Some(basis.submodule().elements().clone());
        Module::new(self.0.module.kind(), basis.into_elements(), relations).map(Outcome::Basis)
    }

    fn syzygies(&self, options: &Options) -> Result<Outcome<R>, Algebra> {
        let (span, control) = (self.0.span()?, &options.control);
        let syzygies = preimage(span.generators(), span.relations(), control)?;
        options.verify.then(|| bezout::verify_syzygies(&span, &syzygies, control)).transpose()?;
        Ok(Outcome::Syzygies(syzygies))
    }

    fn reduction(&self, dividends: &Matrix<R>, options: &Options) -> Result<Outcome<R>, Algebra> {
        let (span, control) = (self.0.span()?, &options.control);
        let division = bezout::reduce(&span, dividends, control)?;
        options
            .verify
            .then(|| bezout::verify_reduction(&span, dividends, &division, control))
            .transpose()?;
        Ok(Outcome::Reduction(division))
    }
}

impl<R: BezoutRing> Jobs for OverRing<R> {
    fn parameters(&self) -> usize {
        self.0.module.columns().ring().grading().rank()
    }

    fn betti(&self, _: &Options) -> Result<Betti, Error> {
        Err(no_betti_numbers(&self.0.name, self.0.module.columns().ring().coefficients()))
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        let wanted = self.translate(options)?;
        let resolve = |module| {
            let resolution = bezout::resolve(&module, &wanted)?;
            options
                .verify
                .then(|| bezout::verify_resolution(&module, &resolution, &wanted))
                .transpose()?;
            Ok((module.generators().select(resolution.generators())?, resolution))
        };
        let (generators, resolution) =
            self.0.subquotient().and_then(resolve).map_err(|error| self.0.blame(error))?;
        let tail = resolution.tail().map(|tail| (tail.start(), tail.annihilators()));
        let notes = tail.iter().map(|(start, _)| format!("the resolution has no end: from map {start} on, the leading terms alternate between two patterns of annihilators; give a length for more maps"));
        let (notes, generators) = (
            notes.collect(),
            Some(generators).filter(|_| self.0.module.kind() != ModuleKind::Ideal),
        );
        Ok(Resolution {
            betti: None,
            notes,
            maps: Arc::new(Outcome::Resolution(resolution.complex().clone(), generators, tail)),
        })
    }

    fn flange(&self, _: &Options) -> Result<Flange, Error> {
        Err(self.needs_a_field("a flange"))
    }

    fn polynomials(&self, job: PolynomialJob<'_>, options: &Options) -> Result<Polynomials, Error> {
        self.translate(options)?;
        let outcome = match job {
            PolynomialJob::Basis => self.basis(options),
            PolynomialJob::Syzygies => self.syzygies(options),
            PolynomialJob::Reduce(text) => {
                let element = self.0.module.parse_element(text)?;
                Matrix::new(&element.module().clone(), vec![element])
                    .and_then(|dividends| self.reduction(&dividends, options))
            }
            PolynomialJob::Involutive(_) => return Err(self.needs_a_field("an involutive basis")),
        };
        Ok(Polynomials(Arc::new(outcome.map_err(|error| self.0.blame(error))?)))
    }
}
