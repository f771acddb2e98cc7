//! Presentations and resolutions.

use std::any::Any;
use std::fmt::{self, Debug};
use std::io::Write;
use std::sync::Arc;

#[cfg(feature = "algebra")]
use schreyer_formats::DegreeLimit;

use super::betti::Betti;
use super::matrix::Matrix;
use super::output::{Buffer, buffered, display};
#[cfg(feature = "algebra")]
use super::{quotient::RingRelations, typed::TypedCache};
use crate::error::Error;
use crate::options::Format;

/// A presentation or a free resolution. `Display` prints it in [`Format::Text`].
///
/// ```
/// use schreyer::{Input, Options, ReadOptions, formats::Source};
///
/// let script = "R = QQ[x, y]\nI = ideal(x, y)\n";
/// let input = Input::read(Source::new("ideal.m2", script.as_bytes()), &ReadOptions::new())?;
/// let resolution = input.resolve(&Options::new())?;
/// let shapes: Vec<_> = resolution.differentials().iter().map(|map| map.shape()).collect();
/// assert_eq!(shapes, [(1, 2), (2, 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Resolution {
    pub(super) maps: Arc<dyn Maps>,
    pub(super) betti: Option<Betti>,
    pub(super) notes: Vec<String>,
    #[cfg(feature = "algebra")]
    pub(super) relations: RingRelations,
    #[cfg(feature = "algebra")]
    pub(super) converted: TypedCache,
}

/// The maps of a resolution over any ring.
pub(crate) trait Maps: Any + Debug + Send + Sync {
    fn degrees(&self) -> Vec<Vec<Vec<f64>>>;
    fn differentials(&self) -> Vec<Matrix>;
    fn generators(&self) -> Option<Matrix>;
    fn write(&self, format: Format, out: &mut Buffer<'_>) -> Result<(), Error>;

    /// The subcomplex that a limit keeps, if this is the minimal resolution of a module over polynomials.
    #[cfg(feature = "algebra")]
    fn cut(&self, _: DegreeLimit) -> Result<Arc<dyn Maps>, schreyer_poly::Error> {
        Err(schreyer_poly::Error::Hypothesis("a degree limit is for ideals and modules"))
    }
}

impl Resolution {
    pub(crate) fn new(maps: impl Maps, betti: Option<Betti>, notes: Vec<String>) -> Self {
        Self {
            maps: Arc::new(maps),
            betti,
            notes,
            #[cfg(feature = "algebra")]
            relations: RingRelations::default(),
            #[cfg(feature = "algebra")]
            converted: TypedCache::default(),
        }
    }

    /// The Betti numbers, if the resolution is minimal, which it is for graded input over a field.
    pub fn betti(&self) -> Option<&Betti> {
        self.betti.as_ref()
    }

    /// Notes and warnings about the result.
    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().map(String::as_str)
    }

    /// For F₀, F₁ and so on, the degree of each generator, as in a [`BettiEntry`](crate::BettiEntry).
    pub fn degrees(&self) -> Vec<Vec<Vec<f64>>> {
        self.maps.degrees()
    }

    /// The maps, starting with F₁ → F₀. No map after the last non-zero one is listed.
    pub fn differentials(&self) -> Vec<Matrix> {
        self.maps.differentials()
    }

    /// The image of each generator of F₀. For a complex, these are the representative cycles, if
    /// they were requested. For a module other than an ideal, they are vectors in the ambient free
    /// module.
    pub fn generators(&self) -> Option<Matrix> {
        self.maps.generators()
    }

    pub(super) fn downcast<T: Maps>(&self) -> Option<&T> {
        (&*self.maps as &dyn Any).downcast_ref()
    }

    /// Writes the modules and maps.
    pub fn write(&self, format: Format, mut out: impl Write) -> Result<(), Error> {
        let write = |out: &mut Buffer<'_>| self.maps.write(format, out);
        #[cfg(feature = "algebra")]
        let write = |out: &mut Buffer<'_>| self.relations.write(format, out, &write);
        buffered(&mut out, write)
    }
}

impl fmt::Display for Resolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        display(f, |out| self.write(Format::Text, out))
    }
}
