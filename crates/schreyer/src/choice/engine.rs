//! The engine of `schreyer-homological`, compiled in this crate.

use schreyer_homological::Engine;
use schreyer_resolution as resolution;

use crate::options::Options;

/// Creates an engine for [operations on ideals and modules](crate::homological), using the
/// `algorithm`, `certain` and `control` of `options`. Prefer it to [`Engine::new`], which compiles
/// the algorithms again in your crate.
#[inline(never)]
pub fn engine(options: &Options) -> Engine {
    let chosen = resolution::Options::new()
        .with_algorithm(options.algorithm)
        .with_certain(options.certain)
        .with_control(&options.control);
    Engine::new().with_options(chosen)
}
