//! All strategies give one answer, so these tests look at the work that each reports on its way there.

use std::sync::{Arc, Mutex};

use schreyer::formats::Source;
use schreyer::groebner::{self, Algorithm, GroebnerBasis};
use schreyer::poly::{Error, Matrix, PolynomialRing};
use schreyer::resolving::{InvolutiveBasis, InvolutiveDivision};
use schreyer::rings::{Fp, Integers, Rationals, Ring};
use schreyer::{Control, Input, Options, ReadOptions, Strategy, resolution};
use schreyer_tests::polynomials::matrix;

/// Each report of progress, as its phase and its steps so far.
struct Work(Vec<(String, u64)>);

impl Work {
    fn of<T>(run: impl FnOnce(&Control) -> T) -> (Self, T) {
        let reports = Arc::new(Mutex::new(Vec::new()));
        let shared = reports.clone();
        let result = run(&Control::observed(move |progress| {
            shared.lock().unwrap().push((progress.phase().to_owned(), progress.done()));
        }));
        (Self(reports.lock().unwrap().clone()), result)
    }

    /// The most steps of a phase, if there was one with this name.
    fn steps(&self, phase: &str) -> Option<u64> {
        self.0.iter().filter(|report| report.0 == phase).map(|report| report.1).max()
    }

    fn among<'a>(&self, phases: &[&'a str]) -> Vec<&'a str> {
        phases.iter().copied().filter(|phase| self.steps(phase).is_some()).collect()
    }
}

const FRAME: &str = "filling the frame";
const LEVELS: &str = "levels of the idealization";
const DEGREES: &str = "degrees of the idealization";
const DIVISION: &str = "division";
const COMPLETION: &str = "involutive completion";

fn read(generators: &str) -> Input {
    let text = format!("R = ZZ/101[x,y,z]\nI = ideal({generators})");
    Input::read(Source::new("in", text.as_bytes()), &ReadOptions::new()).unwrap()
}

fn ideal<R: Ring>(k: &R, generators: &str) -> Matrix<R> {
    matrix(&PolynomialRing::new(k, ["x", "y", "z"]).unwrap(), generators)
}

/// The ideal is not quasi-stable, so a Pommaret basis alone needs other coordinates.
#[test]
fn each_strategy_does_work_that_no_other_does() {
    let input = read("x*y, y*z");
    for (strategy, phase, changes_coordinates) in [
        (Strategy::Frame, FRAME, false),
        (Strategy::Vertical, LEVELS, false),
        (Strategy::Horizontal, DEGREES, false),
        (Strategy::Schreyer, DIVISION, false),
        (Strategy::Janet, COMPLETION, false),
        (Strategy::Pommaret, COMPLETION, true),
    ] {
        let options =
            |control: &Control| Options::new().with_strategy(strategy).with_control(control);
        let is_change = |note: &str| note.contains(" -> ");
        for (work, has_note) in [
            Work::of(|control| input.betti(&options(control)).unwrap().notes().any(is_change)),
            Work::of(|control| input.resolve(&options(control)).unwrap().notes().any(is_change)),
        ] {
            let found = work.among(&[FRAME, LEVELS, DEGREES, DIVISION, COMPLETION]);
            assert_eq!((found, has_note), (vec![phase], changes_coordinates), "{strategy:?}");
        }
    }
}

/// The Koszul complex has three levels, with generators in the degrees 2, 3, 5, 7, 8 and 10. A step is
/// counted whenever the work moves on, so a strategy that came back to one would count more.
#[test]
fn vertical_finishes_each_level_and_horizontal_each_degree() {
    let input = read("x^2, y^3, z^5");
    let work = |strategy: Strategy| {
        let options = Options::new().with_strategy(strategy);
        Work::of(|control| input.resolve(&options.with_control(control)).unwrap()).0
    };
    assert_eq!(work(Strategy::Vertical).steps(LEVELS), Some(3));
    assert_eq!(work(Strategy::Horizontal).steps(DEGREES), Some(6));
}

