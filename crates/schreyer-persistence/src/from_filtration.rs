//! From the filtrations of `schreyer-filtrations` to their chain complexes.

use schreyer_control::Control;
use schreyer_filtrations::{Filtration, RankedCells, RankedFiltration};
use schreyer_linalg::{SparseMatrix, parallel};
use schreyer_poly::fine::{GradedColumns, Grades, Upsets};
use schreyer_rings::Ring;

use crate::{Error, FilteredComplex, Grid};

impl<R: Ring> FilteredComplex<R> {
    /// The chain complex of a filtration, with coefficients in `ring`. The cells keep their order. This
    /// needs the feature `filtrations`.
    ///
    /// ```
    /// use schreyer_filtrations::{Metric, Rips};
    /// use schreyer_persistence::FilteredComplex;
    /// use schreyer_rings::F2;
    ///
    /// let control = Default::default();
    /// let square = Metric::euclidean(2, vec![0.0, 0.0, 1.0, 0.0, 1.0, 1.0, 0.0, 1.0])?;
    /// let filtration = Rips::new(square).for_homology(1, &control)?;
    /// let complex = FilteredComplex::of_filtration(&filtration, &F2, &control)?;
    /// assert_eq!(complex.homology(1)?.betti_table(&Default::default())?.totals(), [1, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_filtration(
        filtration: &Filtration,
        ring: &R,
        control: &Control,
    ) -> Result<Self, Error> {
        const BATCH: usize = 1 << 12;
        let one = ring.one();
        let minus_one = ring.integer(-1);
        let entry = |(facet, coefficient): (u32, i32)| match coefficient {
            1 => (facet, one.clone()),
            -1 => (facet, minus_one.clone()),
            _ => (facet, ring.integer(coefficient.into())),
        };
        let mut builder = Self::builder(ring, filtration.parameters())?;
        let mut batch = builder.cells();
        for degree in 0..filtration.levels() {
            let mut cells = filtration.cells(degree).enumerate();
            while cells.len() > 0 {
                control.check()?;
                batch.clear();
                for (index, (grades, _)) in cells.by_ref().take(BATCH) {
                    batch.push(grades, filtration.boundary(degree, index).map(entry))?;
                }
                builder.extend(degree, &batch, 0..batch.len())?;
            }
        }
        builder.build()
    }

    /// The chain complex of a Delaunay, core or cubical filtration. Those are valid by construction, so
    /// it is not [checked](Self::check) again.
    pub fn of_ranked(filtration: RankedFiltration, ring: &R) -> Result<Self, Error> {
        let _span = tracing::info_span!("build the complex").entered();
        let (axes, mut levels) = filtration.into_parts();
        let grid = Grid::new(axes)?;
        levels.resize(levels.len().max(2), RankedCells::default());
        let signs = [ring.one(), ring.integer(-1)];
        let columns = parallel::try_map_items(levels, |level| {
            let mut scalars = SparseMatrix::new();
            scalars.reserve(level.count, level.facets.len());
            let width = level.facets.len() / level.count.max(1);
            for cell in 0..level.count {
                let facets = level.facets[cell * width..][..width].iter().enumerate();
                scalars.push_entries(ring, facets.map(|(at, &row)| (row, signs[at % 2].clone())));
            }
            let grades = Grades::from_coordinates(grid.parameters(), level.grades)?;
            let is_one_critical = level.starts.is_empty();
            let upsets = if is_one_critical {
                grades.into()
            } else {
                Upsets::from_runs(grades, level.starts)?
            };
            Ok::<_, Error>((scalars, upsets))
        })?;
        let mut boundaries: Vec<GradedColumns<R>> = Vec::new();
        for (scalars, upsets) in columns {
            let rank = boundaries.last().map_or(0, GradedColumns::len);
            boundaries.push(GradedColumns::from_parts(ring, rank, scalars, upsets)?);
        }
        let complex = Self { grid, boundaries, vertices_have_grades: true };
        if cfg!(debug_assertions) {
            complex.check()?;
        }
        Ok(complex)
    }
}
