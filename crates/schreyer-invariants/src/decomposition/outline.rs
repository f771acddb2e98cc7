//! The properties of a summand that do not mention its field.

use schreyer_persistence::Grid;
use schreyer_poly::BettiTable;
use schreyer_poly::fine::Grades;
use schreyer_poly::fine::grade::join;

use crate::window::Extent;

/// The grades, Betti numbers, size and kind of a summand, without its matrix.
#[derive(Clone, Debug, PartialEq)]
pub struct Outline {
    betti_table: BettiTable,
    grid: Grid,
    size: f64,
    pub(super) is_interval: bool,
    pub(super) is_proved: bool,
}

impl Outline {
    /// The outline of a summand with a Betti table on `grid`. Its flags start as false, and its
    /// size as zero.
    pub(super) fn new(betti_table: BettiTable, grid: Grid) -> Self {
        Self { betti_table, grid, size: 0.0, is_interval: false, is_proved: false }
    }

    /// Sets the size to the mean dimension over a box.
    pub(super) fn measure(&mut self, extent: &Extent) {
        let mut size = 0.0;
        for number in self.betti_table.iter() {
            let share = number.count as f64 * extent.share_above(self.grid.values(number.degree));
            size += if number.index % 2 == 0 { share } else { -share };
        }
        self.size = size.max(0.0);
    }

    /// The Betti numbers, with degrees on the [grid](Self::grid).
    pub fn betti_table(&self) -> &BettiTable {
        &self.betti_table
    }

    /// The values that the summand's own presentation uses.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The real grade of each generator, in lexicographic order as in the presentation.
    pub fn generators(&self) -> Vec<Vec<f64>> {
        self.grades(0)
    }

    /// The real grade of each relation, in the order of the presentation.
    pub fn relations(&self) -> Vec<Vec<f64>> {
        self.grades(1)
    }

    fn grades(&self, index: usize) -> Vec<Vec<f64>> {
        let mut grades = Vec::new();
        for number in self.betti_table.iter().filter(|number| number.index == index) {
            let grade = self.grid.values(number.degree).collect();
            grades.extend(std::iter::repeat_n(grade, number.count as usize));
        }
        grades
    }

    /// Whether the summand is an interval module: the field on a convex connected set of grades,
    /// with identities as maps.
    pub fn is_interval(&self) -> bool {
        self.is_interval
    }

    /// Whether the summand is proved to be indecomposable. This is always true over a prime field.
    pub fn is_proved_indecomposable(&self) -> bool {
        self.is_proved
    }

    /// The mean dimension of the summand over the [box](super::Decomposition::extent) of its
    /// decomposition.
    pub fn size(&self) -> f64 {
        self.size
    }
}

/// The Betti table of a minimal presentation, if its grades alone give it, as they do for most
/// summands. The relations are in lexicographic order.
pub(super) fn betti_table_from_grades(
    generators: &Grades,
    relations: &Grades,
) -> Option<BettiTable> {
    let is_ideal = generators.len() == 1 && (generators.parameters() == 2 || relations.len() == 2);
    (relations.len() <= 1 || is_ideal).then(|| {
        let mut syzygies = Grades::new(generators.parameters());
        for (a, b) in relations.iter().zip(relations.iter().skip(1)) {
            syzygies.push(&Vec::from_iter(join(a, b)));
        }
        BettiTable::from_modules([generators, relations, &syzygies])
    })
}
