//! The engine of `schreyer-homological`, compiled in this crate.

use schreyer_homological::Engine;
use schreyer_resolution as resolution;

use crate::options::Options;

/// The engine for [operations on ideals and modules](crate::homological), with the algorithm, the
/// certainty and the control of `options`. It shares the code of this crate's jobs, which
/// [`Engine::new`] would compile once more.
#[inline(never)]
pub fn engine(options: &Options) -> Engine {
    let chosen = resolution::Options::new()
        .with_algorithm(options.algorithm)
        .with_certain(options.certain)
        .with_control(&options.control);
    Engine::new().with_options(chosen)
}
