//! The lines above the rows of a table: titles, a header and a row of units.
//!
//! ```text
//! Survey of May      a title, which is skipped
//! ,x,y               the header; its empty first cell means that the rows have names
//! ,m,m               units, which are skipped
//! a,0.5,1.5          the first row, named a
//! ```
//!
//! Each part is optional and none is marked, so [`Headings::read`] decides from the content:
//!
//! 1. Count the first lines that are text. One more line counts if it numbers the columns, as pandas
//!    and R do, or is a row of units of which some are `1`. No other line of numbers is a heading.
//! 2. Drop the last of those lines if it gives units for the line above it.
//! 3. The last line that remains is the header if its width fits the first row. It may be one cell
//!    short if the rows start with their names.
//! 4. The lines before the header, or all of them if there is none, are titles.
//!
//! A wrong guess could lose a row or shift the columns unnoticed. So wherever a line is ambiguous, a
//! note tells the user how it was read.

use std::borrow::Cow;
use std::collections::HashSet;

use schreyer_source::parsing::quoted;

use crate::failure::ParseError;
use crate::syntax::{Content, Delimiter, Line, Syntax};

/// Common units, separated by spaces. `1` and `-` stand for a quantity with no dimension.
const UNITS: &str = "1 - m cm mm um nm km in ft mi px s ms us ns sec min h hr d yr g mg kg t K C F Hz \
                     kHz V mV A mA W N J eV Pa kPa hPa bar mol l L ml mL deg rad ppm a.u. Å count";

pub(crate) const ROW_NAMES: &str = "the first column holds the names of the rows, and is left out";

/// What the first lines of a table say.
#[derive(Debug, Default)]
pub(crate) struct Headings {
    /// The number of lines above the rows.
    pub(crate) lines: usize,
    /// A name for each column, or none.
    pub(crate) names: Vec<String>,
    /// Whether each row starts with its name, which is not counted as a column.
    pub(crate) has_row_names: bool,
}

impl Headings {
    /// Reads the headings from all the lines of a table. `wanted` has the column names that options
    /// such as `--function` ask for, which help to tell a header from a row of units.
    pub(crate) fn read(
        lines: &[Line<'_>],
        syntax: &Syntax,
        wanted: &[String],
        notes: &mut Vec<String>,
    ) -> Result<Self, ParseError> {
        let mut count = count_text_lines(lines, syntax);
        let (above, rows) = lines.split_at(count);
        if numbers_the_columns(above, rows, syntax) {
            notes.push(numbered_columns_note(&rows[0]));
            count += 1;
        } else if count > 0 && are_numeric_units(rows, syntax) {
            count += 1;
        }
        let (mut above, rows) = lines.split_at(count);
        let mut headings = Self { lines: count, ..Self::default() };
        if rows.is_empty() {
            return Ok(headings);
        }
        if let [.., header, last] = above
            && are_units(last.text, header.text, syntax, wanted)
        {
            notes.push(format!("line {} is a row of units, and is left out", last.number));
            above = &above[..above.len() - 1];
        }
        if let [titles @ .., last] = above
            && headings.take_header(last, rows, syntax)?
        {
            above = titles;
        } else {
            headings.has_row_names = has_quoted_row_names(rows, syntax);
        }
        if headings.has_row_names {
            notes.push(ROW_NAMES.into());
        }
        // A line of words above a header is clearly a title and needs no note, unless it has as
        // many cells as the header.
        let is_ambiguous = |line: &&Line<'_>| {
            has_digits(line.text)
                || headings.names.is_empty()
                || syntax.filled_cells(line.text).len() == headings.names.len()
        };
        notes.extend(above.iter().filter(is_ambiguous).take(5).map(title_note));
        Ok(headings)
    }

