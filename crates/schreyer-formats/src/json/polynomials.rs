//! Writing results over a polynomial ring as JSON.

use std::io::{self, Write};

use schreyer_poly::{Matrix, Vector};
use schreyer_rings::Ring;
use schreyer_script::{Module, ModuleKind, spelling};
use serde_json::json;

use super::write::{write_array, write_version};
use crate::polynomial_report::{PolynomialReport, Polynomials, dense, printed};

/// Writes an object with `variables`, and with `basis`, `syzygies`, `remainder` and `quotients`, or
/// `modules` and `differentials`. All but a reduction read back with
/// [`ModuleReader`](crate::ModuleReader).
pub fn write_polynomials<R: Ring>(
    out: &mut impl Write,
    report: &PolynomialReport<'_, R>,
) -> io::Result<()> {
    write_version(out, report.ring().coefficients())?;
    write!(out, r#", "variables": {}"#, json!(report.ring().names()))?;
    write!(
        out,
        ",\n\"degrees\": {}",
        json!(report.ring().grading().degrees().collect::<Vec<_>>())
    )?;
    let order = spelling::parts(report.ring().stages(), report.free_module().order())?;
    write!(out, r#", "order": {}"#, json!(order))?;
    report.facts.iter().try_for_each(|(key, value)| write!(out, ",\n\"{key}\": {value}"))?;
    match report.result {
        Polynomials::Basis(module) => write_module(out, "basis", module)?,
        Polynomials::Syzygies(matrix) => {
            write_target(out, matrix)?;
            write_vectors(out, "syzygies", matrix)?;
        }
        Polynomials::Reduction { remainder, quotient } => {
            let all = |v: &Vector<R>| {
                json!(dense(&v.printed_components(), v.module().rank()).collect::<Vec<_>>())
            };
            write!(out, ",\n\"remainder\": {},\n\"quotients\": {}", all(remainder), all(quotient))?;
        }
        Polynomials::Resolution { complex, generators } => {
            if let Some(module) = report.unpresented_module() {
                write_module(out, "columns", module)?;
            }
            generators.map_or(Ok(()), |generators| write_vectors(out, "generators", generators))?;
            out.write_all(b",\n\"modules\":\n")?;
            write_array(out, complex.modules(), ",\n ", |out, module| {
                write!(out, "{:?}", module.degrees().collect::<Vec<_>>())
            })?;
            out.write_all(b",\n\"differentials\":\n")?;
            write_array(out, complex.differentials(), ",\n ", |out, map| {
                write_array(out, printed(map.columns()), ",\n  ", |out, column| {
                    Ok(serde_json::to_writer(out, &column)?)
                })
            })?;
        }
    }
    out.write_all(b"}\n")
}

fn write_module<R: Ring>(out: &mut impl Write, key: &str, module: &Module<R>) -> io::Result<()> {
    write!(out, ",\n\"kind\": \"{}\"", module.kind().name())?;
    write_target(out, module.columns())?;
    write_vectors(out, key, module.columns())?;
    if module.kind() == ModuleKind::Subquotient {
        write_vectors(out, "relations", module.relations())?;
    }
    Ok(())
}

fn write_target<R: Ring>(out: &mut impl Write, matrix: &Matrix<R>) -> io::Result<()> {
    write!(out, ",\n\"target\": {:?}", matrix.target().degrees().collect::<Vec<_>>())
}

fn write_vectors<R: Ring>(out: &mut impl Write, key: &str, matrix: &Matrix<R>) -> io::Result<()> {
    write!(out, ",\n\"{key}\":\n")?;
    write_array(out, printed(matrix.columns()), ",\n ", |out, components| {
        write_array(out, dense(&components, matrix.target().rank()), ", ", |out, text| {
            Ok(serde_json::to_writer(out, text)?)
        })
    })
}
