//! A run of Buchberger's algorithm or of F4, from its input to its result.

mod buchberger;
mod certain;
mod f4;
mod fractions;
pub(crate) mod modular;
mod reorder;
mod selection;

use std::collections::BTreeMap;

use schreyer_poly::packed::Packing;
use schreyer_poly::{Error, Matrix, Stage, Vector};
use schreyer_rings::{Field, OverAnyField, Rationals};

use crate::engine::{Degrees, F4, Pairs, over_rationals};
use crate::hilbert::HilbertDeficit;
use crate::{Algorithm, Options};

/// The result that a run must produce.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Goal {
    /// The reduced basis.
    Basis,
    /// For an order that starts with elimination weights: the elements of the reduced basis that
    /// have weight zero. Over Q, the other elements are never lifted to fractions.
    Eliminated,
    /// The homogeneous inputs that are not combinations of lower or earlier ones.
    MinimalGenerators,
    /// The order has two blocks. Generators of the part of the module in the lower one.
    LowerPart,
    /// The order has two blocks. The basis elements whose leading terms lie in the upper block.
    UpperBasis,
}

#[derive(Clone, Debug)]
pub(crate) struct Job<'a, F: Field> {
    pub(crate) generators: &'a Matrix<F>,
    /// The first `known` generators are already a Gröbner basis.
    pub(crate) known: usize,
    pub(crate) goal: Goal,
    pub(crate) options: &'a Options,
    /// Enables the Hilbert-driven algorithm, if the input is homogeneous and its series is known.
    pub(crate) deficit: Option<&'a HilbertDeficit>,
    /// F4 gives up when a coefficient has more bits than this.
    pub(crate) max_bits: Option<u64>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct JobOutput<F: Field> {
    /// By ascending leading term, except for [`Goal::LowerPart`].
    pub(crate) elements: Vec<Vector<F>>,
    /// For [`Goal::MinimalGenerators`], ascending indices of generators.
    pub(crate) chosen: Vec<usize>,
}

struct JobOutputs;

impl OverAnyField for JobOutputs {
    type Over<F: Field> = JobOutput<F>;
}

impl JobOutput<Rationals> {
    /// Converts the output for generic code in which `F` is the rationals.
    fn into_field<F: Field>(self) -> Result<JobOutput<F>, Error> {
        F::from_rationals::<JobOutputs>(self).ok_or(Error::Mismatch("fields"))
    }
}

impl<'a, F: Field> Job<'a, F> {
    pub(crate) fn new(generators: &'a Matrix<F>, goal: Goal, options: &'a Options) -> Self {
        Self { generators, known: 0, goal, options, deficit: None, max_bits: None }
    }

    pub(crate) fn run(&self) -> Result<JobOutput<F>, Error> {
        let is_inhomogeneous = self.is_inhomogeneous(&self.degrees()?);
        let has_pairs = self.known < self.generators.columns().len();
        let completes_basis = has_pairs && matches!(self.goal, Goal::Basis | Goal::Eliminated);
        if completes_basis && is_inhomogeneous && self.generators.target().order_weights().is_none()
        {
            return self.by_change_of_order();
        }
        if self.options.algorithm == Algorithm::Buchberger {
            return Packing::widening(self.generators.target(), 0, |packing| {
                buchberger::run(self, packing)
            });
        }
        match over_rationals(self.generators) {
            Some(generators) if !self.options.certain => {
                modular::run(&self.with(generators))?.into_field()
            }
            Some(_) if completes_basis && is_inhomogeneous => self.by_fractions_unless_they_swell(),
            Some(_) if completes_basis => self.by_lifting_and_proof(),
            _ => self.by_f4(),
        }
    }

    fn by_f4(&self) -> Result<JobOutput<F>, Error> {
        Packing::widening(self.generators.target(), 0, |packing| {
            let mut run = f4::run(self, packing, false)?;
            let tails = run
                .elements
                .iter()
                .map(|&i| std::mem::take(&mut run.engine.tails[i as usize]))
                .collect();
            let elements =
                run.engine.store.vectors(packing, self.generators.target(), &run.elements, tails);
            Ok(JobOutput { elements, chosen: run.chosen })
        })
    }

