//! The jobs on a complex or a flange over a field.

use std::sync::Arc;

use schreyer_control::fault_injection::corrupt;
use schreyer_persistence::{self as persistence, Grid, Homology, Module};
use schreyer_poly::{BettiTable, Error as Algebra};

use super::any_field::{AnyFlange, AnyModule, KnownField};
use super::flange;
use super::homology::{Given, HomologyRing};
use super::interface::PersistenceJobs;
use crate::choice::homology::{for_homology, notes_on_homology};
use crate::error::Fault;
use crate::options::Options;
use crate::results::{Betti, Complex, Flange, Resolution};

impl<F: KnownField> HomologyRing for F {
    fn resolve(
        homology: &Homology<'_, F>,
        options: &persistence::Options,
    ) -> Result<persistence::Resolution<F>, persistence::Error> {
        homology.resolve(options)
    }

    fn verify(
        homology: &Homology<'_, F>,
        resolution: &persistence::Resolution<F>,
        options: &persistence::Options,
    ) -> Result<(), persistence::Error> {
        homology.verify(resolution, options)
    }
}

impl<F: KnownField> Given<F> {
    fn betti_of(&self, table: BettiTable, degree: usize, options: &Options) -> Betti {
        Betti::of_homology(table, self.grid(), degree, self.ring().characteristic(), options)
    }
}

impl<F: KnownField> PersistenceJobs for Given<F> {
    fn parameters(&self) -> usize {
        self.grid().parameters()
    }

    fn betti(&self, options: &Options) -> Result<Betti, Fault> {
        let chosen = for_homology(options)?;
        let degree = self.degree(options);
        let notes = notes_on_homology(options);
        if let Self::Complex { known_betti: Some(known), .. } = self
            && degree == 0
            && options.length.is_none()
            && !options.verify
        {
            return Ok(known.clone().with_notes(notes));
        }
        let table = self.homology(options)?.betti_table(&chosen)?;
        let table = corrupt("betti", table, |table| *table = BettiTable::default());
        if options.verify {
            let verified = self.resolution(options)?.resolution.complex.betti_table();
            Algebra::require(
                verified == table,
                "the table is not that of the verified resolution",
            )?;
        }
        Ok(self.betti_of(table, degree, options).with_notes(notes))
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Fault> {
        let maps = self.resolution(options)?;
        let betti = self.betti_of(maps.resolution.complex.betti_table(), maps.degree, options);
        Ok(Resolution::new(maps, Some(betti), notes_on_homology(options)))
    }

    fn flange(&self, options: &Options) -> Result<Flange, Fault> {
        let minimal = match self {
            Self::Flange(given, _) => flange::minimize(given, options)?,
            Self::Complex { .. } => flange::of_cokernel(&self.presentation(options)?, options)?,
        };
        flange::cut_off(minimal, self.grid(), options)
    }

    fn module(&self, options: &Options) -> Result<AnyModule, Fault> {
        F::any_module(Module::of_minimal(&self.presentation(options)?, self.grid())?)
    }

    fn minimized(&self, options: &Options) -> Result<Arc<dyn PersistenceJobs>, Fault> {
        let whole = Options { length: None, ..options.clone() };
        let (presentation, table) = if options.verify || options.canonical {
            let complex = self.resolution(&whole)?.resolution.complex;
            (complex.presentation()?, Some(complex.betti_table()))
        } else {
            let chosen = for_homology(&whole)?;
            let pruned = self.homology(&whole)?.minimal_presentation(&chosen)?;
            let presentation = pruned.presentation.clone();
            // Up to two parameters, pruning has found all Betti numbers on its way.
            let is_known = self.parameters() <= 2;
            (presentation, is_known.then(|| pruned.betti_table(&Default::default())).transpose()?)
        };
        let betti = table.map(|table| self.betti_of(table, 0, &whole));
        Ok(Arc::new(Self::of_presentation(&presentation, self.grid(), betti)?))
    }

    fn complex(&self, options: &Options, is_reduced: bool) -> Result<Complex, Fault> {
        self.chains(options, is_reduced)
    }

    fn given_flange(&self) -> Option<(AnyFlange<'_>, &Grid)> {
        match self {
            Self::Flange(flange, grid) => Some((F::any_flange(flange), grid)),
            Self::Complex { .. } => None,
        }
    }
}
