//! Cubical filtrations of images and volumes.

use schreyer_control::Control;

use crate::ranked::{RankedCells, RankedFiltration, ranked};
use crate::size::Capacity;
use crate::{Error, Filtration, Image};

/// The sublevel sets of all channels of an image at once, on a complex of cubes.
///
/// ```
/// use schreyer_filtrations::{Cubical, Image};
///
/// let image = Image::new(&[2, 3], 1, vec![0.0, 1.0, 2.0, 3.0, 4.0, 5.0])?;
/// let cubes = Cubical::on_top_cells(image).explicit(2, &Default::default())?;
/// assert_eq!([0, 1, 2].map(|dimension| cubes.count(dimension)), [12, 17, 6]);
/// # Ok::<(), schreyer_filtrations::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Cubical {
    image: Image,
    pixels_are_top_cells: bool,
}

/// The cubes that extend along one set of axes. They form a box, in which the last axis runs fastest.
#[derive(Clone, Default)]
struct Family {
    sides: Vec<usize>,
    /// The index of the first among the cubes of its dimension.
    start: usize,
}

impl Family {
    fn count(&self) -> usize {
        self.sides.iter().product()
    }

    /// The number of cubes between two that are neighbours along an axis.
    fn stride(&self, axis: usize) -> usize {
        self.sides[axis + 1..].iter().product()
    }
}

impl Cubical {
    /// Pixels are vertices, and a cube takes the maximum of each channel over its vertices.
    pub fn on_vertices(image: Image) -> Self {
        Self { image, pixels_are_top_cells: false }
    }

    /// The [differences](Image::differences) of the images, if both filtrations have the same cubes.
    pub fn differences(&self, other: &Self) -> Option<Vec<f64>> {
        if self.pixels_are_top_cells != other.pixels_are_top_cells {
            return None;
        }
        self.image.differences(&other.image)
    }

    /// Pixels are top cells, and a face takes the minimum of each channel over the pixels around it.
    pub fn on_top_cells(image: Image) -> Self {
        Self { image, pixels_are_top_cells: true }
    }

    /// The number of coordinates of a grade.
    pub fn parameters(&self) -> usize {
        self.image.channels()
    }

    /// The image that is filtered.
    pub fn image(&self) -> &Image {
        &self.image
    }

    /// A graph with the components of this filtration, and a vertex for each pixel that enters. Its
    /// [rows](Filtration::rows) are the flat indices of the pixels. Where pixels are top cells, their corners are
    /// vertices too, with rows from the number of pixels on.
    pub fn graph_of_pixels(&self, control: &Control) -> Result<Filtration, Error> {
        let cubes = self.explicit(1, control)?.to_filtration()?;
        if !self.pixels_are_top_cells {
            return Ok(cubes);
        }
        let pixels = self.image.values().chunks(self.parameters());
        let mut graph = Filtration::new(self.parameters());
        graph.rows = cubes.rows().iter().map(|corner| corner + pixels.len() as u32).collect();
        for (grade, facets) in cubes.cells(0).chain(cubes.cells(1)) {
            graph.push_simplex(grade, facets)?;
        }
        for (pixel, grade) in pixels.enumerate().filter(|(_, grade)| grade[0].is_finite()) {
            let (mut rest, mut corner, mut stride) = (pixel, 0, 1);
            for &side in self.image.shape().iter().rev() {
                corner += rest % side * stride;
                (rest, stride) = (rest / side, stride * (side + 1));
            }
            let lowest_corner = cubes.rows().partition_point(|&row| (row as usize) < corner);
            let vertex = graph.push_simplex(grade, &[])?;
            graph.rows.push(pixel as u32);
            graph.push_simplex(grade, &[vertex, lowest_corner as u32])?;
        }
        Ok(graph)
    }

    /// Every cube that enters, up to a dimension. Cubes are ordered by the set of axes along which they extend, as
    /// a binary number whose lowest bit is the first axis, and then as the pixels are.
    pub fn explicit(&self, dimension: usize, control: &Control) -> Result<RankedFiltration, Error> {
        let channels = self.parameters();
        let top = dimension.min(self.image.shape().len());
        let (families, counts) = self.families();
        let numbers = (0..=top).map(|level| counts[level] as u64 * (channels + 2 * level) as u64);
        Capacity::new(control).check(numbers.sum(), "cubical", "crop the image or shrink it")?;

        let mut axes = Vec::new();
        let mut pixels = vec![0; self.image.values().len()];
        for channel in 0..channels {
            let samples = self.image.values().iter().skip(channel).step_by(channels);
            let (values, ranks) = ranked(&samples.copied().collect::<Vec<_>>());
            let slots = pixels.iter_mut().skip(channel).step_by(channels);
            slots.zip(ranks).for_each(|(slot, rank)| *slot = rank);
            axes.push(values);
        }

        let level = |dimension: usize| RankedCells {
            count: counts[dimension],
            grades: Vec::with_capacity(counts[dimension] * channels),
            starts: Vec::new(),
            facets: Vec::with_capacity(counts[dimension] * 2 * dimension),
        };
        let mut levels: Vec<_> = (0..=top).map(level).collect();
        let phase = control.phase("cubes", Some(families.len()));
        for set in 0..families.len() {
            if let Some(level) = levels.get_mut(set.count_ones() as usize) {
                level.grades.extend(self.grades(&pixels, set));
                push_facets(&families, set, &mut level.facets);
            }
            phase.advance(1)?;
        }
        let mut filtration =
            RankedFiltration { axes, levels, rows: (0..counts[0] as u32).collect() };
        filtration.remove_cells_at_infinity();
        Ok(filtration)
    }

