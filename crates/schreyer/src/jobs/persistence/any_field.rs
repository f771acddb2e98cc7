//! The fields that can be chosen at run time, and values over any one of them.

use schreyer_linalg::SparseMatrix;
use schreyer_persistence::{Flange, Module};
use schreyer_poly::fine::{GradedColumns, GradedMatrix};
use schreyer_rings::{F2, Field, Fp, Rationals};

use crate::error::Fault;

/// A persistence module. The field of two elements is always [`F2`], so that such modules have one type.
#[derive(Clone, Debug)]
pub(crate) enum AnyModule {
    F2(Module<F2>),
    Prime(Module<Fp>),
    Rationals(Module<Rationals>),
}

/// A flange over any of the fields. Only the conversion to a module over polynomials reads it.
#[cfg_attr(not(feature = "algebra"), expect(dead_code))]
pub(crate) enum AnyFlange<'a> {
    F2(&'a Flange<F2>),
    Prime(&'a Flange<Fp>),
    Rationals(&'a Flange<Rationals>),
}

/// Evaluates an expression with a name bound to the typed module in an [`AnyModule`].
macro_rules! over_any_field {
    ($any:expr, |$module:ident| $body:expr) => {
        match $any {
            AnyModule::F2($module) => $body,
            AnyModule::Prime($module) => $body,
            AnyModule::Rationals($module) => $body,
        }
    };
}

/// Like `over_any_field!`, for two modules. It gives `None` if their fields differ.
macro_rules! over_one_field {
    ($first:expr, $second:expr, |$a:ident, $b:ident| $body:expr) => {
        match ($first, $second) {
            (AnyModule::F2($a), AnyModule::F2($b)) => Some($body),
            (AnyModule::Prime($a), AnyModule::Prime($b)) if $a.field() == $b.field() => Some($body),
            (AnyModule::Rationals($a), AnyModule::Rationals($b)) => Some($body),
            _ => None,
        }
    };
}

pub(super) use {over_any_field, over_one_field};

/// One of the fields of [`AnyModule`].
pub(crate) trait KnownField: Field {
    fn any_flange(flange: &Flange<Self>) -> AnyFlange<'_>;

    fn any_module(module: Module<Self>) -> Result<AnyModule, Fault>;
}

impl KnownField for F2 {
    fn any_flange(flange: &Flange<Self>) -> AnyFlange<'_> {
        AnyFlange::F2(flange)
    }

    fn any_module(module: Module<Self>) -> Result<AnyModule, Fault> {
        Ok(AnyModule::F2(module))
    }
}

impl KnownField for Fp {
    fn any_flange(flange: &Flange<Self>) -> AnyFlange<'_> {
        AnyFlange::Prime(flange)
    }

    fn any_module(module: Module<Self>) -> Result<AnyModule, Fault> {
        if module.field().characteristic() != 2 {
            return Ok(AnyModule::Prime(module));
        }
        let columns = with_ones(module.presentation().columns(), &F2)?;
        let presentation = GradedMatrix::new(module.presentation().target().clone(), columns)?;
        Ok(AnyModule::F2(Module::of_minimal(&presentation, module.grid())?))
    }
}

impl KnownField for Rationals {
    fn any_flange(flange: &Flange<Self>) -> AnyFlange<'_> {
        AnyFlange::Rationals(flange)
    }

    fn any_module(module: Module<Self>) -> Result<AnyModule, Fault> {
        Ok(AnyModule::Rationals(module))
    }
}

/// Columns over one type for the field of two elements, as columns over the other.
pub(crate) fn with_ones<A: Field, B: Field>(
    columns: &GradedColumns<A>,
    field: &B,
) -> Result<GradedColumns<B>, Fault> {
    let mut scalars = SparseMatrix::new();
    for column in columns.scalars().columns() {
        scalars.push_entries(field, column.rows().iter().map(|&row| (row, field.one())));
    }
    Ok(GradedColumns::from_parts(field, columns.rank(), scalars, columns.upsets().clone())?)
}
