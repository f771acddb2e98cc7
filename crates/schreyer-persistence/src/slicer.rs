//! Restricting a presentation to many monotone paths. Each path is one reduction in one parameter.
//!
//! The *entry time* of a grade is the least t at which the path is above the grade. A *monomial* is
//! a relation with one term, so its generator is zero from the grade of the relation on.

use std::hint::select_unpredictable;

use schreyer_control::{Control, Stopped};
use schreyer_poly::fine::{GradedMatrix, Grades};
use schreyer_rings::Field;

use crate::Grid;
use crate::reduction::{ABSENT, Reduction};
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
    fn reduce(
        &self,
        positions: &[u32],
        columns: &[u32],
        killers: &mut [Option<u32>],
        control: &Control,
    ) -> Result<(), Stopped> {
        let mut reduction = Reduction::new(self.ring(), killers.len());
        for &column in columns {
            control.check()?;
            if let Some(row) =
                reduction.add_relation(self.scalars().column(column as usize), positions)
            {
                killers[row as usize] = Some(column);
            }
        }
        Ok(())
    }
}
