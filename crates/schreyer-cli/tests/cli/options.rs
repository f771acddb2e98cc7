//! Options mean what the help says.

use std::fs;

use crate::{ROOT, promises, run, text};

const LOOPS: &str = "docs/examples/two-loops.scc";
const CUBIC: &str = "docs/examples/twisted-cubic.m2";

#[test]
fn the_help_lists_just_the_formats_that_a_command_writes() {
    let formats = ["text", "json", "scc", "m2", "flange", "firep", "svg", "png"];
    for (command, arguments) in [
        ("betti", LOOPS),
        ("resolve", LOOPS),
        ("flange", LOOPS),
        ("filtration", "docs/examples/two-circles.csv --function eccentricity --maxdist 0.1"),
        ("plot", LOOPS),
        ("groebner", CUBIC),
    ] {
        assert!(promises::commands().iter().any(|known| known == command));
        let help = run(&format!("{command} -h")).stdout;
        let (_, rest) = text(&help).split_once("--format <NAME>").unwrap();
        let (_, rest) = rest.split_once("[possible values: ").unwrap();
        let listed: Vec<_> = rest.split(']').next().unwrap().split(", ").collect();
        for format in formats {
            let output = run(&format!("{command} {arguments} --format {format}"));
            assert_eq!(output.status.success(), listed.contains(&format), "{command} {format}");
        }
    }
}

#[test]
fn a_suffix_that_is_not_followed_gets_a_note() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.json");
    let betti = |options: &str| run(&format!("betti {CUBIC} {options} -o {}", path.display()));

    assert!(text(&betti("").stderr).contains("written as text; --format json"));
    assert_eq!(fs::read(&path).unwrap(), run(&format!("betti {CUBIC}")).stdout);
    assert_eq!(text(&betti("--json").stderr), "");
    assert_eq!(text(&betti("--format text").stderr), "");
}

#[test]
fn a_box_without_a_grade_may_stand_before_the_file() {
    let after = run(&format!("flange {LOOPS} -H 1 --box"));
    let before = run(&format!("flange -H 1 --box {LOOPS}"));
    assert!(after.status.success() && before.status.success(), "{}", text(&before.stderr));
    assert_eq!(after.stdout, before.stdout);
    assert_ne!(after.stdout, run(&format!("flange {LOOPS} -H 1")).stdout);
    assert_ne!(after.stdout, run(&format!("flange --box 1,1 {LOOPS} -H 1")).stdout);
}

#[test]
fn the_hilbert_function_has_limits_at_infinity() {
    let at = |grades: &str| run(&format!("hilbert {LOOPS} -H 1 --json {grades}"));
    let output = at("--at inf,1 --at 1000,1 --at inf,inf --at 1000,1000");
    let json: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let values = &json["hilbert"];
    assert_eq!(values[0]["degree"], serde_json::json!([null, 1]));
    assert_eq!(values[0]["dimension"], values[1]["dimension"]);
    assert_eq!(values[2]["dimension"], values[3]["dimension"]);
    assert!(values[0]["dimension"].as_u64() > Some(0));
    assert_eq!(at("--at nan,1").status.code(), Some(2));
}

#[test]
fn each_job_on_an_ideal_runs_the_algorithm_that_is_named() {
    for command in ["betti", "present", "resolve", "involutive", "groebner"] {
        let trace = |name: &str| run(&format!("{command} {CUBIC} --algorithm {name} -v")).stderr;
        let buchberger = text(&trace("buchberger")).to_lowercase();
        let f4 = text(&trace("f4")).to_lowercase();
        assert!(buchberger.contains("buchberger") && !buchberger.contains("f4"), "{buchberger}");
        assert!(f4.contains("f4") && !f4.contains("buchberger"), "{command}: {f4}");
    }
}

#[test]
fn labels_in_a_png_are_not_confined_to_latin_letters() {
    let png =
        |title: &str| run(&format!("plot {ROOT}/{CUBIC} --format png --title {title}")).stdout;
    assert!(png("β").starts_with(b"\x89PNG"));
    assert_ne!(png("β"), png("Ж"));
}
