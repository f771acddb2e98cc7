//! The formats that a command has, and the choice of one.

use std::path::Path;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use schreyer::{Error, Format};

/// The names of the formats. All but the first are also file extensions.
const NAMES: [(&str, Format); 11] = [
    ("text", Format::Text),
    ("json", Format::Json),
    ("scc", Format::Scc),
    ("scc2020", Format::Scc),
    ("m2", Format::Macaulay2),
    ("flange", Format::Flange),
    ("firep", Format::Firep),
    ("svg", Format::Svg),
    ("png", Format::Png),
    ("csv", Format::Csv),
    ("html", Format::Html),
];

fn name(format: Format) -> &'static str {
    NAMES.iter().find(|(_, named)| *named == format).map_or("another format", |(name, _)| name)
}

pub(crate) fn extension(path: Option<&Path>) -> Option<String> {
    Some(path?.extension()?.to_str()?.to_ascii_lowercase())
}

/// The format that a file's extension implies.
fn format_of_extension(path: Option<&Path>) -> Option<Format> {
    let extension = extension(path)?;
    NAMES[1..].iter().find(|(name, _)| *name == extension).map(|(_, format)| *format)
}

/// The formats of one command.
pub(crate) struct Formats {
    pub(crate) supported: &'static [Format],
    /// The description of the default format in the help.
    pub(crate) default: &'static str,
    /// Whether the extension of the output file chooses the format. Commands that were released
    /// without this keep their default for compatibility, and print a note.
    pub(crate) uses_extension: bool,
}

impl Formats {
    /// Restricts the help for `--format` and `--json` to the formats that this command writes.
    pub(crate) fn describe(&self, option: clap::Arg) -> clap::Arg {
        let is_hidden = |format: Format| !self.supported.contains(&format);
        match option.get_id().as_str() {
            "json" => option.hide(is_hidden(Format::Json)),
            "format" => {
                let names =
                    NAMES.map(|(name, format)| PossibleValue::new(name).hide(is_hidden(format)));
                option
                    .value_parser(
                        PossibleValuesParser::new(names).try_map(|name| name.parse::<Format>()),
                    )
                    .help(format!("The output format [default: {}]", self.default))
            }
            _ => option,
        }
    }

    /// The format that the command line asks for, if it does.
    pub(crate) fn choose(
        &self,
        named: Option<Format>,
        output: Option<&Path>,
    ) -> Result<Option<Format>, Error> {
        match named {
            Some(format) if !self.supported.contains(&format) => {
                Err(Error::Unsupported(format!("this result is written as {}", self.listed())))
            }
            None if self.uses_extension => {
                Ok(format_of_extension(output).filter(|format| self.supported.contains(format)))
            }
            _ => Ok(named),
        }
    }

    /// A note for a file that was written by default in another format than its name says.
    pub(crate) fn note_on_extension(
        &self,
        written: Format,
        output: Option<&Path>,
    ) -> Option<String> {
        let expected = format_of_extension(output).filter(|&expected| expected != written)?;
        let start = format!("{} is written as {}", output?.display(), name(written));
        Some(if self.supported.contains(&expected) {
            format!("{start}; --format {0} writes {0}", name(expected))
        } else {
            format!("{start}, not {}; --format chooses {}", name(expected), self.listed())
        })
    }

    fn listed(&self) -> String {
        let display_name = |&format: &Format| match format {
            Format::Json | Format::Svg | Format::Png | Format::Csv | Format::Html => {
                name(format).to_uppercase()
            }
            _ => name(format).to_owned(),
        };
        let mut names: Vec<_> = self.supported.iter().map(display_name).collect();
        let last = names.pop().unwrap_or_default();
        if names.is_empty() { last } else { format!("{} or {last}", names.join(", ")) }
    }
}
