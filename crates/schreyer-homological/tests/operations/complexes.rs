//! Complexes, maps between them, and cohomology, against Tor, Ext and closed formulas.

use schreyer_homological::{ChainComplex, Ideal, Matrix, Module, ModuleMap};

use crate::samples::{Outcome, engine, ideal, prime, ring, samples};

#[test]
fn a_resolution_is_exact_and_its_dual_has_ext_as_homology() -> Outcome {
    let engine = engine();
    for mut sample in samples(12) {
        let module = sample.module();
        let complex = module.resolution(&engine.with_length(Some(3)))?;
        let series = |module: Module| module.hilbert_series(&engine);
        assert_eq!(
            series(complex.homology(0, &engine)?)?,
            series(module.clone())?,
            "{}",
            sample.seed
        );
        let free = Ideal::unit(&sample.ring)?.module()?;
        for index in 1..3 {
            assert!(complex.homology(index, &engine)?.is_zero(&engine)?, "{}", sample.seed);
            let ext = module.ext(index as usize, &free, &engine)?;
            assert_eq!(
                series(complex.dual()?.homology(-index, &engine)?)?,
                series(ext)?,
                "{}",
                sample.seed
            );
        }
    }
    Ok(())
}

#[test]
fn koszul_homology_has_the_betti_numbers() -> Outcome {
    let engine = engine();
    for mut sample in samples(9).filter(|sample| sample.ring.is_polynomial_ring()) {
        let module = sample.module();
        let variables = Ideal::of_variables(&sample.ring)?;
        let complex =
            ChainComplex::koszul(&sample.ring, variables.generators())?.tensor_module(&module)?;
        for number in module.betti_table(&engine)?.iter() {
            let series = complex.homology(number.index as i64, &engine)?.hilbert_series(&engine)?;
            assert_eq!(series.coefficient(number.degree)?, number.count as i64, "{}", sample.seed);
        }
    }
    Ok(())
}

/// Multiplication by f on R/I has the cokernel R/(I + f), and the kernel (I : f)/I.
#[test]
fn the_cone_of_a_lifted_map_has_its_kernel_and_cokernel_as_homology() -> Outcome {
    let engine = engine();
    for mut sample in samples(9).filter(|sample| sample.ring.is_polynomial_ring()) {
        let (target, f) = (sample.ideal(&[2, 2, 3]).comodule()?, sample.form(1));
        let row = Matrix::from_generators(sample.ring.ambient(), &[f])?;
        let source = target.twist(&[-row.source().degree(0)[0]])?;
        let map = ModuleMap::new(&target, &source, &row, &engine)?;
        let cone = map.resolution(&engine)?.cone()?;
        for (index, wanted) in [(0, map.cokernel(&engine)?), (1, map.kernel(&engine)?)] {
            let found = cone.homology(index, &engine)?.hilbert_series(&engine)?;
            assert_eq!(found, wanted.hilbert_series(&engine)?, "{}", sample.seed);
        }
        assert!(cone.homology(2, &engine)?.is_zero(&engine)?);
    }
    Ok(())
}

#[test]
fn local_cohomology_agrees_with_ext_with_the_saturation_and_with_the_table() -> Outcome {
    let engine = engine();
    for mut sample in samples(12) {
        let module = sample.module();
        let found = module.local_cohomology(&engine)?;
        module.verify_local_cohomology(&found, &engine)?;
        assert_eq!(
            (found.depth(), found.krull_dimension()),
            (module.depth(&engine)?, module.dimension(&engine)?)
        );

        let variables = Ideal::of_variables(&sample.ring)?;
        let given = sample.ideal(&[1, 2]).product(&variables, &engine)?;
        let whole = given.comodule()?;
        let saturated = given.saturate(&variables, &engine)?.comodule()?.hilbert_series(&engine)?;
        for degree in [[0], [1], [2], [3]] {
            let torsion = whole.hilbert_series(&engine)?.coefficient(&degree)?
                - saturated.coefficient(&degree)?;
            assert_eq!(
                whole.local_cohomology(&engine)?.dimension(0, &degree)?,
                torsion,
                "{}",
                sample.seed
            );
        }
    }
    Ok(())
}

/// By Bott's formula, the cotangent sheaf of the plane has h⁰ = k² − 1 for k > 1, h¹ = 1 at k = 0, and
/// h² = k² − 1 for k < −1.
#[test]
fn the_cotangent_sheaf_of_the_plane_has_botts_cohomology() -> Outcome {
    let plane = ring(&prime(101), "xyz");
    let cotangent = Module::kernel(&plane, ideal(&plane, "x,y,z").generators(), &engine())?;
    let found = cotangent.local_cohomology(&engine())?;
    for k in -5..=5_i64 {
        let wanted =
            [i64::from(k > 1) * (k * k - 1), i64::from(k == 0), i64::from(k < -1) * (k * k - 1)];
        assert_eq!([0, 1, 2].map(|index| found.sheaf_dimension(index, k).unwrap()), wanted, "{k}");
    }
    Ok(())
}
