//! The matching distance, by branch and bound over regions of lines (after Kerber and Nigmetov,
//! *Efficient approximation of the matching distance for 2-parameter persistence*).

mod bottleneck;
mod enclosure;
mod estimate;
mod matching;
mod region;
mod search;
mod verify;

pub use matching::MatchingDistance;
