//! Jobs on an ideal or a module. `schreyer-homological` does the mathematics; this file turns options
//! into its arguments, and its answers into results.

use std::sync::Arc;

use schreyer_formats::{InvolutiveFacts, Module, ModuleKind};
use schreyer_homological::{
    BettiNumbers, Compact, CompactMatrix, Engine, LocalCohomology, Matrix, ModuleView,
    QuotientRing, concrete,
};
use schreyer_poly::{self as poly, BettiTable, Error as Algebra, FreeComplex, HilbertSeries};
use schreyer_resolution::quotient;
use schreyer_resolving::InvolutiveDivision;
use schreyer_rings::{AnyRing, Ring};

use crate::choice::engine::engine;
use crate::choice::strategy;
use crate::error::{Error, Fault};
use crate::options::Options;
use crate::results::{
    Betti, Generators, OfModule, Polynomials, Resolution, RingRelations, TypedPolynomials,
};

/// An ideal or a module as the input gives it, and the ring that it lies over.
#[derive(Debug)]
pub(crate) struct PolynomialInput {
    given: Module<AnyRing>,
    ring: QuotientRing,
}

impl PolynomialInput {
    pub(crate) fn new(given: Module<AnyRing>, ring: QuotientRing) -> Result<Arc<Self>, Fault> {
        if given.columns().ring() != ring.ambient() {
            return Err(Algebra::Mismatch("rings").into());
        }
        Ok(Arc::new(Self { given, ring }))
    }

    pub(crate) fn over_polynomial_ring(given: Module<AnyRing>) -> Result<Arc<Self>, Fault> {
        let ring = QuotientRing::new(given.columns().ring())?;
        Self::new(given, ring)
    }

    pub(crate) fn parameters(&self) -> usize {
        self.ring.ambient().grading().rank()
    }

    pub(crate) fn is_over_quotient_ring(&self) -> bool {
        !self.ring.is_polynomial_ring()
    }

    pub(crate) fn betti(&self, options: &Options) -> Result<Betti, Fault> {
        if !self.coefficients().is_field() {
            return Err(Fault::no_betti_numbers(self.coefficients()));
        }
        let (of_table, others) = strategy::for_betti_table(options)?;
        let engine = match options.entry {
            Some(_) => self.engine(&others)?,
            None => self.engine_for_resolution(&others)?,
        };
        let BettiNumbers { table, coordinates, method, .. } =
            self.module(options)?.betti_numbers(&of_table, self.division(options)?, &engine)?;
        let mut notes = notes(coordinates, table.projective_dimension(), &engine, options);
        if of_table.asks_for_blocks() && method.is_none() {
            notes.push(
                "the table was computed in one piece, since no strategy that works in blocks suits this input; so no checkpoint or worker got a block".into(),
            );
        }
        Ok(self.betti_of(table, &engine, options).with_notes(notes))
    }

    pub(crate) fn betti_over_polynomial_ring(&self, options: &Options) -> Result<Betti, Fault> {
        if self.is_over_quotient_ring() {
            self.lifted()?.betti(options)
        } else {
            self.betti(options)
        }
    }

    pub(crate) fn hilbert_series(&self, options: &Options) -> Result<HilbertSeries, Fault> {
        self.require_field("the Hilbert function")?;
        Ok(self.module(options)?.hilbert_series(&self.engine(options)?)?)
    }

    pub(crate) fn local_cohomology(&self, options: &Options) -> Result<LocalCohomology, Fault> {
        self.require_field("cohomology")?;
        Ok(self.module(options)?.local_cohomology(&self.engine(options)?)?)
    }

    pub(crate) fn possible_entries(
        &self,
        options: &Options,
    ) -> Result<Vec<(usize, Vec<i64>)>, Fault> {
        if !self.coefficients().is_field() {
            return Err(Fault::no_betti_numbers(self.coefficients()));
        }
        self.require_prime_field("a list of the possible Betti numbers")?;
        let bounds = self.module(options)?.betti_bounds(&self.engine(options)?)?;
        Ok(bounds.iter().map(|number| (number.index, number.degree.to_vec())).collect())
    }

    pub(crate) fn resolve(&self, options: &Options) -> Result<Resolution, Fault> {
        let engine = self.engine_for_resolution(options)?;
        let module = self.module(options)?;
        let found = module.resolve(self.division(options)?, &engine)?;

        let mut notes = notes(found.coordinates, Some(found.complex.length()), &engine, options);
        if let Some((start, _)) = &found.tail {
            notes.push(format!(
                "the resolution has no end: from map {start} on, the leading terms alternate between two patterns of annihilators; give a length for more maps"
            ));
        } else if !found.is_minimal && self.coefficients().is_field() {
            notes.push("the input is not graded, so the result need not be minimal".into());
        }
        let betti =
            found.is_minimal.then(|| self.betti_of(found.complex.betti_table(), &engine, options));
        let generators = module.generators().select(&found.generators)?;
        let relations = RingRelations::new(&self.ring, generators.target())?;
        let resolution = match found.complex {
            Compact::Prime(complex) => {
                let given = self.given.map_matrices(&concrete)?;
                Resolution::new(maps(complex, concrete(&generators)?, given), betti, notes)
            }
            Compact::Any(complex) => {
                let maps = maps(complex, generators, self.given.clone());
                Resolution::new(OfModule { tail: found.tail, ..maps }, betti, notes)
            }
        };
        Ok(resolution.over(relations))
    }

