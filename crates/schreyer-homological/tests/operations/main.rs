//! Identities on seeded random input, and known answers.

mod complexes;
mod constructions;
mod functors;
mod galois;
mod ideals;
mod quotients;
mod samples;
