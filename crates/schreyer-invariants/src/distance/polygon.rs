//! Convex polygons of lines, for two parameters.
//!
//! With one [leading axis](super::region), a line is a point (w, c) of the plane. It reaches a grade at the
//! time max(a, w·b + c), where a is the coordinate on the leading axis and b the other. So the time of a grade
//! is linear on each side of its *kink*, where the two terms are equal.

/// A weight and an offset.
pub(super) type Point = [f64; 2];

/// The coordinate on the leading axis, and the other.
pub(super) type Grade = [f64; 2];

/// A linear function of the weight and the offset: its two coefficients, and its constant.
#[derive(Clone, Copy)]
struct Linear([f64; 3]);

impl Linear {
    #[inline]
    fn at(self, [weight, offset]: Point) -> f64 {
        self.0[0] * weight + self.0[1] * offset + self.0[2]
    }

    /// It is positive where the other axis decides the time.
    #[inline]
    fn kink([leading, other]: Grade) -> Self {
        Self([other, 1.0, -leading])
    }
}

#[inline]
pub(super) fn time([leading, other]: Grade, [weight, offset]: Point) -> f64 {
    leading.max(weight * other + offset)
}

/// Its corners, in order.
#[derive(Clone, Debug)]
pub(super) struct Polygon(Vec<Point>);

impl Polygon {
    /// All lines, for grades that go this far.
    pub(super) fn whole([leading, other]: Grade) -> Self {
        Self(vec![[0.0, -other], [1.0, -other], [1.0, leading], [0.0, leading]])
    }

    /// The mean of the corners. Its weight is never 0.
    pub(super) fn centre(&self) -> Point {
        let mean = |axis: usize| {
            self.0.iter().map(|corner| corner[axis]).sum::<f64>() / self.0.len() as f64
        };
        [mean(0).max(1e-18), mean(1)]
    }

    #[inline]
    fn sides(&self) -> impl Iterator<Item = [Point; 2]> {
        let previous = self.0.last().into_iter().chain(&self.0);
        previous.zip(&self.0).map(|(&from, &to)| [from, to])
    }

    /// The greatest time by which a line of the polygon reaches `first` later than `second`.
    ///
    /// That difference is convex on each side of the kink of `second`, so it is greatest at a corner or where
    /// that kink crosses a side.
    #[inline]
    pub(super) fn max_lag(&self, first: Grade, second: Grade) -> f64 {
        let lag = |point: Point| time(first, point) - time(second, point);
        let on_side = |side: [Point; 2]| {
            let at_kink = crossing(side, Linear::kink(second)).map_or(f64::NEG_INFINITY, lag);
            lag(side[1]).max(at_kink)
        };
        self.sides().map(on_side).fold(f64::NEG_INFINITY, f64::max)
    }

    /// Whether no line of the polygon reaches `earlier` later than `later`, up to `rounding`.
    #[inline]
    pub(super) fn precedes(&self, earlier: Grade, later: Grade, rounding: f64) -> bool {
        (earlier[0] <= later[0] && earlier[1] <= later[1])
            || self.max_lag(earlier, later) <= rounding
    }

    /// Cuts where the [lag](Self::max_lag) is `level`, or first at a kink if it is not yet linear. A kink within
    /// `rounding` of the border does not count.
    pub(super) fn cut(&self, first: Grade, second: Grade, level: f64, rounding: f64) -> [Self; 2] {
        let is_inside = |kink: &Linear| {
            let values = || self.0.iter().map(|&corner| kink.at(corner));
            values().any(|value| value > rounding) && values().any(|value| value < -rounding)
        };
        let piece = |grade: Grade| {
            if Linear::kink(grade).at(self.centre()) > 0.0 {
                [grade[1], 1.0, 0.0]
            } else {
                [0.0, 0.0, grade[0]]
            }
        };
        let cut =
            [first, second].map(Linear::kink).into_iter().find(is_inside).unwrap_or_else(|| {
                let [a, b] = [first, second].map(piece);
                Linear([a[0] - b[0], a[1] - b[1], a[2] - b[2] - level])
            });
        [1.0, -1.0].map(|sign| {
            let kept = |side: [Point; 2]| {
                crossing(side, cut)
                    .into_iter()
                    .chain((sign * cut.at(side[1]) >= 0.0).then_some(side[1]))
            };
            Self(self.sides().flat_map(kept).collect())
        })
    }

    /// Whether it has no interior. Its lines then lie on the borders of other polygons.
    pub(super) fn is_flat(&self) -> bool {
        self.0.len() < 3
    }
}

/// The point strictly between the ends of a side at which a function is 0.
#[inline]
fn crossing([from, to]: [Point; 2], function: Linear) -> Option<Point> {
    let [start, end] = [from, to].map(|point| function.at(point));
    (start.min(end) < 0.0 && start.max(end) > 0.0).then(|| {
        let share = start / (start - end);
        [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
    })
}
