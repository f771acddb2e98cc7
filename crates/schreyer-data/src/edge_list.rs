//! Graphs as text: a table with a row for each edge, or a sparse matrix in the Matrix Market format.

use std::borrow::Cow;

use indexmap::IndexSet;
use schreyer_control::Control;
use schreyer_filtrations::GraphFunction;
use schreyer_source::parsing::quoted;
use schreyer_source::parsing::words::parse;

use crate::columns::name_of;
use crate::failure::{Failure, ParseError, invalid, invalid_at};
use crate::flag_values::Column;
use crate::flags::Flags;
use crate::network::{BUILT_IN, Network};
use crate::subject::Data;
use crate::syntax::{Content, Line, Syntax};

/// The usual headings of the two ends of an edge, in lower case and with only letters and digits.
const END_HEADINGS: [[&str; 2]; 12] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["start", "end"],
    ["head", "tail"],
    ["node1", "node2"],
    ["node", "neighbor"],
    ["id1", "id2"],
    ["vertex1", "vertex2"],
    ["protein1", "protein2"],
    ["gene1", "gene2"],
];

struct Row<'a> {
    line: u64,
    cells: Vec<Cow<'a, str>>,
}

impl Row<'_> {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }
}

/// The rows of an edge list, without its header.
struct EdgeTable<'a> {
    syntax: Syntax,
    header: Vec<String>,
    rows: Vec<Row<'a>>,
    /// The columns of the two ends. A row with only the first is about that vertex.
    ends: [usize; 2],
}

