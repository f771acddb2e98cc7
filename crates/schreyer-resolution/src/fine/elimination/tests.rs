//! The elimination against the sweep.

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use schreyer_rings::{F2, Fp, Integers, Rationals};

use super::matrix::REGION;
use super::*;
use crate::bezout::fine::{Columns, preimage};
use crate::fine::betti_table;

/// A random map whose columns have up to `entries` entries, among rows at most `reach` apart.
#[derive(Clone, Copy)]
struct Shape {
    columns: usize,
    entries: usize,
    reach: usize,
    /// The number of values on each axis.
    side: i32,
}

fn grades(rng: &mut ChaCha8Rng, count: usize, side: i32) -> Grades {
    Grades::from_coordinates(2, (0..2 * count).map(|_| rng.random_range(0..side)).collect())
        .unwrap()
}

fn map<R: Ring>(ring: &R, rng: &mut ChaCha8Rng, target: Grades, shape: Shape) -> GradedMatrix<R> {
    let mut columns = GradedColumns::new(ring, 2, target.len());
    for column in (0..shape.columns).filter(|_| !target.is_empty()) {
        let near = column * target.len() / shape.columns;
        let mut grade = [0, 1].map(|_| rng.random_range(0..shape.side));
        let mut entries = Vec::new();
        for _ in 0..shape.entries {
            let row = (near + rng.random_range(0..shape.reach)) % target.len();
            grade = [0, 1].map(|axis| grade[axis].max(target.get(row)[axis]));
            entries.push((row as u32, rng.random_range(-1..3)));
        }
        columns.push_integers(&grade, entries).unwrap();
    }
    GradedMatrix::new(target, columns).unwrap()
}

fn swept<F: Field>(presentation: &GradedMatrix<F>) -> BettiTable {
    betti_table(presentation, &Default::default()).unwrap()
}

/// Plants a module as the homology at the columns of a random map. Says whether every face has gone.
fn check<F: Field>(field: &F, seed: u64, rows: usize, shape: Shape) -> bool {
    let control = &Control::new();
    let rng = &mut ChaCha8Rng::seed_from_u64(seed);
    let faces = grades(rng, rows, shape.side);
    let cells = map(field, rng, faces, shape);
    assert_eq!(betti_table_by_elimination(&cells, None, control).unwrap(), swept(&cells));

    let sweep = Sweep::new(2, control);
    let cycles = sweep.kernel(cells.columns()).unwrap();
    let planted = map(field, rng, cycles.upsets().corners().clone(), shape);
    let cofaces = cycles.apply(planted.columns()).unwrap();
    let [cofaces, cells] = eliminate_faces(&cofaces, cells.columns(), control).unwrap();
    let cycles = sweep.kernel(&cells).unwrap();
    let relations = sweep.preimage(&cycles, &cofaces).unwrap();
    let found = GradedMatrix::new(cycles.upsets().corners().clone(), relations).unwrap();
    assert_eq!(swept(&found), swept(&planted));
    cells.scalars().entry_count() == 0
}

#[test]
fn small_matrices_with_many_equal_grades() {
    for seed in 0..60 {
        let shape = Shape { columns: 24, entries: 3, reach: 6, side: 1 + seed as i32 % 9 };
        assert!(check(&F2, seed, 10, shape));
        assert!(check(&Fp::new(5).unwrap(), seed, 10, shape));
        assert!(check(&Rationals, seed, 10, shape));
    }
}

#[test]
fn a_band_is_eliminated_in_two_regions() {
    let shape = Shape { columns: 2 * REGION, entries: 2, reach: 5, side: 20 };
    assert!(check(&Fp::new(3).unwrap(), 1, REGION, shape));
}

#[test]
fn the_sweep_finishes_a_matrix_that_fills_in() {
    let shape = Shape { columns: 600, entries: 8, reach: 400, side: 8 };
    assert!(!check(&Fp::new(5).unwrap(), 2, 400, shape));
}

fn listed(columns: &GradedColumns<Integers>) -> Columns {
    let mut listed = Columns::new();
    for (grade, column) in columns.elements() {
        let entries = column.iter().map(|(row, value)| (row, value.clone()));
        listed.push((grade.into(), entries.collect()));
    }
    listed
}

fn stored<R: Ring>(ring: &R, columns: &Columns, rank: usize) -> GradedColumns<R> {
    let mut stored = GradedColumns::new(ring, 2, rank);
    for (grade, entries) in columns {
        let entries = entries.iter().map(|(row, value)| (*row, value.to_i64().unwrap()));
        stored.push_integers(grade, entries).unwrap();
    }
    stored
}

/// The Betti tables of H ⊗ F_p for some primes, where H is the homology over the integers.
fn tables_modulo_primes([cofaces, cells]: &[GradedColumns<Integers>; 2]) -> [BettiTable; 3] {
    let control = &Control::new();
    let cycles = preimage(&listed(cells), Vec::new(), cells.rank(), control).unwrap();
    let relations = preimage(&cycles, listed(cofaces), cells.len(), control).unwrap();
    let generators = stored(&Integers, &cycles, cells.len()).upsets().corners().clone();
    [2, 3, 32003].map(|p| {
        let relations = stored(&Fp::new(p).unwrap(), &relations, cycles.len());
        swept(&GradedMatrix::new(generators.clone(), relations).unwrap())
    })
}

#[test]
fn over_the_integers_the_torsion_is_kept() {
    let control = &Control::new();
    let mut has_torsion = false;
    let mut has_faces_left = false;
    for seed in 0..40 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let shape = Shape { columns: 16, entries: 2, reach: 4, side: 1 + seed as i32 % 6 };
        let faces = grades(rng, 8, shape.side);
        let cells = map(&Integers, rng, faces, shape).columns().clone();
        let cycles = preimage(&listed(&cells), Vec::new(), cells.rank(), control).unwrap();
        let cycles = stored(&Integers, &cycles, cells.len());
        let planted = map(&Integers, rng, cycles.upsets().corners().clone(), shape);
        let maps = [cycles.apply(planted.columns()).unwrap(), cells];

        let smaller = eliminate_faces(&maps[0], &maps[1], control).unwrap();
        let tables = tables_modulo_primes(&maps);
        assert_eq!(tables_modulo_primes(&smaller), tables);
        assert!(smaller[1].scalars().entry_count() < maps[1].scalars().entry_count());
        has_torsion |= tables[0] != tables[2];
        has_faces_left |= smaller[1].scalars().entry_count() > 0;
    }
    assert!(has_torsion && has_faces_left);
}