/// The square of the ideal of a point has six generators and eight S-pairs, all cubic. At the origin
/// the generators are monomials, whose pairs need no reduction.
#[test]
fn f4_takes_a_degree_at_a_time_and_buchberger_a_pair() {
    let at_origin = "x^2, x*y, x*z, y^2, y*z, z^2";
    let moved = at_origin.replace('x', "(x-1)").replace('y', "(y-2)").replace('z', "(z-3)");
    let steps = |text: &str, algorithm: Algorithm| {
        let quadrics = ideal(&Fp::new(101).unwrap(), text);
        let options = groebner::Options::new().with_algorithm(algorithm);
        let (work, _) =
            Work::of(|control| GroebnerBasis::new(&quadrics, &options.with_control(control)));
        [work.steps("F4"), work.steps("Buchberger")]
    };
    assert_eq!(steps(&moved, Algorithm::F4), [Some(2), None]);
    assert_eq!(steps(&moved, Algorithm::Buchberger), [None, Some(8)]);
    assert_eq!(steps(at_origin, Algorithm::F4), [Some(1), None]);
    assert_eq!(steps(at_origin, Algorithm::Automatic), [None, None]);
}

#[test]
fn every_strategy_obeys_the_algorithm() {
    use resolution::Strategy::*;
    // Left to itself, the first would go to the sweep.
    for text in ["x*y, y*z, x*z", "x^2 - y*z, x*y, z^2, y^3 + x*z^2"] {
        let relations = ideal(&Rationals, text);
        let expected = resolution::betti_table(&relations, &Default::default()).unwrap();
        for strategy in [Automatic, Frame, Vertical, Horizontal, Schreyer] {
            for algorithm in [Algorithm::F4, Algorithm::Buchberger] {
                let options =
                    resolution::Options::new().with_strategy(strategy).with_algorithm(algorithm);
                let (work, (table, result)) = Work::of(|control| {
                    let options = options.clone().with_control(control);
                    let table = resolution::betti_table(&relations, &options).unwrap();
                    (table, resolution::resolve(&relations, &options).unwrap())
                });
                let is_buchberger = algorithm == Algorithm::Buchberger;
                let has_own_matrices = matches!(strategy, Vertical | Horizontal);
                assert_eq!(work.steps("Buchberger").is_some(), is_buchberger, "{options:?}");
                assert_eq!(
                    work.steps("F4").is_some(),
                    !is_buchberger && !has_own_matrices,
                    "{options:?}"
                );
                assert_eq!(table, expected);
                let generators = Matrix::identity(relations.target()).unwrap();
                assert_eq!(
                    resolution::verify(result.complex(), &generators, &relations, &options),
                    Ok(())
                );
            }
        }
    }
    let with_f4 = resolution::Options::new().with_algorithm(Algorithm::F4);
    let refusal = resolution::bezout::resolve(&ideal(&Integers, "2*x"), &with_f4);
    assert!(matches!(refusal, Err(Error::Hypothesis(_))));
}

#[test]
fn each_involutive_division_gives_its_own_cones() {
    let cones = |generators: &str, division: InvolutiveDivision| {
        let generators = ideal(&Rationals, generators);
        let basis = InvolutiveBasis::new(&generators, division, &Default::default()).unwrap();
        let cone = |cone: &schreyer::resolving::Cone| {
            let names = cone.multiplicative_variables().map(|i| ["x", "y", "z"][i]);
            format!("{:?} {}", cone.head(), names.collect::<String>())
        };
        let mut cones: Vec<_> = basis.decomposition().cones().iter().map(cone).collect();
        cones.sort();
        cones
    };
    // Janet keeps a variable for the highest exponent, and alex all of them for the lowest degree.
    assert_eq!(
        cones("x^2, y", InvolutiveDivision::Janet),
        ["[0, 1, 0] yz", "[1, 1, 0] yz", "[2, 0, 0] xyz"]
    );
    assert_eq!(cones("x^2, y", InvolutiveDivision::Alex), ["[0, 1, 0] xyz", "[2, 0, 0] xz"]);
    // Pommaret looks at the term alone, and x·y has no finite basis in these coordinates.
    assert_eq!(cones("x*y", InvolutiveDivision::Janet), ["[1, 1, 0] xyz"]);
    assert_eq!(cones("x*y", InvolutiveDivision::Pommaret), ["[2, 0, 0] xyz"]);
}
