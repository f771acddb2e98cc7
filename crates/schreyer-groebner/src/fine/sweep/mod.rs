//! Gröbner bases by a sweep through the grades, and what can be read off them on the way.

mod engine;
mod interface;
mod plane;
mod reducer;
mod schedule;
mod space;
mod staircases;
mod terms;

use std::cmp::Reverse;

use schreyer_control::Control;
use schreyer_linalg::SparseMatrix;
use schreyer_poly::Error;
use schreyer_poly::fine::{GradedColumns, Grades, Upsets};
use schreyer_rings::Field;

use self::engine::Engine;
use self::interface::{KnownGrades, NormalForm};
use self::schedule::{Element, Schedule};
use super::View;

/// Buchberger's algorithm for graded columns, which processes them in order along one axis. Its
/// methods compute minimal generators, kernels and preimages.
///
/// Elements are processed lexicographically by some order of the axes, and by index within a grade.
/// Only the grades of elements and of S-pairs are visited. Results do not depend on the number of
/// threads. Coordinates must be below 2³¹ − 1.
#[derive(Clone, Debug)]
pub struct Sweep {
    /// The most significant first.
    axes: Vec<usize>,
    control: Control,
}

/// A minimal generating set, chosen among given elements.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MinimalGenerators<F: Field> {
    /// The chosen elements, as indices into the corners of the columns, in the order of the sweep.
    /// One is chosen unless it is a combination of those of lower grade, or of equal grade and
    /// lower index.
    pub chosen: Vec<usize>,
    /// The chosen elements, each monic and in normal form modulo the earlier ones.
    pub reduced: GradedColumns<F>,
    /// The grades of a Gröbner basis of the syzygies of the chosen elements, if each column has one
    /// grade. In one or two parameters the syzygies form a free module, and these are the grades of
    /// its basis.
    pub syzygy_grades: Option<Grades>,
}

impl Sweep {
    /// The sweep along the first axis. It suits rows in colexicographic order of their grades.
    pub fn new(parameters: usize, control: &Control) -> Self {
        Self { axes: (0..parameters).collect(), control: control.clone() }
    }

    /// The sweep along the axis on which `grades` spread most, so that staircases on the other
    /// axes stay short. It suits rows in its own [`row_order`](Self::row_order).
    pub fn suited_to(grades: &Grades, control: &Control) -> Self {
        let mut sweep = Self::new(grades.parameters(), control);
        sweep.axes.sort_by_cached_key(|&axis| {
            let values = || grades.iter().map(|grade| grade[axis]);
            Reverse(values().max().zip(values().min()).map(|(most, least)| most.abs_diff(least)))
        });
        sweep
    }

    /// The order of the rows, lowest first, in which this sweep does least work. Rows of equal
    /// grade keep their order, and a row of lower grade comes first.
    ///
    /// In two parameters it makes the state of the sweep a reduced matrix of ordinary persistence.
    ///
    /// # Panics
    /// If the rows have another number of parameters.
    pub fn row_order(&self, rows: &Upsets) -> Vec<u32> {
        let axes: Vec<_> = self.axes.iter().rev().copied().collect();
        if rows.is_principal() {
            return rows.corners().order_by(&axes);
        }
        let never = vec![0; axes.len()];
        let mut least = Grades::new(axes.len());
        for upset in rows.iter() {
            let compare =
                |a: &&[i32], b: &&[i32]| axes.iter().map(|&i| a[i]).cmp(axes.iter().map(|&i| b[i]));
            least.push(upset.corners().min_by(compare).unwrap_or(&never));
        }
        least.order_by(&axes)
    }

    /// A Gröbner basis of monic elements, as a rule neither minimal nor reduced.
    pub(crate) fn basis<F: Field>(&self, view: &View<'_, F>) -> Result<GradedColumns<F>, Error> {
        let mut basis = Collector::new(self, view.columns.ring());
        self.run("Gröbner basis", view, 0, |element, form| {
            if form.pivot.is_some() {
                basis.push(element, &form);
            }
        })?;
        basis.finish(view.rank)
    }

