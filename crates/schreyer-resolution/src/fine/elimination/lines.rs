//! Sparse vectors that change often, in one arena.

use std::ops::Range;

use schreyer_linalg::SparseMatrix;
use schreyer_rings::Ring;

/// A run of entries.
pub(super) struct Entries<R: Ring> {
    pub(super) indices: Vec<u32>,
    /// Empty over F2.
    values: Vec<R::Element>,
}

impl<R: Ring> Entries<R> {
    pub(super) fn new() -> Self {
        Self { indices: Vec::new(), values: Vec::new() }
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.indices.clear();
        self.values.clear();
    }

    #[inline]
    pub(super) fn push(&mut self, index: u32, value: &R::Element) {
        self.indices.push(index);
        if R::SOLE_NONZERO.is_none() {
            self.values.push(value.clone());
        }
    }

    #[inline]
    fn value(&self, at: usize) -> &R::Element {
        R::SOLE_NONZERO.unwrap_or_else(|| &self.values[at])
    }

    #[inline]
    fn extend_from(&mut self, other: &Self, range: Range<usize>) {
        self.indices.extend_from_slice(&other.indices[range.clone()]);
        if R::SOLE_NONZERO.is_none() {
            self.values.extend_from_slice(&other.values[range]);
        }
    }
}

#[derive(Clone, Copy)]
struct Span {
    start: usize,
    len: u32,
    capacity: u32,
}

impl Span {
    #[inline]
    fn range(self) -> Range<usize> {
        self.start..self.start + self.len as usize
    }
}

/// The rows or the columns of a matrix.
pub(super) struct Lines<R: Ring> {
    spans: Vec<Span>,
    arena: Entries<R>,
    /// The entries in use; the rest of the arena is garbage.
    live: usize,
}

impl<R: Ring> Lines<R> {
    pub(super) fn of_columns(matrix: &SparseMatrix<R>, range: Range<usize>) -> Self {
        let mut arena = Entries::new();
        let mut spans = Vec::with_capacity(range.len());
        for column in range.map(|index| matrix.column(index)) {
            let len = column.len() as u32;
            spans.push(Span { start: arena.indices.len(), len, capacity: len });
            column.iter().for_each(|(row, value)| arena.push(row, value));
        }
        Self { spans, live: arena.indices.len(), arena }
    }

    pub(super) fn append(&mut self, other: Self) {
        self.spans.reserve(other.spans.len());
        for span in other.spans {
            self.spans.push(Span { start: self.arena.indices.len(), capacity: span.len, ..span });
            self.arena.extend_from(&other.arena, span.range());
        }
        self.live += other.live;
    }

    /// The matrix whose rows are some of the lines. All indices must be below `columns`.
    pub(super) fn as_rows(&self, ring: &R, chosen: &[u32], columns: usize) -> SparseMatrix<R> {
        let mut starts = vec![0usize; columns + 1];
        for &line in chosen {
            self.indices(line).iter().for_each(|&index| starts[index as usize] += 1);
        }
        (1..=columns).for_each(|index| starts[index] += starts[index - 1]);
        let mut entries = Entries::<R>::new();
        (0..starts[columns]).for_each(|_| entries.push(0, &ring.zero()));
        for (row, &line) in chosen.iter().enumerate().rev() {
            for (index, value) in self.entries(line) {
                starts[index as usize] -= 1;
                entries.indices[starts[index as usize]] = row as u32;
                if R::SOLE_NONZERO.is_none() {
                    entries.values[starts[index as usize]] = value.clone();
                }
            }
        }
        let mut matrix = SparseMatrix::new();
        matrix.reserve(columns, starts[columns]);
        for column in starts.windows(2) {
            let entry = |at: usize| (entries.indices[at], entries.value(at).clone());
            matrix.push_entries(ring, (column[0]..column[1]).map(entry));
        }
        matrix
    }

    pub(super) fn entry_count(&self) -> usize {
        self.live
    }

    #[inline]
    pub(super) fn indices(&self, line: u32) -> &[u32] {
        &self.arena.indices[self.spans[line as usize].range()]
    }

    #[inline]
    pub(super) fn entries(&self, line: u32) -> impl Iterator<Item = (u32, &R::Element)> {
        let span = self.spans[line as usize];
        let indices = self.arena.indices[span.range()].iter().enumerate();
        indices.map(move |(at, &index)| (index, self.arena.value(span.start + at)))
    }

    /// An entry of a line whose indices ascend.
    #[inline]
    pub(super) fn find(&self, line: u32, index: u32) -> Option<&R::Element> {
        let at = self.indices(line).binary_search(&index).ok()?;
        Some(self.arena.value(self.spans[line as usize].start + at))
    }

    #[inline]
    pub(super) fn clear(&mut self, line: u32) {
        self.live -= std::mem::take(&mut self.spans[line as usize].len) as usize;
    }

    #[inline]
    pub(super) fn set(&mut self, line: u32, entries: &Entries<R>) {
        let span = &mut self.spans[line as usize];
        let len = entries.indices.len();
        self.live = self.live + len - span.len as usize;
        span.len = len as u32;
        if span.len <= span.capacity {
            self.arena.indices[span.range()].copy_from_slice(&entries.indices);
            if R::SOLE_NONZERO.is_none() {
                self.arena.values[span.range()].clone_from_slice(&entries.values);
            }
            return;
        }
        span.start = self.arena.indices.len();
        span.capacity = span.len;
        self.arena.extend_from(entries, 0..len);
        if self.arena.indices.len() > 3 * self.live + 2 * self.spans.len() {
            self.compact();
        }
    }

    #[cold]
    fn compact(&mut self) {
        let old = std::mem::replace(&mut self.arena, Entries::new());
        self.arena.indices.reserve(old.indices.len());
        for span in &mut self.spans {
            let range = span.range();
            span.start = self.arena.indices.len();
            span.capacity = span.len;
            self.arena.extend_from(&old, range);
        }
    }

    /// Adds a multiple of one line to another, where the indices of both ascend. `gained` is told each
    /// index that the target did not have.
    #[inline]
    pub(super) fn add(
        &mut self,
        ring: &R,
        [target, source]: [u32; 2],
        factor: &R::Element,
        sum: &mut Entries<R>,
        mut gained: impl FnMut(u32),
    ) {
        sum.clear();
        let Range { start: mut own, end } = self.spans[target as usize].range();
        let indices = &self.arena.indices[..end];
        for (index, value) in self.entries(source) {
            while let Some(&lower) = indices.get(own).filter(|&&lower| lower < index) {
                sum.push(lower, self.arena.value(own));
                own += 1;
            }
            let mut value = ring.mul(value, factor);
            if indices.get(own) == Some(&index) {
                value = ring.add(&value, self.arena.value(own));
                own += 1;
            } else {
                gained(index);
            }
            if !ring.is_zero(&value) {
                sum.push(index, &value);
            }
        }
        sum.extend_from(&self.arena, own..end);
        self.set(target, sum);
    }
}
