//! The equation of a parametrized surface by elimination, and a certificate that a polynomial vanishes
//! on it.

use std::error::Error;

use schreyer_groebner::{GroebnerBasis, Options, eliminate, lift, verify};
use schreyer_poly::{Matrix, PolynomialRing};
use schreyer_rings::Rationals;

fn main() -> Result<(), Box<dyn Error>> {
    // Whitney's umbrella is the image of (s, t) ↦ (s·t, t, s²).
    let ring = PolynomialRing::new(&Rationals, ["s", "t", "x", "y", "z"])?;
    let equations = [ring.parse("x - s*t")?, ring.parse("y - t")?, ring.parse("z - s^2")?];
    let graph = Matrix::from_generators(&ring, &equations)?;

    let options = Options::new();
    let basis = GroebnerBasis::new(&graph, &options)?;
    let nothing = graph.select(&[])?;
    verify(basis.elements(), &nothing, &graph, &options)?;
    println!("the graph has a basis of {} elements", basis.elements().columns().len());

    let parameters = [0, 1];
    let surface = eliminate(&graph, &parameters, &options)?;
    let equation = surface.columns()[0].component(0);
    println!("the surface is {equation} = 0");
    assert_eq!(equation, ring.parse("y^2*z - x^2")?);

    let cofactors = lift(&graph, &surface, &options)?.ok_or("the equation is not in the ideal")?;
    assert_eq!(graph.compose(&cofactors)?.columns(), surface.columns());
    for (row, generator) in equations.iter().enumerate() {
        println!("  + ({}) * ({generator})", cofactors.columns()[0].component(row));
    }
    Ok(())
}