    /// Minimal generators of the module that the columns generate.
    pub fn minimal_generators<'a, F: Field>(
        &self,
        columns: impl Into<View<'a, F>>,
    ) -> Result<MinimalGenerators<F>, Error> {
        let view = columns.into();
        let mut chosen = Vec::new();
        let mut reduced = Collector::new(self, view.columns.ring());
        let mut syzygies = Collector::new(self, view.columns.ring());
        self.run("minimal generators", &view, 0, |element, form| match (form.from, form.pivot) {
            (None, Some(_)) => {
                chosen.push(element.corner);
                reduced.push(element, &form);
            }
            (Some(_), None) => syzygies.push(element, &form),
            _ => {}
        })?;
        let syzygy_grades = view.columns.upsets().is_principal().then_some(syzygies.grades);
        Ok(MinimalGenerators { chosen, reduced: reduced.finish(view.rank)?, syzygy_grades })
    }

    /// Generators of the combinations of the columns that are zero, with a row for each column.
    ///
    /// If each column has one grade and there are at most two parameters, they are a basis.
    pub fn kernel<'a, F: Field>(
        &self,
        map: impl Into<View<'a, F>>,
    ) -> Result<GradedColumns<F>, Error> {
        let map = map.into();
        let identity = GradedColumns::identity(map.columns.ring(), map.columns.upsets().clone());
        self.image_of_kernel(map, &identity)
    }

    /// Generators of the image of the kernel of `map` under a second map with the same source. The
    /// grades are those of `map`.
    pub fn image_of_kernel<'a, F: Field>(
        &self,
        map: impl Into<View<'a, F>>,
        second: impl Into<View<'a, F>>,
    ) -> Result<GradedColumns<F>, Error> {
        let (map, second) = (map.into(), second.into());
        let graph = stack(&map, &second)?;
        let mut view = View::from(&graph);
        view.redundant = map.redundant;
        let mut image = Collector::new(self, graph.ring());
        self.run("kernel", &view, second.rank as u32, |element, form| {
            if form.pivot.is_none() && form.tail.len() > 0 {
                image.push(element, &form);
            }
        })?;
        image.finish(second.rank)
    }

    /// Generators of the combinations of `columns` that lie in the module that `submodule`
    /// generates, with a row for each column. Each column must have one grade.
    ///
    /// This eliminates the upper rows from the columns stacked on an identity. The lower rows are
    /// reduced too, so few of the results are redundant.
    pub fn preimage<'a, F: Field>(
        &self,
        columns: &GradedColumns<F>,
        submodule: impl Into<View<'a, F>>,
    ) -> Result<GradedColumns<F>, Error> {
        let submodule = submodule.into();
        let field = columns.ring();
        let count = columns.len();
        submodule.check_compatible(&columns.into())?;
        if !columns.upsets().is_principal() {
            return Err(Error::NotFree);
        } else if columns.rank() != submodule.rank {
            return Err(Error::Mismatch("ranks of the free modules"));
        }
        let given = Schedule::new(&submodule, &self.axes, count)?;
        let order = self.row_order(columns.upsets());
        let identity = GradedColumns::identity(field, columns.upsets().clone());
        let graph = stack(&columns.into(), &View::from(&identity).with_rows(&order)?)?;
        let graph = Schedule::new(&(&graph).into(), &self.axes, 0)?.whole()?;

        let phase = self.control.phase("relations", Some(given.len() + count));
        let mut engine = Engine::new(field, self.axes.len(), count + submodule.rank, 0);
        let mut found = Collector::new(self, field);
        let mut insert = |element: &Element<'_, F>, known: &dyn Fn() -> KnownGrades| {
            let is_lower = |pivot: Option<u32>| pivot.is_some_and(|row| (row as usize) < count);
            engine.insert(&element.grade[1..], element.terms(), known, |form| {
                if is_lower(form.pivot) && !is_lower(form.from) {
                    found.push(element, &form);
                }
            });
        };
        let mut waiting = graph.elements().peekable();
        given.for_each(&phase, |element| {
            while let Some(column) = waiting.next_if(|column| column.grade < element.grade) {
                insert(&column, &KnownGrades::new);
            }
            insert(&element, &|| given.earlier_corners(&element));
        })?;
        for column in waiting {
            insert(&column, &KnownGrades::new);
            self.control.check()?;
        }
        let scalars = found.scalars.map_rows(field, |row| Some(order[row as usize]));
        GradedColumns::from_parts(field, count, scalars, found.grades.into())
    }

    fn run<F: Field>(
        &self,
        name: &'static str,
        view: &View<'_, F>,
        floor: u32,
        mut report: impl FnMut(&Element<'_, F>, NormalForm<'_, F>) + Send,
    ) -> Result<(), Error> {
        let schedule = Schedule::new(view, &self.axes, 0)?;
        let phase = self.control.phase(name, Some(schedule.len()));
        let mut engine = Engine::new(view.columns.ring(), self.axes.len(), view.rank, floor);
        schedule.for_each(&phase, |element| {
            let known = || schedule.earlier_corners(&element);
            engine
                .insert(&element.grade[1..], element.terms(), known, |form| report(&element, form));
        })
    }
}

