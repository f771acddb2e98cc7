//! Maps between modules.

use schreyer_poly::Error;

use crate::engine::Engine;
use crate::module::Module;
use crate::values::Matrix;

/// A homomorphism, given by the images of the generators of its source in terms of those of its target.
#[derive(Clone, Debug, PartialEq)]
pub struct ModuleMap {
    target: Module,
    source: Module,
    matrix: Matrix,
}

impl ModuleMap {
    /// The map whose matrix has a row for each generator of `target`, and a column for each of `source`.
    /// Fails unless it sends relations to zero.
    pub fn new(
        target: &Module,
        source: &Module,
        matrix: &Matrix,
        engine: &Engine,
    ) -> Result<Self, Error> {
        let ring = source.ring();
        ring.check_same(target.ring())?;
        ring.check_contains(matrix)?;
        let rows = target.generators().source();
        if matrix.target().rank() != rows.rank() {
            return Err(Error::Mismatch("numbers of rows and of the generators of the target"));
        }
        let matrix = matrix.with_target(rows)?.with_source(source.generators().source())?;
        let map = Self { target: target.clone(), source: source.clone(), matrix };
        let relations = map.images()?.compose(&source.presentation(engine)?)?;
        if ring.spans(target.relations(), &relations, engine)? {
            Ok(map)
        } else {
            Err(Error::Hypothesis("the matrix does not send the relations of the source to zero"))
        }
    }

    /// The map that the identity of the ambient free module induces. Fails unless it is well defined.
    pub fn induced(target: &Module, source: &Module, engine: &Engine) -> Result<Self, Error> {
        if target.ambient() != source.ambient() {
            return Err(Error::Hypothesis("the two modules do not lie in one free module"));
        }
        let matrix = target.coordinates(target.generators(), source.generators(), engine)?;
        Self::new(target, source, &matrix, engine)
    }

    /// The source.
    pub fn source(&self) -> &Module {
        &self.source
    }

    /// The target.
    pub fn target(&self) -> &Module {
        &self.target
    }

    /// The matrix on the generators.
    pub fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    /// The images of the generators, in the free module around the target.
    fn images(&self) -> Result<Matrix, Error> {
        self.target.generators().compose(&self.matrix)
    }

    /// The kernel, as a submodule of the source.
    pub fn kernel(&self, engine: &Engine) -> Result<Module, Error> {
        let factors =
            self.source.ring().preimage(&self.images()?, self.target.relations(), engine)?;
        self.source.generated_by(&self.source.generators().compose(&factors)?, engine)
    }

    /// The image, as a submodule of the target.
    pub fn image(&self, engine: &Engine) -> Result<Module, Error> {
        self.target.with_generators(&self.target.ring().reduce(&self.images()?, engine)?)
    }

    /// The cokernel, as a quotient of the target.
    pub fn cokernel(&self, engine: &Engine) -> Result<Module, Error> {
        self.target.quotient(&self.image(engine)?, engine)
    }

    /// The composite that applies `first` and then this map.
    pub fn compose(&self, first: &Self, engine: &Engine) -> Result<Self, Error> {
        if first.target != self.source {
            return Err(Error::Mismatch("source of the second map and the target of the first"));
        }
        let matrix = self.target.ring().reduce(&self.matrix.compose(&first.matrix)?, engine)?;
        Ok(Self { target: self.target.clone(), source: first.source.clone(), matrix })
    }

    /// The kernel of this map modulo the image of `first`. Fails unless their composite is zero.
    pub fn homology(&self, first: &Self, engine: &Engine) -> Result<Module, Error> {
        if !self.compose(first, engine)?.image(engine)?.is_zero(engine)? {
            return Err(Error::Hypothesis("the composite of the two maps is not zero"));
        }
        self.kernel(engine)?.quotient(&first.image(engine)?, engine)
    }
}
