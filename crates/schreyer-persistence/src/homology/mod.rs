//! The homology module, and the algorithms that present it.

mod chunk;
mod clearing;
mod flow;
mod integral;
mod shortcuts;

use std::borrow::Cow;

use schreyer_control::Control;
use schreyer_groebner::fine::Sweep;
use schreyer_poly::BettiTable;
use schreyer_poly::fine::{FreeComplex, GradedColumns, GradedMatrix, Grades};
use schreyer_relative::fine::Subquotient;
use schreyer_resolution::fine as resolution;
use schreyer_rings::{Field, Ring};

use crate::{Error, FilteredComplex, Flange, Options, TorsionFreeComplex};

/// The homology of a complex in one degree, or the image of a flange. Its methods run the
/// computation.
#[derive(Clone, Debug)]
pub struct Homology<'a, R: Ring>(pub(crate) Origin<'a, R>);

/// The complex whose homology it is.
#[derive(Clone, Debug)]
pub(crate) enum Origin<'a, R: Ring> {
    Filtered(&'a FilteredComplex<R>, usize),
    TorsionFree(&'a TorsionFreeComplex<R>),
    /// The homology of U → V → 0.
    Flange(&'a Flange<R>),
}

/// A minimal free resolution of a homology module, or the start of one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Resolution<R: Ring> {
    /// The modules and maps. No map after the last non-zero one is listed.
    pub complex: FreeComplex<R>,
    /// If [`Options::cycles`] is set, each generator of F₀ as a cycle, with a row for each cell of
    /// its degree (or for each generator of the free module around M).
    pub cycles: Option<GradedColumns<R>>,
}

/// Gives the generators at some rows of a presentation as cycles.
type Lift<'a, F> = Box<dyn FnOnce(&[usize]) -> Result<GradedColumns<F>, Error> + 'a>;

impl<R: Ring> FilteredComplex<R> {
    /// The homology in one degree. Nothing is computed yet.
    pub fn homology(&self, degree: usize) -> Result<Homology<'_, R>, Error> {
        if degree == 0 && !self.vertices_have_grades {
            return Err(Error::MissingGrades);
        }
        // All degrees far above the cells have zero homology, so clamp the degree to avoid
        // overflow.
        Ok(Homology(Origin::Filtered(self, degree.min(usize::MAX - 2))))
    }
}

impl<R: Ring> TorsionFreeComplex<R> {
    /// The homology at M. Nothing is computed yet.
    pub fn homology(&self) -> Homology<'_, R> {
        Homology(Origin::TorsionFree(self))
    }
}

impl<R: Ring> Flange<R> {
    /// The module that the matrix represents, ready to be resolved. Its cycles are combinations of
    /// the columns.
    pub fn image(&self) -> Homology<'_, R> {
        Homology(Origin::Flange(self))
    }
}

impl<'a, R: Ring> Homology<'a, R> {
    /// The maps ι∘f∘π, ι∘π and ι∘g∘π of [`TorsionFreeComplex::new`].
    pub(crate) fn maps(&self) -> Result<[Cow<'a, GradedColumns<R>>; 3], Error> {
        Ok(match self.0 {
            Origin::Flange(flange) => {
                let relations = flange.cofree_relations()?;
                let mut middle = flange.columns().clone();
                middle.append(&relations)?;
                let zero = middle.map_rows(0, |_| None)?;
                [relations, middle, zero].map(Cow::Owned)
            }
            Origin::TorsionFree(c) => [&c.incoming, &c.middle, &c.outgoing].map(Cow::Borrowed),
            Origin::Filtered(complex, degree) => {
                let outgoing = complex.level(degree);
                let cells = GradedColumns::identity(complex.ring(), outgoing.upsets().clone());
                [complex.level(degree + 1), Cow::Owned(cells), outgoing]
            }
        })
    }
}

impl<'a, F: Field> Homology<'a, F> {
    /// The cycles modulo the boundaries, inside the free module on the cells (or around M).
    pub fn subquotient(&self, control: &Control) -> Result<Subquotient<F>, Error> {
        let [incoming, middle, outgoing] = self.maps()?;
        let sweep = Sweep::suited_to(outgoing.upsets().corners(), control);
        let cycles = sweep.image_of_kernel(&*outgoing, &*middle)?;
        Ok(Subquotient::new(cycles, incoming.into_owned())?)
    }

