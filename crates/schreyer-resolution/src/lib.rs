//! Minimal presentations, minimal free resolutions and Betti numbers.
//!
//! [`fine`] has them for modules in the fine grading.
//!
//! ```
//! use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
//! use schreyer_resolution::{Options, fine};
//! use schreyer_rings::F2;
//!
//! // k[x, y, z] / (x, y, z), whose minimal resolution is the Koszul complex.
//! let mut relations = GradedColumns::new(&F2, 3, 1);
//! for variable in [[1, 0, 0], [0, 1, 0], [0, 0, 1]] {
//!     relations.push_integers(&variable, [(0, 1)])?;
//! }
//! let presentation = GradedMatrix::new(Grades::from_coordinates(3, vec![0; 3])?, relations)?;
//! let resolution = fine::resolve(&presentation, &Options::new())?;
//! assert_eq!(resolution.complex().betti_table().totals(), [1, 3, 3, 1]);
//! # Ok::<(), schreyer_poly::Error>(())
//! ```

pub mod fine;
mod options;

pub use options::Options;
