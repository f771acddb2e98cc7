//! What an interactive page shows.

/// The choices for [`Input::view`](crate::Input::view).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ViewOptions {
    /// The heading of the page. The default is the name of the input.
    pub title: Option<String>,
    /// The degrees of the homology that share the page. If there are none, it shows
    /// [the usual one](crate::Options::degree).
    pub degrees: Vec<usize>,
    /// Whether it has the summands, with their cycles. By default it does.
    pub summands: bool,
    /// Whether it has the signed bars. By default it does.
    pub signed_bars: bool,
    /// The file and the options, but for the degree, by which the command reads this input. The page
    /// then shows the command for its line, and else the call in Python.
    pub arguments: Option<String>,
}

impl Default for ViewOptions {
    fn default() -> Self {
        Self {
            title: None,
            degrees: Vec::new(),
            summands: true,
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
