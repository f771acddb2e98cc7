//! F4 with the normal strategy: the pairs of the least degree, then the inputs of that degree.

use schreyer_linalg::sorting::sort_by;
use schreyer_poly::packed::Packing;
use schreyer_poly::{Error, Vector};
use schreyer_rings::Field;

use super::certain::COEFFICIENT_SWELL;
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
    /// The degree of the previous step, if that was a [batch](Self::take_batch) with few new elements.
    exhausted_degree: Option<i64>,
}

/// The fewest pairs in a [batch](State::take_batch).
const BATCH: usize = if cfg!(test) { 8 } else { 600 };
/// The mean length of the reducers from which on batches are taken.
const LONG_REDUCERS: usize = if cfg!(test) { 2 } else { 400 };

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
    engine.prefers_short_reducers = job.generators.target().order_weights().is_some();
    let store = |column| Ok(engine.store(packing.pack(column)?));
    let inputs: Vec<Option<u32>> =
        job.generators.columns().iter().map(store).collect::<Result<_, Error>>()?;
    let degrees = job.degrees()?;
    let is_homogeneous = !job.is_inhomogeneous(&degrees);
    let mut schedule = job.schedule(&degrees);
    let deficit = job.deficit.cloned();
    let mut state =
        State { job, packing, degrees, engine, deficit, lower: Vec::new(), exhausted_degree: None };
    state.add_known(&inputs);

    let mut chosen = Vec::new();
    let mut checked_count = 0;
    let mut last_degree = 0;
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
        let mut pairs = state.engine.take_pairs(degree);
        let is_batch = state.take_batch(&mut pairs, degree);
        let indices = if is_batch { None } else { schedule.remove(&degree) };
        if state.missing_in(degree) == Some(0) {
            continue;
        }
        if is_homogeneous {
            let power = state.degrees.last_power(degree.saturating_sub(last_degree));
            let factor = power.and_then(|power| packing.layout.pack(&power, 0).ok());
            state.engine.shift_previous_matrix(factor);
            last_degree = degree;
        }
        let known = state.engine.tails.len();
        state.reduce_pairs(&pairs, degree)?;
        let has_few_results = state.engine.tails.len() - known < BATCH / 8;
        state.exhausted_degree = (is_batch && has_few_results).then_some(degree);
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

    /// Puts all but the least few of some pairs back, if that is likely to pay, and returns whether it did.
    ///
    /// With long reducers, a matrix costs about its rank times the size of its reducers. The least pairs give most
    /// of the rank and need far fewer reducers. If they give an element of a lower degree, many of the other
    /// pairs are never reduced at all.
    fn take_batch(&mut self, pairs: &mut Vec<Pair>, degree: i64) -> bool {
        let pays = pairs.len() > BATCH + BATCH / 2
            && self.exhausted_degree != Some(degree)
            && self.missing_in(degree) != Some(0)
            && self.engine.previous_reducer_length() >= LONG_REDUCERS;
        if pays {
            let rest = pairs.split_off(BATCH.max(pairs.len() / 16));
            self.engine.pairs.put_back(degree, &rest);
        }
        pays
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
        let Self { job, packing, degrees, engine, deficit, lower, .. } = self;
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

#[cfg(test)]
mod tests {
    use schreyer_poly::{Matrix, PolynomialRing};
    use schreyer_rings::Fp;

    use crate::{GroebnerBasis, Options};

    /// The batches are small in this crate's own tests.
    #[test]
    fn batches_of_pairs_give_the_basis_of_the_cyclic_roots() {
        let names = ["a", "b", "c", "d", "e", "f"];
        let ring =
            PolynomialRing::new(&Fp::new(32003).unwrap(), names.iter().chain(&["h"]).copied())
                .unwrap();
        let product = |first: usize, len: usize| {
            Vec::from_iter((first..first + len).map(|index| names[index % 6])).join("*")
        };
        let sum = |len: usize| Vec::from_iter((0..6).map(|first| product(first, len))).join("+");
        for (last, size) in [("a*b*c*d*e*f-1", 45), ("a*b*c*d*e*f-h^6", 99)] {
            let texts = (1..6).map(sum).chain([last.to_owned()]);
            let generators: Vec<_> = texts.map(|text| ring.parse(&text).unwrap()).collect();
            let generators = Matrix::from_generators(&ring, &generators).unwrap();
            let basis = GroebnerBasis::new(&generators, &Options::new()).unwrap();
            assert_eq!(basis.elements().columns().len(), size);
        }
    }
}
