//! Which columns hold the coordinates, and which the functions.

use schreyer_filtrations::Function;

use crate::failure::ParseError;
use crate::flag_values::Column;
use crate::flags::Flags;

/// The columns that the flags choose.
pub(crate) struct Columns {
    pub(crate) coordinates: Vec<usize>,
    /// Each function that is a column, by the name that the flags give it.
    pub(crate) functions: Vec<(String, usize)>,
}

impl Columns {
    /// By default the coordinates are all columns but the functions and the ascending `unused` ones.
    pub(crate) fn choose(
        flags: &Flags,
        header: &[String],
        width: usize,
        unused: &[usize],
    ) -> Result<Self, ParseError> {
        let mut functions = Vec::new();
        for function in &flags.functions {
            let name = function.name();
            let is_built_in = name == "user" || name.parse::<Function>().is_ok();
            if header.contains(&name) || !is_built_in {
                functions.push((name, function.find(header, width)?));
            }
        }
        let is_coordinate = |column: &usize| {
            unused.binary_search(column).is_err()
                && functions.iter().all(|(_, used)| used != column)
        };
        let coordinates = match &flags.columns[..] {
            [] => (0..width).filter(is_coordinate).collect(),
            chosen => {
                chosen.iter().map(|column| column.find(header, width)).collect::<Result<_, _>>()?
            }
        };
        Ok(Self { coordinates, functions })
    }

    /// The coordinates, and then the functions.
    pub(crate) fn all(&self) -> Vec<usize> {
        let functions = self.functions.iter().map(|&(_, column)| column);
        self.coordinates.iter().copied().chain(functions).collect()
    }
}

/// The heading of a column, or else its number from 1.
pub(crate) fn name_of(column: usize, header: &[String]) -> String {
    match header.get(column) {
        Some(heading) if !heading.is_empty() => heading.clone(),
        _ => (column + 1).to_string(),
    }
}

/// Finds a column by its heading, then by its heading in any letter case, and then by its number
/// from 1.
fn find(name: &str, header: &[String], width: usize) -> Result<usize, ParseError> {
    let matching = |is_same: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..header.len().min(width)).filter(|&column| is_same(&header[column])).collect()
    };
    let mut found = matching(&|heading| heading == name);
    if found.is_empty() {
        found = matching(&|heading| heading.to_lowercase() == name.to_lowercase());
    }
    let cause = match (&found[..], name.parse::<usize>()) {
        (&[column], _) => return Ok(column),
        ([], Ok(number)) if (1..=width).contains(&number) => return Ok(number - 1),
        ([first, second, ..], _) => {
            format!("`{name}` may be column {} or {}: give its number", first + 1, second + 1)
        }
        ([], _) => {
            let mut cause = format!(
                "there is no column or built-in function `{name}`: the columns run from 1 to {width}"
            );
            if !header.is_empty() {
                cause += &format!(", or are named {:.200}", header.join(", "));
            }
            cause
        }
    };
    Err(ParseError::new(cause))
}

impl Column {
    pub(crate) fn find(&self, header: &[String], width: usize) -> Result<usize, ParseError> {
        match self {
            Self::Index(_) => find(&self.name(), &[], width),
            Self::Name(name) => find(name, header, width),
        }
    }
}
