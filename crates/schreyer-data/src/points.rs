//! Points or distances as text.

use schreyer_source::parsing::quoted;

use crate::cloud::{Cloud, USER};
use crate::columns::{Columns, name_of};
use crate::distances::{Distances, refuse_distances};
use crate::edge_list::usual_ends;
use crate::failure::{Failure, ParseError, invalid_at};
use crate::flag_values::{Column, Complex, Datatype};
use crate::flags::Flags;
use crate::header::Header;
use crate::phrases::listed;
use crate::rows::Rows;
use crate::syntax::{Line, Syntax};
use crate::table::{Table, Unused};
use crate::warnings::{comment_note, extra_columns_advice, first_row_note, index_note, total_note};

const DECIMAL_COMMAS: &str = ", with decimal commas";

/// Reads what follows the header. `comments` has the lines that start with `#`.
pub(crate) fn read(
    mut body: &[Line<'_>],
    comments: &[Line<'_>],
    header: &Header<'_>,
    flags: &Flags,
    notes: &mut Vec<String>,
) -> Result<Cloud, Failure> {
    let is_metric = matches!(flags.datatype, Some(Datatype::Metric | Datatype::MetricWithFunction));
    let has_function =
        matches!(flags.datatype, Some(Datatype::PointsWithFunction | Datatype::MetricWithFunction));
    let mut user = None;
    if let Some(line) = header.values {
        user = Some(Table::take_values(&mut &[line][..])?);
    } else if has_function && !header.values_follow_points {
        user = Some(Table::take_values(&mut body)?);
    }

    let wanted: Vec<_> = flags.columns.iter().chain(&flags.functions).map(Column::name).collect();
    let mut table = Table::new(body, header.is_present, &wanted, notes)?;
    // One point has no distances.
    if table.rows.is_empty() && !(is_metric && body.is_empty()) {
        return Err(no_rows(body).into());
    }
    let mut cloud = if is_metric {
        let count = user.as_ref().map(|(_, values)| values.len()).or(header.count);
        of_distances(&mut table, count, header, flags, notes)?
    } else {
        notes.extend(comment_note(&table, comments));
        of_points(&table, header, flags, notes)?
    };
    cloud.is_text = true;
    if let Some((line, values)) = user {
        cloud.add_function(USER.into(), values, Some(line))?;
    }
    Ok(cloud)
}

/// Software for laser scans writes `//` before the header, and may count the points on a line of its
/// own, as in a `.pts` file.
pub(crate) fn remove_scanner_preamble(lines: &mut Vec<Line<'_>>, notes: &mut Vec<String>) {
    let marked = lines.iter().take_while(|line| line.text.trim_start().starts_with("//")).count();
    for line in &mut lines[..marked] {
        line.text = line.text.trim_start().trim_start_matches('/');
    }
    let syntax = Syntax::of(lines, false);
    let counts_the_rows = |&index: &usize| {
        let [count, rows @ ..] = &lines[index..] else { return false };
        matches!(&syntax.filled_cells(count.text)[..], [cell] if cell.parse() == Ok(rows.len()))
            && rows.first().is_some_and(|row| syntax.filled_cells(row.text).len() > 1)
    };
    if let Some(index) = (0..=marked).find(counts_the_rows) {
        notes.push(format!(
            "line {} counts the points, and is left out",
            lines.remove(index).number
        ));
    }
}

fn no_rows(body: &[Line<'_>]) -> ParseError {
    match body.last() {
        Some(line) if !line.text.trim().is_empty() => {
            let text = quoted(line.text.trim().as_bytes());
            ParseError::at(
                line.number,
                format!("there is a header, {text}, but no row of numbers under it"),
            )
        }
        last => ParseError::at(last.map(|line| line.number), "there is no row of numbers"),
    }
}

fn of_distances(
    table: &mut Table<'_>,
    count: Option<usize>,
    header: &Header<'_>,
    flags: &Flags,
    notes: &mut Vec<String>,
) -> Result<Cloud, Failure> {
    let mut rows = table.distances(notes)?;
    let has_decimal_commas = table.has_decimal_commas(&|_| true)?;
    // Under the old header the upper triangle may be broken into lines anywhere.
    let pairs = count.and_then(|count| count.checked_mul(count.saturating_sub(1))).map(|n| n / 2);
    if header.is_old && rows.len() > 1 && pairs == Some(rows.iter().map(Vec::len).sum()) {
        rows = vec![rows.concat()];
    }
    let distances = Distances {
        rows: rows.iter().map(Vec::as_slice).collect(),
        lines: table.rows.iter().map(|row| row.number).collect(),
    };
    let mut cloud = Cloud::of_distances(&distances, count, flags, notes)?;
    if has_decimal_commas {
        cloud.description += DECIMAL_COMMAS;
    }
    Ok(cloud)
}

fn of_points(
    table: &Table<'_>,
    header: &Header<'_>,
    flags: &Flags,
    notes: &mut Vec<String>,
) -> Result<Cloud, Failure> {
    const EDGE_LIST: &str = "if each row is an edge of a graph, give --datatype graph";
    let names = &table.headings.names;
    let first_line = table.rows[0].number;
    let width = table.width()?;
    let unused = table.unused_columns(width);
    let mut left_out: Vec<usize> = unused.iter().map(|unused| unused.column).collect();
    let Some(last) = (0..width).rfind(|column| left_out.binary_search(column).is_err()) else {
        return invalid_at(first_line, "there is no row of numbers");
    };
    if header.values_follow_points {
        left_out.insert(left_out.partition_point(|&column| column < last), last);
    }
    if flags.complex == Some(Complex::Core) && flags.columns.is_empty() {
        leave_out_functions(names, &mut left_out, notes);
    }
    let columns = Columns::choose(flags, names, width, &left_out)?;
    let dimension = columns.coordinates.len();
    let has_ends =
        flags.datatype.is_none() && flags.columns.is_empty() && usual_ends(names).is_some();
    if dimension == 0 {
        let hint = if has_ends { format!("; {EDGE_LIST}") } else { String::new() };
        return invalid_at(first_line, format!("no column is left for the coordinates{hint}"));
    } else if has_ends {
        notes.push(EDGE_LIST.into());
    }
    if let Some(stated) = header.dimension.filter(|&stated| stated != dimension)
        && flags.columns.is_empty()
        && columns.functions.is_empty()
    {
        let cause = format!("the header says {stated} dimensions, but this point has {dimension}");
        return invalid_at(first_line, cause);
    }

    let is_default_for_delaunay = flags.is_on_delaunay() && flags.columns.is_empty();
    let advice = extra_columns_advice(&columns, names).filter(|_| is_default_for_delaunay);
    let mut chosen = columns.all();
    chosen.extend(header.values_follow_points.then_some(last));
    let rows = table.numbers(&chosen, width, &unused)?;
    if flags.datatype.is_none() && dimension > 2 && table.has_numbered_header() {
        let square: Vec<&[f64]> = rows[1..].iter().map(Vec::as_slice).collect();
        refuse_distances(&square, Some(table.rows[1].number))?;
    }
    let mut cloud = Cloud::of_points(&rows, Some(first_line), &columns, names, flags)?;
    cloud.advice_on_columns = advice;
    cloud.rows = flags.is_for_clusters.then(|| Rows::of(table, width, &columns.coordinates));
    if header.values_follow_points {
        let values = rows.iter().map(|row| row[chosen.len() - 1]).collect();
        cloud.add_function(USER.into(), values, Some(first_line))?;
    }
    chosen.sort_unstable();
    if table.has_decimal_commas(&|column| chosen.binary_search(&column).is_ok())? {
        cloud.description += DECIMAL_COMMAS;
    }

    if flags.columns.is_empty() {
        note_unused(&unused, last, names, notes);
        notes.extend(index_note(&rows, &columns, names));
    }
    notes.extend(total_note(table));
    if !header.is_present {
        notes.extend(first_row_note(table));
    }
    Ok(cloud)
}

/// The core bifiltration takes no function, so no flag says which columns are function values. If
/// the header names x and y, adds every column but x, y, z and w to the sorted `left_out`.
fn leave_out_functions(header: &[String], left_out: &mut Vec<usize>, notes: &mut Vec<String>) {
    let is_named = |column: usize, name: &str| header[column].eq_ignore_ascii_case(name);
    let columns = 0..header.len();
    if !["x", "y"].iter().all(|name| columns.clone().any(|column| is_named(column, name))) {
        return;
    }
    let is_axis = |column: usize| ["x", "y", "z", "w"].iter().any(|name| is_named(column, name));
    let is_other = |&column: &usize| !is_axis(column) && left_out.binary_search(&column).is_err();
    let others: Vec<usize> = columns.filter(is_other).collect();
    if !others.is_empty() {
        let names: Vec<String> = others.iter().map(|&column| name_of(column, header)).collect();
        let names = listed("column", &names);
        notes.push(format!(
            "left out as not a coordinate: {names}; use --columns to choose the coordinates"
        ));
        left_out.extend(others);
        left_out.sort_unstable();
    }
}

/// Adds notes on the unused columns. Unnamed empty columns after the `last` column of numbers are
/// only trailing delimiters, and get no note.
pub(crate) fn note_unused(
    unused: &[Unused],
    last: usize,
    header: &[String],
    notes: &mut Vec<String>,
) {
    for (has_text, reason) in [(true, "all text"), (false, "all empty")] {
        let names: Vec<String> = unused
            .iter()
            .filter(|unused| unused.has_text == has_text)
            .filter(|unused| has_text || unused.column < last.max(header.len()))
            .map(|unused| name_of(unused.column, header))
            .collect();
        if !names.is_empty() {
            notes.push(format!("left out as {reason}: {}", listed("column", &names)));
        }
    }
}
