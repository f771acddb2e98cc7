//! Restricting a presentation to many monotone paths. Each path is one reduction in one parameter.
//!
//! The *entry time* of a grade is the least t at which the path is above the grade. A *monomial* is
//! a relation with one term, so its generator is zero from the grade of the relation on.

use std::hint::select_unpredictable;

use schreyer_control::{Control, Stopped};
use schreyer_linalg::Accumulator;
use schreyer_poly::fine::{GradedMatrix, Grades};
use schreyer_rings::Field;

use crate::Grid;
use crate::time_order::selected_by_time;

/// A presentation that is prepared for restriction to many lines. It stores its real grades, and
/// erases the type of its field so that its callers are compiled once.
pub struct Slicer<'a> {
    /// For each axis, the coordinate of each generator.
    pub generators: Vec<Vec<f64>>,
    /// For each axis, the coordinate of each relation.
    pub relations: Vec<Vec<f64>>,
    /// The relations with one term, each with its generator.
    pub monomials: Vec<[u32; 2]>,
    /// The other relations, each with its generators.
    polynomials: Vec<(u32, &'a [u32])>,
    matrix: &'a dyn Reduce,
}

/// The position of a generator that is left out.
const ABSENT: u32 = u32::MAX;

/// The persistence pairing on one path: which relation kills which generator. Generators and
/// relations that are not needed, or that the path never reaches, are left out.
#[derive(Debug)]
#[non_exhaustive]
pub struct Pairing {
    /// The generators, sorted by entry time and then by index.
    pub generators: Vec<u32>,
    /// The relations, sorted by entry time and then by index.
    pub relations: Vec<u32>,
    /// For each of `generators`, the relation that kills it, perhaps at its birth.
    pub killers: Vec<Option<u32>>,
}

impl<'a> Slicer<'a> {
    /// # Panics
    /// If the grades are not on the grid.
    pub fn new<F: Field>(presentation: &'a GradedMatrix<F>, grid: &Grid) -> Self {
        let supports = presentation.scalars().columns().map(|column| column.rows()).collect();
        Self::of_parts([presentation.target(), presentation.source()], grid, supports, presentation)
    }

    fn of_parts(
        grades: [&Grades; 2],
        grid: &Grid,
        supports: Vec<&'a [u32]>,
        matrix: &'a dyn Reduce,
    ) -> Self {
        let [generators, relations] = grades.map(|grades| by_axis(grades, grid));
        let mut monomials = Vec::new();
        let mut polynomials = Vec::new();
        for (relation, rows) in (0..).zip(supports) {
            match *rows {
                [generator] => monomials.push([relation, generator]),
                _ => polynomials.push((relation, rows)),
            }
        }
        Self { generators, relations, monomials, polynomials, matrix }
    }

    /// The number of coordinates of a grade.
    pub fn parameters(&self) -> usize {
        self.generators.len()
    }

    /// Which generators and relations matter on some paths, where the relations enter between
    /// `earliest` and `latest`. On most lines that is a small part of them.
    ///
    /// `kills_at_birth` says, for each of the monomials, whether its generator may be taken as zero
    /// from the start. A relation is not needed if monomials have killed all its generators by then.
    pub fn needed(
        &self,
        [earliest, latest]: [&[f64]; 2],
        kills_at_birth: &[bool],
    ) -> [Vec<bool>; 2] {
        // For each generator, a time by which it is zero, and the one-term relation that kills it.
        let mut deaths_by_monomial = vec![(f64::INFINITY, 0); self.generators[0].len()];
        for (&[relation, generator], &at_birth) in self.monomials.iter().zip(kills_at_birth) {
            let time = select_unpredictable(at_birth, f64::NEG_INFINITY, latest[relation as usize]);
            let death = &mut deaths_by_monomial[generator as usize];
            *death = select_unpredictable(time < death.0, (time, relation), *death);
        }
        let mut relations = vec![false; latest.len()];
        for &[relation, generator] in &self.monomials {
            let (time, first) = deaths_by_monomial[generator as usize];
            let may_be_first = (first == relation) | (earliest[relation as usize] < time);
            relations[relation as usize] = may_be_first & (time > f64::NEG_INFINITY);
        }
        for &(relation, rows) in &self.polynomials {
            let outlives =
                |&row: &u32| deaths_by_monomial[row as usize].0 > earliest[relation as usize];
            relations[relation as usize] = rows.iter().rev().any(outlives);
        }
        [deaths_by_monomial.iter().map(|death| death.0 > f64::NEG_INFINITY).collect(), relations]
    }

