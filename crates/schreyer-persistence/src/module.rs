//! Finitely presented persistence modules.

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_poly::BettiTable;
use schreyer_poly::fine::{FreeComplex, GradedColumns, GradedMatrix, Grades};
use schreyer_resolution::fine as resolution;
use schreyer_rings::Field;

use crate::builder::check_parameters;
use crate::slicer::Slicer;
use crate::{Bar, Error, FilteredComplex, Flange, Grid, HilbertFunction, Line, Options};

/// A finitely presented module over real parameters: a minimal presentation, and the grid that its
/// grades are positions on. The grid has just the values that the presentation uses.
///
/// `==` compares presentations, so isomorphic modules may differ.
///
/// ```
/// use schreyer_control::Control;
/// use schreyer_persistence::{Grid, Line, Module};
/// use schreyer_poly::fine::{GradedColumns, GradedMatrix, Grades};
/// use schreyer_rings::F2;
///
/// // One generator at (0, 0), which dies at (2.5, 0) and at (0, 4).
/// let grid = Grid::new(vec![vec![0.0, 2.5], vec![0.0, 4.0]])?;
/// let mut relations = GradedColumns::new(&F2, 2, 1);
/// relations.push_integers(&[1, 0], [(0, 1)])?;
/// relations.push_integers(&[0, 1], [(0, 1)])?;
/// let presentation = GradedMatrix::new(Grades::from_coordinates(2, vec![0, 0])?, relations)?;
///
/// let control = Control::new();
/// let rectangle = Module::new(&presentation, &grid, &control)?;
/// assert_eq!(rectangle.hilbert_function(&control)?.at(&[2.0, 3.0])?, 1);
/// assert_eq!(rectangle.rank(&[0.0, 0.0], &[3.0, 0.0], &control)?, 0);
/// let diagonal = Line::new(vec![0.0, 0.0], vec![1.0, 1.0])?;
/// assert_eq!(rectangle.barcode(&diagonal, &control)?[0].death, 2.5);
/// # Ok::<(), schreyer_persistence::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Module<F: Field> {
    presentation: GradedMatrix<F>,
    grid: Grid,
}

impl<F: Field> Module<F> {
    /// The cokernel of any presentation whose grades are positions on `grid`.
    pub fn new(
        presentation: &GradedMatrix<F>,
        grid: &Grid,
        control: &Control,
    ) -> Result<Self, Error> {
        grid.check_holds(presentation.target())?;
        grid.check_holds(presentation.source())?;
        Self::of_minimal(&resolution::prune(presentation, control)?.presentation, grid)
    }

    /// The homology of a complex in one degree.
    pub fn of_homology(
        complex: &FilteredComplex<F>,
        degree: usize,
        control: &Control,
    ) -> Result<Self, Error> {
        let options = Options::new().with_control(control);
        let minimal = complex.homology(degree)?.minimal_presentation(&options)?;
        Self::of_minimal(&minimal.presentation, complex.grid())
    }

    /// The image of a flange whose grades are positions on `grid`.
    pub fn of_flange(flange: &Flange<F>, grid: &Grid, control: &Control) -> Result<Self, Error> {
        Self::new(&flange.presentation(control)?, grid, control)
    }

    /// Like [`new`](Self::new), for a presentation that is known to be minimal and on the grid.
    pub fn of_minimal(presentation: &GradedMatrix<F>, grid: &Grid) -> Result<Self, Error> {
        check_parameters(grid.parameters())?;
        let used = grid.restricted_to(&[presentation.target(), presentation.source()]);
        Ok(Self { presentation: regraded(presentation, grid, &used)?, grid: used })
    }

    /// The minimal presentation. Its grades are positions on the [grid](Self::grid).
    pub fn presentation(&self) -> &GradedMatrix<F> {
        &self.presentation
    }

    /// The real values behind the grades.
    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &F {
        self.presentation.ring()
    }

    /// The number of coordinates of a grade.
    pub fn parameters(&self) -> usize {
        self.grid.parameters()
    }

    /// Whether it is zero at every grade.
    pub fn is_zero(&self) -> bool {
        self.presentation.target().is_empty()
    }

