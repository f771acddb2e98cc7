//! The table of theorems in the docs names functions and tests that exist; and the steps of the
//! papers that other tests reach only through their callers.

use std::fs;

use schreyer::groebner::bezout::{self, StrongBasis};
use schreyer::persistence::Flange;
use schreyer::poly::PolynomialRing;
use schreyer::poly::fine::{GradedColumns, Grades};
use schreyer::relative::Subquotient;
use schreyer::rings::{IntegersModulo, Rationals};
use schreyer::{Control, resolution};
use schreyer_tests::polynomials::matrix;

#[test]
fn theorem_b_iterates_to_a_resolution() {
    let ring = PolynomialRing::new(&Rationals, ["x", "y", "z"]).unwrap();
    let options = resolution::Options::new();
    let module =
        Subquotient::new(matrix(&ring, "x*y + z, y^2 - 1"), matrix(&ring, "x^3, y*z^2 + x"))
            .unwrap();
    let basis = module.groebner_basis(&options.for_bases()).unwrap();
    let complex = basis.resolve(&options).unwrap();
    assert!(complex.differentials().len() > 1);
    assert_eq!(
        resolution::verify(&complex, basis.elements(), module.relations(), &options),
        Ok(())
    );
}

#[test]
fn proposition_3_12_the_basis_of_monomials_is_minimal() {
    let ring = PolynomialRing::new(&Rationals, ["x", "y"]).unwrap();
    // One generator is a multiple of another, and one lies in U.
    let generators = matrix(&ring, "x*y, x^2*y, y^3, x^3");
    let module = Subquotient::new(generators, matrix(&ring, "x^2")).unwrap();
    let basis = module.groebner_basis(&Default::default()).unwrap();
    assert_eq!(basis.elements().columns(), matrix(&ring, "x*y, y^3").columns());
    let minimal = module.resolve(&Default::default()).unwrap();
    assert_eq!(minimal.generators.columns(), basis.elements().columns());
}

#[test]
fn algorithm_2_divides_within_the_injective_module() {
    let columns = |listed: &[([i32; 2], [i64; 2])]| {
        let mut columns = GradedColumns::new(&Rationals, 2, 2);
        listed.iter().for_each(|(grade, entries)| {
            columns.push_integers(grade, (0..).zip(*entries)).unwrap()
        });
        columns
    };
    let flange = Flange::new(
        columns(&[([1, 0], [1, 1])]),
        Grades::from_coordinates(2, vec![1, 1, 2, 2]).unwrap(),
    )
    .unwrap();
    // Where both rows live; where the first has died; and where the generator is not yet present.
    let division = flange
        .divide(&columns(&[([1, 1], [5, 2]), ([2, 1], [5, 2]), ([1, -1], [5, 2])]), &Control::new())
        .unwrap();
    assert_eq!(
        division.remainders,
        columns(&[([1, 1], [3, 0]), ([2, 1], [0, 0]), ([1, -1], [5, 2])])
    );
    assert!(division.quotients.scalars().columns().map(|column| column.len()).eq([1, 1, 0]));
}

#[test]
fn algorithm_2_7_generates_the_syzygies_of_terms() {
    let ring = PolynomialRing::new(&IntegersModulo::new(12).unwrap(), ["x", "y"]).unwrap();
    let control = Control::new();
    let terms = matrix(&ring, "4*x^2, 6*x*y, 3*y^2");
    let by_elimination = bezout::preimage(&terms, &terms.select(&[]).unwrap(), &control).unwrap();
    let by_pairs =
        bezout::term_syzygies(&terms).unwrap().with_target(by_elimination.target()).unwrap();
    assert_eq!(StrongBasis::new(&by_pairs, &control), StrongBasis::new(&by_elimination, &control));
}

#[test]
fn each_row_names_a_public_item_and_a_test() {
    let page = fs::read_to_string("../docs/theorems.md").unwrap();
    let names = |cell: &str| {
        cell.split('`')
            .skip(1)
            .step_by(2)
            .map(|name| name.split_once("::").unwrap())
            .map(|(a, b)| (a.to_owned(), b.to_owned()))
            .collect::<Vec<_>>()
    };
    let rows: Vec<Vec<_>> = page
        .lines()
        .filter(|line| line.starts_with("| ") && line.contains('`'))
        .map(|line| line.split('|').collect())
        .collect();
    assert!(rows.len() > 30);
    for row in rows {
        let (items, tests) = (names(row[3]), names(row[4]));
        assert!(!items.is_empty() && !tests.is_empty(), "{row:?}");
        for (layer, item) in items {
            let promised =
                fs::read_to_string(format!("snapshots/api/schreyer-{layer}.txt")).unwrap();
            assert!(
                promised.lines().any(|line| line.starts_with(&format!("{item}: "))),
                "{layer}::{item}"
            );
        }
        for (file, test) in tests {
            assert!(
                fs::read_to_string(format!("suite/{file}.rs"))
                    .unwrap()
                    .contains(&format!("fn {test}(")),
                "{file}::{test}"
            );
        }
    }
}
