//! The depth, the regularity and the Hilbert polynomial of the rational quartic curve in P³, read
//! from a Pommaret basis with no resolution; then one Betti number alone.

use std::error::Error;

use schreyer_groebner::Options;
use schreyer_poly::{Matrix, PolynomialRing};
use schreyer_resolving::{InvolutiveBasis, InvolutiveDivision};
use schreyer_rings::{Rationals, Ring};

fn main() -> Result<(), Box<dyn Error>> {
    let ring = PolynomialRing::new(&Rationals, ["x", "y", "z", "w"])?;
    let mut generators = Vec::new();
    for text in ["y*z - x*w", "z^3 - y*w^2", "x*z^2 - y^2*w", "y^3 - x^2*z"] {
        generators.push(ring.parse(text)?);
    }
    let ideal = Matrix::from_generators(&ring, &generators)?;

    let options = Options::new();
    let basis = InvolutiveBasis::new(&ideal, InvolutiveDivision::Pommaret, &options)?;
    basis.verify(&ideal, &options)?;
    if !basis.change().is_identity() {
        println!("in the coordinates {}", basis.change());
    }
    let decomposition = basis.decomposition();
    for (element, cone) in decomposition.generators().columns().iter().zip(decomposition.cones()) {
        let names: Vec<&str> =
            cone.multiplicative_variables().map(|index| ring.names()[index].as_str()).collect();
        println!("{} times polynomials in {}", element.component(0), names.join(", "));
    }

    let invariants = decomposition.invariants()?.ok_or("the quotient is zero")?;
    let regularity = invariants.regularity.ok_or("the grading is not the standard one")?;
    println!("depth {}, regularity {regularity}", invariants.depth);
    assert!(invariants.are_exact);
    assert_eq!((invariants.depth, regularity), (1, 2));

    for (power, coefficient) in decomposition.hilbert_polynomial()?.iter().enumerate() {
        println!("Hilbert polynomial, at t^{power}: {}", Rationals.display(coefficient));
    }

    // The curve is not arithmetically Cohen–Macaulay: its resolution has a third step.
    let last = decomposition.betti_number(3, &[5], &options.control)?;
    println!("Betti number at index 3, degree 5: {last}");
    assert_eq!(last, 1);
    Ok(())
}
