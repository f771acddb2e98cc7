//! Polynomials that are not expanded yet, and belong to no ring.

use std::ops::Range;

use schreyer_rings::AnyRing;
use smallvec::SmallVec;

use crate::Polynomial;

/// One of some [`Formulas`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Formula(u32);

impl Formula {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Formulas, each of which may use earlier ones. Every `offset` is a byte offset in the parsed
/// text, and is used only in errors.
#[derive(Clone, Debug, Default)]
pub struct Formulas {
    pub(super) nodes: Vec<Node>,
    /// The terms of all sums, end to end.
    written: Sum,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) operation: Operation,
    pub(super) offset: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Operation {
    Sum { terms: Range<usize>, first_power: usize, first_digit: usize },
    Product(Formula, Formula),
    Power(Formula, u32),
    Inverse(Formula),
    Monomial(Formula),
    Name(Box<str>),
    Known(Box<Polynomial<AnyRing>>),
}

/// A term that is being parsed: a fraction, times powers of variables, times perhaps a formula.
#[derive(Clone, Debug, Default)]
pub struct Product<'a> {
    /// Where it starts.
    pub offset: usize,
    /// Whether it has a minus sign.
    pub is_negative: bool,
    /// The decimal digits of the numerator. An empty string stands for 1.
    pub numerator: &'a str,
    /// The decimal digits of the denominator. An empty string stands for 1.
    pub denominator: &'a str,
    /// The indices of variables, with their exponents.
    pub powers: SmallVec<[(u32, u32); 8]>,
    /// A further factor.
    pub rest: Option<Formula>,
}

impl Product<'_> {
    /// The empty product.
    pub fn at(offset: usize) -> Self {
        Self { offset, ..Self::default() }
    }

    /// Multiplies by a power of a variable.
    #[inline]
    pub fn push_power(&mut self, variable: usize, exponent: u32) {
        self.powers.push((variable as u32, exponent));
    }
}

/// A sum that is being parsed.
#[derive(Clone, Debug, Default)]
pub struct Sum {
    terms: Vec<Term>,
    powers: Vec<(u32, u32)>,
    digits: String,
}

/// A [`Product`], with lengths in the place of its digits and its powers.
#[derive(Clone, Copy, Debug)]
struct Term {
    offset: usize,
    is_negative: bool,
    numerator: u32,
    denominator: u32,
    powers: u32,
    rest: Option<Formula>,
}

impl Sum {
    /// Adds a term.
    pub fn push(&mut self, product: &Product<'_>) {
        self.digits.push_str(product.numerator);
        self.digits.push_str(product.denominator);
        self.powers.extend_from_slice(&product.powers);
        self.terms.push(Term {
            offset: product.offset,
            is_negative: product.is_negative,
            numerator: to_u32(product.numerator.len()),
            denominator: to_u32(product.denominator.len()),
            powers: to_u32(product.powers.len()),
            rest: product.rest,
        });
    }
}

fn to_u32(count: usize) -> u32 {
    u32::try_from(count).expect("a text is below 2 GiB, and memory holds fewer than 2^32 formulas")
}

impl Formulas {
    fn push(&mut self, operation: Operation, offset: usize) -> Formula {
        self.nodes.push(Node { operation, offset });
        Formula(to_u32(self.nodes.len() - 1))
    }

    /// A finished sum.
    pub fn sum(&mut self, sum: &Sum) -> Formula {
        let all = &mut self.written;
        let operation = Operation::Sum {
            terms: all.terms.len()..all.terms.len() + sum.terms.len(),
            first_power: all.powers.len(),
            first_digit: all.digits.len(),
        };
        all.terms.extend_from_slice(&sum.terms);
        all.powers.extend_from_slice(&sum.powers);
        all.digits.push_str(&sum.digits);
        self.push(operation, sum.terms.first().map_or(0, |term| term.offset))
    }

    /// A finished product.
    pub fn term(&mut self, product: &Product<'_>) -> Formula {
        let mut sum = Sum::default();
        sum.push(product);
        self.sum(&sum)
    }

    /// An integer in decimal digits, perhaps with a minus sign.
    pub fn integer(&mut self, text: &str, offset: usize) -> Formula {
        let numerator = text.trim_start_matches('-');
        let is_negative = text.starts_with('-');
        self.term(&Product { numerator, is_negative, ..Product::at(offset) })
    }

    /// The variable with this index.
    pub fn variable(&mut self, index: usize, offset: usize) -> Formula {
        let mut product = Product::at(offset);
        product.push_power(index, 1);
        self.term(&product)
    }

    /// The sum of some formulas, each with whether it is subtracted.
    pub fn signed_sum(&mut self, summands: &[(Formula, bool)], offset: usize) -> Formula {
        let mut sum = Sum::default();
        for &(formula, is_negative) in summands {
            sum.push(&Product { is_negative, rest: Some(formula), ..Product::at(offset) });
        }
        self.sum(&sum)
    }

    /// `f · g`.
    pub fn product(&mut self, f: Formula, g: Formula, offset: usize) -> Formula {
        self.push(Operation::Product(f, g), offset)
    }

    /// `f` to a power.
    pub fn power(&mut self, f: Formula, exponent: u32, offset: usize) -> Formula {
        self.push(Operation::Power(f, exponent), offset)
    }

