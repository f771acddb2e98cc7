//! Splitting a line of a table into cells, and classifying each cell.

use std::borrow::Cow;

/// A line of the input, without any comment.
#[derive(Clone, Copy)]
pub(crate) struct Line<'a> {
    /// Counted from 1.
    pub(crate) number: u64,
    pub(crate) text: &'a str,
}

/// The separator between cells. In a tie, the earlier variant wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Delimiter {
    Semicolon,
    Tab,
    Comma,
    Spaces,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Content {
    Number,
    Empty,
    /// `NA`, or a spreadsheet's error value.
    Missing,
    /// Meant as a number, such as `5%` or `[1`. It is never passed over as text.
    Malformed,
    Text,
}

/// The separator that most lines of a table use. A line without that separator is split by its own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Syntax {
    pub(crate) delimiter: Delimiter,
    /// Under one of RIVET's headers, commas and spaces may both separate the numbers of one line.
    mixes_commas_and_spaces: bool,
}

/// Whether a text starts with a spreadsheet's error value, which is no comment.
pub(crate) fn is_error_value(text: &str) -> bool {
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"]
        .iter()
        .any(|value| text.starts_with(value))
}

/// Letters other than those of an exponent.
fn has_words(text: &str) -> bool {
    text.contains(|c: char| c.is_alphabetic() && !"eEdD".contains(c))
}

/// Such as `2026-01-31`, `31.01.2026` or `12:30`.
fn is_date_or_time(cell: &str) -> bool {
    let is_date = |mark: char| {
        let parts: Vec<&str> = cell.split(mark).collect();
        parts.len() == 3 && !parts[0].is_empty() && (1..=2).contains(&parts[1].len())
    };
    cell.contains(':') || ['-', '/', '.'].into_iter().any(is_date)
}

fn has_outside_quotes(line: &str, mark: char) -> bool {
    line.split('"').step_by(2).any(|part| part.contains(mark))
}

/// Tabs may also be mere padding, after commas or among spaces.
fn is_tab_separated(line: &str) -> bool {
    let is_whole_cell = |cell: &str| {
        let has_several_numbers = cell.contains(' ') && !has_words(cell) && !is_date_or_time(cell);
        let touches_comma = cell.ends_with(',') || cell.starts_with(',') && cell.contains('.');
        !has_several_numbers && !touches_comma
    };
    has_outside_quotes(line, '\t') && line.split('\t').map(str::trim).all(is_whole_cell)
}

impl Delimiter {
    fn of_line(line: &str) -> Self {
        if has_outside_quotes(line, ';') {
            Self::Semicolon
        } else if is_tab_separated(line.trim()) {
            Self::Tab
        } else if has_outside_quotes(line, ',') {
            Self::Comma
        } else {
            Self::Spaces
        }
    }

    fn mark(self) -> char {
        match self {
            Self::Semicolon => ';',
            Self::Tab => '\t',
            Self::Comma => ',',
            Self::Spaces => ' ',
        }
    }

    fn split(self, line: &str) -> Vec<Cow<'_, str>> {
        if line.contains('"') {
            self.split_with_quotes(line)
        } else if self == Self::Spaces {
            line.split_whitespace().map(Into::into).collect()
        } else {
            line.split(self.mark()).map(|cell| cell.trim().into()).collect()
        }
    }

    fn split_with_quotes(self, line: &str) -> Vec<Cow<'static, str>> {
        let line = if self == Self::Spaces { line.trim().replace('\t', " ") } else { line.into() };
        let mut builder = csv::ReaderBuilder::new();
        builder.has_headers(false).buffer_capacity(256).delimiter(self.mark() as u8);
        let mut records = builder.from_reader(line.as_bytes()).into_records();
        let record = records.next().and_then(Result::ok).unwrap_or_default();
        let cells = record.iter().filter(|cell| self != Self::Spaces || !cell.is_empty());
        // After a separator and a space, the quotes are still there.
        let unquoted = |cell: &str| {
            let inside = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            inside.unwrap_or(cell).to_owned().into()
        };
        cells.map(str::trim).map(unquoted).collect()
    }
}

