//! Hilbert series of monomial modules, by Bigatti's pivots.
//!
//! For a monomial p, the numerator N of R/I is N(I + p) + T^deg(p) · N(I : p). The recursion ends at
//! pairwise coprime generators g, where N is the product of the 1 − T^deg(g).

use std::cmp::Ordering;

use schreyer_control::Control;
use schreyer_poly::{Error, FreeModule, Grading, HilbertSeries, Matrix, Vector};
use schreyer_rings::Ring;

type Monomial = Vec<u32>;

/// The Hilbert series of the free module modulo the leading terms of the columns. No leading term
/// may divide another.
pub fn of_leading_terms<R: Ring>(
    basis: &Matrix<R>,
    control: &Control,
) -> Result<HilbertSeries, Error> {
    let module = basis.target();
    let mut ideals = vec![Vec::new(); module.rank()];
    for lead in basis.columns().iter().filter_map(Vector::leading_term) {
        ideals[lead.position].push(lead.exponents.to_vec());
    }
    let shifts = module.degrees().map(<[i64]>::to_vec);
    of_quotients(module.ring().grading(), ideals.into_iter().zip(shifts).collect(), control)
}

/// The state of the Hilbert-driven algorithm: the Hilbert series modulo the leading terms found so
/// far, minus the true series. In a degree below the least term of this difference, every S-pair
/// reduces to zero (Traverso).
#[derive(Clone, Debug)]
pub(crate) struct HilbertDeficit {
    series: HilbertSeries,
}

impl HilbertDeficit {
    /// Before any leading term is known. `leads` are the minimal ones for another order, with their
    /// positions. The grading must be by one positive weight.
    pub(crate) fn new<R: Ring>(
        module: &FreeModule<R>,
        leads: impl Iterator<Item = (Monomial, usize)>,
        control: &Control,
    ) -> Result<Self, Error> {
        let grading = module.ring().grading();
        let ideals: Vec<_> = module.degrees().map(|shift| (Vec::new(), shift.to_vec())).collect();
        let mut complete = ideals.clone();
        leads.for_each(|(lead, position)| complete[position].0.push(lead));
        let series = of_quotients(grading, ideals, control)?;
        let mut deficit = Self { series };
        deficit.subtract(&of_quotients(grading, complete, control)?)?;
        Ok(deficit)
    }

    /// Takes account of a new leading term of this degree. `colon` has the minimal generators of the
    /// quotient of the earlier ones by it.
    pub(crate) fn add(
        &mut self,
        colon: Vec<Monomial>,
        degree: Vec<i64>,
        control: &Control,
    ) -> Result<(), Error> {
        self.subtract(&of_quotients(self.series.grading(), vec![(colon, degree)], control)?)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.series.numerator().len() == 0
    }

    /// The number of leading terms that are missing in a degree, unless some are below it.
    pub(crate) fn missing_in(&self, degree: i64) -> Option<u64> {
        let Some((least, count)) = self.series.numerator().next() else { return Some(0) };
        match self.series.grading().heft_of(least)?.cmp(&degree) {
            Ordering::Less => None,
            Ordering::Equal => Some(count.unsigned_abs()),
            Ordering::Greater => Some(0),
        }
    }

    fn subtract(&mut self, series: &HilbertSeries) -> Result<(), Error> {
        series.numerator().try_for_each(|(degree, c)| self.series.add_term(degree, -c))
    }
}

/// The series of a direct sum of quotients of the ring. Each is given by the minimal generators of a
/// monomial ideal, and the degree by which it is shifted.
pub(crate) fn of_quotients(
    grading: &Grading,
    mut pending: Vec<(Vec<Monomial>, Vec<i64>)>,
    control: &Control,
) -> Result<HilbertSeries, Error> {
    let shifted = |degree: &[i64], monomial: &[u32]| -> Vec<i64> {
        grading.degree_of(monomial).zip(degree).map(|(a, b)| a + b).collect()
    };
    let mut series = HilbertSeries::zero(grading);
    while let Some((mut ideal, shift)) = pending.pop() {
        control.check()?;
        if let Some((variable, exponent)) = pivot(&ideal) {
            let mut pivot = vec![0; ideal[0].len()];
            pivot[variable] = exponent;
            pending.push((colon(&ideal, variable, exponent), shifted(&shift, &pivot)));
            ideal.retain(|generator| generator[variable] < exponent);
            ideal.push(pivot);
            pending.push((ideal, shift));
            continue;
        }
        let mut product = HilbertSeries::zero(grading);
        product.add_term(&shift, 1)?;
        for generator in &ideal {
            control.check()?;
            for (degree, c) in product.clone().numerator() {
                product.add_term(&shifted(degree, generator), -c)?;
            }
        }
        product
            .numerator()
            .try_for_each(|(degree, coefficient)| series.add_term(degree, coefficient))?;
    }
    Ok(series)
}

/// The variable that most generators have, with a middle exponent, unless no two share one.
fn pivot(ideal: &[Monomial]) -> Option<(usize, u32)> {
    let uses = |variable: usize| ideal.iter().filter(move |generator| generator[variable] > 0);
    let variable = (0..ideal.first()?.len()).max_by_key(|&variable| uses(variable).count())?;
    let mut exponents: Vec<_> = uses(variable).map(|generator| generator[variable]).collect();
    exponents.sort_unstable();
    // A pure power has the one highest exponent, and is never picked.
    Some((variable, exponents[exponents.len().checked_sub(2)? / 2]))
}

/// The minimal generators of the quotient by a power of one variable.
fn colon(ideal: &[Monomial], variable: usize, exponent: u32) -> Vec<Monomial> {
    let mut lowered = ideal.to_vec();
    lowered
        .iter_mut()
        .for_each(|generator| generator[variable] = generator[variable].saturating_sub(exponent));
    minimal(lowered)
}

/// Compares all exponents, because an early exit would be an unpredictable branch.
fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).fold(true, |all, (a, b)| all & (a <= b))
}

fn minimal(mut generators: Vec<Monomial>) -> Vec<Monomial> {
    generators.sort_unstable();
    let mut minimal: Vec<Monomial> = Vec::new();
    for generator in generators {
        if !minimal.iter().any(|other| divides(other, &generator)) {
            minimal.push(generator);
        }
    }
    minimal
}
