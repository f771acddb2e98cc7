//! The first lines of msolve's files.

/// Whether a line is a natural number, perhaps with a comma after it.
pub fn is_characteristic(line: &str) -> bool {
    let digits = without_final_comma(line);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// The line without a comma at its end, which msolve allows.
pub fn without_final_comma(line: &str) -> &str {
    let line = line.trim_end();
    line.strip_suffix(',').unwrap_or(line).trim_end()
}
