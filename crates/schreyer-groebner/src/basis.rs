//! Reduced Gröbner bases.

use schreyer_control::Control;
use schreyer_linalg::sorting::sort_by;
use schreyer_poly::fine::FineStructure;
use schreyer_poly::{Error, HilbertSeries, Matrix};
use schreyer_rings::Field;

use crate::graph::lift;
use crate::job::{Goal, Job};
use crate::normal_forms::normal_forms;
use crate::{Algorithm, Options, fine, hilbert};

/// The reduced Gröbner basis of a submodule, for the monomial order of the ambient free module. The
/// basis is unique, so two bases are equal exactly when their submodules are.
///
/// ```
/// use schreyer_groebner::{Control, GroebnerBasis, Matrix, Options, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(&Rationals, ["x", "y"])?;
/// let ideal = Matrix::from_generators(&ring, &[ring.parse("x^2")?, ring.parse("x*y + y^2")?])?;
/// let basis = GroebnerBasis::new(&ideal, &Options::new())?;
/// let cube = Matrix::from_generators(&ring, &[ring.parse("y^3")?])?;
/// assert_eq!(basis.elements().columns().len(), 3);
/// assert!(basis.contains(&cube, &Control::new())?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct GroebnerBasis<F: Field> {
    elements: Matrix<F>,
}

impl<F: Field> GroebnerBasis<F> {
    /// Computes the basis of the submodule that the columns of `generators` generate.
    pub fn new(generators: &Matrix<F>, options: &Options) -> Result<Self, Error> {
        Self::complete(generators, 0, options)
    }

    /// Computes the basis of the sum of this module and the image of `generators`. The S-pairs
    /// within this basis are not reduced again.
    pub fn extend(&self, generators: &Matrix<F>, options: &Options) -> Result<Self, Error> {
        Self::complete(
            &self.elements.concatenate(generators)?,
            self.elements.columns().len(),
            options,
        )
    }

    fn complete(generators: &Matrix<F>, known: usize, options: &Options) -> Result<Self, Error> {
        let module = generators.target();
        // Monomials need no pairs, and a sweep is quick only in few variables.
        let is_monomial = generators.columns().iter().all(|column| column.terms().len() <= 1);
        let may_sweep = options.algorithm == Algorithm::Automatic
            && options.degree_limit.is_none()
            && !(is_monomial && module.ring().variable_count() > 3);
        let structure = if may_sweep { FineStructure::find(generators) } else { None };
        let elements = match structure {
            Some(structure) => {
                let basis = fine::GroebnerBasis::new(
                    structure.to_graded(generators)?.columns(),
                    &options.control,
                )?;
                let mut elements = structure.to_vectors(basis.elements())?.into_columns();
                sort_by(&mut elements, &|a, b| match (a.leading_term(), b.leading_term()) {
                    (Some(a), Some(b)) => {
                        module.compare((a.exponents, a.position), (b.exponents, b.position))
                    }
                    _ => std::cmp::Ordering::Equal,
                });
                elements
            }
            None => Job { known, ..Job::new(generators, Goal::Basis, options) }.run()?.elements,
        };
        Ok(Self { elements: Matrix::new(module, elements)? })
    }

    /// The elements, by ascending leading term.
    pub fn elements(&self) -> &Matrix<F> {
        &self.elements
    }

    /// Consumes the basis and returns its elements.
    pub fn into_elements(self) -> Matrix<F> {
        self.elements
    }

    /// The remainder of each column on division by the basis.
    pub fn normal_forms(&self, vectors: &Matrix<F>, control: &Control) -> Result<Matrix<F>, Error> {
        normal_forms(self.elements.columns(), self.check_ambient(vectors)?, control)
    }

    /// Whether the submodule contains every column of `vectors`.
    pub fn contains(&self, vectors: &Matrix<F>, control: &Control) -> Result<bool, Error> {
        Ok(self.normal_forms(vectors, control)?.is_zero())
    }

    /// A matrix T such that `generators · T` is the basis. Fails if an element of the basis is not
    /// a combination of `generators`.
    pub fn in_terms_of(
        &self,
        generators: &Matrix<F>,
        options: &Options,
    ) -> Result<Matrix<F>, Error> {
        lift(generators, &self.elements, options)?
            .ok_or(Error::Hypothesis("the columns do not generate the module"))
    }

    /// The Hilbert series of the quotient of the free module by this submodule, which must be
    /// graded.
    pub fn hilbert_series(&self, control: &Control) -> Result<HilbertSeries, Error> {
        self.elements.check_graded()?;
        hilbert::of_leading_terms(&self.elements, control)
    }

    fn check_ambient<'a>(&self, vectors: &'a Matrix<F>) -> Result<&'a Matrix<F>, Error> {
        if vectors.target() == self.elements.target() {
            Ok(vectors)
        } else {
            Err(Error::Mismatch("free modules"))
        }
    }
}
