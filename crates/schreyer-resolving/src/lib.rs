//! Resolving decompositions, after Albert and Seiler: Janet, Pommaret, alex and marked bases, the
//! resolutions that they induce, and single Betti numbers.
//!
//! A [`Decomposition`] splits a submodule U of a free module F into cones. Resolutions and
//! invariants are those of F/U, so the paper's indices are raised by one.
//!
//! ```
//! use schreyer_control::Control;
//! use schreyer_poly::{Matrix, PolynomialRing};
//! use schreyer_resolving::{InvolutiveBasis, InvolutiveDivision};
//! use schreyer_rings::Rationals;
//!
//! let ring = PolynomialRing::new(&Rationals, ["x", "y"])?;
//! let ideal = Matrix::from_generators(&ring, &[ring.parse("x^2")?, ring.parse("y^2")?])?;
//! let basis = InvolutiveBasis::new(&ideal, InvolutiveDivision::Janet, &Default::default())?;
//! let (janet, control) = (basis.decomposition(), Control::new());
//! assert_eq!(janet.ranks(&control)?.totals(), [1, 3, 2]);
//! assert_eq!(janet.betti_number(2, &[4], &control)?, 1);
//! assert_eq!(janet.betti_number(2, &[3], &control)?, 0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod axioms;
mod completion;
mod cone;
mod coordinates;
mod decomposition;
mod graph;
mod invariants;
mod involutive;
mod morse;
mod standard;
mod tree;

pub use axioms::{Axiom, Error, Violation};
pub use cone::Cone;
pub use coordinates::{CoordinateChange, is_quasi_stable, is_stable};
pub use decomposition::Decomposition;
pub use invariants::Invariants;
pub use involutive::{InvolutiveBasis, InvolutiveDivision};
