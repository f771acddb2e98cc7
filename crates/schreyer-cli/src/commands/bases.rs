//! The commands that give polynomials.

use clap::{Args, ValueEnum};
use schreyer::{Error, Format, InvolutiveDivision, Polynomials};

use crate::formats::Formats;
use crate::shared::{AlgorithmChoice, Job};
use crate::task::{Context, Report};

pub(super) const SCRIPT: Formats = Formats {
    supported: &[Format::Text, Format::Json, Format::Macaulay2],
    default: "m2",
    uses_extension: false,
};
pub(super) const LISTING: Formats = Formats { default: "text", ..SCRIPT };

fn to_report(result: Polynomials, default_format: Format) -> Report {
    Report::new(default_format, move |format, out| result.write(format, out))
}

/// Compute the reduced Gröbner basis; for a subquotient V/U, the basis of V relative to U
#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  schreyer groebner ideal.m2 --format text")]
pub(crate) struct Groebner {
    #[command(flatten)]
    pub(super) job: Job,
    #[command(flatten)]
    algorithm: AlgorithmChoice,
}

impl Groebner {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, options) = context.read(&[&self.algorithm])?;
        Ok(to_report(input.groebner(&options)?, Format::Macaulay2))
    }
}

/// Compute a Janet, Pommaret or alex basis, with its multiplicative variables and invariants
#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  schreyer involutive ideal.m2 --division pommaret")]
pub(crate) struct Involutive {
    #[command(flatten)]
    pub(super) job: Job,
    /// The involutive division, which determines the multiplicative variables
    #[arg(long, value_name = "NAME", default_value = "janet")]
    division: DivisionName,
    #[command(flatten)]
    algorithm: AlgorithmChoice,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum DivisionName {
    Janet,
    Pommaret,
    Alex,
}

impl Involutive {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, options) = context.read(&[&self.algorithm])?;
        let division = match self.division {
            DivisionName::Janet => InvolutiveDivision::Janet,
            DivisionName::Pommaret => InvolutiveDivision::Pommaret,
            DivisionName::Alex => InvolutiveDivision::Alex,
        };
        Ok(to_report(input.involutive(division, &options)?, Format::Text))
    }
}

/// Compute the syzygies of the given generators
#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  schreyer syzygies ideal.m2")]
pub(crate) struct Syzygies {
    #[command(flatten)]
    pub(super) job: Job,
    #[command(flatten)]
    algorithm: AlgorithmChoice,
}

impl Syzygies {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, options) = context.read(&[&self.algorithm])?;
        Ok(to_report(input.syzygies(&options)?, Format::Macaulay2))
    }
}

/// Divide an element by the given generators, and print its normal form and the quotients
#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  schreyer reduce ideal.m2 y^3-x")]
pub(crate) struct Reduce {
    #[command(flatten)]
    pub(super) job: Job,
    /// The element to reduce: a polynomial, or a vector in braces, such as {x,y^2}
    #[arg(allow_hyphen_values = true)]
    element: String,
    #[command(flatten)]
    algorithm: AlgorithmChoice,
}

impl Reduce {
    pub(super) fn run(&self, context: &Context<'_>) -> Result<Report, Error> {
        let (input, options) = context.read(&[&self.algorithm])?;
        Ok(to_report(input.reduce(&self.element, &options)?, Format::Macaulay2))
    }
}
