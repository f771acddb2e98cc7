//! Results over a polynomial ring as plain text.

use std::io::{self, Write};

use schreyer_poly::{Matrix, Vector};
use schreyer_rings::Ring;

use crate::polynomial_report::{MULTIPLICATIVE, PolynomialReport, Polynomials, dense, printed};

/// Writes a line for each vector: a polynomial alone, or the components in braces.
pub fn write_polynomials<R: Ring>(
    out: &mut impl Write,
    report: &PolynomialReport<'_, R>,
) -> io::Result<()> {
    report.write_facts(out, "", MULTIPLICATIVE)?;
    match report.result {
        Polynomials::Basis(module) => {
            match report.facts.iter().find(|fact| fact.0 == MULTIPLICATIVE) {
                None => write_vectors(out, "", module.columns().columns()),
                Some((_, sets)) => {
                    module.columns().columns().iter().enumerate().try_for_each(|(j, element)| {
                        let label = sets[j].to_string().replace('"', "") + " ";
                        write_vectors(out, &label, std::slice::from_ref(element))
                    })
                }
            }
        }
        Polynomials::Syzygies(matrix) => write_vectors(out, "", matrix.columns()),
        Polynomials::Reduction { remainder, quotient } => {
            write_vectors(out, "remainder: ", std::slice::from_ref(remainder))?;
            writeln!(out, "quotients: {quotient}")
        }
        Polynomials::Resolution { complex, generators } => {
            let images = [generators].into_iter().chain(complex.differentials().iter().map(Some));
            for (index, (module, images)) in complex.modules().zip(images).enumerate() {
                writeln!(out, "F{index}: degrees {:?}", module.degrees().collect::<Vec<_>>())?;
                write_vectors(out, "    ", images.map_or(&[], Matrix::columns))?;
            }
            Ok(())
        }
    }
}

fn write_vectors<R: Ring>(
    out: &mut impl Write,
    label: &str,
    vectors: &[Vector<R>],
) -> io::Result<()> {
    let rank = vectors.first().map_or(0, |vector| vector.module().rank());
    let (open, close) = if rank == 1 { ("", "") } else { ("{", "}") };
    printed(vectors).try_for_each(|parts| {
        writeln!(out, "{label}{open}{}{close}", dense(&parts, rank).collect::<Vec<_>>().join(", "))
    })
}