pub(crate) fn read(
    lines: &[Line<'_>],
    flags: &Flags,
    control: &Control,
    notes: &mut Vec<String>,
) -> Result<Data, Failure> {
    let banner = lines.first().filter(|line| is_matrix_market(line.text));
    let lines: Vec<Line<'_>> =
        lines.iter().copied().filter(|line| !line.text.starts_with('%')).collect();
    let (mut table, declared_count) = match banner {
        Some(banner) => EdgeTable::of_matrix_market(banner, &lines)?,
        None => (EdgeTable::new(&lines, flags, notes)?, None),
    };
    if banner.is_some() && !flags.columns.is_empty() {
        return invalid("--columns is for tables, and this is a matrix");
    }
    control.check().map_err(schreyer_filtrations::Error::from)?;
    let vertices = Vertices::of(&table, declared_count, notes)?;
    let (edge_rows, vertex_rows): (Vec<_>, Vec<_>) = std::mem::take(&mut table.rows)
        .into_iter()
        .partition(|row| !row.cell(table.ends[1]).is_empty());
    let edges = edge_rows.iter().map(|row| table.ends.map(|end| vertices.index(row.cell(end))));
    let mut network = Network::new(vertices.len(), edges.collect());

    let mut flags = flags.clone();
    let width = edge_rows.iter().chain(&vertex_rows).map(|row| row.cells.len()).max().unwrap_or(0);
    for function in &mut flags.functions {
        let Some(column) = table.column_of(function, width)? else { continue };
        let name = name_of(column, &table.header);
        let on_edges = table.values(&edge_rows, column)?;
        let on_vertices = table.vertex_values(&vertex_rows, column, &vertices)?;
        if on_edges.is_none() && on_vertices.is_none() {
            return invalid(format!("the column `{name}` is empty"));
        }
        if let Some(values) = on_edges {
            network = network.with_edge_attribute(&name, values);
        }
        if let Some(values) = on_vertices {
            network = network.with_vertex_attribute(&name, values);
        }
        *function = Column::Name(name);
    }
    let (network, names) = match vertices {
        Vertices::Numbers(numbers) => (network.with_rows(numbers), Vec::new()),
        Vertices::Names(names) => (network, Vec::from_iter(names)),
    };
    let lines: Vec<u64> = edge_rows.iter().map(|row| row.line).collect();
    Ok(Data { names, ..network.into_data(&flags, Some(&lines), control, notes)? })
}

pub(crate) fn is_matrix_market(first_line: &str) -> bool {
    first_line.starts_with("%%MatrixMarket")
}

impl<'a> EdgeTable<'a> {
    fn of_rows(lines: &[Line<'a>]) -> Self {
        let syntax = Syntax::of_text_rows(lines);
        let row =
            |line: &Line<'a>| Row { line: line.number, cells: syntax.uniform_cells(line.text) };
        Self { syntax, header: Vec::new(), rows: lines.iter().map(row).collect(), ends: [0, 1] }
    }

    fn new(lines: &[Line<'a>], flags: &Flags, notes: &mut Vec<String>) -> Result<Self, Failure> {
        let mut table = Self::of_rows(lines);
        // Above a header, a row with one cell is a title. Otherwise it is a vertex.
        let is_single =
            |row: &&Row<'_>| row.cells.iter().filter(|cell| !cell.is_empty()).count() < 2;
        let titles = table.rows.iter().take_while(is_single).count();
        if table.has_header(titles, flags, notes) {
            for title in table.rows.drain(..titles) {
                notes.push(format!("line {} is left out as a title", title.line));
            }
            table.header = table.rows.remove(0).cells.into_iter().map(Into::into).collect();
        }
        let width = table.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).max(2);
        table.ends = match &flags.columns[..] {
            [first, second] => {
                [first.find(&table.header, width)?, second.find(&table.header, width)?]
            }
            // An empty first heading is over the names of the rows, as R and pandas write them.
            [] => usual_ends(&table.header).unwrap_or(match table.header.first() {
                Some(first) if first.is_empty() => [1, 2],
                _ => [0, 1],
            }),
            _ => return invalid("for a graph, --columns names the two ends of an edge"),
        };
        table.check_shape()?;
        Ok(table)
    }

    /// Also returns the number of vertices.
    fn of_matrix_market(
        banner: &Line<'_>,
        lines: &[Line<'a>],
    ) -> Result<(Self, Option<u32>), Failure> {
        let kind = banner.text.to_lowercase();
        if !kind.contains("coordinate") || kind.contains("complex") || kind.contains("skew") {
            let cause = "an adjacency matrix must be in the coordinate format, real and not skew";
            return invalid_at(banner.number, cause);
        }
        let mut table = Self::of_rows(lines);
        if table.rows.is_empty() {
            return invalid("the matrix has no line with its size");
        }
        let size = table.rows.remove(0);
        let number = |column: usize| {
            parse::<u32>(size.cell(column).as_bytes(), "the size of the matrix")
                .map_err(|cause| ParseError::at(size.line, cause))
        };
        let (height, width, entries) = (number(0)?, number(1)?, number(2)?);
        if height != width || height > 1 << 26 {
            let cause = "an adjacency matrix must be square, with at most 2^26 rows";
            return invalid_at(size.line, cause);
        } else if entries as usize != table.rows.len() {
            let cause = format!("{entries} entries are declared, and {} follow", table.rows.len());
            return invalid_at(size.line, cause);
        }
        let is_index =
            |cell: &str| natural(cell).is_some_and(|index| (1..=height).contains(&index));
        if let Some(row) = table.rows.iter().find(|r| !is_index(r.cell(0)) || !is_index(r.cell(1)))
        {
            return invalid_at(row.line, format!("expected a row and a column from 1 to {height}"));
        }
        let syntax = table.syntax;
        table.rows.retain(|row| syntax.number(row.cell(2)) != Some(0.0));
        table.header = ["row", "column", "weight"].map(Into::into).into();
        Ok((table, Some(height)))
    }

    /// The names of vertices may be any text, so the row `start` can look like an edge and be a header.
    fn has_header(&self, start: usize, flags: &Flags, notes: &mut Vec<String>) -> bool {
        let [first, later @ ..] = &self.rows[start..] else { return false };
        let content = |row: &Row<'_>, column: usize| self.syntax.content(row.cell(column));
        let heads_numbers = |column: usize| {
            let mut below = later.iter().map(|row| content(row, column));
            self.syntax.is_name(first.cell(column))
                && below.clone().any(|content| content == Content::Number)
                && below.all(|content| matches!(content, Content::Number | Content::Empty))
        };
        let is_asked_for = |column: &Column| {
            let name = column.name();
            name.parse::<usize>().is_err() && first.cells.iter().any(|cell| *cell == name)
        };
        let names: Vec<String> = first.cells.iter().map(|cell| cell.to_string()).collect();
        let recurs = |column: usize| {
            later.iter().any(|row| [row.cell(0), row.cell(1)].contains(&first.cell(column)))
        };
        if usual_ends(&names).is_some()
            || heads_numbers(0) && heads_numbers(1)
            || (2..names.len()).any(heads_numbers)
            || flags.columns.iter().chain(&flags.functions).any(is_asked_for)
        {
            return true;
        } else if !later.is_empty()
            && (0..2).all(|c| content(first, c) == Content::Text && !recurs(c))
        {
            notes.push(format!(
                "line {} is read as an edge; if it is a header, give its two names to --columns",
                first.line
            ));
        }
        false
    }

    /// Refuses what would otherwise be read as some other graph.
    fn check_shape(&self) -> Result<(), Failure> {
        let count = self.rows.len();
        let has_width = |width: usize| self.rows.iter().all(|row| row.cells.len() == width);
        let is_symmetric = |skipped: usize| {
            let entry = |i: usize, j: usize| self.rows[i].cell(j + skipped);
            has_width(count + skipped)
                && (0..count).all(|i| (0..i).all(|j| entry(i, j) == entry(j, i)))
        };
        if count > 2 && (is_symmetric(0) || is_symmetric(1)) {
            return invalid(
                "this is a symmetric matrix: give a graph as a list of its edges, or in the Matrix \
                 Market format",
            );
        }
        let is_edge = |row: &&Row<'_>| !row.cell(self.ends[1]).is_empty();
        let first_width = self.rows.iter().find(is_edge).map_or(0, |row| row.cells.len());
        let width = if self.header.is_empty() { first_width } else { self.header.len() };
        for row in &self.rows {
            let is_short = self.header.is_empty() && is_edge(&row) && row.cells.len() < width;
            let is_long = row.cells.iter().skip(width.max(2)).any(|cell| !cell.is_empty());
            if row.cell(self.ends[0]).is_empty() {
                return invalid_at(row.line, "the first end of this edge is empty");
            } else if is_short || is_long && is_edge(&row) {
                let cause = format!(
                    "this row has {} cells and not {width}; a row lists one edge, and its attributes",
                    row.cells.len()
                );
                return invalid_at(row.line, cause);
            }
        }
        Ok(())
    }

    /// The column of a function, or `None` for a built-in one.
    fn column_of(&self, function: &Column, width: usize) -> Result<Option<usize>, Failure> {
        let name = function.name();
        if !self.header.contains(&name) && name.parse::<GraphFunction>().is_ok() {
            return Ok(None);
        }
        let column = function.find(&self.header, width);
        let column =
            column.map_err(|error| error.with_hint(&format!("built in are {BUILT_IN}")))?;
        if self.ends.contains(&column) {
            return invalid(format!("the column `{name}` is an end of the edges, and no function"));
        }
        Ok(Some(column))
    }

    /// The numbers in a column, or `None` if it is empty in all of these rows.
    fn values(&self, rows: &[Row<'_>], column: usize) -> Result<Option<Vec<f64>>, ParseError> {
        if rows.iter().all(|row| row.cell(column).is_empty()) {
            return Ok(None);
        }
        let number = |row: &Row<'_>| {
            let cell = row.cell(column);
            self.syntax.number(cell).filter(|value| value.is_finite()).ok_or_else(|| {
                let found =
                    if cell.is_empty() { "an empty cell".into() } else { quoted(cell.as_bytes()) };
                let cause =
                    format!("column {} has {found}, which is not a finite number", column + 1);
                ParseError::at(row.line, cause)
            })
        };
        rows.iter().map(number).collect::<Result<_, _>>().map(Some)
    }

    /// Like [`values`](Self::values) for the rows about vertices, in the order of the vertices.
    fn vertex_values(
        &self,
        rows: &[Row<'_>],
        column: usize,
        vertices: &Vertices,
    ) -> Result<Option<Vec<f64>>, Failure> {
        let Some(listed) = self.values(rows, column)? else { return Ok(None) };
        let mut values = vec![None; vertices.len()];
        for (row, value) in rows.iter().zip(listed) {
            if values[vertices.index(row.cell(self.ends[0])) as usize].replace(value).is_some() {
                return invalid_at(row.line, "this vertex has an earlier row");
            }
        }
        match values.iter().position(Option::is_none) {
            None => Ok(values.into_iter().collect()),
            Some(index) => invalid(format!(
                "the vertex {} has no row with its value of `{}`",
                quoted(vertices.name(index).as_bytes()),
                name_of(column, &self.header)
            )),
        }
    }
}

/// The columns that have a usual pair of headings for the ends of an edge.
pub(crate) fn usual_ends(header: &[String]) -> Option<[usize; 2]> {
    let plain =
        |heading: &String| heading.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let find = |name: &str| header.iter().position(|heading| plain(heading) == name);
    END_HEADINGS.iter().find_map(|[first, second]| Some([find(first)?, find(second)?]))
}

/// A natural number. Tables with empty cells often write it as `7.0`.
fn natural(name: &str) -> Option<u32> {
    let number: f64 = fast_float2::parse(name).ok()?;
    (f64::from(number as u32) == number).then_some(number as u32)
}

/// The vertices that a table names.
enum Vertices {
    /// In ascending order, if every name is a natural number.
    Numbers(Vec<u32>),
    /// In the order in which they first appear.
    Names(IndexSet<String>),
}

impl Vertices {
    fn of(
        table: &EdgeTable<'_>,
        declared_count: Option<u32>,
        notes: &mut Vec<String>,
    ) -> Result<Self, Failure> {
        if let Some(count) = declared_count {
            return Ok(Self::Numbers((1..=count).collect()));
        }
        let names = table.rows.iter().flat_map(|row| table.ends.map(|end| row.cell(end)));
        let names = names.filter(|name| !name.is_empty());
        if let Some(mut numbers) = names.clone().map(natural).collect::<Option<Vec<u32>>>() {
            numbers.sort_unstable();
            numbers.dedup();
            return Ok(Self::Numbers(numbers));
        }
        let is_fraction = |name: &str| table.syntax.number(name).is_some_and(|x| x.fract() != 0.0);
        if names.clone().all(is_fraction) {
            notes
                .push("the names of the vertices are fractions; is this a table of points?".into());
        }
        let distinct: IndexSet<&str> = names.collect();
        if distinct.len() > u32::MAX as usize {
            return Err(Failure::TooLarge("the graph has too many vertices".into()));
        }
        Ok(Self::Names(distinct.into_iter().map(Into::into).collect()))
    }

    fn len(&self) -> usize {
        match self {
            Self::Numbers(numbers) => numbers.len(),
            Self::Names(names) => names.len(),
        }
    }

    /// The position of a name that the table has.
    fn index(&self, name: &str) -> u32 {
        let position = match self {
            Self::Numbers(numbers) => natural(name).and_then(|n| numbers.binary_search(&n).ok()),
            Self::Names(names) => names.get_index_of(name),
        };
        position.expect("the vertices were collected from this table") as u32
    }

    fn name(&self, index: usize) -> String {
        match self {
            Self::Numbers(numbers) => numbers[index].to_string(),
            Self::Names(names) => names[index].clone(),
        }
    }
}
