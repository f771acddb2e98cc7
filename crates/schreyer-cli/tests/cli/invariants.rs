//! The commands for lines, ranks, landscapes and distances.

use std::fs;

use serde_json::{Value, json};

use crate::{run, text};

pub(crate) const WIDE: &str = "docs/examples/wide.scc";
pub(crate) const SQUARE: &str = "docs/examples/square.scc";

fn json_of(arguments: &str) -> Value {
    let output = run(&format!("{arguments} --json --verify"));
    assert!(output.status.success(), "{arguments}: {}", text(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn assert_refused(arguments: &str, status: i32, cause: &str) {
    let output = run(arguments);
    assert_eq!((output.status.code(), output.stdout.len()), (Some(status), 0), "{arguments}");
    assert!(text(&output.stderr).contains(cause), "{arguments}: {}", text(&output.stderr));
}

#[test]
fn files_of_lines_and_of_pairs_are_read_and_their_faults_are_placed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("pairs");
    let file = path.display();
    fs::write(&path, "# two of them\n0,0:1,1\n\n1, 0 : 5, 1\r\n").unwrap();
    assert_eq!(
        json_of(&format!("barcode {SQUARE} --lines {file}")),
        json_of(&format!("barcode {SQUARE} --line 0,0:1,1 --line 1,0:5,1"))
    );
    assert_eq!(json_of(&format!("rank {SQUARE} --pairs {file}"))["ranks"], json!([1, 0]));
    for (content, cause) in [
        ("0,0:1,1\n0,0,0:1,1,1", "pairs:2: a grade needs 2 numbers"),
        ("0,0 1,1", "pairs:1: expected"),
        ("\n0,x:1,1", "pairs:2: expected a number"),
        ("0,0:-1,1", "pairs:1: "),
        ("# nothing", "found nothing"),
    ] {
        fs::write(&path, content).unwrap();
        assert_refused(&format!("barcode {SQUARE} --lines {file}"), 2, cause);
        assert_refused(&format!("rank {SQUARE} --pairs {file}"), 2, cause);
    }
}

#[test]
fn a_matrix_has_the_distance_of_each_pair() {
    let single = json_of(&format!("distance {SQUARE} {WIDE}"));
    let matrix = json_of(&format!("distance {SQUARE} {WIDE} {SQUARE}"));
    let d = single["distance"].as_f64().unwrap();
    let rows: Vec<Vec<f64>> = serde_json::from_value(matrix["distances"].clone()).unwrap();
    assert!(d > 0.0);
    assert_eq!(rows, [[0.0, d, 0.0], [d, 0.0, d], [0.0, d, 0.0]]);
    let doubled = json_of(&format!("distance {SQUARE} {WIDE} --scale 2,2"));
    assert_eq!(doubled["distance"].as_f64(), Some(2.0 * d));
}

#[test]
fn inputs_that_do_not_meet_and_results_that_do_not_fit_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("other.scc");
    let other = path.display();
    fs::write(&path, "scc2020\n1\n0 1\n0 ;\n").unwrap();
    assert_refused(&format!("distance {SQUARE} {WIDE} {other}"), 2, "parameters differ");
    fs::write(&path, run(&format!("present {WIDE} --field 3")).stdout).unwrap();
    assert_refused(&format!("distance {SQUARE} {other}"), 2, "characteristics differ");
    assert_refused(&format!("distance {SQUARE} {WIDE} --tolerance 0"), 2, "positive");
    assert_refused(&format!("landscape {SQUARE} --scale 1"), 2, "factor for each axis");
    assert_refused(&format!("landscape {SQUARE} --grid 1000000"), 3, "too large");
    assert_refused(&format!("landscape {SQUARE} --at 1,1 --format svg"), 2, "on a grid");
}

#[test]
fn signed_bars_and_landscapes_are_drawn() {
    let signed = run(&format!("plot {SQUARE} --signed hooks"));
    assert!(text(&signed.stdout).contains(">3 hooks<"));
    let landscape = run(&format!("landscape {SQUARE} --levels 2 --format svg"));
    assert!(text(&landscape.stdout).contains(">level 2<"));
}

#[test]
fn the_euler_characteristic_counts_cliques_up_to_a_dimension() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tetrahedron.txt");
    fs::write(&path, "a b\na c\na d\nb c\nb d\nc d\n").unwrap();
    let euler = format!("euler {} --datatype graph --function degree", path.display());
    for (options, expected) in [
        ("", -2),
        ("--complex clique", 1),
        ("--complex clique --dimension 2", 2),
        ("--dimension 0", 4),
    ] {
        let values = json!([{"degree": [2], "characteristic": 0}, {"degree": [3], "characteristic": expected}]);
        assert_eq!(json_of(&format!("{euler} --at 2 --at 3 {options}"))["euler"], values);
    }
    assert_refused(&format!("{euler} --degree 1"), 2, "--degree");
    assert_refused("euler docs/examples/two-circles.csv", 3, "--dimension");
    assert_refused("euler docs/examples/twisted-cubic.m2", 2, "filtration");
}

#[test]
fn the_sliced_wasserstein_distance_sees_only_its_window() {
    let distance = |options: &str| {
        let json = json_of(&format!("distance {SQUARE} {WIDE} --sliced-wasserstein {options}"));
        json["distances"][0][1].as_f64().unwrap()
    };
    // The one direction is upright, and the supports differ in a rectangle, which it projects to zero.
    assert!(distance("") > 0.0 && distance("--directions 1") < 1e-9);
    assert_eq!(distance("--window 0,0:3,3"), 0.0);
    assert_refused(&format!("distance {SQUARE} {WIDE} --directions 3"), 2, "sliced-wasserstein");
}
