//! Modules given as finite diagrams of vector spaces.

use std::collections::BTreeMap;

use schreyer_control::Control;
use schreyer_groebner::fine::GroebnerBasis;
use schreyer_linalg::SparseMatrix;
use schreyer_poly::Error as Algebra;
use schreyer_poly::fine::grade::colex;
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer_relative::fine::Subquotient;
use schreyer_resolution::fine::prune;
use schreyer_rings::{Field, Ring};

use crate::error::check_grade_length;
use crate::flange::check_bound;
use crate::{Error, Flange};

const MAX_DIMENSION: usize = 1 << 24;

/// A vector space at each of finitely many grades, with commuting maps to the next grade along each
/// axis. All other spaces and maps are zero.
///
/// Its basis vectors are numbered by the sum of their grade, then colexicographically.
///
/// ```
/// use schreyer_persistence::{Diagram, F2};
///
/// // A plane at (0, 0), and zero elsewhere.
/// let mut builder = Diagram::builder(&F2, 2)?;
/// builder.space(&[0, 0], 2)?;
/// assert_eq!(builder.build()?.grades().len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Diagram<R: Ring> {
    ring: R,
    /// The grade of each basis vector.
    grades: Grades,
    /// For each axis, the image of each basis vector.
    maps: Vec<SparseMatrix<R>>,
}

/// Collects the spaces and the maps of a [`Diagram`], in any order.
#[derive(Clone, Debug)]
pub struct DiagramBuilder<R: Ring> {
    ring: R,
    parameters: usize,
    spaces: BTreeMap<Vec<i32>, usize>,
    maps: BTreeMap<(Vec<i32>, usize), SparseMatrix<R>>,
}

fn next_grade(grade: &[i32], axis: usize) -> Vec<i32> {
    let mut next = grade.to_vec();
    next[axis] += 1;
    next
}

impl<R: Ring> DiagramBuilder<R> {
    /// Sets the dimension of the space at a grade. Fails if that grade already has a space.
    pub fn space(&mut self, grade: &[i32], dimension: usize) -> Result<(), Error> {
        self.check(grade)?;
        match self.spaces.insert(grade.to_vec(), dimension) {
            None => Ok(()),
            Some(_) => Err(Algebra::Hypothesis("there is a space at this grade already").into()),
        }
    }

    /// Sets the map from a grade along an axis, counted from 0, with a column for each basis vector.
    pub fn map(
        &mut self,
        grade: &[i32],
        axis: usize,
        matrix: SparseMatrix<R>,
    ) -> Result<(), Error> {
        self.check(grade)?;
        if axis >= self.parameters {
            return Err(Algebra::Hypothesis("there is no such axis").into());
        }
        match self.maps.insert((grade.to_vec(), axis), matrix) {
            None => Ok(()),
            Some(_) => {
                Err(Algebra::Hypothesis("there is a map from this grade along this axis already")
                    .into())
            }
        }
    }

    fn check(&self, grade: &[i32]) -> Result<(), Error> {
        check_grade_length(grade.len(), self.parameters)?;
        check_bound(grade.iter())
    }

    /// The dimension of the space at a grade, so far.
    pub fn dimension(&self, grade: &[i32]) -> usize {
        self.spaces.get(grade).copied().unwrap_or(0)
    }