/// Each column of `upper` above the same column of `lower`, at the grades of `upper`.
fn stack<F: Field>(upper: &View<'_, F>, lower: &View<'_, F>) -> Result<GradedColumns<F>, Error> {
    upper.check_compatible(lower)?;
    let field = upper.columns.ring();
    let rank = upper.rank.saturating_add(lower.rank);
    if upper.columns.len() != lower.columns.len() {
        return Err(Error::Mismatch("numbers of columns of two maps with one source"));
    } else if u32::try_from(rank).is_err() {
        return Err(Error::Limit("a sweep takes fewer than 2^32 rows and elements"));
    }
    let scalars = SparseMatrix::from_blocks(upper.columns.len(), |block, stacked| {
        for j in block {
            let raised = upper.entries(j).map(|(row, value)| (row + lower.rank as u32, value));
            stacked.push_entries(
                field,
                lower.entries(j).chain(raised).map(|(row, c)| (row, c.clone())),
            );
        }
    });
    GradedColumns::from_parts(field, rank, scalars, upper.columns.upsets().clone())
}

/// Collects the normal forms that a sweep reports into graded columns.
struct Collector<'a, F: Field> {
    axes: &'a [usize],
    field: &'a F,
    grade: Vec<i32>,
    grades: Grades,
    scalars: SparseMatrix<F>,
}

impl<'a, F: Field> Collector<'a, F> {
    fn new(sweep: &'a Sweep, field: &'a F) -> Self {
        let axes = &sweep.axes;
        let n = sweep.axes.len().max(1);
        Self {
            axes,
            field,
            grade: vec![0; n],
            grades: Grades::new(n),
            scalars: SparseMatrix::new(),
        }
    }

    fn push(&mut self, element: &Element<'_, F>, form: &NormalForm<'_, F>) {
        for (&axis, &value) in self.axes.iter().zip(element.grade[..1].iter().chain(form.grade)) {
            self.grade[axis] = value;
        }
        self.grades.push(&self.grade);
        let tail = form.tail.iter().map(|(row, value)| (row, value.clone()));
        self.scalars
            .push_entries(self.field, tail.chain(form.pivot.map(|row| (row, self.field.one()))));
    }

    fn finish(self, rank: usize) -> Result<GradedColumns<F>, Error> {
        GradedColumns::from_parts(self.field, rank, self.scalars, self.grades.into())
    }
}
