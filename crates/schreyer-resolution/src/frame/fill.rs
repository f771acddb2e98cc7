//! Filling a frame: from the leading terms of one level of a Schreyer resolution to its other terms.
//!
//! # The problem
//!
//! The frame gives only the leading term m·eₜ of each basis element of Fᵢ, as a vector in Fᵢ₋₁. The
//! other terms, its *tail*, must make that vector a syzygy. So m·d(eₜ) is divided by the columns of
//! d: Fᵢ₋₁ → Fᵢ₋₂, and the tail is minus the quotient. A [`Batch`] of elements of one degree is
//! divided at once, as the rows of one matrix.
//!
//! **Invariant.** The columns of d are complete, and are a Gröbner basis of their image (Schreyer's
//! theorem). The remainder of the division is therefore zero. A term that no leading term divides
//! cannot affect the quotient, so the matrix has no column for it.
//!
//! # The step
//!
//! 1. Each element of the batch gives the row m·d(eₜ).
//! 2. Symbolic preprocessing: each reducible term of a row becomes a column. Its reducer is a multiple
//!    m′·d(eₛ) of the first element whose leading term divides it. The tail of the reducer is one
//!    more row, and may bring more columns.
//! 3. With the columns sorted, the reducers are triangular. One solve gives all the quotients.
//! 4. The column with the reducer m′·d(eₛ) is renamed m′·eₛ, a term of Fᵢ₋₁. The negated quotients are
//!    then the tails.
//!
//! # An example
//!
//! Let d(e₀) = x² and d(e₁) = xy + y², and let d(e₂) = y³ complete the Gröbner basis. For the leading
//! term x·e₁, the row is x²y + xy². The reducers of x²y, xy² and y³ are y·d(e₀), y·d(e₁) and d(e₂). The
//! quotient is y·e₀ + y·e₁ − e₂, so the syzygy is x·e₁ − y·e₀ − y·e₁ + e₂.

use schreyer_control::{Control, Phase};
use schreyer_linalg::elimination::{OwnedRow, Reducers, Row};
use schreyer_poly::packed::{Layout, Packing, Table, Words};
use schreyer_poly::{Error, Matrix};
use schreyer_rings::Field;

use super::leads::{Frame, Level, TailLocation, VariableSet};

/// The tails of some elements that have one level and one degree, as sparse rows. The columns of
/// the rows index a shared list of terms.
#[derive(Debug)]
pub(super) struct Batch<F: Field> {
    /// Packed terms, end to end.
    terms: Vec<u64>,
    /// For each term of a sparse batch, its [needed variables](Level::needed_variables). A product
    /// with a multiplier that has none of them is irreducible, and is skipped. Empty in a dense
    /// batch.
    needed_variables: Vec<VariableSet>,
    /// The ascending indices of the terms that are basis vectors, with no monomial factor.
    constants: Vec<u32>,
    tails: Vec<OwnedRow<F>>,
    /// Whether a term occurs in many tails on average, so that its products are worth caching.
    is_dense: bool,
}

impl<F: Field> Default for Batch<F> {
    fn default() -> Self {
        Self {
            terms: Vec::new(),
            needed_variables: Vec::new(),
            constants: Vec::new(),
            tails: Vec::new(),
            is_dense: false,
        }
    }
}

/// Whether the monomial m of a term m·eₜ has a variable in `mask`. A packed term holds the product
/// of m and the leading monomial of eₜ, so the test compares the term with that leading monomial.
#[inline]
fn is_masked(layout: &Layout, term: &[u64], basis: &Level, mask: &[u64]) -> bool {
    term.iter()
        .zip(basis.bare(layout.position_key(term)))
        .zip(mask)
        .any(|((term, base), mask)| (term ^ base) & mask != 0)
}

impl<F: Field> Batch<F> {
    fn new(layout: &Layout, terms: Vec<u64>, constants: Vec<u32>, tails: Vec<OwnedRow<F>>) -> Self {
        let is_dense = tails.iter().map(|tail| tail.columns.len()).sum::<usize>()
            >= 8 * terms.len() / layout.len();
        Self { terms, needed_variables: Vec::new(), constants, tails, is_dense }
    }

