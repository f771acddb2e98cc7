//! Running a script for its answers.

use std::ops::ControlFlow;

use schreyer_homological::Engine;
use schreyer_source::{ReadError, Source};

use crate::runtime::Session;
use crate::text::Script;
use crate::{Answer, Language, macaulay2, singular};

/// Runs a Macaulay2 or Singular script on `engine`, and gives its notes.
///
/// `print` takes each answer as soon as it is known, and may stop the script, which is then an error. With no
/// `language`, a name that ends in `.m2` or `.sing` decides, and otherwise the script is Singular's if it has
/// a statement that only Singular has, such as `ring r = …`.
pub fn run(
    source: Source<'_>,
    language: Option<Language>,
    engine: &Engine,
    print: &mut dyn FnMut(Answer) -> ControlFlow<()>,
) -> Result<Vec<String>, ReadError> {
    let script = Script::read(source)?;
    let mut print = |answer| print(answer);
    let session = Session::answering(&script, engine, &mut print);
    match language.unwrap_or_else(|| language_of(&script)) {
        Language::Macaulay2 => macaulay2::answer(session),
        Language::Singular => singular::answer(session),
    }
}

fn language_of(script: &Script) -> Language {
    match script.name().rsplit_once('.') {
        Some((_, "m2")) => Language::Macaulay2,
        Some((_, "sing")) => Language::Singular,
        _ if singular::has_a_declaration(script) => Language::Singular,
        _ => Language::Macaulay2,
    }
}
