//! The minimal flange of any persistence module, and a flange as a module over polynomials.

use std::sync::Arc;

use schreyer_formats::{FlangeReport, Module, ModuleKind, flange, json};
use schreyer_persistence::{self as persistence, Flange, Grid};
use schreyer_poly::Error as Algebra;
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer_rings::Field;

use crate::filtered::{Filtered, Given};
use crate::graded::fine_ring;
use crate::results::{Buffer, Matrices, Writable};
use crate::{Error, Format, Matrix, Options};

#[derive(Debug)]
struct OnGrid<F: Field>(Flange<F>, Grid);

pub(crate) fn minimal<F: Field>(
    input: &Filtered<F>,
    options: &Options,
) -> Result<crate::Flange, Error> {
    let ((degree, wanted), control) = (input.translate(options)?, &options.control);
    let (module, wanted) = (input.module(degree)?, wanted.with_length(1));
    let compute = || {
        let mut flange = match &input.given {
            Given::Flange(given, _) => {
                let flange = if options.canonical {
                    given.canonical(control)
                } else {
                    given.minimize(control)
                }?;
                // It is a subquotient of the given one, so equal Betti numbers make it the same module.
                let table = |flange: &Flange<F>| {
                    flange.image().betti_table(&persistence::Options::new().with_control(control))
                };
                if options.verify {
                    Algebra::require(
                        table(&flange)? == table(given)?,
                        "the minimal flange is another module",
                    )?;
                    flange.verify(&flange.presentation(control)?, control)?;
                }
                flange
            }
            Given::Complex(..) => {
                let resolution = module.resolve(&wanted)?;
                let presentation = resolution.complex.presentation()?;
                let flange = Flange::of_cokernel(&presentation, control)?;
                if options.verify {
                    module.verify(&resolution, &wanted)?;
                    flange.verify(&presentation, control)?;
                }
                flange
            }
        };
        let mut grid = input.grid().clone();
        if let Some(top) = &options.cut_off {
            let own_top: Vec<_> = (0..grid.parameters())
                .map(|axis| grid.axis(axis).last().copied().unwrap_or(0.0))
                .collect();
            let position;
            (grid, position) = grid.cut_off(if top.is_empty() { &own_top } else { top })?;
            flange = flange.cut_off(&position)?.minimize(control)?;
        }
        Ok(OnGrid(flange, grid))
    };
    Ok(crate::Flange(Arc::new(compute().map_err(|error| input.blame(error))?)))
}

impl<F: Field> Writable for OnGrid<F> {
    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        let report = FlangeReport::new(&self.0, &self.1);
        match format {
            Format::Flange | Format::Text => Ok(flange::write_flange(out, &report)?),
            Format::Json => Ok(json::write_flange(out, &report)?),
            _ => Err(Error::Unsupported("a flange is written as a flange file or as JSON".into())),
        }
    }
}

impl<F: Field> Matrices for OnGrid<F> {
    fn degrees(&self) -> Vec<Vec<Vec<f64>>> {
        let (births, deaths) = (self.0.generators().iter(), self.0.cogenerators().iter());
        let past = |(axis, &last): (usize, &i32)| {
            last.checked_add(1).map_or(f64::INFINITY, |dead| self.1.axis(axis)[dead as usize])
        };
        vec![
            births.map(|grade| self.1.values(grade).collect()).collect(),
            deaths.map(|grade| grade.iter().enumerate().map(past).collect()).collect(),
        ]
    }

    fn maps(&self) -> Vec<Matrix> {
        vec![Matrix::of_scalars(self.0.columns())]
    }
}

/// The columns modulo the cofree relations, over k[x_0, …]. The degrees are the grid's values if
/// those are integers, and else positions on it.
pub(crate) fn as_module<F: Field>(
    flange: &Flange<F>,
    grid: &Grid,
) -> Result<Module<F>, persistence::Error> {
    let (field, n, rank) = (flange.columns().ring(), grid.parameters(), flange.columns().rank());
    let is_integral = grid.is_integral();
    let value = |axis: usize, position: i32| match grid.axis(axis).get(position.max(0) as usize) {
        Some(&value) if is_integral => value as i32,
        _ => position.max(0),
    };
    let (ring, bottom) =
        (fine_ring(field, n)?, Grades::from_coordinates(n, vec![0; n * rank])?.map(value));
    let spell_out = |columns: &GradedColumns<F>| {
        let grades = columns.upsets().corners().map(value).into();
        GradedMatrix::new(
            bottom.clone(),
            GradedColumns::from_parts(field, rank, columns.scalars().clone(), grades)?,
        )?
        .to_matrix(&ring)
    };
    Ok(Module::new(
        ModuleKind::Subquotient,
        spell_out(flange.columns())?,
        Some(spell_out(&flange.cofree_relations()?)?),
    )?)
}