    /// The ascending flat indices of the pixels of a cube, given the [rows](RankedFiltration::rows) of its
    /// vertices. Where pixels are top cells, these are the pixels that have the cube as a face, and that
    /// enter.
    pub fn pixels_of(&self, vertices: &[u32]) -> Vec<u32> {
        if !self.pixels_are_top_cells {
            return vertices.to_vec();
        }
        let mut pixels = vec![0];
        let shape = self.image.shape();
        for (axis, &side) in shape.iter().enumerate() {
            let stride: usize = shape[axis + 1..].iter().map(|side| side + 1).product();
            let coordinates = vertices.iter().map(|&corner| corner as usize / stride % (side + 1));
            // The pixel i lies between the corners i and i + 1.
            let first = coordinates.clone().max().unwrap_or(0).saturating_sub(1);
            let last = coordinates.min().unwrap_or(0).min(side - 1);
            let extend =
                |&pixel: &u32| (first..=last).map(move |at| pixel * side as u32 + at as u32);
            pixels = pixels.iter().flat_map(extend).collect();
        }
        pixels.retain(|&pixel| self.value(pixel, 0) < f64::INFINITY);
        pixels
    }

    /// The pixel that gives a cube its value in a channel, given the rows of its vertices. `None` if there is
    /// no such cube or channel.
    pub fn source_of(&self, vertices: &[u32], channel: usize) -> Option<u32> {
        let pixels = self.pixels_of(vertices).into_iter().filter(|_| channel < self.parameters());
        let by_value =
            |&a: &u32, &b: &u32| self.value(a, channel).total_cmp(&self.value(b, channel));
        if self.pixels_are_top_cells { pixels.min_by(by_value) } else { pixels.max_by(by_value) }
    }

    fn value(&self, pixel: u32, channel: usize) -> f64 {
        let index = pixel as usize * self.parameters() + channel;
        self.image.values().get(index).copied().unwrap_or(f64::INFINITY)
    }

    /// The family of each set of axes, and the number of cubes of each dimension.
    fn families(&self) -> (Vec<Family>, Vec<usize>) {
        let shape = self.image.shape();
        let extra = usize::from(self.pixels_are_top_cells);
        let mut counts = vec![0; shape.len() + 1];
        let mut families = Vec::new();
        for set in 0usize..1 << shape.len() {
            let sides = (0..shape.len()).map(|axis| shape[axis] + extra - (set >> axis & 1));
            let count = &mut counts[set.count_ones() as usize];
            let family = Family { sides: sides.collect(), start: *count };
            *count += family.count();
            families.push(family);
        }
        (families, counts)
    }

    /// The grades of a family. Maxima and minima over a box are taken one axis at a time.
    fn grades(&self, pixels: &[i32], set: usize) -> Vec<i32> {
        let mut sides = self.image.shape().to_vec();
        let mut grades = pixels.to_vec();
        for axis in 0..sides.len() {
            if (set >> axis & 1 == 1) == self.pixels_are_top_cells || grades.is_empty() {
                continue;
            }
            let step = sides[axis + 1..].iter().product::<usize>() * self.parameters();
            let mut next = Vec::with_capacity(grades.len() + grades.len() / sides[axis]);
            for slab in grades.chunks(step * sides[axis]) {
                let neighbours = slab.iter().zip(&slab[step..]);
                if self.pixels_are_top_cells {
                    next.extend_from_slice(&slab[..step]);
                    next.extend(neighbours.map(|(&a, &b)| a.min(b)));
                    next.extend_from_slice(&slab[slab.len() - step..]);
                } else {
                    next.extend(neighbours.map(|(&a, &b)| a.max(b)));
                }
            }
            sides[axis] = if self.pixels_are_top_cells { sides[axis] + 1 } else { sides[axis] - 1 };
            grades = next;
        }
        grades
    }
}

/// The boundary of a cube is the alternating sum, over its axes, of the upper face minus the lower.
/// So the signs alternate if the lower face comes first on every second axis.
fn push_facets(families: &[Family], set: usize, facets: &mut Vec<u32>) {
    let family = &families[set];
    let width = 2 * set.count_ones() as usize;
    let first = facets.len();
    facets.resize(first + family.count() * width, 0);
    if family.count() == 0 {
        return;
    }
    for (pair, axis) in (0..family.sides.len()).filter(|axis| set >> axis & 1 == 1).enumerate() {
        let stride = family.stride(axis);
        let slab = stride * family.sides[axis];
        let mut lower = families[set ^ 1 << axis].start;
        for cubes in facets[first..].chunks_mut(slab * width) {
            for cube in cubes.chunks_exact_mut(width) {
                cube[2 * pair + pair % 2] = (lower + stride) as u32;
                cube[2 * pair + 1 - pair % 2] = lower as u32;
                lower += 1;
            }
            // The faces have one more layer along this axis.
            lower += stride;
        }
    }
}
