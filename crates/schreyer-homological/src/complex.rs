//! Bounded chain complexes.

use std::ops::Range;
use std::sync::Arc;

use schreyer_poly::Error;

use crate::engine::Engine;
use crate::matrices;
use crate::module::{Module, with_default_orders};
use crate::ring::QuotientRing;
use crate::values::{FreeModule, Matrix, check_count, zero_map};

/// A bounded complex F ⊗ N, where F is a complex of free modules and N is a module. N is the ring,
/// unless the complex comes from [`tensor_module`](Self::tensor_module) or [`hom`](Self::hom).
///
/// The differential with index i goes from Cᵢ to Cᵢ₋₁. The signs are those of Macaulay2. Clones are
/// cheap.
#[derive(Clone, Debug, PartialEq)]
pub struct ChainComplex {
    coefficients: Module,
    /// The lowest index.
    first: i64,
    /// The map of F from each index. The first has the target 0.
    maps: Vec<Arc<Matrix>>,
}

impl ChainComplex {
    /// The complex with these differentials, of which the first goes from index 1 to index 0. The degrees
    /// of each module are those of the source of its map. Fails unless consecutive maps compose to zero.
    pub fn new(ring: &QuotientRing, maps: &[Matrix], engine: &Engine) -> Result<Self, Error> {
        let first = maps.first().ok_or(Error::Hypothesis("a complex needs at least one map"))?;
        maps.iter().try_for_each(|map| ring.check_contains(map))?;
        let mut joined = vec![onto_zero(with_default_orders(first)?.target())?];
        for map in maps {
            let last = &joined[joined.len() - 1];
            if map.target().rank() != last.source().rank() {
                return Err(Error::Mismatch("sizes of consecutive maps"));
            }
            let map = with_default_orders(map)?.with_target(last.source())?;
            if !ring.reduce(&last.compose(&map)?, engine)?.is_zero() {
                return Err(Error::Hypothesis("consecutive maps do not compose to zero"));
            }
            joined.push(map);
        }
        Self::of_maps(ring, 0, joined.into_iter().map(Arc::new).collect())
    }

    /// The Koszul complex of the entries of a matrix with one row.
    pub fn koszul(ring: &QuotientRing, row: &Matrix) -> Result<Self, Error> {
        ring.check_contains(row)?;
        check_count(1 << row.columns().len().min(30))?;
        let maps = (0..=row.columns().len()).map(|i| matrices::koszul(row, i).map(Arc::new));
        Self::of_maps(ring, 0, maps.collect::<Result<_, _>>()?)
    }

    /// A complex of free modules. `maps` has the map from each index, starting at `first`.
    pub(crate) fn of_maps(
        ring: &QuotientRing,
        first: i64,
        maps: Vec<Arc<Matrix>>,
    ) -> Result<Self, Error> {
        Ok(Self { coefficients: Module::free(ring, ring.rank_one())?, first, maps })
    }

    /// The complex with the same N, and with `map` of each index as the differential of F.
    pub(crate) fn with_maps(
        &self,
        indices: Range<i64>,
        map: &dyn Fn(i64) -> Result<Matrix, Error>,
    ) -> Result<Self, Error> {
        const MAX_INDEX: u64 = 1 << 20;
        if indices.start.unsigned_abs().max(indices.end.unsigned_abs()) > MAX_INDEX {
            return Err(Error::Limit("an index of a complex must be below 2^20 in size"));
        }
        let first = indices.start;
        let maps = indices.map(|index| map(index).map(Arc::new)).collect::<Result<_, _>>()?;
        Ok(Self { coefficients: self.coefficients.clone(), first, maps })
    }

    /// The ring.
    pub fn ring(&self) -> &QuotientRing {
        self.coefficients.ring()
    }

    /// The indices outside of which the modules are zero.
    pub fn indices(&self) -> Range<i64> {
        self.first..self.first + self.maps.len() as i64
    }

    /// The distance between the first and the last module that is not zero.
    pub fn length(&self) -> usize {
        let is_nonzero = |map: &Arc<Matrix>| map.source().rank() > 0;
        let ends =
            self.maps.iter().position(is_nonzero).zip(self.maps.iter().rposition(is_nonzero));
        ends.map_or(0, |(first, last)| last - first)
    }

    /// Whether its modules are free.
    pub fn is_free(&self) -> bool {
        self.coefficients.is_free()
    }

    fn stored(&self, index: i64) -> Option<&Matrix> {
        let position = usize::try_from(index.checked_sub(self.first)?).ok()?;
        self.maps.get(position).map(|map| &**map)
    }

    /// The module of F at an index.
    pub(crate) fn free_module(&self, index: i64) -> Result<FreeModule, Error> {
        match self.stored(index) {
            Some(map) => Ok(map.source().clone()),
            None => FreeModule::new(self.ring().ambient(), 0),
        }
    }

    /// The differential of F from an index.
    pub(crate) fn free_map(&self, index: i64) -> Result<Matrix, Error> {
        match self.stored(index) {
            Some(map) => Ok(map.clone()),
            None => {
                zero_map(&self.free_module(index.saturating_sub(1))?, &self.free_module(index)?)
            }
        }
    }

    /// Whether N is the ring.
    pub(crate) fn is_plain(&self) -> bool {
        self.is_free() && self.coefficients.ambient() == self.ring().rank_one()
    }

    pub(crate) fn check_plain(&self) -> Result<(), Error> {
        let cause = Error::Hypothesis("this needs a complex of free modules");
        if self.is_plain() { Ok(()) } else { Err(cause) }
    }

