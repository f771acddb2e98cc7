//! Numbering the distinct values of an axis.

use rayon::prelude::*;

/// Gives each distinct value of one axis a label, in order of first appearance.
///
/// Every number of the input is looked up here, on one thread. The open-addressing table stores
/// each key beside its label, so a lookup costs one cache miss where a general map costs two.
#[derive(Clone, Debug, Default)]
pub(crate) struct Labels {
    /// Empty, or a power of two long and at most half full.
    slots: Vec<Slot>,
    len: usize,
    /// The number of values at which the table grows.
    capacity: usize,
}

#[derive(Clone, Copy, Debug)]
#[repr(C, packed(4))]
struct Slot {
    bits: u64,
    label: i32,
}

/// The bits of a NaN, which no grade has.
const VACANT: u64 = u64::MAX;

impl Labels {
    #[inline]
    pub(crate) fn label(&mut self, value: f64) -> i32 {
        if self.len == self.capacity {
            self.grow();
        }
        // Adding zero turns −0 into 0.
        let bits = (value + 0.0).to_bits();
        let slot = find(&mut self.slots, bits);
        if slot.bits == VACANT {
            *slot = Slot { bits, label: self.len as i32 };
            self.len += 1;
        }
        slot.label
    }

    #[cold]
    fn grow(&mut self) {
        // While the table fits the cache, a collision costs more than space does.
        self.capacity = (2 * self.len).max(2);
        let size = (2 * self.capacity).max((16 * self.capacity).min(1 << 13));
        let empty = vec![Slot { bits: VACANT, label: 0 }; size];
        for slot in std::mem::replace(&mut self.slots, empty) {
            if slot.bits != VACANT {
                *find(&mut self.slots, slot.bits) = slot;
            }
        }
    }

    /// The values in ascending order, and the position of each label among them.
    pub(crate) fn sorted(self) -> (Vec<f64>, Vec<i32>) {
        let taken = self.slots.into_iter().filter(|slot| slot.bits != VACANT);
        let mut labelled: Vec<_> =
            taken.map(|slot| (f64::from_bits(slot.bits), slot.label)).collect();
        labelled.par_sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut positions = vec![0; labelled.len()];
        for (position, &(_, label)) in labelled.iter().enumerate() {
            positions[label as usize] = position as i32;
        }
        (labelled.into_iter().map(|(value, _)| value).collect(), positions)
    }
}

/// The slot that holds `bits`, or the vacant one where they belong.
#[inline]
fn find(slots: &mut [Slot], bits: u64) -> &mut Slot {
    let product = u128::from(bits) * 0x9e37_79b9_7f4a_7c15;
    let hash = (product as u64 ^ (product >> 64) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93);
    let mut at = (hash >> (64 - slots.len().trailing_zeros())) as usize;
    while slots[at].bits != bits && slots[at].bits != VACANT {
        at = (at + 1) & (slots.len() - 1);
    }
    &mut slots[at]
}
