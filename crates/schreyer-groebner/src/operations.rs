//! Operations on submodules. Most eliminate the upper rows from the graph of a map.

use schreyer_poly::{Error, FreeModule, Matrix, ModuleOrder, MonomialOrder, Vector};
use schreyer_rings::Field;

use crate::basis::normal_forms;
use crate::engine::Degrees;
use crate::job::{Goal, Job};
use crate::{GroebnerBasis, Options};

/// The columns of `map` on top of an identity, and then those of `others` on top of zero, in an
/// order that eliminates the upper rows.
fn graph<F: Field>(map: &Matrix<F>, others: &Matrix<F>) -> Result<Matrix<F>, Error> {
    if map.target() != others.target() {
        return Err(Error::Mismatch("free modules"));
    }
    let (ring, upper) = (map.ring(), map.target().rank());
    let sum = FreeModule::with_degrees(ring, map.target().degrees().chain(map.source().degrees()))?
        .with_reverse_lex_order()?;
    let blocks = (0..sum.rank()).map(|position| u32::from(position < upper)).collect();
    let sum = sum.with_order(ModuleOrder::with_blocks(sum.order().clone(), blocks))?;
    let (one, constant) = (ring.coefficients().one(), vec![0; ring.variable_count()]);
    let stack = |(j, column): (usize, &Vector<F>)| {
        let below = (j < map.columns().len()).then(|| (one.clone(), &constant[..], upper + j));
        sum.vector_from_terms(
            column.terms().map(|t| (t.coefficient.clone(), t.exponents, t.position)).chain(below),
        )
    };
    Matrix::new(
        &sum,
        map.columns()
            .iter()
            .chain(others.columns())
            .enumerate()
            .map(stack)
            .collect::<Result<_, _>>()?,
    )
}

/// Generators of the vectors that `map` sends into the image of `submodule`.
pub fn preimage<F: Field>(
    map: &Matrix<F>,
    submodule: &Matrix<F>,
    options: &Options,
) -> Result<Matrix<F>, Error> {
    let both = map.concatenate(submodule)?;
    let degrees = Degrees::new(&both, None)?;
    if !both.columns().iter().all(|column| degrees.is_homogeneous(column))
        && options.degree_limit.is_none()
    {
        // Degree by degree, the lower rows do not swell. Setting the new variable to 1 loses nothing.
        let (graded, count) = (both.homogenize()?, map.columns().len());
        let [own, others] = [0..count, count..both.columns().len()]
            .map(|range| graded.select(&range.collect::<Vec<_>>()));
        return preimage(&own?, &others?, options)?.dehomogenize(map.source());
    }
    let graph = graph(map, submodule)?;
    let lower =
        Job { generators: &graph, known: 0, goal: Goal::LowerPart, options }.run()?.elements;
    let project = |vector: &Vector<F>| {
        vector.map_positions(map.source(), |i| i.checked_sub(map.target().rank()))
    };
    Matrix::new(map.source(), lower.iter().map(project).collect::<Result<_, _>>()?)
}

/// Generators of the syzygies of the columns; minimal ones if the map is graded.
pub fn kernel<F: Field>(map: &Matrix<F>, options: &Options) -> Result<Matrix<F>, Error> {
    let kernel = preimage(map, &map.select(&[])?, options)?;
    if kernel.check_graded().is_ok() {
        kernel.select(&minimal_generators(&kernel, options)?)
    } else {
        Ok(kernel)
    }
}

/// The columns of a graded matrix that are not combinations of those of lower degree, or of equal
/// degree and lower index (Buchberger's algorithm with minimalization).
pub fn minimal_generators<F: Field>(
    generators: &Matrix<F>,
    options: &Options,
) -> Result<Vec<usize>, Error> {
    generators.check_graded()?;
    let generators = &generators.with_target(&generators.target().with_reverse_lex_order()?)?;
    Ok(Job { generators, known: 0, goal: Goal::MinimalGenerators, options }.run()?.chosen)
}

/// A matrix X with `map · X = vectors`, if there is one.
pub fn lift<F: Field>(
    map: &Matrix<F>,
    vectors: &Matrix<F>,
    options: &Options,
) -> Result<Option<Matrix<F>>, Error> {
    let (graph, upper) = (graph(map, &vectors.select(&[])?)?, map.target().rank());
    let basis =
        Job { generators: &graph, known: 0, goal: Goal::UpperBasis, options }.run()?.elements;
    let rest = normal_forms(&basis, &vectors.with_target(graph.target())?, &options.control)?;
    if rest.columns().iter().filter_map(Vector::leading_term).any(|lead| lead.position < upper) {
        return Ok(None);
    }
    let columns = rest
        .columns()
        .iter()
        .map(|column| (-column).map_positions(map.source(), |i| Some(i - upper)));
    Matrix::new(map.source(), columns.collect::<Result<_, _>>()?)?
        .with_source(vectors.source())
        .map(Some)
}

/// Generators of the intersection of two images.
pub fn intersection<F: Field>(
    a: &Matrix<F>,
    b: &Matrix<F>,
    options: &Options,
) -> Result<Matrix<F>, Error> {
    let columns = a.compose(&preimage(a, b, options)?)?.into_columns();
    Matrix::new(a.target(), columns.into_iter().filter(|column| !column.is_zero()).collect())
}

/// Generators, in one row, of the ideal of the polynomials that multiply the image of `by` into
/// that of `submodule`.
pub fn quotient<F: Field>(
    submodule: &Matrix<F>,
    by: &Matrix<F>,
    options: &Options,
) -> Result<Matrix<F>, Error> {
    let line = FreeModule::new(by.ring(), 1)?;
    (0..by.columns().len()).try_fold(Matrix::identity(&line)?, |ideal, j| {
        let factors = preimage(&by.select(&[j])?, submodule, options)?.with_target(&line)?;
        let factors = Matrix::new(&line, factors.into_columns())?;
        Ok(GroebnerBasis::new(&intersection(&ideal, &factors, options)?, options)?.into_elements())
    })
}

/// Generators of the part of the image in which none of some variables occurs.
pub fn eliminate<F: Field>(
    generators: &Matrix<F>,
    variables: &[usize],
    options: &Options,
) -> Result<Matrix<F>, Error> {
    let (target, ring) = (generators.target(), generators.ring());
    if variables.iter().any(|&variable| variable >= ring.variable_count()) {
        return Err(Error::Hypothesis("the ring has no such variable"));
    }
    let marks = (0..ring.variable_count())
        .map(|variable| i32::from(variables.contains(&variable)))
        .collect();
    let order =
        MonomialOrder::weights(marks, MonomialOrder::weighted_reverse_lex(target.weights().0));
    let module = FreeModule::with_degrees(&ring.with_order(order)?, target.degrees())?;
    let basis = GroebnerBasis::new(&generators.with_target(&module)?, options)?.into_elements();
    let is_free = |j: &usize| {
        basis.columns()[*j].terms().all(|term| variables.iter().all(|&v| term.exponents[v] == 0))
    };
    basis
        .select(&(0..basis.columns().len()).filter(is_free).collect::<Vec<_>>())?
        .with_target(target)
}