    /// An F4 engine with no elements, and the pair criteria that are valid for this job.
    fn new_engine<'p>(&self, packing: &'p Packing, is_randomized: bool) -> F4<'p, F>
    where
        'a: 'p,
    {
        let field = self.generators.ring().coefficients();
        let mut engine = F4::new(field, &packing.layout, is_randomized, &self.options.control);
        engine.pairs = Pairs::new(&packing.layout, self.is_ideal(packing));
        engine
    }

    fn with<'b, G: Field>(&'b self, generators: &'b Matrix<G>) -> Job<'b, G> {
        let Self { known, goal, options, deficit, max_bits, .. } = *self;
        Job { generators, known, goal, options, deficit, max_bits }
    }

    fn degrees(&self) -> Result<Degrees<'_, F>, Error> {
        let degrees = Degrees::new(self.generators, self.options.degree_limit.as_deref())?;
        if !self.is_inhomogeneous(&degrees) {
            return Ok(degrees);
        }
        Ok(Degrees::of_order(self.generators.target()).unwrap_or(degrees))
    }

    fn is_inhomogeneous(&self, degrees: &Degrees<'_, F>) -> bool {
        !self.generators.columns().iter().all(|column| degrees.is_homogeneous(column))
    }

    /// The indices of the generators that are not known, by the degree at which they are taken.
    ///
    /// Binomials that are not homogeneous all come before the first pair. They stay binomials when they
    /// reduce each other, and their degrees may fall so far that most pairs never arise.
    fn schedule(&self, degrees: &Degrees<'_, F>) -> BTreeMap<i64, Vec<usize>> {
        let columns = self.generators.columns();
        let comes_first = columns.iter().all(|column| column.terms().len() <= 2)
            && self.is_inhomogeneous(degrees);
        let degree_offset = if comes_first { i64::MAX / 2 } else { 0 };
        let mut schedule = BTreeMap::<_, Vec<_>>::new();
        for (index, column) in columns.iter().enumerate().skip(self.known) {
            if let Some(degree) = degrees.of_vector(column) {
                schedule.entry(degree.saturating_sub(degree_offset)).or_default().push(index);
            }
        }
        schedule
    }

    /// The next degree with work, given that of the pairs.
    fn next_degree(&self, pairs: Option<i64>, schedule: &BTreeMap<i64, Vec<usize>>) -> Option<i64> {
        let inputs = schedule.keys().next().copied();
        if self.goal == Goal::MinimalGenerators && inputs.is_none() {
            return None;
        }
        pairs.into_iter().chain(inputs).min()
    }

    fn is_ideal(&self, packing: &Packing) -> bool {
        let has_no_shift = || packing.layout.unpack(packing.base(0)).all(|exponent| exponent == 0);
        self.generators.target().rank() == 1
            && matches!(self.goal, Goal::Basis | Goal::Eliminated | Goal::MinimalGenerators)
            && has_no_shift()
    }

    /// Whether the element of the basis with this leading term is part of the result.
    fn is_wanted(&self, packing: &Packing, lead: &[u64]) -> bool {
        !self.is_lower(packing, lead) && !self.is_eliminated(&packing.exponents(lead))
    }

    /// Whether a monomial has a variable that is to be eliminated.
    fn is_eliminated(&self, exponents: &[u32]) -> bool {
        match (self.goal, self.generators.ring().stages()) {
            (Goal::Eliminated, [Stage::Weights(0, weights), ..]) => {
                exponents.iter().zip(weights).any(|(&e, &w)| e != 0 && w != 0)
            }
            _ => false,
        }
    }

    /// Whether an element with this leading term lies in the lower block, and so needs no pairs.
    fn is_lower(&self, packing: &Packing, lead: &[u64]) -> bool {
        matches!(self.goal, Goal::LowerPart | Goal::UpperBasis) && packing.layout.block(lead) == 0
    }
}
