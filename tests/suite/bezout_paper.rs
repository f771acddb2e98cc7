//! The examples of Gamanda, Lombardi, Neuwirth and Yengui.

use schreyer::Control;
use schreyer::groebner::bezout::{self, StrongBasis, auto_s_polynomial, s_polynomial};
use schreyer::poly::{Direction, Matrix, ModuleOrder, MonomialOrder, PolynomialRing};
use schreyer::resolution::{self, Options};
use schreyer::rings::{BezoutRing, Fp, Integers, IntegersModulo, LocalizedIntegers, Truncated};
use schreyer_tests::polynomials::matrix;

fn plane<R: BezoutRing>(k: &R) -> PolynomialRing<R> {
    PolynomialRing::new(k, ["Y", "X"]).unwrap().with_order(MonomialOrder::lex()).unwrap()
}

/// Checks Schreyer's syzygies against the paper's, which are the rows of `expected`.
fn assert_syzygies<R: BezoutRing>(basis: &Matrix<R>, expected: &str) -> Matrix<R> {
    let syzygies = bezout::syzygies(basis, &Control::new()).unwrap();
    let parse = |row: &str| {
        syzygies
            .target()
            .vector(&row.split(',').map(|f| basis.ring().parse(f).unwrap()).collect::<Vec<_>>())
            .unwrap()
    };
    assert_eq!(syzygies.columns(), expected.split(';').map(parse).collect::<Vec<_>>());
    syzygies
}

/// The ranks of F₁, F₂, … that the paper's own basis leads to.
fn ranks<R: BezoutRing>(basis: &Matrix<R>) -> Vec<usize> {
    let maps = std::iter::successors(Some(basis.clone()), |map| {
        bezout::needed_syzygies(map, &Control::new()).ok()
    });
    maps.map(|map| map.columns().len()).take(5).collect()
}

#[test]
fn example_3_3() {
    let ring = plane(&Truncated::new(&Fp::new(2).unwrap(), "y", 2).unwrap());
    let [f, g, s, auto] = &matrix(&ring, "y*Y + X, y*X + y, X^2 + y*Y, y*X").into_columns()[..]
    else {
        unreachable!()
    };
    assert_eq!(
        (&s_polynomial(f, g).unwrap(), &auto_s_polynomial(f), auto_s_polynomial(g).is_zero()),
        (s, auto, true)
    );
}

#[test]
fn example_5_1() {
    let given = matrix(&plane(&Fp::new(7).unwrap()), "Y, X; X, 0");
    let given = given
        .with_target(
            &given.target().with_order(ModuleOrder::term_over_position(Direction::Down)).unwrap(),
        )
        .unwrap();
    let basis = StrongBasis::new(&given, &Control::new()).unwrap();
    assert_eq!(format!("{:?}", basis.elements()), "[{X, 0}, {0, X^2}, {Y, X}]");
    assert!(
        bezout::preimage(&given, &given.select(&[]).unwrap(), &Control::new())
            .unwrap()
            .columns()
            .is_empty()
    );
    assert_eq!(
        resolution::bezout::resolve(&given, &Options::new())
            .unwrap()
            .complex()
            .betti_table()
            .totals(),
        [2, 2]
    );
}

#[test]
fn example_5_7() {
    let basis = matrix(&plane(&LocalizedIntegers::new(2).unwrap()), "Y^4-Y, 2*Y, X^3-1");
    let first = assert_syzygies(&basis, "2, -Y^3+1, 0; X^3-1, 0, -Y^4+Y; 0, X^3-1, -2*Y");
    assert_syzygies(&first.select(&[1, 0, 2]).unwrap(), "2, -X^3+1, -Y^3+1");
    assert_eq!(ranks(&basis), [3, 3, 1, 0, 0]);
}

#[test]
fn example_5_10() {
    let basis = matrix(&plane(&IntegersModulo::new(4).unwrap()), "Y^4-Y, 2*Y, X^3-1");
    // 2·Y is both 1 and −1 times g₂, so our first syzygy is the paper's plus the third.
    assert_syzygies(&basis, "2, -Y^3+3, 0; X^3-1, 0, -Y^4+Y; 0, 2, 0; 0, X^3-1, -2*Y");
    assert_eq!(ranks(&basis), [3, 4, 4, 4, 4]);
    let resolution = resolution::bezout::resolve(&basis, &Options::new()).unwrap();
    assert_eq!(
        format!("{:?}", resolution.tail().unwrap().annihilators()),
        "[[2, 2, 2, 2], [2, 2, 2, 2]]"
    );
}

#[test]
fn example_6_7() {
    let basis = matrix(&plane(&Integers), "Y^2-X+3, 4*X^2-4, 6*X+6");
    assert_syzygies(&basis, "4*X^2-4, -Y^2+X-3, 0; 6*X+6, 0, -Y^2+X-3; 0, 3, -2*X+2");
    assert_eq!(ranks(&basis), [3, 3, 1, 0, 0]);
}

/// The paper's u(2,4) is misprinted, and several others are not unique. So all are compared as a module.
#[test]
fn example_6_10() {
    let ring = plane(&IntegersModulo::new(12).unwrap());
    let control = Control::new();
    let basis = matrix(&ring, "Y+1, X^3+X^2+6, 3*X^2, 9");
    let printed = matrix(
        &ring,
        "X^3+X^2+6, 3*X^2, 9, 0, 0, 0, 0, 0; -Y-1, 0, 0, 3, 9, 0, 0, 0; 0, -Y-1, 0, -X-1, 0, 4, 3, 0; 0, 0, -Y-1, -2, -X^3-X^2-6, 0, -X^2, 4",
    );
    let syzygies = bezout::syzygies(&basis, &control).unwrap();
    assert_eq!(syzygies.columns().len(), 8);
    assert_eq!(
        StrongBasis::new(&syzygies, &control),
        StrongBasis::new(&printed.with_target(syzygies.target()).unwrap(), &control)
    );
    assert_eq!(ranks(&basis), [4, 5, 4, 4, 4]);

    let resolution = resolution::bezout::resolve(&basis, &Options::new()).unwrap();
    let tail = resolution.tail().unwrap();
    let maps = resolution.complex().differentials();
    let [first, second] = tail.annihilators();
    assert!(
        first.iter().zip(&second).all(|(a, b)| a.to_i64().unwrap() * b.to_i64().unwrap() == 12)
    );
    tail.differentials(&control).take(6).map(Result::unwrap).fold(
        maps[maps.len() - 1].clone(),
        |before, map| {
            assert!(before.compose(&map).unwrap().is_zero() && map.columns().len() == first.len());
            map
        },
    );
}
