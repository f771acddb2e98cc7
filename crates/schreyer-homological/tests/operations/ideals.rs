//! Ideals, determinants and ring maps.

use schreyer_control::Control;
use schreyer_homological::{Error, Ideal, RingMap, matrices};
use schreyer_rings::{Integers, Rationals};

use crate::samples::{Outcome, engine, ideal, list, matrix, prime, ring, samples};

#[test]
fn a_colon_multiplies_back_and_is_as_large_as_can_be() -> Outcome {
    let engine = &engine();
    for mut sample in samples(24) {
        let i = sample.ideal(&[2, 3, 3]);
        let j = sample.ideal(&[1, 2]);
        let colon = i.colon(&j, engine)?;
        assert!(i.contains_ideal(&colon.product(&j, engine)?, engine)?, "{}", sample.seed);

        // (I : f)·f = I ∩ (f), and I : J is the intersection of the I : f.
        let mut common = Ideal::unit(&sample.ring)?;
        for f in j.polynomials() {
            let f = Ideal::new(&sample.ring, &[f])?;
            let by_one = i.colon(&f, engine)?;
            assert!(by_one.product(&f, engine)?.equals(&i.intersection(&f, engine)?, engine)?);
            common = common.intersection(&by_one, engine)?;
        }
        assert!(common.equals(&colon, engine)?, "{}", sample.seed);
    }
    Ok(())
}

#[test]
fn sum_and_intersection_add_up_in_the_hilbert_series() -> Outcome {
    let engine = &engine();
    for mut sample in samples(12) {
        let i = sample.ideal(&[2, 2]);
        let j = sample.ideal(&[1, 3]);
        let series =
            |a: &Ideal, b: &Ideal| a.module()?.direct_sum(&b.module()?)?.hilbert_series(engine);
        assert_eq!(series(&i.sum(&j)?, &i.intersection(&j, engine)?)?, series(&i, &j)?);
    }
    Ok(())
}

#[test]
fn a_saturation_is_where_the_colons_stop() -> Outcome {
    let engine = &engine();
    for mut sample in samples(36) {
        let all = Ideal::of_variables(&sample.ring)?;
        let (i, j) = match sample.seed / 12 {
            0 => (sample.ideal(&[2, 2]).product(&sample.ideal(&[1, 2, 2, 3]), engine)?, all),
            1 => (sample.ideal(&[2, 3, 3]), sample.ideal(&[1, 2])),
            _ => (sample.ungraded_ideal(&[2, 3]), sample.ungraded_ideal(&[1])),
        };
        let mut expected = i.clone();
        while !expected.contains_ideal(&expected.colon(&j, engine)?, engine)? {
            expected = expected.colon(&j, engine)?;
        }
        assert!(i.saturate(&j, engine)?.equals(&expected, engine)?, "{}", sample.seed);
    }
    Ok(())
}

#[test]
fn a_general_form_that_meets_the_points_is_found_out() -> Outcome {
    // Every linear form over F₂ vanishes at one of the seven points of the plane.
    let engine = &engine();
    let ring = ring(&prime(2), "xyz");
    let points = ideal(&ring, "x^2*y + x*y^2, x^2*z + x*z^2, y^2*z + y*z^2");
    let dense = ideal(&ring, "(x+y+z)^3, (x+y)^3, (y+z)^3");
    assert_eq!(dense.comodule()?.dimension(engine)?, Some(0));
    let all = Ideal::of_variables(&ring)?;
    assert!(points.product(&dense, engine)?.saturate(&all, engine)?.equals(&points, engine)?);
    Ok(())
}

#[test]
fn the_kernel_of_a_ring_map_is_what_elimination_gives() -> Outcome {
    let engine = &engine();
    for mut sample in samples(12) {
        let scalars = sample.ring.ambient().coefficients().clone();
        let source = ring(&scalars, "abcd");
        let images = [1, 2, 2, 2].map(|degree| sample.form(degree));
        let map = RingMap::new(&sample.ring, &source, &images, engine)?;
        let kernel = map.kernel(engine)?;
        assert!(map.apply_to_ideal(&kernel, engine)?.generators().is_zero());

        let both = ring(&scalars, "xyzabcd");
        let relations =
            sample.ring.relations().columns().iter().map(|f| f.component(0).to_string());
        let graph = "abcd".chars().zip(&images).map(|(name, image)| format!("{name} - ({image})"));
        let graph = ideal(&both, &relations.chain(graph).collect::<Vec<_>>().join(","));
        let inclusion = RingMap::new(&both, &source, &list(&both, "a,b,c,d"), engine)?;
        let found = inclusion.apply_to_ideal(&kernel, engine)?;
        assert!(graph.eliminate(&[0, 1, 2], engine)?.equals(&found, engine)?, "{}", sample.seed);
    }
    Ok(())
}

