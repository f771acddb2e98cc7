//! F4 with the normal strategy: the pairs of the least degree, then the inputs of that degree.

use schreyer_linalg::sorting::sort_by;
use schreyer_poly::packed::Packing;
use schreyer_poly::{Error, Vector};
use schreyer_rings::Field;

use super::certain::COEFFICIENT_SWELL;
use super::selection::{Selected, Selection};
use super::{Goal, Job};
use crate::engine::{Degrees, F4, Leads, Pair, Trace};
use crate::hilbert::HilbertDeficit;

pub(super) struct Run<'a, F: Field> {
    pub(super) engine: F4<'a, F>,
    pub(super) elements: Vec<u32>,
    pub(super) chosen: Vec<usize>,
}

struct State<'a, 'j, F: Field> {
    job: &'j Job<'a, F>,
    packing: &'a Packing,
    degrees: Degrees<'j, F>,
    engine: F4<'a, F>,
    deficit: Option<HilbertDeficit>,
    /// The elements that lie in the lower block.
    lower: Vec<u32>,
}

/// The engine numbers the non-zero generators first, in their order.
pub(super) fn run<'a, F: Field>(
    job: &Job<'a, F>,
    packing: &'a Packing,
    is_traced: bool,
) -> Result<Run<'a, F>, Error> {
    let options = job.options;
    let field = job.generators.ring().coefficients();
    let is_randomized = !options.certain && !is_traced;
    let mut engine = job.new_engine(packing, is_randomized);
    engine.trace = is_traced.then(Trace::default);
    engine.reuses_reducers = true;
    let is_degree_order = job.generators.target().order_weights().is_some();
    engine.prefers_short_reducers = is_degree_order;
    let store = |column| Ok(engine.store(packing.pack(column)?));
    let inputs: Vec<Option<u32>> =
        job.generators.columns().iter().map(store).collect::<Result<_, Error>>()?;
    let degrees = job.degrees()?;
    let is_homogeneous = !job.is_inhomogeneous(&degrees);
    let mut schedule = job.schedule(&degrees);
    let deficit = job.deficit.cloned();
    let mut state = State { job, packing, degrees, engine, deficit, lower: Vec::new() };
    state.add_known(&inputs);

    let mut chosen = Vec::new();
    let mut checked_count = 0;
    let mut last_degree = 0;
    let mut selection = Selection::default();
    let phase = options.control.phase("F4", None);
    while let Some(degree) = job.next_degree(state.engine.next_degree(), &schedule)
        && !state.deficit.as_ref().is_some_and(HilbertDeficit::is_zero)
    {
        if let Some(max_bits) = job.max_bits {
            let tails = &state.engine.tails;
            if tails[checked_count..].iter().flatten().any(|value| field.bits(value) > max_bits) {
                return Err(COEFFICIENT_SWELL);
            }
            checked_count = tails.len();
        }
        let waiting = schedule.values().flatten().filter_map(|&index| inputs[index]);
        state.engine.collect_garbage(&mut waiting.chain(state.lower.iter().copied()));
        let may_mix_degrees = !is_homogeneous && is_degree_order && schedule.is_empty();
        let Selected { pairs, is_whole } =
            selection.take(&mut state.engine, degree, may_mix_degrees);
        let indices = if is_whole { schedule.remove(&degree) } else { None };
        if state.missing_in(degree) == Some(0) {
            continue;
        }
        if is_homogeneous {
            let power = state.degrees.last_power(degree.saturating_sub(last_degree));
            let factor = power.and_then(|power| packing.layout.pack(&power, 0).ok());
            state.engine.shift_previous_matrix(factor);
            last_degree = degree;
        }
        state.reduce_pairs(&pairs, degree)?;
        if let Some(indices) = indices {
            let elements: Vec<_> = indices.iter().filter_map(|&index| inputs[index]).collect();
            let (new, needed) = state.engine.reduce(&elements, 0)?;
            chosen.extend(needed.into_iter().map(|row| indices[row]));
            state.add(&new)?;
        }
        phase.advance(1)?;
    }

    let elements = match job.goal {
        Goal::MinimalGenerators => Vec::new(),
        Goal::LowerPart => state.lower,
        Goal::Basis | Goal::Eliminated | Goal::UpperBasis => state.reduced_basis()?,
    };
    if job.goal != Goal::MinimalGenerators {
        chosen.clear();
    }
    chosen.sort_unstable();
    Ok(Run { engine: state.engine, elements, chosen })
}

