//! The default window, on planted measures.

use schreyer_invariants::window::{Extent, Window};

/// The box for bars along the second axis, each with a birth on the first, a birth and a death.
fn extent(bars: &[[f64; 3]]) -> Extent {
    let corners = bars.iter().flat_map(|&[x, birth, death]| [x, birth, x, death]);
    let weights = [1, -1].repeat(bars.len());
    Extent::of_measure(&Window::default(), 2, &Vec::from_iter(corners), &weights).unwrap()
}

/// Short bars, spread over the unit square.
fn noise(count: u32) -> Vec<[f64; 3]> {
    let bar = |i: u32| {
        let birth = (f64::from(i) * 0.618).fract() * 0.9;
        [f64::from(i) / f64::from(count), birth, birth + 0.1]
    };
    (0..count).map(bar).collect()
}

#[test]
fn far_bars_leave_the_window_exactly_as_it_was() {
    for count in [12, 100, 5000] {
        let clean = extent(&noise(count));
        assert_eq!(clean.outliers(), []);
        for (far, outliers) in [
            ([500.0, 0.5, 0.6], vec![(0, 500.0)]),
            ([0.1, 300.0, 400.0], vec![(1, 400.0)]),
            ([0.95, 8.0, 9.0], vec![(1, 9.0)]),
            ([90.0, 80.0, 85.0], vec![(0, 90.0), (1, 85.0)]),
            ([-700.0, 0.5, 0.6], vec![(0, -700.0)]),
        ] {
            let found = extent(&[noise(count), vec![far]].concat());
            assert_eq!(found.ranges(), clean.ranges(), "{count}, {far:?}");
            assert_eq!(found.outliers()[..], outliers, "{count}, {far:?}");
        }
    }
}

#[test]
fn a_wide_feature_keeps_its_end_in_view_and_a_thin_one_does_not() {
    for count in [12, 5000] {
        let top = |bars: &[[f64; 3]]| {
            extent(&[&noise(count), bars].concat()).ranges_without_margin()[1][1]
        };
        assert_eq!(top(&[[0.2, 0.5, 200.0]]), 200.0);
        assert_eq!(top(&[[0.2, 0.5, 200.0], [0.1, 9000.0, 9500.0]]), 200.0);
        assert_eq!(top(&[[0.2, 6.0, 12.0]]), 12.0);
        assert!(top(&[[0.9, 0.5, 200.0]]) <= 1.0);
    }
}

#[test]
fn only_a_large_module_loses_a_tail_without_gaps() {
    let tail: Vec<_> = (1..30).map(|i| [0.9, f64::from(i), f64::from(i) + 0.5]).collect();
    assert_eq!(extent(&[noise(100), tail.clone()].concat()).outliers(), []);
    let large = extent(&[noise(5000), tail].concat());
    assert_eq!(large.outliers(), [(1, 29.5)]);
    assert!((0.9..1.2).contains(&large.ranges()[1][1]));
}

#[test]
fn extreme_measures_give_finite_boxes() {
    let huge = (-9..10).map(|i| [f64::MAX / 9.0 * f64::from(i), -f64::MAX, f64::MAX]).collect();
    for bars in [vec![], vec![[1.0, 2.0, 2.0]], vec![[0.0, 0.0, f64::INFINITY]], huge] {
        let is_sound = |&[low, high]: &[f64; 2]| low <= high && low.is_finite() && high.is_finite();
        assert!(extent(&bars).ranges().iter().all(is_sound), "{bars:?}");
    }
}
