//! Persistent homology against the Koszul oracle, and against its own verification.

use proptest::prelude::*;
use schreyer::Control;
use schreyer::persistence::{Error, FilteredComplex, Options, Resolution, TorsionFreeComplex};
use schreyer::poly::fine::{FreeComplex, GradedColumns, GradedMatrix, Grades};
use schreyer::rings::{F2, Field, Fp};
use schreyer_tests::koszul::{self, at};
use schreyer_tests::random::Random;
use schreyer_tests::{cases, over_three_fields};

fn filtered<F: Field>(k: &F, seed: u64, n: usize, critical: usize) {
    let complex = Random::new(seed, n).complex(k, 7, 5, critical);
    let ends: Vec<_> = (0..n).map(|axis| complex.grid().axis(axis).len() as i32).collect();
    for degree in 0..3 {
        let Some(cells) = complex.boundaries(degree) else { continue };
        let identity = GradedColumns::identity(k, cells.upsets().clone());
        let cycles = |grade: &[i32]| koszul::image_of_kernel(cells, &identity, grade);
        let boundaries =
            |grade: &[i32]| complex.boundaries(degree + 1).map_or(vec![], |up| at(up, grade));
        let expected = koszul::betti(k, cells.len(), &ends, cycles, boundaries);

        let homology = complex.homology(degree).unwrap();
        for canonical in [false, true] {
            let options = Options::new().with_canonical(canonical);
            assert_eq!(koszul::table(&homology.betti_table(&options).unwrap()), expected);
            let resolution = homology.resolve(&options.clone().with_cycles(true)).unwrap();
            assert_eq!(koszul::table(&resolution.complex.betti_table()), expected);
            assert_eq!(homology.verify(&resolution, &options), Ok(()));
            assert_eq!(homology.resolve(&options).unwrap().complex, resolution.complex);
        }
    }
}

/// M is any submodule of a free module, g any map on that free module, and L part of its kernel.
fn torsion_free<F: Field>(k: &F, seed: u64, n: usize) {
    let mut random = Random::new(seed, n);
    let control = Control::new();
    let middle = random.columns(k, 6, 9, 2);
    let g = Random::on_grid(seed, n, 1).columns(k, 2, 6, 1);
    let outgoing = g.apply(&middle).unwrap();
    let build = |incoming: &GradedColumns<F>, middle: &GradedColumns<F>| {
        TorsionFreeComplex::new(
            incoming.clone(),
            middle.clone(),
            g.apply(middle).unwrap(),
            &control,
        )
        .unwrap()
    };
    let cycles =
        build(&GradedColumns::new(k, n, 6), &middle).homology().subquotient(&control).unwrap();
    let incoming = random.combinations(cycles.generators(), 4);
    let complex = build(&incoming, &middle);

    let v = |grade: &[i32]| koszul::image_of_kernel(&outgoing, &middle, grade);
    let expected = koszul::betti(k, 6, &random.ends(), v, |grade| at(&incoming, grade));
    let options = Options::new().with_cycles(true);
    let resolution = complex.homology().resolve(&options).unwrap();
    assert_eq!(koszul::table(&resolution.complex.betti_table()), expected);
    assert_eq!(complex.homology().verify(&resolution, &options), Ok(()));

    let options = options.with_canonical(true);
    let other = build(&random.regenerate(&incoming), &random.regenerate(&middle));
    assert_eq!(complex.homology().resolve(&options), other.homology().resolve(&options));
}

fn on_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(work)
}

/// Large enough for several batches, blocks and shares.
fn large<F: Field>(k: &F, complex: &FilteredComplex<F>) {
    assert_eq!(complex.ring(), k);
    for degree in 0..2 {
        let homology = complex.homology(degree).unwrap();
        let options = Options::new().with_cycles(true);
        let resolution = on_threads(1, || homology.resolve(&options)).unwrap();
        assert_eq!(on_threads(2, || homology.resolve(&options)).as_ref(), Ok(&resolution));
        assert_eq!(on_threads(5, || homology.resolve(&options)).as_ref(), Ok(&resolution));
        assert_eq!(homology.verify(&resolution, &options), Ok(()));
    }
}

proptest! {
    #![proptest_config(cases(30))]

    #[test]
    fn filtered_complexes_have_the_koszul_betti_numbers(seed: u64, n in 1..=4usize, critical in 1..=3usize) {
        over_three_fields!(filtered(seed, n, critical));
    }

    #[test]
    fn torsion_free_complexes_have_them_and_one_canonical_result(seed: u64, n in 1..=4usize) {
        over_three_fields!(torsion_free(seed, n));
    }
}

