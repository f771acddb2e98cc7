//! The two headers of RIVET's files: flags, or the old one with an item a line.

use schreyer_source::parsing::signatures::rivet::{flag_of, is_ignored, old_datatype};
use schreyer_source::parsing::words::parse;

use crate::failure::ParseError;
use crate::flags::Flags;
use crate::syntax::Line;

/// The header of a file.
#[derive(Default)]
pub(crate) struct Header<'a> {
    pub(crate) flags: Flags,
    /// The flags that have no effect.
    pub(crate) ignored: Vec<String>,
    pub(crate) is_present: bool,
    pub(crate) is_old: bool,
    /// The line of function values. Only an old header has this field and the ones below.
    pub(crate) values: Option<Line<'a>>,
    pub(crate) values_follow_points: bool,
    pub(crate) dimension: Option<usize>,
    pub(crate) count: Option<usize>,
}

/// Whether an old label starts with `[-]`, which may have spaces inside.
fn is_reversed(label: &str) -> bool {
    let inside = label.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    inside.is_some_and(|(sign, _)| sign.trim() == "-")
}

impl<'a> Header<'a> {
    /// Takes the header from the start of some lines.
    pub(crate) fn take(lines: &mut &[Line<'a>]) -> Result<Self, ParseError> {
        let mut header = Self::default();
        while let [Line { number: line, text }, rest @ ..] = *lines
            && let Some((flag, value)) = flag_of(text)
        {
            header.flags.read(flag, value).map_err(|cause| ParseError::at(*line, cause))?;
            if is_ignored(flag) {
                header.ignored.push(format!("{}{flag}", if flag.len() == 1 { "-" } else { "--" }));
            }
            header.is_present = true;
            *lines = rest;
        }
        if let Some(datatype) = lines.first().and_then(|line| old_datatype(line.text)) {
            header.take_old(datatype, lines)?;
        }
        Ok(header)
    }

    fn take_old(&mut self, datatype: &str, lines: &mut &[Line<'a>]) -> Result<(), ParseError> {
        const NO_FUNCTION: &str = "no function";
        let start = lines[0].number;
        let is_function =
            |item: usize| lines.get(item).is_some_and(|l| l.text.trim() != NO_FUNCTION);
        let (items, has_function): (&[&str], bool) = match datatype {
            "points" => (&["dimension", "maxdist", "xlabel"], is_function(3)),
            "metric" if is_function(1) => (&["xlabel", "values", "ylabel", "maxdist"], true),
            "metric" => (&["xlabel", "count", "ylabel", "maxdist"], false),
            _ => (&["xlabel", "ylabel"], false),
        };
        let Some(header_lines) = lines.split_off(..=items.len()) else {
            return Err(ParseError::at(start, "the file ends within its header"));
        };
        for (&item, &Line { number: line, text }) in items.iter().zip(&header_lines[1..]) {
            if text.trim() != NO_FUNCTION {
                self.read_old_item(item, Line { number: line, text: text.trim() })
                    .map_err(|cause| ParseError::at(line, cause))?;
            }
        }
        self.is_present = true;
        self.is_old = true;
        self.values_follow_points = has_function && datatype == "points";
        let datatype = format!("{datatype}{}", if has_function { "_fn" } else { "" });
        self.flags.read("datatype", &datatype).map_err(|cause| ParseError::at(start, cause))
    }

    fn read_old_item(&mut self, item: &str, line: Line<'a>) -> Result<(), String> {
        let text = line.text;
        match item {
            "values" => self.values = Some(line),
            "dimension" => self.dimension = Some(parse(text.as_bytes(), "the dimension")?),
            "count" => self.count = Some(parse(text.as_bytes(), "the number of points")?),
            "xlabel" | "ylabel" if is_reversed(text) => {
                self.flags.read(if item == "xlabel" { "xreverse" } else { "yreverse" }, "")?;
                self.flags.read(item, text.split_once(']').map_or(text, |(_, label)| label))?;
            }
            _ => self.flags.read(item, text)?,
        }
        Ok(())
    }
}
