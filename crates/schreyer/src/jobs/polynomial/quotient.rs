//! The jobs on a module over a quotient ring or over GF(pⁿ), which `schreyer-homological` does.

use std::sync::Arc;

use schreyer_formats::{Module, ModuleKind};
use schreyer_homological::{self as homological, Engine, Matrix, QuotientRing, concrete};
use schreyer_poly::{BettiTable, Error as Algebra, HilbertSeries};
use schreyer_resolution::quotient;
use schreyer_resolving::InvolutiveDivision;
use schreyer_rings::{AnyRing, Concrete, DynamicRing, Fp, Integers, IntegersModulo, Rationals};

use super::interface::{Entry, PolynomialJobs};
use super::known_ring::KnownRing;
use super::{given, hilbert};
use crate::choice::engine::engine;
use crate::choice::strategy::{self, Route};
use crate::error::{Error, Fault};
use crate::jobs::fault_injection::for_engine;
use crate::jobs::persistence::PersistenceJobs;
use crate::options::Options;
use crate::results::{Betti, OfModule, Polynomials, Resolution, RingRelations, TypedPolynomials};

/// The jobs on a module over any ring. Over a polynomial ring they are those that are compiled for its
/// coefficients, if there are such.
pub(crate) fn over_any_ring(
    module: Module<AnyRing>,
    ring: &QuotientRing,
) -> Result<Arc<dyn PolynomialJobs>, Fault> {
    if module.columns().ring() != ring.ambient() {
        return Err(Algebra::Mismatch("rings").into());
    } else if !ring.is_polynomial_ring() {
        return Ok(Arc::new(OverAnyRing { given: module, ring: ring.clone() }));
    }
    match ring.ambient().coefficients() {
        AnyRing::Prime(_) => typed::<Fp>(&module),
        AnyRing::Rationals(_) => typed::<Rationals>(&module),
        AnyRing::Integers(_) => typed::<Integers>(&module),
        AnyRing::Modulo(_) => typed::<IntegersModulo>(&module),
        AnyRing::Rare(_) => typed::<DynamicRing>(&module),
        _ => Ok(Arc::new(OverAnyRing { given: module, ring: ring.clone() })),
    }
}

fn typed<R: KnownRing + Concrete>(
    module: &Module<AnyRing>,
) -> Result<Arc<dyn PolynomialJobs>, Fault> {
    Ok(R::jobs(module.map_matrices(&concrete)?))
}

#[derive(Debug)]
struct OverAnyRing {
    given: Module<AnyRing>,
    ring: QuotientRing,
}

impl OverAnyRing {
    fn coefficients(&self) -> &AnyRing {
        self.ring.ambient().coefficients()
    }

    fn engine(&self, options: &Options) -> Result<Engine, Fault> {
        let chosen = match self.coefficients().is_field() {
            true => strategy::for_polynomials(options)?,
            false => strategy::for_bezout_ring(options, self.coefficients())?,
        };
        Ok(engine(options).with_options(chosen))
    }

    /// The engine for a job that is done in full.
    fn engine_without_limit(&self, options: &Options) -> Result<Engine, Fault> {
        if options.degree_limit.is_some() {
            return Err(self.refusal("a degree limit on a basis or on syzygies"));
        }
        self.engine(options)
    }

    /// The engine for a resolution, and a note if that needs a length and none was given.
    fn resolving(&self, options: &Options) -> Result<(Engine, Option<String>), Fault> {
        if strategy::route(&Options { entry: None, ..options.clone() })? != Route::Syzygies {
            return Err(self.refusal("a resolution from an involutive basis"));
        }
        let engine = self.engine(options)?;
        if self.ring.is_polynomial_ring() || options.length.is_some() {
            return Ok((engine, None));
        }
        let length = quotient::length(self.ring.ambient().variable_count(), engine.options())?;
        let note = format!(
            "over a quotient ring a resolution seldom ends, so it is cut off at length {length}; give a length for another"
        );
        Ok((engine.with_length(Some(length)), Some(note)))
    }