    /// Takes the column names from a line if they fit the rows, and returns whether they do.
    fn take_header(
        &mut self,
        line: &Line<'_>,
        rows: &[Line<'_>],
        syntax: &Syntax,
    ) -> Result<bool, ParseError> {
        let delimiter = syntax.delimiter_of(line.text);
        let mut names: Vec<String> = syntax.cells(line.text).into_iter().map(Into::into).collect();
        let first_row = syntax.filled_cells(rows[0].text);
        if delimiter == Delimiter::Spaces && names.len() > first_row.len() {
            names = with_units_attached(names);
        }
        if names.len() + 1 == first_row.len()
            && starts_with_row_names(&names, delimiter, rows, syntax)
        {
            self.has_row_names = true;
        } else if names.len() < first_row.len() {
            if delimiter == Delimiter::Comma && are_split_decimals(&first_row, names.len()) {
                let cause = "this row has twice as many values as the header has names: decimal \
                             commas need `;` or tabs between the cells";
                return Err(ParseError::at(rows[0].number, cause));
            }
            return Ok(false);
        } else if delimiter == Delimiter::Spaces && names.len() > first_row.len() {
            return Ok(false);
        } else if names.len() > 1 && matches!(&names[0][..], "" | "Unnamed: 0") {
            self.has_row_names = true;
            names.remove(0);
        }
        while names.pop_if(|name| name.is_empty()).is_some() {}
        self.names = names;
        Ok(true)
    }
}

fn has_digits(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

pub(crate) fn numbered_columns_note(line: &Line<'_>) -> String {
    format!("line {} numbers the columns, and is taken for the header", line.number)
}

fn title_note(line: &Line<'_>) -> String {
    format!("line {} is taken for a title: {}", line.number, quoted(line.text.trim().as_bytes()))
}

/// The number of first lines that are text. A title may also hold numbers, if it cannot be a row.
fn count_text_lines(lines: &[Line<'_>], syntax: &Syntax) -> usize {
    let has_number = |cells: &Vec<Cow<'_, str>>| cells.iter().any(|c| syntax.number(c).is_some());
    let last_row = lines.iter().rev().map(|line| syntax.filled_cells(line.text)).find(has_number);
    let last_row = last_row.unwrap_or_default();
    let rows_have_text = last_row.iter().any(|cell| syntax.is_name(cell));
    let rows_start_with_text = last_row.first().is_some_and(|cell| syntax.is_name(cell));
    let mut count = 0;
    for (index, line) in lines.iter().enumerate() {
        let mut cells = syntax.filled_cells(line.text);
        let width = cells.len();
        cells.retain(|cell| !cell.is_empty());
        let names = cells.iter().filter(|cell| syntax.is_name(cell)).count();
        if names == cells.len() {
            count = index + 1;
        } else if names == 0 || width == last_row.len() {
            break;
        } else {
            // The line mixes words and numbers. It is a title if a line of text follows soon, or if
            // it is mostly words and the rows look different. The last row serves as their model.
            let is_unlike_rows =
                !rows_start_with_text || syntax.delimiter_of(line.text) != syntax.delimiter;
            if is_unlike_rows && syntax.is_name(&cells[0]) && 2 * names >= cells.len() {
                count = index + 1;
            } else if rows_have_text && index >= count + 8 {
                break;
            }
        }
    }
    count
}

/// Whether the cells are `start`, `start + 1`, and so on.
fn counts_from<'a>(start: usize, cells: impl IntoIterator<Item = Cow<'a, str>>) -> bool {
    (start..).zip(cells).all(|(index, cell)| cell.parse() == Ok(index))
}

fn first_cells<'a>(rows: &[Line<'a>], syntax: &Syntax) -> impl Iterator<Item = Cow<'a, str>> {
    rows.iter().map(|row| syntax.cells(row.text).into_iter().next().unwrap_or_default())
}

/// Whether the first row is the header that pandas or R gives to columns with no names, such as
/// `,0,1` or `"1" "2"`, or repeats the row names, as in a labelled distance matrix.
fn numbers_the_columns(above: &[Line<'_>], rows: &[Line<'_>], syntax: &Syntax) -> bool {
    let [first, later @ ..] = rows else { return false };
    let cells = syntax.filled_cells(first.text);
    let has_header = above.last().is_some_and(|line| syntax.cells(line.text).len() >= cells.len());
    let is_quoted = first.text.trim_start().starts_with('"');
    let is_one_short =
        later.first().is_some_and(|row| syntax.cells(row.text).len() == cells.len() + 1);
    let labels = match &cells[..] {
        _ if has_header => return false,
        [corner, labels @ ..] if corner.is_empty() => labels,
        labels if is_one_short && is_quoted => labels,
        labels if is_one_short && labels.len() > 1 => {
            return first_cells(later, syntax).eq(labels.iter().cloned());
        }
        _ => return false,
    };
    counts_from(0, labels.iter().cloned())
        || is_quoted && counts_from(1, labels.iter().cloned())
        || !first.text.contains('.') && first_cells(later, syntax).eq(labels.iter().cloned())
}

