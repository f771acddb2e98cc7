//! Lists of grades.

use std::fmt;
use std::num::NonZero;

use crate::Error;

/// A list of grades in Zⁿ, and so also the free module with a generator at each.
#[derive(Clone, PartialEq, Eq)]
pub struct Grades {
    parameters: NonZero<usize>,
    pub(super) coordinates: Vec<i32>,
}

impl Grades {
    /// An empty list of grades with `parameters` coordinates each.
    ///
    /// # Panics
    /// If `parameters` is 0.
    pub fn new(parameters: usize) -> Self {
        let parameters = NonZero::new(parameters).expect("a grading has at least one parameter");
        Self { parameters, coordinates: Vec::new() }
    }

    /// The grades whose coordinates are listed end to end.
    pub fn from_coordinates(parameters: usize, coordinates: Vec<i32>) -> Result<Self, Error> {
        match NonZero::new(parameters) {
            Some(parameters) if coordinates.len() % parameters == 0 => {
                Ok(Self { parameters, coordinates })
            }
            _ => Err(Error::Coordinates { coordinates: coordinates.len(), parameters }),
        }
    }

    /// The number of coordinates of a grade.
    #[inline]
    pub fn parameters(&self) -> usize {
        self.parameters.get()
    }

    /// The number of grades.
    #[inline]
    pub fn len(&self) -> usize {
        self.coordinates.len() / self.parameters
    }

    /// Whether there are no grades.
    pub fn is_empty(&self) -> bool {
        self.coordinates.is_empty()
    }

    /// The grade at an index.
    ///
    /// # Panics
    /// If there is no such grade.
    #[inline]
    pub fn get(&self, index: usize) -> &[i32] {
        &self.coordinates[index * self.parameters()..][..self.parameters()]
    }

    /// All grades, in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &[i32]> + ExactSizeIterator + Clone {
        self.coordinates.chunks_exact(self.parameters())
    }

    /// Appends a grade.
    ///
    /// # Panics
    /// If it has the wrong number of coordinates.
    #[inline]
    pub fn push(&mut self, grade: &[i32]) {
        assert_eq!(grade.len(), self.parameters(), "a grade has one coordinate per parameter");
        match *grade {
            [x, y] => self.coordinates.extend([x, y]),
            _ => self.coordinates.extend_from_slice(grade),
        }
    }

    /// Removes all grades, and keeps the memory.
    pub fn clear(&mut self) {
        self.coordinates.clear();
    }

    /// The grades at some indices.
    ///
    /// # Panics
    /// If there is no grade at one of them.
    pub fn select(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        let mut selected = Self::new(self.parameters());
        indices.into_iter().for_each(|index| selected.push(self.get(index)));
        selected
    }

    /// The grades with each coordinate replaced by `image(axis, coordinate)`.
    pub fn map(&self, image: impl Fn(usize, i32) -> i32) -> Self {
        let coordinates = self.coordinates.iter().zip((0..self.parameters()).cycle());
        Self {
            parameters: self.parameters,
            coordinates: coordinates.map(|(&c, axis)| image(axis, c)).collect(),
        }
    }

    /// The indices of the grades, sorted by the first of `axes`, then by the next, and at last by
    /// index.
    ///
    /// # Panics
    /// If there is no such axis, or there are 2³² grades or more.
    pub fn order_by(&self, axes: &[usize]) -> Vec<u32> {
        super::sort::order_by(self, axes)
    }
}

impl fmt::Debug for Grades {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
