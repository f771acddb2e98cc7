//! Saturation, through the reverse lexicographic order.
//!
//! If z is the last variable of that order, it divides a homogeneous vector as often as it divides the
//! leading term. So a Gröbner basis of U, with all factors z taken out, is one of U : z^∞ (Bayer). Any
//! form f becomes such a variable by the new relation z = f.

use schreyer_groebner::series_of_leading_terms;
use schreyer_poly::{Error, Grading, HilbertSeries, ModuleOrder, MonomialOrder};
use schreyer_resolution::quotient::multiples;
use schreyer_rings::{AnyRing, Ring};

use crate::engine::Engine;
use crate::ring::QuotientRing;
use crate::series::Numerator;
use crate::values::{
    FreeModule, Matrix, Polynomial, Vector, first_row, is_graded, map_exponents, top_weight,
    weighted_ring, without_zeros,
};

impl QuotientRing {
    /// Generators of U : J^∞, where J is the row `by`.
    pub(crate) fn saturation(
        &self,
        submodule: &Matrix,
        by: &Matrix,
        engine: &Engine,
    ) -> Result<Matrix, Error> {
        let by = without_zeros(&self.reduce(by, engine)?)?;
        if !self.is_over_field() {
            return self.repeated_colon(submodule, &by, engine);
        }
        let whole = self.with_multiples(submodule)?;
        let forms = first_row(&by);
        let is_irrelevant = is_graded(&whole) && is_ideal_of_variables(&by, engine)?;
        for form in if is_irrelevant { general_forms(&whole)? } else { Vec::new() } {
            let saturated = SaturationByForm::new(&whole, &form, engine)?;
            if saturated.adds_finite_length(engine)? {
                return self.minimal(&saturated.generators(engine)?, engine);
            }
        }

        // U : J^∞ is the intersection of the U : f^∞. The last variables are the cheapest.
        let mut found = Matrix::identity(submodule.target())?;
        for (done, form) in forms.iter().rev().enumerate() {
            let next = if is_irrelevant {
                let saturated = SaturationByForm::new(&whole, form, engine)?;
                if saturated.adds_finite_length(engine)? {
                    return self.minimal(&saturated.generators(engine)?, engine);
                }
                saturated.generators(engine)?
            } else {
                saturate_by_polynomial(&whole, form, engine)?
            };
            found = match done {
                0 => self.minimal(&next, engine)?,
                _ => self.intersection(&found, &next, engine)?,
            };
        }
        Ok(found)
    }

    fn repeated_colon(
        &self,
        submodule: &Matrix,
        by: &Matrix,
        engine: &Engine,
    ) -> Result<Matrix, Error> {
        let mut found = submodule.clone();
        loop {
            let larger = self.colon(&found, by, submodule.target(), engine)?;
            if self.spans(&found, &larger, engine)? {
                return self.groebner_basis(&found, engine);
            }
            found = larger;
        }
    }
}

fn is_ideal_of_variables(ideal: &Matrix, engine: &Engine) -> Result<bool, Error> {
    let ring = ideal.ring();
    let variables = Matrix::from_generators(ring, &ring.variables())?;
    let is_linear = |term: schreyer_poly::Term<'_, AnyRing>| {
        term.exponents.iter().map(|&exponent| u64::from(exponent)).sum::<u64>() == 1
    };
    Ok(ideal.columns().iter().flat_map(Vector::terms).all(is_linear)
        && is_graded(ideal)
        && engine.normal_forms(&engine.basis(ideal)?, &variables)?.is_zero())
}

/// Linear forms that are likely to lie in no associated prime but the irrelevant one. There are none if
/// the columns are so sparse that a change of coordinates would cost more than it saves.
fn general_forms(columns: &Matrix) -> Result<Vec<Polynomial>, Error> {
    const SPARSE: usize = 4;
    let ring = columns.ring();
    let count = ring.variable_count();
    let terms: usize = columns.columns().iter().map(|column| column.terms().len()).sum();
    if *ring.grading() != Grading::standard(count) || terms <= SPARSE * columns.columns().len() {
        return Ok(Vec::new());
    }
    let mut state: i64 = 20_011;
    let mut forms = Vec::new();
    // Small coefficients are cheaper over Q, so they come first. They are less generic, because
    // inputs have small coefficients too.
    for size in [1 << 8, 1 << 16] {
        let form = ring.polynomial((0..count).map(|variable| {
            let exponents: Vec<_> = (0..count).map(|i| u32::from(i == variable)).collect();
            state = state * 48_271 % ((1 << 31) - 1);
            (ring.coefficients().integer(11 + state % size), exponents)
        }))?;
        forms.extend(Some(form).filter(|form| !form.is_zero()));
    }
    Ok(forms)
}

