//! A frame with labelled axes.

use super::picture::{Anchor, INK, Picture};

/// An interval of values, laid over some pixels.
#[derive(Clone, Copy)]
pub(super) struct Axis {
    low: f64,
    high: f64,
    start: i32,
    /// Negative for an axis that runs upwards.
    length: i32,
}

impl Axis {
    /// The axis around some finite values, with a margin that is wider at the top.
    pub(super) fn around(values: impl Iterator<Item = f64>, start: i32, length: i32) -> Self {
        let (low, high) = values
            .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        let (low, high) = if low <= high { (low.max(-1e300), high.min(1e300)) } else { (0.0, 0.0) };
        let span = if high > low { high - low } else { low.abs().max(1.0) };
        Self { low: low - span / 25.0, high: high + span / 10.0, start, length }
    }

    /// The position of a value along the axis, from 0 to 1.
    pub(super) fn share(&self, value: f64) -> f64 {
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }

    pub(super) fn pixel(&self, value: f64) -> i32 {
        self.start + (self.share(value) * f64::from(self.length)).round() as i32
    }

    /// Round values, with their text.
    fn ticks(&self) -> Vec<(i32, String)> {
        let rough = (self.high - self.low) * 70.0 / f64::from(self.length.abs());
        let power = rough.log10().floor();
        let step = [1.0, 2.0, 5.0, 10.0]
            .map(|factor| factor * 10f64.powf(power))
            .into_iter()
            .find(|&step| step >= rough)
            .unwrap_or(rough);
        let places = (-step.log10()).ceil().max(0.0) as usize;
        let values = (0..20)
            .map(|i| ((self.low / step).ceil() + f64::from(i)) * step + 0.0)
            .take_while(|&value| value <= self.high);
        let text = |value: f64| match format!("{value:.places$}") {
            plain if plain.len() <= 8 => plain,
            _ => format!("{:e}", value as f32),
        };
        values.map(|value| (self.pixel(value), text(value))).collect()
    }
}

/// The label of an axis, or its number if it has none.
pub(super) fn label(labels: &[String], axis: usize) -> String {
    labels.get(axis).cloned().unwrap_or_else(|| format!("parameter {}", axis + 1))
}

impl Picture {
    /// Draws the frame, and the ticks and the label of each axis that has one.
    pub(super) fn frame(&mut self, [x, y]: [Axis; 2], labels: [Option<&str>; 2]) {
        let (left, right, bottom, top) = (x.start, x.start + x.length, y.start, y.start + y.length);
        for side in [
            [left, top, x.length, 1],
            [left, bottom, x.length + 1, 1],
            [left, top, 1, -y.length],
            [right, top, 1, -y.length],
        ] {
            self.block(side, INK);
        }
        if let Some(label) = labels[0] {
            for (at, text) in x.ticks() {
                self.block([at, bottom, 1, 5], INK);
                self.text(&text, [at, bottom + 15], Anchor::Middle);
            }
            self.text(&format!("{label:.70}"), [(left + right) / 2, bottom + 36], Anchor::Middle);
        }
        if let Some(label) = labels[1] {
            for (at, text) in y.ticks() {
                self.block([left - 4, at, 4, 1], INK);
                self.text(&text, [left - 8, at], Anchor::End);
            }
            self.upward_text(&format!("{label:.70}"), [left - 72, (top + bottom) / 2]);
        }
    }
}
