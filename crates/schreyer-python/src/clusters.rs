//! Clusters.

use pyo3::prelude::*;
use schreyer::filtrations::Slice;
use schreyer::{ClusterOptions, Error};

use crate::arrays::{Flat, Integers, Reals};
use crate::input::Input;
use crate::plots::{Plot, plot};
use crate::run::run;

/// `schreyer._clusters.Request`.
#[derive(FromPyObject)]
pub(crate) struct Request {
    at: Option<Vec<f64>>,
    line: Option<(Vec<f64>, Vec<f64>)>,
    n_clusters: Option<usize>,
    assign_noise: bool,
}

impl Request {
    fn run(
        self,
        input: &schreyer::Input,
        options: &schreyer::Options,
    ) -> Result<schreyer::Clusters, Error> {
        let line = self.line.map(|(point, direction)| Slice::line(point, direction));
        let slice = self.at.map(Slice::grade).or(line).transpose();
        let mut wanted = ClusterOptions::new()
            .with_assign_noise(self.assign_noise)
            .with_verify(options.verify)
            .with_control(&options.control);
        wanted.slice = slice.map_err(|error| Error::Unsupported(error.to_string()))?;
        wanted.count = self.n_clusters;
        input.clusters(&wanted)
    }
}

/// It crosses as a dictionary.
#[derive(IntoPyObject)]
pub(crate) struct Clusters {
    labels: Integers,
    vertices: Option<Integers>,
    bars: Reals,
    lengths: Reals,
    point: Reals,
    direction: Reals,
    agreement: Option<f64>,
}

#[pyfunction]
pub(crate) fn clusters(py: Python<'_>, input: &Input, request: Request) -> PyResult<Clusters> {
    let input = input.0.clone();
    run(py, move |options| {
        let found = request.run(&input, &options)?;
        Ok(Clusters {
            labels: found.labels.iter().map(|&label| label.into()).collect(),
            vertices: found
                .vertices
                .as_ref()
                .map(|rows| rows.iter().map(|&row| row.into()).collect()),
            bars: found.bars.iter().flat_map(|bar| [bar.birth, bar.death]).collect(),
            lengths: Flat(found.lengths.clone()),
            point: Flat(found.slice.point().into()),
            direction: Flat(found.slice.direction().into()),
            agreement: found.search.map(|search| search.agreeing as f64 / search.lines as f64),
        })
    })
}

#[pyfunction]
pub(crate) fn plot_clusters(
    py: Python<'_>,
    input: &Input,
    request: Request,
    title: String,
) -> PyResult<Plot> {
    let input = input.0.clone();
    run(py, move |options| plot(&request.run(&input, &options)?.plot(&title)?))
}
