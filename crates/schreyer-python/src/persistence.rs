//! The invariants of a persistence module.

use std::sync::Arc;

use pyo3::prelude::*;
use schreyer::{Error, Line};

use crate::arrays::Reals;
use crate::plots::{self, Plot, Style};
use crate::run::run;

#[pyclass(frozen, module = "schreyer._native")]
pub(crate) struct PersistenceModule(pub(crate) Arc<schreyer::PersistenceModule>);

fn lines(listed: Vec<(Vec<f64>, Vec<f64>)>) -> Result<Vec<Line>, Error> {
    let line = |(point, direction)| {
        Line::new(point, direction).map_err(|error| Error::Unsupported(error.to_string()))
    };
    listed.into_iter().map(line).collect()
}

#[pymethods]
impl PersistenceModule {
    fn rank(&self, py: Python<'_>, lower: Vec<f64>, upper: Vec<f64>) -> PyResult<usize> {
        let module = self.0.clone();
        run(py, move |options| module.rank(&lower, &upper, &options.control))
    }

    fn barcodes(&self, py: Python<'_>, listed: Vec<(Vec<f64>, Vec<f64>)>) -> PyResult<Vec<Reals>> {
        let module = self.0.clone();
        run(py, move |options| {
            let barcodes = module.barcodes(&lines(listed)?, &options.control)?;
            Ok(barcodes
                .iter()
                .map(|(_, bars)| bars.iter().flat_map(|bar| [bar.birth, bar.death]).collect())
                .collect())
        })
    }

    fn plot(
        &self,
        py: Python<'_>,
        listed: Vec<(Vec<f64>, Vec<f64>)>,
        style: Style,
    ) -> PyResult<Plot> {
        let module = self.0.clone();
        run(py, move |options| {
            plots::plot(
                &module
                    .barcodes(&lines(listed)?, &options.control)?
                    .plot_with(&style.options()?)?,
            )
        })
    }
}
