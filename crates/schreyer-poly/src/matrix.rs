//! Maps between free modules.

use std::fmt;

use schreyer_linalg::parallel;
use schreyer_rings::Ring;

use crate::terms::{MAX_EXPONENT, sum_of_products};
use crate::{Error, FreeModule, ModuleOrder, Polynomial, PolynomialRing, Term, Vector};

/// A map between free modules, and so also the generators of its image and a presentation of its
/// cokernel. It need not be homogeneous.
///
/// `+`, `-` and `*` panic if the sizes or the rings differ; [`checked_add`](Self::checked_add),
/// [`checked_sub`](Self::checked_sub) and [`compose`](Self::compose) give an error instead.
///
/// ```
/// use schreyer_poly::{Matrix, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(&Rationals, ["x", "y"])?;
/// let ideal = Matrix::from_generators(&ring, &[ring.parse("x^2")?, ring.parse("x*y")?])?;
/// assert_eq!((ideal.target().rank(), ideal.source().rank()), (1, 2));
/// assert!(ideal.check_graded().is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Matrix<R: Ring> {
    target: FreeModule<R>,
    source: FreeModule<R>,
    columns: Vec<Vector<R>>,
}

type ColumnMap<'a, R> = dyn Fn(&Vector<R>) -> Result<Vector<R>, Error> + Sync + 'a;

impl<R: Ring> Matrix<R> {
    /// The map with these columns. Each basis vector of its source has the degree of its column's
    /// leading term.
    pub fn new(target: &FreeModule<R>, columns: Vec<Vector<R>>) -> Result<Self, Error> {
        columns
            .iter()
            .try_for_each(|column| Error::unless_equal(column.module(), target, "free modules"))?;
        let degree = |column: &Vector<R>| {
            column.degree().unwrap_or_else(|| vec![0; target.ring().grading().rank()])
        };
        let source = FreeModule::with_degrees(target.ring(), columns.iter().map(degree))?;
        Ok(Self { target: target.clone(), source, columns })
    }

    /// The matrix with one row: the generators of an ideal.
    pub fn from_generators(
        ring: &PolynomialRing<R>,
        generators: &[Polynomial<R>],
    ) -> Result<Self, Error> {
        let target = FreeModule::new(ring, 1)?;
        let columns = generators.iter().map(|f| target.vector(std::slice::from_ref(f)));
        Self::new(&target, columns.collect::<Result<_, _>>()?)
    }

    /// The matrix with these rows, into a module generated in degree 0.
    pub fn from_rows(ring: &PolynomialRing<R>, rows: &[Vec<Polynomial<R>>]) -> Result<Self, Error> {
        let target = FreeModule::new(ring, rows.len())?;
        let width = rows.first().map_or(0, Vec::len);
        rows.iter()
            .try_for_each(|row| Error::unless_equal(row.len(), width, "lengths of the rows"))?;
        let column =
            |j: usize| target.vector(&rows.iter().map(|row| row[j].clone()).collect::<Vec<_>>());
        Self::new(&target, (0..width).map(column).collect::<Result<_, _>>()?)
    }

    /// The identity of a module.
    pub fn identity(module: &FreeModule<R>) -> Result<Self, Error> {
        let columns = (0..module.rank())
            .map(|position| module.basis_vector(position))
            .collect::<Result<_, _>>()?;
        Ok(Self { target: module.clone(), source: module.clone(), columns })
    }

    /// Replaces the source by another free module of equal rank, and keeps the columns.
    pub fn with_source(self, source: &FreeModule<R>) -> Result<Self, Error> {
        Error::unless_equal(source.ring(), self.ring(), "rings")?;
        Error::unless_equal(
            source.rank(),
            self.columns.len(),
            "number of columns and the rank of the source",
        )?;
        Ok(Self { source: source.clone(), ..self })
    }

