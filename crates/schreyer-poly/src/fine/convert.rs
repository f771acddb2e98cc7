//! Between matrices of polynomials and graded columns.

use schreyer_linalg::{SparseMatrix, SparseVector};
use schreyer_rings::Ring;

use super::{GradedColumns, GradedMatrix, Grades};
use crate::{Error, FreeModule, Matrix, PolynomialRing, Vector};

/// Degrees in Zⁿ for the basis of a free module, under which some vectors are homogeneous in the
/// fine grading. It translates between such vectors and graded columns, and keeps leading terms.
///
/// The ring's own grading plays no part.
#[derive(Clone, Debug)]
pub struct FineStructure<R: Ring> {
    module: FreeModule<R>,
    /// The exponents that each position is shifted by, end to end.
    shifts: Vec<i64>,
    /// The position of each row, and the row of each position.
    positions: Vec<usize>,
    rows: Vec<u32>,
    /// The values that occur on each axis. A grade holds positions in these lists.
    axes: Vec<Vec<i64>>,
}

impl<R: Ring> FineStructure<R> {
    /// The structure for the columns of `matrix`, if there is one.
    pub fn find(matrix: &Matrix<R>) -> Option<Self> {
        let module = matrix.target();
        let n = matrix.ring().variable_count();
        if n == 0 || matrix.columns().iter().any(|column| column.terms().len() > module.rank()) {
            return None;
        }
        let shifts = find_shifts(matrix)?;
        let shift = |position: usize| &shifts[position * n..][..n];

        // At any one grade the monomials of the positions compare in the same way.
        let top: Vec<i64> =
            (0..n).map(|v| (0..module.rank()).map(|i| shift(i)[v]).max().unwrap_or(0)).collect();
        let at_top = shifts
            .iter()
            .zip(top.iter().cycle())
            .map(|(shift, top)| i32::try_from(top - shift).ok().map(|e| e as u32));
        let at_top: Vec<u32> = at_top.collect::<Option<_>>()?;
        let mut positions: Vec<_> = (0..module.rank()).collect();
        positions.sort_by(|&i, &j| {
            module.compare((&at_top[i * n..][..n], i), (&at_top[j * n..][..n], j))
        });
        let mut rows = vec![0; positions.len()];
        positions.iter().enumerate().for_each(|(row, &position)| rows[position] = row as u32);

        let axis = |v: usize| {
            let leads = matrix.columns().iter().filter_map(Vector::leading_term);
            let of_columns =
                leads.map(|lead| i64::from(lead.exponents[v]) + shift(lead.position)[v]);
            let mut values: Vec<_> =
                (0..module.rank()).map(|i| shift(i)[v]).chain(of_columns).collect();
            values.sort_unstable();
            values.dedup();
            values
        };
        let axes = (0..n).map(axis).collect();
        Some(Self { module: module.clone(), shifts, positions, rows, axes })
    }

    fn shift(&self, position: usize) -> &[i64] {
        &self.shifts[position * self.axes.len()..][..self.axes.len()]
    }

    fn grade(&self, exponents: &[u32], position: usize) -> Option<Vec<i32>> {
        let values =
            exponents.iter().zip(self.shift(position)).map(|(&e, shift)| i64::from(e) + shift);
        values
            .zip(&self.axes)
            .map(|(value, axis)| axis.binary_search(&value).ok().map(|i| i as i32))
            .collect()
    }

    /// The position that a row stands for.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn position(&self, row: usize) -> usize {
        self.positions[row]
    }

    /// The non-zero columns of the matrix that this was found for, or of a part of it.
    pub fn to_graded(&self, matrix: &Matrix<R>) -> Result<GradedMatrix<R>, Error> {
        const MISMATCH: Error = Error::Mismatch("matrix and its fine structure");
        Error::unless_equal(matrix.target(), &self.module, "free modules")?;
        let k = matrix.ring().coefficients();
        let n = self.axes.len();
        let mut columns = GradedColumns::new(k, n, self.rows.len());
        for (column, lead) in
            matrix.columns().iter().filter_map(|column| Some((column, column.leading_term()?)))
        {
            let grade = self.grade(lead.exponents, lead.position).ok_or(MISMATCH)?;
            let mut grades = column.terms().map(|t| self.grade(t.exponents, t.position));
            if grades.any(|own| own.as_ref() != Some(&grade)) {
                return Err(MISMATCH);
            }
            let entries =
                column.terms().map(|term| (self.rows[term.position], term.coefficient.clone()));
            columns.push(&grade, SparseVector::from_entries(k, entries).as_column())?;
        }
        let mut target = Grades::new(n);
        for &position in &self.positions {
            target.push(&self.grade(&vec![0; n], position).ok_or(MISMATCH)?);
        }
        GradedMatrix::new(target, columns)
    }

    /// Graded columns with the rows of [`to_graded`](Self::to_graded), as vectors again.
    pub fn to_vectors(&self, columns: &GradedColumns<R>) -> Result<Matrix<R>, Error> {
        Error::unless_equal(columns.rank(), self.rows.len(), "ranks of the free modules")?;
        let row = |row: usize| (self.positions[row], self.shift(self.positions[row]).to_vec());
        expand(columns, &self.module, row, |grade| self.values(grade))
    }

    /// A later map of a resolution of those columns, as a matrix into `target`, whose basis vectors
    /// stand for its rows in turn.
    pub fn to_matrix(
        &self,
        map: &GradedMatrix<R>,
        target: &FreeModule<R>,
    ) -> Result<Matrix<R>, Error> {
        let rows: Vec<_> =
            map.target().iter().map(|grade| self.values(grade)).collect::<Result<_, _>>()?;
        expand(map.columns(), target, |row| (row, rows[row].clone()), |grade| self.values(grade))
    }

    fn values(&self, grade: &[i32]) -> Result<Vec<i64>, Error> {
        let values = grade.iter().zip(&self.axes).map(|(&i, axis)| axis.get(i as usize).copied());
        values.collect::<Option<_>>().ok_or(Error::Mismatch("grades and the fine structure"))
    }
}

