//! The algorithms of the other crates, behind a conversion to their types.
//!
//! All here is generic, and so is compiled in the crate that makes an engine.

use std::marker::PhantomData;

use schreyer_groebner::bezout::{self, StrongBasis};
use schreyer_groebner::internal::proof::GradedSpan;
use schreyer_groebner::{self as groebner, Division, GroebnerBasis, Options};
use schreyer_poly::{BettiTable, Error, FreeComplex};
use schreyer_relative::{self as relative, Subquotient};
use schreyer_resolution::{self as resolution, quotient};
use schreyer_rings::{AnyRing, BezoutRing, Concrete, Field};

use super::algorithms::{Algorithms, Claim, Resolved};
use super::elimination::eliminate_by;
use crate::values::{Matrix, concrete, erased, is_graded};

pub(super) struct OverField<F>(pub(super) PhantomData<F>);

pub(super) struct OverBezoutRing<R>(pub(super) PhantomData<R>);

fn resolved<R: Concrete>(rows: &[usize], typed: &FreeComplex<R>) -> Result<Resolved, Error> {
    let first = erased(&schreyer_poly::Matrix::new(typed.generators(), Vec::new())?)?;
    let mut complex = FreeComplex::new(first.target());
    for map in typed.differentials() {
        complex.push(erased(map)?)?;
    }
    Ok((rows.to_vec(), complex))
}

fn division<R: Concrete>(any: &Division<AnyRing>) -> Result<Division<R>, Error> {
    Ok(Division::new(concrete(&any.quotients)?, concrete(&any.remainders)?))
}

impl<F: Field + Concrete> Algorithms for OverField<F> {
    fn basis(&self, generators: &Matrix, options: &Options) -> Result<Matrix, Error> {
        erased(GroebnerBasis::<F>::new(&concrete(generators)?, options)?.elements())
    }

    fn eliminate(
        &self,
        ideal: &Matrix,
        variables: &[usize],
        options: &Options,
    ) -> Result<Matrix, Error> {
        erased(&groebner::eliminate::<F>(&concrete(ideal)?, variables, options)?)
    }

    fn normal_forms(
        &self,
        basis: &Matrix,
        vectors: &Matrix,
        options: &Options,
    ) -> Result<Matrix, Error> {
        let basis = concrete::<F>(basis)?;
        erased(&groebner::normal_forms(basis.columns(), &concrete(vectors)?, &options.control)?)
    }

    fn preimage(
        &self,
        map: &Matrix,
        submodule: &Matrix,
        options: &Options,
    ) -> Result<Matrix, Error> {
        erased(&groebner::preimage::<F>(&concrete(map)?, &concrete(submodule)?, options)?)
    }

    fn lift(
        &self,
        map: &Matrix,
        vectors: &Matrix,
        options: &Options,
    ) -> Result<Option<Matrix>, Error> {
        let lifted = groebner::lift::<F>(&concrete(map)?, &concrete(vectors)?, options)?;
        lifted.as_ref().map(erased).transpose()
    }

    fn minimal_generators(
        &self,
        generators: &Matrix,
        options: &Options,
    ) -> Result<Vec<usize>, Error> {
        groebner::minimal_generators::<F>(&concrete(generators)?, options)
    }

    fn resolve(
        &self,
        presentation: &Matrix,
        ideal: &Matrix,
        options: &resolution::Options,
    ) -> Result<Option<Resolved>, Error> {
        let found = if ideal.columns().is_empty() {
            resolution::resolve::<F>(&concrete(presentation)?, options)?
        } else if is_graded(presentation) && is_graded(ideal) {
            quotient::resolve(&concrete(presentation)?, &concrete(ideal)?, options)?
        } else {
            return Ok(None);
        };
        resolved(found.generators(), found.complex()).map(Some)
    }

    fn betti_table(
        &self,
        presentation: &Matrix,
        ideal: &Matrix,
        options: &resolution::Options,
    ) -> Result<Option<BettiTable>, Error> {
        let presentation = concrete::<F>(presentation)?;
        if ideal.columns().is_empty() {
            resolution::betti_table(&presentation, options).map(Some)
        } else {
            quotient::betti_table(&presentation, &concrete(ideal)?, options).map(Some)
        }
    }

    fn verify(
        &self,
        claim: Claim<'_>,
        generators: &Matrix,
        relations: &Matrix,
        options: &Options,
    ) -> Result<(), Error> {
        let module = Subquotient::<F>::new(concrete(generators)?, concrete(relations)?)?;
        match claim {
            Claim::Basis(basis) => {
                let both = module.generators().concatenate(module.relations())?;
                groebner::verify(&concrete(basis)?, &both.select(&[])?, &both, options)
            }
            Claim::Syzygies(syzygies) => module.verify_syzygies(&concrete(syzygies)?, options),
            Claim::Minimal => {
                let span = GradedSpan::new(module.relations(), module.generators(), options)?;
                Error::require(span.needed() == generators.columns().len(), "it is not minimal")
            }
            Claim::Division(dividends, found) => {
                module.verify_reduction(&concrete(dividends)?, &division(found)?, options)
            }
        }
    }
}

impl<R: BezoutRing + Concrete> Algorithms for OverBezoutRing<R> {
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

    fn resolve(
        &self,
        presentation: &Matrix,
        ideal: &Matrix,
        options: &resolution::Options,
    ) -> Result<Option<Resolved>, Error> {
        if !ideal.columns().is_empty() {
            return Ok(None);
        }
        let module = Subquotient::cokernel(concrete::<R>(presentation)?)?;
        let found = relative::bezout::resolve(&module, options)?;
        resolved(found.generators(), found.complex()).map(Some)
    }

    fn betti_table(
        &self,
        _: &Matrix,
        _: &Matrix,
        _: &resolution::Options,
    ) -> Result<Option<BettiTable>, Error> {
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
        let module = Subquotient::<R>::new(concrete(generators)?, concrete(relations)?)?;
        match claim {
            Claim::Basis(basis) => {
                let both =
                    Subquotient::image(module.generators().concatenate(module.relations())?)?;
                let proved = relative::bezout::groebner_basis(&both, control)?;
                relative::bezout::verify_basis(&both, &proved, control)?;
                let is_it = proved.elements().columns() == concrete(basis)?.columns();
                Error::require(is_it, "the columns are not the reduced basis")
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
