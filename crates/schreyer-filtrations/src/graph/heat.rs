//! The heat kernel signature, with no eigenvectors.
//!
//! The normalised Laplacian is L = I − N, where N = D^(−1/2) A D^(−1/2) has its spectrum in [−1, 1].
//! The signature at v is the diagonal entry of exp(−tL), and exp(−tL) = Σ cₖ Tₖ(N) for the Chebyshev
//! polynomials Tₖ. The vectors xₖ = Tₖ(N)·v follow from a recurrence, and each gives two entries,
//! because T₂ₖ = 2Tₖ² − 1 and T₂ₖ₊₁ = 2TₖTₖ₊₁ − T₁. So a vertex costs a small multiple of √t products
//! with a sparse matrix, and the memory is linear.

use std::ops::Range;

use schreyer_control::Control;

use super::adjacency::Graph;
use crate::lengths::Estimate;
use crate::{Error, blocks};

/// The vertices that share one pass over the graph.
const LANES: usize = 8;
const MAX_TIME: f64 = 1e6;
/// A coefficient below this changes no signature, since no Tₖ(N) has an entry above 1.
const NEGLIGIBLE: f64 = 1e-18;

type Lanes = [f64; LANES];

pub(super) fn heat_kernel_signature(
    graph: &Graph,
    time: f64,
    control: &Control,
) -> Result<Vec<Estimate>, Error> {
    if !(time > 0.0 && time <= MAX_TIME) {
        return Err(Error::Invalid("the time of hks must be positive, and at most 10^6"));
    }
    let coefficients = chebyshev_coefficients(time);
    let inverse_degrees: Vec<f64> =
        graph.vertices().map(|vertex| 1.0 / graph.degree(vertex).max(1) as f64).collect();
    let phase = control.phase("heat kernel", Some(graph.vertex_count()));
    let found = blocks::map(graph.vertex_count(), 8 * LANES, &|block| {
        let mut values = Vec::with_capacity(block.len());
        for start in block.clone().step_by(LANES) {
            let sources = start..block.end.min(start + LANES);
            phase.advance(sources.len())?;
            let lanes = diagonal(graph, &inverse_degrees, &coefficients, sources.clone(), control)?;
            values.extend_from_slice(&lanes[..sources.len()]);
        }
        Ok(values)
    })?;
    let error = coefficients.len() as f64 * f64::EPSILON;
    // The Laplacian is zero at an isolated vertex, which keeps all its heat.
    let estimate = |(vertex, value): (u32, f64)| Estimate {
        value: if graph.degree(vertex) == 0 { 1.0 } else { value },
        error,
    };
    Ok(graph.vertices().zip(found.into_iter().flatten()).map(estimate).collect())
}

/// The cₖ, in pairs: e^(−t)·I₀(t) and then 2e^(−t)·Iₖ(t), for the modified Bessel functions Iₖ.
fn chebyshev_coefficients(time: f64) -> Vec<[f64; 2]> {
    // Each ratio Iₖ / Iₖ₋₁ follows from the next one, and that direction is stable.
    let count = (12.0 * time.sqrt()) as usize + 24;
    let mut coefficients = vec![0.0; count + 1];
    for k in (1..count).rev() {
        coefficients[k] = time / (2.0 * k as f64 + time * coefficients[k + 1]);
    }
    coefficients[0] = 2.0;
    (1..count).for_each(|k| coefficients[k] *= coefficients[k - 1]);
    coefficients[0] = 1.0;
    // The series is 1 at N = 1.
    let total: f64 = coefficients.iter().sum();
    let pairs = coefficients.as_chunks().0.iter().map(|pair| pair.map(|c| c / total));
    pairs.take_while(|&[even, _]| even > NEGLIGIBLE).collect()
}

/// The diagonal entries at some consecutive vertices.
///
/// It works with the random walk P = D⁻¹A, which is similar to N and needs no square roots. P is
/// symmetric for the inner product that weighs each vertex by its degree.
fn diagonal(
    graph: &Graph,
    inverse_degrees: &[f64],
    coefficients: &[[f64; 2]],
    sources: Range<usize>,
    control: &Control,
) -> Result<Lanes, Error> {
    let mut current = vec![[0.0; LANES]; graph.vertex_count()];
    let mut other = current.clone();
    sources.clone().enumerate().for_each(|(lane, source)| current[source][lane] = 1.0);
    let mut entries = [0.0; LANES];
    for (k, &[even, odd]) in coefficients.iter().enumerate() {
        control.check()?;
        // `current` is xₖ, and `other` goes from xₖ₋₁ to xₖ₊₁.
        let factor = if k == 0 { 1.0 } else { 2.0 };
        let mut products = [0.0; LANES];
        for (vertex, (next, own)) in graph.vertices().zip(other.iter_mut().zip(&current)) {
            let mut sum = [0.0; LANES];
            for &neighbour in graph.neighbours(vertex) {
                sum.iter_mut().zip(&current[neighbour as usize]).for_each(|(sum, x)| *sum += x);
            }
            let step = factor * inverse_degrees[vertex as usize];
            let degree = graph.degree(vertex) as f64;
            let (of_square, of_product) = (even * degree, odd * degree);
            for lane in 0..LANES {
                next[lane] = step * sum[lane] - next[lane];
                products[lane] += own[lane] * (of_square * own[lane] + of_product * next[lane]);
            }
        }
        // T₀ has 1 on its diagonal. T₁ has 0, since there are no loops.
        for (lane, source) in sources.clone().enumerate() {
            entries[lane] += 2.0 * products[lane] * inverse_degrees[source] - even;
        }
        std::mem::swap(&mut current, &mut other);
    }
    Ok(entries)
}
