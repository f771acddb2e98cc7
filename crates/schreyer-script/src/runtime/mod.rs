//! The values of a running script, and the state that both languages share.

mod coercion;
mod complexes;
mod element;
mod integers;
mod rings;
mod series;
mod session;
mod value;

pub(crate) use self::complexes::{BettiSource, BettiValue, ComplexValue, PendingResolution, Tally};
pub(crate) use self::element::{Column, Element};
pub(crate) use self::series::Series;
pub(crate) use self::session::{Mode, Session};
pub(crate) use self::value::{
    Exactness, Generators, Hypergraph, MatrixValue, ModuleValue, PendingBasis, RingId,
    RingMapValue, Shape, Substitution, Value,
};
