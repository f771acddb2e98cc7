//! The vertices of a PLY file.

use std::fmt;
use std::io::{self, Read};

use serde::Deserialize;
use serde::de::{Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_ply::{ElementDef, PlyFormat, PlyReader, PropertyType};

use super::array::Array;

pub(super) fn is_ply(bytes: &[u8]) -> bool {
    let rest = bytes.strip_prefix(b"ply").unwrap_or_default();
    let keywords: [&[u8]; 2] = [b"format", b"comment"];
    rest.first().is_some_and(u8::is_ascii_whitespace)
        && keywords.iter().any(|keyword| rest.trim_ascii_start().starts_with(keyword))
}

/// A row for each vertex, and a column for each of its properties. Faces are not read.
pub(super) fn read(bytes: &[u8]) -> io::Result<Array> {
    // The last number of a text needs something after it.
    let is_text = PlyReader::from_reader(bytes).map_err(fault)?.header().format == PlyFormat::Ascii;
    let end: &[u8] = if is_text { b"\n" } else { b"" };
    let mut reader = PlyReader::from_reader(bytes.chain(end)).map_err(fault)?;
    let mut lines = (1..).zip(bytes.split(|&byte| byte == b'\n'));
    lines.find(|line| line.1.trim_ascii() == b"end_header");
    while let Some(element) = reader.current_element().cloned() {
        if element.count > bytes.len() {
            return Err(fault("it ends before its last element"));
        } else if is_text {
            check_widths(&element, &mut lines)?;
        }
        let rows: Vec<Row> = reader.next_element().map_err(fault)?;
        if element.name == "vertex" {
            let names = element.properties.into_iter().map(|property| property.name).collect();
            let values = rows.into_iter().flat_map(|row| row.0).collect();
            return Array::of_named_columns(names, element.count, values).map_err(fault);
        }
    }
    Err(fault("it has no element `vertex`"))
}

fn fault(cause: impl fmt::Display) -> io::Error {
    io::Error::other(format!("this PLY file cannot be read: {cause}"))
}

/// The parser of a text takes no notice of lines, so one number too many would shift all later ones.
fn check_widths(
    element: &ElementDef,
    lines: &mut dyn Iterator<Item = (usize, &[u8])>,
) -> io::Result<()> {
    let width = element.properties.len();
    let mut kinds = element.properties.iter().map(|property| &property.property_type);
    let has_lists = kinds.any(|kind| matches!(kind, PropertyType::List { .. }));
    for (number, line) in lines.filter(|line| !line.1.trim_ascii().is_empty()).take(element.count) {
        let found = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).count();
        if found != width && !has_lists {
            return Err(fault(format!("line {number} has {found} values and not {width}")));
        }
    }
    Ok(())
}

/// The properties of one element. A list is not a number.
struct Row(Vec<f64>);

#[derive(Deserialize)]
#[serde(untagged)]
enum Property {
    Number(f64),
    List(IgnoredAny),
}

impl<'de> Deserialize<'de> for Row {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Row {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the properties of an element")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut properties: A) -> Result<Self, A::Error> {
        while let Some((IgnoredAny, property)) = properties.next_entry()? {
            self.0.push(if let Property::Number(value) = property { value } else { f64::NAN });
        }
        Ok(self)
    }
}
