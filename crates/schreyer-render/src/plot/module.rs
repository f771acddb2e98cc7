//! A picture of a persistence module: its Hilbert function, and its Betti numbers.

use std::collections::{BTreeMap, BTreeSet};

use schreyer_persistence::Grid;
use schreyer_poly::BettiTable;

use super::axes::Axis;
use super::picture::{Anchor, Colour, Picture, WHITE};
use super::shading::{LEGEND, LEGEND_LINE, shade};

/// The name and the colour of each index. The colours stay apart under colour blindness.
const INDICES: [(&str, Colour); 4] = [
    ("generators", [0x00, 0x9e, 0x73]),
    ("relations", [0xd5, 0x5e, 0x00]),
    ("2nd syzygies", [0xf0, 0xc0, 0x20]),
    ("3rd syzygies", [0xcc, 0x79, 0xa7]),
];
/// The side of a square of one shade, in pixels.
const CELL: i32 = 2;
const MOST_SLICES: usize = 6;
const PANELS_IN_A_ROW: usize = 3;

/// A Betti number at its real grade. With two parameters the third coordinate is 0.
struct Number {
    index: usize,
    grade: [f64; 3],
    count: i64,
}

/// The module at one value of the third coordinate.
struct Panel {
    level: f64,
    left: i32,
    bottom: i32,
    axes: [Axis; 2],
    /// The dimension at the centre of each cell, by rows from the bottom.
    dimensions: Vec<Vec<i64>>,
}

impl Picture {
    /// The Hilbert function of a module with two or three parameters as shading, with its Betti
    /// numbers as dots. Three parameters give up to six slices along the last axis, each with the dots
    /// since the one before. `None` for other numbers of parameters.
    ///
    /// # Panics
    /// If the degrees of the table are not on the grid.
    pub fn of_module(
        table: &BettiTable,
        grid: &Grid,
        labels: &[String],
        title: &str,
    ) -> Option<Self> {
        let side = match grid.parameters() {
            2 => 520,
            3 => 300,
            _ => return None,
        };
        let label = |axis: usize| {
            labels.get(axis).cloned().unwrap_or_else(|| format!("parameter {}", axis + 1))
        };
        let numbers = real_numbers(table, grid);
        let levels = slices(&numbers).into_iter().enumerate();
        let panels: Vec<_> =
            levels.map(|(i, level)| Panel::new(&numbers, level, i, side)).collect();
        let dimensions = panels.iter().flat_map(|panel| panel.dimensions.iter().flatten());
        let highest = dimensions.copied().max().unwrap_or(0);

        let across = panels.len().min(PANELS_IN_A_ROW) as i32;
        let down = panels.len().div_ceil(PANELS_IN_A_ROW) as i32;
        let mut picture = Self::new(across * (side + 100) + LEGEND, down * (side + 85) + 25);
        let mut previous = f64::NEG_INFINITY;
        for panel in &panels {
            picture.shade_panel(panel, highest);
            let is_new = |n: &&Number| previous < n.grade[2] && n.grade[2] <= panel.level;
            picture.dot_panel(panel, &numbers.iter().filter(is_new).collect::<Vec<_>>());
            picture.frame(panel.axes, [Some(&label(0)), Some(&label(1))]);
            if grid.parameters() == 3 {
                let caption = format!("{:.28} = {}", label(2), panel.level as f32);
                let place = [panel.left + side / 2, panel.bottom - side - 12];
                picture.text(&caption, place, Anchor::Middle);
            }
            previous = panel.level;
        }

        picture.title(title);
        let top = picture.shading_legend("dimension", highest);
        let left = picture.legend_left();
        for (row, &(name, colour)) in (0..).zip(&INDICES[..=grid.parameters()]) {
            picture.dots(vec![[left + 8, top + LEGEND_LINE * row]], 4.0, colour);
            picture.text(name, [left + 24, top + LEGEND_LINE * row], Anchor::Start);
        }
        Some(picture)
    }

