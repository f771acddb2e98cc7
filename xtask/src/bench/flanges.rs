//! The minimal flange of H1, the way back to Betti numbers, and a resolution over Z, beside the
//! minimal resolution over F2.

use schreyer_benches::Filtration;
use schreyer_benches::filtrations::{function_delaunay, image};

use super::measure::{median, once};
use super::{PROGRAM, betti_numbers, input, read_json, scratch};
use crate::Result;

type Row = (&'static str, fn() -> Filtration);

const ROWS: [Row; 3] = [
    ("function-delaunay-10000", || function_delaunay(10_000)),
    ("image-427x640", || image(427, 640, 2)),
    ("image-3p-128x128", || image(128, 128, 3)),
];

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    let rows = ROWS.iter().filter(|row| is_wanted(&format!("flange-{}", row.0)));
    for (i, (name, make)) in rows.enumerate() {
        if i == 0 {
            println!(
                "\n| Input | `resolve` | `flange` | `betti` of the flange | `resolve --ring ZZ` |\n|---|---|---|---|---|"
            );
        }
        let file = input(&format!("{name}.scc"), |out| make().write_scc(out))?;
        let flange = scratch("ours.flange");
        let direct = scratch("ours.json");
        let back = scratch("back.json");
        let resolving =
            median(&[PROGRAM, "resolve", &file, "--degree", "1"], &scratch("ours.scc"))?;
        let there = median(&[PROGRAM, "flange", &file, "--degree", "1"], &flange)?;
        let reading = median(&[PROGRAM, "betti", &flange.display().to_string(), "--json"], &back)?;
        let integral = median(
            &[PROGRAM, "resolve", &file, "--degree", "1", "--ring", "ZZ"],
            &scratch("ours.scc"),
        )?;
        println!("| {name} | {resolving} | {there} | {reading} | {integral} |");
        once(&[PROGRAM, "betti", &file, "--degree", "1", "--json"], &direct)?;
        if betti_numbers(&read_json(&back)?) != betti_numbers(&read_json(&direct)?) {
            return Err(format!("the flange of {name} has other Betti numbers").into());
        }
    }
    Ok(())
}
