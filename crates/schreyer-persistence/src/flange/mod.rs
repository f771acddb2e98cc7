//! Flat-injective presentations, or flanges (Grimpen, Orth and Stefanou, sections 2.3, 4.3 and 5.2).

mod cofree;
mod hull;
mod minimal;

use schreyer_poly::fine::grade::is_below;
use schreyer_poly::fine::{GradedColumns, Grades};
use schreyer_rings::Ring;

use crate::{Error, Grid};

/// The coordinate of a cogenerator along an axis on which it never dies.
pub const INFINITY: i32 = i32::MAX;

/// Finite coordinates stay below this in size, which leaves room to negate and to step past them.
pub(crate) const BOUND: i32 = 1 << 30;

/// A free-injective matrix (Definition 2.13): a map from a free module to an injective one. It
/// represents the module that is its image.
///
/// A column is a generator, present from its grade up. A row is a cogenerator, present from its
/// grade down. An entry may be non-zero only if its generator is below its cogenerator.
///
/// ```
/// use schreyer_persistence::{Flange, Options};
/// use schreyer_poly::fine::{GradedColumns, Grades};
/// use schreyer_rings::F2;
///
/// // The rectangle from (0, 0) to (1, 2).
/// let mut generators = GradedColumns::new(&F2, 2, 1);
/// generators.push_integers(&[0, 0], [(0, 1)])?;
/// let flange = Flange::new(generators, Grades::from_coordinates(2, vec![1, 2])?)?;
/// assert_eq!(flange.image().betti_table(&Options::new())?.totals(), [1, 2, 1]);
/// assert_eq!(flange.dual()?.generators().get(0), [-1, -2]);
/// # Ok::<(), schreyer_persistence::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Flange<R: Ring> {
    columns: GradedColumns<R>,
    cogenerators: Grades,
}

impl<R: Ring> Flange<R> {
    /// The matrix with these columns, one grade each, and a row for each cogenerator. Coordinates
    /// must be below 2³⁰ in size, but a cogenerator's may be [`INFINITY`].
    pub fn new(columns: GradedColumns<R>, cogenerators: Grades) -> Result<Self, Error> {
        if !columns.upsets().is_principal() {
            return Err(schreyer_poly::Error::NotFree.into());
        } else if columns.rank() != cogenerators.len()
            || columns.parameters() != cogenerators.parameters()
        {
            return Err(schreyer_poly::Error::Mismatch("rows and the cogenerators").into());
        }
        let finite = cogenerators.iter().flatten().filter(|&&c| c != INFINITY);
        check_bound(columns.upsets().corners().iter().flatten().chain(finite))?;
        for (generator, (grade, column)) in columns.elements().enumerate() {
            if let Some(&row) =
                column.rows().iter().find(|&&row| !is_below(grade, cogenerators.get(row as usize)))
            {
                return Err(Error::AboveItsCogenerator { generator, cogenerator: row as usize });
            }
        }
        Ok(Self { columns, cogenerators })
    }

    /// The columns, at the grades of the generators.
    pub fn columns(&self) -> &GradedColumns<R> {
        &self.columns
    }

    /// The grades of the columns.
    pub fn generators(&self) -> &Grades {
        self.columns.upsets().corners()
    }

    /// The grades of the rows.
    pub fn cogenerators(&self) -> &Grades {
        &self.cogenerators
    }

    /// The flange of the Matlis dual: the transpose, with all grades negated. Fails if the support
    /// of the module is unbounded, because the dual is then not finitely generated.
    pub fn dual(&self) -> Result<Self, Error> {
        if self.cogenerators.iter().flatten().any(|&coordinate| coordinate == INFINITY) {
            return Err(Error::Unbounded);
        }
        let ring = self.columns.ring();
        let negated = |grades: &Grades| grades.map(|_, coordinate| -coordinate);
        let transpose = self.columns.scalars().transpose(ring, self.columns.rank());
        let columns = GradedColumns::from_parts(
            ring,
            self.columns.len(),
            transpose,
            negated(&self.cogenerators).into(),
        )?;
        Ok(Self { columns, cogenerators: negated(self.generators()) })
    }

