//! Reduced Gröbner bases.

use schreyer_control::Control;
use schreyer_linalg::SparseMatrix;
use schreyer_poly::Error;
use schreyer_poly::fine::grade::colex;
use schreyer_poly::fine::{GradedColumns, Grades, Upsets};
use schreyer_rings::Field;

use super::{Divisors, Sweep, View};

/// The reduced Gröbner basis of a submodule. It depends on the submodule alone, so two bases are
/// equal exactly when their modules are.
#[derive(Clone, Debug, PartialEq)]
pub struct GroebnerBasis<F: Field> {
    divisors: Divisors<F>,
}

impl<F: Field> GroebnerBasis<F> {
    /// The basis of the module that the columns generate.
    pub fn new<'a>(generators: impl Into<View<'a, F>>, control: &Control) -> Result<Self, Error> {
        let view = generators.into();
        let field = view.columns.ring();
        let unreduced =
            Divisors::new(Sweep::new(view.columns.parameters(), control).basis(&view)?)?;

        let scalars = unreduced.elements().scalars();
        let grades = unreduced.elements().upsets().corners();
        let mut minimal = unreduced.by_corner.clone();
        sort_by_grade(&mut minimal, grades);
        let grades = grades.select(minimal.iter().copied());
        let tails =
            unreduced.divide_each(None, &grades, "reducing the basis", control, &|j, work| {
                work.sum.add(scalars.column(minimal[j]).tail(), &field.one());
            })?;
        let mut reduced = SparseMatrix::new();
        for (&j, tail) in minimal.iter().zip(tails.remainders.scalars().columns()) {
            let entries = tail.iter().chain(scalars.column(j).pivot());
            reduced.push_entries(field, entries.map(|(row, value)| (row, value.clone())));
        }
        let elements = GradedColumns::from_parts(field, view.rank, reduced, grades.into())?;
        Ok(Self { divisors: Divisors::new(elements)? })
    }

    /// The elements, in colexicographic order of their grades and then by pivot.
    pub fn elements(&self) -> &GradedColumns<F> {
        self.divisors.elements()
    }

    /// For each row, the grades at which it is the pivot of an element of the module.
    pub fn leading_module(&self) -> &Upsets {
        self.divisors.leading_module()
    }

    /// The elements as divisors, for normal forms and syzygies.
    pub fn divisors(&self) -> &Divisors<F> {
        &self.divisors
    }

    /// Whether the submodule contains all of `elements`.
    pub fn contains(&self, elements: &GradedColumns<F>, control: &Control) -> Result<bool, Error> {
        let division = self.divisors.divide(&elements.spread(), control)?;
        Ok(division.remainders.scalars().entry_count() == 0)
    }
}

fn sort_by_grade(indices: &mut [usize], grades: &Grades) {
    indices.sort_by(|&a, &b| colex(grades.get(a), grades.get(b)));
}