#[test]
fn determinantal_ideals_have_their_known_invariants() -> Outcome {
    let engine = &engine();
    let control = &Control::new();
    let ring = ring(&Rationals.into(), "abcdefghij");
    let hankel = Ideal::new(&ring, &matrices::minors(&matrix(&ring, "a,b,c;b,c,d"), 2, control)?)?;
    assert_eq!(hankel.to_string(), "ideal(-b^2+a*c, -b*c+a*d, -c^2+b*d)");
    assert!(hankel.equals(&Ideal::of_monomial_curve(&ring, &[1, 2, 3], engine)?, engine)?);
    assert_eq!(hankel.power(3, engine)?.polynomials().len(), 10);

    let skew = matrix(&ring, "0,a,b,c,d;-a,0,e,f,g;-b,-e,0,h,i;-c,-f,-h,0,j;-d,-g,-i,-j,0");
    let pfaffians = matrices::pfaffians(&skew, 4, control)?;
    let corner = matrix(&ring, "0,a,b,c;-a,0,e,f;-b,-e,0,h;-c,-f,-h,0");
    assert_eq!(matrices::determinant(&corner, control)?, pfaffians[0].pow(2)?);
    let grassmannian = Ideal::new(&ring, &pfaffians)?.comodule()?;
    assert_eq!(grassmannian.dimension(engine)?, Some(7));
    assert_eq!(grassmannian.degree(engine)?, 5.into());
    assert_eq!(grassmannian.betti_table(engine)?.totals(), [1, 5, 5, 1]);
    assert!(matrices::pfaffians(&matrix(&ring, "0,a;a,0"), 2, control).is_err());
    Ok(())
}

#[test]
fn dimension_and_degree_need_no_grading() -> Outcome {
    let engine = &engine();
    let ring = ring(&Rationals.into(), "xyz");
    let curve = ideal(&ring, "y - x^2, z - x^3").comodule()?;
    assert_eq!((curve.dimension(engine)?, curve.degree(engine)?), (Some(1), 3.into()));
    assert!(curve.hilbert_series(engine).is_err());
    assert_eq!(ideal(&ring, "x, x - 1").comodule()?.dimension(engine)?, None);
    Ok(())
}

#[test]
fn the_operations_work_over_the_integers() -> Outcome {
    let engine = &engine();
    let ring = ring(&Integers.into(), "xy");
    let i = ideal(&ring, "4*x, 6*y");
    assert!(i.saturate(&ideal(&ring, "2"), engine)?.equals(&ideal(&ring, "x, 3*y"), engine)?);
    let common = ideal(&ring, "2*x").intersection(&ideal(&ring, "3"), engine)?;
    assert!(common.equals(&ideal(&ring, "6*x"), engine)?);
    let tor = ideal(&ring, "4").comodule()?.tor(1, &ideal(&ring, "6").comodule()?, engine)?;
    assert!(tor.annihilator(engine)?.equals(&ideal(&ring, "2"), engine)?);
    Ok(())
}

#[test]
fn values_of_different_rings_do_not_mix() {
    let engine = &engine();
    let plane = ring(&prime(5), "xy");
    let i = ideal(&plane, "x^2");
    let quotient = i.quotient_ring(engine).unwrap();
    for other in [ring(&prime(7), "xy"), ring(&Rationals.into(), "xy"), quotient.clone()] {
        assert_eq!(i.colon(&ideal(&other, "y"), engine), Err(Error::Mismatch("rings")));
    }
    assert!(RingMap::new(&plane, &quotient, &list(&plane, "x,y"), engine).is_err());

    let control = Control::new();
    control.cancel();
    assert!(matches!(i.saturate(&i, &engine.with_control(&control)), Err(Error::Stopped(_))));
}
