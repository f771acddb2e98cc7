//! Presentations with known summands, and ways to hide them.

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use schreyer_control::Control;
use schreyer_linalg::SparseVector;
use schreyer_persistence::{Grid, Module};
use schreyer_poly::fine::grade::{is_below, join};
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer_rings::Field;

/// Every coordinate is below this.
pub(crate) const END: i32 = 16;

pub(crate) type Grade = Vec<i32>;

/// A presentation with integer entries: the generators, and each relation with its dense column.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) generators: Vec<Grade>,
    pub(crate) relations: Vec<(Grade, Vec<i64>)>,
}

pub(crate) fn grade(random: &mut ChaCha8Rng, parameters: usize, end: i32) -> Grade {
    (0..parameters).map(|_| random.random_range(0..end)).collect()
}

fn moved(grade: &[i32], steps: &[i32]) -> Grade {
    grade.iter().enumerate().map(|(axis, at)| at + steps.get(axis).unwrap_or(&0)).collect()
}

/// An interval with one generator and up to three relations.
pub(crate) fn cyclic(random: &mut ChaCha8Rng, start: &[i32]) -> Piece {
    let mut relations: Vec<(Grade, _)> = Vec::new();
    for _ in 0..random.random_range(0..4) {
        let end = moved(start, &grade(random, start.len(), 4));
        let is_apart = |other: &Grade| !is_below(other, &end) && !is_below(&end, other);
        if end != start && relations.iter().all(|relation| is_apart(&relation.0)) {
            relations.push((end, vec![1]));
        }
    }
    Piece { generators: vec![start.to_vec()], relations }
}

/// An interval with a staircase of generators.
pub(crate) fn staircase(start: &[i32], count: usize) -> Piece {
    let last = count as i32 - 1;
    let generators: Vec<_> = (0..=last).map(|step| moved(start, &[step, last - step])).collect();
    let mut relations = Vec::new();
    for step in 1..count {
        let mut column = vec![0; count];
        column[step - 1] = 1;
        column[step] = -1;
        relations.push((join(&generators[step - 1], &generators[step]).collect(), column));
    }
    Piece { generators, relations }
}

/// V ⊕ V, in which both halves, the diagonal and the graph of each matrix die at grades that cannot
/// be compared. Its endomorphisms are the matrices that commute with these, given by columns.
pub(crate) fn subspaces(start: &[i32], size: usize, matrices: &[Vec<Vec<i64>>]) -> Piece {
    let unit = |at: usize| Vec::from_iter((0..size).map(|row| i64::from(row == at)));
    let zero = vec![0; size];
    let mut relations = Vec::new();
    for at in 0..size {
        let mut columns = vec![[unit(at), zero.clone()], [zero.clone(), unit(at)]];
        columns.push([unit(at), unit(at)]);
        columns.extend(matrices.iter().map(|matrix| [unit(at), matrix[at].clone()]));
        for (step, halves) in (0..).zip(columns) {
            relations.push((moved(start, &[step, 9 - step]), halves.concat()));
        }
    }
    Piece { generators: vec![start.to_vec(); 2 * size], relations }
}

/// Those of the companion matrix of a monic polynomial, whose other coefficients start with the
/// constant. It has a summand for each irreducible polynomial that divides this one.
pub(crate) fn pencil(start: &[i32], polynomial: &[i64]) -> Piece {
    let size = polynomial.len();
    let shift = |at: usize| Vec::from_iter((0..size).map(|row| i64::from(row == at)));
    let mut companion: Vec<_> = (1..size).map(shift).collect();
    companion.push(polynomial.iter().map(|coefficient| -coefficient).collect());
    subspaces(start, size, &[companion])
}

/// Sparse relations on few grades, so that many are equal. Its summands are not known.
pub(crate) fn arbitrary(random: &mut ChaCha8Rng, parameters: usize, count: usize) -> Piece {
    let end = random.random_range(1..4);
    let generators: Vec<_> = (0..count).map(|_| grade(random, parameters, end)).collect();
    let places: Vec<_> = (0..random.random_range(2..9))
        .map(|_| moved(&vec![end / 2; parameters], &grade(random, parameters, 5)))
        .collect();
    let density = random.random_range(0.2..0.8);
    let mut relations = Vec::new();
    for _ in 0..random.random_range(count / 2..=2 * count) {
        let place = places.choose(random).unwrap();
        let entry = |generator: &Grade| {
            let is_used = is_below(generator, place) && random.random_bool(density);
            if is_used { random.random_range(-1..=2) } else { 0 }
        };
        relations.push((place.clone(), generators.iter().map(entry).collect()));
    }
    Piece { generators, relations }
}

/// The direct sum of some pieces, after random graded operations on its rows and its columns.
pub(crate) fn hidden_sum<F: Field>(
    field: &F,
    pieces: &[Piece],
    random: &mut ChaCha8Rng,
) -> Module<F> {
    let generators: Vec<_> = pieces.iter().flat_map(|piece| &piece.generators).collect();
    let mut grades = Vec::new();
    let mut columns = Vec::new();
    let mut first = 0;
    for piece in pieces {
        for (grade, entries) in &piece.relations {
            let mut column = vec![field.zero(); generators.len()];
            for (row, &entry) in entries.iter().enumerate() {
                column[first + row] = field.integer(entry);
            }
            grades.push(grade);
            columns.push(column);
        }
        first += piece.generators.len();
    }

    let rounds = if F::IS_PRIME { 12 } else { 4 };
    for _ in 0..rounds * generators.len() {
        let factor = field.integer(*[1, -1, 2].choose(random).unwrap());
        let [low, high] = [(); 2].map(|()| random.random_range(0..generators.len()));
        if low != high && is_below(generators[low], generators[high]) {
            for column in &mut columns {
                column[low] = field.add(&column[low], &field.mul(&factor, &column[high]));
            }
        }
        let [low, high] = [(); 2].map(|()| random.random_range(0..columns.len().max(1)));
        if low != high && is_below(grades[low], grades[high]) {
            let added = columns[low].clone();
            for (sum, value) in columns[high].iter_mut().zip(&added) {
                field.add_product(sum, &factor, value);
            }
        }
    }

    let parameters = generators[0].len();
    let mut relations = GradedColumns::new(field, parameters, generators.len());
    for (grade, column) in grades.into_iter().zip(columns) {
        let column = SparseVector::from_entries(field, (0..).zip(column).collect::<Vec<_>>());
        relations.push(grade, column.as_column()).unwrap();
    }
    let coordinates = generators.into_iter().flatten().copied().collect();
    let target = Grades::from_coordinates(parameters, coordinates).unwrap();
    let grid = Grid::new(vec![(0..END).map(f64::from).collect(); parameters]).unwrap();
    Module::new(&GradedMatrix::new(target, relations).unwrap(), &grid, &Control::new()).unwrap()
}
