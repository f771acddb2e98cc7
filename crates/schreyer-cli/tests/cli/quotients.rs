//! The commands on modules, over quotient rings and Galois fields.

use crate::{run_with_input, text};

const NODE: &str = "R = QQ[x, y]/(x*y)\nI = ideal(x^2 + x*y, y^3)";
const OVER_GF4: &str = "R = GF(4, Variable => t)[x, y]\nI = ideal(x^2 + t*y^2, x*y)";

fn printed(command: &str, script: &str) -> String {
    let output = run_with_input(command, script.as_bytes());
    assert!(output.status.success(), "{command}: {}", text(&output.stderr));
    text(&output.stdout).into()
}

#[test]
fn each_command_works_modulo_the_relations() {
    assert_eq!(printed("groebner - --verify --format text", NODE), "x^2\ny^3\n");
    assert_eq!(printed("syzygies - --verify --format text", NODE), "{y, 0}\n{0, x}\n");
    let reduction = printed("reduce - x^3+x*y+y --verify --format text", NODE);
    assert_eq!(reduction, "remainder: y\nquotients: {x, 0}\n");
    assert_eq!(printed("betti - --entry 9,11 --verify", NODE), "1\n");
    assert!(printed("hilbert - --at 1 --json", NODE).contains("\"dimension\": 2"));
}

#[test]
fn only_a_resolution_that_is_cut_off_by_default_gets_a_note() {
    let note = |command: &str, script: &str| {
        text(&run_with_input(command, script.as_bytes()).stderr).contains("cut off at length 3")
    };
    assert!(note("betti -", NODE) && note("resolve -", NODE));
    assert!(!note("betti - --length 3", NODE) && !note("present -", NODE));
    assert!(!note("betti -", "R = QQ[x, y]/(x*y)\nI = ideal(x + y)"));
}

#[test]
fn what_is_written_keeps_its_ring() {
    let both = "R = GF(9)[x, y]/(x^2 + a*y^2)\nI = ideal(x, y)";
    for script in [NODE, OVER_GF4, both] {
        let table = printed("betti - --length 4 --verify", script);
        for command in ["groebner", "present", "resolve"] {
            for format in ["m2", "json"] {
                let written = printed(&format!("{command} - --verify --format {format}"), script);
                assert_eq!(printed("betti - --length 4", &written), table, "{written}");
            }
        }
    }
}

#[test]
fn an_option_with_no_use_there_is_refused() {
    for (command, script) in [
        ("betti - --strategy frame", NODE),
        ("resolve - --strategy janet", NODE),
        ("groebner - --degree-limit 2", NODE),
        ("resolve - --degree-limit 2", OVER_GF4),
        ("involutive -", OVER_GF4),
        ("betti -", "R = QQ[x, y]/(x*y - x)\nI = ideal(x)"),
        ("betti -", "R = ZZ[x, y]/(x*y)\nI = ideal(x)"),
    ] {
        assert_eq!(run_with_input(command, script.as_bytes()).status.code(), Some(2), "{command}");
    }
}
