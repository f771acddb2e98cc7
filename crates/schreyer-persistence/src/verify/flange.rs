//! Verification of flanges, independently of the sweep.
//!
//! The module of a flange is the span of its columns and its cofree relations, modulo those relations.
//! A plain Buchberger algorithm gives the Hilbert series of both, and the columns that are needed. The
//! rows that are needed are the needed columns of the Matlis dual.

use schreyer_control::Control;
use schreyer_poly::Error as Algebra;
use schreyer_poly::fine::grade::is_below;
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Upsets};
use schreyer_rings::Field;

use super::buchberger::{Basis, Buchberger};
use super::series::Series;
use crate::{Error, Flange};

impl<F: Field> Flange<F> {
    /// Proves that this is a minimal flange of the cokernel of `presentation`, with the same
    /// generators, or fails with [`Refuted`](Algebra::Refuted).
    ///
    /// If the relations hold among the columns, the cokernel maps onto the image. The two are then the
    /// same if their Hilbert series are.
    pub fn verify(&self, presentation: &GradedMatrix<F>, control: &Control) -> Result<(), Error> {
        Algebra::require(
            presentation.target() == self.generators()
                && presentation.ring() == self.columns().ring(),
            "the generators are not those of the module",
        )?;
        let images = self.columns().apply(presentation.columns())?;
        for (grade, image) in images.elements() {
            let is_alive = |&row: &u32| is_below(grade, self.cogenerators().get(row as usize));
            Algebra::require(
                !image.rows().iter().any(is_alive),
                "a relation of the module does not hold",
            )?;
        }

        let span = self.span(&[self.columns()], control)?;
        Algebra::require(span.needed.len() == self.columns().len(), "a generator is redundant")?;
        let image = span.series - &self.span(&[], control)?.series;
        let rows = Upsets::from(presentation.target().clone());
        let relations = Buchberger::new(Some(&rows), control).run(&[presentation.columns()])?;
        Algebra::require(
            image == Series::of_free(presentation.target()) - &relations.series,
            "the generators have more relations than in the module",
        )?;
        let needed = self.needed_rows(control)?;
        Ok(Algebra::require(
            needed.len() == self.cogenerators().len(),
            "a cogenerator is redundant",
        )?)
    }

    /// Proves that this is a minimal flange of the module of `given`, or fails with
    /// [`Refuted`](Algebra::Refuted). Its rows must be those that [`minimize`](Self::minimize) and
    /// [`canonical`](Self::canonical) keep: of rows with one grade that can stand for each other, the first.
    ///
    /// The needed rows of `given` embed its module, and no fewer do. In those rows, the two sets of
    /// columns must have the same span.
    pub fn verify_minimal_form_of(&self, given: &Self, control: &Control) -> Result<(), Error> {
        let rows = given.needed_rows(control)?;
        Algebra::require(
            *self.cogenerators() == given.cogenerators().select(rows.iter().copied())
                && self.columns().ring() == given.columns().ring(),
            "the cogenerators are not the needed ones",
        )?;
        let new_row = |row: u32| rows.binary_search(&(row as usize)).ok().map(|index| index as u32);
        let given_columns = given.columns().map_rows(rows.len(), new_row)?;

        let span = self.span(&[self.columns()], control)?;
        Algebra::require(span.needed.len() == self.columns().len(), "a generator is redundant")?;
        let missing = self.span(&[self.columns(), &given_columns], control)?.needed;
        Algebra::require(missing.is_empty(), "the generators do not span the module")?;
        let extra = self.span(&[&given_columns, self.columns()], control)?.needed;
        Ok(Algebra::require(extra.is_empty(), "a generator is not in the module")?)
    }

    /// A basis of the cofree relations and some lists of vectors of the injective module.
    fn span(&self, lists: &[&GradedColumns<F>], control: &Control) -> Result<Basis<F>, Error> {
        let relations = self.cofree_relations()?;
        let rows = Upsets::from(self.cogenerators().clone());
        Buchberger::new(Some(&rows), control).run(&[&[&relations], lists].concat())
    }

    fn needed_rows(&self, control: &Control) -> Result<Vec<usize>, Error> {
        let dual = self.bounded().dual()?;
        Ok(dual.span(&[dual.columns()], control)?.needed)
    }
}
