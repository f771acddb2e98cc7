//! H1 of Rips filtrations from their distances, beside edge collapse followed by mpfree.

use schreyer_benches::filtrations::write_metric;

use super::measure::median;
use super::persistence::{finish_row, peer_python};
use super::{PROGRAM, input, scratch};
use crate::Result;

/// The number of points, and whether they have a function. With none, the filtration is degree-Rips.
const ROWS: [(usize, bool); 4] = [(500, true), (1000, true), (80, false), (300, false)];

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    let named = ROWS.map(|(count, has_function)| {
        (
            format!("points-{}-{count}", if has_function { "function" } else { "degree" }),
            count,
            has_function,
        )
    });
    let mut python = None;
    for (i, (name, count, has_function)) in
        named.into_iter().filter(|row| is_wanted(&row.0)).enumerate()
    {
        if i == 0 {
            python = peer_python();
            println!("\n| Input | Schreyer | Peer | Ratio |\n|---|---|---|---|");
        }
        let file = input(&format!("{name}.txt"), |out| write_metric(count, has_function, out))?;
        let result = scratch("ours.json");
        let ours = median(&[PROGRAM, "betti", &file, "--degree", "1", "--json"], &result)?;
        print!("| {name} | {ours} | ");
        finish_row(
            python.as_deref().zip(has_function.then_some("collapse")),
            &file,
            "1",
            ours,
            &result,
        )?;
    }
    Ok(())
}
