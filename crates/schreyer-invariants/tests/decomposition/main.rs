//! Decompositions against planted sums, and against a search through all endomorphisms.

mod planted;

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use schreyer_control::Control;
use schreyer_invariants::decomposition::{Decomposition, Outline, Summand};
use schreyer_invariants::window::Window;
use schreyer_linalg::SparseMatrix;
use schreyer_persistence::Module;
use schreyer_poly::fine::grade::is_below;
use schreyer_rings::{F2, Field, Fp, Rationals, Ring};

use crate::planted::{END, Grade, Piece, hidden_sum};

/// A generator for each of `count` cases, times the variable `SCHREYER_TEST_SCALE`.
fn cases(count: u64) -> impl Iterator<Item = (u64, ChaCha8Rng)> {
    let scale = std::env::var("SCHREYER_TEST_SCALE").ok().and_then(|scale| scale.parse().ok());
    (0..count * scale.unwrap_or(1)).map(|seed| (seed, ChaCha8Rng::seed_from_u64(seed)))
}

fn prime(p: u64) -> Fp {
    Fp::new(p).unwrap()
}

fn verified<F: Field>(module: &Module<F>) -> Decomposition<F> {
    let control = Control::new();
    let decomposition = Decomposition::new(module, &control).unwrap();
    decomposition.verify(module, &control).unwrap();
    decomposition
}

/// The generators, the relations, and whether it is an interval.
type Facts = (Vec<Grade>, Vec<Grade>, bool);