    pub(crate) fn groebner(&self, options: &Options) -> Result<Polynomials, Fault> {
        let found = self.columns(options)?.groebner_basis(&self.engine_for_basis(options)?)?;
        self.basis(found.elements, &found.relations, None)
    }

    pub(crate) fn involutive(
        &self,
        division: InvolutiveDivision,
        options: &Options,
    ) -> Result<Polynomials, Fault> {
        let columns = self.columns(options)?;
        if self.is_over_quotient_ring() {
            return self.lifted()?.involutive(division, options);
        }
        self.require_prime_field("an involutive basis")?;
        let found = columns.involutive_basis(division, &self.engine(options)?)?;
        let mut facts = InvolutiveFacts::default();
        facts.multiplicative = found.multiplicative;
        facts.substitution = found.substitution;
        facts.hilbert_series = found.hilbert_series;
        facts.ranks = found.ranks;
        if let Some(bounds) = found.invariants {
            facts.projective_dimension = Some(bounds.projective_dimension);
            facts.depth = Some(bounds.depth);
            facts.regularity = bounds.regularity;
            facts.are_exact = bounds.are_exact;
        }
        self.basis(found.elements, &found.relations, Some(facts))
    }

    pub(crate) fn syzygies(&self, options: &Options) -> Result<Polynomials, Fault> {
        Ok(match self.columns(options)?.syzygies(&self.engine_for_basis(options)?)? {
            Compact::Prime(syzygies) => Polynomials::new(TypedPolynomials::Syzygies(syzygies)),
            Compact::Any(syzygies) => {
                let relations = RingRelations::new(&self.ring, syzygies.target())?;
                Polynomials::new(TypedPolynomials::Syzygies(syzygies)).over(relations)
            }
        })
    }

    pub(crate) fn reduce(&self, element: &str, options: &Options) -> Result<Polynomials, Fault> {
        let engine = self.engine(options)?;
        let target = self.given.columns().target();
        let dividend = Matrix::new(target, vec![self.given.parse_element(element)?])?;
        let division = self.columns(options)?.divide(&dividend, &engine)?;
        let relations = RingRelations::new(&self.ring, target)?;
        Ok(Polynomials::new(TypedPolynomials::Reduction(division)).over(relations))
    }

    /// Adds the file name and the line to an error, and names the column that is not homogeneous.
    pub(crate) fn explain(&self, fault: Fault, name: &str) -> Error {
        let Fault::Algebra(error) = fault else { return fault.about(name) };
        let mixed = matches!(error, Algebra::MixedDegrees(_)).then(|| {
            inhomogeneous_column("generator", self.given.columns())
                .or_else(|| inhomogeneous_column("relation", self.given.relations()))
        });
        let cause = mixed.flatten().unwrap_or_else(|| error.to_string());
        let place = self.given.line().map_or_else(|| name.into(), |line| format!("{name}:{line}"));
        Error::Module { place, error, cause }
    }

    pub(super) fn coefficients(&self) -> &AnyRing {
        self.ring.ambient().coefficients()
    }

    fn is_cokernel(&self) -> bool {
        matches!(self.given.kind(), ModuleKind::Ideal | ModuleKind::Cokernel)
    }

