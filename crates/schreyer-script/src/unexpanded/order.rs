//! Monomial orders as scripts give them: blocks of variables, with weights and the position among
//! them.

use std::io;

use schreyer_poly::{Direction, ModuleOrder, MonomialOrder, Stage};
use serde::{Deserialize, Serialize};

use super::RingDeclaration;

/// One part of an order, as it is written. A block takes the variables after those of earlier
/// blocks, and weights start there too.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Part {
    /// A lexicographic block of so many variables.
    Lex(usize),
    /// A graded reverse lexicographic block, with the degree of each variable.
    GRevLex(Vec<i32>),
    /// A weight for each variable.
    Weights(Vec<i32>),
    /// The position in the free module.
    Position(#[serde(with = "DirectionName")] Direction),
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Direction", rename_all = "lowercase")]
enum DirectionName {
    Up,
    Down,
}

/// The parts of the order of a free module. The position is left out if it is last and upwards.
pub fn parts(stages: &[Stage], module_order: &ModuleOrder) -> io::Result<Vec<Part>> {
    let mut parts = Vec::new();
    for stage in stages {
        let part = match stage {
            Stage::Weights(_, weights) => Part::Weights(weights.clone()),
            Stage::Lex(range) => Part::Lex(range.len()),
            Stage::ReverseLex(_) if let Some(Part::Weights(weights)) = parts.pop() => {
                Part::GRevLex(weights)
            }
            _ => return Err(io::Error::other("this monomial order cannot be written")),
        };
        parts.push(part);
    }
    match module_order.as_plain() {
        Some((direction, true)) => parts.insert(0, Part::Position(direction)),
        Some((Direction::Down, false)) => parts.push(Part::Position(Direction::Down)),
        _ => {}
    }
    Ok(parts)
}

/// Builds an order from its parts.
pub(crate) struct Blocks {
    variables: usize,
    used: usize,
    blocks: Vec<(usize, MonomialOrder)>,
    /// Each list of weights comes before the block with its index, and starts at that block.
    weights: Vec<(usize, Vec<i32>)>,
    position: Option<(Direction, PositionOrder)>,
    /// The variables that each block or list of weights weighs.
    supports: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum PositionOrder {
    First,
    Between,
    Last,
}

impl Blocks {
    /// Each part is one more level of recursion in the order.
    const MAX_WEIGHTS: usize = 1 << 10;

    pub(crate) fn new(variables: usize) -> Self {
        let (blocks, weights, supports) = Default::default();
        Self { variables, used: 0, blocks, weights, position: None, supports }
    }

    /// The variables that are in a block.
    pub(crate) fn used(&self) -> usize {
        self.used
    }

    /// The variables that are in none.
    pub(crate) fn left(&self) -> usize {
        self.variables - self.used
    }

    pub(crate) fn push(&mut self, size: usize, order: MonomialOrder) -> Result<(), &'static str> {
        if size > self.left() {
            return Err("the monomial order has more variables than the ring");
        }
        if size > 0 {
            self.supports.push((self.used..self.used + size).collect());
            self.used += size;
            self.blocks.push((size, order));
        }
        Ok(())
    }

    /// Weights past the last variable are dropped, as in both Macaulay2 and Singular.
    pub(crate) fn push_weights(&mut self, mut weights: Vec<i32>) -> Result<(), &'static str> {
        if self.weights.len() == Self::MAX_WEIGHTS {
            return Err("an order has at most 1024 lists of weights");
        }
        weights.truncate(self.left());
        if !weights.is_empty() {
            let weighed = (self.used..).zip(&weights).filter(|(_, weight)| **weight != 0);
            self.supports.push(weighed.map(|(variable, _)| variable).collect());
            self.weights.push((self.blocks.len(), weights));
        }
        Ok(())
    }

    /// The first position decides every tie that a later one could.
    pub(crate) fn push_position(&mut self, direction: Direction) {
        let position_order = match (self.used + self.weights.len(), self.left()) {
            (0, _) => PositionOrder::First,
            (_, 0) => PositionOrder::Last,
            _ => PositionOrder::Between,
        };
        self.position.get_or_insert((direction, position_order));
    }

    pub(crate) fn push_part(&mut self, part: Part) -> Result<(), &'static str> {
        match part {
            Part::Lex(size) => self.push(size, MonomialOrder::lex())?,
            Part::GRevLex(weights) => {
                self.push(weights.len(), MonomialOrder::weighted_reverse_lex(weights))?
            }
            Part::Weights(weights) => self.push_weights(weights)?,
            Part::Position(direction) => self.push_position(direction),
        }
        Ok(())
    }

    pub(crate) fn finish(self, ring: &mut RingDeclaration) {
        let mut blocks = self.blocks;
        for (index, weights) in self.weights.into_iter().rev() {
            let rest = blocks.split_off(index.min(blocks.len()));
            let size = rest.iter().map(|block| block.0).sum();
            blocks.push((size, MonomialOrder::weights(weights, MonomialOrder::blocks(rest))));
        }
        ring.order_parts = self.supports;
        ring.order = MonomialOrder::blocks(blocks);
        let (direction, position_order) =
            self.position.unwrap_or((Direction::Up, PositionOrder::Last));
        ring.module_order = match position_order {
            PositionOrder::First => ModuleOrder::position_over_term(direction),
            _ => ModuleOrder::term_over_position(direction),
        };
        ring.has_position_between_blocks = position_order == PositionOrder::Between;
    }
}
