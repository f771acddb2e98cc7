//! Ordinary inputs that are hard for a plain algorithm.

use std::fs;
use std::io::Write;

use schreyer_benches::geometry::{write_noise, write_points};

use super::measure::median;
use super::{PROGRAM, input, scratch};
use crate::Result;

/// A name, the command, the names of its inputs, and its options.
const ROWS: [(&str, &str, &[&str], &str); 5] = [
    ("cliff-summands-8", "decompose", &["noise-8"], "--degree 1"),
    ("cliff-summands-256", "decompose", &["noise-256"], "--degree 1"),
    (
        "cliff-rounded",
        "distance",
        &["plane-200", "rounded"],
        "--degree 1 --complex delaunay --function knn",
    ),
    ("cliff-degree-rips", "betti", &["plane-2000"], "--degree 1"),
    ("cliff-voids", "betti", &["sphere-300"], "--degree 2 --function knn"),
];

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    for (i, (name, command, inputs, options)) in
        ROWS.into_iter().filter(|row| is_wanted(row.0)).enumerate()
    {
        if i == 0 {
            println!("\n| Row | Job | Schreyer |\n|---|---|---|");
        }
        let files: Vec<String> = inputs.iter().map(|name| file(name)).collect::<Result<_>>()?;
        let mut words = vec![PROGRAM, command, "--json"];
        words.extend(files.iter().map(String::as_str).chain(options.split(' ')));
        println!("| {name} | `{command} {options}` | {} |", median(&words, &scratch("ours.json"))?);
    }
    Ok(())
}

fn file(name: &str) -> Result<String> {
    let exact =
        if name == "rounded" { fs::read_to_string(file("plane-200")?)? } else { String::new() };
    input(&format!("cliff-{name}"), |mut out| match name {
        "noise-8" => write_noise(128, 8, out),
        "noise-256" => write_noise(128, 256, out),
        "plane-200" => write_points(200, 2, out),
        "plane-2000" => write_points(2000, 2, out),
        "sphere-300" => write_points(300, 3, out),
        _ => exact.lines().try_for_each(|line| {
            let rounded =
                |cell: &str| cell.parse().map_or(cell.into(), |number: f64| format!("{number:.3}"));
            writeln!(out, "{}", line.split(',').map(rounded).collect::<Vec<String>>().join(","))
        }),
    })
}
