//! Tables as spreadsheets, R and pandas save them. Most hold a triangle with sides 3, 4 and 5.

use proptest::prelude::*;

use crate::{assert_notes, grades, lengths, read};

const SIDES: [f64; 3] = [3.0, 4.0, 5.0];
const NAMES: &str = "names of the rows";

#[test]
fn what_is_no_coordinate_is_left_out_with_a_note() {
    let cases: [(&str, &[&str]); 20] = [
        ("x,y\n0.5,0\n3.5,4\n0.5,4\n", &[]),
        ("Survey\nx,y,\n0.5,0,\n3.5,4,\n0.5,4,\n", &[]),
        ("sep=;\nx;y\n0,5;0\n3,5;4\n0,5;4\n", &[]),
        ("\"x\" \"y\"\n\"1\" 0.5 0\n\"2\" 3.5 4\n\"3\" 0.5 4\n", &[NAMES]),
        ("\"x\" \"y\"\n\"Fiat 128\" 0 0\n\"240D\" 3 4\n\"9\" 0 4\n", &[NAMES]),
        ("x y\n1 0 0\n2 3 4\n3 0 4\n", &[NAMES]),
        ("x y\n12 0.5 0\n7 3.5 4\n30 0.5 4\n", &[NAMES]),
        ("x\ty\n12\t0\t0\n7\t3\t4\n30\t0\t4\n", &[NAMES]),
        ("\"1\" 0.5 0\n\"2\" 3.5 4\n\"3\" 0.5 4\n", &[NAMES]),
        ("\"\";\"x\";\"y\"\n\"1\";0,5;0\n\"2\";3,5;4\n\"3\";0,5;4\n", &[NAMES]),
        ("Unnamed: 0,x,y\n0,0,0\n1,3,4\n2,0,4\n", &[NAMES]),
        (",0,1\n0,0,0\n1,3,4\n2,0,4\n", &["line 1 numbers the columns", NAMES]),
        (
            "x,y,kind,z\n0,0,oak,\n3,4,2nd elm,\n0,4,ash,\n",
            &["text: column kind", "empty: column z"],
        ),
        ("0,0,oak\n3,4,elm\n0,4,ash\n", &["text: column 3"]),
        ("day,x,y\n2020-01-01,0,0\n2020-01-02,3,4\n2020-01-03,0,4\n", &["text: column day"]),
        ("x,y,z\n0,0,\"a \"\"b\"\"\n1,2,c\"\n3,4,d;e\n0,4,f\n", &["text: column z"]),
        ("x,y\nm,km\n0,0\n3,4\n0,4\n", &["line 2 is a row of units"]),
        ("x,y\n[m],1\n0,0\n3,4\n0,4\n", &["line 2 is a row of units"]),
        ("% run 7 of 2020\n0 0\n3 4\n0 4\n", &["line 1 is taken for a title"]),
        ("x,y\n#1,9\n0,0\n3,4\n#7,7\n0,4\n", &["2 rows with # in front, from line 2"]),
    ];
    for (text, notes) in cases {
        assert_notes(text, "", notes);
        assert_eq!(lengths(text, ""), SIDES, "{text}");
    }
}

#[test]
fn a_doubtful_line_or_column_of_numbers_is_kept_with_a_note() {
    for (text, read_as, note) in [
        ("0,1\n0.5,0.0\n3.5,4.0\n", "3 points in 2", "if it is a header"),
        ("1,2\n0.5 0\n3.5 4\n", "3 points in 2", "--datatype points_fn"),
        ("id,x\n1,0.5\n2,3.5\n", "2 points in 2", "column id counts the rows"),
        ("land,2019,2020\na,0,0\nb,3,4\n", "3 points in 2", "if it is a header"),
        ("name,x\na,1\nb,3\nTotal,4\n", "3 points in 1", "line 4, `Total`"),
        ("my data\n5 0 0\n5 3 4\n", "2 points in 3", "taken for a title"),
    ] {
        let data = read(text, "").unwrap();
        assert!(data.summary.unwrap().contains(read_as), "{text}");
        assert!(data.notes.iter().any(|own| own.contains(note)), "{text}\n{:?}", data.notes);
    }
}

