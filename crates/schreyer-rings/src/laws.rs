//! The axioms of each trait, as checks to run on a ring of your own.
//!
//! ```
//! use schreyer_rings::{Fp, Ring, laws};
//!
//! let f5 = Fp::new(5).unwrap();
//! let elements: Vec<_> = (0..5).map(|n| f5.integer(n)).collect();
//! assert_eq!(laws::field(&f5, &elements), Ok(()));
//! ```

use crate::{BezoutRing, Field, Ring, ValuationRing};

/// A law that fails, with the elements at which it does.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{law} fails at {witness}")]
pub struct Violation {
    law: &'static str,
    witness: String,
}

fn require(laws: &[(&'static str, bool)], at: impl std::fmt::Debug) -> Result<(), Violation> {
    match laws.iter().find(|(_, holds)| !holds) {
        Some((law, _)) => Err(Violation { law, witness: format!("{at:?}") }),
        None => Ok(()),
    }
}

/// Checks the laws of [`Ring`] on all triples of `elements`.
pub fn ring<R: Ring>(r: &R, elements: &[R::Element]) -> Result<(), Violation> {
    for n in [i64::MIN, -2, -1, 0, 1, i64::MAX - 1] {
        let successor = r.add(&r.integer(n), &r.one());
        require(&[("(n + 1) = (n) + 1", r.integer(n + 1) == successor)], n)?;
    }
    for a in elements {
        let laws = [
            ("a + 0 = a", r.add(a, &r.zero()) == *a),
            ("a · 1 = a", r.mul(a, &r.one()) == *a),
            ("a + (−a) = 0", r.add(a, &r.neg(a)) == r.zero()),
            ("is_zero", r.is_zero(a) == (*a == r.zero())),
            ("is_one", r.is_one(a) == (*a == r.one())),
            ("SOLE_NONZERO", R::SOLE_NONZERO.is_none_or(|one| r.is_zero(a) != (a == one))),
        ];
        require(&laws, a)?;
        for b in elements {
            let product = r.mul(a, b);
            let laws = [
                ("a + b = b + a", r.add(a, b) == r.add(b, a)),
                ("a · b = b · a", product == r.mul(b, a)),
                ("(a − b) + b = a", r.add(&r.sub(a, b), b) == *a),
                ("b divides a · b", r.divide(&product, b).is_some_and(|q| r.mul(&q, b) == product)),
                ("(a / b) · b = a", r.divide(a, b).is_none_or(|q| r.mul(&q, b) == *a)),
            ];
            require(&laws, (a, b))?;
            for c in elements {
                let mut sum = c.clone();
                r.add_product(&mut sum, a, b);
                let laws = [
                    ("+ is associative", r.add(&r.add(a, b), c) == r.add(a, &r.add(b, c))),
                    ("· is associative", r.mul(&product, c) == r.mul(a, &r.mul(b, c))),
                    ("· distributes", r.mul(a, &r.add(b, c)) == r.add(&product, &r.mul(a, c))),
                    ("add_product", sum == r.add(c, &product)),
                ];
                require(&laws, (a, b, c))?;
            }
        }
    }
    Ok(())
}

/// Checks the laws of [`Field`], and those of [`Ring`], on `elements`.
pub fn field<F: Field>(k: &F, elements: &[F::Element]) -> Result<(), Violation> {
    ring(k, elements)?;
    let p = k.characteristic();
    let half = k.integer((p / 2) as i64);
    let image = k.add(&k.add(&half, &half), &k.integer((p % 2) as i64));
    require(&[("1 ≠ 0", !k.is_zero(&k.one())), ("p = 0", k.is_zero(&image))], p)?;
    elements.iter().try_for_each(|a| {
        let inverts = k.inverse(a).map_or(k.is_zero(a), |b| k.is_one(&k.mul(a, &b)));
        let lifts = !F::IS_PRIME || (k.residue(a) < p && k.integer(k.residue(a) as i64) == *a);
        require(&[("a · (1 / a) = 1", inverts), ("residue", lifts)], a)
    })
}

/// Checks the laws of [`BezoutRing`], and those of [`Ring`], on `elements`.
pub fn bezout<R: BezoutRing>(r: &R, elements: &[R::Element]) -> Result<(), Violation> {
    ring(r, elements)?;
    for (a, b) in elements.iter().flat_map(|a| elements.iter().map(move |b| (a, b))) {
        let identity = r.bezout(a, b);
        let annihilator = r.annihilator(a);
        let (quotient, remainder) = r.divide_with_remainder(a, b);
        let ([a1, b1], [u, v]) = (&identity.cofactors, &identity.coefficients);
        let laws = [
            (
                "a = d · a′ and b = d · b′",
                r.mul(&identity.gcd, a1) == *a && r.mul(&identity.gcd, b1) == *b,
            ),
            ("u · a′ + v · b′ = 1", r.is_one(&r.add(&r.mul(u, a1), &r.mul(v, b1)))),
            ("ann(a) · a = 0", r.is_zero(&r.mul(&annihilator, a))),
            (
                "ann(a) divides b if a · b = 0",
                !r.is_zero(&r.mul(a, b)) || r.is_multiple(b, &annihilator),
            ),
            ("is_multiple", r.is_multiple(a, b) == r.divide(a, b).is_some()),
            ("a = q · b + r", r.add(&r.mul(&quotient, b), &remainder) == *a),
            ("r = 0 if b divides a", r.is_zero(&remainder) == r.is_multiple(a, b)),
            ("the normalizer is a unit", r.is_multiple(&r.one(), &r.normalizer(a))),
        ];
        require(&laws, (a, b))?;
    }
    Ok(())
}

/// Checks the laws of [`ValuationRing`], and those of [`BezoutRing`], on `elements`.
pub fn valuation<R: ValuationRing>(r: &R, elements: &[R::Element]) -> Result<(), Violation> {
    let mut pairs = elements.iter().flat_map(|a| elements.iter().map(move |b| (a, b)));
    pairs.try_for_each(|(a, b)| {
        require(
            &[("a divides b, or b divides a", r.is_multiple(a, b) || r.is_multiple(b, a))],
            (a, b),
        )
    })?;
    bezout(r, elements)
}

/// Checks on `elements` what makes normal forms and reduced bases unique: each ideal has one
/// preferred generator, and each class modulo it one remainder.
pub fn unique_forms<R: BezoutRing>(r: &R, elements: &[R::Element]) -> Result<(), Violation> {
    let preferred = |a| r.mul(a, &r.normalizer(a));
    let remainder = |a: &R::Element, b| r.divide_with_remainder(a, b).1;
    for (a, b) in elements.iter().flat_map(|a| elements.iter().map(move |b| (a, b))) {
        let are_associates = r.is_multiple(a, b) && r.is_multiple(b, a);
        require(
            &[(
                "associates have one preferred generator",
                !are_associates || preferred(a) == preferred(b),
            )],
            (a, b),
        )?;
        for c in elements {
            require(
                &[(
                    "a + c · b has the remainder of a",
                    remainder(&r.add(a, &r.mul(c, b)), b) == remainder(a, b),
                )],
                (a, b, c),
            )?;
        }
    }
    Ok(())
}
