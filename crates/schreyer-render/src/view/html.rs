//! The page around a document.

use std::io::{self, Write};

macro_rules! scripts {
    ($($name:literal)*) => { [$(include_str!(concat!("script/", $name, ".js"))),*] };
}

/// `main` comes last, because it alone runs when it is loaded.
const SCRIPTS: [&str; 31] = scripts!(
    "barcode" "camera" "captions" "charts" "cloud" "controls" "cycles" "document" "fields" "frame"
    "gestures" "hilbert" "line" "loops" "module" "moves" "navigation" "neighbours" "numbers" "painter"
    "palette" "plane" "points" "save" "scene" "simplices" "slice" "state" "strokes" "tip" "main"
);

/// `json` is the document.
pub(super) fn write_page(out: &mut dyn Write, json: &str) -> io::Result<()> {
    // With no `<`, a text cannot end its element or open a comment.
    let json = json.replace('<', "\\u003c");
    let parts =
        [("{style}", include_str!("style.css")), ("{document}", &json), ("{script}", &script())];
    let mut rest = include_str!("page.html");
    for (slot, content) in parts {
        let (before, after) = rest.split_once(slot).expect("the page has each slot");
        out.write_all(before.as_bytes())?;
        out.write_all(content.as_bytes())?;
        rest = after;
    }
    out.write_all(rest.as_bytes())
}

/// Concatenates the scripts into one module. No two of them declare the same name, so their imports
/// can be dropped.
fn script() -> String {
    let mut joined = String::new();
    let mut is_import = false;
    for line in SCRIPTS.iter().flat_map(|source| source.lines()) {
        is_import |= line.starts_with("import ");
        if is_import {
            is_import = !line.ends_with(';');
        } else {
            joined.push_str(line.strip_prefix("export ").unwrap_or(line));
            joined.push('\n');
        }
    }
    joined
}
