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

mod verify;

use schreyer_control::Control;
use schreyer_groebner::Division;
use schreyer_groebner::bezout::{StrongBasis, lift, preimage};
use schreyer_poly::{Error, Matrix};
use schreyer_resolution::Options;
use schreyer_resolution::bezout::{self as resolution, Resolution};
use schreyer_rings::BezoutRing;

pub use self::verify::{verify_basis, verify_reduction, verify_resolution, verify_syzygies};
use crate::Subquotient;
use crate::subquotient::difference;

/// The reduced strong basis of V relative to U: the elements of the reduced strong basis of V whose
/// leading term is not the leading term of an element of U. It depends only on V, U and the order.
#[derive(Clone, Debug, PartialEq)]
pub struct RelativeBasis<R: BezoutRing> {
    elements: Matrix<R>,
    submodule: StrongBasis<R>,
}

impl<R: BezoutRing> RelativeBasis<R> {
    fn within(whole: &StrongBasis<R>, submodule: StrongBasis<R>) -> Result<Self, Error> {
        let columns = whole.elements().columns();
        let is_new =
            |&j: &usize| columns[j].leading_term().is_some_and(|lead| !submodule.leads_with(lead));
        Ok(Self {
            elements: whole
                .elements()
                .select(&(0..columns.len()).filter(is_new).collect::<Vec<_>>())?,
            submodule,
        })
    }

    /// The elements, by ascending leading monomial.
    pub fn elements(&self) -> &Matrix<R> {
        &self.elements
    }

    /// Consumes the basis and returns its elements.
    pub fn into_elements(self) -> Matrix<R> {
        self.elements
    }

    /// The reduced strong basis of U.
    pub fn submodule(&self) -> &StrongBasis<R> {
        &self.submodule
    }
}

/// The reduced strong basis of V relative to U.
pub fn groebner_basis<R: BezoutRing>(
    module: &Subquotient<R>,
    control: &Control,
) -> Result<RelativeBasis<R>, Error> {
    let submodule = StrongBasis::new(module.relations(), control)?;
    RelativeBasis::within(
        &StrongBasis::new(&module.generators().concatenate(submodule.elements())?, control)?,
        submodule,
    )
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
    let generators = module.generators();
    let all = module.generators().concatenate(module.relations())?;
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
