//! Whether two reduced Gröbner bases differ only by the signs of variables and basis vectors.
//!
//! Such signs are needed for the symmetries of Plücker relations and Pfaffians, for example.

use schreyer_poly::{Term, Vector};
use schreyer_rings::{Fp, Ring};

/// A linear equation over F2, with an unknown sign for each variable and position.
#[derive(Clone, Copy)]
struct Equation {
    unknowns: u128,
    is_negative: bool,
}

/// The signs that a term takes. There are at most 128 variables and positions.
fn unknowns(term: Term<'_, Fp>) -> u128 {
    let odd = term.exponents.iter().rev().fold(0, |bits, &e| bits << 1 | u128::from(e % 2));
    odd | 1 << (term.exponents.len() + term.position)
}

pub(super) fn agree_up_to_signs(ours: &[&Vector<Fp>], theirs: &[Vector<Fp>]) -> bool {
    // An echelon form, by the highest unknown.
    let mut pivots = [None::<Equation>; 128];
    let mut is_consistent = |mut equation: Equation| {
        while let Some(highest) = equation.unknowns.checked_ilog2() {
            let slot = &mut pivots[highest as usize];
            let pivot = *slot.get_or_insert(equation);
            equation.unknowns ^= pivot.unknowns;
            equation.is_negative ^= pivot.is_negative;
        }
        !equation.is_negative
    };
    let mut agree = |a: &Vector<Fp>, b: &Vector<Fp>| {
        let lead = a.leading_term().map_or(0, unknowns);
        let field = a.ring().coefficients();
        a.terms().len() == b.terms().len()
            && a.terms().zip(b.terms()).all(|(s, t)| {
                let is_negative = s.coefficient != t.coefficient;
                (s.exponents, s.position) == (t.exponents, t.position)
                    && (!is_negative || *s.coefficient == field.neg(t.coefficient))
                    && is_consistent(Equation { unknowns: unknowns(s) ^ lead, is_negative })
            })
    };
    ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| agree(a, b))
}
