//! What the reader of raw data makes of a file, and what it says of it.

mod graphs;
mod rivet;
mod tables;

use schreyer_control::Control;
use schreyer_data::{self as data, Data, Flags, Subject};
use schreyer_source::{InputFormat, ReadError, Source};

/// `flags` are such as `datatype=metric xreverse`.
fn read(bytes: impl AsRef<[u8]>, flags: &str) -> Result<Data, ReadError> {
    let mut given = Flags::new();
    for flag in flags.split_whitespace() {
        let (name, value) = flag.split_once('=').unwrap_or((flag, ""));
        given.set(name, value)?;
    }
    let mut source = Source::new("in", bytes.as_ref());
    if !given.has_datatype() {
        assert_eq!(source.format()?, InputFormat::Data);
    }
    data::read(source, &given, &Control::new())
}

/// The first grade of each cell of a dimension in a Rips complex.
fn grades(data: &Data, dimension: usize) -> Vec<Vec<f64>> {
    let Subject::Rips(rips) = &data.subject else { panic!("{data:?} is no Rips complex") };
    let filtration = rips.explicit(dimension, &Control::new()).unwrap();
    filtration.cells(dimension).map(|(grades, _)| grades[..rips.parameters()].to_vec()).collect()
}

/// The sorted distances, read with a function that leaves them on the last axis.
fn lengths(bytes: impl AsRef<[u8]>, flags: &str) -> Vec<f64> {
    let data = read(bytes, &format!("{flags} function=knn[1]")).unwrap();
    let mut lengths: Vec<f64> = grades(&data, 1).iter().map(|grade| grade[1]).collect();
    lengths.sort_by(f64::total_cmp);
    lengths
}

/// Each note must have the phrase at its place, and there must be no other note.
#[track_caller]
fn assert_notes(text: &str, flags: &str, phrases: &[&str]) {
    let notes = read(text, flags).unwrap_or_else(|error| panic!("{error}\n{text}")).notes;
    let agree = notes.iter().zip(phrases).all(|(note, phrase)| note.contains(phrase));
    assert!(agree && notes.len() == phrases.len(), "{text}\n{notes:#?}");
}