/// Whether each row has its first cell in quotes, and a number that is not. That is how R writes
/// row names.
fn has_quoted_row_names(rows: &[Line<'_>], syntax: &Syntax) -> bool {
    let has_quoted_name = |row: &Line<'_>| {
        row.text.trim_start().starts_with('"')
            && row.text.matches('"').count() < 2 * syntax.filled_cells(row.text).len()
    };
    rows.iter().all(has_quoted_name)
        && first_cells(rows, syntax).all(|cell| !cell.contains([',', '.']))
}

/// Whether rows that are one longer than the line above them start with their names. R's
/// `write.table` gives those no heading.
fn starts_with_row_names(
    header: &[String],
    delimiter: Delimiter,
    rows: &[Line<'_>],
    syntax: &Syntax,
) -> bool {
    let names = header.len();
    let are_quoted = || {
        rows.iter().all(|row| row.text.trim_start().starts_with('"'))
            && rows.iter().all(|row| row.text.matches('"').count() < 2 * (names + 1))
    };
    let are_counted = || [0, 1].iter().any(|&start| counts_from(start, first_cells(rows, syntax)));
    let are_text = || first_cells(rows, syntax).all(|cell| syntax.content(&cell) == Content::Text);
    // A subset of a data frame keeps its distinct row numbers. Between spaces, a title could also
    // be one word short, so require decimal points there.
    let are_a_subset = || {
        let numbers = first_cells(rows, syntax).filter_map(|cell| cell.parse::<u64>().ok());
        let is_unlike_a_title = delimiter != Delimiter::Spaces;
        numbers.collect::<HashSet<_>>().len() == rows.len()
            && (is_unlike_a_title || rows.iter().any(|row| row.text.contains('.')))
    };
    // One word above two columns is more likely a title.
    rows.iter().all(|row| syntax.cells(row.text).len() > names)
        && (are_quoted() || names > 1 && (are_counted() || are_text() || are_a_subset()))
}

/// Whether a row looks like `1,5,2,5` under `x,y`: numbers that were split at their decimal commas.
fn are_split_decimals(row: &[Cow<'_, str>], names: usize) -> bool {
    row.len() == 2 * names && row.iter().all(|cell| cell.parse::<i128>().is_ok())
}

/// Between spaces, `x [m]` is one name.
fn with_units_attached(words: Vec<String>) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for word in words {
        match names.last_mut() {
            Some(name) if word.starts_with(['[', '(']) => *name = format!("{name} {word}"),
            _ => names.push(word),
        }
    }
    names
}

fn is_unit(cell: &str) -> bool {
    cell.is_empty()
        || cell.starts_with(['[', '('])
        || cell.contains(['/', '%', '°', '^', '²', '³', 'µ', 'μ'])
        || UNITS.split(' ').any(|unit| unit == cell)
}

/// Whether the first row is one of units, of which some are `1`.
fn are_numeric_units(rows: &[Line<'_>], syntax: &Syntax) -> bool {
    let [first, .., last] = rows else { return false };
    let cells = syntax.cells(first.text);
    let is_over_number = |(cell, below): (&Cow<'_, str>, Cow<'_, str>)| {
        cell.contains(char::is_alphabetic)
            && syntax.content(cell) == Content::Text
            && syntax.content(&below) == Content::Number
    };
    cells.iter().all(|cell| is_unit(cell))
        && cells.iter().zip(syntax.cells(last.text)).any(is_over_number)
}

/// Whether a line gives the units of the columns that the line above it names.
fn are_units(line: &str, above: &str, syntax: &Syntax, wanted: &[String]) -> bool {
    let cells = syntax.cells(line);
    let names = syntax.cells(above);
    let has = |cells: &[Cow<'_, str>], name: &str| {
        cells.iter().any(|cell| cell.to_lowercase() == name.to_lowercase())
    };
    let filled = |cells: &[Cow<'_, str>]| cells.iter().filter(|cell| !cell.is_empty()).count();
    let repeats = cells.windows(2).any(|pair| !pair[0].is_empty() && pair[0] == pair[1]);
    let looks_like_units = repeats || cells.iter().all(|cell| is_unit(cell));
    cells.len() == names.len()
        && filled(&cells) <= filled(&names)
        && !wanted.iter().any(|name| name != "1" && has(&cells, name) && !has(&names, name))
        && (looks_like_units || wanted.iter().any(|name| has(&names, name)))
}
