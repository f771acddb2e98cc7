//! Operations on submodules.

use schreyer_poly::{Error, FreeModule, Matrix, MonomialOrder};
use schreyer_rings::Field;

use crate::graph::preimage;
use crate::job::{Goal, Job};
use crate::{GroebnerBasis, Options};

/// Generators of the syzygies of the columns; minimal ones if the map is graded.
pub fn kernel<F: Field>(map: &Matrix<F>, options: &Options) -> Result<Matrix<F>, Error> {
    let kernel = preimage(map, &map.select(&[])?, options)?;
    if kernel.check_graded().is_ok() {
        kernel.select(&minimal_generators(&kernel, options)?)
    } else {
        Ok(kernel)
    }
}

/// Selects minimal generators among the columns of a graded matrix. A column is kept unless it is a
/// combination of columns of lower degree, or of equal degree and lower index (Buchberger's
/// algorithm with minimalization).
pub fn minimal_generators<F: Field>(
    generators: &Matrix<F>,
    options: &Options,
) -> Result<Vec<usize>, Error> {
    generators.check_graded()?;
    let generators = &generators.with_target(&generators.target().with_reverse_lex_order()?)?;
    Ok(Job::new(generators, Goal::MinimalGenerators, options).run()?.chosen)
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

/// The ideal quotient (U : V), where U is the image of `submodule` and V is the image of `by`: the
/// polynomials f with f·V ⊆ U. Returns its generators as one row.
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

/// Eliminates variables: returns generators of the elements of the image that involve none of the
/// given variables.
pub fn eliminate<F: Field>(
    generators: &Matrix<F>,
    variables: &[usize],
    options: &Options,
) -> Result<Matrix<F>, Error> {
    let target = generators.target();
    let ring = generators.ring();
    if variables.iter().any(|&variable| variable >= ring.variable_count()) {
        return Err(Error::Hypothesis("the ring has no such variable"));
    }
    let marks = (0..ring.variable_count())
        .map(|variable| i32::from(variables.contains(&variable)))
        .collect();
    let order =
        MonomialOrder::weights(marks, MonomialOrder::weighted_reverse_lex(target.weights().0));
    let module = FreeModule::with_degrees(&ring.with_order(order)?, target.degrees())?;
    let generators = &generators.with_target(&module)?;
    let job = Job::new(generators, Goal::Eliminated, options);
    Matrix::new(&module, job.run()?.elements)?.with_target(target)
}
