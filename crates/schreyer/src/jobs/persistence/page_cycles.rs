//! The cycles that a page holds: those of the generators that start the longest bars.
//!
//! The page adds them up to the cycle of a bar, on whichever line the reader chooses.

use std::collections::HashSet;

use schreyer_control::Control;
use schreyer_filtrations::PointCloud;
use schreyer_linalg::sorting::sorted_indices;
use schreyer_linalg::{SparseVector, parallel};
use schreyer_persistence::{
    Chain, Cycle, FilteredComplex, Module, Shortener, SimplicialChain, contract_edges,
};
use schreyer_poly::Error as Algebra;
use schreyer_poly::fine::GradedColumns;
use schreyer_render::view::{CycleStore, PointComplex, Sheet};
use schreyer_rings::{Field, Ring};

use super::generators::position_below;
use super::traced::Traced;
use crate::error::Fault;
use crate::results::{Resolution, Summands};

/// The limit on the numbers that the cycles of one module take on the page.
const MAX_NUMBERS: usize = 150_000;
/// From degree 2 on, the limit grows with the data: one surface may take 6 numbers for each point.
const NUMBERS_PER_POINT: usize = 24;
/// Cycles are shortened in parallel, this many at a time.
const BATCH: usize = 64;
/// After so many cycles did not fit, only smaller ones than those are tried.
const MAX_MISSES: usize = 32;

/// The data that a page shows, with their filtered complex.
pub(super) struct Points<'a> {
    pub(super) traced: &'a Traced,
    pub(super) cloud: PointCloud<'a>,
    pub(super) complex: Option<PointComplex>,
}

/// The way from the generators of a page's module to cycles on the data.
pub(super) struct CycleSource<'a> {
    pub(super) points: &'a Points<'a>,
    /// The presentation of the homology, with the cells of its generators.
    pub(super) exact: &'a Resolution,
    /// That of the binned module, if there is one. Its cycles are combinations of the exact generators.
    pub(super) binned: Option<&'a Resolution>,
}

/// A generator of the page's module.
struct Generator<'a, F: Field> {
    grade: Vec<f64>,
    importance: f64,
    /// The cycles of its summand, and its index among them.
    column: (&'a GradedColumns<F>, usize),
}

