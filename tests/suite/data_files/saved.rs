//! Files as other programs save them, and data at the edges of what floats can hold.

use std::fs;

use schreyer::formats::Source;
use schreyer::formats::data;
use schreyer::formats::invariants::read_grade_pairs;
use schreyer::{Format, Input, Options, Selection};

use super::{betti, npy, read};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/cases/files");
const SQUARE: &str = "0 0 0\n2 0 0\n2 2 0\n0 2 0\n";
const LOOPS: &str = "--complex delaunay --homology 1";

fn saved(name: &str) -> Vec<u8> {
    fs::read(format!("{FOLDER}/{name}")).unwrap()
}

fn notes(input: &Input) -> String {
    input.notes().collect::<Vec<_>>().join("\n")
}

fn doubles(shape: &[usize], values: &[f64]) -> Vec<u8> {
    npy("<f8", false, shape, values.iter().flat_map(|value| value.to_le_bytes()).collect())
}

#[test]
fn ordinary_floats_get_no_warning_on_equal_lengths() {
    assert_eq!(notes(&read(saved("height.npy"), LOOPS).unwrap()), "");
    let off = read(saved("degrees-of-arc.npy"), "--complex delaunay --equal-lengths off");
    assert_eq!(notes(&off.unwrap()), "");
}

#[test]
fn the_core_bifiltration_is_the_same_at_every_scale() {
    let table = |exponent: i32| {
        let unit = 2f64.powi(exponent);
        let points: Vec<f64> = (0..80).map(|i| f64::from(i * i).sin() * unit).collect();
        let mut entries = betti(doubles(&[40, 2], &points), "--complex core --homology 1");
        entries.iter_mut().for_each(|entry| entry.degree[1] /= unit);
        entries
            .iter()
            .map(|entry| format!("{} {:.9?}", entry.index, entry.degree))
            .collect::<Vec<_>>()
    };
    assert!(table(0).len() > 10);
    for exponent in [-900, -560, 400] {
        assert_eq!(table(exponent), table(0), "2^{exponent}");
    }
}

#[test]
fn nearly_cocircular_points_verify_without_the_rule() {
    let points = "0.3278966952457796 -0.9447135847688951\n-0.7563236602842567 0.6541976160872373\n\
                  -0.9820943113330165 0.18838992448463865\n0.944713584768895 0.3278966952457797\n\
                  0.6541976160872371 0.7563236602842567\n-0.9447135847688952 -0.32789669524577925\n\
                  0.9820943113330166 -0.18838992448463826\n-0.9820943113330167 0.18838992448463865\n";
    let input = read(points, &format!("{LOOPS} --equal-lengths off")).unwrap();
    input.betti(&Options::new().with_verify(true)).unwrap();
}

#[test]
fn an_infinite_pixel_acts_as_one_that_enters_last() {
    const LAST: f64 = 1000.0;
    let pixel =
        |i: i32, absent: f64| if i * i % 7 == 1 { absent } else { f64::from(i * i * 5 % 11) };
    let image = |absent: f64| {
        // The first channel of a pixel is enough to keep it out.
        let both = |i: i32| {
            [pixel(i, absent), if pixel(i, LAST) == LAST { LAST } else { f64::from(i % 4) }]
        };
        doubles(&[5, 6, 2], &(0..30).flat_map(both).collect::<Vec<_>>())
    };
    for complex in ["freudenthal", "cubical", "cubical-top"] {
        for degree in 0..2 {
            let flags = format!("--complex {complex} --homology {degree}");
            let mut expected = betti(image(LAST), &flags);
            expected.retain(|entry| entry.degree[0] < LAST);
            assert_eq!(betti(image(f64::INFINITY), &flags), expected, "{flags}");
            assert_eq!(betti(doubles(&[2, 2, 1], &[f64::INFINITY; 4]), &flags), []);
        }
    }
    let row = doubles(&[1, 4, 1], &[1.0, f64::INFINITY, 2.0, 4.0]);
    let births: Vec<f64> = betti(row, "--reverse 1 --bins 2").iter().map(|e| e.degree[0]).collect();
    assert_eq!(births, [-2.5, -1.0]);
    assert!(read(doubles(&[1, 1, 1], &[f64::NEG_INFINITY]), "").is_err());
}

#[test]
fn the_preambles_of_scanners_and_chemists_are_read() {
    let expected = betti(SQUARE, LOOPS);
    let atoms = SQUARE.lines().map(|line| format!("C 6 {line} T\n")).collect::<String>();
    let extended =
        "Lattice=\"9 0 0 0 9 0 0 0 9\" properties=\"species:S:1:Z:I:1:pos:R:3:fixed:L:1\"";
    for file in [format!("//X Y Z\n4\n{SQUARE}"), format!("4\n{extended}\n{atoms}")] {
        assert_eq!(betti(&file, LOOPS), expected);
        assert_ne!(notes(&read(file, LOOPS).unwrap()), "");
    }
    assert!(read(format!("5\n{SQUARE}"), LOOPS).is_err());
    let no_position = format!("4\nProperties=species:S:1:mass:R:5\n{atoms}");
    assert!(read(no_position, LOOPS).unwrap_err().to_string().contains("in:2"));
}

