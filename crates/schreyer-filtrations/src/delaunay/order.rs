//! The order in which points are inserted, and where the search for each begins.

use super::sites::Sites;
use crate::kdtree::KdTree;

/// The points, numbered in the order of their insertion.
pub(super) struct Insertion {
    /// For each number, the index of the point in the input.
    pub(super) points: Vec<u32>,
    /// For each number, the point's position along a space-filling curve.
    pub(super) curve_positions: Vec<u32>,
    /// For each number, a nearby earlier point, at which point location starts. The first point has
    /// itself.
    pub(super) hints: Vec<u32>,
}

impl Insertion {
    /// Orders the points by ascending `ranks`, if there are any. Ties are in a biased randomized
    /// insertion order (Amenta, Choi and Rote): they come in rounds, each a sample about as large
    /// as all earlier rounds together, and follow the curve within a round. That keeps cavities
    /// small whatever the order of the input.
    pub(super) fn new(tree: &KdTree<'_>, ranks: Option<&[i32]>) -> Self {
        let key = |(position, &point): (usize, &u32)| {
            let rank = ranks.map_or(0, |ranks| ranks[point as usize]) as u128;
            let round = u64::BITS - hash(position as u64).trailing_zeros();
            rank << 64 | u128::from(round) << 32 | position as u128
        };
        let mut keys: Vec<u128> = tree.order().iter().enumerate().map(key).collect();
        keys.sort_unstable();
        let curve_positions: Vec<u32> = keys.into_iter().map(|key| key as u32).collect();
        let points =
            curve_positions.iter().map(|&position| tree.order()[position as usize]).collect();
        let hints = hints(tree, &curve_positions);
        Self { points, curve_positions, hints }
    }

    /// The index in the input of the point at a site.
    pub(super) fn point(&self, site: u32, sites: &Sites) -> u32 {
        self.points[(site - sites.first_point()) as usize]
    }

    /// The sites in the order of the input.
    pub(super) fn by_input(&self, sites: &Sites) -> Vec<u32> {
        inverse(&self.points, sites.first_point())
    }

    /// The sites in the order of the curve.
    pub(super) fn along_the_curve(&self, sites: &Sites) -> Vec<u32> {
        inverse(&self.curve_positions, sites.first_point())
    }
}

/// The inverse of a permutation, with positions counted from `first`.
fn inverse(permutation: &[u32], first: u32) -> Vec<u32> {
    let mut positions = vec![0; permutation.len()];
    (first..).zip(permutation).for_each(|(position, &i)| positions[i as usize] = position);
    positions
}

/// A fixed function whose values look random.
fn hash(number: u64) -> u64 {
    let mixed = (number + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 32
}

/// For each point, the nearer of the first earlier points in the two directions along the curve.
fn hints(tree: &KdTree<'_>, curve_positions: &[u32]) -> Vec<u32> {
    let times = inverse(curve_positions, 0);
    let mut best: Vec<(f64, u32)> = times.iter().map(|&time| (f64::INFINITY, time)).collect();
    let mut keep_if_nearer = |position: usize, earlier: usize| {
        let square = tree.squared_distance(position, earlier);
        if square < best[position].0 {
            best[position] = (square, times[earlier]);
        }
    };
    // The positions so far that are not followed on the curve by an earlier point. Their insertion
    // times ascend.
    let mut stack: Vec<usize> = Vec::new();
    for position in 0..curve_positions.len() {
        while let Some(later) = stack.pop_if(|top| times[*top] > times[position]) {
            keep_if_nearer(later, position);
        }
        if let Some(&earlier) = stack.last() {
            keep_if_nearer(position, earlier);
        }
        stack.push(position);
    }
    curve_positions.iter().map(|&position| best[position as usize].1).collect()
}
