//! A picture of barcodes.

use schreyer_persistence::{Bar, Line};

use super::axes::Axis;
use super::picture::{Anchor, Colour, Picture};

const BAR: Colour = [0x1f, 0x5f, 0xa8];
const MOST_BARS: usize = 150;
const MOST_LINES: usize = 12;
const PANEL_HEIGHT: i32 = 395;

impl Picture {
    /// The barcodes along up to twelve lines, each with its 150 longest bars. A bar that reaches the
    /// frame never dies.
    pub fn of_barcodes(barcodes: &[(Line, Vec<Bar>)], title: &str) -> Option<Self> {
        if barcodes.len() > MOST_LINES {
            return None;
        }
        let mut picture = Self::new(720, 25 + PANEL_HEIGHT * barcodes.len() as i32);
        for (panel, (line, bars)) in (0..).zip(barcodes) {
            picture.barcode(line, bars, 365 + PANEL_HEIGHT * panel);
        }
        picture.title(title);
        Some(picture)
    }

    fn barcode(&mut self, line: &Line, all: &[Bar], bottom: i32) {
        let mut bars = all.to_vec();
        bars.sort_by(|a, b| (b.death - b.birth).total_cmp(&(a.death - a.birth)));
        bars.truncate(MOST_BARS);
        bars.sort_by(|a, b| a.birth.total_cmp(&b.birth));

        let ends = bars.iter().flat_map(|bar| [bar.birth, bar.death]);
        let x = Axis::around(ends.filter(|end| end.is_finite()), 40, 640);
        let step = (300 / bars.len().max(1) as i32).min(14);
        for (row, bar) in (0..).zip(&bars) {
            let left = x.pixel(bar.birth);
            let width = (x.pixel(bar.death) - left).max(1);
            self.block([left, bottom - 304 + step * row, width, (step * 2 / 3).max(1)], BAR);
        }

        let y = Axis::around(std::iter::empty(), bottom, -310);
        self.frame([x, y], [Some(&format!("t, on {line}")), None]);
        let caption = match all.len() {
            count if count > MOST_BARS => format!("the {MOST_BARS} longest of {count} bars"),
            count => format!("{count} bars"),
        };
        self.text(&caption, [360, bottom - 322], Anchor::Middle);
    }
}
