//! Identities on seeded random input, and known answers.

mod functors;
mod galois;
mod ideals;
mod quotients;
mod samples;
