//! Monomial orders.

use std::cmp::Ordering;
use std::ops::Range;

use crate::Error;

/// An order on the monomials of a polynomial ring. In all of them the first variable is the
/// largest, unless weights say otherwise. The default is graded reverse lexicographic.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MonomialOrder(Kind);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
enum Kind {
    Lex,
    GradedLex,
    #[default]
    GradedReverseLex,
    WeightedReverseLex(Vec<i32>),
    Weights(Vec<i32>, Box<Kind>),
    Blocks(Vec<(usize, Kind)>),
}

/// One step of a monomial comparison. An order is a list of stages, and the first stage that
/// distinguishes two monomials decides.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// The larger weight wins. The weights are those of the variables from the given one on.
    Weights(usize, Vec<i32>),
    /// Among these variables, the larger exponent wins at the first that differs.
    Lex(Range<usize>),
    /// Among these variables, the smaller exponent wins at the last that differs. It always follows
    /// positive weights on them.
    ReverseLex(Range<usize>),
}

impl MonomialOrder {
    /// Lexicographic.
    pub fn lex() -> Self {
        Self(Kind::Lex)
    }

    /// By total degree, then lexicographic.
    pub fn graded_lex() -> Self {
        Self(Kind::GradedLex)
    }

    /// By total degree, then reverse lexicographic.
    pub fn graded_reverse_lex() -> Self {
        Self(Kind::GradedReverseLex)
    }

    /// By positive weights, one for each variable, then reverse lexicographic.
    pub fn weighted_reverse_lex(weights: Vec<i32>) -> Self {
        Self(Kind::WeightedReverseLex(weights))
    }

    /// By the weights of the first variables, with ties broken by `then`.
    pub fn weights(weights: Vec<i32>, then: Self) -> Self {
        Self(Kind::Weights(weights, Box::new(then.0)))
    }

    /// By each row of weights in turn, and at last lexicographic.
    pub fn matrix(rows: Vec<Vec<i32>>) -> Self {
        rows.into_iter().rfold(Self::lex(), |then, row| Self::weights(row, then))
    }

    /// By the first block of variables, then by the next. Each comes with its size and its order.
    pub fn blocks(blocks: impl IntoIterator<Item = (usize, Self)>) -> Self {
        Self(Kind::Blocks(blocks.into_iter().map(|(size, order)| (size, order.0)).collect()))
    }

    /// The stages of this order on `count` variables. Fails unless it is a well-order on them.
    pub(crate) fn stages(&self, count: usize) -> Result<Vec<Stage>, Error> {
        let mut stages = Vec::new();
        self.0.expand(0..count, &mut stages)?;
        let mut is_decided = vec![false; count];
        for stage in &stages {
            match stage {
                Stage::Weights(first, weights) => {
                    if weights.iter().map(|weight| u64::from(weight.unsigned_abs())).sum::<u64>()
                        >> 31
                        != 0
                    {
                        return Err(Error::Limit(
                            "the weights of an order must sum to less than 2^31",
                        ));
                    }
                    for (is_decided, &weight) in is_decided[*first..].iter_mut().zip(weights) {
                        if weight < 0 && !*is_decided {
                            return Err(Error::Order(
                                "a variable is smaller than 1, and local orders are not supported",
                            ));
                        }
                        *is_decided |= weight > 0;
                    }
                }
                Stage::Lex(range) | Stage::ReverseLex(range) => {
                    is_decided[range.clone()].fill(true)
                }
            }
        }
        Ok(stages)
    }
}

impl Kind {
    fn expand(&self, range: Range<usize>, stages: &mut Vec<Stage>) -> Result<(), Error> {
        let ones = || Stage::Weights(range.start, vec![1; range.len()]);
        match self {
            Self::Lex => stages.push(Stage::Lex(range)),
            Self::GradedLex => stages.extend([ones(), Stage::Lex(range)]),
            Self::GradedReverseLex => stages.extend([ones(), Stage::ReverseLex(range)]),
            Self::WeightedReverseLex(weights) => {
                if weights.len() != range.len() || weights.iter().any(|&weight| weight <= 0) {
                    return Err(Error::Order(
                        "reverse lex needs a positive weight for each variable",
                    ));
                }
                stages.extend([
                    Stage::Weights(range.start, weights.clone()),
                    Stage::ReverseLex(range),
                ]);
            }
            Self::Weights(weights, then) => {
                if weights.len() > range.len() {
                    return Err(Error::Order("there are more weights than variables"));
                }
                stages.push(Stage::Weights(range.start, weights.clone()));
                then.expand(range, stages)?;
            }
            Self::Blocks(blocks) => {
                if blocks.iter().fold(0usize, |sum, (size, _)| sum.saturating_add(*size))
                    != range.len()
                {
                    return Err(Error::Order(
                        "the sizes of the blocks do not add up to the number of variables",
                    ));
                }
                let mut start = range.start;
                for (size, block) in blocks {
                    block.expand(start..start + size, stages)?;
                    start += size;
                }
            }
        }
        Ok(())
    }
}

