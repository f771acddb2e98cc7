//! The grades at which a simplex enters, on the axes of the degree and the scale.

/// In place of the scale at a degree whose step has been removed.
const NONE: f64 = f64::INFINITY;

/// Unlike `f64::max`, this becomes one vector instruction.
#[inline]
fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// For each degree in a range, the least scale at which a simplex is present. Each such pair is a
/// *step*. A vertex is given by the scale at which it reaches each degree from 0 on.
#[derive(Default)]
pub(super) struct Staircase {
    /// For each degree in `start..end`. Unless that is empty, it has a step at both ends.
    scales: Vec<f64>,
    start: usize,
    end: usize,
}

impl Staircase {
    /// Sets this to the staircase of the simplex on `vertices`.
    pub(super) fn set<'a>(
        &mut self,
        vertices: impl Iterator<Item = &'a [f64]> + Clone,
        diameter: f64,
    ) {
        let reached = |own: &[f64]| own.partition_point(|&scale| scale <= diameter) - 1;
        self.start = vertices.clone().map(reached).min().unwrap_or(0);
        self.end = vertices.clone().map(<[f64]>::len).min().unwrap_or(0);
        self.scales.resize(self.scales.len().max(self.end), NONE);
        let scales = &mut self.scales[self.start..self.end];
        let mut vertices = vertices.map(|own| &own[self.start..]);
        let first = vertices.next().unwrap_or_default();
        let steps = first.iter().zip(vertices.next().unwrap_or(first));
        for (scale, (&a, &b)) in scales.iter_mut().zip(steps) {
            *scale = greater(diameter, greater(a, b));
        }
        for own in vertices {
            scales.iter_mut().zip(own).for_each(|(scale, &own)| *scale = greater(*scale, own));
        }
    }

    /// Leaves only the corners among the steps.
    pub(super) fn keep_corners(&mut self) {
        let scales = &mut self.scales[self.start..self.end];
        for degree in 1..scales.len() {
            let scale = scales[degree - 1];
            scales[degree - 1] = if scale == scales[degree] { NONE } else { scale };
        }
        self.trim();
    }

    pub(super) fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// Each degree with its scale, from the highest down.
    pub(super) fn steps(&self) -> impl Iterator<Item = (usize, f64)> {
        let steps = (self.start..self.end).rev().map(|degree| (degree, self.scales[degree]));
        steps.filter(|&(_, scale)| scale != NONE)
    }

    /// Removes the steps at which a vertex is present.
    pub(super) fn remove_where_present(&mut self, vertex: &[f64]) {
        let own = vertex.get(self.start..).unwrap_or_default();
        for (scale, &own) in self.scales[self.start..self.end].iter_mut().zip(own) {
            *scale = if own <= *scale { NONE } else { *scale };
        }
        self.trim();
    }

    fn trim(&mut self) {
        let scales = &self.scales[self.start..self.end];
        let is_blank = |run: &&[f64; 8]| run.iter().fold(true, |all, &scale| all & (scale == NONE));
        let blank = 8 * scales.as_chunks().0.iter().take_while(is_blank).count();
        let first = blank + scales[blank..].iter().take_while(|&&scale| scale == NONE).count();
        self.end -= scales[first..].iter().rev().take_while(|&&scale| scale == NONE).count();
        self.start += first;
    }
}
