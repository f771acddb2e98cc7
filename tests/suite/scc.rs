//! Reading scc2020 as people write it, and reading our own output back.

use std::fmt::Write;

use proptest::prelude::*;
use schreyer::formats::Source;
use schreyer::{BettiEntry, Error, ErrorKind, Format, Input, Options, ReadOptions};
use schreyer_tests::cases;

const TRIANGLE: &str = "scc2020\n2\n1 3 3\n2 2.5 ; 0 1:-1 2\n1 0.5 ; 0:-1 1\n0.25 1 ; 0:-1 2\n\
                        1 1 ; 1:-1 2\n-1 0 ;\n0 0 ;\n0 -2 ;\n";
const SAMPLE: &str = include_str!("../../docs/examples/degree-rips.scc");

fn read(text: impl AsRef<[u8]>, field: u64) -> Result<Input, Error> {
    Input::read(Source::new("in", text.as_ref()), &ReadOptions::new().with_field(field))
}

fn betti(input: &Input, degree: usize) -> Vec<BettiEntry> {
    input.betti(&Options::new().with_degree(degree)).unwrap().iter().collect()
}

#[test]
fn every_spelling_gives_the_same_module() {
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{TRIANGLE}").encode_utf16().flat_map(to_bytes).collect()
    };
    let edits: [&[(&str, &str)]; 14] = [
        &[("\n", "\r\n")],
        &[("\n", "\r")],
        &[("\n", " # café; 1 2\n\n")],
        &[(" ", " \t ")],
        &[(" ; ", ";")],
        &[(" ;", "")],
        &[("scc", "\u{feff}# title\n\nscc")],
        &[("0 -2 ;\n", "-0.0 -2e0")],
        &[("0.5", ".50000000000000000000000000000000000000000000000001"), ("\n1 1", "\n+1 10E-1")],
        &[("2 2.5", "3 3 2 2.5 inf inf 2.0 2.5 0 Infinity")],
        &[("1 3 3", "1 3 3 0")],
        &[(":-1", "")],
        &[(":-1", ":-7/7"), (" 2\n1 0.5", " 2:3 2:-2.0 0:0\n1 0.5")],
        &[
            ("3\n2", "3\n--reverse 1\ninf inf -2"),
            ("\n1 0", "\n-1 0"),
            ("0.25", "-0.25"),
            ("\n1 1", "\n-1 1"),
            ("-1 0 ;", "1 0 ;"),
        ],
    ];
    let edited = edits.map(|edits| {
        edits.iter().fold(TRIANGLE.to_owned(), |text, (a, b)| text.replace(a, b)).into_bytes()
    });
    for text in edited.into_iter().chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]) {
        for field in [2, 3, 0] {
            let input =
                read(&text, field).unwrap_or_else(|e| panic!("{e} in {}", text.escape_ascii()));
            let clean = read(TRIANGLE, field).unwrap();
            assert_eq!([betti(&input, 0), betti(&input, 1)], [betti(&clean, 0), betti(&clean, 1)]);
        }
    }
    let degrees: Vec<_> =
        betti(&read(TRIANGLE, 3).unwrap(), 1).into_iter().map(|b| b.degree).collect();
    assert_eq!(degrees, [[1.0, 1.0], [2.0, 2.5]]);
}

#[test]
fn faults_are_named_with_their_line() {
    let faults = [
        ("scc2020", "scc2021", "in:1: unknown format"),
        ("\n2\n", "\n0\n", "in:2: the number of parameters"),
        ("\n2\n", "\n4000000000\n", "in:2: the number of parameters"),
        (
            "scc2020",
            "scc2020\n# schreyer version=1 field=52",
            "in:2: the coefficients must be a field",
        ),
        ("1 3 3", "1 -3 3", "in:3: expected a block size"),
        ("1 3 3", "1 3 3\n--reverse 3", "in:4: cannot reverse parameter 3"),
        ("1 3 3", "1 3 3\n--sort", "in:4: unknown flag"),
        ("1 3 3", "18446744073709551615 3 3", "in:10: the file ends after 7 of"),
        ("1 3 3", "1 3 4", "in:10: the file ends after 3 of the 4"),
        ("1 3 3", "1 3 2", "in:10: the block sizes promise 6"),
        ("2 2.5", "nan 2.5", "in:4: a grade is not a number"),
        ("2 2.5", "-inf 2.5", "in:4: a grade is minus infinity"),
        ("2 2.5", "1e999 2.5", "in:4: the grade `1e999` is too large"),
        ("2 2.5", "2 2,5", "in:4: `2,5` is not a number"),
        ("2 2.5", "2 2.5 3", "in:4: 3 numbers"),
        ("2 2.5", "", "in:4: there is no grade"),
        ("2 2.5", "\n# early\n2 0.75", "in:6: this cell enters before its face 1 on line 8"),
        ("2 2.5", "2 2.5 0 3", "in:4: this cell enters before its face 0"),
        ("0 1:-1 2", "0 1:-1 3", "in:4: cell 0 of degree 2 has the face 3"),
        ("0 1:-1 2", "0 1:-1 99999999999", "in:4: the index `99999999999` is too large"),
        ("0 1:-1 2", "0 -1 2", "in:4: `-1` is neither"),
        ("0 1:-1 2", "0 1:-1 ; 2", "in:4: there is a second `;`"),
        ("0 1:-1 2", "0 1:x 2", "in:4: `x` is not a coefficient"),
        ("0 1:-1 2", "0 1:-1/3 2", "in:4: the denominator of `-1/3` has no inverse"),
        ("0 1:-1 2", "0 1 2", "in:4: the boundary of the boundary"),
        ("0 -2 ;", "0 -2 ; 0", "in:10: cell 2 of degree 0 has the face 0"),
        ("scc2020", "scc2020\n# schreyer version=2", "in:2: the file was written by a later"),
    ];
    for (right, wrong, message) in faults {
        let error = read(TRIANGLE.replace(right, wrong), 3).unwrap_err();
        assert!(error.to_string().starts_with(message), "{error} for {wrong}");
        let is_limit = wrong.contains("4000000000");
        assert_eq!(error.kind(), if is_limit { ErrorKind::Limit } else { ErrorKind::Input });
    }
    for (text, message) in
        [("", "in:1: the input is empty"), ("scc2020\n2\n", "in:2: the file ends before")]
    {
        assert!(read(text, 2).unwrap_err().to_string().starts_with(message));
    }
}