impl CycleSource<'_> {
    /// The presentation of the page's module.
    pub(super) fn presentation(&self) -> &Resolution {
        self.binned.unwrap_or(self.exact)
    }

    /// Gives a sheet the cycles that fit, from the most important down. The sheet holds the summands if
    /// there are any, and otherwise the module.
    pub(super) fn fill<F: Field>(
        &self,
        sheet: &mut Sheet,
        module: &Module<F>,
        summands: Option<&Summands>,
        control: &Control,
    ) -> Result<(), Fault> {
        let Points { traced, cloud, .. } = self.points;
        let complex: &FilteredComplex<F> =
            traced.complex.typed().ok_or(Algebra::Mismatch("rings"))?;
        let field = complex.ring();
        let exact = cycles_of::<F>(self.exact)?;
        let generators = self.generators(module, summands, control)?;
        let order = sorted_indices(generators.len(), &|a, b| {
            generators[b].importance.total_cmp(&generators[a].importance)
        });

        let shortener = Shortener::new(complex, traced.degree());
        let phase = control.phase("shortening cycles", Some(order.len()));
        let points = cloud.coordinates.len() / cloud.dimension;
        let for_surfaces = if traced.degree() > 1 { NUMBERS_PER_POINT * points } else { 0 };
        let mut store = CycleStore::new(traced.degree(), MAX_NUMBERS + for_surfaces);
        let (mut misses, mut smallest_miss) = (0, usize::MAX);
        for batch in order.chunks(BATCH) {
            let found = parallel::try_map(batch.len(), |index| {
                phase.advance(1).map_err(Algebra::from)?;
                let Generator { grade, column: (cycles, column), .. } = &generators[batch[index]];
                let column = cycles.scalars().column(*column);
                let length = |&row: &u32| exact.scalars().column(row as usize).rows().len();
                let size = match self.binned {
                    Some(_) => column.rows().iter().map(length).sum(),
                    None => column.rows().len(),
                };
                if misses >= MAX_MISSES && size >= smallest_miss {
                    return Ok(None);
                }
                let mut cells: Chain<F> =
                    column.iter().map(|(row, value)| (row, value.clone())).collect();
                if self.binned.is_some() {
                    cells = combination(exact, &cells);
                }
                let chain = self.shortened(complex, &shortener, cells, grade);
                Ok::<_, Fault>(Some((batch[index], size, chain)))
            })?;
            for (generator, size, chain) in found.into_iter().flatten() {
                let negative =
                    |term: &(_, F::Element)| field.display(&field.neg(&term.1)).to_string();
                let negatives = chain.iter().map(negative).collect();
                if !store.push(generator, Cycle::new(field, chain), negatives) {
                    (misses, smallest_miss) = (misses + 1, smallest_miss.min(size));
                }
            }
        }
        sheet.set_cycles(store);
        Ok(())
    }

    /// In the order of the page.
    fn generators<'a, F: Field>(
        &'a self,
        module: &'a Module<F>,
        summands: Option<&'a Summands>,
        control: &Control,
    ) -> Result<Vec<Generator<'a, F>>, Fault> {
        let blocks: Option<Vec<_>> = match summands {
            Some(all) => all.iter().map(|one| one.typed().zip(one.typed_cycles())).collect(),
            None => Some(vec![(module, cycles_of(self.presentation())?)]),
        };
        let mut generators = Vec::new();
        for (block, cycles) in blocks.ok_or(Algebra::Mismatch("rings"))? {
            let importance = block.generator_importance(module.grid(), control)?;
            for (index, (grade, importance)) in block.generators().zip(importance).enumerate() {
                generators.push(Generator { grade, importance, column: (cycles, index) });
            }
        }
        Ok(generators)
    }

    /// A short cycle with the same class at a grade, by the rows of its vertices.
    fn shortened<F: Field>(
        &self,
        complex: &FilteredComplex<F>,
        shortener: &Shortener<'_, F>,
        cells: Chain<F>,
        grade: &[f64],
    ) -> SimplicialChain<F> {
        let Points { traced, cloud, complex: kind } = self.points;
        let grade: Vec<f64> =
            complex.grid().values(&position_below(complex.grid(), grade)).collect();
        let cells = traced.shortened(complex, shortener, cells, &grade);
        let chain = traced.by_rows(complex, &cells, &grade);
        if *kind != Some(PointComplex::Cech) || traced.degree() != 1 {
            return chain;
        }
        let radius = grade[cloud.scale_axis].min(cloud.largest_scale);
        cut_corners(complex.ring(), chain, cloud, radius)
    }
}

/// Shortens loops in the Čech complex, which has much longer edges than the Delaunay complex.
fn cut_corners<R: Ring>(
    ring: &R,
    loops: SimplicialChain<R>,
    cloud: &PointCloud<'_>,
    radius: f64,
) -> SimplicialChain<R> {
    let point = |row: u32| &cloud.coordinates[row as usize * cloud.dimension..][..cloud.dimension];
    // By Jung's theorem, a triangle fits in a ball if no side is longer than √3 times the radius.
    let is_short = |a: u32, b: u32| {
        let square: f64 = point(a).iter().zip(point(b)).map(|(x, y)| (x - y) * (x - y)).sum();
        square.sqrt() < 1.73 * radius
    };
    let long_edges = loops.iter().map(|term| &term.0).filter(|edge| !is_short(edge[0], edge[1]));
    let ends: HashSet<u32> = long_edges.flatten().copied().collect();
    contract_edges(ring, loops, &|a, b| is_short(a, b) && !ends.contains(&a) && !ends.contains(&b))
}

fn cycles_of<R: Ring>(resolution: &Resolution) -> Result<&GradedColumns<R>, Fault> {
    let cycles = resolution.typed_on_grid().and_then(|(typed, _)| typed.cycles.as_ref());
    Ok(cycles.ok_or(Algebra::Mismatch("rings"))?)
}

/// The sum of some columns, each times its factor.
fn combination<R: Ring>(columns: &GradedColumns<R>, factors: &Chain<R>) -> Chain<R> {
    let ring = columns.ring();
    let mut terms = Vec::new();
    for (column, factor) in factors {
        let entries = columns.scalars().column(*column as usize).iter();
        terms.extend(entries.map(|(row, value)| (row, ring.mul(factor, value))));
    }
    let sum = SparseVector::from_entries(ring, terms);
    sum.as_column().iter().map(|(row, value)| (row, value.clone())).collect()
}
