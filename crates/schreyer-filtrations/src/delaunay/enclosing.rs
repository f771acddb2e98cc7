//! Grading simplices by the functions and by the radius of the smallest enclosing ball.

use schreyer_control::Control;

use super::balls::squared_radius_if_new;
use super::radii::{ABSENT, Radius};
use super::sites::Sites;
use super::skeleton::Skeleton;
use crate::{Error, blocks};

const BLOCK: usize = 1 << 13;
/// The rank of a simplex that has the ball of a facet, until it is known.
const INHERITED: i32 = 0;

/// The smallest ball around a simplex: its squared radius, and whether it is larger than the balls
/// of all facets. The sign bit stores that flag, so that a ball takes eight bytes.
#[derive(Clone, Copy)]
struct Ball(f64);

impl Ball {
    /// A ball that is larger than the balls of all facets. `square` must be positive.
    #[inline]
    fn new(square: f64) -> Self {
        Self(-square)
    }

    /// The ball of a facet, or of a vertex.
    #[inline]
    fn inherited(square: f64) -> Self {
        Self(square)
    }

    #[inline]
    fn is_new(self) -> bool {
        self.0 < 0.0
    }

    #[inline]
    fn square(self) -> f64 {
        self.0.abs()
    }
}

/// The smallest balls around the simplices of a skeleton, up to a dimension.
pub(super) struct Balls {
    /// The ball of each simplex of that dimension.
    top_balls: Vec<Ball>,
    /// The number of the first simplex of each dimension, and then the total. Simplices are numbered
    /// consecutively across dimensions.
    starts: Vec<usize>,
    ranks: Vec<i32>,
}

impl Balls {
    /// Computes the balls. Also returns the radius 0, and the radius of each [new](Ball::new) ball.
    pub(super) fn new(
        sites: &Sites,
        skeleton: &Skeleton,
        top: usize,
        control: &Control,
    ) -> Result<(Self, Vec<Radius>), Error> {
        let mut starts = vec![0];
        for level in &skeleton.levels[..=top] {
            starts.push(starts[starts.len() - 1] + level.len());
        }
        let phase = control.phase("radii", Some(starts[top + 1] - starts[1]));
        let mut facet_balls = vec![Ball::inherited(0.0); sites.len()];
        facet_balls[..sites.first_point() as usize].fill(Ball::inherited(f64::INFINITY));
        let mut radii = vec![Radius::new(0.0, 0.0, 0.0, sites.first_point() as usize)];
        for (level, &start) in skeleton.levels[..=top].iter().zip(&starts).skip(1) {
            let mut balls = vec![Ball::inherited(0.0); level.len()];
            blocks::fill(&mut balls, 1, BLOCK, &|block, balls| {
                for (simplex, ball) in block.clone().zip(balls) {
                    let facets = level.facets(simplex).iter();
                    let inherited =
                        facets.fold(0.0, |max, &i| facet_balls[i as usize].square().max(max));
                    let square = squared_radius_if_new(sites, level.vertices(simplex));
                    *ball = if square > inherited {
                        Ball::new(square)
                    } else {
                        Ball::inherited(inherited)
                    };
                }
                Ok(phase.advance(block.len())?)
            })?;
            for (simplex, ball) in balls.iter().enumerate().filter(|(_, ball)| ball.is_new()) {
                let error = sites.error(level.vertices(simplex));
                let radius = ball.square().sqrt() / sites.scale;
                radii.push(Radius::new(radius, error, 8.0, start + simplex));
            }
            facet_balls = balls;
        }
        let mut ranks = vec![INHERITED; starts[top + 1]];
        ranks[..sites.first_point() as usize].fill(ABSENT);
        Ok((Self { top_balls: facet_balls, starts, ranks }, radii))
    }

    /// Sets the rank of a listed radius.
    pub(super) fn assign(&mut self, owner: u32, rank: i32) {
        self.ranks[owner as usize] = rank;
    }

    /// After all have been assigned, gives each other simplex the highest rank of a facet.
    pub(super) fn inherit(&mut self, skeleton: &Skeleton) -> Result<(), Error> {
        for dimension in 1..=self.top() {
            let level = &skeleton.levels[dimension];
            let (lower, upper) = self.ranks.split_at_mut(self.starts[dimension]);
            let lower = &lower[self.starts[dimension - 1]..];
            blocks::fill(&mut upper[..level.len()], 1, BLOCK, &|block, ranks| {
                for (simplex, rank) in block.zip(ranks) {
                    let facets = level.facets(simplex).iter();
                    *rank = facets.fold(*rank, |max, &facet| max.max(lower[facet as usize]));
                }
                Ok(())
            })?;
        }
        Ok(())
    }

    pub(super) fn top(&self) -> usize {
        self.starts.len() - 2
    }

    #[inline]
    pub(super) fn ranks(&self, dimension: usize) -> &[i32] {
        &self.ranks[self.starts[dimension]..self.starts[dimension + 1]]
    }

    /// Makes each simplex of the top dimension absent that is the last facet to share its grade with
    /// a simplex one dimension higher. Its boundary is a sum of those of earlier simplices, so the
    /// homology below the top dimension stays the same, over any ring.
    pub(super) fn drop_redundant(
        &mut self,
        sites: &Sites,
        skeleton: &Skeleton,
        functions: &[Vec<i32>],
        control: &Control,
    ) -> Result<(), Error> {
        let top = self.top();
        let Some(level) = skeleton.levels.get(top + 1) else { return Ok(()) };
        let redundant_facet = |simplex: usize| {
            let vertices = level.vertices(simplex);
            let facets = level.facets(simplex);
            let square = |i: usize| self.top_balls[facets[i] as usize].square();
            let greatest = (0..facets.len()).fold(0.0, |max, i| square(i).max(max));
            let mut needed = 0;
            for function in functions {
                needed |= sole_maximum(vertices, function);
            }
            let shares_grade = |&i: &usize| square(i) == greatest && needed >> i & 1 == 0;
            let last = (0..facets.len()).filter(shares_grade).map(|i| facets[i]).max()?;
            (squared_radius_if_new(sites, vertices) <= greatest).then_some(last)
        };
        let redundant = blocks::map(level.len(), BLOCK, &|block| {
            control.check()?;
            Ok(block.filter_map(redundant_facet).collect::<Vec<u32>>())
        })?;
        for &simplex in redundant.iter().flatten() {
            self.ranks[self.starts[top] + simplex as usize] = ABSENT;
        }
        Ok(())
    }
}

/// A mask with the bit of the vertex at which `function` is greatest, or 0 if there is a tie.
#[inline]
fn sole_maximum(vertices: &[u32], function: &[i32]) -> u32 {
    let values = vertices.iter().map(|&vertex| function[vertex as usize]);
    let greatest = values.clone().fold(i32::MIN, i32::max);
    let mask = values.enumerate().map(|(i, value)| u32::from(value == greatest) << i);
    let mask: u32 = mask.sum();
    if mask.is_power_of_two() { mask } else { 0 }
}
