//! The standard representations of multiples of the generators, each computed once.

use std::collections::HashMap;

use rayon::prelude::*;
use schreyer_control::Control;
use schreyer_linalg::elimination::OwnedRow;
use schreyer_poly::Error;
use schreyer_poly::packed::{Table, Words};
use schreyer_rings::Field;

use crate::cone::Variables;
use crate::standard::{Generators, Span};

/// Multiples are asked for one by one, and computed together, with a system for each weight.
pub(super) struct Products<'a, F: Field> {
    pub(super) generators: &'a Generators<'a, F>,
    /// Elements with one of these variables are left out of the results.
    unwanted: Variables,
    weights: (Vec<i32>, Vec<i64>),
    /// Each factor, followed by its generator.
    asked: Table,
    /// For each multiple that is done, its span and its coefficients there.
    pub(super) results: Vec<(usize, OwnedRow<F>)>,
    pub(super) spans: Vec<Span<F>>,
    by_weight: HashMap<i64, usize>,
}

impl<'a, F: Field> Products<'a, F> {
    pub(super) fn new(generators: &'a Generators<'a, F>, unwanted: Variables) -> Self {
        Self {
            generators,
            unwanted,
            weights: generators.decomposition.generators.source().weights(),
            asked: Table::new(generators.packing.layout.len() + 1),
            results: Vec::new(),
            spans: Vec::new(),
            by_weight: HashMap::new(),
        }
    }

    /// The place that a multiple has among the results, once they are brought up to date.
    pub(super) fn ask(&mut self, mut factor: Words, generator: u32) -> Result<u32, Error> {
        factor.push(generator.into());
        self.asked.intern(&factor)
    }

    pub(super) fn compute(&mut self, control: &Control) -> Result<(), Error> {
        let (generators, layout) = (self.generators, &self.generators.packing.layout);
        let multiple = |number: usize| {
            let words = self.asked.get(number as u32);
            (&words[..layout.len()], words[layout.len()] as usize)
        };
        let mut batches = HashMap::<usize, Vec<usize>>::new();
        for number in self.results.len()..self.asked.len() {
            let (factor, generator) = multiple(number);
            let weight = layout
                .unpack(factor)
                .zip(&self.weights.0)
                .map(|(e, &w)| i64::from(e) * i64::from(w));
            let span = *self
                .by_weight
                .entry(weight.sum::<i64>() + self.weights.1[generator])
                .or_insert(self.spans.len());
            if span == self.spans.len() {
                self.spans.push(Span::new(generators));
            }
            batches.entry(span).or_default().push(number);
            self.results.push((span, OwnedRow::default()));
        }

        let field = generators.decomposition.generators.ring().coefficients();
        let mut batches: Vec<_> = batches
            .into_iter()
            .map(|(index, numbers)| {
                (index, numbers, std::mem::replace(&mut self.spans[index], Span::new(generators)))
            })
            .collect();
        let solve = |(_, numbers, span): &mut (usize, Vec<usize>, Span<F>)| {
            let rows = numbers.iter().map(|&number| multiple(number)).map(|(factor, generator)| {
                span.admit(generators, factor, &generators.vectors[generator], control)
            });
            let rows: Vec<_> = rows.collect::<Result<_, _>>()?;
            let is_wanted = |entry: &(u32, F::Element)| {
                span.elements[entry.0 as usize].support & self.unwanted == 0
            };
            let sifted = |row: OwnedRow<F>| {
                row.columns.into_iter().zip(row.values).filter(is_wanted).collect()
            };
            Ok(span.solve(field, &rows, control)?.into_iter().map(sifted).collect())
        };
        let solved: Vec<Vec<OwnedRow<F>>> =
            batches.par_iter_mut().map(solve).collect::<Result<_, Error>>()?;
        for ((index, numbers, span), rows) in batches.into_iter().zip(solved) {
            self.spans[index] = span;
            numbers.into_iter().zip(rows).for_each(|(number, row)| self.results[number].1 = row);
        }
        Ok(())
    }
}
