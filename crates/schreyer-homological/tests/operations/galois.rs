//! Restriction of scalars against the engines, compiled for the field itself.

use schreyer_groebner::{GroebnerBasis, Options};
use schreyer_homological::{concrete, erased};
use schreyer_poly::{Direction, ModuleOrder};
use schreyer_rings::GaloisField;

use crate::quotients::assert_resolves;
use crate::samples::{Outcome, engine, galois, ideal, ring, samples};

#[test]
fn bases_are_those_of_f4_over_the_field() -> Outcome {
    let engine = &engine();
    for mut sample in samples(48).filter(|sample| sample.seed % 4 == 3 && sample.seed % 3 != 2) {
        let columns = sample.module();
        let columns = columns.generators().concatenate(columns.relations())?;
        let columns = columns
            .select(&Vec::from_iter(columns.columns().len() - 3..columns.columns().len()))?;
        let by_position = ModuleOrder::position_over_term(Direction::Down);
        let reordered = columns.with_target(&columns.target().with_order(by_position)?)?;
        for matrix in [columns, reordered, sample.ungraded_ideal(&[2, 2, 3]).generators().clone()] {
            let direct = GroebnerBasis::new(&concrete::<GaloisField>(&matrix)?, &Options::new())?;
            assert_eq!(sample.ring.groebner_basis(&matrix, engine)?, erased(direct.elements())?);
        }
    }
    Ok(())
}

#[test]
fn the_generator_is_a_root_of_its_conway_polynomial() -> Outcome {
    let engine = &engine();
    let ring = ring(&galois(4), "xy");
    let conjugates = ideal(&ring, "x + t*y").intersection(&ideal(&ring, "x + (t+1)*y"), engine)?;
    assert!(conjugates.equals(&ideal(&ring, "x^2 + x*y + y^2"), engine)?);
    assert_resolves(
        &ideal(&ring, "x^2 + t*y, x*y + t, y^3 + t^2*x*y^2 + x*y + t").comodule()?,
        engine,
    )
}
