//! Each vector kernel, with each set of instructions, against the scalar method.

use std::collections::BTreeSet;

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use schreyer_rings::{Fp, Rational, Rationals};

use super::bundles::Bundles;
use super::dispatch::Instructions;
use super::lanes::Lanes;
use super::sparse::Sparse;
use super::*;

fn agrees_with_its_scalar_twin<L: Lanes>(p: u64, lanes: impl Fn() -> L) {
    const WIDTH: u32 = 150;
    let field = Fp::new(p).unwrap();
    let control = Control::new();
    let mut random = ChaCha8Rng::seed_from_u64(p);
    // The largest residues are the likeliest to overflow.
    let mut row = |end: u32| -> OwnedRow<Fp> {
        let mut entry =
            |column| (column, [0, p - 1, random.random_range(0..p)][random.random_range(0..3)]);
        (0..end).map(&mut entry).filter(|&(column, value)| value != 0 || column % 7 == 0).collect()
    };
    let tails: Vec<_> =
        (0..WIDTH).filter(|pivot| pivot % 3 == 1).map(|pivot| (pivot, row(pivot))).collect();
    let mut reducers = Reducers::new(&field, WIDTH as usize);
    tails.iter().for_each(|(pivot, tail)| reducers.insert(*pivot, tail.as_row()));
    // Many more rows than their rank.
    let distinct: Vec<_> = (0..70).map(|i| row(WIDTH - 1 - i / 2)).collect();
    let rows: Vec<_> = (0..2 * L::COUNT + 150)
        .map(|i| distinct[i * i / 7 % 70].as_row().with_unit(WIDTH - 1))
        .collect();

    let echelon = |method: &dyn Method<Fp>, randomized: bool| {
        let mut echelon = method.triangulate(&reducers, &rows, randomized, &control).unwrap();
        echelon.rows.sort_by_key(|row| row.columns.last().copied());
        (
            method.substitute(&field, WIDTH as usize, echelon.rows, &control).unwrap(),
            echelon.independent,
        )
    };
    let expected = echelon(&Sparse, false);
    assert!((20..100).contains(&expected.0.len()));
    for instructions in Instructions::available() {
        let blocks = Blocks { lanes: lanes(), instructions };
        for output in [Output::Remainder, Output::Quotient] {
            assert_eq!(
                blocks.reduce(&reducers, &rows, output, &control),
                Sparse.reduce(&reducers, &rows, output, &control)
            );
        }
        assert_eq!(echelon(&blocks, false), expected, "{p} {instructions:?}");
        assert_eq!(echelon(&blocks, true).0, expected.0, "{p} {instructions:?}");
    }
}

/// Reducers of all lengths on two lists of columns, which form bundles of all sizes. Their entries and
/// those of the rows are the two residues that are furthest from zero, so that sums are extreme.
fn bundles_agree_with_the_scalar_method<L: Lanes>(p: u64, lanes: impl Fn() -> L) {
    let field = Fp::new(p).unwrap();
    let control = Control::new();
    let mut random = ChaCha8Rng::seed_from_u64(p);
    let lists: [Vec<u32>; 2] = [(0..200).collect(), (0..100).map(|i| 2 * i + 1).collect()];
    let tails: Vec<(u32, &[u32], Vec<u64>)> = (120..300)
        .map(|pivot| {
            let list = &lists[usize::from(pivot % 5 == 0)];
            let len = list.partition_point(|&column| column < pivot - pivot % 11);
            let spread = random.random_range(1..=2);
            let values = (0..len).map(|_| (p / 2 + random.random_range(0..spread)) % p).collect();
            (pivot, &list[..len], values)
        })
        .collect();
    let mut reducers = Reducers::new(&field, 300);
    for (pivot, columns, values) in &tails {
        reducers.insert(*pivot, Row::new(columns, values));
    }
    let bundles = Bundles::new(&reducers.tails, L::SMALLEST_BUNDLE);
    let sizes: BTreeSet<_> = (0..300).filter_map(|c| Some(bundles.at(c)?.pivots().len())).collect();
    assert!(sizes.contains(&8) && sizes.len() > 2, "{sizes:?}");

    // A factor is scaled by the radix before it is centred.
    let radix =
        (0..size_of::<L::Residue>()).fold(1, |power, _| field.mul(&power, &field.integer(256)));
    let extreme = field.divide(&(p / 2), &radix).unwrap_or(1);
    let row = |i: usize| -> OwnedRow<Fp> {
        let value = |_| [extreme, p - extreme, random.random_range(0..p)][i % 3];
        (0..300).step_by(1 + i / 40 * 7).zip((0..300).map(value)).collect()
    };
    let rows: Vec<_> = (0..5 * L::COUNT.min(40)).map(row).collect();
    let rows: Vec<_> = rows.iter().map(OwnedRow::as_row).collect();
    for output in [Output::Remainder, Output::Quotient] {
        let expected = Sparse.reduce(&reducers, &rows, output, &control);
        for instructions in Instructions::available() {
            let blocks = Blocks { lanes: lanes(), instructions };
            assert_eq!(blocks.reduce(&reducers, &rows, output, &control), expected, "{p}");
        }
    }
}

