//! The invariants of a persistence module whose field is chosen at run time: a method for each.

use std::any::Any;

use schreyer_control::Control;
use schreyer_control::fault_injection::corrupt;
use schreyer_persistence::{self as persistence, Line, Module, verify_barcode, verify_rank};
use schreyer_rings::Field;

use super::any_field::{AnyModule, KnownField, over_any_field, over_one_field};
use crate::error::{Error, Fault};
use crate::results::Barcodes;

/// A persistence module, stored as its minimal presentation, for repeated queries such as ranks and
/// barcodes. If it was computed with [`verify`](crate::Options::verify), each answer is verified
/// too.
///
/// ```
/// use schreyer::{Control, Input, Options, ReadOptions, formats::Source};
///
/// // Two vertices, and an edge between them that enters at (1, 0) and at (0, 1).
/// let text = "scc2020\n2\n1 2\n1 0 0 1 ; 0 1\n0 0 ;\n0 0 ;\n";
/// let input = Input::read(Source::new("edge.scc", text.as_bytes()), &ReadOptions::new())?;
/// let module = input.persistence_module(&Options::new().with_degree(0))?;
/// assert_eq!(module.rank(&[0.0, 0.0], &[0.5, 0.5], &Control::new())?, 2);
/// assert_eq!(module.rank(&[0.0, 0.0], &[1.0, 0.0], &Control::new())?, 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PersistenceModule {
    pub(crate) name: String,
    pub(crate) module: AnyModule,
    pub(crate) verify: bool,
    pub(crate) origin: Option<super::SourceFiltration>,
}

/// Your own computation on a [`PersistenceModule`], generic over the field.
pub trait ModuleJob {
    /// The result of the computation.
    type Output;

    /// Does the work.
    fn run<F: Field>(self, module: &Module<F>) -> Result<Self::Output, persistence::Error>;
}

/// Like [`ModuleJob`], for two modules with the same field and number of parameters.
pub trait PairJob {
    /// The result of the computation.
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
                let rank = corrupt("rank", module.rank(from, to, control)?, |rank| *rank += 1);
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
                let all = corrupt("barcode", all, |all| all.iter_mut().for_each(Vec::clear));
                for (line, bars) in lines.iter().zip(&all).filter(|_| self.verify) {
                    verify_barcode(module.presentation(), module.grid(), line, bars, control)?;
                }
                Ok(Barcodes(lines.iter().cloned().zip(all).collect(), Vec::new()))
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
        Ok(Self { name, module, verify: self.verify && other.verify, origin: None })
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
