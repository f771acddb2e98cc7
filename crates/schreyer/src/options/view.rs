//! What an interactive page shows.

/// The choices for [`Input::view`](crate::Input::view).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ViewOptions {
    /// The heading of the page. The default is the name of the input.
    pub title: Option<String>,
    /// The homology degrees to show. If empty, the page shows
    /// [`Options::degree`](crate::Options::degree).
    pub degrees: Vec<usize>,
    /// Whether to include the summands. The default is `true`.
    pub summands: bool,
    /// Whether to include the cycles of the bars, for points in the plane or in space. The default is
    /// `true`.
    pub cycles: bool,
    /// Whether to include the signed barcode. The default is `true`.
    pub signed_bars: bool,
    /// The command-line arguments that read this input, without the degree. If set, the page shows
    /// the `barcode` command for the current line; otherwise it shows the Python call.
    pub arguments: Option<String>,
}

impl Default for ViewOptions {
    fn default() -> Self {
        Self {
            title: None,
            degrees: Vec::new(),
            summands: true,
            cycles: true,
            signed_bars: true,
            arguments: None,
        }
    }
}

impl ViewOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }
}