#[test]
fn large_complexes_verify_and_do_not_depend_on_the_threads() {
    let p = Fp::new((1 << 61) - 1).unwrap();
    for (seed, (n, critical)) in [(2, 1), (2, 3), (3, 1), (3, 2)].into_iter().enumerate() {
        let mut random = Random::on_grid(seed as u64, n, 40);
        large(&F2, &random.complex(&F2, 2500, 5, critical));
        large(&p, &random.complex(&p, 300, 6, critical));
        // So many triangles for each edge that the chunk reduction is skipped.
        large(&F2, &random.complex(&F2, 44, 44, critical));
    }
}

#[test]
fn verification_refutes_each_kind_of_corruption() {
    let k = Fp::new(7).unwrap();
    let complex = Random::on_grid(5, 2, 12).complex(&k, 14, 6, 2);
    let homology = complex.homology(1).unwrap();
    let options = Options::new().with_cycles(true);
    let good = homology.resolve(&options).unwrap();
    let (cycles, [d1, d2]) = (good.cycles.clone().unwrap(), good.complex.differentials()) else {
        panic!()
    };
    let refutes = |cycles: &GradedColumns<Fp>, maps: &[&GradedColumns<Fp>], claim: &str| {
        let mut bad: Resolution<Fp> = good.clone();
        bad.complex = FreeComplex::new(&k, cycles.upsets().corners().clone());
        for map in maps {
            let target = bad.complex.modules().last().unwrap().clone();
            bad.complex.push(GradedMatrix::new(target, (*map).clone()).unwrap()).unwrap();
        }
        bad.cycles = Some(cycles.clone());
        let verdict = homology.verify(&bad, &options);
        assert!(
            matches!(&verdict, Err(Error::Algebra(schreyer::poly::Error::Refuted(why))) if why.contains(claim)),
            "{verdict:?}"
        );
    };
    let (d1, d2) = (d1.columns(), d2.columns());
    let without_first_entry = |columns: &GradedColumns<Fp>| {
        let row = columns.scalars().columns().find(|column| column.len() > 1).unwrap().rows()[0];
        columns.map_rows(columns.rank(), |other| Some(other).filter(|_| other != row)).unwrap()
    };
    let later = |columns: &GradedColumns<Fp>| {
        let mut coordinates: Vec<_> =
            columns.upsets().corners().iter().flatten().copied().collect();
        coordinates[0] += 1;
        let grades = Grades::from_coordinates(2, coordinates).unwrap();
        GradedColumns::from_parts(&k, columns.rank(), columns.scalars().clone(), grades.into())
            .unwrap()
    };
    refutes(&without_first_entry(&cycles), &[d1, d2], "not a cycle");
    refutes(&cycles.select(1..cycles.len()), &[], "do not span");
    refutes(&cycles.select((0..cycles.len()).chain([0])), &[], "redundant");
    refutes(&cycles, &[&without_first_entry(d1)], "into F0");
    refutes(&cycles, &[d1, &without_first_entry(d2)], "into F1");
    refutes(&cycles, &[&d1.select(1..d1.len())], "not exact at F0");
    refutes(&cycles, &[d1, &later(d2)], "not exact at F1");
    refutes(&cycles, &[d1, &d2.select((0..d2.len()).chain([0]))], "F2 is not minimal");
    refutes(&cycles, &[d1], "ends too soon");
}

#[test]
fn a_length_cuts_the_resolution_short() {
    let totals = |complex: &FilteredComplex<F2>| {
        complex.homology(0).unwrap().betti_table(&Options::new()).unwrap().totals()
    };
    let mut complexes = (0..20).map(|seed| Random::on_grid(seed, 3, 6).complex(&F2, 12, 5, 3));
    let complex = complexes.find(|complex| totals(complex).len() == 4).unwrap();
    let homology = complex.homology(0).unwrap();
    let totals = totals(&complex);
    for length in 0..5 {
        let options = Options::new().with_length(length).with_cycles(true);
        let resolution = homology.resolve(&options).unwrap();
        assert_eq!(resolution.complex.betti_table().totals(), totals[..=length.min(3)]);
        assert_eq!(homology.betti_table(&options), Ok(resolution.complex.betti_table()));
        assert_eq!(homology.verify(&resolution, &options), Ok(()));
    }
    assert!(
        complex
            .homology(usize::MAX)
            .unwrap()
            .betti_table(&Options::new())
            .unwrap()
            .totals()
            .is_empty()
    );
}