    /// Gives the source the Schreyer order: monomials compare as the leading monomials of their
    /// images do, and in a tie the lower index is larger.
    pub fn with_schreyer_source(self) -> Result<Self, Error> {
        let induced = self.target.order();
        let n = self.ring().variable_count();
        let rank = self.target.rank();
        let mut order = ModuleOrder::default();
        let mut position_keys = Vec::new();
        for (index, column) in self.columns.iter().enumerate() {
            let lead = column.leading_term();
            order.blocks.push(lead.map_or(0, |lead| induced.block(lead.position, rank)));
            order.offsets.push(lead.map_or(0, |lead| induced.offset(lead.position)));
            let shift = lead.map_or(&[][..], |lead| induced.shift(lead.position, n));
            let exponent = |v: usize| lead.map_or(0, |lead| lead.exponents[v]);
            order.shifts.extend((0..n).map(|v| exponent(v) + shift.get(v).unwrap_or(&0)));
            let key = lead.map(|lead| induced.position_key(lead.position, rank));
            position_keys.push((key, std::cmp::Reverse(index)));
        }
        if order.shifts.iter().any(|&exponent| exponent > MAX_EXPONENT) {
            return Err(Error::ExponentOverflow);
        }
        position_keys.sort_unstable();
        order.position_keys = vec![0; position_keys.len()];
        position_keys.iter().enumerate().for_each(|(position_key, (_, index))| {
            order.position_keys[index.0] = position_key as u32
        });
        let source = self.source.with_order(order)?;
        Ok(Self { source, ..self })
    }

    /// The ring.
    pub fn ring(&self) -> &PolynomialRing<R> {
        self.target.ring()
    }

    /// The free module in which the columns lie.
    pub fn target(&self) -> &FreeModule<R> {
        &self.target
    }

    /// The module with a basis vector for each column.
    pub fn source(&self) -> &FreeModule<R> {
        &self.source
    }

    /// The columns.
    pub fn columns(&self) -> &[Vector<R>] {
        &self.columns
    }

    /// Consumes the matrix and returns its columns.
    pub fn into_columns(self) -> Vec<Vector<R>> {
        self.columns
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.columns.iter().all(Vector::is_zero)
    }

    /// Whether an entry has a constant term.
    pub fn has_constant_entry(&self) -> bool {
        self.columns.iter().flat_map(Vector::terms).any(|term| term.is_constant())
    }

    /// Fails unless the grading is positive and each column has the degree of its basis vector.
    pub fn check_graded(&self) -> Result<(), Error> {
        let grading = self.ring().grading();
        grading.heft().ok_or(Error::NotPositive)?;
        let mut degrees = self.target.degrees().chain(self.source.degrees());
        if !degrees.all(|degree| grading.heft_of(degree).is_some()) {
            return Err(Error::Limit("a weighted degree must be below 2^61 in size"));
        }
        let mut columns = self.columns.iter().zip(self.source.degrees());
        let mixed = columns.position(|(column, d)| !column.has_degree(d));
        mixed.map_or(Ok(()), |column| Err(Error::MixedDegrees(column)))
    }

    /// The columns at some indices.
    ///
    /// # Panics
    /// If there is no column at one of them.
    pub fn select(&self, indices: &[usize]) -> Result<Self, Error> {
        let source =
            FreeModule::with_degrees(self.ring(), indices.iter().map(|&j| self.source.degree(j)))?;
        Ok(Self {
            target: self.target.clone(),
            source,
            columns: indices.iter().map(|&j| self.columns[j].clone()).collect(),
        })
    }

    /// The columns of this matrix, followed by those of `other`.
    pub fn concatenate(&self, other: &Self) -> Result<Self, Error> {
        Error::unless_equal(&self.target, &other.target, "free modules")?;
        let source = FreeModule::with_degrees(
            self.ring(),
            self.source.degrees().chain(other.source.degrees()),
        )?;
        Ok(Self {
            target: self.target.clone(),
            source,
            columns: [&self.columns[..], &other.columns].concat(),
        })
    }

