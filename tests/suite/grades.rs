//! Sorting grades and keeping antichains, against the plain definitions.

use proptest::prelude::*;
use schreyer::poly::fine::grade::is_below;
use schreyer::poly::fine::{Grades, Upsets};
use schreyer_tests::random::Random;
use schreyer_tests::{cases, koszul};

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn counting_sorts_as_comparing_does(seed: u64, n in 1..=3usize, bits in 0..31, count in 0..6000usize) {
        let mut random = Random::on_grid(seed, n, 1 << bits);
        // Skewed, so that some buckets are large.
        let skewed = |i: usize| random.grade().into_iter().map(move |c| (c >> (i % 2 * bits as usize / 2)) - 5);
        let grades = Grades::from_coordinates(n, (0..count).flat_map(skewed).collect()).unwrap();
        let axes: Vec<_> = (0..n).map(|axis| (axis + seed as usize % 3) % n).collect();
        let mut expected: Vec<u32> = (0..count as u32).collect();
        expected.sort_by_key(|&i| axes.iter().map(|&a| grades.get(i as usize)[a]).collect::<Vec<_>>());
        prop_assert_eq!(grades.order_by(&axes), expected);
    }

    #[test]
    fn upsets_hold_what_their_generators_do(seed: u64, n in 1..=4usize) {
        let mut random = Random::new(seed, n);
        let runs: Vec<Vec<_>> = (0..8).map(|i| (0..(i + 1) % 5).map(|_| random.grade()).collect()).collect();
        let mut upsets = Upsets::new(n);
        runs.iter().for_each(|run| upsets.push(&run.concat()).unwrap());
        let all = Grades::from_coordinates(n, runs.concat().concat()).unwrap();
        let starts = (0..=runs.len()).map(|i| runs[..i].iter().map(Vec::len).sum()).collect();
        prop_assert_eq!(&Upsets::from_runs(all, starts).unwrap(), &upsets);

        let grid = koszul::grid(&random.ends());
        for (upset, run) in upsets.iter().zip(&runs) {
            prop_assert!(grid.iter().all(|g| upset.contains(g) == run.iter().any(|c| is_below(c, g))));
            prop_assert!(upset.corners().all(|a| upset.corners().filter(|b| is_below(b, a)).count() == 1));
            for other in upsets.iter() {
                prop_assert_eq!(upset.is_subset(other), run.iter().all(|grade| other.contains(grade)));
            }
        }
    }
}
