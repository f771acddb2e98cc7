//! Flanges, diagrams and Čech complexes against dense linear algebra at every grade.

use proptest::prelude::*;
use schreyer::Control;
use schreyer::linalg::SparseMatrix;
use schreyer::persistence::{CechComplex, Diagram, Error, Flange, INFINITY, Options};
use schreyer::poly::fine::grade::is_below;
use schreyer::poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer::rings::{F2, Field};
use schreyer_tests::koszul::{self, Table, at, echelon, grid};
use schreyer_tests::random::Random;
use schreyer_tests::{cases, over_three_fields};

fn units<F: Field>(presentation: &GradedMatrix<F>) -> GradedColumns<F> {
    GradedColumns::identity(presentation.ring(), presentation.target().clone().into())
}

fn presentation<F: Field>(k: &F, random: &mut Random) -> GradedMatrix<F> {
    let generators: Vec<_> = (0..5).flat_map(|_| random.grade()).map(|c| c / 2).collect();
    let generators = Grades::from_coordinates(random.ends().len(), generators).unwrap();
    let relations = random.combinations(&GradedColumns::identity(k, generators.clone().into()), 9);
    GradedMatrix::new(generators, relations).unwrap()
}

fn flange<F: Field>(k: &F, random: &mut Random) -> Flange<F> {
    let n = random.ends().len();
    let cogenerators: Vec<_> = (0..6).flat_map(|_| random.grade()).map(|c| c / 2 - 1).collect();
    let cogenerators = Grades::from_coordinates(n, cogenerators).unwrap();
    let mut columns = GradedColumns::new(k, n, 6);
    for (grade, column) in random.columns(k, 6, 7, 1).elements() {
        let grade: Vec<_> = grade.iter().map(|c| c / 2 - 2).collect();
        let allowed =
            column.iter().filter(|(row, _)| is_below(&grade, cogenerators.get(*row as usize)));
        let column =
            schreyer::linalg::SparseVector::from_entries(k, allowed.map(|(i, c)| (i, c.clone())));
        columns.push(&grade, column.as_column()).unwrap();
    }
    Flange::new(columns, cogenerators).unwrap()
}

fn rank_in_cokernel<F: Field>(p: &GradedMatrix<F>, from: &[i32], to: &[i32]) -> usize {
    let zero = echelon(p.ring(), at(p.columns(), to));
    echelon(p.ring(), [zero.clone(), at(&units(p), from)].concat()).len() - zero.len()
}

fn rank_in_image<F: Field>(flange: &Flange<F>, from: &[i32], to: &[i32]) -> usize {
    let alive = |column: Vec<F::Element>| {
        let entries = column.into_iter().zip(flange.cogenerators().iter());
        entries.filter(|(_, end)| is_below(to, end)).map(|(entry, _)| entry).collect()
    };
    let columns = at(flange.columns(), from).into_iter().map(alive);
    echelon(flange.columns().ring(), columns.collect()).len()
}

/// Some pairs of comparable grades, which reach one step outside the grid on each side.
fn intervals(random: &mut Random) -> Vec<[Vec<i32>; 2]> {
    let mut interval = |i: i32| {
        let from: Vec<_> = random.grade().iter().map(|c| c - i % 3).collect();
        let to = from.iter().zip(random.grade()).map(|(c, step)| c + step * (i % 2) / 2).collect();
        [from, to]
    };
    (0..60).map(&mut interval).collect()
}

fn table<F: Field>(flange: &Flange<F>) -> Table {
    koszul::table(&flange.image().betti_table(&Options::new()).unwrap())
}

fn sorted(grades: &Grades) -> Vec<Vec<i32>> {
    let mut grades: Vec<_> = grades.iter().map(<[i32]>::to_vec).collect();
    grades.sort();
    grades
}

fn degrees(table: &Table, index: usize, shift: i32) -> Vec<Vec<i32>> {
    let row = table.iter().filter(|((i, _), _)| *i == index);
    row.flat_map(|((_, degree), &count)| {
        vec![degree.iter().map(|&c| c as i32 + shift).collect(); count as usize]
    })
    .collect()
}

