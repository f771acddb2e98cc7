//! A resolution as a value.

use schreyer_poly::{Error, FreeComplex, Matrix};
use schreyer_rings::Field;

/// A free resolution of the cokernel of a presentation.
///
/// ```
/// use schreyer_resolution::{Matrix, Options, PolynomialRing, Rationals, resolve};
///
/// let ring = PolynomialRing::new(&Rationals, ["x", "y"])?;
/// let ideal = Matrix::from_generators(&ring, &[ring.parse("x^2")?, ring.parse("x*y + y^2")?])?;
/// let resolution = resolve(&ideal, &Options::new())?;
/// assert!(resolution.is_minimal());
/// assert_eq!(resolution.complex().betti_table().totals(), [1, 2, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Resolution<F: Field> {
    pub(crate) generators: Vec<usize>,
    pub(crate) complex: FreeComplex<F>,
    pub(crate) is_minimal: bool,
}

impl<F: Field> Resolution<F> {
    /// The indices of the rows of the presentation that form the basis of F₀.
    pub fn generators(&self) -> &[usize] {
        &self.generators
    }

    /// The modules and maps. No map after the last non-zero one is listed.
    pub fn complex(&self) -> &FreeComplex<F> {
        &self.complex
    }

    /// Consumes the resolution and returns its complex.
    pub fn into_complex(self) -> FreeComplex<F> {
        self.complex
    }

    /// The resolution with `change` applied to each map.
    pub fn map(
        self,
        change: impl Fn(&Matrix<F>) -> Result<Matrix<F>, Error>,
    ) -> Result<Self, Error> {
        let mut complex = FreeComplex::new(self.complex.generators());
        self.complex.differentials().iter().try_for_each(|map| complex.push(change(map)?))?;
        Ok(Self { complex, ..self })
    }

    /// Whether the resolution is graded and minimal. This is true whenever the presentation is
    /// graded.
    pub fn is_minimal(&self) -> bool {
        self.is_minimal
    }
}
