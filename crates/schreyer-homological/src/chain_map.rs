//! Maps between complexes of free modules.

use std::ops::Range;

use schreyer_poly::Error;

use crate::complex::ChainComplex;
use crate::engine::Engine;
use crate::values::{Matrix, zero_map};

/// A map of complexes of free modules, which keeps the index and commutes with the differentials.
#[derive(Clone, Debug, PartialEq)]
pub struct ChainMap {
    target: ChainComplex,
    source: ChainComplex,
    /// The map at each index of the source.
    maps: Vec<Matrix>,
}

impl ChainMap {
    /// The identity of a complex.
    pub fn identity(complex: &ChainComplex) -> Result<Self, Error> {
        complex.check_plain()?;
        let maps = complex.indices().map(|index| Matrix::identity(&complex.free_module(index)?));
        let maps = maps.collect::<Result<_, _>>()?;
        Ok(Self { target: complex.clone(), source: complex.clone(), maps })
    }

    /// A map that is `start` at index 0, where both complexes must begin. It exists if the target is a
    /// resolution and `start` sends boundaries to boundaries, and is then unique up to homotopy.
    pub fn extend(
        target: &ChainComplex,
        source: &ChainComplex,
        start: &Matrix,
        engine: &Engine,
    ) -> Result<Self, Error> {
        target.check_partner(source)?;
        let ring = source.ring();
        ring.check_contains(start)?;
        if target.indices().start != 0 || source.indices().start != 0 {
            return Err(Error::Hypothesis("to extend a map, both complexes must start at index 0"));
        }
        let (rows, columns) = (target.free_module(0)?, source.free_module(0)?);
        if (start.target().rank(), start.source().rank()) != (rows.rank(), columns.rank()) {
            return Err(Error::Mismatch("sizes of the matrix and of the modules at index 0"));
        }
        let mut maps = vec![start.with_target(&rows)?.with_source(&columns)?];
        let phase = engine.control().phase("chain map", Some(source.length()));
        for index in 1..source.indices().end {
            let images = maps[maps.len() - 1].compose(&source.free_map(index)?)?;
            let images = Matrix::new(&images.target().clone(), images.into_columns())?;
            let lifted = ring.lift(&target.free_map(index)?, &images, engine)?;
            let lifted = lifted.ok_or(Error::Hypothesis(
                "the map does not extend: the image of a boundary is no boundary",
            ))?;
            maps.push(lifted.with_source(&source.free_module(index)?)?);
            phase.advance(1)?;
        }
        Ok(Self { target: target.clone(), source: source.clone(), maps })
    }

    /// The source.
    pub fn source(&self) -> &ChainComplex {
        &self.source
    }

    /// The target.
    pub fn target(&self) -> &ChainComplex {
        &self.target
    }

    /// The map between the modules at an index.
    pub fn matrix(&self, index: i64) -> Result<Matrix, Error> {
        let indices = self.source.indices();
        if indices.contains(&index) {
            return Ok(self.maps[(index - indices.start) as usize].clone());
        }
        zero_map(&self.target.free_module(index)?, &self.source.free_module(index)?)
    }

    /// The mapping cone. At index i it has the target's module at i, and then the source's at i − 1.
    pub fn cone(&self) -> Result<ChainComplex, Error> {
        let (Range { start, end }, other) = (self.source.indices(), self.target.indices());
        self.target.with_maps((start + 1).min(other.start)..(end + 1).max(other.end), &|index| {
            let own = self.target.free_map(index)?;
            let diagonal = own.direct_sum(&-&self.source.free_map(index - 1)?)?;
            let corner = zero_map(diagonal.target(), own.source())?
                .concatenate(&self.matrix(index - 1)?.map_rows(diagonal.target(), Some)?)?;
            diagonal.checked_add(&corner)?.with_source(diagonal.source())
        })
    }
}
