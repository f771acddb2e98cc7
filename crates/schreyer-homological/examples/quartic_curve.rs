//! The smooth rational quartic in P³: its ideal from its parametrization, its degree and genus, the
//! module that keeps it from being Cohen–Macaulay, and the curve that is linked to it.

use std::error::Error;

use schreyer_homological::{Engine, Ideal, PolynomialRing, QuotientRing, RingMap};
use schreyer_rings::Rationals;

fn main() -> Result<(), Box<dyn Error>> {
    let engine = Engine::new();
    let line = PolynomialRing::new(&Rationals.into(), ["s", "t"])?;
    let space = QuotientRing::new(&PolynomialRing::new(&Rationals.into(), ["a", "b", "c", "d"])?)?;
    let forms = ["s^4", "s^3*t", "s*t^3", "t^4"].map(|text| line.parse(text));
    let forms: Vec<_> = forms.into_iter().collect::<Result<_, _>>()?;
    let curve =
        RingMap::new(&QuotientRing::new(&line)?, &space, &forms, &engine)?.kernel(&engine)?;
    println!("the curve: {curve}");

    let ring = curve.comodule()?;
    assert_eq!(ring.hilbert_polynomial(&engine)?.to_string(), "4*i+1");
    assert_eq!(ring.betti_table(&engine)?.totals(), [1, 4, 4, 1]);

    // By local duality, Ext³ is dual to the Hartshorne–Rao module.
    let rao = ring.ext(3, &Ideal::unit(&space)?.module()?, &engine)?;
    assert_eq!((rao.dimension(&engine)?, rao.degree(&engine)?), (Some(0), 1.into()));

    // The quadric and a cubic meet in the curve and one of degree 2 and genus −1.
    let surfaces = Ideal::new(&space, &curve.polynomials()[..2])?;
    let rest = surfaces.colon(&curve, &engine)?;
    println!("the linked curve: {rest}");
    assert_eq!(rest.comodule()?.hilbert_polynomial(&engine)?.to_string(), "2*i+2");
    Ok(())
}
