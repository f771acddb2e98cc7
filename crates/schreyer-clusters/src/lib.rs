#![doc = include_str!("../README.md")]

mod clusters;
mod data;
mod error;
mod lines;
mod merge_tree;
mod noise;
mod options;
mod search;
mod verify;

use schreyer_control::fault_injection::corrupt;
use schreyer_filtrations::Slice;

pub use self::clusters::{Clusters, Search};
pub use self::data::Data;
use self::data::Graphs;
pub use self::error::Error;
use self::merge_tree::MergeTree;
pub use self::merge_tree::{Bar, NOISE};
pub use self::options::Options;

/// Gives each point, pixel or vertex a label.
///
/// - At a grade, the clusters are the components there.
/// - Along a line, each of the longest bars of H₀ gives a cluster: its component strictly before that first
///   meets the component of another of those bars.
/// - With neither, many lines are tried, and the one is taken on which the number of clusters is most stable.
pub fn cluster<'a>(data: impl Into<Data<'a>>, options: &Options) -> Result<Clusters, Error> {
    of_data(data.into(), options)
}

fn of_data(data: Data<'_>, options: &Options) -> Result<Clusters, Error> {
    options.check()?;
    let control = &options.control;
    let graphs = Graphs::new(data, control)?;
    let (slice, count, search) = match &options.slice {
        Some(slice) => (slice.clone(), options.count, None),
        None if data.parameters() == 1 => (Slice::line(vec![0.0], vec![1.0])?, options.count, None),
        None => {
            let (line, count, search) = search::most_stable(&graphs, options.count, control)?;
            (line, Some(count), Some(search))
        }
    };
    let tree = MergeTree::new(graphs.along(&slice, control)?);
    let bars = tree.longest_bars(count.unwrap_or_else(|| tree.count_at_widest_gap()));
    let labels = corrupt("clusters", tree.labels(bars), |labels| {
        labels
            .of_vertices
            .iter_mut()
            .take(1)
            .for_each(|label| *label = if *label == NOISE { 0 } else { NOISE });
    });
    let mut clusters = Clusters::new(data, &tree, labels, slice, search);
    if options.verify {
        verify::labels(data, &clusters, count, control)?;
    }
    if options.assign_noise {
        noise::assign(&graphs, &mut clusters, options)?;
    }
    Ok(clusters)
}