    /// Truncates the module: the quotient that equals the module below `top`, and is zero
    /// elsewhere. The result is usually not minimal.
    pub fn cut_off(&self, top: &[i32]) -> Result<Self, Error> {
        if top.len() != self.columns.parameters() {
            return Err(schreyer_poly::Error::Mismatch("numbers of parameters").into());
        }
        let within = (0..self.columns.len()).filter(|&j| is_below(self.generators().get(j), top));
        Self::new(
            self.columns.select(within),
            self.cogenerators.map(|axis, coordinate| coordinate.min(top[axis])),
        )
    }

    /// For each axis, the coordinates at which a generator appears or a cogenerator has just died.
    pub fn critical_coordinates(&self) -> Vec<Vec<i32>> {
        let on = |axis: usize| {
            let deaths = self.cogenerators.iter().filter_map(|grade| grade[axis].checked_add(1));
            let mut all: Vec<_> =
                self.generators().iter().map(|grade| grade[axis]).chain(deaths).collect();
            all.sort_unstable();
            all.dedup();
            all
        };
        (0..self.columns.parameters()).map(on).collect()
    }

    /// The same module with its grades replaced by positions on the grid of its critical
    /// coordinates, and that grid.
    pub fn on_its_grid(self) -> Result<(Self, Grid), Error> {
        let axes = self.critical_coordinates();
        let last_up_to = |axis: usize, c: i32| {
            if c == INFINITY {
                c
            } else {
                axes[axis].partition_point(|&other| other <= c) as i32 - 1
            }
        };
        let generators = self.generators().map(last_up_to);
        let cogenerators = self.cogenerators.map(last_up_to);
        let ring = self.columns.ring().clone();
        let scalars = self.columns.into_parts().0;
        let columns =
            GradedColumns::from_parts(&ring, cogenerators.len(), scalars, generators.into())?;
        Ok((
            Self { columns, cogenerators },
            Grid::new(axes.iter().map(|axis| axis.iter().map(|&c| c.into()).collect()).collect())?,
        ))
    }

    /// The least and the greatest finite coordinate on each axis.
    fn bounds(&self) -> [Vec<i32>; 2] {
        let finite = |axis: usize| {
            self.generators()
                .iter()
                .chain(self.cogenerators.iter())
                .map(move |g| g[axis])
                .filter(|&c| c != INFINITY)
        };
        let axes = 0..self.columns.parameters();
        [
            axes.clone().map(|a| finite(a).min().unwrap_or(0)).collect(),
            axes.map(|a| finite(a).max().unwrap_or(0)).collect(),
        ]
    }

    /// The flange with infinity replaced by a coordinate past all others, where nothing changes any more.
    pub(crate) fn bounded(&self) -> Self {
        let [_, top] = self.bounds();
        let cogenerators = self.cogenerators.map(|axis, coordinate| coordinate.min(top[axis] + 1));
        Self { columns: self.columns.clone(), cogenerators }
    }

    /// Runs `work` on the [bounded](Self::bounded) flange, and puts infinity back in the result.
    fn as_if_bounded(&self, work: impl FnOnce(Self) -> Result<Self, Error>) -> Result<Self, Error> {
        let [_, top] = self.bounds();
        let result = work(self.bounded())?;
        let cogenerators = result
            .cogenerators
            .map(|axis, coordinate| if coordinate > top[axis] { INFINITY } else { coordinate });
        Ok(Self { cogenerators, ..result })
    }
}

pub(crate) fn check_bound<'a>(mut coordinates: impl Iterator<Item = &'a i32>) -> Result<(), Error> {
    if coordinates.all(|coordinate| coordinate.unsigned_abs() < BOUND as u32) {
        Ok(())
    } else {
        Err(schreyer_poly::Error::Limit("a coordinate must be below 2^30 in size").into())
    }
}
