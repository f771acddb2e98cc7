//! Pictures of results.

use std::io::Write;

use schreyer_formats::plot;

use super::barcodes::Barcodes;
use super::betti::Betti;
use super::landscapes::Landscapes;
use super::output::buffered;
use super::signed::SignedBars;
use super::summands::Summands;
use crate::error::{Error, unsupported};
use crate::options::Format;

/// A picture. It needs the feature `pictures`, which is on by default.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture(plot::Picture);

impl Picture {
    /// Writes it as SVG or PNG.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| match format {
            Format::Svg => Ok(self.0.write_svg(out)?),
            Format::Png => Ok(self.0.write_png(out)?),
            _ => unsupported("a picture is written as SVG or PNG"),
        })
    }
}

impl Betti {
    /// A picture: for a persistence module with two or three parameters, its Hilbert function and its
    /// Betti numbers, with a label for each axis; for an ideal or a module, the table as a heat map.
    pub fn plot(&self, title: &str, labels: &[String]) -> Result<Picture, Error> {
        let picture = match self.grid() {
            Some(grid) => {
                self.check_whole()?;
                plot::Picture::of_module(self.table(), grid, labels, title)
            }
            None => plot::Picture::of_betti_table(self.table(), title),
        };
        let cause = "a picture shows two or three parameters, or a table of up to 200 rows; a barcode along a line can be drawn for any number";
        picture.map(Picture).map_or_else(|| unsupported(cause), Ok)
    }
}

impl SignedBars {
    /// Plots the longest signed bars of a two-parameter module, with a label for each axis.
    pub fn plot(&self, title: &str, labels: &[String]) -> Result<Picture, Error> {
        let picture = plot::Picture::of_signed_barcode(self, labels, title);
        picture
            .map(Picture)
            .map_or_else(|| unsupported("signed bars are drawn in two parameters"), Ok)
    }
}

impl Landscapes {
    /// A picture of the first six levels on a grid in one or two parameters, with a label for each axis.
    pub fn plot(&self, title: &str, labels: &[String]) -> Result<Picture, Error> {
        let picture = plot::Picture::of_landscape(self, labels, title);
        let cause = "a landscape is drawn on a grid, in one or two parameters";
        picture.map(Picture).map_or_else(|| unsupported(cause), Ok)
    }
}

impl Barcodes {
    /// Plots up to twelve barcodes.
    pub fn plot(&self, title: &str) -> Result<Picture, Error> {
        let picture = plot::Picture::of_barcodes(&self.0, title);
        picture.map(Picture).map_or_else(|| unsupported("a picture holds at most 12 barcodes"), Ok)
    }
}

impl Summands {
    /// Plots the summands of a two-parameter module as translucent regions. Without a selection, it
    /// shows the fifty largest.
    pub fn plot(&self, title: &str, labels: &[String]) -> Result<Picture, Error> {
        let shown = if self.is_selected { self.len() } else { 50 };
        let listed: Vec<_> = self.iter().take(shown).map(|one| (one.number(), &**one)).collect();
        match plot::Picture::of_summands(&listed, self.census.summands, labels, title) {
            Some(picture) if self.census.parameters == 2 => Ok(Picture(picture)),
            _ => unsupported("summands are drawn for two parameters"),
        }
    }
}
