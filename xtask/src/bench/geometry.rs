//! H1 of Delaunay, core and cubical filtrations from points and pixels, at two sizes.

use std::fs::File;
use std::io;

use schreyer_benches::geometry::{write_points, write_volume};

use super::measure::median;
use super::{PROGRAM, input, scratch};
use crate::Result;

/// A name, our arguments, two sizes, and how to write an input.
type Row = (&'static str, &'static str, [usize; 2], fn(usize, File) -> io::Result<()>);

const DELAUNAY: &str = "--complex delaunay --function knn";
const ROWS: [Row; 4] = [
    ("geometry-plane", DELAUNAY, [100_000, 1_000_000], |n, out| write_points(n, 2, out)),
    ("geometry-space", DELAUNAY, [10_000, 100_000], |n, out| write_points(n, 3, out)),
    ("geometry-core", "--complex core --ks 1:191:10", [5000, 50_000], |n, out| {
        write_points(n, 3, out)
    }),
    ("geometry-volume", "--complex cubical", [64, 138], |side, out| write_volume(side, out)),
];

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    for (i, &(name, arguments, sizes, write)) in
        ROWS.iter().filter(|row| is_wanted(row.0)).enumerate()
    {
        if i == 0 {
            println!(
                "\n| Input | Sizes | The smaller | The larger | Time |\n|---|---|---|---|---|"
            );
        }
        let measure = |size: usize| {
            let file = input(&format!("{name}-{size}"), |out| write(size, out))?;
            let mut command = vec![PROGRAM, "betti", &file, "--degree", "1", "--json"];
            command.extend(arguments.split(' '));
            median(&command, &scratch("ours.json"))
        };
        let smaller = measure(sizes[0])?;
        let larger = measure(sizes[1])?;
        let growth = larger.seconds / smaller.seconds;
        println!("| {name} | {}, {} | {smaller} | {larger} | {growth:.1}x |", sizes[0], sizes[1]);
    }
    Ok(())
}
