//! Oracles and random inputs for the tests that span the crates.

pub mod api;
pub mod koszul;
pub mod polynomials;
pub mod random;

use proptest::test_runner::{Config, RngSeed};

/// A seeded configuration with `cases` cases, times the variable `SCHREYER_TEST_SCALE`.
pub fn cases(cases: u32) -> Config {
    let scale = std::env::var("SCHREYER_TEST_SCALE").ok().and_then(|scale| scale.parse().ok());
    let cases = cases * scale.unwrap_or(1);
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    }
}

/// Calls a function, generic over the field, with F2, F3 and Q before its other arguments.
#[macro_export]
macro_rules! over_three_fields {
    ($check:ident($($argument:expr),*)) => {{
        $check(&schreyer::rings::F2, $($argument),*);
        $check(&schreyer::rings::Fp::new(3).unwrap(), $($argument),*);
        $check(&schreyer::rings::Rationals, $($argument),*);
    }};
}

/// Calls a function, generic over the field, with F2, F32003 and Q before its other arguments.
#[macro_export]
macro_rules! over_primes_and_rationals {
    ($check:ident($($argument:expr),*)) => {{
        $check(&schreyer::rings::Fp::new(2).unwrap(), $($argument),*);
        $check(&schreyer::rings::Fp::new(32003).unwrap(), $($argument),*);
        $check(&schreyer::rings::Rationals, $($argument),*);
    }};
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/tutorial-algebra.md")]
struct Tutorial;
