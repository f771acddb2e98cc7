//! Limits, signals, full disks and closed pipes.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::{ROOT, SAMPLE, program, run, run_with_input, text};

/// The cyclic 12-roots, on which no run ends.
fn endless() -> String {
    let sum = |length: usize| {
        let product = |first: usize| {
            (first..first + length).map(|i| format!("x_{}", i % 12)).collect::<Vec<_>>().join("*")
        };
        (0..12).map(product).collect::<Vec<_>>().join("+")
    };
    format!(
        "R = ZZ/32003[x_0..x_11]\nI = ideal({}-1)",
        (1..=12).map(sum).collect::<Vec<_>>().join(", ")
    )
}

fn in_shell(script: &str) -> std::process::Output {
    Command::new("sh")
        .current_dir(ROOT)
        .args(["-c", script, env!("CARGO_BIN_EXE_schreyer")])
        .output()
        .unwrap()
}

#[test]
fn a_limit_ends_the_run_with_status_3_and_says_how_far_it_got() {
    for (option, cause) in
        [("--timeout 0.5", "the time limit"), ("--max-memory 100M", "the memory limit")]
    {
        let output = run_with_input(&format!("groebner - {option}"), endless().as_bytes());
        assert_eq!((output.status.code(), output.stdout.len()), (Some(3), 0));
        assert!(
            text(&output.stderr).starts_with(&format!("error: {cause} was reached after")),
            "{}",
            text(&output.stderr)
        );
        assert!(
            text(&output.stderr).contains("as far as") && text(&output.stderr).lines().count() == 1
        );
    }
    assert!(run(&format!("betti {SAMPLE} --timeout 600 --max-memory 1.5GiB")).status.success());
}

#[test]
fn a_rips_complex_that_cannot_fit_is_refused_with_what_would_shrink_it() {
    let points: String = (0..3000).map(|i| format!("{i},{}\n", i * i % 1009)).collect();
    for (options, help) in [("--max-memory 100M", "--maxdist"), ("--explicit", "--explicit")] {
        let output = run_with_input(&format!("betti - --degree 1 {options}"), points.as_bytes());
        assert_eq!(output.status.code(), Some(3));
        assert!(
            text(&output.stderr).contains("cannot fit") && text(&output.stderr).contains(help),
            "{}",
            text(&output.stderr)
        );
    }
    assert!(
        run_with_input("betti - --degree 1 --max-memory 200M --maxdist 9", points.as_bytes())
            .status
            .success()
    );
}

#[test]
fn a_signal_ends_the_run_and_leaves_the_output_file_alone() {
    for (signal, status, waits_for_input) in
        [("INT", 130, false), ("INT", 130, true), ("TERM", 143, false)]
    {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("result");
        fs::write(&path, "precious").unwrap();
        let mut command = program();
        command
            .args(["groebner", "-", "-vv", "-o"])
            .arg(&path)
            .stdin(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let (mut input, mut trace) =
            (child.stdin.take(), BufReader::new(child.stderr.take().unwrap()));
        // More than a pipe holds, so the program has started once it is written.
        write!(input.as_ref().unwrap(), "{}{}", endless(), "\n".repeat(1 << 18)).unwrap();
        if input.take_if(|_| !waits_for_input).is_some() {
            trace.read_line(&mut String::new()).unwrap();
        }
        assert!(in_shell(&format!("kill -{signal} {}", child.id())).status.success());
        assert!(trace.lines().last().unwrap().unwrap().contains("cancelled"));
        assert_eq!(child.wait().unwrap().code(), Some(status));
        assert_eq!(
            (fs::read_to_string(&path).unwrap().as_str(), fs::read_dir(&folder).unwrap().count()),
            ("precious", 1)
        );
    }
}

#[test]
fn a_file_that_cannot_grow_gives_an_error_and_the_old_one_stays() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result");
    fs::write(&path, "precious").unwrap();
    let output = in_shell(&format!(
        "ulimit -f 1; exec \"$0\" filtration {SAMPLE} -H 1 -o '{}'",
        path.display()
    ));
    assert_eq!(output.status.code(), Some(2));
    assert!(text(&output.stderr).starts_with("error: cannot write"), "{}", text(&output.stderr));
    assert_eq!(
        (fs::read_to_string(&path).unwrap().as_str(), fs::read_dir(&folder).unwrap().count()),
        ("precious", 1)
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_and_a_failed_allocation_are_errors() {
    for redirection in ["-o /dev/full", "> /dev/full"] {
        let output = in_shell(&format!("\"$0\" betti {SAMPLE} -H 1 {redirection}"));
        assert_eq!(output.status.code(), Some(2));
        assert!(
            text(&output.stderr).starts_with("error: cannot write")
                && text(&output.stderr).contains("No space")
        );
    }
    let output = in_shell("ulimit -v 400000; yes 1,2 | \"$0\" betti - --threads 1");
    assert_eq!(output.status.code(), Some(3));
    assert!(text(&output.stderr).contains("memory"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = program().args(["resolve", SAMPLE, "-H", "1"]).stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), text(&output.stderr)), (Some(0), ""));
}
