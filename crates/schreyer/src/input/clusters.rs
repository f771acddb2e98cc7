//! The clusters of raw data.

use super::Input;
use super::subject::Subject;
use crate::ClusterOptions;
use crate::error::{Error, Fault};
use crate::results::Clusters;

impl Input {
    /// Gives each point, pixel or vertex of raw data the label of its cluster. See
    /// [`cluster`](schreyer_clusters::cluster).
    ///
    /// ```
    /// use schreyer::{ClusterOptions, Input, ReadOptions, filtrations::Slice, formats::Source};
    ///
    /// let table = Source::new("points.csv", "x,y\n0,0\n1,0\n5,5\n5,6\n9,0\n".as_bytes());
    /// let input = Input::read(table, &ReadOptions::new())?;
    /// // A point needs one neighbour within a distance of 2.
    /// let options = ClusterOptions::new().with_slice(Slice::grade(vec![-1.0, 2.0])?);
    /// assert_eq!(input.clusters(&options)?.labels, [0, 0, 1, 1, -1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn clusters(&self, options: &ClusterOptions) -> Result<Clusters, Error> {
        const NO_ROWS: &str =
            "clusters need points, distances, an image, a graph or a list of simplices";
        let clusters = match &self.subject {
            Subject::Data(data) => data.clusters(options),
            _ => Err(Fault::unsupported(NO_ROWS)),
        };
        clusters.map_err(|fault| fault.about(&self.name))
    }
}
