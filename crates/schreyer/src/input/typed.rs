//! From a typed value to an [`Input`].
//!
//! There is a conversion for each ring, and none that is generic: a caller then uses the jobs that
//! are compiled in this crate, and does not compile them again.

use std::sync::Arc;

use schreyer_filtrations::Filtration;
use schreyer_formats::{self as formats, Coefficients, ModuleKind};
use schreyer_homological::erased;
use schreyer_persistence::{FilteredComplex, Flange, Grid, INFINITY, Module};
use schreyer_poly::Error as Algebra;
use schreyer_relative::Subquotient;
use schreyer_rings::{Concrete, DynamicRing, F2, Fp, Integers, IntegersModulo, Rationals, Ring};

use super::Input;
use super::subject::Subject;
use crate::error::{Error, Fault};
use crate::jobs::persistence::{AnyModule, Given, KnownField, PersistenceJobs, PersistenceModule};
use crate::jobs::polynomial::PolynomialInput;
use crate::options::ReadOptions;

pub(super) const NAME: &str = "the input";

macro_rules! conversions {
    ($([$($ring:ty),*] $alias:ident => $value:ty = $function:expr;)*) => {$($(
        const _: () = {
            type $alias = $ring;

            impl TryFrom<$value> for Input {
                type Error = Error;

                fn try_from(value: $value) -> Result<Self, Error> {
                    $function(value).map_err(|fault: Fault| fault.about(NAME))
                }
            }
        };
    )*)*};
}

conversions! {
    [Fp, Rationals, Integers, IntegersModulo, DynamicRing] R => Subquotient<R> = of_subquotient;
    [Fp, Rationals, Integers, IntegersModulo, DynamicRing] R => formats::Module<R> = of_columns;
    [F2, Fp, Rationals, Integers] R => FilteredComplex<R> = of_complex;
    [F2, Fp, Rationals] F => Module<F> = of_module;
    [F2, Fp, Rationals] F => (Flange<F>, Grid) = of_flange_on_grid;
    [F2, Fp, Rationals] F => Flange<F> = of_flange;
}

/// Over F2. [`Input::of_data`] takes any ring.
impl TryFrom<Filtration> for Input {
    type Error = Error;

    fn try_from(filtration: Filtration) -> Result<Self, Error> {
        Self::of_data(NAME, formats::data::Subject::Complex(filtration).into(), &ReadOptions::new())
    }
}

impl TryFrom<PersistenceModule> for Input {
    type Error = Error;

    fn try_from(module: PersistenceModule) -> Result<Self, Error> {
        let input = match module.module {
            AnyModule::F2(typed) => Self::try_from(typed),
            AnyModule::Prime(typed) => Self::try_from(typed),
            AnyModule::Rationals(typed) => Self::try_from(typed),
        };
        Ok(input?.with_name(module.name))
    }
}

pub(super) fn name_of(ring: &impl Ring) -> Result<Coefficients, Fault> {
    Coefficients::of(ring)
        .ok_or_else(|| Fault::Unsupported(format!("coefficients in {ring} are not supported")))
}

fn of_subquotient<R: Concrete>(module: Subquotient<R>) -> Result<Input, Fault> {
    let generators = module.generators().clone();
    let relations = module.relations().clone();
    let kind =
        if relations.columns().is_empty() { ModuleKind::Image } else { ModuleKind::Subquotient };
    of_columns(formats::Module::new(kind, generators, Some(relations))?)
}

fn of_columns<R: Concrete>(module: formats::Module<R>) -> Result<Input, Fault> {
    let coefficients = name_of(module.columns().ring().coefficients())?;
    let jobs = PolynomialInput::over_polynomial_ring(module.map_matrices(&erased)?)?;
    Ok(Input::new(NAME, Subject::Polynomial(jobs), coefficients))
}

fn of_complex<R: Ring>(complex: FilteredComplex<R>) -> Result<Input, Fault>
where
    Given<R>: PersistenceJobs,
{
    let coefficients = name_of(complex.ring())?;
    let subject = Subject::Persistence(Arc::new(Given::of_complex(complex, 0)));
    Ok(Input { default_degree: Some(0), ..Input::new(NAME, subject, coefficients) })
}

fn of_module<F: KnownField>(module: Module<F>) -> Result<Input, Fault> {
    let given = Given::of_presentation(module.presentation(), module.grid(), None)?;
    Ok(one_module(given, module.field(), "the input is a single module"))
}

/// The flange's integer coordinates are used directly as grades.
fn of_flange<F: KnownField>(flange: Flange<F>) -> Result<Input, Fault> {
    of_flange_on_grid(flange.on_its_grid()?)
}

fn of_flange_on_grid<F: KnownField>((flange, grid): (Flange<F>, Grid)) -> Result<Input, Fault> {
    grid.check_holds(flange.generators())?;
    let dies_on_grid = |(axis, &last): (usize, &i32)| {
        last == INFINITY || (0..grid.axis(axis).len() as i64).contains(&(i64::from(last) + 1))
    };
    if !flange.cogenerators().iter().all(|grade| grade.iter().enumerate().all(dies_on_grid)) {
        let cause = "the grid needs the value just past each finite coordinate of a cogenerator";
        return Err(Algebra::Hypothesis(cause).into());
    }
    let field = flange.columns().ring().clone();
    Ok(one_module(Given::Flange(flange, grid), &field, "a flange describes a single module"))
}

fn one_module<F: KnownField>(given: Given<F>, field: &F, why: &'static str) -> Input {
    let coefficients = Coefficients::Field(field.characteristic());
    let subject = Subject::Persistence(Arc::new(given));
    Input { sole_degree: Some((0, why)), ..Input::new(NAME, subject, coefficients) }
}
