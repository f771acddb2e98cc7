//! JSON, for programs. Later releases may add keys, and keep the meaning of those that exist.
//!
//! ```json
//! {"version": 1, "characteristic": 3, "parameters": 2, "homology": 1,
//!  "modules": [[[0, 1], [1, 0]], [[2, 1]]],
//!  "differentials": [[[[0, "1"], [1, "-1"]]]]}
//! ```
//!
//! `modules` has the grades of F₀, F₁, and so on. A differential is a list of columns, and a column
//! a list of rows with coefficients. Those are strings, because they may be fractions or exceed
//! the integers of JSON.

mod flange;
#[cfg(feature = "scripts")]
mod polynomials;
mod read;
mod write;

pub use flange::FlangeReader;
#[cfg(feature = "scripts")]
pub use polynomials::write_polynomials;
pub use read::Reader;
pub use schreyer_source::{JsonContents as Contents, json_contents as contents};
pub use write::{write_betti, write_flange, write_resolution};
