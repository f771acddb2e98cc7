//! Projects points in many dimensions to the plane.

/// The most points from which the principal axes are estimated.
const SAMPLE_SIZE: usize = 4096;
const ITERATIONS: usize = 40;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// The first two principal components of each point, by power iteration.
pub(crate) fn principal_components(coordinates: &[f64], dimension: usize) -> Vec<[f64; 2]> {
    let points = coordinates.chunks(dimension);
    let sample: Vec<&[f64]> =
        points.clone().step_by(points.len().div_ceil(SAMPLE_SIZE).max(1)).collect();
    let mean_on =
        |axis: usize| sample.iter().map(|point| point[axis]).sum::<f64>() / sample.len() as f64;
    let mean: Vec<f64> = (0..dimension).map(mean_on).collect();
    let centred =
        |point: &[f64]| Vec::from_iter(point.iter().zip(&mean).map(|(x, centre)| x - centre));
    let mut residuals: Vec<Vec<f64>> = sample.iter().map(|point| centred(point)).collect();
    let axes = [(); 2].map(|()| {
        let axis = principal_axis(&residuals, dimension);
        for point in &mut residuals {
            let along = dot(point, &axis);
            point.iter_mut().zip(&axis).for_each(|(x, unit)| *x -= along * unit);
        }
        axis
    });
    points.map(centred).map(|point| axes.each_ref().map(|axis| dot(&point, axis))).collect()
}

/// The unit vector along which centred points vary most, or zero if they are all the origin.
fn principal_axis(points: &[Vec<f64>], dimension: usize) -> Vec<f64> {
    let normalized = |vector: Vec<f64>| {
        let length = vector.iter().copied().fold(0.0, f64::hypot);
        Vec::from_iter(vector.iter().map(|x| if length > 0.0 { x / length } else { 0.0 }))
    };
    let farthest = points.iter().max_by(|a, b| dot(a, a).total_cmp(&dot(b, b)));
    let mut axis = normalized(farthest.cloned().unwrap_or_else(|| vec![0.0; dimension]));
    for _ in 0..ITERATIONS {
        let mut next = vec![0.0; dimension];
        for point in points {
            let along = dot(point, &axis);
            next.iter_mut().zip(point).for_each(|(sum, x)| *sum += along * x);
        }
        axis = normalized(next);
    }
    axis
}