    /// Builds the diagram. Fails if the size of a map does not match its spaces, or if a square
    /// does not commute.
    pub fn build(self) -> Result<Diagram<R>, Error> {
        let total =
            self.spaces.values().fold(0, |sum: usize, &dimension| sum.saturating_add(dimension));
        if total.saturating_mul(self.parameters) > MAX_DIMENSION {
            return Err(Algebra::Limit(
                "the total dimension times the number of parameters must be at most 2^24",
            )
            .into());
        }
        for ((grade, axis), map) in &self.maps {
            if map.len() != self.dimension(grade)
                || map.row_bound() > self.dimension(&next_grade(grade, *axis))
            {
                return Err(Error::MapDoesNotFit { grade: grade.clone(), axis: *axis });
            }
        }
        let sum = |grade: &[i32]| grade.iter().map(|&c| i64::from(c)).sum::<i64>();
        let mut spaces: Vec<_> = self.spaces.iter().collect();
        spaces.sort_by(|a, b| sum(a.0).cmp(&sum(b.0)).then_with(|| colex(a.0, b.0)));
        let mut grades = Grades::new(self.parameters);
        let mut starts = BTreeMap::new();
        for &(grade, &dimension) in &spaces {
            starts.insert(grade, grades.len() as u32);
            (0..dimension).for_each(|_| grades.push(grade));
        }
        let along = |axis: usize| {
            let mut whole = SparseMatrix::new();
            for &(grade, &dimension) in &spaces {
                let map = self.maps.get(&(grade.clone(), axis));
                let start = starts.get(&next_grade(grade, axis)).copied().unwrap_or(0);
                for j in 0..dimension {
                    let image = map.into_iter().flat_map(|map| map.column(j).iter());
                    whole.push_entries(
                        &self.ring,
                        image.map(|(row, value)| (start + row, value.clone())),
                    );
                }
            }
            whole
        };
        let maps: Vec<_> = (0..self.parameters).map(along).collect();
        let used: Vec<_> =
            (0..self.parameters).filter(|&axis| maps[axis].entry_count() > 0).collect();
        for (a, b) in
            used.iter().flat_map(|&b| used.iter().filter(move |&&a| a < b).map(move |&a| (a, b)))
        {
            let [one, other] = [(a, b), (b, a)]
                .map(|(first, second)| maps[second].multiply(&self.ring, &maps[first]));
            if let Some(j) =
                one.columns().zip(other.columns()).position(|(one, other)| one != other)
            {
                return Err(Error::NotCommutative { grade: grades.get(j).to_vec(), axes: [a, b] });
            }
        }
        Ok(Diagram { ring: self.ring, grades, maps })
    }
}

impl<R: Ring> Diagram<R> {
    /// Starts a diagram with coefficients in `ring`.
    pub fn builder(ring: &R, parameters: usize) -> Result<DiagramBuilder<R>, Error> {
        crate::builder::check_parameters(parameters)?;
        Ok(DiagramBuilder {
            ring: ring.clone(),
            parameters,
            spaces: BTreeMap::new(),
            maps: BTreeMap::new(),
        })
    }

    /// The grade of each basis vector.
    pub fn grades(&self) -> &Grades {
        &self.grades
    }

    /// The presentation in which each basis vector is a generator, and each arrow a relation.
    pub fn presentation(&self) -> Result<GradedMatrix<R>, Error> {
        let mut scalars = SparseMatrix::new();
        let mut source = Grades::new(self.maps.len());
        for (axis, map) in self.maps.iter().enumerate() {
            for ((j, grade), image) in (0..).zip(self.grades.iter()).zip(map.columns()) {
                source.push(&next_grade(grade, axis));
                let image = image.iter().map(|(row, value)| (row, self.ring.neg(value)));
                scalars.push_entries(&self.ring, [(j, self.ring.one())].into_iter().chain(image));
            }
        }
        Ok(GradedMatrix::new(
            self.grades.clone(),
            GradedColumns::from_parts(&self.ring, self.grades.len(), scalars, source.into())?,
        )?)
    }

    /// The associated flange: each basis vector is a generator and a cogenerator, and the entries
    /// are those of the maps between any two grades. Its size is quadratic.
    pub fn flange(&self, control: &Control) -> Result<Flange<R>, Error> {
        let mut scalars =
            GradedColumns::identity(&self.ring, self.grades.clone().into()).into_parts().0;
        // Each grade above a vector is reached once: first along one axis, then along the next.
        for map in &self.maps {
            let mut reached = scalars.clone();
            let mut columns = vec![Vec::new(); scalars.len()];
            while reached.entry_count() > 0 {
                control.check()?;
                columns
                    .iter_mut()
                    .zip(reached.columns())
                    .for_each(|(all, new)| all.extend(new.iter().map(|(i, c)| (i, c.clone()))));
                reached = map.multiply(&self.ring, &reached);
            }
            scalars.clear();
            columns.into_iter().for_each(|column| scalars.push_entries(&self.ring, column));
        }
        Flange::new(
            GradedColumns::from_parts(
                &self.ring,
                self.grades.len(),
                scalars,
                self.grades.clone().into(),
            )?,
            self.grades.clone(),
        )
    }
}

impl<F: Field> Diagram<F> {
    /// The module as V/U, where the generators are minimal and are a reduced basis relative to the
    /// relations, which are a reduced basis too (Proposition 5.9). They come from pruning the
    /// [presentation](Self::presentation), where Construction 5.8 chooses them grade by grade.
    pub fn subquotient(&self, control: &Control) -> Result<Subquotient<F>, Error> {
        let minimal = prune(&self.presentation()?, control)?.presentation;
        let relations = GroebnerBasis::new(minimal.columns(), control)?.elements().clone();
        Ok(Subquotient::new(
            GradedColumns::identity(&self.ring, minimal.target().clone().into()),
            relations,
        )?)
    }
}
