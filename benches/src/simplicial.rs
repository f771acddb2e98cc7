//! Simplicial complexes with two or more filtration values.

use std::io::{self, Write};

/// A filtered simplicial complex.
#[derive(Debug)]
pub struct Filtration {
    parameters: usize,
    levels: Vec<Vec<Simplex>>,
}

#[derive(Debug)]
struct Simplex {
    grades: Vec<f64>,
    faces: Vec<usize>,
}

/// All faces of some simplices, by dimension and then in lexicographic order.
pub(crate) fn closure(mut simplices: Vec<Vec<u32>>) -> Vec<Vec<Vec<u32>>> {
    let mut levels = vec![Vec::new(); simplices.iter().map(Vec::len).max().unwrap_or(0)];
    simplices.iter_mut().for_each(|simplex| simplex.sort_unstable());
    simplices.into_iter().filter(|s| !s.is_empty()).for_each(|s| levels[s.len() - 1].push(s));
    for dimension in (0..levels.len()).rev() {
        let (below, level) = levels.split_at_mut(dimension);
        level[0].sort_unstable();
        level[0].dedup();
        if let Some(below) = below.last_mut() {
            below.extend(level[0].iter().flat_map(|simplex| facets(simplex)));
        }
    }
    levels
}

/// All simplices up to a dimension on `count` vertices.
pub(crate) fn skeleton(count: usize, dimension: usize) -> Vec<Vec<Vec<u32>>> {
    let vertices: Vec<_> = (0..count as u32).map(|vertex| vec![vertex]).collect();
    let next = |level: &Vec<Vec<u32>>| {
        let cofaces = |s: &Vec<u32>| {
            (s[s.len() - 1] + 1..count as u32)
                .map(|top| [s, &[top][..]].concat())
                .collect::<Vec<_>>()
        };
        level.iter().flat_map(cofaces).collect::<Vec<_>>()
    };
    (0..dimension).fold(vec![vertices], |mut levels, below| {
        levels.push(next(&levels[below]));
        levels
    })
}

fn facets(simplex: &[u32]) -> impl Iterator<Item = Vec<u32>> {
    (0..simplex.len())
        .filter(|_| simplex.len() > 1)
        .map(|i| [&simplex[..i], &simplex[i + 1..]].concat())
}

impl Filtration {
    /// Gives each simplex the maxima, over all its faces, of the values that `own` lists, and then
    /// the grades that `grades` makes of those.
    pub(crate) fn new(
        parameters: usize,
        simplices: &[Vec<Vec<u32>>],
        own: impl Fn(&[u32]) -> Vec<f64>,
        grades: impl Fn(&[f64]) -> Vec<f64>,
    ) -> Self {
        let mut levels = Vec::new();
        let mut below = Vec::<Vec<f64>>::new();
        for (dimension, level) in simplices.iter().enumerate() {
            let build = |simplex: &Vec<u32>| {
                let find = |face| simplices[dimension - 1].binary_search(&face).ok();
                let mut faces: Vec<_> = facets(simplex).filter_map(find).collect();
                faces.reverse();
                let mut values: Vec<_> =
                    own(simplex).iter().map(|value| (value * 1e6).round() / 1e6).collect();
                for &face in &faces {
                    values.resize(below[face].len(), f64::MIN);
                    values
                        .iter_mut()
                        .zip(&below[face])
                        .for_each(|(own, theirs)| *own = own.max(*theirs));
                }
                (Simplex { grades: grades(&values), faces }, values)
            };
            let (level, values) = level.iter().map(build).unzip();
            levels.push(level);
            below = values;
        }
        Self { parameters, levels }
    }

    /// Rounds each coordinate up to a multiple of `step`, so that many grades are equal.
    pub fn rounded(mut self, step: f64) -> Self {
        let values = self.levels.iter_mut().flatten().flat_map(|simplex| &mut simplex.grades);
        values.for_each(|value| *value = (*value / step).ceil() * step);
        self
    }

    /// Writes scc2020 with no coefficients, as tools for F2 do.
    pub fn write_scc(&self, out: impl Write) -> io::Result<()> {
        let mut out = io::BufWriter::new(out);
        let sizes: Vec<_> = self.levels.iter().rev().map(|level| level.len().to_string()).collect();
        writeln!(out, "scc2020\n{}\n{}", self.parameters, sizes.join(" "))?;
        for simplex in self.levels.iter().rev().flatten() {
            simplex.grades.iter().try_for_each(|value| write!(out, "{} ", value + 0.0))?;
            write!(out, ";")?;
            simplex.faces.iter().try_for_each(|face| write!(out, " {face}"))?;
            writeln!(out)?;
        }
        out.flush()
    }
}
