//! One program for all tests that span the crates, so that the generic code is compiled once.

mod bases;
mod fine_bases;
mod fine_paper;
mod flange_paper;
mod flanges;
mod grades;
mod homology;
mod layers;
mod paper;
mod polynomial_formats;
mod resolutions;
mod scc;
