//! The values of a running script, and the state that both languages share.

mod coercion;
mod element;
mod integers;
mod session;
mod value;

pub(crate) use self::element::{Column, Element};
pub(crate) use self::session::Session;
pub(crate) use self::value::{
    Exactness, Generators, MatrixValue, ModuleValue, PendingBasis, RingId, RingMapValue, Shape,
    Value,
};
