//! How large a complex of simplices or cubes may grow.

use schreyer_control::Control;

use crate::Error;

/// The most coordinates, vertices and facets that a complex may list.
const MAX_NUMBERS: u64 = 1 << 30;
/// Four bytes for the number itself, and four for its copy in the chain complex.
const BYTES_PER_NUMBER: u64 = 8;

/// The lesser of the fixed limit and of what the memory budget allows.
#[derive(Clone, Copy)]
pub(crate) struct Capacity {
    numbers: u64,
}

impl Capacity {
    pub(crate) fn new(control: &Control) -> Self {
        let within_budget =
            control.memory_budget().map_or(u64::MAX, |bytes| bytes / BYTES_PER_NUMBER);
        Self { numbers: MAX_NUMBERS.min(within_budget) }
    }

    /// Lowers the capacity to a further limit.
    pub(crate) fn at_most(self, numbers: u64) -> Self {
        Self { numbers: self.numbers.min(numbers) }
    }

    /// Fails if a complex with this many numbers would exceed the capacity.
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
            bytes: numbers.saturating_mul(BYTES_PER_NUMBER),
            most_bytes: self.numbers * BYTES_PER_NUMBER,
            remedy,
        })
    }
}
