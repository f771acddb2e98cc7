//! Change of order where the quotient has finite dimension (Faugère, Gianni, Lazard and Mora).
//!
//! The monomials are visited in the new order, from the least up. The normal form of each, for the
//! old order, is that of a divisor times the matrix of a variable. If it is a combination of earlier
//! normal forms, that relation is an element of the new basis; if not, the monomial is standard.
//!
//! Monomials are taken many at a time, as if all were standard, so that they can be eliminated as
//! one block. Those that turn out to be multiples of a new leading monomial are discarded.

mod frontier;
mod quotient;
mod relations;
mod staircase;

use schreyer_control::{Control, Phase};
use schreyer_linalg::elimination::OwnedRow;
use schreyer_poly::{Error, FreeModule, Matrix, Vector};
use schreyer_rings::Field;

use self::frontier::Frontier;
use self::quotient::Quotient;
use self::relations::Relations;
use self::staircase::Monomial;
pub(crate) use self::staircase::Staircase;

const SMALLEST_BATCH: usize = 8;
const LARGEST_BATCH: usize = 64;

/// The reduced basis for the order of `target`, by ascending leading term.
///
/// `basis` is a reduced basis for any order, up to scalars. Only elements whose leading monomial
/// `is_wanted` are found, and such monomials must be less than all others. The phase
/// advances with each standard monomial.
pub(crate) fn change_order<F: Field>(
    basis: &Matrix<F>,
    staircase: &Staircase,
    target: &FreeModule<F>,
    is_wanted: &dyn Fn(&[u32]) -> bool,
    control: &Control,
    phase: Option<&Phase<'_>>,
) -> Result<Vec<Vector<F>>, Error> {
    let dimension = staircase.len();
    let compare = |a: &Monomial, b: &Monomial| {
        target.compare((a.exponents(), a.position()), (b.exponents(), b.position()))
    };
    let variables = target.ring().variable_count();
    let mut frontier = Frontier::new(variables, target.rank(), &compare, is_wanted);
    let mut quotient = Quotient::new(basis, staircase, control);
    let mut relations = Relations::new(target, dimension);
    let mut normal_forms: Vec<OwnedRow<F>> = Vec::new();
    let mut elements = Vec::new();

    let mut batch_size = LARGEST_BATCH;
    loop {
        let missing = dimension - relations.standard_count();
        let first = normal_forms.len();
        let mut batch = Vec::new();
        while batch.len() < batch_size.min(missing + SMALLEST_BATCH)
            && let Some(candidate) = frontier.pop()
        {
            control.check()?;
            if missing > 0 {
                frontier.branch(&candidate.monomial, normal_forms.len());
            }
            normal_forms.push(match candidate.origin {
                Some((variable, divisor)) => quotient.multiply(variable, &normal_forms[divisor])?,
                None => quotient.basis_vector(candidate.monomial.position()),
            });
            batch.push(candidate.monomial);
        }
        if batch.is_empty() {
            return Ok(elements);
        }

        let mut useful = batch.len();
        let mut is_new = |lead: &Monomial| {
            let is_multiple = frontier.leads.contains(lead);
            if is_multiple {
                useful -= 1;
            } else {
                frontier.leads.add(lead.clone());
            }
            !is_multiple
        };
        elements.extend(relations.add(batch, &normal_forms[first..], &mut is_new, control)?);
        batch_size = (2 * useful).clamp(SMALLEST_BATCH, LARGEST_BATCH);
        if let Some(phase) = phase {
            phase.advance(missing - (dimension - relations.standard_count()))?;
        }
    }
}
