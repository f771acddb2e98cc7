//! An *enclosure* bounds the endpoints of the bars of a module on all lines of a region. It takes
//! one reduction.
//!
//! Go straight from the times on the region's representative line to those on another. The pairs of generators
//! and relations, those of length zero included, move continuously (Cohen-Steiner, Edelsbrunner and
//! Morozov's vines), and a birth passes only between generators of one block that have one time.
//! Times move linearly, so any two meet at most once. A birth therefore ends no later than the latest
//! end of the generators that started before it, and no earlier than the earliest of those that
//! started after it. The same holds for deaths and relations.
//!
//! Generators and relations that one-term relations make redundant on the whole region are dropped
//! first.
//!
//! Unlike one Lipschitz bound for all bars, this is exact for an end that does not move. That
//! settles the wide regions on which the distance is constant.

use schreyer_control::{Control, Stopped};
use schreyer_persistence::{Grid, Slicer};
use schreyer_poly::fine::GradedMatrix;
use schreyer_rings::Field;

use super::bottleneck::{Bar, Endpoint};
use super::lifetimes::Deaths;
use super::region::{Region, Times};
use crate::blocks::Blocks;

/// One of the two modules, with its grades moved down so that none is negative.
pub(super) struct PreparedModule<'a> {
    slicer: Slicer<'a>,
    blocks: Blocks,
    deaths: Deaths,
}

pub(super) struct Enclosure<'a> {
    /// The bars that die, empty ones too.
    pub(super) bars: Vec<Bar>,
    /// The births of the bars that never die, in ascending order. Their number is the same on every
    /// line.
    pub(super) essential: Vec<Endpoint>,
    /// The grades of the generators and of the relations, axis by axis, with their times.
    pub(super) grades: [(&'a [Vec<f64>], Times); 2],
}

impl<'a> PreparedModule<'a> {
    pub(super) fn new<F: Field>(
        presentation: &'a GradedMatrix<F>,
        grid: &Grid,
        origin: &[f64],
    ) -> Self {
        let mut slicer = Slicer::new(presentation, grid);
        for axes in [&mut slicer.generators, &mut slicer.relations] {
            for (coordinates, origin) in axes.iter_mut().zip(origin) {
                coordinates.iter_mut().for_each(|coordinate| *coordinate -= origin);
            }
        }
        let blocks = Blocks::of(presentation);
        Self { deaths: Deaths::new(presentation, &slicer, &blocks), slicer, blocks }
    }

    pub(super) fn size(&self) -> usize {
        self.blocks.of_generator.len() + self.blocks.of_relation.len()
    }

    pub(super) fn enclose(
        &self,
        region: &Region,
        control: &Control,
    ) -> Result<Enclosure<'_>, Stopped> {
        let Self { slicer, blocks, deaths } = self;
        let generators = region.times(&slicer.generators);
        let relations = region.times(&slicer.relations);
        let born: Vec<f64> =
            deaths.generators.iter().map(|&generator| generators.low[generator as usize]).collect();
        let lags = region.lags(&deaths.steps, &born);
        let kills_at_birth: Vec<bool> = lags.iter().map(|&lag| lag <= 0.0).collect();
        let longest = deaths.longest_lives(blocks, &lags);
        let needed = slicer.needed([&relations.low, &relations.high], &kills_at_birth);
        let pairing = slicer.pairing(&generators.value, &relations.value, &needed, control)?;
        let births = ends(&generators, &pairing.generators, &blocks.of_generator, blocks.count);
        let deaths = ends(&relations, &pairing.relations, &blocks.of_relation, blocks.count);
        let mut positions = vec![0u32; relations.value.len()];
        for (position, &relation) in (0..).zip(&pairing.relations) {
            positions[relation as usize] = position;
        }

        let mut bars = Vec::with_capacity(births.len());
        let mut essential = Vec::new();
        for ((birth, killer), &generator) in
            births.into_iter().zip(pairing.killers).zip(&pairing.generators)
        {
            let max_length = longest[blocks.of_generator[generator as usize] as usize];
            match killer.map(|relation| deaths[positions[relation as usize] as usize]) {
                Some(death) => bars.push(Bar { birth, death, max_length }),
                None => essential.push(birth),
            }
        }
        let grades = [(&slicer.generators[..], generators), (&slicer.relations[..], relations)];
        Ok(Enclosure { bars, essential: sorted_bounds(&essential), grades })
    }
}

/// The bounds on the endpoint that starts at each position of `order`.
fn ends(times: &Times, order: &[u32], block_of: &[u32], blocks: usize) -> Vec<Endpoint> {
    let mut ends = Vec::with_capacity(order.len());
    let mut latest = vec![f64::NEG_INFINITY; blocks];
    for index in order.iter().map(|&index| index as usize) {
        let latest = &mut latest[block_of[index] as usize];
        *latest = if times.high[index] > *latest { times.high[index] } else { *latest };
        ends.push(Endpoint { low: times.low[index], value: times.value[index], high: *latest });
    }
    let mut earliest = vec![f64::INFINITY; blocks];
    for (end, &index) in ends.iter_mut().zip(order).rev() {
        let earliest = &mut earliest[block_of[index as usize] as usize];
        *earliest = if end.low < *earliest { end.low } else { *earliest };
        end.low = *earliest;
    }
    ends
}

/// The k-th of some numbers lies between the k-th of their lower and of their upper bounds.
fn sorted_bounds(ends: &[Endpoint]) -> Vec<Endpoint> {
    let sorted = |part: fn(&Endpoint) -> f64| {
        let mut numbers: Vec<f64> = ends.iter().map(part).collect();
        numbers.sort_unstable_by(f64::total_cmp);
        numbers
    };
    let bounds = sorted(|end| end.low).into_iter().zip(sorted(|end| end.high));
    bounds.zip(ends).map(|((low, high), end)| Endpoint { low, value: end.value, high }).collect()
}
