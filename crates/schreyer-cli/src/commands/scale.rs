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
