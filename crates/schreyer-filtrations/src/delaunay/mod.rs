//! Filtrations on Delaunay complexes of points in few dimensions.
//!
//! The points are put in [order] and become [sites]. Their [triangulation] leaves a [skeleton], by way
//! of [incremental] or [two_functions]. Its simplices get [balls], whose [radii] become ranks, and
//! [assembly] lists the cells.

mod assembly;
mod balls;
mod cloud;
mod core;
mod enclosing;
mod exact;
mod incremental;
mod order;
mod predicates;
mod radii;
mod sites;
mod skeleton;
mod sublevel;
mod triangulation;
mod two_functions;

pub use self::core::Core;
pub use self::sites::MAX_DELAUNAY_DIMENSION;
pub use self::sublevel::Delaunay;
