//! An echelon form that grows by one block of rows at a time.
//!
//! Its rows are stored in *panels*: groups of rows that can be subtracted as one bundle.

use schreyer_rings::Field;

use super::OwnedRow;
use super::block::Block;
use super::lanes::Lanes;
use super::packs::BUNDLE;

/// Monic rows whose tails have the same columns, so that they are subtracted as a
/// [bundle](super::bundles). A sparse row is alone in its panel.
struct Panel<L: Lanes> {
    pivots: [u32; BUNDLE],
    len: usize,
    columns: Vec<u32>,
    /// One tail after another, with their zeros.
    values: Vec<L::Residue>,
}

impl<L: Lanes> Panel<L> {
    /// Copies some lanes out of a block. `rows` has the pivot and the lane of each. Only the
    /// columns of `support` in which one of these lanes is non-zero are kept.
    fn new(block: &Block<'_, L>, rows: &[(u32, usize)], support: &[u32]) -> Self {
        let entry = |column: u32, lane: usize| L::get(&block.packs[column as usize], lane);
        let is_used = |&column: &u32| rows.iter().any(|row| entry(column, row.1).into() != 0);
        let columns: Vec<u32> = support.iter().copied().filter(is_used).collect();
        let mut values = Vec::with_capacity(rows.len() * columns.len());
        let mut pivots = [0; BUNDLE];
        for (slot, &(pivot, lane)) in pivots.iter_mut().zip(rows) {
            *slot = pivot;
            values.extend(columns.iter().map(|&column| entry(column, lane)));
        }
        Self { pivots, len: rows.len(), columns, values }
    }

    fn rows(&self) -> impl Iterator<Item = (u32, &[L::Residue])> {
        let width = self.columns.len();
        (0..self.len).map(move |i| (self.pivots[i], &self.values[i * width..][..width]))
    }

    fn entry_count(&self) -> usize {
        self.values.iter().filter(|&&value| value.into() != 0).count()
    }

    /// A panel for each row.
    fn split(&self) -> impl Iterator<Item = Self> {
        self.rows().map(|(pivot, tail)| {
            let entries = self.columns.iter().zip(tail).filter(|(_, value)| (**value).into() != 0);
            let (columns, values) = entries.unzip();
            Self { pivots: [pivot; BUNDLE], len: 1, columns, values }
        })
    }
}

/// No row has an entry at the pivot of a row in its own panel or an earlier one.
pub(super) struct PartialEchelon<L: Lanes> {
    panels: Vec<Panel<L>>,
    len: usize,
    entry_count: usize,
}

impl<L: Lanes> PartialEchelon<L> {
    pub(super) fn new() -> Self {
        Self { panels: Vec::new(), len: 0, entry_count: 0 }
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn entry_count(&self) -> usize {
        self.entry_count
    }

    pub(super) fn panel_count(&self) -> usize {
        self.panels.len()
    }

    /// Clears the pivots of the panels from `first` on.
    pub(super) fn reduce(&self, block: &mut Block<'_, L>, first: usize) {
        for panel in &self.panels[first..] {
            if panel.pivots[..panel.len].iter().any(|&pivot| !block.is_zero(pivot as usize)) {
                block.clear(panel.rows(), &panel.columns, |&value| value.into());
            }
        }
    }

    /// Moves the rows of a reduced block, which is zero outside the columns `free`, into the
    /// echelon form. Returns the lanes that are not combinations of earlier lanes.
    pub(super) fn extract<F: Field>(
        &mut self,
        field: &F,
        block: &mut Block<'_, L>,
        free: &[u32],
    ) -> Vec<usize> {
        let mut support: Vec<u32> =
            free.iter().copied().filter(|&column| !block.is_zero(column as usize)).collect();
        let rows = gauss_jordan(field, block, &support);
        for &(pivot, _) in &rows {
            block.take(pivot as usize);
        }
        support.retain(|&column| !block.is_zero(column as usize));
        for rows in rows.chunks(BUNDLE) {
            let panel = Panel::new(block, rows, &support);
            let entries = panel.entry_count();
            self.len += rows.len();
            self.entry_count += entries + rows.len();
            if entries >= L::SMALLEST_BUNDLE * panel.columns.len() {
                self.panels.push(panel);
            } else {
                self.panels.extend(panel.split());
            }
        }
        for column in support {
            block.take(column as usize);
        }
        block.reset();
        rows.into_iter().map(|(_, lane)| lane).collect()
    }

    pub(super) fn into_rows<F: Field>(self, field: &F) -> Vec<OwnedRow<F>> {
        let mut rows = Vec::with_capacity(self.len);
        for panel in self.panels {
            for (pivot, tail) in panel.rows() {
                let entries = panel.columns.iter().zip(tail).map(|(&c, &value)| (c, value.into()));
                let entries = entries.filter(|&(_, residue)| residue != 0).chain([(pivot, 1)]);
                let mut row = OwnedRow::with_capacity(tail.len() + 1);
                entries
                    .for_each(|(column, residue)| row.push(column, field.integer(residue as i64)));
                rows.push(row);
            }
        }
        rows
    }
}

/// Brings a block to reduced echelon form. Gives its pivots from the top down, each with its lane.
fn gauss_jordan<F: Field, L: Lanes>(
    field: &F,
    block: &mut Block<'_, L>,
    support: &[u32],
) -> Vec<(u32, usize)> {
    let mut rows = Vec::new();
    let mut has_pivot = vec![false; L::COUNT];
    for (index, &column) in support.iter().enumerate().rev() {
        let mut first = None;
        L::for_each_nonzero(&block.packs[column as usize], |lane, residue| {
            first = first.or((!has_pivot[lane]).then_some((lane, residue)));
        });
        let Some((lane, residue)) = first else { continue };
        let inverse = field.inverse(&field.integer(-(residue as i64))).unwrap_or(field.one());
        block.pivot(lane, &support[..=index], field.residue(&inverse));
        has_pivot[lane] = true;
        rows.push((column, lane));
        if rows.len() == L::COUNT {
            break;
        }
    }
    rows
}
