//! The smallest ball around a simplex, and the smallest sphere through its vertices.
//!
//! Let eᵢ be the vectors from the first vertex to the others. The centre of that sphere is at Σ λᵢeᵢ,
//! where Σⱼ (eᵢ·eⱼ) λⱼ = |eᵢ|²/2.

use dashu_int::IBig;

use super::exact::{differences, dot, integer_determinant, quotient};
use super::sites::{MAX_DELAUNAY_DIMENSION, Sites};

/// The solution of that system for `K` vectors, in floating point.
struct Solution<const K: usize> {
    gram: [[f64; K]; K],
    weights: [f64; K],
    /// The product of the pivots over that of the diagonal: 1 for right angles, 0 for a flat simplex.
    quality: f64,
}

impl<const K: usize> Solution<K> {
    #[inline]
    fn new(sites: &Sites, vertices: &[u32]) -> Self {
        let origin = sites.point(vertices[0]);
        let tips: [&[f64]; K] = std::array::from_fn(|i| sites.point(vertices[i + 1]));
        let mut gram = [[0.0; K]; K];
        for (axis, start) in origin.iter().enumerate() {
            let steps = tips.map(|tip| tip[axis] - start);
            for i in 0..K {
                for j in 0..K {
                    gram[i][j] += steps[i] * steps[j];
                }
            }
        }
        // A Gram matrix is positive semidefinite, so it needs no search for pivots.
        let mut rows = gram;
        let mut weights: [f64; K] = std::array::from_fn(|i| gram[i][i] / 2.0);
        let mut quality = 1.0;
        for i in 0..K {
            quality *= rows[i][i].max(0.0) / gram[i][i];
            let pivot_row = rows[i];
            for below in i + 1..K {
                let factor = rows[below][i] / pivot_row[i];
                for j in i + 1..K {
                    rows[below][j] -= factor * pivot_row[j];
                }
                weights[below] -= factor * weights[i];
            }
        }
        for i in (0..K).rev() {
            for j in i + 1..K {
                weights[i] -= rows[i][j] * weights[j];
            }
            weights[i] /= rows[i][i];
        }
        Self { gram, weights, quality }
    }

    /// The variance of the vertices under the weights. It is the squared radius, and is stationary
    /// there, so an error in the weights hardly shows.
    #[inline]
    fn variance(&self) -> f64 {
        let mut sum = 0.0;
        for i in 0..K {
            let along: f64 = (0..K).map(|j| self.gram[i][j] * self.weights[j]).sum();
            sum += self.weights[i] * (self.gram[i][i] - along);
        }
        sum
    }

    #[inline]
    fn squared_radius_if_centred(&self) -> f64 {
        let is_centred = self.weights.iter().all(|&weight| weight > 0.0)
            && self.weights.iter().sum::<f64>() < 1.0;
        if is_centred { self.variance() } else { 0.0 }
    }

    fn sphere(&self) -> Option<Circumsphere> {
        const MIN_QUALITY: f64 = 1e-5;
        let is_well_shaped = self.quality > MIN_QUALITY && self.variance() > 1e-200;
        is_well_shaped.then(|| Circumsphere::new(self.variance(), &self.weights))
    }
}

/// Calls a method of the [`Solution`] for a simplex, or gives `$otherwise` if it has too many vertices
/// to be affinely independent.
macro_rules! solved {
    ($sites:expr, $vertices:expr, $method:ident, $otherwise:expr) => {
        match $vertices.len() - 1 {
            size if size > $sites.dimension => $otherwise,
            1 => Solution::<1>::new($sites, $vertices).$method(),
            2 => Solution::<2>::new($sites, $vertices).$method(),
            3 => Solution::<3>::new($sites, $vertices).$method(),
            4 => Solution::<4>::new($sites, $vertices).$method(),
            5 => Solution::<5>::new($sites, $vertices).$method(),
            _ => Solution::<MAX_DELAUNAY_DIMENSION>::new($sites, $vertices).$method(),
        }
    };
}

