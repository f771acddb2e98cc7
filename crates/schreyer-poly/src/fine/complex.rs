//! Complexes of free modules.

use schreyer_linalg::parallel;
use schreyer_rings::Ring;

use super::{GradedColumns, GradedMatrix, Grades};
use crate::{BettiTable, Error};

/// Free modules and maps F₀ ← F₁ ← … ← Fₗ, such as a presentation or a resolution.
///
/// The caller must ensure that consecutive maps compose to zero; this is not checked.
#[derive(Clone, Debug, PartialEq)]
pub struct FreeComplex<R: Ring> {
    ring: R,
    generators: Grades,
    differentials: Vec<GradedMatrix<R>>,
}

impl<R: Ring> FreeComplex<R> {
    /// The complex with F₀ alone.
    pub fn new(ring: &R, generators: Grades) -> Self {
        Self { ring: ring.clone(), generators, differentials: Vec::new() }
    }

    /// Appends a map into the last module.
    pub fn push(&mut self, differential: GradedMatrix<R>) -> Result<(), Error> {
        let last = self.differentials.last().map_or(&self.generators, GradedMatrix::source);
        Error::unless_equal(&self.ring, differential.ring(), "rings")?;
        Error::unless_equal(last, differential.target(), "last module and the target of the map")?;
        self.differentials.push(differential);
        Ok(())
    }

    /// The ring of the scalars.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The grades of F₀.
    pub fn generators(&self) -> &Grades {
        &self.generators
    }

    /// The grades of F₀, F₁, and so on.
    pub fn modules(&self) -> impl DoubleEndedIterator<Item = &Grades> {
        std::iter::once(&self.generators).chain(self.differentials.iter().map(GradedMatrix::source))
    }

    /// The maps, starting with F₁ → F₀.
    pub fn differentials(&self) -> &[GradedMatrix<R>] {
        &self.differentials
    }

    /// The first map, which has no columns if there is none.
    pub fn presentation(&self) -> Result<GradedMatrix<R>, Error> {
        let none =
            || GradedColumns::new(&self.ring, self.generators.parameters(), self.generators.len());
        self.differentials
            .first()
            .cloned()
            .map_or_else(|| GradedMatrix::new(self.generators.clone(), none()), Ok)
    }

    /// The grades of all generators, counted. For a minimal resolution these are the Betti numbers.
    pub fn betti_table(&self) -> BettiTable {
        BettiTable::from_modules(self.modules())
    }
}

impl BettiTable {
    /// The table of a resolution whose free modules, from F₀ on, have these generators.
    pub fn from_modules<'a>(modules: impl IntoIterator<Item = &'a Grades>) -> Self {
        let mut table = Self::default();
        for (index, grades) in modules.into_iter().enumerate() {
            table.grading_rank = grades.parameters();
            let axes: Vec<_> = (0..grades.parameters()).collect();
            let order = grades.order_by(&axes);
            // Copying the grades into sorted order first is faster, because the cache misses then overlap.
            let blocks = parallel::map_blocks(order.len(), 1 << 14, |block| {
                grades.select(order[block].iter().map(|&grade| grade as usize))
            });
            table.numbers.reserve(order.len());
            table.degrees.reserve(order.len() * axes.len());
            let mut previous: Option<&[i32]> = None;
            for grade in blocks.iter().flat_map(Grades::iter) {
                let is_repeated = previous.replace(grade).is_some_and(|own| own.iter().eq(grade));
                match table.numbers.last_mut() {
                    Some((_, count)) if is_repeated => *count += 1,
                    _ => {
                        table.numbers.push((index, 1));
                        table.degrees.extend(grade.iter().map(|&c| i64::from(c)));
                    }
                }
            }
        }
        table
    }
}
