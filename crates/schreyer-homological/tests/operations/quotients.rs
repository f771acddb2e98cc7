//! Resolutions over quotient rings.

use schreyer_homological::{Engine, Error, Ideal, Module};
use schreyer_poly::FreeComplex;
use schreyer_resolution::{Options, Strategy};
use schreyer_rings::{Integers, Rationals};

use crate::samples::{Outcome, engine, ideal, list, matrix, prime, ring, samples};

/// That each image is the kernel of the map before, which here comes from plain elimination.
pub(crate) fn assert_resolves(module: &Module, engine: &Engine) -> Outcome {
    let ring = module.ring();
    let resolution = module.resolve(engine)?;
    assert!(
        Module::subquotient(ring, &resolution.generators, module.relations())?
            .equals(module, engine)?
    );
    module.verify_resolution(&resolution, engine)?;
    let mut kernel = ring.preimage(&resolution.generators, module.relations(), engine)?;
    for map in resolution.complex.differentials() {
        assert!(ring.spans(map, &kernel, engine)? && ring.spans(&kernel, map, engine)?);
        assert!(!resolution.is_minimal || !map.has_constant_entry());
        assert_eq!(&ring.reduce(map, engine)?, map);
        kernel = ring.syzygies(map, engine)?;
    }
    let is_cut = Some(resolution.complex.differentials().len()) == engine.options().length;
    assert!(is_cut || kernel.is_zero());
    if resolution.is_minimal {
        assert_eq!(resolution.complex.betti_table(), module.betti_table(engine)?);
    }
    Ok(())
}

#[test]
fn resolutions_are_exact_and_have_the_betti_numbers() -> Outcome {
    let engine = &engine().with_length(Some(4));
    for mut sample in samples(24) {
        assert_resolves(&sample.module(), engine)?;
        assert_resolves(&sample.ungraded_ideal(&[1, 2]).comodule()?, engine)?;
    }
    Ok(())
}

#[test]
fn the_poincare_series_of_a_complete_intersection_is_tates() -> Outcome {
    let engine = &engine().with_length(Some(6));
    for relations in ["x^2 + y*w", "x*y - z*w, x^3 + z^3", "x^2, y^2 + x*z, z^3 - w^3, w^2"] {
        for scalars in [prime(3), Rationals.into()] {
            let space = ring(&scalars, "xyzw");
            let relations = list(&space, relations);
            // (1 + t)⁴ / (1 − t²)ᶜ
            let mut expected = [1, 4, 6, 4, 1, 0, 0];
            for _ in &relations {
                (2..7).for_each(|i| expected[i] += expected[i - 2]);
            }
            let field = Ideal::of_variables(&space.modulo(&relations, engine)?)?.comodule()?;
            assert_eq!(field.betti_table(engine)?.totals(), expected);
        }
    }
    Ok(())
}

#[test]
fn leading_terms_give_the_numbers_that_the_maps_have() -> Outcome {
    let engine = &engine().with_length(Some(4));
    for relations in ["x*y, z^2", "x*z - y^2", "x^2, x*y, y*z", "x^2 - y*z, y^2"] {
        for mut sample in samples(6) {
            let space = ring(sample.ring.ambient().coefficients(), "xyz");
            sample.ring = ideal(&space, relations).quotient_ring(engine)?;
            for module in [sample.module(), sample.ideal(&[1, 3]).comodule()?] {
                let table = module.resolve(engine)?.complex.betti_table();
                assert_eq!(module.betti_table(engine)?, table, "{relations}, {}", sample.seed);
            }
        }
    }

    // Over a Koszul algebra, the Poincaré series is 1/H(−t): here (1 + t)²/(1 − 2t).
    let cone = ideal(&ring(&prime(5), "xyzw"), "x*z - y^2, y*w - z^2, x*w - y*z");
    let field = Ideal::of_variables(&cone.quotient_ring(engine)?)?.comodule()?;
    assert_eq!(field.betti_table(&engine.with_length(Some(40)))?.totals()[40], 9 << 38);
    assert!(matches!(field.betti_table(&engine.with_length(Some(99))), Err(Error::Limit(_))));
    Ok(())
}

#[test]
fn the_proof_accepts_each_strategy_and_refutes_a_gap() -> Outcome {
    let space = ring(&prime(101), "xyzw");
    let cone = ideal(&space, "x*z - y^2, y*w - z^2, x*w - y*z").quotient_ring(&engine())?;
    let module = Module::cokernel(&cone, &matrix(&space, "x, y^2 + w^2, 0; w, 0, z"))?;
    for strategy in [Strategy::Vertical, Strategy::Horizontal] {
        let engine = &engine().with_options(Options::new().with_length(4).with_strategy(strategy));
        let resolution = module.resolve(engine)?;
        module.verify_resolution(&resolution, engine)?;

        let maps = resolution.complex.differentials();
        let all: Vec<_> = (0..maps[3].columns().len()).collect();
        for columns in [all[1..].to_vec(), [&all[..], &[0]].concat()] {
            let mut broken = resolution.clone();
            broken.complex = FreeComplex::new(resolution.complex.generators());
            maps[..3].iter().try_for_each(|map| broken.complex.push(map.clone()))?;
            broken.complex.push(maps[3].select(&columns)?)?;
            assert!(matches!(module.verify_resolution(&broken, engine), Err(Error::Refuted(_))));
        }
    }
    Ok(())
}

#[test]
fn bases_and_divisions_are_proved() -> Outcome {
    let engine = &engine();
    for mut sample in samples(12) {
        let [generators, relations, dividend] = [&[2, 2][..], &[3], &[4]]
            .map(|degrees| sample.ungraded_ideal(degrees).generators().clone());
        let ring = &sample.ring;
        let basis = ring.relative_basis(&generators, &relations, engine)?;
        ring.verify_basis(&basis, &generators, &relations, engine)?;
        let doubled = basis.concatenate(&dividend)?;
        assert!(ring.verify_basis(&doubled, &generators, &relations, engine).is_err());
        let division = ring.divide(&dividend, &generators, &relations, engine)?;
        ring.verify_division(&division, &dividend, &generators, &relations, engine)?;
    }
    Ok(())
}

#[test]
fn the_coefficients_need_not_be_a_field() -> Outcome {
    let engine = &engine().with_length(Some(3));
    let ring = ideal(&ring(&Integers.into(), "xy"), "x^2 - 2*y, 4*x").quotient_ring(engine)?;
    assert_resolves(&ideal(&ring, "2, y").comodule()?, engine)
}

#[test]
fn the_zero_ring_and_linear_relations_are_no_exceptions() -> Outcome {
    let engine = &engine();
    let plane = ring(&prime(7), "xy");
    let line = ideal(&plane, "x - y").quotient_ring(engine)?;
    assert_eq!(Ideal::of_variables(&line)?.comodule()?.betti_table(engine)?.totals(), [1, 1]);
    let zero = ideal(&plane, "1").quotient_ring(engine)?;
    assert!(Ideal::of_variables(&zero)?.comodule()?.betti_table(engine)?.totals().is_empty());
    Ok(())
}
