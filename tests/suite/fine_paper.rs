//! Examples of Grimpen, Orth and Stefanou on graded columns. The paper's e₁ leads, so its rows are
//! numbered backwards here.

use schreyer::Control;
use schreyer::groebner::fine::{GroebnerBasis, Sweep};
use schreyer::persistence::{Error, Options, TorsionFreeComplex};
use schreyer::poly::fine::{GradedColumns, GradedMatrix};
use schreyer::resolution::fine::prune;
use schreyer::rings::Rationals;

type Columns = GradedColumns<Rationals>;

fn columns<const RANK: usize>(columns: &[([i32; 2], [i64; RANK])]) -> Columns {
    let mut result = GradedColumns::new(&Rationals, 2, RANK);
    for (grade, entries) in columns {
        result.push_integers(grade, (0..).zip(entries.iter().rev().copied())).unwrap();
    }
    result
}

fn example_4_5() -> [Columns; 3] {
    let incoming = columns(&[([2, 1], [0, 0, 1, -1, 1])]);
    let middle = columns(&[
        ([0, 0], [1, 0, 0, 0, 0]),
        ([0, 0], [0, 1, 0, 0, 0]),
        ([1, 0], [0, 0, 1, 0, 0]),
        ([0, 1], [0, 0, 1, 0, 0]),
        ([1, 0], [0, 0, 0, 1, 0]),
        ([0, 1], [0, 0, 0, 0, 1]),
    ]);
    let outgoing = columns(&[
        ([0, 0], [-1, 1, 0, 0]),
        ([0, 0], [-1, 0, 0, 1]),
        ([1, 0], [0, -1, 1, 0]),
        ([0, 1], [0, -1, 1, 0]),
        ([1, 0], [0, -1, 0, 1]),
        ([0, 1], [0, 0, -1, 1]),
    ]);
    [incoming, middle, outgoing]
}

#[test]
fn example_4_5_step_by_step() {
    let [incoming, middle, outgoing] = example_4_5();
    let control = Control::new();
    let complex = TorsionFreeComplex::new(incoming, middle, outgoing, &control).unwrap();
    let homology = complex.homology();

    // The paper's H′.
    let basis = homology.subquotient(&control).unwrap().groebner_basis(&control).unwrap();
    let expected =
        [([1, 0], [1, -1, 0, 1, 0]), ([0, 1], [1, -1, 1, 0, 1]), ([1, 1], [0, 0, 1, -1, 1])];
    assert_eq!(basis.elements(), &columns(&expected));

    // The paper's S′, up to the order and the signs of its columns.
    let syzygies = basis.syzygies(&control).unwrap();
    assert_eq!(syzygies.columns(), &columns(&[([2, 1], [1, 0, 0]), ([1, 1], [1, -1, 1])]));

    // Two generators remain, with the one relation (X₁X₂, −X₁²).
    let options = Options::new().with_canonical(true).with_cycles(true);
    let resolution = homology.resolve(&options).unwrap();
    assert_eq!(resolution.cycles, Some(columns(&expected[..2])));
    let [relations] = resolution.complex.differentials() else { panic!("the length is not 1") };
    assert_eq!(relations.columns(), &columns(&[([2, 1], [1, -1])]));
    assert_eq!(homology.verify(&resolution, &options), Ok(()));
    assert_eq!(homology.betti_table(&Options::new()), Ok(resolution.complex.betti_table()));
}

#[test]
fn maps_that_form_no_complex_are_refused() {
    let [incoming, middle, outgoing] = example_4_5();
    let control = Control::new();
    let refused = |incoming: &Columns, outgoing: &Columns| {
        let complex =
            TorsionFreeComplex::new(incoming.clone(), middle.clone(), outgoing.clone(), &control);
        matches!(complex, Err(Error::NotAComplex(_)))
    };
    assert!(refused(&columns(&[([2, 1], [0, 0, 1, 1, 1])]), &outgoing));
    assert!(refused(&columns(&[([0, 1], [0, 0, 1, -1, 1])]), &outgoing));
    // The two copies of the third edge get different boundaries.
    assert!(refused(&incoming, &outgoing.select([0, 1, 4, 3, 4, 5])));
    assert!(refused(&incoming, &outgoing.select([0, 1, 2])));
}

#[test]
fn example_5_1_a_reduced_basis_need_not_be_minimal() {
    let control = Control::new();
    let generators = [([1, 0], [1, -1]), ([0, 1], [1, 1])];
    let basis = GroebnerBasis::new(&columns(&generators), &control).unwrap();
    assert_eq!(basis.elements(), &columns(&[generators[0], generators[1], ([1, 1], [0, 1])]));

    // X₂g₁ − X₁g₂ + 2g₃ = 0 has a constant, so pruning removes g₃ and leaves a free module.
    let syzygies = basis.divisors().syzygies(&control).unwrap();
    assert_eq!(syzygies, columns(&[([1, 1], [2, -1, 1])]));
    let presentation =
        GradedMatrix::new(basis.elements().upsets().corners().clone(), syzygies).unwrap();
    assert!(presentation.has_constant_entry());
    let pruned = prune(&presentation, &control).unwrap();
    assert_eq!((pruned.generators, pruned.presentation.source().len()), (vec![0, 1], 0));
    assert_eq!(
        Sweep::new(2, &control).minimal_generators(basis.elements()).unwrap().chosen.len(),
        2
    );
}