    /// The module itself. An ideal stands for the ring modulo that ideal.
    pub(super) fn module(&self, options: &Options) -> Result<ModuleView<'_>, Algebra> {
        let module = if self.is_cokernel() {
            ModuleView::cokernel(&self.ring, self.given.columns())
        } else {
            ModuleView::subquotient(&self.ring, self.given.columns(), self.given.relations())
        };
        Ok(module?.with_verify(options.verify))
    }

    /// What the defining columns generate, for a job whose result depends on the order.
    fn columns(&self, options: &Options) -> Result<ModuleView<'_>, Fault> {
        if !self.given.has_its_order() {
            return Err(Fault::unsupported(
                "this result depends on the order, in which the position must come first or after all variables",
            ));
        }
        let span =
            ModuleView::subquotient(&self.ring, self.given.columns(), self.given.relations());
        Ok(span?.with_verify(options.verify))
    }

    /// The same module over the polynomial ring, for results that do not tell the two apart.
    pub(super) fn lifted(&self) -> Result<Arc<Self>, Fault> {
        let columns = self.given.columns();
        let multiples = self.ring.multiples(columns.target())?;
        Self::over_polynomial_ring(if self.is_cokernel() {
            Module::new(self.given.kind(), columns.concatenate(&multiples)?, None)?
        } else {
            let relations = self.given.relations().concatenate(&multiples)?;
            Module::new(ModuleKind::Subquotient, columns.clone(), Some(relations))?
        })
    }

    fn require_field(&self, what: &str) -> Result<(), Fault> {
        let ring = self.coefficients();
        if ring.is_field() { Ok(()) } else { Err(Fault::needs_a_field(what, ring)) }
    }

    /// Fails unless the ring is a polynomial ring over Q or a prime field.
    pub(super) fn require_prime_field(&self, what: &str) -> Result<(), Fault> {
        self.require_field(what)?;
        if self.ring.is_polynomial_ring_over_prime_field() {
            return Ok(());
        }
        Err(Fault::Unsupported(match self.is_over_quotient_ring() {
            true => format!("{what} is not supported over a quotient ring"),
            false => format!("{what} is not supported over {}", self.coefficients()),
        }))
    }

    fn division(&self, options: &Options) -> Result<Option<InvolutiveDivision>, Fault> {
        let division = strategy::division(options);
        if division.is_some() {
            self.require_prime_field("a resolution from an involutive basis")?;
        }
        Ok(division)
    }

    fn engine(&self, options: &Options) -> Result<Engine, Fault> {
        let chosen = match self.coefficients().is_field() {
            true => strategy::for_polynomials(options)?,
            false => strategy::for_bezout_ring(options, self.coefficients())?,
        };
        Ok(engine(options).with_options(chosen))
    }

    fn engine_for_basis(&self, options: &Options) -> Result<Engine, Fault> {
        let engine = self.engine(options)?;
        if options.degree_limit.is_some() {
            self.require_prime_field("a degree limit on a basis or on syzygies")?;
        }
        Ok(engine)
    }

    /// Over a quotient ring a resolution needs a length, so it gets the default if none is given.
    fn engine_for_resolution(&self, options: &Options) -> Result<Engine, Fault> {
        let engine = self.engine(options)?;
        if !self.is_over_quotient_ring() || options.length.is_some() {
            return Ok(engine);
        }
        let length = quotient::length(self.ring.ambient().variable_count(), engine.options())?;
        Ok(engine.with_length(Some(length)))
    }

    fn betti_of(&self, table: BettiTable, engine: &Engine, options: &Options) -> Betti {
        let characteristic = self.coefficients().field_characteristic().unwrap_or(0);
        let options = Options { length: engine.options().length, ..options.clone() };
        Betti::of_module(table, self.ring.ambient().grading(), characteristic, &options)
    }

    /// A basis, as a module of the same kind as the input.
    fn basis(
        &self,
        elements: CompactMatrix,
        relations: &Matrix,
        facts: Option<InvolutiveFacts>,
    ) -> Result<Polynomials, Fault> {
        fn typed<R: Ring>(module: Module<R>, facts: Option<InvolutiveFacts>) -> Polynomials {
            Polynomials::new(match facts {
                Some(facts) => TypedPolynomials::Involutive(module, Box::new(facts)),
                None => TypedPolynomials::Basis(module),
            })
        }
        let kind = self.given.kind();
        let basis = match elements {
            Compact::Prime(own) => {
                typed(Module::new(kind, own, Some(concrete(relations)?))?, facts)
            }
            Compact::Any(own) => typed(Module::new(kind, own, Some(relations.clone()))?, facts),
        };
        Ok(basis.over(RingRelations::new(&self.ring, self.given.columns().target())?))
    }
}

/// Notes on a change of coordinates, and on a resolution whose `last` module is at the default length.
fn notes(
    coordinates: Option<String>,
    last: Option<usize>,
    engine: &Engine,
    options: &Options,
) -> Vec<String> {
    let changed = coordinates.map(|change| {
        format!(
            "the Pommaret basis is in the coordinates {change}; the result is in the given ones"
        )
    });
    let default_length = engine.options().length.filter(|_| options.length.is_none());
    let cut_off = default_length.filter(|&length| last == Some(length)).map(|length| {
        format!(
            "over a quotient ring a resolution is usually infinite, so it is cut off at length {length}; give a length to change this"
        )
    });
    changed.into_iter().chain(cut_off).collect()
}

/// The generator of the ring modulo an ideal is always 1, so it is not shown.
fn maps<R: Ring>(
    complex: FreeComplex<R>,
    generators: poly::Matrix<R>,
    module: Module<R>,
) -> OfModule<R> {
    let shown = (module.kind() != ModuleKind::Ideal).then_some(generators);
    OfModule { complex, generators: Generators { shown, module }, tail: None }
}

fn inhomogeneous_column(noun: &str, matrix: &Matrix) -> Option<String> {
    let Err(Algebra::MixedDegrees(index)) = matrix.check_graded() else { return None };
    let column = &matrix.columns()[index];
    let text = match matrix.target().rank() {
        1 => column.component(0).to_string(),
        _ => column.to_string(),
    };
    let more = if text.chars().count() > 60 { "…" } else { "" };
    Some(format!("{noun} {}, {text:.60}{more}, is not homogeneous", index + 1))
}
