//! The invariants of a persistence module whose field is chosen at run time: a method for each.

use std::any::Any;

use schreyer_control::Control;
use schreyer_persistence::{self as persistence, Line, Module, verify_barcode, verify_rank};
use schreyer_rings::Field;

use super::any_field::{AnyModule, KnownField, over_any_field, over_one_field};
use crate::error::{Error, Fault};
use crate::jobs::fault_injection::spoil;
use crate::results::Barcodes;

/// A persistence module by its minimal presentation, which answers any number of questions. If it
/// was [verified](crate::Options::verify), so is each answer.
#[derive(Clone, Debug)]
pub struct PersistenceModule {
    pub(crate) name: String,
    pub(crate) module: AnyModule,
    pub(crate) verify: bool,
}

/// Work of your own on a [`PersistenceModule`], written once for all fields.
pub trait ModuleJob {
    /// What it gives.
    type Output;

    /// Does the work.
    fn run<F: Field>(self, module: &Module<F>) -> Result<Self::Output, persistence::Error>;
}

/// The same for two modules, which have one field and as many parameters.
pub trait PairJob {
    /// What it gives.
    type Output;

    /// Does the work.
    fn run<F: Field>(
        self,
        first: &Module<F>,
        second: &Module<F>,
    ) -> Result<Self::Output, persistence::Error>;
}

impl PersistenceModule {
    /// The rank of the map from one grade to one above it.
    pub fn rank(&self, from: &[f64], to: &[f64], control: &Control) -> Result<usize, Error> {
        self.named(|| {
            over_any_field!(&self.module, |module| {
                let rank = spoil("rank", module.rank(from, to, control)?, |rank| *rank += 1);
                if self.verify {
                    verify_rank(module.presentation(), module.grid(), from, to, rank, control)?;
                }
                Ok(rank)
            })
        })
    }

    /// The barcode along each line. The lines are taken in parallel.
    pub fn barcodes(&self, lines: &[Line], control: &Control) -> Result<Barcodes, Error> {
        self.named(|| {
            over_any_field!(&self.module, |module| {
                let all = module.barcodes(lines, control)?;
                let all = spoil("barcode", all, |all| all.iter_mut().for_each(Vec::clear));
                for (line, bars) in lines.iter().zip(&all).filter(|_| self.verify) {
                    verify_barcode(module.presentation(), module.grid(), line, bars, control)?;
                }
                Ok(Barcodes(lines.iter().cloned().zip(all).collect()))
            })
        })
    }

    /// The direct sum with a module that has the same field and as many parameters.
    pub fn direct_sum(&self, other: &Self) -> Result<Self, Error> {
        let module = self.named_with(other, || {
            over_one_field!(&self.module, &other.module, |a, b| {
                a.direct_sum(b).map_err(Fault::from).and_then(KnownField::any_module)
            })
        })?;
        let name = format!("{} + {}", self.name, other.name);
        Ok(Self { name, module, verify: self.verify && other.verify })
    }

    /// The number of coordinates of a grade.
    pub fn parameters(&self) -> usize {
        over_any_field!(&self.module, |module| module.parameters())
    }

    /// The characteristic of the field.
    pub fn characteristic(&self) -> u64 {
        over_any_field!(&self.module, |module| module.field().characteristic())
    }

    /// The module itself, if `F` is [the type of its field](crate#typed-values).
    pub fn typed<F: Field>(&self) -> Option<&Module<F>> {
        over_any_field!(&self.module, |module| (module as &dyn Any).downcast_ref())
    }

    /// Runs a job on the typed module, whatever its field.
    pub fn run<J: ModuleJob>(&self, job: J) -> Result<J::Output, Error> {
        self.named(|| Ok(over_any_field!(&self.module, |module| job.run(module))?))
    }

    /// Runs a job on this module and another. Fails if their fields or their numbers of parameters
    /// differ.
    pub fn run_with<J: PairJob>(&self, other: &Self, job: J) -> Result<J::Output, Error> {
        self.named_with(other, || {
            over_one_field!(&self.module, &other.module, |a, b| job.run(a, b).map_err(Fault::from))
        })
    }

    pub(super) fn named<T>(&self, work: impl FnOnce() -> Result<T, Fault>) -> Result<T, Error> {
        work().map_err(|fault| fault.about(&self.name))
    }

    /// `work` gives `None` if the fields differ.
    pub(super) fn named_with<T>(
        &self,
        other: &Self,
        work: impl FnOnce() -> Option<Result<T, Fault>>,
    ) -> Result<T, Error> {
        let differ = |what: &str, first: u64, second: u64| {
            Err(Fault::Unsupported(format!("{what} differ: they are {first} and {second}")))
        };
        let result = if self.parameters() == other.parameters() {
            work().unwrap_or_else(|| {
                differ("the characteristics", self.characteristic(), other.characteristic())
            })
        } else {
            differ("the numbers of parameters", self.parameters() as u64, other.parameters() as u64)
        };
        result.map_err(|fault| fault.about(&format!("{} and {}", self.name, other.name)))
    }
}
