//! The command that draws.

use clap::Args;
use schreyer::{Error, Format, Input, Layer, Line, Options, Selection, Window};

use super::barcode::barcodes;
use super::decompose::SummandOptions;
use super::picture::{AxisOptions, layer, report};
use super::rank::ShapeName;
use crate::formats::{Formats, extension};
use crate::shared::{Job, ModuleOptions};
use crate::task::{Context, Report};
use crate::values::line;

pub(super) const PICTURE: Formats = Formats {
    supported: &[Format::Svg, Format::Png],
    default: "png if the output file ends in .png, otherwise svg",
    uses_extension: true,
};

/// File extensions of unsupported image formats.
const OTHER_PICTURES: [&str; 9] =
    ["pdf", "eps", "jpg", "jpeg", "gif", "tif", "tiff", "bmp", "webp"];

/// Plot the Hilbert function and Betti numbers, barcodes, summands, or a Betti table
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer plot points.csv --degree 1 -o picture.png\n  schreyer plot points.csv --degree 1 --window -20,0.2:0,1 --log y --hide dots -o picture.svg"
)]
pub(crate) struct Plot {
    #[command(flatten)]
    pub(super) job: Job,
    /// Draw the barcode along this line, such as 0,0:1,1; can be given up to 12 times
    #[arg(long, value_name = "POINT:DIRECTION", value_parser = line, allow_hyphen_values = true)]
    line: Vec<Line>,
    /// Draw the signed barcode, made of rectangles or of hooks
    #[arg(long, value_name = "SHAPE", conflicts_with = "line")]
    signed: Option<ShapeName>,
    /// Draw the indecomposable summands: the largest, or those chosen by --top, --min-size or
    /// --summand
    #[arg(long, conflicts_with_all = ["line", "signed"])]
    summands: bool,
    #[command(flatten)]
    summand_options: SummandOptions,
    #[command(flatten)]
    axes: AxisOptions,
    /// Leave these layers out of the picture, comma-separated
    #[arg(long, value_name = "LAYERS", value_delimiter = ',', value_parser = layer())]
    hide: Vec<Layer>,
    /// The title [default: the homology degree and the file name]
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    #[command(flatten)]
    module_options: ModuleOptions,
}

impl Plot {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        check_picture_extension(&self.job)?;
        let selection = self.summand_options.selection();
        if !self.summands && selection != Selection::all() {
            let cause = "--top, --min-size and --summand select summands, and need --summands";
            return Err(Error::Unsupported(cause.into()));
        }
        let (input, options) = context.read(&[&self.module_options])?;
        let title = self.title.clone().unwrap_or_else(|| default_title(&self.job, input, &options));
        let style = self.axes.plot_options(&title, input).with_hidden(self.hide.clone());
        let picture = if let Some(shape) = self.signed {
            let module = input.persistence_module(&options)?;
            module.signed_bars(shape.into(), &options.control)?.plot_with(&style)?
        } else if self.summands {
            // The picture shows the box in which the selection measures the sizes.
            let selection = selection.with_window(style.window.clone());
            input
                .decompose(&options, &selection)?
                .plot_with(&style.with_window(Window::default()))?
        } else if self.line.is_empty() && (input.parameters() > 1 || input.is_polynomial()) {
            input.betti(&options)?.plot_with(&style)?
        } else {
            barcodes(input, &self.line, &Default::default(), &options)?.plot_with(&style)?
        };
        Ok(report(picture))
    }
}

/// Rejects an output file whose extension is that of an unsupported image format.
pub(super) fn check_picture_extension(job: &Job) -> Result<(), Error> {
    match (job.format(), extension(job.output.as_deref())) {
        (None, Some(extension)) if OTHER_PICTURES.contains(&extension.as_str()) => {
            let cause = format!("a picture is written as SVG or PNG, and not as .{extension}");
            Err(Error::Unsupported(cause))
        }
        _ => Ok(()),
    }
}

/// The degree and the name of the file.
pub(super) fn default_title(job: &Job, input: &Input, options: &Options) -> String {
    let name = job.file.file_name().unwrap_or_default().to_string_lossy();
    match options.degree.or(input.default_degree()) {
        Some(degree) => format!("H{degree} of {name}"),
        None => name.into_owned(),
    }
}
