//! Places panels and notes in a picture, and turns their shapes into pixels.

use schreyer_invariants::window::Extent;

use super::axes::{Frame, rounded};
use super::options::PlotOptions;
use super::panel::Panel;
use super::picture::{Anchor, INK, Picture, Region};
use super::shading::LEGEND;

const PANELS_IN_A_ROW: usize = 3;
const NOTE_HEIGHT: i32 = 18;
/// The side of a panel that is alone in its picture, in pixels.
pub(super) const LARGE: i32 = 520;
/// The side of one of several panels.
pub(super) const SMALL: i32 = 300;

impl Picture {
    /// Draws square panels in rows, and leaves room for a legend.
    pub(super) fn of_panels(panels: Vec<Panel>, side: i32, title: &str) -> Self {
        let across = panels.len().min(PANELS_IN_A_ROW) as i32;
        let down = panels.len().div_ceil(PANELS_IN_A_ROW) as i32;
        let mut picture = Self::new(across * (side + 100) + LEGEND, down * (side + 85) + 25);
        for (position, panel) in panels.iter().enumerate() {
            let left = 90 + (position % PANELS_IN_A_ROW) as i32 * (side + 100);
            let bottom = 55 + side + (position / PANELS_IN_A_ROW) as i32 * (side + 85);
            let frame = Frame { left, bottom, size: [side; 2] };
            picture.draw_shapes(panel, frame);
            picture.draw_frame(panel, frame);
        }
        picture.set_title(title);
        Self { panels, ..picture }
    }

    fn draw_shapes(&mut self, panel: &Panel, frame: Frame) {
        let pixel = |point: &[f64; 2]| frame.pixel(&panel.axes, *point);
        if let Some(shading) = &panel.shading {
            self.draw_shading(shading, &panel.axes, frame);
        }
        for polygon in &panel.polygons {
            self.region(Region {
                rings: polygon.rings.iter().map(|ring| ring.iter().map(pixel).collect()).collect(),
                colour: polygon.colour,
                has_border: polygon.dimension == 1,
                is_dashed: !polygon.is_interval,
            });
        }
        for run in panel.segments.chunk_by(|a, b| a.colour == b.colour) {
            let mut ends: Vec<_> = run.iter().map(|one| one.ends.each_ref().map(pixel)).collect();
            ends.dedup();
            self.segments(ends, panel.segment_width, run[0].colour);
        }
        for dots in &panel.dots {
            let mut centres: Vec<_> = dots.points.iter().map(pixel).collect();
            centres.sort_unstable();
            centres.dedup();
            self.dots(centres, dots.radius, dots.colour);
        }
        for (place, text) in &panel.texts {
            self.text(text, pixel(place), Anchor::Middle);
        }
    }

    /// Draws the border, the caption, and the ticks and the label of each axis that has one.
    pub(super) fn draw_frame(&mut self, panel: &Panel, frame: Frame) {
        let Frame { left, bottom, size: [width, height] } = frame;
        let (top, middle) = (bottom - height, left + width / 2);
        for side in [
            [left, top, width, 1],
            [left, bottom, width + 1, 1],
            [left, top, 1, height],
            [left + width, top, 1, height],
        ] {
            self.block(side, INK);
        }
        let [x, y] = &panel.axes;
        if let Some(label) = &x.label {
            for (value, text) in x.ticks(width) {
                let at = left + x.offset(value, width);
                self.block([at, bottom, 1, 5], INK);
                self.text(&text, [at, bottom + 15], Anchor::Middle);
            }
            self.text(&format!("{label:.70}"), [middle, bottom + 36], Anchor::Middle);
        }
        if let Some(label) = &y.label {
            for (value, text) in y.ticks(height) {
                let at = bottom - y.offset(value, height);
                self.block([left - 4, at, 4, 1], INK);
                self.text(&text, [left - 8, at], Anchor::End);
            }
            self.upward_text(&format!("{label:.70}"), [left - 72, bottom - height / 2]);
        }
        if !panel.caption.is_empty() {
            self.text(&panel.caption, [middle, top - 12], Anchor::Middle);
        }
    }

    /// Adds a line of text at the bottom.
    pub(super) fn note(&mut self, note: String) {
        self.text(&note, [20, self.size[1] + 2], Anchor::Start);
        self.size[1] += NOTE_HEIGHT;
        self.notes.push(note);
    }

    /// Says on which axes the window leaves outliers out.
    pub(super) fn note_outliers(&mut self, extent: &Extent, label: &dyn Fn(usize) -> String) {
        let reach = |(axis, value)| format!("{:.24} reaches {}", label(axis), rounded(value));
        let reaches: Vec<_> = extent.outliers().into_iter().map(reach).collect();
        if !reaches.is_empty() {
            self.note(format!("the window leaves out outliers: {}", reaches.join(", ")));
        }
    }

    /// Says where the filtration ends, if that is within the panels.
    pub(super) fn note_largest_scale(&mut self, options: &PlotOptions) {
        let Some((axis, limit)) = options.largest_scale else { return };
        let shown = self.panels.first().and_then(|panel| panel.axes.get(axis));
        if shown.is_some_and(|shown| limit < shown.range[1]) {
            let label = options.label(axis);
            self.note(format!("the filtration ends at {label:.24} = {}", rounded(limit)));
        }
    }
}
