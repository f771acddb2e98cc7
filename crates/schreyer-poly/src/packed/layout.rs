//! Where each part of a monomial lies in its words.
//!
//! The fields follow the stages of the order: the block of the position, then weights and
//! exponents, then the position key. So a product is a sum of words, and a comparison is one of
//! words after some bits are flipped. The top bit of each field is a guard that shows an overflow,
//! or a borrow in a test of divisibility.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::Words;
use crate::grading::weigh;
use crate::{Error, Stage};

#[derive(Clone, Copy, Debug, Default)]
struct Field {
    word: usize,
    shift: u32,
    mask: u64,
}

impl Field {
    #[inline]
    fn get(self, words: &[u64]) -> u64 {
        words[self.word] >> self.shift & self.mask
    }

    #[inline]
    fn set(self, words: &mut [u64], value: u64) {
        words[self.word] = words[self.word] & !(self.mask << self.shift) | value << self.shift;
    }

    fn guard(self) -> u64 {
        (self.mask ^ self.mask >> 1) << self.shift
    }
}

/// The packing of the monomials of a free module.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    exponent_bits: u32,
    variables: Vec<Field>,
    weights: Vec<(Field, usize, Vec<i32>)>,
    block: Field,
    position_key: Field,
    /// For each word, the guard bits of all fields.
    guards: Vec<u64>,
    /// For each word, the guard bits of the exponents.
    pub(super) exponent_guards: Vec<u64>,
    /// For each word, the bits of the exponents without their guards.
    pub(super) exponents: Vec<u64>,
    /// For each word, the bits to flip before a comparison.
    pub(super) flips: Vec<u64>,
    /// The number of bits of the last word that no field uses yet.
    free_bits: u32,
    takes_offsets: bool,
}

impl Layout {
    /// A layout with 8, 16 or 32 bits for an exponent, and room for the given largest block and
    /// position key.
    pub fn new(
        stages: &[Stage],
        variables: usize,
        exponent_bits: u32,
        last_block: u32,
        max_position_key: u32,
    ) -> Self {
        let mut layout =
            Self { exponent_bits, variables: vec![Field::default(); variables], ..Self::default() };
        layout.takes_offsets = matches!(stages.first(), Some(Stage::Weights(..)));
        layout.block = layout.allocate(u32::BITS - last_block.leading_zeros());
        for stage in stages {
            let (order, is_reversed): (Vec<_>, _) = match stage {
                Stage::Lex(range) => (range.clone().collect(), false),
                Stage::ReverseLex(range) => (range.clone().rev().collect(), true),
                Stage::Weights(first, weights) => {
                    // A weight that may be negative takes a whole word, which it cannot overflow.
                    let is_signed = weights.iter().any(|&weight| weight < 0) || exponent_bits == 32;
                    let field = layout.allocate(if is_signed { 64 } else { 2 * exponent_bits });
                    if is_signed {
                        layout.flips[field.word] |= field.guard();
                    } else {
                        layout.guards[field.word] |= field.guard();
                    }
                    layout.weights.push((field, *first, weights.clone()));
                    continue;
                }
            };
            for variable in order {
                let field = layout.allocate(exponent_bits);
                layout.guards[field.word] |= field.guard();
                layout.exponent_guards[field.word] |= field.guard();
                layout.exponents[field.word] |= field.mask >> 1 << field.shift;
                if is_reversed {
                    layout.flips[field.word] |= field.mask << field.shift;
                }
                layout.variables[variable] = field;
            }
        }
        layout.position_key =
            layout.allocate((u32::BITS - max_position_key.leading_zeros()).max(1));
        layout
    }

    fn allocate(&mut self, bits: u32) -> Field {
        if bits == 0 {
            return Field::default();
        }
        if bits > self.free_bits {
            [&mut self.guards, &mut self.exponent_guards, &mut self.exponents, &mut self.flips]
                .into_iter()
                .for_each(|masks| masks.push(0));
            self.free_bits = 64;
        }
        self.free_bits -= bits;
        Field { word: self.guards.len() - 1, shift: self.free_bits, mask: u64::MAX >> (64 - bits) }
    }

