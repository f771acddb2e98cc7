//! A *region* is a box in the space of lines.
//!
//! Move all grades so that each axis starts at 0. A line whose direction has 1 as its least
//! coordinate then reaches the grade g at the time maxᵢ (wᵢ gᵢ + cᵢ), where the weight wᵢ is the
//! inverse of the direction's coordinate, and cᵢ is an offset. A constant added to all times changes
//! no distance, so one *leading* axis has w = 1 and c = 0. On another, an offset outside
//! [−its extent, the leading extent] gives no times that one inside does not.
//!
//! For the same reason, each line may count its times from when it reaches some value on some axis, the
//! *anchor*. The grades whose times that axis decides then do not move with its offset. So the anchor is put at
//! the bar that costs the most, and a wide range of lines on which that bar only slides needs no split.

use schreyer_persistence::{Error, Line};

/// The lines whose weight and offset on each axis lie in a range. The *representative* line has the
/// greatest weights, which are never 0, and the middle offsets.
#[derive(Clone, Debug)]
pub(super) struct Region {
    axes: Vec<Ranges>,
    anchor: Anchor,
    /// Whether its parent was anchored on another axis. The next split then keeps the axis, so that it is sure to
    /// tighten the bounds.
    is_reanchored: bool,
}

#[derive(Clone, Copy, Debug)]
struct Ranges {
    weight: [f64; 2],
    offset: [f64; 2],
}

#[derive(Clone, Copy, Debug)]
struct Anchor {
    axis: usize,
    value: f64,
}

/// How to get tighter bounds on a region.
#[derive(Clone, Copy, Debug)]
pub(super) struct Split {
    anchor: Anchor,
    halved: Option<Range>,
}

/// A range of a region, by its axis.
#[derive(Clone, Copy, Debug)]
enum Range {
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

/// The part that one axis has in the times of a region: a weight times the coordinate less `start`, plus an
/// offset, which is given for the earliest time, the representative line and the latest.
#[derive(Clone, Copy)]
struct Term {
    start: f64,
    weight: [f64; 2],
    offset: [f64; 3],
}

impl Term {
    fn low(&self, coordinate: f64) -> f64 {
        let step = coordinate - self.start;
        (if step < 0.0 { self.weight[1] } else { self.weight[0] }) * step + self.offset[0]
    }

    fn value(&self, coordinate: f64) -> f64 {
        self.weight[1] * (coordinate - self.start) + self.offset[1]
    }

    fn high(&self, coordinate: f64) -> f64 {
        let step = coordinate - self.start;
        (if step < 0.0 { self.weight[0] } else { self.weight[1] }) * step + self.offset[2]
    }
}

impl Region {
    fn new(leading: usize, axes: Vec<Ranges>) -> Self {
        Self { axes, anchor: Anchor { axis: leading, value: 0.0 }, is_reanchored: false }
    }

    /// All lines with one leading axis, for grades that go this far on each axis.
    pub(super) fn whole(leading: usize, extents: &[f64]) -> Self {
        let on_axis = |(axis, extent): (usize, &f64)| {
            if axis == leading {
                Ranges { weight: [1.0; 2], offset: [0.0; 2] }
            } else {
                Ranges { weight: [0.0, 1.0], offset: [-extent, extents[leading]] }
            }
        };
        Self::new(leading, extents.iter().enumerate().map(on_axis).collect())
    }

    /// One line, by the weight and the offset on each axis.
    pub(super) fn of_line(leading: usize, axes: &[[f64; 2]]) -> Self {
        let on_axis =
            |&[weight, offset]: &[f64; 2]| Ranges { weight: [weight; 2], offset: [offset; 2] };
        Self::new(leading, axes.iter().map(on_axis).collect())
    }

    pub(super) fn heap_size(&self) -> usize {
        size_of_val(&self.axes[..])
    }

    /// The representative line, for grades that were moved down by `origin`.
    pub(super) fn line(&self, origin: &[f64]) -> Result<Line, Error> {
        let coordinate =
            |(axis, origin): (&Ranges, &f64)| origin - middle(axis.offset) / axis.weight[1];
        let direction = self.axes.iter().map(|axis| 1.0 / axis.weight[1]).collect();
        Line::new(self.axes.iter().zip(origin).map(coordinate).collect(), direction)
    }

