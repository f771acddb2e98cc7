//! The subjects that Schreyer does not have, and the functions that need them.

use crate::text::find_word;

pub(crate) const EXTERIOR_ALGEBRAS: &str = "exterior algebras";
pub(crate) const LOCAL_ORDERS: &str = "local orders";

/// The names are those of both languages.
const MISSING: [(&str, &str); 5] = [
    (
        "primary decomposition",
        "primaryDecomposition minimalPrimes decompose associatedPrimes ass radical isPrimary \
        primdecGTZ primdecSY minAssGTZ minAssChar equidim equidimMax equiRadical facstd",
    ),
    ("factorization", "factor factorize sqrfree"),
    (
        "real roots",
        "roots realRootIsolation solveSystem solve laguerre_solve nrroots realrad sturm",
    ),
    (EXTERIOR_ALGEBRAS, "exteriorAlgebra bgg symExt tateResolution Exterior superCommutative"),
    (LOCAL_ORDERS, "localRing setMaxIdeal localResolution tangentCone highcorner"),
];

/// The subject that a function needs.
pub(crate) fn missing_subject(name: &str) -> Option<&'static str> {
    MISSING.iter().find(|(_, names)| find_word(names, name).is_some()).map(|(subject, _)| *subject)
}
