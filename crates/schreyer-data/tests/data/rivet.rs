//! RIVET's flags and headers, and the blocks of scc2020.

use schreyer_scc as scc;
use schreyer_source::Source;

use crate::{assert_notes, grades, read};

const POINTS: &str = "0 0\n3 4\n0 4\n";
const COMPLEX: &str = "--datatype bifiltration\n0 ; 0 0\n1 ; 1 0\n0 1 ; 2 1\n";
const FIREP: &str = "--datatype firep\n1 2 0\n2 2 ; 0 1\n1 0 ;\n0 1 ;\n";

#[test]
fn the_line_of_function_values_has_a_separator_of_its_own() {
    for values in ["1.5,2,3", "1.5 2 3", "1.5, 2 3", "1.5\t2\t3", "1,5;2;3"] {
        for separator in [" ", ",", ";", "\t"] {
            for (datatype, body) in [("points_fn", POINTS), ("metric_fn", "5 4\n3\n")] {
                let body = body.replace(' ', separator);
                let data = read(format!("--datatype {datatype}\n{values}\n{body}"), "").unwrap();
                assert_eq!(grades(&data, 0), [[1.5, 0.0], [2.0, 0.0], [3.0, 0.0]], "{values}");
                assert_eq!(grades(&data, 1), [[3.0, 3.0], [3.0, 4.0], [2.0, 5.0]], "{body}");
            }
        }
    }
}

#[test]
fn the_default_radius_is_at_a_fifth_of_the_distances_and_one_more_zero() {
    // The 10 distances start 1, 2, 3, so position 2 is the radius 2. The balls hold 9 points in all.
    let data = read("0\n1\n3\n7\n15\n", "function=balldensity[]").unwrap();
    let densities: Vec<f64> = grades(&data, 0).iter().map(|grade| -grade[0]).collect();
    assert_eq!(densities, [2.0, 3.0, 2.0, 1.0, 1.0].map(|count| count / 9.0));
    let gaussian = |flags| grades(&read("0\n1\n3\n7\n15\n", flags).unwrap(), 0);
    assert_eq!(gaussian("function=gaussian[]"), gaussian("function=gaussian[2]"));
}

#[test]
fn every_flag_is_accepted_and_one_with_no_effect_gets_a_note() {
    let ignored = "--minpres\n--betti\n-b\n--bounds\n--koszul\n-k\n--binary\n--num_threads 2\n\
                   --numthreads 2\n-V 3\n--verbosity 3\n-f R0\n--format msgpack\n";
    for body in [POINTS, COMPLEX, FIREP] {
        assert_notes(&format!("{ignored}{body}"), "", &["here: --minpres, --betti, -b,"]);
        let obeyed = "-H 1\n--homology 1\n-x 0\n-y 0\n--xbins 9\n--ybins,9\n--xlabel a b\n";
        assert_notes(&format!("{obeyed}{body}"), "", &[]);
    }
    for body in [COMPLEX, FIREP] {
        assert_notes(
            &format!("--maxdist inf\n--bifil degree\n{body}"),
            "",
            &["--maxdist, --bifil"],
        );
    }
    assert_notes(&format!("--yreverse\n{POINTS}"), "", &["--yreverse has no effect"]);
    assert_eq!(read(format!("-H 1\n{POINTS}"), "").unwrap().degree, Some(1));
    assert_eq!(read(format!("-H 0\n{FIREP}"), "").unwrap().degree, None);
}

#[test]
fn a_function_that_rivet_would_treat_otherwise_gets_a_note() {
    let text = format!("--datatype points_fn\n1 2 3\n{POINTS}");
    assert_notes(&text, "", &[]);
    assert_notes(&text, "bifil=degree", &["are not used"]);
    assert_notes(&text, "bifil=degree function=user", &["has 3 parameters"]);
    assert_eq!(read(&text, "bifil=degree").unwrap().labels.len(), 2);
    assert_eq!(read(&text, "bifil=degree function=user").unwrap().labels.len(), 3);
}

#[test]
fn binning_says_where_the_first_bin_ends() {
    assert_notes(POINTS, "ybins=2", &["the first bin of the scale ends at 2.5"]);
    assert_eq!(grades(&read(POINTS, "ybins=2 function=knn").unwrap(), 0)[0][1], 2.5);
    assert_notes(POINTS, "ybins=4", &[]);
    assert_notes(COMPLEX, "xbins=2", &["parameter 1 ends at 1, so what enters at 0"]);
    assert_notes(FIREP, "ybins=2", &["parameter 2 ends at 1, so what enters at 0"]);
}

#[test]
fn a_degree_that_a_final_zero_has_emptied_is_told_the_likely_one() {
    let note = |sizes: &str, degree: usize| {
        let text = format!("scc2020\n2\n{sizes}\n");
        scc::Reader::new(Source::new("in", text.as_bytes())).unwrap().degrees().note(degree)
    };
    for (sizes, degree, likely) in [("1 2 0", 1, 0), ("1 2 0", 2, 0), ("1 2 0 0", 0, 1)] {
        assert!(note(sizes, degree).unwrap().ends_with(&format!("in degree {likely}")), "{sizes}");
    }
    for (sizes, degree) in [("1 2 0", 0), ("1 2", 1), ("1 2 0 0", 1), ("1 3 3 0", 1)] {
        assert_eq!(note(sizes, degree), None, "{sizes}");
    }
}
