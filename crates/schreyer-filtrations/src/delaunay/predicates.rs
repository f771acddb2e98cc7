//! Exact signs of orientations, and of the position of a point against a sphere.
//!
//! Each determinant is first computed in floating point. If the result is within its rounding error
//! of zero, it is computed again in exact integers.

use std::cmp::Ordering;

use dashu_int::IBig;

use super::exact::{determinant, differences, dot, integer_determinant};
use super::sites::{MAX_DELAUNAY_DIMENSION, Sites};

const MAX_ROWS: usize = MAX_DELAUNAY_DIMENSION + 1;

/// The orientation of a positively oriented simplex after `site` has replaced the vertex at `index`.
/// That is the sign of its barycentric coordinate there.
#[inline]
pub(super) fn side(sites: &Sites, simplex: &[u32], index: usize, site: u32) -> Ordering {
    let mut others = [0; MAX_DELAUNAY_DIMENSION];
    let others = &mut others[..simplex.len() - 1];
    for (at, other) in others.iter_mut().enumerate() {
        *other = simplex[at + usize::from(at >= index)];
    }
    let (value, size) = match *others {
        [a, b] => {
            let ([a, b], norms) = vectors::<2, 2>(sites, [a, b], site);
            (a[0] * b[1] - a[1] * b[0], 2.0 * norms[0] * norms[1])
        }
        [a, b, c] => {
            let ([a, b, c], norms) = vectors::<3, 3>(sites, [a, b, c], site);
            (volume(a, b, c), 6.0 * norms[0] * norms[1] * norms[2])
        }
        _ => float_determinant(sites, others, site),
    };
    let sign = certain_sign(sites, value, size).unwrap_or_else(|| exact_sign(sites, others, site));
    if index.is_multiple_of(2) { sign } else { sign.reverse() }
}

/// `Greater` if `site` is inside the sphere around a positively oriented simplex, and `Equal` on it.
#[inline]
pub(super) fn in_sphere(sites: &Sites, simplex: &[u32], site: u32) -> Ordering {
    let (value, size) = match *simplex {
        [a, b, c] => {
            let ([a, b, c], norms) = vectors::<2, 3>(sites, [a, b, c], site);
            let lift = |[x, y]: [f64; 2]| [x, y, x * x + y * y];
            (volume(lift(a), lift(b), lift(c)), 12.0 * product_with_greatest(&norms))
        }
        [a, b, c, d] => {
            let ([a, b, c, d], norms) = vectors::<3, 4>(sites, [a, b, c, d], site);
            let lift = |[x, y, z]: [f64; 3]| x * x + y * y + z * z;
            let value = (lift(d) * volume(a, b, c) - lift(c) * volume(a, b, d))
                + (lift(b) * volume(a, c, d) - lift(a) * volume(b, c, d));
            (value, 72.0 * product_with_greatest(&norms))
        }
        _ => float_determinant(sites, simplex, site),
    };
    let sign = certain_sign(sites, value, size).unwrap_or_else(|| exact_sign(sites, simplex, site));
    if simplex.len() % 2 == 1 { sign } else { sign.reverse() }
}

/// Whether `site` is inside the sphere after a symbolic perturbation: each site is lifted above the
/// paraboloid, by infinitely more than those before it. So the last site is outside if it is on it.
pub(super) fn conflicts(sites: &Sites, simplex: &[u32], site: u32) -> bool {
    let mut sign = in_sphere(sites, simplex, site);
    let mut bound = u32::MAX;
    while sign.is_eq() {
        let later = (0..simplex.len()).filter(|&index| (site..bound).contains(&simplex[index]));
        let Some(index) = later.max_by_key(|&index| simplex[index]) else { return false };
        // Lifting a vertex raises the plane of the simplex on the side where that vertex is.
        sign = side(sites, simplex, index, site);
        bound = simplex[index];
    }
    sign.is_gt()
}

/// The vectors from `origin` to the `tips`, and the greatest coordinate of each in size.
#[inline(always)]
fn vectors<const D: usize, const N: usize>(
    sites: &Sites,
    tips: [u32; N],
    origin: u32,
) -> ([[f64; D]; N], [f64; N]) {
    let origin = sites.array::<D>(origin);
    let mut vectors = [[0.0; D]; N];
    let mut norms = [0.0; N];
    for row in 0..N {
        let tip = sites.array::<D>(tips[row]);
        for axis in 0..D {
            vectors[row][axis] = tip[axis] - origin[axis];
            norms[row] = fast_max(norms[row], vectors[row][axis].abs());
        }
    }
    (vectors, norms)
}

/// Like `f64::max`, but faster because it does not handle NaN.
#[inline(always)]
fn fast_max(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
fn product_with_greatest(norms: &[f64]) -> f64 {
    norms.iter().product::<f64>() * norms.iter().copied().fold(0.0, fast_max)
}

#[inline(always)]
fn volume(a: [f64; 3], b: [f64; 3], c: [f64; 3]) -> f64 {
    a[2] * (b[0] * c[1] - b[1] * c[0]) - b[2] * (a[0] * c[1] - a[1] * c[0])
        + c[2] * (a[0] * b[1] - a[1] * b[0])
}

/// The floating-point determinant of the vectors from `origin` to the `tips`, with their squared
/// lengths as a last column if the matrix is one column short. Also returns a bound on the sum of
/// the absolute values of its terms.
fn float_determinant(sites: &Sites, tips: &[u32], origin: u32) -> (f64, f64) {
    let size = tips.len();
    let is_lifted = size > sites.dimension;
    let mut entries = [0.0; MAX_ROWS * MAX_ROWS];
    let mut norms = [0.0; MAX_ROWS];
    for (row, &tip) in tips.iter().enumerate() {
        for (axis, (x, y)) in sites.point(tip).iter().zip(sites.point(origin)).enumerate() {
            entries[row * size + axis] = x - y;
            norms[row] = fast_max(norms[row], (x - y).abs());
        }
        if is_lifted {
            entries[row * size + size - 1] = sites.squared_distance(tip, origin);
        }
    }
    let norms = &norms[..size];
    let term = if is_lifted {
        sites.dimension as f64 * product_with_greatest(norms)
    } else {
        norms.iter().product()
    };
    let terms = (1..=size).product::<usize>() as f64;
    (determinant::<f64>(size, &entries, &mut [0.0; 1 << MAX_ROWS]), terms * term)
}

/// The sign of a determinant whose terms add up to at most `size`, unless rounding may have changed it.
#[inline(always)]
fn certain_sign(sites: &Sites, value: f64, size: f64) -> Option<Ordering> {
    // With seven rows, a term goes through fewer than 64 roundings of half this epsilon each.
    const RELATIVE_ERROR: f64 = 32.0 * f64::EPSILON;
    const UNDERFLOW: f64 = 1e-200;
    const EXACT_BELOW: f64 = (1u64 << 52) as f64;
    let is_certain =
        value.abs() > RELATIVE_ERROR * size + UNDERFLOW || sites.are_integers && size < EXACT_BELOW;
    if is_certain { value.partial_cmp(&0.0) } else { None }
}

/// The exact sign of the determinant of [`float_determinant`].
#[cold]
fn exact_sign(sites: &Sites, tips: &[u32], origin: u32) -> Ordering {
    let (mut entries, _) = differences(sites, origin, tips);
    if tips.len() > sites.dimension {
        let lifted = |row: &[IBig]| [row, &[dot(row, row)]].concat();
        entries = entries.chunks(sites.dimension).flat_map(lifted).collect();
    }
    integer_determinant(tips.len(), &entries).cmp(&IBig::ZERO)
}
