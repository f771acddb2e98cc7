//! Delaunay triangulations of points in general position in space, by Bowyer and Watson's method.

use std::collections::BTreeSet;

use crate::points::{Point, distance};

fn dot(a: &Point, b: &Point) -> f64 {
    (0..3).map(|i| a[i] * b[i]).sum()
}

/// The centre of the smallest sphere through up to four points, and its barycentric coordinates.
fn circumcentre(points: &[Point]) -> (Point, Vec<f64>) {
    let edges: Vec<Point> =
        points[1..].iter().map(|p| std::array::from_fn(|i| p[i] - points[0][i])).collect();
    let row = |a: &Point| edges.iter().map(|b| dot(a, b)).chain([dot(a, a) / 2.0]).collect();
    let mut system: Vec<Vec<f64>> = edges.iter().map(row).collect();
    let n = edges.len();
    // A Gram matrix is positive definite, so it needs no pivoting.
    for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))).filter(|(i, j)| i != j) {
        let factor = system[j][i] / system[i][i];
        let pivot = system[i].clone();
        system[j].iter_mut().zip(pivot).for_each(|(entry, above)| *entry -= factor * above);
    }
    let mut weights: Vec<_> = (0..n).map(|i| system[i][n] / system[i][i]).collect();
    let centre = std::array::from_fn(|a| {
        points[0][a] + (0..n).map(|i| weights[i] * edges[i][a]).sum::<f64>()
    });
    weights.push(1.0 - weights.iter().sum::<f64>());
    (centre, weights)
}

/// The radius of the smallest ball around the points if it touches them all, and otherwise 0: the
/// ball is then that of a face.
pub(crate) fn own_radius(points: &[Point]) -> f64 {
    if points.len() > 4 {
        return 0.0;
    }
    let (centre, weights) = circumcentre(points);
    if weights.iter().all(|&weight| weight >= 0.0) { distance(&centre, &points[0]) } else { 0.0 }
}

/// Inserts the points in order. Gives the last tetrahedra, and each one that was destroyed on the
/// way together with the point that destroyed it.
pub(crate) fn triangulate(points: &[Point]) -> (Vec<Vec<u32>>, Vec<Vec<u32>>) {
    const FAR: [Point; 4] =
        [[60., 61., 62.], [63., -64., -65.], [-66., 67., -68.], [-69., -70., 71.]];
    let count = points.len() as u32;
    let all = [points, &FAR].concat();
    let with_sphere = |mut vertices: [u32; 4]| {
        vertices.sort_unstable();
        let corners = vertices.map(|v| all[v as usize]);
        let (centre, _) = circumcentre(&corners);
        (vertices, centre, distance(&centre, &corners[0]))
    };
    let mut tetrahedra = vec![with_sphere([0, 1, 2, 3].map(|i| count + i))];
    let mut conflicts = Vec::new();
    for (new, point) in (0..count).zip(points) {
        let mut cavity = BTreeSet::new();
        for (vertices, ..) in
            tetrahedra.extract_if(.., |(_, centre, radius)| distance(centre, point) < *radius)
        {
            conflicts.push([&vertices[..], &[new]].concat());
            for omitted in 0..4 {
                let wall: [u32; 3] =
                    std::array::from_fn(|i| vertices[i + usize::from(i >= omitted)]);
                if !cavity.remove(&wall) {
                    cavity.insert(wall);
                }
            }
        }
        tetrahedra.extend(cavity.into_iter().map(|[a, b, c]| with_sphere([a, b, c, new])));
    }
    let real = |simplex: Vec<u32>| simplex.into_iter().filter(|&vertex| vertex < count).collect();
    (
        tetrahedra.into_iter().map(|(vertices, ..)| real(vertices.into())).collect(),
        conflicts.into_iter().map(real).collect(),
    )
}
