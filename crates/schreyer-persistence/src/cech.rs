//! The graded Čech complex, and local cohomology (Grimpen, Orth and Stefanou, Definition 4.7).

use schreyer_control::Control;
use schreyer_groebner::fine::GroebnerBasis;
use schreyer_linalg::SparseMatrix;
use schreyer_linalg::elimination::{OwnedRow, Reducers};
use schreyer_poly::fine::grade::is_below;
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
use schreyer_rings::Field;

use crate::builder::check_parameters_up_to;
use crate::{Error, INFINITY};

const MAX_PARAMETERS: usize = 20;

/// The Čech complex of the variables, tensored with a module.
///
/// Its k-th term has a summand for each set σ of k axes: the module with all other variables
/// inverted, shifted up by 1 along σ. Each differential drops one axis from σ, with alternating
/// signs. For the ring itself, this resolves the injective hull of the residue field.
#[derive(Clone, Debug)]
pub struct CechComplex<F: Field> {
    generators: Grades,
    relations: GroebnerBasis<F>,
}

/// A complex of vector spaces: the part of a graded complex in one degree.
#[derive(Clone, Debug, PartialEq)]
pub struct Strand<F: Field> {
    field: F,
    /// The k-th has a column for each basis vector of the k-th space; the first is zero.
    differentials: Vec<SparseMatrix<F>>,
}

/// One summand of a term of a strand.
struct Summand {
    grade: Vec<i32>,
    /// The generators that form a basis at `grade`.
    basis: Vec<u32>,
    /// The index of the first basis vector within the term.
    start: usize,
}

impl<F: Field> CechComplex<F> {
    /// The complex of the polynomial ring in up to 20 variables.
    pub fn new(field: &F, parameters: usize) -> Result<Self, Error> {
        check_parameters_up_to(parameters, MAX_PARAMETERS)?;
        let ring = GradedMatrix::new(
            Grades::from_coordinates(parameters, vec![0; parameters])?,
            GradedColumns::new(field, parameters, 1),
        )?;
        Self::of_cokernel(&ring, &Control::new())
    }

    /// The complex tensored with a presented module.
    pub fn of_cokernel(presentation: &GradedMatrix<F>, control: &Control) -> Result<Self, Error> {
        check_parameters_up_to(presentation.target().parameters(), MAX_PARAMETERS)?;
        Ok(Self {
            generators: presentation.target().clone(),
            relations: GroebnerBasis::new(presentation.columns(), control)?,
        })
    }

    /// The sets of `k` axes as ascending bit masks, and so the summands of the `k`-th term.
    pub fn term(&self, k: usize) -> Vec<u32> {
        (0..1u32 << self.generators.parameters())
            .filter(|set| set.count_ones() as usize == k)
            .collect()
    }

    /// The signs of the localization maps from the `k`-th term to the one before.
    pub fn differential(&self, k: usize) -> SparseMatrix<F> {
        let field = self.relations.elements().ring();
        let below = self.term(k.saturating_sub(1));
        let mut matrix = SparseMatrix::new();
        for set in self.term(k) {
            let axes =
                (0..u32::BITS).filter(|axis| set >> axis & 1 == 1).zip([1, -1].into_iter().cycle());
            let face = |axis: u32| below.partition_point(|&other| other < set ^ 1 << axis) as u32;
            matrix.push_entries(field, axes.map(|(axis, sign)| (face(axis), field.integer(sign))));
        }
        matrix
    }

    /// The complex of vector spaces in one degree. The basis of a summand is the generators that
    /// are not leading terms in that degree.
    pub fn strand(&self, degree: &[i32], control: &Control) -> Result<Strand<F>, Error> {
        let field = self.relations.elements().ring();
        let n = self.generators.parameters();
        if degree.len() != n {
            return Err(schreyer_poly::Error::Mismatch("numbers of parameters").into());
        }
        crate::flange::check_bound(degree.iter())?;
        // Inverting a variable is going to infinity along its axis.
        let grade = |set: u32| {
            (0..n)
                .map(|axis| if set >> axis & 1 == 1 { degree[axis] - 1 } else { INFINITY })
                .collect::<Vec<_>>()
        };
        let basis = |grade: &[i32]| {
            let is_standard = |&row: &usize| {
                is_below(self.generators.get(row), grade)
                    && !self.relations.leading_module().get(row).contains(grade)
            };
            (0..self.generators.len()).filter(is_standard).map(|row| row as u32).collect::<Vec<_>>()
        };

        let mut below: Vec<Summand> = Vec::new();
        let mut differentials = Vec::new();
        for k in 0..=n {
            let mut summands = Vec::new();
            let mut matrix = SparseMatrix::new();
            for (set, signs) in self.term(k).into_iter().zip(self.differential(k).columns()) {
                control.check()?;
                let standard = basis(&grade(set));
                let mut images = vec![Vec::new(); standard.len()];
                for (face, sign) in signs.iter().filter(|_| !standard.is_empty()) {
                    let Summand { grade: face_grade, basis: rows, start } = &below[face as usize];
                    let mut moved = GradedColumns::new(field, n, self.generators.len());
                    standard
                        .iter()
                        .try_for_each(|&row| moved.push_integers(face_grade, [(row, 1)]))?;
                    let forms = self.relations.divisors().divide(&moved, control)?.remainders;
                    for (image, form) in images.iter_mut().zip(forms.scalars().columns()) {
                        let index =
                            |row: u32| (start + rows.partition_point(|&other| other < row)) as u32;
                        image.extend(
                            form.iter().map(|(row, value)| (index(row), field.mul(value, sign))),
                        );
                    }
                }
                summands.push(Summand { grade: grade(set), basis: standard, start: matrix.len() });
                images.into_iter().for_each(|image| matrix.push_entries(field, image));
            }
            below = summands;
            differentials.push(matrix);
        }
        Ok(Strand { field: field.clone(), differentials })
    }

    /// The dimensions of the local cohomology H⁰, …, Hⁿ of the module at a degree, with support in
    /// the ideal of all variables.
    pub fn local_cohomology(&self, degree: &[i32], control: &Control) -> Result<Vec<usize>, Error> {
        let shifted: Vec<_> =
            degree.iter().map(|coordinate| coordinate.saturating_add(1)).collect();
        Ok(self.strand(&shifted, control)?.homology(control)?.into_iter().rev().collect())
    }
}

impl<F: Field> Strand<F> {
    /// The dimension of each space.
    pub fn dimensions(&self) -> Vec<usize> {
        self.differentials.iter().map(SparseMatrix::len).collect()
    }

    /// The map from each space to the one before. The first is zero.
    pub fn differentials(&self) -> &[SparseMatrix<F>] {
        &self.differentials
    }

    /// The dimension of the homology at each space.
    pub fn homology(&self, control: &Control) -> Result<Vec<usize>, Error> {
        let rank = |matrix: &SparseMatrix<F>| {
            let rows: Vec<OwnedRow<F>> = matrix
                .columns()
                .map(|column| column.iter().map(|(i, c)| (i, c.clone())).collect())
                .collect();
            let rows: Vec<_> = rows.iter().map(OwnedRow::as_row).collect();
            Reducers::new(&self.field, matrix.row_bound())
                .independent(&rows, control)
                .map(|rows| rows.len())
        };
        let ranks: Vec<_> =
            self.differentials.iter().map(rank).chain([Ok(0)]).collect::<Result<_, _>>()?;
        let spaces = self.dimensions().into_iter().zip(ranks.windows(2));
        Ok(spaces.map(|(dimension, ranks)| dimension - ranks[0] - ranks[1]).collect())
    }
}
