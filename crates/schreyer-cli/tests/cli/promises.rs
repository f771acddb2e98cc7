//! The options and the files of a release keep working. `SCHREYER_BLESS=1` adds to the snapshots, and
//! never changes what is in them.

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value;

use crate::{ROOT, run, run_with_input, text};

fn is_blessing() -> bool {
    std::env::var_os("SCHREYER_BLESS").is_some()
}

pub(crate) fn commands() -> Vec<String> {
    let help = run("--help");
    let lines = text(&help.stdout).lines().skip_while(|line| *line != "Commands:").skip(1);
    lines
        .map_while(|line| line.split_whitespace().next())
        .filter(|name| *name != "help")
        .map(Into::into)
        .collect()
}

#[test]
fn no_command_loses_an_option_or_a_value() {
    let mut current = BTreeSet::new();
    for command in commands() {
        let help = run(&format!("{command} -h"));
        let mut option = String::new();
        for line in text(&help.stdout).lines().map(str::trim) {
            if line.starts_with('-') {
                let names = line
                    .split("  ")
                    .next()
                    .unwrap()
                    .split([' ', ','])
                    .filter(|word| word.starts_with('-'));
                for name in names {
                    option = format!("{command} {}", name.trim_end_matches('.'));
                    current.insert(option.clone());
                }
            }
            for list in ["[possible values: ", "[aliases: ", "[alias: "]
                .iter()
                .filter_map(|start| line.split_once(start)?.1.split(']').next())
            {
                current.extend(list.split(", ").map(|value| {
                    format!("{} {value}", if option.is_empty() { &command } else { &option })
                }));
            }
        }
    }
    let path = format!("{ROOT}/tests/snapshots/options.txt");
    let promised: BTreeSet<_> =
        fs::read_to_string(&path).unwrap_or_default().lines().map(String::from).collect();
    assert_eq!(promised.difference(&current).collect::<Vec<_>>(), [""; 0], "these are gone");
    if is_blessing() {
        fs::write(path, current.iter().map(|line| format!("{line}\n")).collect::<String>())
            .unwrap();
    } else {
        assert_eq!(current.difference(&promised).collect::<Vec<_>>(), [""; 0], "these are new");
    }
}

/// A file of version 1, the command that wrote it, and a command that reads it. That must give what
/// it gives for the output of today. The first release compared lengths bit by bit, as
/// `--equal-lengths off` does.
const FILES: [(&str, &str, &str); 28] = [
    ("presentation.scc", "present two-loops.scc -H 1 --canonical --cycles", "resolve -"),
    ("resolution.scc", "resolve three-lines.diagram --canonical --field 0", "resolve -"),
    ("integers.scc", "present projective-plane.scc -H 1 --ring ZZ", "resolve -"),
    ("filtration.scc", "filtration degree-rips.scc -H 0 --field 3", "resolve -"),
    (
        "reduced.scc",
        "filtration two-circles.csv -H 0 --function eccentricity --maxdist 0.1 --equal-lengths off",
        "resolve -",
    ),
    (
        "filtration.firep",
        "filtration two-circles.csv -H 0 --function eccentricity --maxdist 0.1 --equal-lengths off --format firep",
        "resolve -",
    ),
    (
        "resolution.json",
        "resolve two-loops.scc -H 1 --canonical --field 5 --cycles --json",
        "resolve -",
    ),
    ("integers.json", "present projective-plane.scc -H 1 --ring ZZ --json", "resolve -"),
    ("integers.flange", "flange three-lines.diagram --canonical --field 3", "resolve -"),
    ("reals.flange", "flange degree-rips.scc -H 1 --canonical", "resolve -"),
    ("basis.m2", "groebner twisted-cubic.m2", "groebner -"),
    ("involutive.m2", "involutive twisted-cubic.m2 --format m2", "groebner -"),
    ("syzygies.m2", "syzygies twisted-cubic.m2", "groebner -"),
    ("resolution.m2", "resolve twisted-cubic.m2", "groebner -"),
    ("reduction.m2", "reduce twisted-cubic.m2 y^3", ""),
    ("betti.json", "betti degree-rips.scc -H 1 --json", ""),
    ("module-betti.json", "betti twisted-cubic.m2 --json", ""),
    ("module-resolution.json", "resolve twisted-cubic.m2 --json", ""),
    ("basis.json", "groebner twisted-cubic.m2 --json", ""),
    ("involutive.json", "involutive twisted-cubic.m2 --division pommaret --json", ""),
    ("syzygies.json", "syzygies twisted-cubic.m2 --json", ""),
    ("reduction.json", "reduce twisted-cubic.m2 y^3 --json", ""),
    ("flange.json", "flange degree-rips.scc -H 1 --canonical --json", ""),
    ("hilbert.json", "hilbert two-loops.scc -H 1 --grid 2 --json", ""),
    ("measure.json", "hilbert two-loops.scc -H 1 --measure --json", ""),
    ("rank.json", "rank two-loops.scc -H 1 --from 1,1 --to 2,2 --json", ""),
    ("barcode.json", "barcode two-loops.scc -H 1 --line 0,0:1,1 --json", ""),
    ("table.svg", "plot twisted-cubic.m2", ""),
];

/// The first release wrote each cycle after its generator, where multipers cannot read it.
fn with_cycles_above(file: &str) -> String {
    let moved = |line: &str| match line.split_once(" # cycle:") {
        Some((generator, cycle)) => format!("# cycle:{cycle}{generator}\n"),
        None => line.to_owned(),
    };
    file.split_inclusive('\n').map(moved).collect()
}

#[test]
fn files_of_version_1_are_still_written_and_read() {
    for (name, writing, reading) in FILES {
        let (path, today) = (
            format!("{ROOT}/tests/snapshots/version-1/{name}"),
            run(&writing.replacen(' ', " docs/examples/", 1)),
        );
        assert!(today.status.success(), "{name}: {}", text(&today.stderr));
        if is_blessing() && !fs::exists(&path).unwrap() {
            fs::write(&path, &today.stdout).unwrap();
        }
        let old = fs::read(&path).unwrap();
        if !reading.is_empty() {
            let [then, now] = [&old, &today.stdout]
                .map(|file| run_with_input(&format!("{reading} --verify"), file));
            assert!(then.status.success(), "{name}: {}", text(&then.stderr));
            assert_eq!(text(&then.stdout), text(&now.stdout), "{name}");
        }
        if let Ok(Value::Object(keys)) = serde_json::from_slice(&old) {
            let now: Value = serde_json::from_slice(&today.stdout).unwrap();
            keys.iter().for_each(|(key, value)| assert_eq!(*value, now[key], "{name}: {key}"));
        } else {
            assert_eq!(with_cycles_above(text(&old)), text(&today.stdout), "{name}");
        }
    }
}