    fn refusal(&self, what: &str) -> Fault {
        Fault::Unsupported(match self.ring.is_polynomial_ring() {
            true => format!("{what} is not supported over {}", self.coefficients()),
            false => format!("{what} is not supported over a quotient ring"),
        })
    }

    /// The module itself. An ideal stands for the ring modulo that ideal.
    fn module(&self, given: &Module<AnyRing>) -> Result<homological::Module, Algebra> {
        let module = given::module(given)?;
        homological::Module::subquotient(&self.ring, module.generators(), module.relations())
    }

    /// The jobs on the same module over the polynomial ring, for results that do not tell the two apart.
    fn over_polynomial_ring(&self) -> Result<Arc<dyn PolynomialJobs>, Fault> {
        let multiples = self.ring.multiples(self.given.columns().target())?;
        let module = match self.given.kind() {
            ModuleKind::Ideal | ModuleKind::Cokernel => {
                Module::new(self.given.kind(), self.given.columns().concatenate(&multiples)?, None)
            }
            _ => {
                let relations = self.given.relations().concatenate(&multiples)?;
                Module::new(ModuleKind::Subquotient, self.given.columns().clone(), Some(relations))
            }
        };
        over_any_ring(module?, &QuotientRing::new(self.ring.ambient())?)
    }

    fn relations_for(&self, result: &Matrix) -> Result<RingRelations, Algebra> {
        RingRelations::new(&self.ring, result.target())
    }

    fn betti_of(&self, table: BettiTable, engine: &Engine, options: &Options) -> Betti {
        let characteristic = self.coefficients().field_characteristic().unwrap_or(0);
        let options = Options { length: engine.options().length, ..options.clone() };
        Betti::of_module(table, self.ring.ambient().grading(), characteristic, &options)
    }
}

/// The note, unless the resolution ended before it was cut off.
fn note_if_cut(note: Option<String>, last: Option<usize>, engine: &Engine) -> Vec<String> {
    Vec::from_iter(note.filter(|_| last == engine.options().length))
}

impl PolynomialJobs for OverAnyRing {
    fn parameters(&self) -> usize {
        self.ring.ambient().grading().rank()
    }

    fn is_over_quotient_ring(&self) -> bool {
        !self.ring.is_polynomial_ring()
    }

    fn betti(&self, options: &Options) -> Result<Betti, Fault> {
        if !self.coefficients().is_field() {
            return Err(Fault::no_betti_numbers(self.coefficients()));
        }
        strategy::route(options)?;
        let entry = options.entry.as_ref();
        let length = entry.map(|(index, _)| *index).or(options.length);
        let whole = Options { entry: None, length, ..options.clone() };
        let (engine, note) = self.resolving(&whole)?;
        let mut table = self.module(&*for_engine("betti", &self.given)?)?.betti_table(&engine)?;
        if options.verify {
            let agrees = self.resolve(&whole)?.betti().is_some_and(|other| *other.table() == table);
            Algebra::require(agrees, "the table is not that of the verified resolution")?;
        }
        let notes = note_if_cut(note, table.projective_dimension(), &engine);
        if let Some((index, degree)) = entry {
            if degree.len() != self.parameters() {
                let count = self.parameters();
                return Err(Fault::Unsupported(format!("a degree needs {count} numbers")));
            }
            let wanted = table.iter().filter(|b| b.index == *index && b.degree == degree);
            let wanted = wanted.map(|b| (b.index, b.degree.to_vec(), b.count));
            table = BettiTable::from_entries(self.parameters(), wanted);
        }
        Ok(self.betti_of(table, &engine, options).with_notes(notes))
    }

    fn betti_over_polynomial_ring(&self, options: &Options) -> Result<Betti, Fault> {
        match self.ring.is_polynomial_ring() {
            true => self.betti(options),
            false => self.over_polynomial_ring()?.betti(options),
        }
    }

    fn hilbert_series(&self, options: &Options) -> Result<HilbertSeries, Fault> {
        if !self.coefficients().is_field() {
            return Err(Fault::needs_a_field("the Hilbert function", self.coefficients()));
        }
        hilbert::series(&self.given, &self.ring, options)
    }

