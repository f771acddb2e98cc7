//! Boundaries in the complex that a matching leaves.
//!
//! A face that is matched with a cell equals the rest of that cell's boundary, up to a factor, and
//! a face that is matched with a face of its own counts as zero. Following these rules to the end
//! is the *flow*. The flow of each face is found once and kept.

use std::ops::Range;

use schreyer_control::{Control, Phase};
use schreyer_linalg::parallel;
use schreyer_linalg::{Accumulator, SparseMatrix, SparseVector};
use schreyer_poly::fine::GradedColumns;
use schreyer_rings::Ring;

use crate::Error;

/// The role of a cell in a Morse matching: critical, matched with a face, or matched with a coface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Role(u32);

impl Role {
    pub(super) const CRITICAL: Self = Self(0);
    pub(super) const MATCHED_WITH_A_FACE: Self = Self(1);

    pub(super) fn matched_with(coface: usize) -> Self {
        Self(coface as u32 + 2)
    }

    /// The coface that this cell is matched with, if any.
    #[inline]
    pub(super) fn partner(self) -> Option<usize> {
        self.0.checked_sub(2).map(|coface| coface as usize)
    }

    pub(super) fn critical(roles: &[Self]) -> impl Iterator<Item = usize> {
        (0..roles.len()).filter(|&cell| roles[cell] == Self::CRITICAL)
    }
}

/// The critical cells, with boundaries in the critical faces.
pub(super) fn boundaries<R: Ring>(
    cells: &GradedColumns<R>,
    cell_roles: &[Role],
    face_roles: &[Role],
    control: &Control,
) -> Result<GradedColumns<R>, Error> {
    /// Each task caches its own flows, and neighbouring cells need mostly the same ones.
    const MAX_TASKS: usize = 4;
    let ring = cells.ring();
    let critical: Vec<_> = Role::critical(cell_roles).collect();
    let phase = control.phase("chunk reduction", Some(critical.len()));

    // Column 0 of the flows is zero, and the next ones are the critical faces.
    let mut rank = 0;
    let flow_column = face_roles.iter().map(|&role| match role {
        Role::CRITICAL => {
            rank += 1;
            rank
        }
        Role::MATCHED_WITH_A_FACE => 0,
        _ => UNKNOWN,
    });
    let flow_column: Vec<u32> = flow_column.collect();

    let task_size =
        critical.len().div_ceil(rayon::current_num_threads().min(MAX_TASKS)).max(1 << 10);
    let results = parallel::try_map_items(critical.chunks(task_size), |task| {
        let mut flows = Flows::new(cells, face_roles, flow_column.clone(), 0..rank);
        flows.boundaries(task, &phase)
    });
    let mut results = results?.into_iter();
    let mut scalars = results.next().unwrap_or_default();
    results.for_each(|part| scalars.extend_from(&part, 0..part.len()));
    Ok(GradedColumns::from_parts(ring, rank as usize, scalars, cells.upsets().select(critical))?)
}

/// In [`Flows::flow_column`], marks a flow that has not been computed yet.
const UNKNOWN: u32 = u32::MAX;

struct Flows<'a, R: Ring> {
    cells: &'a GradedColumns<R>,
    roles: &'a [Role],
    /// For each face, the column of `flows` that holds its flow.
    flow_column: Vec<u32>,
    flows: SparseMatrix<R>,
    sum: Accumulator<R>,
    column: SparseVector<R>,
    stack: Vec<u32>,
}

impl<'a, R: Ring> Flows<'a, R> {
    fn new(
        cells: &'a GradedColumns<R>,
        roles: &'a [Role],
        flow_column: Vec<u32>,
        critical: Range<u32>,
    ) -> Self {
        let ring = cells.ring();
        let mut flows = SparseMatrix::new();
        let sum = Accumulator::new(ring, critical.len());
        flows.push_entries(ring, []);
        critical.for_each(|row| flows.push_entries(ring, [(row, ring.one())]));
        Self {
            cells,
            roles,
            flow_column,
            flows,
            sum,
            column: Default::default(),
            stack: Vec::new(),
        }
    }

    fn boundaries(&mut self, cells: &[usize], phase: &Phase<'_>) -> Result<SparseMatrix<R>, Error> {
        let mut result = SparseMatrix::new();
        for block in cells.chunks(1 << 10) {
            for &cell in block {
                let boundary = self.cells.scalars().column(cell);
                boundary.rows().iter().for_each(|&face| self.compute_flow(face));
                for (face, value) in boundary.iter() {
                    self.sum
                        .add(self.flows.column(self.flow_column[face as usize] as usize), value);
                }
                self.sum.drain_into(&mut self.column);
                result.push(self.column.as_column());
            }
            phase.advance(block.len())?;
        }
        Ok(result)
    }

    /// Finds the flow of a face, after those that it depends on.
    #[inline]
    fn compute_flow(&mut self, face: u32) {
        if self.flow_column[face as usize] != UNKNOWN {
            return;
        }
        self.stack.push(face);
        while let Some(&face) = self.stack.last() {
            let depth = self.stack.len();
            if let (UNKNOWN, Some(partner)) =
                (self.flow_column[face as usize], self.roles[face as usize].partner())
            {
                let others = self.cells.scalars().column(partner).rows().iter();
                self.stack.extend(others.filter(|&&other| {
                    other != face && self.flow_column[other as usize] == UNKNOWN
                }));
                if self.stack.len() > depth {
                    continue;
                }
                self.flow_column[face as usize] = self.combine(face, partner);
            }
            self.stack.pop();
        }
    }

    /// The column that holds the flow of `face`, given those of the other faces of its partner.
    #[inline]
    fn combine(&mut self, face: u32, partner: usize) -> u32 {
        let ring = self.cells.ring();
        let boundary = self.cells.scalars().column(partner);
        let entry = boundary.iter().find(|&(other, _)| other == face);
        let scale = entry.and_then(|(_, value)| ring.divide(&ring.one(), &ring.neg(value)));
        debug_assert!(scale.is_some(), "a face is matched only along a unit entry");
        let scale = scale.unwrap_or(ring.one());
        let parts = boundary
            .iter()
            .filter(|&(other, _)| other != face && self.flow_column[other as usize] != 0);
        let mut parts =
            parts.map(|(other, value)| (self.flow_column[other as usize], ring.mul(value, &scale)));
        // Most flows are zero or equal to another, and need no column of their own.
        match (parts.next(), parts.next()) {
            (None, _) => 0,
            (Some((column, factor)), None) if ring.is_one(&factor) => column,
            (first, second) => {
                for (column, factor) in first.into_iter().chain(second).chain(parts) {
                    self.sum.add(self.flows.column(column as usize), &factor);
                }
                self.sum.drain_into(&mut self.column);
                if self.column.as_column().is_empty() {
                    return 0;
                }
                self.flows.push(self.column.as_column());
                self.flows.len() as u32 - 1
            }
        }
    }
}