    /// The pairing of what is [`needed`](Self::needed), when each generator and each relation enters
    /// at its time, or never if that is infinite. No relation may enter before its generators.
    pub fn pairing(
        &self,
        births: &[f64],
        deaths: &[f64],
        needed: &[Vec<bool>; 2],
        control: &Control,
    ) -> Result<Pairing, Stopped> {
        let generators = selected_by_time(births, &needed[0]);
        let relations = selected_by_time(deaths, &needed[1]);
        let mut positions = vec![ABSENT; births.len()];
        for (position, &generator) in (0..).zip(&generators) {
            positions[generator as usize] = position;
        }
        let mut killers = vec![None; generators.len()];
        self.matrix.reduce(&positions, &relations, &mut killers, control)?;
        Ok(Pairing { generators, relations, killers })
    }
}

fn by_axis(grades: &Grades, grid: &Grid) -> Vec<Vec<f64>> {
    let on_axis = |axis: usize| {
        let values = grid.axis(axis);
        grades.iter().map(|grade| values[grade[axis] as usize]).collect()
    };
    (0..grid.parameters()).map(on_axis).collect()
}

trait Reduce: Sync {
    /// Reduces `columns` in order, with each row moved to its entry of `positions`. Records in
    /// `killers` the column that kills each position.
    fn reduce(
        &self,
        positions: &[u32],
        columns: &[u32],
        killers: &mut [Option<u32>],
        control: &Control,
    ) -> Result<(), Stopped>;
}

impl<F: Field> Reduce for GradedMatrix<F> {
    /// The elder rule: a relation, written in the generators that are still alive, kills the
    /// youngest of them.
    fn reduce(
        &self,
        positions: &[u32],
        columns: &[u32],
        killers: &mut [Option<u32>],
        control: &Control,
    ) -> Result<(), Stopped> {
        let field = self.ring();
        let mut substitutions = Substitutions::new(field, killers.len());
        let mut sum = Accumulator::new(field, killers.len());
        let mut alive = Vec::new();
        for &column in columns {
            control.check()?;
            let entries = self.scalars().column(column as usize);
            let mut is_simple = true;
            alive.clear();
            for (row, value) in entries.iter() {
                let position = positions[row as usize];
                if position != ABSENT
                    && let Some((row, value)) = substitutions.follow(position, value.clone())
                {
                    is_simple &= killers[row as usize].is_none();
                    alive.push((row, value));
                }
            }
            is_simple &= alive.len() < 2 || (alive.len() == 2 && alive[0].0 != alive[1].0);
            if !is_simple {
                alive.drain(..).for_each(|(row, value)| sum.add_entry(row, &value));
                while let Some((row, value)) = sum.pop_where(|row| killers[row as usize].is_some())
                {
                    sum.add_entries(substitutions.of(row).iter().map(|(row, c)| (*row, c)), &value);
                }
                sum.drain(|row, value| alive.push((row, value)));
            }
            if let Some(youngest) = (0..alive.len()).max_by_key(|&index| alive[index].0) {
                let (row, value) = alive.swap_remove(youngest);
                substitutions.solve_for(row, &value, &alive);
                killers[row as usize] = Some(column);
            }
        }
        Ok(())
    }
}

/// For each row that has died, the combination of older rows that it equals from then on.
struct Substitutions<'a, F: Field> {
    field: &'a F,
    /// The start of each row's entries, and their number.
    spans: Vec<(usize, u32)>,
    entries: Vec<(u32, F::Element)>,
}

/// The number of entries of a row that is alive.
const ALIVE: u32 = u32::MAX;

impl<'a, F: Field> Substitutions<'a, F> {
    fn new(field: &'a F, rows: usize) -> Self {
        Self { field, spans: vec![(0, ALIVE); rows], entries: Vec::with_capacity(rows) }
    }

    fn of(&self, row: u32) -> &[(u32, F::Element)] {
        let (start, count) = self.spans[row as usize];
        &self.entries[start..][..count as usize]
    }

    /// Rewrites a term for as long as it stays one term, and gives `None` if it becomes zero. The
    /// path is halved on the way, as in union-find.
    #[inline]
    fn follow(&mut self, mut row: u32, mut value: F::Element) -> Option<(u32, F::Element)> {
        loop {
            match self.spans[row as usize] {
                (_, 0) => return None,
                (start, 1) => {
                    if let (next, 1) = self.spans[self.entries[start].0 as usize] {
                        let product = self.field.mul(&self.entries[start].1, &self.entries[next].1);
                        self.entries[start] = (self.entries[next].0, product);
                    }
                    row = self.entries[start].0;
                    value = self.field.mul(&value, &self.entries[start].1);
                }
                _ => return Some((row, value)),
            }
        }
    }

    /// Records that `value · row + others = 0`.
    #[inline]
    fn solve_for(&mut self, row: u32, value: &F::Element, others: &[(u32, F::Element)]) {
        self.spans[row as usize] = (self.entries.len(), others.len() as u32);
        if !others.is_empty() {
            let factor = self.field.inverse(&self.field.neg(value)).expect("an entry is not zero");
            for (other, value) in others {
                self.entries.push((*other, self.field.mul(value, &factor)));
            }
        }
    }
}
