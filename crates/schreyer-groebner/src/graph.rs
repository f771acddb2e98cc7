//! Preimages and lifts, by eliminating the upper rows from the graph of a map.

use schreyer_poly::{Error, FreeModule, Matrix, ModuleOrder, Vector};
use schreyer_rings::Field;

use crate::Options;
use crate::engine::Degrees;
use crate::job::{Goal, Job};
use crate::normal_forms::normal_forms;

/// The columns of `map` on top of an identity, and then those of `others` on top of zero, in an
/// order that eliminates the upper rows.
fn graph<F: Field>(map: &Matrix<F>, others: &Matrix<F>) -> Result<Matrix<F>, Error> {
    if map.target() != others.target() {
        return Err(Error::Mismatch("free modules"));
    }
    let ring = map.ring();
    let upper = map.target().rank();
    let sum = FreeModule::with_degrees(ring, map.target().degrees().chain(map.source().degrees()))?
        .with_reverse_lex_order()?;
    let blocks = (0..sum.rank()).map(|position| u32::from(position < upper)).collect();
    let sum = sum.with_order(ModuleOrder::with_blocks(sum.order().clone(), blocks))?;
    let one = ring.coefficients().one();
    let constant = vec![0; ring.variable_count()];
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
        // A homogeneous computation keeps the lower rows small. Dehomogenizing its result gives the
        // whole preimage.
        let graded = both.homogenize()?;
        let count = map.columns().len();
        let [own, others] = [0..count, count..both.columns().len()]
            .map(|range| graded.select(&range.collect::<Vec<_>>()));
        return preimage(&own?, &others?, options)?.dehomogenize(map.source());
    }
    let graph = graph(map, submodule)?;
    let lower = Job::new(&graph, Goal::LowerPart, options).run()?.elements;
    let project = |vector: &Vector<F>| {
        vector.map_positions(map.source(), |i| i.checked_sub(map.target().rank()))
    };
    Matrix::new(map.source(), lower.iter().map(project).collect::<Result<_, _>>()?)
}

/// A matrix X with `map · X = vectors`, if there is one.
pub fn lift<F: Field>(
    map: &Matrix<F>,
    vectors: &Matrix<F>,
    options: &Options,
) -> Result<Option<Matrix<F>>, Error> {
    if map.target() != vectors.target() {
        return Err(Error::Mismatch("free modules"));
    }
    let upper = map.target().rank();
    let basis = basis_with_cofactors(map, options)?;
    let rest =
        normal_forms(basis.columns(), &vectors.with_target(basis.target())?, &options.control)?;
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

/// Elements of the graph of `map` whose upper parts are a Gröbner basis of its image in reverse lex.
/// Their lower parts are the cofactors.
pub(crate) fn basis_with_cofactors<F: Field>(
    map: &Matrix<F>,
    options: &Options,
) -> Result<Matrix<F>, Error> {
    let graph = graph(map, &map.select(&[])?)?;
    let job = Job::new(&graph, Goal::UpperBasis, options);
    Matrix::new(graph.target(), job.run()?.elements)
}
