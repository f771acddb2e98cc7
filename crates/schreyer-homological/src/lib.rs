#![doc = include_str!("../README.md")]

// Each of these uses only those above it.
mod series;
mod values;

mod answers;
mod fault_injection;

mod engine;

mod ring;

pub mod matrices;
pub mod monomials;

mod submodules;

mod resolution;
mod saturation;

mod cache;
mod random;

mod module;

mod complex;
mod hilbert;
mod module_map;
mod verify;
mod view;

mod chain_map;
mod multilinear;

mod resolved;

mod cohomology;
mod functors;

mod ideal;

mod ring_map;

mod combinatorial_ideals;
mod geometric_ideals;

pub use answers::{
    BettiNumbers, Compact, CompactComplex, CompactMatrix, FreeResolution, InvolutiveBasis,
    RelativeBasis,
};
pub use chain_map::ChainMap;
pub use cohomology::LocalCohomology;
pub use complex::ChainComplex;
pub use engine::Engine;
pub use ideal::Ideal;
pub use module::Module;
pub use module_map::ModuleMap;
pub use random::Random;
pub use ring::QuotientRing;
pub use ring_map::RingMap;
pub use schreyer_poly::Error;
pub use schreyer_resolving::InvolutiveDivision;
pub use values::{FreeModule, Matrix, Polynomial, PolynomialRing, Vector, concrete, erased};
pub use view::ModuleView;
