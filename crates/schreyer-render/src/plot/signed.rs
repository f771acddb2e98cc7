//! A picture of a signed barcode.

use schreyer_invariants::signed::{Shape, SignedBar, SignedBarcode};
use schreyer_invariants::window::Extent;

use super::axes::Axis;
use super::error::PlotError;
use super::layout::LARGE;
use super::options::{Layer, PlotOptions};
use super::panel::{Panel, Segment};
use super::picture::{Anchor, BLUE, Colour, ORANGE, Picture};
use super::shading::LEGEND_LINE;

const SIGNS: [(Layer, Colour); 2] = [(Layer::Positive, BLUE), (Layer::Negative, ORANGE)];
const MAX_BARS: usize = 200;

/// The start and the end of a bar, and its count.
type Bar = ([[f64; 2]; 2], i64);

impl Picture {
    /// [`of_signed_barcode_with`](Self::of_signed_barcode_with) the default options. `None` unless
    /// there are two parameters.
    pub fn of_signed_barcode(
        barcode: &SignedBarcode,
        labels: &[String],
        title: &str,
    ) -> Option<Self> {
        Self::of_signed_barcode_with(barcode, &PlotOptions::new(title, labels)).ok()
    }

    /// The 200 longest signed bars of a two-parameter module in the window, each as a stroke from its
    /// start to its end. One that reaches the frame does not end in the window on that axis. Longer
    /// bars lie on top, whatever their sign.
    pub fn of_signed_barcode_with(
        barcode: &SignedBarcode,
        options: &PlotOptions,
    ) -> Result<Self, PlotError> {
        if barcode.parameters() != 2 {
            return Err(PlotError::new("signed bars are drawn in two parameters"));
        }
        options.check_layers("signed bars", &SIGNS.map(|sign| sign.0))?;
        let is_hook = barcode.shape() == Shape::Hooks;
        let extent = extent(barcode, options)?;
        let axes = Axis::pair(&extent, options, &|axis| barcode.grid().axis(axis).to_vec())?;
        let sign = |bar: &Bar| SIGNS[usize::from(bar.1 < 0)];
        let mut bars = restricted(barcode, &axes, options);
        let is_cut = bars.len() < barcode.len();
        bars.retain(|bar| options.shows(sign(bar).0));

        let noun = if is_hook { "hook" } else { "rectangle" };
        let mut caption = match bars.len() {
            1 => format!("1 {noun}"),
            count if count > MAX_BARS => format!("the {MAX_BARS} longest of {count} {noun}s"),
            count => format!("{count} {noun}s"),
        };
        if is_cut {
            caption += " in the window";
        }
        // A bar's length is how long the diagonal through its start stays in it, with each axis
        // scaled to 1.
        let spans = axes.each_ref().map(|axis| axis.range[1] - axis.range[0]);
        let length = |([from, to], _): &Bar| {
            let [x, y] = [0, 1].map(|axis| (to[axis] - from[axis]) / spans[axis]);
            if is_hook { x.max(y) } else { x.min(y) }
        };
        let mut bars: Vec<_> = bars.into_iter().map(|bar| (length(&bar), bar)).collect();
        bars.sort_by(|a, b| b.0.total_cmp(&a.0));
        bars.truncate(MAX_BARS);

        let mut panel = Panel::new(axes, caption);
        panel.segment_width = if bars.len() > MAX_BARS / 2 { 1.0 } else { 1.5 };
        for (_, bar) in bars.iter().rev() {
            panel.segments.push(Segment { ends: bar.0, count: bar.1, colour: sign(bar).1 });
        }
        let mut picture = Self::of_panels(vec![panel], LARGE, &options.title);
        let left = picture.legend_left();
        for (row, (layer, colour)) in (0..).zip(SIGNS.iter().filter(|sign| options.shows(sign.0))) {
            let height = 62 + LEGEND_LINE * row;
            picture.block([left, height - 1, 18, 3], *colour);
            picture.text(&layer.to_string(), [left + 24, height], Anchor::Start);
        }
        picture.note_outliers(&extent, &|axis| options.label(axis));
        picture.note_largest_scale(options);
        Ok(picture)
    }
}

/// The corners of the bars add up to the Hilbert signed measure, which gives the module's window.
fn extent(barcode: &SignedBarcode, options: &PlotOptions) -> Result<Extent, PlotError> {
    let (mut coordinates, mut weights) = (Vec::new(), Vec::new());
    for SignedBar { from, to, count, .. } in barcode.iter() {
        coordinates.extend([from[0], from[1], to[0], to[1]]);
        if barcode.shape() == Shape::Hooks {
            weights.extend([count, -count]);
        } else {
            coordinates.extend([from[0], to[1], to[0], from[1]]);
            weights.extend([count, count, -count, -count]);
        }
    }
    Ok(Extent::of_measure(&options.window, 2, &coordinates, &weights)?)
}

/// The signed barcode of the module restricted to the axes. Bars that differ only outside them merge,
/// and may cancel.
fn restricted(barcode: &SignedBarcode, axes: &[Axis; 2], options: &PlotOptions) -> Vec<Bar> {
    let top = [0, 1].map(|axis| axes[axis].range[1].min(options.limit(axis)));
    let clamp = |grade: &[f64]| [0, 1].map(|axis| axes[axis].clamp(grade[axis]).min(top[axis]));
    let is_beyond = |grade: &[f64]| (0..2).any(|axis| grade[axis] > top[axis]);
    let is_empty = (0..2).any(|axis| top[axis] <= axes[axis].range[0]);
    let mut bars = Vec::new();
    for bar in barcode.iter().filter(|bar| !is_empty && !is_beyond(&bar.from)) {
        let [from, mut to] = [clamp(&bar.from), clamp(&bar.to)];
        let mut is_long = (0..2).map(|axis| from[axis] < bar.to[axis]);
        let is_inside = if barcode.shape() == Shape::Hooks {
            // A hook whose corner lies beyond the window covers everything above its start.
            if is_beyond(&bar.to) {
                to = top;
            }
            is_long.any(|is_long| is_long)
        } else {
            is_long.all(|is_long| is_long)
        };
        bars.extend(is_inside.then_some(([from, to], bar.count)));
    }
    bars.sort_unstable_by(|a, b| a.0.partial_cmp(&b.0).expect("clamped grades are finite"));
    let total = |same: &[Bar]| (same[0].0, same.iter().map(|bar| bar.1).sum());
    bars.chunk_by(|a, b| a.0 == b.0).map(total).filter(|bar: &Bar| bar.1 != 0).collect()
}
