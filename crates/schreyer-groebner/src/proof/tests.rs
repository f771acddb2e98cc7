//! An engine that lies cannot make a proof pass.

use schreyer_control::Control;
use schreyer_poly::{Error, Matrix, PolynomialRing};
use schreyer_rings::Integers;

use super::{Hint, Prover};

/// The matrix with `;` between its rows and `,` between its entries.
fn matrix(text: &str) -> Matrix<Integers> {
    let ring = PolynomialRing::new(&Integers, ["x", "y"]).unwrap();
    let row = |row: &str| row.split(',').map(|entry| ring.parse(entry).unwrap()).collect();
    Matrix::from_rows(&ring, &text.split(';').map(row).collect::<Vec<_>>()).unwrap()
}

/// The prover whose engine always gives this answer.
fn prover_with_hint(basis: &'static str, cofactors: &'static str) -> Prover<Integers> {
    let engine = |map: &Matrix<Integers>| {
        Ok(Hint { basis: matrix(basis), cofactors: matrix(cofactors).with_target(map.source())? })
    };
    Prover::new(Box::new(engine), &Control::new())
}

#[test]
fn a_hint_is_believed_only_if_it_is_a_basis_with_its_cofactors() {
    let map = matrix("x^2 - y, x*y");
    let kernel = |prover: Prover<Integers>| prover.certify(&map)?.kernel();
    let found = kernel(prover_with_hint("x^2 - y, x*y, y^2", "1, 0, -y; 0, 1, x")).unwrap();
    assert!(map.compose(&found).unwrap().is_zero());
    let koszul = matrix("x*y; y - x^2").with_target(map.source()).unwrap();
    assert_eq!(Prover::over_ring(&Control::new()).contains(&found, &koszul), Ok(true));

    for (basis, cofactors, fault) in [
        ("x^2 - y, x*y, y^2", "1, 0, y; 0, 1, x", "do not multiply out"),
        ("x^2 - y, x*y, y^2", "1, 0; 0, 1", "do not multiply out"),
        ("x^2 - y, x*y", "1, 0; 0, 1", "not a Gröbner basis"),
        ("x*y, y^2", "0, -y; 1, x", "not a Gröbner basis"),
        ("x^2 - y, x*y, 2*y^2", "1, 0, -2*y; 0, 1, 2*x", "not a Gröbner basis"),
    ] {
        let verdict = kernel(prover_with_hint(basis, cofactors));
        assert!(matches!(verdict, Err(Error::Refuted(why)) if why.contains(fault)), "{basis}");
    }
}

#[test]
fn no_hint_puts_a_vector_in_a_module_that_lacks_it() {
    let map = matrix("x^2 - y, x*y");
    assert!(matches!(
        prover_with_hint("y", "-1; 0").contains(&map, &matrix("y")),
        Err(Error::Refuted(_))
    ));
    assert_eq!(prover_with_hint("y^2", "-y; x").contains(&map, &matrix("y")), Ok(false));
    assert_eq!(prover_with_hint("y^2", "-y; x").contains(&map, &matrix("y^3")), Ok(true));
}
