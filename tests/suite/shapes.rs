//! Small members of the families of the benchmarks. They are large enough for what random ideals never
//! reach: bundles of reducers, sieved lists, matrices that inherit, and tails that are freed.

use schreyer::groebner::Algorithm;
use schreyer::{Format, Input, Options};
use schreyer_benches::ideals::{Ideal, Order, apolar_cubic, eco, katsura, noon};
use schreyer_benches::shapes;

fn read(ideal: &Ideal) -> Input {
    let mut script = Vec::new();
    ideal.write_m2(&mut script).unwrap();
    crate::data_files::read(script, "").unwrap()
}

/// The proof shares no code with F4.
#[test]
fn bases_are_proved() {
    let mut curve = Ideal { order: Order::Lex, ..shapes::quadrics(4, 32003) };
    curve.generators.pop();
    let ideals = [
        katsura(6, 32003),
        katsura(6, 2147483647),
        shapes::quadrics(6, (1 << 61) - 1),
        noon(5, 1073741827),
        eco(8, 65521),
        shapes::ternary_quadrics(6),
        shapes::boolean_quadrics(9),
        shapes::three_sat(14),
        shapes::mora(70),
        shapes::toric(5),
        shapes::adjacent_minors(4),
        shapes::weighted(5),
        shapes::linear_module(5),
        curve,
    ];
    for (index, ideal) in ideals.iter().enumerate() {
        let proved = read(ideal).groebner(&Options::new().with_verify(true));
        assert!(proved.is_ok(), "{index}: {proved:?}");
    }
}

fn basis(ideal: &Ideal, algorithm: Algorithm) -> String {
    let mut script = Vec::new();
    let basis = read(ideal).groebner(&Options::new().with_algorithm(algorithm)).unwrap();
    basis.write(Format::Json, &mut script).unwrap();
    String::from_utf8(script).unwrap()
}

#[test]
fn a_long_run_on_binomials_equals_buchberger() {
    let ideal = shapes::knapsack(6);
    assert_eq!(basis(&ideal, Algorithm::F4), basis(&ideal, Algorithm::Buchberger));
}

/// The remainders of Euclid's algorithm have enough terms for most to be freed.
#[test]
fn a_planted_factor_comes_back() {
    const FACTOR: &str = "x0^3+2*x0+5";
    let mut ideal = shapes::univariate(800);
    ideal.generators.iter_mut().for_each(|own| *own = format!("({own})*({FACTOR})"));
    let planted = Ideal { generators: vec![FACTOR.into()], ..ideal.clone() };
    assert_eq!(basis(&ideal, Algorithm::F4), basis(&planted, Algorithm::F4));
}

#[test]
fn dense_resolutions_are_proved() {
    for prime in [2, 32003, 2147483647] {
        let proved = read(&apolar_cubic(6, prime)).resolve(&Options::new().with_verify(true));
        assert!(proved.is_ok(), "{prime}: {proved:?}");
    }
}
