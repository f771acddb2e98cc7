//! The Hilbert function of an ideal or a module, which needs no resolution.

use serde_json::Value;

use crate::{run_with_input, text};

fn printed(options: &str, script: &str) -> String {
    let output = run_with_input(&format!("hilbert - {options}"), script.as_bytes());
    assert!(output.status.success(), "{options}: {}", text(&output.stderr));
    text(&output.stdout).into()
}

/// A strategy asks for the other route, through the Betti numbers.
#[test]
fn the_leading_terms_and_the_betti_numbers_give_the_same_function() {
    for script in [
        "R = QQ[x,y,z]\nideal(x^2 + 3/2*y*z, x*y + z^2, y^3)",
        "R = ZZ/7[x,y,z, MonomialOrder => Lex, Degrees => {1,2,3}]\nideal(x^2 - y, x*y - z)",
        "R = QQ[x,y,z, Degrees => {{1,0},{1,0},{0,1}}]\nM = image matrix{{x*z, y*z, x^2}}",
        "R = QQ[x,y]\nI = ideal(x^2, x*y); M = (I/I^2) ** R^{3, -1}",
        "R = QQ[x,y,z]/(x*y - z^2)\nideal(x, z)",
        "R = GF(4)[x,y]\nideal(x^2 + a*y^2, x*y)",
        "R = QQ[x]\nideal 1_R",
    ] {
        let expected = printed("--measure --strategy vertical", script);
        for options in ["", "--verify", "--certain"] {
            assert_eq!(printed(&format!("--measure {options}"), script), expected, "{script}");
        }
    }
}

/// The resolution has more than 2³⁰ generators. The memory limit is far below what it would need.
#[test]
fn a_module_whose_resolution_is_out_of_reach_has_its_hilbert_function() {
    let script = "R = ZZ/101[x_0..x_32]\nI = minors(2, matrix table(2, 32, (i, j) -> x_(i+j)))";
    let answer: Value =
        serde_json::from_str(&printed("--at 5 --json --max-memory 1G", script)).unwrap();
    assert_eq!(answer["hilbert"][0]["dimension"], 32 * 5 + 1, "{answer}");
}

#[test]
fn what_has_no_hilbert_function_is_refused() {
    for (options, script, cause) in [
        ("", "R = QQ[x]\nideal(x^2 + x)", "<stdin>:2: generator 1, x^2+x, is not homogeneous"),
        ("", "R = ZZ[x]\nideal x", "field"),
        ("--degree-limit 2", "R = QQ[x]\nideal x", "no limit"),
        ("--degree 1", "R = QQ[x]\nideal x", "filtered complexes"),
    ] {
        let output = run_with_input(&format!("hilbert - {options}"), script.as_bytes());
        assert_eq!(output.status.code(), Some(2), "{script}");
        assert!(text(&output.stderr).contains(cause), "{}", text(&output.stderr));
    }
}
