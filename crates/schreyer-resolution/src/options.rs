//! What to compute.

use schreyer_control::Control;

/// Options for a resolution.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Stop at this differential. By default the resolution is complete.
    pub length: Option<usize>,
    /// Give the one result that the generators and the module of their relations fix, whichever
    /// relations were listed. By default any minimal result is given, the same on every run.
    pub canonical: bool,
    /// Progress and cancellation.
    pub control: Control,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`length`](Self::length).
    pub fn with_length(self, length: usize) -> Self {
        Self { length: Some(length), ..self }
    }

    /// Sets [`canonical`](Self::canonical).
    pub fn with_canonical(self, canonical: bool) -> Self {
        Self { canonical, ..self }
    }

    /// Sets [`control`](Self::control).
    pub fn with_control(self, control: &Control) -> Self {
        Self { control: control.clone(), ..self }
    }
}
