//! The real values behind integer grades.

use ahash::AHashMap;
use rayon::prelude::*;

/// The values that occur on each axis, in ascending order. A grade holds positions in these lists,
/// so the algebra never sees a real number and never walks the grid.
#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    axes: Vec<Vec<f64>>,
}

impl Grid {
    /// The number of axes.
    pub fn parameters(&self) -> usize {
        self.axes.len()
    }

    /// The values on one axis.
    ///
    /// # Panics
    /// If there is no such axis.
    pub fn axis(&self, axis: usize) -> &[f64] {
        &self.axes[axis]
    }

    /// The real coordinates of a grade, or of a degree in a Betti table.
    ///
    /// # Panics
    /// If it is not on the grid.
    pub fn values<'a, C: Copy + Into<i64>>(&'a self, grade: &'a [C]) -> impl Iterator<Item = f64> {
        self.axes.iter().zip(grade).map(|(axis, &position)| axis[position.into() as usize])
    }

    /// The grid of the values seen, and for each axis the position of each label.
    pub(crate) fn from_labels(labels: Vec<Labels>) -> (Self, Vec<Vec<i32>>) {
        let (axes, positions) = labels.into_par_iter().map(Labels::sorted).unzip();
        (Self { axes }, positions)
    }
}

/// Numbers the distinct values of one axis as they come.
#[derive(Clone, Debug, Default)]
pub(crate) struct Labels {
    by_bits: AHashMap<u64, i32>,
}

impl Labels {
    #[inline]
    pub(crate) fn of(&mut self, value: f64) -> i32 {
        let next = self.by_bits.len() as i32;
        // Adding zero turns −0 into 0.
        *self.by_bits.entry((value + 0.0).to_bits()).or_insert(next)
    }

    fn sorted(self) -> (Vec<f64>, Vec<i32>) {
        let labelled = self.by_bits.into_iter().map(|(bits, label)| (f64::from_bits(bits), label));
        let mut labelled: Vec<_> = labelled.collect();
        labelled.par_sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut positions = vec![0; labelled.len()];
        for (position, &(_, label)) in labelled.iter().enumerate() {
            positions[label as usize] = position as i32;
        }
        (labelled.into_iter().map(|(value, _)| value).collect(), positions)
    }
}