    fn possible_entries(&self, _: &Options) -> Result<Vec<Entry>, Fault> {
        Err(self.refusal("a list of the possible Betti numbers"))
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Fault> {
        if options.entry.is_some() {
            return Err(Fault::unsupported("a single entry is for Betti numbers"));
        }
        let (engine, note) = self.resolving(options)?;
        let found = self.module(&*for_engine("resolution", &self.given)?)?.resolve(&engine)?;
        if options.verify {
            self.module(&self.given)?.verify_resolution(&found, &engine)?;
        }
        let mut notes = note_if_cut(note, Some(found.complex.differentials().len()), &engine);
        if !found.is_minimal && self.coefficients().is_field() {
            notes.push("the input is not graded, so the result need not be minimal".into());
        }
        let betti =
            found.is_minimal.then(|| self.betti_of(found.complex.betti_table(), &engine, options));
        let relations = self.relations_for(&found.generators)?;
        let generators = given::shown_generators(&self.given, found.generators);
        let maps = OfModule { complex: found.complex, generators, tail: None };
        Ok(Resolution::new(maps, betti, notes).over(relations))
    }

    fn groebner(&self, options: &Options) -> Result<Polynomials, Fault> {
        let engine = &self.engine_without_limit(options)?;
        let span = given::span(&*for_engine("basis", &self.given)?)?;
        let basis = self.ring.relative_basis(span.generators(), span.relations(), engine)?;
        if options.verify {
            self.ring.verify_basis(&basis, self.given.columns(), span.relations(), engine)?;
        }
        let of_ring = self.relations_for(&basis)?;
        let relations = self.ring.groebner_basis(span.relations(), engine)?;
        Ok(given::basis(&self.given, basis, relations)?.over(of_ring))
    }

    fn involutive(
        &self,
        division: InvolutiveDivision,
        options: &Options,
    ) -> Result<Polynomials, Fault> {
        if self.ring.is_polynomial_ring() {
            return Err(self.refusal("an involutive basis"));
        }
        given::span(&self.given)?;
        self.over_polynomial_ring()?.involutive(division, options)
    }

    fn syzygies(&self, options: &Options) -> Result<Polynomials, Fault> {
        let engine = &self.engine_without_limit(options)?;
        let span = given::span(&*for_engine("syzygies", &self.given)?)?;
        let all = self.ring.preimage(span.generators(), span.relations(), engine)?;
        let syzygies = self.ring.trim(&all, &all.select(&[])?, engine)?;
        if options.verify {
            self.ring.verify_syzygies(&syzygies, self.given.columns(), span.relations(), engine)?;
        }
        let relations = self.relations_for(&syzygies)?;
        Ok(Polynomials::new(TypedPolynomials::Syzygies(syzygies)).over(relations))
    }

    fn reduce(&self, element: &str, options: &Options) -> Result<Polynomials, Fault> {
        let engine = &self.engine(options)?;
        let dividend = given::element(&self.given, element)?;
        let span = given::span(&*for_engine("reduction", &self.given)?)?;
        let division = self.ring.divide(&dividend, span.generators(), span.relations(), engine)?;
        if options.verify {
            let generators = self.given.columns();
            self.ring.verify_division(
                &division,
                &dividend,
                generators,
                span.relations(),
                engine,
            )?;
        }
        let relations = self.relations_for(&dividend)?;
        Ok(Polynomials::new(TypedPolynomials::Reduction(division)).over(relations))
    }

    fn on_graded_columns(&self, options: &Options) -> Result<Arc<dyn PersistenceJobs>, Fault> {
        if self.ring.is_polynomial_ring() {
            return Err(self.refusal("an invariant of a persistence module"));
        }
        self.over_polynomial_ring()?.on_graded_columns(options)
    }

    fn explain(&self, fault: Fault, name: &str) -> Error {
        given::explain(&self.given, fault, name)
    }
}
