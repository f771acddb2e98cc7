//! Powers of modules and the standard ideals, each against another description.

use schreyer_homological::{Ideal, Module, Random, RingMap};

use crate::samples::{Outcome, engine, ideal, list, prime, ring, samples};

/// Where 2 is a unit, M ⊗ M is the sum of the symmetric and the exterior square.
#[test]
fn the_two_squares_of_a_module_add_up_to_its_tensor_square() -> Outcome {
    let engine = engine();
    for mut sample in samples(8).filter(|sample| sample.seed % 4 != 0) {
        let module = sample.module();
        let sum =
            module.symmetric_power(2, &engine)?.direct_sum(&module.exterior_power(2, &engine)?)?;
        let series = |module: Module| module.hilbert_series(&engine);
        assert_eq!(series(sum)?, series(module.tensor(&module, &engine)?)?, "{}", sample.seed);
    }
    Ok(())
}

#[test]
fn a_toric_ideal_is_the_kernel_of_its_monomial_map() -> Outcome {
    let (engine, mut random) = (engine(), Random::new(1));
    let (source, target) = (ring(&prime(101), "abcd"), ring(&prime(101), "st"));
    for _ in 0..10 {
        let exponents: Vec<_> = (0..4)
            .map(|_| [1, 0].map(|low| random.integer(low, 4).unwrap() as i32).to_vec())
            .collect();
        let images: Vec<_> = exponents.iter().map(|e| format!("s^{}*t^{}", e[0], e[1])).collect();
        let kernel = RingMap::new(&target, &source, &list(&target, &images.join(",")), &engine)?
            .kernel(&engine)?;
        assert!(
            Ideal::toric(&source, &exponents, &engine)?.equals(&kernel, &engine)?,
            "{images:?}"
        );
    }
    Ok(())
}

/// Each facet gives the prime of the variables outside it. The generators of the dual are their products.
#[test]
fn a_stanley_reisner_ideal_is_the_intersection_of_its_primes() -> Outcome {
    let (engine, mut random, space) = (engine(), Random::new(2), ring(&prime(2), "abcdef"));
    let variables = space.ambient().variables();
    for _ in 0..10 {
        let faces: Vec<Vec<_>> =
            (0..4).map(|_| (0..5).filter(|_| random.integer(0, 1) == Ok(1)).collect()).collect();
        let outside: Vec<Vec<_>> =
            faces.iter().map(|face| (0..6).filter(|i| !face.contains(i)).collect()).collect();
        let mut common = Ideal::unit(&space)?;
        for set in &outside {
            let generators: Vec<_> = set.iter().map(|&i| variables[i].clone()).collect();
            common = common.intersection(&Ideal::new(&space, &generators)?, &engine)?;
        }
        let found = Ideal::stanley_reisner(&space, &faces, engine.control())?;
        assert!(found.equals(&common, &engine)?, "{faces:?}");
        let products = Ideal::of_edges(&space, &outside, engine.control())?;
        assert!(found.alexander_dual(engine.control())?.equals(&products, &engine)?, "{faces:?}");
    }
    Ok(())
}

/// The part of the Rees algebra with first degree k is Iᵏ.
#[test]
fn the_rees_algebra_has_the_powers_as_its_parts() -> Outcome {
    let engine = engine();
    let given = ideal(&ring(&prime(101), "xyz"), "x^2, x*y, y^2 - x*z, z^3");
    let algebra = given.rees(&engine)?.comodule()?.hilbert_series(&engine)?;
    for k in 1..4 {
        let power = given.power(k, &engine)?.module()?.hilbert_series(&engine)?;
        for degree in 0..10 {
            assert_eq!(algebra.coefficient(&[k.into(), degree])?, power.coefficient(&[degree])?);
        }
    }
    Ok(())
}
