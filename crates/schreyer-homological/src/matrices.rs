//! Determinants, Pfaffians, exterior powers and derivatives. They need no Gröbner basis, and so know no quotient ring.

use std::collections::HashMap;

use schreyer_control::Control;
use schreyer_poly::Error;
use schreyer_rings::{AnyElement, AnyRing, Integer, Rational, Ring};

use crate::values::{FreeModule, Matrix, Polynomial, PolynomialRing, Vector, check_count};

/// The determinant of a square matrix.
pub fn determinant(matrix: &Matrix, control: &Control) -> Result<Polynomial, Error> {
    let all: Vec<_> = (0..matrix.columns().len()).collect();
    if all.len() != matrix.target().rank() {
        return Err(Error::Hypothesis("a determinant needs a square matrix"));
    }
    LaplaceExpansion::new(matrix, all.len(), control)?.minor(&all, &all)
}

/// The minors of one size that are not zero, by their columns and then their rows, both in
/// colexicographic order.
pub fn minors(matrix: &Matrix, size: usize, control: &Control) -> Result<Vec<Polynomial>, Error> {
    if size > matrix.target().rank().min(matrix.columns().len()) {
        return Ok(Vec::new());
    }
    let mut expansion = LaplaceExpansion::new(matrix, size, control)?;
    let all_rows = subsets(matrix.target().rank(), size)?;
    let all_columns = subsets(matrix.columns().len(), size)?;
    check_count(all_rows.len().saturating_mul(all_columns.len()))?;
    let mut minors = Vec::new();
    for columns in &all_columns {
        for rows in &all_rows {
            let minor = expansion.minor(rows, columns)?;
            if !minor.is_zero() {
                minors.push(minor);
            }
        }
    }
    Ok(minors)
}

/// The map between the exterior powers, whose entries are the minors of one size. Its rows and columns
/// are in colexicographic order.
pub fn exterior_power(matrix: &Matrix, size: usize, control: &Control) -> Result<Matrix, Error> {
    let all_rows = subsets(matrix.target().rank(), size)?;
    let all_columns = subsets(matrix.columns().len(), size)?;
    check_count(all_rows.len().saturating_mul(all_columns.len()))?;
    let target = products_of_basis(matrix.target(), &all_rows)?;
    let mut expansion = LaplaceExpansion::new(matrix, size.min(matrix.columns().len()), control)?;
    let mut images = Vec::new();
    for columns in &all_columns {
        let minors = all_rows.iter().map(|rows| expansion.minor(rows, columns));
        images.push(target.vector(&minors.collect::<Result<Vec<_>, _>>()?)?);
    }
    Matrix::new(&target, images)?.with_source(&products_of_basis(matrix.source(), &all_columns)?)
}

/// The differential from the exterior power with this index in the Koszul complex of a row.
pub fn koszul(row: &Matrix, index: usize) -> Result<Matrix, Error> {
    if row.target().rank() != 1 {
        return Err(Error::Hypothesis("a Koszul complex needs a matrix with one row"));
    }
    let count = row.columns().len();
    let faces = index.checked_sub(1).map_or(Ok(Vec::new()), |size| subsets(count, size))?;
    let position: HashMap<_, _> = faces.iter().zip(0..).collect();
    let target = products_of_basis(row.source(), &faces)?;
    let all = subsets(count, index)?;
    let mut columns = Vec::new();
    for subset in &all {
        let mut column = target.zero();
        for (at, &j) in subset.iter().enumerate() {
            let face = position[&[&subset[..at], &subset[at + 1..]].concat()];
            let term = row.columns()[j].map_positions(&target, |_| Some(face))?;
            column =
                if at % 2 == 0 { column.checked_add(&term) } else { column.checked_sub(&term) }?;
        }
        columns.push(column);
    }
    Matrix::new(&target, columns)?.with_source(&products_of_basis(row.source(), &all)?)
}

/// The free module with a basis vector for each list of positions, in the sum of their degrees.
pub(crate) fn products_of_basis(
    module: &FreeModule,
    factors: &[Vec<usize>],
) -> Result<FreeModule, Error> {
    let degree = |positions: &Vec<usize>| -> Vec<i64> {
        let sum = |axis: usize| {
            positions.iter().fold(0, |sum: i64, &i| sum.saturating_add(module.degree(i)[axis]))
        };
        (0..module.ring().grading().rank()).map(sum).collect()
    };
    FreeModule::with_degrees(module.ring(), factors.iter().map(degree))
}

