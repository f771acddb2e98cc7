//! Writing polynomials. Results over a quotient ring are written with its relations.

use std::io::Write;

use schreyer_formats::{Module, ModuleKind, PolynomialReport, json, m2, text};
use schreyer_homological::{FreeModule, Matrix, QuotientRing};
use schreyer_poly::Error as Algebra;
use schreyer_rings::{AnyRing, Ring};

use super::output::{Buffer, buffered};
use crate::error::{Error, unsupported};
use crate::options::Format;

/// The ideal that the ring of a result is taken modulo, if there is one.
#[derive(Clone, Debug, Default)]
pub(crate) struct RingRelations(Option<Module<AnyRing>>);

impl RingRelations {
    /// Of the ring of a result that lies in `module`.
    pub(crate) fn new(ring: &QuotientRing, module: &FreeModule) -> Result<Self, Algebra> {
        if ring.is_polynomial_ring() {
            return Ok(Self::default());
        }
        // A script states the order of positions with the ring.
        let mut line = FreeModule::new(ring.ambient(), 1)?;
        if module.order().as_plain().is_some() {
            line = line.with_order(module.order().clone())?;
        }
        Ok(Self(Some(Module::new(ModuleKind::Ideal, ring.relations().with_target(&line)?, None)?)))
    }

    pub(super) fn basis(&self) -> Option<&Matrix> {
        self.0.as_ref().map(Module::columns)
    }

    /// Writes a result, given how to write it over the polynomial ring. A script gets `R = R/ideal(…)` after its
    /// ring, and JSON gets the basis of I under `quotient_by`. Text names no ring.
    pub(super) fn write(
        &self,
        format: Format,
        out: &mut Buffer<'_>,
        plain: &dyn Fn(&mut Buffer<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (Some(ideal), Format::Macaulay2 | Format::Json) = (&self.0, format) else {
            return plain(out);
        };
        let mut ring = Vec::new();
        buffered(&mut ring, |out| write_polynomials(&PolynomialReport::basis(ideal), format, out))?;
        let mut result = Vec::new();
        buffered(&mut result, plain)?;

        let parts: [&[u8]; 4] = if format == Format::Json {
            let keys = result.trim_ascii_end().strip_suffix(b"}").unwrap_or(&result);
            [keys, b",\n\"quotient_by\": ", ring.trim_ascii_end(), b"}\n"]
        } else {
            let (definition, ideal) = split_after_ring(&ring);
            let generators = ideal.strip_prefix(b"I = ").unwrap_or(ideal);
            [definition, b"R = R/", generators, split_after_ring(&result).1]
        };
        Ok(parts.iter().try_for_each(|part| out.write_all(part))?)
    }
}

/// A script up to the end of its first line that is no comment, and the rest.
fn split_after_ring(script: &[u8]) -> (&[u8], &[u8]) {
    let lines = script.split_inclusive(|&byte| byte == b'\n');
    let comments = lines.clone().take_while(|line| line.starts_with(b"--")).count();
    script.split_at(lines.take(comments + 1).map(<[u8]>::len).sum())
}

/// Writes a result over the polynomial ring.
pub(super) fn write_polynomials<R: Ring>(
    report: &PolynomialReport<'_, R>,
    format: Format,
    out: &mut Buffer<'_>,
) -> Result<(), Error> {
    match format {
        Format::Text => Ok(text::write_polynomials(out, report)?),
        Format::Json => Ok(json::write_polynomials(out, report)?),
        Format::Macaulay2 => Ok(m2::write_polynomials(out, report)?),
        _ => unsupported("polynomials are written as text, JSON or m2"),
    }
}
