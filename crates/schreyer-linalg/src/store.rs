//! Sparse columns that are replaced often.

use schreyer_rings::Ring;

use crate::Column;
use crate::entries::Entries;

/// Numbered sparse columns in one arena, any of which can be replaced cheaply.
#[derive(Clone, Debug)]
pub struct ColumnStore<R: Ring> {
    slots: Vec<Slot>,
    entries: Entries<R>,
    /// The entries in use; the rest of the arena is garbage.
    live: usize,
}

#[derive(Clone, Copy, Debug, Default)]
struct Slot {
    start: usize,
    len: u32,
    room: u32,
}

impl<R: Ring> ColumnStore<R> {
    /// A store of `count` zero columns.
    pub fn new(count: usize) -> Self {
        Self { slots: vec![Slot::default(); count], entries: Entries::new(), live: 0 }
    }

    /// The column at an index.
    ///
    /// # Panics
    /// If there is no such column.
    #[inline]
    pub fn get(&self, index: usize) -> Column<'_, R> {
        let Slot { start, len, .. } = self.slots[index];
        self.entries.all().slice(start..start + len as usize)
    }

    /// Replaces the column at an index, and adds zero columns up to it if need be.
    #[inline]
    pub fn set(&mut self, index: usize, column: Column<'_, R>) {
        if index >= self.slots.len() {
            self.slots.resize(index + 1, Slot::default());
        }
        let (slot, len) = (&mut self.slots[index], column.len() as u32);
        self.live = self.live - slot.len as usize + column.len();
        if len <= slot.room {
            slot.len = len;
            self.entries.overwrite(slot.start, column);
        } else {
            *slot = Slot { start: self.entries.len(), len, room: len };
            self.entries.extend(column);
            if self.entries.len() > 3 * self.live + 2 * self.slots.len() {
                self.compact();
            }
        }
    }

    #[cold]
    fn compact(&mut self) {
        let old = std::mem::replace(&mut self.entries, Entries::new());
        for slot in &mut self.slots {
            let column = old.all().slice(slot.start..slot.start + slot.len as usize);
            *slot = Slot { start: self.entries.len(), len: slot.len, room: slot.len };
            self.entries.extend(column);
        }
    }
}
