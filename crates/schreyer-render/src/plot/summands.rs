//! A picture of the summands of a module.

use schreyer_invariants::decomposition::Outline;
use schreyer_invariants::window::Extent;

use super::axes::{Axis, rounded};
use super::error::PlotError;
use super::layout::{LARGE, SMALL};
use super::options::{Layer, PlotOptions};
use super::panel::{Panel, Polygon};
use super::picture::{Anchor, Colour, DISTINCT_COLOURS, Picture, Region};
use super::regions::Cells;
use super::shading::LEGEND_LINE;

const GREY: Colour = [0x88; 3];
const LAYERS: [Layer; 3] = [Layer::Intervals, Layer::Others, Layer::Numbers];
/// The number of summands in one panel, unless they were selected.
const SHOWN_BY_DEFAULT: usize = 50;
/// Summands are hard to tell apart if, on average, more than this many cover a point of their union.
const MAX_OVERLAP: f64 = 2.5;

/// A summand with its number.
type Numbered<'a> = (usize, &'a Outline);

impl Picture {
    /// [`of_summands_with`](Self::of_summands_with) the default options, for selected summands and
    /// their own default window. `None` unless each summand has two parameters.
    pub fn of_summands(
        summands: &[(usize, &Outline)],
        total: usize,
        labels: &[String],
        title: &str,
    ) -> Option<Self> {
        let options = PlotOptions::new(title, labels);
        let tables = summands.iter().map(|(_, outline)| (outline.betti_table(), outline.grid()));
        let extent = Extent::of_tables(&options.window, 2, tables).ok()?;
        Self::of_summands_with(summands, total, true, &extent, &options).ok()
    }

    /// Draws numbered summands of a two-parameter module, out of `total`, as translucent regions in
    /// the box `extent`, which takes the place of the window of the options. Intervals have a solid
    /// border. Other summands have a dashed one, and get darker each time that their dimension doubles.
    ///
    /// Up to nine summands that overlap heavily get a panel each. Selected summands are all drawn.
    /// Otherwise the picture has the first nine in panels, or the first fifty in one.
    pub fn of_summands_with(
        summands: &[(usize, &Outline)],
        total: usize,
        are_selected: bool,
        extent: &Extent,
        options: &PlotOptions,
    ) -> Result<Self, PlotError> {
        let parameters = summands.iter().map(|(_, outline)| outline.grid().parameters());
        if parameters.chain([extent.ranges().len()]).any(|count| count != 2) {
            return Err(PlotError::new("summands are drawn for two parameters"));
        }
        options.check_layers("summands", &LAYERS)?;
        let shown =
            summands.iter().filter(|(_, outline)| options.shows(kind(outline.is_interval())));
        let most = if are_selected { usize::MAX } else { SHOWN_BY_DEFAULT };
        let mut shown: Vec<_> = shown.copied().take(most).collect();
        let axes = Axis::pair(extent, options, &|axis| {
            summands.iter().flat_map(|(_, outline)| outline.grid().axis(axis)).copied().collect()
        })?;
        let plane = Plane { axes, options };

        let first = &shown[..shown.len().min(DISTINCT_COLOURS.len())];
        let may_separate = !are_selected || first.len() == shown.len();
        let mut picture = if may_separate && plane.overlap(first) > MAX_OVERLAP {
            shown.truncate(DISTINCT_COLOURS.len());
            let panels =
                shown.iter().zip(DISTINCT_COLOURS).map(|(&one, colour)| plane.alone(one, colour));
            let mut picture = Self::of_panels(panels.collect(), SMALL, &options.title);
            picture
                .note(format!("summands: {} of {total}, apart because they overlap", shown.len()));
            picture.summand_legend(&[], options);
            picture
        } else {
            let panel = plane.together(&shown, format!("summands: {} of {total}", shown.len()));
            let mut picture = Self::of_panels(vec![panel], LARGE, &options.title);
            picture.summand_legend(&shown, options);
            picture
        };
        picture.note_outliers(extent, &|axis| options.label(axis));
        picture.note_largest_scale(options);
        Ok(picture)
    }