fn there_and_back<F: Field>(k: &F, seed: u64, n: usize) {
    let mut random = Random::new(seed, n);
    let control = Control::new();
    let given = presentation(k, &mut random);
    let flange = Flange::of_cokernel(&given, &control).unwrap();
    let expected =
        koszul::betti(k, 5, &random.ends(), |g| at(&units(&given), g), |g| at(given.columns(), g));
    assert_eq!(table(&flange), expected);
    assert_eq!(sorted(flange.generators()), degrees(&expected, 0, 0));

    let fused = flange.presentation(&control).unwrap();
    assert_eq!(flange.verify(&fused, &control), Ok(()));
    let pruned = schreyer::resolution::fine::prune(&given, &control).unwrap().presentation;
    assert_eq!(flange.verify(&pruned, &control), Ok(()));
    let stepwise = flange.groebner_form(&control).unwrap().schreyer_presentation(&control).unwrap();
    for [from, to] in intervals(&mut random) {
        let rank = rank_in_cokernel(&given, &from, &to);
        assert_eq!(rank_in_image(&flange, &from, &to), rank);
        assert_eq!(rank_in_cokernel(&fused, &from, &to), rank);
        assert_eq!(rank_in_cokernel(&stepwise, &from, &to), rank);
    }

    let top = random.grade();
    let cut = flange.cut_off(&top).unwrap();
    let bounded = cut.minimize(&control).unwrap();
    assert_eq!(bounded.verify_minimal_form_of(&cut, &control), Ok(()));
    assert_eq!(sorted(bounded.cogenerators()), degrees(&table(&bounded), n, -1));
    for [from, to] in intervals(&mut random) {
        let rank = if is_below(&to, &top) { rank_in_cokernel(&given, &from, &to) } else { 0 };
        assert_eq!(rank_in_image(&bounded, &from, &to), rank);
    }
}

/// The S-pairs of a flange all divide to zero exactly if its pivots are those of the whole module, at
/// each grade and among the rows that are alive there.
fn corollary_4_13<F: Field>(k: &F, seed: u64, n: usize) {
    let control = Control::new();
    let mut random = Random::new(seed, n);
    let given = flange(k, &mut random);
    let is_in_groebner_form = |flange: &Flange<F>| {
        grid(&random.ends()).into_iter().all(|grade| {
            let grade: Vec<_> = grade.iter().map(|c| c - 2).collect();
            let is_alive = |row: &u32| is_below(&grade, flange.cogenerators().get(*row as usize));
            let present = flange.columns().elements().filter(|(own, _)| is_below(own, &grade));
            let pivots = present.filter_map(|(_, column)| column.rows().last().copied());
            let pivots: std::collections::BTreeSet<u32> = pivots.filter(is_alive).collect();
            pivots.len() == rank_in_image(flange, &grade, &grade)
        })
    };
    // Lemma 4.11: the cofree relations are a basis already, so none is added or changed.
    let cofree = given.cofree_relations().unwrap();
    let basis = schreyer::groebner::fine::GroebnerBasis::new(&cofree, &control).unwrap();
    assert_eq!(sorted(basis.elements().upsets().corners()), sorted(cofree.upsets().corners()));

    let completed = given.groebner_form(&control).unwrap();
    assert!(is_in_groebner_form(&completed));
    assert_eq!(&completed.columns().select(0..given.columns().len()), given.columns());
    for flange in [&given, &completed] {
        assert_eq!(flange.schreyer_presentation(&control).is_ok(), is_in_groebner_form(flange));
    }
}

