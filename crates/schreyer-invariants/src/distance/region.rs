//! A *region* is a box in the space of lines.
//!
//! Move all grades so that each axis starts at 0. A line whose direction has 1 as its least
//! coordinate then reaches the grade g at the time maxᵢ (wᵢ gᵢ + cᵢ), where the weight wᵢ is the
//! inverse of the direction's coordinate, and cᵢ is an offset. A constant added to all times changes
//! no distance, so one *leading* axis has w = 1 and c = 0. On another, an offset outside
//! [−its extent, the leading extent] gives no times that one inside does not.

use schreyer_persistence::{Error, Line};

/// The lines whose weight and offset on each axis lie in a range. The *representative* line has the
/// greatest weights, which are never 0, and the middle offsets.
#[derive(Clone, Debug)]
pub(super) struct Region(Vec<Ranges>);

#[derive(Clone, Copy, Debug)]
struct Ranges {
    weight: [f64; 2],
    offset: [f64; 2],
}

/// A range to halve, by its axis.
#[derive(Clone, Copy, Debug)]
pub(super) enum Split {
    Weight(usize),
    Offset(usize),
}

/// For each of some grades: the earliest time at which a line of a region reaches it, the time on
/// the region's representative line, and the latest.
pub(super) struct Times {
    pub(super) low: Vec<f64>,
    pub(super) value: Vec<f64>,
    pub(super) high: Vec<f64>,
}

fn middle([low, high]: [f64; 2]) -> f64 {
    low + (high - low) / 2.0
}

impl Ranges {
    fn low(&self, coordinate: f64) -> f64 {
        self.weight[0] * coordinate + self.offset[0]
    }

    fn value(&self, coordinate: f64) -> f64 {
        self.weight[1] * coordinate + middle(self.offset)
    }

    fn high(&self, coordinate: f64) -> f64 {
        self.weight[1] * coordinate + self.offset[1]
    }
}

impl Region {
    /// All lines with one leading axis, for grades that go this far on each axis.
    pub(super) fn whole(leading: usize, extents: &[f64]) -> Self {
        let on_axis = |(axis, extent): (usize, &f64)| {
            if axis == leading {
                Ranges { weight: [1.0; 2], offset: [0.0; 2] }
            } else {
                Ranges { weight: [0.0, 1.0], offset: [-extent, extents[leading]] }
            }
        };
        Self(extents.iter().enumerate().map(on_axis).collect())
    }

    /// The representative line, for grades that were moved down by `origin`.
    pub(super) fn line(&self, origin: &[f64]) -> Result<Line, Error> {
        let coordinate =
            |(axis, origin): (&Ranges, &f64)| origin - middle(axis.offset) / axis.weight[1];
        let direction = self.0.iter().map(|axis| 1.0 / axis.weight[1]).collect();
        Line::new(self.0.iter().zip(origin).map(coordinate).collect(), direction)
    }

    pub(super) fn halves(&self, split: Split) -> [Self; 2] {
        [1, 0].map(|end| {
            let mut half = self.clone();
            let range = match split {
                Split::Weight(axis) => &mut half.0[axis].weight,
                Split::Offset(axis) => &mut half.0[axis].offset,
            };
            range[end] = middle(*range);
            half
        })
    }

    /// The times of grades that are given axis by axis.
    pub(super) fn times(&self, axes: &[Vec<f64>]) -> Times {
        Times {
            low: self.greatest(axes, Ranges::low),
            value: self.greatest(axes, Ranges::value),
            high: self.latest(axes),
        }
    }

    /// Like [`times`](Self::times), but only the latest times.
    pub(super) fn latest(&self, axes: &[Vec<f64>]) -> Vec<f64> {
        self.greatest(axes, Ranges::high)
    }

    fn greatest(&self, axes: &[Vec<f64>], time: impl Fn(&Ranges, f64) -> f64) -> Vec<f64> {
        // The leading axis gives no negative time.
        let mut times = vec![0.0; axes[0].len()];
        for (ranges, coordinates) in self.0.iter().zip(axes) {
            for (greatest, &coordinate) in times.iter_mut().zip(coordinates) {
                let on_axis = time(ranges, coordinate);
                *greatest = if on_axis > *greatest { on_axis } else { *greatest };
            }
        }
        times
    }

    /// The split that lowers the latest time of a grade the most.
    pub(super) fn split_for_high(&self, grade: &[f64]) -> Split {
        Split::Offset(self.decisive_axis(grade, Ranges::high))
    }

    /// The split that raises the earliest time of a grade the most.
    pub(super) fn split_for_low(&self, grade: &[f64]) -> Split {
        let axis = self.decisive_axis(grade, Ranges::value);
        let Ranges { weight, offset } = self.0[axis];
        if (weight[1] - weight[0]) * grade[axis] > offset[1] - offset[0] {
            Split::Weight(axis)
        } else {
            Split::Offset(axis)
        }
    }

    fn decisive_axis(&self, grade: &[f64], time: fn(&Ranges, f64) -> f64) -> usize {
        let on_axis = |axis: usize| time(&self.0[axis], grade[axis]);
        (0..grade.len()).max_by(|&a, &b| on_axis(a).total_cmp(&on_axis(b))).unwrap_or(0)
    }
}
