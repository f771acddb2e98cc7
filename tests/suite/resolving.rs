//! Resolving decompositions against Gröbner bases and frames, and the examples of Albert and Seiler.

use proptest::prelude::*;
use schreyer::formats::Source;
use schreyer::groebner::{self, GroebnerBasis};
use schreyer::poly::{BettiTable, FreeModule, Grading, Matrix, MonomialOrder, PolynomialRing};
use schreyer::resolving::{
    Axiom, Cone, Decomposition, Error, InvolutiveBasis, InvolutiveDivision, is_quasi_stable,
    is_stable,
};
use schreyer::rings::{Field, Fp, Rationals, Ring};
use schreyer::{Control, Format, Input, Options, ReadOptions, Strategy, resolution};
use schreyer_tests::polynomials::matrix;
use schreyer_tests::random::Random;
use schreyer_tests::{cases, over_primes_and_rationals};

use crate::resolutions::assert_exact;

const DIVISIONS: [InvolutiveDivision; 3] =
    [InvolutiveDivision::Janet, InvolutiveDivision::Alex, InvolutiveDivision::Pommaret];

fn assert_resolves<F: Field>(decomposition: &Decomposition<F>, expected: &BettiTable) {
    let control = Control::new();
    let ranks = decomposition.ranks(&control).unwrap();
    let morse = decomposition.morse_resolution(usize::MAX, &control).unwrap();
    let induced = decomposition.induced_resolution(usize::MAX, &control).unwrap();
    for complex in [&morse, &induced] {
        assert_eq!(complex.betti_table(), ranks);
        assert_exact(complex);
    }
    for (index, map) in (1..).zip(morse.differentials()) {
        let constants = |map: &Matrix<F>| {
            let terms = map
                .columns()
                .iter()
                .enumerate()
                .flat_map(|(j, column)| column.terms().map(move |term| (j, term)));
            terms
                .filter(|(_, term)| term.is_constant())
                .map(|(j, term)| (j, term.position, term.coefficient.clone()))
                .collect::<Vec<_>>()
        };
        assert_eq!(
            constants(&decomposition.constant_part(index, &control).unwrap()),
            constants(map)
        );
    }
    assert_eq!(decomposition.betti_table(usize::MAX, &control).as_ref(), Ok(expected));
    for entry in ranks.iter().step_by(3) {
        let count = expected
            .iter()
            .find(|number| (number.index, number.degree) == (entry.index, entry.degree));
        assert_eq!(
            decomposition.betti_number(entry.index, entry.degree, &control),
            Ok(count.map_or(0, |number| number.count))
        );
    }
}

