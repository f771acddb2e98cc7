//! The options that all pictures share.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use schreyer::{Format, Input, Layer, Picture, PlotOptions, Window};

use crate::formats::extension;
use crate::shared::Job;
use crate::task::Report;
use crate::values::window;

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum AxisName {
    X,
    Y,
}

#[derive(Debug, Args)]
pub(super) struct AxisOptions {
    /// The box of grades to show, such as 0,0:1,2, or `all` [default: in a picture, all but the
    /// outliers]
    #[arg(long, value_name = "FROM:TO", value_parser = window, allow_hyphen_values = true)]
    pub(super) window: Option<Window>,
    /// Make these axes of the picture logarithmic, comma-separated
    #[arg(long, value_name = "AXES", value_delimiter = ',')]
    log: Vec<AxisName>,
}

impl AxisOptions {
    pub(super) fn has_logarithmic_axis(&self) -> bool {
        !self.log.is_empty()
    }

    pub(super) fn plot_options(&self, title: &str, input: &Input) -> PlotOptions {
        PlotOptions::new(title, input.labels())
            .with_window(self.window.clone().unwrap_or_default())
            .with_logarithmic([AxisName::X, AxisName::Y].map(|axis| self.log.contains(&axis)))
            .with_largest_scale(input.largest_scale())
    }
}

pub(super) fn layer() -> impl TypedValueParser<Value = Layer> {
    PossibleValuesParser::new(Layer::NAMES).try_map(|name| name.parse::<Layer>())
}

/// Whether a command that also writes text is asked for a picture.
pub(super) fn is_picture(job: &Job) -> bool {
    match job.format() {
        Some(format) => matches!(format, Format::Svg | Format::Png),
        None => matches!(extension(job.output.as_deref()).as_deref(), Some("svg" | "png")),
    }
}

/// The picture, with its notes repeated on standard error.
pub(super) fn report(picture: Picture) -> Report {
    let notes = picture.notes().to_vec();
    Report::new(Format::Svg, move |format, out| picture.write(format, out)).with_notes(notes)
}
