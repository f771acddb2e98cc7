//! F4 with the normal strategy: all pairs of the least degree at once, then the inputs of that degree.

use schreyer_linalg::sorting::sort_by;
use schreyer_poly::Error;
use schreyer_poly::packed::Packing;
use schreyer_rings::Field;

use super::certain::SWELL;
use super::{Goal, Job};
use crate::engine::{F4, Pairs, Trace};
use crate::hilbert::Deficit;

pub(super) struct Run<'a, F: Field> {
    pub(super) engine: F4<'a, F>,
    pub(super) elements: Vec<u32>,
    pub(super) chosen: Vec<usize>,
}

/// The engine numbers the non-zero generators first, in their order.
pub(super) fn run<'a, F: Field>(
    job: &Job<'a, F>,
    packing: &'a Packing,
    is_traced: bool,
) -> Result<Run<'a, F>, Error> {
    let layout = &packing.layout;
    let options = job.options;
    let degrees = job.degrees()?;
    let field = job.generators.ring().coefficients();
    let mut engine = F4::new(field, layout, !options.certain && !is_traced, &options.control);
    engine.pairs = Pairs::new(layout, job.is_ideal(packing));
    engine.trace = is_traced.then(Trace::default);
    engine.reuses_reducers = job.is_affine(&degrees);
    let store = |column| Ok(engine.store(packing.pack(column)?));
    let inputs: Vec<Option<u32>> =
        job.generators.columns().iter().map(store).collect::<Result<_, Error>>()?;

    let mut known: Vec<u32> = inputs[..job.known].iter().flatten().copied().collect();
    sort_by(&mut known, &|&a, &b| layout.compare(engine.lead(a), engine.lead(b)));
    known.into_iter().for_each(|element| engine.add_reducer(element));

    let mut lower = Vec::new();
    let mut chosen = Vec::new();
    let degree_of =
        |monomial: &[u64]| degrees.of(&packing.exponents(monomial), packing.position(monomial));
    let mut add = |engine: &mut F4<'a, F>, new: &[u32]| {
        // From the top down, because a leading term may divide a higher one.
        new.iter().rev().try_for_each(|&element| {
            if !job.is_lower(packing, engine.lead(element)) {
                return engine.add_to_basis(element, &degree_of);
            }
            engine.add_reducer(element);
            lower.push(element);
            Ok(())
        })
    };
    let mut schedule = job.schedule(&degrees);
    let mut deficit = job.deficit.cloned();
    let mut measured = 0;
    let phase = options.control.phase("F4", None);
    while let Some(degree) = job.next_degree(engine.next_degree(), &schedule) {
        if let Some(most) = job.most_bits {
            if engine.tails[measured..].iter().flatten().any(|value| field.bits(value) > most) {
                return Err(SWELL);
            }
            measured = engine.tails.len();
        }
        let pairs = engine.take_pairs(degree);
        let indices = schedule.remove(&degree);
        match deficit.as_ref().map(Deficit::least_degree) {
            Some(None) => break,
            Some(Some(least)) if degree < least => continue,
            _ => {}
        }
        let mut new = engine.reduce_pairs(&pairs)?;
        add(&mut engine, &new)?;
        if let Some(indices) = indices {
            let (more, needed) =
                engine.reduce(&indices.iter().filter_map(|&i| inputs[i]).collect::<Vec<_>>(), 0)?;
            chosen.extend(needed.into_iter().map(|row| indices[row]));
            add(&mut engine, &more)?;
            new.extend(more);
        }
        if let Some(deficit) = &mut deficit {
            for lead in new.into_iter().map(|element| engine.lead(element)) {
                deficit.add(packing.exponents(lead), packing.position(lead), &options.control)?;
            }
        }
        phase.advance(1)?;
    }

    let elements = match job.goal {
        Goal::MinimalGenerators => Vec::new(),
        Goal::LowerPart => lower,
        Goal::Basis | Goal::Eliminated | Goal::UpperBasis => {
            let mut basis: Vec<_> = engine
                .pairs
                .leads
                .elements()
                .filter(|&i| job.is_wanted(packing, engine.lead(i)))
                .collect();
            sort_by(&mut basis, &|&a, &b| layout.compare(engine.lead(a), engine.lead(b)));
            engine.reduce_tails(basis)?
        }
    };
    chosen.retain(|_| job.goal == Goal::MinimalGenerators);
    chosen.sort_unstable();
    Ok(Run { engine, elements, chosen })
}
