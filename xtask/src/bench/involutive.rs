//! Betti numbers from a Janet basis, beside the frame.

use schreyer_benches::ideals::{Ideal, apolar_cubic, cycle, cyclic, grassmannian, minors};

use super::measure::median;
use super::{PROGRAM, betti_numbers, input, read_json, scratch};
use crate::Result;

/// A name, an entry with index 2 that is not zero, and the input.
type Row = (&'static str, &'static str, fn() -> Ideal);

const ROWS: [Row; 5] = [
    ("apolar-cubic-11", "2,3", || apolar_cubic(11, 32003)),
    ("cyclic-7-homogeneous", "2,12", || cyclic(7, true, 32003)),
    ("grassmannian-2-7", "2,3", || grassmannian(7)),
    ("minors-3x6", "2,3", || minors(3, 6)),
    ("cycle-18", "2,4", || cycle(18)),
];

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    for (i, (name, entry, make)) in
        ROWS.iter().filter(|row| is_wanted(&format!("janet-{}", row.0))).enumerate()
    {
        if i == 0 {
            println!("\n| Input | `frame` | `janet` | One entry |\n|---|---|---|---|");
        }
        let file = input(&format!("{name}.m2"), |out| make().write_m2(out))?;
        let with = |options: &[&str]| {
            let command = [&[PROGRAM, "betti", &file, "--json", "--strategy"], options].concat();
            median(&command, &scratch(&format!("{}.json", options.concat())))
        };
        println!(
            "| {name} | {} | {} | ({entry}): {} |",
            with(&["frame"])?,
            with(&["janet"])?,
            with(&["janet", "--entry", entry])?
        );
        if betti_numbers(&read_json(&scratch("frame.json"))?)
            != betti_numbers(&read_json(&scratch("janet.json"))?)
        {
            return Err(format!("the strategies have different Betti numbers for {name}").into());
        }
    }
    Ok(())
}
