//! Random modules, and their ranks by dense linear algebra.

use rand::prelude::*;
use schreyer::Control;
use schreyer::linalg::SparseVector;
use schreyer::persistence::{Grid, Module};
use schreyer::poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer::rings::Field;
use schreyer_tests::koszul::{at, echelon};
use schreyer_tests::random::Random;

/// A presentation that need not be minimal, whose grades are small integers.
pub(super) struct Sample<F: Field> {
    pub(super) presentation: GradedMatrix<F>,
    pub(super) ends: Vec<i32>,
}

impl<F: Field> Sample<F> {
    /// Relations enter at or a little after the last of their generators.
    pub(super) fn new(k: &F, random: &mut Random, generators: u32, relations: u32) -> Self {
        let ends = random.ends();
        let mut target = Grades::new(ends.len());
        for _ in 0..generators {
            target.push(&random.grade().iter().map(|c| 2 * c / 3).collect::<Vec<_>>());
        }
        let mut columns = GradedColumns::new(k, ends.len(), target.len());
        for _ in 0..relations {
            let mut grade = random.grade();
            let mut entries = Vec::new();
            for _ in 0..random.rng.random_range(1..=4) {
                let row = random.rng.random_range(0..generators);
                grade.iter_mut().zip(target.get(row as usize)).for_each(|(a, b)| *a = *b.max(a));
                entries.push((row, random.unit(k)));
            }
            columns.push(&grade, SparseVector::from_entries(k, entries).as_column()).unwrap();
        }
        Self { presentation: GradedMatrix::new(target, columns).unwrap(), ends }
    }

    /// The quotient in which every generator dies on each axis.
    pub(super) fn made_finite(self) -> Self {
        let target = self.presentation.target().clone();
        let mut columns = self.presentation.columns().clone();
        for (row, grade) in (0..).zip(target.iter()) {
            for (axis, &end) in self.ends.iter().enumerate() {
                let mut death = grade.to_vec();
                death[axis] = end - 1;
                columns.push_integers(&death, [(row, 1)]).unwrap();
            }
        }
        Self { presentation: GradedMatrix::new(target, columns).unwrap(), ..self }
    }

    /// The module, with a real value for each axis and position.
    pub(super) fn on(&self, value: &dyn Fn(usize, f64) -> f64) -> Module<F> {
        let axis = |axis: usize| (0..self.ends[axis]).map(|c| value(axis, c.into())).collect();
        let grid = Grid::new((0..self.ends.len()).map(axis).collect()).unwrap();
        Module::new(&self.presentation, &grid, &Control::new()).unwrap()
    }

    pub(super) fn module(&self) -> Module<F> {
        self.on(&|_, position| position)
    }

    /// That of [`module`](Self::module).
    pub(super) fn rank(&self, from: &[f64], to: &[f64]) -> usize {
        let floor = |grade: &[f64]| grade.iter().map(|c| c.floor() as i32).collect::<Vec<_>>();
        let k = self.presentation.ring();
        let free = GradedColumns::identity(k, self.presentation.target().clone().into());
        let relations = echelon(k, at(self.presentation.columns(), &floor(to)));
        echelon(k, [at(&free, &floor(from)), relations.clone()].concat()).len() - relations.len()
    }
}

pub(super) fn reals(grade: &[i32]) -> Vec<f64> {
    grade.iter().map(|&c| c.into()).collect()
}

pub(super) fn is_below(a: &[f64], b: &[f64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}
