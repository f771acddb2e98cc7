//! The fast path for a literal polynomial: one that is written out term by term, as in every large input.

use schreyer_poly::MAX_EXPONENT;
use schreyer_poly::parse::{Product, Sum};

use super::tree::{Id, Leaf, Node, Tree};

/// What one language allows in a term, beyond one number and a minus sign.
pub(crate) trait Factors<'s> {
    /// Whether `/` before digits always makes a fraction.
    const HAS_FRACTIONS: bool;

    /// The index of the variable that a node names.
    fn variable(&mut self, id: Id) -> Option<usize>;

    /// Multiplies by a factor of any other kind.
    fn other(&mut self, _: Id, _: &mut Product<'s>) -> Option<()> {
        None
    }
}

/// The terms of a node, if it has that form. One of the first two must have a variable, so that no
/// arithmetic on integers is hidden in it.
pub(crate) fn polynomial<'s>(
    tree: &Tree<'s>,
    id: Id,
    factors: &mut impl Factors<'s>,
) -> Option<Sum> {
    let alone = [(None, id)];
    let summands = match tree.node(id) {
        Node::Chain(links) if matches!(tree.symbol_before(&tree.links(links)[1]), "+" | "-") => {
            tree.links(links)
        }
        _ => &alone,
    };
    let mut sum = Sum::default();
    let mut has_variable = false;
    for (index, link) in summands.iter().enumerate() {
        let mut term = Product::at(tree.offset(link.1));
        match tree.symbol_before(link) {
            "" | "+" => {}
            "-" => term.is_negative = true,
            _ => return None,
        }
        multiply(tree, link.1, factors, &mut term)?;
        has_variable |= !term.powers.is_empty();
        if !has_variable && (index > 0 || summands.len() == 1) {
            return None;
        }
        sum.push(&term);
    }
    Some(sum)
}

fn multiply<'s, F: Factors<'s>>(
    tree: &Tree<'s>,
    id: Id,
    factors: &mut F,
    term: &mut Product<'s>,
) -> Option<()> {
    match tree.node(id) {
        Node::Leaf(Leaf::Digits, _) if term.numerator.is_empty() => term.numerator = tree.text(id),
        Node::Prefix(operator, operand) if tree.symbol(operator) == "-" => {
            term.is_negative ^= true;
            multiply(tree, operand, factors, term)?;
        }
        Node::Binary(operator, base, exponent) if tree.symbol(operator) == "^" => {
            let exponent = tree.leaf(exponent, Leaf::Digits)?.parse().ok();
            term.push_power(factors.variable(base)?, exponent.filter(|&e| e <= MAX_EXPONENT)?);
        }
        Node::Chain(links) => {
            for link in tree.links(links) {
                match tree.symbol_before(link) {
                    "" | "*" => multiply(tree, link.1, factors, term)?,
                    "/" if F::HAS_FRACTIONS && term.denominator.is_empty() => {
                        term.denominator = tree.leaf(link.1, Leaf::Digits)?
                    }
                    _ => return None,
                }
            }
        }
        _ => match factors.variable(id) {
            Some(variable) => term.push_power(variable, 1),
            None => factors.other(id, term)?,
        },
    }
    Some(())
}
