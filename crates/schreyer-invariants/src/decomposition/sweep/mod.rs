//! Adds the relations grade by grade, and keeps the module a sum of indecomposable blocks.
//!
//! The grades come in lexicographic order, so no earlier relation lies above a new one. The
//! endomorphisms of M/W, for the span W of the new relations, are then those of M that preserve W.
//! So it is enough to decompose the pair W ⊂ M. This framework is that of Dey, Jendrysiak and Kerber,
//! *Decomposing multiparameter persistence modules*; Fitting's lemma replaces their search
//! through subspaces.
//!
//! 1. A block is *cleared* if a homomorphism from the other blocks takes W to its part in that
//!    block. Subtracting the homomorphism is a change of basis, after which W misses the block.
//! 2. Once no block can be cleared, each summand of the pair has a share of W, and so each
//!    idempotent shows in its action on W. One relation thus joins the blocks that remain.
//! 3. For several relations, that action is an algebra of small matrices. Either it is local and
//!    the blocks join, or it splits W, and clearing then separates the blocks of the two parts.

mod blocks;
mod homomorphisms;
mod stabilizer;

use schreyer_control::{Control, Stopped};
use schreyer_linalg::Accumulator;
use schreyer_poly::fine::GradedMatrix;
use schreyer_rings::Field;

pub(super) use self::blocks::BlockSum;
use self::homomorphisms::{Query, Search};
use self::stabilizer::stabilizer;
use super::algebra::Verdict;
use super::basis::{ChangeOfBasis, Direction};
use schreyer_linalg::editable::{Sparse, add_multiple, entries, entry, scale};

/// A block with more generators is the last resort as the source of a homomorphism.
const LARGE_BLOCK: usize = 32;

/// New relations of one grade, which are independent and in normal form.
type Group<F> = Vec<Sparse<F>>;

/// A presentation with its generators in lexicographic order, and the old number of each.
pub(super) fn with_sorted_generators<F: Field>(
    presentation: &GradedMatrix<F>,
) -> Result<(GradedMatrix<F>, Vec<u32>), schreyer_poly::Error> {
    let generators = presentation.target();
    let origins = generators.order_by(&Vec::from_iter(0..generators.parameters()));
    let mut positions = vec![0; origins.len()];
    for (position, &origin) in origins.iter().enumerate() {
        positions[origin as usize] = position as u32;
    }
    let columns =
        presentation.columns().map_rows(positions.len(), |row| Some(positions[row as usize]))?;
    let sorted = generators.select(origins.iter().map(|&origin| origin as usize));
    Ok((GradedMatrix::new(sorted, columns)?, origins))
}

/// The blocks of a minimal presentation whose generators are in lexicographic order, and the change
/// of basis that leads to them.
pub(super) fn sweep<F: Field>(
    presentation: &GradedMatrix<F>,
    control: &Control,
) -> Result<(BlockSum<F>, ChangeOfBasis<F>), Stopped> {
    let field = presentation.ring();
    let count = presentation.target().len();
    let grades = presentation.source();
    let mut sweep = Sweep {
        field: field.clone(),
        control,
        grade: &[],
        module: BlockSum::free(field, presentation.target().clone()),
        change: ChangeOfBasis::identity(field, count),
        search: Search::new(field, count, grades.len(), control),
        sum: Accumulator::new(field, count),
    };
    let mut workspace = sweep.change.workspace();
    let phase = control.phase("decomposing", Some(grades.len()));
    let order = grades.order_by(&Vec::from_iter(0..grades.parameters()));
    for batch in order.chunk_by(|&a, &b| grades.get(a as usize) == grades.get(b as usize)) {
        sweep.grade = grades.get(batch[0] as usize);
        sweep.module.quotient.complete_up_to(Some(sweep.grade), &mut sweep.sum, control)?;
        let mut group = Vec::new();
        for &index in batch {
            let column = presentation.scalars().column(index as usize);
            let given = column.iter().map(|(row, value)| (row, value.clone())).collect();
            let changed = sweep.change.apply(given, Direction::ToNew, &mut workspace);
            sweep.sum.add_entries(entries(&changed), &field.one());
            group.push(sweep.normal_form());
        }
        let mut groups = vec![group];
        while let Some(group) = groups.pop() {
            groups.extend(sweep.split_or_add(group)?);
        }
        phase.advance(batch.len())?;
    }
    Ok((sweep.module, sweep.change))
}

struct Sweep<'a, F: Field> {
    field: F,
    control: &'a Control,
    grade: &'a [i32],
    module: BlockSum<F>,
    change: ChangeOfBasis<F>,
    search: Search<F>,
    sum: Accumulator<F>,
}

