//! Janet and Pommaret bases, and the Betti numbers and resolutions that they give.

use schreyer_groebner::GroebnerBasis;
use schreyer_poly::{BettiTable, Error, FreeComplex};
use schreyer_relative::Subquotient;
use schreyer_resolution::Options;
use schreyer_resolving::{InvolutiveBasis, InvolutiveDivision};
use schreyer_rings::Field;

use super::algorithms::{MorseTable, Task};
use super::typed::{Typed, subquotient};
use crate::answers::{self, BettiNumbers};
use crate::values::erased;

/// The basis of the relations of a graded module, in the order that suits a resolution.
fn of_relations<F: Field>(
    module: &Subquotient<F>,
    division: InvolutiveDivision,
    options: &Options,
) -> Result<InvolutiveBasis<F>, Error> {
    module.check_graded()?;
    let options = options.for_bases();
    let relations = module.presentation(&options)?;
    let relations = relations.with_target(&relations.target().with_reverse_lex_order()?)?;
    match division {
        InvolutiveDivision::Janet => {
            InvolutiveBasis::smallest_janet(&GroebnerBasis::new(&relations, &options)?, &options)
        }
        _ => InvolutiveBasis::new(&relations, division, &options),
    }
}

fn coordinates<F: Field>(basis: &InvolutiveBasis<F>) -> Option<String> {
    (!basis.change().is_identity()).then(|| basis.change().to_string())
}

pub(super) fn table<F: Field>(
    module: &Subquotient<F>,
    division: InvolutiveDivision,
    wanted: MorseTable<'_>,
    options: &Options,
) -> Result<BettiNumbers, Error> {
    let grading = module.generators().ring().grading();
    let mut options = options.clone();
    // Nothing of a higher degree affects one entry.
    if let MorseTable::Entry(_, degree) = wanted
        && degree.len() == grading.rank()
        && grading.rows().iter().flatten().all(|&d| d >= 0)
    {
        options.degree_limit = Some(degree.to_vec());
    }
    let basis = of_relations(module, division, &options)?;
    let table = match wanted {
        MorseTable::Betti => {
            let length = options.length.unwrap_or(usize::MAX);
            basis.decomposition().betti_table(length, &options.control)?
        }
        MorseTable::Entry(index, degree) => {
            let count = basis.decomposition().betti_number(index, degree, &options.control)?;
            BettiTable::from_entries(grading.rank(), [(index, degree.to_vec(), count)])
        }
        MorseTable::Ranks => basis.decomposition().ranks(&options.control)?,
    };
    Ok(BettiNumbers { coordinates: coordinates(&basis), ..table.into() })
}

/// The generators that make up F₀, a complex, and any change of coordinates on the way.
type Resolved<F> = (Vec<usize>, FreeComplex<F>, Option<String>);

/// The minimal resolution, over the module's own ring.
pub(super) fn resolve<F: Field>(
    module: &Subquotient<F>,
    division: InvolutiveDivision,
    options: &Options,
) -> Result<Resolved<F>, Error> {
    let basis = of_relations(module, division, options)?;
    let found = basis.resolve(options)?;
    let mut complex = FreeComplex::new(module.generators().select(found.generators())?.source());
    for map in found.complex().differentials().iter().take_while(|map| !map.columns().is_empty()) {
        complex.push(map.with_target(complex.last())?)?;
    }
    Ok((found.generators().to_vec(), complex, coordinates(&basis)))
}

/// The basis of the generators together with the relations, in the order of their free module.
pub(super) fn basis<F: Field + Typed>(
    task: Task<'_>,
    division: InvolutiveDivision,
) -> Result<answers::InvolutiveBasis, Error> {
    let options = task.options.for_bases();
    let all_columns = |module: &Subquotient<F>| module.generators().concatenate(module.relations());
    let module = subquotient::<F>(task.module)?;
    let basis = InvolutiveBasis::new(&all_columns(&module)?, division, &options)?;
    if let Some(module) = task.verify {
        basis.verify(&all_columns(&subquotient(module)?)?, &options)?;
    }

    let cones = basis.decomposition();
    let change = basis.change();
    let mut found = answers::InvolutiveBasis {
        elements: F::compact(cones.generators().clone())?,
        multiplicative: cones
            .cones()
            .iter()
            .map(|cone| cone.multiplicative_variables().collect())
            .collect(),
        substitution: (!change.is_identity())
            .then(|| change.images().iter().map(ToString::to_string).collect()),
        relations: erased(&change.apply(module.relations())?)?,
        hilbert_series: None,
        ranks: None,
        invariants: None,
    };
    if options.degree_limit.is_none() && cones.generators().check_graded().is_ok() {
        found.hilbert_series = Some(cones.hilbert_series(&options.control)?);
        found.ranks = Some(cones.ranks(&options.control)?.totals());
        found.invariants = cones.invariants()?;
    }
    Ok(found)
}
