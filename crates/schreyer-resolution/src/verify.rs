//! Proofs that a complex is a resolution. They use none of the strategies, and trust no Gröbner engine.

use schreyer_groebner::internal::proof::{GradedSpan, Prover, free_series};
use schreyer_linalg::parallel;
use schreyer_poly::{Error, FreeComplex, HilbertSeries, Matrix};
use schreyer_rings::{BezoutRing, Field};

use crate::Options;

/// Proves that `complex` resolves (im A + im B) / im B, where A = `generators` has a column for
/// each basis vector of F₀ and B = `relations`, up to the length and the degree in `options`. If A and
/// B are graded, also proves that it is graded and minimal. Otherwise fails with [`Error::Refuted`].
///
/// In the graded case, an image equals a kernel if it lies in the kernel and has the same Hilbert
/// series. A plain Buchberger algorithm computes those series. Without a grading, each kernel is
/// computed from a Gröbner basis that is checked by multiplying out its cofactors and dividing its
/// S-pairs.
pub fn verify<F: Field>(
    complex: &FreeComplex<F>,
    generators: &Matrix<F>,
    relations: &Matrix<F>,
    options: &Options,
) -> Result<(), Error> {
    let length = options.length.unwrap_or(usize::MAX);
    let mut maps = maps_of(complex, true)?;
    maps.truncate(length);
    let grading = generators.concatenate(relations)?.check_graded();
    let generators = as_map_from_first_module(complex, generators)?;
    let bases = options.for_bases();
    match grading {
        Ok(()) => {
            require_graded(&generators, &maps)?;
            exact_by_series(&generators, relations, &maps, true, &bases)
        }
        Err(error) if options.degree_limit.is_some() => Err(error),
        Err(_) => exact_by_certificates(&generators, relations, &maps, &Prover::over_field(&bases)),
    }
}

/// Proves that the columns of `syzygies` generate the vectors that `generators` sends into the image of
/// `relations`, up to the degree limit in `options`.
pub fn verify_syzygies<F: Field>(
    syzygies: &Matrix<F>,
    generators: &Matrix<F>,
    relations: &Matrix<F>,
    options: &schreyer_groebner::Options,
) -> Result<(), Error> {
    let grading = generators.concatenate(relations)?.check_graded();
    Error::require(
        syzygies.target().rank() == generators.columns().len(),
        "the syzygies do not have a row for each generator",
    )?;
    let maps = [syzygies.with_target(generators.source())?];
    if grading.is_ok() {
        require_listed_degrees(&maps[0], 1)?;
    }
    match grading.and_then(|()| maps[0].check_graded()) {
        Ok(()) => exact_by_series(generators, relations, &maps, false, options),
        Err(error) if options.degree_limit.is_some() => Err(error),
        Err(_) => exact_by_certificates(generators, relations, &maps, &Prover::over_field(options)),
    }
}

/// Checks that each homogeneous column of the map from the module at `level` has the degree of its
/// basis vector.
pub(crate) fn require_listed_degrees<R: BezoutRing>(
    map: &Matrix<R>,
    level: usize,
) -> Result<(), Error> {
    for (column, listed) in map.columns().iter().zip(map.source().degrees()) {
        if column.degree().is_some_and(|own| own != listed && column.has_degree(&own)) {
            return Err(Error::Refuted(format!("a basis vector of F{level} has a wrong degree")));
        }
    }
    Ok(())
}

/// The maps of a complex; if it `is_whole`, with the zero map at their end.
pub(crate) fn maps_of<R: BezoutRing>(
    complex: &FreeComplex<R>,
    is_whole: bool,
) -> Result<Vec<Matrix<R>>, Error> {
    let mut maps = complex.differentials().to_vec();
    if is_whole {
        maps.push(Matrix::new(complex.last(), Vec::new())?);
    }
    Ok(maps)
}

