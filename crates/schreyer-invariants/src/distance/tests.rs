//! The search by summands and cells, against the search over boxes.

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use schreyer_control::Control;
use schreyer_persistence::{FilteredComplex, Module};
use schreyer_rings::Fp;

use super::enclosure::PreparedModule;
use super::region::Region;
use super::search::Search;
use super::summands::{Frame, upper_bound};
use super::tolerance::{Goal, Tolerance};

/// H₀ of a random graph, some of whose vertices also die. The same seed gives the same graph, and `noise` moves
/// its grades, which lie between 0 and 12.
fn module(seed: u64, parameters: usize, noise: f64) -> Module<Fp> {
    const VERTICES: usize = 6;
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let grade = |random: &mut ChaCha8Rng, above: &[&Vec<f64>]| -> Vec<f64> {
        let coordinate = |axis: usize| {
            let own = f64::from(random.random_range(0..4 + 3 * above.len() as u8))
                + noise * random.random::<f64>();
            above.iter().map(|lower| lower[axis]).fold(own, f64::max)
        };
        (0..parameters).map(coordinate).collect()
    };
    let mut builder = FilteredComplex::builder(&Fp::new(3).unwrap(), parameters).unwrap();
    let vertices: Vec<Vec<f64>> = (0..VERTICES).map(|_| grade(&mut random, &[])).collect();
    vertices.iter().for_each(|own| builder.push(0, own, []).unwrap());
    for edge in 0..2 * VERTICES {
        let ends = [edge % VERTICES, random.random_range(0..VERTICES)];
        let boundary = [(ends[0] as u32, 1), (ends[1] as u32, 2)];
        let count = if ends[0] == ends[1] { 1 } else { 2 };
        let own = grade(&mut random, &ends.map(|end| &vertices[end]));
        builder.push(1, &own, boundary.into_iter().take(count)).unwrap();
    }
    Module::of_homology(&builder.build().unwrap(), 0, &Control::new()).unwrap()
}

#[test]
fn the_bounds_by_summands_and_by_boxes_overlap() {
    let control = Control::new();
    for seed in 0..60 {
        let parameters = if seed % 6 == 5 { 3 } else { 2 };
        let noises = [[0.0, 1.0], [0.4, 0.9], [0.0, 2.0], [0.7, 0.7]][seed as usize % 4];
        let modules = noises.map(|noise| module(seed, parameters, noise));
        let (origin, extents) = (vec![0.0; parameters], vec![12.0; parameters]);
        // With three parameters a group is searched by boxes too, which takes far longer.
        let goal =
            Goal::new(Tolerance::new(Some(1e-6), (parameters == 3).then_some(2.0)), &extents);
        let mut best: f64 = 0.0;
        let mut raise = |distance: f64, _: &Region| {
            best = best.max(distance);
            best
        };
        let frame = Frame { origin: &origin, extents: &extents };
        let start = Region::whole(0, &extents);
        let upper =
            upper_bound(modules.each_ref(), frame, &goal, &mut raise, start, &control).unwrap();
        assert!(upper <= goal.at(best), "{seed}");

        let prepared = modules
            .each_ref()
            .map(|one| PreparedModule::new(one.presentation(), one.grid(), &origin));
        let mut boxes = Search::new(&prepared, &extents, Goal::new(0.02.into(), &extents));
        while boxes.step(None, &control).unwrap() && boxes.visited < 3000 {}
        let found = boxes.found();
        assert!(found.distance <= upper + 1e-12 && best <= found.upper + 1e-12, "{seed}");
    }
}
