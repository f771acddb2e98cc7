//! The homology of a complex along one line, with the cells and the cycle of each bar.
//!
//! The pairs of cells come first, from a [`Reduction`] in each degree. It leaves out the rows that have
//! killed something, so it knows no cycles. The cycle of a bar is then the reduced boundary of the cell
//! that kills it, for which only the killing cells need to be reduced.

use ahash::AHashMap;
use schreyer_control::Control;
use schreyer_linalg::{Column, parallel};
use schreyer_poly::fine::Upsets;
use schreyer_rings::Field;

use super::reduced::{ReducedColumns, breadth_first_positions};
use super::shortest::{CoveringGraph, Sheets};
use super::{Chain, Shortener};
use crate::error::check_grade_length;
use crate::reduction::{ABSENT, Reduction};
use crate::sources::CellSource;
use crate::{Bar, Error, FilteredComplex, Grid, Line, by_time};

/// The homology of a [`FilteredComplex`] in one degree, restricted to a line.
///
/// ```
/// use schreyer_persistence::{F2, FilteredComplex, Line, LineHomology};
///
/// // Two vertices, two edges between them, and a disc that fills that loop at (3, 1).
/// let mut builder = FilteredComplex::builder(&F2, 2)?;
/// builder.push(0, &[0.0, 0.0], [])?;
/// builder.push(0, &[0.0, 0.0], [])?;
/// builder.push(1, &[0.0, 0.0], [(0, true), (1, true)])?;
/// builder.push(1, &[1.0, 1.0], [(0, true), (1, true)])?;
/// builder.push(2, &[3.0, 1.0], [(0, true), (1, true)])?;
/// let complex = builder.build()?;
///
/// let control = Default::default();
/// let diagonal = Line::new(vec![0.0, 0.0], vec![1.0, 1.0])?;
/// let homology = LineHomology::new(&complex, 1, &diagonal, &control)?;
/// assert_eq!((homology.bars()[0].birth, homology.bars()[0].death), (1.0, 3.0));
/// assert_eq!(homology.cycles(&[0], &control)?, [[(0, true), (1, true)]]);
/// # Ok::<(), schreyer_persistence::Error>(())
/// ```
#[derive(Debug)]
pub struct LineHomology<'a, F: Field> {
    complex: &'a FilteredComplex<F>,
    degree: usize,
    line: &'a Line,
    /// From the vertices up to the cofaces. It is empty if there are no cells in the degree.
    levels: Vec<Level>,
    bars: Vec<Bar>,
    pairs: Vec<Pair>,
}

/// The cells of one degree on the line.
#[derive(Debug)]
struct Level {
    times: Vec<f64>,
    /// The cells that the line reaches, by time.
    order: Vec<u32>,
    /// The position of each cell in that order, or [`ABSENT`].
    positions: Vec<u32>,
    /// The same, but also [`ABSENT`] for a cell that kills a class.
    positive_positions: Vec<u32>,
    /// The cells that kill a class, by time.
    negative: Vec<u32>,
}

/// The cells at the ends of a bar.
#[derive(Clone, Copy, Debug)]
struct Pair {
    birth: u32,
    death: Option<u32>,
}

impl Level {
    fn new(upsets: &Upsets, grid: &Grid, line: &Line) -> Self {
        let time = |corner: &[i32]| line.entry_time(grid.values(corner));
        let times: Vec<f64> = upsets
            .iter()
            .map(|upset| upset.corners().map(time).fold(f64::INFINITY, f64::min))
            .collect();
        let order = by_time(&times);
        let mut positions = vec![ABSENT; times.len()];
        (0..).zip(&order).for_each(|(position, &cell)| positions[cell as usize] = position);
        Self {
            times,
            order,
            positive_positions: positions.clone(),
            positions,
            negative: Vec::new(),
        }
    }
}