    /// Prepares the batch for filling the next level. `level` is the level of the batch's own
    /// elements.
    pub(super) fn indexed(mut self, layout: &Layout, level: &Level) -> Self {
        if !self.is_dense {
            self.needed_variables = self
                .terms
                .chunks_exact(layout.len())
                .map(|term| level.needed_variables(layout, term))
                .collect();
        }
        self
    }

    /// The batches of level 1, which hold the tails of the Gröbner basis.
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

    /// Calls `visit` with each term of one tail. With `only_constants`, terms that are not basis
    /// vectors may be skipped.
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
        let mut ranks = vec![None; last as usize + 1];
        for (rank, &column) in self.constants.iter().enumerate() {
            ranks[column as usize] = Some(rank as u32);
        }
        let block = |tail: &OwnedRow<F>| -> OwnedRow<F> {
            tail.columns
                .iter()
                .zip(&tail.values)
                .filter_map(|(&c, value)| Some(((*ranks.get(c as usize)?)?, value.clone())))
                .collect()
        };
        let block: Vec<_> = self.tails.iter().map(block).collect();
        let rows: Vec<_> = block.iter().map(OwnedRow::as_row).collect();
        Ok(Reducers::new(field, self.constants.len()).independent(&rows, control)?)
    }
}

/// The inputs for filling the batches of one level.
pub(super) struct Filler<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) layout: &'a Layout,
    pub(super) frame: &'a Frame,
    pub(super) level: usize,
    /// The filled batches of the level below.
    pub(super) below: &'a [Batch<F>],
    /// Terms with a variable in this mask are dropped from the result.
    pub(super) absent_mask: Option<&'a [u64]>,
    pub(super) phase: &'a Phase<'a>,
    pub(super) control: &'a Control,
}

/// For one multiplier and each term of a dense batch, the column of their product.
#[derive(Default)]
struct ProductCache(Vec<u32>);

impl ProductCache {
    /// Zero, so that a new cache is zeroed memory.
    const NOT_COMPUTED: u32 = 0;
    const IRREDUCIBLE: u32 = 1;
    const FIRST_COLUMN: u32 = 2;

    fn new(terms: usize) -> Self {
        Self(vec![Self::NOT_COMPUTED; terms])
    }

    /// The column of the product with a term, or `None` if the product is irreducible. Only the first
    /// call for a term runs `compute`.
    #[inline(always)]
    fn column(
        &mut self,
        term: u32,
        compute: impl FnOnce() -> Result<Option<u32>, Error>,
    ) -> Result<Option<u32>, Error> {
        let entry = &mut self.0[term as usize];
        if *entry == Self::NOT_COMPUTED {
            *entry = compute()?.map_or(Self::IRREDUCIBLE, |column| column + Self::FIRST_COLUMN);
        }
        Ok(if *entry == Self::IRREDUCIBLE { None } else { Some(*entry - Self::FIRST_COLUMN) })
    }
}

/// The matrix of a batch during symbolic preprocessing.
struct Symbolic<'a, F: Field> {
    layout: &'a Layout,
    /// The leading terms of the level below.
    divisors: &'a Level,
    /// The tails of the level below.
    below: &'a [Batch<F>],
    /// The reducible terms found so far. They lie two levels below the batch.
    columns: Table,
    /// For each column, the element of `divisors` that reduces it.
    reducers: Vec<u32>,
    /// Numbers the `caches`. A key is a packed multiplier followed by the index of a dense batch.
    cache_keys: Table,
    caches: Vec<ProductCache>,
    /// The column of each entry. Row i has the entries `starts[i]..starts[i + 1]`.
    indices: Vec<u32>,
    /// The coefficient of each entry.
    values: Vec<F::Element>,
    starts: Vec<usize>,
}

