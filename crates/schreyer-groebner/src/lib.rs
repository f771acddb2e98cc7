//! Gröbner bases, division, kernels and syzygies of modules.
//!
//! [`fine`] has them for modules in the fine grading, where no polynomial is ever built.
//!
//! ```
//! use schreyer_control::Control;
//! use schreyer_groebner::fine::GroebnerBasis;
//! use schreyer_poly::fine::GradedColumns;
//! use schreyer_rings::Rationals;
//!
//! // x(e₁ − e₀) and y(e₁ + e₀), whose S-polynomial is a multiple of xy·e₀.
//! let mut generators = GradedColumns::new(&Rationals, 2, 2);
//! generators.push_integers(&[1, 0], [(1, 1), (0, -1)])?;
//! generators.push_integers(&[0, 1], [(1, 1), (0, 1)])?;
//! let basis = GroebnerBasis::new(&generators, &Control::new())?;
//! assert!(basis.leading_module().get(0).contains(&[1, 1]));
//! # Ok::<(), schreyer_poly::Error>(())
//! ```

pub mod fine;