impl<'a, F: Field> LineHomology<'a, F> {
    /// Computes the bars, and the cells at their ends.
    pub fn new(
        complex: &'a FilteredComplex<F>,
        degree: usize,
        line: &'a Line,
        control: &Control,
    ) -> Result<Self, Error> {
        complex.homology(degree)?;
        check_grade_length(line.point().len(), complex.grid.parameters())?;
        let mut homology =
            Self { complex, degree, line, levels: Vec::new(), bars: Vec::new(), pairs: Vec::new() };
        if degree >= complex.boundaries.len() {
            return Ok(homology);
        }
        homology.levels = parallel::map(degree + 2, |level| {
            Level::new(complex.level(level).upsets(), &complex.grid, line)
        });

        // For each position in the last level of faces, the cell that kills it.
        let mut killers = Vec::new();
        for level in 1..=degree + 1 {
            let boundaries = complex.level(level);
            let (lower, upper) = homology.levels.split_at_mut(level);
            let (faces, cells) = (&lower[level - 1], &mut upper[0]);
            let phase = control.phase("pairing cells", Some(cells.order.len()));
            let mut reduction = Reduction::new(complex.ring(), faces.order.len());
            killers = vec![None; faces.order.len()];
            for &cell in &cells.order {
                phase.advance(1)?;
                let boundary = boundaries.scalars().column(cell as usize);
                if let Some(position) = reduction.add_relation(boundary, &faces.positive_positions)
                {
                    killers[position as usize] = Some(cell);
                    cells.positive_positions[cell as usize] = ABSENT;
                    cells.negative.push(cell);
                }
            }
        }
        (homology.bars, homology.pairs) =
            sorted_bars(&homology.levels[degree], &homology.levels[degree + 1], &killers);
        Ok(homology)
    }

    /// The bars, sorted by birth and then by death.
    pub fn bars(&self) -> &[Bar] {
        &self.bars
    }

    /// For each axis, the greatest value of the complex that the line has reached at the birth of a bar.
    ///
    /// # Panics
    /// If there is no such bar.
    pub fn birth_grade(&self, bar: usize) -> Vec<f64> {
        let birth = self.bars[bar].birth;
        let reached = |axis: usize| {
            let values = self.complex.grid.axis(axis);
            values
                [values.partition_point(|&value| self.line.time_on_axis(axis, value) <= birth) - 1]
        };
        (0..self.complex.grid.parameters()).map(reached).collect()
    }

    /// The cell that determines the birth of a bar, and the one that determines its death if it dies.
    ///
    /// # Panics
    /// If there is no such bar.
    pub fn sources(&self, bar: usize) -> (CellSource, Option<CellSource>) {
        let Pair { birth, death } = self.pairs[bar];
        let source =
            |degree: usize, cell: u32| self.complex.source_on_line(degree, cell, self.line);
        (source(self.degree, birth), death.map(|cell| source(self.degree + 1, cell)))
    }

    /// A short cycle for each of some bars, which are given by their indices. The cycle exists at the birth
    /// of its bar and not before, and becomes a boundary exactly at its death.
    ///
    /// # Panics
    /// If there is no such bar.
    pub fn cycles(&self, bars: &[usize], control: &Control) -> Result<Vec<Chain<F>>, Error> {
        if bars.is_empty() {
            return Ok(Vec::new());
        }
        let found = self.first_cycles(bars, control)?;
        let shortener = Shortener::new(self.complex, self.degree);
        let phase = control.phase("shortening cycles", Some(bars.len()));
        let mut cycles = parallel::try_map(bars.len(), |index| {
            let birth = self.bars[bars[index]].birth;
            let exists = |coface: u32| self.levels[self.degree + 1].times[coface as usize] <= birth;
            phase.advance(1)?;
            Ok::<_, Error>(shortener.shorten(&found[index], &exists))
        })?;
        if self.degree == 1 {
            self.search_shorter_loops(bars, &mut cycles, control)?;
        }
        Ok(cycles)
    }

