//! Betti tables in blocks: rows, entries, the choice of strategy, and checkpoints.

use std::fs;
use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

use crate::{ROOT, program, run, run_with_input, text};

const VERONESE: &str = "docs/examples/veronese.m2";
const STRATEGIES: [&str; 3] = ["koszul", "morse", "hochster"];

fn pentagon(field: &str) -> String {
    format!("R = {field}[a,b,c,d,e]\nI = ideal(a*b, b*c, c*d, d*e, e*a)")
}

/// The standard output and the standard error of `betti` on a script.
fn betti(options: &str, script: &str) -> (String, String) {
    let output = run_with_input(&format!("betti - {options}"), script.as_bytes());
    assert!(output.status.success(), "{options}: {}", text(&output.stderr));
    (text(&output.stdout).into(), text(&output.stderr).into())
}

fn refusal(arguments: &str, input: &str) -> String {
    let output = run_with_input(arguments, input.as_bytes());
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{arguments}");
    text(&output.stderr).into()
}

#[test]
fn each_strategy_runs_by_name_over_every_kind_of_field() {
    for field in ["QQ", "ZZ/2", "ZZ/32003", "GF(9, Variable => t)"] {
        let script = pentagon(field);
        let expected = betti("--strategy frame", &script).0;
        for strategy in STRATEGIES {
            let (table, log) = betti(&format!("--strategy {strategy} -v"), &script);
            assert_eq!(table, expected, "{strategy} over {field}");
            assert!(log.contains(&format!("the method is {strategy}")), "{log}");
            assert!(!log.contains("filling the frame"), "{log}");
        }
    }
}

#[test]
fn every_strategy_gives_a_row_and_an_entry() {
    let script = pentagon("QQ");
    for strategy in STRATEGIES.iter().chain(&["frame", "vertical", "janet"]) {
        let printed = |options: &str| betti(&format!("--strategy {strategy} {options}"), &script).0;
        let row: serde_json::Value = serde_json::from_str(&printed("--row 1 --json")).unwrap();
        let expected = serde_json::json!([
            {"index": 1, "degree": [2], "count": 5},
            {"index": 2, "degree": [3], "count": 5},
        ]);
        assert_eq!(row["betti"], expected, "{strategy}");
        assert_eq!(printed("--entry 3,5 --verify"), "1\n", "{strategy}");
        assert_eq!(printed("--entry 3,4"), "0\n", "{strategy}");
    }
}

#[test]
fn the_log_gives_the_estimates_behind_the_choice() {
    let output = run(&format!("betti {VERONESE} --entry 15,16 -v"));
    let log = text(&output.stderr);
    assert_eq!(text(&output.stdout), "375\n");
    for line in ["estimate for frame", "estimate for koszul", "the method is koszul"] {
        assert!(log.contains(line), "{log}");
    }
}

#[test]
fn an_option_that_cannot_be_obeyed_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let checkpoint = format!("--checkpoint {}", folder.path().display());
    let bigraded = "R = QQ[x, y, Degrees => {{1,0},{0,1}}]\nI = ideal(x*y)";
    let quotient = "R = QQ[x,y]/ideal(x*y)\nM = coker vars R";
    let complex = "scc2020\n2\n0 1\n0 0\n";
    for (arguments, input, cause) in [
        ("resolve - --strategy koszul", &*pentagon("QQ"), "only Betti numbers"),
        ("betti - --strategy morse --certain", &pentagon("QQ"), "modulo primes"),
        ("betti - --strategy hochster", "R = QQ[x,y]\nI = ideal(x^2 - y^2)", "monomials"),
        (&format!("betti - --strategy frame {checkpoint}"), &pentagon("QQ"), "in blocks"),
        (&format!("betti - --strategy janet {checkpoint}"), &pentagon("QQ"), "in blocks"),
        ("betti - --row 1", bigraded, "single numbers"),
        ("betti - --strategy koszul", quotient, "quotient ring"),
        ("betti - --row 1", complex, "a row"),
        (&format!("betti - {checkpoint}"), complex, "a checkpoint"),
    ] {
        let message = refusal(arguments, input);
        assert!(message.contains(cause), "{arguments}: {message}");
    }
    let notes = betti(&format!("--certain {checkpoint}"), &pentagon("QQ")).1;
    assert!(notes.contains("in one piece"), "{notes}");
}

#[test]
fn a_killed_run_goes_on_from_its_checkpoint() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("betti.checkpoint");
    let arguments = format!("betti {VERONESE} --checkpoint {}", folder.path().display());
    let mut command = program();
    command.args(arguments.split(' ')).args(["--threads", "1"]).stdout(Stdio::null());
    let mut child = command.spawn().unwrap();
    let has_a_block = || fs::read_to_string(&file).is_ok_and(|saved| saved.contains("rank"));
    while !has_a_block() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(1));
    }
    child.kill().unwrap();
    child.wait().unwrap();

    let resumed = run(&format!("{arguments} -v"));
    assert!(text(&resumed.stderr).contains("are in the checkpoint"));
    assert_eq!(text(&resumed.stdout), text(&run(&format!("betti {VERONESE}")).stdout));

    let other = format!("betti - --checkpoint {}", folder.path().display());
    assert!(refusal(&other, &pentagon("QQ")).contains("another input"));
    fs::write(&file, &fs::read(&file).unwrap()[1..]).unwrap();
    assert!(refusal(&arguments, "").contains("damaged"));
}

/// The sample has the blocks of all three strategies. A run that computed one would add it to the file.
#[test]
fn a_checkpoint_of_version_1_keeps_all_its_blocks() {
    let sample = Path::new(ROOT).join("tests/snapshots/version-1/betti.checkpoint");
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("betti.checkpoint");
    fs::copy(&sample, &copy).unwrap();
    let script = fs::read_to_string(sample.with_file_name("checkpoint-input.m2")).unwrap();
    for strategy in STRATEGIES {
        let options = format!("--strategy {strategy} --checkpoint {} -v", folder.path().display());
        let (table, log) = betti(&options, &script);
        assert_eq!(table, betti("--strategy frame", &script).0);
        assert!(log.contains("are in the checkpoint"), "{strategy}: {log}");
    }
    assert_eq!(fs::read_to_string(copy).unwrap(), fs::read_to_string(sample).unwrap());
}
