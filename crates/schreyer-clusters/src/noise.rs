//! Giving the rows that are left over to their nearest clusters.

use std::collections::VecDeque;

use schreyer_filtrations::Filtration;

use crate::data::{Graphs, Source};
use crate::verify::{self, UNREACHED};
use crate::{Clusters, Error, NOISE, Options};

/// A row from which no cluster can be reached stays noise.
pub(crate) fn assign(
    graphs: &Graphs<'_>,
    clusters: &mut Clusters,
    options: &Options,
) -> Result<(), Error> {
    let control = &options.control;
    if let Some(metric) = graphs.data.metric() {
        let before = std::mem::take(&mut clusters.labels);
        let nearest = metric.nearest_in_subset(&|point| before[point] != NOISE, control)?;
        if options.verify {
            verify::nearest_points(metric, &before, &nearest, control)?;
        }
        clusters.labels =
            nearest.iter().map(|point| point.map_or(NOISE, |at| before[at as usize])).collect();
    } else if let Source::Listed(filtration) = &graphs.source {
        let label =
            |&row: &u32| clusters.index_of(row).map_or(NOISE, |index| clusters.labels[index]);
        let mut labels: Vec<i32> = filtration.rows().iter().map(label).collect();
        let neighbours = adjacency(edges_of(filtration), labels.len());
        control.check()?;
        let steps = spread(&mut labels, &neighbours);
        if options.verify {
            verify::fewest_edges(&labels, &steps, &neighbours)?;
        }
        clusters.set_labels(filtration.rows(), &labels);
    }
    clusters.renumber();
    Ok(())
}

fn edges_of(filtration: &Filtration) -> impl Iterator<Item = [u32; 2]> {
    filtration.cells(1).filter_map(|(_, ends)| ends.try_into().ok())
}

fn adjacency(edges: impl Iterator<Item = [u32; 2]>, vertices: usize) -> Vec<Vec<u32>> {
    let mut neighbours = vec![Vec::new(); vertices];
    for [a, b] in edges {
        neighbours[a as usize].push(b);
        neighbours[b as usize].push(a);
    }
    neighbours
}

/// A breadth-first search from all labelled vertices. Returns the number of edges to each vertex.
fn spread(labels: &mut [i32], neighbours: &[Vec<u32>]) -> Vec<u32> {
    let mut steps: Vec<u32> =
        labels.iter().map(|&label| if label == NOISE { UNREACHED } else { 0 }).collect();
    let mut queue: VecDeque<usize> =
        (0..labels.len()).filter(|&vertex| steps[vertex] == 0).collect();
    while let Some(vertex) = queue.pop_front() {
        for other in neighbours[vertex].iter().map(|&other| other as usize) {
            if steps[other] == UNREACHED {
                steps[other] = steps[vertex] + 1;
                labels[other] = labels[vertex];
                queue.push_back(other);
            }
        }
    }
    steps
}