    /// The Betti numbers, with degrees on the [grid](FilteredComplex::grid) of a filtered complex.
    pub fn betti_table(&self, options: &Options) -> Result<BettiTable, Error> {
        let (presentation, _) = self.present(&options.clone().with_cycles(false))?;
        let control = &options.control;
        let has_faces = matches!(self.0, Origin::Filtered(_, 1..));
        // On fewer relations the sweep is as fast.
        if has_faces && !options.canonical && shortcuts::is_sparse(presentation.columns(), 1 << 17)
        {
            return Ok(schreyer_resolution::internal::betti_table_by_elimination(
                &presentation,
                options.length,
                control,
            )?);
        }
        let pruned = resolution::prune(&presentation, control)?;
        drop(presentation);
        Ok(pruned.betti_table(&options.for_resolution())?)
    }

    /// A minimal presentation, which gives the Betti numbers with no work repeated.
    pub fn minimal_presentation(&self, options: &Options) -> Result<resolution::Pruned<F>, Error> {
        let (presentation, _) = self.present(&options.clone().with_cycles(false))?;
        Ok(resolution::prune(&presentation, &options.control)?)
    }

    /// The minimal free resolution.
    pub fn resolve(&self, options: &Options) -> Result<Resolution<F>, Error> {
        let (presentation, lift) = self.present(options)?;
        let resolution = resolution::resolve(&presentation, &options.for_resolution())?;
        let cycles = options.cycles.then(|| lift(resolution.generators())).transpose()?;
        Ok(Resolution { complex: resolution.into_complex(), cycles })
    }

    /// A presentation, which is usually not minimal.
    fn present(&self, options: &Options) -> Result<(GradedMatrix<F>, Lift<'a, F>), Error> {
        let control = &options.control;
        match self.0 {
            _ if options.canonical => self.theorem_c(control),
            Origin::Filtered(complex, degree) => shortcuts::present(complex, degree, options),
            Origin::Flange(flange) => {
                let lift = |rows: &[usize]| Ok(flange.columns().select(rows.iter().copied()));
                Ok((flange.presentation(control)?, Box::new(lift)))
            }
            Origin::TorsionFree(_) => {
                let homology = self.subquotient(control)?;
                let presentation = homology.presentation(control)?;
                let lift =
                    move |rows: &[usize]| Ok(homology.generators().select(rows.iter().copied()));
                Ok((presentation, Box::new(lift)))
            }
        }
    }

    /// Theorem C of Grimpen, Orth and Stefanou, step by step.
    fn theorem_c(&self, control: &Control) -> Result<(GradedMatrix<F>, Lift<'a, F>), Error> {
        let order = self.canonical_order();
        // U = im(ι f π) and V = ι π(ker(ι g π)).
        let homology = self.subquotient(control)?;
        let homology = Subquotient::new(
            order.apply(homology.generators())?,
            order.apply(homology.relations())?,
        )?;
        // The reduced basis of V relative to U (Theorem A) generates V/U.
        let basis = homology.groebner_basis(control)?;
        // Its relative Schreyer syzygies (Theorem B) are the relations.
        let presentation = basis.syzygies(control)?;
        let lift = move |rows: &[usize]| order.undo(&basis.elements().select(rows.iter().copied()));
        Ok((presentation, Box::new(lift)))
    }

    fn canonical_order(&self) -> RowOrder {
        RowOrder(match self.0 {
            Origin::Flange(flange) => (0..flange.columns().rank() as u32).collect(),
            Origin::TorsionFree(complex) => (0..complex.middle.rank() as u32).collect(),
            Origin::Filtered(complex, degree) => {
                let cells = complex.level(degree);
                let n = complex.grid().parameters();
                let mut first = Grades::new(n);
                let origin = vec![0; n];
                for cell in cells.upsets().iter() {
                    first.push(cell.corners().next().unwrap_or(&origin));
                }
                first.order_by(&(0..n).rev().collect::<Vec<_>>())
            }
        })
    }
}

/// A permutation of the rows, which lists the lowest row first.
struct RowOrder(Vec<u32>);

impl RowOrder {
    fn apply<R: Ring>(&self, columns: &GradedColumns<R>) -> Result<GradedColumns<R>, Error> {
        let positions = positions_in(&self.0, columns.rank());
        Ok(columns.map_rows(self.0.len(), |row| positions[row as usize])?)
    }

    fn undo<R: Ring>(&self, columns: &GradedColumns<R>) -> Result<GradedColumns<R>, Error> {
        Ok(columns.map_rows(self.0.len(), |row| Some(self.0[row as usize]))?)
    }
}

/// For each of `0..count`, its position in `order`.
pub(crate) fn positions_in(order: &[u32], count: usize) -> Vec<Option<u32>> {
    let mut positions = vec![None; count];
    for (position, &i) in (0..).zip(order) {
        positions[i as usize] = Some(position);
    }
    positions
}
