//! Results, whatever their field.

use std::io::{BufWriter, Write};

use schreyer_formats::{BettiReport, ResolutionReport, json, scc, text};
use schreyer_persistence::{Grid, Resolution as Typed};
use schreyer_poly::BettiTable;
use schreyer_rings::Field;

use crate::{Error, Format, over_any_field};

const BUFFER_BYTES: usize = 1 << 16;

over_any_field!(AnyResolution, Typed);

/// Which module a result describes.
#[derive(Clone, Debug)]
pub(crate) struct About {
    pub(crate) grid: Grid,
    pub(crate) degree: usize,
    pub(crate) characteristic: u64,
}

/// Graded Betti numbers.
#[derive(Clone, Debug)]
pub struct Betti {
    about: About,
    table: BettiTable,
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
    pub(crate) fn new(about: About, table: BettiTable) -> Self {
        Self { about, table }
    }

    /// The non-zero numbers, by index and then lexicographically by degree.
    pub fn iter(&self) -> impl Iterator<Item = BettiEntry> {
        self.table.iter().map(|number| BettiEntry {
            index: number.index,
            degree: self.about.grid.values(number.degree).collect(),
            count: number.count,
        })
    }

    /// The rank of each free module, up to the last that is not zero.
    pub fn totals(&self) -> Vec<u64> {
        self.table.totals()
    }

    /// Writes the table as text or JSON.
    pub fn write(&self, format: Format, out: impl Write) -> Result<(), Error> {
        let About { grid, degree, characteristic } = &self.about;
        let report = BettiReport::of_homology(&self.table, grid, *degree, *characteristic);
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
        match format {
            Format::Text => text::write_betti(&mut out, &report)?,
            Format::Json => json::write_betti(&mut out, &report)?,
            Format::Scc => {
                return Err(Error::Unsupported("Betti numbers are written as text or JSON".into()));
            }
        }
        Ok(out.flush()?)
    }
}

/// A minimal presentation or resolution.
#[derive(Clone, Debug)]
pub struct Resolution {
    about: About,
    typed: AnyResolution,
}

impl Resolution {
    pub(crate) fn new(about: About, typed: AnyResolution) -> Self {
        Self { about, typed }
    }

    /// The degrees of its generators, counted.
    pub fn betti(&self) -> Result<Betti, Error> {
        let table = match &self.typed {
            AnyResolution::F2(typed) => typed.complex.betti_table(),
            AnyResolution::Fp(typed) => typed.complex.betti_table(),
            AnyResolution::Q(typed) => typed.complex.betti_table(),
        };
        Ok(Betti::new(self.about.clone(), table))
    }

    /// Writes the modules and maps.
    pub fn write(&self, format: Format, out: impl Write) -> Result<(), Error> {
        match &self.typed {
            AnyResolution::F2(typed) => self.write_typed(typed, format, out),
            AnyResolution::Fp(typed) => self.write_typed(typed, format, out),
            AnyResolution::Q(typed) => self.write_typed(typed, format, out),
        }
    }

    fn write_typed<F: Field>(
        &self,
        typed: &Typed<F>,
        format: Format,
        out: impl Write,
    ) -> Result<(), Error> {
        let report = ResolutionReport::of_homology(typed, &self.about.grid, self.about.degree);
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
        match format {
            Format::Text => text::write_resolution(&mut out, &report)?,
            Format::Json => json::write_resolution(&mut out, &report)?,
            Format::Scc => scc::write_resolution(&mut out, &report)?,
        }
        Ok(out.flush()?)
    }
}