#[test]
fn bits() {
    bundles_agree_with_the_scalar_method(2, || Bits);
    agrees_with_its_scalar_twin(2, || Bits);
}

#[test]
fn narrow_lanes() {
    for p in [3, 251, 257, 32003, 32749] {
        agrees_with_its_scalar_twin(p, || Narrow::new(p as u16));
        bundles_agree_with_the_scalar_method(p, || Narrow::new(p as u16));
    }
}

#[test]
fn wide_lanes() {
    for p in [32771, 65521, 65537, 1073741827, 2147483647] {
        agrees_with_its_scalar_twin(p, || Wide::new(p as u32));
        bundles_agree_with_the_scalar_method(p, || Wide::new(p as u32));
    }
}

#[test]
fn long_lanes() {
    for p in [2147483659, 4294967291, (1 << 61) - 1, (1 << 63) - 25] {
        agrees_with_its_scalar_twin(p, || Long::new(p));
        bundles_agree_with_the_scalar_method(p, || Long::new(p));
    }
}

/// Denominators are cleared on the way, so this compares with the same matrix modulo a prime.
#[test]
fn elimination_over_the_rationals_has_the_right_image() {
    const WIDTH: u32 = 24;
    let field = Fp::new((1 << 61) - 1).unwrap();
    let control = Control::new();
    let image = |row: &OwnedRow<Rationals>| -> OwnedRow<Fp> {
        row.as_row().entries().map(|(c, value)| (c, value.modulo(&field).unwrap())).collect()
    };
    let images = |rows: &[OwnedRow<Rationals>]| rows.iter().map(image).collect::<Vec<_>>();
    for seed in 0..20 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut row = |end: u32| -> OwnedRow<Rationals> {
            let largest_denominator = [1, 6, 1 << 40][random.random_range(0..3)];
            let entry = |column| {
                let parts =
                    [random.random_range(-9..9), random.random_range(1..=largest_denominator)];
                (column, Rational::from(parts[0]) / Rational::from(parts[1]))
            };
            (0..end).map(entry).collect()
        };
        let tails: Vec<_> = (0..WIDTH / 2).map(|i| row(2 * i)).collect();
        let rows: Vec<_> = (0..8).map(|_| row(WIDTH - 1)).collect();
        let tail_images = images(&tails);
        let row_images = images(&rows);
        let mut exact = Reducers::new(&Rationals, WIDTH as usize);
        let mut modular = Reducers::new(&field, WIDTH as usize);
        for (pivot, (tail, image)) in (0..).step_by(2).zip(tails.iter().zip(&tail_images)) {
            exact.insert(pivot, tail.as_row());
            modular.insert(pivot, image.as_row());
        }
        let rows: Vec<_> = rows.iter().map(|row| row.as_row().with_unit(WIDTH - 1)).collect();
        let others: Vec<_> = row_images.iter().map(|r| r.as_row().with_unit(WIDTH - 1)).collect();
        let remainders = images(&exact.remainders(&rows, &control).unwrap());
        assert_eq!(remainders, modular.remainders(&others, &control).unwrap());
        let quotients = images(&exact.quotients(&rows, &control).unwrap());
        assert_eq!(quotients, modular.quotients(&others, &control).unwrap());
        let echelon = images(&exact.echelon(&rows, false, &control).unwrap().rows);
        assert_eq!(echelon, modular.echelon(&others, false, &control).unwrap().rows);
    }
}

#[test]
fn combinations_of_dense_and_sparse_rows_are_the_plain_sums() {
    const WIDTH: u32 = 77;
    for p in [2, 32003, 2147483647, (1 << 61) - 1] {
        let field = Fp::new(p).unwrap();
        let mut random = ChaCha8Rng::seed_from_u64(p);
        let mut residue = || [p - 1, random.random_range(1..p)][random.random_range(0..2)];
        let mut combinations = Combinations::new(&field, WIDTH as usize);
        let mut expected = vec![0; WIDTH as usize];
        let mut factors = Vec::new();
        for step in (1..40).cycle().take(100) {
            let row: OwnedRow<Fp> =
                (0..WIDTH).rev().step_by(step).map(|c| (c, residue())).collect();
            let factor = residue();
            for (column, value) in row.as_row().entries() {
                field.add_product(&mut expected[column as usize], &factor, value);
            }
            combinations.push(row);
            factors.push(factor);
        }
        let sum = combinations.combine(&(0..100).collect::<Vec<_>>(), &factors);
        let mut dense = vec![0; WIDTH as usize];
        sum.as_row().entries().for_each(|(column, value)| dense[column as usize] = *value);
        assert_eq!(dense, expected, "{p}");
        assert_eq!(combinations.combine(&[], &[]), OwnedRow::default());
    }
}

