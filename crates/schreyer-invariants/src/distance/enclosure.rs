//! The barcodes of a module on all lines of a region, enclosed by one reduction.
//!
//! Go straight from the times on the region's own line to those on another. The pairs of generators
//! and relations, those of length zero included, move continuously (Cohen-Steiner, Edelsbrunner and
//! Morozov's vines), and a birth passes only between generators of one block that have one time.
//! Times move linearly, so any two meet at most once. A birth therefore ends no later than the latest
//! end of the generators that started before it, and no earlier than the earliest of those that
//! started after it. The same holds for deaths and relations.
//!
//! Unlike one Lipschitz bound for all bars, this is exact for an end that does not move. That
//! settles the wide regions on which the distance is constant.

use schreyer_control::{Control, Stopped};
use schreyer_persistence::{Module, Slicer};
use schreyer_rings::Field;

use super::bottleneck::{Bar, End};
use super::region::{Region, Times};
use crate::blocks::Blocks;

/// One of the two modules, with its grades moved down so that none is negative.
pub(super) struct Side<'a> {
    slicer: Slicer<'a>,
    blocks: Blocks,
}

pub(super) struct Enclosure<'a> {
    /// The bars that die, empty ones too.
    pub(super) bars: Vec<Bar>,
    /// The first birth of a bar that never dies, the second, and so on. There are as many on any line.
    pub(super) immortal: Vec<End>,
    /// The grades of the generators and of the relations, axis by axis, with their times.
    pub(super) grades: [(&'a [Vec<f64>], Times); 2],
}

impl<'a> Side<'a> {
    pub(super) fn new<F: Field>(module: &'a Module<F>, origin: &[f64]) -> Self {
        let mut slicer = Slicer::new(module.presentation(), module.grid());
        for axes in [&mut slicer.generators, &mut slicer.relations] {
            for (coordinates, origin) in axes.iter_mut().zip(origin) {
                coordinates.iter_mut().for_each(|coordinate| *coordinate -= origin);
            }
        }
        Self { slicer, blocks: Blocks::of(module.presentation()) }
    }

    pub(super) fn size(&self) -> usize {
        self.blocks.of_generator.len() + self.blocks.of_relation.len()
    }

    pub(super) fn enclose(
        &self,
        region: &Region,
        control: &Control,
    ) -> Result<Enclosure<'_>, Stopped> {
        let Self { slicer, blocks } = self;
        let generators = region.times(&slicer.generators);
        let relations = region.times(&slicer.relations);
        let pairing = slicer.pairing(&generators.value, &relations.value, control)?;
        let births = ends(&generators, &pairing.generators, &blocks.of_generator, blocks.count);
        let deaths = ends(&relations, &pairing.relations, &blocks.of_relation, blocks.count);

        let mut bars = Vec::with_capacity(births.len());
        let mut immortal = Vec::new();
        for (&generator, killer) in pairing.generators.iter().zip(pairing.killers) {
            let birth = births[generator as usize];
            match killer {
                Some(relation) => bars.push(Bar { birth, death: deaths[relation as usize] }),
                None => immortal.push(birth),
            }
        }
        let grades = [(&slicer.generators[..], generators), (&slicer.relations[..], relations)];
        Ok(Enclosure { bars, immortal: in_order(&immortal), grades })
    }
}

/// The bounds on an end that starts at each grade.
fn ends(times: &Times, order: &[u32], block_of: &[u32], blocks: usize) -> Vec<End> {
    let mut ends = vec![End::default(); order.len()];
    let mut latest = vec![0.0; blocks];
    for index in order.iter().map(|&index| index as usize) {
        let latest = &mut latest[block_of[index] as usize];
        *latest = if times.high[index] > *latest { times.high[index] } else { *latest };
        ends[index] = End { low: 0.0, value: times.value[index], high: *latest };
    }
    let mut earliest = vec![f64::INFINITY; blocks];
    for index in order.iter().rev().map(|&index| index as usize) {
        let earliest = &mut earliest[block_of[index] as usize];
        *earliest = if times.low[index] < *earliest { times.low[index] } else { *earliest };
        ends[index].low = *earliest;
    }
    ends
}

/// The k-th of some numbers lies between the k-th of their lower and of their upper bounds.
fn in_order(ends: &[End]) -> Vec<End> {
    let sorted = |part: fn(&End) -> f64| {
        let mut numbers: Vec<f64> = ends.iter().map(part).collect();
        numbers.sort_unstable_by(f64::total_cmp);
        numbers
    };
    let bounds = sorted(|end| end.low).into_iter().zip(sorted(|end| end.high));
    bounds.zip(ends).map(|((low, high), end)| End { low, value: end.value, high }).collect()
}