impl<R: Ring> GradedMatrix<R> {
    /// A graded matrix over a ring in the [fine](crate::Grading::fine) grading, without its
    /// monomials.
    pub fn from_matrix(matrix: &Matrix<R>) -> Result<Self, Error> {
        let (k, n) = (matrix.ring().coefficients(), matrix.ring().variable_count());
        if *matrix.ring().grading() != crate::Grading::fine(n) {
            return Err(Error::Hypothesis(
                "the ring needs the fine grading, in which each variable has its own axis",
            ));
        }
        matrix.check_graded()?;
        let grades = |module: &FreeModule<R>| {
            let coordinates: Result<_, _> =
                module.degrees().flatten().map(|&c| i32::try_from(c)).collect();
            Grades::from_coordinates(
                n,
                coordinates.map_err(|_| Error::Limit("a grade must be below 2^31 in size"))?,
            )
        };
        let mut scalars = SparseMatrix::new();
        matrix.columns().iter().for_each(|v| {
            scalars.push_entries(k, v.terms().map(|t| (t.position as u32, t.coefficient.clone())))
        });
        let target = grades(matrix.target())?;
        let source = grades(matrix.source())?.into();
        let columns = GradedColumns::from_parts(k, matrix.target().rank(), scalars, source)?;
        Self::new(target, columns)
    }

    /// The map with its monomials spelled out, over a ring in the [fine](crate::Grading::fine)
    /// grading.
    pub fn to_matrix(&self, ring: &PolynomialRing<R>) -> Result<Matrix<R>, Error> {
        Error::unless_equal(
            ring.grading(),
            &crate::Grading::fine(self.target().parameters()),
            "gradings",
        )?;
        let wide = |grade: &[i32]| grade.iter().map(|&c| i64::from(c)).collect::<Vec<_>>();
        let [target, source] = [self.target(), self.source()]
            .map(|g| FreeModule::with_degrees(ring, g.iter().map(wide)));
        let row = |row: usize| (row, wide(self.target().get(row)));
        expand(self.columns(), &target?, row, |grade| Ok(wide(grade)))?.with_source(&source?)
    }
}

/// The vectors in which each row has a position and a degree.
fn expand<R: Ring>(
    columns: &GradedColumns<R>,
    target: &FreeModule<R>,
    row: impl Fn(usize) -> (usize, Vec<i64>),
    values: impl Fn(&[i32]) -> Result<Vec<i64>, Error>,
) -> Result<Matrix<R>, Error> {
    let mut vectors = Vec::new();
    for (grade, column) in columns.elements() {
        let grade = values(grade)?;
        let mut terms = Vec::new();
        for (i, coefficient) in column.iter() {
            let (position, degree) = row(i as usize);
            let exponents: Result<Vec<u32>, _> =
                grade.iter().zip(degree).map(|(a, b)| (a - b).try_into()).collect();
            terms.push((
                coefficient.clone(),
                exponents.map_err(|_| Error::ExponentOverflow)?,
                position,
            ));
        }
        vectors.push(target.vector_from_terms(terms)?);
    }
    Matrix::new(target, vectors)
}

/// Finds a shift for each position that makes all columns homogeneous, by a depth-first search
/// through the positions that share a column.
fn find_shifts<R: Ring>(matrix: &Matrix<R>) -> Option<Vec<i64>> {
    let rank = matrix.target().rank();
    let n = matrix.ring().variable_count();
    let mut by_position = vec![Vec::new(); rank];
    for (j, column) in matrix.columns().iter().enumerate() {
        column.terms().for_each(|term| by_position[term.position].push((j, term.exponents)));
    }
    let mut shifts = vec![0i64; rank * n];
    let mut has_shift = vec![false; rank];
    let mut is_visited = vec![false; matrix.columns().len()];
    for root in 0..rank {
        if has_shift[root] {
            continue;
        }
        has_shift[root] = true;
        let mut stack = vec![root];
        while let Some(position) = stack.pop() {
            for &(j, exponents) in by_position[position]
                .iter()
                .filter(|(j, _)| !std::mem::replace(&mut is_visited[*j], true))
            {
                let grade: Vec<_> =
                    (0..n).map(|v| shifts[position * n + v] + i64::from(exponents[v])).collect();
                for term in matrix.columns()[j].terms() {
                    let shift: Vec<_> =
                        grade.iter().zip(term.exponents).map(|(g, &e)| g - i64::from(e)).collect();
                    let own = &mut shifts[term.position * n..][..n];
                    if !std::mem::replace(&mut has_shift[term.position], true) {
                        own.copy_from_slice(&shift);
                        stack.push(term.position);
                    } else if *own != shift {
                        return None;
                    }
                }
            }
        }
    }
    Some(shifts)
}
