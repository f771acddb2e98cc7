//! The tails of one level in some blocks of one degree of a frame.
//!
//! The element with leading term m·eₜ is m·eₜ less the quotient of m·d(eₜ) by the level below. The
//! remainder is known to be zero, so terms that no leading term divides are never looked at again.

use schreyer_control::{Control, Phase};
use schreyer_linalg::elimination::{OwnedRow, Reducers, Row};
use schreyer_poly::packed::{Layout, Packing, Table, Words};
use schreyer_poly::{Error, Matrix};
use schreyer_rings::Field;

use super::leads::{Frame, Level};

/// The tails of the elements of one level in some blocks of one degree, as rows over one list of terms.
#[derive(Debug)]
pub(super) struct Batch<F: Field> {
    /// Packed terms, end to end.
    terms: Vec<u64>,
    /// What each term [lacks](Level::lacking), if the batch is sparse. Most products then need not be formed.
    lacking: Vec<u64>,
    /// The terms that are basis vectors.
    constants: Vec<u32>,
    tails: Vec<OwnedRow<F>>,
    /// Whether a term occurs in many tails, so that its multiples are worth remembering.
    is_dense: bool,
}

impl<F: Field> Default for Batch<F> {
    fn default() -> Self {
        Self {
            terms: Vec::new(),
            lacking: Vec::new(),
            constants: Vec::new(),
            tails: Vec::new(),
            is_dense: false,
        }
    }
}

/// Whether the monomial of a term, apart from what its basis vector counts as, has a masked variable.
#[inline]
fn is_masked(layout: &Layout, term: &[u64], basis: &Level, mask: &[u64]) -> bool {
    term.iter()
        .zip(basis.bare(layout.tie(term)))
        .zip(mask)
        .any(|((term, base), mask)| (term ^ base) & mask != 0)
}

impl<F: Field> Batch<F> {
    fn new(layout: &Layout, terms: Vec<u64>, constants: Vec<u32>, tails: Vec<OwnedRow<F>>) -> Self {
        let is_dense = tails.iter().map(|tail| tail.columns.len()).sum::<usize>()
            >= 8 * terms.len() / layout.len();
        Self { terms, lacking: Vec::new(), constants, tails, is_dense }
    }

    /// Makes the batch, whose elements are among `level`, ready to serve the level above.
    pub(super) fn indexed(mut self, layout: &Layout, level: &Level) -> Self {
        if !self.is_dense {
            self.lacking = self
                .terms
                .chunks_exact(layout.len())
                .map(|term| level.lacking(layout, term))
                .collect();
        }
        self
    }

    /// The batches of level 1.
    pub(super) fn of_basis(
        packing: &Packing,
        frame: &Frame,
        basis: &Matrix<F>,
    ) -> Result<Vec<Self>, Error> {
        let batch = |(_, members): &(i64, Vec<u32>)| {
            let mut table = Table::new(packing.layout.len());
            let mut tails = Vec::new();
            for column in members.iter().map(|&j| &basis.columns()[frame.columns[j as usize]]) {
                let tail = column.terms().skip(1).rev();
                let entries = tail.map(|t| {
                    Ok((
                        table.intern(&packing.monomial(t.exponents, t.position)?)?,
                        t.coefficient.clone(),
                    ))
                });
                tails.push(entries.collect::<Result<_, Error>>()?);
            }
            let terms =
                (0..table.len() as u32).flat_map(|number| table.get(number)).copied().collect();
            Ok(Self::new(&packing.layout, terms, Vec::new(), tails)
                .indexed(&packing.layout, &frame.levels[1]))
        };
        frame.levels.iter().skip(1).take(1).flat_map(|level| &level.batches).map(batch).collect()
    }

    #[inline]
    fn term(&self, layout: &Layout, column: u32) -> &[u64] {
        &self.terms[column as usize * layout.len()..][..layout.len()]
    }

    /// Shows the terms of one tail; or if `only_constants`, at least those that are basis vectors.
    pub(super) fn visit(
        &self,
        layout: &Layout,
        row: usize,
        only_constants: bool,
        visit: &mut dyn FnMut(&[u64], &F::Element),
    ) {
        let tail = &self.tails[row];
        let entries = tail.columns.iter().zip(&tail.values);
        let range = self.constants.first().zip(self.constants.last());
        let is_wanted = |column: &u32| {
            !only_constants || range.is_some_and(|(first, last)| (first..=last).contains(&column))
        };
        for (&column, value) in entries.filter(|entry| is_wanted(entry.0)) {
            visit(self.term(layout, column), value);
        }
    }

