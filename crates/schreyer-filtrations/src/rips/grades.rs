//! Where the vertices of a Rips complex are present, and with them its simplices.

use super::graph::Edge;
use super::staircase::Staircase;

pub(super) struct Vertices {
    /// For each vertex, its functions, and the scale at which it reaches each degree from 0 on.
    pub(super) functions: Vec<Vec<f64>>,
    pub(super) scales: Vec<Vec<f64>>,
    pub(super) has_degree_axis: bool,
}

impl Vertices {
    /// Renumbers the vertices so that those that are present early come first.
    /// Gives the old number of each.
    pub(super) fn sort(&mut self, edges: &mut [Edge]) -> Vec<u32> {
        let key = |v: usize| {
            (
                self.functions[v].iter().sum::<f64>(),
                -(self.scales[v].len() as f64),
                self.scales[v].iter().sum::<f64>(),
            )
        };
        let mut keyed: Vec<_> =
            (0..self.scales.len()).map(|vertex| (key(vertex), vertex)).collect();
        keyed.sort_by(|(a, _), (b, _)| {
            a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)).then(a.2.total_cmp(&b.2))
        });
        let mut places = vec![0; keyed.len()];
        (0..).zip(&keyed).for_each(|(place, &(_, vertex))| places[vertex] = place);
        edges.iter_mut().for_each(|edge| edge.ends = edge.ends.map(|end| places[end as usize]));
        for lists in [&mut self.functions, &mut self.scales] {
            *lists = keyed.iter().map(|&(_, vertex)| std::mem::take(&mut lists[vertex])).collect();
        }
        keyed.iter().map(|&(_, vertex)| vertex as u32).collect()
    }

    /// Whether a [sorted](Self::sort) vertex is in the sublevel set of each later one.
    pub(super) fn are_totally_ordered(&self) -> bool {
        self.functions.first().is_none_or(|functions| functions.len() <= 1)
    }

    /// The number of [totally ordered](Self::are_totally_ordered) vertices in the sublevel set of an edge.
    pub(super) fn count_in_sublevel_set(&self, [a, b]: [u32; 2]) -> usize {
        let level = &self.functions[a.max(b) as usize];
        self.functions.partition_point(|own| own <= level)
    }

    pub(super) fn scales_of(&self, simplex: &[u32]) -> impl Iterator<Item = &[f64]> + Clone {
        simplex.iter().map(|&vertex| &self.scales[vertex as usize][..])
    }

    fn function(&self, simplex: &[u32], axis: usize) -> f64 {
        simplex.iter().map(|&vertex| self.functions[vertex as usize][axis]).fold(f64::MIN, f64::max)
    }

    /// Whether no function is higher at a vertex than on a simplex.
    #[inline]
    pub(super) fn is_in_sublevel_set(&self, vertex: usize, simplex: &[u32]) -> bool {
        let is_reached = |(axis, &value): (usize, &f64)| {
            simplex.iter().any(|&own| value <= self.functions[own as usize][axis])
        };
        self.functions[vertex].iter().enumerate().all(is_reached)
    }

    /// Writes the corners of a simplex end to end, with all their coordinates.
    pub(super) fn write_grades(
        &self,
        simplex: &[u32],
        staircase: &Staircase,
        grades: &mut Vec<f64>,
    ) {
        let functions =
            (0..self.functions[simplex[0] as usize].len()).map(|axis| self.function(simplex, axis));
        grades.clear();
        for (degree, scale) in staircase.steps() {
            if self.has_degree_axis {
                grades.extend([0.0 - degree as f64, scale].into_iter().chain(functions.clone()));
            } else {
                grades.extend(functions.clone().chain([scale]));
            }
        }
    }
}
