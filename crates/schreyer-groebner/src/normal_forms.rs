//! Remainders without quotients.

use schreyer_control::Control;
use schreyer_poly::packed::Packing;
use schreyer_poly::{Error, Matrix, Vector};
use schreyer_rings::Field;

use crate::engine::F4;

/// The remainders of several vectors on division. All vectors are reduced at once, as the rows of
/// one F4 matrix.
pub fn normal_forms<F: Field>(
    divisors: &[Vector<F>],
    vectors: &Matrix<F>,
    control: &Control,
) -> Result<Matrix<F>, Error> {
    let module = vectors.target();
    let field = vectors.ring().coefficients();
    let columns = Packing::widening(module, 0, |packing| {
        let mut engine = F4::new(field, &packing.layout, false, control);
        for divisor in divisors {
            if let Some(element) = engine.store(packing.pack(divisor)?) {
                engine.add_reducer(element);
            }
        }
        let packed = vectors
            .columns()
            .iter()
            .map(|column| packing.pack(column))
            .collect::<Result<_, _>>()?;
        Ok(engine
            .normal_forms(packed)?
            .iter()
            .map(|remainder| packing.unpack(module, remainder))
            .collect())
    })?;
    Matrix::new(module, columns)?.with_source(vectors.source())
}
