//! Hom, the tensor product, Ext and Tor.
//!
//! Each is the homology of a complex of free modules tensored with a module N: of a resolution of M, or
//! of its dual.

use schreyer_poly::Error;

use crate::engine::Engine;
use crate::module::Module;
use crate::values::{FreeModule, Matrix, no_columns};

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
        let length = Some(index.saturating_add(1));
        let complex = self.resolve(&engine.for_step().with_length(length))?.complex;
        let zero = FreeModule::new(self.ring().ambient(), 0)?;
        let module = |index: Option<usize>| {
            index.and_then(|index| complex.modules().nth(index)).unwrap_or(&zero)
        };
        // The map into the module at `target`, which is zero beyond either end.
        let map = |target: Option<usize>, source: Option<usize>| {
            if let Some(map) = target.and_then(|index| complex.differentials().get(index)) {
                return Ok(map.clone());
            }
            let zeros = vec![module(target).zero(); module(source).rank()];
            Matrix::new(module(target), zeros)?.with_source(module(source))
        };
        Ok([map(Some(index), index.checked_add(1))?, map(index.checked_sub(1), Some(index))?])
    }

    /// The homology at F ⊗ N of E ⊗ N → F ⊗ N → G ⊗ N, where N is this module.
    fn homology_with(&self, into: &Matrix, from: &Matrix, engine: &Engine) -> Result<Self, Error> {
        let ring = self.ring();
        let copies = |module: &FreeModule, part: &Matrix| Matrix::identity(module)?.tensor(part);
        let outgoing = from.tensor(self.generators())?;
        let cycles = ring.preimage(&outgoing, &copies(from.target(), self.relations())?, engine)?;
        let cycles = copies(from.source(), self.generators())?.compose(&cycles)?;
        let boundaries = into.tensor(self.generators())?;
        let relations = copies(into.target(), self.relations())?.concatenate(&boundaries)?;
        let relations = ring.reduce(&relations, engine)?;
        Self::subquotient(ring, &ring.trim(&cycles, &relations, engine)?, &relations)
    }
}
