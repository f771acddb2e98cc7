//! Gröbner bases and syzygies over Z, Z/N and other [Bézout rings](schreyer_rings::BezoutRing), after
//! Gamanda, Lombardi, Neuwirth and Yengui.
//!
//! In the paper's bases, a leading term of the module may need the gcd of several leading
//! coefficients. In a [`StrongBasis`] one always divides it.
//!
//! ```
//! use schreyer_control::Control;
//! use schreyer_groebner::bezout::{StrongBasis, is_groebner_basis};
//! use schreyer_poly::{Matrix, PolynomialRing};
//! use schreyer_rings::Integers;
//!
//! let (ring, control) = (PolynomialRing::new(&Integers, ["x", "y"])?, Control::new());
//! let ideal = Matrix::from_generators(&ring, &[ring.parse("2*x")?, ring.parse("3*y")?])?;
//! assert!(is_groebner_basis(&ideal, &control)?);
//! assert_eq!(format!("{:?}", StrongBasis::new(&ideal, &control)?.elements()), "[{3*y}, {2*x}, {x*y}]");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod basis;
mod buchberger;
mod division;
mod element;
pub(crate) mod fine;
mod pairs;
mod schreyer;
mod sum;

pub(crate) use basis::graph_basis;
pub use basis::{StrongBasis, lift, preimage};
pub use division::{divide, pseudo_reduce};
pub use schreyer::{
    auto_s_polynomial, is_groebner_basis, needed_syzygies, s_polynomial, syzygies, term_syzygies,
};
