//! New free modules and matrices from old ones: duals, sums and tensor products.
//!
//! A new module keeps the order of the first operand if that is plain, and else has the default.

use schreyer_rings::Ring;

use crate::{Error, FreeModule, Matrix, Vector};

impl<R: Ring> FreeModule<R> {
    /// The module of linear forms on this one: each degree is negated.
    pub fn dual(&self) -> Result<Self, Error> {
        let negated = |degree: &[i64]| degree.iter().map(|d| -d).collect();
        self.with_basis(self.degrees().map(negated).collect())
    }

    /// The basis of this module, followed by that of `other`.
    pub fn direct_sum(&self, other: &Self) -> Result<Self, Error> {
        Error::unless_equal(self.ring(), other.ring(), "rings")?;
        self.with_basis(self.degrees().chain(other.degrees()).map(<[i64]>::to_vec).collect())
    }

    /// The module with eᵢ ⊗ fₖ at position i · `other.rank()` + k.
    pub fn tensor(&self, other: &Self) -> Result<Self, Error> {
        Error::unless_equal(self.ring(), other.ring(), "rings")?;
        Self::check_rank(self.rank().saturating_mul(other.rank()))?;
        let mut degrees = Vec::new();
        for a in self.degrees() {
            for b in other.degrees() {
                degrees.push(a.iter().zip(b).map(|(a, b)| a + b).collect());
            }
        }
        self.with_basis(degrees)
    }

    fn with_basis(&self, degrees: Vec<Vec<i64>>) -> Result<Self, Error> {
        let module = Self::with_degrees(self.ring(), degrees)?;
        match self.order().as_plain() {
            Some(_) => module.with_order(self.order().clone()),
            None => Ok(module),
        }
    }
}

impl<R: Ring> Matrix<R> {
    /// The map between the [duals](FreeModule::dual). It is graded if this one is.
    pub fn transpose(&self) -> Result<Self, Error> {
        let mut rows = vec![Vec::new(); self.target().rank()];
        for (j, column) in self.columns().iter().enumerate() {
            for term in column.terms() {
                rows[term.position].push((term.coefficient.clone(), term.exponents, j));
            }
        }
        let target = self.source().dual()?;
        let columns = rows.into_iter().map(|terms| target.vector_from_terms(terms));
        Self::new(&target, columns.collect::<Result<_, _>>()?)?.with_source(&self.target().dual()?)
    }

    /// The sum of two matrices with one target and as many columns. A basis vector of the source has
    /// the degree that it has in this matrix, or in `other` if its column here is zero.
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        Error::unless_equal(self.target(), other.target(), "free modules")?;
        Error::unless_equal(self.columns().len(), other.columns().len(), "numbers of columns")?;
        let mut columns = Vec::new();
        let mut degrees = Vec::new();
        for (j, (a, b)) in self.columns().iter().zip(other.columns()).enumerate() {
            columns.push(a.checked_add(b)?);
            let graded_by = if a.is_zero() && !b.is_zero() { other } else { self };
            degrees.push(graded_by.source().degree(j).to_vec());
        }
        Self::new(self.target(), columns)?.with_source(&self.source().with_basis(degrees)?)
    }

    /// The difference, with the source of the [sum](Self::checked_add).
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.checked_add(&-other)
    }

    /// The matrix with this one and `other` as blocks on its diagonal.
    pub fn direct_sum(&self, other: &Self) -> Result<Self, Error> {
        let target = self.target().direct_sum(other.target())?;
        let above = self.map_rows(&target, Some)?;
        let below = other.map_rows(&target, |row| Some(self.target().rank() + row))?;
        above.concatenate(&below)?.with_source(&self.source().direct_sum(other.source())?)
    }

    /// The map between the [tensor products](FreeModule::tensor): the Kronecker product.
    pub fn tensor(&self, other: &Self) -> Result<Self, Error> {
        let target = self.target().tensor(other.target())?;
        let source = self.source().tensor(other.source())?;
        let mut columns = Vec::new();
        for left in self.columns() {
            for right in other.columns() {
                columns.push(tensor_of_vectors(&target, left, right)?);
            }
        }
        Self::new(&target, columns)?.with_source(&source)
    }
}

fn tensor_of_vectors<R: Ring>(
    module: &FreeModule<R>,
    left: &Vector<R>,
    right: &Vector<R>,
) -> Result<Vector<R>, Error> {
    let scalars = module.ring().coefficients();
    let products = left.terms().flat_map(|a| right.terms().map(move |b| (a, b)));
    module.vector_from_terms(products.map(|(a, b)| {
        // Each exponent is below 2³¹, so a sum fits, and is checked when the vector is made.
        let exponents: Vec<u32> = a.exponents.iter().zip(b.exponents).map(|(a, b)| a + b).collect();
        let position = a.position * right.module().rank() + b.position;
        (scalars.mul(a.coefficient, b.coefficient), exponents, position)
    }))
}
