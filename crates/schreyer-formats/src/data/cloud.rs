//! From a table of points or distances to a Rips filtration.

use schreyer_control::Control;
use schreyer_filtrations::{Function, Metric, Rips};

use super::flags::{Datatype, Flags};
use super::table::Table;
use super::{Failure, Fault, Line};

/// A metric space, with the functions that came with it.
pub(super) struct Cloud {
    metric: Metric,
    /// `user` is the line of values in a RIVET file; the others are columns, as the flags name them.
    functions: Vec<(String, String, Vec<f64>)>,
}

fn is_built_in(function: &str) -> bool {
    function == "user" || function.parse::<Function>().is_ok()
}

/// The column with this heading, or else with this number from 1.
pub(super) fn column(name: &str, header: &[String], width: usize) -> Result<usize, Fault> {
    let numbered = || name.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < width);
    header.iter().position(|heading| heading == name).or_else(numbered).ok_or_else(|| {
        let names = if header.is_empty() { String::new() } else { format!(", or are named {:.200}", header.join(", ")) };
        (0, format!("there is no column or built-in function `{name}`: the columns run from 1 to {width}{names}"))
    })
}

/// The columns of the coordinates, followed by those of the functions; and how many the first are.
pub(super) fn chosen_columns(
    flags: &Flags,
    header: &[String],
    width: usize,
) -> Result<(Vec<usize>, usize), Fault> {
    let named = flags.functions.iter().filter(|name| header.contains(name) || !is_built_in(name));
    let functions: Vec<_> =
        named.map(|name| column(name, header, width)).collect::<Result<_, _>>()?;
    let coordinates = match &flags.columns[..] {
        [] => (0..width).filter(|index| !functions.contains(index)).collect(),
        names => {
            names.iter().map(|name| column(name, header, width)).collect::<Result<Vec<_>, _>>()?
        }
    };
    Ok(([&coordinates[..], &functions].concat(), coordinates.len()))
}

