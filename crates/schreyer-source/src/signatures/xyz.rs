//! The first lines of the XYZ files of chemistry.

/// Whether a text starts as an XYZ file does. Where the first column may hold atomic numbers, the
/// count must fit too.
pub fn is_xyz(text: &str) -> bool {
    let mut lines = text.lines();
    let Some(count) = lines.next().and_then(|line| line.trim().parse::<usize>().ok()) else {
        return false;
    };
    if setting(lines.next().unwrap_or(""), "Properties").is_some() {
        return true;
    }
    let cells: Vec<&str> = lines.next().unwrap_or("").split_whitespace().take(4).collect();
    let [element, coordinates @ ..] = &cells[..] else { return false };
    let is_numbered = || {
        element.parse::<u8>().is_ok()
            && lines.filter(|line| !line.trim().is_empty()).count() + 1 == count
    };
    coordinates.len() == 3
        && coordinates.iter().all(|cell| cell.parse::<f64>().is_ok())
        && (element.starts_with(char::is_alphabetic) || is_numbered())
}

/// The value of `key=value` in the comment line, up to the first space.
pub fn setting<'a>(comment: &'a str, key: &str) -> Option<&'a str> {
    comment.match_indices('=').find_map(|(at, _)| {
        let own_key = comment[..at].split_whitespace().next_back()?;
        let value = comment[at + 1..].split_whitespace().next()?;
        own_key.eq_ignore_ascii_case(key).then(|| value.trim_matches(['"', '\'']))
    })
}