    /// Drops the terms that have a masked variable.
    pub(super) fn drop_terms(&mut self, layout: &Layout, basis: &Level, mask: &[u64]) {
        let terms = self.terms.chunks_exact(layout.len());
        let is_kept: Vec<bool> = terms.map(|term| !is_masked(layout, term, basis, mask)).collect();
        for tail in &mut self.tails {
            let entries =
                std::mem::take(&mut tail.columns).into_iter().zip(std::mem::take(&mut tail.values));
            *tail = entries.filter(|&(column, _)| is_kept[column as usize]).collect();
        }
    }

    /// The rows whose constant entries are not combinations of those of earlier rows.
    pub(super) fn independent_constants(
        &self,
        field: &F,
        control: &Control,
    ) -> Result<Vec<usize>, Error> {
        let Some(&last) = self.constants.last() else { return Ok(Vec::new()) };
        let _span =
            tracing::debug_span!("rank", rows = self.tails.len(), columns = self.constants.len())
                .entered();
        let mut places = vec![None; last as usize + 1];
        self.constants
            .iter()
            .enumerate()
            .for_each(|(place, &column)| places[column as usize] = Some(place as u32));
        let block = |tail: &OwnedRow<F>| -> OwnedRow<F> {
            tail.columns
                .iter()
                .zip(&tail.values)
                .filter_map(|(&c, value)| Some(((*places.get(c as usize)?)?, value.clone())))
                .collect()
        };
        let block: Vec<_> = self.tails.iter().map(block).collect();
        let rows: Vec<_> = block.iter().map(OwnedRow::as_row).collect();
        Ok(Reducers::new(field, self.constants.len()).independent(&rows, control)?)
    }
}

/// What is needed to fill one level.
pub(super) struct Filler<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) layout: &'a Layout,
    pub(super) frame: &'a Frame,
    pub(super) level: usize,
    pub(super) below: &'a [Batch<F>],
    /// Terms with a variable in this mask are not wanted.
    pub(super) lasting: Option<&'a [u64]>,
    pub(super) phase: &'a Phase<'a>,
    pub(super) control: &'a Control,
}

/// A product that has not been looked up, and one that no leading term divides.
const UNKNOWN: u32 = 0;
const IRREDUCIBLE: u32 = 1;

/// A matrix whose columns are the reducible terms, two levels down, that have come up.
struct Symbolic<'a, F: Field> {
    layout: &'a Layout,
    divisors: &'a Level,
    below: &'a [Batch<F>],
    columns: Table,
    /// The element that reduces each column.
    reducers: Vec<u32>,
    /// A multiplier followed by the number of a dense batch; and for each, the columns of that
    /// batch's multiples, plus 2.
    multiples: Table,
    known: Vec<Vec<u32>>,
    /// All rows, end to end.
    indices: Vec<u32>,
    values: Vec<F::Element>,
    starts: Vec<usize>,
}

