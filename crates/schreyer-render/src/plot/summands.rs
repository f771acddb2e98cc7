//! A picture of the summands of a module.

use schreyer_invariants::decomposition::Outline;

use super::axes::{Axis, label};
use super::picture::{Anchor, Colour, Picture, Region};
use super::shading::{LEGEND, LEGEND_LINE};

const INTERVAL: Colour = [0x1f, 0x5f, 0xa8];
const OTHER: Colour = [0xd5, 0x5e, 0x00];
const SIDE: i32 = 520;
/// The number of summands that are labelled.
const MOST_NUMBERED: usize = 10;

impl Picture {
    /// Draws numbered summands, out of `total`, as translucent regions. Intervals are blue with a
    /// solid border. Other summands are orange with a dashed border, and get darker each time that
    /// their dimension doubles. `None` unless each summand has two parameters.
    pub fn of_summands(
        summands: &[(usize, &Outline)],
        total: usize,
        labels: &[String],
        title: &str,
    ) -> Option<Self> {
        if summands.iter().any(|(_, outline)| outline.grid().parameters() != 2) {
            return None;
        }
        let on_axis = |axis: usize| {
            summands.iter().flat_map(move |(_, outline)| outline.grid().axis(axis)).copied()
        };
        let axes = [Axis::around(on_axis(0), 90, SIDE), Axis::around(on_axis(1), 55 + SIDE, -SIDE)];

        let mut picture = Self::new(SIDE + 100 + LEGEND, SIDE + 110);
        let mut numbered = Vec::new();
        for (number, outline) in summands {
            let cells = Cells::new(outline, &axes);
            let highest = cells.dimensions.iter().flatten().copied().max().unwrap_or(0);
            for least in (0..4).map(|doublings| 1 << doublings).filter(|&least| least <= highest) {
                picture.region(region(cells.border(least), outline.is_interval(), least == 1));
            }
            if numbered.len() < MOST_NUMBERED {
                numbered.push((number, cells));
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
                picture.text(&number.to_string(), place, Anchor::Middle);
                taken.push(place);
            }
        }

        let left = picture.legend_left();
        for (row, (name, is_interval)) in (0..).zip([("interval", true), ("other", false)]) {
            let top = 55 + LEGEND_LINE * row;
            let square =
                vec![[left, top], [left + 16, top], [left + 16, top + 16], [left, top + 16]];
            picture.region(region(vec![square], is_interval, true));
            picture.text(name, [left + 24, top + 8], Anchor::Start);
        }
        picture.frame(axes, [Some(&label(labels, 0)), Some(&label(labels, 1))]);
        let caption = format!("summands: {} of {total}", summands.len());
        picture.text(&caption, [90 + SIDE / 2, 43], Anchor::Middle);
        picture.title(title);
        Some(picture)
    }
}

fn region(rings: Vec<Vec<[i32; 2]>>, is_interval: bool, has_border: bool) -> Region {
    let colour = if is_interval { INTERVAL } else { OTHER };
    Region { rings, colour, has_border, is_dashed: !is_interval }
}

/// The rectangles between the pixels at which a summand changes.
struct Cells {
    /// Their edges on each axis, in the order of the values.
    edges: [Vec<i32>; 2],
    /// The dimension in each, by column.
    dimensions: Vec<Vec<i64>>,
}

impl Cells {
    fn new(outline: &Outline, axes: &[Axis; 2]) -> Self {
        let mut edges = [Vec::new(), Vec::new()];
        // For each value of the grid, the edge that it falls on.
        let mut places = [Vec::new(), Vec::new()];
        for axis in 0..2 {
            for &value in outline.grid().axis(axis).iter().chain(&[f64::INFINITY]) {
                let pixel = axes[axis].pixel(value);
                if edges[axis].last() != Some(&pixel) {
                    edges[axis].push(pixel);
                }
                places[axis].push(edges[axis].len() - 1);
            }
        }

        let mut dimensions = vec![vec![0; edges[1].len()]; edges[0].len()];
        for number in outline.betti_table().iter() {
            let [x, y] = [0, 1].map(|axis| places[axis][number.degree[axis] as usize]);
            dimensions[x][y] += number.count as i64 * if number.index % 2 == 0 { 1 } else { -1 };
        }
        // No cell lies past the last edge.
        dimensions.pop();
        let mut previous = vec![0; edges[1].len() - 1];
        for column in &mut dimensions {
            column.pop();
            let mut below = 0;
            for (dimension, left) in column.iter_mut().zip(&previous) {
                below += *dimension;
                *dimension = left + below;
            }
            previous.clone_from(column);
        }
        Self { edges, dimensions }
    }

    /// The corners of the closed paths around the cells of at least some dimension.
    fn border(&self, least: i64) -> Vec<Vec<[i32; 2]>> {
        let is_inside = |x: usize, y: usize| self.dimension(x, y) >= least;
        // The border turns where an odd number of four cells are inside. On any line of the grid it
        // runs from the first such corner to the second, from the third to the fourth, and so on.
        let mut corners = Vec::new();
        for x in 0..self.edges[0].len() {
            for y in 0..self.edges[1].len() {
                let changes = |y: usize| is_inside(x, y) != is_inside(x.wrapping_sub(1), y);
                if changes(y) != changes(y.wrapping_sub(1)) {
                    corners.push([x, y]);
                }
            }
        }
        let mut by_row = Vec::from_iter(0..corners.len());
        by_row.sort_by_key(|&corner| corners[corner][1]);
        let mut across = vec![0; corners.len()];
        for pair in by_row.chunks_exact(2) {
            across[pair[0]] = pair[1];
            across[pair[1]] = pair[0];
        }

        let mut is_passed = vec![false; corners.len()];
        let mut rings = Vec::new();
        for mut corner in 0..corners.len() {
            let mut ring = Vec::new();
            while !is_passed[corner] {
                for end in [corner, corner ^ 1] {
                    is_passed[end] = true;
                    ring.push([0, 1].map(|axis| self.edges[axis][corners[end][axis]]));
                }
                corner = across[corner ^ 1];
            }
            rings.extend((!ring.is_empty()).then_some(ring));
        }
        rings
    }

    /// The middle and the area of each column of cells in which the summand is not zero.
    fn middles(&self) -> Vec<([i32; 2], i32)> {
        let [xs, ys] = &self.edges;
        let mut middles = Vec::new();
        for (x, column) in self.dimensions.iter().enumerate() {
            let mut start = 0;
            for run in column.chunk_by(|a, b| (*a > 0) == (*b > 0)) {
                let end = start + run.len();
                if run[0] > 0 {
                    let place = [xs[x].midpoint(xs[x + 1]), ys[start].midpoint(ys[end])];
                    middles.push((place, (xs[x + 1] - xs[x]) * (ys[start] - ys[end])));
                }
                start = end;
            }
        }
        middles
    }

    /// Whether the summand is not zero at a pixel.
    fn covers(&self, [x, y]: [i32; 2]) -> bool {
        let column = self.edges[0].partition_point(|&edge| edge <= x).wrapping_sub(1);
        let row = self.edges[1].partition_point(|&edge| edge > y).wrapping_sub(1);
        self.dimension(column, row) > 0
    }

    /// It is zero outside the cells.
    fn dimension(&self, x: usize, y: usize) -> i64 {
        self.dimensions.get(x).and_then(|column| column.get(y)).copied().unwrap_or(0)
    }
}
