//! Elimination of variables, for coefficients that have only a Gröbner basis algorithm.

use schreyer_poly::{Error, FreeModule, MonomialOrder};

use crate::values::{Matrix, columns_where};

pub(super) fn eliminate_by(
    basis: &dyn Fn(&Matrix) -> Result<Matrix, Error>,
    ideal: &Matrix,
    variables: &[usize],
) -> Result<Matrix, Error> {
    let ring = ideal.ring();
    let marks = (0..ring.variable_count()).map(|v| i32::from(variables.contains(&v))).collect();
    let by_degree = MonomialOrder::weighted_reverse_lex(ideal.target().weights().0);
    let rank_one = FreeModule::new(&ring.with_order(MonomialOrder::weights(marks, by_degree))?, 1)?;
    let free = columns_where(&basis(&ideal.with_target(&rank_one)?)?, &|element| {
        element.terms().all(|term| variables.iter().all(|&v| term.exponents[v] == 0))
    })?;
    free.with_target(ideal.target())
}
