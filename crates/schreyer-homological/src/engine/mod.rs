//! Dispatches operations to the algorithms that are specialised for each kind of coefficients.

mod algorithms;
mod bezout;
mod elimination;
mod field;
mod galois;
mod involutive;
mod typed;

use std::fmt;
use std::marker::PhantomData;

use schreyer_control::Control;
use schreyer_poly::Error;
use schreyer_resolution::{Options, Strategy};
use schreyer_rings::{AnyRing, DynamicRing, Fp, Integers, IntegersModulo, Rationals};

pub(crate) use self::algorithms::{
    Algorithms, Claim, MorseTable, NEEDS_PRIME_FIELD, Parts, Resolved, Task,
};
use self::bezout::OverBezoutRing;
use self::field::OverField;
use self::galois::OverGaloisField;
use crate::values::Matrix;

/// The algorithms that operations run on, with their options and their control. Clones are cheap.
///
/// The length, the strategy and the degree limit apply only to a resolution or a Betti table that is
/// asked for, never to a step on the way to another result.
#[derive(Clone)]
pub struct Engine {
    choose: fn(&AnyRing) -> Option<&'static dyn Algorithms>,
    options: Options,
}

/// Chooses the algorithms for a coefficient ring. No other code makes this choice.
#[inline]
fn choose(ring: &AnyRing) -> Option<&'static dyn Algorithms> {
    Some(match ring {
        AnyRing::Prime(_) | AnyRing::Galois(_) => &OverField::<Fp>(PhantomData),
        AnyRing::Rationals(_) => &OverField::<Rationals>(PhantomData),
        AnyRing::Integers(_) => &OverBezoutRing::<Integers>(PhantomData),
        AnyRing::Modulo(_) => &OverBezoutRing::<IntegersModulo>(PhantomData),
        AnyRing::Rare(_) => &OverBezoutRing::<DynamicRing>(PhantomData),
        _ => return None,
    })
}

impl Engine {
    /// The engine with the default options. The algorithms are compiled in each crate that calls this.
    #[inline]
    pub fn new() -> Self {
        Self { choose, options: Options::new() }
    }

    /// A copy of the engine with these options.
    pub fn with_options(&self, options: Options) -> Self {
        Self { choose: self.choose, options }
    }

    /// A copy of the engine with this control.
    pub fn with_control(&self, control: &Control) -> Self {
        self.with_options(self.options.clone().with_control(control))
    }

    /// A copy of the engine with this length limit for resolutions; `None` means the default.
    pub fn with_length(&self, length: Option<usize>) -> Self {
        let mut options = self.options.clone();
        options.length = length;
        self.with_options(options)
    }

    /// The options.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Progress and cancellation.
    pub fn control(&self) -> &Control {
        &self.options.control
    }

    /// The engine for an intermediate step, with no strategy and no degree limit.
    pub(crate) fn for_step(&self) -> Self {
        let mut options = self.options.clone().with_strategy(Strategy::Automatic);
        options.degree_limit = None;
        self.with_options(options)
    }

    /// Runs `work` with the algorithms for the coefficients of some matrices, which must have one ring.
    pub(crate) fn run<T>(
        &self,
        matrices: &[&Matrix],
        work: &dyn Fn(&dyn Algorithms, &schreyer_groebner::Options) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let ring = matrices[0].ring();
        if matrices.iter().any(|matrix| matrix.ring() != ring) {
            return Err(Error::Mismatch("rings"));
        }
        let unknown = Error::Hypothesis("there is no algorithm for these coefficients");
        let algorithms = (self.choose)(ring.coefficients()).ok_or(unknown)?;
        let mut options = self.options.for_bases();
        options.degree_limit = None;
        options.control.check()?;
        match ring.coefficients() {
            AnyRing::Galois(_) => work(&OverGaloisField(algorithms), &options),
            _ => work(algorithms, &options),
        }
    }

    pub(crate) fn basis(&self, generators: &Matrix) -> Result<Matrix, Error> {
        self.run(&[generators], &|algorithms, options| algorithms.basis(generators, options))
    }

    pub(crate) fn eliminate(&self, ideal: &Matrix, variables: &[usize]) -> Result<Matrix, Error> {
        if variables.iter().any(|&variable| variable >= ideal.ring().variable_count()) {
            return Err(Error::Hypothesis("the ring has no such variable"));
        }
        self.run(&[ideal], &|algorithms, options| algorithms.eliminate(ideal, variables, options))
    }

    pub(crate) fn normal_forms(&self, basis: &Matrix, vectors: &Matrix) -> Result<Matrix, Error> {
        if basis.target() != vectors.target() {
            return Err(Error::Mismatch("free modules"));
        }
        self.run(&[basis], &|algorithms, options| algorithms.normal_forms(basis, vectors, options))
    }

    pub(crate) fn preimage(&self, map: &Matrix, submodule: &Matrix) -> Result<Matrix, Error> {
        self.run(&[map, submodule], &|algorithms, options| {
            algorithms.preimage(map, submodule, options)
        })
    }

    pub(crate) fn lift(&self, map: &Matrix, vectors: &Matrix) -> Result<Option<Matrix>, Error> {
        self.run(&[map, vectors], &|algorithms, options| algorithms.lift(map, vectors, options))
    }

    pub(crate) fn minimal_generators(&self, generators: &Matrix) -> Result<Vec<usize>, Error> {
        self.run(&[generators], &|algorithms, options| {
            algorithms.minimal_generators(generators, options)
        })
    }

    /// Proves a claim about `generators` modulo `relations`, up to the degree limit if there is one.
    pub(crate) fn verify(
        &self,
        claim: Claim<'_>,
        generators: &Matrix,
        relations: &Matrix,
    ) -> Result<(), Error> {
        self.run(&[generators, relations], &|algorithms, _| {
            algorithms.verify(claim, generators, relations, &self.options.for_bases())
        })
    }
}

impl Default for Engine {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Engine").field("options", &self.options).finish_non_exhaustive()
    }
}
