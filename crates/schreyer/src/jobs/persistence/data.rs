//! Builds the complex of raw data for the requested homology degree.

use std::sync::Arc;

use schreyer_control::Control;
use schreyer_filtrations::{
    Delaunay, Error as DataError, Filtration, PointCloud, RankedFiltration, Rips,
};
use schreyer_formats::data::Rows;
use schreyer_persistence::{self as persistence, FilteredComplex};
use schreyer_poly::Error as Algebra;
use schreyer_rings::Ring;

use super::homology::Given;
use super::interface::PersistenceJobs;
use crate::choice::homology::for_homology;
use crate::choice::ring::{ForComplexes, over_complex_ring};
use crate::error::Fault;
use crate::options::Options;
use crate::results::{Clusters, Complex};
use crate::shape::Shape;

/// The chain complex of a filtration, with coefficients in `ring`. The cells keep their order.
pub fn chain_complex<R: Ring>(
    filtration: &Filtration,
    ring: &R,
    control: &Control,
) -> Result<FilteredComplex<R>, persistence::Error> {
    FilteredComplex::of_filtration(filtration, ring, control)
}

#[derive(Clone, Debug)]
pub(crate) struct RawData {
    pub(super) shape: Arc<Shape>,
    pub(super) ring: ForComplexes,
    pub(super) default_degree: usize,
    /// The name of each row, or none.
    pub(super) names: Arc<[String]>,
    /// The table that the points were read from, if it was kept.
    table: Option<Arc<Rows>>,
    /// A complex that has the homology up to the default degree.
    prepared: Option<Built>,
}

/// The complex of some raw data.
#[derive(Clone, Debug)]
pub(super) struct Built {
    pub(super) jobs: Arc<dyn PersistenceJobs>,
    /// The row of the data for each vertex.
    pub(super) rows: Arc<[u32]>,
}

impl RawData {
    pub(crate) fn new(shape: Shape, ring: ForComplexes, default_degree: usize) -> Self {
        Self {
            shape: Arc::new(shape),
            ring,
            default_degree,
            names: Arc::default(),
            table: None,
            prepared: None,
        }
    }

    pub(crate) fn with_rows(self, names: Vec<String>, table: Option<Rows>) -> Self {
        Self { names: names.into(), table: table.map(Arc::new), ..self }
    }

    pub(crate) fn clusters(&self, options: &schreyer_clusters::Options) -> Result<Clusters, Fault> {
        let found = schreyer_clusters::cluster(self.shape.as_data(), options)?;
        Ok(Clusters {
            found,
            shape: self.shape.clone(),
            rows: self.table.clone(),
            names: self.names.clone(),
        })
    }

    /// The same data, with the complex for the degree of the options built and kept.
    pub(crate) fn prepared(&self, options: &Options) -> Result<Self, Fault> {
        let degree = self.degree(options);
        let plain = Options::new().with_degree(degree).with_control(&options.control);
        // Most jobs then take a far smaller graph than the complex.
        if self.with_spanning_forests(&plain).is_some() {
            return Ok(Self { default_degree: degree, ..self.clone() });
        }
        let prepared = Some(self.reused(&plain).map_or_else(|| self.build(self.ring, &plain), Ok)?);
        Ok(Self { default_degree: degree, prepared, ..self.clone() })
    }

    pub(crate) fn parameters(&self) -> usize {
        self.shape.as_data().parameters()
    }