impl<F: Field> Sweep<'_, F> {
    /// Splits a group into several that share no block, or else adds it to the module. The cheap
    /// ways to split come first.
    fn split_or_add(&mut self, mut group: Group<F>) -> Result<Vec<Group<F>>, Stopped> {
        if group.len() > 1 {
            self.echelonize(&mut group)?;
            self.clear_from_private_blocks(&mut group)?;
            let mut components = self.components(group);
            if components.len() > 1 {
                return Ok(components);
            }
            group = components.remove(0);
        }
        let size = group.len();
        let blocks = self.clear_all(&mut group, size)?;
        if size == 1 || blocks.len() == 1 {
            self.add(group, true);
            return Ok(Vec::new());
        }

        let mut groups = Vec::new();
        for _ in 0..size {
            if group.len() > 1 && self.separate(&mut group, 1)? {
                groups.push(vec![group.remove(0)]);
            } else {
                group.rotate_left(1);
            }
        }
        if !groups.is_empty() {
            groups.push(group);
            return Ok(groups);
        }

        let blocks = self.blocks_of(&group);
        let algebra = stabilizer(
            &self.field,
            &self.module,
            &group,
            &blocks,
            self.grade,
            &mut self.search,
            self.control,
        )?;
        match algebra.find_idempotent(self.control)? {
            Verdict::Local => self.add(group, true),
            Verdict::Unknown => self.add(group, false),
            Verdict::Splits { basis, first } => {
                group = basis.iter().map(|factors| self.combination(&group, factors)).collect();
                if self.separate(&mut group, first)? {
                    return Ok(vec![group.split_off(first), group]);
                }
                debug_assert!(blocks.iter().any(|&block| !self.module.blocks.is_proved(block)));
                self.add(group, false);
            }
        }
        Ok(Vec::new())
    }

    /// Adds relations to the module, and joins their blocks.
    fn add(&mut self, group: Group<F>, is_proved: bool) {
        let blocks = self.blocks_of(&group);
        let module = &mut self.module;
        module.blocks.merge(&blocks, is_proved);
        for relation in group {
            debug_assert!(!relation.is_empty(), "the presentation is minimal");
            for (generator, _) in &relation {
                module.relations_with[*generator as usize].push(module.relations.len() as u32);
            }
            self.sum.add_entries(entries(&relation), &self.field.one());
            module.quotient.add_relation(&mut self.sum, self.grade);
            module.relation_grades.push(self.grade);
            module.relations.push(relation);
        }
    }

    /// Tries to leave the `first` relations and the others with no block in common. It succeeds if
    /// their spans belong to complementary summands and the blocks are indecomposable.
    fn separate(&mut self, group: &mut Group<F>, first: usize) -> Result<bool, Stopped> {
        let mut taken = self.clear_all(group, first)?;
        let in_order = taken.clone();
        taken.sort_unstable();
        let is_source = |block| taken.binary_search(&block).is_err();
        let others = first..group.len();
        for block in in_order {
            if !self.clear(group, others.clone(), block, &is_source)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Clears all that can be cleared from the `first` relations, and gives the blocks that remain.
    /// One pass is enough, since a block that is cleared only takes sources away.
    fn clear_all(&mut self, group: &mut Group<F>, first: usize) -> Result<Vec<u32>, Stopped> {
        let blocks = self.blocks_of(&group[..first]);
        let mut remaining = Vec::new();
        for (index, &block) in blocks.iter().enumerate() {
            let is_alone = remaining.is_empty() && index + 1 == blocks.len();
            if is_alone || !self.clear(group, 0..first, block, &|_| true)? {
                remaining.push(block);
            }
        }
        Ok(remaining)
    }

    /// Clears each relation using only the blocks that no other relation meets. The other relations
    /// are then unchanged.
    fn clear_from_private_blocks(&mut self, group: &mut Group<F>) -> Result<(), Stopped> {
        let blocks_met: Vec<_> = group.chunks(1).map(|relation| self.blocks_of(relation)).collect();
        let mut all = blocks_met.concat();
        all.sort_unstable();
        let is_private =
            |block| all.get(all.partition_point(|&other| other < block) + 1) != Some(&block);
        for (relation, blocks) in group.chunks_mut(1).zip(&blocks_met) {
            for &block in blocks {
                if blocks.iter().any(|&other| other != block && is_private(other)) {
                    self.clear(relation, 0..1, block, &is_private)?;
                }
            }
        }
        Ok(())
    }

    /// Clears one block from some relations of a group, if homomorphisms from the sources can.
    fn clear(
        &mut self,
        group: &mut [Sparse<F>],
        range: std::ops::Range<usize>,
        target: u32,
        is_source: &dyn Fn(u32) -> bool,
    ) -> Result<bool, Stopped> {
        let vectors = &group[range];
        let query = Query { module: &self.module, vectors, grade: self.grade, target, is_source };
        // A map from a large block takes long to find, and makes its later relations longer.
        let is_large = |block| self.module.blocks.members(block).len() > LARGE_BLOCK;
        let mut blocks = vectors.iter().flatten().map(|entry| self.module.blocks.of(entry.0));
        let mut found = None;
        if blocks.any(|block| block != target && is_large(block) && is_source(block)) {
            let is_source = &|block| !is_large(block) && is_source(block);
            found = self.search.find_clearing_map(&Query { is_source, ..query })?;
        }
        if found.is_none() {
            found = self.search.find_clearing_map(&query)?;
        }
        let Some(homomorphism) = found else { return Ok(false) };
        let mut scratch = Vec::new();
        for relation in group {
            for (source, image) in &homomorphism {
                if let Some(factor) = entry(relation, *source) {
                    self.sum.add_entries(entries(image), factor);
                }
            }
            let image = self.normal_form();
            if !image.is_empty() {
                add_multiple(&self.field, relation, &self.field.integer(-1), &image, &mut scratch);
            }
        }
        for (source, image) in homomorphism {
            self.change.push(source, image);
        }
        Ok(true)
    }

    /// Brings a group into reduced echelon form, which is block diagonal if any basis is.
    fn echelonize(&self, group: &mut Group<F>) -> Result<(), Stopped> {
        let field = &self.field;
        let mut scratch = Vec::new();
        for index in 0..group.len() {
            self.control.spend(group.len())?;
            let mut relation = std::mem::take(&mut group[index]);
            let (pivot, value) = relation.last().cloned().expect("the relations are independent");
            scale(field, &mut relation, &field.inverse(&value).expect("an entry is not zero"));
            for other in group.iter_mut() {
                if let Some(factor) = entry(other, pivot).map(|value| field.neg(value)) {
                    add_multiple(field, other, &factor, &relation, &mut scratch);
                }
            }
            group[index] = relation;
        }
        Ok(())
    }

    /// The classes of relations that are linked by common blocks.
    fn components(&self, mut group: Group<F>) -> Vec<Group<F>> {
        let blocks_met: Vec<_> = group.chunks(1).map(|relation| self.blocks_of(relation)).collect();
        let mut components = Vec::new();
        for class in linked_classes(&blocks_met) {
            components.push(class.iter().map(|&index| std::mem::take(&mut group[index])).collect());
        }
        components
    }

    /// The blocks that some relations meet, the small ones first.
    fn blocks_of(&self, relations: &[Sparse<F>]) -> Vec<u32> {
        let mut blocks = Vec::new();
        for relation in relations {
            blocks.extend(relation.iter().map(|entry| self.module.blocks.of(entry.0)));
        }
        self.module.blocks.sort(&mut blocks);
        blocks
    }

    fn combination(&mut self, relations: &[Sparse<F>], factors: &[F::Element]) -> Sparse<F> {
        for (relation, factor) in relations.iter().zip(factors) {
            self.sum.add_entries(entries(relation), factor);
        }
        self.normal_form()
    }

    /// Returns the normal form of `sum`, and leaves `sum` zero.
    fn normal_form(&mut self) -> Sparse<F> {
        let mut result = Vec::new();
        self.module.quotient.reduce(&mut self.sum, self.grade, &mut result);
        result
    }
}

/// The indices of some sets, in classes that are linked by common elements.
fn linked_classes(sets: &[Vec<u32>]) -> Vec<Vec<usize>> {
    let mut sets_with = std::collections::BTreeMap::<u32, Vec<usize>>::new();
    for (index, set) in sets.iter().enumerate() {
        set.iter().for_each(|&element| sets_with.entry(element).or_default().push(index));
    }
    let mut is_visited = vec![false; sets.len()];
    let mut classes = Vec::new();
    for start in 0..sets.len() {
        let mut class = Vec::new();
        let mut found = vec![start];
        while let Some(index) = found.pop() {
            if !std::mem::replace(&mut is_visited[index], true) {
                class.push(index);
                found.extend(
                    sets[index].iter().filter_map(|block| sets_with.remove(block)).flatten(),
                );
            }
        }
        if !class.is_empty() {
            class.sort_unstable();
            classes.push(class);
        }
    }
    classes
}
