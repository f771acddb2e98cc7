//! Bins for an input that already has a grid, such as an scc2020 file.

use schreyer_persistence::Grid;

use crate::complexes::bins_of_parameter;
use crate::flags::Flags;

impl Flags {
    /// Whether the flags set only bins. Such flags apply to any persistence module.
    pub fn are_only_bins(&self) -> bool {
        !self.bins.is_empty() && *self == Self { bins: self.bins.clone(), ..Self::default() }
    }

    /// The upper ends of the bins on each axis of a grid, with a note for each axis that has any.
    /// `None` if the flags bin more axes than there are.
    pub fn bins_on(&self, grid: &Grid, notes: &mut Vec<String>) -> Option<Vec<Vec<f64>>> {
        let on_axis = |axis: usize| bins_of_parameter(axis, grid.axis(axis).to_vec(), self, notes);
        (self.bins.len() <= grid.parameters())
            .then(|| (0..grid.parameters()).map(on_axis).collect())
    }
}
