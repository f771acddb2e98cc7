//! A picture of a signed barcode.

use schreyer_invariants::signed::{Shape, SignedBar, SignedBarcode};

use super::axes::{Axis, label};
use super::picture::{Anchor, Colour, Picture};
use super::shading::{LEGEND, LEGEND_LINE};

const SIGNS: [(&str, i64, Colour); 2] =
    [("negative", -1, [0xd5, 0x5e, 0x00]), ("positive", 1, [0x1f, 0x5f, 0xa8])];
const MOST_BARS: usize = 1000;
const SIDE: i32 = 520;

impl Picture {
    /// The 1000 longest bars of a signed barcode, each as a stroke from its start to its end. One
    /// that reaches the frame has no end on that axis. `None` unless there are two parameters.
    pub fn of_signed_barcode(
        barcode: &SignedBarcode,
        labels: &[String],
        title: &str,
    ) -> Option<Self> {
        if barcode.parameters() != 2 {
            return None;
        }
        let bars = longest(barcode);
        let on_axis = |axis: usize| {
            let ends = bars.iter().flat_map(move |bar| [bar.from[axis], bar.to[axis]]);
            ends.filter(|end| end.is_finite())
        };
        let axes = [Axis::around(on_axis(0), 90, SIDE), Axis::around(on_axis(1), 55 + SIDE, -SIDE)];
        let point = |grade: &[f64]| [0, 1].map(|axis| axes[axis].pixel(grade[axis]));

        let mut picture = Self::new(SIDE + 100 + LEGEND, SIDE + 110);
        let left = picture.legend_left();
        for (row, (name, sign, colour)) in (0..).zip(SIGNS) {
            let own = bars.iter().filter(|bar| bar.count.signum() == sign);
            picture.segments(own.map(|bar| [point(&bar.from), point(&bar.to)]).collect(), colour);
            let height = 62 + LEGEND_LINE * row;
            picture.block([left, height - 1, 18, 3], colour);
            picture.text(name, [left + 24, height], Anchor::Start);
        }
        picture.frame(axes, [Some(&label(labels, 0)), Some(&label(labels, 1))]);
        let noun = if barcode.shape() == Shape::Hooks { "hook" } else { "rectangle" };
        let caption = match barcode.len() {
            1 => format!("1 {noun}"),
            count if count > MOST_BARS => format!("the {MOST_BARS} longest of {count} {noun}s"),
            count => format!("{count} {noun}s"),
        };
        picture.text(&caption, [90 + SIDE / 2, 43], Anchor::Middle);
        picture.title(title);
        Some(picture)
    }
}

/// A bar's length is how long the diagonal through its start stays in it, with each axis scaled to 1.
fn longest(barcode: &SignedBarcode) -> Vec<SignedBar> {
    let extent = |axis: usize| {
        let values = barcode.grid().axis(axis);
        values
            .first()
            .zip(values.last())
            .map_or(0.0, |(low, high)| high - low)
            .max(f64::MIN_POSITIVE)
    };
    let extents = [0, 1].map(extent);
    let length = |bar: &SignedBar| {
        let [x, y] = [0, 1].map(|axis| (bar.to[axis] - bar.from[axis]) / extents[axis]);
        if barcode.shape() == Shape::Hooks { x.max(y) } else { x.min(y) }
    };
    let mut bars = Vec::new();
    for (bar, left) in barcode.iter().zip((0..barcode.len()).rev()) {
        bars.push(bar);
        if bars.len() == 4 * MOST_BARS || left == 0 {
            bars.sort_by(|a, b| length(b).total_cmp(&length(a)));
            bars.truncate(MOST_BARS);
        }
    }
    bars
}
