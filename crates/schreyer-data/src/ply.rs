//! The vertices of a PLY file.

use std::fmt;
use std::io::{self, Read};

use serde::Deserialize;
use serde::de::{Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_ply::{ElementDef, PlyFormat, PlyReader, PropertyType, ScalarType};

use crate::array::Array;

const TRUNCATED: &str = "it ends before its last vertex";

/// A row for each vertex, and a column for each of its properties. Faces are not read.
pub(crate) fn read(bytes: &[u8]) -> io::Result<Array> {
    let (header, header_lines, body) = split_header(bytes)?;
    let mut reader = PlyReader::from_reader(header.as_bytes().chain(body)).map_err(decode_error)?;
    let is_text = reader.header().format == PlyFormat::Ascii;
    let elements = reader.header().elem_defs.clone();
    let mut lines = (header_lines + 1..)
        .zip(body.split(|&byte| byte == b'\n'))
        .filter(|line| !line.1.trim_ascii().is_empty());
    for element in elements {
        if element.count > bytes.len() {
            return Err(decode_error(TRUNCATED));
        }
        let is_vertex = element.name == "vertex";
        let mut values = Vec::new();
        if is_text {
            for _ in 0..element.count {
                let (number, line) = lines.next().ok_or_else(|| decode_error(TRUNCATED))?;
                if is_vertex {
                    read_line(&element, line, &mut values)
                        .map_err(|cause| decode_error(format!("line {number} {cause}")))?;
                }
            }
        } else {
            let rows: Vec<Row> = reader.next_element().map_err(decode_error)?;
            values.extend(rows.into_iter().flat_map(|row| row.0));
        }
        if is_vertex {
            return points(element, values);
        }
    }
    Err(decode_error("it has no element `vertex`"))
}

fn decode_error(cause: impl fmt::Display) -> io::Error {
    io::Error::other(format!("this PLY file cannot be read: {cause}"))
}

/// The header without its comments, which may hold anything; the number of its lines; and the body.
fn split_header(bytes: &[u8]) -> io::Result<(String, usize, &[u8])> {
    let mut header = String::new();
    let mut length = 0;
    for (number, line) in (1..).zip(bytes.split_inclusive(|&byte| byte == b'\n')) {
        length += line.len();
        let line = String::from_utf8_lossy(line.trim_ascii());
        if !line.is_empty() && !line.starts_with("comment") && !line.starts_with("obj_info") {
            header.extend([&line, "\n"]);
        }
        if line == "end_header" {
            return Ok((header, number, &bytes[length..]));
        }
    }
    Err(decode_error("it has no line `end_header`"))
}

fn points(vertex: ElementDef, values: Vec<f64>) -> io::Result<Array> {
    let names: Vec<String> = vertex.properties.into_iter().map(|property| property.name).collect();
    let is_coordinate =
        |&column: &usize| ["x", "y", "z"].contains(&&names[column].to_lowercase()[..]);
    let coordinates: Vec<usize> = (0..names.len()).filter(is_coordinate).collect();
    if coordinates.is_empty() {
        return Err(decode_error("its points have no x, y or z"));
    }
    Ok(Array::of_named_columns(names, &coordinates, values))
}

/// Appends a value for each property on a line of text. A list, or a word that is no number, gives NaN,
/// which is an error only if its column is used.
fn read_line(element: &ElementDef, line: &[u8], values: &mut Vec<f64>) -> Result<(), String> {
    let words: Vec<&[u8]> =
        line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).collect();
    let mut next: usize = 0;
    for property in &element.properties {
        let word = words.get(next).copied().unwrap_or_default();
        next = next.saturating_add(1);
        let value = match property.property_type {
            PropertyType::Scalar(ScalarType::F32) => {
                fast_float2::parse::<f32, _>(word).map(f64::from)
            }
            _ => fast_float2::parse(word),
        };
        let value = value.unwrap_or(f64::NAN);
        if let PropertyType::List { .. } = property.property_type {
            next = next.saturating_add(value as usize);
            values.push(f64::NAN);
        } else {
            values.push(value);
        }
    }
    if next != words.len() {
        return Err(format!("has {} values and not {next}", words.len()));
    }
    Ok(())
}

/// The properties of one element of a binary file. A list is not a number.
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
