//! Modules over k[x₁, …, xₙ] in the fine grading, where each variable has its own axis of Zⁿ.
//!
//! A homogeneous element of a free module is then a grade and a column of scalars, because the
//! monomial in each row follows from the grades. The monomial order is position over term with
//! the highest row leading: the leading term is the column's pivot, at the column's grade, and it
//! divides another when the pivots are equal and its grade is below the other's.

mod columns;
mod complex;
mod constructions;
mod convert;
pub mod grade;
mod grades;
mod matrix;
mod sort;
mod upsets;

pub use columns::GradedColumns;
pub use complex::FreeComplex;
pub use convert::FineStructure;
pub use grades::Grades;
pub use matrix::GradedMatrix;
pub use upsets::{Upset, Upsets};
