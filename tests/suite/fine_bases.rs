//! Bases, kernels, division and resolutions on graded columns, against linear algebra at each grade.

use proptest::prelude::*;
use schreyer::Control;
use schreyer::groebner::fine::{Divisors, GroebnerBasis, Sweep};
use schreyer::poly::Error;
use schreyer::poly::fine::{GradedColumns, GradedMatrix, Upsets};
use schreyer::relative::fine::Subquotient;
use schreyer::resolution::{Options, fine};
use schreyer::rings::{F2, Field};
use schreyer_tests::koszul::{self, Span, at, echelon};
use schreyer_tests::random::Random;
use schreyer_tests::{cases, over_three_fields};

fn assert_same_span<F: Field>(k: &F, a: Span<F>, b: Span<F>) {
    let both = echelon(k, [a.clone(), b.clone()].concat()).len();
    assert_eq!((echelon(k, a).len(), echelon(k, b).len()), (both, both));
}

fn assert_reduced<F: Field>(elements: &GradedColumns<F>, leading: &Upsets) {
    for (grade, column) in elements.elements() {
        assert!(elements.ring().is_one(column.pivot().unwrap().1));
        assert!(column.tail().rows().iter().all(|&row| !leading.get(row as usize).contains(grade)));
    }
}

fn basis<F: Field>(k: &F, seed: u64, n: usize) {
    let mut random = Random::new(seed, n);
    let control = Control::new();
    let generators = random.columns(k, 6, 9, 2);
    let basis = GroebnerBasis::new(&generators, &control).unwrap();
    assert_reduced(basis.elements(), basis.leading_module());
    assert_eq!(basis.leading_module().corners().len(), basis.elements().len());
    assert_eq!(basis, GroebnerBasis::new(&random.regenerate(&generators), &control).unwrap());

    let syzygies = basis.divisors().syzygies(&control).unwrap();
    let identity = GradedColumns::identity(k, basis.elements().upsets().clone());
    for grade in koszul::grid(&random.ends()) {
        assert_same_span(k, at(basis.elements(), &grade), at(&generators, &grade));
        let leading = basis.leading_module().iter().filter(|row| row.contains(&grade)).count();
        assert_eq!(leading, echelon(k, at(&generators, &grade)).len());
        assert_same_span(
            k,
            at(&syzygies, &grade),
            koszul::image_of_kernel(basis.elements(), &identity, &grade),
        );
    }
}

fn kernel<F: Field>(k: &F, seed: u64, n: usize) {
    let mut random = Random::new(seed, n);
    let map = random.columns(k, 4, 10, 1 + seed as usize % 3);
    let identity = GradedColumns::identity(k, map.upsets().clone());
    let kernel = Sweep::suited_to(map.upsets().corners(), &Control::new()).kernel(&map).unwrap();
    for grade in koszul::grid(&random.ends()) {
        assert_same_span(k, at(&kernel, &grade), koszul::image_of_kernel(&map, &identity, &grade));
    }
}

fn subquotient<F: Field>(k: &F, seed: u64, n: usize) {
    let mut random = Random::new(seed, n);
    let control = Control::new();
    let (v, u) = (random.columns(k, 5, 6, 2), random.columns(k, 5, 6, 2));
    let module = Subquotient::new(v.clone(), u.clone()).unwrap();
    let basis = module.groebner_basis(&control).unwrap();

    // Theorem A: other generators give the same basis.
    let mut whole = v.clone();
    whole.append(&u).unwrap();
    let other = Subquotient::new(random.regenerate(&whole), random.regenerate(&u)).unwrap();
    assert_eq!(basis, other.groebner_basis(&control).unwrap());
    let of_whole = GroebnerBasis::new(&whole, &control).unwrap();
    assert_reduced(basis.elements(), of_whole.leading_module());

    // Algorithm 1: f − p − Σ qᵢhᵢ lies in U, and p is the normal form modulo V.
    let dividends = random.columns(k, 5, 8, 1);
    let division = basis.divide(&dividends, &control).unwrap();
    assert_eq!(
        division.remainders,
        of_whole.divisors().divide(&dividends, &control).unwrap().remainders
    );
    let parts =
        [&dividends, &division.remainders, &basis.elements().apply(&division.quotients).unwrap()];
    for (j, (grade, _)) in dividends.elements().enumerate() {
        let [f, p, sum] = parts.map(|part| at(&part.select([j]), grade).remove(0));
        let rest = (0..5).map(|row| k.sub(&k.sub(&f[row], &p[row]), &sum[row])).collect();
        assert_same_span(k, [at(&u, grade), vec![rest]].concat(), at(&u, grade));
    }

    // Theorem B, and the fused sweep, present the module.
    let expected = koszul::betti(k, 5, &random.ends(), |g| at(&v, g), |g| at(&u, g));
    for presentation in [basis.syzygies(&control).unwrap(), module.presentation(&control).unwrap()]
    {
        assert_eq!(
            koszul::table(&fine::betti_table(&presentation, &Options::new()).unwrap()),
            expected
        );
        for canonical in [false, true] {
            let resolution =
                fine::resolve(&presentation, &Options::new().with_canonical(canonical)).unwrap();
            assert_eq!(koszul::table(&resolution.complex().betti_table()), expected);
            assert_minimal_and_exact(resolution.complex().differentials(), &random.ends());
        }
    }
}

fn assert_minimal_and_exact<F: Field>(maps: &[GradedMatrix<F>], ends: &[i32]) {
    for (i, map) in maps.iter().enumerate() {
        assert!(!map.has_constant_entry());
        let identity = GradedColumns::identity(map.ring(), map.source().clone().into());
        for grade in koszul::grid(ends) {
            let image = maps.get(i + 1).map_or(Vec::new(), |next| at(next.columns(), &grade));
            assert_same_span(
                map.ring(),
                image,
                koszul::image_of_kernel(map.columns(), &identity, &grade),
            );
        }
    }
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn the_reduced_basis_is_unique_and_has_the_right_syzygies(seed: u64, n in 1..=4usize) {
        over_three_fields!(basis(seed, n));
    }

    #[test]
    fn kernels_are_right_at_every_grade(seed: u64, n in 1..=5usize) {
        over_three_fields!(kernel(seed, n));
    }

    #[test]
    fn subquotients_divide_and_resolve(seed: u64, n in 1..=4usize) {
        over_three_fields!(subquotient(seed, n));
    }
}

#[test]
fn misuse_is_an_error() {
    let control = Control::new();
    let mut columns = GradedColumns::new(&F2, 2, 2);
    assert!(columns.push_integers(&[0, 0], [(2, 1)]).is_err());
    assert!(columns.push_integers(&[0, 0, 0], [(0, 1)]).is_err());
    columns.push_integers(&[1, 0], [(1, 1), (0, 1)]).unwrap();
    columns.push_integers(&[0, 1], [(1, 1)]).unwrap();
    assert!(Sweep::new(3, &control).kernel(&columns).is_err());
    assert!(Subquotient::new(columns.clone(), GradedColumns::new(&F2, 2, 3)).is_err());
    // Their S-polynomial is not zero, so they are no Gröbner basis.
    assert!(Divisors::new(columns.clone()).unwrap().syzygies(&control).is_err());

    control.cancel();
    assert!(matches!(GroebnerBasis::new(&columns, &control), Err(Error::Stopped(_))));
    columns.push_integers(&[i32::MAX, 0], [(0, 1)]).unwrap();
    assert!(matches!(GroebnerBasis::new(&columns, &Control::new()), Err(Error::Limit(_))));
}
