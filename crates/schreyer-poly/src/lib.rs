//! Gradings, free modules, graded matrices, complexes and Betti tables.
//!
//! [`fine`] holds modules graded by Zⁿ with an axis for each variable, as columns of scalars.
//!
//! ```
//! use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
//! use schreyer_rings::F2;
//!
//! // The matrix [x y], whose cokernel is the residue field of k[x, y].
//! let mut columns = GradedColumns::new(&F2, 2, 1);
//! columns.push_integers(&[1, 0], [(0, 1)])?;
//! columns.push_integers(&[0, 1], [(0, 1)])?;
//! let matrix = GradedMatrix::new(Grades::from_coordinates(2, vec![0, 0])?, columns)?;
//! assert!(!matrix.has_constant_entry());
//! # Ok::<(), schreyer_poly::Error>(())
//! ```

mod betti;
mod error;
pub mod fine;

pub use betti::{BettiNumber, BettiTable};
pub use error::Error;
