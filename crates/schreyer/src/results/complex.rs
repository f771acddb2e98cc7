//! A filtered complex.

use std::any::Any;
use std::fmt::Debug;
use std::io::Write;
use std::sync::Arc;

use schreyer_formats::scc;
use schreyer_persistence::FilteredComplex;
use schreyer_rings::Ring;

use super::output::{Buffer, buffered};
use crate::error::{Error, unsupported};
use crate::options::Format;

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

    /// Writes it as scc2020 or as a firep.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        buffered(&mut out, |out| self.chains.write(self, format, out))
    }
}

impl<R: Ring> Chains for FilteredComplex<R> {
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
