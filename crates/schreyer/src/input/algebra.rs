//! From a script, or a typed ideal or module, to an [`Input`].

use schreyer_formats::{self as formats, ModuleKind, ModuleReader, Source};
use schreyer_homological::{Engine, Ideal, Module, QuotientRing, erased};
use schreyer_relative::Subquotient;
use schreyer_rings::{AnyRing, Concrete, DynamicRing, Fp, Integers, IntegersModulo, Rationals};

use super::limits::Limits;
use super::subject::Subject;
use super::{Input, NAME, conversions, name_of};
use crate::choice::engine::engine;
use crate::error::{Error, Fault};
use crate::jobs::polynomial::PolynomialInput;
use crate::options::{Options, ReadOptions};

conversions! {
    [Fp, Rationals, Integers, IntegersModulo, DynamicRing] R => Subquotient<R> = of_subquotient;
    [Fp, Rationals, Integers, IntegersModulo, DynamicRing] R => formats::Module<R> = of_typed_columns;
}

impl TryFrom<ModuleReader> for Input {
    type Error = Error;

    fn try_from(reader: ModuleReader) -> Result<Self, Error> {
        let name = reader.name();
        of_script(name, &reader, &ReadOptions::new()).map_err(|fault| fault.about(name))
    }
}

/// The entries of the module are read as elements of the quotient ring.
impl TryFrom<(formats::Module<AnyRing>, QuotientRing)> for Input {
    type Error = Error;

    fn try_from((module, ring): (formats::Module<AnyRing>, QuotientRing)) -> Result<Self, Error> {
        of_columns(module, &ring).map_err(|fault| fault.about(NAME))
    }
}

/// As in a file, an ideal I stands for R/I.
impl TryFrom<Ideal> for Input {
    type Error = Error;

    fn try_from(ideal: Ideal) -> Result<Self, Error> {
        let module = formats::Module::new(ModuleKind::Ideal, ideal.generators().clone(), None);
        let input = module.map_err(Fault::from).and_then(|m| of_columns(m, ideal.ring()));
        input.map_err(|fault| fault.about(NAME))
    }
}

impl TryFrom<Module> for Input {
    type Error = Error;

    fn try_from(module: Module) -> Result<Self, Error> {
        let generators = module.generators().clone();
        let relations = module.relations().clone();
        let listed = if module.is_cokernel() {
            formats::Module::new(ModuleKind::Cokernel, relations, None)
        } else if relations.columns().is_empty() {
            formats::Module::new(ModuleKind::Image, generators, None)
        } else {
            formats::Module::new(ModuleKind::Subquotient, generators, Some(relations))
        };
        let input = listed.map_err(Fault::from).and_then(|m| of_columns(m, module.ring()));
        input.map_err(|fault| fault.about(NAME))
    }
}

fn of_columns(module: formats::Module<AnyRing>, ring: &QuotientRing) -> Result<Input, Fault> {
    let coefficients = name_of(ring.ambient().coefficients())?;
    let notes = module.notes().to_vec();
    let subject = Subject::Polynomial(PolynomialInput::new(module, ring.clone())?);
    Ok(Input { notes, ..Input::new(NAME, subject, coefficients) })
}

fn of_subquotient<R: Concrete>(module: Subquotient<R>) -> Result<Input, Fault> {
    let generators = module.generators().clone();
    let relations = module.relations().clone();
    let kind =
        if relations.columns().is_empty() { ModuleKind::Image } else { ModuleKind::Subquotient };
    of_typed_columns(formats::Module::new(kind, generators, Some(relations))?)
}

fn of_typed_columns<R: Concrete>(module: formats::Module<R>) -> Result<Input, Fault> {
    let coefficients = name_of(module.columns().ring().coefficients())?;
    let jobs = PolynomialInput::over_polynomial_ring(module.map_matrices(&erased)?)?;
    Ok(Input::new(NAME, Subject::Polynomial(jobs), coefficients))
}

pub(super) fn read_polynomials(
    name: &str,
    source: Source<'_>,
    options: &ReadOptions,
) -> Result<Input, Fault> {
    of_script(name, &schreyer_script::read(source, &engine_for(options))?, options)
}

fn engine_for(reading: &ReadOptions) -> Engine {
    let mut options = Options::new().with_control(&reading.control);
    options.certain = reading.certain;
    engine(&options)
}

fn of_script(name: &str, reader: &ModuleReader, options: &ReadOptions) -> Result<Input, Fault> {
    let named = reader.coefficients();
    if let Some(other) = options.ring.as_ref().filter(|&ring| ring != named) {
        return Err(Fault::Unsupported(format!(
            "its ring has coefficients in {named}, so they cannot be in {other}"
        )));
    }
    let (module, relations) = match named.ring()? {
        // Long polynomials expand faster on machine words.
        AnyRing::Prime(field) if !reader.has_quotient_ring() => {
            (reader.read(&field)?.map_matrices(&erased)?, Vec::new())
        }
        coefficients => reader.read_over_quotient(&coefficients)?,
    };
    let notes = module.notes().to_vec();
    let limits = Limits::new(reader, &module);
    let mut ring = QuotientRing::new(module.columns().ring())?;
    if !relations.is_empty() {
        ring = ring.modulo(&relations, &engine_for(options))?;
    }
    let jobs = PolynomialInput::new(module, ring)?;
    Ok(Input { notes, limits, ..Input::new(name, Subject::Polynomial(jobs), named.clone()) })
}