impl<F: Field> Symbolic<'_, F> {
    /// The column of a term, or `None` if the term is irreducible. A new column gets its reducer.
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

    /// Appends a row: the reducible part of the tail of m·`element`, where m·`element` has the
    /// leading term `lead`.
    fn push_multiple(&mut self, element: usize, lead: &[u64]) -> Result<(), Error> {
        let layout = self.layout;
        let TailLocation { batch: index, row } = self.divisors.tail_location(element);
        let batch = &self.below[index as usize];
        let own = self.divisors.lead(element);
        let multiplier_variables = VariableSet::of_quotient(layout, lead, own);
        // If the multiplier is 1 the row is empty, since an element's own tail is irreducible.
        if !multiplier_variables.is_empty() {
            let mut key = layout.quotient(lead, own);
            let tail = &batch.tails[row as usize];
            let mut product = key.clone();
            let product = product.as_mut_slice();
            let entries = tail.columns.iter().zip(&tail.values);
            if batch.is_dense {
                key.push(u64::from(index));
                let slot = self.cache_keys.intern(&key)? as usize;
                if slot == self.caches.len() {
                    self.caches.push(ProductCache::new(batch.terms.len() / layout.len()));
                }
                let mut cache = std::mem::take(&mut self.caches[slot]);
                for (&term, value) in entries {
                    let column = cache.column(term, || {
                        layout.multiply(&key[..layout.len()], batch.term(layout, term), product)?;
                        self.column(product)
                    })?;
                    if let Some(column) = column {
                        self.indices.push(column);
                        self.values.push(value.clone());
                    }
                }
                self.caches[slot] = cache;
            } else {
                let may_be_reducible = |term: u32| {
                    batch.needed_variables[term as usize].intersects(multiplier_variables)
                };
                for (&term, value) in entries.filter(|(term, _)| may_be_reducible(**term)) {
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
    /// The tails of `members`, which are elements of this level with the given degree.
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
            cache_keys: Table::new(w + 1),
            caches: Vec::new(),
            indices: Vec::new(),
            values: Vec::new(),
            starts: vec![0],
        };

        // Step 1: a row m·d(eₜ) for each element.
        let mut lead_columns = Vec::new();
        for &element in members {
            let mut lead = Words::from_slice(level.lead(element as usize));
            let parent = layout.position_key(&lead);
            layout.set_position_key(&mut lead, layout.position_key(divisors.lead(parent)));
            lead_columns.extend(matrix.column(&lead)?);
            matrix.push_multiple(parent, &lead)?;
        }

        // Step 2: a reducer for each column, including the columns that reducers bring.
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
        let (mut terms, ranks) = columns.sorted(layout);
        indices.iter_mut().for_each(|index| *index = ranks[*index as usize]);
        tracing::debug!(columns = ranks.len(), entries = indices.len(), "matrix");

        // Steps 3 and 4. Setting the position of a column to its reducer gives a term of the level below.
        let row = |i: usize| {
            Row::new(&indices[starts[i]..starts[i + 1]], &values[starts[i]..starts[i + 1]])
        };
        let mut reducers = Reducers::new(self.field, ranks.len());
        let mut constants = Vec::new();
        for (column, (&rank, &element)) in ranks.iter().zip(&elements).enumerate() {
            reducers.insert(rank, row(members.len() + column));
            let term = &mut terms[rank as usize * w..][..w];
            constants.extend((term == divisors.lead(element as usize)).then_some(rank));
            layout.set_position_key(term, element as usize);
        }
        constants.sort_unstable();
        let rows: Vec<_> = lead_columns
            .iter()
            .enumerate()
            .map(|(i, &lead)| row(i).with_unit(ranks[lead as usize]))
            .collect();
        let mut tails = reducers.quotients(&rows, self.control)?;
        tails
            .iter_mut()
            .flat_map(|tail| &mut tail.values)
            .for_each(|value| *value = self.field.neg(value));

        let mut batch = Batch::new(layout, terms, constants, tails);
        if let Some(mask) = self.absent_mask {
            batch.drop_terms(layout, divisors, mask);
        }
        self.phase.advance(members.len())?;
        Ok(batch)
    }
}
