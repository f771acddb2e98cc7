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

/// Stores a new slot at the first free index from its hash on.
#[inline]
fn insert_slot(slots: &mut [u64], slot: u64) {
    let mask = slots.len() - 1;
    let mut at = (slot >> 32) as usize & mask;
    while slots[at] != 0 {
        at = (at + 1) & mask;
    }
    slots[at] = slot;
}

impl Table {
    /// The number that stands for a missing entry.
    pub const ABSENT: u32 = u32::MAX;

    /// An empty table for runs of `width` words.
    pub fn new(width: usize) -> Self {
        Self::with_capacity(width, 0)
    }

    /// An empty table for runs of `width` words, with room for `count` entries.
    pub fn with_capacity(width: usize, count: usize) -> Self {
        Self {
            width,
            words: Vec::with_capacity(count * width),
            slots: vec![0; (2 * count).next_power_of_two().max(64)],
            len: 0,
        }
    }

    /// The table that numbers some distinct runs of words, listed end to end, in their order.
    pub fn of_distinct(width: usize, words: Vec<u64>) -> Self {
        let len = words.len() / width;
        let mut slots = vec![0; (3 * len).next_power_of_two().max(64)];
        for (entry, number) in words.chunks_exact(width).zip(1..) {
            insert_slot(&mut slots, hash(entry) << 32 | number);
        }
        Self { width, words, slots, len }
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

    /// The number of `words`. They are inserted if the table does not have them yet.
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

    /// The number of the product of `multiplier` with the monomials at some indices of a list. A
    /// product that overflows is [absent](Self::ABSENT).
    pub fn find_products(&self, multiplier: &[u64], list: &[u64], indices: &[u32]) -> Vec<u32> {
        match self.width {
            1 => self.find_short_products::<1>(multiplier, list, indices),
            2 => self.find_short_products::<2>(multiplier, list, indices),
            3 => self.find_short_products::<3>(multiplier, list, indices),
            4 => self.find_short_products::<4>(multiplier, list, indices),
            w => {
                let mut product = multiplier.to_vec();
                let find = |&index: &u32| {
                    let monomial = &list[index as usize * w..][..w];
                    for ((product, a), b) in product.iter_mut().zip(multiplier).zip(monomial) {
                        *product = a.wrapping_add(*b);
                    }
                    self.find(hash(&product), |number| self.get(number) == product)
                };
                indices.iter().map(find).collect()
            }
        }
    }

    fn find_short_products<const W: usize>(
        &self,
        multiplier: &[u64],
        list: &[u64],
        indices: &[u32],
    ) -> Vec<u32> {
        let multiplier: [u64; W] = std::array::from_fn(|i| multiplier[i]);
        let entries = self.words.as_chunks::<W>().0;
        let monomials = list.as_chunks::<W>().0;
        let product = |index: u32| -> [u64; W] {
            std::array::from_fn(|i| multiplier[i].wrapping_add(monomials[index as usize][i]))
        };
        // A pass over the first slots has no branch, so its misses of the cache overlap.
        let mask = self.slots.len() - 1;
        let guess = |&index: &u32| {
            (self.slots[hash(&product(index)) as usize & mask] as u32).wrapping_sub(1)
        };
        let mut numbers: Vec<u32> = indices.iter().map(guess).collect();
        for (number, &index) in numbers.iter_mut().zip(indices) {
            let product = product(index);
            if entries.get(*number as usize).is_some_and(|entry| *entry != product) {
                *number = self.find(hash(&product), |number| entries[number as usize] == product);
            }
        }
        numbers
    }

    #[inline(always)]
    fn find(&self, hash: u64, is_match: impl Fn(u32) -> bool) -> u32 {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        loop {
            let slot = self.slots[at];
            if slot == 0 {
                return Self::ABSENT;
            } else if slot >> 32 == hash && is_match(slot as u32 - 1) {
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
        let mut slots = vec![0; 2 * self.slots.len()];
        for &slot in self.slots.iter().filter(|&&slot| slot != 0) {
            insert_slot(&mut slots, slot);
        }
        self.slots = slots;
        Ok(())
    }

    /// Removes all entries, in time proportional to their number.
    pub fn clear(&mut self) {
        self.slots.truncate((4 * self.len).next_power_of_two().max(64));
        self.slots.fill(0);
        self.words.clear();
        self.len = 0;
    }

    /// The monomials in ascending order, end to end, and for each number its rank in that order.
    pub fn sorted(&self, layout: &Layout) -> (Vec<u64>, Vec<u32>) {
        self.sorted_among(layout, &[], 0)
    }

    /// Like [`Self::sorted`], but only for the numbers in `ascending`, whose monomials must already
    /// be in order, and all numbers from `first` on. The rank of any other number is
    /// [absent](Self::ABSENT).
    pub fn sorted_among(
        &self,
        layout: &Layout,
        mut ascending: &[u32],
        first: usize,
    ) -> (Vec<u64>, Vec<u32>) {
        let compare = |a: u32, b: u32| layout.compare(self.get(a), self.get(b));
        let order = layout.ascending(&self.words[first * self.width..]);
        let mut words = Vec::with_capacity((order.len() + ascending.len()) * self.width);
        let mut ranks = vec![Self::ABSENT; self.len];
        let mut count = 0;
        let mut push = |number: u32| {
            words.extend(self.get(number).iter().copied());
            ranks[number as usize] = count;
            count += 1;
        };
        for number in order.map(|index| first as u32 + index) {
            while let [lower, rest @ ..] = ascending
                && compare(*lower, number).is_lt()
            {
                push(*lower);
                ascending = rest;
            }
            push(number);
        }
        ascending.iter().copied().for_each(push);
        (words, ranks)
    }
}