/// The squared radius of the smallest ball around two or more sites, if they are all in its
/// support. Otherwise the ball is that of a facet, and the result is 0.
///
/// The variance under any positive weights is at most that of the ball. So a simplex that is flat, or
/// nearly so, cannot give too much, however wrong its weights are.
#[inline]
pub(super) fn squared_radius_if_new(sites: &Sites, vertices: &[u32]) -> f64 {
    match *vertices {
        // Most balls in the plane are one of these, and need no division.
        [a, b] if sites.dimension == 2 => sites.squared_distance(a, b) / 4.0,
        [a, b, c] if sites.dimension == 2 && is_obtuse([a, b, c].map(|site| sites.array(site))) => {
            0.0
        }
        _ => solved!(sites, vertices, squared_radius_if_centred, 0.0),
    }
}

/// Whether a triangle has an angle that rounding cannot make acute.
#[inline]
fn is_obtuse([a, b, c]: [[f64; 2]; 3]) -> bool {
    let square = |p: [f64; 2], q: [f64; 2]| (p[0] - q[0]).powi(2) + (p[1] - q[1]).powi(2);
    let sides = [square(a, b), square(b, c), square(c, a)];
    let half = 0.500_001 * (sides[0] + sides[1] + sides[2]);
    (sides[0] > half) | (sides[1] > half) | (sides[2] > half)
}

/// The smallest sphere through affinely independent sites.
pub(super) struct Circumsphere {
    /// The square of the radius.
    pub(super) square: f64,
    /// Bit i is set if the centre is beyond the facet opposite vertex i. That vertex is then inside
    /// the smallest sphere of the facet.
    pub(super) beyond: u32,
    /// The factor by which the radius magnifies errors in the sites.
    pub(super) condition: f64,
}

impl Circumsphere {
    fn new(square: f64, weights: &[f64]) -> Self {
        let first = 1.0 - weights.iter().sum::<f64>();
        let mut sphere = Self { square, beyond: 0, condition: 0.0 };
        for (vertex, weight) in [first].iter().chain(weights).enumerate() {
            sphere.beyond |= u32::from(*weight < 0.0) << vertex;
            sphere.condition += weight.abs();
        }
        sphere
    }

    /// Computes the sphere in floating point. `None` if the simplex is too flat for that.
    pub(super) fn if_well_shaped(sites: &Sites, vertices: &[u32]) -> Option<Self> {
        solved!(sites, vertices, sphere, None)
    }

    /// Computes the sphere of a simplex of any shape. An edge between equal points has the radius
    /// 0.
    pub(super) fn of(sites: &Sites, vertices: &[u32]) -> Self {
        Self::if_well_shaped(sites, vertices).unwrap_or_else(|| Self::by_cramer(sites, vertices))
    }

    #[cold]
    fn by_cramer(sites: &Sites, vertices: &[u32]) -> Self {
        let size = vertices.len() - 1;
        let (vectors, exponent) = differences(sites, vertices[0], &vertices[1..]);
        let vector = |i: usize| &vectors[i * sites.dimension..][..sites.dimension];
        let gram: Vec<IBig> =
            (0..size * size).map(|at| dot(vector(at / size), vector(at % size))).collect();
        let denominator = integer_determinant(size, &gram);
        if denominator.is_zero() {
            return Self::new(0.0, &[]);
        }
        let diagonal: Vec<IBig> = gram.iter().step_by(size + 1).cloned().collect();
        let numerator = |row: usize| {
            let mut replaced = gram.clone();
            replaced[row * size..][..size].clone_from_slice(&diagonal);
            integer_determinant(size, &replaced)
        };
        let numerators: Vec<IBig> = (0..size).map(numerator).collect();
        let weights: Vec<f64> = numerators.iter().map(|n| quotient(n, &denominator, -1)).collect();
        Self::new(quotient(&dot(&numerators, &diagonal), &denominator, 2 * exponent - 2), &weights)
    }
}
