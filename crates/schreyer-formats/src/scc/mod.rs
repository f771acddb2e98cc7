//! The scc2020 format of Kerber and Lesnick, for chain complexes, presentations and resolutions.
//!
//! ```text
//! scc2020
//! 2                  # parameters
//! 1 2                # block sizes, highest degree first
//! 1 0 0 1 ; 0:-1 1   # grades ; boundary, as index or index:coefficient into the next block
//! 0 0 ;
//! 0 0 ;
//! ```

mod complex;
mod write;

pub use complex::{write_complex, write_firep, write_reduced_complex};
pub use schreyer_scc::{Contents, Degrees, ReadOptions, Reader};
pub use write::write_resolution;
