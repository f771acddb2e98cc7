//! The relative theory on [graded columns](schreyer_poly::fine), for position over term with the
//! highest row leading.

mod basis;
mod subquotient;

pub use basis::RelativeBasis;
pub use subquotient::Subquotient;