    /// The real grade of each generator.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = Vec<f64>> {
        self.real_grades(self.presentation.target())
    }

    /// The real grade of each relation.
    pub fn relations(&self) -> impl ExactSizeIterator<Item = Vec<f64>> {
        self.real_grades(self.presentation.source())
    }

    fn real_grades(&self, grades: &Grades) -> impl ExactSizeIterator<Item = Vec<f64>> {
        grades.iter().map(|grade| self.grid.values(grade).collect())
    }

    /// The Betti numbers, with degrees on the [grid](Self::grid).
    pub fn betti_table(&self, control: &Control) -> Result<BettiTable, Error> {
        let options = Options::new().with_control(control).for_resolution();
        Ok(resolution::betti_table(&self.presentation, &options)?)
    }

    /// The minimal free resolution, with grades on the [grid](Self::grid).
    pub fn resolve(&self, control: &Control) -> Result<FreeComplex<F>, Error> {
        let options = Options::new().with_control(control).for_resolution();
        Ok(resolution::resolve(&self.presentation, &options)?.into_complex())
    }

    /// The dimension at every grade.
    pub fn hilbert_function(&self, control: &Control) -> Result<HilbertFunction, Error> {
        Ok(HilbertFunction::new(&self.betti_table(control)?, &self.grid))
    }

    /// The rank of the map from one grade to one above it.
    pub fn rank(&self, from: &[f64], to: &[f64], control: &Control) -> Result<usize, Error> {
        crate::rank(&self.presentation, &self.grid, from, to, control)
    }

    /// The barcode along a line, sorted by birth and then by death.
    pub fn barcode(&self, line: &Line, control: &Control) -> Result<Vec<Bar>, Error> {
        crate::barcode(&self.presentation, &self.grid, line, control)
    }

    /// The barcode along each line, computed in parallel.
    pub fn barcodes(&self, lines: &[Line], control: &Control) -> Result<Vec<Vec<Bar>>, Error> {
        barcodes(&Slicer::new(&self.presentation, &self.grid), lines, control)
    }

    /// The rank of the map from the first grade of each pair to the second, computed in parallel.
    pub fn ranks(&self, pairs: &[[Vec<f64>; 2]], control: &Control) -> Result<Vec<usize>, Error> {
        ranks(&Slicer::new(&self.presentation, &self.grid), pairs, control)
    }

    /// The direct sum, with the generators of this module first. The grids may differ.
    pub fn direct_sum(&self, other: &Self) -> Result<Self, Error> {
        let grid = self.grid.union(&other.grid)?;
        let first = regraded(&self.presentation, &self.grid, &grid)?;
        let second = regraded(&other.presentation, &other.grid, &grid)?;
        Ok(Self { presentation: first.direct_sum(&second)?, grid })
    }
}

fn barcodes(
    slicer: &Slicer<'_>,
    lines: &[Line],
    control: &Control,
) -> Result<Vec<Vec<Bar>>, Error> {
    let phase = control.phase("barcodes", Some(lines.len()));
    parallel::try_map(lines.len(), |index| {
        let bars = slicer.barcode(&lines[index], control)?;
        phase.advance(1)?;
        Ok(bars)
    })
}

fn ranks(
    slicer: &Slicer<'_>,
    pairs: &[[Vec<f64>; 2]],
    control: &Control,
) -> Result<Vec<usize>, Error> {
    let phase = control.phase("ranks", Some(pairs.len()));
    parallel::try_map(pairs.len(), |index| {
        let [from, to] = &pairs[index];
        let rank = slicer.rank(from, to, control)?;
        phase.advance(1)?;
        Ok(rank)
    })
}

/// The same real grades, as positions on another grid that has them all.
fn regraded<F: Field>(
    matrix: &GradedMatrix<F>,
    old: &Grid,
    new: &Grid,
) -> Result<GradedMatrix<F>, Error> {
    let target = old.move_to(new, matrix.target());
    let source = old.move_to(new, matrix.source());
    let scalars = matrix.scalars().clone();
    let columns = GradedColumns::from_parts(matrix.ring(), target.len(), scalars, source.into())?;
    Ok(GradedMatrix::new(target, columns)?)
}