fn duality_and_minimality<F: Field>(k: &F, seed: u64, n: usize) {
    let mut random = Random::new(seed, n);
    let control = Control::new();
    let given = flange(k, &mut random);
    let dual = given.dual().unwrap();
    let minimal = given.minimize(&control).unwrap();
    assert_eq!(dual.dual().as_ref(), Ok(&given));
    for claimed in [&minimal, &given.canonical(&control).unwrap()] {
        assert_eq!(claimed.verify_minimal_form_of(&given, &control), Ok(()));
    }
    let betti = table(&given);
    assert_eq!(sorted(minimal.generators()), degrees(&betti, 0, 0));
    assert_eq!(sorted(minimal.cogenerators()), degrees(&betti, n, -1));

    // The dual of the minimal resolution resolves the dual.
    let mirrored = betti
        .iter()
        .map(|((i, degree), &count)| ((n - i, degree.iter().map(|c| 1 - c).collect()), count));
    assert_eq!(table(&dual), mirrored.collect());
    let presented = given.presentation(&control).unwrap();
    for [from, to] in intervals(&mut random) {
        let rank = rank_in_image(&given, &from, &to);
        assert_eq!(rank_in_image(&minimal, &from, &to), rank);
        assert_eq!(rank_in_cokernel(&presented, &from, &to), rank);
    }

    let mut order: Vec<_> = (0..7).rev().collect();
    order.extend([2, 5]);
    let other = Flange::new(given.columns().select(order), given.cogenerators().clone()).unwrap();
    assert_eq!(other.canonical(&control), given.canonical(&control));
    assert!(other.verify_minimal_form_of(&given, &control).is_err());
    assert!(matches!(
        other.verify(&other.presentation(&control).unwrap(), &control),
        Err(Error::Algebra(schreyer::poly::Error::Refuted(_)))
    ));
}

/// The alternating sum of local cohomology is that of the module's dimensions at the corners of a
/// box that reaches to infinity (Grothendieck and Serre), and H⁰ is what dies along every axis.
fn local_cohomology<F: Field>(k: &F, seed: u64, n: usize) {
    let mut random = Random::new(seed, n);
    let control = Control::new();
    let given = presentation(k, &mut random);
    let cech = CechComplex::of_cokernel(&given, &control).unwrap();
    for [degree, _] in intervals(&mut random).into_iter().take(12) {
        let far = |set: usize| {
            (0..n).map(|a| if set >> a & 1 == 1 { 99 } else { degree[a] }).collect::<Vec<_>>()
        };
        let signed = |sign: u32, value: usize| (-1i64).pow(sign) * value as i64;
        let euler = (0..1usize << n)
            .map(|set| signed(set.count_ones(), rank_in_cokernel(&given, &far(set), &far(set))));
        let found = cech.local_cohomology(&degree, &control).unwrap();
        assert_eq!((0..).zip(&found).map(|(i, &h)| signed(i, h)).sum::<i64>(), euler.sum::<i64>());

        // One copy of the relations for each axis, and the generators along the diagonal.
        let placed = |vector: &[F::Element], axes: &[usize]| {
            let block = |a| if axes.contains(&a) { vector.to_vec() } else { vec![k.zero(); 5] };
            (0..n).flat_map(block).collect::<Vec<_>>()
        };
        let zero = (0..n).flat_map(|a| {
            at(given.columns(), &far(1 << a)).into_iter().map(move |v| placed(&v, &[a]))
        });
        let zero = echelon(k, zero.collect());
        let all = (0..n).collect::<Vec<_>>();
        let diagonal = at(&units(&given), &degree).into_iter().map(|v| placed(&v, &all));
        let surviving = echelon(k, diagonal.chain(zero.clone()).collect()).len() - zero.len();
        assert_eq!(found[0], rank_in_cokernel(&given, &degree, &degree) - surviving);
    }
}

