//! A filtered complex.

use std::any::Any;
use std::fmt::Debug;
use std::io::Write;
use std::sync::Arc;

use schreyer_control::Control;
use schreyer_control::fault_injection::corrupt;
use schreyer_formats::scc;
use schreyer_persistence::{FilteredComplex, HilbertFunction};
use schreyer_rings::Ring;

use super::output::{Buffer, buffered};
use crate::error::{Error, Fault, unsupported};
use crate::options::{Format, Options};

/// A filtered complex, with a degree whose homology it stands for.
#[derive(Clone, Debug)]
pub struct Complex {
    chains: Arc<dyn Chains>,
    pub(crate) degree: usize,
    /// Whether its homology in other degrees means nothing.
    is_reduced: bool,
}

/// A [`FilteredComplex`] over any ring.
trait Chains: Any + Debug + Send + Sync {
    fn write(&self, about: &Complex, format: Format, out: &mut Buffer<'_>) -> Result<(), Error>;

    fn euler(&self, dimension: usize, control: &Control) -> Result<HilbertFunction, Fault>;

    fn verify_euler(
        &self,
        found: &HilbertFunction,
        dimension: usize,
        control: &Control,
    ) -> Result<(), Fault>;
}

impl Complex {
    pub(crate) fn new<R: Ring>(
        chains: Arc<FilteredComplex<R>>,
        degree: usize,
        is_reduced: bool,
    ) -> Self {
        Self { chains, degree, is_reduced }
    }

    /// The complex itself, if `R` is [the type of its ring](crate#typed-values).
    pub fn typed<R: Ring>(&self) -> Option<&FilteredComplex<R>> {
        (&*self.chains as &dyn Any).downcast_ref()
    }

    /// The Euler characteristic of the cells up to a dimension, proved if the options say so.
    pub(crate) fn euler_characteristic(
        &self,
        dimension: usize,
        options: &Options,
    ) -> Result<HilbertFunction, Fault> {
        let found = self.chains.euler(dimension, &options.control)?;
        if options.verify {
            self.chains.verify_euler(&found, dimension, &options.control)?;
        }
        Ok(found)
    }

    /// Writes it as scc2020 or as a firep.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| self.chains.write(self, format, out))
    }
}

impl<R: Ring> Chains for FilteredComplex<R> {
    fn euler(&self, dimension: usize, control: &Control) -> Result<HilbertFunction, Fault> {
        let found = self.euler_characteristic(dimension, control)?;
        Ok(corrupt("euler", found, |found| {
            *found = HilbertFunction::new(&Default::default(), self.grid())
        }))
    }

    fn verify_euler(
        &self,
        found: &HilbertFunction,
        dimension: usize,
        control: &Control,
    ) -> Result<(), Fault> {
        Ok(self.verify_euler_characteristic(found, dimension, control)?)
    }

    fn write(&self, about: &Complex, format: Format, out: &mut Buffer<'_>) -> Result<(), Error> {
        let degree = about.degree;
        match format {
            Format::Scc if about.is_reduced => Ok(scc::write_reduced_complex(out, self, degree)?),
            Format::Scc => Ok(scc::write_complex(out, self, degree)?),
            Format::Firep => Ok(scc::write_firep(out, self, degree)?),
            _ => unsupported("a complex is written as scc or firep"),
        }
    }
}