impl<F: Field> State<'_, '_, F> {
    /// Adds the generators that are already a basis as reducers. Those of low degree come first,
    /// even if a later one divides them: in an order such as lex, the others can greatly raise the
    /// degree of a tail.
    fn add_known(&mut self, inputs: &[Option<u32>]) {
        let Self { job, packing, degrees, engine, .. } = self;
        let is_degree_order = job.generators.target().order_weights().is_some();
        let highest = |column: &Vector<F>| {
            if is_degree_order {
                return None;
            }
            column.terms().filter_map(|term| degrees.of(term.exponents, term.position)).max()
        };
        let known = job.generators.columns().iter().zip(inputs).take(job.known);
        let mut known: Vec<_> =
            known.filter_map(|(column, element)| Some((highest(column), (*element)?))).collect();
        sort_by(&mut known, &|a, b| {
            a.0.cmp(&b.0).then_with(|| packing.layout.compare(engine.lead(a.1), engine.lead(b.1)))
        });
        known.into_iter().for_each(|(_, element)| engine.add_reducer(element));
    }

    fn missing_in(&self, degree: i64) -> Option<u64> {
        self.deficit.as_ref()?.missing_in(degree)
    }

    /// Reduces the pairs of one degree. If the Hilbert series shows that few leading terms are
    /// missing, tries the least pairs first: they often give those terms, and need few reducers.
    fn reduce_pairs(&mut self, pairs: &[Pair], degree: i64) -> Result<(), Error> {
        const MAX_MISSING: u64 = 8;
        let missing = self.missing_in(degree).filter(|&count| count <= MAX_MISSING);
        let first = missing.map(|count| count as usize).filter(|count| 2 * count <= pairs.len());
        let (least, others) = pairs.split_at(first.unwrap_or(0));
        for pairs in [least, others] {
            if self.missing_in(degree) != Some(0) {
                let new = self.engine.reduce_pairs(pairs)?;
                self.add(&new)?;
            }
        }
        Ok(())
    }

    /// Puts elements with ascending leading terms into the basis.
    fn add(&mut self, new: &[u32]) -> Result<(), Error> {
        let Self { job, packing, degrees, engine, deficit, lower } = self;
        let degree_of =
            |monomial: &[u64]| degrees.of(&packing.exponents(monomial), packing.position(monomial));
        // From the top down, because a leading term may divide a higher one.
        for &element in new.iter().rev() {
            if let Some(deficit) = deficit {
                let lead = engine.lead(element);
                let module = job.generators.target();
                let degree =
                    module.degree_of(&packing.exponents(lead), packing.position(lead)).collect();
                deficit.add(engine.pairs.leads.colon(lead), degree, &job.options.control)?;
            }
            if job.is_lower(packing, engine.lead(element)) {
                engine.add_reducer(element);
                lower.push(element);
            } else {
                engine.add_to_basis(element, &degree_of)?;
            }
        }
        Ok(())
    }

    /// By ascending leading term.
    fn reduced_basis(&mut self) -> Result<Vec<u32>, Error> {
        let Self { job, packing, engine, .. } = self;
        let mut basis: Vec<_> = engine.pairs.leads.elements().collect();
        basis.retain(|&element| job.is_wanted(packing, engine.lead(element)));
        sort_by(&mut basis, &|&a, &b| packing.layout.compare(engine.lead(a), engine.lead(b)));
        let mut minimal = Leads::new(&packing.layout);
        basis.retain(|&element| minimal.push_unless_divisible(element, engine.lead(element)));
        engine.reduce_tails(basis)
    }
}
