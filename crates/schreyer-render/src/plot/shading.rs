//! Counts and heights as shades of blue, and their legends.

use std::collections::{BTreeMap, BTreeSet};

use super::axes::{Axis, Frame};
use super::panel::Shading;
use super::picture::{Anchor, Colour, Picture, WHITE};

/// The width of the strip on the right that holds the legends.
pub(super) const LEGEND: i32 = 150;
/// The height of one of their lines.
pub(super) const LEGEND_LINE: i32 = 22;

/// White for 0, and then from light to dark on a logarithmic scale.
pub(super) fn shade(value: i64, highest: i64) -> Colour {
    let share = (value as f64).ln() / (highest.max(4) as f64).ln();
    let share = (share * 48.0).round() / 48.0;
    let mix = |(light, dark): (f64, f64)| (light + (dark - light) * share) as u8;
    if value <= 0 { WHITE } else { [(214.0, 28.0), (228.0, 66.0), (243.0, 128.0)].map(mix) }
}

/// White for 0, and then from light to dark up to 1.
pub(super) fn shade_of_height(share: f64) -> Colour {
    let rounded = (share * 32.0).ceil() / 32.0;
    let mix = |(light, dark): (f64, f64)| (light + (dark - light) * rounded) as u8;
    if share > 0.0 { [(230.0, 28.0), (238.0, 66.0), (248.0, 128.0)].map(mix) } else { WHITE }
}

impl Picture {
    /// Blocks of one colour are kept together, so that they make one path.
    pub(super) fn draw_shading(&mut self, shading: &Shading, axes: &[Axis; 2], frame: Frame) {
        let Shading { edges, values, highest, has_counts, .. } = shading;
        // The index, the first pixel and the last edge of each cell that has a pixel.
        let [columns, rows] = [0, 1].map(|axis| {
            let offset = |edge: f64| axes[axis].offset(edge, frame.size[axis]);
            let cells = edges[axis].windows(2).enumerate();
            let cells = cells.map(|(index, ends)| (index, offset(ends[0]), offset(ends[1])));
            Vec::from_iter(cells.filter(|(_, start, end)| start < end))
        });
        let mut blocks = BTreeMap::<Colour, Vec<_>>::new();
        for (row, bottom, top) in rows {
            let colour = |column: usize| match values[row * (edges[0].len() - 1) + column] {
                value if *has_counts => shade(value as i64, *highest as i64),
                value => shade_of_height(value / highest),
            };
            let cells: Vec<_> =
                columns.iter().map(|&(i, start, end)| (colour(i), start, end)).collect();
            for run in cells.chunk_by(|a, b| a.0 == b.0) {
                let (colour, start, _) = run[0];
                let width = run[run.len() - 1].2 - start;
                let place = [frame.left + start, frame.bottom - top, width, top - bottom];
                blocks.entry(colour).or_default().push(place);
            }
        }
        blocks.remove(&WHITE);
        for (colour, places) in blocks {
            places.into_iter().for_each(|place| self.block(place, colour));
        }
    }

    pub(super) fn height_legend(&mut self, highest: f64) {
        let left = self.legend_left();
        self.text("value", [left, 62], Anchor::Start);
        for step in 0..=(if highest > 0.0 { 4 } else { 0 }) {
            let top = 76 + LEGEND_LINE * step;
            let share = f64::from(step) / 4.0;
            self.block([left, top, 18, 18], [0xaa; 3]);
            self.block([left + 1, top + 1, 16, 16], shade_of_height(share));
            self.text(&format!("{:.2e}", share * highest), [left + 24, top + 9], Anchor::Start);
        }
    }

    pub(super) fn legend_left(&self) -> i32 {
        self.size[0] - LEGEND + 10
    }

    /// Draws the legend of the shading, and gives the height at which the next may start.
    pub(super) fn shading_legend(&mut self, name: &str, highest: i64) -> i32 {
        let step = |step: i32| (highest.max(1) as f64).powf(f64::from(step) / 6.0).round() as i64;
        let values: BTreeSet<_> = (0..=6).map(step).chain([0]).collect();
        let left = self.legend_left();
        self.text(name, [left, 62], Anchor::Start);
        for (top, &value) in (76..).step_by(LEGEND_LINE as usize).zip(&values) {
            self.block([left, top, 18, 18], [0xaa; 3]);
            self.block([left + 1, top + 1, 16, 16], shade(value, highest));
            self.text(&value.to_string(), [left + 24, top + 9], Anchor::Start);
        }
        100 + LEGEND_LINE * values.len() as i32
    }
}
