//! Variables, monomials and maps of rings.

use std::rc::Rc;

use crate::evaluation::{RingId, Shape, Value};
use schreyer_homological::{FreeModule, Matrix, RingMap, monomials};

use super::call::{Call, Outcome, items};

/// The value of `map(S, R, …)`.
pub(crate) struct Map {
    target: RingId,
    source: RingId,
    map: RingMap,
}

/// `vars(0..3)` has the symbols a, b, c and d.
pub(crate) fn vars(call: &mut Call, arguments: &[Value]) -> Outcome {
    if !arguments.iter().all(|argument| argument.integer().is_some()) {
        return Ok(None);
    }
    let mut symbols = Vec::new();
    for index in arguments {
        let index: usize = call.number(index)?;
        let letter = ('a'..='z').chain('A'..='Z').nth(index);
        let name = letter.map_or_else(|| format!("x{}", index - 52), String::from);
        symbols.push(Value::Symbol(name.into(), call.at));
    }
    Ok(Some(call.list(Shape::Sequence, symbols)?))
}

pub(crate) fn basis(call: &mut Call, arguments: &[Value]) -> Outcome {
    let [degree, Value::Ring(id)] = arguments else { return Ok(None) };
    let ring = call.ring(*id)?;
    let degree = call.scope.numbers(degree, call.at)?;
    let monomials = monomials::of_degree(&ring, &degree, call.engine.control())?;
    call.give_matrix(*id, &Matrix::from_generators(ring.ambient(), &monomials)?)
}

pub(crate) fn map(call: &mut Call, arguments: &[Value]) -> Outcome {
    let &[Value::Ring(target), Value::Ring(source), ref given @ ..] = arguments else {
        return Ok(None);
    };
    let images = match given {
        [] => namesakes(call, target, source),
        [row @ Value::Matrix(..)] => row.clone(),
        [list] if let Some(listed) = items(list) => {
            let spliced = listed.iter().flat_map(Value::arguments).cloned().collect();
            call.list(Shape::Sequence, spliced)?
        }
        _ => return Ok(None),
    };
    let images = call.matrix(target, &images)?;
    if images.target().rank() != 1 {
        return Err(call.fault("the images of the variables are a matrix with one row"));
    }
    let images: Vec<_> = images.columns().iter().map(|column| column.component(0)).collect();
    let map = RingMap::new(&call.ring(target)?, &call.ring(source)?, &images, call.engine)?;
    Ok(Some(Value::Extended(Rc::new(Map { target, source, map }))))
}

/// For each variable of the source, the one with its name in the target, or else 0.
fn namesakes(call: &mut Call, target: RingId, source: RingId) -> Value {
    let draft = &mut call.scope.draft;
    let mut images = Vec::new();
    for name in &draft.rings[source].variables {
        images.push(match draft.rings[target].variables.get_index_of(name) {
            Some(index) => draft.formulas.variable(index, call.at),
            None => draft.formulas.integer("0", call.at),
        });
    }
    Value::Ideal(target, images.into())
}

impl Map {
    /// The image of an element, an ideal or a matrix.
    pub(crate) fn apply(&self, call: &mut Call, value: &Value) -> Outcome {
        if items(value).is_some() {
            return Err(call.misfit(value, "a polynomial, an ideal or a matrix"));
        }
        let matrix = call.matrix(self.source, value)?;
        let mut image = self.map.apply_to_matrix(&matrix, call.engine)?;
        // Macaulay2 keeps the source too, if the degrees of both rings have one length.
        if image.ring().grading().rank() == matrix.ring().grading().rank() {
            let source = FreeModule::with_degrees(image.ring(), matrix.source().degrees())?;
            image = image.with_source(&source)?;
        }
        call.give_like(self.target, value, &image)
    }

    pub(crate) fn kernel(&self, call: &mut Call) -> Outcome {
        call.give_ideal(self.source, self.map.kernel(call.engine)?.polynomials())
    }
}
