//! Arguments for a quotient of finite dimension.

use ahash::{AHashMap, AHashSet};
use schreyer_control::Control;
use schreyer_poly::{Error, FreeModule, Matrix, Vector};
use schreyer_rings::Field;

use super::division::{Divisors, Sum};

/// The exponents and the position.
type Monomial = (Vec<u32>, usize);

/// The number of monomials that no leading term of `basis` divides, unless it is large or infinite.
pub(crate) fn count_standard_monomials<F: Field>(
    basis: &Matrix<F>,
    control: &Control,
) -> Result<Option<usize>, Error> {
    const MAX_DIMENSION: usize = 1 << 16;
    let divisors = Divisors::new(basis.target(), basis.columns().to_vec());
    let variables = basis.ring().variable_count();
    let has_power = |position: usize, variable: usize| {
        let mut leads = divisors.leading_in(position).iter().map(|&index| divisors.lead(index));
        leads.any(|lead| (0..variables).all(|v| v == variable || lead.exponents[v] == 0))
    };
    let is_finite = |position| (0..variables).all(|variable| has_power(position, variable));
    if !(0..basis.target().rank()).all(is_finite) {
        return Ok(None);
    }

    let mut pending: Vec<Monomial> =
        (0..basis.target().rank()).map(|position| (vec![0; variables], position)).collect();
    let mut standard = AHashSet::new();
    while let Some(monomial) = pending.pop() {
        control.check()?;
        let (exponents, position) = &monomial;
        if standard.contains(&monomial)
            || divisors.leads_below(exponents, *position).next().is_some()
        {
            continue;
        } else if standard.len() == MAX_DIMENSION {
            return Ok(None);
        }
        for variable in 0..variables {
            let mut multiple = monomial.clone();
            multiple.0[variable] += 1;
            pending.push(multiple);
        }
        standard.insert(monomial);
    }
    Ok(Some(standard.len()))
}

/// Whether all of `vectors`, which may have another order, were shown to lie in the image of `basis`.
///
/// A division would pass through all monomials below a high power. Here the remainder of a monomial is
/// that of a variable times the remainder of a divisor, so degrees stay near those of the basis.
pub(crate) fn contains_by_multiplication<F: Field>(
    basis: &Matrix<F>,
    vectors: &[Vector<F>],
    control: &Control,
) -> Result<bool, Error> {
    let divisors = Divisors::new(basis.target(), basis.columns().to_vec());
    let mut remainders = Remainders {
        divisors: &divisors,
        sum: Sum::new(basis.target()),
        numbers: AHashMap::new(),
        vectors: Vec::new(),
    };
    let one = vec![0; basis.ring().variable_count()];
    let phase = control.phase("verifying", Some(vectors.len()));
    let mut combinations = Vec::new();
    for vector in vectors {
        let mut terms = Vec::new();
        for term in vector.terms() {
            let number = remainders.number((term.exponents.to_vec(), term.position), control)?;
            terms.push((term.coefficient.clone(), &one, number));
        }
        combinations.push(terms);
        phase.advance(1)?;
    }

    let source = FreeModule::new(basis.ring(), remainders.vectors.len())?;
    let combinations = combinations.into_iter().map(|terms| source.vector_from_terms(terms));
    let combinations = Matrix::new(&source, combinations.collect::<Result<_, _>>()?)?;
    Ok(Matrix::new(basis.target(), remainders.vectors)?.compose(&combinations)?.is_zero())
}

/// The remainders of some monomials, numbered.
struct Remainders<'a, F: Field> {
    divisors: &'a Divisors<F>,
    sum: Sum<'a, F>,
    numbers: AHashMap<Monomial, usize>,
    vectors: Vec<Vector<F>>,
}

impl<F: Field> Remainders<'_, F> {
    fn number(&mut self, mut monomial: Monomial, control: &Control) -> Result<usize, Error> {
        // Down to a monomial that is known, by the least variables first: they reduce most easily.
        let mut path = Vec::new();
        while !self.numbers.contains_key(&monomial) {
            let Some(variable) = monomial.0.iter().rposition(|&exponent| exponent > 0) else {
                self.sum.add(&self.divisors.module().basis_vector(monomial.1)?)?;
                self.store_remainder(&monomial, control)?;
                break;
            };
            monomial.0[variable] -= 1;
            path.push(variable);
        }
        for variable in path.into_iter().rev() {
            let mut multiplier = vec![0; monomial.0.len()];
            multiplier[variable] = 1;
            self.sum.add_times(&multiplier, &self.vectors[self.numbers[&monomial]])?;
            monomial.0[variable] += 1;
            self.store_remainder(&monomial, control)?;
        }
        Ok(self.numbers[&monomial])
    }

    /// Takes the remainder of the sum as that of a monomial.
    fn store_remainder(&mut self, monomial: &Monomial, control: &Control) -> Result<(), Error> {
        self.numbers.insert(monomial.clone(), self.vectors.len());
        self.vectors.push(self.sum.remainder(self.divisors, control)?);
        Ok(())
    }
}
