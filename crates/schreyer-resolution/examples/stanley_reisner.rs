//! The Betti numbers of the Stanley–Reisner ring of the projective plane. It is Cohen–Macaulay unless
//! the characteristic is 2 (Reisner).

use std::error::Error;

use schreyer_poly::{Matrix, PolynomialRing};
use schreyer_resolution::{Options, resolve, verify};
use schreyer_rings::Fp;

/// The triples of vertices that are no triangles.
const NON_FACES: [&str; 10] =
    ["a*b*d", "a*b*e", "a*c*e", "a*c*f", "a*d*f", "b*c*d", "b*c*f", "b*e*f", "c*d*e", "d*e*f"];

/// Prints the table, and gives the depth.
fn depth_in_characteristic(p: u64) -> Result<Option<usize>, Box<dyn Error>> {
    let ring = PolynomialRing::new(&Fp::new(p)?, ["a", "b", "c", "d", "e", "f"])?;
    let mut monomials = Vec::new();
    for text in NON_FACES {
        monomials.push(ring.parse(text)?);
    }
    // The module that is resolved is the cokernel of this matrix.
    let ideal = Matrix::from_generators(&ring, &monomials)?;

    let options = Options::new();
    let resolution = resolve(&ideal, &options)?;
    let generators = Matrix::identity(ideal.target())?.select(resolution.generators())?;
    verify(resolution.complex(), &generators, &ideal, &options)?;

    let table = resolution.complex().betti_table();
    println!("characteristic {p}:\n{table}");
    Ok(table.depth(ring.variable_count()))
}

fn main() -> Result<(), Box<dyn Error>> {
    // The ring has dimension 3.
    assert_eq!(depth_in_characteristic(3)?, Some(3));
    assert_eq!(depth_in_characteristic(2)?, Some(2));
    Ok(())
}