    /// The number of words in a monomial.
    #[inline]
    pub fn len(&self) -> usize {
        self.guards.len()
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.variables.len()
    }

    /// Always false: a monomial has at least one word.
    pub fn is_empty(&self) -> bool {
        self.guards.is_empty()
    }

    /// A monomial of the ring, with `offset` added to its first weight.
    pub fn pack(&self, exponents: &[u32], offset: i64) -> Result<Words, Error> {
        if exponents.iter().fold(0, |bits, exponent| bits | exponent) >> (self.exponent_bits - 1)
            != 0
        {
            return Err(Error::ExponentOverflow);
        }
        let mut words = Words::from_elem(0, self.len());
        for (field, &exponent) in self.variables.iter().zip(exponents).filter(|(_, e)| **e != 0) {
            words[field.word] |= u64::from(exponent) << field.shift;
        }
        self.with_weights(words, exponents, offset)
    }

    /// The full monomial, from its bare form and its exponents.
    #[inline]
    fn with_weights(
        &self,
        mut words: Words,
        exponents: &[u32],
        mut offset: i64,
    ) -> Result<Words, Error> {
        for (field, first, weights) in &self.weights {
            let offset = std::mem::take(&mut offset) * i64::from(self.takes_offsets);
            let weight =
                (weigh(weights, exponents.get(*first..).unwrap_or_default()) + offset) as u64;
            if field.mask != u64::MAX && weight > field.mask >> 1 {
                return Err(Error::ExponentOverflow);
            }
            words[field.word] |= weight << field.shift;
        }
        Ok(words)
    }

