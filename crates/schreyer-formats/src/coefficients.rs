//! The names of coefficient rings.

use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;

use schreyer_rings::{Fp, Integer, IntegersModulo, Ring, Truncated};

use crate::ReadError;
use crate::script::{Cursor, Read, Script};

/// A coefficient ring as a file names it. It parses and prints in Macaulay2's spelling.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coefficients {
    /// `ZZ/p` for a prime below 2⁶³, or `QQ` for 0.
    Field(u64),
    /// `ZZ`.
    Integers,
    /// `ZZ/N` for any other N ≥ 2.
    Modulo(Integer),
    /// `ZZ_(p)`.
    Localized(u64),
    /// `(k[t])`: the characteristic of k, and the variable.
    Univariate(u64, String),
    /// `(k[t]/t^r)`: the same, and r.
    Truncated(u64, String, usize),
}

const KNOWN: &str = "the coefficients must be QQ, ZZ, ZZ/N, ZZ_(p), (k[t]) or (k[t]/t^r)";

impl Coefficients {
    /// Q for 0, and otherwise the prime field, if there is one.
    pub(crate) fn of_characteristic(characteristic: u64) -> Result<Self, String> {
        if characteristic != 0 {
            Fp::new(characteristic)
                .map_err(|error| format!("the coefficients must be a field: {error}"))?;
        }
        Ok(Self::Field(characteristic))
    }

    /// The characteristic, if a ring is Q or a prime field.
    pub(crate) fn field_of(ring: &impl Ring) -> Option<u64> {
        if let Ok(Self::Field(characteristic)) = ring.to_string().parse() {
            Some(characteristic)
        } else {
            None
        }
    }

    /// The ring that comes next, if one does. `named` has the names that stand for rings.
    pub(crate) fn read(cursor: &mut Cursor<'_>, named: &HashMap<&str, Self>) -> Read<Option<Self>> {
        let mut inner = *cursor;
        let has_brackets = inner.eat("(");
        let mut ring = match inner.name("a ring").unwrap_or("") {
            "QQ" => Self::Field(0),
            "ZZ" if inner.eat("/") => Self::modulo(&mut inner)?,
            "ZZ" => Self::Integers,
            name @ ("ZZ_" | "GF") if inner.sees("(") => match (name, Self::modulo(&mut inner)?) {
                ("ZZ_", Self::Field(p)) => Self::Localized(p),
                (_, field @ Self::Field(_)) => field,
                _ => return Err(inner.fault(format!("`{name}` needs a prime below 2^63"))),
            },
            "ZZ_" | "RR" | "CC" | "GF" | "frac" => return Err(inner.fault(KNOWN)),
            name => match named.get(name) {
                Some(ring) => ring.clone(),
                None => return Ok(None),
            },
        };
        if has_brackets && inner.eat("[") {
            let Self::Field(p) = ring else {
                return Err(inner.fault("the k of k[t] must be QQ or a prime field"));
            };
            let variable = inner.name("one variable")?;
            inner.expect("]")?;
            ring = if inner.eat("/") {
                Self::Truncated(p, variable.into(), Self::order(&mut inner, variable)?)
            } else {
                Self::Univariate(p, variable.into())
            };
        }
        if has_brackets {
            inner.expect(")")?;
        }
        *cursor = inner;
        Ok(Some(ring))
    }

    /// Reads N or bᵉ, perhaps in brackets.
    pub(crate) fn modulo(cursor: &mut Cursor<'_>) -> Read<Self> {
        const MOST_BITS: u64 = 1 << 20;
        let (z, is_enclosed) = (schreyer_rings::Integers, cursor.eat("("));
        let base: Integer = cursor.integer("a modulus")?;
        let exponent: u32 = if cursor.eat("^") { cursor.integer("an exponent")? } else { 1 };
        if z.bits(&base).max(1) * u64::from(exponent) > MOST_BITS {
            return Err(cursor.too_large("a modulus has at most 2^20 bits"));
        } else if is_enclosed {
            cursor.expect(")")?;
        }
        let square_and_multiply = |power: Integer, bit: u32| {
            z.mul(
                &z.mul(&power, &power),
                &if exponent >> bit & 1 == 1 { base.clone() } else { z.one() },
            )
        };
        let modulus = (0..u32::BITS).rev().fold(z.one(), square_and_multiply);
        match modulus.to_i64().and_then(|n| u64::try_from(n).ok()).filter(|&p| Fp::new(p).is_ok()) {
            Some(p) => Ok(Self::Field(p)),
            None => IntegersModulo::new(modulus.clone())
                .map(|_| Self::Modulo(modulus))
                .map_err(|error| cursor.fault(error)),
        }
    }

    /// Reads `t^r`, `(t^r)` or `ideal(t^r)`.
    fn order(cursor: &mut Cursor<'_>, variable: &str) -> Read<usize> {
        cursor.eat_name("ideal");
        let is_enclosed = cursor.eat("(");
        if !cursor.eat_name(variable) {
            return Err(cursor.unexpected(&format!("a power of `{variable}`")));
        }
        let order = if cursor.eat("^") { cursor.integer("an exponent")? } else { 1 };
        Truncated::new(&schreyer_rings::F2, variable, order)
            .map_err(|error| cursor.fault(error))?;
        if is_enclosed { cursor.expect(")").map(|()| order) } else { Ok(order) }
    }

    /// The name that the ring gives to an element.
    pub(crate) fn variable(&self) -> Option<&str> {
        if let Self::Univariate(_, name) | Self::Truncated(_, name, _) = self {
            Some(name)
        } else {
            None
        }
    }
}

impl FromStr for Coefficients {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        let script = Script { name: "the ring".into(), text: text.into() };
        let mut cursor = script.cursor(0..text.len());
        let ring = Self::read(&mut cursor, &HashMap::new())?.ok_or_else(|| cursor.fault(KNOWN))?;
        cursor.finish().map(|()| ring)
    }
}

impl fmt::Display for Coefficients {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Field(0) => f.write_str("QQ"),
            Self::Field(p) => write!(f, "ZZ/{p}"),
            Self::Integers => f.write_str("ZZ"),
            Self::Modulo(modulus) => write!(f, "ZZ/{modulus}"),
            Self::Localized(p) => write!(f, "ZZ_({p})"),
            Self::Univariate(p, t) => write!(f, "({}[{t}])", Self::Field(*p)),
            Self::Truncated(p, t, r) => write!(f, "({}[{t}]/{t}^{r})", Self::Field(*p)),
        }
    }
}
