//! Which jobs go with which coefficients.

use std::sync::Arc;

use schreyer_formats::Module;
use schreyer_rings::{DynamicRing, Fp, Integers, IntegersModulo, Rationals, Ring};

use super::bezout::OverBezoutRing;
use super::interface::PolynomialJobs;

/// Coefficients that the jobs are compiled for.
pub(crate) trait KnownRing: Ring {
    fn jobs(module: Module<Self>) -> Arc<dyn PolynomialJobs>;
}

macro_rules! known_rings {
    ($($ring:ty => $jobs:expr,)*) => {$(
        impl KnownRing for $ring {
            fn jobs(module: Module<Self>) -> Arc<dyn PolynomialJobs> {
                Arc::new($jobs(module))
            }
        }
    )*};
}

known_rings! {
    Fp => std::convert::identity,
    Rationals => std::convert::identity,
    Integers => OverBezoutRing,
    IntegersModulo => OverBezoutRing,
    DynamicRing => OverBezoutRing,
}
