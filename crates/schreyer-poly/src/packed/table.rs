//! Numbering monomials.

use super::Layout;
use crate::Error;

/// Gives each distinct run of words a number, from 0 up.
#[derive(Clone, Debug)]
pub struct Table {
    width: usize,
    words: Vec<u64>,
    /// A power of two long and at most half full. A slot has part of a hash above a number plus 1.
    slots: Vec<u64>,
    len: usize,
}

#[inline]
fn hash(words: &[u64]) -> u64 {
    let mix = |hash: u64, word: &u64| {
        let product = u128::from(hash ^ word) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    words.iter().fold(0x243f_6a88_85a3_08d3, mix).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 32
}

impl Table {
    /// In place of the number of something that has none.
    pub const ABSENT: u32 = u32::MAX;

    /// An empty table for runs of `width` words.
    pub fn new(width: usize) -> Self {
        Self::with_capacity(width, 0)
    }

    /// The same, with room for so many entries.
    pub fn with_capacity(width: usize, count: usize) -> Self {
        Self {
            width,
            words: Vec::with_capacity(count * width),
            slots: vec![0; (2 * count).next_power_of_two().max(64)],
            len: 0,
        }
    }

    /// The number of entries.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The words with a number.
    #[inline]
    pub fn get(&self, number: u32) -> &[u64] {
        &self.words[number as usize * self.width..][..self.width]
    }

    /// The number of `words`, which is new if they are.
    #[inline]
    pub fn intern(&mut self, words: &[u64]) -> Result<u32, Error> {
        let hash = hash(words);
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at] != 0 {
            let number = self.slots[at] as u32 - 1;
            if self.slots[at] >> 32 == hash
                && self.get(number).iter().zip(words).all(|(a, b)| a == b)
            {
                return Ok(number);
            }
            at = (at + 1) & mask;
        }
        self.words.extend_from_slice(words);
        self.len += 1;
        self.slots[at] = hash << 32 | self.len as u64;
        if 2 * self.len > self.slots.len() {
            self.grow()?;
        }
        Ok(self.len as u32 - 1)
    }

    /// The number of the product of `multiplier` with each of some monomials, listed end to end; and
    /// whether none is [absent](Self::ABSENT). A product that overflows is absent.
    pub fn find_products(&self, multiplier: &[u64], monomials: &[u64]) -> (Vec<u32>, bool) {
        let numbers = match self.width {
            1 => self.find_short_products::<1>(multiplier, monomials),
            2 => self.find_short_products::<2>(multiplier, monomials),
            3 => self.find_short_products::<3>(multiplier, monomials),
            4 => self.find_short_products::<4>(multiplier, monomials),
            _ => {
                let mut product = multiplier.to_vec();
                let find = |monomial: &[u64]| {
                    for ((product, a), b) in product.iter_mut().zip(multiplier).zip(monomial) {
                        *product = a.wrapping_add(*b);
                    }
                    self.find(hash(&product), |number| self.get(number) == product)
                };
                monomials.chunks_exact(self.width).map(find).collect()
            }
        };
        let is_whole = !numbers.contains(&Self::ABSENT);
        (numbers, is_whole)
    }

    fn find_short_products<const W: usize>(&self, multiplier: &[u64], list: &[u64]) -> Vec<u32> {
        let multiplier: [u64; W] = std::array::from_fn(|i| multiplier[i]);
        let entries = self.words.as_chunks::<W>().0;
        let monomials = list.as_chunks::<W>().0;
        let product = |monomial: &[u64; W]| -> [u64; W] {
            std::array::from_fn(|i| multiplier[i].wrapping_add(monomial[i]))
        };
        // A pass over the first slots has no branch, so its misses of the cache overlap.
        let mask = self.slots.len() - 1;
        let guess =
            |m: &[u64; W]| (self.slots[hash(&product(m)) as usize & mask] as u32).wrapping_sub(1);
        let mut numbers: Vec<u32> = monomials.iter().map(guess).collect();
        for (number, monomial) in numbers.iter_mut().zip(monomials) {
            let product = product(monomial);
            if entries.get(*number as usize).is_some_and(|entry| *entry != product) {
                *number = self.find(hash(&product), |number| entries[number as usize] == product);
            }
        }
        numbers
    }

    #[inline(always)]
    fn find(&self, hash: u64, is_it: impl Fn(u32) -> bool) -> u32 {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        loop {
            let slot = self.slots[at];
            if slot == 0 {
                return Self::ABSENT;
            } else if slot >> 32 == hash && is_it(slot as u32 - 1) {
                return slot as u32 - 1;
            }
            at = (at + 1) & mask;
        }
    }

    #[cold]
    fn grow(&mut self) -> Result<(), Error> {
        if self.len >> 28 != 0 {
            return Err(Error::Limit("one step needs 2^28 monomials or more"));
        }
        let mask = 2 * self.slots.len() - 1;
        for slot in std::mem::replace(&mut self.slots, vec![0; mask + 1])
            .into_iter()
            .filter(|&slot| slot != 0)
        {
            let mut at = (slot >> 32) as usize & mask;
            while self.slots[at] != 0 {
                at = (at + 1) & mask;
            }
            self.slots[at] = slot;
        }
        Ok(())
    }

    /// Removes all entries, in time proportional to their number.
    pub fn clear(&mut self) {
        self.slots.truncate((4 * self.len).next_power_of_two().max(64));
        self.slots.fill(0);
        self.words.clear();
        self.len = 0;
    }

    /// The monomials in ascending order, end to end, and the place of each number among them.
    pub fn sorted(&self, layout: &Layout) -> (Vec<u64>, Vec<u32>) {
        let head = |number: u32| {
            layout
                .key(self.get(number))
                .chain([0])
                .take(2)
                .fold(0, |head, word| head << 64 | u128::from(word))
        };
        let mut order: Vec<(u128, u32)> =
            (0..self.len as u32).map(|number| (head(number), number)).collect();
        order.sort_unstable_by(|a, b| {
            a.0.cmp(&b.0).then_with(|| layout.compare(self.get(a.1), self.get(b.1)))
        });
        let mut words = Vec::with_capacity(self.words.len());
        let mut places = vec![0; self.len];
        for (place, &(_, number)) in order.iter().enumerate() {
            words.extend_from_slice(self.get(number));
            places[number as usize] = place as u32;
        }
        (words, places)
    }
}
