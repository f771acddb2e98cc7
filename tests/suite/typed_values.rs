//! Values go into an `Input` and come back from its results, with no text between.

use proptest::prelude::*;
use schreyer::filtrations::Simplices;
use schreyer::persistence::{self, Flange, Module};
use schreyer::poly::PolynomialRing;
use schreyer::relative::Subquotient;
use schreyer::rings::{F2, Field, Fp, Integers, Rationals};
use schreyer::{
    Betti, Control, Input, ModuleJob, Options, PairJob, PersistenceModule, chain_complex,
};
use schreyer_tests::cases;
use schreyer_tests::polynomials::matrix;
use schreyer_tests::random::Random;

fn betti(input: &Input, degree: usize) -> Betti {
    input.betti(&Options::new().with_degree(degree).with_verify(true)).unwrap()
}

fn random_module(seed: u64, parameters: usize, prime: u64) -> PersistenceModule {
    let complex = Random::new(seed, parameters).complex(&Fp::new(prime).unwrap(), 7, 5, 2);
    Input::try_from(complex).unwrap().persistence_module(&Options::new()).unwrap()
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn a_complex_its_module_and_its_flange_are_one_input(seed: u64, n in 1..=3usize, degree in 0..2usize) {
        let control = Control::new();
        let options = Options::new().with_degree(degree);
        let complex = Random::new(seed, n).complex(&Fp::new(3).unwrap(), 7, 5, 2);
        let input = Input::try_from(complex.clone()).unwrap();
        let expected = betti(&input, degree);
        let given_back = input.complex(&options).unwrap();
        prop_assert_eq!(given_back.typed::<Fp>(), Some(&complex));
        prop_assert!(given_back.typed::<F2>().is_none());

        let module = Module::of_homology(&complex, degree, &control).unwrap();
        let flange = Flange::of_cokernel(module.presentation(), &control).unwrap();
        let of_job = input.persistence_module(&options).unwrap().typed::<Fp>().unwrap().clone();
        for other in [
            Input::try_from((flange, module.grid().clone())),
            Input::try_from(module.clone()),
            Input::try_from(of_job),
        ] {
            prop_assert!(betti(&other.unwrap(), 0).iter().eq(expected.iter()));
        }

        let hilbert = module.hilbert_function(&control).unwrap();
        for (grade, dimension) in expected.hilbert_on_grid(4, &control).unwrap().iter() {
            prop_assert_eq!(hilbert.at(grade).unwrap(), dimension);
            prop_assert_eq!(module.rank(grade, grade, &control).unwrap() as i64, dimension);
        }
    }

    #[test]
    fn ranks_add_over_a_direct_sum(seed: u64, n in 1..=3usize) {
        let control = Control::new();
        let first = random_module(seed, n, 2);
        let second = random_module(!seed, n, 2);
        let sum = first.direct_sum(&second).unwrap();
        let mut random = Random::new(seed, n);
        for _ in 0..10 {
            let from: Vec<_> = random.grade().into_iter().map(f64::from).collect();
            let to: Vec<_> = from.iter().zip(random.grade()).map(|(a, b)| a + f64::from(b)).collect();
            let rank = |module: &PersistenceModule| module.rank(&from, &to, &control).unwrap();
            prop_assert_eq!(rank(&sum), rank(&first) + rank(&second));
        }
    }
}

struct CountGenerators;

impl ModuleJob for CountGenerators {
    type Output = usize;

    fn run<F: Field>(self, module: &Module<F>) -> Result<usize, persistence::Error> {
        Ok(module.generators().len())
    }
}

impl PairJob for CountGenerators {
    type Output = usize;

    fn run<F: Field>(self, a: &Module<F>, b: &Module<F>) -> Result<usize, persistence::Error> {
        Ok(a.generators().len() + b.generators().len())
    }
}

#[test]
fn a_job_takes_two_modules_unless_their_fields_or_parameters_differ() {
    let first = random_module(1, 2, 3);
    let second = random_module(2, 2, 3);
    let alone = first.run(CountGenerators).unwrap() + second.run(CountGenerators).unwrap();
    assert!(alone > 0);
    assert_eq!(first.run_with(&second, CountGenerators).unwrap(), alone);
    for (other, cause) in [
        (random_module(2, 2, 5), "the characteristics differ: they are 3 and 5"),
        (random_module(2, 2, 2), "the characteristics differ: they are 3 and 2"),
        (random_module(2, 3, 3), "the numbers of parameters differ: they are 2 and 3"),
    ] {
        let error = first.run_with(&other, CountGenerators).unwrap_err().to_string();
        assert!(error.ends_with(cause), "{error}");
    }
}

#[test]
fn a_filtration_is_an_input_and_has_a_chain_complex_over_any_ring() {
    let mut triangle = Simplices::new(2).unwrap();
    for vertex in 0..3 {
        triangle.push(&[vertex], &[0.0, 0.0]).unwrap();
    }
    triangle.push(&[0, 1], &[1.0, 0.0]).unwrap();
    triangle.push(&[1, 2], &[0.0, 2.0]).unwrap();
    triangle.push(&[0, 2], &[0.0, 0.0]).unwrap();
    let filtration = triangle.finish();

    let over_q = chain_complex(&filtration, &Rationals, &Control::new()).unwrap();
    for input in [Input::try_from(over_q), Input::try_from(filtration)] {
        let loops = betti(&input.unwrap(), 1);
        assert_eq!(loops.iter().map(|entry| entry.degree).collect::<Vec<_>>(), [[1.0, 2.0]]);
    }
}

#[test]
fn results_on_a_subquotient_give_their_matrices_back() {
    let ring = PolynomialRing::new(&Rationals, ["x", "y"]).unwrap();
    let generators = matrix(&ring, "x^2 + y^2, x*y");
    let input = Input::try_from(Subquotient::image(generators.clone()).unwrap()).unwrap();
    let options = Options::new();

    let basis = input.groebner(&options).unwrap();
    assert_eq!(basis.typed::<Rationals>().unwrap().to_string(), "| x*y x^2+y^2 y^3 |");
    assert!(basis.typed::<Integers>().is_none());
    let syzygies = input.syzygies(&options).unwrap();
    let syzygies = syzygies.typed::<Rationals>().unwrap();
    assert!(!syzygies.is_zero() && (&generators * syzygies).is_zero());

    let division = input.reduce("x^3 + x", &options).unwrap();
    let multiple = &generators * division.typed_quotients::<Rationals>().unwrap();
    assert_eq!((&multiple + division.typed::<Rationals>().unwrap()).to_string(), "| x^3+x |");
}
