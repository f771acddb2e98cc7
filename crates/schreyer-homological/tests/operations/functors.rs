//! Hom, Ext, Tor and maps of modules.

use schreyer_homological::{Ideal, Matrix, Module, ModuleMap};
use schreyer_poly::HilbertSeries;
use schreyer_rings::Rationals;

use crate::samples::{Outcome, engine, ideal, matrix, ring, samples};

#[test]
fn tor_is_symmetric_and_starts_with_the_tensor_product() -> Outcome {
    let engine = &engine().with_length(Some(2));
    for mut sample in samples(12) {
        let m = sample.module();
        let n = sample.ideal(&[1, 2]).comodule()?;
        for index in 0..3 {
            let [one, other] = [m.tor(index, &n, engine)?, n.tor(index, &m, engine)?];
            assert_eq!(one.betti_table(engine)?, other.betti_table(engine)?, "{}", sample.seed);
        }
        let product = m.tensor(&n, engine)?;
        assert_eq!(product.hilbert_series(engine)?, m.tor(0, &n, engine)?.hilbert_series(engine)?);
    }
    Ok(())
}

#[test]
fn the_residue_field_finds_the_betti_numbers() -> Outcome {
    let engine = &engine().with_length(Some(3));
    for mut sample in samples(12) {
        let m = sample.module();
        let field = Ideal::of_variables(&sample.ring)?.comodule()?;
        let table = m.betti_table(engine)?;
        for index in 0..3 {
            let tor = field.tor(index, &m, engine)?.hilbert_series(engine)?;
            let ext = m.ext(index, &field, engine)?.hilbert_series(engine)?;
            for degree in 0..9 {
                let found = table.iter().find(|b| b.index == index && b.degree == [degree]);
                let count = found.map_or(0, |number| number.count as i64);
                assert_eq!(tor.coefficient(&[degree])?, count, "{}", sample.seed);
                assert_eq!(ext.coefficient(&[-degree])?, count, "{}", sample.seed);
            }
        }
    }
    Ok(())
}

#[test]
fn hom_is_adjoint_to_the_tensor_product() -> Outcome {
    let engine = &engine();
    for mut sample in samples(6) {
        let l = sample.ideal(&[1, 2]).module()?;
        let m = sample.ideal(&[2]).comodule()?;
        let n = sample.module();
        let left = l.tensor(&m, engine)?.hom(&n, engine)?;
        let right = l.hom(&m.hom(&n, engine)?, engine)?;
        assert_eq!(left.hilbert_series(engine)?, right.hilbert_series(engine)?, "{}", sample.seed);
    }
    Ok(())
}

#[test]
fn an_annihilator_kills_and_a_truncation_keeps_the_high_degrees() -> Outcome {
    let engine = &engine();
    for mut sample in samples(12) {
        let m = sample.module();
        let annihilator = m.annihilator(engine)?;
        assert!(m.times(&annihilator, engine)?.is_zero(engine)?);
        assert_eq!(annihilator.comodule()?.dimension(engine)?, m.dimension(engine)?);

        let whole = m.hilbert_series(engine)?;
        let part = m.twist(&[1])?.truncate(&[1], engine)?.prune(engine)?.hilbert_series(engine)?;
        for degree in -1..6 {
            let expected = if degree < 1 { 0 } else { whole.coefficient(&[degree + 1])? };
            assert_eq!(part.coefficient(&[degree])?, expected, "{}", sample.seed);
        }
    }
    Ok(())
}

#[test]
fn kernel_and_cokernel_make_an_exact_sequence() -> Outcome {
    let engine = &engine();
    for mut sample in samples(12) {
        let m = sample.module();
        let source = m.twist(&[-2])?;
        let form = sample.ideal(&[2]).generators().clone();
        let scalar = form.tensor(&Matrix::identity(m.generators().source())?)?;
        let map = ModuleMap::new(&m, &source, &scalar, engine)?;
        let series = |a: &Module, b: &Module| -> Result<HilbertSeries, _> {
            a.direct_sum(b)?.hilbert_series(engine)
        };
        assert_eq!(series(&map.kernel(engine)?, &m)?, series(&source, &map.cokernel(engine)?)?);
    }
    Ok(())
}

#[test]
fn a_matrix_must_respect_the_relations() -> Outcome {
    let engine = &engine();
    let ring = ring(&Rationals.into(), "xy");
    let [line, double] = ["x", "x^2"].map(|text| ideal(&ring, text).comodule().unwrap());
    assert!(ModuleMap::new(&double, &line, &matrix(&ring, "1"), engine).is_err());
    let into = ModuleMap::new(&double, &line, &matrix(&ring, "x*y"), engine)?;
    let onto = ModuleMap::new(&line, &double, &matrix(&ring, "1"), engine)?;
    let homology = onto.homology(&into, engine)?;
    assert!(homology.annihilator(engine)?.equals(&ideal(&ring, "x,y"), engine)?);
    Ok(())
}
