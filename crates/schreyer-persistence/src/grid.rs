//! The real values behind integer grades.

use rayon::prelude::*;

use crate::Error;

/// The values that occur on each axis, in ascending order. A grade holds positions in these lists,
/// so the algebra never sees a real number and never walks the grid.
#[derive(Clone, Debug, PartialEq)]
pub struct Grid {
    axes: Vec<Vec<f64>>,
}

impl Grid {
    /// The grid with these values, which must be finite and ascend on each axis.
    pub fn new(axes: Vec<Vec<f64>>) -> Result<Self, Error> {
        let ascends = |axis: &Vec<f64>| {
            axis.is_sorted_by(|a, b| a < b) && axis.iter().all(|value| value.is_finite())
        };
        if axes.iter().all(ascends) {
            Ok(Self { axes })
        } else {
            Err(schreyer_poly::Error::Hypothesis("the values of a grid must be finite and ascend")
                .into())
        }
    }

    /// Whether all values are integers of less than 2³⁰ − 1 in size.
    pub fn is_integral(&self) -> bool {
        self.axes
            .iter()
            .flatten()
            .all(|value| value.fract() == 0.0 && value.abs() < f64::from(crate::flange::BOUND - 1))
    }

    /// The grid that ends just past `top`, and the position of `top` on it. Past means at the next
    /// integer on a grid of integers, and else at the next floating-point number.
    pub fn cut_off(&self, top: &[f64]) -> Result<(Self, Vec<i32>), Error> {
        if top.len() != self.axes.len() {
            return Err(Error::GradeCount { numbers: top.len(), parameters: self.axes.len() });
        }
        let is_integral = self.is_integral();
        let cut = |(axis, &top): (&Vec<f64>, &f64)| {
            let count = axis.partition_point(|&value| value <= top);
            let past = if is_integral { top.floor() + 1.0 } else { top.next_up() };
            ([&axis[..count], &[past]].concat(), count as i32 - 1)
        };
        let (axes, positions) = self.axes.iter().zip(top).map(cut).unzip();
        Ok((Self::new(axes)?, positions))
    }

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
///
/// Every number of the input passes through here, one thread at a time. An open table that holds
/// each key beside its label costs one cache miss for each, where a general map costs two.
#[derive(Clone, Debug, Default)]
pub(crate) struct Labels {
    /// Empty, or a power of two long and at most half full.
    slots: Vec<Slot>,
    len: usize,
    /// The length at which it grows.
    room: usize,
}

#[derive(Clone, Copy, Debug)]
#[repr(C, packed(4))]
struct Slot {
    bits: u64,
    label: i32,
}

/// The bits of a NaN, which no grade has.
const VACANT: u64 = u64::MAX;

impl Labels {
    #[inline]
    pub(crate) fn of(&mut self, value: f64) -> i32 {
        if self.len == self.room {
            self.grow();
        }
        // Adding zero turns −0 into 0.
        let bits = (value + 0.0).to_bits();
        let slot = find(&mut self.slots, bits);
        if slot.bits == VACANT {
            *slot = Slot { bits, label: self.len as i32 };
            self.len += 1;
        }
        slot.label
    }

    #[cold]
    fn grow(&mut self) {
        // While the table fits the cache, a collision costs more than space does.
        self.room = (2 * self.len).max(2);
        let size = (2 * self.room).max((16 * self.room).min(1 << 13));
        let empty = vec![Slot { bits: VACANT, label: 0 }; size];
        for slot in std::mem::replace(&mut self.slots, empty) {
            if slot.bits != VACANT {
                *find(&mut self.slots, slot.bits) = slot;
            }
        }
    }

    fn sorted(self) -> (Vec<f64>, Vec<i32>) {
        let taken = self.slots.into_iter().filter(|slot| slot.bits != VACANT);
        let mut labelled: Vec<_> =
            taken.map(|slot| (f64::from_bits(slot.bits), slot.label)).collect();
        labelled.par_sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut positions = vec![0; labelled.len()];
        for (position, &(_, label)) in labelled.iter().enumerate() {
            positions[label as usize] = position as i32;
        }
        (labelled.into_iter().map(|(value, _)| value).collect(), positions)
    }
}

/// The slot that holds `bits`, or the vacant one where they belong.
#[inline]
fn find(slots: &mut [Slot], bits: u64) -> &mut Slot {
    let product = u128::from(bits) * 0x9e37_79b9_7f4a_7c15;
    let hash = (product as u64 ^ (product >> 64) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93);
    let mut at = (hash >> (64 - slots.len().trailing_zeros())) as usize;
    while slots[at].bits != bits && slots[at].bits != VACANT {
        at = (at + 1) & (slots.len() - 1);
    }
    &mut slots[at]
}
