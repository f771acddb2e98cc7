//! Pictures of results.

use std::io::Write;

use schreyer_formats::plot::{self, Panel, PlotError, PlotOptions};
use schreyer_invariants::window::{Extent, Window};

use super::barcodes::Barcodes;
use super::betti::Betti;
use super::clusters::Clusters;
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

    /// The heading.
    pub fn title(&self) -> &str {
        self.0.title()
    }

    /// The shapes of each panel, in the coordinates of the data.
    pub fn panels(&self) -> &[Panel] {
        self.0.panels()
    }

    /// The lines at the bottom of the picture, which say what it leaves out.
    pub fn notes(&self) -> &[String] {
        self.0.notes()
    }
}

fn drawn(picture: Result<plot::Picture, PlotError>) -> Result<Picture, Error> {
    picture.map(Picture).map_err(|error| Error::Unsupported(error.to_string()))
}

impl Betti {
    /// [`plot_with`](Self::plot_with) the default options, and a label for each axis.
    pub fn plot(&self, title: &str, labels: &[String]) -> Result<Picture, Error> {
        self.plot_with(&PlotOptions::new(title, labels))
    }

    /// A picture: for a persistence module with two or three parameters, its Hilbert function and its
    /// Betti numbers; for an ideal or a module, the table as a heat map.
    pub fn plot_with(&self, options: &PlotOptions) -> Result<Picture, Error> {
        drawn(match self.grid() {
            Some(grid) => {
                self.check_whole()?;
                plot::Picture::of_module_with(self.table(), grid, options)
            }
            None => plot::Picture::of_betti_table_with(self.table(), options),
        })
    }
}

impl SignedBars {
    /// [`plot_with`](Self::plot_with) the default options, and a label for each axis.
    pub fn plot(&self, title: &str, labels: &[String]) -> Result<Picture, Error> {
        self.plot_with(&PlotOptions::new(title, labels))
    }

    /// Plots the longest signed bars of a two-parameter module.
    pub fn plot_with(&self, options: &PlotOptions) -> Result<Picture, Error> {
        drawn(plot::Picture::of_signed_barcode_with(self, options))
    }
}

impl Landscapes {
    /// [`plot_with`](Self::plot_with) the default options, and a label for each axis.
    pub fn plot(&self, title: &str, labels: &[String]) -> Result<Picture, Error> {
        self.plot_with(&PlotOptions::new(title, labels))
    }

    /// A picture of the first six levels on a grid in one or two parameters. It shows the whole grid,
    /// unless the window is a given box. [`plot_landscape`](crate::PersistenceModule::plot_landscape)
    /// fits the grid to the window.
    pub fn plot_with(&self, options: &PlotOptions) -> Result<Picture, Error> {
        self.plot_covering(None, options)
    }

    /// The picture of a landscape whose grid was made to cover `extent`.
    pub(crate) fn plot_covering(
        &self,
        extent: Option<&Extent>,
        options: &PlotOptions,
    ) -> Result<Picture, Error> {
        drawn(plot::Picture::of_landscape_with(self, extent, options))
    }
}

impl Barcodes {
    /// [`plot_with`](Self::plot_with) the default options.
    pub fn plot(&self, title: &str) -> Result<Picture, Error> {
        self.plot_with(&PlotOptions::new(title, &[]))
    }

    /// Plots up to twelve barcodes.
    pub fn plot_with(&self, options: &PlotOptions) -> Result<Picture, Error> {
        drawn(plot::Picture::of_barcodes_with(&self.0, options))
    }
}

impl Clusters {
    /// The points or the pixels, coloured by their clusters. Points in more than two dimensions are shown by
    /// their first two principal components.
    pub fn plot(&self, title: &str) -> Result<Picture, Error> {
        let data = self.shape.as_data();
        if let Some(cloud) = data.point_cloud().filter(|cloud| cloud.dimension > 0) {
            let names = self.rows.as_ref().map_or(&[][..], |rows| rows.coordinates());
            drawn(plot::Picture::of_clustered_points(&cloud, &self.labels, names, title))
        } else if let Some(image) = data.image() {
            drawn(plot::Picture::of_clustered_pixels(image.shape(), &self.labels, title))
        } else {
            unsupported(
                "clusters are drawn for points and images, and these data have no coordinates",
            )
        }
    }
}

impl Summands {
    /// [`plot_with`](Self::plot_with) the default options, and a label for each axis.
    pub fn plot(&self, title: &str, labels: &[String]) -> Result<Picture, Error> {
        self.plot_with(&PlotOptions::new(title, labels))
    }

    /// Plots the summands of a two-parameter module as translucent regions. Without a selection, it
    /// shows the largest. With the default window it shows the [box](Self::extent) in which the sizes
    /// were measured. Any other window changes only the view, and `All` covers the listed summands.
    pub fn plot_with(&self, options: &PlotOptions) -> Result<Picture, Error> {
        let extent = if options.window == Window::default() {
            self.extent.clone()
        } else {
            let tables = self.iter().map(|one| (one.betti_table(), one.grid()));
            Extent::of_tables(&options.window, self.census.parameters, tables)
                .map_err(|error| Error::Unsupported(error.to_string()))?
        };
        let listed: Vec<_> = self.iter().map(|one| (one.number(), &**one)).collect();
        let total = self.census.summands;
        drawn(plot::Picture::of_summands_with(&listed, total, self.is_selected, &extent, options))
    }
}
