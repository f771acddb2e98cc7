//! The compiled part of the Python package. Arrays cross as little-endian bytes, which nothing can
//! change while the work runs without the GIL. `_native.pyi` describes each item.

mod algebra;
mod allocator;
mod build;
mod input;
mod invariants;
mod packing;
mod persistence;
mod results;
mod run;
mod summands;
mod view;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(algebra::of_object, module)?)?;
    module.add_function(wrap_pyfunction!(algebra::of_ring, module)?)?;
    module.add_function(wrap_pyfunction!(algebra::operate, module)?)?;
    module.add_class::<algebra::Object>()?;
    module.add_function(wrap_pyfunction!(build::of_file, module)?)?;
    module.add_function(wrap_pyfunction!(build::of_array, module)?)?;
    module.add_function(wrap_pyfunction!(build::of_simplices, module)?)?;
    module.add_function(wrap_pyfunction!(build::of_ideal, module)?)?;
    module.add_function(wrap_pyfunction!(build::of_module, module)?)?;
    module.add_function(wrap_pyfunction!(results::betti_text, module)?)?;
    module.add_function(wrap_pyfunction!(run::parse_size, module)?)?;
    module.add_function(wrap_pyfunction!(view::page, module)?)?;
    invariants::add_functions(module)?;
    module.add_class::<input::Input>()?;
    module.add_class::<summands::Summands>()?;
    module.add_class::<persistence::PersistenceModule>()?;
    module.add_class::<results::Hilbert>()?;
    module.add_class::<results::Betti>()
}
