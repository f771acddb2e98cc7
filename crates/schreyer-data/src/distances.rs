//! The ways in which a matrix of distances is laid out.

use schreyer_filtrations::Metric;

use crate::failure::{Failure, invalid_at};
use crate::phrases::{counted, rounded};

/// The tolerance for a zero diagonal and for symmetry, relative to the greatest distance.
const TOLERANCE: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Layout {
    Full,
    Upper {
        has_diagonal: bool,
    },
    Lower {
        has_diagonal: bool,
    },
    /// The strict upper triangle on one line.
    Condensed,
}

/// Rows of distances, with the line of each if they have lines.
pub(crate) struct Distances<'a> {
    pub(crate) rows: Vec<&'a [f64]>,
    pub(crate) lines: Vec<u64>,
}

impl Distances<'_> {
    /// The metric space, and what it was read from. `count` is the number of points, if it is known.
    pub(crate) fn metric(
        &self,
        count: Option<usize>,
        notes: &mut Vec<String>,
    ) -> Result<(Metric, String), Failure> {
        let (layout, points) = self.layout(count);
        self.check_lengths(layout, points)?;
        if layout == Layout::Full {
            self.check_symmetry(notes)?;
        }
        let mut upper = Vec::with_capacity(points * points.saturating_sub(1) / 2);
        for (index, row) in self.rows.iter().enumerate() {
            let off_diagonal = match layout {
                Layout::Full => &row[index + 1..],
                Layout::Upper { has_diagonal: true } => &row[1..],
                Layout::Lower { has_diagonal: true } => &row[..index],
                _ => row,
            };
            if let Some(distance) = off_diagonal.iter().find(|&&distance| distance < 0.0) {
                return invalid_at(self.line(index), format!("{distance} is a negative distance"));
            }
            if !matches!(layout, Layout::Lower { .. }) {
                upper.extend_from_slice(off_diagonal);
            }
        }
        if let Layout::Lower { has_diagonal } = layout {
            for a in 0..points {
                upper.extend((a + 1..points).map(|b| self.rows[b - usize::from(!has_diagonal)][a]));
            }
        }
        let noise = self.diagonal(layout).map(f64::abs).fold(0.0, f64::max);
        if noise > 0.0 {
            notes.push(format!("the diagonal has up to {}, and is taken as zero", rounded(noise)));
        }
        let source = match layout {
            Layout::Full => "a full matrix",
            Layout::Upper { has_diagonal: false } => "an upper triangle",
            Layout::Upper { has_diagonal: true } => "an upper triangle with its diagonal",
            Layout::Lower { has_diagonal: false } => "a lower triangle",
            Layout::Lower { has_diagonal: true } => "a lower triangle with its diagonal",
            Layout::Condensed => "a list of pairs",
        };
        let description = format!("the distances of {}, from {source}", counted(points, "point"));
        Ok((Metric::from_upper_triangle(points, upper)?, description))
    }

    fn line(&self, row: usize) -> Option<u64> {
        self.lines.get(row).copied()
    }

    /// The layout that the first two rows suggest, and the number of points in it.
    fn layout(&self, count: Option<usize>) -> (Layout, usize) {
        let (triangle, side): (fn(bool) -> Layout, usize) = match self.rows[..] {
            [] => return (Layout::Condensed, count.unwrap_or(1).min(1)),
            [[0.0]] if count != Some(2) => return (Layout::Full, 1),
            [row] => return (Layout::Condensed, (2 * row.len()).isqrt() + 1),
            [first, second, ..] if first.len() == second.len() => {
                return (Layout::Full, first.len());
            }
            [[_], ..] => (|has_diagonal| Layout::Lower { has_diagonal }, self.rows.len()),
            [first, ..] => (|has_diagonal| Layout::Upper { has_diagonal }, first.len()),
        };
        // If the diagonal is zero, assume that it is included. Read as a strict triangle, the table
        // would make all points coincide. Only an explicit number of points overrides this.
        let has_diagonal = count != Some(side + 1) && self.is_zero(self.diagonal(triangle(true)));
        (triangle(has_diagonal), side + usize::from(!has_diagonal))
    }

    fn diagonal(&self, layout: Layout) -> impl Iterator<Item = f64> {
        self.rows.iter().enumerate().filter_map(move |(index, row)| match layout {
            Layout::Full | Layout::Lower { has_diagonal: true } => row.get(index).copied(),
            Layout::Upper { has_diagonal: true } => row.first().copied(),
            _ => None,
        })
    }

    fn is_zero(&self, diagonal: impl Iterator<Item = f64>) -> bool {
        let noise = diagonal.map(f64::abs).fold(0.0, f64::max);
        noise == 0.0 || noise <= TOLERANCE * greatest(&self.rows)
    }

    fn check_lengths(&self, layout: Layout, points: usize) -> Result<(), Failure> {
        let height = match layout {
            Layout::Condensed => self.rows.len(),
            Layout::Upper { has_diagonal: false } | Layout::Lower { has_diagonal: false } => {
                points - 1
            }
            _ => points,
        };
        for (index, row) in self.rows.iter().enumerate() {
            let expected = match layout {
                Layout::Full => points,
                Layout::Upper { .. } => height.saturating_sub(index),
                Layout::Lower { .. } => index + 1,
                Layout::Condensed => points * (points - 1) / 2,
            };
            if row.len() != expected {
                let count = row.len();
                let cause = if layout == Layout::Condensed {
                    format!(
                        "one row of distances needs n(n-1)/2 values for n points, and has {count}"
                    )
                } else {
                    format!("this row of distances has {count} values and not {expected}")
                };
                return invalid_at(self.line(index), cause);
            }
        }
        let rows = self.rows.len();
        if rows != height {
            let cause =
                format!("there are {rows} rows of distances, which do not fit {points} points");
            return invalid_at(self.line(rows - 1), cause);
        }
        Ok(())
    }

    fn check_symmetry(&self, notes: &mut Vec<String>) -> Result<(), Failure> {
        const REQUIREMENT: &str = "the matrix must be symmetric with a zero diagonal";
        let greatest = greatest(&self.rows);
        let mut max_asymmetry = 0.0;
        for (a, row) in self.rows.iter().enumerate() {
            let entry = |b: usize| format!("row {} has {} in column {}", a + 1, row[b], b + 1);
            for b in (0..a).filter(|&b| !are_close(row[b], self.rows[b][a])) {
                let mirror = self.rows[b][a];
                max_asymmetry = (row[b] - mirror).abs().max(max_asymmetry);
                if max_asymmetry > TOLERANCE * greatest {
                    let cause = format!(
                        "{REQUIREMENT}, but {}, and its mirror image is {mirror}",
                        entry(b)
                    );
                    return invalid_at(self.line(a), cause);
                }
            }
            if row[a].abs() > TOLERANCE * greatest.max(1.0) {
                return invalid_at(self.line(a), format!("{REQUIREMENT}, but {}", entry(a)));
            }
        }
        if max_asymmetry > 0.0 {
            let gap = rounded(max_asymmetry);
            notes.push(format!(
                "symmetric entries differ by up to {gap}; the upper triangle is used"
            ));
        }
        Ok(())
    }
}

