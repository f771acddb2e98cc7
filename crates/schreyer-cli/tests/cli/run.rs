//! The commands `run` and `cohomology`, and the invariants of `betti`.

use std::fs;

use serde_json::{Value, json};

use crate::{run_with_input, text};

const CURVE: &str = "S = QQ[a..d];\nI = monomialCurveIdeal(S, {1, 3, 4});\n";

fn json_of(arguments: &str, script: &str) -> Value {
    let output = run_with_input(arguments, script.as_bytes());
    assert!(output.status.success(), "{}", text(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
fn the_language_is_found_or_named() {
    let answers = |arguments, script| json_of(arguments, script)["answers"].clone();
    assert_eq!(answers("run - --json", "7 // 2"), json!([{ "line": 1, "value": 3, "text": "3" }]));
    assert_eq!(answers("run - --json", "int n = 7; // 2\nn;")[0]["value"], 7);
    assert_eq!(answers("run - --json --language singular", "7 // 2")[0]["value"], 7);
}

#[test]
fn a_failed_run_keeps_its_earlier_text_but_writes_no_json_and_no_file() {
    let script = format!("{CURVE}degree I\nradical I\n");
    let output = run_with_input("run -", script.as_bytes());
    assert_eq!((output.status.code(), text(&output.stdout)), (Some(2), "o3 = 4\n\n"));
    assert!(text(&output.stderr).contains("<stdin>:4: `radical`"));
    assert!(run_with_input("run - --json", script.as_bytes()).stdout.is_empty());

    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "precious").unwrap();
    run_with_input(&format!("run - -o {}", file.path().display()), script.as_bytes());
    assert_eq!(fs::read_to_string(&file).unwrap(), "precious");
}

#[test]
fn a_run_obeys_the_timeout() {
    let output = run_with_input("run - --timeout 0.3", b"1 + 1\nwhile true do 1");
    assert_eq!((output.status.code(), text(&output.stdout)), (Some(3), "o1 = 2\n\n"));
}

/// The curve is a line embedded by O(4), and it misses one of the five sections.
#[test]
fn the_cohomology_of_the_rational_quartic() {
    let sheaf = json_of("cohomology - --json --twists -2,2 --verify", CURVE);
    assert_eq!(sheaf["degrees"], json!([-2, -1, 0, 1, 2]));
    assert_eq!(sheaf["cohomology"], json!([[0, 0, 1, 5, 9], [7, 3, 0, 0, 0]]));
    let local = json_of("cohomology - --json --twists -1,2 --local", CURVE);
    assert_eq!(local["cohomology"], json!([[0, 0, 0, 0], [0, 0, 1, 0], [3, 0, 0, 0]]));
}

#[test]
fn what_has_no_table_of_cohomology_is_refused() {
    for (arguments, script, cause) in [
        ("cohomology - --twists 3,1", CURVE, "the lower first"),
        ("cohomology - --twists 0,100000", CURVE, "4096"),
        ("cohomology - --degree-limit 3", CURVE, "the whole module"),
        ("cohomology -", "R = QQ[x, y]; ideal(x + 1)", "not homogeneous"),
        ("cohomology -", "R = ZZ[x, y]; ideal x", "needs a field"),
        ("cohomology -", "R = QQ[x, y, Degrees => {{1,0},{0,1}}]; ideal x", "single numbers"),
        ("betti - --invariants", "R = QQ[x]/x^2; coker vars R", "over a polynomial ring"),
    ] {
        let output = run_with_input(arguments, script.as_bytes());
        assert!(
            output.status.code() == Some(2) && text(&output.stderr).contains(cause),
            "{}",
            text(&output.stderr)
        );
    }
}

#[test]
fn a_betti_table_tells_whether_its_module_is_cohen_macaulay_or_gorenstein() {
    for (ideal, wanted) in [
        ("I", json!([2, false, false])),
        ("monomialCurveIdeal(S, {1, 2, 3})", json!([2, true, false])),
        ("ideal(a^2, b^3, c*d)", json!([1, true, true])),
        ("ideal 1_S", json!([null, true, false])),
    ] {
        let found = json_of("betti - --json", &format!("{CURVE}res({ideal})"));
        assert_eq!(
            json!([found["dimension"], found["cohen_macaulay"], found["gorenstein"]]),
            wanted,
            "{ideal}"
        );
    }
}
