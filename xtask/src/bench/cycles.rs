//! Cycles and sources, beside the same job without them.

use schreyer_benches::geometry::write_points;

use super::measure::median;
use super::{PROGRAM, input, scratch};
use crate::Result;

/// A name, the number and the dimension of the points, the job, and the option that is timed.
const ROWS: [(&str, usize, usize, &str, &str); 5] = [
    ("cycles-rips", 2000, 2, "barcode --function knn --line 3,0:0,1", "--cycles"),
    ("cycles-generators", 2000, 2, "present --function knn", "--cycles"),
    (
        "cycles-plane",
        100_000,
        2,
        "barcode --complex delaunay --function knn --line 1,0:0,1",
        "--cycles",
    ),
    (
        "cycles-space",
        10_000,
        3,
        "barcode --complex delaunay --function knn --line 9,0:0,1",
        "--cycles",
    ),
    ("cycles-sources", 10_000, 3, "betti --complex delaunay --function knn", "--sources"),
];

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    for (i, &(name, count, dimension, job, option)) in
        ROWS.iter().filter(|row| is_wanted(row.0)).enumerate()
    {
        if i == 0 {
            println!("\n| Row | Points | Job | Without | With |\n|---|---|---|---|---|");
        }
        let file = input(&format!("points-{dimension}d-{count}"), |out| {
            write_points(count, dimension, out)
        })?;
        let mut command = vec![PROGRAM];
        command.extend(job.split(' ').chain([&file, "--degree", "1", "--json"]));
        let without = median(&command, &scratch("ours.json"))?;
        command.push(option);
        let with = median(&command, &scratch("ours.json"))?;
        println!(
            "| {name} | {count} in {dimension} dimensions | `{job} {option}` | {without} | {with} |"
        );
    }
    Ok(())
}
