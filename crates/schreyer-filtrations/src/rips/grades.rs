//! Where the vertices of a Rips complex are present, and with them its simplices.

use super::graph::Edge;

/// A critical grade of a simplex, which is a minimal one at which it is present: a degree and a
/// scale. Its other coordinates are the simplex's functions.
pub(super) type CriticalGrade = (usize, f64);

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

    /// The critical grades of a simplex with this diameter.
    pub(super) fn critical_grades(
        &self,
        simplex: &[u32],
        diameter: f64,
        critical: &mut Vec<CriticalGrade>,
    ) {
        critical.clear();
        let lists = || simplex.iter().map(|&vertex| &self.scales[vertex as usize]);
        for degree in (0..lists().map(Vec::len).min().unwrap_or(0)).rev() {
            let scale = lists().map(|scales| scales[degree]).fold(diameter, f64::max);
            if critical.last().is_none_or(|last| scale < last.1) {
                critical.push((degree, scale));
            }
            if scale == diameter {
                break;
            }
        }
    }

    fn function(&self, simplex: &[u32], axis: usize) -> f64 {
        simplex.iter().map(|&vertex| self.functions[vertex as usize][axis]).fold(f64::MIN, f64::max)
    }

    /// Whether no function is higher at a vertex than on a simplex.
    pub(super) fn is_in_sublevel_set(&self, vertex: usize, simplex: &[u32]) -> bool {
        self.functions[vertex]
            .iter()
            .enumerate()
            .all(|(axis, &value)| value <= self.function(simplex, axis))
    }

    /// Removes the critical grades at which a vertex is present. It must be
    /// [in the sublevel set](Self::is_in_sublevel_set) of their simplex.
    pub(super) fn remove_where_present(&self, vertex: usize, critical: &mut Vec<CriticalGrade>) {
        critical.retain(|&(degree, scale)| {
            self.scales[vertex].get(degree).is_none_or(|&own| own > scale)
        });
    }

    /// Writes critical grades end to end, with all their coordinates.
    pub(super) fn write_grades(
        &self,
        simplex: &[u32],
        critical: &[CriticalGrade],
        grades: &mut Vec<f64>,
    ) {
        let functions =
            (0..self.functions[simplex[0] as usize].len()).map(|axis| self.function(simplex, axis));
        grades.clear();
        for &(degree, scale) in critical {
            if self.has_degree_axis {
                grades.extend([0.0 - degree as f64, scale].into_iter().chain(functions.clone()));
            } else {
                grades.extend(functions.clone().chain([scale]));
            }
        }
    }
}