fn involutive<F: Field>(k: &F, seed: u64) {
    let mut random = Random::new(seed, 2 + seed as usize % 3);
    let control = Control::new();
    let options = groebner::Options::new();
    let ring = random.ring(k);
    let mut free = random.free_module(&ring, 1 + (seed >> 8) as usize % 2);
    if seed >> 12 & 1 == 0 || ring.variable_count() == 4 {
        free = free.with_reverse_lex_order().unwrap();
    }
    let given = random.matrix(&free, 2 + (seed >> 16) as usize % 2, true);
    let n = ring.variable_count();
    let expected = resolution::betti_table(&given, &resolution::Options::new()).unwrap();
    let reduced = GroebnerBasis::new(&given, &options).unwrap();
    let smallest = InvolutiveBasis::smallest_janet(&reduced, &options).unwrap();
    assert_eq!(smallest.decomposition().check(&control), Ok(()));
    assert_eq!(smallest.decomposition().betti_table(usize::MAX, &control).as_ref(), Ok(&expected));
    assert_eq!(
        is_stable(&reduced),
        is_quasi_stable(&reduced)
            && InvolutiveBasis::new(&given, InvolutiveDivision::Janet, &options)
                .unwrap()
                .decomposition()
                .cones()
                .len()
                == reduced.elements().columns().len()
    );
    let is_standard = *ring.grading() == Grading::standard(n);
    for division in DIVISIONS {
        let basis = match InvolutiveBasis::new(&given, division, &options) {
            Ok(basis) => basis,
            Err(error) => {
                assert!(
                    division == InvolutiveDivision::Pommaret
                        && (!is_standard
                            || k.characteristic() == 2
                            || error.to_string().contains("largest down")),
                    "{error}"
                );
                assert!(error.to_string().contains("Janet"));
                continue;
            }
        };
        let decomposition = basis.decomposition();
        let moved = basis.change().apply(&given).unwrap();
        let reduced = GroebnerBasis::new(&moved, &options).unwrap();
        assert_eq!(basis.change().undo(&moved), Ok(given.clone()));
        assert_eq!(GroebnerBasis::new(decomposition.generators(), &options).as_ref(), Ok(&reduced));
        assert_eq!(decomposition.check(&control), Ok(()));
        assert_eq!(decomposition.syzygies(&control).unwrap().check(&control), Ok(()));
        assert_eq!(decomposition.hilbert_series(&control), reduced.hilbert_series(&control));
        let order = decomposition.b_order();
        let place = |vertex: usize| order.iter().position(|&other| other == vertex).unwrap();
        assert!(
            decomposition
                .b_graph()
                .iter()
                .enumerate()
                .all(|(from, edges)| edges.iter().all(|&to| place(from) < place(to)))
        );
        if division != InvolutiveDivision::Alex {
            let is_pommaret = decomposition
                .cones()
                .iter()
                .all(|cone| Cone::pommaret(cone.head(), cone.position()).as_ref() == Ok(cone));
            assert_eq!(is_pommaret, is_quasi_stable(&reduced));
            assert!(is_pommaret || division == InvolutiveDivision::Janet);
        }

        let vectors = random.matrix(&free, 3, false);
        let division = decomposition.divide(&vectors, &control).unwrap();
        assert_eq!(Ok(division.remainders), reduced.normal_forms(&vectors, &control));
        for term in division.quotients.columns().iter().flat_map(|column| column.terms()) {
            assert!(
                decomposition.cones()[term.position]
                    .non_multiplicative_variables()
                    .all(|i| term.exponents[i] == 0)
            );
        }

        let bounds = decomposition.invariants().unwrap();
        assert_eq!(bounds.is_some(), expected.depth(n).is_some());
        if let Some(bounds) = bounds {
            let exact = (
                expected.projective_dimension().unwrap(),
                expected.regularity().filter(|_| is_standard),
                expected.depth(n).unwrap(),
            );
            assert!(
                bounds.projective_dimension >= exact.0
                    && bounds.regularity >= exact.1
                    && bounds.depth <= exact.2
            );
            assert!(
                !bounds.are_exact
                    || (bounds.projective_dimension, bounds.regularity, bounds.depth) == exact
            );
        }
        if decomposition.cones().len() < 25 {
            assert_resolves(decomposition, &expected);
        }
        let minimal = basis.resolve(&resolution::Options::new()).unwrap();
        let generators = Matrix::identity(&free).unwrap().select(minimal.generators()).unwrap();
        assert_eq!(
            resolution::verify(minimal.complex(), &generators, &given, &resolution::Options::new()),
            Ok(())
        );
    }
}

proptest! {
    #![proptest_config(cases(20))]

    #[test]
    fn involutive_bases_resolve_with_the_betti_numbers_of_the_frame(seed: u64) {
        over_primes_and_rationals!(involutive(seed));
    }
}

fn violation<F: Field>(result: Result<Decomposition<F>, Error>) -> (Axiom, String) {
    let Err(Error::Violated(violation)) = result else { panic!("{result:?}") };
    (violation.axiom, violation.to_string())
}

fn lex_order<F: Field>(generators: &Matrix<F>) -> FreeModule<F> {
    FreeModule::new(
        &generators.ring().with_order(MonomialOrder::lex()).unwrap(),
        generators.columns().len(),
    )
    .unwrap()
}

fn supplied<F: Field>(
    ring: &PolynomialRing<F>,
    generators: &str,
    heads: &str,
    multiplicative: &[&[usize]],
) -> Result<Decomposition<F>, Error> {
    let (generators, heads) = (matrix(ring, generators), matrix(ring, heads));
    let cones = heads.columns().iter().zip(multiplicative).map(|(head, set)| {
        Cone::new(head.leading_term().unwrap().exponents, 0, set.iter().copied()).unwrap()
    });
    Decomposition::new(&generators, cones.collect(), &lex_order(&generators), &Control::new())
}

