//! The module of the relations so far, as a sum of blocks.

use schreyer_linalg::editable::Sparse;
use schreyer_poly::fine::Grades;
use schreyer_poly::fine::grade::is_below;
use schreyer_rings::Field;

use crate::decomposition::quotient::Quotient;

/// A partition of the generators. A block is named after one of its members.
pub(in crate::decomposition) struct Blocks {
    of_generator: Vec<u32>,
    members: Vec<Vec<u32>>,
    /// Whether the block is known to be indecomposable. Over a finite field each one is.
    is_proved: Vec<bool>,
}

impl Blocks {
    fn singletons(count: usize) -> Self {
        Self {
            of_generator: (0..count as u32).collect(),
            members: (0..count as u32).map(|generator| vec![generator]).collect(),
            is_proved: vec![true; count],
        }
    }

    #[inline]
    pub(in crate::decomposition) fn of(&self, generator: u32) -> u32 {
        self.of_generator[generator as usize]
    }

    pub(in crate::decomposition) fn members(&self, block: u32) -> &[u32] {
        &self.members[block as usize]
    }

    pub(in crate::decomposition) fn is_proved(&self, block: u32) -> bool {
        self.is_proved[block as usize]
    }

    /// Drops repeats from a list of blocks, and puts the small ones first.
    pub(super) fn sort(&self, blocks: &mut Vec<u32>) {
        blocks.sort_unstable();
        blocks.dedup();
        blocks.sort_by_key(|&block| self.members(block).len());
    }

    /// Makes one block of a [sorted](Self::sort) list. A proof for it rests on those for its parts.
    pub(super) fn merge(&mut self, blocks: &[u32], is_proved: bool) {
        let Some((&largest, others)) = blocks.split_last() else { return };
        self.is_proved[largest as usize] =
            is_proved && blocks.iter().all(|&block| self.is_proved(block));
        for &block in others {
            for generator in std::mem::take(&mut self.members[block as usize]) {
                self.of_generator[generator as usize] = largest;
                self.members[largest as usize].push(generator);
            }
        }
    }
}

/// A presentation in which each relation lies in one block.
pub(in crate::decomposition) struct BlockSum<F: Field> {
    pub(in crate::decomposition) generators: Grades,
    pub(in crate::decomposition) relations: Vec<Sparse<F>>,
    pub(in crate::decomposition) relation_grades: Grades,
    pub(in crate::decomposition) blocks: Blocks,
    /// For each generator, the relations that mention it.
    pub(super) relations_with: Vec<Vec<u32>>,
    pub(super) quotient: Quotient<F>,
}

impl<F: Field> BlockSum<F> {
    pub(super) fn free(field: &F, generators: Grades) -> Self {
        Self {
            relations: Vec::new(),
            relation_grades: Grades::new(generators.parameters()),
            blocks: Blocks::singletons(generators.len()),
            relations_with: vec![Vec::new(); generators.len()],
            quotient: Quotient::new(field, generators.len()),
            generators,
        }
    }

    /// Appends the generators that are a basis of a block at a grade.
    pub(super) fn basis(&self, block: u32, grade: &[i32], basis: &mut Vec<u32>) {
        for &generator in self.blocks.members(block) {
            if is_below(self.generators.get(generator as usize), grade)
                && self.quotient.is_standard(generator, grade)
            {
                basis.push(generator);
            }
        }
    }
}