    /// The matrix with another target over as many variables, and row `i` moved to `place(i)`, or
    /// dropped if that is `None`.
    pub fn map_rows(
        &self,
        target: &FreeModule<R>,
        place: impl Fn(usize) -> Option<usize> + Sync,
    ) -> Result<Self, Error> {
        let place: &(dyn Fn(usize) -> Option<usize> + Sync) = &place;
        let columns = self.map_columns(&|column| column.map_positions(target, place))?;
        Ok(Self { target: target.clone(), source: self.source.over(target.ring())?, columns })
    }

    /// Moves the columns to `target`, which differs from the current target in its monomial order.
    pub fn with_target(&self, target: &FreeModule<R>) -> Result<Self, Error> {
        if *target == self.target { Ok(self.clone()) } else { self.map_rows(target, Some) }
    }

    /// The matrix over other coefficients, each replaced by its image.
    pub fn map_coefficients<S: Ring>(
        &self,
        coefficients: &S,
        image: impl Fn(&R::Element) -> S::Element + Sync,
    ) -> Result<Matrix<S>, Error> {
        let ring = self.ring().with_coefficients(coefficients);
        let target = self.target.over(&ring)?;
        let source = self.source.over(&ring)?;
        let columns = parallel::map(self.columns.len(), |j| Vector {
            module: target.clone(),
            terms: self.columns[j].terms.map(coefficients, &image),
        });
        Ok(Matrix { target, source, columns })
    }

    /// The matrix multiplied by a scalar.
    pub fn scale(&self, factor: &R::Element) -> Self {
        let columns = self.columns.iter().map(|column| column.scale(factor)).collect();
        Self { target: self.target.clone(), source: self.source.clone(), columns }
    }

    /// The image of a vector with a component for each column.
    pub fn apply(&self, vector: &Vector<R>) -> Result<Vector<R>, Error> {
        self.combine(vector, &[])
    }

    /// Like [`apply`](Self::apply), using the multiples of the columns that are
    /// [cleared](Vector::cleared) of denominators.
    fn combine(
        &self,
        vector: &Vector<R>,
        cleared: &[Option<(Vector<R>, R::Element)>],
    ) -> Result<Vector<R>, Error> {
        Error::unless_equal(vector.ring(), self.ring(), "rings")?;
        Error::unless_equal(
            vector.module().rank(),
            self.columns.len(),
            "inner sizes of a product",
        )?;
        let k = self.ring().coefficients();
        let cleared = |term: Term<'_, R>| cleared.get(term.position)?.as_ref();
        let factor = |term: Term<'_, R>| {
            let quotient = cleared(term).and_then(|(_, by)| k.divide(term.coefficient, by));
            quotient.unwrap_or_else(|| term.coefficient.clone())
        };
        let factors: Vec<_> = vector.terms().map(factor).collect();
        let integers = k.clear_denominators(factors.iter());
        let factors = integers.as_ref().map_or(&factors, |integers| &integers.numerators);
        let products = vector.terms().zip(factors).map(|(term, coefficient)| {
            let column = cleared(term).map_or(&self.columns[term.position], |(column, _)| column);
            (Term { coefficient, ..term }, &column.terms)
        });
        let terms =
            sum_of_products(self.ring(), products, |a, b| self.target.compare_pooled(a, b))?;
        let sum = Vector { module: self.target.clone(), terms };
        let inverse = integers.and_then(|integers| k.divide(&k.one(), &integers.denominator));
        Ok(inverse.map(|inverse| sum.scale(&inverse)).unwrap_or(sum))
    }

    /// The product `self · right`.
    pub fn compose(&self, right: &Self) -> Result<Self, Error> {
        let cleared: Vec<_> = self.columns.iter().map(Vector::cleared).collect();
        let columns = right.map_columns(&|column| self.combine(column, &cleared))?;
        Self { target: self.target.clone(), source: self.source.clone(), columns }
            .with_source(&right.source)
    }

    fn map_columns(&self, image: &ColumnMap<'_, R>) -> Result<Vec<Vector<R>>, Error> {
        parallel::try_map(self.columns.len(), |j| image(&self.columns[j]))
    }
}

impl<R: Ring> fmt::Debug for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(&self.columns).finish()
    }
}
