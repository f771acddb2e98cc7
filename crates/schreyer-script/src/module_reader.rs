//! The reader of every format that holds an ideal or a module.

use schreyer_homological::Engine;
use schreyer_poly::Polynomial;
use schreyer_rings::Ring;

use crate::plain::{json, msolve};
use crate::runtime::{Mode, Session};
use crate::text::Script;
use crate::unexpanded::UnexpandedModule;
use crate::{Listed, Module, ScriptLimits, macaulay2, singular};
use schreyer_source::{Coefficients, InputFormat, ReadError, ReadErrorKind, Source};

/// A Macaulay2, Singular, msolve or JSON file that has been read, but whose polynomials are not
/// expanded yet.
#[derive(Clone, Debug)]
pub struct ModuleReader {
    script: Script,
    module: UnexpandedModule,
}

impl ModuleReader {
    /// Finds the format, and the ideal or the module that the file stands for.
    ///
    /// This is [`read`](crate::read) with the default engine.
    // `Engine::new` compiles every algorithm, which must happen in the caller and not in this library.
    #[inline]
    pub fn new(source: Source<'_>) -> Result<Self, ReadError> {
        Self::with_engine(source, &Engine::new())
    }

    pub(crate) fn with_engine(mut source: Source<'_>, engine: &Engine) -> Result<Self, ReadError> {
        let format = source.format()?;
        if matches!(
            format,
            InputFormat::Scc | InputFormat::Flange | InputFormat::Diagram | InputFormat::Data
        ) {
            return Err(source.invalid(1, "the input is not an ideal or a module"));
        }
        let script = Script::read(source)?;
        let module = match format {
            InputFormat::Json => json::read(&script),
            InputFormat::Singular => input(&script, engine, singular::input),
            InputFormat::Msolve => msolve::read(&script),
            // A first line such as `x[1], x[2]` or `int n = 3;` only looks like Macaulay2's.
            _ if msolve::has_header(&script) => msolve::read(&script),
            _ if singular::declares_a_ring(&script) => input(&script, engine, singular::input),
            _ => input(&script, engine, macaulay2::input),
        }?;
        Ok(Self { script, module })
    }

    /// Takes a ring as Macaulay2 spells it, and polynomials in that ring. Errors start with `name`,
    /// and count the ring as line 1 and each generator or row as a further line.
    pub fn of_listed(name: &str, ring: &str, listed: &Listed) -> Result<Self, ReadError> {
        let (script, module) = listed.read(name, ring)?;
        Ok(Self { script, module })
    }

    /// The name that errors start with.
    pub fn name(&self) -> &str {
        self.script.name()
    }

    /// The coefficient ring that the file names.
    pub fn coefficients(&self) -> &Coefficients {
        &self.module.ring.coefficients
    }

    /// The limits that a script puts on the resolution or the Gröbner basis of its input.
    pub fn limits(&self) -> ScriptLimits {
        self.module.limits
    }

    /// The ideal or the module, with coefficients in `coefficients`. See its [notes](Module::notes).
    ///
    /// A quotient ring is refused, so that no caller takes its module for one over polynomials.
    pub fn read<R: Ring>(&self, coefficients: &R) -> Result<Module<R>, ReadError> {
        if self.has_quotient_ring() {
            let cause = "quotient rings are not supported here: write `R^1/I` for the module";
            return Err(self.script.error(self.module.ring.offset, cause));
        }
        self.module.expand(&self.script, coefficients).map(|(module, _)| module)
    }

    /// Whether the ideal or the module lies over a quotient of a polynomial ring.
    pub fn has_quotient_ring(&self) -> bool {
        !self.module.ring.relations.is_empty()
    }

    /// For a module over any ring S/I: its columns over S, and generators of I.
    pub fn read_over_quotient<R: Ring>(
        &self,
        coefficients: &R,
    ) -> Result<(Module<R>, Vec<Polynomial<R>>), ReadError> {
        self.module.expand(&self.script, coefficients)
    }
}

/// Runs a script with its questions skipped. If it fails for want of an answer, it runs again and computes
/// the answers that it uses.
fn input<'s>(
    script: &'s Script,
    engine: &'s Engine,
    front_end: fn(Session<'s>) -> Result<UnexpandedModule, ReadError>,
) -> Result<UnexpandedModule, ReadError> {
    let session = Session::new(script, Some(engine), Mode::Skipping);
    let may_need_answers = session.may_need_answers.clone();
    match front_end(session) {
        Err(error) if may_need_answers.get() && *error.kind() == ReadErrorKind::Invalid => {
            front_end(Session::new(script, Some(engine), Mode::Computing))
        }
        result => result,
    }
}
