//! Point clouds, and functions on them.

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

pub(crate) type Point = [f64; 3];

pub(crate) fn distance(a: &Point, b: &Point) -> f64 {
    (0..3).map(|i| (a[i] - b[i]).powi(2)).sum::<f64>().sqrt()
}

/// Points near the unit sphere of a plane or of space, a fifth of them uniform noise.
pub(crate) fn noisy_sphere(count: usize, dimension: usize) -> Vec<Point> {
    let mut rng = ChaCha8Rng::seed_from_u64((count * dimension) as u64);
    // A sum of twelve uniform numbers is close to normal.
    let mut draw = |terms: usize| -> Point {
        let mut sum = || (0..terms).map(|_| rng.random::<f64>() - 0.5).sum();
        std::array::from_fn(|axis| if axis < dimension { sum() } else { 0.0 })
    };
    let point = |i: usize| {
        if i.is_multiple_of(5) {
            return draw(1).map(|c| 2.6 * c);
        }
        let direction = draw(12);
        let noise = draw(12);
        let length = distance(&direction, &[0.0; 3]);
        std::array::from_fn(|axis| direction[axis] / length + 0.1 * noise[axis])
    };
    (0..count).map(point).collect()
}

/// For each point, the distances to its `count` nearest points, itself first.
pub(crate) fn nearest(points: &[Point], count: usize) -> Vec<Vec<f64>> {
    let of = |point: &Point| {
        let mut distances: Vec<_> = points.iter().map(|other| distance(point, other)).collect();
        let last = count.min(points.len()) - 1;
        distances.select_nth_unstable_by(last, f64::total_cmp);
        distances[..=last].sort_by(f64::total_cmp);
        distances[..=last].to_vec()
    };
    points.iter().map(of).collect()
}

/// The mean distance of each point to its ten nearest.
pub(crate) fn codensity(points: &[Point]) -> Vec<f64> {
    nearest(points, 10).iter().map(|near| near.iter().sum::<f64>() / near.len() as f64).collect()
}
