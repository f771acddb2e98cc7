//! The window, the axes and the layers of pictures.

use serde_json::Value;

use crate::{run, run_with_input, text};

const LOOPS: &str = "docs/examples/two-circles.csv -H 1";
const KINDS: [&str; 5] = [
    "plot",
    "plot --signed hooks",
    "plot --summands",
    "plot --line -6,0:0,1",
    "landscape --format svg",
];

/// The two circles, with the rows of `extra` after them.
fn cloud(extra: &str) -> String {
    include_str!("../../../../docs/examples/two-circles.csv").to_owned() + extra
}

/// The size and the generators of each summand that does not belong to a far point, and whether a
/// note speaks of outliers.
fn near_summands(points: &str, options: &str) -> (Vec<(f64, Vec<Value>)>, bool) {
    let output = run_with_input(&format!("decompose - --json {options}"), points.as_bytes());
    let json: Value = serde_json::from_slice(&output.stdout).unwrap();
    let near = |grades: &Value| -> Vec<Value> {
        let is_near = |grade: &&Value| (0..2).all(|axis| grade[axis].as_f64().unwrap() < 50.0);
        grades.as_array().unwrap().iter().filter(is_near).cloned().collect()
    };
    let summands = json["summands"].as_array().unwrap().iter();
    let summands = summands.filter(|one| one["number"] == 0 || !near(&one["relations"]).is_empty());
    let summands = summands.map(|one| (one["size"].as_f64().unwrap(), near(&one["generators"])));
    (summands.collect(), text(&output.stderr).contains("leaves out outliers"))
}

#[test]
fn three_far_points_change_neither_the_sizes_nor_the_order() {
    let far = cloud("400,0\n400,420\n0,410\n");
    for filtration in ["", "--function dtm[5]", "--complex delaunay --function dtm[5]"] {
        for degree in [0, 1] {
            let case = format!("-H {degree} {filtration}");
            let (clean, _) = near_summands(&cloud(""), &case);
            let (found, says_so) = near_summands(&far, &case);
            assert_eq!(found.len(), clean.len(), "{case}");
            for (one, own) in found.iter().zip(&clean) {
                assert!(one.1 == own.1 && (one.0 - own.0).abs() < 1e-9, "{case}: {one:?}, {own:?}");
            }
            let (all, says_so_of_all) = near_summands(&far, &format!("{case} --window all"));
            assert!(says_so && !says_so_of_all, "{case}");
            assert!(all[3].0 < clean[3].0 / 10.0, "{case}");
        }
    }
}

#[test]
fn a_small_clean_module_is_shown_whole() {
    for kind in KINDS {
        let [default, all] =
            ["", "--window all"].map(|window| run(&format!("{kind} {LOOPS} {window}")));
        assert!(default.status.success() && default.stdout == all.stdout, "{kind}");
    }
}

#[test]
fn each_picture_says_that_it_leaves_outliers_out() {
    let far = cloud("400,0\n400,420\n0,410\n");
    for kind in KINDS.map(|kind| kind.replace("-6,0:0,1", "0,0:1,1")) {
        for (window, says_so) in [("", true), ("--window all", false), ("--window 0,0:1,1", false)]
        {
            let command = format!("{kind} - -H 0 --function dtm[5] {window}");
            let output = run_with_input(&command, far.as_bytes());
            assert!(output.status.success(), "{command}: {}", text(&output.stderr));
            for printed in [&output.stdout, &output.stderr] {
                assert_eq!(text(printed).contains("leaves out outliers"), says_so, "{command}");
            }
        }
    }
}

#[test]
fn each_option_changes_a_picture_or_is_refused() {
    let changes = [
        ("--window -10,0.3:-1,0.9", [true; 5]),
        ("--log x", [true; 5]),
        ("--log y", [true, true, true, false, true]),
        ("--hide shading,relations", [true, false, false, false, false]),
        ("--hide negative", [false, true, false, false, false]),
        ("--hide numbers", [false, false, true, false, false]),
        ("--window 0:1", [false; 5]),
        ("--window 1,1:0,2", [false; 5]),
        ("--window 0,0:1,inf", [false; 5]),
        ("--window -9,0:1,1 --log x", [false; 5]),
    ];
    let plain = KINDS.map(|kind| run(&format!("{kind} {LOOPS}")).stdout);
    for (option, applies) in changes {
        for ((kind, plain), applies) in KINDS.iter().zip(&plain).zip(applies) {
            let output = run(&format!("{kind} {LOOPS} {option}"));
            assert_eq!(output.status.code(), Some(if applies { 0 } else { 2 }), "{kind} {option}");
            assert!(output.stdout != *plain, "{kind} {option}");
        }
        let table = run(&format!("plot docs/examples/twisted-cubic.m2 {option}"));
        assert_eq!(table.status.code(), Some(2), "{option}");
    }
    for wrong in [
        "landscape --log x",
        "landscape --at 0,0 --window all",
        "plot --line 5,0:0,1 --window 0,0:1,1",
    ] {
        assert_eq!(run(&format!("{wrong} {LOOPS}")).status.code(), Some(2), "{wrong}");
    }
}

#[test]
fn the_grid_of_a_landscape_covers_a_given_window() {
    let output = run("landscape docs/examples/square.scc --levels 1 --grid 2 --window 1,1:2,2");
    let rows = text(&output.stdout).lines().filter(|line| !line.starts_with('#'));
    assert_eq!(Vec::from_iter(rows), ["1, 1, 1", "1, 2, 1", "2, 1, 1", "2, 2, 2"]);
}
