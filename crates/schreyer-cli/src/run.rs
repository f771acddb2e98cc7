//! The command that runs a script for its answers.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use schreyer::formats::Source;
use schreyer::script::{self, Answer, Language};
use schreyer::{Control, Error, Options};

use crate::messages::say;
use crate::output::Output;
use crate::progress::Display;

/// Run a Macaulay2 or Singular script, and print the answer to each of its questions
#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  schreyer run ideal.m2\n  schreyer run ideal.m2 --json\n  schreyer run --functions singular"
)]
pub(crate) struct Run {
    /// The script; `-` reads standard input
    #[arg(required_unless_present = "functions")]
    file: Option<PathBuf>,

    /// The language of the script [default: by the extension .m2 or .sing, or else by the statements]
    #[arg(long, value_name = "NAME")]
    language: Option<LanguageName>,

    /// Write the answers as JSON, once the whole script has run
    #[arg(long)]
    json: bool,

    /// Write the answers to this file; an existing file is replaced only if the run succeeds
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Disable probabilistic shortcuts, so that the answers are certain (slower)
    #[arg(long)]
    certain: bool,

    /// List the functions that a script in this language may call, and run nothing
    #[arg(long, value_name = "LANGUAGE", conflicts_with_all = ["file", "language", "json", "certain"])]
    functions: Option<LanguageName>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum LanguageName {
    #[value(alias = "m2")]
    Macaulay2,
    Singular,
}

impl From<LanguageName> for Language {
    fn from(name: LanguageName) -> Self {
        match name {
            LanguageName::Macaulay2 => Self::Macaulay2,
            LanguageName::Singular => Self::Singular,
        }
    }
}

impl Run {
    pub(crate) fn run(&self, control: &Control, display: &Display) -> Result<(), Error> {
        let output = Output::new(self.output.as_deref())?;
        let Some(file) = &self.file else {
            let topics =
                self.functions.into_iter().flat_map(|name| Language::from(name).functions());
            let lines: Vec<_> =
                topics.map(|(topic, names)| format!("{topic}: {}\n", names.join(" "))).collect();
            return output.write(|out| Ok(out.write_all(lines.concat().as_bytes())?));
        };
        let mut notes = Vec::new();
        output.write(|out| {
            notes = self.answer(file, control, display, out)?;
            Ok(())
        })?;
        notes.iter().for_each(|note| say("note", note));
        Ok(())
    }

    /// Text is written as soon as it is known, so that a stopped run keeps its answers. Gives the notes.
    fn answer(
        &self,
        file: &Path,
        control: &Control,
        display: &Display,
        out: &mut dyn Write,
    ) -> Result<Vec<String>, Error> {
        let source = if file == Path::new("-") {
            Source::new("<stdin>", io::stdin())
        } else {
            Source::open(file)?
        };
        let mut options = Options::new().with_control(control);
        options.certain = self.certain;
        let (mut answers, mut written) = (Vec::new(), Ok(()));
        let mut print = |answer: Answer| {
            if self.json {
                answers.push(answer);
            } else {
                display.clear();
                written = out.write_all(answer.output.as_bytes()).and_then(|()| out.flush());
            }
            if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let notes = script::run(
            source,
            self.language.map(Language::from),
            &schreyer::engine(&options),
            &mut print,
        );
        display.clear();
        written?;
        let notes = notes?;
        if self.json {
            let mut out = io::BufWriter::new(out);
            Answer::write_json(&answers, &mut out)?;
            out.flush()?;
        }
        Ok(notes)
    }
}
