//! Jobs that go by an involutive basis.

use schreyer_formats::{InvolutiveFacts, Module, ModuleKind};
use schreyer_groebner::GroebnerBasis;
use schreyer_poly::{BettiTable, Error, FreeComplex};
use schreyer_relative::Subquotient;
use schreyer_resolution::Options;
use schreyer_resolving::{InvolutiveBasis, InvolutiveDivision};
use schreyer_rings::Field;

use crate::jobs::Entry;
use crate::outcome::Outcome;

/// The basis of the relations of a graded module, in the order that suits a resolution.
fn of_relations<F: Field>(
    module: &Subquotient<F>,
    division: InvolutiveDivision,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<InvolutiveBasis<F>, Error> {
    module.check_graded()?;
    let relations = module.presentation(&options.for_bases())?;
    let relations = relations.with_target(&relations.target().with_reverse_lex_order()?)?;
    let bases = options.for_bases();
    let basis = match division {
        InvolutiveDivision::Janet => {
            InvolutiveBasis::smallest_janet(&GroebnerBasis::new(&relations, &bases)?, &bases)?
        }
        _ => InvolutiveBasis::new(&relations, division, &bases)?,
    };
    if !basis.change().is_identity() {
        notes.push(format!(
            "the Pommaret basis is in the coordinates {}; the result is in the given ones",
            basis.change()
        ));
    }
    Ok(basis)
}

/// The table by the strategy in `options`. If that is left open and the leading module is stable, the
/// Morse resolution is no larger than the frame, and its constants are quicker to find.
pub(crate) fn betti_table_if_faster<F: Field>(
    module: &Subquotient<F>,
    options: &Options,
) -> Result<BettiTable, Error> {
    module.check_graded()?;
    let by_paths = |basis: &GroebnerBasis<F>| {
        let janet = InvolutiveBasis::smallest_janet(basis, &options.for_bases())?;
        janet.decomposition().betti_table(options.length.unwrap_or(usize::MAX), &options.control)
    };
    schreyer_resolution::betti_table_unless(
        &module.presentation(&options.for_bases())?,
        options,
        &|basis| schreyer_resolving::is_stable(basis).then(|| by_paths(basis)),
    )
}

/// The whole table, or the one entry at an index and a degree.
pub(crate) fn betti_table<F: Field>(
    module: &Subquotient<F>,
    division: InvolutiveDivision,
    entry: Option<&Entry>,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<BettiTable, Error> {
    let (grading, mut options) = (module.generators().ring().grading(), options.clone());
    let Some((index, degree)) = entry else {
        let basis = of_relations(module, division, &options, notes)?;
        return basis
            .decomposition()
            .betti_table(options.length.unwrap_or(usize::MAX), &options.control);
    };
    // Nothing of a higher degree bears on the entry.
    if degree.len() == grading.rank() && grading.rows().iter().flatten().all(|&d| d >= 0) {
        options.degree_limit = Some(degree.clone());
    }
    let count = of_relations(module, division, &options, notes)?.decomposition().betti_number(
        *index,
        degree,
        &options.control,
    )?;
    Ok(BettiTable::from_entries(grading.rank(), [(*index, degree.clone(), count)]))
}

/// The entries at which the Morse resolution is not zero.
pub(crate) fn possible_entries<F: Field>(
    module: &Subquotient<F>,
    options: &Options,
) -> Result<Vec<Entry>, Error> {
    let basis = of_relations(module, InvolutiveDivision::Janet, options, &mut Vec::new())?;
    let ranks = basis.decomposition().ranks(&options.control)?;
    Ok(ranks.iter().map(|number| (number.index, number.degree.to_vec())).collect())
}

/// The generators that make up F₀, and the minimal resolution over the module's own ring.
pub(crate) fn resolve<F: Field>(
    module: &Subquotient<F>,
    division: InvolutiveDivision,
    options: &Options,
    notes: &mut Vec<String>,
) -> Result<schreyer_relative::Resolution<F>, Error> {
    let found = of_relations(module, division, options, notes)?.resolve(options)?;
    let generators = module.generators().select(found.generators())?;
    let mut complex = FreeComplex::new(generators.source());
    for map in found.complex().differentials().iter().take_while(|map| !map.columns().is_empty()) {
        complex.push(map.with_target(complex.last())?)?;
    }
    Ok(schreyer_relative::Resolution::minimal(generators, complex))
}

/// The basis of the defining columns together with any relations, in the file's own order.
pub(crate) fn basis<F: Field>(
    module: &Module<F>,
    division: InvolutiveDivision,
    options: &Options,
    verify: bool,
) -> Result<Outcome<F>, Error> {
    let (all, control) = (module.columns().concatenate(module.relations())?, &options.control);
    let basis = InvolutiveBasis::new(&all, division, &options.for_bases())?;
    let (decomposition, change) = (basis.decomposition(), basis.change());
    verify.then(|| basis.verify(&all, &options.for_bases())).transpose()?;
    let mut facts = InvolutiveFacts::default();
    facts.multiplicative = decomposition
        .cones()
        .iter()
        .map(|cone| cone.multiplicative_variables().collect())
        .collect();
    facts.substitution =
        (!change.is_identity()).then(|| change.images().iter().map(ToString::to_string).collect());
    if options.degree_limit.is_none() && decomposition.generators().check_graded().is_ok() {
        facts.hilbert_series = Some(decomposition.hilbert_series(control)?);
        facts.ranks = Some(decomposition.ranks(control)?.totals());
        if let Some(bounds) = decomposition.invariants()? {
            (facts.projective_dimension, facts.depth) =
                (Some(bounds.projective_dimension), Some(bounds.depth));
            (facts.regularity, facts.are_exact) = (bounds.regularity, bounds.are_exact);
        }
    }
    let relations = (module.kind() == ModuleKind::Subquotient)
        .then(|| change.apply(module.relations()))
        .transpose()?;
    Ok(Outcome::Involutive(
        Module::new(module.kind(), decomposition.generators().clone(), relations)?,
        facts,
    ))
}
