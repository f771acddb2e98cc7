//! What to report about the bars on a line.

/// The choices for [`Input::barcodes`](crate::Input::barcodes).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct BarOptions {
    /// Keep only this many of the longest bars of each line. They stay sorted by birth.
    pub top: Option<usize>,
    /// Give each bar a short cycle, in the rows of the data.
    pub cycles: bool,
    /// Give each end of a bar the rows of the data that determine it.
    pub sources: bool,
}

impl BarOptions {
    /// All bars, with no cycles and no sources.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`top`](Self::top).
    pub fn with_top(self, top: usize) -> Self {
        Self { top: Some(top), ..self }
    }

    /// Sets [`cycles`](Self::cycles).
    pub fn with_cycles(self, cycles: bool) -> Self {
        Self { cycles, ..self }
    }

    /// Sets [`sources`](Self::sources).
    pub fn with_sources(self, sources: bool) -> Self {
        Self { sources, ..self }
    }
}
