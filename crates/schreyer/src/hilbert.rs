//! What follows from a whole Betti table: the Hilbert function, and its picture.

use std::collections::BTreeMap;

use rayon::prelude::*;
use schreyer_formats::invariants::Quantity;
use schreyer_formats::plot;
use schreyer_poly::Grading;

use crate::invariants::unsupported;
use crate::results::Subject;
use crate::{Betti, Control, Error, Picture, Values};

const MOST_GRADES: usize = 1 << 22;

impl Betti {
    fn check_whole(&self) -> Result<(), Error> {
        if self.is_whole {
            Ok(())
        } else {
            unsupported("this needs the whole Betti table, with no limit on length or degree")
        }
    }

    /// The signed measure of the Hilbert function: at each grade, the alternating sum of the Betti
    /// numbers, unless that is zero.
    pub fn signed_measure(&self) -> Result<Values, Error> {
        self.check_whole()?;
        let mut weights = BTreeMap::new();
        for (number, entry) in self.table.iter().zip(self.iter()) {
            weights.entry(number.degree).or_insert((entry.degree, 0)).1 +=
                number.count as i64 * if number.index % 2 == 0 { 1 } else { -1 };
        }
        Ok(Values(weights.into_values().filter(|weight| weight.1 != 0).collect(), Quantity::Weight))
    }

    /// The dimension of the module at each of some grades.
    pub fn hilbert(&self, grades: &[Vec<f64>], control: &Control) -> Result<Values, Error> {
        let measure = self.signed_measure()?;
        let phase = control.phase("Hilbert function", Some(grades.len()));
        let at = |grade: &Vec<f64>| {
            phase.advance(1)?;
            if grade.len() != self.parameters() || !grade.iter().all(|value| value.is_finite()) {
                return unsupported(&format!("a grade needs {} finite numbers", self.parameters()));
            }
            let value = match &self.subject {
                Subject::Module(Some(grading)) => dimension(grading, &measure, grade)?,
                _ => measure
                    .iter()
                    .filter(|(own, _)| own.iter().zip(grade).all(|(a, b)| a <= b))
                    .map(|weight| weight.1)
                    .sum(),
            };
            Ok((grade.clone(), value))
        };
        Ok(Values(grades.par_iter().map(at).collect::<Result<_, Error>>()?, Quantity::Dimension))
    }

    /// The Hilbert function on a grid from the least Betti degree to the greatest, with up to `size`
    /// evenly spaced values on each axis. An axis of integers has integers. The last runs fastest.
    pub fn hilbert_on_grid(&self, size: usize, control: &Control) -> Result<Values, Error> {
        let (measure, entries) = (self.signed_measure()?, self.iter().collect::<Vec<_>>());
        let axis = |axis: usize| {
            let values = || entries.iter().map(|entry| entry.degree[axis]);
            let (low, high) = (
                values().reduce(f64::min).unwrap_or(0.0),
                values().reduce(f64::max).unwrap_or(0.0),
            );
            let is_integral = values().all(|value| value.fract() == 0.0);
            let value = |i: usize| {
                if i + 1 == size { high } else { low + (high - low) * i as f64 / (size - 1) as f64 }
            };
            let mut spaced: Vec<_> = (0..size.min(MOST_GRADES + 1))
                .map(|i| if is_integral { value(i).round() + 0.0 } else { value(i) })
                .collect();
            spaced.dedup();
            spaced
        };
        let axes: Vec<_> = (0..self.parameters()).map(axis).collect();
        let Some(count) = axes
            .iter()
            .try_fold(1, |count: usize, axis| count.checked_mul(axis.len()))
            .filter(|count| (1..=MOST_GRADES).contains(count))
        else {
            return unsupported("a grid must have from 1 to 2^22 grades");
        };
        let strides: Vec<usize> =
            (0..axes.len()).map(|axis| axes[axis + 1..].iter().map(Vec::len).product()).collect();
        let grades = (0..count).map(|index| {
            axes.iter()
                .zip(&strides)
                .map(|(axis, stride)| axis[index / stride % axis.len()])
                .collect()
        });
        if matches!(self.subject, Subject::Module(_)) {
            return self.hilbert(&grades.collect::<Vec<_>>(), control);
        }
        let mut values = vec![0; count];
        for (grade, weight) in measure.iter() {
            let places =
                axes.iter().zip(grade).map(|(axis, value)| axis.partition_point(|own| own < value));
            values[places.zip(&strides).map(|(place, stride)| place * stride).sum::<usize>()] +=
                weight;
        }
        for (axis, stride) in axes.iter().zip(&strides) {
            (0..count)
                .filter(|index| index / stride % axis.len() > 0)
                .for_each(|index| values[index] += values[index - stride]);
        }
        Ok(Values(grades.zip(values).collect(), Quantity::Dimension))
    }

    /// The number of coordinates of a degree.
    pub fn parameters(&self) -> usize {
        if let Subject::Homology(grid, _) = &self.subject {
            grid.parameters()
        } else {
            self.table.grading_rank()
        }
    }

    /// A picture: for a persistence module with two or three parameters, its Hilbert function and its
    /// Betti numbers, with a label for each axis; for an ideal or a module, the table as a heat map.
    pub fn plot(&self, title: &str, labels: &[String]) -> Result<Picture, Error> {
        let picture = match &self.subject {
            Subject::Homology(grid, _) => self
                .check_whole()
                .map(|()| plot::Picture::of_module(&self.table, grid, labels, title))?,
            _ => plot::Picture::of_betti_table(&self.table, title),
        };
        let cause = "a picture shows two or three parameters, or a table of up to 200 rows; a barcode along a line can be drawn for any number";
        picture.map_or_else(|| unsupported(cause), |picture| Ok(Picture(picture)))
    }
}

/// The coefficient at a degree of the series with this numerator, over a positive grading.
fn dimension(grading: &Grading, numerator: &Values, degree: &[f64]) -> Result<i64, Error> {
    let integers = |degree: &[f64]| degree.iter().map(|&d| d as i64).collect::<Vec<_>>();
    let wanted = integers(degree);
    let top = grading
        .heft_of(&wanted)
        .filter(|_| degree.iter().all(|d| d.fract() == 0.0 && d.abs() < 1e15));
    let Some(top) = top else {
        return unsupported("a degree of a module needs integers of moderate size");
    };
    let mut series: BTreeMap<_, _> = numerator
        .iter()
        .filter_map(|(own, weight)| {
            Some(((grading.heft_of(&integers(own))?, integers(own)), weight))
        })
        .collect();
    // Dividing by 1 − T^d adds each coefficient to the one at d further on, from the lowest up.
    for (variable, &weight) in grading.heft().unwrap_or_default().iter().enumerate() {
        let mut pending = std::mem::take(&mut series);
        while let Some(((heft, own), value)) = pending.pop_first().filter(|term| term.0.0 <= top) {
            let next = own
                .iter()
                .zip(grading.rows())
                .map(|(d, row)| d + i64::from(row[variable]))
                .collect();
            let sum = pending.entry((heft + i64::from(weight), next)).or_insert(0);
            match value.checked_add(*sum).filter(|_| series.len() < MOST_GRADES) {
                Some(new) => *sum = new,
                None => {
                    return unsupported(
                        "this degree is too high: the dimension must be below 2^63, with at most 2^22 degrees beneath it",
                    );
                }
            }
            series.insert((heft, own), value);
        }
    }
    Ok(series.get(&(top, wanted)).copied().unwrap_or(0))
}