pub(crate) fn as_map_from_first_module<R: BezoutRing>(
    complex: &FreeComplex<R>,
    generators: &Matrix<R>,
) -> Result<Matrix<R>, Error> {
    Error::require(
        complex.generators().rank() == generators.columns().len(),
        "F0 does not have a basis vector for each generator",
    )?;
    generators.clone().with_source(complex.generators())
}

/// Checks that each basis vector of each module has the degree of its image.
fn require_graded<R: BezoutRing>(generators: &Matrix<R>, maps: &[Matrix<R>]) -> Result<(), Error> {
    for (level, map) in std::iter::once(generators).chain(maps).enumerate() {
        Error::require(map.check_graded().is_ok(), format!("the map from F{level} is not graded"))?;
    }
    Ok(())
}

fn require_complex(holds: bool, level: usize) -> Result<(), Error> {
    Error::require(holds, format!("the map into F{level} does not land in the kernel"))
}

fn require_exact(holds: bool, level: usize) -> Result<(), Error> {
    Error::require(holds, format!("the resolution is not exact at F{level}"))
}

/// Checks that the image of each map is the kernel of the one before, over any Bézout ring.
pub(crate) fn exact_by_certificates<R: BezoutRing>(
    generators: &Matrix<R>,
    relations: &Matrix<R>,
    maps: &[Matrix<R>],
    prover: &Prover<R>,
) -> Result<(), Error> {
    let Some(first) = maps.first() else { return Ok(()) };
    require_complex(prover.contains(relations, &generators.compose(first)?)?, 0)?;
    let mut kernel = prover.preimage(generators, relations)?;
    for (level, map) in maps.iter().enumerate() {
        let Some(next) = maps.get(level + 1) else {
            return require_exact(prover.contains(map, &kernel)?, level);
        };
        let certificate = prover.certify(map)?;
        require_exact(certificate.contains(&kernel)?, level)?;
        require_complex(map.compose(next)?.is_zero(), level + 1)?;
        kernel = certificate.kernel()?;
    }
    Ok(())
}

/// Proves by Hilbert series that graded maps over a field are exact. With `must_be_minimal`, also
/// proves that no column is redundant.
fn exact_by_series<F: Field>(
    generators: &Matrix<F>,
    relations: &Matrix<F>,
    maps: &[Matrix<F>],
    must_be_minimal: bool,
    options: &schreyer_groebner::Options,
) -> Result<(), Error> {
    let control = &options.control;
    let submodule = GradedSpan::new(relations, &relations.select(&[])?, options)?;
    let whole = GradedSpan::new(relations, generators, options)?;
    let is_minimal = whole.needed() == generators.columns().len();
    Error::require(is_minimal || !must_be_minimal, "F0 is not minimal")?;

    // If the complex is exact before a module, the kernel there has the series of that module minus
    // that of the kernel before. So all levels can be taken at once.
    let mut image = difference(whole.series()?, &submodule.series()?)?;
    let mut kernels = Vec::new();
    for map in maps {
        image = difference(free_series(map.target())?, &image)?;
        kernels.push(image.clone());
    }
    let comparisons = parallel::try_map(maps.len(), |level| {
        let map = &maps[level];
        let is_complex = match level.checked_sub(1) {
            None => submodule.contains(&generators.compose(map)?, control)?,
            Some(before) => maps[before].compose(map)?.is_zero(),
        };
        // A map that leaves the kernel is not bounded by its series.
        is_complex.then(|| GradedSpan::compare(map, &kernels[level], options)).transpose()
    })?;
    for (level, comparison) in comparisons.into_iter().enumerate() {
        let Some(image) = comparison else { return require_complex(false, level) };
        require_exact(image.generates, level)?;
        Error::require(
            image.is_minimal || !must_be_minimal,
            format!("F{} is not minimal", level + 1),
        )?;
    }
    Ok(())
}

fn difference(mut a: HilbertSeries, b: &HilbertSeries) -> Result<HilbertSeries, Error> {
    for (degree, coefficient) in b.numerator() {
        a.add_term(degree, -coefficient)?;
    }
    Ok(a)
}
