//! Unsupported formats. Their lines look like rows of numbers, so they are detected and refused by
//! name.

const PDB_RECORDS: [&str; 16] = [
    "HEADER", "TITLE", "COMPND", "SOURCE", "KEYWDS", "EXPDTA", "AUTHOR", "REVDAT", "JRNL",
    "REMARK", "SEQRES", "CRYST1", "MODEL", "ATOM", "HETATM", "CAVEAT",
];
const OBJ_KEYWORDS: [&str; 12] =
    ["v", "vn", "vt", "vp", "f", "l", "p", "o", "g", "s", "mtllib", "usemtl"];
/// The lines that are looked at first. Most formats show in them.
const HEAD: usize = 64;

/// Why a file is refused, if it is in such a format. `lines` has no comments and no empty lines.
pub fn refusal_of_foreign_format<'a>(mut lines: impl Iterator<Item = &'a str>) -> Option<String> {
    const VERTICES: &str = "save its vertices as PLY, or as a table";
    const ATOMS: &str = "save its atoms as XYZ, or as a table";
    let head: Vec<&str> = lines.by_ref().take(HEAD).map(str::trim).collect();
    let first = *head.first()?;
    let any_starts_with = |start: &str| head.iter().any(|line| line.starts_with(start));
    let (format, advice) = if is_gml(&head) {
        let advice = "save it as a list of edges, and give --datatype graph";
        ("a graph in GML", advice)
    } else if ["OFF", "COFF", "NOFF", "CNOFF"].contains(&first) {
        ("a mesh in OFF", VERTICES)
    } else if first.starts_with("solid") && any_starts_with("facet normal") {
        ("a mesh in STL", VERTICES)
    } else if is_obj(&head, lines) {
        ("a mesh in OBJ", VERTICES)
    } else if is_pdb(&head) {
        ("a molecule in PDB", ATOMS)
    } else if first.starts_with("data_") && any_starts_with("_") {
        ("a structure in CIF", ATOMS)
    } else if head.iter().take(4).any(|line| line.ends_with(" V2000") || line.ends_with(" V3000")) {
        ("a molecule in MOL or SDF", ATOMS)
    } else {
        return None;
    };
    Some(format!("this is {format}, which is not read: {advice}"))
}

fn keyword(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or_default()
}

fn is_gml(head: &[&str]) -> bool {
    let is_credit = |line: &&&str| line.starts_with("Creator") || line.starts_with("Version");
    let rest: Vec<&str> = head.iter().skip_while(is_credit).take(2).copied().collect();
    let start: String = rest.concat().split_whitespace().take(2).collect();
    start.starts_with("graph[")
}

/// A file with nothing but `v x y z` is also a table whose first column is text, and means the same.
fn is_obj<'a>(head: &[&'a str], rest: impl Iterator<Item = &'a str>) -> bool {
    let is_plain_vertex = |line: &str| keyword(line) == "v" && line.split_whitespace().count() <= 4;
    head.iter().all(|line| OBJ_KEYWORDS.contains(&keyword(line)))
        && head.iter().any(|line| keyword(line) == "v" && line.split_whitespace().count() >= 4)
        && !head.iter().copied().chain(rest).all(is_plain_vertex)
}

fn is_pdb(head: &[&str]) -> bool {
    // A record has its name in the first six columns, and the coordinates of an atom end in the 54th.
    let is_record = |line: &&str| PDB_RECORDS.contains(&line.get(..6).unwrap_or(line).trim_end());
    let is_atom = |line: &&str| {
        line.len() >= 54 && (line.starts_with("ATOM  ") || line.starts_with("HETATM"))
    };
    is_record(&head[0])
        && (head.iter().any(is_atom) || head.iter().filter(|line| is_record(line)).count() > 8)
}
