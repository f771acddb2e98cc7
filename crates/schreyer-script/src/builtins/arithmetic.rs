//! `+`, `-`, `*`, `/` and `^` on numbers, polynomials, vectors and ideals.
//!
//! Apart from integers, nothing is multiplied out here: each result is a formula. So a value that the
//! script never uses costs no arithmetic.

use schreyer_poly::parse::Formula;
use schreyer_rings::{BezoutRing, Integer, Integers, Ring};

use super::call::{Call, CallError, CallResult};
use super::monomial_ideals;
use crate::runtime::{Element, Exactness, Generators, RingId, Value};

type ValueResult = Result<Value, CallError>;

pub(super) fn operator(call: &mut Call, symbol: &str, a: &Value, b: &Value) -> CallResult {
    Ok(Some(match (symbol, a, b) {
        ("+" | "-", ..) if !is_compound(a) && !is_compound(b) => {
            sum(call, &[(a.clone(), false), (b.clone(), symbol == "-")])?
        }
        ("*", ..) => product(call, a, b)?,
        ("/", ..) => quotient(call, a, b)?,
        ("^", ..) => power(call, a, b)?,
        ("//" | "%", ..) if let (Some(a), Some(b)) = (a.integer(), b.integer()) => {
            let (quotient, remainder) = euclidean_division(&a, &b);
            Value::Integer(if symbol == "%" { remainder } else { quotient })
        }
        ("**", _, Value::Integer(_)) => {
            return Err(call.error(
                "`**` is Macaulay2's tensor product, which takes no number: write `^` for a power",
            ));
        }
        ("_", ..) => return Err(call.error("this use of `_` is not supported")),
        _ => return Ok(None),
    }))
}

/// Whether a value has its own `+`, in another file.
fn is_compound(value: &Value) -> bool {
    matches!(value, Value::List(_) | Value::Matrix(..) | Value::Module(_) | Value::Infinity { .. })
}

/// The formula of a number or a polynomial, whose ring joins `ring`.
fn formula(
    call: &mut Call,
    value: &Value,
    ring: &mut Option<RingId>,
) -> Result<Formula, CallError> {
    let element = call.session.element(value, ring, call.at)?;
    Ok(call.session.formula(&element))
}

fn multiply(call: &mut Call, f: &Element, g: &Element) -> Element {
    let [f, g] = [f, g].map(|factor| call.session.formula(factor));
    call.session.formulas.product(f, g, call.at).into()
}

/// A sum from left to right. Each summand comes with whether it is subtracted.
pub(super) fn sum(call: &mut Call, summands: &[(Value, bool)]) -> ValueResult {
    let values = || summands.iter().map(|(value, _)| value);
    let monomial = values().take_while(|value| value.is_monomial_ideal()).count();
    if summands.is_empty() {
        return Ok(Value::Integer(0.into()));
    } else if values().any(is_compound) {
        return sum_in_pairs(call, summands);
    } else if (2..summands.len()).contains(&monomial) {
        // The monomial ideals at the start are minimised before the rest is added.
        let first = (sum(call, &summands[..monomial])?, false);
        return sum(call, &[&[first], &summands[monomial..]].concat());
    } else if let Some(first) = values().position(|value| matches!(value, Value::Ideal(..))) {
        return sum_of_ideals(call, &summands[..first], &summands[first..]);
    } else if values().any(|value| matches!(value, Value::Vector(..))) {
        return sum_of_vectors(call, summands);
    }
    let total = summands.iter().try_fold(Integers.zero(), |total, (value, is_subtracted)| {
        let value = value.integer()?;
        Some(if *is_subtracted {
            Integers.sub(&total, &value)
        } else {
            Integers.add(&total, &value)
        })
    });
    if let Some(total) = total {
        return Ok(Value::Integer(total));
    }
    let mut ring = None;
    let mut formulas = Vec::new();
    for (value, is_subtracted) in summands {
        formulas.push((formula(call, value, &mut ring)?, *is_subtracted));
    }
    Ok(Value::Polynomial(ring, call.session.formulas.signed_sum(&formulas, call.at).into()))
}

fn sum_in_pairs(call: &mut Call, summands: &[(Value, bool)]) -> ValueResult {
    let mut total = match &summands[0] {
        (first, true) => call.binary("*", &Value::Integer((-1).into()), first)?,
        (first, false) => first.clone(),
    };
    for (value, is_subtracted) in &summands[1..] {
        total = call.binary(if *is_subtracted { "-" } else { "+" }, &total, value)?;
    }
    Ok(total)
}

fn sum_of_vectors(call: &mut Call, summands: &[(Value, bool)]) -> ValueResult {
    let mut ring = None;
    let mut column = Vec::new();
    for (value, is_subtracted) in summands {
        for (row, mut entry) in call.session.vector(value, &mut ring, call.at)? {
            if *is_subtracted {
                let f = call.session.formula(&entry);
                entry = call.session.formulas.signed_sum(&[(f, true)], call.at).into();
            }
            column.push((row, entry));
        }
    }
    Ok(Value::Vector(ring, column.into()))
}

/// The elements `before` the first ideal add up to one generator. Each later element is a generator.
fn sum_of_ideals(
    call: &mut Call,
    before: &[(Value, bool)],
    later: &[(Value, bool)],
) -> ValueResult {
    let mut ring = None;
    let mut generators = Vec::new();
    if !before.is_empty() {
        let first = sum(call, before)?;
        generators.push(call.session.element(&first, &mut ring, call.at)?);
    }
    for (value, is_subtracted) in later {
        if *is_subtracted {
            return Err(call.error("there is no `-` for ideals: put the polynomial in brackets"));
        }
        generators.extend_from_slice(&call.session.generators(value, &mut ring, call.at)?);
    }
    let ring = call.session.ring_or_default(ring, call.at)?;
    let is_monomial = before.is_empty() && later.iter().all(|(value, _)| value.is_monomial_ideal());
    ideal(call, ring, generators, is_monomial)
}

