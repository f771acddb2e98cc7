//! How to read an input.

use schreyer_control::Control;
use schreyer_formats::Coefficients;
#[cfg(feature = "persistence")]
use schreyer_formats::data::Flags;

/// Options for parsing an input.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The coefficient ring of a complex: a field, or the integers. The default is the ring named
    /// in the input, or F2.
    pub ring: Option<Coefficients>,
    /// If the file gives no coefficients, read every boundary entry as +1 instead of orienting the
    /// simplices.
    pub as_written: bool,
    /// The options for raw data. For other persistence modules, only the bins may be set.
    #[cfg(feature = "persistence")]
    pub data: Flags,
    /// Disable probabilistic steps in the operations of a script, such as `saturate`.
    pub certain: bool,
    /// Progress and cancellation.
    pub control: Control,
}

impl ReadOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`ring`](Self::ring).
    pub fn with_ring(self, ring: Coefficients) -> Self {
        Self { ring: Some(ring), ..self }
    }

    /// Sets [`ring`](Self::ring) to the field of a prime below 2⁶³, or to Q for 0.
    pub fn with_field(self, characteristic: u64) -> Self {
        self.with_ring(Coefficients::Field(characteristic))
    }

    /// Sets [`data`](Self::data).
    #[cfg(feature = "persistence")]
    pub fn with_data(self, data: Flags) -> Self {
        Self { data, ..self }
    }

    /// Sets [`as_written`](Self::as_written).
    pub fn with_as_written(self, as_written: bool) -> Self {
        Self { as_written, ..self }
    }

    /// Sets [`certain`](Self::certain).
    pub fn with_certain(self, certain: bool) -> Self {
        Self { certain, ..self }
    }

    /// Sets [`control`](Self::control).
    pub fn with_control(self, control: &Control) -> Self {
        Self { control: control.clone(), ..self }
    }
}
