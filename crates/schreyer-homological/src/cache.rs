//! The results that a module keeps, so that each is computed once.

use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use schreyer_poly::{BettiTable, Error, HilbertSeries};

use crate::engine::Engine;
use crate::series::Numerator;
use crate::values::Matrix;

/// A result, once it has been computed.
pub(crate) struct Slot<T>(Mutex<Option<Entry<T>>>);

struct Entry<T> {
    value: Arc<T>,
    /// Whether it was computed without probabilistic steps.
    is_certain: bool,
}

impl<T> Default for Slot<T> {
    fn default() -> Self {
        Self(Mutex::new(None))
    }
}

impl<T> Slot<T> {
    /// The kept result, unless the engine asks for certainty and it was computed without.
    pub(crate) fn get(&self, engine: &Engine) -> Option<Arc<T>> {
        let entry = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let usable = entry.as_ref().filter(|e| e.is_certain || engine.options().allows_chance());
        usable.map(|entry| entry.value.clone())
    }

    pub(crate) fn set(&self, value: T, engine: &Engine) -> Arc<T> {
        let value = Arc::new(value);
        let entry = Entry { value: value.clone(), is_certain: !engine.options().allows_chance() };
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(entry);
        value
    }

    /// No lock is held during the computation, which may run on many threads.
    pub(crate) fn get_or_compute(
        &self,
        engine: &Engine,
        compute: impl FnOnce() -> Result<T, Error>,
    ) -> Result<Arc<T>, Error> {
        match self.get(engine) {
            Some(value) => Ok(value),
            None => Ok(self.set(compute()?, engine)),
        }
    }
}

/// The start of a resolution, or of its Betti table.
pub(crate) struct Start<T> {
    /// It is right up to this homological index. That is `usize::MAX` if the resolution has ended.
    pub(crate) known_length: usize,
    pub(crate) value: T,
}

#[derive(Default)]
pub(crate) struct Cache {
    pub(crate) series: Slot<HilbertSeries>,
    /// The numerator of the series of the leading terms, graded by single numbers.
    pub(crate) numerator: Slot<Numerator>,
    pub(crate) betti_table: Slot<Start<BettiTable>>,
    /// The generators that make up F₀, followed by the differentials.
    pub(crate) resolution: Slot<Start<Vec<Arc<Matrix>>>>,
    /// For a module over a quotient ring, the results for the same module over the polynomial ring.
    pub(crate) restricted: OnceLock<Arc<Cache>>,
    /// The Hilbert series of each Extʲ(M, S), over the polynomial ring S.
    pub(crate) ext_series: Slot<Vec<HilbertSeries>>,
}

/// What a module has computed is no part of its value.
impl PartialEq for Cache {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for Cache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cache").finish_non_exhaustive()
    }
}
