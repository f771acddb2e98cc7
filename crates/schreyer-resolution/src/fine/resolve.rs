//! Minimal free resolutions, one kernel at a time.

use schreyer_control::Control;
use schreyer_groebner::fine::{GroebnerBasis, Sweep, View};
use schreyer_poly::fine::{FreeComplex, GradedColumns, GradedMatrix, Grades};
use schreyer_poly::{BettiTable, Error};
use schreyer_rings::Field;

use super::{Pruned, prune};
use crate::Options;

/// A minimal free resolution of the cokernel of a presentation.
#[derive(Clone, Debug, PartialEq)]
pub struct Resolution<F: Field> {
    generators: Vec<usize>,
    complex: FreeComplex<F>,
}

impl<F: Field> Resolution<F> {
    /// The indices of the rows of the presentation that form the basis of F₀.
    pub fn generators(&self) -> &[usize] {
        &self.generators
    }

    /// The modules and maps. No map after the last non-zero one is listed.
    pub fn complex(&self) -> &FreeComplex<F> {
        &self.complex
    }

    /// Consumes the resolution and returns its complex.
    pub fn into_complex(self) -> FreeComplex<F> {
        self.complex
    }
}

/// The minimal free resolution of the cokernel of `presentation`.
///
/// In the canonical one, each differential consists of those elements of the reduced Gröbner basis
/// of its image that are not combinations of earlier ones.
pub fn resolve<F: Field>(
    presentation: &GradedMatrix<F>,
    options: &Options,
) -> Result<Resolution<F>, Error> {
    resolve_pruned(prune(presentation, &options.control)?, options)
}

/// The Betti numbers of the cokernel of `presentation`.
pub fn betti_table<F: Field>(
    presentation: &GradedMatrix<F>,
    options: &Options,
) -> Result<BettiTable, Error> {
    prune(presentation, &options.control)?.betti_table(options)
}

impl<F: Field> Pruned<F> {
    /// The Betti numbers. In one or two parameters they are known already.
    pub fn betti_table(self, options: &Options) -> Result<BettiTable, Error> {
        if let (..=2, Some(syzygies)) =
            (self.presentation.target().parameters(), &self.syzygy_grades)
        {
            let modules = [self.presentation.target(), self.presentation.source(), syzygies];
            return Ok(BettiTable::from_modules(
                modules.into_iter().take(options.length.unwrap_or(2).min(2) + 1),
            ));
        }
        Ok(resolve_pruned(self, options)?.complex.betti_table())
    }
}

fn resolve_pruned<F: Field>(pruned: Pruned<F>, options: &Options) -> Result<Resolution<F>, Error> {
    let Pruned { generators, presentation, .. } = pruned;
    let control = &options.control;
    let parameters = presentation.target().parameters();
    let length = options.last_level(parameters);
    let mut complex = FreeComplex::new(presentation.ring(), presentation.target().clone());
    let mut target = presentation.target().clone();
    for index in 0..length {
        let mut columns = match complex.differentials().last() {
            Some(last) => kernel(last, control)?,
            None => presentation.columns().clone(),
        };
        if options.canonical {
            columns = canonical_generators(&columns, control)?;
        } else if index > 0 && parameters > 2 {
            columns = minimal_generators(&target, &columns, control)?;
        }
        if columns.is_empty() {
            break;
        }
        let source = columns.upsets().corners().clone();
        complex.push(GradedMatrix::new(std::mem::replace(&mut target, source), columns)?)?;
    }
    Ok(Resolution { generators, complex })
}

fn kernel<F: Field>(map: &GradedMatrix<F>, control: &Control) -> Result<GradedColumns<F>, Error> {
    let sweep = Sweep::suited_to(map.source(), control);
    let order = sweep.row_order(&map.target().clone().into());
    sweep.kernel(View::from(map.columns()).with_rows(&order)?)
}

fn minimal_generators<F: Field>(
    target: &Grades,
    columns: &GradedColumns<F>,
    control: &Control,
) -> Result<GradedColumns<F>, Error> {
    let sweep = Sweep::suited_to(columns.upsets().corners(), control);
    let order = sweep.row_order(&target.clone().into());
    Ok(columns.select(sweep.minimal_generators(View::from(columns).with_rows(&order)?)?.chosen))
}

fn canonical_generators<F: Field>(
    columns: &GradedColumns<F>,
    control: &Control,
) -> Result<GradedColumns<F>, Error> {
    let basis = GroebnerBasis::new(columns, control)?;
    let mut chosen =
        Sweep::new(columns.parameters(), control).minimal_generators(basis.elements())?.chosen;
    chosen.sort_unstable();
    Ok(basis.elements().select(chosen))
}
