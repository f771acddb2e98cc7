//! Transposes, sums and products of matrices, against their entries; and how values are shown.

use proptest::prelude::*;
use schreyer::poly::fine::{GradedMatrix, Grades};
use schreyer::poly::{BettiTable, Matrix, Polynomial, PolynomialRing};
use schreyer::rings::{Fp, Rationals};
use schreyer_tests::cases;
use schreyer_tests::polynomials::matrix;
use schreyer_tests::random::Random;

fn entry(matrix: &Matrix<Fp>, row: usize, column: usize) -> Polynomial<Fp> {
    matrix.columns()[column].component(row)
}

fn entries(matrix: &Matrix<Fp>) -> Vec<Vec<Polynomial<Fp>>> {
    table(matrix.target().rank(), matrix.columns().len(), |i, j| entry(matrix, i, j))
}

fn table<T>(rows: usize, columns: usize, at: impl Fn(usize, usize) -> T) -> Vec<Vec<T>> {
    (0..rows).map(|i| (0..columns).map(|j| at(i, j)).collect()).collect()
}

/// Its rows all have grade zero.
fn graded_matrix(random: &mut Random, field: &Fp, rows: usize, columns: usize) -> GradedMatrix<Fp> {
    let target = Grades::from_coordinates(2, vec![0; 2 * rows]).unwrap();
    GradedMatrix::new(target, random.columns(field, rows, columns, 1)).unwrap()
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn each_construction_has_the_entries_of_its_definition_and_stays_graded(seed: u64) {
        let mut random = Random::new(seed, 3);
        let ring = random.ring(&Fp::new(7).unwrap());
        let zero = ring.constant(0);
        let first_target = random.free_module(&ring, 2);
        let second_target = random.free_module(&ring, 3);
        let a = random.matrix(&first_target, 3, true);
        let b = random.matrix(&second_target, 2, true);
        let like_a = random.matrix(&first_target, 3, false);

        let transpose = a.transpose().unwrap();
        prop_assert_eq!(entries(&transpose), table(3, 2, |i, j| entry(&a, j, i)));
        prop_assert!(transpose.transpose().unwrap().source().degrees().eq(a.source().degrees()));

        let sum = table(2, 3, |i, j| &entry(&a, i, j) + &entry(&like_a, i, j));
        prop_assert_eq!(entries(&(&a + &like_a)), sum);
        prop_assert!((&a - &a).is_zero());

        let dot = |i, j| (0..3).fold(zero.clone(), |sum, k| &sum + &(&entry(&a, i, k) * &entry(&b, k, j)));
        prop_assert_eq!(entries(&(&a * &b)), table(2, 2, dot));

        let direct_sum = a.direct_sum(&b).unwrap();
        let blocks = table(5, 5, |i, j| match (i < 2, j < 3) {
            (true, true) => entry(&a, i, j),
            (false, false) => entry(&b, i - 2, j - 3),
            _ => zero.clone(),
        });
        prop_assert_eq!(entries(&direct_sum), blocks);

        let tensor = a.tensor(&b).unwrap();
        let products = table(6, 6, |i, j| &entry(&a, i / 3, j / 2) * &entry(&b, i % 3, j % 2));
        prop_assert_eq!(entries(&tensor), products);

        for graded in [transpose, direct_sum, tensor] {
            prop_assert_eq!(graded.check_graded(), Ok(()));
        }
        prop_assert!(a.checked_add(&b).is_err() && a.compose(&a).is_err());
    }

    #[test]
    fn the_fine_constructions_are_those_of_the_polynomials(seed: u64) {
        let mut random = Random::new(seed, 2);
        let field = Fp::new(7).unwrap();
        let ring = PolynomialRing::new(&field, ["x", "y"]).unwrap();
        let ring = ring.with_grading(schreyer::poly::Grading::fine(2)).unwrap();
        let spelled = |fine: &GradedMatrix<Fp>| fine.to_matrix(&ring).unwrap();
        let a = graded_matrix(&mut random, &field, 3, 4);
        let b = graded_matrix(&mut random, &field, 2, 3);
        let after_a = GradedMatrix::from_matrix(&Matrix::identity(spelled(&a).source()).unwrap()).unwrap();

        for (fine, general) in [
            (a.transpose(), spelled(&a).transpose()),
            (a.checked_add(&a), spelled(&a).checked_add(&spelled(&a))),
            (a.compose(&after_a), Ok(spelled(&a))),
            (a.direct_sum(&b), spelled(&a).direct_sum(&spelled(&b))),
            (a.tensor(&b), spelled(&a).tensor(&spelled(&b))),
        ] {
            let fine = spelled(&fine.unwrap());
            let general = general.unwrap();
            prop_assert_eq!(entries(&fine), entries(&general));
            prop_assert!(fine.source().degrees().eq(general.source().degrees()));
        }
    }
}

#[test]
fn matrices_and_betti_tables_are_shown_in_columns() {
    let ring = PolynomialRing::new(&Rationals, ["x", "y"]).unwrap();
    let shown = matrix(&ring, "x^2, 0; -y/2, x + y").to_string();
    assert_eq!(shown, "|    x^2   0 |\n| -1/2*y x+y |");

    let numbers = [(0, vec![0], 1), (1, vec![3], 12), (2, vec![4], 2)];
    assert_eq!(
        BettiTable::from_entries(1, numbers).to_string(),
        "       0  1 2\ntotal: 1 12 2\n    0: 1  . .\n    1: .  . .\n    2: . 12 2"
    );
}
