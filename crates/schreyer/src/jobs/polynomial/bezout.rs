//! The jobs on an ideal or a module whose coefficients are not a field.

use std::sync::Arc;

use schreyer_formats::Module;
use schreyer_groebner::bezout::preimage;
use schreyer_poly::HilbertSeries;
use schreyer_relative::bezout;
use schreyer_resolving::InvolutiveDivision;
use schreyer_rings::BezoutRing;

use super::given;
use super::interface::{Entry, PolynomialJobs};
use crate::choice::strategy;
use crate::error::{Error, Fault};
use crate::jobs::fault_injection::for_engine;
use crate::jobs::persistence::PersistenceJobs;
use crate::options::Options;
use crate::results::{Betti, OfModule, Polynomials, Resolution, TypedPolynomials};

/// The jobs on `.0` over a Bézout ring.
#[derive(Debug)]
pub(crate) struct OverBezoutRing<R: BezoutRing>(pub(crate) Module<R>);

impl<R: BezoutRing> OverBezoutRing<R> {
    fn ring(&self) -> &R {
        self.0.columns().ring().coefficients()
    }
}

impl<R: BezoutRing> PolynomialJobs for OverBezoutRing<R> {
    fn parameters(&self) -> usize {
        self.0.columns().ring().grading().rank()
    }

    fn betti(&self, _: &Options) -> Result<Betti, Fault> {
        Err(Fault::no_betti_numbers(self.ring()))
    }

    fn hilbert_series(&self, _: &Options) -> Result<HilbertSeries, Fault> {
        Err(Fault::needs_a_field("the Hilbert function", self.ring()))
    }

    fn possible_entries(&self, _: &Options) -> Result<Vec<Entry>, Fault> {
        Err(Fault::no_betti_numbers(self.ring()))
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Fault> {
        let chosen = strategy::for_bezout_ring(options, self.ring())?;
        let module = given::module(&*for_engine("resolution", &self.0)?)?;
        let found = bezout::resolve(&module, &chosen)?;
        if options.verify {
            bezout::verify_resolution(&given::module(&self.0)?, &found, &chosen)?;
        }
        let tail = found.tail().map(|tail| (tail.start(), tail.annihilators()));
        let notes = tail.iter().map(|(start, _)| {
            format!(
                "the resolution has no end: from map {start} on, the leading terms alternate between two patterns of annihilators; give a length for more maps"
            )
        });
        let notes = notes.collect();
        let generators = module.generators().select(found.generators())?;
        let generators = given::shown_generators(&self.0, generators);
        let maps = OfModule { complex: found.complex().clone(), generators, tail };
        Ok(Resolution::new(maps, None, notes))
    }

    fn groebner(&self, options: &Options) -> Result<Polynomials, Fault> {
        let control = &strategy::for_bezout_ring(options, self.ring())?.control;
        let span = given::span(&*for_engine("basis", &self.0)?)?;
        let basis = bezout::groebner_basis(&span, control)?;
        if options.verify {
            bezout::verify_basis(&given::span(&self.0)?, &basis, control)?;
        }
        let relations = basis.submodule().elements().clone();
        given::basis(&self.0, basis.into_elements(), relations)
    }

    fn involutive(&self, _: InvolutiveDivision, _: &Options) -> Result<Polynomials, Fault> {
        Err(Fault::needs_a_field("an involutive basis", self.ring()))
    }

    fn syzygies(&self, options: &Options) -> Result<Polynomials, Fault> {
        let control = &strategy::for_bezout_ring(options, self.ring())?.control;
        let module = for_engine("syzygies", &self.0)?;
        let syzygies = preimage(module.columns(), module.relations(), control)?;
        if options.verify {
            bezout::verify_syzygies(&given::span(&self.0)?, &syzygies, control)?;
        }
        Ok(Polynomials::new(TypedPolynomials::Syzygies(syzygies)))
    }

    fn reduce(&self, element: &str, options: &Options) -> Result<Polynomials, Fault> {
        let control = &strategy::for_bezout_ring(options, self.ring())?.control;
        let dividend = given::element(&self.0, element)?;
        let span = given::span(&*for_engine("reduction", &self.0)?)?;
        let division = bezout::reduce(&span, &dividend, control)?;
        if options.verify {
            bezout::verify_reduction(&given::span(&self.0)?, &dividend, &division, control)?;
        }
        Ok(Polynomials::new(TypedPolynomials::Reduction(division)))
    }

    fn on_graded_columns(&self, _: &Options) -> Result<Arc<dyn PersistenceJobs>, Fault> {
        Err(Fault::needs_a_field("an invariant of a persistence module", self.ring()))
    }

    fn explain(&self, fault: Fault, name: &str) -> Error {
        given::explain(&self.0, fault, name)
    }
}
