//! Complete intersections, whose frames can be far larger than their minimal resolutions.

use std::collections::BTreeMap;

use schreyer_control::Control;
use schreyer_groebner::GroebnerBasis;
use schreyer_poly::{BettiTable, Error, FreeComplex, HilbertSeries, Matrix, Vector};
use schreyer_rings::Field;

/// Whether one row of forms is a regular sequence. That holds exactly if their ideal has the
/// Hilbert series that the Koszul complex predicts.
pub(crate) fn is_regular<F: Field>(
    sequence: &Matrix<F>,
    basis: &GroebnerBasis<F>,
    control: &Control,
) -> Result<bool, Error> {
    // Past this length the Betti numbers do not fit a word.
    const MAX_LENGTH: usize = 62;
    if sequence.columns().len() > sequence.ring().variable_count().min(MAX_LENGTH)
        || sequence.columns().len() > bound_on_codimension(basis)
    {
        return Ok(false);
    }
    let predicted = HilbertSeries::from_betti_table(
        sequence.ring().grading(),
        &betti_table(sequence, usize::MAX, control)?,
    )?;
    Ok(predicted == basis.hilbert_series(control)?)
}

/// The size of a set of variables that meets every leading monomial.
fn bound_on_codimension<F: Field>(basis: &GroebnerBasis<F>) -> usize {
    let mut chosen = Vec::new();
    for lead in basis.elements().columns().iter().filter_map(Vector::leading_term) {
        if chosen.iter().all(|&variable: &usize| lead.exponents[variable] == 0) {
            chosen.extend(lead.exponents.iter().position(|&exponent| exponent > 0));
        }
    }
    chosen.len()
}

/// The degrees of the Koszul complex, up to index `last`.
pub(crate) fn betti_table<F: Field>(
    sequence: &Matrix<F>,
    last: usize,
    control: &Control,
) -> Result<BettiTable, Error> {
    let base = sequence.target().degree(0);
    let mut counts = BTreeMap::from([((0, base.to_vec()), 1)]);
    for form in sequence.source().degrees() {
        control.check()?;
        for ((index, degree), count) in
            counts.clone().into_iter().filter(|((index, _), _)| *index < last)
        {
            let raised = (0..degree.len())
                .map(|i| degree[i].checked_add(form[i] - base[i]))
                .collect::<Option<_>>();
            *counts
                .entry((index + 1, raised.ok_or(Error::Limit("a degree must be below 2^63"))?))
                .or_default() += count;
        }
    }
    Ok(BettiTable::from_entries(
        base.len(),
        counts.into_iter().map(|((index, degree), count)| (index, degree, count)),
    ))
}

/// The Koszul complex, up to index `last`.
pub(crate) fn complex<F: Field>(
    sequence: &Matrix<F>,
    last: usize,
    control: &Control,
) -> Result<FreeComplex<F>, Error> {
    let field = sequence.ring().coefficients();
    let forms = sequence.columns();
    let mut complex = FreeComplex::new(sequence.target());
    // The subsets of the forms with one size, as ascending bit masks.
    let mut subsets = vec![0u64];
    for _ in 0..last.min(forms.len()) {
        let larger = (0..forms.len()).flat_map(|top| {
            subsets.iter().filter(move |&&s| s >> top == 0).map(move |s| s | 1 << top)
        });
        let larger: Vec<u64> = larger.collect();
        let boundary = |&subset: &u64| {
            control.check()?;
            let members =
                (0..forms.len()).filter(|i| subset >> i & 1 == 1).zip([1, -1].into_iter().cycle());
            complex.last().vector_from_terms(members.flat_map(|(i, sign)| {
                let face = subsets.partition_point(|&other| other < subset ^ 1 << i);
                forms[i].terms().map(move |term| {
                    (field.mul(term.coefficient, &field.integer(sign)), term.exponents, face)
                })
            }))
        };
        let columns = larger.iter().map(boundary).collect::<Result<_, _>>()?;
        complex.push(Matrix::new(complex.last(), columns)?)?;
        subsets = larger;
    }
    Ok(complex)
}