#[test]
fn distances_are_read_in_every_layout() {
    let cases: [(&str, &str, &[&str]); 13] = [
        ("0 5 4\n5 0 3\n4 3 0", "a full matrix", &[]),
        ("5 4\n3", "an upper triangle", &[]),
        ("5\n4 3", "a lower triangle", &[]),
        ("0 5 4\n0 3\n0", "an upper triangle with its diagonal", &[]),
        ("0,,\n5,0,\n4,3,0", "a lower triangle with its diagonal", &[]),
        ("0,5,4\n,0,3\n,,0", "an upper triangle with its diagonal", &[]),
        (",5,4\n,,3\n,,", "an upper triangle", &[]),
        ("5 4 3", "a list of pairs", &[]),
        ("3e-8 5 4\n5 0 3\n4 3 -3e-8", "a full matrix", &["the diagonal has up to 3e-8"]),
        ("0 5 4\n5.0000001 0 3\n4 3 0", "a full matrix", &["differ by up to 1e-7"]),
        ("name,a,b,c\na,0,5,4\nb,5,0,3\nc,4,3,0", "a full matrix", &[NAMES]),
        ("0,1,2\n0,5,4\n5,0,3\n4,3,0", "a full matrix", &["line 1 numbers"]),
        ("1 2 3\n1 0 5 4\n2 5 0 3\n3 4 3 0", "a full matrix", &["line 1 numbers", NAMES]),
    ];
    for (text, layout, notes) in cases {
        let summary = read(text, "datatype=metric").unwrap().summary.unwrap();
        assert_eq!(summary, format!("read the distances of 3 points, from {layout}"));
        assert_notes(text, "datatype=metric", notes);
        assert_eq!(lengths(text, "datatype=metric"), SIDES, "{text}");
    }
    // The number of function values shows that these zeros are no diagonal.
    assert_eq!(lengths("1 2 3\n0 4\n0", "datatype=metric_fn"), [0.0, 0.0, 4.0]);
}

#[test]
fn a_column_is_found_in_any_letter_case_that_leaves_no_doubt() {
    let text = "X,Y,Höhe,t,T\n0,0,7,1,4\n3,4,8,2,5\n";
    let data = read(text, "columns=x,y function=HÖHE function=T").unwrap();
    let summary = "read 2 points in 2 dimensions, columns X, Y; functions Höhe, T";
    assert_eq!(data.summary.as_deref(), Some(summary));
    assert_eq!(grades(&data, 1), [[8.0, 5.0, 5.0]]);
    let error = read("ab,AB,c\n1,2,3\n", "function=Ab").unwrap_err();
    assert!(error.to_string().contains("may be column 1 or 2"), "{error}");
}

