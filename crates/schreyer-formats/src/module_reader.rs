//! The reader of every format that holds an ideal or a module.

use schreyer_rings::Ring;

use crate::script::outline::Outline;
use crate::script::text::{Read, Script};
use crate::{
    Coefficients, InputFormat, Listed, Module, ReadError, Source, json, m2, msolve, singular,
};

/// A Macaulay2, Singular, msolve or JSON file that has been read, but whose polynomials are not
/// expanded yet.
#[derive(Clone, Debug)]
pub struct ModuleReader {
    script: Script,
    outline: Outline,
}

impl ModuleReader {
    /// Finds the format, and the ideal or the module that the file stands for.
    pub fn new(mut source: Source<'_>) -> Result<Self, ReadError> {
        let outline_of = match source.format()? {
            InputFormat::Macaulay2 => outline_of_script,
            InputFormat::Singular => singular::outline,
            InputFormat::Msolve => msolve::outline,
            InputFormat::Json => json::outline,
            _ => return Err(source.invalid(1, "the input is not an ideal or a module")),
        };
        let script = Script::read(source)?;
        let outline = outline_of(&script)?;
        Ok(Self { script, outline })
    }

    /// Takes a ring as Macaulay2 spells it, and polynomials in that ring. Errors start with `name`,
    /// and count the ring as line 1 and each generator or row as a further line.
    pub fn of_listed(name: &str, ring: &str, listed: &Listed) -> Result<Self, ReadError> {
        let (script, outline) = listed.outline(name, ring)?;
        Ok(Self { script, outline })
    }

    /// The name that errors start with.
    pub fn name(&self) -> &str {
        self.script.name()
    }

    /// The coefficient ring that the file names.
    pub fn coefficients(&self) -> &Coefficients {
        &self.outline.ring.coefficients
    }

    /// The ideal or the module, with coefficients in `coefficients`. See its [notes](Module::notes).
    pub fn read<R: Ring>(&self, coefficients: &R) -> Result<Module<R>, ReadError> {
        self.outline.build(&self.script, coefficients)
    }
}

/// A first line such as `x[1], x[2]` or `int n = 3;` looks like Macaulay2's, so the next ones decide.
fn outline_of_script(script: &Script) -> Read<Outline> {
    if msolve::has_header(script) {
        msolve::outline(script)
    } else if singular::declares_a_ring(script) {
        singular::outline(script)
    } else {
        m2::outline(script)
    }
}
