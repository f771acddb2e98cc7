//! The Macaulay2 package, and scripts that go through the whole program.

use std::io::ErrorKind;
use std::process::{Command, Stdio};

use crate::{program, run, run_with_input, text};

/// `package.m2` compares each function with Macaulay2's own. It is passed over where there is no `M2`.
#[test]
fn the_installed_package_agrees_with_macaulay2() {
    let folder = tempfile::tempdir().unwrap();
    let inside = folder.path().join("it's new");
    assert!(
        program().args(["macaulay2", "--install"]).arg(&inside).output().unwrap().status.success()
    );
    let installed = std::fs::read_to_string(inside.join("Schreyer.m2")).unwrap();
    let printed = run("macaulay2").stdout;
    let differing = installed.lines().zip(text(&printed).lines()).filter(|(a, b)| a != b);
    assert_eq!(differing.count(), 1, "only the path of the program differs");

    std::fs::write(inside.join("test.m2"), include_str!("package.m2")).unwrap();
    let mut command = Command::new("M2");
    match command.args(["--script", "test.m2"]).current_dir(&inside).stdin(Stdio::null()).output() {
        Ok(output) => assert!(text(&output.stdout).ends_with("done\n"), "{}", text(&output.stderr)),
        Err(error) if error.kind() == ErrorKind::NotFound => eprintln!("M2 is not installed"),
        Err(error) => panic!("M2: {error}"),
    }
}

#[test]
fn results_over_quotient_rings_and_galois_fields_read_back() {
    let betti = |input: &[u8]| {
        let output = run_with_input("betti - --length 3", input);
        assert!(output.status.success(), "{}\n{}", text(&output.stderr), text(input));
        output.stdout
    };
    for script in [
        "R = QQ[x,y]/(x^2, y^3)\nI = ideal(x*y)",
        "R = GF(9, Variable => t)[x,y]\nI = ideal(x^2 + t*y^2, (t+1)*x*y)",
        "R = GF(4)[a,b]/(a*b)\nM = coker vars R",
    ] {
        for command in ["groebner -", "groebner - --json", "present -", "present - --json"] {
            let written = run_with_input(command, script.as_bytes()).stdout;
            assert_eq!(text(&betti(&written)), text(&betti(script.as_bytes())), "{command}");
        }
    }
}

#[test]
fn a_long_operation_obeys_the_timeout() {
    let script = b"R = QQ[x_1..x_400]\nI = ideal det genericMatrix(R, 20, 20)";
    assert_eq!(run_with_input("betti - --timeout 0.2", script).status.code(), Some(3));
}
