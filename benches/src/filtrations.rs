//! The families of filtrations that the benchmarks use.

use std::io::{self, Write};

use rand::prelude::*;
use rand_chacha::ChaCha8Rng;

use crate::Filtration;
use crate::delaunay::{own_radius, triangulate};
use crate::points::{Point, codensity, distance, nearest, noisy_sphere};
use crate::simplicial::{closure, skeleton};

/// A length for an edge, the given values after 0 for a vertex, and nothing new for the rest.
fn rips_values(
    points: &[Point],
    simplex: &[u32],
    of_vertex: impl Fn(usize) -> Vec<f64>,
) -> Vec<f64> {
    match *simplex {
        [v] => [vec![0.0], of_vertex(v as usize)].concat(),
        [a, b] => vec![distance(&points[a as usize], &points[b as usize])],
        _ => Vec::new(),
    }
}

/// The corners of the staircase on which step `k` has the height max(`values[0]`, `values[k + 1]`).
fn staircase(values: &[f64], steps: usize) -> impl Iterator<Item = (f64, usize)> {
    let height = move |k: usize| values[0].max(values[k + 1]);
    (0..steps)
        .filter(move |&k| k + 1 == steps || height(k) < height(k + 1))
        .map(move |k| (height(k), k))
}

/// The Rips complex of a noisy sphere, for the homology in `degree`. The
/// parameters are the scale, the codensity and then up to two coordinates.
pub fn function_rips(count: usize, degree: usize, parameters: usize) -> Filtration {
    let points = noisy_sphere(count, (degree + 1).min(3));
    let codensity = codensity(&points);
    let functions =
        |v: usize| [codensity[v], points[v][0], points[v][1]][..parameters - 1].to_vec();
    Filtration::new(
        parameters,
        &skeleton(count, degree + 1),
        |s| rips_values(&points, s, functions),
        <[f64]>::to_vec,
    )
}

/// The degree-Rips complex of a noisy circle, up to triangles. The parameters are minus the degree,
/// the scale and, if there are three, the codensity.
pub fn degree_rips(count: usize, parameters: usize) -> Filtration {
    let points = noisy_sphere(count, 2);
    let nearest = nearest(&points, count);
    let codensity = codensity(&points);
    let of_vertex = |v: usize| [&nearest[v][..], &[codensity[v]]].concat();
    let grades = |values: &[f64]| {
        let grade = |(scale, k): (f64, usize)| {
            [-(k as f64), scale, values[count + 1]].into_iter().take(parameters)
        };
        staircase(values, count).flat_map(grade).collect()
    };
    Filtration::new(parameters, &skeleton(count, 2), |s| rips_values(&points, s, of_vertex), grades)
}

fn cech_values(
    points: &[Point],
    simplex: &[u32],
    of_vertex: impl Fn(usize) -> Vec<f64>,
) -> Vec<f64> {
    let corners: Vec<_> = simplex.iter().map(|&v| points[v as usize]).collect();
    let mut values = vec![own_radius(&corners)];
    values.extend(if let [v] = *simplex { of_vertex(v as usize) } else { Vec::new() });
    values
}

/// The incremental Delaunay complex of a noisy sphere in order of codensity, filtered by the radius
/// of the smallest enclosing ball and by the codensity.
pub fn function_delaunay(count: usize) -> Filtration {
    let points = noisy_sphere(count, 3);
    let mut sorted: Vec<_> = codensity(&points).into_iter().zip(points).collect();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (codensity, points): (Vec<_>, Vec<_>) = sorted.into_iter().unzip();
    let simplices = closure(triangulate(&points).1);
    Filtration::new(
        2,
        &simplices,
        |s| cech_values(&points, s, |v| vec![codensity[v]]),
        <[f64]>::to_vec,
    )
}

/// The Delaunay complex of a noisy sphere, where a simplex is present at (r, −k) if its smallest
/// enclosing ball has radius at most r and each vertex has k points within r, for twenty values of k.
pub fn core_delaunay(count: usize) -> Filtration {
    let points = noisy_sphere(count, 3);
    let nearest = nearest(&points, 191);
    let cores = |v: usize| nearest[v].iter().step_by(10).copied().collect();
    let grades = |values: &[f64]| {
        staircase(values, values.len() - 1).flat_map(|(r, k)| [r, -1.0 - 10.0 * k as f64]).collect()
    };
    Filtration::new(2, &closure(triangulate(&points).0), |s| cech_values(&points, s, cores), grades)
}

/// Sublevel sets of all channels of an 8-bit image on a triangulated grid. The image is noise at
/// every scale, with channels that are correlated as those of a photograph are.
pub fn image(height: usize, width: usize, channels: usize) -> Filtration {
    let mut rng = ChaCha8Rng::seed_from_u64(height as u64);
    let mut layer = || {
        let mut values = vec![0.0; height * width];
        for octave in 0..8 {
            let step = 1 << octave;
            let across = (width >> octave) + 2;
            let knots: Vec<f64> =
                (0..((height >> octave) + 2) * across).map(|_| rng.random::<f64>() - 0.5).collect();
            for (pixel, value) in values.iter_mut().enumerate() {
                let (y, x) = (pixel / width, pixel % width);
                let blend =
                    |a: f64, b: f64, at: usize| a + (b - a) * (at % step) as f64 / step as f64;
                let row = |y: usize| {
                    blend(knots[y * across + x / step], knots[y * across + x / step + 1], x)
                };
                *value += blend(row(y / step), row(y / step + 1), y) * 22.0 * 1.3f64.powi(octave);
            }
        }
        values
    };
    let light = layer();
    let colours = (0..channels).map(|_| layer()).collect::<Vec<_>>();
    let pixel = |v: usize| {
        colours.iter().map(|c| (128.0 + light[v] + 0.3 * c[v]).round().clamp(0.0, 255.0)).collect()
    };
    let corners = (0..height - 1).flat_map(|y| (0..width - 1).map(move |x| (y * width + x) as u32));
    let w = width as u32;
    let triangles = corners.flat_map(|v| [vec![v, v + 1, v + w + 1], vec![v, v + w, v + w + 1]]);
    let own = |simplex: &[u32]| if let [v] = *simplex { pixel(v as usize) } else { Vec::new() };
    Filtration::new(channels, &closure(triangles.collect()), own, <[f64]>::to_vec)
}

/// Writes the distances of a noisy circle as RIVET's `metric`, or with its codensity as `metric_fn`.
pub fn write_metric(count: usize, has_function: bool, out: impl Write) -> io::Result<()> {
    let points = noisy_sphere(count, 2);
    let mut out = io::BufWriter::new(out);
    writeln!(out, "--datatype {}", if has_function { "metric_fn" } else { "metric" })?;
    let distances = (1..count)
        .map(|a| points[a..].iter().map(|b| distance(&points[a - 1], b)).collect::<Vec<_>>());
    for row in has_function.then(|| codensity(&points)).into_iter().chain(distances) {
        writeln!(
            out,
            "{}",
            row.iter().map(|value| format!("{value:.6}")).collect::<Vec<_>>().join(" ")
        )?;
    }
    out.flush()
}

/// Points near a circle, with outliers, as CSV.
pub fn write_circle(count: usize, out: impl Write) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    noisy_sphere(count, 2).iter().try_for_each(|[x, y, _]| writeln!(out, "{x},{y}"))?;
    out.flush()
}
