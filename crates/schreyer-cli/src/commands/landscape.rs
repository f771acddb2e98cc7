//! The command for landscapes.

use clap::Args;
use schreyer::{Error, Format};

use super::picture::{AxisOptions, is_picture, report};
use super::plot::{check_picture_extension, default_title};
use super::scale::Scale;
use crate::formats::Formats;
use crate::messages::warn_beyond_largest_scale;
use crate::shared::{Job, ModuleOptions};
use crate::task::{Context, Report};
use crate::values::{Grade, grade};

pub(super) const LANDSCAPE: Formats = Formats {
    supported: &[Format::Text, Format::Json, Format::Svg, Format::Png],
    default: "from the output file's extension, otherwise text",
    uses_extension: true,
};

/// Compute the multiparameter persistence landscape at given grades or on a grid, or plot it
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer landscape points.csv --degree 1 --levels 2 --at -6,0.5\n  schreyer landscape points.csv --degree 1 --grid 100 -o picture.png"
)]
pub(crate) struct Landscape {
    #[command(flatten)]
    pub(super) job: Job,
    /// The number of landscape levels to compute, starting from the highest
    #[arg(long, value_name = "K", default_value_t = 3)]
    levels: usize,
    /// Evaluate at this grade, given as comma-separated coordinates; can be repeated
    #[arg(long, value_name = "GRADE", value_parser = grade, allow_hyphen_values = true, conflicts_with = "window")]
    at: Vec<Grade>,
    /// The number of grid points on each axis
    #[arg(long, value_name = "N", default_value_t = 20, conflicts_with = "at")]
    grid: usize,
    #[command(flatten)]
    axes: AxisOptions,
    #[command(flatten)]
    scale: Scale,
    #[command(flatten)]
    module_options: ModuleOptions,
}

impl Landscape {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        check_picture_extension(&self.job)?;
        let is_picture = is_picture(&self.job);
        if self.axes.has_logarithmic_axis() && !is_picture {
            return Err(Error::Unsupported(
                "--log applies only to a picture, in SVG or PNG".into(),
            ));
        } else if is_picture && !self.at.is_empty() {
            return Err(Error::Unsupported(
                "a landscape is drawn on a grid, and not --at grades".into(),
            ));
        }
        let (input, options) = context.read(&[&self.module_options])?;
        let control = &options.control;
        let module = self.scale.module(input, &options)?;
        if is_picture {
            let style = self.axes.plot_options(&default_title(&self.job, input, &options), input);
            let style = style.with_largest_scale(self.scale.largest_scale(input));
            return module.plot_landscape(self.grid, self.levels, &style, control).map(report);
        }
        let landscape = if self.at.is_empty() {
            let grid = match &self.axes.window {
                Some(window) => {
                    module.landscape_grid_in(&module.extent(window, control)?, self.grid)?
                }
                None => module.landscape_grid(self.grid)?,
            };
            module.landscape_on_grid(&grid, self.levels, control)?
        } else {
            let grades: Vec<_> = self.at.iter().map(|grade| grade.0.clone()).collect();
            warn_beyond_largest_scale(input, grades.iter().map(|grade| self.scale.undo(grade)));
            module.landscape(&grades, self.levels, control)?
        };
        Ok(Report::new(Format::Text, move |format, out| landscape.write(format, out)))
    }
}