    fn boundary(&self, degree: usize, cell: u32) -> Column<'a, F> {
        self.complex.boundaries[degree].scalars().column(cell as usize)
    }

    /// The cycles that the standard reduction gives.
    fn first_cycles(&self, bars: &[usize], control: &Control) -> Result<Vec<Chain<F>>, Error> {
        let (finite, essential): (Vec<usize>, Vec<usize>) =
            bars.iter().partition(|&&bar| self.pairs[bar].death.is_some());
        let of_finite = if self.degree == 0 {
            self.merged_components(&finite, control)?
        } else {
            self.reduced_boundaries(&finite, control)?
        };
        let mut of_finite = of_finite.into_iter();
        let mut of_essential = self.essential_cycles(&essential, control)?.into_iter();
        let next = |&bar: &usize| match self.pairs[bar].death {
            Some(_) => of_finite.next(),
            None => of_essential.next(),
        };
        Ok(bars.iter().filter_map(next).collect())
    }

    /// The cofaces that kill a class, up to the death of the last of some bars.
    fn killers_for(&self, bars: &[usize]) -> &[u32] {
        let until = bars.iter().map(|&bar| self.bars[bar].death).fold(f64::NEG_INFINITY, f64::max);
        let cofaces = &self.levels[self.degree + 1];
        &cofaces.negative
            [..cofaces.negative.partition_point(|&coface| cofaces.times[coface as usize] <= until)]
    }

    fn reduced_boundaries(
        &self,
        bars: &[usize],
        control: &Control,
    ) -> Result<Vec<Chain<F>>, Error> {
        let cells = &self.levels[self.degree];
        let killers = self.killers_for(bars);
        let phase = control.phase("finding cycles", Some(killers.len()));
        let mut reduced = ReducedColumns::new(self.complex.ring(), &cells.positions);
        for &coface in killers {
            phase.advance(1)?;
            reduced.push(coface, self.boundary(self.degree + 1, coface));
        }
        let cycle = |&bar: &usize| {
            let column = reduced.with_pivot(cells.positions[self.pairs[bar].birth as usize]);
            let entries = column.expect("a bar that dies has a reduced boundary").iter();
            entries.map(|(row, value)| (cells.order[row as usize], value.clone())).collect()
        };
        Ok(bars.iter().map(cycle).collect())
    }

    /// In degree 0 a [`Reduction`] leaves no row out, so the normal form of an edge's boundary is a cycle.
    /// That is union-find, where the standard reduction can take quadratic time.
    fn merged_components(&self, bars: &[usize], control: &Control) -> Result<Vec<Chain<F>>, Error> {
        let vertices = &self.levels[0];
        let mut cycles = vec![Vec::new(); bars.len()];
        let mut waiting = AHashMap::<Option<u32>, Vec<usize>>::new();
        bars.iter().enumerate().for_each(|(index, &bar)| {
            waiting.entry(self.pairs[bar].death).or_default().push(index)
        });
        let mut reduction = Reduction::new(self.complex.ring(), vertices.order.len());
        for &edge in self.killers_for(bars) {
            control.check()?;
            let boundary = self.boundary(1, edge);
            for &index in waiting.get(&Some(edge)).into_iter().flatten() {
                let terms = reduction.normal_form(
                    boundary.iter().map(|(row, value)| (vertices.positions[row as usize], value)),
                );
                cycles[index] = terms
                    .iter()
                    .map(|(row, value)| (vertices.order[*row as usize], value.clone()))
                    .collect();
            }
            reduction.add_relation(boundary, &vertices.positions);
        }
        Ok(cycles)
    }

    /// The only cycle that consists of the cell that starts a bar, and of cells that kill a class.
    fn essential_cycles(&self, bars: &[usize], control: &Control) -> Result<Vec<Chain<F>>, Error> {
        if bars.is_empty() {
            return Ok(Vec::new());
        }
        let killers = &self.levels[self.degree].negative;
        let positions = match self.degree {
            0 => Vec::new(),
            1 => breadth_first_positions(
                self.levels[0].times.len(),
                &Vec::from_iter(killers.iter().map(|&edge| self.boundary(1, edge).rows())),
            ),
            degree => self.levels[degree - 1].positions.clone(),
        };
        let phase = control.phase("finding cycles", Some(killers.len() + bars.len()));
        let mut reduced = ReducedColumns::new(self.complex.ring(), &positions);
        for &cell in killers {
            phase.advance(1)?;
            reduced.push_recorded(cell, self.boundary(self.degree, cell));
        }
        let mut cycles = Vec::new();
        for &bar in bars {
            phase.advance(1)?;
            let birth = self.pairs[bar].birth;
            cycles.push(reduced.cycle_through(birth, self.boundary(self.degree, birth)));
        }
        Ok(cycles)
    }

    /// Replaces each loop by the shortest one through its youngest edge that dies in time, if the search
    /// for that stays within its budget. The reduction is run again, and paused at each death.
    fn search_shorter_loops(
        &self,
        bars: &[usize],
        cycles: &mut [Chain<F>],
        control: &Control,
    ) -> Result<(), Error> {
        let field = self.complex.ring();
        let [_, edges, cofaces] = &self.levels[..] else { return Ok(()) };
        let ends = |&edge: &u32| ends_of(field, self.boundary(1, edge));
        let graph =
            CoveringGraph::new(self.levels[0].times.len(), edges.order.iter().map(ends).collect());
        let deaths: Vec<f64> = bars.iter().map(|&bar| self.bars[bar].death).collect();
        let finite = by_time(&deaths).into_iter().map(|index| index as usize);
        let essential = (0..bars.len()).filter(|&index| deaths[index] == f64::INFINITY);

        let phase = control.phase("searching shorter cycles", Some(bars.len()));
        let mut reduction = Reduction::new(field, edges.order.len());
        let mut waiting = cofaces.negative.iter().peekable();
        for index in finite.chain(essential) {
            phase.advance(1)?;
            let dies = deaths[index] < f64::INFINITY;
            while let Some(&coface) =
                waiting.next_if(|&&coface| dies && cofaces.times[coface as usize] <= deaths[index])
            {
                reduction.add_relation(self.boundary(2, coface), &edges.positive_positions);
            }
            let mut sheets = Sheets::new(field, &mut reduction);
            // A loop that never dies may have any class, so its search stays on one sheet.
            let mut cross = |sheet: u8, position: u32, is_forward: bool| {
                let generator = edges.positive_positions[edges.order[position as usize] as usize];
                if dies { sheets.cross(sheet, generator, is_forward) } else { Some(sheet) }
            };
            let youngest = edges.positions[self.pairs[bars[index]].birth as usize];
            if let Some(steps) = graph.shortest_loop(youngest, cycles[index].len(), &mut cross) {
                let term = |(position, times): (u32, i64)| {
                    (edges.order[position as usize], field.integer(times))
                };
                cycles[index] = steps
                    .into_iter()
                    .map(term)
                    .filter(|(_, value)| !field.is_zero(value))
                    .collect();
                cycles[index].sort_unstable_by_key(|term| term.0);
            }
        }
        Ok(())
    }
}

