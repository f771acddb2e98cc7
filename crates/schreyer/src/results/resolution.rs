//! Presentations and resolutions.

use std::any::Any;
use std::fmt::{self, Debug};
use std::io::Write;
use std::sync::Arc;

use schreyer_formats::{
    DegreeLimit, Module, PolynomialReport, ResolutionReport, json, m2, scc, text,
};
use schreyer_persistence::{self as persistence, Grid};
use schreyer_poly::{self as poly, FreeComplex, FreeModule, Grading, PolynomialRing};
use schreyer_rings::{AnyRing, Ring};

use super::betti::{Betti, is_within};
use super::matrix::Matrix;
use super::output::{Buffer, buffered, display, write_polynomials};
use super::quotient::RingRelations;
use super::typed::{Converted, TypedCache};
use crate::error::{Error, Fault, unsupported};
use crate::options::Format;

/// A presentation or a free resolution. `Display` prints it in [`Format::Text`].
///
/// ```
/// use schreyer::{Input, Options, ReadOptions, formats::Source};
///
/// let script = "R = QQ[x, y]\nI = ideal(x, y)\n";
/// let input = Input::read(Source::new("ideal.m2", script.as_bytes()), &ReadOptions::new())?;
/// let resolution = input.resolve(&Options::new())?;
/// let shapes: Vec<_> = resolution.differentials().iter().map(|map| map.shape()).collect();
/// assert_eq!(shapes, [(1, 2), (2, 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Resolution {
    maps: Arc<dyn Maps>,
    betti: Option<Betti>,
    notes: Vec<String>,
    relations: RingRelations,
    converted: TypedCache,
}

/// The maps of a resolution over any ring.
pub(crate) trait Maps: Any + Debug + Send + Sync {
    fn degrees(&self) -> Vec<Vec<Vec<f64>>>;
    fn differentials(&self) -> Vec<Matrix>;
    fn generators(&self) -> Option<Matrix>;
    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error>;

    /// The subcomplex that a limit keeps, if this is the minimal resolution of a module over polynomials.
    fn cut(&self, _: DegreeLimit) -> Result<Arc<dyn Maps>, poly::Error> {
        Err(poly::Error::Hypothesis("a degree limit is for ideals and modules"))
    }
}

impl Resolution {
    pub(crate) fn new(maps: impl Maps, betti: Option<Betti>, notes: Vec<String>) -> Self {
        Self {
            maps: Arc::new(maps),
            betti,
            notes,
            relations: RingRelations::default(),
            converted: TypedCache::default(),
        }
    }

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

    /// The Betti numbers, if the resolution is minimal, which it is for graded input over a field.
    pub fn betti(&self) -> Option<&Betti> {
        self.betti.as_ref()
    }

    /// Notes and warnings about the result.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    /// For F₀, F₁ and so on, the degree of each generator, as in a [`BettiEntry`](crate::BettiEntry).
    pub fn degrees(&self) -> Vec<Vec<Vec<f64>>> {
        self.maps.degrees()
    }

    /// The maps, starting with F₁ → F₀. No map after the last non-zero one is listed.
    pub fn differentials(&self) -> Vec<Matrix> {
        self.maps.differentials()
    }

    /// The image of each generator of F₀. For a complex, these are the representative cycles, if
    /// they were requested. For a module other than an ideal, they are vectors in the ambient free
    /// module.
    pub fn generators(&self) -> Option<Matrix> {
        self.maps.generators()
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

    /// For a complex or a flange, the resolution over `R` and the grid that its grades index.
    pub fn typed_on_grid<R: Ring>(&self) -> Option<(&persistence::Resolution<R>, &Grid)> {
        self.downcast().map(|maps: &OfHomology<R>| (&maps.resolution, &maps.grid))
    }

    /// Over a quotient ring S/I, the reduced Gröbner basis of I, in one row.
    pub fn ring_relations(&self) -> Option<&schreyer_homological::Matrix> {
        self.relations.basis()
    }

    fn downcast<T: Maps>(&self) -> Option<&T> {
        (&*self.maps as &dyn Any).downcast_ref()
    }

    /// Writes the modules and maps.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| {
            self.relations.write(format, out, &|out| self.maps.write(format, out))
        })
    }
}

impl fmt::Display for Resolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |out| self.write(Format::Text, out))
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

/// The resolution of the homology in one degree.
#[derive(Debug)]
pub(crate) struct OfHomology<R: Ring> {
    pub(crate) resolution: persistence::Resolution<R>,
    pub(crate) grid: Grid,
    pub(crate) degree: usize,
}

/// k[x_0, …] in the fine grading.
pub(crate) fn fine_ring<R: Ring>(
    k: &R,
    parameters: usize,
) -> Result<PolynomialRing<R>, poly::Error> {
    let names = (0..parameters).map(|axis| format!("x_{axis}"));
    PolynomialRing::new(k, names)?.with_grading(Grading::fine(parameters))
}

impl<R: Ring> OfHomology<R> {
    /// The resolution over k[x_0, …], with positions on the grid as degrees.
    fn over_polynomials(&self) -> Result<FreeComplex<R>, poly::Error> {
        let fine = &self.resolution.complex;
        let ring = fine_ring(fine.ring(), self.grid.parameters())?;
        let degree = |grade: &[i32]| grade.iter().map(|&c| i64::from(c)).collect::<Vec<_>>();
        let generators = FreeModule::with_degrees(&ring, fine.generators().iter().map(degree))?;
        let mut complex = FreeComplex::new(&generators);
        for map in fine.differentials() {
            complex.push(map.to_matrix(&ring)?)?;
        }
        Ok(complex)
    }
}

impl<R: Ring> Maps for OfHomology<R> {
    fn degrees(&self) -> Vec<Vec<Vec<f64>>> {
        let reals = |grade: &[i32]| self.grid.values(grade).collect();
        self.resolution.complex.modules().map(|module| module.iter().map(reals).collect()).collect()
    }

    fn differentials(&self) -> Vec<Matrix> {
        let maps = self.resolution.complex.differentials();
        maps.iter().map(|map| Matrix::of_scalars(map.columns())).collect()
    }

    fn generators(&self) -> Option<Matrix> {
        self.resolution.cycles.as_ref().map(Matrix::of_scalars)
    }

    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        let report = ResolutionReport::of_homology(&self.resolution, &self.grid, self.degree);
        match format {
            Format::Text => Ok(text::write_resolution(out, &report)?),
            Format::Json => Ok(json::write_resolution(out, &report)?),
            Format::Scc => Ok(scc::write_resolution(out, &report)?),
            Format::Macaulay2 if self.resolution.cycles.is_some() => {
                unsupported("cycles are written as text, JSON or scc")
            }
            Format::Macaulay2 => match self.over_polynomials() {
                Ok(complex) => {
                    Ok(m2::write_polynomials(out, &PolynomialReport::resolution(&complex, None))?)
                }
                Err(error) => unsupported(&error.to_string()),
            },
            _ => unsupported("a resolution is written as text, JSON, scc or m2"),
        }
    }
}
