//! The names of coefficient rings.

use std::fmt;
use std::str::FromStr;

use schreyer_rings::{
    AnyRing, Fp, GaloisField, Integer, Integers, IntegersModulo, LocalizedIntegers, Rationals,
    Ring, RingName, Truncated, Univariate,
};

use crate::{ReadError, ReadErrorKind};

/// A coefficient ring as a file names it. It parses and prints in Macaulay2's spelling.
///
/// ```
/// use schreyer_source::Coefficients;
///
/// let field: Coefficients = "ZZ/7".parse()?;
/// assert_eq!(field.to_string(), "ZZ/7");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    /// `(k[t]/t^r)`: the characteristic of k, the variable, and r.
    Truncated(u64, String, usize),
    /// `GF(q, Variable => a)`: the order q, which is not prime, and the name of the generator.
    Galois(u64, String),
}

/// The message for a ring that is not known.
pub const KNOWN: &str =
    "the coefficients must be QQ, ZZ, ZZ/N, GF(q), ZZ_(p), (k[t]) or (k[t]/t^r)";

impl Coefficients {
    /// The ring with this name.
    pub fn ring(&self) -> Result<AnyRing, schreyer_rings::Error> {
        Ok(match self {
            Self::Field(0) => Rationals.into(),
            Self::Field(p) => Fp::new(*p)?.into(),
            Self::Galois(q, a) => GaloisField::new(*q, a)?.into(),
            Self::Integers => Integers.into(),
            Self::Modulo(modulus) => IntegersModulo::new(modulus.clone())?.into(),
            Self::Localized(p) => AnyRing::Rare(LocalizedIntegers::new(*p)?.into()),
            Self::Univariate(0, t) => AnyRing::Rare(Univariate::new(&Rationals, t).into()),
            Self::Univariate(p, t) => AnyRing::Rare(Univariate::new(&Fp::new(*p)?, t).into()),
            Self::Truncated(0, t, r) => AnyRing::Rare(Truncated::new(&Rationals, t, *r)?.into()),
            Self::Truncated(p, t, r) => AnyRing::Rare(Truncated::new(&Fp::new(*p)?, t, *r)?.into()),
        })
    }

    /// Q for 0, and otherwise the prime field, if there is one.
    pub fn of_characteristic(characteristic: u64) -> Result<Self, String> {
        if characteristic != 0 {
            Fp::new(characteristic)
                .map_err(|error| format!("the coefficients must be a field: {error}"))?;
        }
        Ok(Self::Field(characteristic))
    }

    /// The name of a ring, unless it is of a type that no file can name.
    pub fn of(ring: &impl Ring) -> Option<Self> {
        Some(match ring.ring_name()? {
            RingName::PrimeField(p) => Self::Field(p),
            RingName::Galois(q, a) => Self::Galois(q, a),
            RingName::Integers => Self::Integers,
            RingName::IntegersModulo(digits) => Self::modulo(digits.parse().ok()?).ok()?,
            RingName::Localized(p) => Self::Localized(p),
            RingName::Univariate(p, t) => Self::Univariate(p, t),
            RingName::Truncated(p, t, r) => Self::Truncated(p, t, r),
            _ => return None,
        })
    }

    /// Z/N, which is a field if N is a prime below 2⁶³.
    pub fn modulo(modulus: Integer) -> Result<Self, String> {
        match modulus.to_i64().and_then(|n| u64::try_from(n).ok()) {
            Some(p) if Fp::new(p).is_ok() => Ok(Self::Field(p)),
            _ => match IntegersModulo::new(modulus.clone()) {
                Ok(_) => Ok(Self::Modulo(modulus)),
                Err(error) => Err(error.to_string()),
            },
        }
    }

    /// The prime in `GF(p)` or `ZZ_(p)`, which `name` names.
    pub fn prime(name: &str, number: Integer) -> Result<u64, String> {
        match Self::modulo(number) {
            Ok(Self::Field(p)) => Ok(p),
            _ => Err(format!("`{name}` needs a prime below 2^63")),
        }
    }

    /// The finite field of this order.
    pub fn galois(order: Integer, generator: &str) -> Result<Self, String> {
        if let Ok(field @ Self::Field(_)) = Self::modulo(order.clone()) {
            return Ok(field);
        }
        let order = order.to_i64().and_then(|order| u64::try_from(order).ok());
        let order = order.ok_or("`GF` needs a prime below 2^63, or a small power of a prime")?;
        GaloisField::factor(order).map_err(|error| error.to_string())?;
        Ok(Self::Galois(order, generator.into()))
    }

    /// k\[t\] for this field k, modulo a power of t if one is given.
    pub fn with_variable(&self, name: &str, power: Option<usize>) -> Result<Self, String> {
        let Self::Field(p) = *self else {
            return Err("the k of k[t] must be QQ or a prime field".into());
        };
        let Some(power) = power else { return Ok(Self::Univariate(p, name.into())) };
        Truncated::new(&schreyer_rings::F2, name, power).map_err(|error| error.to_string())?;
        Ok(Self::Truncated(p, name.into(), power))
    }

    /// The name that the ring gives to an element.
    pub fn variable(&self) -> Option<&str> {
        if let Self::Univariate(_, name) | Self::Truncated(_, name, _) | Self::Galois(_, name) =
            self
        {
            Some(name)
        } else {
            None
        }
    }
}

/// A power of an integer, unless it has more than about 2²⁰ bits.
pub fn integer_power(base: &Integer, exponent: u32) -> Option<Integer> {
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

/// The message for a modulus that is too large.
pub const LARGE_MODULUS: &str = "a modulus has at most 2^20 bits";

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

fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '\'')
}

/// A ring with no variable.
fn parse_ground(text: &str) -> Result<Coefficients, String> {
    let text = text.trim();
    let after = |name: &str| text.strip_prefix(name).map(str::trim_start);
    if let Some(modulus) = after("ZZ").and_then(|rest| rest.strip_prefix('/')) {
        Coefficients::modulo(parse_modulus(modulus)?)
    } else if let Some(prime) = after("ZZ_").and_then(enclosed) {
        Coefficients::prime("ZZ_", parse_modulus(prime)?).map(Coefficients::Localized)
    } else if let Some(inside) = after("GF").and_then(enclosed) {
        let (order, option) = inside.split_once(',').unwrap_or((inside, "Variable => a"));
        match option.split_once("=>").map(|(key, name)| (key.trim(), name.trim())) {
            Some(("Variable", name)) if is_name(name) => {
                Coefficients::galois(parse_modulus(order)?, name)
            }
            _ => Err("expected `GF(q, Variable => a)`".into()),
        }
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
    if !is_name(variable) {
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
            Self::Galois(q, a) => write!(f, "GF({q}, Variable => {a})"),
            Self::Localized(p) => write!(f, "ZZ_({p})"),
            Self::Univariate(p, t) => write!(f, "({}[{t}])", Self::Field(*p)),
            Self::Truncated(p, t, r) => write!(f, "({}[{t}]/{t}^{r})", Self::Field(*p)),
        }
    }
}