/// Fails, and asks for `--datatype`, if a table of points may be a distance matrix.
pub(crate) fn refuse_distances(rows: &[&[f64]], line: Option<u64>) -> Result<(), Failure> {
    if may_be_distances(rows) {
        let cause = "this square table has a zero diagonal and may hold distances: \
                     say which it is with --datatype metric or --datatype points";
        return invalid_at(line, cause);
    }
    Ok(())
}

/// Whether a table of points may be a distance matrix: a square with a zero diagonal that is
/// symmetric or has one half empty. A match only asks for the datatype, so the tolerance is far
/// wider than in reading.
fn may_be_distances(rows: &[&[f64]]) -> bool {
    let side = rows.len();
    if side < 2 || rows[0].len() != side {
        return false;
    }
    let noise = 1e-3 * greatest(rows);
    let holds = |condition: &dyn Fn(f64, f64) -> bool| {
        (0..side).all(|a| (0..a).all(|b| condition(rows[a][b], rows[b][a])))
    };
    let is_half_empty = || {
        holds(&|lower, upper| lower == 0.0 && upper > 0.0)
            || holds(&|lower, upper| upper == 0.0 && lower > 0.0)
    };
    (0..side).all(|a| rows[a][a].abs() <= noise)
        && (holds(&|lower, upper| (lower - upper).abs() <= noise) || side > 2 && is_half_empty())
}

/// The greatest finite entry.
fn greatest(rows: &[&[f64]]) -> f64 {
    let entries = rows.iter().flat_map(|row| row.iter().copied());
    entries.filter(|entry| entry.is_finite()).fold(0.0, f64::max)
}

/// Distances that were computed twice may differ by rounding.
fn are_close(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-9 * a.abs().min(b.abs())
}
