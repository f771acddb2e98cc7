//! From the values of `schreyer-homological` to an [`Input`].

use schreyer_formats::{self as formats, ModuleKind};
use schreyer_homological::{Ideal, Module, QuotientRing};
use schreyer_rings::AnyRing;

use super::Input;
use super::subject::Subject;
use super::typed::{NAME, name_of};
use crate::error::{Error, Fault};
use crate::jobs::polynomial::PolynomialInput;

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
