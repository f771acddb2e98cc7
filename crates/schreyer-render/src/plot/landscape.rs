//! A picture of a landscape on a grid.

use std::collections::BTreeMap;

use schreyer_invariants::landscape::Landscape;
use schreyer_persistence::Grid;

use super::axes::{Axis, label};
use super::picture::{Anchor, Colour, Picture, WHITE};
use super::shading::{LEGEND, LEGEND_LINE};

const MOST_LEVELS: usize = 6;
const PANELS_IN_A_ROW: usize = 3;
const SIDE: i32 = 300;
const SHADES: f64 = 32.0;

/// White for 0, and then from light to dark up to 1.
fn shade(share: f64) -> Colour {
    let rounded = (share * SHADES).ceil() / SHADES;
    let mix = |(light, dark): (f64, f64)| (light + (dark - light) * rounded) as u8;
    if share > 0.0 { [(230.0, 28.0), (238.0, 66.0), (248.0, 128.0)].map(mix) } else { WHITE }
}

impl Picture {
    /// Draws the first six levels of a landscape, each in a panel: as a graph for one parameter,
    /// and as a heat map for two. `None` if there are more parameters, or if the landscape is not
    /// on a grid.
    pub fn of_landscape(landscape: &Landscape, labels: &[String], title: &str) -> Option<Self> {
        let grid = landscape.grid().filter(|grid| grid.parameters() <= 2)?;
        let highest = landscape.values().iter().copied().fold(0.0, f64::max);
        let levels = landscape.levels().min(MOST_LEVELS);
        let across = levels.min(PANELS_IN_A_ROW) as i32;
        let down = levels.div_ceil(PANELS_IN_A_ROW) as i32;
        let mut picture = Self::new(across * (SIDE + 100) + LEGEND, down * (SIDE + 85) + 25);
        for level in 0..levels {
            let left = 90 + (level % PANELS_IN_A_ROW) as i32 * (SIDE + 100);
            let bottom = 55 + SIDE + (level / PANELS_IN_A_ROW) as i32 * (SIDE + 85);
            let values: Vec<f64> = landscape.iter().map(|(_, values)| values[level]).collect();
            let x = Axis::around(grid.axis(0).iter().copied(), left, SIDE);
            if grid.parameters() == 1 {
                let y = Axis::around([0.0, highest].into_iter(), bottom, -SIDE);
                picture.graph(grid.axis(0), &values, [x, y]);
                picture.frame([x, y], [Some(&label(labels, 0)), Some("value")]);
            } else {
                let y = Axis::around(grid.axis(1).iter().copied(), bottom, -SIDE);
                picture.heat_map(grid, &values, highest, [x, y]);
                picture.frame([x, y], [Some(&label(labels, 0)), Some(&label(labels, 1))]);
            }
            let caption = format!("level {}", level + 1);
            picture.text(&caption, [left + SIDE / 2, bottom - SIDE - 12], Anchor::Middle);
        }
        if grid.parameters() == 2 {
            picture.height_legend(highest);
        }
        picture.title(title);
        Some(picture)
    }

    fn graph(&mut self, grades: &[f64], values: &[f64], [x, y]: [Axis; 2]) {
        let point = |(&grade, &value)| [x.pixel(grade), y.pixel(value)];
        let mut points: Vec<_> = grades.iter().zip(values).map(point).collect();
        points.dedup();
        self.segments(points.windows(2).map(|pair| [pair[0], pair[1]]).collect(), shade(1.0));
    }

    fn heat_map(&mut self, grid: &Grid, values: &[f64], highest: f64, axes: [Axis; 2]) {
        let [columns, rows] = [0, 1].map(|axis| cells(grid.axis(axis), axes[axis]));
        let mut blocks = BTreeMap::<Colour, Vec<_>>::new();
        for &(column, left, width) in &columns {
            for &(row, top, height) in &rows {
                let colour = shade(values[column * grid.axis(1).len() + row] / highest);
                blocks.entry(colour).or_default().push([left, top, width, height]);
            }
        }
        blocks.remove(&WHITE);
        for (colour, places) in blocks {
            places.into_iter().for_each(|place| self.block(place, colour));
        }
    }

    fn height_legend(&mut self, highest: f64) {
        let left = self.legend_left();
        self.text("value", [left, 62], Anchor::Start);
        for step in 0..=(if highest > 0.0 { 4 } else { 0 }) {
            let top = 76 + LEGEND_LINE * step;
            let share = f64::from(step) / 4.0;
            self.block([left, top, 18, 18], [0xaa; 3]);
            self.block([left + 1, top + 1, 16, 16], shade(share));
            self.text(&format!("{:.2e}", share * highest), [left + 24, top + 9], Anchor::Start);
        }
    }
}

/// Each value that is the nearest to some pixels: its index, the first of them, and their number.
fn cells(values: &[f64], axis: Axis) -> Vec<(usize, i32, i32)> {
    let mut cells = Vec::new();
    for (index, &value) in values.iter().enumerate() {
        let neighbours = [index.saturating_sub(1), (index + 1).min(values.len() - 1)];
        let [a, b] = neighbours.map(|other| axis.pixel(value.midpoint(values[other])));
        if a != b || values.len() == 1 {
            cells.push((index, a.min(b), (a - b).abs().max(1)));
        }
    }
    cells
}
