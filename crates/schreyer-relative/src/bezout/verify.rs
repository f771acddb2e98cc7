//! Proofs of results over a Bézout ring. What the engine supplies to them is multiplied out and divided
//! by code that it does not use.

use schreyer_control::Control;
use schreyer_groebner::Division;
use schreyer_groebner::bezout::StrongBasis;
use schreyer_groebner::internal::proof::{Prover, is_normal_form};
use schreyer_poly::{Error, FreeComplex, Matrix};
use schreyer_resolution::Options;
use schreyer_resolution::bezout::{self as resolution, Resolution};
use schreyer_rings::BezoutRing;

use super::RelativeBasis;
use crate::Subquotient;

/// The engine's basis, once it is proved.
fn verified_basis<R: BezoutRing>(
    generators: &Matrix<R>,
    control: &Control,
) -> Result<StrongBasis<R>, Error> {
    let basis = StrongBasis::new(generators, control)?;
    basis.verify(generators, control).map(|()| basis)
}

/// Proves that `basis` is the reduced relative basis. Otherwise fails with [`Error::Refuted`].
pub fn verify_basis<R: BezoutRing>(
    module: &Subquotient<R>,
    basis: &RelativeBasis<R>,
    control: &Control,
) -> Result<(), Error> {
    let whole = verified_basis(&module.generators().concatenate(module.relations())?, control)?;
    let verified = RelativeBasis::within(&whole, verified_basis(module.relations(), control)?)?;
    Error::require(*basis == verified, "the basis is not the verified one")
}

/// Proves that the columns generate the syzygies of the generators. Otherwise fails with
/// [`Error::Refuted`].
pub fn verify_syzygies<R: BezoutRing>(
    module: &Subquotient<R>,
    syzygies: &Matrix<R>,
    control: &Control,
) -> Result<(), Error> {
    let mut complex = FreeComplex::new(syzygies.target());
    complex.push(syzygies.clone())?;
    resolution::verify(&complex, module.generators(), module.relations(), false, control)
}

/// Proves that `division` is what [`reduce`](super::reduce) promises for `dividends`. Otherwise fails with
/// [`Error::Refuted`].
pub fn verify_reduction<R: BezoutRing>(
    module: &Subquotient<R>,
    dividends: &Matrix<R>,
    division: &Division<R>,
    control: &Control,
) -> Result<(), Error> {
    let rest = module.division_error(dividends, division)?;
    Error::require(
        Prover::over_ring(control).contains(module.relations(), &rest)?,
        "the quotients do not multiply out",
    )?;
    let basis = verified_basis(&module.generators().concatenate(module.relations())?, control)?;
    Error::require(
        is_normal_form(basis.elements(), &division.remainders),
        "the remainder can be reduced",
    )
}

/// Proves that a resolution, computed with these options, is one of the module, as far as its
/// complex goes and for two maps of any tail. Otherwise fails with [`Error::Refuted`].
pub fn verify_resolution<R: BezoutRing>(
    module: &Subquotient<R>,
    resolution: &Resolution<R>,
    options: &Options,
) -> Result<(), Error> {
    let control = &options.control;
    let count = module.generators().columns().len();
    Error::require(
        resolution.generators().iter().all(|&row| row < count),
        "F0 has an unknown generator",
    )?;
    let generators = module.generators().select(resolution.generators())?;
    let spanning = generators.concatenate(module.relations())?;
    Error::require(
        Prover::over_ring(control).contains(&spanning, module.generators())?,
        "F0 does not generate the module",
    )?;
    let mut complex = resolution.complex().clone();
    if let Some(tail) = resolution.tail().filter(|_| options.length.is_none()) {
        tail.differentials(control).take(2).try_for_each(|map| complex.push(map?))?;
    }
    let is_whole = resolution.tail().is_none()
        && options.length.is_none_or(|length| length > complex.differentials().len());
    resolution::verify(&complex, &generators, module.relations(), is_whole, control)
}
