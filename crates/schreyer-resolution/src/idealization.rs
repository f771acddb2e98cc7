//! Modules as ideals, after Kreuzer and Robbiano, *Idealization of modules in computer algebra*.
//!
//! The basis vectors of a free module become new variables whose products are zero. A vector is then
//! a linear form in them, and a submodule an ideal.

use schreyer_poly::{
    Direction, Error, FreeComplex, FreeModule, Grading, Matrix, MonomialOrder, Polynomial,
    PolynomialRing, Vector,
};
use schreyer_rings::{Field, Ring};

use crate::{Options, strategies};

/// The polynomial ring with a new variable for each basis vector of a free module
/// (Proposition 2.3). Its grading and its order extend those of the ring and of the module.
#[derive(Clone, Debug)]
pub struct Idealization<R: Ring> {
    module: FreeModule<R>,
    ring: PolynomialRing<R>,
}

impl<R: Ring> Idealization<R> {
    /// The idealization of a module whose order is position over term or term over position
    /// (Remark 2.6). The new variables are `e_1`, `e_2`, …, with primes if those are taken.
    pub fn new(module: &FreeModule<R>) -> Result<Self, Error> {
        Self::eliminating(module, 0)
    }

    /// As `new`, but any monomial with one of the first `count` new variables comes first.
    fn eliminating(module: &FreeModule<R>, count: usize) -> Result<Self, Error> {
        const TOO_LARGE: Error = Error::Limit("the degree of a variable must be below 2^31");
        let base = module.ring();
        let rank = module.rank();
        let n = module.ring().variable_count();
        let (direction, is_position_first) = module
            .order()
            .as_plain()
            .ok_or(Error::Order("only position over term and term over position extend"))?;
        let heights = (1..=rank as i32)
            .map(|i| if direction == Direction::Up { i } else { rank as i32 + 1 - i });
        let on_positions = MonomialOrder::weights(heights.clone().collect(), MonomialOrder::lex());
        let mut order = MonomialOrder::blocks([(n, base.order().clone()), (rank, on_positions)]);
        if is_position_first {
            order =
                MonomialOrder::weights(std::iter::repeat_n(0, n).chain(heights).collect(), order);
        }
        if count > 0 {
            order = MonomialOrder::weights([vec![0; n], vec![1; count]].concat(), order);
        }

        let old = (0..n).map(|v| Ok(base.grading().rows().iter().map(|row| row[v]).collect()));
        let new = module.degrees().map(|degree| {
            degree.iter().map(|&c| i32::try_from(c).map_err(|_| TOO_LARGE)).collect()
        });
        let degrees: Vec<Vec<i32>> = old.chain(new).collect::<Result<_, _>>()?;
        let mut stem = "e".to_owned();
        while base.names().iter().any(|name| name.starts_with(&format!("{stem}_"))) {
            stem.push('\'');
        }
        let names = base.names().iter().cloned().chain((1..=rank).map(|i| format!("{stem}_{i}")));
        let ring = PolynomialRing::new(base.coefficients(), names)?
            .with_order(order)?
            .with_grading(Grading::new(&degrees)?)?;
        Ok(Self { module: module.clone(), ring })
    }

    /// The larger ring.
    pub fn ring(&self) -> &PolynomialRing<R> {
        &self.ring
    }

    /// A vector, as a linear form in the new variables.
    pub fn form(&self, vector: &Vector<R>) -> Result<Polynomial<R>, Error> {
        if *vector.module() != self.module {
            return Err(Error::Mismatch("free modules"));
        }
        let unit = |position: usize| (0..self.module.rank()).map(move |i| u32::from(i == position));
        let exponents =
            |own: &[u32], position| own.iter().copied().chain(unit(position)).collect::<Vec<_>>();
        self.ring.polynomial(
            vector
                .terms()
                .map(|term| (term.coefficient.clone(), exponents(term.exponents, term.position))),
        )
    }

    /// The vector that a polynomial stands for, if it is linear in the new variables.
    pub fn vector(&self, form: &Polynomial<R>) -> Option<Vector<R>> {
        let n = self.module.ring().variable_count();
        let terms = form.terms().map(|term| {
            let (own, new) = term.exponents.split_at_checked(n)?;
            let position = new
                .iter()
                .position(|&e| e > 0)
                .filter(|_| new.iter().map(|&e| u64::from(e)).sum::<u64>() == 1)?;
            Some((term.coefficient.clone(), own, position))
        });
        self.module
            .vector_from_terms(
                terms.collect::<Option<Vec<_>>>().filter(|_| *form.ring() == self.ring)?,
            )
            .ok()
    }

    /// The ideal of the image of a matrix (Definition 2.4): its columns as forms, and then all
    /// products of two new variables.
    pub fn ideal(&self, generators: &Matrix<R>) -> Result<Matrix<R>, Error> {
        let mut all = generators
            .columns()
            .iter()
            .map(|column| self.form(column))
            .collect::<Result<Vec<_>, _>>()?;
        let new = &self.ring.variables()[self.module.ring().variable_count()..];
        all.extend(new.iter().enumerate().flat_map(|(i, a)| new[i..].iter().map(move |b| a * b)));
        Matrix::from_generators(&self.ring, &all)
    }

    /// The idealization of the sum of the target and the source of `generators`, and the ideal of
    /// the presentation in it (Definition 3.2). The order eliminates the target's variables, which
    /// leaves the ideal of the syzygies (Proposition 3.3).
    pub fn of_presentation(generators: &Matrix<R>) -> Result<(Self, Matrix<R>), Error> {
        let target = generators.target();
        let source = generators.source();
        let sum =
            FreeModule::with_degrees(target.ring(), target.degrees().chain(source.degrees()))?
                .with_order(target.order().clone())?;
        let tag = |(j, v): (usize, &Vector<R>)| {
            v.map_positions(&sum, Some)?.checked_sub(&sum.basis_vector(target.rank() + j)?)
        };
        let graph = Matrix::new(
            &sum,
            generators.columns().iter().enumerate().map(tag).collect::<Result<_, _>>()?,
        )?;
        let idealization = Self::eliminating(&sum, target.rank())?;
        let ideal = idealization.ideal(&graph)?;
        Ok((idealization, ideal))
    }
}

/// Minimal generators of the image of a graded matrix, followed by their minimal resolution. A
/// length of 2 gives a minimal presentation (Theorems 4.2 and 4.4).
///
/// The strategy is the vertical one if the options ask for it, and else the horizontal one.
pub fn resolve_image<F: Field>(
    generators: &Matrix<F>,
    options: &Options,
) -> Result<FreeComplex<F>, Error> {
    generators.check_graded()?;
    let length = options.last_level(generators.ring().variable_count().max(1));
    crate::resolve::rebase(
        strategies::resolve(generators, &[], length, options)?,
        generators.target(),
        length,
    )
}
