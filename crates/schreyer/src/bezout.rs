//! Jobs over a coefficient ring that is not a field.

use std::sync::Arc;

use schreyer_formats::{Module, ModuleKind};
use schreyer_groebner::bezout::{StrongBasis, preimage};
use schreyer_persistence::FilteredComplex;
use schreyer_poly::{Error as Algebra, FreeComplex, Matrix};
use schreyer_relative::bezout;
use schreyer_resolution::bezout::verify;
use schreyer_rings::{BezoutRing, Integers};

use crate::filtered::{Chains, Maps};
use crate::input::{Jobs, PolynomialJob};
use crate::module::Algebraic;
use crate::outcome::Outcome;
use crate::{Algorithm, Betti, Error, Flange, Options, Polynomials, Resolution, Strategy};

#[derive(Debug)]
pub(crate) struct OverRing<R: BezoutRing>(pub(crate) Algebraic<R>);

fn needs_a_field(name: &str, what: &str, ring: &dyn std::fmt::Display) -> Error {
    Error::Unsupported(format!("{name}: {what} needs a field, and the coefficients are {ring}"))
}

fn no_betti_numbers(name: &str, ring: &dyn std::fmt::Display) -> Error {
    let why = "a module there may have no minimal resolution; `resolve` gives one that is free";
    Error::Unsupported(format!("{}: {why}", needs_a_field(name, "a table of Betti numbers", ring)))
}

fn require(holds: bool, otherwise: &str) -> Result<(), Algebra> {
    if holds { Ok(()) } else { Err(Algebra::Refuted(otherwise.into())) }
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
        let (basis, submodule) = bezout::groebner_basis(&span, control)?;
        if options.verify {
            let all = span.generators().concatenate(span.relations())?;
            let (u, v) =
                (StrongBasis::new(span.relations(), control)?, StrongBasis::new(&all, control)?);
            u.verify(span.relations(), control)?;
            v.verify(&all, control)?;
            let is_new = |element: &&schreyer_poly::Vector<R>| {
                element.leading_term().is_some_and(|lead| !u.leads_with(lead))
            };
            require(
                v.elements().columns().iter().filter(is_new).eq(basis.columns()),
                "the basis is not the verified one",
            )?;
        }
        Module::new(self.0.module.kind(), basis, Some(submodule)).map(Outcome::Basis)
    }

    fn syzygies(&self, options: &Options) -> Result<Outcome<R>, Algebra> {
        let (span, control) = (self.0.span()?, &options.control);
        let syzygies = preimage(span.generators(), span.relations(), control)?;
        if options.verify {
            let mut complex = FreeComplex::new(syzygies.target());
            complex.push(syzygies.clone())?;
            verify(&complex, span.generators(), span.relations(), false, control)?;
        }
        Ok(Outcome::Syzygies(syzygies))
    }

    fn reduction(&self, dividends: &Matrix<R>, options: &Options) -> Result<Outcome<R>, Algebra> {
        let (span, control) = (self.0.span()?, &options.control);
        let division = bezout::reduce(&span, dividends, control)?;
        if options.verify {
            let (all, remainder) = (
                span.generators().concatenate(span.relations())?,
                &division.remainders.columns()[0],
            );
            let rest = dividends.columns()[0]
                .checked_sub(remainder)?
                .checked_sub(&span.generators().apply(&division.quotients.columns()[0])?)?;
            require(
                StrongBasis::new(span.relations(), control)?
                    .contains(&Matrix::new(all.target(), vec![rest])?, control)?,
                "the quotients are wrong",
            )?;
            let basis = StrongBasis::new(&all, control)?;
            basis.verify(&all, control)?;
            require(
                !remainder.terms().any(|term| basis.leads_with(term)),
                "the remainder can be reduced",
            )?;
        }
        Ok(Outcome::Reduction(division))
    }
}

impl<R: BezoutRing> Jobs for OverRing<R> {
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

/// A filtered complex over the integers, with the degree that is taken by default.
#[derive(Debug)]
pub(crate) struct Integral {
    pub(crate) name: String,
    pub(crate) complex: FilteredComplex<Integers>,
    pub(crate) degree: usize,
}

impl Jobs for Integral {
    fn betti(&self, _: &Options) -> Result<Betti, Error> {
        Err(no_betti_numbers(&self.name, &Integers))
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Error> {
        let (degree, wanted) = (
            options.degree.unwrap_or(self.degree),
            crate::filtered::translate(&self.name, options)?,
        );
        let resolve = |homology: schreyer_persistence::Homology<'_, Integers>| {
            let resolution = homology.resolve_over_integers(&wanted)?;
            options
                .verify
                .then(|| homology.verify_over_integers(&resolution, &wanted))
                .transpose()
                .map(|_| resolution)
        };
        let mut resolution = self
            .complex
            .homology(degree)
            .and_then(resolve)
            .map_err(|error| Error::Homology { name: self.name.clone(), error })?;
        resolution.cycles.take_if(|_| !options.cycles);
        Ok(Resolution {
            betti: None,
            notes: Vec::new(),
            maps: Arc::new(Maps { resolution, grid: self.complex.grid().clone(), degree }),
        })
    }

    fn flange(&self, _: &Options) -> Result<Flange, Error> {
        Err(needs_a_field(&self.name, "a flange", &Integers))
    }

    fn complex(&self, options: &Options) -> Result<crate::Complex, Error> {
        Ok(crate::Complex(Arc::new(Chains(
            self.complex.clone(),
            options.degree.unwrap_or(self.degree),
        ))))
    }

    fn polynomials(&self, _: PolynomialJob<'_>, _: &Options) -> Result<Polynomials, Error> {
        Err(crate::filtered::unsupported(&self.name, "this command"))
    }
}