impl Cloud {
    /// `last_is_function` is for the old header, which has each point's value after it.
    pub(super) fn of_text(
        lines: &[Line<'_>],
        flags: &Flags,
        last_is_function: bool,
    ) -> Result<Self, Failure> {
        let table = Table::new(lines);
        let (mut rows, mut user) = (table.rows, None);
        if matches!(
            flags.datatype,
            Some(Datatype::PointsWithFunction | Datatype::MetricWithFunction)
        ) && !last_is_function
        {
            let values = rows
                .split_off_first()
                .ok_or((0, "the line of function values is missing".into()))?;
            user = Some((
                values.0,
                Table::new(std::slice::from_ref(values)).numbers(values, None, false)?,
            ));
        } else if rows.is_empty() && flags.datatype != Some(Datatype::Metric) {
            return Err((
                lines.last().map_or(0, |line| line.0),
                "there is no row of numbers".into(),
            )
                .into());
        }
        let lines: Vec<_> = rows.iter().map(|row| row.0).collect();
        let mut cloud =
            if matches!(flags.datatype, Some(Datatype::Metric | Datatype::MetricWithFunction)) {
                Self::of_distances(
                    &table.all_numbers(rows, None, true)?,
                    &lines,
                    user.as_ref().map(|values| values.1.len()),
                )?
            } else {
                let width = table.width(rows)?;
                let (mut columns, dimension) =
                    chosen_columns(flags, &table.header, width - usize::from(last_is_function))?;
                columns.extend(last_is_function.then_some(width - 1));
                let mut numbers = table.all_numbers(rows, Some(&columns), false)?;
                if last_is_function {
                    user = Some((0, numbers.iter_mut().filter_map(Vec::pop).collect()));
                }
                Self::of_points(&numbers, lines[0], dimension, flags, &table.header)?
            };
        if let Some((line, values)) = user {
            cloud.add_function("user".into(), "function".into(), values, line)?;
        }
        Ok(cloud)
    }

    pub(super) fn add_function(
        &mut self,
        name: String,
        label: String,
        values: Vec<f64>,
        line: u64,
    ) -> Result<(), Fault> {
        if values.len() != self.metric.len() {
            return Err((
                line,
                format!(
                    "there are {} function values for {} points",
                    values.len(),
                    self.metric.len()
                ),
            ));
        }
        self.functions.push((name, label, values));
        Ok(())
    }

    /// The rows have the [chosen columns](chosen_columns).
    pub(super) fn of_points(
        rows: &[Vec<f64>],
        first_line: u64,
        dimension: usize,
        flags: &Flags,
        header: &[String],
    ) -> Result<Self, Failure> {
        let is_matrix = || {
            (0..dimension)
                .all(|a| rows[a][a] == 0.0 && (0..a).all(|b| are_close(rows[a][b], rows[b][a])))
        };
        if flags.datatype.is_none() && rows.len() == dimension && dimension > 1 && is_matrix() {
            let cause = "this square table is symmetric with a zero diagonal, so it may hold distances: \
                         say which it is with --datatype metric or --datatype points";
            return Err((first_line, cause.into()).into());
        }
        let named =
            flags.functions.iter().filter(|name| header.contains(name) || !is_built_in(name));
        let function = |(index, name): (usize, &String)| {
            let label = column(name, header, header.len())
                .map_or_else(|_| format!("column {name}"), |at| header[at].clone());
            (name.clone(), label, rows.iter().map(|row| row[dimension + index]).collect())
        };
        let coordinates = rows.iter().flat_map(|row| &row[..dimension]).copied().collect();
        Ok(Self {
            metric: Metric::euclidean(if rows.is_empty() { 1 } else { dimension }, coordinates)?,
            functions: named.enumerate().map(function).collect(),
        })
    }

    /// A full matrix, a strict upper or lower triangle, or an upper triangle on one line.
    pub(super) fn of_distances(
        rows: &[impl AsRef<[f64]>],
        lines: &[u64],
        count: Option<usize>,
    ) -> Result<Self, Failure> {
        let rows: Vec<&[f64]> = rows.iter().map(AsRef::as_ref).collect();
        let (height, first) = (rows.len(), rows.first().map_or(0, |row| row.len()));
        let fault = |row: usize, cause: String| {
            Failure::from((lines.get(row).copied().unwrap_or(0), cause))
        };
        let is_full = height > 0
            && rows
                .get(1)
                .map_or(rows[0] == [0.0] && count != Some(2), |second| second.len() == first);
        let is_lower = first == 1 && height > 1 && !is_full;
        let n = match height {
            0 => count.unwrap_or(1).min(1),
            1 if !is_full => (2 * first).isqrt() + 1,
            _ if is_full => first,
            _ => {
                if is_lower {
                    height + 1
                } else {
                    first + 1
                }
            }
        };
        let expected = |row: usize| match (is_full, is_lower) {
            (true, _) => n,
            (_, true) => row + 1,
            _ if height == 1 => n * (n - 1) / 2,
            _ => n.saturating_sub(row + 1),
        };
        if height == 1 && !is_full && first != expected(0) {
            return Err(fault(
                0,
                format!("one row of distances needs n(n-1)/2 values for n points, and has {first}"),
            ));
        } else if let Some(row) = (0..height).find(|&row| rows[row].len() != expected(row)) {
            return Err(fault(
                row,
                format!(
                    "this row of distances has {} values and not {}",
                    rows[row].len(),
                    expected(row)
                ),
            ));
        } else if height > 1 && height != n - usize::from(!is_full) {
            return Err(fault(
                height - 1,
                format!("there are {height} rows of distances, which do not fit {n} points"),
            ));
        }
        for a in (0..n).filter(|_| is_full) {
            if let Some(b) = (0..=a).find(|&b| {
                if a == b { rows[a][a].abs() > 1e-6 } else { !are_close(rows[a][b], rows[b][a]) }
            }) {
                return Err(fault(
                    a,
                    format!(
                        "the matrix must be symmetric with a zero diagonal, but row {} has {} in column {}{}",
                        a + 1,
                        rows[a][b],
                        b + 1,
                        if a == b {
                            String::new()
                        } else {
                            format!(", and its mirror image is {}", rows[b][a])
                        }
                    ),
                ));
            }
        }
        let pairs = (0..n).flat_map(|a| (a + 1..n).map(move |b| (a, b)));
        let distances = if is_full || is_lower {
            pairs.map(|(a, b)| if is_full { rows[a][b] } else { rows[b - 1][a] }).collect()
        } else {
            rows.concat()
        };
        Ok(Self { metric: Metric::from_upper_triangle(n, distances)?, functions: Vec::new() })
    }

    /// The filtration that the flags ask for, and a label for each of its axes.
    pub(super) fn rips(
        self,
        flags: &Flags,
        control: &Control,
    ) -> Result<(Rips, Vec<String>), Failure> {
        let has_user = self.functions.iter().any(|function| function.0 == "user");
        let is_by_degree = flags.is_by_degree.unwrap_or(flags.functions.is_empty() && !has_user);
        let default = (flags.functions.is_empty() && !is_by_degree).then_some(if has_user {
            "user"
        } else {
            "balldensity"
        });
        let mut labels: Vec<String> =
            if is_by_degree { vec!["-degree".into(), "distance".into()] } else { Vec::new() };
        let mut functions = Vec::new();
        for name in flags.functions.iter().map(String::as_str).chain(default) {
            let (label, values, is_superlevel) = match (
                self.functions.iter().find(|function| function.0 == name),
                name.parse::<Function>(),
            ) {
                (Some((_, label, values)), _) => (label.clone(), values.clone(), false),
                (None, Ok(function)) => (
                    name.to_owned(),
                    function.values(&self.metric, control)?,
                    function.is_superlevel(),
                ),
                (None, Err(error)) => {
                    return Err((0, format!("the file has no function `{name}`: {error}")).into());
                }
            };
            let is_negated = is_superlevel || flags.reversed.contains(&labels.len());
            functions.push(
                values.into_iter().map(|value| if is_negated { -value } else { value }).collect(),
            );
            labels.push(if is_negated { format!("-{label}") } else { label });
        }
        labels.extend((!is_by_degree).then(|| "distance".into()));
        if flags.reversed.contains(&if is_by_degree { 1 } else { labels.len() - 1 }) {
            return Err((0, "the scale of a Rips complex cannot be reversed".into()).into());
        }
        let rips = Rips::new(self.metric)
            .with_largest_scale(flags.largest_scale.unwrap_or(f64::MAX))
            .with_bins(super::bins(flags));
        Ok((
            functions.into_iter().try_fold(
                if is_by_degree { rips.with_degree_axis() } else { rips },
                Rips::with_function,
            )?,
            labels,
        ))
    }
}

/// Distances that were computed twice may differ by rounding.
fn are_close(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-9 * a.abs().min(b.abs())
}