    /// The module at an index.
    pub fn module(&self, index: i64) -> Result<Module, Error> {
        let copies = Matrix::identity(&self.free_module(index)?)?;
        let generators = copies.tensor(self.coefficients.generators())?;
        Module::subquotient(
            self.ring(),
            &generators,
            &copies.tensor(self.coefficients.relations())?,
        )
    }

    /// The map from the module at an index, with a row and a column for each generator.
    pub fn differential(&self, index: i64) -> Result<Matrix, Error> {
        let map = self.free_map(index)?;
        if self.is_plain() {
            return Ok(map);
        }
        map.tensor(&Matrix::identity(self.coefficients.generators().source())?)
    }

    /// The homology at an index, as a subquotient of the module there.
    pub fn homology(&self, index: i64, engine: &Engine) -> Result<Module, Error> {
        let (from, into) = (self.free_map(index)?, self.free_map(index.saturating_add(1))?);
        self.coefficients.homology_with(&into, &from, engine)
    }

    /// C\[k\], which has at index i what C has at index i + k.
    pub fn shift(&self, by: i64) -> Result<Self, Error> {
        let Range { start, end } = self.indices();
        let indices = start.saturating_sub(by)..end.saturating_sub(by);
        self.with_maps(indices, &|index| Ok(signed(self.free_map(index + by)?, by)))
    }

    /// Hom(C, R), which has the dual of Cᵢ at index −i. The modules must be free.
    pub fn dual(&self) -> Result<Self, Error> {
        self.check_plain()?;
        let Range { start, end } = self.indices();
        self.with_maps(1 - end..1 - start, &|index| {
            Ok(signed(self.free_map(1 - index)?.transpose()?, index))
        })
    }

    /// Hom(C, N). The modules of C must be free.
    pub fn hom(&self, module: &Module) -> Result<Self, Error> {
        self.dual()?.tensor_module(module)
    }

    /// C ⊗ N. The modules of C must be free.
    pub fn tensor_module(&self, module: &Module) -> Result<Self, Error> {
        self.check_plain()?;
        self.ring().check_same(module.ring())?;
        if !module.is_free() {
            return Ok(Self { coefficients: module.clone(), ..self.clone() });
        }
        self.with_maps(self.indices(), &|index| self.free_map(index)?.tensor(module.generators()))
    }

    /// C ⊗ R′, for a quotient R′ of the same polynomial ring by a larger ideal.
    pub fn over(&self, ring: &QuotientRing, engine: &Engine) -> Result<Self, Error> {
        self.check_plain()?;
        if !ring.reduce(self.ring().relations(), engine)?.is_zero() {
            return Err(Error::Hypothesis(
                "the new ring is not a quotient of the ring of the complex",
            ));
        }
        let maps = self.maps.iter().map(|map| ring.reduce(map, engine).map(Arc::new));
        Self::of_maps(ring, self.first, maps.collect::<Result<_, _>>()?)
    }

    /// The direct sum of two complexes of free modules.
    pub fn direct_sum(&self, other: &Self) -> Result<Self, Error> {
        self.check_partner(other)?;
        let (own, theirs) = (self.indices(), other.indices());
        self.with_maps(own.start.min(theirs.start)..own.end.max(theirs.end), &|index| {
            self.free_map(index)?.direct_sum(&other.free_map(index)?)
        })
    }

    /// The tensor product of two complexes of free modules. At index n it has the summands Cᵢ ⊗ Dₙ₋ᵢ, by
    /// ascending i.
    pub fn tensor(&self, other: &Self, engine: &Engine) -> Result<Self, Error> {
        self.check_partner(other)?;
        let (own, theirs) = (self.indices(), other.indices());
        let summand = |i: i64, n: i64| self.free_module(i)?.tensor(&other.free_module(n - i)?);
        self.with_maps(own.start + theirs.start..own.end + theirs.end - 1, &|n| {
            let mut target = FreeModule::new(self.ring().ambient(), 0)?;
            let mut starts = Vec::new();
            for i in own.clone() {
                starts.push(target.rank());
                target = target.direct_sum(&summand(i, n - 1)?)?;
            }
            let placed =
                |block: Matrix, start: usize| block.map_rows(&target, |row| Some(start + row));
            let mut map = Matrix::new(&target, Vec::new())?;
            for (k, i) in own.clone().enumerate() {
                engine.control().check()?;
                let left =
                    self.free_map(i)?.tensor(&Matrix::identity(&other.free_module(n - i)?)?)?;
                let right =
                    Matrix::identity(&self.free_module(i)?)?.tensor(&other.free_map(n - i)?)?;
                let block = placed(left, starts[k.saturating_sub(1)])?
                    .checked_add(&placed(signed(right, i), starts[k])?)?;
                map = map.concatenate(&block.with_source(&summand(i, n)?)?)?;
            }
            Ok(map)
        })
    }

    pub(crate) fn check_partner(&self, other: &Self) -> Result<(), Error> {
        self.ring().check_same(other.ring())?;
        self.check_plain().and(other.check_plain())
    }
}

impl Module {
    /// The homology at F ⊗ N of E ⊗ N → F ⊗ N → G ⊗ N, where N is this module.
    pub(crate) fn homology_with(
        &self,
        into: &Matrix,
        from: &Matrix,
        engine: &Engine,
    ) -> Result<Self, Error> {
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

/// The map from a free module to 0.
pub(crate) fn onto_zero(module: &FreeModule) -> Result<Matrix, Error> {
    zero_map(&FreeModule::new(module.ring(), 0)?, module)
}

/// The matrix times (−1)ⁿ.
fn signed(matrix: Matrix, n: i64) -> Matrix {
    if n % 2 == 0 { matrix } else { -&matrix }
}
