//! The change of basis, as a list of elementary steps.

use std::collections::BinaryHeap;

use schreyer_linalg::editable::Sparse;
use schreyer_rings::Field;

/// A product of graded row operations. The product itself can be far denser than its factors, so
/// it is only ever applied to single vectors.
#[derive(Clone, Debug)]
pub(super) struct ChangeOfBasis<F: Field> {
    field: F,
    /// Each step subtracts from a vector its entry at a generator, times an image.
    steps: Vec<(u32, Sparse<F>)>,
    /// For each generator, the steps that read it, ascending.
    steps_of: Vec<Vec<u32>>,
}

/// Whether a [`ChangeOfBasis`] or its inverse is applied.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    ToNew,
    ToOld,
}

/// Scratch memory for [`ChangeOfBasis::apply`], which restores it before returning.
pub(super) struct Workspace<F: Field> {
    values: Vec<F::Element>,
    is_reached: Vec<bool>,
    reached: Vec<u32>,
    /// A priority queue with the next step of each generator that was reached.
    queue: BinaryHeap<u32>,
}

impl<F: Field> ChangeOfBasis<F> {
    pub(super) fn identity(field: &F, generators: usize) -> Self {
        Self { field: field.clone(), steps: Vec::new(), steps_of: vec![Vec::new(); generators] }
    }

    /// Appends a step. The image has no entry at the generator.
    pub(super) fn push(&mut self, generator: u32, image: Sparse<F>) {
        let step = u32::try_from(self.steps.len()).expect("2^32 steps do not fit in memory");
        self.steps_of[generator as usize].push(step);
        self.steps.push((generator, image));
    }

    pub(super) fn workspace(&self) -> Workspace<F> {
        Workspace {
            values: vec![self.field.zero(); self.steps_of.len()],
            is_reached: vec![false; self.steps_of.len()],
            reached: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    /// The coordinates of a vector in the other basis, in no particular order. Only the steps that
    /// read one of its entries are visited.
    pub(super) fn apply(
        &self,
        mut vector: Sparse<F>,
        direction: Direction,
        work: &mut Workspace<F>,
    ) -> Sparse<F> {
        let field = &self.field;
        let priority = |step: u32| if direction == Direction::ToNew { !step } else { step };
        let next = |generator: u32, now: Option<u32>| {
            next_step(&self.steps_of[generator as usize], now, direction).map(priority)
        };
        for (generator, value) in vector.drain(..) {
            work.values[generator as usize] = value;
            work.is_reached[generator as usize] = true;
            work.reached.push(generator);
            work.queue.extend(next(generator, None));
        }
        while let Some(step) = work.queue.pop().map(priority) {
            let (source, image) = &self.steps[step as usize];
            work.queue.extend(next(*source, Some(step)));
            let value = &work.values[*source as usize];
            if field.is_zero(value) {
                continue;
            }
            let factor =
                if direction == Direction::ToNew { field.neg(value) } else { value.clone() };
            for (target, entry) in image {
                field.add_product(&mut work.values[*target as usize], &factor, entry);
                if !std::mem::replace(&mut work.is_reached[*target as usize], true) {
                    work.reached.push(*target);
                    work.queue.extend(next(*target, Some(step)));
                }
            }
        }
        for generator in work.reached.drain(..) {
            work.is_reached[generator as usize] = false;
            let value = std::mem::replace(&mut work.values[generator as usize], field.zero());
            if !field.is_zero(&value) {
                vector.push((generator, value));
            }
        }
        vector
    }
}

fn next_step(steps: &[u32], now: Option<u32>, direction: Direction) -> Option<u32> {
    match (direction, now) {
        (Direction::ToNew, None) => steps.first(),
        (Direction::ToOld, None) => steps.last(),
        (Direction::ToNew, Some(now)) => steps.get(steps.partition_point(|&step| step <= now)),
        (Direction::ToOld, Some(now)) => steps[..steps.partition_point(|&step| step < now)].last(),
    }
    .copied()
}
