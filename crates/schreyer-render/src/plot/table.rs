//! A picture of a Betti table.

use std::collections::BTreeMap;

use schreyer_poly::BettiTable;

use super::picture::{Anchor, INK, Picture, Shape, Text, WHITE};
use super::shading::{LEGEND, shade};

const MOST_ROWS: usize = 200;
const LEFT: i32 = 90;
const TOP: i32 = 80;
const ROW_HEIGHT: i32 = 30;

impl Picture {
    /// A Betti table as a heat map, laid out as Macaulay2 does with its empty rows left out. A
    /// multidegree counts as the sum of its coordinates. `None` if there are more than 200 rows.
    pub fn of_betti_table(table: &BettiTable, title: &str) -> Option<Self> {
        let mut rows = BTreeMap::<i128, BTreeMap<i32, i64>>::new();
        for number in table.iter() {
            let degree: i128 = number.degree.iter().map(|&d| i128::from(d)).sum();
            let row = rows.entry(degree - number.index as i128).or_default();
            *row.entry(number.index as i32).or_default() += number.count as i64;
        }
        if rows.len() > MOST_ROWS {
            return None;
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
        picture.title(title);
        picture.shading_legend("Betti number", highest);
        Some(picture)
    }
}