    /// The exponents.
    #[inline]
    pub fn unpack<'a>(
        &'a self,
        words: &'a [u64],
    ) -> impl ExactSizeIterator<Item = u32> + DoubleEndedIterator + 'a {
        self.variables.iter().map(|field| field.get(words) as u32)
    }

    /// Like [`Self::unpack`], collected into a list that rarely allocates.
    #[inline]
    pub fn exponents(&self, words: &[u64]) -> SmallVec<[u32; 32]> {
        let count = self.variables.len();
        let mut exponents = if count <= 32 {
            SmallVec::from_buf_and_len([0; 32], count)
        } else {
            SmallVec::from_elem(0, count)
        };
        exponents.iter_mut().zip(self.unpack(words)).for_each(|(slot, exponent)| *slot = exponent);
        exponents
    }

    /// The position key: the rank of the position in the order of the basis vectors.
    #[inline]
    pub fn position_key(&self, words: &[u64]) -> usize {
        self.position_key.get(words) as usize
    }

    /// Sets the position key.
    #[inline]
    pub fn set_position_key(&self, words: &mut [u64], position_key: usize) {
        self.position_key.set(words, position_key as u64);
    }

    /// The block of the position.
    #[inline]
    pub fn block(&self, words: &[u64]) -> u32 {
        self.block.get(words) as u32
    }

    /// Sets the block of the position.
    #[inline]
    pub fn set_block(&self, words: &mut [u64], block: u32) {
        self.block.set(words, block.into());
    }

    /// Compares two monomials.
    #[inline]
    pub fn compare(&self, a: &[u64], b: &[u64]) -> Ordering {
        self.key(a).cmp(self.key(b))
    }

    /// Words that compare as the monomials do.
    #[inline]
    pub fn key<'a>(&'a self, words: &'a [u64]) -> impl Iterator<Item = u64> + 'a {
        words.iter().zip(&self.flips).map(|(word, flip)| word ^ flip)
    }

    /// `product = a · b`, where at most one has a position.
    #[inline]
    pub fn multiply(&self, a: &[u64], b: &[u64], product: &mut [u64]) -> Result<(), Error> {
        let mut overflow = 0;
        for (((product, a), b), guard) in product.iter_mut().zip(a).zip(b).zip(&self.guards) {
            *product = a.wrapping_add(*b);
            overflow |= *product & guard;
        }
        if overflow == 0 { Ok(()) } else { Err(Error::ExponentOverflow) }
    }

    /// `a / b`, where `b` divides `a` in the same position.
    #[inline]
    pub fn quotient(&self, a: &[u64], b: &[u64]) -> Words {
        combine(a, b, u64::wrapping_sub)
    }

    /// The exponents alone. The methods below take and give monomials in this bare form.
    #[inline]
    pub fn bare(&self, words: &[u64]) -> Words {
        combine(words, &self.exponents, |word, mask| word & mask)
    }

    /// The bits of the exponents of the chosen variables.
    pub fn mask(&self, is_chosen: &[bool]) -> Words {
        let mut mask = Words::from_elem(0, self.len());
        let chosen = self.variables.iter().zip(is_chosen).filter(|(_, is_chosen)| **is_chosen);
        chosen.for_each(|(field, _)| field.set(&mut mask, field.mask));
        mask
    }

    /// Whether `a` divides `b`.
    #[inline]
    pub fn divides(&self, a: &[u64], b: &[u64]) -> bool {
        a.iter()
            .zip(b)
            .zip(&self.exponent_guards)
            .all(|((a, b), guard)| b.wrapping_sub(*a) & guard == 0)
    }

    /// Whether no variable occurs in both.
    #[inline]
    pub fn are_coprime(&self, a: &[u64], b: &[u64]) -> bool {
        // Adding the greatest exponent carries into the guard of each variable that occurs.
        let mut words = a.iter().zip(b).zip(self.exponents.iter().zip(&self.exponent_guards));
        words.all(|((a, b), (max_exponents, guard))| {
            (a + max_exponents) & (b + max_exponents) & guard == 0
        })
    }

    /// A bit for each variable whose exponent is higher in `a` than in `b`. Neither need be bare, and
    /// in a long monomial some variables share a bit.
    #[inline]
    pub fn higher_variables(&self, a: &[u64], b: &[u64]) -> u64 {
        let words = a.iter().zip(b).zip(self.exponents.iter().zip(&self.exponent_guards));
        words.fold(0, |bits, ((a, b), (mask, guard))| {
            bits.rotate_right(1) | !((b & mask | guard) - (a & mask)) & guard
        })
    }

    /// The exponents of `a` that are higher than those of `b`, and zeros for the rest.
    #[inline]
    pub fn higher_exponents(&self, a: &[u64], b: &[u64], result: &mut [u64]) {
        for (((result, a), b), guard) in result.iter_mut().zip(a).zip(b).zip(&self.exponent_guards)
        {
            let b_wins = ((b | guard) - a) & guard;
            *result = a & !(b_wins - (b_wins >> (self.exponent_bits - 1)));
        }
    }

    /// The words of the least common multiple.
    #[inline]
    pub fn lcm<'a>(&'a self, a: &'a [u64], b: &'a [u64]) -> impl Iterator<Item = u64> + 'a {
        a.iter().zip(b).zip(&self.exponent_guards).map(|((a, b), guard)| {
            let a_wins = ((a | guard) - b) & guard;
            let from_a = a_wins - (a_wins >> (self.exponent_bits - 1));
            a & from_a | b & !from_a
        })
    }

    /// Whether `c` is the least common multiple of `a` and `b`.
    #[inline]
    pub fn is_lcm(&self, a: &[u64], b: &[u64], c: &[u64]) -> bool {
        self.lcm(a, b).zip(c).all(|(word, &given)| word == given)
    }

    /// The multiple of the full monomial `words` whose exponents are `bare`.
    pub fn multiple_with_exponents(&self, words: &[u64], bare: &[u64]) -> Result<Words, Error> {
        let factor = self.quotient(bare, &self.bare(words));
        let exponents = self.exponents(&factor);
        let factor = self.with_weights(factor, &exponents, 0)?;
        let mut product = factor.clone();
        self.multiply(words, &factor, &mut product)?;
        Ok(product)
    }
}

/// Word by word. Collecting an iterator would cost several times as much for short monomials.
#[inline]
fn combine(a: &[u64], b: &[u64], operation: impl Fn(u64, u64) -> u64) -> Words {
    let len = a.len().min(b.len());
    if len > 4 {
        return a.iter().zip(b).map(|(&a, &b)| operation(a, b)).collect();
    }
    Words::from_buf_and_len(
        std::array::from_fn(|i| if i < len { operation(a[i], b[i]) } else { 0 }),
        len,
    )
}
