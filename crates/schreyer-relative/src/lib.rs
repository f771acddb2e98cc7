//! Subquotients V/U and their relative Gröbner bases, after Grimpen, Orth and Stefanou,
//! *Relative Gröbner bases of modules and applications in persistence theory* (arXiv:2603.27149).
//!
//! [`fine`] has them for modules in the fine grading.
//!
//! ```
//! use schreyer_control::Control;
//! use schreyer_poly::fine::GradedColumns;
//! use schreyer_relative::fine::Subquotient;
//! use schreyer_rings::F2;
//!
//! // (x) / (x²) in k[x]: one generator in degree 1, and one relation in degree 2.
//! let (mut v, mut u) = (GradedColumns::new(&F2, 1, 1), GradedColumns::new(&F2, 1, 1));
//! v.push_integers(&[1], [(0, 1)])?;
//! u.push_integers(&[2], [(0, 1)])?;
//! let control = Control::new();
//! let presentation = Subquotient::new(v, u)?.groebner_basis(&control)?.syzygies(&control)?;
//! assert_eq!((presentation.target().get(0), presentation.source().get(0)), (&[1][..], &[2][..]));
//! # Ok::<(), schreyer_poly::Error>(())
//! ```

pub mod fine;
