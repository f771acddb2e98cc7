//! Betti numbers of filtered complexes, beside the tools that multipers bundles.

use schreyer_benches::Filtration;
use schreyer_benches::filtrations::{
    core_delaunay, degree_rips, function_delaunay, function_rips, image,
};

use super::measure::{Measure, median, once, succeeds};
use super::{PROGRAM, betti_numbers, input, read_json, scratch};
use crate::Result;

/// A name, the degree of the homology, the fastest peer if there is one, and the input.
type Row = (&'static str, &'static str, Option<&'static str>, fn() -> Filtration);

const ROWS: &[Row] = &[
    ("function-rips-250", "1", Some("mpfree"), || function_rips(250, 1, 2)),
    ("function-rips-70", "2", Some("mpfree"), || function_rips(70, 2, 2)),
    ("function-delaunay-10000", "1", Some("2pac"), || function_delaunay(10_000)),
    ("image-427x640", "0", Some("mpfree"), || image(427, 640, 2)),
    ("image-427x640", "1", Some("mpfree"), || image(427, 640, 2)),
    ("degree-rips-80", "1", Some("multi_critical"), || degree_rips(80, 2)),
    ("core-delaunay-5000", "1", Some("multi_critical"), || core_delaunay(5000)),
    ("function-rips-35", "3", None, || function_rips(35, 3, 2)),
    ("coarse-rips-200", "1", Some("mpfree"), || function_rips(200, 1, 2).rounded(0.25)),
    ("coarse-delaunay-10000", "2", Some("mpfree"), || function_delaunay(10_000).rounded(0.03125)),
    ("coarse-image-427x640", "1", Some("mpfree"), || image(427, 640, 2).rounded(64.0)),
    ("function-rips-3p-100", "1", None, || function_rips(100, 1, 3)),
    ("image-3p-128x128", "1", None, || image(128, 128, 3)),
    ("degree-rips-3p-50", "1", None, || degree_rips(50, 3)),
    ("function-rips-4p-100", "1", None, || function_rips(100, 1, 4)),
    ("image-4p-128x128", "1", None, || image(128, 128, 4)),
];

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    let rows: Vec<_> = ROWS.iter().filter(|row| is_wanted(row.0)).collect();
    if rows.is_empty() {
        return Ok(());
    }
    let python = peer_python();
    println!("| Input | Degree | F2 | F32003 | Peer | Ratio |\n|---|---|---|---|---|---|");
    for &(name, degree, peer, make) in rows {
        let file = input(&format!("{name}.scc"), |out| make().write_scc(out))?;
        let ours = scratch("ours.json");
        let over = |field| {
            median(
                &[PROGRAM, "betti", &file, "--json", "--degree", degree, "--field", field],
                &ours,
            )
        };
        let (odd, binary) = (over("32003")?, over("2")?);
        print!("| {name} | {degree} | {binary} | {odd} | ");
        finish_row(python.as_deref().zip(peer), &file, degree, binary, &ours)?;
    }
    Ok(())
}

/// A Python that has multipers, if there is one.
pub(super) fn peer_python() -> Option<String> {
    let python = std::env::var("SCHREYER_PEER_PYTHON").unwrap_or("python3".into());
    let has_peers = succeeds(&[&python, "-c", "import multipers"]);
    if !has_peers {
        eprintln!("{python} has no multipers, so mpfree, 2pac and multi_critical are not timed");
    }
    has_peers.then_some(python)
}

/// Prints the figures of a peer under some Python, and checks its Betti numbers against our result.
pub(super) fn finish_row(
    peer: Option<(&str, &str)>,
    file: &str,
    degree: &str,
    ours: Measure,
    result: &std::path::Path,
) -> Result {
    let Some((python, peer)) = peer else {
        println!("| |");
        return Ok(());
    };
    let process =
        once(&[python, "xtask/python/peer.py", file, degree, peer], &scratch("peer.json"))?;
    let theirs = read_json(&scratch("peer.json"))?;
    let seconds = theirs["seconds"].as_f64().ok_or("the peer gave no time")?;
    println!("{peer}: {} | {:.0}x |", Measure { seconds, ..process }, seconds / ours.seconds);
    if betti_numbers(&theirs) == betti_numbers(&read_json(result)?) {
        Ok(())
    } else {
        Err(format!("{peer} has other Betti numbers for {file}").into())
    }
}