/// The tail and the head of an edge, unless its boundary is not the difference of two vertices.
fn ends_of<F: Field>(field: &F, boundary: Column<'_, F>) -> Option<[u32; 2]> {
    let mut entries = boundary.iter();
    let (Some((first, a)), Some((second, b)), None) =
        (entries.next(), entries.next(), entries.next())
    else {
        return None;
    };
    match *a == field.neg(b) {
        true if field.is_one(b) => Some([first, second]),
        true if field.is_one(a) => Some([second, first]),
        _ => None,
    }
}

/// The bars of positive length with their cells, sorted by birth and then by death.
fn sorted_bars(cells: &Level, cofaces: &Level, killers: &[Option<u32>]) -> (Vec<Bar>, Vec<Pair>) {
    let mut found = Vec::new();
    for (&cell, &killer) in cells.order.iter().zip(killers) {
        let birth = cells.times[cell as usize];
        let death = killer.map_or(f64::INFINITY, |coface| cofaces.times[coface as usize]);
        if birth < death && cells.positive_positions[cell as usize] != ABSENT {
            found.push((Bar { birth, death }, Pair { birth: cell, death: killer }));
        }
    }
    found.sort_by(|(a, _), (b, _)| a.birth.total_cmp(&b.birth).then(a.death.total_cmp(&b.death)));
    found.into_iter().unzip()
}
