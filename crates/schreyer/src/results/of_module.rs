//! The resolution of a module over polynomials.

use std::sync::Arc;

use schreyer_formats::{DegreeLimit, Module, PolynomialReport};
use schreyer_poly::{self as poly, FreeComplex};
use schreyer_rings::{AnyRing, Ring};

use super::betti::is_within;
use super::matrix::Matrix;
use super::output::Buffer;
use super::quotient::{RingRelations, write_polynomials};
use super::resolution::{Maps, Resolution};
use super::typed::{Converted, TypedCache};
use crate::error::{Error, Fault};
use crate::options::Format;

impl Resolution {
    pub(crate) fn over(self, relations: RingRelations) -> Self {
        Self { relations, ..self }
    }

    /// The part of the resolution that a script asks for.
    pub(crate) fn cut(self, limit: DegreeLimit) -> Result<Self, Fault> {
        let cause = "the script's `DegreeLimit` needs a graded module over a field";
        let betti = self.betti.ok_or_else(|| Fault::unsupported(cause))?.cut(limit);
        Ok(Self {
            maps: self.maps.cut(limit)?,
            betti: Some(betti),
            converted: TypedCache::default(),
            ..self
        })
    }

    /// For an ideal or a module, the complex itself, if `R` is
    /// [the type of its coefficients](crate#typed-values).
    pub fn typed<R: Ring>(&self) -> Option<&FreeComplex<R>> {
        let own = self.downcast().map(|maps: &OfModule<R>| &maps.complex);
        own.or_else(|| self.converted()?.complex.as_ref())
    }

    /// The [generators](Self::generators) of a module other than an ideal, as a matrix over `R`.
    pub fn typed_generators<R: Ring>(&self) -> Option<&poly::Matrix<R>> {
        match self.downcast::<OfModule<R>>() {
            Some(maps) => maps.generators.shown.as_ref(),
            None => self.converted()?.matrices.first(),
        }
    }

    /// The generators and the complex, if they are kept over [`AnyRing`].
    fn converted<R: Ring>(&self) -> Option<&Converted<R>> {
        let OfModule { complex, generators, .. } = self.downcast::<OfModule<AnyRing>>()?;
        let ring = complex.generators().ring().coefficients();
        self.converted.get(ring, &Vec::from_iter(&generators.shown), Some(complex))
    }

    /// Over a quotient ring S/I, the reduced Gröbner basis of I, in one row.
    pub fn ring_relations(&self) -> Option<&schreyer_homological::Matrix> {
        self.relations.basis()
    }
}

/// The resolution of a module over polynomials.
#[derive(Debug)]
pub(crate) struct OfModule<R: Ring> {
    pub(crate) complex: FreeComplex<R>,
    pub(crate) generators: Generators<R>,
    /// If it has no end: the map at which the periodic part starts, and its two patterns.
    pub(crate) tail: Option<(usize, [Vec<R::Element>; 2])>,
}

/// What the generators of F₀ stand for, if that is shown, and the module that they generate.
#[derive(Debug)]
pub(crate) struct Generators<R: Ring> {
    pub(crate) shown: Option<poly::Matrix<R>>,
    pub(crate) module: Module<R>,
}

impl<R: Ring> Maps for OfModule<R> {
    fn degrees(&self) -> Vec<Vec<Vec<f64>>> {
        let reals = |degree: &[i64]| degree.iter().map(|&coordinate| coordinate as f64).collect();
        self.complex.modules().map(|module| module.degrees().map(reals).collect()).collect()
    }

    fn differentials(&self) -> Vec<Matrix> {
        self.complex.differentials().iter().map(Matrix::of_polynomials).collect()
    }

    fn generators(&self) -> Option<Matrix> {
        self.generators.shown.as_ref().map(Matrix::of_polynomials)
    }

    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        let Generators { shown, module } = &self.generators;
        let mut report =
            PolynomialReport::resolution(&self.complex, shown.as_ref()).with_module(module);
        if let Some((start, annihilators)) = &self.tail {
            report = report.with_tail(*start, annihilators);
        }
        write_polynomials(&report, format, out)
    }

    /// No entry of a minimal resolution is a unit, so a column that is kept is zero in each row that is not.
    fn cut(&self, limit: DegreeLimit) -> Result<Arc<dyn Maps>, poly::Error> {
        let kept = |index: usize, module: &poly::FreeModule<R>| -> Vec<_> {
            (0..module.rank()).filter(|&j| is_within(limit, index, module.degree(j))).collect()
        };
        let mut rows = kept(0, self.complex.generators());
        let first = poly::Matrix::identity(self.complex.generators())?.select(&rows)?;
        let shown = self.generators.shown.as_ref().map(|shown| shown.select(&rows)).transpose()?;
        let mut complex = FreeComplex::new(first.source());
        for (index, map) in (1..).zip(self.complex.differentials()) {
            let columns = kept(index, map.source());
            if columns.is_empty() {
                break;
            }
            let place = |row| rows.binary_search(&row).ok();
            complex.push(map.select(&columns)?.map_rows(complex.last(), place)?)?;
            rows = columns;
        }
        let generators = Generators { shown, module: self.generators.module.clone() };
        Ok(Arc::new(Self { complex, generators, tail: None }))
    }
}