/// The ideal of some generators, or their `monomialIdeal`.
fn ideal(
    call: &mut Call,
    ring: RingId,
    generators: Vec<Element>,
    is_monomial: bool,
) -> ValueResult {
    let generators = Generators::new(generators, Exactness::SameSpan);
    if is_monomial {
        monomial_ideals::of_leading_terms(call, ring, generators)
    } else {
        Ok(Value::Ideal(ring, generators))
    }
}

fn product(call: &mut Call, a: &Value, b: &Value) -> ValueResult {
    let at = call.at;
    let mut ring = None;
    match (a, b) {
        _ if let (Some(a), Some(b)) = (a.integer(), b.integer()) => {
            Ok(Value::Integer(call.session.integer_product(&a, &b, at)?))
        }
        (Value::Ideal(own, _), _) | (_, Value::Ideal(own, _)) => {
            monomial_ideals::note_lost_terms(call, a, b)?;
            let left = call.session.generators(a, &mut ring, at)?;
            let right = call.session.generators(b, &mut ring, at)?;
            call.spend_on_vectors(left.len().saturating_mul(right.len()))?;
            let mut products = Vec::new();
            for f in left.iter() {
                products.extend(right.iter().map(|g| multiply(call, f, g)));
            }
            // In Macaulay2 `f*K` is a monomial ideal if `K` is, but `K*f` is not.
            let is_monomial =
                b.is_monomial_ideal() && (a.is_monomial_ideal() || !matches!(a, Value::Ideal(..)));
            ideal(call, ring.unwrap_or(*own), products, is_monomial)
        }
        (vector @ Value::Vector(..), factor) | (factor, vector @ Value::Vector(..)) => {
            let factor = call.session.element(factor, &mut ring, at)?;
            let mut column = call.session.vector(vector, &mut ring, at)?;
            call.spend(column.len())?;
            for (_, entry) in &mut column {
                *entry = multiply(call, &factor, entry);
            }
            Ok(Value::Vector(ring, column.into()))
        }
        _ => {
            let f = call.session.element(a, &mut ring, at)?;
            let g = call.session.element(b, &mut ring, at)?;
            Ok(Value::Polynomial(ring, multiply(call, &f, &g)))
        }
    }
}

/// The divisor must turn out to be a constant unit.
fn quotient(call: &mut Call, dividend: &Value, divisor: &Value) -> ValueResult {
    if !dividend.is_element() && !matches!(dividend, Value::Vector(..)) {
        return Err(call.wrong_type(dividend, "a polynomial"));
    }
    let mut ring = None;
    let divisor = formula(call, divisor, &mut ring)?;
    let inverse = call.session.formulas.inverse(divisor, call.at);
    product(call, dividend, &Value::Polynomial(ring, inverse.into()))
}

fn power(call: &mut Call, base: &Value, exponent: &Value) -> ValueResult {
    let is_number =
        base.is_element() && base.ring().is_none_or(|id| call.session.is_ring_of_numbers(id));
    if let Some(negative) = exponent.integer().filter(|e| is_number && *e < Integer::from(0)) {
        let divisor = power(call, base, &Value::Integer(Integers.neg(&negative)))?;
        return quotient(call, &Value::Integer(1.into()), &divisor);
    }
    let exponent = call.session.exponent(exponent, call.at)?;
    match base {
        _ if let Some(base) = base.integer() => {
            Ok(Value::Integer(call.session.integer_power(&base, exponent, call.at)?))
        }
        Value::Ideal(ring, generators) => {
            let products = monomials_in(call, generators, exponent)?;
            ideal(call, *ring, products, generators.are_monomial)
        }
        Value::List(_) => Err(call.error(
            "a list has no powers: `^` binds before a function, so write `(ideal(x, y))^2`",
        )),
        _ => {
            let mut ring = None;
            let base = formula(call, base, &mut ring)?;
            Ok(Value::Polynomial(ring, call.session.formulas.power(base, exponent, call.at).into()))
        }
    }
}

/// The monomials of one degree in some generators, in lexicographic order.
fn monomials_in(
    call: &mut Call,
    generators: &[Element],
    degree: u32,
) -> Result<Vec<Element>, CallError> {
    // Each product comes with the index of its last factor, at which the next one may start.
    let mut products = vec![(call.session.formulas.integer("1", call.at).into(), 0)];
    for _ in 0..degree {
        call.spend(1)?;
        let mut longer = Vec::new();
        for (product, last) in products {
            call.spend_on_vectors(generators.len() - last)?;
            for (index, factor) in generators.iter().enumerate().skip(last) {
                longer.push((multiply(call, &product, factor), index));
            }
        }
        products = longer;
    }
    Ok(products.into_iter().map(|(product, _)| product).collect())
}

/// The remainder is not negative. Division by zero leaves all of `a`, as in Macaulay2.
fn euclidean_division(a: &Integer, b: &Integer) -> (Integer, Integer) {
    let (quotient, remainder) = Integers.divide_with_remainder(a, b);
    if Integers.is_zero(b) || remainder >= Integers.zero() {
        return (quotient, remainder);
    }
    let sign = Integers.normalizer(b);
    (Integers.sub(&quotient, &sign), Integers.add(&remainder, &Integers.mul(&sign, b)))
}
