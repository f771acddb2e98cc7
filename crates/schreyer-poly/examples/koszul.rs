//! The Koszul complex of three forms, built from matrices, and the Hilbert function that it gives to
//! their complete intersection.
//!
//! `cargo run -p schreyer-poly --example koszul`

use schreyer_poly::{FreeComplex, HilbertSeries, Matrix, PolynomialRing};
use schreyer_rings::Rationals;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = PolynomialRing::new(&Rationals, ["x", "y", "z"])?;
    let f = ring.parse("x^2 - y*z")?;
    let g = ring.parse("y^3")?;
    let h = ring.parse("z^4 + x*y^3")?;
    let zero = ring.parse("0")?;

    let first = Matrix::from_generators(&ring, &[f.clone(), g.clone(), h.clone()])?;
    // With the source of the map before as their module, the columns get the right degrees.
    let pairs = first.source();
    let second = Matrix::new(
        pairs,
        vec![
            pairs.vector(&[-&g, f.clone(), zero.clone()])?,
            pairs.vector(&[-&h, zero.clone(), f.clone()])?,
            pairs.vector(&[zero, -&h, g.clone()])?,
        ],
    )?;
    let third = Matrix::new(second.source(), vec![second.source().vector(&[h, -&g, f])?])?;
    assert!((&first * &second).is_zero() && (&second * &third).is_zero());
    println!("{second}\n");

    let mut complex = FreeComplex::new(first.target());
    for map in [first, second, third] {
        complex.push(map)?;
    }
    let table = complex.betti_table();
    println!("{table}\n");

    let series = HilbertSeries::from_betti_table(ring.grading(), &table)?;
    for degree in 0..8 {
        println!("dimension {} in degree {degree}", series.coefficient(&[degree])?);
    }
    Ok(())
}
