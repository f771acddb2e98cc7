//! Minimal resolutions over a graded quotient R = S/I of a polynomial ring.
//!
//! Each function takes the generators of I as a matrix of one row, and matrices over S that stand for
//! their images over R. Most resolutions over R have no end, so by default they stop at the number of
//! variables plus one.

mod counting;

use schreyer_groebner::GroebnerBasis;
use schreyer_groebner::internal::over_rationals;
use schreyer_poly::{BettiTable, Error, FreeModule, Matrix, Vector};
use schreyer_rings::{Field, Rationals, Ring};

use self::counting::{Counts, Monomial};
use crate::resolve::{by_primes, rebase, without_units};
use crate::{Options, Resolution, Strategy, strategies};

/// The number of maps that `options` asks for, over a ring with the given number of variables.
pub fn length(variables: usize, options: &Options) -> Result<usize, Error> {
    match options.length.unwrap_or(variables + 1) {
        length @ ..=0xffff => Ok(length),
        _ => Err(Error::Limit("a resolution over a quotient ring has fewer than 2^16 maps")),
    }
}

/// The generators of I·F, where F is `module`.
pub fn multiples<R: Ring>(ideal: &Matrix<R>, module: &FreeModule<R>) -> Result<Matrix<R>, Error> {
    let mut columns = Vec::new();
    for position in 0..module.rank() {
        for generator in ideal.columns() {
            columns.push(generator.map_positions(module, |_| Some(position))?);
        }
    }
    Matrix::new(module, columns)
}

/// The minimal resolution over R of the cokernel of `presentation`. The strategy must be the automatic,
/// the vertical or the horizontal one.
pub fn resolve<F: Field>(
    presentation: &Matrix<F>,
    ideal: &Matrix<F>,
    options: &Options,
) -> Result<Resolution<F>, Error> {
    let start = ReducedInput::new(presentation, ideal, options)?;
    let ReducedInput { generators, relations, ring, length } = start;
    let complex = strategies::resolve(&relations, ring.elements().columns(), length, options)?;
    let complex = rebase(complex, relations.target(), length)?;
    Ok(Resolution { generators, complex, is_minimal: true })
}

/// The Betti numbers of the resolution that [`resolve`] computes.
///
/// A variable that is regular on R is regular on each syzygy module too, and setting it to zero keeps
/// that module's Betti numbers. So each of the first steps leads to a ring of lower dimension. If the
/// leading terms of a syzygy module decide all that follows, nothing more is computed.
pub fn betti_table<F: Field>(
    presentation: &Matrix<F>,
    ideal: &Matrix<F>,
    options: &Options,
) -> Result<BettiTable, Error> {
    if !F::IS_PRIME && options.allows_chance() {
        let both = presentation.direct_sum(ideal)?;
        if let Some(both) = over_rationals(&both) {
            return table_from_primes(both, presentation.columns().len(), options);
        }
    }
    let ReducedInput { mut relations, mut ring, length, .. } =
        ReducedInput::new(presentation, ideal, options)?;
    let mut levels = vec![counts_of(relations.target())?];
    loop {
        let left = length + 1 - levels.len();
        let has_shortcuts = left > 2 && options.strategy == Strategy::Automatic;
        if has_shortcuts && let Some(rest) = by_leading_terms(&relations, &ring, left, options)? {
            levels.extend(rest);
            break;
        }
        let section = if has_shortcuts { regular_section(&ring, options)? } else { None };
        let steps = if section.is_some() { 2 } else { left };
        let complex = strategies::resolve(&relations, ring.elements().columns(), steps, options)?;
        if let (Some(section), [first, second]) = (section, complex.differentials()) {
            levels.push(counts_of(first.source())?);
            relations = second.clone();
            ring = section;
        } else {
            for module in complex.modules().skip(1) {
                levels.push(counts_of(module)?);
            }
            break;
        }
    }
    let numbers = levels.into_iter().enumerate().flat_map(|(index, counts)| {
        counts.into_iter().map(move |(degree, count)| (index, degree, count))
    });
    Ok(BettiTable::from_entries(presentation.ring().grading().rank(), numbers))
}

fn counts_of<R: Ring>(module: &FreeModule<R>) -> Result<Counts, Error> {
    let mut counts = Counts::new();
    module.degrees().try_for_each(|degree| counting::add(&mut counts, degree.to_vec(), 1))?;
    Ok(counts)
}