/// Generators over S of U : f^∞, where f is not zero.
fn saturate_by_polynomial(
    submodule: &Matrix,
    f: &Polynomial,
    engine: &Engine,
) -> Result<Matrix, Error> {
    let row = Matrix::from_generators(f.ring(), std::slice::from_ref(f))?;
    if f.terms().all(|term| term.is_constant()) {
        Ok(submodule.clone())
    } else if is_graded(submodule) && is_graded(&row) {
        SaturationByForm::new(submodule, f, engine)?.generators(engine)
    } else {
        // Setting the new variable to 1 is a localization, and so commutes with saturation.
        let form = row.homogenize()?.columns()[0].component(0);
        let found =
            SaturationByForm::new(&submodule.homogenize()?, &form, engine)?.generators(engine)?;
        found.dehomogenize(submodule.target())
    }
}

/// The Gröbner bases over S\[z\] of U + (z − f), before and after the factors z are taken out.
struct SaturationByForm {
    target: FreeModule,
    /// z − f.
    relation: Matrix,
    before: Matrix,
    after: Matrix,
}

impl SaturationByForm {
    fn new(submodule: &Matrix, form: &Polynomial, engine: &Engine) -> Result<Self, Error> {
        let target = submodule.target().clone();
        let last = target.ring().variable_count();
        let (mut weights, offsets) = target.weights();
        weights.push(top_weight(form, &weights)?);
        let ring = weighted_ring(target.ring().coefficients(), &weights)?;
        let module = FreeModule::with_degrees(&ring, offsets.iter().map(|&offset| [offset]))?
            .with_order(ModuleOrder::default().with_offsets(offsets))?;

        let embed = |old: &[u32], new: &mut [u32]| new[..last].copy_from_slice(old);
        let form = Matrix::from_generators(form.ring(), std::slice::from_ref(form))?;
        let form = map_exponents(&form, &FreeModule::new(&ring, 1)?, &embed)?;
        let relation =
            Matrix::from_generators(&ring, &ring.variables()[last..])?.checked_sub(&form)?;
        let generators = map_exponents(submodule, &module, &embed)?;
        let before = engine.basis(&multiples(&relation, &module)?.concatenate(&generators)?)?;

        let divide = |element: &Vector| {
            let power = element.leading_term().map_or(0, |lead| lead.exponents[last]);
            module.vector_from_terms(element.terms().map(|term| {
                let mut exponents = term.exponents.to_vec();
                exponents[last] -= power;
                (term.coefficient.clone(), exponents, term.position)
            }))
        };
        let mut saturated: Vec<_> =
            before.columns().iter().map(divide).collect::<Result<_, _>>()?;
        schreyer_linalg::sorting::sort_by(&mut saturated, &|a, b| a.degree().cmp(&b.degree()));
        let mut needed: Vec<Vector> = Vec::new();
        for element in saturated {
            if !needed.iter().any(|other| lead_divides(other, &element)) {
                needed.push(element);
            }
        }
        Ok(Self { target, relation, before, after: Matrix::new(&module, needed)? })
    }

    /// Whether (U : f^∞)/U has finite length. U : f^∞ always contains the saturation by all
    /// variables, and in that case the two are equal.
    fn adds_finite_length(&self, engine: &Engine) -> Result<bool, Error> {
        let series = |basis: &Matrix| -> Result<HilbertSeries, Error> {
            series_of_leading_terms(basis, engine.control())
        };
        let gained = Numerator::of_difference(&series(&self.before)?, &series(&self.after)?)?;
        let variables = self.before.ring().variable_count();
        Ok(gained.order_at_one().is_none_or(|(order, _)| order >= variables))
    }

    /// Generators of U : f^∞ over S. Reducing by z − f, in an order in which z leads, substitutes f
    /// for z.
    fn generators(&self, engine: &Engine) -> Result<Matrix, Error> {
        let ring = self.after.ring();
        let last = ring.variable_count() - 1;
        let relations = multiples(&self.relation, self.after.target())?;
        let needed = engine.minimal_generators(&relations.concatenate(&self.after)?)?;
        let count = relations.columns().len();
        let needed: Vec<_> = needed.into_iter().filter_map(|j| j.checked_sub(count)).collect();

        let marks = (0..=last).map(|variable| i32::from(variable == last)).collect();
        let ring = ring.with_order(MonomialOrder::weights(marks, ring.order().clone()))?;
        let module = FreeModule::with_degrees(&ring, self.after.target().degrees())?;
        let generators = self.after.select(&needed)?.with_target(&module)?;
        let generators = engine.normal_forms(&relations.with_target(&module)?, &generators)?;
        map_exponents(&generators, &self.target, &|old, new| new.copy_from_slice(&old[..last]))
    }
}

fn lead_divides(a: &Vector, b: &Vector) -> bool {
    a.leading_term().zip(b.leading_term()).is_some_and(|(a, b)| {
        a.position == b.position && a.exponents.iter().zip(b.exponents).all(|(a, b)| a <= b)
    })
}
