//! Translates an ideal or a module from Singular, msolve or JSON to a Macaulay2 script.
//!
//! `cargo run -p schreyer-formats --example to_macaulay2 [FILE]`

use std::error::Error;

use schreyer_formats::{Coefficients, ModuleReader, PolynomialReport, Source, m2};
use schreyer_rings::{Fp, Integers, Rationals, Ring};

const SAMPLE: &str = "ring r = 0, (x, y, z), (c, lp); module m = [x2, y], [y2, 1/2z];";

fn main() -> Result<(), Box<dyn Error>> {
    let source = match std::env::args_os().nth(1) {
        Some(path) => Source::open(path)?,
        None => Source::new("the sample", SAMPLE.as_bytes()),
    };
    // The file names its coefficients, and so decides which type its polynomials get.
    let reader = ModuleReader::new(source)?;
    match reader.coefficients() {
        Coefficients::Field(0) => translate(&reader, &Rationals),
        Coefficients::Field(p) => translate(&reader, &Fp::new(*p)?),
        Coefficients::Integers => translate(&reader, &Integers),
        other => Err(format!("Macaulay2 does not compute over {other}").into()),
    }
}

fn translate<R: Ring>(reader: &ModuleReader, coefficients: &R) -> Result<(), Box<dyn Error>> {
    let module = reader.read(coefficients)?;
    for note in module.notes() {
        eprintln!("note: {note}");
    }
    Ok(m2::write_polynomials(&mut std::io::stdout(), &PolynomialReport::basis(&module))?)
}
