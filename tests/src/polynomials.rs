//! Seeded random polynomial input, and input from text.

use rand::prelude::*;
use schreyer::poly::{
    Direction, FreeModule, Grading, Matrix, ModuleOrder, MonomialOrder, PolynomialRing, Vector,
};
use schreyer::rings::Ring;

use crate::random::Random;

/// The matrix with `;` between its rows and `,` between its entries.
pub fn matrix<R: Ring>(ring: &PolynomialRing<R>, text: &str) -> Matrix<R> {
    let row = |row: &str| row.split(',').map(|entry| ring.parse(entry).unwrap()).collect();
    Matrix::from_rows(ring, &text.split(';').map(row).collect::<Vec<_>>()).unwrap()
}

impl Random {
    /// A ring with one variable for each parameter, and any kind of order. The grading is standard,
    /// weighted or double.
    pub fn ring<R: Ring>(&mut self, k: &R) -> PolynomialRing<R> {
        let n = self.ends().len();
        let weights: Vec<i32> = (0..n).map(|_| self.rng.random_range(1..4)).collect();
        let signed = (0..n).map(|_| self.rng.random_range(-2..3)).collect();
        let orders = [
            MonomialOrder::graded_reverse_lex(),
            MonomialOrder::lex(),
            MonomialOrder::graded_lex(),
            MonomialOrder::weighted_reverse_lex(weights.clone()),
            MonomialOrder::matrix(vec![weights.clone(), signed]),
            MonomialOrder::blocks([
                (1, MonomialOrder::lex()),
                (n - 1, MonomialOrder::graded_reverse_lex()),
            ]),
        ];
        let degrees =
            |i: usize| [vec![1], vec![1], vec![weights[i].min(2)], vec![1, weights[i] % 2]];
        let kind = self.rng.random_range(0..4);
        let grading =
            Grading::new(&(0..n).map(|i| degrees(i)[kind].clone()).collect::<Vec<_>>()).unwrap();
        let ring = PolynomialRing::new(k, (0..n).map(|i| format!("x_{i}"))).unwrap();
        ring.with_order(orders.choose(&mut self.rng).unwrap().clone())
            .unwrap()
            .with_grading(grading)
            .unwrap()
    }

    /// A free module with shifts of either sign, and any plain order.
    pub fn free_module<R: Ring>(&mut self, ring: &PolynomialRing<R>, rank: usize) -> FreeModule<R> {
        let mut degree = |_| {
            (0..ring.grading().rank()).map(|_| self.rng.random_range(-1..1)).collect::<Vec<i64>>()
        };
        let module = FreeModule::with_degrees(ring, (0..rank).map(&mut degree)).unwrap();
        let direction = [Direction::Up, Direction::Down][self.rng.random_range(0..2)];
        let order = [ModuleOrder::term_over_position, ModuleOrder::position_over_term]
            [self.rng.random_range(0..2)];
        module.with_order(order(direction)).unwrap()
    }

    /// `count` vectors with a few terms of low degree.
    pub fn matrix<R: Ring>(
        &mut self,
        module: &FreeModule<R>,
        count: usize,
        is_graded: bool,
    ) -> Matrix<R> {
        let (k, n) = (module.ring().coefficients(), module.ring().variable_count());
        let mut column = |_| -> Vector<R> {
            let mut term = |_| {
                let mut exponents = vec![0; n];
                (0..[0, 1, 1, 2, 2, 2, 2, 3][self.rng.random_range(0..8)])
                    .for_each(|_| exponents[self.rng.random_range(0..n)] += 1);
                (self.unit(k), exponents, self.rng.random_range(0..module.rank()))
            };
            let terms: Vec<_> = (0..if is_graded { 14 } else { 3 }).map(&mut term).collect();
            let degree =
                |term: &(_, Vec<u32>, usize)| module.degree_of(&term.1, term.2).collect::<Vec<_>>();
            let first = degree(
                terms.iter().find(|term| term.1.iter().sum::<u32>() > 1).unwrap_or(&terms[0]),
            );
            module
                .vector_from_terms(
                    terms.into_iter().filter(|term| !is_graded || degree(term) == first),
                )
                .unwrap()
        };
        Matrix::new(module, (0..count).map(&mut column).collect()).unwrap()
    }
}
