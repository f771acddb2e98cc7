//! Counts as shades of blue, and their legend.

use std::collections::BTreeSet;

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

impl Picture {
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
