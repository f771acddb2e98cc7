//! Betti tables that are too large for a frame.

use std::fs;

use schreyer_benches::ideals::{
    Ideal, canonical_curve, cycle, flag_complex, permanents, random_points, veronese,
};

use super::measure::{median, once};
use super::{PROGRAM, input, read_json, scratch};
use crate::Result;

type Row = (&'static str, fn() -> Ideal);

const ROWS: [Row; 8] = [
    ("veronese-2-5", || veronese(2, 5)),
    ("veronese-3-3", || veronese(3, 3)),
    ("permanents-3x5", || permanents(5)),
    ("canonical-16", || canonical_curve(16)),
    ("points-22-in-14", || random_points(22, 14)),
    ("cycle-30", || cycle(30)),
    ("flag-24", || flag_complex(24, 0.45)),
    ("flag-28", || flag_complex(28, 0.45)),
];

/// One entry of each antidiagonal on which both rows of the sixth Veronese surface may be non-zero.
const ENTRIES: [&str; 6] = ["21,22", "20,21", "18,20", "17,19", "16,18", "15,17"];

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    let rows = ROWS.iter().filter(|row| is_wanted(&format!("table-{}", row.0)));
    for (i, (name, make)) in rows.enumerate() {
        if i == 0 {
            println!("\n| Input | Largest entry | Schreyer |\n|---|---|---|");
        }
        let file = input(&format!("{name}.m2"), |out| make().write_m2(out))?;
        let measure = median(&[PROGRAM, "betti", &file, "--json"], &scratch("table.json"))?;
        println!("| {name} | {} | {measure} |", largest_entry()?);
    }
    Ok(())
}

/// Single entries of the sixth Veronese surface, and then the rest of its table, with one checkpoint.
pub(super) fn record() -> Result {
    let file = input("veronese-2-6.m2", |out| veronese(2, 6).write_m2(out))?;
    let folder = tempfile::tempdir()?;
    let checkpoint = folder.path().display().to_string();
    let command = [PROGRAM, "betti", &file, "--checkpoint", &checkpoint];
    let output = scratch("table.json");
    println!("\n| Entry | Value | Schreyer |\n|---|---|---|");
    for entry in ENTRIES {
        let measure = once(&[&command[..], &["--json", "--entry", entry]].concat(), &output)?;
        println!("| β({entry}) | {} | {measure} |", largest_entry()?);
    }
    let output = scratch("veronese-2-6.txt");
    println!("| All others | | {} |", once(&command, &output)?);
    println!("\n{}", fs::read_to_string(output)?);
    Ok(())
}

fn largest_entry() -> Result<u64> {
    let result = read_json(&scratch("table.json"))?;
    let entries = result["betti"].as_array().into_iter().flatten();
    Ok(entries.filter_map(|entry| entry["count"].as_u64()).max().unwrap_or(0))
}
