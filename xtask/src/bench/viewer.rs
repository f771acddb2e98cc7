//! The interactive page: the time to write it, its size, and its speed in a browser.

use std::fs;
use std::io::Write;
use std::process::Command;

use schreyer_benches::filtrations::write_circle;

use super::measure::{median, succeeds};
use super::{PROGRAM, input, scratch};
use crate::{Result, browser};

const POINTS: usize = 5000;

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    let rows = [("view-5000-f2", "2"), ("view-5000-f3", "3"), ("view-5000-qq", "0")];
    let rows: Vec<_> = rows.into_iter().filter(|row| is_wanted(row.0)).collect();
    if rows.is_empty() || !succeeds(&["node", "--version"]) {
        return Ok(());
    }
    browser::install()?;
    let file = input("view-5000.csv", |out| write_circle(POINTS, out))?;
    println!("\n| Input | `view` | Page | Module | Opens in | A moved line | With all layers |");
    println!("|---|---|---|---|---|---|---|");
    for (name, field) in rows {
        let page = scratch("page.html");
        let mut command = vec![PROGRAM, "view", &file, "--field", field];
        command.extend("--complex delaunay --function knn --degree 1".split(' '));
        let written = median(&command, &page)?;
        let megabytes = fs::metadata(&page)?.len() as f64 / 1e6;
        print!("| {name} | {written} | {megabytes:.1} MB | ");
        std::io::stdout().flush()?;
        let timed = Command::new("node").arg("xtask/browser/speed.js").arg(&page).status()?;
        if !timed.success() {
            return Err("the page could not be timed".into());
        }
    }
    Ok(())
}
