//! The names of coefficient rings.

use std::fmt;
use std::str::FromStr;

use schreyer_rings::{Fp, Integer, Integers, IntegersModulo, Ring, Truncated};

use crate::{ReadError, ReadErrorKind};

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

pub(crate) const KNOWN: &str =
    "the coefficients must be QQ, ZZ, ZZ/N, ZZ_(p), (k[t]) or (k[t]/t^r)";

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

    /// Z/N, which is a field if N is a prime below 2⁶³.
    pub(crate) fn modulo(modulus: Integer) -> Result<Self, String> {
        match modulus.to_i64().and_then(|n| u64::try_from(n).ok()) {
            Some(p) if Fp::new(p).is_ok() => Ok(Self::Field(p)),
            _ => match IntegersModulo::new(modulus.clone()) {
                Ok(_) => Ok(Self::Modulo(modulus)),
                Err(error) => Err(error.to_string()),
            },
        }
    }

    /// The prime in `GF(p)` or `ZZ_(p)`, which `name` names.
    pub(crate) fn prime(name: &str, number: Integer) -> Result<u64, String> {
        match Self::modulo(number) {
            Ok(Self::Field(p)) => Ok(p),
            _ => Err(format!("`{name}` needs a prime below 2^63")),
        }
    }

    /// k\[t\] for this field k, modulo a power of t if one is given.
    pub(crate) fn with_variable(&self, name: &str, power: Option<usize>) -> Result<Self, String> {
        let Self::Field(p) = *self else {
            return Err("the k of k[t] must be QQ or a prime field".into());
        };
        let Some(power) = power else { return Ok(Self::Univariate(p, name.into())) };
        Truncated::new(&schreyer_rings::F2, name, power).map_err(|error| error.to_string())?;
        Ok(Self::Truncated(p, name.into(), power))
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

/// A power of an integer, unless it has more than about 2²⁰ bits.
pub(crate) fn integer_power(base: &Integer, exponent: u32) -> Option<Integer> {
    const MOST_BITS: u64 = 1 << 20;
    let bits = Integers.bits(base);
    if bits > 1 && bits * u64::from(exponent) > MOST_BITS {
        return None;
    }
    let mut power = Integers.one();
    for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
        power = Integers.mul(&power, &power);
        if exponent >> bit & 1 == 1 {
            power = Integers.mul(&power, base);
        }
    }
    Some(power)
}

pub(crate) const LARGE_MODULUS: &str = "a modulus has at most 2^20 bits";

/// The text inside round brackets, if it has them.
fn enclosed(text: &str) -> Option<&str> {
    Some(text.trim().strip_prefix('(')?.strip_suffix(')')?.trim())
}

/// The base and the exponent of `b` or `b^e`, perhaps in brackets.
fn split_power(text: &str) -> Option<(&str, u32)> {
    let text = enclosed(text).unwrap_or(text);
    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    Some((base.trim(), exponent.trim().parse().ok()?))
}

fn parse_modulus(text: &str) -> Result<Integer, String> {
    let (base, exponent) = split_power(text).ok_or(KNOWN)?;
    let base = Integers.natural(base.as_bytes()).ok_or(KNOWN)?;
    Ok(integer_power(&base, exponent).ok_or(LARGE_MODULUS)?)
}

/// A ring with no variable.
fn parse_ground(text: &str) -> Result<Coefficients, String> {
    let text = text.trim();
    let after = |name: &str| text.strip_prefix(name).map(str::trim_start);
    if let Some(modulus) = after("ZZ").and_then(|rest| rest.strip_prefix('/')) {
        Coefficients::modulo(parse_modulus(modulus)?)
    } else if let Some(prime) = after("ZZ_").and_then(enclosed) {
        Coefficients::prime("ZZ_", parse_modulus(prime)?).map(Coefficients::Localized)
    } else if let Some(prime) = after("GF").and_then(enclosed) {
        Coefficients::prime("GF", parse_modulus(prime)?).map(Coefficients::Field)
    } else {
        match text {
            "QQ" => Ok(Coefficients::Field(0)),
            "ZZ" => Ok(Coefficients::Integers),
            _ => Err(KNOWN.into()),
        }
    }
}

fn parse(text: &str) -> Result<Coefficients, String> {
    let Some(inside) = enclosed(text) else { return parse_ground(text) };
    let Some((field, rest)) = inside.split_once('[') else { return parse_ground(inside) };
    let (variable, rest) = rest.split_once(']').ok_or(KNOWN)?;
    let variable = variable.trim();
    let is_name = variable.starts_with(char::is_alphabetic)
        && variable.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '\'');
    if !is_name {
        return Err("the t of k[t] must be one variable".into());
    } else if rest.is_empty() {
        return parse_ground(field)?.with_variable(variable, None);
    }
    let ideal = rest.trim_start().strip_prefix('/').ok_or(KNOWN)?.trim_start();
    let generator = ideal.strip_prefix("ideal").filter(|_| !variable.starts_with("ideal"));
    match split_power(generator.unwrap_or(ideal)) {
        Some((base, power)) if base == variable => {
            parse_ground(field)?.with_variable(variable, Some(power as usize))
        }
        _ => Err(format!("expected a power of `{variable}`")),
    }
}

impl FromStr for Coefficients {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        parse(text).map_err(|cause| {
            let is_limit = cause == LARGE_MODULUS;
            let kind = if is_limit { ReadErrorKind::TooLarge } else { ReadErrorKind::Invalid };
            ReadError::new("the ring", Some(1), kind, cause)
        })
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
