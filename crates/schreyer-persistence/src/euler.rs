//! The Euler characteristic of a filtered complex, from its cells alone.

use std::collections::BTreeMap;

use schreyer_control::Control;
use schreyer_poly::fine::Upsets;
use schreyer_rings::{F2, Ring};

use crate::{Error, FilteredComplex, Grid, HilbertFunction, Options};

impl<R: Ring> FilteredComplex<R> {
    /// The alternating sum of the numbers of cells at each grade, over the cells up to a dimension. For
    /// the whole complex it is the alternating sum of the Hilbert functions of the homology.
    ///
    /// ```
    /// use schreyer_persistence::{F2, FilteredComplex};
    ///
    /// // A vertex, and a loop that enters at (1, 0) and at (0, 1).
    /// let mut builder = FilteredComplex::builder(&F2, 2)?;
    /// builder.push(0, &[0.0, 0.0], [])?;
    /// builder.push(1, &[1.0, 0.0, 0.0, 1.0], [])?;
    /// let euler = builder.build()?.euler_characteristic(usize::MAX, &Default::default())?;
    /// assert_eq!((euler.at(&[0.5, 0.5])?, euler.at(&[1.0, 1.0])?), (1, 0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn euler_characteristic(
        &self,
        dimension: usize,
        control: &Control,
    ) -> Result<HilbertFunction, Error> {
        if !self.vertices_have_grades {
            let cause = "the Euler characteristic needs the grades of the vertices";
            return Err(schreyer_poly::Error::Hypothesis(cause).into());
        }
        let levels = self.boundaries.iter().take(dimension.saturating_add(1));
        alternating_sum(
            &levels.map(|level| level.upsets()).collect::<Vec<_>>(),
            &self.grid,
            control,
        )
    }

    /// Checks an Euler characteristic by an independent route: from the Betti numbers of the span of the
    /// cells in each dimension, which is a sum of monomial ideals.
    pub fn verify_euler_characteristic(
        &self,
        found: &HilbertFunction,
        dimension: usize,
        control: &Control,
    ) -> Result<(), Error> {
        let levels = self.boundaries.iter().take(dimension.saturating_add(1));
        verify(found, &levels.map(|level| level.upsets()).collect::<Vec<_>>(), &self.grid, control)
    }
}

fn alternating_sum(
    levels: &[&Upsets],
    grid: &Grid,
    control: &Control,
) -> Result<HilbertFunction, Error> {
    let parameters = grid.parameters();
    let phase = control.phase("Euler characteristic", Some(levels.iter().map(|l| l.len()).sum()));
    let mut points = Points::default();
    for (level, sign) in levels.iter().zip([1, -1].into_iter().cycle()) {
        for (index, cell) in level.iter().enumerate() {
            if index % 1024 == 0 {
                phase.advance(1024.min(level.len() - index))?;
            }
            match cell.corners().len() {
                0 | 1 => cell.corners().for_each(|corner| points.push(corner, sign)),
                _ if parameters == 2 => points.push_staircase(cell.corners().collect(), sign),
                _ => points.push_upset(cell.corners().collect(), sign, control)?,
            }
        }
    }
    let grade = |index: u32| &points.grades[index as usize * parameters..][..parameters];
    let count = u32::try_from(points.weights.len()).map_err(|_| Error::TooLarge)?;
    // The first two coordinates decide nearly every comparison, so they travel with the index.
    let key = |index| grade(index).iter().take(2).fold(0, |key, &x| key << 32 | x as u64);
    let mut order: Vec<(u64, u32)> = (0..count).map(|index| (key(index), index)).collect();
    let rest = |index: u32| &grade(index)[parameters.min(2)..];
    order.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| rest(a.1).cmp(rest(b.1))));
    let sorted = order.into_iter().map(|(_, index)| (grade(index), points.weights[index as usize]));
    Ok(HilbertFunction::of_sorted(sorted, grid))
}

fn verify(
    found: &HilbertFunction,
    levels: &[&Upsets],
    grid: &Grid,
    control: &Control,
) -> Result<(), Error> {
    let bits = |grade: &[f64]| grade.iter().map(|value| (value + 0.0).to_bits()).collect();
    let mut rest: BTreeMap<Vec<u64>, i64> =
        found.signed_measure().map(|(grade, weight)| (bits(grade), weight)).collect();
    for (level, sign) in levels.iter().zip([1, -1].into_iter().cycle()) {
        let mut builder = FilteredComplex::builder(&F2, grid.parameters())?;
        for cell in level.iter() {
            let grades: Vec<f64> = cell.corners().flat_map(|corner| grid.values(corner)).collect();
            builder.push(0, &grades, [])?;
        }
        let chains = builder.build()?;
        let table = chains.homology(0)?.betti_table(&Options::new().with_control(control))?;
        for (grade, weight) in HilbertFunction::new(&table, chains.grid()).signed_measure() {
            *rest.entry(bits(grade)).or_default() -= sign * weight;
        }
    }
    let agrees = rest.values().all(|&weight| weight == 0);
    Ok(schreyer_poly::Error::require(
        agrees,
        "the chain modules have another Euler characteristic",
    )?)
}

/// A signed measure whose grades may repeat.
#[derive(Default)]
struct Points {
    grades: Vec<i32>,
    weights: Vec<i64>,
}

impl Points {
    fn push(&mut self, grade: &[i32], weight: i64) {
        self.grades.extend_from_slice(grade);
        self.weights.push(weight);
    }

    /// Adds the measure of the upset of an antichain in the plane: its corners, less the joins of
    /// consecutive corners.
    fn push_staircase(&mut self, mut corners: Vec<&[i32]>, sign: i64) {
        corners.sort_unstable();
        corners.iter().for_each(|corner| self.push(corner, sign));
        corners.windows(2).for_each(|two| self.push(&[two[1][0], two[0][1]], -sign));
    }

    /// Adds the measure of any upset, by inclusion and exclusion: a further corner adds its own cone,
    /// less the part of the upset so far that lies in that cone.
    fn push_upset(
        &mut self,
        corners: Vec<&[i32]>,
        sign: i64,
        control: &Control,
    ) -> Result<(), Error> {
        let mut measure = BTreeMap::<Vec<i32>, i64>::new();
        for corner in corners {
            control.check()?;
            let join = |grade: &[i32]| grade.iter().zip(corner).map(|(a, b)| *a.max(b)).collect();
            let overlap: Vec<(Vec<i32>, i64)> =
                measure.iter().map(|(grade, weight)| (join(grade), -weight)).collect();
            for (grade, weight) in overlap.into_iter().chain([(corner.to_vec(), 1)]) {
                *measure.entry(grade).or_default() += weight;
            }
            measure.retain(|_, weight| *weight != 0);
        }
        measure.iter().for_each(|(grade, weight)| self.push(grade, sign * weight));
        Ok(())
    }
}
