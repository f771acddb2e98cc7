//! Clusters.

use std::io::Write;
use std::ops::Deref;
use std::sync::Arc;

use schreyer_formats::clusters::ClusterReport;
use schreyer_formats::data::Rows;

use super::output::buffered;
use crate::error::{Error, unsupported};
use crate::options::Format;
use crate::shape::Shape;

/// The [labels](schreyer_clusters::Clusters) of some data, which can be written and drawn.
#[derive(Clone, Debug)]
pub struct Clusters {
    pub(crate) found: schreyer_clusters::Clusters,
    pub(crate) shape: Arc<Shape>,
    pub(crate) rows: Option<Arc<Rows>>,
    pub(crate) names: Arc<[String]>,
}

impl Deref for Clusters {
    type Target = schreyer_clusters::Clusters;

    fn deref(&self) -> &Self::Target {
        &self.found
    }
}

impl Clusters {
    /// Writes them as text, JSON or CSV. The CSV is the table of the input with one more column, if that was
    /// read [for clusters](schreyer_formats::data::Flags::set_for_clusters).
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        let report =
            ClusterReport::new(self, self.shape.as_data(), self.rows.as_deref(), &self.names);
        buffered(&mut out, |out| match format {
            Format::Text => Ok(report.write_text(out)?),
            Format::Json => Ok(report.write_json(out)?),
            Format::Csv => Ok(report.write_csv(out)?),
            _ => unsupported("clusters are written as text, JSON or CSV, or drawn"),
        })
    }
}