#[test]
fn other_formats_are_refused_by_name() {
    let remarks = "REMARK   2 RESOLUTION. 1.74 ANGSTROMS.\n".repeat(100);
    for (name, file) in [
        ("OBJ", "mtllib a.mtl\no Cube\nv 0 0 0\nv 1 0 0\n".to_owned()),
        ("OBJ", "v 0 0 1\n".repeat(100) + "f 1 2 3\n"),
        ("PDB", format!("HEADER    PLANT PROTEIN\n{remarks}")),
        ("STL", "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\n".to_owned()),
        ("CIF", "data_a\n_cell_length_a 4.9\n".to_owned()),
    ] {
        assert!(read(file, "").unwrap_err().to_string().contains(name), "{name}");
    }
}

#[test]
fn delaunay_on_a_wide_table_names_the_columns_to_keep() {
    let rows = "0,0,1,2,3,4,5\n1,2,3,4,5,6,8\n";
    let refusal = read(format!("x,y,a,b,c,d,e\n{rows}"), LOOPS).unwrap_err().to_string();
    assert!(refusal.contains("--columns x,y"), "{refusal}");
    assert!(notes(&read("x,y,age\n0,0,5\n1,2,7\n", LOOPS).unwrap()).contains("--columns x,y"));
}

#[test]
fn a_saved_resolution_names_the_degree_of_its_module() {
    let file = String::from_utf8(saved("multipers-minpres.scc")).unwrap();
    let lines = file.lines().filter(|line| !line.starts_with('#'));
    let bare = lines.map(|line| format!("{line}\n")).collect::<String>();
    for (file, default_degree) in [(&file, 0), (&bare, 1)] {
        let input = read(file, "").unwrap();
        assert_eq!(input.default_degree(), Some(default_degree));
        assert_eq!(input.note_on_degree(0), None);
        for degree in 1..4 {
            assert!(input.note_on_degree(degree).unwrap().ends_with("in degree 0"));
        }
    }
    // With a second syzygy missing, the middle homology is the module that is meant.
    let comment = "scc2020\n# This file was generated by multipers\n2\n";
    let inexact = "1 3 1\n2 1 ; 0 1\n2 0 ; 0\n1 1 ; 0\n0 2 ; 0\n0 0 ;\n";
    let input = read(format!("{comment}{inexact}"), "").unwrap();
    assert_eq!((input.default_degree(), input.note_on_degree(1)), (Some(1), None));
}

#[test]
fn summands_in_json_read_back_as_their_sum() {
    let input = read(saved("timestamp.csv"), "--columns x,y --homology 1 --field 3").unwrap();
    let written = |selection: &Selection| {
        let mut json = Vec::new();
        input
            .decompose(&Options::new(), selection)
            .unwrap()
            .write(Format::Json, &mut json)
            .unwrap();
        json
    };
    let whole: Vec<_> = input.betti(&Options::new()).unwrap().iter().collect();
    assert_eq!(betti(written(&Selection::all()), ""), whole);
    let mut largest = Selection::all();
    largest.top = Some(1);
    assert!(notes(&read(written(&largest), "").unwrap()).contains("lists 1 of"));
}

#[test]
fn a_file_of_grades_takes_what_a_table_takes() {
    let pairs = |text: &str| read_grade_pairs(Source::new("in", text.as_bytes()), 2);
    let expected = [[vec![-1.0, 0.5], vec![1.0, 1.0]], [vec![0.0, 0.0], vec![2.0, f64::INFINITY]]];
    for text in [
        "-1,0.5:1,1\n\n# a comment: here\n0,0:2,inf # the last\n",
        "from:to\r\n\"-1,0.5:1,1\",,\r\n,,\r\n\"0,0:2,inf\",,\r\n",
        "a;b;c;d\n−1;0,5;1;1\n0;0;2;inf\n",
        "-1;0.5:1;1\n0;0:2;inf\n",
        ",a,b,c,d\n0,-1,0.5,1,1\n1,0,0,2,inf\n",
        "-1 0.5 : 1 1\n0 0 : 2 inf\n",
    ] {
        assert_eq!(pairs(text).unwrap(), expected, "{text}");
    }
    for (text, cause) in [
        ("0,0:1,1\n#N/A,0:1,2\n", "in:2: expected a number, found `#N/A`"),
        ("0,0:1,1\n0:0,1,1\n", "in:2: a grade needs 2 numbers"),
        ("0,0,1\n", "in:1: expected FROM:TO"),
    ] {
        assert!(pairs(text).unwrap_err().to_string().contains(cause), "{text}");
    }
    let mut said = Vec::new();
    let titled = Source::new("in", "Run 7\n0,0:1,1\n".as_bytes());
    data::read_grade_pairs(titled, 2, &mut said).unwrap();
    assert!(said[0].contains("title"));
}
