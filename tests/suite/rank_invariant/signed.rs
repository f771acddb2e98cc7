//! Signed barcodes give every rank.

use proptest::prelude::*;
use schreyer::Control;
use schreyer::invariants::signed::{Shape, SignedBar, SignedBarcode};
use schreyer::persistence::Error;
use schreyer::rings::{F2, Field};
use schreyer_tests::koszul::grid;
use schreyer_tests::random::Random;
use schreyer_tests::{cases, over_three_fields};

use super::modules::{Sample, is_below, reals};

fn counts(shape: Shape, bar: &SignedBar, from: &[f64], to: &[f64]) -> bool {
    let lives = match shape {
        Shape::Hooks => !is_below(&bar.to, to),
        _ => to.iter().zip(&bar.to).all(|(own, end)| own < end),
    };
    is_below(&bar.from, from) && lives
}

fn bars_give_every_rank<F: Field>(k: &F, seed: u64, parameters: usize) {
    let control = Control::new();
    let sample = Sample::new(k, &mut Random::new(seed, parameters), 7, 9);
    let module = sample.module();
    let grades: Vec<_> = grid(&sample.ends).iter().map(|grade| reals(grade)).collect();
    let mut pairs = Vec::new();
    for from in &grades {
        let above = grades.iter().filter(|to| is_below(from, to));
        pairs.extend(above.map(|to| [from.clone(), to.clone()]));
    }
    let ranks: Vec<_> = pairs.iter().map(|[from, to]| sample.rank(from, to)).collect();
    assert_eq!(module.ranks(&pairs, &control).unwrap(), ranks);

    for shape in [Shape::Rectangles, Shape::Hooks] {
        let barcode = SignedBarcode::new(&module, shape, &control).unwrap();
        barcode.verify(&module, &control).unwrap();
        let bars: Vec<_> = barcode.iter().collect();
        assert!(bars.is_sorted_by(|a, b| (&a.from, &a.to) < (&b.from, &b.to)));
        assert!(bars.iter().all(|bar| bar.count != 0 && counts(shape, bar, &bar.from, &bar.from)));
        for ([from, to], &rank) in pairs.iter().zip(&ranks) {
            let alive = bars.iter().filter(|bar| counts(shape, bar, from, to));
            assert_eq!(alive.map(|bar| bar.count).sum::<i64>(), rank as i64, "{from:?} {to:?}");
        }
    }
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn rectangles_and_hooks_give_every_rank(seed: u64, parameters in 1..=4usize) {
        over_three_fields!(bars_give_every_rank(seed, parameters));
    }

    #[test]
    fn the_two_routes_agree_on_a_fine_grid(seed: u64, parameters in 2..=3usize) {
        let control = Control::new();
        let module = Sample::new(&F2, &mut Random::on_grid(seed, parameters, 1000), 24, 36).module();
        let barcode = SignedBarcode::new(&module, Shape::Rectangles, &control).unwrap();
        barcode.verify(&module, &control).unwrap();
        prop_assert!(barcode.verify(&module.direct_sum(&module).unwrap(), &control).is_err());
    }
}

#[test]
fn bars_that_are_past_the_budget_are_refused_with_a_way_out() {
    let module = Sample::new(&F2, &mut Random::on_grid(1, 2, 1000), 60, 90).module();
    let small = Control::new().with_memory_budget(4096);
    let error = SignedBarcode::new(&module, Shape::Hooks, &small).unwrap_err();
    assert!(matches!(error, Error::Algebra(schreyer::poly::Error::Limit(_))));
    assert!(error.to_string().contains("--bins"));
}
