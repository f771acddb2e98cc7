//! Conversions between persistence modules and modules over polynomials in the fine grading.

use std::sync::Arc;

use schreyer_formats::{Module, ModuleKind};
use schreyer_homological::{concrete, erased};
use schreyer_persistence::{FilteredComplex, Flange, Grid};
use schreyer_poly as poly;
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer_rings::{AnyRing, Field, Fp, Rationals};

use super::persistence::{AnyFlange, Given, KnownField, PersistenceJobs, with_ones};
use super::polynomial::PolynomialInput;
use crate::choice::engine::engine;
use crate::choice::homology::only_for_polynomials;
use crate::choice::strategy;
use crate::error::Fault;
use crate::options::Options;
use crate::results::fine_ring;

impl PolynomialInput {
    /// A module in the fine grading, as a persistence module.
    pub(crate) fn as_persistence_module(
        &self,
        options: &Options,
    ) -> Result<Arc<dyn PersistenceJobs>, Fault> {
        if self.is_over_quotient_ring() {
            return self.lifted()?.as_persistence_module(options);
        }
        self.require_prime_field("an invariant of a persistence module")?;
        let engine = engine(options).with_options(strategy::for_fine_grading(options)?);
        let module = self.module(options)?;
        module.check_graded()?;
        let presentation = module.presentation(&engine)?;
        match self.coefficients() {
            AnyRing::Prime(_) => presented_by::<Fp>(&concrete(&presentation)?),
            _ => presented_by::<Rationals>(&concrete(&presentation)?),
        }
    }

    /// A flange as a module over polynomials. No other persistence module converts.
    pub(crate) fn of_flange(jobs: &dyn PersistenceJobs) -> Result<Arc<Self>, Fault> {
        let (flange, grid) =
            jobs.given_flange().ok_or_else(|| only_for_polynomials("this command"))?;
        let module = match flange {
            AnyFlange::F2(flange) => {
                let columns = with_ones(flange.columns(), &Fp::new(2)?)?;
                let flange = Flange::new(columns, flange.cogenerators().clone())?;
                as_subquotient(&flange, grid)?.map_matrices(&erased)?
            }
            AnyFlange::Prime(flange) => as_subquotient(flange, grid)?.map_matrices(&erased)?,
            AnyFlange::Rationals(flange) => as_subquotient(flange, grid)?.map_matrices(&erased)?,
        };
        Self::over_polynomial_ring(module)
    }
}

fn presented_by<F: KnownField>(
    presentation: &poly::Matrix<F>,
) -> Result<Arc<dyn PersistenceJobs>, Fault> {
    let complex = FilteredComplex::of_presentation(&GradedMatrix::from_matrix(presentation)?)?;
    Ok(Arc::new(Given::of_complex(complex, 0)))
}

/// The columns modulo the cofree relations, over k[x_0, …]. The degrees are the grid's values if
/// those are integers, and else positions on it.
fn as_subquotient<F: Field>(flange: &Flange<F>, grid: &Grid) -> Result<Module<F>, Fault> {
    let field = flange.columns().ring();
    let rank = flange.columns().rank();
    let n = grid.parameters();
    let is_integral = grid.is_integral();
    let degree = |axis: usize, position: i32| match grid.axis(axis).get(position.max(0) as usize) {
        Some(&value) if is_integral => value as i32,
        _ => position.max(0),
    };
    let ring = fine_ring(field, n)?;
    let bottom = Grades::from_coordinates(n, vec![0; n * rank])?.map(degree);
    let spell_out = |columns: &GradedColumns<F>| {
        let degrees = columns.upsets().corners().map(degree).into();
        let columns = GradedColumns::from_parts(field, rank, columns.scalars().clone(), degrees)?;
        GradedMatrix::new(bottom.clone(), columns)?.to_matrix(&ring)
    };
    let generators = spell_out(flange.columns())?;
    let relations = spell_out(&flange.cofree_relations()?)?;
    Ok(Module::new(ModuleKind::Subquotient, generators, Some(relations))?)
}
