//! Homogenization.

use schreyer_rings::Ring;

use crate::grading::weigh;
use crate::{
    Error, FreeModule, Grading, MAX_EXPONENT, Matrix, MonomialOrder, PolynomialRing, Term, Vector,
};

impl<R: Ring> Matrix<R> {
    /// The matrix with each column made homogeneous, for the [weights](FreeModule::weights) of its
    /// target, by powers of a new last variable. The new order keeps each leading term.
    pub fn homogenize(&self) -> Result<Self, Error> {
        let module = self.target();
        let ring = self.ring();
        let n = self.ring().variable_count();
        let (weights, of_basis) = module.weights();
        let name = std::iter::successors(Some("h".to_owned()), |name| Some(format!("{name}'")));
        let name = name.filter(|name| ring.index_of(name).is_none()).take(1);
        let degrees: Vec<_> = weights.iter().chain([&1]).map(|&weight| vec![weight]).collect();
        let larger =
            PolynomialRing::new(ring.coefficients(), ring.names().iter().cloned().chain(name))?
                .with_order(MonomialOrder::blocks([
                    (n, ring.order().clone()),
                    (1, MonomialOrder::lex()),
                ]))?
                .with_grading(Grading::new(&degrees)?)?;
        let exponent = |power: i64| {
            u32::try_from(power).ok().filter(|&e| e <= MAX_EXPONENT).ok_or(Error::ExponentOverflow)
        };

        // With these shifts the new variable never decides between two terms of one degree.
        let mut order = module.order().clone();
        let excess = |i: usize| of_basis[i] - weigh(&weights, module.order().shift(i, n));
        let least = (0..module.rank()).map(excess).min().unwrap_or(0);
        order.shifts.clear();
        for i in 0..module.rank() {
            let own = module.order().shift(i, n);
            order.shifts.extend((0..n).map(|v| own.get(v).copied().unwrap_or(0)));
            order.shifts.push(exponent(excess(i) - least)?);
        }
        let target = FreeModule::with_degrees(&larger, of_basis.iter().map(|&weight| [weight]))?
            .with_order(order)?;

        let weight = |term: Term<'_, R>| weigh(&weights, term.exponents) + of_basis[term.position];
        let homogenize = |column: &Vector<R>| {
            let top = column.terms().map(weight).max().unwrap_or(0);
            let term = |t: Term<'_, R>| {
                Ok((
                    t.coefficient.clone(),
                    [t.exponents, &[exponent(top - weight(t))?]].concat(),
                    t.position,
                ))
            };
            target.vector_from_terms(column.terms().map(term).collect::<Result<Vec<_>, Error>>()?)
        };
        Self::new(&target, self.columns().iter().map(homogenize).collect::<Result<_, _>>()?)
    }

    /// Maps the columns into `target`, whose ring has only the first variables. The remaining
    /// variables are set to 1.
    pub fn dehomogenize(&self, target: &FreeModule<R>) -> Result<Self, Error> {
        Error::unless_equal(self.ring().coefficients(), target.ring().coefficients(), "rings")?;
        let n = target.ring().variable_count().min(self.ring().variable_count());
        let column = |column: &Vector<R>| {
            target.vector_from_terms(
                column.terms().map(|t| (t.coefficient.clone(), &t.exponents[..n], t.position)),
            )
        };
        Self::new(target, self.columns().iter().map(column).collect::<Result<_, _>>()?)
    }
}