    pub(super) fn point_cloud(&self) -> Option<PointCloud<'_>> {
        self.shape.as_data().point_cloud()
    }

    /// The axis of the scale, and the largest scale if one was set.
    pub(crate) fn largest_scale(&self) -> Option<(usize, f64)> {
        let cloud = self.point_cloud()?;
        (cloud.largest_scale < f64::MAX).then_some((cloud.scale_axis, cloud.largest_scale))
    }

    /// The complex for a job on its homology. A verification must not rest on the removal of
    /// simplices, so it gets them all, and the reduced complex must agree.
    pub(crate) fn for_homology(
        &self,
        options: &Options,
    ) -> Result<Arc<dyn PersistenceJobs>, Fault> {
        match self.with_spanning_forests(options) {
            Some(rips) if !options.verify && !options.cycles => {
                let graph = rips.for_components(&options.control)?;
                Ok(of_listed(&graph, self.ring, 0, &options.control)?.jobs)
            }
            _ => Ok(self.built(options)?.jobs),
        }
    }

    /// The Rips filtration, if the options ask for its H₀ and that comes from spanning forests.
    fn with_spanning_forests(&self, options: &Options) -> Option<&Rips> {
        let Shape::Rips(rips) = &*self.shape else { return None };
        let applies = self.degree(options) == 0 && self.is_reduced(options);
        (applies && rips.has_spanning_forests()).then_some(rips)
    }

    /// Compares both graphs that spanning forests give with the whole graph.
    fn compare_forests(&self, rips: &Rips, options: &Options) -> Result<(), Fault> {
        let control = &options.control;
        let unmerged = rips.without_merging();
        let rips = unmerged.as_ref().unwrap_or(rips);
        let built = |graph: Filtration| of_listed(&graph, ForComplexes::F2, 0, control);
        let whole = built(rips.explicit(1, control)?)?;
        for graph in [rips.for_components(control)?, rips.for_homology(0, control)?] {
            let agrees = have_same_betti(&built(graph)?, &whole, options)?;
            Algebra::require(agrees, "the spanning forests have other Betti numbers")?;
        }
        Ok(())
    }

    /// Like [`for_homology`](Self::for_homology), but always a subcomplex, and with the rows of its vertices.
    pub(super) fn built(&self, options: &Options) -> Result<Built, Fault> {
        if !options.verify {
            return self.reused(options).map_or_else(|| self.build(self.ring, options), Ok);
        }
        if let Shape::Delaunay(delaunay) = &*self.shape {
            self.compare_with_cech(delaunay, options)?;
        }
        let explicit = self.build(self.ring, &options.clone().with_explicit(true))?;
        if let Some(rips) = self.with_spanning_forests(options) {
            self.compare_forests(rips, options)?;
        } else if self.is_reduced(options) && !matches!(self.ring, ForComplexes::Integers) {
            let agrees = have_same_betti(&self.build(self.ring, options)?, &explicit, options)?;
            Algebra::require(agrees, "the reduced complex has other Betti numbers")?;
        }
        Ok(explicit)
    }

    /// Compares a Delaunay complex with the whole Čech complex, if that is small. Over the integers
    /// there are no Betti numbers, so those over F2 are taken.
    fn compare_with_cech(&self, delaunay: &Delaunay, options: &Options) -> Result<(), Fault> {
        const MAX_SIMPLICES: u64 = 1 << 18;
        const RADIUS_TOLERANCE: f64 = 64.0 * f64::EPSILON;
        let top = self.degree(options).saturating_add(1);
        let Some(cech) = delaunay.cech(top, MAX_SIMPLICES, &options.control)? else {
            return Ok(());
        };
        let is_integral = matches!(self.ring, ForComplexes::Integers);
        let field = if is_integral { ForComplexes::F2 } else { self.ring };
        let own = if self.is_reduced(options) {
            delaunay.for_homology(self.degree(options), &options.control)?
        } else {
            delaunay.explicit(top, &options.control)?
        };
        // The two complexes compute one radius from different simplices, so its last bits differ.
        let [own, cech] = [own, cech].map(|mut filtration| {
            filtration.merge_close_values(delaunay.parameters() - 1, RADIUS_TOLERANCE);
            of_ranked(filtration, field, self.degree(options), options)
        });
        let agrees = have_same_betti(&own?, &cech?, options)?;
        Ok(Algebra::require(agrees, "the Čech complex has other Betti numbers")?)
    }

    /// The complex that was asked for, even if a verification has built another.
    pub(crate) fn complex(&self, options: &Options) -> Result<Complex, Fault> {
        if options.verify {
            self.for_homology(options)?;
        }
        self.build(self.ring, options)?.jobs.complex(options, self.is_reduced(options))
    }

    /// A complex with every cell up to a dimension, and perhaps with some above it.
    pub(crate) fn skeleton(&self, dimension: usize, options: &Options) -> Result<Complex, Fault> {
        const TOO_MANY_SIMPLICES: &str = "the Rips complex has too many simplices to count: give a low \
            --dimension or --maxdist, or for points in few dimensions try --complex delaunay";
        for_homology(options)?;
        let options = Options::new()
            .with_degree(dimension.saturating_sub(1))
            .with_explicit(true)
            .with_control(&options.control);
        let built = self.build(ForComplexes::F2, &options).map_err(|fault| match fault {
            Fault::Data(DataError::DoesNotFit { .. }) => {
                DataError::Limit(TOO_MANY_SIMPLICES).into()
            }
            other => other,
        });
        built?.jobs.complex(&options, false)
    }

    /// Whether the complex has the right homology in just the one degree.
    ///
    /// Cycles are given by the indices of cells in the explicit complex. Those of a Rips complex can be
    /// counted without building it.
    pub(super) fn is_reduced(&self, options: &Options) -> bool {
        match *self.shape {
            _ if options.explicit || options.canonical => false,
            Shape::Rips(_) => true,
            Shape::Delaunay(_) => !options.cycles,
            _ => false,
        }
    }

    /// The prepared complex, if it serves these options.
    fn reused(&self, options: &Options) -> Option<Built> {
        let is_same_kind = self.is_reduced(options) == self.is_reduced(&Options::new());
        self.prepared
            .clone()
            .filter(|_| is_same_kind && self.degree(options) <= self.default_degree)
    }

    pub(super) fn degree(&self, options: &Options) -> usize {
        options.degree.unwrap_or(self.default_degree)
    }

    fn build(&self, ring: ForComplexes, options: &Options) -> Result<Built, Fault> {
        let control = &options.control;
        let degree = self.degree(options);
        let cofaces = degree.saturating_add(1);
        // Cells above the cofaces show which of those are redundant.
        let top = degree.saturating_add(2);
        let is_reduced = self.is_reduced(options);
        let ranked = |filtration| of_ranked(filtration, ring, degree, options);
        let listed = |filtration: &Filtration| of_listed(filtration, ring, degree, control);
        match &*self.shape {
            Shape::Rips(rips) if is_reduced => listed(&rips.for_homology(degree, control)?),
            Shape::Rips(rips) => listed(&rips.explicit(cofaces, control)?),
            Shape::Delaunay(points) if is_reduced => ranked(points.for_homology(degree, control)?),
            Shape::Delaunay(points) => ranked(points.explicit(cofaces, control)?),
            Shape::Core(core) => ranked(core.explicit(top, control)?),
            Shape::Cubical(cubical) => ranked(cubical.explicit(top, control)?),
            Shape::Image(image) => listed(&image.filtration(top, control)?),
            Shape::Graph(graph) => listed(&graph.filtration(cofaces, control)?),
            Shape::Complex(filtration) => listed(filtration),
        }
    }
}

fn of_listed(
    filtration: &Filtration,
    ring: ForComplexes,
    degree: usize,
    control: &Control,
) -> Result<Built, Fault> {
    let rows = filtration.rows().into();
    over_complex_ring!(ring, |ring| {
        let complex = chain_complex(filtration, &ring, control)?;
        Ok(Built { jobs: Arc::new(Given::of_complex(complex, degree)), rows })
    })
}

fn of_ranked(
    filtration: RankedFiltration,
    ring: ForComplexes,
    degree: usize,
    options: &Options,
) -> Result<Built, Fault> {
    let rows = filtration.rows().into();
    over_complex_ring!(ring, |ring| {
        let complex = FilteredComplex::of_ranked(filtration, &ring)?;
        if options.verify {
            complex.check()?;
        }
        Ok(Built { jobs: Arc::new(Given::of_complex(complex, degree)), rows })
    })
}

fn have_same_betti(one: &Built, other: &Built, options: &Options) -> Result<bool, Fault> {
    let plain = options.clone().with_verify(false);
    Ok(one.jobs.betti(&plain)?.iter().eq(other.jobs.betti(&plain)?.iter()))
}