/// Compares two monomials, given the difference of their exponents for each variable.
/// `weight_offset` is added to the first stage, if that stage has weights.
#[inline]
pub(crate) fn compare(
    stages: &[Stage],
    mut weight_offset: i64,
    difference: impl Fn(usize) -> i64,
) -> Ordering {
    for stage in stages {
        let lead = match stage {
            Stage::Weights(first, weights) => {
                let terms =
                    weights.iter().enumerate().map(|(i, &w)| i64::from(w) * difference(first + i));
                terms.sum::<i64>().saturating_add(weight_offset)
            }
            Stage::Lex(range) => range.clone().map(&difference).find(|&d| d != 0).unwrap_or(0),
            Stage::ReverseLex(range) => {
                -range.clone().rev().map(&difference).find(|&d| d != 0).unwrap_or(0)
            }
        };
        if lead != 0 {
            return lead.cmp(&0);
        }
        weight_offset = 0;
    }
    Ordering::Equal
}

/// The direction in which the basis vectors of a free module are ordered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    /// e₀ < e₁ < …
    #[default]
    Up,
    /// e₀ > e₁ > …
    Down,
}

/// An order on the monomials of a free module that extends the order of its ring. The default is
/// term over position, upwards.
///
/// A Schreyer order comes from [`Matrix::with_schreyer_source`](crate::Matrix::with_schreyer_source).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ModuleOrder {
    pub(crate) is_position_first: bool,
    pub(crate) direction: Direction,
    /// The block of each position. This list and the next three are empty if the order does not use
    /// them.
    pub(crate) blocks: Vec<u32>,
    /// For each position, the number that is added to the first weight of its monomials.
    pub(crate) offsets: Vec<i64>,
    /// For each position, the exponents by which its monomials are multiplied before a comparison.
    pub(crate) shifts: Vec<u32>,
    /// For each position, its rank when monomials are otherwise equal.
    pub(crate) position_keys: Vec<u32>,
}

impl ModuleOrder {
    /// Term over position: compares the monomials first, then the positions.
    pub fn term_over_position(direction: Direction) -> Self {
        Self { direction, ..Self::default() }
    }

    /// Position over term: compares the positions first, then the monomials.
    pub fn position_over_term(direction: Direction) -> Self {
        Self { direction, is_position_first: true, ..Self::default() }
    }

    /// Term over position within blocks: before all else, the position in the higher block wins.
    pub fn with_blocks(self, blocks: Vec<u32>) -> Self {
        Self { blocks, is_position_first: false, ..self }
    }

    /// Adds a number for each position to the weight that the ring's order compares first.
    pub fn with_offsets(self, offsets: Vec<i64>) -> Self {
        Self { offsets, ..self }
    }

    /// The direction of the positions and whether positions are compared first, if the order is
    /// plain term over position or position over term.
    pub fn as_plain(&self) -> Option<(Direction, bool)> {
        let is_plain =
            self.blocks.is_empty() && self.offsets.is_empty() && self.position_keys.is_empty();
        is_plain.then_some((self.direction, self.is_position_first))
    }

    #[inline]
    pub(crate) fn position_key(&self, position: usize, rank: usize) -> u32 {
        let plain = if self.direction == Direction::Up { position } else { rank - 1 - position };
        self.position_keys.get(position).copied().unwrap_or(plain as u32)
    }

    #[inline]
    pub(crate) fn block(&self, position: usize, rank: usize) -> u32 {
        if self.is_position_first {
            self.position_key(position, rank)
        } else {
            self.blocks.get(position).copied().unwrap_or(0)
        }
    }

    #[inline]
    pub(crate) fn offset(&self, position: usize) -> i64 {
        self.offsets.get(position).copied().unwrap_or(0)
    }

    /// Empty if there are no shifts.
    #[inline]
    pub(crate) fn shift(&self, position: usize, variables: usize) -> &[u32] {
        self.shifts.get(position * variables..(position + 1) * variables).unwrap_or_default()
    }
}
