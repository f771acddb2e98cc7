//! Pictures of Hilbert functions, Betti numbers and barcodes.
//!
//! Everything is drawn at the resolution of the picture, so its size does not grow with the module.

mod axes;
mod picture;
mod png;

use std::collections::{BTreeMap, BTreeSet};

use schreyer_persistence::{Bar, Grid, Line};
use schreyer_poly::BettiTable;

use self::axes::Axis;
pub use self::picture::Picture;
use self::picture::{Colour, INK, Shape};

/// For generators, relations, and each further index. They stay apart under colour blindness.
const DOTS: [Colour; 4] =
    [[0x00, 0x9e, 0x73], [0xd5, 0x5e, 0x00], [0xf0, 0xc0, 0x20], [0xcc, 0x79, 0xa7]];
const BAR: Colour = [0x1f, 0x5f, 0xa8];
const LEGEND: i32 = 150;

/// White for 0, and then from light to dark blue on a logarithmic scale.
fn shade(value: i64, highest: i64) -> Colour {
    let share = (value as f64).ln() / (highest.max(4) as f64).ln();
    let share = (share * 48.0).round() / 48.0;
    let mix = |(light, dark): (f64, f64)| (light + (dark - light) * share) as u8;
    if value <= 0 { [0xff; 3] } else { [(214.0, 28.0), (228.0, 66.0), (243.0, 128.0)].map(mix) }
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
        const CELL: i32 = 2;
        let label = |axis: usize| {
            labels.get(axis).cloned().unwrap_or_else(|| format!("parameter {}", axis + 1))
        };
        let numbers: Vec<_> = table
            .iter()
            .map(|number| {
                (number.index, grid.values(number.degree).collect::<Vec<_>>(), number.count as i64)
            })
            .collect();
        let (side, levels) = match grid.parameters() {
            2 => (520, vec![0.0]),
            3 => {
                let mut all: Vec<_> = numbers.iter().map(|number| number.1[2]).collect();
                all.sort_unstable_by(f64::total_cmp);
                all.dedup();
                let count = all.len().min(6);
                (
                    300,
                    (1..=count)
                        .map(|i| all[(i * all.len()).div_ceil(count) - 1])
                        .chain((count == 0).then_some(0.0))
                        .collect(),
                )
            }
            _ => return None,
        };
        let (across, cells) = (levels.len().min(3) as i32, (side / CELL) as usize);
        let mut picture = Self {
            size: [
                across * (side + 100) + LEGEND,
                levels.len().div_ceil(3) as i32 * (side + 85) + 25,
            ],
            shapes: Vec::new(),
        };
        let third = |grade: &[f64]| grade.get(2).copied().unwrap_or(0.0);
        let panel = |(i, &level): (usize, &f64)| {
            let (left, bottom) =
                (90 + i as i32 % 3 * (side + 100), 55 + side + i as i32 / 3 * (side + 85));
            let axes = [(0, left, side), (1, bottom, -side)].map(|(axis, start, length)| {
                Axis::around(numbers.iter().map(|number| number.1[axis]), start, length)
            });
            // Each cell shows the value at its centre: the sum of the signed Betti numbers below it.
            let mut values = vec![vec![0; cells + 1]; cells + 1];
            for (index, grade, count) in numbers.iter().filter(|number| third(&number.1) <= level) {
                let [x, y] = [0, 1]
                    .map(|axis| (axes[axis].share(grade[axis]) * cells as f64).round() as usize);
                values[y][x] += if index % 2 == 0 { *count } else { -count };
            }
            for (y, x) in (0..cells).flat_map(|y| (0..cells).map(move |x| (y, x))) {
                let at =
                    |y: Option<usize>, x: Option<usize>| y.zip(x).map_or(0, |(y, x)| values[y][x]);
                values[y][x] += at(y.checked_sub(1), Some(x)) + at(Some(y), x.checked_sub(1))
                    - at(y.checked_sub(1), x.checked_sub(1));
            }
            ([left, bottom], axes, values)
        };
        let panels: Vec<_> = levels.iter().enumerate().map(panel).collect();
        let highest = panels
            .iter()
            .flat_map(|panel| panel.2[..cells].iter().flat_map(|row| &row[..cells]))
            .copied()
            .max()
            .unwrap_or(0);

        for (i, ([left, bottom], axes, values)) in panels.into_iter().enumerate() {
            let mut blocks = BTreeMap::<Colour, Vec<_>>::new();
            for (y, row) in (1..).zip(&values[..cells]) {
                let (colours, mut x) = (
                    row[..cells].iter().map(|&value| shade(value, highest)).collect::<Vec<_>>(),
                    left,
                );
                for run in colours.chunk_by(|a, b| a == b) {
                    blocks.entry(run[0]).or_default().push([
                        x,
                        bottom - y * CELL,
                        run.len() as i32 * CELL,
                        CELL,
                    ]);
                    x += run.len() as i32 * CELL;
                }
            }
            blocks.remove(&[0xff; 3]);
            blocks.into_iter().for_each(|(colour, places)| {
                places.into_iter().for_each(|place| picture.block(place, colour))
            });
            let shown = || {
                numbers.iter().filter(|number| {
                    third(&number.1) <= levels[i] && (i == 0 || third(&number.1) > levels[i - 1])
                })
            };
            let radius = (60.0 / (shown().count().max(1) as f64).sqrt()).clamp(1.0, 4.0);
            for (index, colour) in DOTS.into_iter().enumerate().rev() {
                let centres = shown().filter(|number| number.0 == index).map(|number| {
                    [0, 1].map(|axis| axes[axis].pixel(number.1[axis]) / CELL * CELL)
                });
                // Higher indices are larger and lie beneath, so that two at one grade both show.
                picture.shapes.push(Shape::Dots(
                    BTreeSet::from_iter(centres).into_iter().collect(),
                    radius * (1.0 + 0.2 * index as f64),
                    colour,
                ));
            }
            picture.frame(axes, [Some(&label(0)), Some(&label(1))]);
            if grid.parameters() == 3 {
                picture.text(
                    &format!("{:.28} = {}", label(2), levels[i] as f32),
                    [left + side / 2, bottom - side - 12],
                    0.5,
                );
            }
        }
        picture.text(title, [picture.size[0] / 2, 20], 0.5);
        let top = picture.scale("dimension", highest);
        let (left, names) = (
            picture.size[0] - LEGEND + 10,
            ["generators", "relations", "2nd syzygies", "3rd syzygies"],
        );
        for (row, (colour, name)) in
            (0..).zip(DOTS.into_iter().zip(names).take(grid.parameters() + 1))
        {
            picture.shapes.push(Shape::Dots(vec![[left + 8, top + 22 * row]], 4.0, colour));
            picture.text(name, [left + 24, top + 22 * row], 0.0);
        }
        Some(picture)
    }

    /// Draws the legend of the shading, and gives the height at which the next may start.
    fn scale(&mut self, name: &str, highest: i64) -> i32 {
        let steps =
            (0..=6).map(|step| (highest.max(1) as f64).powf(f64::from(step) / 6.0).round() as i64);
        let (left, values) = (self.size[0] - LEGEND + 10, BTreeSet::from_iter(steps.chain([0])));
        self.text(name, [left, 62], 0.0);
        for (row, &value) in (0..).zip(&values) {
            self.block([left, 76 + 22 * row, 18, 18], [0xaa; 3]);
            self.block([left + 1, 77 + 22 * row, 16, 16], shade(value, highest));
            self.text(&value.to_string(), [left + 24, 85 + 22 * row], 0.0);
        }
        100 + 22 * values.len() as i32
    }

    /// The barcodes along up to twelve lines, each with its 150 longest bars. A bar that reaches the
    /// frame never dies.
    pub fn of_barcodes(barcodes: &[(Line, Vec<Bar>)], title: &str) -> Option<Self> {
        const MOST_BARS: usize = 150;
        let mut picture = Self {
            size: [720, 25 + 395 * (barcodes.len() <= 12).then_some(barcodes.len())? as i32],
            shapes: Vec::new(),
        };
        for (i, (line, all)) in (0..).zip(barcodes) {
            let (mut bars, bottom) = (all.clone(), 365 + 395 * i);
            bars.sort_by(|a, b| (b.death - b.birth).total_cmp(&(a.death - a.birth)));
            bars.truncate(MOST_BARS);
            bars.sort_by(|a, b| a.birth.total_cmp(&b.birth));
            let x = Axis::around(
                bars.iter().flat_map(|bar| [bar.birth, bar.death]).filter(|end| end.is_finite()),
                40,
                640,
            );
            let step = (300 / bars.len().max(1) as i32).min(14);
            for (row, bar) in (0..).zip(&bars) {
                picture.block(
                    [
                        x.pixel(bar.birth),
                        bottom - 304 + step * row,
                        (x.pixel(bar.death) - x.pixel(bar.birth)).max(1),
                        (step * 2 / 3).max(1),
                    ],
                    BAR,
                );
            }
            picture.frame(
                [x, Axis::around(std::iter::empty(), bottom, -310)],
                [Some(&format!("t, on {line}")), None],
            );
            let shown = if all.len() > MOST_BARS {
                format!("the {MOST_BARS} longest of ")
            } else {
                String::new()
            };
            picture.text(&format!("{shown}{} bars", all.len()), [360, bottom - 322], 0.5);
        }
        picture.text(title, [360, 20], 0.5);
        Some(picture)
    }

    /// A Betti table as a heat map, laid out as Macaulay2 does with its empty rows left out. A
    /// multidegree counts as the sum of its coordinates. `None` if there are more than 200 rows.
    pub fn of_betti_table(table: &BettiTable, title: &str) -> Option<Self> {
        let mut rows = BTreeMap::<i128, BTreeMap<i32, i64>>::new();
        for number in table.iter() {
            let row =
                number.degree.iter().map(|&d| i128::from(d)).sum::<i128>() - number.index as i128;
            *rows.entry(row).or_default().entry(number.index as i32).or_default() +=
                number.count as i64;
        }
        let (highest, columns) = (
            rows.values().flat_map(BTreeMap::values).copied().max().unwrap_or(0),
            table.totals().len() as i32,
        );
        let (width, height) = (
            20 + 8 * highest.to_string().len().max(3) as i32,
            30 * (rows.len() <= 200).then_some(rows.len())? as i32,
        );
        let mut picture = Self {
            size: [(110 + columns * width).max(300) + LEGEND, (110 + height).max(270)],
            shapes: Vec::new(),
        };
        (0..columns).for_each(|index| {
            picture.text(&index.to_string(), [90 + index * width + width / 2, 70], 0.5)
        });
        for (top, (row, counts)) in (80..).step_by(30).zip(&rows) {
            picture.text(&row.to_string(), [82, top + 15], 1.0);
            for (&index, &count) in counts {
                let colour = shade(count, highest);
                picture.block([90 + index * width, top, width - 1, 29], colour);
                let ink = if colour[0] < 120 { [0xff; 3] } else { INK };
                picture.shapes.push(Shape::Text(
                    count.to_string(),
                    [90 + index * width + width / 2, top + 15],
                    0.5,
                    false,
                    ink,
                ));
            }
        }
        picture.text("index", [90 + columns * width / 2, 50], 0.5);
        picture.shapes.push(Shape::Text(
            "degree - index".into(),
            [20, 80 + height / 2],
            0.5,
            true,
            INK,
        ));
        picture.text(title, [picture.size[0] / 2, 20], 0.5);
        picture.scale("Betti number", highest);
        Some(picture)
    }
}
