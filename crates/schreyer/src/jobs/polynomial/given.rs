//! What the columns of an input stand for, over any coefficients.

use schreyer_formats::{Module, ModuleKind};
use schreyer_poly::{Error as Algebra, Matrix};
use schreyer_relative::Subquotient;
use schreyer_rings::Ring;

use crate::error::{Error, Fault};
use crate::results::{Generators, Polynomials, TypedPolynomials};

/// What the defining columns generate, modulo any relations, for a job whose result depends on the
/// order.
pub(super) fn span<R: Ring>(given: &Module<R>) -> Result<Subquotient<R>, Fault> {
    if !given.has_its_order() {
        return Err(Fault::unsupported(
            "this result depends on the order, in which the position must come first or after all variables",
        ));
    }
    Ok(Subquotient::new(given.columns().clone(), given.relations().clone())?)
}

/// The module itself. An ideal stands for the ring modulo that ideal.
pub(super) fn module<R: Ring>(given: &Module<R>) -> Result<Subquotient<R>, Algebra> {
    match given.kind() {
        ModuleKind::Ideal | ModuleKind::Cokernel => Subquotient::cokernel(given.columns().clone()),
        _ => Subquotient::new(given.columns().clone(), given.relations().clone()),
    }
}

/// An element of the free module around the columns, as a matrix of one column.
pub(super) fn element<R: Ring>(given: &Module<R>, text: &str) -> Result<Matrix<R>, Fault> {
    Ok(Matrix::new(given.columns().target(), vec![given.parse_element(text)?])?)
}

/// The result of a Gröbner basis, which defines a module of the same kind.
pub(super) fn basis<R: Ring>(
    given: &Module<R>,
    elements: Matrix<R>,
    relations: Matrix<R>,
) -> Result<Polynomials, Fault> {
    let module = Module::new(given.kind(), elements, Some(relations))?;
    Ok(Polynomials::new(TypedPolynomials::Basis(module)))
}

/// What a resolution shows for its generators. That of the ring modulo an ideal is always 1.
pub(super) fn shown_generators<R: Ring>(given: &Module<R>, generators: Matrix<R>) -> Generators<R> {
    let shown = (given.kind() != ModuleKind::Ideal).then_some(generators);
    Generators { shown, module: given.clone() }
}

/// Places an error in the file, and names the column that is not homogeneous.
pub(super) fn explain<R: Ring>(given: &Module<R>, fault: Fault, name: &str) -> Error {
    let Fault::Algebra(error) = fault else { return fault.about(name) };
    let mixed = matches!(error, Algebra::MixedDegrees(_)).then(|| {
        mixed_column("generator", given.columns())
            .or_else(|| mixed_column("relation", given.relations()))
    });
    let cause = mixed.flatten().unwrap_or_else(|| error.to_string());
    let place = given.line().map_or_else(|| name.to_owned(), |line| format!("{name}:{line}"));
    Error::Module { place, error, cause }
}

fn mixed_column<R: Ring>(noun: &str, matrix: &Matrix<R>) -> Option<String> {
    let Err(Algebra::MixedDegrees(index)) = matrix.check_graded() else { return None };
    let column = &matrix.columns()[index];
    let text = match matrix.target().rank() {
        1 => column.component(0).to_string(),
        _ => column.to_string(),
    };
    let more = if text.chars().count() > 60 { "…" } else { "" };
    Some(format!("{noun} {}, {text:.60}{more}, is not homogeneous", index + 1))
}
