//! The values of `schreyer::homological` as Python classes. None ever changes, and a clone is cheap,
//! so a job takes clones of its operands to other threads.

// Each of these uses only those above it.
mod job;

mod polynomial;

mod matrix;

mod ideal;

mod module;
mod ring;

mod complex;

mod maps;

mod script;

pub(crate) use self::complex::{ChainComplex, ChainMap};
pub(crate) use self::ideal::Ideal;
pub(crate) use self::job::exception;
pub(crate) use self::maps::{ModuleMap, RingMap};
pub(crate) use self::matrix::Matrix;
pub(crate) use self::module::Module;
pub(crate) use self::polynomial::Polynomial;
pub(crate) use self::ring::Ring;
pub(crate) use self::script::run_script;