    /// Blocks of one colour are kept together, so that they make one path.
    fn shade_panel(&mut self, panel: &Panel, highest: i64) {
        let mut blocks = BTreeMap::<Colour, Vec<_>>::new();
        for (y, row) in (1..).zip(&panel.dimensions) {
            let colours: Vec<_> = row.iter().map(|&value| shade(value, highest)).collect();
            let mut x = panel.left;
            for run in colours.chunk_by(|a, b| a == b) {
                let width = run.len() as i32 * CELL;
                blocks.entry(run[0]).or_default().push([x, panel.bottom - y * CELL, width, CELL]);
                x += width;
            }
        }
        blocks.remove(&WHITE);
        for (colour, places) in blocks {
            places.into_iter().for_each(|place| self.block(place, colour));
        }
    }

    /// Higher indices are larger and lie beneath, so that two at one grade both show.
    fn dot_panel(&mut self, panel: &Panel, numbers: &[&Number]) {
        let radius = (60.0 / (numbers.len().max(1) as f64).sqrt()).clamp(1.0, 4.0);
        let centre = |number: &&Number| {
            [0, 1].map(|axis| panel.axes[axis].pixel(number.grade[axis]) / CELL * CELL)
        };
        for (index, (_, colour)) in INDICES.into_iter().enumerate().rev() {
            let centres: BTreeSet<_> =
                numbers.iter().filter(|number| number.index == index).map(centre).collect();
            self.dots(centres.into_iter().collect(), radius * (1.0 + 0.2 * index as f64), colour);
        }
    }
}

fn real_numbers(table: &BettiTable, grid: &Grid) -> Vec<Number> {
    let real = |number: schreyer_poly::BettiNumber<'_>| {
        let mut values = grid.values(number.degree);
        let grade = std::array::from_fn(|_| values.next().unwrap_or(0.0));
        Number { index: number.index, grade, count: number.count as i64 }
    };
    table.iter().map(real).collect()
}

/// Some of the values that the third coordinate takes, evenly spread and with the last among them.
fn slices(numbers: &[Number]) -> Vec<f64> {
    let mut all: Vec<_> = numbers.iter().map(|number| number.grade[2]).collect();
    all.sort_unstable_by(f64::total_cmp);
    all.dedup();
    match all.len().min(MOST_SLICES) {
        0 => vec![0.0],
        count => (1..=count).map(|i| all[(i * all.len()).div_ceil(count) - 1]).collect(),
    }
}

impl Panel {
    fn new(numbers: &[Number], level: f64, position: usize, side: i32) -> Self {
        let left = 90 + (position % PANELS_IN_A_ROW) as i32 * (side + 100);
        let bottom = 55 + side + (position / PANELS_IN_A_ROW) as i32 * (side + 85);
        let on_axis = |axis: usize| numbers.iter().map(move |number| number.grade[axis]);
        let axes = [Axis::around(on_axis(0), left, side), Axis::around(on_axis(1), bottom, -side)];

        // A dimension is the sum of the signed Betti numbers at or below its grade.
        let cells = (side / CELL) as usize;
        let mut dimensions = vec![vec![0; cells]; cells];
        for number in numbers.iter().filter(|number| number.grade[2] <= level) {
            let [x, y] = [0, 1]
                .map(|axis| (axes[axis].share(number.grade[axis]) * cells as f64).round() as usize);
            if x < cells && y < cells {
                dimensions[y][x] +=
                    if number.index % 2 == 0 { number.count } else { -number.count };
            }
        }
        let mut below = vec![0; cells];
        for row in &mut dimensions {
            let mut in_row = 0;
            for (value, below) in row.iter_mut().zip(&mut below) {
                in_row += *value;
                *below += in_row;
                *value = *below;
            }
        }
        Self { level, left, bottom, axes, dimensions }
    }
}