/// Sparse rows are taken as they are and dense ones are sampled. Either way, the one row that alone
/// has the last column must not be missed.
#[test]
fn a_lone_row_among_many_is_found() {
    const WIDTH: u32 = 4000;
    let control = Control::new();
    for (p, length, spread) in
        [(3, 90, 120), (32003, 8, 4000), (2147483647, 8, 4000), (32003, 90, 120), (65537, 50, 4000)]
    {
        let field = Fp::new(p).unwrap();
        let mut random = ChaCha8Rng::seed_from_u64(p);
        let mut row = |_| -> OwnedRow<Fp> {
            let columns = rand::seq::index::sample(&mut random, spread - 1, length);
            columns.into_iter().map(|column| (column as u32, random.random_range(1..p))).collect()
        };
        let distinct: Vec<_> = (0..100).map(&mut row).collect();
        let mut rows: Vec<_> = (0..1500).map(|i| distinct[i * i / 7 % 100].as_row()).collect();
        rows[1234] = rows[1234].with_unit(WIDTH - 1);
        let reducers = Reducers::new(&field, WIDTH as usize);
        let expected = Sparse.triangulate(&reducers, &rows, false, &control).unwrap();
        for randomized in [false, true] {
            let found = reducers.method(&rows).triangulate(&reducers, &rows, randomized, &control);
            let pivots = |echelon: &Echelon<Fp>| -> BTreeSet<u32> {
                echelon.rows.iter().filter_map(|row| row.columns.last().copied()).collect()
            };
            assert_eq!(pivots(&found.unwrap()), pivots(&expected), "{p} {length}");
        }
    }
}

/// Several bands, whose coefficients and factors include the residues that are furthest from zero.
#[test]
fn transposed_reducers_agree_with_the_scalar_method() {
    const WIDTH: u32 = 2 * super::packs::BAND as u32 + 500;
    for p in [32771, 1073741827, 2147483647] {
        let field = Fp::new(p).unwrap();
        let mut random = ChaCha8Rng::seed_from_u64(p);
        let extreme = field.divide(&(p / 2), &field.integer(1 << 32)).unwrap();
        let mut row = |end: u32, value: u64| -> OwnedRow<Fp> {
            let entry = |column: u32| match random.random_range(0..24) {
                _ if column < 3 => Some((column, value)),
                0 => Some((column, random.random_range(0..p))),
                _ => None,
            };
            (0..end).filter_map(entry).collect()
        };
        let pivots = (3..WIDTH).filter(|pivot| pivot % 9 != 0);
        let mut tails: Vec<_> =
            pivots.map(|pivot| (pivot, row(pivot.min(WIDTH - 40), p / 2))).collect();
        tails[5].1 = OwnedRow::default();
        let mut rows: Vec<_> = (0..Wide::COUNT).map(|_| row(WIDTH, 1)).collect();
        rows[0] = (0..WIDTH).map(|column| (column, extreme)).collect();
        rows[1] = (0..WIDTH).map(|column| (column, p - extreme)).collect();
        let mut reducers = Reducers::new(&field, WIDTH as usize);
        tails.iter().for_each(|(pivot, tail)| reducers.insert(*pivot, tail.as_row()));
        let borrowed: Vec<_> = rows.iter().map(OwnedRow::as_row).collect();
        let expected =
            Sparse.reduce(&reducers, &borrowed, Output::Remainder, &Control::new()).unwrap();

        let lanes = Wide::new(p as u32);
        for instructions in Instructions::available() {
            let mut block = vec![Wide::ZERO; WIDTH as usize];
            for (lane, row) in borrowed.iter().enumerate() {
                row.entries().for_each(|(column, &value)| {
                    Wide::set(&mut block[column as usize], lane, value)
                });
            }
            lanes.transposed(instructions, &field, &reducers.tails).unwrap()(&mut block);
            for (lane, expected) in expected.iter().enumerate() {
                let entries =
                    (0..).zip(&block).map(|(column, pack)| (column, Wide::get(pack, lane).into()));
                let found: OwnedRow<Fp> = entries.filter(|entry| entry.1 != 0).collect();
                assert_eq!(&found, expected, "{p} {instructions:?}");
            }
        }
    }
}
