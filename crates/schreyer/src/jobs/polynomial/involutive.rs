//! The steps of the jobs that go by an involutive basis.

use schreyer_formats::{InvolutiveFacts, Module, ModuleKind};
use schreyer_groebner::{self as groebner, GroebnerBasis};
use schreyer_poly::{BettiTable, Error, FreeComplex};
use schreyer_relative::{Resolution, Subquotient};
use schreyer_resolution::Options;
use schreyer_resolving::{InvolutiveBasis, InvolutiveDivision};
use schreyer_rings::Field;

use super::interface::Entry;
use crate::results::TypedPolynomials;

/// The basis of the relations of a graded module, in the order that suits a resolution.
fn of_relations<F: Field>(
    module: &Subquotient<F>,
    division: InvolutiveDivision,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<InvolutiveBasis<F>, Error> {
    module.check_graded()?;
    let options = options.for_bases();
    let relations = module.presentation(&options)?;
    let relations = relations.with_target(&relations.target().with_reverse_lex_order()?)?;
    let basis = match division {
        InvolutiveDivision::Janet => {
            InvolutiveBasis::smallest_janet(&GroebnerBasis::new(&relations, &options)?, &options)?
        }
        _ => InvolutiveBasis::new(&relations, division, &options)?,
    };
    if !basis.change().is_identity() {
        notes.push(format!(
            "the Pommaret basis is in the coordinates {}; the result is in the given ones",
            basis.change()
        ));
    }
    Ok(basis)
}

fn table_of<F: Field>(basis: &InvolutiveBasis<F>, options: &Options) -> Result<BettiTable, Error> {
    basis.decomposition().betti_table(options.length.unwrap_or(usize::MAX), &options.control)
}

pub(super) fn betti_table<F: Field>(
    module: &Subquotient<F>,
    division: InvolutiveDivision,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<BettiTable, Error> {
    table_of(&of_relations(module, division, options, notes)?, options)
}

/// The table of the cokernel of a Gröbner basis, by its Janet basis.
pub(super) fn betti_table_of_basis<F: Field>(
    basis: &GroebnerBasis<F>,
    options: &Options,
) -> Result<BettiTable, Error> {
    table_of(&InvolutiveBasis::smallest_janet(basis, &options.for_bases())?, options)
}

/// The table with just one entry.
pub(super) fn betti_number<F: Field>(
    module: &Subquotient<F>,
    division: InvolutiveDivision,
    (index, degree): &Entry,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<BettiTable, Error> {
    let grading = module.generators().ring().grading();
    let mut options = options.clone();
    // Nothing of a higher degree bears on the entry.
    if degree.len() == grading.rank() && grading.rows().iter().flatten().all(|&d| d >= 0) {
        options.degree_limit = Some(degree.clone());
    }
    let basis = of_relations(module, division, &options, notes)?;
    let count = basis.decomposition().betti_number(*index, degree, &options.control)?;
    Ok(BettiTable::from_entries(grading.rank(), [(*index, degree.clone(), count)]))
}

/// The entries at which the Morse resolution is not zero.
pub(super) fn possible_entries<F: Field>(
    module: &Subquotient<F>,
    options: &Options,
) -> Result<Vec<Entry>, Error> {
    let basis = of_relations(module, InvolutiveDivision::Janet, options, &mut Vec::new())?;
    let ranks = basis.decomposition().ranks(&options.control)?;
    Ok(ranks.iter().map(|number| (number.index, number.degree.to_vec())).collect())
}

/// The minimal resolution, over the module's own ring.
pub(super) fn resolve<F: Field>(
    module: &Subquotient<F>,
    division: InvolutiveDivision,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<Resolution<F>, Error> {
    let found = of_relations(module, division, options, notes)?.resolve(options)?;
    let generators = module.generators().select(found.generators())?;
    let mut complex = FreeComplex::new(generators.source());
    for map in found.complex().differentials().iter().take_while(|map| !map.columns().is_empty()) {
        complex.push(map.with_target(complex.last())?)?;
    }
    Ok(Resolution::minimal(generators, complex))
}

/// The basis of the defining columns together with any relations, in the input's own order.
pub(super) fn basis<F: Field>(
    given: &Module<F>,
    division: InvolutiveDivision,
    options: &groebner::Options,
) -> Result<InvolutiveBasis<F>, Error> {
    InvolutiveBasis::new(&given.columns().concatenate(given.relations())?, division, options)
}

/// That basis, with what follows from its shape.
pub(super) fn describe<F: Field>(
    given: &Module<F>,
    basis: &InvolutiveBasis<F>,
    options: &groebner::Options,
) -> Result<TypedPolynomials<F>, Error> {
    let decomposition = basis.decomposition();
    let change = basis.change();
    let mut facts = InvolutiveFacts::default();
    for cone in decomposition.cones() {
        facts.multiplicative.push(cone.multiplicative_variables().collect());
    }
    if !change.is_identity() {
        facts.substitution = Some(change.images().iter().map(ToString::to_string).collect());
    }
    if options.degree_limit.is_none() && decomposition.generators().check_graded().is_ok() {
        facts.hilbert_series = Some(decomposition.hilbert_series(&options.control)?);
        facts.ranks = Some(decomposition.ranks(&options.control)?.totals());
        if let Some(bounds) = decomposition.invariants()? {
            facts.projective_dimension = Some(bounds.projective_dimension);
            facts.depth = Some(bounds.depth);
            facts.regularity = bounds.regularity;
            facts.are_exact = bounds.are_exact;
        }
    }
    let has_relations = given.kind() == ModuleKind::Subquotient;
    let relations = has_relations.then(|| change.apply(given.relations())).transpose()?;
    let module = Module::new(given.kind(), decomposition.generators().clone(), relations)?;
    Ok(TypedPolynomials::Involutive(module, Box::new(facts)))
}
