//! The jobs on an ideal or a module whose coefficients are a field.

use std::sync::Arc;

use schreyer_formats::Module;
use schreyer_homological::{QuotientRing, erased};
use schreyer_persistence::FilteredComplex;
use schreyer_poly::fine::GradedMatrix;
use schreyer_poly::{BettiNumber, BettiTable, Error as Algebra, HilbertSeries};
use schreyer_resolving::InvolutiveDivision;
use schreyer_rings::{Concrete, Field};

use super::interface::{Entry, PolynomialJobs};
use super::{given, hilbert, involutive};
use crate::choice::strategy::{self, Route};
use crate::error::{Error, Fault};
use crate::jobs::fault_injection::for_engine;
use crate::jobs::persistence::{Given, KnownField, PersistenceJobs};
use crate::options::Options;
use crate::results::{Betti, OfModule, Polynomials, Resolution, TypedPolynomials};

impl<F: KnownField + Concrete> PolynomialJobs for Module<F> {
    fn parameters(&self) -> usize {
        self.columns().ring().grading().rank()
    }

    fn betti(&self, options: &Options) -> Result<Betti, Fault> {
        let chosen = strategy::for_polynomials(options)?;
        let route = strategy::route(options)?;
        let module = given::module(&*for_engine("betti", self)?)?;
        module.check_graded()?;
        let mut notes = Vec::new();
        let table = match (route, &options.entry) {
            (Route::Morse(division), Some(entry)) => {
                involutive::betti_number(&module, division, entry, &chosen, &mut notes)?
            }
            (Route::Morse(division), None) => {
                involutive::betti_table(&module, division, &chosen, &mut notes)?
            }
            (Route::Syzygies, _) => {
                let presentation = module.presentation(&chosen.for_bases())?;
                schreyer_resolution::internal::betti_table_unless(
                    &presentation,
                    &chosen,
                    &|basis| {
                        strategy::prefers_morse_for_betti_numbers(basis)
                            .then(|| involutive::betti_table_of_basis(basis, &chosen))
                    },
                )?
            }
        };
        if options.verify {
            verify_betti(self, &table, options)?;
        }
        Ok(betti_of(self, table, options).with_notes(notes))
    }

    fn hilbert_series(&self, options: &Options) -> Result<HilbertSeries, Fault> {
        let given = self.map_matrices(&erased)?;
        hilbert::series(&given, &QuotientRing::new(given.columns().ring())?, options)
    }

    fn possible_entries(&self, options: &Options) -> Result<Vec<Entry>, Fault> {
        let chosen = strategy::for_polynomials(options)?;
        Ok(involutive::possible_entries(&given::module(self)?, &chosen)?)
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Fault> {
        let chosen = strategy::for_polynomials(options)?;
        if options.entry.is_some() {
            return Err(Fault::unsupported("a single entry is for Betti numbers"));
        }
        let module = given::module(&*for_engine("resolution", self)?)?;
        let mut notes = Vec::new();
        let found = match strategy::route(options)? {
            Route::Morse(division) => involutive::resolve(&module, division, &chosen, &mut notes)?,
            Route::Syzygies => module.resolve(&chosen)?,
        };
        if options.verify {
            given::module(self)?.verify_resolution(&found, &chosen)?;
        }
        if !found.is_minimal {
            let note =
                "the input is not graded, so the result is Schreyer's and need not be minimal";
            notes.push(note.into());
        }
        let betti = found.is_minimal.then(|| betti_of(self, found.complex.betti_table(), options));
        let generators = given::shown_generators(self, found.generators);
        let maps = OfModule { complex: found.complex, generators, tail: None };
        Ok(Resolution::new(maps, betti, notes))
    }

    fn groebner(&self, options: &Options) -> Result<Polynomials, Fault> {
        let chosen = strategy::for_polynomials(options)?.for_bases();
        let basis = given::span(&*for_engine("basis", self)?)?.groebner_basis(&chosen)?;
        if options.verify {
            given::span(self)?.verify_basis(&basis, &chosen)?;
        }
        let relations = basis.submodule().elements().clone();
        given::basis(self, basis.into_elements(), relations)
    }

    fn involutive(
        &self,
        division: InvolutiveDivision,
        options: &Options,
    ) -> Result<Polynomials, Fault> {
        let chosen = strategy::for_polynomials(options)?.for_bases();
        let basis = involutive::basis(&*for_engine("basis", self)?, division, &chosen)?;
        if options.verify {
            basis.verify(&self.columns().concatenate(self.relations())?, &chosen)?;
        }
        Ok(Polynomials::new(involutive::describe(self, &basis, &chosen)?))
    }

    fn syzygies(&self, options: &Options) -> Result<Polynomials, Fault> {
        let chosen = strategy::for_polynomials(options)?.for_bases();
        let syzygies = given::span(&*for_engine("syzygies", self)?)?.syzygies(&chosen)?;
        if options.verify {
            given::span(self)?.verify_syzygies(&syzygies, &chosen)?;
        }
        Ok(Polynomials::new(TypedPolynomials::Syzygies(syzygies)))
    }

    fn reduce(&self, element: &str, options: &Options) -> Result<Polynomials, Fault> {
        let chosen = strategy::for_polynomials(options)?.for_bases();
        let dividend = given::element(self, element)?;
        let division = given::span(&*for_engine("reduction", self)?)?.reduce(&dividend, &chosen)?;
        if options.verify {
            given::span(self)?.verify_reduction(&dividend, &division, &chosen)?;
        }
        Ok(Polynomials::new(TypedPolynomials::Reduction(division)))
    }

    fn on_graded_columns(&self, options: &Options) -> Result<Arc<dyn PersistenceJobs>, Fault> {
        let chosen = strategy::for_fine_grading(options)?;
        let module = given::module(self)?;
        module.check_graded()?;
        let presentation = given::module(&*for_engine("syzygies", self)?)?.presentation(&chosen)?;
        if options.verify {
            module.verify_syzygies(&presentation, &chosen)?;
        }
        let presentation = GradedMatrix::from_matrix(&presentation)?;
        Ok(Arc::new(Given::of_complex(FilteredComplex::of_presentation(&presentation)?, 0)))
    }

    fn explain(&self, fault: Fault, name: &str) -> Error {
        given::explain(self, fault, name)
    }
}

fn betti_of<F: Field>(given: &Module<F>, table: BettiTable, options: &Options) -> Betti {
    let ring = given.columns().ring();
    Betti::of_module(table, ring.grading(), ring.coefficients().characteristic(), options)
}

/// Compares a table, or the one entry that was asked for, with a resolution that is proved.
fn verify_betti<F: KnownField + Concrete>(
    given: &Module<F>,
    table: &BettiTable,
    options: &Options,
) -> Result<(), Fault> {
    let entry = options.entry.as_ref();
    let length = entry.map(|(index, _)| *index).or(options.length);
    let resolution = given.resolve(&Options { entry: None, length, ..options.clone() })?;
    let is_wanted = |number: &BettiNumber<'_>| {
        entry.is_none_or(|(index, degree)| number.index == *index && number.degree == degree)
    };
    let agrees = |verified: &Betti| verified.table().iter().filter(is_wanted).eq(table.iter());
    let claim = "the table is not that of the verified resolution";
    Ok(Algebra::require(resolution.betti().is_some_and(agrees), claim)?)
}
