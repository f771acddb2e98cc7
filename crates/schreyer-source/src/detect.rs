//! Finding the format of an input from its content.

use crate::error::quoted;
use crate::signatures::binary::ArrayFormat;
use crate::signatures::foreign::refusal_of_foreign_format;
use crate::signatures::msolve;
use crate::signatures::rivet::{flag_of, is_flag, old_datatype};
use crate::signatures::xyz::is_xyz;
use crate::text::{LineEndings, decode};
use crate::{ReadError, ReadErrorKind, Source};

/// The kinds of input that can be told apart by their content.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// A chain complex or presentation in scc2020.
    Scc,
    /// A presentation or resolution in JSON.
    Json,
    /// The matrix of a flange.
    Flange,
    /// Vector spaces and maps on a grid.
    Diagram,
    /// A Macaulay2 script.
    Macaulay2,
    /// A Singular script.
    Singular,
    /// An msolve file.
    Msolve,
    /// Points, distances, an image or one of RIVET's files.
    Data,
}

impl Source<'_> {
    /// Finds the format from the first lines that are not comments. Nothing is consumed.
    pub fn format(&mut self) -> Result<InputFormat, ReadError> {
        const MOST_COMMENTS: usize = 1 << 24;
        let mut wanted = 1 << 16;
        loop {
            let head = self.peek(wanted)?;
            let is_all = head.len() < wanted;
            let is_array = ArrayFormat::of(head).is_some();
            let mut head = head.to_vec();
            let length = LineEndings::default().normalize(&mut head);
            let text = decode(&head[..length]);
            if is_array || is_xyz(&text) {
                return Ok(InputFormat::Data);
            }
            let lines =
                (1..).zip(text.lines().map(|line| line.split('#').next().unwrap_or("").trim()));
            let mut lines = lines.filter(|(_, line)| !line.is_empty());
            let early: Vec<_> = lines.clone().take(12).map(|(_, line)| line).collect();
            let first = lines.next();
            let second = lines.next();
            match first {
                Some((number, line)) if is_all || lines.next().is_some() || wanted > 1 << 20 => {
                    let cause = || {
                        format!(
                            "unknown format: expected `scc2020`, `flange`, `diagram`, a polynomial ring, one of RIVET's headers or rows of numbers, found {}",
                            quoted(line.as_bytes())
                        )
                    };
                    let guessed = guess(line, second.map_or("", |(_, line)| line));
                    return is_data(&early, guessed)
                        .then_some(InputFormat::Data)
                        .or(guessed)
                        // A script may start with any statement. Its reader tells the two languages apart.
                        .or(is_script(&early).then_some(InputFormat::Macaulay2))
                        .ok_or_else(|| self.invalid(number, cause()));
                }
                None if is_all => return Err(self.invalid(1, "the input is empty")),
                None if wanted >= MOST_COMMENTS => {
                    let cause = "the first 16 MiB hold nothing but comments and empty lines";
                    return Err(ReadError::new(self.name(), None, ReadErrorKind::TooLarge, cause));
                }
                _ => wanted *= 2,
            }
        }
    }
}

/// Whether some first lines have one of RIVET's headers, or rows of numbers under a title that only
/// looks like something else.
fn is_data(lines: &[&str], guessed: Option<InputFormat>) -> bool {
    let has_flag = flag_of(lines[0]).is_some_and(|(name, _)| is_flag(name));
    let numbers = |line: &str| {
        let cells =
            line.split([',', ';', '\t', ' ', '"']).filter(|cell| cell.parse::<f64>().is_ok());
        if line.contains(['=', '*', '^', '{', '}']) { 0 } else { cells.count() }
    };
    let is_foreign = || refusal_of_foreign_format(lines.iter().copied()).is_some();
    match guessed {
        _ if is_script(lines) => false,
        _ if has_flag || old_datatype(lines[0]).is_some() => true,
        // The reader of raw data names these for what they are.
        None | Some(InputFormat::Macaulay2) if is_foreign() || is_lone_header(lines) => true,
        // Software for laser scans starts a header with `//`.
        Some(InputFormat::Singular) => {
            let mut rows = lines.iter().filter(|line| !line.starts_with("//"));
            lines[0].starts_with("//")
                && rows.clone().any(|line| numbers(line) > 1)
                && rows.all(|line| numbers(line) > 0 && !line.contains('('))
        }
        None => !lines[0].starts_with("scc") && lines.iter().any(|line| numbers(line) > 0),
        Some(InputFormat::Macaulay2) if !lines[0].starts_with('-') => {
            lines.iter().any(|line| numbers(line) > 1)
        }
        Some(InputFormat::Msolve) => {
            // A comma at the end of the second line may be an empty cell.
            if lines[1].ends_with(',') {
                let is_number = |cell: &str| cell.is_empty() || cell.parse::<f64>().is_ok();
                return lines[2..].iter().all(|line| line.split(',').map(str::trim).all(is_number));
            }
            lines.len() > 3 && lines[1..].iter().all(|line| line.parse::<f64>().is_ok())
        }
        _ => false,
    }
}

/// Whether one of some lines defines a ring.
fn is_script(lines: &[&str]) -> bool {
    lines.iter().any(|line| {
        line.contains('=') && ["ZZ", "QQ", "GF", "ring "].iter().any(|ring| line.contains(ring))
    })
}

/// Whether some lines are the top of a table with no rows, perhaps with a title and units.
fn is_lone_header(lines: &[&str]) -> bool {
    let is_code = |line: &&str| {
        line.starts_with('-')
            || line.contains(['=', '*', '^', '{', '}'])
            || ["ZZ", "QQ", "GF(", "ideal"].iter().any(|word| line.contains(word))
    };
    let has_cells = |line: &str| line.contains([',', ';', '\t', ' ']);
    lines.len() <= 3 && has_cells(lines[lines.len() - 1]) && !lines.iter().any(is_code)
}

fn guess(first: &str, second: &str) -> Option<InputFormat> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let word = first.split(|c| !is_name(c)).next().unwrap_or("");
    let is_list = first.chars().all(|c| is_name(c) || ", \t".contains(c));
    let is_keyword = |keywords: &[&str]| {
        keywords.contains(&word) && !first[word.len()..].trim_start().starts_with(['=', ','])
    };
    if word.eq_ignore_ascii_case("scc2020") {
        Some(InputFormat::Scc)
    } else if first.eq_ignore_ascii_case("flange") {
        Some(InputFormat::Flange)
    } else if first.eq_ignore_ascii_case("diagram") {
        Some(InputFormat::Diagram)
    } else if first.starts_with('{') {
        Some(InputFormat::Json)
    } else if first.starts_with("//")
        || first.starts_with("/*")
        || (!is_list && is_keyword(&["ring", "LIB", "option"]))
    {
        Some(InputFormat::Singular)
    } else if first.starts_with("--")
        || first.starts_with("-*")
        || first.contains(['=', '['])
        || is_keyword(&["needsPackage", "loadPackage", "restart", "clearAll", "setRandomSeed"])
    {
        Some(InputFormat::Macaulay2)
    } else {
        (is_list
            && msolve::is_characteristic(second)
            && word.starts_with(char::is_alphabetic)
            && !word.starts_with("scc20"))
        .then_some(InputFormat::Msolve)
    }
}