    /// `1 / f`, where `f` must turn out a constant unit.
    pub fn inverse(&mut self, f: Formula, offset: usize) -> Formula {
        self.push(Operation::Inverse(f), offset)
    }

    /// `f` itself, which must turn out to have at most one term.
    pub fn monomial(&mut self, f: Formula, offset: usize) -> Formula {
        self.push(Operation::Monomial(f), offset)
    }

    /// A name that is no variable, such as the t of k\[t\].
    pub fn name(&mut self, name: &str, offset: usize) -> Formula {
        self.push(Operation::Name(name.into()), offset)
    }

    /// A polynomial that has been computed. It expands only over its own coefficients.
    pub fn known(&mut self, polynomial: Polynomial<AnyRing>, offset: usize) -> Formula {
        self.push(Operation::Known(polynomial.into()), offset)
    }

    /// How many formulas there are. Each [`Expansion`](super::Expansion) passes over all of them.
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// The index of a variable and an exponent, if `f` is written as that power.
    pub fn as_power_of_variable(&self, f: Formula) -> Option<(usize, u32)> {
        let (base, outer) = match self.nodes[f.index()].operation {
            Operation::Power(base, exponent) => (base, exponent),
            _ => (f, 1),
        };
        let term = self.sole_term(base).filter(|term| term.numerator.is_empty())?;
        let &[(variable, inner)] = term.powers else { return None };
        Some((variable as usize, inner.checked_mul(outer)?))
    }

    /// The [name](Self::name) that `f` is, if it is one.
    pub fn as_name(&self, f: Formula) -> Option<&str> {
        if let Operation::Name(name) = &self.nodes[f.index()].operation { Some(name) } else { None }
    }

    /// The digits of `f`, if it is written as a natural number.
    pub(super) fn as_number(&self, f: Formula) -> Option<&str> {
        let term = self.sole_term(f).filter(|term| term.powers.is_empty())?;
        Some(term.numerator)
    }

    fn sole_term(&self, f: Formula) -> Option<WrittenTerm<'_>> {
        let mut terms = self.terms(f.index());
        let term = terms.next()?;
        let is_plain = !term.is_negative && term.denominator.is_empty() && term.rest.is_none();
        (is_plain && terms.next().is_none()).then_some(term)
    }

    /// The terms of a node, if it is a sum.
    pub(super) fn terms(&self, node: usize) -> WrittenTerms<'_> {
        let all = &self.written;
        match &self.nodes[node].operation {
            Operation::Sum { terms, first_power, first_digit } => WrittenTerms {
                terms: all.terms[terms.clone()].iter(),
                powers: &all.powers[*first_power..],
                digits: &all.digits[*first_digit..],
            },
            _ => WrittenTerms { terms: [].iter(), powers: &[], digits: "" },
        }
    }

    /// How often each node is used on the way to `wanted`, and the nodes whose values must be kept,
    /// in ascending order. A sum that is wanted once, and is not an operand, is not stored.
    pub(super) fn plan(&self, wanted: &[Formula]) -> (Vec<usize>, Vec<usize>) {
        let mut uses = vec![0; self.nodes.len()];
        let mut is_operand = vec![false; self.nodes.len()];
        let mut kept = Vec::new();
        for formula in wanted {
            uses[formula.index()] += 1;
        }
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if uses[index] == 0 {
                continue;
            }
            let is_sum = matches!(node.operation, Operation::Sum { .. });
            if !is_sum || is_operand[index] || uses[index] > 1 {
                kept.push(index);
            }
            let mut require = |operand: Formula| {
                uses[operand.index()] += 1;
                is_operand[operand.index()] = true;
            };
            match node.operation {
                Operation::Sum { .. } => self.terms(index).filter_map(|t| t.rest).for_each(require),
                Operation::Product(f, g) => [f, g].into_iter().for_each(require),
                Operation::Power(f, _) | Operation::Inverse(f) | Operation::Monomial(f) => {
                    require(f)
                }
                Operation::Name(_) | Operation::Known(_) => {}
            }
        }
        kept.reverse();
        (uses, kept)
    }
}

/// A finished [`Product`].
pub(super) struct WrittenTerm<'a> {
    pub(super) offset: usize,
    pub(super) is_negative: bool,
    pub(super) numerator: &'a str,
    pub(super) denominator: &'a str,
    pub(super) powers: &'a [(u32, u32)],
    pub(super) rest: Option<Formula>,
}

pub(super) struct WrittenTerms<'a> {
    terms: std::slice::Iter<'a, Term>,
    powers: &'a [(u32, u32)],
    digits: &'a str,
}

impl<'a> Iterator for WrittenTerms<'a> {
    type Item = WrittenTerm<'a>;

    fn next(&mut self) -> Option<WrittenTerm<'a>> {
        let term = self.terms.next()?;
        let (numerator, digits) = self.digits.split_at(term.numerator as usize);
        let (denominator, digits) = digits.split_at(term.denominator as usize);
        let (powers, later_powers) = self.powers.split_at(term.powers as usize);
        self.digits = digits;
        self.powers = later_powers;
        let Term { offset, is_negative, rest, .. } = *term;
        Some(WrittenTerm { offset, is_negative, numerator, denominator, powers, rest })
    }
}
