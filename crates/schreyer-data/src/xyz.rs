//! The XYZ files of chemistry: the number of atoms, a comment, and `element x y z` for each atom.
//!
//! In extended XYZ the comment names the columns, as in `Properties=species:S:1:pos:R:3`.
//!
//! The XYZ files of scanners are plain tables.

use schreyer_source::parsing::quoted;
use schreyer_source::parsing::signatures::xyz::setting;

use crate::array::Array;
use crate::failure::ParseError;

/// The names of the columns, and the first of the three that hold the position.
struct Layout {
    names: Vec<String>,
    position: usize,
}

impl Layout {
    /// Any columns after the fourth are named by their numbers.
    fn plain(width: usize) -> Self {
        let further = (5..=width).map(|column| column.to_string());
        let names = ["element", "x", "y", "z"].map(String::from).into_iter().chain(further);
        Self { names: names.collect(), position: 1 }
    }

    /// Each property is `name:type:columns`. The columns of `forces:R:3` are `forces_1` and so on.
    fn extended(properties: &str, width: usize) -> Result<Self, String> {
        let fields: Vec<&str> = properties.split(':').collect();
        let mut names = Vec::new();
        let mut position = None;
        for property in fields.chunks(3) {
            let count = property.get(2).and_then(|count| count.parse::<usize>().ok());
            match (property[0], count) {
                (_, None) => return Err("each of the Properties needs name:type:columns".into()),
                (_, Some(count)) if count > width.saturating_sub(names.len()) => {
                    return Err(format!("the Properties have more than the {width} columns below"));
                }
                ("pos" | "positions", Some(3)) => {
                    position = Some(names.len());
                    names.extend(["x", "y", "z"].map(String::from));
                }
                (name, Some(1)) => names.push(name.into()),
                (name, Some(count)) => names.extend((1..=count).map(|i| format!("{name}_{i}"))),
            }
        }
        Ok(Self { names, position: position.ok_or("the Properties have no `pos:R:3`")? })
    }
}

/// A row for each atom.
pub(crate) fn read(text: &str) -> Result<Array, ParseError> {
    let mut lines = (1..).zip(text.lines());
    let count: usize = lines.next().and_then(|line| line.1.trim().parse().ok()).unwrap_or(0);
    let comment = lines.next().map_or("", |line| line.1);
    let mut lines = lines.filter(|line| !line.1.trim().is_empty()).peekable();
    let first_width = lines.peek().map_or(0, |line| line.1.split_whitespace().count());
    let Layout { names, position } = match setting(comment, "Properties") {
        Some(properties) => {
            Layout::extended(properties, first_width).map_err(|cause| ParseError::at(2, cause))?
        }
        None => Layout::plain(first_width),
    };
    let coordinates = [position, position + 1, position + 2];
    let width = names.len();

    let mut rows = 0;
    let mut values = Vec::new();
    for (number, line) in lines {
        let cells: Vec<&str> = line.split_whitespace().collect();
        if rows == count {
            let cause = format!("the file continues after its {count} atoms: keep only one frame");
            return Err(ParseError::at(number, cause));
        } else if cells.len() != width {
            return Err(ParseError::at(
                number,
                format!("this atom has {} values and not {width}", cells.len()),
            ));
        }
        for (column, cell) in cells.into_iter().enumerate() {
            let value = fast_float2::parse(cell).unwrap_or(f64::NAN);
            if coordinates.contains(&column) && !value.is_finite() {
                return Err(ParseError::at(
                    number,
                    format!("{} is not a valid coordinate", quoted(cell.as_bytes())),
                ));
            }
            values.push(value);
        }
        rows += 1;
    }
    if rows < count {
        return Err(ParseError::at(
            1,
            format!("this line counts {count} atoms, but there are {rows}"),
        ));
    }
    let periodic = setting(comment, "Lattice")
        .map(|_| "the Lattice is not used: distances do not wrap around the cell".to_owned());
    Ok(Array::of_named_columns(names, &coordinates, values).with_notes(Vec::from_iter(periodic)))
}
