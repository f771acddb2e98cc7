//! Complexes of free modules.

use schreyer_rings::Ring;

use crate::{BettiTable, Error, FreeModule, Matrix};

/// Free modules and maps F₀ ← F₁ ← … ← Fₗ, such as a presentation or a resolution.
///
/// The caller must ensure that consecutive maps compose to zero; this is not checked.
#[derive(Clone, Debug, PartialEq)]
pub struct FreeComplex<R: Ring> {
    generators: FreeModule<R>,
    differentials: Vec<Matrix<R>>,
}

impl<R: Ring> FreeComplex<R> {
    /// The complex with F₀ alone.
    pub fn new(generators: &FreeModule<R>) -> Self {
        Self { generators: generators.clone(), differentials: Vec::new() }
    }

    /// Appends a map into the last module.
    pub fn push(&mut self, differential: Matrix<R>) -> Result<(), Error> {
        Error::unless_equal(
            self.last(),
            differential.target(),
            "last module and the target of the map",
        )?;
        self.differentials.push(differential);
        Ok(())
    }

    /// F₀.
    pub fn generators(&self) -> &FreeModule<R> {
        &self.generators
    }

    /// The last module.
    pub fn last(&self) -> &FreeModule<R> {
        self.differentials.last().map_or(&self.generators, Matrix::source)
    }

    /// F₀, F₁, and so on.
    pub fn modules(&self) -> impl DoubleEndedIterator<Item = &FreeModule<R>> {
        std::iter::once(&self.generators).chain(self.differentials.iter().map(Matrix::source))
    }

    /// The maps, starting with F₁ → F₀.
    pub fn differentials(&self) -> &[Matrix<R>] {
        &self.differentials
    }

    /// Consumes the complex and returns its maps.
    pub fn into_differentials(self) -> Vec<Matrix<R>> {
        self.differentials
    }

    /// The degrees of all basis vectors, counted. For a minimal graded resolution these are the
    /// Betti numbers.
    pub fn betti_table(&self) -> BettiTable {
        let modules = self.modules().enumerate();
        let entries = modules
            .flat_map(|(index, module)| module.degrees().map(move |d| (index, d.to_vec(), 1)));
        BettiTable::from_entries(self.generators.ring().grading().rank(), entries)
    }
}
