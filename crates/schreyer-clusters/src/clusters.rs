//! The result.

use schreyer_filtrations::Slice;

use crate::Data;
use crate::merge_tree::{Bar, Labels, MergeTree, NOISE};

/// A label for each point, pixel or vertex.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clusters {
    /// The cluster of each row, or [`NOISE`]. Clusters are numbered from 0 in the order of their first rows.
    pub labels: Vec<i32>,
    /// For a graph or a complex, the ascending numbers of the vertices that the labels belong to. Points and
    /// pixels have their labels in their own order, and then this is `None`.
    pub vertices: Option<Vec<u32>>,
    /// The bar of each cluster. At a single grade, each reaches from −∞ to ∞.
    pub bars: Vec<Bar>,
    /// The grade or the line, as it was given or chosen.
    pub slice: Slice,
    /// The number of bars that were taken. It is more than the number of clusters only in an image whose
    /// pixels are top cells, where a component may have corners and no pixel.
    pub bars_taken: usize,
    /// The lengths of all bars on the line, in descending order.
    pub lengths: Vec<f64>,
    /// How the line was chosen, if it was not given.
    pub search: Option<Search>,
}

/// The evidence for a line that was chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Search {
    /// The number of lines that were tried.
    pub lines: usize,
    /// The number of those whose own best number of clusters is the one that was taken.
    pub agreeing: usize,
}

impl Clusters {
    pub(crate) fn new(
        data: Data<'_>,
        tree: &MergeTree,
        labels: Labels,
        slice: Slice,
        search: Option<Search>,
    ) -> Self {
        let vertices = data.row_count().is_none().then(|| {
            let mut rows = tree.rows.clone();
            rows.sort_unstable();
            rows
        });
        let count = vertices.as_ref().map_or(data.row_count().unwrap_or(0), Vec::len);
        let mut clusters = Self {
            labels: vec![NOISE; count],
            vertices,
            bars_taken: labels.bars.len(),
            bars: labels.bars,
            slice,
            lengths: tree.lengths(),
            search,
        };
        clusters.set_labels(&tree.rows, &labels.of_vertices);
        clusters.renumber();
        clusters
    }

    /// The number of clusters.
    pub fn len(&self) -> usize {
        self.bars.len()
    }

    /// Whether there are no clusters.
    pub fn is_empty(&self) -> bool {
        self.bars.is_empty()
    }

    /// The number of rows in each cluster.
    pub fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.len()];
        self.labels
            .iter()
            .filter(|&&label| label != NOISE)
            .for_each(|&label| sizes[label as usize] += 1);
        sizes
    }

    /// Where the label of a row is. The corner of a pixel has none.
    pub(crate) fn index_of(&self, row: u32) -> Option<usize> {
        match &self.vertices {
            Some(vertices) => vertices.binary_search(&row).ok(),
            None => Some(row as usize).filter(|&index| index < self.labels.len()),
        }
    }

    pub(crate) fn set_labels(&mut self, rows: &[u32], labels: &[i32]) {
        for (&row, &label) in rows.iter().zip(labels) {
            if let Some(index) = self.index_of(row) {
                self.labels[index] = label;
            }
        }
    }

    /// Numbers the clusters in the order of their first rows, and drops those that have no row.
    pub(crate) fn renumber(&mut self) {
        let old = std::mem::take(&mut self.bars);
        let mut numbers = vec![NOISE; old.len()];
        for label in self.labels.iter_mut().filter(|label| **label != NOISE) {
            let number = &mut numbers[*label as usize];
            if *number == NOISE {
                *number = self.bars.len() as i32;
                self.bars.push(old[*label as usize]);
            }
            *label = *number;
        }
    }
}
