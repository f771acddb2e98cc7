//! The reducers stored by columns, for eliminating many dense blocks modulo a large prime.
//!
//! Subtracting a reducer row by row reduces each product modulo p, and reads and writes a pack that is
//! rarely in the cache. Here the reducers are cut into *bands* of consecutive pivots. Each column gathers all
//! its products with one band in registers, from factors that stay in the cache, and is reduced and written once.
//!
//! **Invariant.** Columns are visited from the highest down. So the pack at a pivot has gathered from all
//! higher pivots by the time that it becomes a factor.

use schreyer_rings::Field;

use super::Row;
use super::dispatch::Instructions;
use super::packs::{Aligned, BAND, BUNDLE, Modulus, Target, Terms, WidePack};
use crate::parallel;

pub(super) struct Transposed {
    modulus: Modulus,
    bands: Vec<Band>,
}

/// Up to [`BAND`] reducers. Pivots and columns descend.
struct Band {
    pivots: Vec<u32>,
    targets: Vec<Target>,
    terms: Vec<Terms>,
}

impl Transposed {
    /// About the memory for one entry of a reducer.
    pub(super) const BYTES_FOR_AN_ENTRY: u64 = 7;

    /// `tails` has the tail of the reducer at each pivot.
    pub(super) fn new<F: Field>(field: &F, modulus: Modulus, tails: &[Option<Row<'_, F>>]) -> Self {
        let reducers = tails
            .iter()
            .enumerate()
            .rev()
            .filter_map(|(pivot, tail)| Some((pivot as u32, (*tail)?)));
        let reducers: Vec<(u32, Row<'_, F>)> = reducers.collect();
        let bands: Vec<_> = reducers.chunks(BAND).collect();
        let coefficient = |value: &F::Element| modulus.centred(field.residue(value) as u32);
        Self {
            modulus,
            bands: parallel::map(bands.len(), |index| Band::new(bands[index], coefficient)),
        }
    }

    /// Clears each column that has a reducer. `factor` prepares a pack for the [kernel](super::products).
    pub(super) fn eliminate(
        &self,
        instructions: Instructions,
        block: &mut [WidePack],
        factor: &dyn Fn(&WidePack) -> WidePack,
    ) {
        const ZERO: WidePack = Aligned([0; 16]);
        let mut factors = vec![ZERO; BAND];
        let factors: &mut [WidePack; BAND] = factors.first_chunk_mut().expect("it has that length");
        for band in &self.bands {
            let (mut targets, mut terms) = (&band.targets[..], &band.terms[..]);
            let mut gather_down_to =
                |lowest: u32, block: &mut [WidePack], factors: &[WidePack; BAND]| {
                    let count = targets.iter().take_while(|target| target.column >= lowest).count();
                    let own = targets.split_off(..count).unwrap_or_default();
                    terms = instructions.gather_wide(self.modulus, block, factors, own, terms);
                };
            for (slot, &pivot) in band.pivots.iter().enumerate() {
                gather_down_to(pivot, block, factors);
                factors[slot] = factor(&std::mem::replace(&mut block[pivot as usize], ZERO));
            }
            gather_down_to(0, block, factors);
        }
    }
}

impl Band {
    /// A counting sort of the entries by column.
    fn new<F: Field>(
        reducers: &[(u32, Row<'_, F>)],
        coefficient: impl Fn(&F::Element) -> u32,
    ) -> Self {
        let pivots: Vec<u32> = reducers.iter().map(|reducer| reducer.0).collect();
        // First the number of entries in each column, and then the position of its next entry.
        let mut positions = vec![0u32; pivots.first().map_or(0, |&highest| highest as usize)];
        for (_, tail) in reducers {
            tail.columns.iter().for_each(|&column| positions[column as usize] += 1);
        }
        let mut targets = Vec::new();
        let mut end = 0;
        for (column, position) in positions.iter_mut().enumerate().rev().filter(|own| *own.1 > 0) {
            let count = std::mem::replace(position, end).div_ceil(BUNDLE as u32);
            targets.push(Target { column: column as u32, count });
            end += count * BUNDLE as u32;
        }
        let mut terms = vec![Terms::default(); end as usize / BUNDLE];
        for (slot, (_, tail)) in reducers.iter().enumerate() {
            for (column, value) in tail.entries() {
                let position = positions[column as usize] as usize;
                positions[column as usize] += 1;
                terms[position / BUNDLE].set(position % BUNDLE, slot, coefficient(value));
            }
        }
        Self { pivots, targets, terms }
    }
}