#[test]
fn what_cannot_be_read_is_named_for_what_it_is() {
    for (text, flags, line, cause) in [
        ("3e-8 5 4\n5 0 3\n4 3 3e-8\n", "", 1, "--datatype metric"),
        ("0 5 4\n0 0 3\n0 0 0\n", "", 1, "--datatype metric"),
        ("0,1,2\n0,5,4\n5,0,3\n4,3,0\n", "", 2, "--datatype metric"),
        ("0\n5 0\n4 3 0\n", "", 2, "--datatype metric"),
        ("0 5 4\n5.001 0 3\n4 3 0\n", "datatype=metric", 2, "mirror image"),
        (",5.5,4\n5.5,0,3\n4,3,0\n", "datatype=metric", 1, "empty cell"),
        ("1 2 3\n0,0\n3,4\n0,4\n", "", 2, "--datatype points_fn"),
        ("x,y,f\n", "", 1, "a header, `x,y,f`, but no row"),
        ("graph [\n node [ id 1 ]\n]\n", "", 1, "GML"),
        ("Creator \"me\"\ngraph\n[\n node\n [\n id 1\n ]\n]\n", "", 1, "GML"),
        ("OFF\n2 0 0\n0 0 0\n3 4 0\n", "", 1, "OFF"),
        ("O.5,0\n3.5,4\n", "", 1, "`O.5`"),
        ("x,p\n0,5%\n3,2%\n", "", 2, "`5%`"),
        ("x;y\n1.200,5;3\n4;5\n", "", 2, "thousands"),
        ("x;y\n1.200;3,5\n4;5\n", "", 2, "ambiguous"),
        ("name,x,y\na,0,0\nb,3,4\nSource: survey\n", "", 4, "ragged"),
        ("x,z\n0,\"a\nb\"\nc,d\n", "", 4, "`c`"),
    ] {
        let error = read(text, flags).unwrap_err().to_string();
        assert!(error.starts_with(&format!("in:{line}: ")) && error.contains(cause), "{error}");
    }
}

#[test]
fn floats_of_16_bits_stand_for_the_decimals_that_they_were_made_from() {
    // The points (0.1, −0.2), (0.4, 0.2) and (0.1, 0.2), as NumPy stores them.
    let halves: [u16; 6] = [0x2e66, 0xb266, 0x3666, 0x3266, 0x2e66, 0x3266];
    let file = |order: char, to_bytes: fn(u16) -> [u8; 2]| {
        let header = format!("{{'descr': '{order}f2', 'fortran_order': False, 'shape': (3, 2), }}");
        let header = format!("{header:117}\n");
        [b"\x93NUMPY\x01\x00\x76\x00", header.as_bytes(), &halves.map(to_bytes).concat()].concat()
    };
    let little = file('<', u16::to_le_bytes);
    assert_eq!(lengths(&little, ""), [0.3, 0.4, 0.5]);
    assert_eq!(lengths(file('>', u16::to_be_bytes), ""), [0.3, 0.4, 0.5]);
    assert_eq!(lengths(&little, "equal-lengths=off")[1], 2.0 * 1638.0 / 8192.0);
    assert!(read(&little[..little.len() - 1], "").is_err());
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn no_way_of_saving_points_loses_or_changes_one(
        points in prop::collection::vec([-300..300, -300..300], 3..7),
        delimiter in prop::sample::select(vec![",", ", ", ";", "\t", " "]),
        [has_title, has_header, has_names, has_text, has_commas] in any::<[bool; 5]>(),
    ) {
        let number = |tenths: i32| {
            let text = (f64::from(tenths) / 10.0).to_string();
            if has_commas && [";", "\t"].contains(&delimiter) { text.replace('.', ",") } else { text }
        };
        let mut lines = Vec::new();
        lines.extend(has_title.then(|| "Measured in the spring of 2020".to_owned()));
        let header = &["x", "y", "kind"][..2 + usize::from(has_text)];
        lines.extend(has_header.then(|| header.join(delimiter)));
        for (index, point) in points.iter().enumerate() {
            let mut cells = Vec::from_iter(has_names.then(|| format!("\"{}\"", index + 1)));
            cells.extend(point.map(number));
            cells.extend(has_text.then(|| "oak".to_owned()));
            lines.push(cells.join(delimiter));
        }
        let mut expected = Vec::new();
        for (index, a) in points.iter().enumerate() {
            let square = |b: &[i32; 2]| f64::from((a[0] - b[0]).pow(2) + (a[1] - b[1]).pow(2));
            expected.extend(points[..index].iter().map(|b| square(b).sqrt() / 10.0));
        }
        expected.sort_by(f64::total_cmp);
        let text = lines.join("\n");
        prop_assert_eq!(lengths(&text, ""), expected, "{}", text);
    }
}
