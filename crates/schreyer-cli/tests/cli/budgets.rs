//! What would take too long is left out or refused, with the way out.

use std::fs;
use std::path::Path;

use crate::{run, text};

/// Writes a square NumPy image of white noise, and gives its path.
fn noise(folder: &Path, side: usize, channels: usize) -> String {
    let header = format!(
        "{{'descr': '|u1', 'fortran_order': False, 'shape': ({side}, {side}, {channels})}}"
    );
    let mut bytes =
        [&b"\x93NUMPY\x01\x00\x76\x00"[..], format!("{header:117}\n").as_bytes()].concat();
    let states = std::iter::successors(Some(7u64), |state| Some(state * 48271 % 2147483647));
    bytes.extend(states.map(|state| (state >> 8) as u8).take(side * side * channels));
    let path = folder.join(format!("noise-{side}.npy"));
    fs::write(&path, bytes).unwrap();
    path.display().to_string()
}

#[test]
fn a_page_leaves_out_summands_that_take_too_long() {
    let folder = tempfile::tempdir().unwrap();
    for (side, has_summands) in [(16, true), (128, false)] {
        let output = run(&format!("view {} --degree 1 --json", noise(folder.path(), side, 2)));
        let page: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(page["modules"][0]["summands"].is_array(), has_summands);
        assert_ne!(text(&output.stderr).contains("the summands are left out"), has_summands);
    }
}

#[test]
fn a_huge_signed_barcode_is_refused_and_its_bins_are_not() {
    let folder = tempfile::tempdir().unwrap();
    let command = format!("rank {} --signed hooks", noise(folder.path(), 48, 3));
    let refused = run(&command);
    assert_eq!(refused.status.code(), Some(3));
    assert!(text(&refused.stderr).contains("--bins 16,16,16"));
    assert!(run(&format!("{command} --bins 4,4,4")).status.success());
    assert!(
        text(&run(&format!("{command} --unlimited --timeout 2")).stderr).contains("time limit")
    );
}

#[test]
fn an_absolute_tolerance_is_met() {
    let folder = tempfile::tempdir().unwrap();
    let [first, second] = [6, 7].map(|side| noise(folder.path(), side, 2));
    let output = run(&format!("distance {first} {second} --absolute 0.1 --json"));
    let found: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let [distance, upper] = ["distance", "upper"].map(|key| found[key].as_f64().unwrap());
    assert!(distance > 20.0 && upper - distance <= 0.1);
}
