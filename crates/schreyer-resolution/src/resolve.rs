//! The choice of a strategy.

use schreyer_groebner::internal::{Degrees, modular_images, over_rationals};
use schreyer_groebner::{GroebnerBasis, minimal_generators};
use schreyer_linalg::parallel;
use schreyer_poly::{BettiTable, Error, FreeComplex, FreeModule, Matrix};
use schreyer_rings::{Field, Fp, Rationals};

use crate::{
    Options, Resolution, Strategy, columns, frame, iterate_syzygies, koszul, prune, strategies,
};

/// A free resolution of the cokernel of `presentation`. It is the minimal resolution if the
/// presentation is graded, and Schreyer's resolution otherwise.
pub fn resolve<F: Field>(
    presentation: &Matrix<F>,
    options: &Options,
) -> Result<Resolution<F>, Error> {
    if let Err(error) = presentation.check_graded() {
        if !matches!(options.strategy, Strategy::Automatic | Strategy::Schreyer) {
            return Err(error);
        }
        let length = options.length.unwrap_or(usize::MAX);
        let complex = iterate_syzygies(basis(presentation, options)?.elements(), options)?;
        let generators = (0..presentation.target().rank()).collect();
        let target = presentation.target();
        return Ok(Resolution {
            generators,
            complex: rebase(complex, target, length)?,
            is_minimal: false,
        });
    }
    let (generators, relations) = without_units(presentation, options)?;
    let last = options.last_level(presentation.ring().variable_count());
    let by_frame = |basis: GroebnerBasis<F>| {
        frame::resolve(basis.elements(), relations.target(), last, options)
    };
    let complex = match options.strategy {
        Strategy::Vertical | Strategy::Horizontal => {
            strategies::resolve(&relations, &[], last, options)?
        }
        Strategy::Schreyer => {
            let complex = iterate_syzygies(
                basis(&relations, options)?.elements(),
                &options.clone().with_length(last + 1),
            )?;
            prune(&complex, options)?.complex
        }
        Strategy::Frame => by_frame(basis(&relations, options)?)?,
        Strategy::Automatic => match Shortcut::find(&relations, last, options)? {
            Shortcut::Done(complex) => complex,
            Shortcut::RegularSequence(sequence) => {
                koszul::complex(&sequence, last, &options.control)?
            }
            Shortcut::None(basis) => by_frame(basis)?,
        },
    };
    Ok(Resolution {
        generators,
        complex: rebase(complex, relations.target(), last)?,
        is_minimal: true,
    })
}

/// The Betti numbers of the cokernel of `presentation`, which must be graded.
pub fn betti_table<F: Field>(
    presentation: &Matrix<F>,
    options: &Options,
) -> Result<BettiTable, Error> {
    betti_table_unless(presentation, options, &|_| None)
}

/// Another algorithm for the Betti numbers of a Gröbner basis. It returns `None` if it does not
/// apply.
type AlternativeAlgorithm<'a, F> =
    &'a dyn Fn(&GroebnerBasis<F>) -> Option<Result<BettiTable, Error>>;

/// Like [`betti_table`], but before the automatic strategy builds a frame it passes the basis to
/// `other`. This serves the other Schreyer crates, and is not part of the stable interface.
pub fn betti_table_unless<F: Field>(
    presentation: &Matrix<F>,
    options: &Options,
    other: AlternativeAlgorithm<'_, F>,
) -> Result<BettiTable, Error> {
    presentation.check_graded()?;
    if options.allows_chance()
        && let Some(presentation) = over_rationals(presentation)
    {
        return by_primes(presentation, &|image| betti_table(image, options));
    }
    if !matches!(options.strategy, Strategy::Automatic | Strategy::Frame) {
        return Ok(resolve(presentation, options)?.complex.betti_table());
    }
    let relations = without_units(presentation, options)?.1;
    let last = options.last_level(presentation.ring().variable_count());
    let shortcut = match options.strategy {
        Strategy::Automatic => Shortcut::find(&relations, last, options)?,
        _ => Shortcut::None(basis(&relations, options)?),
    };
    match shortcut {
        Shortcut::Done(complex) => Ok(complex.betti_table()),
        Shortcut::RegularSequence(sequence) => {
            koszul::betti_table(&sequence, last, &options.control)
        }
        Shortcut::None(basis) => {
            if options.strategy == Strategy::Automatic
                && let Some(table) = other(&basis)
            {
                return table;
            }
            frame::betti_table(basis.elements(), last, options)
        }
    }
}

