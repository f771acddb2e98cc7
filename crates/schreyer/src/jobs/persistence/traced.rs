//! A filtered complex together with the way back from its cells to the rows of the data.

use std::sync::Arc;

use schreyer_control::Control;
use schreyer_filtrations::Rips;
use schreyer_linalg::sorting::sort_by;
use schreyer_persistence::{
    CellSource, Chain, Cycle, FilteredComplex, SimplicialChain, contract_edges,
};
use schreyer_rings::Ring;

use super::data::{Built, RawData};
use super::interface::PersistenceJobs;
use crate::error::Fault;
use crate::options::Options;
use crate::results::Complex;
use crate::shape::Shape;

pub(crate) struct Traced {
    pub(crate) jobs: Arc<dyn PersistenceJobs>,
    pub(super) complex: Complex,
    /// `None` for a complex that was given by its boundary matrices.
    origin: Option<Origin>,
}

type RowsByAxis = Vec<Vec<u32>>;

struct Origin {
    shape: Arc<Shape>,
    /// The row of the data for each vertex.
    rows: Arc<[u32]>,
    /// The name of each row, or none.
    names: Arc<[String]>,
    is_reduced: bool,
}

/// Evaluates an expression, which gives a `Result`, with a name bound to the typed complex of a [`Traced`].
macro_rules! over_traced_field {
    ($traced:expr, |$complex:ident| $body:expr) => {
        if let Some($complex) = $traced.complex.typed::<schreyer_rings::F2>() {
            $body
        } else if let Some($complex) = $traced.complex.typed::<schreyer_rings::Fp>() {
            $body
        } else if let Some($complex) = $traced.complex.typed::<schreyer_rings::Rationals>() {
            $body
        } else {
            Err(Fault::needs_a_field("a barcode or a source", &schreyer_rings::Integers))
        }
    };
}

pub(super) use over_traced_field;

impl Traced {
    pub(crate) fn of_data(data: &RawData, options: &Options) -> Result<Self, Fault> {
        let Built { jobs, rows } = data.built(options)?;
        let is_reduced = data.is_reduced(options) && !options.verify;
        let origin =
            Some(Origin { shape: data.shape.clone(), rows, names: data.names.clone(), is_reduced });
        Ok(Self { origin, ..Self::of_complex(jobs, options)? })
    }

    pub(crate) fn of_complex(
        jobs: Arc<dyn PersistenceJobs>,
        options: &Options,
    ) -> Result<Self, Fault> {
        Ok(Self { complex: jobs.complex(options, false)?, jobs, origin: None })
    }

    pub(super) fn degree(&self) -> usize {
        self.complex.degree
    }

    pub(super) fn row(&self, vertex: u32) -> u32 {
        self.origin.as_ref().map_or(vertex, |origin| origin.rows[vertex as usize])
    }

    /// The Rips filtration, if this complex is a reduced one of it. A cycle may then leave the complex.
    pub(super) fn reduced_rips(&self) -> Option<&Rips> {
        match self.origin.as_ref().filter(|origin| origin.is_reduced)?.shape.as_ref() {
            Shape::Rips(rips) => Some(rips),
            _ => None,
        }
    }

    /// A cycle that exists at a grade, by the rows of its vertices. A reduced Rips complex lacks most
    /// edges, so the cycle is shortened further in the whole one.
    pub(super) fn by_rows<R: Ring>(
        &self,
        complex: &FilteredComplex<R>,
        cycle: &Chain<R>,
        grade: &[f64],
    ) -> SimplicialChain<R> {
        let chain = complex.by_vertices(self.degree(), cycle, &|vertex| self.row(vertex));
        let Some(rips) = self.reduced_rips() else { return chain };
        let scale = grade[rips.scale_axis()];
        contract_edges(complex.ring(), chain, &|a, b| rips.joins(a, b, scale))
    }

