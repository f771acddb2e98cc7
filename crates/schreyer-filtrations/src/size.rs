//! How large a complex of simplices or cubes may grow.

use schreyer_control::Control;

use crate::Error;

/// The most coordinates, vertices and facets that a complex may list.
const MOST_NUMBERS: u64 = 1 << 30;
/// Four bytes for the number itself, and four for its copy in the chain complex.
const BYTES_FOR_A_NUMBER: u64 = 8;

/// The lesser of the fixed limit and of what the memory budget allows.
#[derive(Clone, Copy)]
pub(crate) struct Capacity {
    numbers: u64,
}

impl Capacity {
    pub(crate) fn new(control: &Control) -> Self {
        let within_budget =
            control.memory_budget().map_or(u64::MAX, |bytes| bytes / BYTES_FOR_A_NUMBER);
        Self { numbers: MOST_NUMBERS.min(within_budget) }
    }

    /// Fails if so many numbers would not fit.
    pub(crate) fn check(
        self,
        numbers: u64,
        complex: &'static str,
        remedy: &'static str,
    ) -> Result<(), Error> {
        if numbers <= self.numbers {
            return Ok(());
        }
        Err(Error::WouldNotFit {
            complex,
            bytes: numbers.saturating_mul(BYTES_FOR_A_NUMBER),
            most_bytes: self.numbers * BYTES_FOR_A_NUMBER,
            remedy,
        })
    }
}
