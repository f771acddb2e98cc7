//! The standard representations of multiples of the generators, each computed once.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use schreyer_control::Control;
use schreyer_linalg::elimination::OwnedRow;
use schreyer_linalg::parallel;
use schreyer_poly::Error;
use schreyer_poly::packed::{Table, Words};
use schreyer_rings::Field;

use crate::cone::Variables;
use crate::standard::{Generators, Span};

/// Multiples are requested one by one, and computed together, with a system for each weight.
pub(super) struct Products<'a, F: Field> {
    pub(super) generators: &'a Generators<'a, F>,
    /// Elements with one of these variables are left out of the results.
    unwanted: Variables,
    /// The weights of the variables, and those of the generators.
    weights: (Vec<i32>, Vec<i64>),
    /// Each factor, followed by its generator.
    requested: Table,
    /// For each multiple that is done, the index of its span and its coefficients there.
    pub(super) results: Vec<(usize, OwnedRow<F>)>,
    /// By weight.
    pub(super) spans: IndexMap<i64, Span<F>>,
}

impl<'a, F: Field> Products<'a, F> {
    pub(super) fn new(generators: &'a Generators<'a, F>, unwanted: Variables) -> Self {
        Self {
            generators,
            unwanted,
            weights: generators.decomposition.generators.source().weights(),
            requested: Table::new(generators.packing.layout.len() + 1),
            results: Vec::new(),
            spans: IndexMap::new(),
        }
    }

    /// Requests a multiple of a generator. Returns the index that it will have in `results` after
    /// the next call of [`Self::compute`].
    pub(super) fn request(&mut self, mut factor: Words, generator: u32) -> Result<u32, Error> {
        factor.push(generator.into());
        self.requested.intern(&factor)
    }

    /// Computes the results of all new requests.
    pub(super) fn compute(&mut self, control: &Control) -> Result<(), Error> {
        let generators = self.generators;
        let layout = &generators.packing.layout;
        let field = generators.decomposition.generators.ring().coefficients();
        let multiple = |number: usize| {
            let words = self.requested.get(number as u32);
            (&words[..layout.len()], words[layout.len()] as usize)
        };

        // The numbers of the new multiples, by span. Most spans may have none.
        let mut batches = BTreeMap::<usize, Vec<usize>>::new();
        for number in self.results.len()..self.requested.len() {
            let (factor, generator) = multiple(number);
            let exponents = layout.unpack(factor).zip(&self.weights.0);
            let of_factor: i64 = exponents.map(|(e, &w)| i64::from(e) * i64::from(w)).sum();
            let entry = self.spans.entry(of_factor + self.weights.1[generator]);
            let span = entry.index();
            entry.or_insert_with(|| Span::new(generators));
            batches.entry(span).or_default().push(number);
            self.results.push((span, OwnedRow::default()));
        }

        let mut spans = self.spans.values_mut();
        let mut passed = 0;
        let spans_with_work = batches.iter().map_while(|(&index, batch)| {
            let skipped = index - std::mem::replace(&mut passed, index + 1);
            Some((spans.nth(skipped)?, batch))
        });
        let solved = parallel::try_map_items(spans_with_work, |(span, batch)| {
            let mut rows = Vec::with_capacity(batch.len());
            for &number in batch {
                let (factor, generator) = multiple(number);
                rows.push(span.add_multiple(
                    generators,
                    factor,
                    &generators.vectors[generator],
                    control,
                )?);
            }
            let is_wanted = |entry: &(u32, F::Element)| {
                span.elements[entry.0 as usize].support & self.unwanted == 0
            };
            let wanted_part = |row: OwnedRow<F>| -> OwnedRow<F> {
                row.columns.into_iter().zip(row.values).filter(is_wanted).collect()
            };
            let solutions = span.solve(field, &rows, control)?;
            Ok::<Vec<_>, Error>(solutions.into_iter().map(wanted_part).collect())
        })?;
        for (&number, row) in batches.values().flatten().zip(solved.into_iter().flatten()) {
            self.results[number].1 = row;
        }
        Ok(())
    }
}
