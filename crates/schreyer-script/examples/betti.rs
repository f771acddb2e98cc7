//! Prints the Betti table of a Macaulay2 script: of the file that is named, or else of a built-in one.

use std::error::Error;

use schreyer_homological::{Engine, Module, QuotientRing};
use schreyer_script::{ModuleKind, Source};

const RESIDUE_FIELD: &str = "
    S = ZZ/101[a..d]
    R = S/minors(2, matrix table(2, 3, (i, j) -> S_(i + j)))
    M = coker vars R";

fn main() -> Result<(), Box<dyn Error>> {
    let source = match std::env::args_os().nth(1) {
        Some(path) => Source::open(path)?,
        None => Source::new("the example", RESIDUE_FIELD.as_bytes()),
    };
    let engine = Engine::new();
    let reader = schreyer_script::read(source, &engine)?;
    let (given, relations) = reader.read_over_quotient(&reader.coefficients().ring()?)?;

    let ring = QuotientRing::new(given.columns().ring())?.modulo(&relations, &engine)?;
    let module = match given.kind() {
        ModuleKind::Ideal | ModuleKind::Cokernel => Module::cokernel(&ring, given.columns())?,
        _ => Module::subquotient(&ring, given.columns(), given.relations())?,
    };
    println!("{}", module.betti_table(&engine)?);
    Ok(())
}