/// Computes a Betti table or a Hilbert series modulo primes, until two primes agree. All but
/// finitely many primes give the result over Q.
pub fn by_primes<T: PartialEq + Send>(
    presentation: &Matrix<Rationals>,
    table_of: &(dyn Fn(&Matrix<Fp>) -> Result<T, Error> + Sync),
) -> Result<T, Error> {
    let mut images = modular_images(presentation);
    let mut seen = Vec::new();
    while let (Some(first), Some(second)) = (images.next(), images.next()) {
        for table in parallel::try_map_items([first, second], |image| table_of(&image))? {
            if seen.contains(&table) {
                return Ok(table);
            }
            seen.push(table);
        }
    }
    Err(Error::Limit("there are not enough primes"))
}

/// What the automatic strategy can do before it builds a frame.
enum Shortcut<F: Field> {
    Done(FreeComplex<F>),
    RegularSequence(Matrix<F>),
    None(GroebnerBasis<F>),
}

impl<F: Field> Shortcut<F> {
    fn find(relations: &Matrix<F>, last: usize, options: &Options) -> Result<Self, Error> {
        if let Some(complex) = columns::resolve(relations, options)? {
            return Ok(Self::Done(complex));
        }
        let minimal = || relations.select(&minimal_generators(relations, &options.for_bases())?);
        if last <= 1 {
            let mut complex = FreeComplex::new(relations.target());
            if last == 1 {
                complex.push(minimal()?)?;
            }
            return Ok(Self::Done(complex));
        }
        let basis = basis(relations, options)?;
        let may_be_regular = relations.target().rank() == 1
            && relations.columns().len() <= 2 * relations.ring().variable_count();
        if may_be_regular && options.degree_limit.is_none() {
            let sequence = minimal()?;
            if koszul::is_regular(&sequence, &basis, &options.control)? {
                return Ok(Self::RegularSequence(sequence));
            }
        }
        Ok(Self::None(basis))
    }
}

fn basis<F: Field>(relations: &Matrix<F>, options: &Options) -> Result<GroebnerBasis<F>, Error> {
    GroebnerBasis::new(
        &relations.with_target(&relations.target().with_reverse_lex_order()?)?,
        &options.for_bases(),
    )
}

/// The generators that are minimal and within the degree limit, and relations among them.
pub fn without_units<F: Field>(
    presentation: &Matrix<F>,
    options: &Options,
) -> Result<(Vec<usize>, Matrix<F>), Error> {
    let target = presentation.target();
    let degrees = Degrees::new(presentation, options.degree_limit.as_deref())?;
    let rows: Vec<_> = (0..target.rank()).filter(|&row| degrees.of(&[], row).is_some()).collect();
    let columns = (0..presentation.columns().len())
        .filter(|&j| degrees.of_vector(&presentation.columns()[j]).is_some());
    let mut within = presentation.select(&columns.collect::<Vec<_>>())?;
    if rows.len() < target.rank() {
        let smaller =
            FreeModule::with_degrees(target.ring(), rows.iter().map(|&row| target.degree(row)))?;
        within = within.map_rows(&smaller, |row| rows.binary_search(&row).ok())?;
    }
    if !within.has_constant_entry() {
        return Ok((rows, within));
    }
    let mut complex = FreeComplex::new(within.target());
    complex.push(within)?;
    let Resolution { generators, complex, .. } = prune(&complex, &options.clone().with_length(1))?;
    let relations = complex
        .differentials()
        .first()
        .cloned()
        .map_or_else(|| Matrix::new(complex.generators(), Vec::new()), Ok)?;
    Ok((generators.into_iter().map(|row| rows[row]).collect(), relations))
}

/// At most `length` maps of a complex, over the ring of `generators` and with plain orders.
pub(crate) fn rebase<F: Field>(
    complex: FreeComplex<F>,
    generators: &FreeModule<F>,
    length: usize,
) -> Result<FreeComplex<F>, Error> {
    let mut result = FreeComplex::new(generators);
    for map in complex
        .into_differentials()
        .into_iter()
        .take(length)
        .take_while(|map| !map.columns().is_empty())
    {
        let source = FreeModule::with_degrees(generators.ring(), map.source().degrees())?;
        let map = if map.target() == result.last() { map } else { map.with_target(result.last())? };
        result.push(map.with_source(&source)?)?;
    }
    Ok(result)
}
