//! Polynomials in the notations of the two systems.

use schreyer_homological::{Polynomial, PolynomialRing};
use schreyer_rings::{AnyElement, Ring};

use crate::net::Net;

/// A term, ready to be written.
pub(super) struct Term<'r> {
    pub(super) is_negative: bool,
    /// Without its sign. It is empty if it is 1 and a variable follows, and in brackets if it is a sum.
    pub(super) coefficient: String,
    pub(super) powers: Vec<(&'r str, u32)>,
}

impl<'r> Term<'r> {
    /// An element of Z/p has its representative of least size.
    pub(super) fn new(
        ring: &'r PolynomialRing,
        coefficient: &AnyElement,
        exponents: &[u32],
    ) -> Self {
        let names = ring.names().iter().map(String::as_str);
        let powers: Vec<_> = names.zip(exponents.iter().copied()).filter(|(_, e)| *e > 0).collect();
        let mut text =
            ring.coefficients().display(coefficient).to_string().replace([' ', '(', ')'], "");
        if let (Some(p @ 1..), Ok(residue)) =
            (ring.coefficients().field_characteristic(), text.parse::<u64>())
            && residue > p / 2
        {
            text = format!("-{}", p - residue);
        }
        let is_sum = text.trim_start_matches('-').contains(['+', '-']);
        let is_negative = !is_sum && text.starts_with('-');
        let coefficient = match &text[usize::from(is_negative)..] {
            "1" if !powers.is_empty() => String::new(),
            sum if is_sum && !powers.is_empty() => format!("({sum})"),
            other => other.into(),
        };
        Self { is_negative, coefficient, powers }
    }

    pub(super) fn all(f: &'r Polynomial) -> Vec<Self> {
        f.terms().map(|term| Self::new(f.ring(), term.coefficient, term.exponents)).collect()
    }

    /// `3*x^2*y`, with the names as `spell` gives them.
    pub(super) fn with_operators(&self, spell: impl Fn(&str) -> String) -> String {
        let powers = self.powers.iter().map(|&(name, exponent)| match exponent {
            1 => spell(name),
            _ => format!("{}^{exponent}", spell(name)),
        });
        let coefficient = Some(self.coefficient.clone()).filter(|text| !text.is_empty());
        coefficient.into_iter().chain(powers).collect::<Vec<_>>().join("*")
    }

    /// `3x2y`. A name of several characters keeps its `^`.
    pub(super) fn short(&self) -> String {
        let mut text = self.coefficient.clone();
        for &(name, exponent) in &self.powers {
            text += name;
            if exponent > 1 {
                text += &format!("{}{exponent}", if name.chars().count() > 1 { "^" } else { "" });
            }
        }
        text
    }

    /// A `*` follows a variable unless an exponent or an index separates it from the next.
    fn net(&self) -> Net {
        let mut net = number(&self.coefficient);
        let mut needs_star = self.coefficient.ends_with(char::is_alphabetic);
        for &(name, exponent) in &self.powers {
            net = net + if needs_star { "*" } else { "" } + variable(name, exponent);
            needs_star = exponent == 1 && !name.contains('_');
        }
        net
    }
}

/// A fraction takes three rows.
fn number(text: &str) -> Net {
    match text.split_once('/').filter(|_| !text.starts_with('(')) {
        Some((numerator, denominator)) => Net::fraction(numerator.into(), denominator.into()),
        None => text.into(),
    }
}

/// A power of a variable, with its index below.
pub(super) fn variable(name: &str, exponent: u32) -> Net {
    let (stem, index) =
        name.split_once('_').map_or((name, None), |(stem, index)| (stem, Some(index)));
    let index = index.map(|index| index.trim_matches(['(', ')']).into());
    Net::from(stem).scripts((exponent != 1).then(|| exponent.to_string().into()), index)
}

/// A sum on one line, from the sign and the text of each summand.
pub(super) fn sum(summands: impl IntoIterator<Item = (bool, String)>) -> String {
    let mut text = String::new();
    for (is_negative, summand) in summands {
        text += if is_negative {
            "-"
        } else if text.is_empty() {
            ""
        } else {
            "+"
        };
        text += &summand;
    }
    if text.is_empty() { "0".into() } else { text }
}

/// A sum with spaces around its signs.
pub(super) fn sum_of_nets(summands: Vec<(bool, Net)>) -> Net {
    let is_alone = summands.len() == 1;
    let mut whole: Option<Net> = None;
    for (is_negative, summand) in summands {
        let is_fraction = summand.to_string().contains('-');
        whole = Some(match (whole, is_negative) {
            (None, false) => summand,
            (None, true) => Net::from(if is_alone && !is_fraction { "-" } else { "- " }) + summand,
            (Some(whole), _) => whole + if is_negative { " - " } else { " + " } + summand,
        });
    }
    whole.unwrap_or_else(|| "0".into())
}

/// Macaulay2's notation in two dimensions.
pub(super) fn net(f: &Polynomial) -> Net {
    sum_of_nets(Term::all(f).iter().map(|term| (term.is_negative, term.net())).collect())
}

/// The notation inside Macaulay2's matrices, and Singular's for variables of one letter.
pub(super) fn short(f: &Polynomial) -> String {
    sum(Term::all(f).iter().map(|term| (term.is_negative, term.short())))
}

/// The notation of Macaulay2's `toString`, which has a fraction in brackets before a variable.
pub(super) fn one_line(f: &Polynomial) -> String {
    sum(Term::all(f).into_iter().map(|mut term| {
        if term.coefficient.contains('/')
            && !term.powers.is_empty()
            && !term.coefficient.starts_with('(')
        {
            term.coefficient = format!("({})", term.coefficient);
        }
        (term.is_negative, term.with_operators(str::to_owned))
    }))
}
