//! One program for all tests that span the crates, so that the generic code is compiled once.

mod api;
mod bases;
mod bezout;
mod bezout_paper;
mod corruptions;
mod data_files;
mod filtrations;
mod fine_bases;
mod fine_paper;
mod flange_paper;
mod flanges;
mod grades;
mod homology;
mod integral;
mod invariants;
mod layers;
mod limits;
mod mutations;
mod paper;
mod polynomial_formats;
mod resolutions;
mod resolving;
mod scc;
mod strategies;
mod theorems;
mod verification;