/// The diagram of a direct sum of boxes, with each space in a basis of its own.
fn planted_diagram<F: Field>(k: &F, seed: u64, n: usize) {
    let mut random = Random::new(seed, n);
    let control = Control::new();
    let mut lows = Grades::new(n);
    let mut highs = Grades::new(n);
    for _ in 0..3 {
        let (a, b) = (random.grade(), random.grade());
        lows.push(&a.iter().zip(&b).map(|(a, b)| *a.min(b)).collect::<Vec<_>>());
        highs.push(&a.iter().zip(&b).map(|(a, b)| *a.max(b)).collect::<Vec<_>>());
    }
    let boxes = |g: &[i32]| {
        (0..3)
            .filter(|&i| is_below(lows.get(i), g) && is_below(g, highs.get(i)))
            .collect::<Vec<_>>()
    };
    // A shear by an amount that depends on the grade, or its inverse.
    let shear = |g: &[i32], sign: i64| {
        let mut matrix = SparseMatrix::new();
        let amount = sign * i64::from(g.iter().sum::<i32>());
        for j in 0..boxes(g).len() as u32 {
            matrix.push_entries(
                k,
                [(j, k.one())].into_iter().chain((j > 0).then(|| (0, k.integer(amount)))),
            );
        }
        matrix
    };
    let mut builder = Diagram::builder(k, n).unwrap();
    for grade in grid(&random.ends()) {
        builder.space(&grade, boxes(&grade).len()).unwrap();
        for axis in 0..n {
            let mut next = grade.clone();
            let mut map = SparseMatrix::new();
            next[axis] += 1;
            for own in boxes(&grade) {
                map.push_entries(
                    k,
                    boxes(&next).binary_search(&own).map(|row| (row as u32, k.one())),
                );
            }
            let map = shear(&next, 1).multiply(k, &map.multiply(k, &shear(&grade, -1)));
            builder.map(&grade, axis, map).unwrap();
        }
    }
    let diagram = builder.build().unwrap();
    let minimal = diagram.flange(&control).unwrap().minimize(&control).unwrap();
    assert_eq!(
        (sorted(minimal.generators()), sorted(minimal.cogenerators())),
        (sorted(&lows), sorted(&highs))
    );
    assert_eq!(
        table(&Flange::of_cokernel(&diagram.presentation().unwrap(), &control).unwrap()),
        table(&minimal)
    );

    let subquotient = diagram.subquotient(&control).unwrap();
    assert_eq!(subquotient.generators().len(), 3);
    assert_eq!(
        sorted(subquotient.groebner_basis(&control).unwrap().elements().upsets().corners()),
        sorted(&lows)
    );
    let basis = subquotient.groebner_basis(&control).unwrap();
    assert_eq!(basis.submodule().elements(), subquotient.relations());
    let mut units: Vec<_> =
        basis.elements().scalars().columns().map(|c| c.rows().to_vec()).collect();
    units.sort();
    assert_eq!(units, [[0], [1], [2]]);
    let ends: Vec<_> = random.ends().iter().map(|end| end + 1).collect();
    let (v, u) = (subquotient.generators(), subquotient.relations());
    assert_eq!(koszul::betti(k, 3, &ends, |g| at(v, g), |g| at(u, g)), table(&minimal));
}

proptest! {
    #![proptest_config(cases(30))]

    #[test]
    fn a_flange_keeps_the_betti_numbers_and_the_rank_invariant(seed: u64, n in 1..=4usize) {
        over_three_fields!(there_and_back(seed, n));
    }

    #[test]
    fn the_s_pairs_of_a_flange_decide_its_groebner_form(seed: u64, n in 1..=3usize) {
        over_three_fields!(corollary_4_13(seed, n));
    }

    #[test]
    fn minimal_flanges_and_duals_follow_the_resolution(seed: u64, n in 1..=4usize) {
        over_three_fields!(duality_and_minimality(seed, n));
    }

    #[test]
    fn local_cohomology_has_the_right_torsion_and_euler_characteristic(seed: u64, n in 1..=3usize) {
        over_three_fields!(local_cohomology(seed, n));
    }

    #[test]
    fn a_diagram_gives_back_its_planted_boxes(seed: u64, n in 1..=3usize) {
        over_three_fields!(planted_diagram(seed, n));
    }
}

#[test]
fn a_free_module_has_one_cogenerator_at_infinity_and_no_dual() {
    let free = GradedMatrix::new(
        Grades::from_coordinates(2, vec![-3, 4]).unwrap(),
        GradedColumns::new(&F2, 2, 1),
    );
    let flange = Flange::of_cokernel(&free.unwrap(), &Control::new()).unwrap();
    assert_eq!(sorted(flange.cogenerators()), [[INFINITY; 2]]);
    assert_eq!(flange.dual(), Err(Error::Unbounded));
}