impl<F: Field> Symbolic<'_, F> {
    /// The column of a term, if it is reducible.
    #[inline]
    fn column(&mut self, term: &[u64]) -> Result<Option<u32>, Error> {
        let Some(divisor) = self.divisors.divisor(self.layout, term) else {
            return Ok(None);
        };
        let column = self.columns.intern(term)?;
        if column as usize == self.reducers.len() {
            self.reducers.push(divisor as u32);
        }
        Ok(Some(column))
    }

    /// Appends the tail of the multiple of an element that leads with `lead`.
    fn push_multiple(&mut self, element: usize, lead: &[u64]) -> Result<(), Error> {
        let layout = self.layout;
        let (index, row) = self.divisors.place(element);
        let batch = &self.below[index];
        let own = self.divisors.lead(element);
        let variables = layout.excess(lead, own);
        // An element's own tail is irreducible.
        if variables != 0 {
            let mut key = layout.quotient(lead, own);
            let tail = &batch.tails[row];
            let mut product = key.clone();
            let product = product.as_mut_slice();
            let entries = tail.columns.iter().zip(&tail.values);
            if batch.is_dense {
                key.push(index as u64);
                let slot = self.multiples.intern(&key)? as usize;
                if slot == self.known.len() {
                    self.known.push(vec![UNKNOWN; batch.terms.len() / layout.len()]);
                }
                let mut known = std::mem::take(&mut self.known[slot]);
                for (&term, value) in entries {
                    let found = &mut known[term as usize];
                    if *found == UNKNOWN {
                        layout.multiply(&key[..layout.len()], batch.term(layout, term), product)?;
                        *found = self.column(product)?.map_or(IRREDUCIBLE, |column| column + 2);
                    }
                    if *found != IRREDUCIBLE {
                        self.indices.push(*found - 2);
                        self.values.push(value.clone());
                    }
                }
                self.known[slot] = known;
            } else {
                for (&term, value) in
                    entries.filter(|(term, _)| batch.lacking[**term as usize] & variables != 0)
                {
                    layout.multiply(&key, batch.term(layout, term), product)?;
                    if let Some(column) = self.column(product)? {
                        self.indices.push(column);
                        self.values.push(value.clone());
                    }
                }
            }
        }
        self.starts.push(self.indices.len());
        Ok(())
    }
}

impl<F: Field> Filler<'_, F> {
    pub(super) fn fill(&self, degree: i64, members: &[u32]) -> Result<Batch<F>, Error> {
        let layout = self.layout;
        let w = self.layout.len();
        let level = &self.frame.levels[self.level];
        let divisors = &self.frame.levels[self.level - 1];
        let _span = tracing::debug_span!("fill", level = self.level, degree, rows = members.len())
            .entered();
        let mut matrix = Symbolic {
            layout,
            divisors,
            below: self.below,
            columns: Table::with_capacity(w, 16 * members.len()),
            reducers: Vec::new(),
            multiples: Table::new(w + 1),
            known: Vec::new(),
            indices: Vec::new(),
            values: Vec::new(),
            starts: vec![0],
        };

        // First a row m·d(eₜ) for each element, and then a reducer for each column.
        let mut units = Vec::new();
        for &element in members {
            let mut lead = Words::from_slice(level.lead(element as usize));
            let parent = layout.tie(&lead);
            layout.set_tie(&mut lead, layout.tie(divisors.lead(parent)));
            units.extend(matrix.column(&lead)?);
            matrix.push_multiple(parent, &lead)?;
        }
        let mut column = 0;
        while let Some(&reducer) = matrix.reducers.get(column) {
            self.control.check()?;
            matrix.push_multiple(
                reducer as usize,
                &Words::from_slice(matrix.columns.get(column as u32)),
            )?;
            column += 1;
        }
        let Symbolic { columns, reducers: elements, mut indices, values, starts, .. } = matrix;
        let (mut terms, places) = columns.sorted(layout);
        indices.iter_mut().for_each(|index| *index = places[*index as usize]);
        tracing::debug!(columns = places.len(), entries = indices.len(), "matrix");

        // A column, with its reducer as its position, is a term one level down.
        let line = |i: usize| {
            Row::new(&indices[starts[i]..starts[i + 1]], &values[starts[i]..starts[i + 1]])
        };
        let mut reducers = Reducers::new(self.field, places.len());
        let mut constants = Vec::new();
        for (column, (&place, &element)) in places.iter().zip(&elements).enumerate() {
            reducers.insert(place, line(members.len() + column));
            let term = &mut terms[place as usize * w..][..w];
            constants.extend((term == divisors.lead(element as usize)).then_some(place));
            layout.set_tie(term, element as usize);
        }
        constants.sort_unstable();
        let rows: Vec<_> = units
            .iter()
            .enumerate()
            .map(|(i, &unit)| line(i).with_unit(places[unit as usize]))
            .collect();
        let mut tails = reducers.quotients(&rows, self.control)?;
        tails
            .iter_mut()
            .flat_map(|tail| &mut tail.values)
            .for_each(|value| *value = self.field.neg(value));

        let mut batch = Batch::new(layout, terms, constants, tails);
        self.lasting.into_iter().for_each(|lasting| batch.drop_terms(layout, divisors, lasting));
        self.phase.advance(members.len())?;
        Ok(batch)
    }
}
