//! How to write a result.

/// A way to write a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Plain text, for people.
    Text,
    /// JSON.
    Json,
    /// scc2020, for complexes, and for presentations and resolutions in the fine grading.
    Scc,
    /// A Macaulay2 script, for anything but a table.
    Macaulay2,
    /// A flange file, for a flange.
    Flange,
    /// The firep of RIVET and Muphasa, for a complex.
    Firep,
    /// SVG, for a picture.
    Svg,
    /// PNG, for a picture.
    Png,
    /// CSV, for a matrix of distances.
    Csv,
    /// HTML, for an interactive page.
    Html,
}