    fn summand_legend(&mut self, summands: &[Numbered<'_>], options: &PlotOptions) {
        let left = self.legend_left();
        let mut top = 55;
        let kinds = [("interval", true), ("other", false)].into_iter();
        for (name, is_interval) in kinds.filter(|own| options.shows(kind(own.1))) {
            let square =
                vec![[left, top], [left + 16, top], [left + 16, top + 16], [left, top + 16]];
            let rings = vec![square];
            self.region(Region { rings, colour: GREY, has_border: true, is_dashed: !is_interval });
            self.text(name, [left + 24, top + 8], Anchor::Start);
            top += LEGEND_LINE;
        }
        for ((number, _), colour) in summands.iter().zip(DISTINCT_COLOURS) {
            top += LEGEND_LINE;
            self.block([left, top - 2, 17, 4], colour);
            self.text(&format!("summand {number}"), [left + 24, top], Anchor::Start);
        }
    }
}

fn kind(is_interval: bool) -> Layer {
    if is_interval { Layer::Intervals } else { Layer::Others }
}

/// The axes on which summands are drawn.
struct Plane<'a> {
    axes: [Axis; 2],
    options: &'a PlotOptions,
}

impl Plane<'_> {
    fn cells(&self, outline: &Outline, side: i32) -> Cells {
        Cells::new(outline, &self.axes, [0, 1].map(|axis| self.options.limit(axis)), side)
    }

    /// The mean number of summands over a point of their union.
    fn overlap(&self, summands: &[Numbered<'_>]) -> f64 {
        const SIDE: i32 = 100;
        let all: Vec<_> = summands.iter().map(|(_, outline)| self.cells(outline, SIDE)).collect();
        let depth = |i: i32| all.iter().filter(|cells| cells.covers([i / SIDE, i % SIDE])).count();
        let depths: Vec<_> = (0..SIDE * SIDE).map(depth).filter(|&depth| depth > 0).collect();
        depths.iter().sum::<usize>() as f64 / depths.len().max(1) as f64
    }

    fn alone(&self, summand: Numbered<'_>, colour: Colour) -> Panel {
        let (number, outline) = summand;
        let size = format!("size {}", rounded(outline.size()));
        let is_numbered = self.options.shows(Layer::Numbers);
        let caption = if is_numbered { format!("summand {number}, {size}") } else { size };
        let polygons = polygons(summand, &self.cells(outline, SMALL), colour);
        Panel { polygons, ..Panel::new(self.axes.clone(), caption) }
    }

    fn together(&self, summands: &[Numbered<'_>], caption: String) -> Panel {
        let mut panel = Panel::new(self.axes.clone(), caption);
        let mut numbered = Vec::new();
        // The largest come last, so that their borders lie on top.
        for (place, &summand) in summands.iter().enumerate().rev() {
            let cells = self.cells(summand.1, LARGE);
            let colour = DISTINCT_COLOURS.get(place).copied();
            panel.polygons.extend(polygons(summand, &cells, colour.unwrap_or(GREY)));
            if colour.is_some() && self.options.shows(Layer::Numbers) {
                numbered.insert(0, (summand.0, cells));
            }
        }
        let mut taken: Vec<[i32; 2]> = Vec::new();
        for (number, cells) in &numbered {
            // A number keeps clear of the others, and lies in as few regions as it can.
            let best = cells.middles().into_iter().min_by_key(|&(place, area)| {
                let is_near = |other: &[i32; 2]| (0..2).all(|i| other[i].abs_diff(place[i]) < 14);
                let regions = numbered.iter().filter(|(_, other)| other.covers(place)).count();
                (taken.iter().any(is_near), regions, -area)
            });
            if let Some((place, _)) = best {
                let point =
                    [0, 1].map(|i| self.axes[i].value(f64::from(place[i]) / f64::from(LARGE)));
                panel.texts.push((point, number.to_string()));
                taken.push(place);
            }
        }
        panel
    }
}

fn polygons((summand, outline): Numbered<'_>, cells: &Cells, colour: Colour) -> Vec<Polygon> {
    let (highest, is_interval) = (cells.highest(), outline.is_interval());
    let polygon = |dimension| Polygon {
        summand,
        dimension,
        is_interval,
        rings: cells.border(dimension),
        colour,
    };
    [1, 2, 4, 8].into_iter().filter(|&dimension| dimension <= highest).map(polygon).collect()
}