/// The Pfaffians of one size of a skew-symmetric matrix that are not zero, in colexicographic order.
pub fn pfaffians(
    matrix: &Matrix,
    size: usize,
    control: &Control,
) -> Result<Vec<Polynomial>, Error> {
    let count = matrix.columns().len();
    let mut expansion = LaplaceExpansion::new(matrix, size.min(count), control)?;
    let entries = &expansion.entries;
    let is_skew =
        |i: usize| entries[i][i].is_zero() && (0..i).all(|j| entries[i][j] == -&entries[j][i]);
    if count != matrix.target().rank() || !(0..count).all(is_skew) {
        return Err(Error::Hypothesis("Pfaffians need a skew-symmetric matrix"));
    }
    let mut pfaffians = Vec::new();
    if size.is_multiple_of(2) {
        for indices in subsets(count, size)? {
            let pfaffian = expansion.pfaffian(&indices)?;
            if !pfaffian.is_zero() {
                pfaffians.push(pfaffian);
            }
        }
    }
    Ok(pfaffians)
}

/// The entries, row by row.
pub fn entries(matrix: &Matrix) -> Result<Vec<Vec<Polynomial>>, Error> {
    check_count(matrix.target().rank().saturating_mul(matrix.columns().len()))?;
    let row = |i: usize| matrix.columns().iter().map(|column| column.component(i)).collect();
    Ok((0..matrix.target().rank()).map(row).collect())
}

/// `f` under the differential operator that `operator` stands for: x·y² is ∂³/∂x∂y².
pub fn differentiate(operator: &Polynomial, f: &Polynomial) -> Result<Polynomial, Error> {
    const MAX_DERIVATIVES: u32 = 1 << 16;
    if operator.ring() != f.ring() {
        return Err(Error::Mismatch("rings"));
    }
    let scalars = f.ring().coefficients();
    let mut terms = Vec::new();
    for by in operator.terms() {
        if by.exponents.iter().any(|&order| order > MAX_DERIVATIVES) {
            return Err(Error::Limit("the order of a derivative must be at most 2^16"));
        }
        for term in f.terms() {
            let pairs = term.exponents.iter().zip(by.exponents);
            let lowered: Option<Vec<_>> = pairs.clone().map(|(a, b)| a.checked_sub(*b)).collect();
            let Some(lowered) = lowered else { continue };
            let factors = pairs.flat_map(|(&a, &b)| a - b + 1..=a);
            let start = scalars.mul(by.coefficient, term.coefficient);
            let coefficient =
                factors.fold(start, |c, n| scalars.mul(&c, &scalars.integer(n.into())));
            terms.push((coefficient, lowered));
        }
    }
    f.ring().polynomial(terms)
}

/// The matrix with ∂fⱼ/∂xᵢ in row i and column j. Row i has the degree of xᵢ.
pub fn jacobian(ring: &PolynomialRing, polynomials: &[Polynomial]) -> Result<Matrix, Error> {
    let variables = ring.variables();
    let target = Matrix::from_generators(ring, &variables)?.source().clone();
    let column = |f: &Polynomial| {
        let derivatives = variables.iter().map(|variable| differentiate(variable, f));
        target.vector(&derivatives.collect::<Result<Vec<_>, _>>()?)
    };
    Matrix::new(&target, polynomials.iter().map(column).collect::<Result<_, _>>()?)?
        .with_source(Matrix::from_generators(ring, polynomials)?.source())
}

/// The leading term of each column.
pub fn leading_terms(matrix: &Matrix) -> Result<Matrix, Error> {
    let lead = |column: &Vector| {
        let lead = column.leading_term().map(|t| (t.coefficient.clone(), t.exponents, t.position));
        matrix.target().vector_from_terms(lead)
    };
    Matrix::new(matrix.target(), matrix.columns().iter().map(lead).collect::<Result<_, _>>()?)?
        .with_source(matrix.source())
}

/// The matrix with each column made homogeneous by powers of a variable. Degrees must be single
/// numbers, and that of the variable 1.
pub fn homogenize(matrix: &Matrix, variable: usize) -> Result<Matrix, Error> {
    let target: &FreeModule = matrix.target();
    if !matches!(matrix.ring().grading().rows(), [row] if row.get(variable) == Some(&1)) {
        return Err(Error::Hypothesis(
            "homogenizing needs a single grading and a variable of degree 1",
        ));
    }
    let column = |column: &Vector| {
        let degrees = column.terms().flat_map(|t| target.degree_of(t.exponents, t.position));
        let degrees: Vec<_> = degrees.collect();
        let top = degrees.iter().copied().max().unwrap_or(0);
        let mut terms = Vec::new();
        for (term, degree) in column.terms().zip(degrees) {
            let mut exponents = term.exponents.to_vec();
            let raised = (top - degree).saturating_add(exponents[variable].into());
            exponents[variable] = u32::try_from(raised).map_err(|_| Error::ExponentOverflow)?;
            terms.push((term.coefficient.clone(), exponents, term.position));
        }
        target.vector_from_terms(terms)
    };
    Matrix::new(target, matrix.columns().iter().map(column).collect::<Result<_, _>>()?)
}

