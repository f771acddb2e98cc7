//! Subquotients over Z, Z/N and other [Bézout rings](BezoutRing).
//!
//! ```
//! use schreyer_poly::{Matrix, PolynomialRing};
//! use schreyer_relative::{Subquotient, bezout};
//! use schreyer_rings::Integers;
//!
//! let ring = PolynomialRing::new(&Integers, ["x"])?;
//! let ideal = |text| Matrix::from_generators(&ring, &[ring.parse(text).unwrap()]);
//! let module = Subquotient::new(ideal("4*x")?, ideal("6*x^2")?)?;
//! assert_eq!(format!("{:?}", bezout::presentation(&module, &Default::default())?), "[{3*x}]");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use schreyer_control::Control;
use schreyer_groebner::Division;
use schreyer_groebner::bezout::{StrongBasis, lift, preimage};
use schreyer_poly::{Error, Matrix};
use schreyer_resolution::Options;
use schreyer_resolution::bezout::{self as resolution, Resolution};
use schreyer_rings::BezoutRing;

use crate::Subquotient;
use crate::subquotient::difference;

/// The reduced strong basis of V relative to U: the elements of that of V whose leading term is not
/// one of U. It depends on V and U alone. The second matrix is the basis of U.
pub fn groebner_basis<R: BezoutRing>(
    module: &Subquotient<R>,
    control: &Control,
) -> Result<(Matrix<R>, Matrix<R>), Error> {
    let submodule = StrongBasis::new(module.relations(), control)?;
    let whole = StrongBasis::new(&module.generators().concatenate(submodule.elements())?, control)?
        .into_elements();
    let is_new = |&j: &usize| {
        whole.columns()[j].leading_term().is_some_and(|lead| !submodule.leads_with(lead))
    };
    Ok((
        whole.select(&(0..whole.columns().len()).filter(is_new).collect::<Vec<_>>())?,
        submodule.into_elements(),
    ))
}

/// A presentation with a row for each of the given generators.
pub fn presentation<R: BezoutRing>(
    module: &Subquotient<R>,
    control: &Control,
) -> Result<Matrix<R>, Error> {
    if module.is_cokernel() {
        Ok(module.relations().clone())
    } else {
        preimage(module.generators(), module.relations(), control)
    }
}

/// The normal form of each dividend modulo V, and quotients by the given generators: modulo U, a
/// dividend is its remainder plus their combination.
pub fn reduce<R: BezoutRing>(
    module: &Subquotient<R>,
    dividends: &Matrix<R>,
    control: &Control,
) -> Result<Division<R>, Error> {
    let (generators, all) =
        (module.generators(), module.generators().concatenate(module.relations())?);
    let remainders = StrongBasis::new(&all, control)?.normal_forms(dividends, control)?;
    let quotients = lift(&all, &difference(dividends, &remainders)?, control)?;
    let quotients =
        quotients.ok_or_else(|| Error::Refuted("the normal form is not a remainder".into()))?;
    Ok(Division::new(
        quotients.map_rows(generators.source(), |row| {
            (row < generators.columns().len()).then_some(row)
        })?,
        remainders,
    ))
}

/// A free resolution. The rows that make up its F₀ are columns of the generators.
pub fn resolve<R: BezoutRing>(
    module: &Subquotient<R>,
    options: &Options,
) -> Result<Resolution<R>, Error> {
    resolution::resolve(&presentation(module, &options.control)?, options)
}

/// Proves that a resolution, computed with these options, is one of the module, as far as its
/// complex goes and for two maps of any tail. Otherwise fails with [`Error::Refuted`].
pub fn verify_resolution<R: BezoutRing>(
    module: &Subquotient<R>,
    resolution: &Resolution<R>,
    options: &Options,
) -> Result<(), Error> {
    let (control, mut complex) = (&options.control, resolution.complex().clone());
    let generators = module.generators().select(resolution.generators())?;
    if !StrongBasis::new(&generators.concatenate(module.relations())?, control)?
        .contains(module.generators(), control)?
    {
        return Err(Error::Refuted("F0 does not generate the module".into()));
    }
    if let Some(tail) = resolution.tail().filter(|_| options.length.is_none()) {
        tail.differentials(control).take(2).try_for_each(|map| complex.push(map?))?;
    }
    let is_whole = resolution.tail().is_none()
        && options.length.is_none_or(|length| length > complex.differentials().len());
    resolution::verify(&complex, &generators, module.relations(), is_whole, control)
}