/// The next `length` modules of the resolution of a cokernel, if its leading terms decide them. That is
/// tried only if the ring has a quadratic basis, for other leading terms nearly always leave room to cancel.
fn by_leading_terms<F: Field>(
    relations: &Matrix<F>,
    ring: &GroebnerBasis<F>,
    length: usize,
    options: &Options,
) -> Result<Option<Vec<Counts>>, Error> {
    let leads = ring.elements().columns().iter().filter_map(Vector::leading_term);
    let ring_leads: Vec<Monomial> = leads.map(|lead| lead.exponents.to_vec()).collect();
    let is_quadratic = |lead: &Monomial| lead.iter().map(|&e| u64::from(e)).sum::<u64>() <= 2;
    if options.degree_limit.is_some() || !ring_leads.iter().all(is_quadratic) {
        return Ok(None);
    }
    let module = relations.target().with_reverse_lex_order()?;
    let all = multiples(ring.elements(), &module)?.concatenate(&relations.with_target(&module)?)?;
    let basis = GroebnerBasis::new(&all, &options.for_bases())?;
    let mut generators: Vec<_> = module.degrees().map(|d| (d.to_vec(), Vec::new())).collect();
    for lead in basis.elements().columns().iter().filter_map(Vector::leading_term) {
        generators[lead.position].1.push(lead.exponents.to_vec());
    }
    counting::if_minimal(generators, &ring_leads, module.ring().grading(), length, &options.control)
}

/// `both` is the direct sum of a presentation with `count` columns and the ideal.
// Not generic, so without `inline` the engines would be compiled here and again in the caller.
#[inline]
fn table_from_primes(
    both: &Matrix<Rationals>,
    count: usize,
    options: &Options,
) -> Result<BettiTable, Error> {
    by_primes(both, &|both| {
        let rank = both.target().rank() - 1;
        let columns: Vec<_> = (0..both.columns().len()).collect();
        let target = FreeModule::with_degrees(both.ring(), both.target().degrees().take(rank))?;
        let rank_one = FreeModule::new(both.ring(), 1)?;
        let presentation = both.select(&columns[..count])?.map_rows(&target, Some)?;
        let ideal = both.select(&columns[count..])?.map_rows(&rank_one, |_| Some(0))?;
        betti_table(&presentation, &ideal, options)
    })
}

/// A presentation with no unit entry, and the Gröbner basis of I in reverse lex.
struct ReducedInput<F: Field> {
    generators: Vec<usize>,
    relations: Matrix<F>,
    ring: GroebnerBasis<F>,
    length: usize,
}

impl<F: Field> ReducedInput<F> {
    fn new(presentation: &Matrix<F>, ideal: &Matrix<F>, options: &Options) -> Result<Self, Error> {
        if matches!(options.strategy, Strategy::Frame | Strategy::Schreyer) {
            return Err(Error::Hypothesis(
                "over a quotient ring the strategy must be automatic, vertical or horizontal",
            ));
        }
        if ideal.ring() != presentation.ring() || ideal.target().rank() != 1 {
            return Err(Error::Mismatch("rings of the module and of the ideal"));
        }
        presentation.check_graded()?;
        let rank_one = FreeModule::new(ideal.ring(), 1)?.with_reverse_lex_order()?;
        let ring = GroebnerBasis::new(&ideal.with_target(&rank_one)?, &without_limit(options))?;
        if ring.elements().check_graded().is_err() {
            return Err(Error::Hypothesis("the relations of the ring are not homogeneous"));
        }
        let (generators, relations) = if ring.elements().has_constant_entry() {
            without_units(&Matrix::identity(presentation.target())?, options)?
        } else {
            without_units(presentation, options)?
        };
        let length = length(ideal.ring().variable_count(), options)?;
        Ok(Self { generators, relations, ring, length })
    }
}

fn without_limit(options: &Options) -> schreyer_groebner::Options {
    let mut bases = options.for_bases();
    bases.degree_limit = None;
    bases
}

/// R modulo a variable x that is regular on it, if there is one. That is so exactly if the Hilbert
/// series of R/x is that of R times 1 − T^deg(x).
fn regular_section<F: Field>(
    ring: &GroebnerBasis<F>,
    options: &Options,
) -> Result<Option<GroebnerBasis<F>>, Error> {
    let rank_one = ring.elements().target();
    let series = ring.hilbert_series(&options.control)?;
    for variable in rank_one.ring().variables().into_iter().rev() {
        let variable = rank_one.vector(&[variable])?;
        let step = variable.degree().unwrap_or_default();
        let mut expected = series.clone();
        for (degree, coefficient) in series.numerator() {
            let raised: Vec<_> = degree.iter().zip(&step).map(|(a, b)| a + b).collect();
            expected.add_term(&raised, -coefficient)?;
        }
        let section =
            ring.extend(&Matrix::new(rank_one, vec![variable])?, &without_limit(options))?;
        if section.hilbert_series(&options.control)? == expected {
            return Ok(Some(section));
        }
    }
    Ok(None)
}
