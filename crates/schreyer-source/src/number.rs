//! Parsing and printing numbers.

use std::io::{self, Write};

use schreyer_rings::Ring;

use crate::error::quoted;

/// The longest coefficient that is read; the time grows with the square of the length.
const MAX_DIGITS: usize = 1 << 20;

/// Parses a real number at the start of `text`. Also returns its length in bytes.
pub fn real(text: &[u8]) -> Option<(f64, usize)> {
    fast_float2::parse_partial(text).ok()
}

/// Like [`real`], for the short decimals that most files hold, and with few branches.
///
/// Up to 15 digits and a power of ten are both exact, so one division rounds correctly.
#[inline(always)]
pub fn short_decimal(text: &[u8]) -> Option<(f64, usize)> {
    const POWERS: [f64; 9] = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8];
    let text: &[u8; 24] = text.first_chunk()?;
    let negative = text[0] == b'-';
    let start = usize::from(negative);
    let (whole, digits) = eight_digits(text[start..].first_chunk()?);
    if digits == 0 || digits == 8 {
        return None;
    }
    let mut size = f64::from(whole);
    let mut end = start + digits;
    if text[end] == b'.' {
        let (fraction, places) = eight_digits(text[end + 1..].first_chunk()?);
        size = (size * POWERS[places] + f64::from(fraction)) / POWERS[places];
        end += 1 + places;
    }
    (text[end] <= b' ' || text[end] == b';').then_some((if negative { -size } else { size }, end))
}

/// Parses the leading digits of eight bytes without branching. Also returns the number of digits.
#[inline(always)]
pub fn eight_digits(text: &[u8; 8]) -> (u32, usize) {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let values = u64::from_le_bytes(*text) ^ (EACH * u64::from(b'0'));
    let above_nine = (((values & (EACH * 0x7f)) + EACH * 0x76) | values) & (EACH * 0x80);
    let count = above_nine.trailing_zeros() / 8;
    let digits = values.unbounded_shl(64 - 8 * count);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let quads = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    ((quads.wrapping_mul(10_000) + (quads >> 32)) as u32, count as usize)
}

/// Parses the digits at the start of `text`, and also returns their number. `None` if there are no
/// digits, or too many.
pub fn index(text: &[u8]) -> Option<(u32, usize)> {
    let digits = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    Some((str::from_utf8(&text[..digits]).ok()?.parse().ok()?, digits))
}

/// Parses an integer, a decimal or a fraction of any size as an element of `ring`.
#[inline]
pub fn coefficient<R: Ring>(ring: &R, text: &[u8]) -> Result<R::Element, String> {
    match text {
        b"1" => Ok(ring.one()),
        b"-1" => Ok(ring.integer(-1)),
        _ => any_coefficient(ring, text),
    }
}

fn any_coefficient<R: Ring>(ring: &R, text: &[u8]) -> Result<R::Element, String> {
    if text.len() > MAX_DIGITS {
        return Err(format!("a coefficient has more than {MAX_DIGITS} digits"));
    }
    let unsigned = text.strip_prefix(b"-").or_else(|| text.strip_prefix(b"+")).unwrap_or(text);
    let split = unsigned.iter().position(|byte| matches!(byte, b'/' | b'.'));
    let (whole, rest) = unsigned.split_at(split.unwrap_or(unsigned.len()));
    let fraction = match rest {
        [b'/', denominator @ ..] => ring.natural(whole).zip(ring.natural(denominator)),
        [b'.', places @ ..] => {
            let places = &places[..places.iter().rposition(|&d| d != b'0').map_or(0, |at| at + 1)];
            let power = [b"1", &*vec![b'0'; places.len()]].concat();
            ring.natural(&[whole, places].concat()).zip(ring.natural(&power))
        }
        _ => ring.natural(whole).map(|n| (n, ring.one())),
    };
    let (top, bottom) = fraction.ok_or_else(|| format!("{} is not a coefficient", quoted(text)))?;
    let size = ring.divide(&top, &bottom).filter(|_| !ring.is_zero(&bottom));
    let size = size
        .ok_or_else(|| format!("the denominator of {} has no inverse in {ring}", quoted(text)))?;
    Ok(if text.starts_with(b"-") { ring.neg(&size) } else { size })
}

/// Writes the shortest text that reads back as the finite `value`.
pub fn write_real(out: &mut impl Write, value: f64) -> io::Result<()> {
    if f64::from(value as i32) == value {
        return write_integer(out, value as i32);
    }
    let mut buffer = ryu::Buffer::new();
    let text = buffer.format_finite(value);
    out.write_all(text.strip_suffix(".0").unwrap_or(text).as_bytes())
}

/// Writes an integer in decimal digits.
pub fn write_integer(out: &mut impl Write, value: impl itoa::Integer) -> io::Result<()> {
    out.write_all(itoa::Buffer::new().format(value).as_bytes())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use schreyer_rings::{Fp, Rationals};

    use super::*;

    proptest! {
            #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), cases: 4000, ..Default::default() })]

            #[test]
            fn reals_agree_with_the_standard_library(text in r"-?[0-9]{1,9}(\.[0-9]{0,10})?(e-?[0-9])?") {
                let padded = format!("{text:40}");
                let expected = Some((text.parse().unwrap(), text.len()));
    prop_assert_eq!(real(padded.as_bytes()), expected);
                prop_assert_eq!(short_decimal(padded.as_bytes()).or(expected), expected);
            }

            #[test]
            fn indices_agree_with_the_standard_library(text in "[0-9]{0,11}", rest in "[ :/é;a]{0,9}") {
                let expected = text.parse().ok().map(|n| (n, text.len()));
                let padded = format!("{text}{rest}        ");
                prop_assert_eq!(index(padded.as_bytes()), expected);
                if text.len() <= 8 {
                    prop_assert_eq!(eight_digits(padded.as_bytes().first_chunk().unwrap()), expected.unwrap_or((0, 0)));
                }
            }

            #[test]
            fn written_reals_read_back(value in prop::num::f64::NORMAL) {
                let mut text = Vec::new();
                write_real(&mut text, value).unwrap();
                prop_assert_eq!(real(&text), Some((value, text.len())));
            }
        }

    #[test]
    fn coefficients_are_exact() {
        let read = |text: &str| coefficient(&Rationals, text.as_bytes()).map(|c| c.to_string());
        assert_eq!(read("-6/4").unwrap(), "-3/2");
        assert_eq!(read("+0.250").unwrap(), "1/4");
        assert_eq!(
            read("123456789012345678901234567890").unwrap(),
            "123456789012345678901234567890"
        );
        for bad in ["", "-", "1/", "0/0", "1/2/3", "1e3", "x"] {
            assert!(read(bad).is_err(), "{bad}");
        }
        let f5 = Fp::new(5).unwrap();
        assert_eq!(coefficient(&f5, b"-1.0"), Ok(4));
        assert!(coefficient(&f5, b"1/10").is_err());
    }
}
