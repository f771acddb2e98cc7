//! The conormal module I/I² of the twisted cubic: its relative basis, a test of membership, its
//! relations and its minimal resolution, with a proof of the last.

use std::error::Error;

use schreyer_poly::{Matrix, PolynomialRing};
use schreyer_relative::Subquotient;
use schreyer_rings::Rationals;

fn main() -> Result<(), Box<dyn Error>> {
    let ring = PolynomialRing::new(&Rationals, ["x", "y", "z", "w"])?;
    let quadrics = [ring.parse("y^2 - x*z")?, ring.parse("y*z - x*w")?, ring.parse("z^2 - y*w")?];
    let mut products = Vec::new();
    for (i, f) in quadrics.iter().enumerate() {
        products.extend(quadrics[i..].iter().map(|g| f * g));
    }
    let ideal = Matrix::from_generators(&ring, &quadrics)?;
    let square = Matrix::from_generators(&ring, &products)?;
    let conormal = Subquotient::new(ideal, square)?;

    let options = schreyer_groebner::Options::new();
    let basis = conormal.groebner_basis(&options)?;
    println!("basis of I relative to I^2:\n{}", basis.elements());

    // The remainder is zero exactly on I, and the quotient is the class in I/I².
    let cubic = Matrix::from_generators(&ring, &[ring.parse("y^3 - x^2*w")?])?;
    let division = conormal.reduce(&cubic, &options)?;
    assert!(division.remainders.is_zero());
    println!("class of y^3 - x^2*w:\n{}", division.quotients);
    println!("relations:\n{}", conormal.syzygies(&options)?);

    let options = schreyer_resolution::Options::new();
    let resolution = conormal.resolve(&options)?;
    conormal.verify_resolution(&resolution, &options)?;
    println!("ranks of the resolution: {:?}", resolution.complex.betti_table().totals());
    Ok(())
}
