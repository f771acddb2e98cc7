//! The seeds of the fuzz targets, damaged at random, are refused or give a result that verifies.

use std::fs;
use std::path::Path;

use proptest::prelude::*;
use proptest::sample::Index;
use schreyer::{ErrorKind, Options};
use schreyer_tests::cases;

use crate::data_files::read;

fn seeds() -> Vec<Vec<u8>> {
    let entries = |folder: &Path| {
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect::<Vec<_>>()
    };
    let mut files: Vec<_> =
        entries(Path::new("../fuzz/seeds")).iter().flat_map(|folder| entries(folder)).collect();
    files.sort();
    files.iter().map(|file| fs::read(file).unwrap()).collect()
}

const WORDS: [&[u8]; 20] = [
    b"", b"0", b"1", b"2", b"-", b" ", b"\n", b";", b",", b":", b"(", b")", b"}", b"\"", b"#",
    b".", b"inf", b"x", b"\x0c", b"\xff",
];

proptest! {
    #![proptest_config(cases(3000))]

    #[test]
    fn a_damaged_file_of_any_format_is_refused_or_presented_rightly(
        mut bytes in prop::sample::select(seeds()),
        edits in prop::collection::vec((any::<Index>(), 0..3usize, prop::sample::select(&WORDS[..])), 1..4),
    ) {
        for (place, length, word) in edits {
            let start = place.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + length), word.iter().copied());
        }
        if let Err(error) = read(&bytes, "").and_then(|input| input.present(&Options::new().with_verify(true))) {
            let text = String::from_utf8_lossy(&bytes);
            prop_assert!(matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit), "{error}\n{text}");
            prop_assert!(error.to_string().starts_with("in:"), "{error}\n{text}");
        }
    }
}
