//! What a script prints when it runs.

use std::io::{self, Write};

use schreyer_homological::{Ideal, Matrix, Module, Polynomial, QuotientRing};
use schreyer_poly::BettiTable;
use schreyer_rings::{Integer, Rational};
use serde_json::json;

/// The value of a statement, or the output of a `print`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// The line on which the top-level statement starts, counted from 1.
    pub line: u64,
    /// The value as the script's own system shows it. It may have several lines.
    pub text: String,
    /// All that the system prints for it, with the final line break. For a statement of Macaulay2 that is
    /// the text with its label and its type, as in `o3 = …`.
    pub output: String,
    /// The value, if it is of one of the types of [`AnswerValue`].
    pub value: Option<AnswerValue>,
}

/// A value that a program can use.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum AnswerValue {
    /// An integer. Singular's truth values are the integers 0 and 1.
    Integer(Integer),
    /// A fraction that is not an integer.
    Fraction(Rational),
    /// Infinity, as in the codimension of the unit ideal.
    Infinity,
    /// Minus infinity, as in the regularity of the zero module.
    NegativeInfinity,
    /// A truth value of Macaulay2.
    Boolean(bool),
    /// A string.
    Text(String),
    /// A list, a sequence, or Singular's `intvec` or `intmat`, if all its items have values.
    List(Vec<Self>),
    /// Graded Betti numbers.
    Betti {
        /// The numbers.
        table: BettiTable,
        /// What must be added to each index of the table. It is 0 unless an index is negative.
        first_index: i64,
    },
    /// A polynomial, with its ring.
    Polynomial(QuotientRing, Polynomial),
    /// A matrix, with its ring.
    Matrix(QuotientRing, Matrix),
    /// An ideal.
    Ideal(Ideal),
    /// A module. Singular's `module` is a submodule of a free module.
    Module(Module),
}

impl AnswerValue {
    /// The JSON text, unless it is or holds a polynomial, a matrix, an ideal or a module. Integers are
    /// written in full, whatever their size.
    fn json(&self) -> Option<String> {
        Some(match self {
            Self::Integer(number) => number.to_string(),
            Self::Fraction(number) => format!(
                r#"{{"numerator": {}, "denominator": {}}}"#,
                number.numerator(),
                number.denominator()
            ),
            Self::Infinity | Self::NegativeInfinity => "null".into(),
            Self::Boolean(holds) => holds.to_string(),
            Self::Text(text) => json!(text).to_string(),
            Self::List(items) => {
                format!(
                    "[{}]",
                    items.iter().map(Self::json).collect::<Option<Vec<_>>>()?.join(", ")
                )
            }
            Self::Betti { table, first_index } => {
                let entries = table.iter().map(|number| {
                    let index = number.index as i64 + first_index;
                    let (degree, count) = (number.degree, number.count);
                    format!(r#"{{"index": {index}, "degree": {degree:?}, "count": {count}}}"#)
                });
                format!(r#"{{"betti": [{}]}}"#, entries.collect::<Vec<_>>().join(", "))
            }
            Self::Polynomial(..) | Self::Matrix(..) | Self::Ideal(_) | Self::Module(_) => {
                return None;
            }
        })
    }
}

impl Answer {
    /// Writes the JSON of `schreyer run`: an object with `version` and `answers`.
    pub fn write_json(answers: &[Self], out: &mut dyn Write) -> io::Result<()> {
        write!(out, r#"{{"version": 1, "answers": ["#)?;
        for (index, Self { line, text, value, .. }) in answers.iter().enumerate() {
            write!(out, r#"{}{{"line": {line}"#, if index == 0 { "\n" } else { ",\n" })?;
            if let Some(value) = value.as_ref().and_then(AnswerValue::json) {
                write!(out, r#", "value": {value}"#)?;
            }
            write!(out, r#", "text": {}}}"#, json!(text))?;
        }
        writeln!(out, "]}}")
    }
}
