//! Results, whatever their field.

use std::fmt::Debug;
use std::io::{BufWriter, Write};
use std::sync::Arc;

use schreyer_formats::{BettiReport, PolynomialReport, json, m2, text};
use schreyer_persistence::Grid;
use schreyer_poly::{BettiTable, Grading};
use schreyer_rings::Ring;

use crate::{Error, Format, Matrix};

pub(crate) type Buffer<'a> = BufWriter<&'a mut dyn Write>;

/// A result with its field erased.
pub(crate) trait Writable: Debug + Send + Sync {
    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error>;
}

/// Such a result that consists of matrices.
pub(crate) trait Matrices: Writable {
    /// For each free module, the degrees of its basis.
    fn degrees(&self) -> Vec<Vec<Vec<f64>>>;
    fn maps(&self) -> Vec<Matrix>;
    /// What the generators stand for, or the quotients.
    fn companion(&self) -> Option<Matrix> {
        None
    }
}

fn buffered(result: &dyn Writable, format: Format, out: &mut dyn Write) -> Result<(), Error> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    result.write(format, &mut out)?;
    Ok(out.flush()?)
}

pub(crate) fn write_polynomials<R: Ring>(
    report: PolynomialReport<'_, R>,
    format: Format,
    out: &mut Buffer<'_>,
) -> Result<(), Error> {
    match format {
        Format::Text => Ok(text::write_polynomials(out, &report)?),
        Format::Json => Ok(json::write_polynomials(out, &report)?),
        Format::Macaulay2 => Ok(m2::write_polynomials(out, &report)?),
        _ => Err(Error::Unsupported("polynomials are written as text, JSON or m2".into())),
    }
}

/// Which module a table describes.
#[derive(Clone, Debug)]
pub(crate) enum Subject {
    Homology(Grid, usize),
    /// With the grading of its ring, if the table is complete.
    Module(Option<Grading>),
    /// One number of a module.
    Entry,
}

/// Graded Betti numbers.
#[derive(Clone, Debug)]
pub struct Betti {
    pub(crate) subject: Subject,
    pub(crate) characteristic: u64,
    pub(crate) table: BettiTable,
    pub(crate) is_whole: bool,
    pub(crate) notes: Vec<String>,
}

/// One non-zero Betti number.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BettiEntry {
    /// The homological index: 0 for generators, 1 for relations, and so on.
    pub index: usize,
    /// The degree, in the input's own numbers. A reversed axis is negated.
    pub degree: Vec<f64>,
    /// The number of generators with this index and degree.
    pub count: u64,
}

impl Betti {
    /// The non-zero numbers, by index and then lexicographically by degree.
    pub fn iter(&self) -> impl Iterator<Item = BettiEntry> {
        self.table.iter().map(|number| {
            let degree = match &self.subject {
                Subject::Homology(grid, _) => grid.values(number.degree).collect(),
                _ => number.degree.iter().map(|&coordinate| coordinate as f64).collect(),
            };
            BettiEntry { index: number.index, degree, count: number.count }
        })
    }

    /// The table with integer degrees: exact ones for a module, and positions on the grid for a
    /// complex.
    pub fn table(&self) -> &BettiTable {
        &self.table
    }

    /// The rank of each free module, up to the last that is not zero.
    pub fn totals(&self) -> Vec<u64> {
        self.table.totals()
    }

    /// What a user should know about how the table was found.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    /// Writes the table as text or JSON.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(self, format, &mut out)
    }
}

impl Writable for Betti {
    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        let report = match &self.subject {
            Subject::Homology(grid, degree) => {
                BettiReport::of_homology(&self.table, grid, *degree, self.characteristic)
            }
            Subject::Entry => BettiReport::of_entry(&self.table, self.characteristic),
            Subject::Module(grading) => {
                BettiReport::of_module(&self.table, grading.as_ref(), self.characteristic)
            }
        };
        match format {
            Format::Text => Ok(text::write_betti(out, &report)?),
            Format::Json => Ok(json::write_betti(out, &report)?),
            _ => Err(Error::Unsupported("Betti numbers are written as text or JSON".into())),
        }
    }
}

/// A presentation or a resolution.
#[derive(Clone, Debug)]
pub struct Resolution {
    pub(crate) betti: Option<Betti>,
    pub(crate) notes: Vec<String>,
    pub(crate) maps: Arc<dyn Matrices>,
}

impl Resolution {
    /// The degrees of its generators, counted, if it is minimal: graded, and over a field.
    pub fn betti(&self) -> Option<&Betti> {
        self.betti.as_ref()
    }

    /// What a user should know about the result.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    /// For F₀, F₁ and so on, the degree of each generator, as in a [`BettiEntry`].
    pub fn degrees(&self) -> Vec<Vec<Vec<f64>>> {
        self.maps.degrees()
    }

    /// The maps, starting with F₁ → F₀. No map after the last non-zero one is listed.
    pub fn differentials(&self) -> Vec<Matrix> {
        self.maps.maps()
    }

    /// What each generator of F₀ stands for: its cycle if those were asked for, or its vector in the
    /// free module around a module that is no ideal.
    pub fn generators(&self) -> Option<Matrix> {
        self.maps.companion()
    }

    /// Writes the modules and maps.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&*self.maps, format, &mut out)
    }
}

/// A Gröbner or involutive basis, some syzygies, or a normal form with its quotients.
#[derive(Clone, Debug)]
pub struct Polynomials(pub(crate) Arc<dyn Matrices>);

impl Polynomials {
    /// A column for each element of the basis, for each syzygy, or for the normal form.
    pub fn columns(&self) -> Matrix {
        self.0.maps().pop().unwrap_or_default()
    }

    /// For a normal form, a column with the quotient by each generator.
    pub fn quotients(&self) -> Option<Matrix> {
        self.0.companion()
    }

    /// Writes them as text, JSON or a Macaulay2 script.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&*self.0, format, &mut out)
    }
}

/// A filtered complex, with a degree whose homology it stands for.
#[derive(Clone, Debug)]
pub struct Complex(pub(crate) Arc<dyn Writable>);

impl Complex {
    /// Writes it as scc2020 or as a firep.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&*self.0, format, &mut out)
    }
}

/// A minimal flat-injective presentation.
#[derive(Clone, Debug)]
pub struct Flange(pub(crate) Arc<dyn Matrices>);

impl Flange {
    /// For each generator, the grade from which it is present.
    pub fn births(&self) -> Vec<Vec<f64>> {
        self.0.degrees().swap_remove(0)
    }

    /// For each cogenerator, the first value on each axis at which it is gone, or infinity.
    pub fn deaths(&self) -> Vec<Vec<f64>> {
        self.0.degrees().swap_remove(1)
    }

    /// A column for each generator, and a row for each cogenerator.
    pub fn matrix(&self) -> Matrix {
        self.0.maps().pop().unwrap_or_default()
    }

    /// Writes it as a flange file, which is also its text, or as JSON.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&*self.0, format, &mut out)
    }
}
