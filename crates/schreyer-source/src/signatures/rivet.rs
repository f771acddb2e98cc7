//! The first lines of RIVET's files.

/// The flags that Schreyer obeys.
const MEANINGFUL: &str = "complex ks beta datatype type maxdist homology H xreverse yreverse reverse xbins x ybins y bins xlabel ylabel bifil function columns equal-lengths repair neighbours neighbors metric";
/// These flags only control RIVET's output.
const IGNORED: &str = "minpres betti b bounds barcodes koszul k binary num_threads numthreads format f verbosity V colour color maxdim";

/// Whether this is the name of a flag, without its dashes.
pub fn is_flag(name: &str) -> bool {
    MEANINGFUL.split(' ').any(|known| known == name) || is_ignored(name)
}

/// Whether a flag has no effect outside RIVET.
pub fn is_ignored(name: &str) -> bool {
    IGNORED.split(' ').any(|known| known == name)
}

/// A line without the quotes and the empty cells that a spreadsheet adds.
fn bare(line: &str) -> &str {
    line.trim_matches(|c: char| c.is_whitespace() || ",;\"".contains(c))
}

/// The name and the value of the flag on a line. As in RIVET, a comma may separate them.
pub fn flag_of(line: &str) -> Option<(&str, &str)> {
    let text = bare(line).strip_prefix('-')?;
    let is_infinity = text.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("inf"));
    if is_infinity || !text.starts_with(|c: char| c == '-' || c.is_alphabetic()) {
        return None;
    }
    let is_separator = |c: char| c.is_whitespace() || ",;=".contains(c);
    let (name, value) = text.split_once(is_separator).unwrap_or((text, ""));
    Some((name.trim_matches(['-', '"']), bare(value)))
}

/// The datatype, if a line starts an old header.
pub fn old_datatype(line: &str) -> Option<&str> {
    Some(line.trim()).filter(|word| ["points", "metric", "bifiltration", "firep"].contains(word))
}
