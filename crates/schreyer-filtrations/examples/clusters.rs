//! Counts the clusters of a noisy cloud at each density and scale, from its degree-Rips filtration.
//!
//! Outliers hide the two blobs from single linkage, which is the row of degree 0. The higher rows
//! show them over a wide range of scales.
//!
//! `cargo run -p schreyer-filtrations --example clusters`

use schreyer_control::Control;
use schreyer_filtrations::{Error, Filtration, Metric, Rips};

const SCALES: [f64; 6] = [0.3, 0.5, 0.8, 1.2, 2.0, 4.0];

/// Points that fill a disc evenly, as the seeds of a sunflower do.
fn disc(centre: f64, radius: f64, count: u32) -> Vec<f64> {
    let golden_angle = std::f64::consts::PI * (3.0 - 5f64.sqrt());
    let mut coordinates = Vec::new();
    for index in 0..count {
        let distance = radius * (f64::from(index) / f64::from(count)).sqrt();
        let angle = golden_angle * f64::from(index);
        coordinates.extend([centre + distance * angle.cos(), distance * angle.sin()]);
    }
    coordinates
}

/// The number of components at one grade.
fn components(filtration: &Filtration, grade: [f64; 2]) -> usize {
    let is_present =
        |births: &[f64]| births.chunks(2).any(|birth| birth[0] <= grade[0] && birth[1] <= grade[1]);
    let mut count = filtration.cells(0).filter(|(births, _)| is_present(births)).count();
    let mut parents: Vec<usize> = (0..filtration.cells(0).len()).collect();
    for (_, ends) in filtration.cells(1).filter(|(births, _)| is_present(births)) {
        let first = root(&parents, ends[0] as usize);
        let second = root(&parents, ends[1] as usize);
        if first != second {
            parents[first] = second;
            count -= 1;
        }
    }
    count
}

fn root(parents: &[usize], mut vertex: usize) -> usize {
    while parents[vertex] != vertex {
        vertex = parents[vertex];
    }
    vertex
}

fn main() -> Result<(), Error> {
    let blobs_and_noise = [disc(-2.5, 1.0, 60), disc(2.5, 1.0, 60), disc(0.0, 5.0, 30)].concat();
    let rips = Rips::new(Metric::euclidean(2, blobs_and_noise)?).with_degree_axis();
    let filtration = rips.for_homology(0, &Control::new())?;

    print!("degree \\ scale");
    SCALES.iter().for_each(|scale| print!("{scale:>5}"));
    println!();
    for degree in [0, 2, 5, 10, 20] {
        print!("{degree:>14}");
        for scale in SCALES {
            print!("{:>5}", components(&filtration, [-f64::from(degree), scale]));
        }
        println!();
    }
    Ok(())
}
