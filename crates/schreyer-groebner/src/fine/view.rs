//! Graded columns as a sweep is to see them.

use schreyer_poly::Error;
use schreyer_poly::fine::GradedColumns;
use schreyer_rings::Ring;

/// Marks a row that a view leaves out.
const DROPPED: u32 = u32::MAX;

/// Borrowed columns, with their rows renumbered and some of their elements skipped. It saves
/// copying a large matrix that is read only once.
#[derive(Clone, Debug)]
pub struct View<'a, R: Ring> {
    pub(crate) columns: &'a GradedColumns<R>,
    places: Option<Vec<u32>>,
    pub(crate) rank: usize,
    pub(crate) redundant: Option<&'a [bool]>,
}

impl<'a, R: Ring> From<&'a GradedColumns<R>> for View<'a, R> {
    fn from(columns: &'a GradedColumns<R>) -> Self {
        Self { columns, places: None, rank: columns.rank(), redundant: None }
    }
}

impl<'a, R: Ring> View<'a, R> {
    /// Makes the `i`-th of `rows`, numbered as in the columns, row `i`, and drops all others.
    pub fn with_rows(mut self, rows: &[u32]) -> Result<Self, Error> {
        let mut places = vec![DROPPED; self.columns.rank()];
        for (place, &row) in rows.iter().enumerate() {
            match places.get_mut(row as usize) {
                Some(free @ &mut DROPPED) => *free = place as u32,
                _ => return Err(Error::Mismatch("listed rows and those of the columns")),
            }
        }
        (self.places, self.rank) = (Some(places), rows.len());
        Ok(self)
    }

    /// Skips the marked elements; there is a mark for each corner of each column.
    ///
    /// Each marked element must be a combination of unmarked ones. A kernel of the view omits the
    /// syzygies that express those combinations.
    pub fn skipping(mut self, redundant: &'a [bool]) -> Result<Self, Error> {
        if redundant.len() != self.columns.upsets().corners().len() {
            return Err(Error::Mismatch("numbers of marks and of corners"));
        }
        self.redundant = Some(redundant);
        Ok(self)
    }

    #[inline]
    pub(crate) fn place(&self, row: u32) -> Option<u32> {
        match &self.places {
            Some(places) => Some(places[row as usize]).filter(|&place| place != DROPPED),
            None => Some(row),
        }
    }

    /// The entries of one column, in no particular order.
    #[inline]
    pub(crate) fn entries(&self, column: usize) -> impl Iterator<Item = (u32, &'a R::Element)> {
        let entries = self.columns.scalars().column(column).iter();
        entries.filter_map(|(row, value)| Some((self.place(row)?, value)))
    }

    pub(crate) fn check_compatible(&self, other: &Self) -> Result<(), Error> {
        if self.columns.ring() != other.columns.ring() {
            Err(Error::Mismatch("rings"))
        } else if self.columns.parameters() != other.columns.parameters() {
            Err(Error::Mismatch("numbers of parameters"))
        } else {
            Ok(())
        }
    }
}
