//! Each family at its usual size and at ten times that, or at the next size that it has.

use std::fs::{self, File};
use std::io;

use schreyer_benches::filtrations::{
    core_delaunay, degree_rips, function_delaunay, function_rips, image, write_metric,
};
use schreyer_benches::ideals::{Ideal, apolar_cubic, cycle, cyclic, grassmannian, katsura, minors};

use super::algebra::sizes;
use super::measure::median;
use super::{PROGRAM, input, read_json, scratch};
use crate::Result;

/// A family, our arguments, two sizes, and how to write a member.
type Row = (&'static str, &'static str, [usize; 2], fn(usize, File) -> io::Result<()>);

const H1: &str = "betti --degree 1";
const ROWS: [Row; 18] = [
    ("function-rips", H1, [250, 539], |n, out| function_rips(n, 1, 2).write_scc(out)),
    ("function-delaunay", H1, [10_000, 100_000], |n, out| function_delaunay(n).write_scc(out)),
    ("image", H1, [427, 1350], |n, out| image(n, 3 * n / 2, 2).write_scc(out)),
    ("degree-rips", H1, [80, 142], |n, out| degree_rips(n, 2).write_scc(out)),
    ("core-delaunay", H1, [5000, 50_000], |n, out| core_delaunay(n).write_scc(out)),
    ("function-rips-3p", H1, [100, 215], |n, out| function_rips(n, 1, 3).write_scc(out)),
    ("image-3p", H1, [128, 405], |n, out| image(n, n, 3).write_scc(out)),
    ("degree-rips-3p", H1, [50, 89], |n, out| degree_rips(n, 3).write_scc(out)),
    ("points-function", H1, [1000, 3162], |n, out| write_metric(n, true, out)),
    ("points-degree", H1, [300, 949], |n, out| write_metric(n, false, out)),
    ("cyclic", "groebner", [8, 9], |n, out| cyclic(n, false, 1_073_741_827).write_m2(out)),
    ("katsura", "groebner", [11, 12], |n, out| katsura(n, 1_073_741_827).write_m2(out)),
    ("katsura-qq", "groebner", [9, 10], |n, out| katsura(n, 0).write_m2(out)),
    ("katsura-zz", "groebner", [6, 7], |n, out| {
        Ideal { is_over_ring: true, ..katsura(n, 0) }.write_m2(out)
    }),
    ("apolar-cubic", "betti", [11, 12], |n, out| apolar_cubic(n, 32003).write_m2(out)),
    ("grassmannian-2", "betti", [7, 8], |n, out| grassmannian(n).write_m2(out)),
    ("minors-3", "betti", [6, 7], |n, out| minors(3, n).write_m2(out)),
    ("cycle", "betti", [18, 22], |n, out| cycle(n).write_m2(out)),
];

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    for (i, &(name, arguments, counts, write)) in
        ROWS.iter().filter(|row| is_wanted(&format!("growth-{}", row.0))).enumerate()
    {
        if i == 0 {
            println!(
                "\n| Family | Sizes | The larger | Input | Result | Time | Memory |\n|---|---|---|---|---|---|---|"
            );
        }
        let measure = |count: usize| -> Result<_> {
            let file = input(&format!("growth-{name}-{count}"), |out| write(count, out))?;
            let output = scratch("ours.json");
            let command: Vec<_> = [PROGRAM]
                .into_iter()
                .chain(arguments.split(' '))
                .chain([&file, "--json"])
                .collect();
            let ours = median(&command, &output)?;
            let result = if arguments == "groebner" {
                fs::metadata(&output)?.len()
            } else {
                sizes(&read_json(&output)?).iter().sum()
            };
            Ok((
                ours,
                [
                    fs::metadata(file)?.len() as f64,
                    result as f64,
                    ours.seconds,
                    ours.megabytes.unwrap_or(f64::NAN),
                ],
            ))
        };
        let ((_, usual), (ours, larger)) = (measure(counts[0])?, measure(counts[1])?);
        let ratios: Vec<_> =
            larger.iter().zip(usual).map(|(a, b)| format!("{:.1}x", a / b)).collect();
        println!("| {name} | {}, {} | {ours} | {} |", counts[0], counts[1], ratios.join(" | "));
    }
    Ok(())
}
