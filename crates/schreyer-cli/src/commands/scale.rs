//! The option that rescales the axes of a module.

use clap::Args;
use schreyer::{Error, Input, Options, PersistenceModule};

use crate::values::{Grade, grade};

#[derive(Debug, Args)]
pub(super) struct Scale {
    /// Rescale the module first: one factor per axis, comma-separated. Grades in other options and
    /// in the result use the new units
    #[arg(long, value_name = "LIST", value_parser = grade, allow_hyphen_values = true)]
    scale: Option<Grade>,
}

impl Scale {
    /// A grade of the scaled module, in the units of the input.
    pub(super) fn undo(&self, grade: &[f64]) -> Vec<f64> {
        match &self.scale {
            Some(factors) => grade.iter().zip(&factors.0).map(|(x, factor)| x / factor).collect(),
            None => grade.to_vec(),
        }
    }

    /// The axis of the input's scale and its largest value, in the units of the scaled module.
    pub(super) fn largest_scale(&self, input: &Input) -> Option<(usize, f64)> {
        let (axis, largest) = input.largest_scale()?;
        let factor = self.scale.as_ref().and_then(|factors| factors.0.get(axis));
        Some((axis, largest * factor.unwrap_or(&1.0)))
    }

    /// The scaled module of an input.
    pub(super) fn module(
        &self,
        input: &Input,
        options: &Options,
    ) -> Result<PersistenceModule, Error> {
        let module = input.persistence_module(options)?;
        match &self.scale {
            Some(factors) => module.scaled(&factors.0, &options.control),
            None => Ok(module),
        }
    }
}
