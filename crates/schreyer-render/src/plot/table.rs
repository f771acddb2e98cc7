//! A picture of a Betti table.

use std::collections::BTreeMap;

use schreyer_invariants::window::Window;
use schreyer_poly::BettiTable;

use super::axes::Axis;
use super::error::PlotError;
use super::options::PlotOptions;
use super::panel::{Panel, Shading};
use super::picture::{Anchor, INK, Picture, Shape, Text, WHITE};
use super::shading::{LEGEND, shade};

const MAX_ROWS: usize = 200;
const LEFT: i32 = 90;
const TOP: i32 = 80;
const ROW_HEIGHT: i32 = 30;

impl Picture {
    /// [`of_betti_table_with`](Self::of_betti_table_with) the default options. `None` if there are
    /// more than 200 rows.
    pub fn of_betti_table(table: &BettiTable, title: &str) -> Option<Self> {
        Self::of_betti_table_with(table, &PlotOptions::new(title, &[])).ok()
    }

    /// A Betti table of up to 200 rows as a heat map, laid out as Macaulay2 does with its empty rows
    /// left out. A multidegree counts as the sum of its coordinates.
    pub fn of_betti_table_with(
        table: &BettiTable,
        options: &PlotOptions,
    ) -> Result<Self, PlotError> {
        options.check_layers("a Betti table", &[])?;
        if options.window != Window::default() || options.logarithmic != [false; 2] {
            let cause = "a picture of a Betti table has no window and no logarithmic axis";
            return Err(PlotError::new(cause));
        }
        let mut rows = BTreeMap::<i128, BTreeMap<i32, i64>>::new();
        for number in table.iter() {
            let degree: i128 = number.degree.iter().map(|&d| i128::from(d)).sum();
            let row = rows.entry(degree - number.index as i128).or_default();
            *row.entry(number.index as i32).or_default() += number.count as i64;
        }
        if rows.len() > MAX_ROWS {
            return Err(PlotError::new("a picture shows a Betti table of up to 200 rows"));
        }
        let highest = rows.values().flat_map(BTreeMap::values).copied().max().unwrap_or(0);
        let columns = table.totals().len() as i32;
        let width = 20 + 8 * highest.to_string().len().max(3) as i32;
        let height = ROW_HEIGHT * rows.len() as i32;
        let middle = |index: i32| LEFT + index * width + width / 2;

        let mut picture =
            Self::new((110 + columns * width).max(300) + LEGEND, (110 + height).max(270));
        for index in 0..columns {
            picture.text(&index.to_string(), [middle(index), TOP - 10], Anchor::Middle);
        }
        for (top, (row, counts)) in (TOP..).step_by(ROW_HEIGHT as usize).zip(&rows) {
            let centre = top + ROW_HEIGHT / 2;
            picture.text(&row.to_string(), [LEFT - 8, centre], Anchor::End);
            for (&index, &count) in counts {
                let fill = shade(count, highest);
                picture.block([LEFT + index * width, top, width - 1, ROW_HEIGHT - 1], fill);
                let text = Text::new(&count.to_string(), [middle(index), centre], Anchor::Middle);
                let colour = if fill[0] < 120 { WHITE } else { INK };
                picture.shapes.push(Shape::Text(Text { colour, ..text }));
            }
        }
        picture.text("index", [LEFT + columns * width / 2, 50], Anchor::Middle);
        picture.upward_text("degree - index", [20, TOP + height / 2]);
        picture.set_title(&options.title);
        picture.shading_legend("Betti number", highest);
        picture.panels.push(panel(&rows, columns, highest));
        Ok(picture)
    }
}

/// The table with its rows at their true heights. One row of zeros fills each gap between them.
fn panel(rows: &BTreeMap<i128, BTreeMap<i32, i64>>, columns: i32, highest: i64) -> Panel {
    let columns = columns.max(1);
    let x: Vec<_> = (0..=columns).map(|index| f64::from(index) - 0.5).collect();
    let mut y = vec![rows.keys().next().map_or(0.0, |&row| row as f64) - 0.5];
    let (mut values, mut texts) = (Vec::new(), Vec::new());
    for (&row, counts) in rows {
        let row = row as f64;
        if y.last() != Some(&(row - 0.5)) {
            y.push(row - 0.5);
            values.extend((0..columns).map(|_| 0.0));
        }
        y.push(row + 0.5);
        values.extend((0..columns).map(|index| counts.get(&index).map_or(0.0, |&n| n as f64)));
        texts.extend(counts.iter().map(|(&index, count)| ([index.into(), row], count.to_string())));
    }
    let axes = [
        Axis::linear(Some("index".into()), [-0.5, f64::from(columns) - 0.5]),
        Axis::linear(Some("degree - index".into()), [y[y.len() - 1].max(y[0] + 1.0), y[0]]),
    ];
    let highest = highest as f64;
    let shading =
        Shading { name: "Betti number", edges: [x, y], values, highest, has_counts: true };
    Panel {
        shading: (!rows.is_empty()).then_some(shading),
        texts,
        ..Panel::new(axes, String::new())
    }
}
