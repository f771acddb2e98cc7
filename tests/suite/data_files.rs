//! Raw data as people really save it.

mod equal_lengths;
mod saved;

use std::io::Write;

use schreyer::filtrations::Cells;
use schreyer::formats::Source;
use schreyer::formats::data::Subject;
use schreyer::{BettiEntry, Error, ErrorKind, Input, Options, ReadOptions};

/// Reads with flags as they are typed on the command line.
pub(crate) fn read(bytes: impl AsRef<[u8]>, flags: &str) -> Result<Input, Error> {
    let mut options = ReadOptions::new();
    for (flag, value) in flags
        .split("--")
        .skip(1)
        .map(|flag| flag.trim().split_once(' ').unwrap_or((flag.trim(), "")))
    {
        match flag {
            "field" => options = options.with_field(value.parse().unwrap()),
            _ => options.data.set(flag, value)?,
        }
    }
    Input::read(Source::new("in", bytes.as_ref()), &options)
}

pub(crate) fn npy(dtype: &str, is_fortran: bool, shape: &[usize], data: Vec<u8>) -> Vec<u8> {
    let sides: String = shape.iter().map(|side| format!("{side}, ")).collect();
    let header = format!(
        "{{'descr': '{dtype}', 'fortran_order': {}, 'shape': ({sides}), }}",
        if is_fortran { "True" } else { "False" }
    );
    [&b"\x93NUMPY\x01\x00\x76\x00"[..], format!("{header:117}\n").as_bytes(), &data].concat()
}

