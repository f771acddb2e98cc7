//! Dimensions, barcodes and pictures as results.

use std::io::{BufWriter, Write};

use schreyer_formats::invariants::{self as formats, Quantity};
use schreyer_formats::plot;
use schreyer_persistence::{Bar, Line};

use crate::{Error, Format};

pub(crate) fn unsupported<T>(cause: &str) -> Result<T, Error> {
    Err(Error::Unsupported(cause.into()))
}

fn flushed<W: Write>(
    out: W,
    write: impl FnOnce(&mut BufWriter<W>) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut out = BufWriter::new(out);
    write(&mut out).and_then(|()| Ok(out.flush()?))
}

/// Grades in the input's own numbers, each with an integer.
#[derive(Clone, Debug, PartialEq)]
pub struct Values(pub(crate) Vec<(Vec<f64>, i64)>, pub(crate) Quantity);

impl Values {
    /// The grades and their numbers.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&[f64], i64)> {
        self.0.iter().map(|(grade, value)| (&grade[..], *value))
    }

    /// Writes them as text or JSON.
    pub fn write(&self, format: Format, out: impl Write) -> Result<(), Error> {
        flushed(out, |out| match format {
            Format::Text => Ok(formats::write_values(out, &self.0)?),
            Format::Json => Ok(formats::write_values_json(out, &self.0, self.1)?),
            _ => unsupported("the Hilbert function is written as text or JSON"),
        })
    }
}

/// The barcodes of a module along some lines.
#[derive(Clone, Debug, PartialEq)]
pub struct Barcodes(pub(crate) Vec<(Line, Vec<Bar>)>);

impl Barcodes {
    /// Each line with its bars.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Line, &[Bar])> {
        self.0.iter().map(|(line, bars)| (line, &bars[..]))
    }

    /// A picture of up to twelve of them.
    pub fn plot(&self, title: &str) -> Result<Picture, Error> {
        plot::Picture::of_barcodes(&self.0, title).map_or_else(
            || unsupported("a picture holds at most 12 barcodes"),
            |picture| Ok(Picture(picture)),
        )
    }

    /// Writes them as text or JSON.
    pub fn write(&self, format: Format, out: impl Write) -> Result<(), Error> {
        flushed(out, |out| match format {
            Format::Text => Ok(formats::write_barcodes(out, &self.0)?),
            Format::Json => Ok(formats::write_barcodes_json(out, &self.0)?),
            _ => unsupported("barcodes are written as text or JSON; `plot` draws them"),
        })
    }
}

/// A picture.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture(pub(crate) plot::Picture);

impl Picture {
    /// Writes it as SVG or PNG.
    pub fn write(&self, format: Format, out: impl Write) -> Result<(), Error> {
        flushed(out, |out| match format {
            Format::Svg => Ok(self.0.write_svg(out)?),
            Format::Png => Ok(self.0.write_png(out)?),
            _ => unsupported("a picture is written as SVG or PNG"),
        })
    }
}