    /// The result for a cycle, given its cells and its form [by rows](Self::by_rows).
    pub(super) fn to_cycle<R: Ring>(
        &self,
        ring: &R,
        cells: &Chain<R>,
        mut by_rows: SimplicialChain<R>,
    ) -> Cycle {
        let Some(origin) = &self.origin else {
            // The cells are named by their indices, so they keep the orientation that they were given with.
            by_rows.iter_mut().zip(cells).for_each(|(term, cell)| term.1 = cell.1.clone());
            let mut cycle = Cycle::new(ring, by_rows);
            cycle.indices = cells.iter().map(|term| term.0).collect();
            return cycle;
        };
        sort_by(&mut by_rows, &|a, b| a.0.cmp(&b.0));
        let mut cycle = Cycle::new(ring, by_rows);
        if let Shape::Cubical(cubical) = &*origin.shape {
            cycle.cells.iter_mut().for_each(|cell| *cell = cubical.pixels_of(cell));
        }
        if !origin.names.is_empty() {
            let name = |&row: &u32| origin.names[row as usize].clone();
            cycle.names = cycle.cells.iter().map(|cell| cell.iter().map(name).collect()).collect();
        }
        cycle
    }

    /// For each of some Betti grades and each axis, the rows that determine that coordinate. Also says
    /// whether any of them had to be chosen among equal values.
    pub(crate) fn betti_sources(
        &self,
        grades: &[Vec<f64>],
        control: &Control,
    ) -> Result<(Vec<RowsByAxis>, bool), Fault> {
        let cells = over_traced_field!(self, |complex| Ok(complex.sources(
            self.degree(),
            grades,
            control
        )?))?;
        let mut rows = self.source_rows(&cells.concat(), control)?.into_iter();
        let has_ties = cells.iter().flatten().any(|source| source.is_one_of_several);
        Ok((cells.iter().map(|axes| rows.by_ref().take(axes.len()).collect()).collect(), has_ties))
    }

    /// The rows that determine the coordinate of each of some cells.
    pub(super) fn source_rows(
        &self,
        sources: &[CellSource],
        control: &Control,
    ) -> Result<Vec<Vec<u32>>, Fault> {
        let Some(origin) = &self.origin else {
            return Err(Fault::unsupported(
                "sources are rows of raw data, such as points or pixels, and this input is a complex",
            ));
        };
        let vertices_of = |source: &CellSource| {
            let (degree, cell) = (source.cell.degree, source.cell.index as u32);
            over_traced_field!(self, |complex| Ok(
                complex.vertices_of(degree, cell, &|vertex| self.row(vertex))
            ))
        };
        let mut rows: Vec<Vec<u32>> = sources.iter().map(vertices_of).collect::<Result<_, _>>()?;

        // With a count of neighbours, the first coordinate is −k and the second is the scale.
        let on_scale = || sources.iter().zip(&rows).filter(|(source, _)| source.axis == 1);
        let with_k = |(source, rows): (&CellSource, &Vec<u32>)| {
            (rows.clone(), (-source.grade[0]).ceil() as usize)
        };
        let mut scale_rows = match &*origin.shape {
            Shape::Rips(rips) if rips.point_cloud().density.is_some() => {
                let mut found =
                    rips.scale_sources(&Vec::from_iter(on_scale().map(with_k)), control)?;
                let simplices = on_scale().map(|(source, rows)| (&rows[..], source.grade[1]));
                rips.move_sources_into_bins(&mut found, &Vec::from_iter(simplices), control)?;
                found.into_iter()
            }
            Shape::Core(core) => {
                core.radius_sources(&Vec::from_iter(on_scale().map(with_k)), control)?.into_iter()
            }
            Shape::Cubical(cubical) => {
                let pixel = |(source, vertices): (&CellSource, Vec<u32>)| {
                    Vec::from_iter(cubical.source_of(&vertices, source.axis))
                };
                return Ok(sources.iter().zip(rows).map(pixel).collect());
            }
            _ => return Ok(rows),
        };
        for (source, rows) in sources.iter().zip(&mut rows) {
            match source.axis {
                0 => rows.clear(),
                1 => *rows = scale_rows.next().unwrap_or_default(),
                _ => {}
            }
        }
        Ok(rows)
    }
}
