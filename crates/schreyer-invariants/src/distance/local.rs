//! A presentation in two parameters, as it looks on the lines of one [polygon](super::polygon).
//!
//! A grade *precedes* another if no line of the polygon reaches it later. A relation may be added to one that it
//! precedes, and a generator changed by those that precede it, without changing the barcode on any of those
//! lines. The smaller the polygon, the more bars split off in this way.

use disjoint::DisjointSet;
use schreyer_linalg::editable::{Sparse, add_multiple};
use schreyer_persistence::Module;
use schreyer_rings::Field;

use super::polygon::{Grade, Polygon, time};

#[derive(Clone)]
pub(super) struct Presentation<F: Field> {
    field: F,
    generators: Vec<Grade>,
    relations: Vec<(Grade, Sparse<F>)>,
}

/// The grades at the ends of some bars.
#[derive(Default)]
pub(super) struct Bars {
    pub(super) finite: Vec<[Grade; 2]>,
    /// The births of the bars that never die.
    pub(super) essential: Vec<Grade>,
}

/// A presentation with its generators and its relations in the order of one line, and reduced as far as was allowed.
struct Reduction<F: Field> {
    presentation: Presentation<F>,
    /// For each generator, the first relation that ends with it.
    killers: Vec<Option<usize>>,
}

impl<F: Field> Presentation<F> {
    /// A direct sum, with its grades moved down by `origin` and with the `leading` axis first.
    pub(super) fn new(field: &F, summands: &[&Module<F>], origin: &[f64], leading: usize) -> Self {
        let moved = |grade: Vec<f64>| [leading, 1 - leading].map(|axis| grade[axis] - origin[axis]);
        let mut sum = Self { field: field.clone(), generators: Vec::new(), relations: Vec::new() };
        for summand in summands {
            let first = sum.generators.len() as u32;
            sum.generators.extend(summand.generators().map(moved));
            for (grade, column) in
                summand.relations().zip(summand.presentation().scalars().columns())
            {
                let entries = column.iter().map(|(row, value)| (first + row, value.clone()));
                sum.relations.push((moved(grade), entries.collect()));
            }
        }
        sum
    }

    pub(super) fn size(&self) -> usize {
        self.generators.len() + self.relations.len()
    }

    /// The diagonal blocks. Their generators and relations keep their order.
    pub(super) fn into_blocks(self) -> Vec<Self> {
        let Self { field, generators, relations } = self;
        let mut sets = DisjointSet::with_len(generators.len());
        for pair in relations.iter().flat_map(|own| own.1.windows(2)) {
            sets.join(pair[0].0 as usize, pair[1].0 as usize);
        }
        let mut blocks: Vec<Self> = Vec::new();
        let mut block_of_root = vec![None; generators.len()];
        // The block of each generator, and its position there.
        let mut places = Vec::with_capacity(generators.len());
        for (generator, grade) in generators.into_iter().enumerate() {
            let block = *block_of_root[sets.root_of(generator)].get_or_insert_with(|| {
                blocks.push(Self {
                    field: field.clone(),
                    generators: Vec::new(),
                    relations: Vec::new(),
                });
                blocks.len() - 1
            });
            places.push((block, blocks[block].generators.len() as u32));
            blocks[block].generators.push(grade);
        }
        for (grade, mut column) in relations {
            let block = places[column[0].0 as usize].0;
            column.iter_mut().for_each(|entry| entry.0 = places[entry.0 as usize].1);
            blocks[block].relations.push((grade, column));
        }
        blocks
    }

    /// The direct sum of some blocks, over the field of `self`.
    pub(super) fn sum_of(&self, blocks: Vec<Self>) -> Self {
        let mut sum =
            Self { field: self.field.clone(), generators: Vec::new(), relations: Vec::new() };
        for mut block in blocks {
            let first = sum.generators.len() as u32;
            block
                .relations
                .iter_mut()
                .flat_map(|own| &mut own.1)
                .for_each(|entry| entry.0 += first);
            sum.generators.extend(block.generators);
            sum.relations.extend(block.relations);
        }
        sum
    }

    /// The grades of the generators, and then those of the relations.
    pub(super) fn grades(&self) -> impl Iterator<Item = Grade> {
        self.generators.iter().copied().chain(self.relations.iter().map(|own| own.0))
    }

    /// Whether the two differ only in their grades.
    pub(super) fn has_same_matrix(&self, other: &Self) -> bool {
        self.generators.len() == other.generators.len()
            && self.relations.iter().map(|own| &own.1).eq(other.relations.iter().map(|own| &own.1))
    }

    /// Adds a summand for each bar.
    pub(super) fn extend(&mut self, bars: &Bars) {
        for &[birth, death] in &bars.finite {
            self.relations.push((death, vec![(self.generators.len() as u32, self.field.one())]));
            self.generators.push(birth);
        }
        self.generators.extend(&bars.essential);
    }

