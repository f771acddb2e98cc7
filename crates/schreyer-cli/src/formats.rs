//! The formats that a command has, and the choice of one.

use std::path::Path;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use schreyer::{Error, Format};

/// Each name of a format. All but the first are also the suffixes of its files.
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

pub(crate) fn suffix(path: Option<&Path>) -> Option<String> {
    Some(path?.extension()?.to_str()?.to_ascii_lowercase())
}

/// The format that a file's extension implies.
fn by_suffix(path: Option<&Path>) -> Option<Format> {
    let suffix = suffix(path)?;
    NAMES[1..].iter().find(|(name, _)| *name == suffix).map(|(_, format)| *format)
}

/// The formats of one command.
pub(crate) struct Formats {
    pub(crate) offered: &'static [Format],
    /// What the help says of the default.
    pub(crate) default: &'static str,
    /// Whether the suffix of the output file chooses among them. For a new command it does; one that
    /// was released without it must keep its meaning, and gives a note.
    pub(crate) follows_suffix: bool,
}

impl Formats {
    /// Restricts the help for `--format` and `--json` to the formats that this command writes.
    pub(crate) fn describe(&self, option: clap::Arg) -> clap::Arg {
        let is_hidden = |format: Format| !self.offered.contains(&format);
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
            Some(format) if !self.offered.contains(&format) => {
                Err(Error::Unsupported(format!("this result is written as {}", self.listed())))
            }
            None if self.follows_suffix => {
                Ok(by_suffix(output).filter(|format| self.offered.contains(format)))
            }
            _ => Ok(named),
        }
    }

    /// A note for a file that was written by default in another format than its name says.
    pub(crate) fn note_on_suffix(&self, written: Format, output: Option<&Path>) -> Option<String> {
        let expected = by_suffix(output).filter(|&expected| expected != written)?;
        let start = format!("{} is written as {}", output?.display(), name(written));
        Some(if self.offered.contains(&expected) {
            format!("{start}; --format {0} writes {0}", name(expected))
        } else {
            format!("{start}, not {}; --format chooses {}", name(expected), self.listed())
        })
    }

    fn listed(&self) -> String {
        let spelled = |&format: &Format| match format {
            Format::Json | Format::Svg | Format::Png | Format::Csv | Format::Html => {
                name(format).to_uppercase()
            }
            _ => name(format).to_owned(),
        };
        let mut names: Vec<_> = self.offered.iter().map(spelled).collect();
        let last = names.pop().unwrap_or_default();
        if names.is_empty() { last } else { format!("{} or {last}", names.join(", ")) }
    }
}