#[test]
fn example_7_is_refused_with_its_cycle() {
    let ring = PolynomialRing::new(&Rationals, ["a", "b", "c", "d", "e"]).unwrap();
    let heads = "a, b, c, d, e, a*b*d, a*c*d, a*c*e, b*c*e, b*d*e, a*b*c*d*e";
    let sets: [&[usize]; 11] = [
        &[0, 1, 2],
        &[1, 2, 3],
        &[2, 3, 4],
        &[0, 3, 4],
        &[0, 1, 4],
        &[0, 1, 2, 3],
        &[0, 2, 3, 4],
        &[0, 1, 2, 4],
        &[1, 2, 3, 4],
        &[0, 1, 3, 4],
        &[0, 1, 2, 3, 4],
    ];
    let expected = "axiom (v) fails: the B-graph has the cycle h1 -> h4 -> h2 -> h1";
    assert_eq!(violation(supplied(&ring, heads, heads, &sets)), (Axiom::Order, expected.into()));
}

#[test]
fn the_checker_names_each_axiom() {
    let ring = PolynomialRing::new(&Rationals, ["x", "y"]).unwrap();
    let axiom = |generators, heads, sets: &[&[usize]]| {
        violation(supplied(&ring, generators, heads, sets)).0
    };
    assert!(supplied(&ring, "x, 2*y", "x, y", &[&[0, 1], &[1]]).is_ok());
    assert_eq!(axiom("x, x", "x, y", &[&[0, 1], &[1]]), Axiom::Head);
    assert_eq!(axiom("x+y, y", "x, y", &[&[0, 1], &[1]]), Axiom::Tails);
    assert_eq!(axiom("x, y", "x, y", &[&[0, 1], &[0, 1]]), Axiom::HeadDecomposition);
    assert_eq!(axiom("x, y", "x, y", &[&[0], &[1]]), Axiom::HeadDecomposition);
    assert_eq!(axiom("x, y", "x, y", &[&[0], &[0, 1]]), Axiom::Order);
    assert_eq!(axiom("x^2, x*y+y^2", "x^2, x*y", &[&[0, 1], &[1]]), Axiom::ModuleDecomposition);
}

/// A term order would have to put x·y above both x² and y², and yet (x·y)² = x²·y².
#[test]
fn a_marked_basis_with_no_term_order_resolves() {
    let ring = PolynomialRing::new(&Fp::new(101).unwrap(), ["x", "y", "z"]).unwrap();
    let control = Control::new();
    let heads = matrix(&ring, "x*y, x^3, x^2*y, y^3");
    let marked = |quadric: &str, cubics: &str| {
        Decomposition::marked(&matrix(&ring, &format!("{quadric}, {cubics}")), &heads, &control)
    };
    let basis = marked("x*y - x^2 - 2*y^2", "x^3, x^2*y, y^3").unwrap();
    assert_resolves(
        &basis,
        &resolution::betti_table(basis.generators(), &resolution::Options::new()).unwrap(),
    );
    assert_eq!(
        (0..5).map(|degree| basis.hilbert_function(degree).unwrap()).collect::<Vec<_>>(),
        [1, 3, 5, 5, 5]
    );
    assert_eq!(basis.hilbert_polynomial(), Ok(vec![Rationals.integer(5)]));
    assert_eq!(
        violation(marked("x*y - x^2 - 2*y^2", "x^3 - z^3, x^2*y, y^3")).0,
        Axiom::ModuleDecomposition
    );
}

#[test]
fn the_twisted_cubic_has_the_hilbert_polynomial_3t_plus_1() {
    let ring = PolynomialRing::new(&Rationals, ["x", "y", "z", "w"]).unwrap();
    for division in DIVISIONS {
        let basis = InvolutiveBasis::new(
            &matrix(&ring, "x*z-y^2, x*w-y*z, y*w-z^2"),
            division,
            &Default::default(),
        )
        .unwrap();
        assert_eq!(
            basis.decomposition().hilbert_polynomial(),
            Ok([1, 3].map(|c| Rationals.integer(c)).into())
        );
    }
}

