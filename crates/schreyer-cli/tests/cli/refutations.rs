//! `--verify` rejects a wrong result of each kind. The variable `SCHREYER_CORRUPT` spoils one, in a
//! program that was built for these tests.

use std::fs;

use crate::invariants::{SQUARE, WIDE};
use crate::{program, text};

const LOOPS: &str = "docs/examples/two-loops.scc -H 1";
const CUBIC: &str = "docs/examples/twisted-cubic.m2";

fn assert_refuted(kind: &str, command: &str) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result");
    let run = |spoiled: &str, options: &[&str]| {
        fs::write(&path, "precious").unwrap();
        let mut program = program();
        program.env("SCHREYER_CORRUPT", spoiled).args(command.split(' ')).args(options);
        let output = program.arg("-o").arg(&path).output().unwrap();
        (output, fs::read_to_string(&path).unwrap())
    };

    let (sound, right) = run("", &["--verify"]);
    assert_eq!(sound.status.code(), Some(0), "{command}: {}", text(&sound.stderr));
    let (unchecked, wrong) = run(kind, &[]);
    assert_eq!(unchecked.status.code(), Some(0), "{command}: {}", text(&unchecked.stderr));
    assert_ne!(wrong, right, "{command}");

    let (checked, left) = run(kind, &["--verify"]);
    assert_eq!(checked.status.code(), Some(1), "{command}: {}", text(&checked.stderr));
    assert_eq!(left, "precious", "{command}");
}

#[test]
fn a_wrong_result_about_a_persistence_module_gives_status_1() {
    assert_refuted("betti", &format!("betti {LOOPS}"));
    assert_refuted("resolution", &format!("resolve {LOOPS} --field 3"));
    assert_refuted("resolution", "present docs/examples/projective-plane.scc -H 1 --ring ZZ");
    assert_refuted("euler", "euler docs/examples/two-loops.scc --measure");
    assert_refuted("flange", &format!("flange {LOOPS}"));
    assert_refuted("summands", &format!("decompose {LOOPS} --field 3"));
    assert_refuted("rank", &format!("rank {LOOPS} --from 1,1 --to 2,2"));
    assert_refuted("barcode", &format!("barcode {LOOPS} --line 0,0:1,1"));
    assert_refuted("cycles", &format!("barcode {LOOPS} --line 0,0:1,1 --cycles"));
    assert_refuted("clusters", "cluster docs/examples/blobs.csv");
    assert_refuted("signed", &format!("rank {LOOPS} --signed hooks"));
    assert_refuted("landscape", &format!("landscape {LOOPS} --at 3,3"));
    assert_refuted("distance", &format!("distance {SQUARE} {WIDE}"));
}

#[test]
fn a_wrong_result_about_an_ideal_over_a_field_gives_status_1() {
    assert_refuted("betti", &format!("betti {CUBIC}"));
    assert_refuted("hilbert", &format!("hilbert {CUBIC}"));
    assert_refuted("cohomology", &format!("cohomology {CUBIC}"));
    assert_refuted("resolution", &format!("resolve {CUBIC}"));
    assert_refuted("basis", &format!("groebner {CUBIC}"));
    assert_refuted("basis", &format!("involutive {CUBIC}"));
    assert_refuted("syzygies", &format!("syzygies {CUBIC}"));
    assert_refuted("syzygies", &format!("syzygies {CUBIC} --algorithm buchberger"));
    assert_refuted("reduction", &format!("reduce {CUBIC} z^2"));
}

#[test]
fn a_wrong_result_over_the_integers_and_their_quotients_gives_status_1() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ideal.m2");
    for ring in ["ZZ", "ZZ/12"] {
        fs::write(&path, format!("R = {ring}[x, y]\nI = ideal(2*x, 3*y, x*y + y^2)")).unwrap();
        let file = path.display();
        assert_refuted("basis", &format!("groebner {file}"));
        assert_refuted("syzygies", &format!("syzygies {file}"));
        assert_refuted("resolution", &format!("resolve {file} --length 2"));
        assert_refuted("reduction", &format!("reduce {file} x*y+y^2"));
    }
}

#[test]
fn a_wrong_presentation_of_a_finely_graded_module_gives_status_1() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("module.m2");
    let script = "R = QQ[x, y, Degrees => {{1, 0}, {0, 1}}]\nM = image matrix{{x^2, x*y, y^2}}";
    fs::write(&path, script).unwrap();
    assert_refuted("syzygies", &format!("flange {}", path.display()));
}

#[test]
fn a_wrong_result_over_a_quotient_ring_or_a_galois_field_gives_status_1() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("ideal.m2");
    for ring in ["QQ[x, y, a]/(x*y - a^2)", "GF(4)[x, y]"] {
        fs::write(&path, format!("R = {ring}\nI = ideal(x^2, a*x*y^2 + a*y^3)")).unwrap();
        let file = path.display();
        assert_refuted("betti", &format!("betti {file}"));
        assert_refuted("hilbert", &format!("hilbert {file} --measure"));
        assert_refuted("resolution", &format!("resolve {file}"));
        assert_refuted("basis", &format!("groebner {file}"));
        assert_refuted("syzygies", &format!("syzygies {file}"));
        assert_refuted("reduction", &format!("reduce {file} a*x*y^2+a*y^3"));
    }
}
