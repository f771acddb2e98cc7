//! New graded matrices from old ones: transposes, sums and products.

use schreyer_linalg::{Column, SparseMatrix};
use schreyer_rings::Ring;

use super::{GradedColumns, GradedMatrix, Grades};
use crate::Error;

const OUT_OF_RANGE: Error = Error::Limit("a coordinate of a grade must fit 32 bits");

impl<R: Ring> GradedMatrix<R> {
    /// The map between the duals: rows and columns change places, and each grade is negated.
    pub fn transpose(&self) -> Result<Self, Error> {
        let scalars = self.scalars().transpose(self.ring(), self.target().len());
        self.over_same_ring(negated(self.source())?, negated(self.target())?, scalars)
    }

    /// The sum of two maps between the same free modules.
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        Error::unless_equal(self.ring(), other.ring(), "rings")?;
        Error::unless_equal(self.target(), other.target(), "grades of the rows")?;
        Error::unless_equal(self.source(), other.source(), "grades of the columns")?;
        let mut scalars = SparseMatrix::new();
        for (a, b) in self.scalars().columns().zip(other.scalars().columns()) {
            scalars.push_entries(self.ring(), moved_down(a, 0).chain(moved_down(b, 0)));
        }
        self.over_same_ring(self.target().clone(), self.source().clone(), scalars)
    }

    /// The product `self · right`.
    pub fn compose(&self, right: &Self) -> Result<Self, Error> {
        Error::unless_equal(self.source(), right.target(), "inner grades of a product")?;
        Self::new(self.target().clone(), self.columns().apply(right.columns())?)
    }

    /// The matrix with this one and `other` as blocks on its diagonal.
    pub fn direct_sum(&self, other: &Self) -> Result<Self, Error> {
        self.check_combines_with(other, usize::checked_add)?;
        let mut scalars = self.scalars().clone();
        for column in other.scalars().columns() {
            scalars.push_entries(self.ring(), moved_down(column, self.target().len() as u32));
        }
        let target = joined(self.target(), other.target());
        self.over_same_ring(target, joined(self.source(), other.source()), scalars)
    }

    /// The Kronecker product. The grade of a pair of rows, or of columns, is the sum of theirs.
    pub fn tensor(&self, other: &Self) -> Result<Self, Error> {
        self.check_combines_with(other, usize::checked_mul)?;
        let ring = self.ring();
        let block_height = other.target().len() as u32;
        let mut scalars = SparseMatrix::new();
        for left in self.scalars().columns() {
            for right in other.scalars().columns() {
                let entries = left.iter().flat_map(|(i, a)| {
                    right.iter().map(move |(k, b)| (i * block_height + k, ring.mul(a, b)))
                });
                scalars.push_entries(ring, entries);
            }
        }
        let target = sums(self.target(), other.target())?;
        self.over_same_ring(target, sums(self.source(), other.source())?, scalars)
    }

    /// `size` gives the number of rows, or of columns, of the result.
    fn check_combines_with(
        &self,
        other: &Self,
        size: fn(usize, usize) -> Option<usize>,
    ) -> Result<(), Error> {
        Error::unless_equal(self.ring(), other.ring(), "rings")?;
        let parameters = [self, other].map(|matrix| matrix.target().parameters());
        Error::unless_equal(parameters[0], parameters[1], "numbers of parameters")?;
        let fits = |a: &Grades, b: &Grades| size(a.len(), b.len()).is_some_and(|n| n >> 31 == 0);
        if fits(self.target(), other.target()) && fits(self.source(), other.source()) {
            Ok(())
        } else {
            Err(Error::Limit("a graded matrix has fewer than 2^31 rows and columns"))
        }
    }

    fn over_same_ring(
        &self,
        target: Grades,
        source: Grades,
        scalars: SparseMatrix<R>,
    ) -> Result<Self, Error> {
        let columns = GradedColumns::from_parts(self.ring(), target.len(), scalars, source.into())?;
        Self::new(target, columns)
    }
}

fn moved_down<R: Ring>(
    column: Column<'_, R>,
    rows: u32,
) -> impl Iterator<Item = (u32, R::Element)> {
    column.iter().map(move |(row, value)| (row + rows, value.clone()))
}

fn negated(grades: &Grades) -> Result<Grades, Error> {
    let coordinates: Option<_> = grades.coordinates.iter().map(|c| c.checked_neg()).collect();
    Grades::from_coordinates(grades.parameters(), coordinates.ok_or(OUT_OF_RANGE)?)
}

fn joined(first: &Grades, second: &Grades) -> Grades {
    let mut all = first.clone();
    second.iter().for_each(|grade| all.push(grade));
    all
}

fn sums(left: &Grades, right: &Grades) -> Result<Grades, Error> {
    let mut coordinates = Vec::new();
    for a in left.iter() {
        for (a, b) in right.iter().flat_map(|b| a.iter().zip(b)) {
            coordinates.push(a.checked_add(*b).ok_or(OUT_OF_RANGE)?);
        }
    }
    Grades::from_coordinates(left.parameters(), coordinates)
}