#[test]
fn a_change_of_coordinates_is_reported_or_refused() {
    let read =
        |text: &str| Input::read(Source::new("in", text.as_bytes()), &ReadOptions::new()).unwrap();
    let input = read("R = QQ[x,y,z]\nI = ideal(x*y, y*z)");
    let pommaret = Options::new().with_strategy(Strategy::Pommaret).with_verify(true);
    let betti = input.betti(&pommaret).unwrap();
    assert_eq!(
        (betti.totals(), betti.notes().filter(|note| note.contains("y -> ")).count()),
        (vec![1, 2, 1], 1)
    );
    let mut json = Vec::new();
    input
        .involutive(InvolutiveDivision::Pommaret, &pommaret)
        .unwrap()
        .write(Format::Json, &mut json)
        .unwrap();
    let json: serde_json::Value = serde_json::from_slice(&json).unwrap();
    assert_eq!(
        (&json["regularity"], &json["depth"], &json["bounds_are_exact"]),
        (&1.into(), &1.into(), &true.into())
    );
    assert!(json["substitution"].is_array());

    let ascending = read("R = QQ[x,y, MonomialOrder => {Weights => {1,2}}]\nI = ideal(x*y)");
    let message = ascending
        .involutive(InvolutiveDivision::Pommaret, &Options::new())
        .unwrap_err()
        .to_string();
    assert!(message.contains("largest down"), "{message}");

    // Every line over F2 is a factor of the first cubic.
    for (text, cause) in [
        ("R = ZZ/2[x,y]\nI = ideal(x*y*(x+y))", "small field"),
        ("R = QQ[x,y, Degrees => {{1,0},{0,1}}]\nI = ideal(x*y)", "grading"),
    ] {
        let message = read(text).betti(&pommaret).unwrap_err().to_string();
        assert!(message.contains(cause) && message.contains("Janet"), "{message}");
    }
}

#[test]
fn single_entries_and_limits_agree_with_the_table() {
    let text = "R = ZZ/101[a,b,c,d]\nM = coker matrix{{a*b, c^2, b*d-a^2, 0, 0}, {0, a*d, c*d, b^3, a*c^2}}";
    let input = Input::read(Source::new("in", text.as_bytes()), &ReadOptions::new()).unwrap();
    let table = input.betti(&Options::new()).unwrap();
    for strategy in [Strategy::Janet, Strategy::Pommaret] {
        let options = Options::new().with_strategy(strategy);
        for (index, degree) in (0..6).flat_map(|index| (-1..9).map(move |degree| (index, degree))) {
            let expected = table
                .iter()
                .filter(|entry| entry.index == index && entry.degree == [degree as f64]);
            assert!(
                input
                    .betti(&options.clone().with_entry(index, vec![degree]))
                    .unwrap()
                    .iter()
                    .eq(expected)
            );
        }
        let part = input
            .betti(&options.with_length(2).with_degree_limit(vec![5]).with_verify(true))
            .unwrap();
        assert!(
            part.iter().eq(table.iter().filter(|entry| entry.index <= 2 && entry.degree[0] <= 5.0))
        );
    }
}

#[test]
fn scattered_variables_shrink_the_resolution_of_a_cycle() {
    let ring = PolynomialRing::new(&Fp::new(3).unwrap(), (0..9).map(|i| format!("x{i}"))).unwrap();
    let control = Control::new();
    let edges = matrix(
        &ring,
        &(0..9).map(|i| format!("x{i}*x{}", (i + 1) % 9)).collect::<Vec<_>>().join(","),
    );
    let plain =
        InvolutiveBasis::new(&edges, InvolutiveDivision::Janet, &Default::default()).unwrap();
    let smallest = InvolutiveBasis::smallest_janet(
        &GroebnerBasis::new(&edges, &Default::default()).unwrap(),
        &Default::default(),
    )
    .unwrap();
    let size = |basis: &InvolutiveBasis<Fp>| {
        basis.decomposition().ranks(&control).unwrap().totals().iter().sum::<u64>()
    };
    assert!(2 * size(&smallest) < size(&plain));
    assert_eq!(smallest.decomposition().check(&control), Ok(()));
    assert_resolves(
        smallest.decomposition(),
        &resolution::betti_table(&edges, &resolution::Options::new()).unwrap(),
    );
}

#[test]
fn a_short_table_needs_no_rank_beyond_it() {
    let generators: Vec<_> = (0..80).map(|i| format!("x_0*x_{i}")).collect();
    let text = format!("R = ZZ/101[x_0..x_79]\nI = ideal({})", generators.join(","));
    let input = Input::read(Source::new("in", text.as_bytes()), &ReadOptions::new()).unwrap();
    for strategy in [Strategy::Automatic, Strategy::Janet] {
        assert_eq!(
            input.betti(&Options::new().with_strategy(strategy).with_length(2)).unwrap().totals(),
            [1, 80, 3160]
        );
    }
}
