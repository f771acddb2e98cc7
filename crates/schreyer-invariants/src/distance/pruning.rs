//! Leaving out the blocks of a presentation whose bars are short on every line.
//!
//! Most of a module of real data is such noise. If its bars can be left unmatched at a cost below the distance so
//! far, then a bound for the rest is a bound for the whole. The noise then matters only on the few lines where a
//! long bar needs one of its bars as a partner.

use schreyer_control::{Control, Stopped};
use schreyer_persistence::{Module, Slicer};
use schreyer_poly::fine::GradedMatrix;
use schreyer_rings::Field;

use super::lifetimes::Deaths;
use crate::blocks::Blocks;

pub(super) struct Pruner<'a, F: Field> {
    module: &'a Module<F>,
    blocks: Blocks,
    /// For each block, a bound on the length of its bars on any line.
    lengths: Vec<f64>,
}

impl<'a, F: Field> Pruner<'a, F> {
    pub(super) fn new(module: &'a Module<F>, control: &Control) -> Result<Self, Stopped> {
        let blocks = Blocks::of(module.presentation());
        let slicer = Slicer::new(module.presentation(), module.grid());
        let by_box = lengths_by_box(&slicer, &blocks, control)?;
        let by_deaths =
            Deaths::new(module.presentation(), &slicer, &blocks).longest_anywhere(&blocks);
        let lengths = by_box.into_iter().zip(by_deaths).map(|(a, b)| a.min(b)).collect();
        Ok(Self { module, blocks, lengths })
    }

    /// The presentation without the blocks whose bars each cost at most `cost` to leave out.
    pub(super) fn without_noise(&self, cost: f64) -> GradedMatrix<F> {
        self.blocks
            .select(self.module.presentation(), &|block| self.lengths[block as usize] / 2.0 > cost)
    }
}

/// The longest side of the bounding box of each block, or infinity if a bar of it never dies.
fn lengths_by_box(
    slicer: &Slicer<'_>,
    blocks: &Blocks,
    control: &Control,
) -> Result<Vec<f64>, Stopped> {
    let mut lengths = vec![0.0; blocks.count];
    for (births, deaths) in slicer.generators.iter().zip(&slicer.relations) {
        let mut first = vec![f64::INFINITY; blocks.count];
        for (&block, &birth) in blocks.of_generator.iter().zip(births) {
            first[block as usize] = birth.min(first[block as usize]);
        }
        for (&block, death) in blocks.of_relation.iter().zip(deaths) {
            lengths[block as usize] = (death - first[block as usize]).max(lengths[block as usize]);
        }
    }
    let counts = [blocks.of_generator.len(), blocks.of_relation.len()];
    let [births, deaths] = counts.map(|count| vec![0.0; count]);
    let at_infinity =
        slicer.pairing(&births, &deaths, &counts.map(|count| vec![true; count]), control)?;
    for (&generator, killer) in at_infinity.generators.iter().zip(at_infinity.killers) {
        if killer.is_none() {
            lengths[blocks.of_generator[generator as usize] as usize] = f64::INFINITY;
        }
    }
    Ok(lengths)
}
