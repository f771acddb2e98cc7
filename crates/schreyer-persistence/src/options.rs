//! What to compute.

use schreyer_control::Control;

/// Options for the resolution of a homology module.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Stop at this differential; 1 gives a minimal presentation. By default the resolution is
    /// complete.
    pub length: Option<usize>,
    /// Return the canonical result, which depends only on the cycles, the boundaries and the order
    /// of the rows. The default is much faster, and returns some minimal result, which is the same
    /// on every run.
    ///
    /// The cells of a filtered complex are ordered colexicographically by their first grade in that
    /// order, and then by index.
    pub canonical: bool,
    /// Also return a representative cycle for each generator.
    pub cycles: bool,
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

    /// Sets [`cycles`](Self::cycles).
    pub fn with_cycles(self, cycles: bool) -> Self {
        Self { cycles, ..self }
    }

    /// Sets [`control`](Self::control).
    pub fn with_control(self, control: &Control) -> Self {
        Self { control: control.clone(), ..self }
    }

    pub(crate) fn for_resolution(&self) -> schreyer_resolution::Options {
        let mut options = schreyer_resolution::Options::new().with_control(&self.control);
        options.length = self.length;
        options.with_canonical(self.canonical)
    }
}
