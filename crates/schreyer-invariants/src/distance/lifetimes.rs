//! Bounds on the lengths of the bars of a block, from grades at which its generators are zero.
//!
//! If each generator is zero at most some time after it enters, then no bar is longer than that time.

use schreyer_persistence::Slicer;
use schreyer_poly::fine::GradedMatrix;
use schreyer_rings::Field;

use crate::blocks::Blocks;

/// Further grades are derived only in blocks with at most this many generators.
const SMALL_BLOCK: usize = 8;
/// The most grades that a generator gets in that way.
const MOST_DERIVED: usize = 4;

/// Pairs of a generator and a grade at which it is zero. The [monomials](Slicer::monomials) come first, in their order.
pub(super) struct Deaths {
    pub(super) generators: Vec<u32>,
    /// For each axis, the coordinate of each grade, and how far that is beyond its generator.
    pub(super) steps: Vec<[Vec<f64>; 2]>,
}

impl Deaths {
    pub(super) fn new<F: Field>(
        presentation: &GradedMatrix<F>,
        slicer: &Slicer<'_>,
        blocks: &Blocks,
    ) -> Self {
        let grade_of =
            |relation: usize| Vec::from_iter(slicer.relations.iter().map(|axis| axis[relation]));
        let mut pairs: Vec<(u32, Vec<f64>)> = slicer
            .monomials
            .iter()
            .map(|&[relation, generator]| (generator, grade_of(relation as usize)))
            .collect();
        // In two parameters the search is short, and the further grades cost more than they save.
        if slicer.parameters() > 2 {
            let mut sizes = vec![0; blocks.count];
            blocks.of_generator.iter().for_each(|&block| sizes[block as usize] += 1);
            let columns = presentation.scalars().columns().enumerate();
            let small =
                columns.filter(|own| sizes[blocks.of_relation[own.0] as usize] <= SMALL_BLOCK);
            let binomials = small.filter_map(|(relation, column)| {
                Some((column.rows().try_into().ok()?, grade_of(relation)))
            });
            derive(&mut pairs, binomials.collect(), blocks.of_generator.len());
        }
        let on_axis = |(axis, births): (usize, &Vec<f64>)| {
            let (coordinates, steps) = pairs
                .iter()
                .map(|(generator, grade)| (grade[axis], grade[axis] - births[*generator as usize]))
                .unzip();
            [coordinates, steps]
        };
        let steps = slicer.generators.iter().enumerate().map(on_axis).collect();
        Self { generators: pairs.iter().map(|pair| pair.0).collect(), steps }
    }

    /// For each block, the longest that one of its generators lives. `lags` says for each pair how long after the generator
    /// the grade is reached, at most.
    pub(super) fn longest_lives(&self, blocks: &Blocks, lags: &[f64]) -> Vec<f64> {
        let mut lives = vec![f64::INFINITY; blocks.of_generator.len()];
        for (&generator, &lag) in self.generators.iter().zip(lags) {
            let life = &mut lives[generator as usize];
            *life = if lag < *life { lag } else { *life };
        }
        let mut longest = vec![0.0; blocks.count];
        for (&block, life) in blocks.of_generator.iter().zip(lives) {
            let longest = &mut longest[block as usize];
            *longest = if life > *longest { life } else { *longest };
        }
        longest
    }

    /// [`longest_lives`](Self::longest_lives) on any line.
    pub(super) fn longest_anywhere(&self, blocks: &Blocks) -> Vec<f64> {
        let lag = |pair: usize| self.steps.iter().map(|[_, steps]| steps[pair]).fold(0.0, f64::max);
        self.longest_lives(blocks, &Vec::from_iter((0..self.generators.len()).map(lag)))
    }
}

/// Where one generator of a relation with two terms is zero and the relation holds, so is the other.
fn derive(
    pairs: &mut Vec<(u32, Vec<f64>)>,
    binomials: Vec<([u32; 2], Vec<f64>)>,
    generators: usize,
) {
    let mut partners = vec![Vec::new(); generators];
    for ([a, b], grade) in &binomials {
        partners[*a as usize].push((*b, grade));
        partners[*b as usize].push((*a, grade));
    }
    let mut known = vec![Vec::new(); generators];
    pairs.iter().enumerate().for_each(|(index, pair)| known[pair.0 as usize].push(index));
    let mut derived = vec![0; generators];
    for next in 0.. {
        let Some((generator, death)) = pairs.get(next).cloned() else { break };
        for &(other, grade) in &partners[generator as usize] {
            let join: Vec<f64> = death.iter().zip(grade).map(|(a, b)| a.max(*b)).collect();
            let is_below = |&index: &usize| pairs[index].1.iter().zip(&join).all(|(a, b)| a <= b);
            if derived[other as usize] < MOST_DERIVED && !known[other as usize].iter().any(is_below)
            {
                derived[other as usize] += 1;
                known[other as usize].push(pairs.len());
                pairs.push((other, join));
            }
        }
    }
}
