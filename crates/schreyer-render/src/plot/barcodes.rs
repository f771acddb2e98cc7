//! A picture of barcodes.

use schreyer_invariants::window::{Extent, Window};
use schreyer_persistence::{Bar, Line};

use super::axes::{Axis, Frame, rounded};
use super::error::PlotError;
use super::options::PlotOptions;
use super::panel::{Panel, Segment};
use super::picture::{BLUE, Picture};

const MAX_BARS: usize = 150;
const MAX_LINES: usize = 12;
const PANEL_HEIGHT: i32 = 395;
const FRAME: [i32; 2] = [640, 310];

impl Picture {
    /// [`of_barcodes_with`](Self::of_barcodes_with) the default options. `None` if there are more
    /// than twelve lines.
    pub fn of_barcodes(barcodes: &[(Line, Vec<Bar>)], title: &str) -> Option<Self> {
        Self::of_barcodes_with(barcodes, &PlotOptions::new(title, &[])).ok()
    }

    /// The barcodes along up to twelve lines, each with its 150 longest bars. A given window shows
    /// the part of each line that lies in it. A bar that reaches the frame does not die in the window.
    pub fn of_barcodes_with(
        barcodes: &[(Line, Vec<Bar>)],
        options: &PlotOptions,
    ) -> Result<Self, PlotError> {
        if barcodes.len() > MAX_LINES {
            return Err(PlotError::new("a picture holds at most 12 barcodes"));
        }
        options.check_layers("barcodes", &[])?;
        options.check_linear_height("barcodes")?;
        let mut picture = Self::new(720, 25 + PANEL_HEIGHT * barcodes.len() as i32);
        for (position, (line, bars)) in (0..).zip(barcodes) {
            let ends: Vec<_> = bars.iter().flat_map(|bar| [bar.birth, bar.death]).collect();
            let window = window_on_line(&options.window, line)?;
            let extent = Extent::of_measure(&window, 1, &ends, &[1, -1].repeat(bars.len()))?;
            let x = Axis::of_extent(
                &extent,
                0,
                format!("t, on {line}"),
                options.logarithmic[0],
                &ends,
            )?;
            let limit = limit_on_line(options, line);
            let name =
                if barcodes.len() > 1 { format!("t on line {}", position + 1) } else { "t".into() };
            picture.note_outliers(&extent, &|_| name.clone());
            if limit < x.range[1] {
                picture.note(format!("the filtration ends at {name} = {}", rounded(limit)));
            }
            let frame = Frame { left: 40, bottom: 365 + PANEL_HEIGHT * position, size: FRAME };
            picture.draw_barcode(barcode_panel(bars, x, limit), frame);
        }
        picture.set_title(&options.title);
        Ok(picture)
    }

    fn draw_barcode(&mut self, panel: Panel, frame: Frame) {
        let thickness = panel.segment_width as i32;
        for bar in &panel.segments {
            let [[left, middle], [right, _]] = bar.ends.map(|end| frame.pixel(&panel.axes, end));
            self.block(
                [left, middle - thickness / 2, (right - left).max(1), thickness],
                bar.colour,
            );
        }
        self.draw_frame(&panel, frame);
        self.panels.push(panel);
    }
}

/// The bars are rows 0, 1, … from the top, in the order of their births.
fn barcode_panel(all: &[Bar], x: Axis, limit: f64) -> Panel {
    let [low, high] = [x.range[0], x.range[1].min(limit)];
    let inside = all.iter().filter(|bar| bar.birth <= high && bar.death > low && low < high);
    let mut bars: Vec<_> = inside.map(|bar| [bar.birth.max(low), bar.death.min(high)]).collect();
    let count = bars.len();
    // Bars that outlive the window come first.
    let length =
        |&[birth, death]: &[f64; 2]| f64::from(death == high) + (death - birth) / (high - low);
    bars.sort_by(|a, b| length(b).total_cmp(&length(a)));
    bars.truncate(MAX_BARS);
    bars.sort_by(|a, b| a[0].total_cmp(&b[0]));

    let mut caption = match count {
        count if count > MAX_BARS => format!("the {MAX_BARS} longest of {count} bars"),
        count => format!("{count} bars"),
    };
    if count < all.len() {
        caption += " in the window";
    }
    let step = (300 / bars.len().max(1) as i32).min(14);
    let rows = [FRAME[1] - 9, -9].map(|pixels| f64::from(pixels) / f64::from(step));
    let mut panel = Panel::new([x, Axis::linear(None, rows)], caption);
    panel.segment_width = f64::from((step * 2 / 3).max(1));
    for (row, bar) in (0..).zip(bars) {
        panel.segments.push(Segment {
            ends: bar.map(|t| [t, f64::from(row)]),
            count: 1,
            colour: BLUE,
        });
    }
    panel
}

/// The values of t at which the line is in a given window.
fn window_on_line(window: &Window, line: &Line) -> Result<Window, PlotError> {
    let Window::Between(from, to) = window else { return Ok(window.clone()) };
    window.check(line.point().len())?;
    let [mut low, mut high] = [f64::NEG_INFINITY, f64::INFINITY];
    for (axis, (&start, &step)) in line.point().iter().zip(line.direction()).enumerate() {
        if step > 0.0 {
            low = low.max((from[axis] - start) / step);
            high = high.min((to[axis] - start) / step);
        } else if !(from[axis]..=to[axis]).contains(&start) {
            high = f64::NEG_INFINITY;
        }
    }
    if low >= high {
        return Err(PlotError::new(format!("the line {line} does not pass through the window")));
    }
    Ok(Window::Between(vec![low], vec![high]))
}

/// The value of t at which the line crosses the largest scale, or infinity.
fn limit_on_line(options: &PlotOptions, line: &Line) -> f64 {
    let steps = line.point().iter().zip(line.direction()).enumerate();
    let rising = steps.filter(|(_, (_, step))| **step > 0.0);
    rising
        .map(|(axis, (start, step))| (options.limit(axis) - start) / step)
        .fold(f64::INFINITY, f64::min)
}
