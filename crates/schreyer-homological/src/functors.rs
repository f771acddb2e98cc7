//! Hom, the tensor product, Ext and Tor.
//!
//! Each is the homology of a complex of free modules tensored with a module N: of a resolution of M, or
//! of its dual.

use schreyer_poly::Error;

use crate::engine::Engine;
use crate::module::Module;
use crate::values::{Matrix, no_columns};

impl Module {
    /// The tensor product, as a cokernel with a row for each pair of generators.
    pub fn tensor(&self, other: &Self, engine: &Engine) -> Result<Self, Error> {
        self.ring().check_same(other.ring())?;
        let own = self.presentation(engine)?;
        let theirs = other.presentation(engine)?;
        let first = own.tensor(&Matrix::identity(theirs.target())?)?;
        let second = Matrix::identity(own.target())?.tensor(&theirs)?;
        Self::cokernel(self.ring(), &first.concatenate(&second)?)
    }

    /// Hom(self, other). The ambient module has eᵢ* ⊗ fₖ for the generators eᵢ of this module and the basis
    /// fₖ around the other, so a generator lists the images of the eᵢ.
    pub fn hom(&self, other: &Self, engine: &Engine) -> Result<Self, Error> {
        self.ring().check_same(other.ring())?;
        let dual = self.ring().minimal(&self.presentation(engine)?, engine)?.transpose()?;
        other.homology_with(&no_columns(dual.source())?, &dual, engine)
    }

    /// Hom(self, R).
    pub fn dual(&self, engine: &Engine) -> Result<Self, Error> {
        self.hom(&Self::free(self.ring(), self.ring().rank_one())?, engine)
    }

    /// Extⁱ(self, other).
    pub fn ext(&self, index: usize, other: &Self, engine: &Engine) -> Result<Self, Error> {
        self.ring().check_same(other.ring())?;
        let [into, from] = self.maps_around(index, engine)?;
        other.prune(engine)?.homology_with(&from.transpose()?, &into.transpose()?, engine)
    }

    /// Torᵢ(self, other).
    pub fn tor(&self, index: usize, other: &Self, engine: &Engine) -> Result<Self, Error> {
        self.ring().check_same(other.ring())?;
        let [into, from] = self.maps_around(index, engine)?;
        other.prune(engine)?.homology_with(&into, &from, engine)
    }

    /// The maps into and from Fᵢ in a resolution.
    fn maps_around(&self, index: usize, engine: &Engine) -> Result<[Matrix; 2], Error> {
        let complex =
            self.resolution(&engine.for_step().with_length(Some(index.saturating_add(1))))?;
        let index = i64::try_from(index).unwrap_or(i64::MAX);
        Ok([complex.free_map(index.saturating_add(1))?, complex.free_map(index)?])
    }
}