impl Syntax {
    /// Titles and headers may hold anything, so the last rows decide.
    pub(crate) fn of(lines: &[Line<'_>], has_rivet_header: bool) -> Self {
        let may_be_a_title = lines.len() > 1 && has_words(lines[0].text);
        let last = lines[usize::from(may_be_a_title)..].iter().rev().take(3);
        let rows = last.filter(|line| line.text.contains(|c: char| c.is_ascii_digit()));
        let votes: Vec<Delimiter> = rows.map(|line| Delimiter::of_line(line.text)).collect();
        let disagreements = |vote: &Delimiter| votes.iter().filter(|&other| other != vote).count();
        let delimiter = votes.iter().copied().min_by_key(|vote| (disagreements(vote), *vote));
        Self {
            delimiter: delimiter.unwrap_or(Delimiter::Spaces),
            mixes_commas_and_spaces: has_rivet_header,
        }
    }

    /// For rows that need have no number, such as the edges of a graph. A row of one name has no
    /// separator, so any separator but spaces decides, if enough rows have it.
    pub(crate) fn of_text_rows(lines: &[Line<'_>]) -> Self {
        let sample = lines.iter().take(64).chain(lines.iter().rev().take(64));
        let with = |mark: char| {
            sample.clone().filter(|line| has_outside_quotes(line.text.trim(), mark)).count()
        };
        let marks = [Delimiter::Tab, Delimiter::Semicolon, Delimiter::Comma];
        let most = marks.into_iter().map(|mark| with(mark.mark())).max().unwrap_or(0);
        let is_usual = |mark: &Delimiter| most > 0 && 2 * with(mark.mark()) > most;
        let delimiter = marks.into_iter().find(is_usual).unwrap_or(Delimiter::Spaces);
        Self { delimiter, mixes_commas_and_spaces: false }
    }

    /// The cells of a line by the separator of the table, even if the line lacks it.
    pub(crate) fn uniform_cells<'l>(&self, line: &'l str) -> Vec<Cow<'l, str>> {
        self.delimiter.split(line)
    }

    pub(crate) fn delimiter_of(&self, line: &str) -> Delimiter {
        let is_usual = match self.delimiter {
            Delimiter::Semicolon => line.contains(';') || self.number(line.trim()).is_some(),
            Delimiter::Tab => is_tab_separated(line) || self.number(line.trim()).is_some(),
            Delimiter::Comma => has_outside_quotes(line, ','),
            Delimiter::Spaces => false,
        };
        if is_usual { self.delimiter } else { Delimiter::of_line(line) }
    }

    pub(crate) fn cells<'l>(&self, line: &'l str) -> Vec<Cow<'l, str>> {
        let delimiter = self.delimiter_of(line);
        let cells = delimiter.split(line);
        if delimiter != Delimiter::Comma
            || !self.mixes_commas_and_spaces
            || !line.contains([' ', '\t'])
            || line.contains('"')
            || has_words(line)
        {
            return cells;
        }
        // An empty cell is kept, so that it is reported.
        let words = |cell: &'l str| {
            cell.split_whitespace().chain(cell.trim().is_empty().then_some("")).map(Cow::from)
        };
        line.split(',').flat_map(words).collect()
    }

    /// The cells, less any empty ones at the end.
    pub(crate) fn filled_cells<'l>(&self, line: &'l str) -> Vec<Cow<'l, str>> {
        let mut cells = self.cells(line);
        while cells.pop_if(|cell| cell.is_empty()).is_some() {}
        cells
    }

    /// Parses a cell. Where commas do not separate the cells, a comma may be the decimal mark.
    pub(crate) fn number(&self, cell: &str) -> Option<f64> {
        if let Ok(number) = fast_float2::parse(cell) {
            return Some(number);
        }
        let mut normalized = cell.replace('−', "-");
        if self.delimiter != Delimiter::Comma {
            normalized = normalized.replacen(',', ".", 1);
        }
        fast_float2::parse(normalized).ok()
    }

    pub(crate) fn content(&self, cell: &str) -> Content {
        let first = cell.chars().find(|c| c.is_alphanumeric());
        if cell.is_empty() {
            Content::Empty
        } else if self.number(cell).is_some() {
            Content::Number
        } else if is_error_value(cell)
            || ["NA", "N/A", "n/a", "null", "NULL", "None"].contains(&cell)
        {
            Content::Missing
        } else if first.is_some_and(|c| c.is_ascii_digit()) && !is_date_or_time(cell) {
            Content::Malformed
        } else {
            Content::Text
        }
    }

    /// Whether a cell can head a column. Unlike the text of a column, `2nd` or `3D` can.
    pub(crate) fn is_name(&self, cell: &str) -> bool {
        match self.content(cell) {
            Content::Text => true,
            Content::Malformed => has_words(cell) || cell.ends_with(char::is_alphabetic),
            Content::Number | Content::Empty | Content::Missing => false,
        }
    }
}