fn facts<F: Field>(decomposition: &Decomposition<F>) -> Vec<Facts> {
    let whole = |grades: Vec<Vec<f64>>| -> Vec<Grade> {
        grades.iter().map(|grade| grade.iter().map(|&value| value as i32).collect()).collect()
    };
    let outlines = decomposition.summands().iter().map(Summand::outline);
    sorted(outlines.map(|one| (whole(one.generators()), whole(one.relations()), one.is_interval())))
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

/// `primary` lists powers of polynomials that are irreducible over the field.
fn recover_planted_sums<F: Field>(field: &F, primary: &[&[i64]], count: u64) {
    for (seed, mut random) in cases(count) {
        let random = &mut random;
        let parameters = 1 + seed as usize % 4;
        let spread = random.random_range(1..4);
        let mut pieces = Vec::new();
        let mut expected = Vec::new();
        for _ in 0..random.random_range(2..6) {
            let start = planted::grade(random, parameters, spread);
            let (piece, is_interval) = match random.random_range(0..5) {
                0 if parameters > 1 => {
                    (planted::staircase(&start, random.random_range(2..5)), true)
                }
                1 if parameters > 1 => (planted::subspaces(&start, 1, &[]), false),
                2 if parameters > 1 => {
                    (planted::pencil(&start, primary.choose(random).unwrap()), false)
                }
                _ => (planted::cyclic(random, &start), true),
            };
            let relations = sorted(piece.relations.iter().map(|relation| relation.0.clone()));
            for _ in 0..random.random_range(1..4) {
                expected.push((sorted(piece.generators.clone()), relations.clone(), is_interval));
                pieces.push(piece.clone());
            }
        }
        pieces.shuffle(random);
        let found = verified(&hidden_sum(field, &pieces, random));
        assert_eq!(facts(&found), sorted(expected), "seed {seed}");
        assert!(found.summands().iter().all(|one| one.outline().is_proved_indecomposable()));
    }
}

#[test]
fn a_planted_sum_is_recovered_over_two_elements() {
    recover_planted_sums(&F2, &[&[1], &[0, 0], &[1, 1], &[1, 1, 0], &[1, 0, 1, 0]], 80);
}

#[test]
fn a_planted_sum_is_recovered_over_odd_primes() {
    recover_planted_sums(&prime(3), &[&[1], &[1, 2], &[1, 0], &[1, 2, 0], &[1, 0, 2, 0]], 60);
    recover_planted_sums(&prime((1 << 61) - 1), &[&[5], &[0, 0, 0], &[1, 0]], 30);
}

#[test]
fn a_planted_sum_is_recovered_over_the_rationals() {
    recover_planted_sums(&Rationals, &[&[3], &[1, 2], &[1, 0], &[-2, 0]], 24);
}

fn generator_counts<F: Field>(field: &F, piece: &Piece) -> Vec<(usize, bool)> {
    let random = &mut ChaCha8Rng::seed_from_u64(0);
    let found = verified(&hidden_sum(field, std::slice::from_ref(piece), random));
    let outlines = found.summands().iter().map(Summand::outline);
    sorted(outlines.map(|one| (one.generators().len(), one.is_proved_indecomposable())))
}

#[test]
fn a_pencil_splits_as_its_polynomial_does() {
    // t⁴ + 1 is irreducible over Q, and over no prime field.
    let pencil = planted::pencil(&[0, 0], &[1, 0, 0, 0]);
    assert_eq!(generator_counts(&Rationals, &pencil), [(8, true)]);
    assert_eq!(generator_counts(&F2, &pencil), [(8, true)]);
    assert_eq!(generator_counts(&prime(3), &pencil), [(4, true); 2]);
    assert_eq!(generator_counts(&prime(17), &pencil), [(2, true); 4]);
}

#[test]
fn a_summand_with_the_quaternions_as_endomorphisms_is_marked_as_unproved() {
    let i = vec![vec![0, 1, 0, 0], vec![-1, 0, 0, 0], vec![0, 0, 0, 1], vec![0, 0, -1, 0]];
    let j = vec![vec![0, 0, 1, 0], vec![0, 0, 0, -1], vec![-1, 0, 0, 0], vec![0, 1, 0, 0]];
    let piece = planted::subspaces(&[0, 0], 4, &[i, j]);
    assert_eq!(generator_counts(&Rationals, &piece), [(8, false)]);
    assert_eq!(generator_counts(&prime(7), &piece), [(4, true); 2]);
}

#[test]
fn the_summands_do_not_depend_on_the_basis() {
    fn check<F: Field>(field: &F, count: u64) {
        for (seed, mut random) in cases(count) {
            let size = random.random_range(2..12);
            let piece = planted::arbitrary(&mut random, 2 + seed as usize % 3, size);
            let once =
                facts(&verified(&hidden_sum(field, std::slice::from_ref(&piece), &mut random)));
            let twice = facts(&verified(&hidden_sum(field, &[piece.clone(), piece], &mut random)));
            assert_eq!(twice, sorted([once.clone(), once].concat()), "seed {seed}");
        }
    }
    check(&F2, 150);
    check(&prime(3), 100);
}

/// Whether some graded idempotent other than 0 and 1 keeps the relations. `None` if there are too
/// many matrices to try.
fn has_idempotent(module: &Module<Fp>) -> Option<bool> {
    let field = module.field();
    let p = field.characteristic();
    let presentation = module.presentation();
    let generators = presentation.target();
    let count = generators.len();
    let pairs = (0..count).flat_map(|row| (0..count).map(move |column| [row, column]));
    let places: Vec<_> = pairs
        .filter(|&[row, column]| is_below(generators.get(row), generators.get(column)))
        .collect();
    let total = p.checked_pow(places.len() as u32).filter(|&total| total <= 1 << 16)?;
    let control = Control::new();
    Some((0..total).any(|mut digits| {
        let mut matrix = vec![vec![0; count]; count];
        for &[row, column] in &places {
            matrix[row][column] = digits % p;
            digits /= p;
        }
        let square = |row: usize, column: usize| {
            (0..count).map(|middle| matrix[row][middle] * matrix[middle][column]).sum::<u64>() % p
        };
        let is_trivial = |scalar: u64| {
            places
                .iter()
                .all(|&[row, column]| matrix[row][column] == scalar * u64::from(row == column))
        };
        let keeps = |(grade, relation): (&[i32], schreyer_linalg::Column<'_, Fp>)| {
            let mut span = SparseMatrix::new();
            for (own, column) in presentation.columns().elements() {
                if is_below(own, grade) {
                    span.push(column);
                }
            }
            let rank = span.rank(field, &control).unwrap();
            let image = relation.iter().flat_map(|(column, value)| {
                let entries = matrix.iter().map(move |row| row[column as usize] as i64);
                (0..).zip(entries.map(move |entry| field.mul(&field.integer(entry), value)))
            });
            span.push_entries(field, image);
            span.rank(field, &control).unwrap() == rank
        };
        places.iter().all(|&[row, column]| square(row, column) == matrix[row][column])
            && !is_trivial(0)
            && !is_trivial(1)
            && presentation.columns().elements().all(keeps)
    }))
}

#[test]
fn a_module_splits_exactly_if_it_has_an_idempotent() {
    let mut seen = [0; 2];
    for (seed, mut random) in cases(400) {
        let size = random.random_range(2..5);
        let piece = planted::arbitrary(&mut random, 2 + seed as usize % 3, size);
        let module = hidden_sum(&prime(2 + seed % 2), &[piece], &mut random);
        let found = verified(&module);
        if let Some(splits) = has_idempotent(&module) {
            assert_eq!(found.summands().len() > 1, splits, "seed {seed}");
            seen[usize::from(splits)] += usize::from(module.generators().len() > 1);
        }
        for summand in found.summands().iter().filter(|_| found.summands().len() > 1) {
            assert_ne!(has_idempotent(summand.module()), Some(true), "seed {seed}");
        }
    }
    assert!(seen.iter().all(|&count| count >= 10), "{seen:?}");
}

#[test]
fn a_size_is_the_mean_dimension_in_a_given_window() {
    let control = Control::new();
    for (seed, mut random) in cases(40) {
        let piece = planted::arbitrary(&mut random, 2, 9);
        let module = hidden_sum(&prime(3), &[piece], &mut random);
        let from = [0; 2].map(|_| random.random_range(-1..END));
        let [width, height] = [0; 2].map(|_| random.random_range(1..END));
        let [low, high] = [from, [from[0] + width, from[1] + height]].map(|g| g.map(f64::from));
        let window = Window::Between(low.into(), high.into());
        let found = Decomposition::with_window(&module, &window, &control).unwrap();
        for summand in found.summands() {
            let hilbert = summand.module().hilbert_function(&control).unwrap();
            let grade = |at: i32| [from[0] + at / height, from[1] + at % height].map(f64::from);
            let sum: f64 =
                (0..width * height).map(|at| hilbert.at(&grade(at)).unwrap() as f64).sum();
            let mean = sum / f64::from(width * height);
            assert!((summand.outline().size() - mean).abs() < 1e-12, "seed {seed}");
        }
        assert!(found.summands().is_sorted_by(|a, b| a.outline().size() >= b.outline().size()));
    }
}

#[test]
fn sizes_and_kinds_agree_with_the_dimensions() {
    let control = Control::new();
    for (seed, mut random) in cases(60) {
        let piece = planted::arbitrary(&mut random, 2, 9);
        let module = hidden_sum(&prime(3), &[piece], &mut random);
        // The share of the box that the unit step from a value takes.
        let weight = |axis: usize, value: f64| match *module.grid().axis(axis) {
            [first, .., last] if (first..last).contains(&value) => 1.0 / (1.1 * (last - first)),
            [_, .., last] if value == last => 0.1 / 1.1,
            [only] if value == only => 1.0,
            _ => 0.0,
        };
        let found = Decomposition::with_window(&module, &Window::All, &control).unwrap();
        found.verify(&module, &control).unwrap();
        for summand in found.summands() {
            let outline = summand.outline();
            assert_eq!(outline.betti_table(), &summand.module().betti_table(&control).unwrap());
            let hilbert = summand.module().hilbert_function(&control).unwrap();
            let mut mean = 0.0;
            let mut highest = 0.0;
            for at in 0..END * END {
                let grade = [at / END, at % END].map(f64::from);
                let dimension = hilbert.at(&grade).unwrap() as f64;
                mean += dimension * weight(0, grade[0]) * weight(1, grade[1]);
                highest = dimension.max(highest);
            }
            assert!((outline.size() - mean).abs() < 1e-12, "seed {seed}");
            // In two parameters a thin indecomposable is an interval.
            assert_eq!(outline.is_interval(), highest == 1.0, "seed {seed}");
        }
        let sizes = found.summands().iter().map(Summand::outline).map(Outline::size);
        assert!(sizes.is_sorted_by(|a, b| a >= b));
    }
}

#[test]
fn a_thin_summand_with_a_twist_is_no_interval() {
    // Three generators are joined in a cycle, and all die where it would close.
    let cycle = |twist: i64| Piece {
        generators: vec![vec![1, 0, 0], vec![0, 1, 0], vec![0, 0, 1]],
        relations: vec![
            (vec![1, 1, 0], vec![1, -1, 0]),
            (vec![0, 1, 1], vec![0, 1, -1]),
            (vec![1, 0, 1], vec![twist, 0, -1]),
            (vec![1, 1, 1], vec![1, 0, 0]),
        ],
    };
    for (twist, is_interval) in [(1, true), (2, false)] {
        let module = hidden_sum(&prime(5), &[cycle(twist)], &mut ChaCha8Rng::seed_from_u64(0));
        let kinds: Vec<_> = facts(&verified(&module)).iter().map(|facts| facts.2).collect();
        assert_eq!(kinds, [is_interval]);
    }
}

#[test]
fn verification_rejects_the_decomposition_of_another_module() {
    let control = Control::new();
    let random = &mut ChaCha8Rng::seed_from_u64(0);
    let sum_with = |constant: i64, random: &mut ChaCha8Rng| {
        let pieces = [planted::pencil(&[0, 0], &[constant]), planted::staircase(&[0, 0], 3)];
        hidden_sum(&prime(7), &pieces, random)
    };
    let module = sum_with(2, random);
    let mut found = verified(&module);
    assert!(found.verify(&sum_with(3, random), &control).is_err());
    found.retain(&|place| place == 0);
    assert!(found.verify(&module, &control).is_err());

    control.cancel();
    assert!(Decomposition::new(&module, &control).is_err());
}
