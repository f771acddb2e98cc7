//! The jobs on a complex over the integers: those of a field that need no minimal resolution.

use std::sync::Arc;

use schreyer_persistence::{self as persistence, Homology};
use schreyer_rings::Integers;

use super::any_field::AnyModule;
use super::homology::{Given, HomologyRing};
use super::interface::PersistenceJobs;
use crate::choice::homology::notes_on_homology;
use crate::error::Fault;
use crate::options::Options;
use crate::results::{Betti, Complex, Flange, Resolution};

impl HomologyRing for Integers {
    fn resolve(
        homology: &Homology<'_, Self>,
        options: &persistence::Options,
    ) -> Result<persistence::Resolution<Self>, persistence::Error> {
        homology.resolve_over_integers(options)
    }

    fn verify(
        homology: &Homology<'_, Self>,
        resolution: &persistence::Resolution<Self>,
        options: &persistence::Options,
    ) -> Result<(), persistence::Error> {
        homology.verify_over_integers(resolution, options)
    }
}

impl PersistenceJobs for Given<Integers> {
    fn parameters(&self) -> usize {
        self.grid().parameters()
    }

    fn betti(&self, _: &Options) -> Result<Betti, Fault> {
        Err(Fault::no_betti_numbers(&Integers))
    }

    fn resolve(&self, options: &Options) -> Result<Resolution, Fault> {
        Ok(Resolution::new(self.resolution(options)?, None, notes_on_homology(options)))
    }

    fn flange(&self, _: &Options) -> Result<Flange, Fault> {
        Err(Fault::needs_a_field("a flange", &Integers))
    }

    fn module(&self, _: &Options) -> Result<AnyModule, Fault> {
        Err(Fault::needs_a_field("a rank, a barcode or a decomposition", &Integers))
    }

    fn minimized(&self, options: &Options) -> Result<Arc<dyn PersistenceJobs>, Fault> {
        Ok(Arc::new(Self::of_presentation(&self.presentation(options)?, self.grid(), None)?))
    }

    fn complex(&self, options: &Options, is_reduced: bool) -> Result<Complex, Fault> {
        self.chains(options, is_reduced)
    }
}
