//! The algorithms over Z, Z/N and the other Bézout rings.
//!
//! All here is generic, and so is compiled in the crate that makes an engine.

use std::marker::PhantomData;

use schreyer_control::Control;
use schreyer_groebner::Options;
use schreyer_groebner::bezout::{self, StrongBasis};
use schreyer_poly::Error;
use schreyer_relative::{self as relative, Subquotient};
use schreyer_resolution as resolution;
use schreyer_resolving::InvolutiveDivision;
use schreyer_rings::BezoutRing;

use super::algorithms::{Algorithms, Claim, NEEDS_PRIME_FIELD, Parts, Task};
use super::elimination::eliminate_by;
use super::typed::{Typed, division, subquotient};
use crate::answers::{BettiNumbers, CompactMatrix, FreeResolution, RelativeBasis};
use crate::values::{Matrix, concrete, erased};

pub(super) struct OverBezoutRing<R>(pub(super) PhantomData<R>);

/// The control of a task. These algorithms have no degree limit.
fn control<'a>(task: Task<'a>) -> Result<&'a Control, Error> {
    match task.options.degree_limit {
        Some(_) => Err(Error::Hypothesis("a degree limit needs coefficients in a field")),
        None => Ok(&task.options.control),
    }
}

impl<R: BezoutRing + Typed> Algorithms for OverBezoutRing<R> {
    fn basis(&self, generators: &Matrix, options: &Options) -> Result<Matrix, Error> {
        erased(StrongBasis::<R>::new(&concrete(generators)?, &options.control)?.elements())
    }

    fn eliminate(
        &self,
        ideal: &Matrix,
        variables: &[usize],
        options: &Options,
    ) -> Result<Matrix, Error> {
        eliminate_by(&|generators| self.basis(generators, options), ideal, variables)
    }

    fn normal_forms(
        &self,
        basis: &Matrix,
        vectors: &Matrix,
        options: &Options,
    ) -> Result<Matrix, Error> {
        let division =
            bezout::divide::<R>(&concrete(basis)?, &concrete(vectors)?, &options.control);
        erased(&division?.remainders)?.with_source(vectors.source())
    }

    fn preimage(
        &self,
        map: &Matrix,
        submodule: &Matrix,
        options: &Options,
    ) -> Result<Matrix, Error> {
        erased(&bezout::preimage::<R>(&concrete(map)?, &concrete(submodule)?, &options.control)?)
    }

    fn lift(
        &self,
        map: &Matrix,
        vectors: &Matrix,
        options: &Options,
    ) -> Result<Option<Matrix>, Error> {
        let lifted = bezout::lift::<R>(&concrete(map)?, &concrete(vectors)?, &options.control)?;
        lifted.as_ref().map(erased).transpose()
    }

    fn minimal_generators(&self, generators: &Matrix, _: &Options) -> Result<Vec<usize>, Error> {
        Ok((0..generators.columns().len()).collect())
    }

    fn relative_basis(&self, task: Task<'_>) -> Result<Option<RelativeBasis>, Error> {
        let control = control(task)?;
        let basis = relative::bezout::groebner_basis(&subquotient::<R>(task.module)?, control)?;
        if let Some(module) = task.verify {
            relative::bezout::verify_basis(&subquotient(module)?, &basis, control)?;
        }
        let relations = erased(basis.submodule().elements())?;
        Ok(Some(RelativeBasis { elements: R::compact(basis.into_elements())?, relations }))
    }

    fn syzygies(&self, task: Task<'_>) -> Result<Option<CompactMatrix>, Error> {
        let control = control(task)?;
        let module = subquotient::<R>(task.module)?;
        let syzygies = bezout::preimage(module.generators(), module.relations(), control)?;
        if let Some(module) = task.verify {
            relative::bezout::verify_syzygies(&subquotient(module)?, &syzygies, control)?;
        }
        R::compact(syzygies).map(Some)
    }

    fn resolve(
        &self,
        task: Task<'_>,
        division: Option<InvolutiveDivision>,
    ) -> Result<Option<FreeResolution>, Error> {
        if division.is_some() {
            return Err(NEEDS_PRIME_FIELD);
        }
        let found = relative::bezout::resolve(&subquotient::<R>(task.module)?, task.options)?;
        if let Some(module) = task.verify {
            relative::bezout::verify_resolution(&subquotient(module)?, &found, task.options)?;
        }
        let wrap = |pattern: Vec<R::Element>| pattern.into_iter().map(R::wrap).collect();
        let tail = found.tail().map(|tail| (tail.start(), tail.annihilators().map(wrap)));
        let complex = R::compact_complex(found.complex().clone())?;
        Ok(Some(FreeResolution {
            tail,
            ..FreeResolution::new(found.generators().to_vec(), complex, false)
        }))
    }

    fn betti_table(
        &self,
        _: Parts<'_>,
        _: &Matrix,
        _: &schreyer_betti::Options,
        _: &resolution::Options,
    ) -> Result<Option<BettiNumbers>, Error> {
        Err(Error::Hypothesis("Betti numbers need coefficients in a field"))
    }

    fn verify(
        &self,
        claim: Claim<'_>,
        generators: &Matrix,
        relations: &Matrix,
        options: &Options,
    ) -> Result<(), Error> {
        let control = &options.control;
        let module = subquotient::<R>([generators, relations])?;
        match claim {
            Claim::Basis(basis) => {
                let both =
                    Subquotient::image(module.generators().concatenate(module.relations())?)?;
                let proved = relative::bezout::groebner_basis(&both, control)?;
                relative::bezout::verify_basis(&both, &proved, control)?;
                let is_equal = proved.elements().columns() == concrete(basis)?.columns();
                Error::require(is_equal, "the columns are not the reduced basis")
            }
            Claim::Syzygies(syzygies) => {
                relative::bezout::verify_syzygies(&module, &concrete(syzygies)?, control)
            }
            Claim::Minimal => Err(Error::Hypothesis("minimality needs coefficients in a field")),
            Claim::Division(dividends, found) => {
                let dividends = concrete(dividends)?;
                relative::bezout::verify_reduction(&module, &dividends, &division(found)?, control)
            }
        }
    }
}
