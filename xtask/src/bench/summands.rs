//! Decompositions of minimal presentations, beside AIDA.

use schreyer_benches::Filtration;
use schreyer_benches::filtrations::{function_delaunay, image};
use serde_json::Value;

use super::measure::{Measure, median, once};
use super::persistence::peer_python;
use super::{PROGRAM, input, read_json, scratch};
use crate::Result;

/// A name, whether AIDA takes the input, and the complex whose H1 is decomposed.
type Row = (&'static str, bool, fn() -> Filtration);

const ROWS: [Row; 3] = [
    ("summands-delaunay-5000", true, || function_delaunay(5000)),
    ("summands-delaunay-10000", false, || function_delaunay(10_000)),
    ("summands-image-3p", false, || image(128, 128, 3)),
];

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    let rows: Vec<_> = ROWS.iter().filter(|row| is_wanted(row.0)).collect();
    if rows.is_empty() {
        return Ok(());
    }
    let python = peer_python();
    println!("\n| Input | F2 | F32003 | AIDA | Ratio |\n|---|---|---|---|---|");
    for &(name, has_peer, make) in rows {
        let complex = input(&format!("{name}.scc"), |out| make().write_scc(out))?;
        let presentation = scratch("presentation.scc");
        let file = presentation.display().to_string();
        let result = scratch("ours.json");
        let over = |field| {
            once(
                &[PROGRAM, "present", &complex, "--degree", "1", "--field", field],
                &presentation,
            )?;
            median(&[PROGRAM, "decompose", &file, "--json"], &result)
        };
        let odd = over("32003")?;
        let binary = over("2")?;
        print!("| {name} | {binary} | {odd} | ");
        let Some(python) = python.as_deref().filter(|_| has_peer) else {
            println!("| |");
            continue;
        };
        let process = once(&[python, "xtask/python/aida.py", &file], &scratch("peer.json"))?;
        let theirs = read_json(&scratch("peer.json"))?;
        let seconds = theirs["seconds"].as_f64().ok_or("the peer gave no time")?;
        println!("{} | {:.0}x |", Measure { seconds, ..process }, seconds / binary.seconds);
        if summands(&theirs) != summands(&read_json(&result)?) {
            return Err(format!("AIDA has other summands for {name}").into());
        }
    }
    Ok(())
}

/// The grades of each summand of a JSON result, in a form that can be compared.
fn summands(result: &Value) -> Vec<String> {
    let items = |list: &Value| list.as_array().cloned().unwrap_or_default();
    let grades = |list: &Value| -> Vec<_> {
        items(list).iter().flat_map(items).map(|value| value.as_f64()).collect()
    };
    let text = |one: &Value| format!("{:?}", [&one["generators"], &one["relations"]].map(grades));
    let mut all: Vec<_> = items(&result["summands"]).iter().map(text).collect();
    all.sort();
    all
}
