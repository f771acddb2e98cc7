//! The matching distance, by branch and bound over regions of lines (after Kerber and Nigmetov,
//! *Efficient approximation of the matching distance for 2-parameter persistence*). Nearly equal modules are compared
//! summand by summand.

mod bottleneck;
mod cells;
mod enclosure;
mod estimate;
mod lifetimes;
mod local;
mod matching;
mod polygon;
mod pruning;
mod region;
mod search;
mod summands;
#[cfg(test)]
mod tests;
mod tolerance;
mod verify;

pub use matching::MatchingDistance;
pub use tolerance::Tolerance;
