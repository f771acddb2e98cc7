//! Buchberger's algorithm, with the normal strategy and the criteria of Gebauer and Möller.

use schreyer_linalg::sorting::sort_by;
use schreyer_poly::Error;
use schreyer_poly::packed::{Packed, Packing, Words};
use schreyer_rings::Field;

use super::{Goal, Job, JobOutput};
use crate::engine::{Degrees, Divider, Pairs};

struct State<'a, F: Field> {
    job: &'a Job<'a, F>,
    packing: &'a Packing,
    degrees: Degrees<'a, F>,
    elements: Vec<Packed<F>>,
    pairs: Pairs<'a>,
    sum: Divider<'a, F>,
    lower: Vec<usize>,
}

pub(super) fn run<F: Field>(job: &Job<'_, F>, packing: &Packing) -> Result<JobOutput<F>, Error> {
    let layout = &packing.layout;
    let module = job.generators.target();
    let columns = job.generators.columns();
    let field = module.ring().coefficients();
    let pairs = Pairs::new(layout, job.is_ideal(packing));
    let sum = Divider::new(field, layout);
    let mut state = State {
        job,
        packing,
        degrees: job.degrees()?,
        elements: Vec::new(),
        pairs,
        sum,
        lower: Vec::new(),
    };

    let known = columns[..job.known].iter().filter(|column| !column.is_zero());
    state.elements = known.map(|column| packing.pack(column)).collect::<Result<_, _>>()?;
    for (index, lead) in state.ascending(0..state.elements.len()) {
        state.pairs.leads.push_unless_divisible(index as u32, &lead);
    }

    let mut schedule = job.schedule(&state.degrees);
    let mut chosen = Vec::new();
    let phase = job.options.control.phase("Buchberger", None);
    while let Some(degree) = job.next_degree(state.pairs.next_degree(), &schedule) {
        for pair in state.pairs.take(degree) {
            for (element, sign) in pair.elements.into_iter().zip([1, -1]) {
                state.sum.cancel(
                    &pair.lcm,
                    &field.integer(sign),
                    &state.elements[element as usize],
                )?;
            }
            state.insert_remainder()?;
            phase.advance(1)?;
        }
        for index in schedule.remove(&degree).unwrap_or_default() {
            state.sum.add(&packing.pack(&columns[index])?)?;
            if state.insert_remainder()? && job.goal == Goal::MinimalGenerators {
                chosen.push(index);
            }
        }
    }
    chosen.sort_unstable();

    let elements = match job.goal {
        Goal::MinimalGenerators => Vec::new(),
        Goal::LowerPart => state.lower.iter().map(|&index| state.elements[index].clone()).collect(),
        Goal::Basis | Goal::Eliminated | Goal::UpperBasis => state.reduced_basis()?,
    };
    let monic = |element: &Packed<F>| {
        let inverse = element.coefficients.last().and_then(|lead| field.inverse(lead));
        packing.unpack(module, element).scale(&inverse.unwrap_or(field.one()))
    };
    Ok(JobOutput { elements: elements.iter().map(monic).collect(), chosen })
}

impl<F: Field> State<'_, F> {
    /// Some elements with their leading monomials, in ascending order of those.
    fn ascending(&self, indices: impl Iterator<Item = usize>) -> Vec<(usize, Words)> {
        let layout = &self.packing.layout;
        let lead = |index: usize| {
            Some((index, Words::from_slice(self.elements[index].terms(layout).next_back()?.0)))
        };
        let mut leads: Vec<_> = indices.filter_map(lead).collect();
        sort_by(&mut leads, &|a, b| layout.compare(&a.1, &b.1));
        leads
    }

    fn remainder(&mut self) -> Result<Packed<F>, Error> {
        self.sum.divide(&self.elements, &self.pairs.leads, &self.job.options.control, |_, _| {})
    }

    /// Adds the remainder of the sum to the basis, and says whether there was one.
    fn insert_remainder(&mut self) -> Result<bool, Error> {
        let mut remainder = self.remainder()?;
        let packing = self.packing;
        let index = self.elements.len();
        let field = self.job.generators.ring().coefficients();
        let Some(inverse) = remainder.coefficients.last().and_then(|lead| field.inverse(lead))
        else {
            return Ok(false);
        };
        remainder.coefficients.iter_mut().for_each(|value| *value = field.mul(value, &inverse));
        let lead = &remainder.words[remainder.words.len() - packing.layout.len()..];
        if self.job.is_lower(packing, lead) {
            self.pairs.leads.push(index as u32, lead);
            self.lower.push(index);
        } else {
            let degree = |monomial: &[u64]| {
                self.degrees.of(&packing.exponents(monomial), packing.position(monomial))
            };
            let is_monomial = |element: u32| {
                self.elements.get(element as usize).unwrap_or(&remainder).coefficients.len() == 1
            };
            self.pairs.insert(index as u32, lead, &degree, &is_monomial)?;
        }
        self.elements.push(remainder);
        Ok(true)
    }

    fn reduced_basis(&mut self) -> Result<Vec<Packed<F>>, Error> {
        let mut basis = Vec::new();
        for (index, lead) in self.ascending(self.pairs.leads.elements().map(|index| index as usize))
        {
            if let Some(coefficient) = self.elements[index].coefficients.last().cloned()
                && self.job.is_wanted(self.packing, &lead)
            {
                self.sum.add_tail(&self.elements[index])?;
                let mut element = self.remainder()?;
                element.push(&lead, coefficient);
                basis.push(element);
            }
        }
        Ok(basis)
    }
}