/// The matrix over other coefficients. Each must be an integer or a fraction whose denominator is a unit
/// there; an element of Z/p stands for the integer that is nearest to zero.
pub fn with_coefficients(matrix: &Matrix, scalars: &AnyRing) -> Result<Matrix, Error> {
    let own = matrix.ring().coefficients();
    if own == scalars {
        return Ok(matrix.clone());
    }
    let integer = |number: Integer| {
        let text = number.to_string();
        let size = scalars.natural(text.trim_start_matches('-').as_bytes())?;
        Some(if text.starts_with('-') { scalars.neg(&size) } else { size })
    };
    let image = |element: &AnyElement| {
        let fraction: Rational = own.display(element).to_string().parse().ok()?;
        scalars.divide(&integer(fraction.numerator())?, &integer(fraction.denominator())?)
    };
    let ring = matrix.ring().with_coefficients(scalars);
    let target = matrix.target().over(&ring)?;
    let mut columns = Vec::new();
    for column in matrix.columns() {
        let terms = column.terms().map(|t| Some((image(t.coefficient)?, t.exponents, t.position)));
        let terms = terms.collect::<Option<Vec<_>>>();
        let terms =
            terms.ok_or(Error::Hypothesis("a coefficient has no image in the other ring"))?;
        columns.push(target.vector_from_terms(terms)?);
    }
    Matrix::new(&target, columns)?.with_source(&matrix.source().over(&ring)?)
}

/// The subsets of `0..count` with `size` elements, in colexicographic order.
pub(crate) fn subsets(count: usize, size: usize) -> Result<Vec<Vec<usize>>, Error> {
    let mut all = Vec::new();
    if size > count {
        return Ok(all);
    }
    let mut subset: Vec<_> = (0..size).collect();
    loop {
        all.push(subset.clone());
        check_count(all.len())?;
        let can_rise = |&i: &usize| subset[i] + 1 < subset.get(i + 1).copied().unwrap_or(count);
        let Some(i) = (0..size).find(can_rise) else { return Ok(all) };
        subset[i] += 1;
        (0..i).for_each(|j| subset[j] = j);
    }
}

/// Laplace's expansion, in which each smaller minor is computed once. It never divides, so it suits any
/// coefficients, and sparse entries stay sparse.
struct LaplaceExpansion<'a> {
    ring: &'a PolynomialRing,
    entries: Vec<Vec<Polynomial>>,
    /// The cache of minors, keyed by their rows followed by their columns.
    cache: HashMap<Vec<usize>, Polynomial>,
    control: &'a Control,
}

impl<'a> LaplaceExpansion<'a> {
    fn new(matrix: &'a Matrix, size: usize, control: &'a Control) -> Result<Self, Error> {
        if size > 256 {
            return Err(Error::Limit("a minor or a Pfaffian has at most 256 rows"));
        }
        Ok(Self { ring: matrix.ring(), entries: entries(matrix)?, cache: HashMap::new(), control })
    }

    fn minor(&mut self, rows: &[usize], columns: &[usize]) -> Result<Polynomial, Error> {
        self.expand([rows, columns].concat(), rows.first(), columns, &|this, others| {
            this.minor(&rows[1..], others)
        })
    }

    fn pfaffian(&mut self, indices: &[usize]) -> Result<Polynomial, Error> {
        let others = indices.get(1..).unwrap_or_default();
        self.expand(indices.to_vec(), indices.first(), others, &Self::pfaffian)
    }

    /// The alternating sum of the entries of a row, each times the `cofactor` of the other columns.
    fn expand(
        &mut self,
        key: Vec<usize>,
        row: Option<&usize>,
        columns: &[usize],
        cofactor: &impl Fn(&mut Self, &[usize]) -> Result<Polynomial, Error>,
    ) -> Result<Polynomial, Error> {
        let scalars = self.ring.coefficients();
        let Some(&row) = row else { return Ok(self.ring.constant(scalars.one())) };
        if let Some(cached) = self.cache.get(&key) {
            return Ok(cached.clone());
        }
        self.control.check()?;
        let mut sum = self.ring.constant(scalars.zero());
        for (at, &column) in columns.iter().enumerate() {
            if self.entries[row][column].is_zero() {
                continue;
            }
            let rest = cofactor(self, &[&columns[..at], &columns[at + 1..]].concat())?;
            let term = self.entries[row][column].checked_mul(&rest)?;
            sum = if at % 2 == 0 { sum.checked_add(&term) } else { sum.checked_sub(&term) }?;
        }
        self.cache.insert(key, sum.clone());
        check_count(self.cache.len())?;
        Ok(sum)
    }
}