    /// Reduces each relation by the earlier ones, on the line at the centre of a polygon. `may_add` gets the grades of an
    /// earlier and a later relation. With `is_full`, it reduces all entries and not just the last.
    fn reduced(
        &self,
        polygon: &Polygon,
        is_full: bool,
        may_add: &mut dyn FnMut(Grade, Grade) -> bool,
    ) -> Reduction<F> {
        let field = &self.field;
        let order = sorted_by_time(self.generators.iter().copied(), polygon);
        let mut positions = vec![0; order.len()];
        (0..).zip(&order).for_each(|(position, &generator)| positions[generator] = position);
        let generators = order.into_iter().map(|generator| self.generators[generator]).collect();

        let mut killers: Vec<Option<usize>> = vec![None; positions.len()];
        let mut relations: Vec<(Grade, Sparse<F>)> = Vec::with_capacity(self.relations.len());
        let mut spare = Vec::new();
        for relation in sorted_by_time(self.relations.iter().map(|own| own.0), polygon) {
            let (grade, entries) = &self.relations[relation];
            let mut column: Sparse<F> = entries
                .iter()
                .map(|(row, value)| (positions[*row as usize], value.clone()))
                .collect();
            column.sort_unstable_by_key(|entry| entry.0);
            // The number of entries at the end that stay.
            let mut kept = 0;
            while kept < column.len() && (is_full || kept == 0) {
                let (row, value) = &column[column.len() - 1 - kept];
                match killers[*row as usize].map(|killer| &relations[killer]) {
                    Some((earlier, other)) if may_add(*earlier, *grade) => {
                        let factor = field.divide(&field.neg(value), &other[other.len() - 1].1);
                        add_multiple(
                            field,
                            &mut column,
                            &factor.expect("a pivot is not zero"),
                            other,
                            &mut spare,
                        );
                    }
                    _ => kept += 1,
                }
            }
            if let Some(&(pivot, _)) = column.last() {
                killers[pivot as usize].get_or_insert(relations.len());
                relations.push((*grade, column));
            }
        }
        Reduction { presentation: Self { field: field.clone(), generators, relations }, killers }
    }

    /// The bars that have the same grades at their ends on the whole polygon, and a presentation of the others.
    ///
    /// A generator splits off with its relation if no other relation has it, and the other generators of that relation precede it.
    pub(super) fn split(&self, polygon: &Polygon, rounding: f64) -> (Bars, Self) {
        let precedes = |earlier, later| polygon.precedes(earlier, later, rounding);
        let Reduction { presentation: Self { field, generators, mut relations }, killers } =
            self.reduced(polygon, true, &mut |earlier, later| precedes(earlier, later));
        let mut uses = vec![0u32; generators.len()];
        relations.iter().flat_map(|own| &own.1).for_each(|entry| uses[entry.0 as usize] += 1);
        let mut bars = Bars::default();
        for (generator, (&birth, killer)) in generators.iter().zip(killers).enumerate().rev() {
            match killer.map(|killer| &mut relations[killer]) {
                None if uses[generator] == 0 => bars.essential.push(birth),
                Some((death, column))
                    if uses[generator] == 1
                        && column
                            .iter()
                            .all(|entry| precedes(generators[entry.0 as usize], birth)) =>
                {
                    bars.finite.push([birth, *death]);
                    column.drain(..).for_each(|entry| uses[entry.0 as usize] -= 1);
                }
                _ => {}
            }
        }

        let mut rest = Self { field, generators: Vec::new(), relations };
        let mut positions = vec![0; generators.len()];
        for (generator, grade) in generators.into_iter().enumerate().filter(|own| uses[own.0] > 0) {
            positions[generator] = rest.generators.len() as u32;
            rest.generators.push(grade);
        }
        rest.relations.retain(|own| !own.1.is_empty());
        rest.relations
            .iter_mut()
            .flat_map(|own| &mut own.1)
            .for_each(|entry| entry.0 = positions[entry.0 as usize]);
        (bars, rest)
    }

    /// The bars on the line at the centre of a polygon. They keep their grades on the whole polygon if each grade that
    /// the reduction took to be earlier than another precedes it. Adds the pairs for which that fails to `reversed`.
    pub(super) fn bars(
        &self,
        polygon: &Polygon,
        rounding: f64,
        reversed: &mut Vec<[Grade; 2]>,
    ) -> Bars {
        let mut require = |earlier: Grade, later: Grade| {
            reversed
                .extend((!polygon.precedes(earlier, later, rounding)).then_some([earlier, later]));
            true
        };
        let Reduction { presentation: Self { generators, relations, .. }, killers } =
            self.reduced(polygon, false, &mut require);
        let mut bars = Bars::default();
        for (&birth, killer) in generators.iter().zip(killers) {
            match killer.map(|killer| &relations[killer]) {
                Some((death, column)) => {
                    column
                        .iter()
                        .for_each(|entry| _ = require(generators[entry.0 as usize], birth));
                    bars.finite.push([birth, *death]);
                }
                None => bars.essential.push(birth),
            }
        }
        bars
    }
}

/// The indices of some grades, as the line at the centre of a polygon reaches them. Ties are broken as they will be past
/// the next kink.
fn sorted_by_time(grades: impl Iterator<Item = Grade>, polygon: &Polygon) -> Vec<usize> {
    let centre = polygon.centre();
    // No time and no coordinate is negative, so they are ordered as their bits are.
    let key = |grade: Grade| {
        [time(grade, centre), grade[0] + grade[1]].map(|value| value.abs().to_bits())
    };
    let mut keyed: Vec<([u64; 2], usize)> = grades.map(key).zip(0..).collect();
    keyed.sort_unstable();
    keyed.into_iter().map(|own| own.1).collect()
}
