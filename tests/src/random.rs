//! Seeded random inputs.

use std::collections::BTreeMap;

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use schreyer::linalg::SparseVector;
use schreyer::persistence::FilteredComplex;
use schreyer::poly::fine::GradedColumns;
use schreyer::rings::Ring;

/// A source of random objects with grades in `0..end` on each axis.
#[derive(Debug)]
pub struct Random {
    /// The generator, for choices of a test's own.
    pub rng: ChaCha8Rng,
    parameters: usize,
    end: i32,
}

impl Random {
    /// A source whose grid is small enough for the Koszul oracle.
    pub fn new(seed: u64, parameters: usize) -> Self {
        Self::on_grid(seed, parameters, [9, 6, 4, 3].get(parameters - 1).copied().unwrap_or(2))
    }

    /// A source with any grid.
    pub fn on_grid(seed: u64, parameters: usize, end: i32) -> Self {
        Self { rng: ChaCha8Rng::seed_from_u64(seed), parameters, end }
    }

    /// The end of the grid on each axis.
    pub fn ends(&self) -> Vec<i32> {
        vec![self.end; self.parameters]
    }

    /// A grade.
    pub fn grade(&mut self) -> Vec<i32> {
        (0..self.parameters).map(|_| self.rng.random_range(0..self.end)).collect()
    }

    /// A non-zero scalar.
    pub fn unit<R: Ring>(&mut self, k: &R) -> R::Element {
        let candidate = k.integer(self.rng.random_range(-3..=3));
        if k.is_zero(&candidate) { k.one() } else { candidate }
    }

    /// `count` sparse columns with up to `critical` grades each.
    pub fn columns<R: Ring>(
        &mut self,
        k: &R,
        rank: usize,
        count: usize,
        critical: usize,
    ) -> GradedColumns<R> {
        let mut columns = GradedColumns::new(k, self.parameters, rank);
        for _ in 0..count {
            let grades: Vec<_> =
                (0..self.rng.random_range(1..=critical)).flat_map(|_| self.grade()).collect();
            let entries: Vec<_> =
                (0..3).map(|_| (self.rng.random_range(0..rank as u32), self.unit(k))).collect();
            columns.push(&grades, SparseVector::from_entries(k, entries).as_column()).unwrap();
        }
        columns
    }

    /// `count` random combinations of `columns`.
    pub fn combinations<R: Ring>(
        &mut self,
        columns: &GradedColumns<R>,
        count: usize,
    ) -> GradedColumns<R> {
        let k = columns.ring();
        let all = columns.elements().collect::<Vec<_>>();
        let mut result = GradedColumns::new(k, self.parameters, columns.rank());
        for _ in 0..count {
            let mut grade = self.grade().iter().map(|c| c / 2).collect::<Vec<_>>();
            let mut entries = Vec::new();
            for (own, column) in all.choose_multiple(&mut self.rng, 2).collect::<Vec<_>>() {
                let factor = self.unit(k);
                grade.iter_mut().zip(*own).for_each(|(a, b)| *a = *b.max(a));
                entries.extend(column.iter().map(|(row, value)| (row, k.mul(value, &factor))));
            }
            result.push(&grade, SparseVector::from_entries(k, entries).as_column()).unwrap();
        }
        result
    }

    /// Other generators of the same module: redundant, and in another order.
    pub fn regenerate<R: Ring>(&mut self, columns: &GradedColumns<R>) -> GradedColumns<R> {
        let mut all = self.combinations(columns, 5);
        all.append(columns).unwrap();
        let mut order: Vec<_> = (0..all.len()).collect();
        order.shuffle(&mut self.rng);
        all.select(order)
    }

    /// A simplicial complex of dimension up to 3, with each cell scaled by a unit and entering at
    /// up to `critical` grades. Only vertices less than `reach` apart share a simplex.
    pub fn complex<R: Ring>(
        &mut self,
        k: &R,
        vertices: u32,
        reach: u32,
        critical: usize,
    ) -> FilteredComplex<R> {
        let mut builder = FilteredComplex::builder(k, self.parameters).unwrap();
        // For each simplex one degree down: its index, its scale and its grades.
        let mut below = BTreeMap::<Vec<u32>, (u32, R::Element, Vec<Vec<i32>>)>::new();
        let delay = [0.05, 0.2, 0.5][self.rng.random_range(0..3)];
        for degree in 0..=3 {
            let extend = |face: &Vec<u32>| {
                let tops = face[face.len() - 1] + 1..vertices.min(face[0] + reach);
                tops.map(|top| [face, &[top][..]].concat()).collect::<Vec<_>>()
            };
            let mut candidates: Vec<_> = below.keys().flat_map(extend).collect();
            candidates.extend((0..vertices).filter(|_| degree == 0).map(|vertex| vec![vertex]));
            candidates.shuffle(&mut self.rng);
            let mut level = BTreeMap::new();
            for simplex in candidates {
                let face = |i: usize| below.get(&[&simplex[..i], &simplex[i + 1..]].concat());
                let faces: Option<Vec<_>> = (0..=degree).filter(|_| degree > 0).map(face).collect();
                let Some(faces) = faces.filter(|_| degree == 0 || self.rng.random_bool(0.85))
                else {
                    continue;
                };
                let mut grades = Vec::new();
                for _ in 0..self.rng.random_range(1..=critical) {
                    let mut grade = self.grade();
                    grade.iter_mut().for_each(|c| {
                        *c /= if degree == 0 {
                            2
                        } else if self.rng.random_bool(delay) {
                            1
                        } else {
                            self.end
                        }
                    });
                    for (_, _, theirs) in &faces {
                        let theirs = theirs.choose(&mut self.rng).unwrap();
                        grade.iter_mut().zip(theirs).for_each(|(a, b)| *a = *b.max(a));
                    }
                    grades.push(grade);
                }
                let scale = Some(self.unit(k))
                    .filter(|scale| k.divide(&k.one(), scale).is_some())
                    .unwrap_or(k.one());
                let boundary = faces.iter().zip([1, -1].into_iter().cycle()).map(
                    |((index, theirs, _), sign)| {
                        (*index, k.divide(&k.mul(&scale, &k.integer(sign)), theirs).unwrap())
                    },
                );
                let reals: Vec<_> = grades.iter().flatten().map(|&c| f64::from(c)).collect();
                builder.push(degree, &reals, boundary).unwrap();
                level.insert(simplex, (level.len() as u32, scale, grades));
            }
            below = level;
        }
        builder.build().unwrap()
    }
}
