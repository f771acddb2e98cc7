//! The built-ins that only Singular has, or that mean something else there.

pub(super) mod bases;
pub(super) mod constructions;
pub(super) mod generators;
mod integers;
pub(super) mod invariants;
pub(super) mod maps;
pub(super) mod polynomials;
pub(super) mod resolutions;
pub(super) mod values;

use schreyer_homological::{Matrix, Module};

use super::call::{Call, CallError};
use super::on_generators::columns;
use crate::ScriptLimits;
use crate::runtime::{ComplexValue, PendingResolution, RingId, Session, Substitution, Value};
use crate::text::ReadResult;
use crate::unexpanded::homogenizing_basis;

/// The generators of an ideal or a module. The rows get degrees that make them homogeneous, if there are any.
fn graded_columns(call: &mut Call, value: &Value) -> Result<(RingId, Matrix), CallError> {
    let (ring, matrix) = columns(call, value)?;
    let mut notes = Vec::new();
    let basis = homogenizing_basis(matrix.target().rank(), matrix.columns(), &mut notes);
    notes.into_iter().for_each(|note| call.note(note));
    let target = call.free_module(ring, &basis)?;
    Ok((ring, Matrix::new(&target, matrix.with_target(&target)?.into_columns())?))
}

/// The module that an ideal or a submodule stands for.
fn cokernel(call: &mut Call, value: &Value) -> Result<(RingId, Module), CallError> {
    let (id, columns) = graded_columns(call, value)?;
    let ring = call.ring(id)?;
    let module = Module::cokernel(&ring, &ring.reduce(&columns, call.engine()?)?)?;
    Ok((id, call.shared(module)))
}

/// What Singular's front end needs beyond the functions in the table.
impl Session<'_> {
    /// The resolution of the cokernel of an ideal or a module. Nothing is computed until it is used.
    pub(crate) fn resolution_of_cokernel(
        &mut self,
        value: &Value,
        function: &'static str,
        length: Option<usize>,
        at: usize,
    ) -> ReadResult<Value> {
        let (ring, module) = Call::run(self, at, |call| cokernel(call, value))?;
        let pending = PendingResolution::new(
            module,
            function,
            ScriptLimits { length, ..ScriptLimits::default() },
        );
        Ok(Value::Complex(ring, ComplexValue::Resolution(pending).into()))
    }

    /// The image of a map of a resolution, counted from 1.
    pub(crate) fn image_in_resolution(
        &mut self,
        ring: RingId,
        complex: &ComplexValue,
        index: i64,
        at: usize,
    ) -> ReadResult<Value> {
        Call::run(self, at, |call| resolutions::image(call, ring, complex, index))
    }

    /// A Betti table becomes an `intmat`. Any other value stays as it is.
    pub(crate) fn table_as_matrix(&mut self, value: Value, at: usize) -> ReadResult<Value> {
        let Value::Betti(table) = &value else { return Ok(value) };
        Call::run(self, at, |call| resolutions::as_matrix(call, table))
    }

    /// An ideal or a module without zeros and scalar multiples among its generators.
    pub(crate) fn compact(&mut self, value: &Value, at: usize) -> ReadResult<Value> {
        Call::run(self, at, |call| generators::compact(call, value))
    }

    /// A constant, as an integer if it is one. In characteristic p that is the representative of least size.
    pub(crate) fn constant(&mut self, value: &Value, at: usize) -> ReadResult<Option<Value>> {
        Call::run(self, at, |call| {
            if call.rational(value)?.is_none() {
                return Ok(None);
            }
            let ring = call.ring_of([value])?;
            let text = super::terms::one_line(&call.polynomial(ring, value)?);
            Ok(Some(text.parse().map_or_else(|_| value.clone(), Value::Integer)))
        })
    }

    /// `f / g` for a polynomial g.
    pub(crate) fn polynomial_quotient(
        &mut self,
        dividend: &Value,
        divisor: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        Call::run(self, at, |call| polynomials::quotient(call, dividend, divisor))
    }

    pub(crate) fn substitute(
        &mut self,
        map: &Substitution,
        value: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        Call::run(self, at, |call| maps::apply(call, map, value))
    }

    pub(crate) fn preimage(
        &mut self,
        map: &Substitution,
        ideal: &Value,
        at: usize,
    ) -> ReadResult<Value> {
        Call::run(self, at, |call| maps::preimage(call, map, ideal))
    }
}
