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

/// Puts a new slot into the first free place for its hash.
#[inline]
fn place(slots: &mut [u64], slot: u64) {
    let mask = slots.len() - 1;
    let mut at = (slot >> 32) as usize & mask;
    while slots[at] != 0 {
        at = (at + 1) & mask;
    }
    slots[at] = slot;
}

impl Table {
    /// In place of the number of something that has none.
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
            place(&mut slots, hash(entry) << 32 | number);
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

    /// The number of the product of `multiplier` with the monomials at some places in a list. A product
    /// that overflows is [absent](Self::ABSENT).
    pub fn find_products(&self, multiplier: &[u64], list: &[u64], places: &[u32]) -> Vec<u32> {
        match self.width {
            1 => self.find_short_products::<1>(multiplier, list, places),
            2 => self.find_short_products::<2>(multiplier, list, places),
            3 => self.find_short_products::<3>(multiplier, list, places),
            4 => self.find_short_products::<4>(multiplier, list, places),
            w => {
                let mut product = multiplier.to_vec();
                let find = |&place: &u32| {
                    let monomial = &list[place as usize * w..][..w];
                    for ((product, a), b) in product.iter_mut().zip(multiplier).zip(monomial) {
                        *product = a.wrapping_add(*b);
                    }
                    self.find(hash(&product), |number| self.get(number) == product)
                };
                places.iter().map(find).collect()
            }
        }
    }

    fn find_short_products<const W: usize>(
        &self,
        multiplier: &[u64],
        list: &[u64],
        places: &[u32],
    ) -> Vec<u32> {
        let multiplier: [u64; W] = std::array::from_fn(|i| multiplier[i]);
        let entries = self.words.as_chunks::<W>().0;
        let monomials = list.as_chunks::<W>().0;
        let product = |place: u32| -> [u64; W] {
            std::array::from_fn(|i| multiplier[i].wrapping_add(monomials[place as usize][i]))
        };
        // A pass over the first slots has no branch, so its misses of the cache overlap.
        let mask = self.slots.len() - 1;
        let guess = |&place: &u32| {
            (self.slots[hash(&product(place)) as usize & mask] as u32).wrapping_sub(1)
        };
        let mut numbers: Vec<u32> = places.iter().map(guess).collect();
        for (number, &place) in numbers.iter_mut().zip(places) {
            let product = product(place);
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
        let mut slots = vec![0; 2 * self.slots.len()];
        self.slots.iter().filter(|&&slot| slot != 0).for_each(|&slot| place(&mut slots, slot));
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

    /// The monomials in ascending order, end to end, and the place of each number among them.
    pub fn sorted(&self, layout: &Layout) -> (Vec<u64>, Vec<u32>) {
        self.sorted_among(layout, &[], 0)
    }

    /// Like [`Self::sorted`], but only for the numbers in `ascending`, whose monomials must already
    /// be in order, and all numbers from `first` on. The place of any other number is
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
        let mut places = vec![Self::ABSENT; self.len];
        let mut count = 0;
        let mut push = |number: u32| {
            words.extend(self.get(number).iter().copied());
            places[number as usize] = count;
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
        (words, places)
    }
}