#[test]
fn lines_are_counted_across_the_pieces_of_a_long_file() {
    const EDGES: usize = 150_000;
    for ending in ["\n", "\r\n", "\r"] {
        let mut text = format!("scc2020{ending}1{ending}{EDGES} {}{ending}", EDGES + 1);
        (0..EDGES).for_each(|i| {
            write!(text, "{}.5 ; {i} {}{ending}# note{ending}", i + 1, i + 1).unwrap()
        });
        (0..=EDGES).for_each(|i| write!(text, "{i} ;{ending}").unwrap());
        let betti = read(&text, 3).unwrap().betti(&Options::new()).unwrap();
        assert_eq!(betti.totals(), [EDGES as u64 + 1, EDGES as u64]);
        for wrong in ["x", "0.5"] {
            let error = read(text.replace("140001.5", wrong), 2).unwrap_err().to_string();
            assert!(error.starts_with("in:280004:"), "{error}");
        }
    }
}

#[test]
fn a_missing_last_block_leaves_the_higher_degrees() {
    let text = "scc2020\n1\n2 4000000000\n1 ; 7 3999999999\n2 ; 7 3999999999\n";
    let input = read(text, 5).unwrap();
    assert_eq!(betti(&input, 1).iter().map(|b| b.degree[0]).collect::<Vec<_>>(), [2.0]);
    assert!(input.betti(&Options::new()).unwrap_err().to_string().contains("grades"));
}

#[test]
fn signs_are_found_for_simplices_only() {
    let square = "scc2020\n1\n1 4 4\n1 ; 0 1 2 3\n0 ; 0 1\n0 ; 1 2\n0 ; 2 3\n0 ; 0 3\n0\n0\n0\n0\n";
    assert_eq!(read(square, 2).unwrap().notes().count(), 0);
    assert!(
        read(square, 3).unwrap_err().to_string().starts_with("in:4: the file has no coefficients")
    );
    assert!(read(SAMPLE, 3).unwrap().notes().any(|note| note.contains("oriented")));

    // As written, the boundaries of the three edges of a triangle are independent over F3.
    let hollow = "scc2020\n1\n3 3\n0 ; 0 1\n0 ; 1 2\n0 ; 0 2\n0\n0\n0\n";
    let as_written = ReadOptions::new().with_field(3).with_as_written(true);
    assert_eq!(
        betti(&Input::read(Source::new("in", hollow.as_bytes()), &as_written).unwrap(), 1),
        []
    );
    assert_eq!(betti(&read(hollow, 3).unwrap(), 1).len(), 1);
}

#[test]
fn results_read_back_with_no_options() {
    for (field, degree) in [(2, 0), (2, 1), (3, 1), (0, 0), (0, 1), ((1 << 63) - 25, 1), (2, 7)] {
        let input = read(SAMPLE, field).unwrap();
        let options = Options::new().with_degree(degree).with_cycles(true);
        for result in [input.present(&options).unwrap(), input.resolve(&options).unwrap()] {
            for format in [Format::Scc, Format::Json] {
                let mut text = Vec::new();
                result.write(format, &mut text).unwrap();
                let back = Input::read(Source::new("out", &text[..]), &ReadOptions::new()).unwrap();
                assert_eq!((back.format(), back.notes().count()), (format, 0));
                let table = back.betti(&Options::new().with_verify(true)).unwrap();
                assert_eq!(table.iter().collect::<Vec<_>>(), betti(&input, degree));
            }
        }
    }
}

proptest! {
    #![proptest_config(cases(750))]

    #[test]
    fn a_damaged_file_is_refused_or_resolved_rightly(
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..3usize, "[0-9 ;:#.e/\r\n-]{0,2}"), 1..4),
        field in prop::sample::select(&[2, 3, 0][..]),
    ) {
        let mut text = TRIANGLE.to_owned();
        for (place, length, new) in edits {
            let start = place.index(text.len());
            text.replace_range(start..text.len().min(start + length), &new);
        }
        let result = read(&text, field).and_then(|input| input.resolve(&Options::new().with_verify(true)));
        prop_assert!(result.map_or_else(|error| error.kind() == ErrorKind::Input, |_| true), "{text}");
    }
}
