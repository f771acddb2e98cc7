//! Groups grades by the *diagonal* that they lie on: the line in the direction (1, …, 1).

use std::cmp::Ordering;

use schreyer_persistence::{Error, Line};

/// A line, and some grades on it.
pub(super) struct Diagonal {
    pub(super) line: Line,
    /// The index of each grade.
    pub(super) members: Vec<u32>,
    /// The time at which the line passes each, ascending.
    pub(super) times: Vec<f64>,
}

/// Grades by diagonal, and along each.
pub(super) struct Diagonals<'a> {
    coordinates: &'a [f64],
    parameters: usize,
    order: Vec<u32>,
    /// The offset of each diagonal in `order`, followed by the length of `order`.
    starts: Vec<usize>,
}

impl<'a> Diagonals<'a> {
    pub(super) fn of(coordinates: &'a [f64], parameters: usize) -> Self {
        let grade = |index: u32| &coordinates[index as usize * parameters..][..parameters];
        let across = |a: u32, b: u32| {
            let offsets =
                |index: u32| grade(index).iter().map(move |value| value - grade(index)[0]);
            offsets(a).partial_cmp(offsets(b)).unwrap_or(Ordering::Equal)
        };
        let mut order: Vec<u32> = (0..(coordinates.len() / parameters) as u32).collect();
        order.sort_unstable_by(|&a, &b| across(a, b).then(grade(a)[0].total_cmp(&grade(b)[0])));
        let mut starts = vec![0];
        for run in order.chunk_by(|&a, &b| across(a, b).is_eq()) {
            starts.push(starts[starts.len() - 1] + run.len());
        }
        Self { coordinates, parameters, order, starts }
    }

    pub(super) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// One diagonal. Its base point is the member nearest to 0, which loses the least precision.
    pub(super) fn get(&self, index: usize) -> Result<Diagonal, Error> {
        let grade =
            |index: u32| &self.coordinates[index as usize * self.parameters..][..self.parameters];
        let members = self.order[self.starts[index]..self.starts[index + 1]].to_vec();
        let nearer = |a: u32, b: u32| if grade(b)[0].abs() < grade(a)[0].abs() { b } else { a };
        let point = grade(members.iter().copied().fold(members[0], nearer));
        let times = members.iter().map(|&member| grade(member)[0] - point[0]).collect();
        Ok(Diagonal {
            line: Line::new(point.to_vec(), vec![1.0; self.parameters])?,
            members,
            times,
        })
    }
}
