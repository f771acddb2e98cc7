//! The algorithms over Q and over prime fields.
//!
//! All here is generic, and so is compiled in the crate that makes an engine.

use std::marker::PhantomData;

use schreyer_betti::Computed;
use schreyer_groebner::internal::proof::GradedSpan;
use schreyer_groebner::{self as groebner, GroebnerBasis, Options};
use schreyer_poly::Error;
use schreyer_relative::Resolution;
use schreyer_resolution::{self as resolution, quotient};
use schreyer_resolving::InvolutiveDivision;
use schreyer_rings::Field;

use super::algorithms::{Algorithms, Claim, MorseTable, Parts, Resolved, Task};
use super::involutive;
use super::typed::{Typed, division, subquotient};
use crate::answers::{
    BettiNumbers, CompactMatrix, FreeResolution, InvolutiveBasis, RelativeBasis, erased_complex,
};
use crate::values::{Matrix, concrete, erased, is_graded};

pub(super) struct OverField<F>(pub(super) PhantomData<F>);

impl<F: Field + Typed> Algorithms for OverField<F> {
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

    fn relative_basis(&self, task: Task<'_>) -> Result<Option<RelativeBasis>, Error> {
        let options = task.options.for_bases();
        let basis = subquotient::<F>(task.module)?.groebner_basis(&options)?;
        if let Some(module) = task.verify {
            subquotient(module)?.verify_basis(&basis, &options)?;
        }
        let relations = erased(basis.submodule().elements())?;
        Ok(Some(RelativeBasis { elements: F::compact(basis.into_elements())?, relations }))
    }

    fn syzygies(&self, task: Task<'_>) -> Result<Option<CompactMatrix>, Error> {
        let options = task.options.for_bases();
        let syzygies = subquotient::<F>(task.module)?.syzygies(&options)?;
        if let Some(module) = task.verify {
            subquotient(module)?.verify_syzygies(&syzygies, &options)?;
        }
        F::compact(syzygies).map(Some)
    }

    fn resolve(
        &self,
        task: Task<'_>,
        division: Option<InvolutiveDivision>,
    ) -> Result<Option<FreeResolution>, Error> {
        let module = subquotient::<F>(task.module)?;
        let (rows, complex, is_minimal, coordinates) = if let Some(division) = division {
            let (rows, complex, coordinates) =
                involutive::resolve(&module, division, task.options)?;
            (rows, complex, true, coordinates)
        } else {
            let presentation = module.presentation(&task.options.for_bases())?;
            let found = resolution::resolve(&presentation, task.options)?;
            let is_minimal = found.is_minimal();
            (found.generators().to_vec(), found.into_complex(), is_minimal, None)
        };
        let mut found = Resolution::minimal(module.generators().select(&rows)?, complex);
        found.is_minimal = is_minimal;
        if let Some(module) = task.verify {
            subquotient(module)?.verify_resolution(&found, task.options)?;
        }
        let complex = F::compact_complex(found.complex)?;
        Ok(Some(FreeResolution { coordinates, ..FreeResolution::new(rows, complex, is_minimal) }))
    }

    fn resolve_over_quotient(
        &self,
        presentation: &Matrix,
        ideal: &Matrix,
        options: &resolution::Options,
    ) -> Result<Option<Resolved>, Error> {
        if !is_graded(presentation) || !is_graded(ideal) {
            return Ok(None);
        }
        let found = quotient::resolve::<F>(&concrete(presentation)?, &concrete(ideal)?, options)?;
        Ok(Some((found.generators().to_vec(), erased_complex(found.into_complex())?)))
    }

    fn betti_table(
        &self,
        module: Parts<'_>,
        ideal: &Matrix,
        table: &schreyer_betti::Options,
        options: &resolution::Options,
    ) -> Result<Option<BettiNumbers>, Error> {
        let presentation = subquotient::<F>(module)?.presentation(&options.for_bases())?;
        if !ideal.columns().is_empty() {
            return Ok(Some(
                quotient::betti_table(&presentation, &concrete(ideal)?, options)?.into(),
            ));
        }
        let Computed { table, method, .. } =
            schreyer_betti::betti_table(&presentation, table, options)?;
        Ok(Some(BettiNumbers { method, ..table.into() }))
    }

    fn involutive_basis(
        &self,
        task: Task<'_>,
        division: InvolutiveDivision,
    ) -> Result<InvolutiveBasis, Error> {
        involutive::basis::<F>(task, division)
    }

    fn morse_table(
        &self,
        module: Parts<'_>,
        division: InvolutiveDivision,
        wanted: MorseTable<'_>,
        options: &resolution::Options,
    ) -> Result<BettiNumbers, Error> {
        involutive::table(&subquotient::<F>(module)?, division, wanted, options)
    }

    fn verify(
        &self,
        claim: Claim<'_>,
        generators: &Matrix,
        relations: &Matrix,
        options: &Options,
    ) -> Result<(), Error> {
        let module = subquotient::<F>([generators, relations])?;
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