fn betti(bytes: impl AsRef<[u8]>, flags: &str) -> Vec<BettiEntry> {
    let input = read(&bytes, flags)
        .unwrap_or_else(|error| panic!("{error}\n{}", String::from_utf8_lossy(bytes.as_ref())));
    input.betti(&Options::new()).unwrap().iter().collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

const POINTS: &str = ".5,0,2.5\n3.5,4,1\n.5,4,0.000096\n";

#[test]
fn every_spelling_of_a_table_gives_the_same_module() {
    let expected = betti(POINTS, "--function 3");
    assert_eq!(expected.len(), 5);
    for text in [
        format!("x,y,f\n{POINTS}"),
        format!("Survey = 2026 [draft]\n\nx [m],y [m],f,\n{}", POINTS.replace('\n', ",\n,,,\n")),
        format!("x;y;f\n{}", POINTS.replace(',', ";").replace('.', ",")),
        format!("x\ty\tf\n{}", POINTS.replace(',', "\t").replace('.', ",")),
        format!(
            "\"x, east\",\"y\",\"f\"\n\"{}\"",
            POINTS.trim().replace(',', "\",\"").replace('\n', "\"\n\"")
        ),
        POINTS.replace(',', "  ").replace("0.000096", "9.6e-05").replace(" 0 ", " 0.00e+00 "),
        POINTS.replace(',', " , "),
        ",x,y,f\na,.5,0,2.5\nb,3.5,4,1\nc,.5,4,0.000096\n".into(),
        ",0,1,2\n0,.5,0,2.5\n1,3.5,4,1\n2,.5,4,0.000096\n".into(),
        format!("{POINTS}3.5,4,1\n"),
    ] {
        assert_eq!(betti(&text, "--function 3"), expected, "{text}");
    }
    assert_eq!(betti([b"x,y,h\xf6he\n", POINTS.as_bytes()].concat(), "--function höhe"), expected);
    assert_eq!(
        betti(
            "kind,x,y,f\noak,.5,0,2.5\nelm,3.5,4,1\nash,.5,4,0.000096",
            "--columns x,y --function f"
        ),
        expected
    );
    let by_columns = [0.5f64, 3.5, 0.5, 0.0, 4.0, 4.0, 2.5, 1.0, 0.000096];
    assert_eq!(
        betti(
            gzip(&npy(
                ">f8",
                true,
                &[3, 3],
                by_columns.iter().flat_map(|v| v.to_be_bytes()).collect()
            )),
            "--function 3"
        ),
        expected
    );

    for text in [
        "--datatype points_fn\n--xlabel f\n--betti\n2.5 1 0.000096\n.5 0\n3.5 4\n.5 4",
        "points\n2\n100\nf\n.5 0 2.5\n3.5 4 1\n.5 4 0.000096",
        "--datatype metric_fn\n2.5,1,0.000096\n5,4\n3",
        "--datatype metric_fn\n2.5 1 0.000096\n0 5 4\n5 0 3\n4 3 0",
        "--datatype metric_fn\n2.5 1 0.000096\n5\n4 3",
        "metric\n[-] f\n-2.5 -1 -0.000096\ndistance\n100\n5 4 3",
    ] {
        assert_eq!(betti(text, ""), expected, "{text}");
    }
    assert_eq!(betti("5,4\n3", "--datatype metric"), betti(POINTS, "--columns 1,2"));
    assert_eq!(
        betti("metric\nno function\n3\ndistance\n4.5\n5 4\n3", ""),
        betti(POINTS, "--columns 1,2 --maxdist 4.5")
    );
    assert_eq!(
        betti("--maxdist 1\n.5 0\n3.5 4\n.5 4", "--maxdist 4.5"),
        betti("points\n2\n4.5\nno function\n.5 0\n3.5 4\n.5 4", "")
    );
}

#[test]
fn every_text_format_survives_encodings_line_ends_and_gzip() {
    for text in [
        POINTS,
        "--datatype metric\n5 4\n3\n",
        "bifiltration\nx\ny\n0 1 ; 1 2 2 1\n0 ; 0 0\n1 ; .5 0.00e+00\n",
        "--datatype lower-star\n0 ; 1 0\n1 ; 0 1\n0 1\n",
        "firep\nx\ny\n1 2 0\n1 1 1 ; 0 1\n0 0 1 ;\n1 0 0 ;\n",
        include_str!("../../docs/examples/two-loops.scc"),
        include_str!("../../docs/examples/three-lines.diagram"),
        include_str!("../../docs/examples/twisted-cubic.m2"),
        "flange\n1\n1 1\n0 ; 0\n3\n",
        "x,y\n7\nx^2,\nx*y\n",
        "ring r = 7, (x,y), dp;\nideal i = x2, xy;\n",
    ] {
        let expected = betti(text, "");
        let marked = format!("\u{feff}{}", text.replace('\n', "\r\n\r\n"));
        assert!(!expected.is_empty());
        let utf16: Vec<_> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [
            gzip(&utf16),
            utf16,
            marked.into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            gzip(text.as_bytes()),
        ] {
            assert_eq!(betti(bytes, ""), expected, "{text}");
        }
    }
}

#[test]
fn a_png_is_its_array_without_transparency() {
    let mut file = Vec::new();
    let pixels =
        [[9, 1, 5, 0], [2, 8, 5, 7], [1, 1, 9, 255], [7, 7, 0, 3], [0, 9, 9, 9], [3, 2, 1, 0]];
    let mut encoder = png::Encoder::new(&mut file, 3, 2);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header().unwrap().write_image_data(pixels.as_flattened()).unwrap();
    let array = npy("|u1", false, &[2, 3, 4], pixels.concat());
    assert_eq!(betti(&file, ""), betti(&array, "--columns 1,2,3"));
    assert_eq!(
        betti(&file, "--columns 3 --xreverse --xbins 2"),
        betti(
            npy("|i1", false, &[2, 3], [-4i8, -4, -4, 0, -4, 0].map(|v| v as u8).into()),
            "--datatype image"
        )
        .into_iter()
        .map(|mut entry| {
            entry.degree[0] *= 1.125;
            entry
        })
        .collect::<Vec<_>>()
    );
    assert!(read(&file[..file.len() / 2], "").is_err());
}

#[test]
fn faults_and_ambiguities_are_named_with_their_line() {
    for (text, flags, start, cause) in [
        ("0,1,2\n1,0,3\n2,3,0\n", "", "in:1: ", "--datatype metric"),
        ("x,y\n1,2\n3\n4,5\n", "", "in:3: ", "ragged"),
        ("1,2,3\n4,,6\n", "", "in:2: ", "empty cell"),
        ("NaN,NaN\n1,2\n", "", "in:1: ", "finite"),
        ("x,y\n#DIV/0!,2\n1,2\n", "", "in:2: ", "#DIV/0!"),
        ("\"1,234\",5\n6,7\n", "", "in:1: ", "decimal commas"),
        ("x,y\nNA,NA\n1,2\n", "", "in:2: ", "NA"),
        ("1,2\n\n3,abc\n", "", "in:3: ", "--columns"),
        ("1,5 2,5\n3,5 4,5\n", "", "in:1: ", "not a number"),
        ("x,y\n1,2\n", "--function z", "in: ", "named x, y"),
        ("1 2 3\n4\n5\n", "--datatype metric", "in:2: ", "1 values and not 2"),
        ("0 1\n2 0\n", "--datatype metric", "in:2: ", "symmetric"),
        ("1 nan\n3\n", "--datatype metric", "in:1: ", "finite"),
        ("1 -2\n3\n", "--datatype metric", "in:1: ", "negative"),
        ("--datatype points_fn\n1 2 3\n0 0\n1 1\n", "", "in:2: ", "3 function values for 2 points"),
        ("--datatype points\n--maxdust 3\n0 0\n", "", "in:2: ", "maxdust"),
        ("--datatype bifiltration\n0 ; 0 nan\n", "", "in:2: ", "finite"),
        ("--datatype bifiltration\n0 ; 0 0\n0 ; 1 1\n", "", "in:3: ", "twice"),
        ("--datatype bifiltration\n0 ; 0 0 1\n", "", "in:2: ", "each parameter"),
        ("--datatype lower-star\n0 ; 0\n0 1\n", "", "in:3: ", "vertex 1"),
        ("--datatype firep\n1 1 0\n\n0 0 ; 0\n1 1 ;\n", "", "in:4: ", "before"),
        ("points\n2\n", "", "in:1: ", "header"),
        ("points\n2\n9\nf\n\x0c\n", "", "in:5: ", "no row of numbers"),
        ("1,2\n3,4\n", "--reverse 2", "in: ", "scale"),
        ("scc2020\n1\n0 1\n0\n", "--maxdist 1", "in: ", "raw data"),
    ] {
        let error = read(text, flags).unwrap_err();
        assert!(
            error.to_string().starts_with(start) && error.to_string().contains(cause),
            "{text}: {error}"
        );
        assert_eq!(error.kind(), ErrorKind::Input);
    }
    let message = |bytes: Vec<u8>| read(bytes, "").unwrap_err().to_string();
    assert!(
        message(npy("<f4", false, &[2, 1], [0.0f32, f32::NAN].map(f32::to_le_bytes).concat()))
            .contains("row 2")
    );
    assert!(message(npy("<f8", false, &[1 << 40, 1 << 40], Vec::new())).contains("ends"));
    assert!(
        message(npy(&format!("u1', 'x': {}'", "[".repeat(40)), false, &[1], vec![0]))
            .contains("must hold")
    );
    assert!(message(npy("|u1", false, &[2, 2], vec![0, 1, 1, 0])).contains("--datatype"));
}

#[test]
fn a_firep_is_its_middle_homology_in_any_degree() {
    let firep = "--datatype firep\n-H 0\n--betti\n1 2 0\n2 2 ; 0 1\n1 0 ;\n0 1 ;\n";
    let input = read(firep, "").unwrap();
    assert!(input.notes().any(|note| note.contains("--betti")));
    for degree in 0..3 {
        let table = input.betti(&Options::new().with_degree(degree)).unwrap();
        let found: Vec<_> = table.iter().map(|entry| (entry.index, entry.degree)).collect();
        assert_eq!(found, [(0, vec![0.0, 1.0]), (0, vec![1.0, 0.0]), (1, vec![2.0, 2.0])]);
    }
}

#[test]
fn a_cell_keeps_the_coefficients_of_its_boundary() {
    // The projective plane: a disc whose boundary goes twice round a loop.
    let mut cells = Cells::new(1).unwrap();
    cells.push(0, &[0.0], &[]).unwrap();
    cells.push(1, &[0.0], &[]).unwrap();
    cells.push(2, &[1.0], &[(0, 2)]).unwrap();
    let plane = cells.finish();
    for (field, entries) in [(2, 1), (3, 2)] {
        let data = Subject::Complex(plane.clone()).into();
        let input = Input::of_data("plane", data, &ReadOptions::new().with_field(field)).unwrap();
        assert_eq!(input.betti(&Options::new().with_degree(1)).unwrap().iter().count(), entries);
    }
}