    pub(super) fn parts(self, Split { anchor, halved }: Split) -> impl Iterator<Item = Self> {
        let count = if halved.is_some() { 2 } else { 1 };
        let is_reanchored = anchor.axis != self.anchor.axis;
        [1, 0].into_iter().take(count).map(move |end| {
            let mut part = Self { axes: self.axes.clone(), anchor, is_reanchored };
            let range = match halved {
                Some(Range::Weight(axis)) => &mut part.axes[axis].weight,
                Some(Range::Offset(axis)) => &mut part.axes[axis].offset,
                None => return part,
            };
            range[end] = middle(*range);
            part
        })
    }

    fn term(&self, axis: usize) -> Term {
        let Ranges { weight, offset } = self.axes[axis];
        if axis == self.anchor.axis {
            return Term { start: self.anchor.value, weight, offset: [0.0; 3] };
        }
        let anchored = self.axes[self.anchor.axis];
        let [slow, fast] = anchored.weight.map(|weight| weight * self.anchor.value);
        let offset = [
            offset[0] - (fast + anchored.offset[1]),
            middle(offset) - (fast + middle(anchored.offset)),
            offset[1] - (slow + anchored.offset[0]),
        ];
        Term { start: 0.0, weight, offset }
    }

    /// The times of grades that are given axis by axis.
    pub(super) fn times(&self, axes: &[Vec<f64>]) -> Times {
        Times {
            low: self.greatest(axes, Term::low),
            value: self.greatest(axes, Term::value),
            high: self.greatest(axes, Term::high),
        }
    }

    /// For some pairs of grades, how much later than the lower a line reaches the higher, at most. `steps` has for
    /// each axis the coordinate of the higher and the step up to it, and `earliest` has the earliest time of the lower.
    pub(super) fn lags(&self, steps: &[[Vec<f64>; 2]], earliest: &[f64]) -> Vec<f64> {
        let mut lags = vec![0.0; earliest.len()];
        for (axis, [coordinates, steps]) in steps.iter().enumerate() {
            let term = self.term(axis);
            for ((lag, earliest), (&coordinate, step)) in
                lags.iter_mut().zip(earliest).zip(coordinates.iter().zip(steps))
            {
                let (by_step, by_time) = (term.weight[1] * step, term.high(coordinate) - earliest);
                let on_axis = if by_step < by_time { by_step } else { by_time };
                *lag = if on_axis > *lag { on_axis } else { *lag };
            }
        }
        lags
    }

    fn greatest(&self, axes: &[Vec<f64>], time: impl Fn(&Term, f64) -> f64) -> Vec<f64> {
        let mut times = vec![f64::NEG_INFINITY; axes[0].len()];
        for (axis, coordinates) in axes.iter().enumerate() {
            let term = self.term(axis);
            for (greatest, &coordinate) in times.iter_mut().zip(coordinates) {
                let on_axis = time(&term, coordinate);
                *greatest = if on_axis > *greatest { on_axis } else { *greatest };
            }
        }
        times
    }

    /// The split that lowers the latest time of a grade the most, or else raises its earliest. The anchor moves
    /// to the grade `earlier`.
    pub(super) fn split(&self, grade: &[f64], is_high: bool, earlier: &[f64]) -> Split {
        let wanted = self.decisive_axis(earlier, Term::value);
        let moved = Anchor { axis: wanted, value: earlier[wanted] };
        let moves = wanted == self.anchor.axis || !self.is_reanchored;
        // With more ranges to choose from, the one that is best for the old anchor is too often wrong for the new.
        if moves && wanted != self.anchor.axis && self.axes.len() > 2 {
            return Split { anchor: moved, halved: None };
        }
        let anchored = self.anchor.axis;
        let axis = self.decisive_axis(grade, if is_high { Term::high } else { Term::value });
        let width = |[low, high]: [f64; 2]| high - low;
        let (weighted, coordinate) =
            if is_high { (anchored, self.anchor.value) } else { (axis, grade[axis]) };
        let causes = [
            (Range::Weight(weighted), width(self.axes[weighted].weight) * coordinate),
            (Range::Offset(anchored), width(self.axes[anchored].offset)),
            (Range::Offset(axis), width(self.axes[axis].offset)),
        ];
        let greatest = causes.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|cause| cause.0);
        let halved = if axis == anchored { Some(Range::Weight(axis)) } else { greatest };
        Split { anchor: if moves { moved } else { self.anchor }, halved }
    }

    fn decisive_axis(&self, grade: &[f64], time: fn(&Term, f64) -> f64) -> usize {
        let on_axis = |axis: usize| time(&self.term(axis), grade[axis]);
        (0..grade.len()).max_by(|&a, &b| on_axis(a).total_cmp(&on_axis(b))).unwrap_or(0)
    }
}
