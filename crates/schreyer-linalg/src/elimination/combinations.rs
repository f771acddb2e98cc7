//! Many linear combinations of the same rows: a matrix that is applied to one vector after another.

use schreyer_rings::Field;
use schreyer_rings::fraction_free::{Cleared, Scale};

use super::dispatch::Instructions;
use super::{OwnedRow, scaled};
use crate::Accumulator;

/// Numbered rows of one width.
#[derive(Debug)]
pub struct Combinations<'a, F: Field> {
    field: &'a F,
    rows: Vec<Stored<F>>,
    sum: Sum<F>,
}

#[derive(Debug)]
enum Stored<F: Field> {
    /// With the denominator of all its values, if there is one.
    Sparse(OwnedRow<F>, Option<F::Element>),
    /// A residue for every column.
    Dense(Vec<u32>),
}

#[derive(Debug)]
enum Sum<F: Field> {
    /// For a prime p below 2³¹. Entries are kept below p², and reduced only when they are read.
    Delayed(Vec<i64>),
    Reduced(Accumulator<F>),
}

impl<'a, F: Field> Combinations<'a, F> {
    /// No rows yet.
    pub fn new(field: &'a F, width: usize) -> Self {
        let sum = if F::IS_PRIME && field.characteristic() < 1 << 31 {
            Sum::Delayed(vec![0; width])
        } else {
            Sum::Reduced(Accumulator::new(field, width))
        };
        Self { field, rows: Vec::new(), sum }
    }

    /// Adds a row, whose columns may come in any order, and gives its number.
    pub fn push(&mut self, row: OwnedRow<F>) -> u32 {
        const DENSE_ROW_FACTOR: usize = 8;
        self.rows.push(match &self.sum {
            Sum::Delayed(sum) if row.columns.len() * DENSE_ROW_FACTOR > sum.len() => {
                let mut residues = vec![0; sum.len()];
                for (column, value) in row.as_row().entries() {
                    residues[column as usize] = self.field.residue(value) as u32;
                }
                Stored::Dense(residues)
            }
            _ => match self.field.clear_denominators(row.values.iter()) {
                Some(Cleared { numerators, denominator }) => {
                    Stored::Sparse(OwnedRow { values: numerators, ..row }, Some(denominator))
                }
                None => Stored::Sparse(row, None),
            },
        });
        self.rows.len() as u32 - 1
    }

    /// The sum of the rows with these numbers, each times its factor. Its columns come in any order.
    pub fn combine(&mut self, numbers: &[u32], factors: &[F::Element]) -> OwnedRow<F> {
        let field = self.field;
        let terms = numbers.iter().map(|&number| &self.rows[number as usize]).zip(factors);
        let mut result = OwnedRow::default();
        match &mut self.sum {
            Sum::Reduced(sum) => {
                let mut scale = Scale::ONE;
                for (row, factor) in terms {
                    let Stored::Sparse(row, denominator) = row else {
                        unreachable!("dense rows are residues")
                    };
                    let factor = scale.up(field, factor.clone());
                    let entries = row.as_row().entries();
                    scaled::add_multiple(
                        field,
                        sum,
                        &mut scale,
                        entries,
                        factor,
                        denominator.as_ref(),
                    );
                }
                sum.drain(|column, entry| result.push(column, scale.down(field, entry)));
            }
            Sum::Delayed(sum) => {
                let instructions = Instructions::widest();
                let square = (field.characteristic() * field.characteristic()) as i64;
                for (row, factor) in terms {
                    let factor = field.residue(&field.neg(factor)) as u32;
                    match row {
                        Stored::Dense(row) => instructions.run(
                            #[inline(always)]
                            || subtract_dense(sum, factor, row, square),
                        ),
                        Stored::Sparse(row, _) => {
                            row.as_row().entries().for_each(|(column, value)| {
                                let residue = field.residue(value) as u32;
                                subtract_product(
                                    &mut sum[column as usize],
                                    factor,
                                    residue,
                                    square,
                                );
                            })
                        }
                    }
                }
                for (column, entry) in sum.iter_mut().enumerate().filter(|(_, e)| **e != 0) {
                    let value = field.integer(std::mem::take(entry));
                    if !field.is_zero(&value) {
                        result.push(column as u32, value);
                    }
                }
            }
        }
        result
    }
}

/// `entry −= a · b` modulo the square of a prime below 2³¹, for residues `a` and `b`.
#[inline(always)]
fn subtract_product(entry: &mut i64, a: u32, b: u32, square: i64) {
    let difference = entry.wrapping_sub((u64::from(a) * u64::from(b)) as i64);
    *entry = difference.wrapping_add((difference >> 63) & square);
}

#[inline(always)]
fn subtract_dense(sum: &mut [i64], factor: u32, row: &[u32], square: i64) {
    for (entry, &residue) in sum.iter_mut().zip(row) {
        subtract_product(entry, factor, residue, square);
    }
}
