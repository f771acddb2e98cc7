//! From raw data in memory, or a typed complex, flange or persistence module, to an [`Input`].

use std::sync::Arc;

use schreyer_filtrations::Filtration;
use schreyer_formats::{Coefficients, data};
use schreyer_persistence::{FilteredComplex, Flange, Grid, INFINITY, Module};
use schreyer_poly::Error as Algebra;
use schreyer_rings::{F2, Fp, Integers, Rationals, Ring};

use super::persistence_file::of_data;
use super::subject::Subject;
use super::{Input, NAME, conversions, name_of};
use crate::error::{Error, Fault};
use crate::jobs::persistence::{AnyModule, Given, KnownField, PersistenceJobs, PersistenceModule};
use crate::options::ReadOptions;

impl Input {
    /// Creates an input from raw data in memory, such as an [array](data::Array::read) or your own
    /// [`Subject`](data::Subject). `name` appears in messages. The data's flags must already be
    /// applied.
    pub fn of_data(
        name: impl Into<String>,
        data: data::Data,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let name = name.into();
        of_data(&name, data, options).map_err(|fault| fault.about(&name))
    }
}

conversions! {
    [F2, Fp, Rationals, Integers] R => FilteredComplex<R> = of_complex;
    [F2, Fp, Rationals] F => Module<F> = of_module;
    [F2, Fp, Rationals] F => (Flange<F>, Grid) = of_flange_on_grid;
    [F2, Fp, Rationals] F => Flange<F> = of_flange;
}

/// Over F2. [`Input::of_data`] takes any ring.
impl TryFrom<Filtration> for Input {
    type Error = Error;

    fn try_from(filtration: Filtration) -> Result<Self, Error> {
        Self::of_data(NAME, data::Subject::Complex(filtration).into(), &ReadOptions::new())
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
