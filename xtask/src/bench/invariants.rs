//! Barcodes, landscapes, signed barcodes and distances, from minimal presentations.

use std::io::Write;

use schreyer_benches::filtrations::function_delaunay;

use super::measure::{median, once};
use super::{PROGRAM, input, scratch};
use crate::Result;

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    let counts = [100, 1000].into_iter().filter(|count| is_wanted(&format!("invariants-{count}")));
    for (i, count) in counts.enumerate() {
        if i == 0 {
            println!("\n| Input | 200 lines | Landscape | Rectangles | Hooks | Distance |");
            println!("|---|---|---|---|---|---|");
        }
        let file = presentation(count)?;
        let other = presentation(count + 1)?;
        let lines = lines()?;
        let jobs: [&[&str]; 5] = [
            &["barcode", &file, "--lines", &lines],
            &["landscape", &file, "--levels", "5", "--grid", "100"],
            &["rank", &file, "--signed", "rectangles"],
            &["rank", &file, "--signed", "hooks"],
            &["distance", &file, &other, "--tolerance", "0.1"],
        ];
        print!("| invariants-{count} |");
        for job in jobs {
            print!(
                " {} |",
                median(&[&[PROGRAM], job, &["--json"]].concat(), &scratch("ours.json"))?
            );
        }
        println!();
    }
    Ok(())
}

/// That of H1 of a function-Delaunay filtration.
fn presentation(count: usize) -> Result<String> {
    let name = format!("function-delaunay-{count}");
    let complex = input(&format!("{name}.scc"), |out| function_delaunay(count).write_scc(out))?;
    let path = scratch(&format!("{name}-h1.scc"));
    once(&[PROGRAM, "present", &complex, "--degree", "1"], &path)?;
    Ok(path.display().to_string())
}

/// Ten offsets with twenty slopes each.
fn lines() -> Result<String> {
    input("200.lines", |mut out| {
        (0..200).try_for_each(|index| {
            let offset = f64::from(index / 20) / 50.0;
            let slope = (f64::from(index % 20 - 10) / 5.0).exp2();
            writeln!(out, "0,{offset}:1,{slope}")
        })
    })
}
