//! The steps of Faugère's F4. The caller chooses their order.

use schreyer_control::Control;
use schreyer_linalg::elimination::OwnedRow;
use schreyer_poly::Error;
use schreyer_poly::packed::{Layout, Packed, Words};
use schreyer_rings::Field;

use super::preprocessing::{Builder, ChooseReducer, MacaulayMatrix};
use super::step::{RecordedMatrix, SymbolicMatrix, split_pivots};
use super::store::SharedSupports;
use super::{Pair, Pairs, Store, Trace};

/// Numbered monic vectors, some of which form a basis with pending S-pairs.
#[derive(Debug)]
pub struct F4<'a, F: Field> {
    field: &'a F,
    layout: &'a Layout,
    control: &'a Control,
    /// Whether random combinations of the rows may be reduced instead of the rows themselves.
    is_randomized: bool,
    pub(crate) store: Store,
    pub(crate) tails: Vec<Vec<F::Element>>,
    pub(crate) pairs: Pairs<'a>,
    pub(crate) trace: Option<Trace>,
    /// Whether the previous matrix of pairs is kept. The next matrix usually has most of its
    /// reducers.
    pub(crate) reuses_reducers: bool,
    /// Whether a monomial is reduced by its shortest divisor, and not by its first. That suits an order by
    /// degree. In other orders a later element can greatly raise the degree of a tail.
    pub(crate) prefers_short_reducers: bool,
    previous_matrix: MacaulayMatrix,
}

impl<'a, F: Field> F4<'a, F> {
    /// No vectors yet.
    pub fn new(
        field: &'a F,
        layout: &'a Layout,
        is_randomized: bool,
        control: &'a Control,
    ) -> Self {
        Self {
            field,
            layout,
            control,
            is_randomized,
            store: Store::default(),
            tails: Vec::new(),
            pairs: Pairs::new(layout, false),
            trace: None,
            reuses_reducers: false,
            prefers_short_reducers: false,
            previous_matrix: MacaulayMatrix::default(),
        }
    }

    /// Stores the monic multiple of a non-zero vector and returns its number. The terms need to be
    /// sorted only if the vector will be used as a reducer.
    pub fn store(&mut self, mut vector: Packed<F>) -> Option<u32> {
        let inverse = self.field.inverse(&vector.coefficients.pop()?)?;
        let lead = vector.words.drain(vector.words.len() - self.layout.len()..).collect();
        self.store.push(lead, vector.words);
        vector.coefficients.iter_mut().for_each(|value| *value = self.field.mul(value, &inverse));
        self.tails.push(vector.coefficients);
        Some(self.tails.len() as u32 - 1)
    }

    /// Frees the tails of all elements but those that reduce, those of pending pairs, and `others`. It
    /// does so only when the tails have doubled since the last time.
    pub fn collect_garbage(&mut self, others: &mut dyn Iterator<Item = u32>) {
        const MIN_NEW_TERMS: usize = 1 << 18;
        if self.store.new_terms < self.store.old_terms.max(MIN_NEW_TERMS) {
            return;
        }
        let mut is_live = vec![false; self.tails.len()];
        self.pairs.elements().chain(others).for_each(|element| is_live[element as usize] = true);
        self.store.retain(&is_live);
        for (tail, _) in self.tails.iter_mut().zip(is_live).filter(|(_, is_live)| !is_live) {
            *tail = Vec::new();
        }
    }

    /// The leading monomial of an element.
    pub fn lead(&self, element: u32) -> &[u64] {
        &self.store.shapes[element as usize].lead
    }

    /// An element.
    pub fn packed(&self, element: u32) -> Packed<F> {
        self.store.packed(self.field, self.layout, element as usize, &self.tails[element as usize])
    }

    /// Puts an element into the basis. `degree` weighs the monomial of each new pair, or drops the
    /// pair with `None`.
    pub fn add_to_basis(
        &mut self,
        element: u32,
        degree: &dyn Fn(&[u64]) -> Option<i64>,
    ) -> Result<(), Error> {
        let is_monomial = |element: u32| self.tails[element as usize].is_empty();
        self.pairs.insert(element, &self.store.shapes[element as usize].lead, degree, &is_monomial)
    }

    /// Adds an element as a reducer without creating pairs, unless its leading term is reducible.
    pub fn add_reducer(&mut self, element: u32) {
        let lead = &self.store.shapes[element as usize].lead;
        self.pairs.leads.push_unless_divisible(element, lead);
    }

    /// Works modulo one more element of a Gröbner basis of an ideal, in every position. It must be
    /// [stored](Self::store) with no position, and the order of the module must have no shifts.
    pub fn add_relation(&mut self, element: u32) {
        self.pairs.leads.push_relation(element, &self.store.shapes[element as usize].lead);
    }

    /// The least degree of a pending pair.
    pub fn next_degree(&mut self) -> Option<i64> {
        self.pairs.next_degree()
    }

    fn builder(&self, floor: u32, previous_matrix: MacaulayMatrix) -> Builder<'_> {
        let (store, leads) = (&self.store, &self.pairs.leads);
        let length = |element: u32| store.shapes[element as usize].len;
        let choose_reducer: Box<ChooseReducer<'_>> = if self.prefers_short_reducers {
            Box::new(move |monomial| leads.find_shortest(monomial, length))
        } else {
            Box::new(|monomial| leads.find(monomial))
        };
        Builder::new(self.layout, store, choose_reducer, floor, previous_matrix)
    }

    /// The mean length of the reducers in the previous matrix of pairs, or 0 if it was not kept.
    pub(crate) fn previous_reducer_length(&self) -> usize {
        let reducers = &self.previous_matrix.step.reducers;
        let lengths = reducers.iter().map(|row| self.store.shapes[row.element as usize].len);
        lengths.sum::<usize>() / reducers.len().max(1)
    }

    /// Removes the pending pairs of one degree.
    pub fn take_pairs(&mut self, degree: i64) -> Vec<Pair> {
        self.pairs.take(degree)
    }

    /// Multiplies the previous matrix by a monomial, or drops it for `None`. In a homogeneous run
    /// its rows can be reused only after they are shifted to the current degree.
    pub(crate) fn shift_previous_matrix(&mut self, factor: Option<Words>) {
        let layout = self.layout;
        let shift = |factor: Words| {
            self.previous_matrix.monomials.chunks_exact_mut(layout.len()).try_for_each(|monomial| {
                layout.multiply(&Words::from_slice(monomial), &factor, monomial).ok()
            })
        };
        if factor.and_then(shift).is_none() {
            self.previous_matrix = MacaulayMatrix::default();
        }
    }

    /// Reduces some pairs as one matrix, and gives the new elements by ascending leading term.
    pub fn reduce_pairs(&mut self, pairs: &[Pair]) -> Result<Vec<u32>, Error> {
        if pairs.is_empty() {
            return Ok(Vec::new());
        }
        let previous_matrix = std::mem::take(&mut self.previous_matrix);
        let mut builder = self.builder(0, previous_matrix);
        for run in pairs.chunk_by(|a, b| a.lcm == b.lcm) {
            let mut elements: Vec<u32> = run.iter().flat_map(|pair| pair.elements).collect();
            elements.sort_unstable();
            elements.dedup();
            builder.add_reducer(elements[0], &run[0].lcm)?;
            elements[1..].iter().try_for_each(|&element| builder.add_row(element, &run[0].lcm))?;
        }
        let matrix = builder.finish(self.control)?;
        let (new, _) = self.echelon(&matrix, self.is_randomized)?;
        if self.reuses_reducers {
            self.previous_matrix = matrix;
        }
        Ok(new)
    }

    /// Reduces some elements together, without their terms in blocks below `floor`. Gives the new
    /// elements by ascending leading term, and the indices of the given ones that were needed.
    pub fn reduce(
        &mut self,
        elements: &[u32],
        floor: u32,
    ) -> Result<(Vec<u32>, Vec<usize>), Error> {
        let mut builder = self.builder(floor, MacaulayMatrix::default());
        elements.iter().try_for_each(|&element| builder.add_row(element, self.lead(element)))?;
        let matrix = builder.finish(self.control)?;
        self.echelon(&matrix, false)
    }

    fn echelon(
        &mut self,
        MacaulayMatrix { step, monomials, .. }: &MacaulayMatrix,
        is_randomized: bool,
    ) -> Result<(Vec<u32>, Vec<usize>), Error> {
        if step.rows.is_empty() {
            return Ok(Default::default());
        }
        let (reducers, rows) = step.matrix(self.field, &self.tails);
        let mut echelon = reducers.echelon(&rows, is_randomized, self.control)?;
        let w = self.layout.len();
        tracing::debug!(
            rows = rows.len(),
            columns = monomials.len() / w,
            rank = echelon.rows.len(),
            "matrix"
        );
        let pivots = split_pivots(&mut echelon.rows);
        let needed = echelon.independent.unwrap_or_default();
        let leads = pivots
            .iter()
            .map(|&pivot| Words::from_slice(&monomials[pivot as usize * w..][..w]))
            .collect();
        let rows = needed.iter().map(|&row| step.rows[row]).collect();
        let step = (self.trace.is_some() && !needed.is_empty())
            .then(|| SymbolicMatrix { rows, ..step.clone() });
        Ok((self.store_results(leads, echelon.rows, monomials, step, Some(pivots)), needed))
    }

    /// Some elements with their tails in normal form.
    pub(crate) fn reduce_tails(&mut self, elements: Vec<u32>) -> Result<Vec<u32>, Error> {
        let previous_matrix = std::mem::take(&mut self.previous_matrix);
        let mut builder = self.builder(0, previous_matrix);
        elements.iter().try_for_each(|&element| builder.add_tail(element))?;
        let MacaulayMatrix { step, monomials, .. } = builder.finish(self.control)?;
        if step.reducers.is_empty() {
            return Ok(elements);
        }
        let (reducers, rows) = step.matrix(self.field, &self.tails);
        let tails = reducers.remainders(&rows, self.control)?;
        let leads = elements.iter().map(|&element| self.lead(element).into()).collect();
        Ok(self.store_results(leads, tails, &monomials, Some(step), None))
    }

    /// The normal form of each of some vectors.
    pub fn normal_forms(&mut self, vectors: Vec<Packed<F>>) -> Result<Vec<Packed<F>>, Error> {
        let w = self.layout.len();
        let mut scales = Vec::new();
        for vector in vectors {
            scales.push(vector.coefficients.last().cloned().zip(self.store(vector)));
        }
        let mut builder = self.builder(0, MacaulayMatrix::default());
        scales
            .iter()
            .flatten()
            .try_for_each(|&(_, element)| builder.add_row(element, self.lead(element)))?;
        let MacaulayMatrix { step, monomials, .. } = builder.finish(self.control)?;
        let (reducers, rows) = step.matrix(self.field, &self.tails);
        let mut remainders = reducers.remainders(&rows, self.control)?.into_iter();
        let rescale = |scale: Option<(F::Element, u32)>| {
            let mut packed = Packed::zero();
            if let Some(((scale, _), row)) =
                scale.and_then(|scale| Some((scale, remainders.next()?)))
            {
                packed.words.reserve_exact(row.columns.len() * w);
                packed.coefficients.reserve_exact(row.columns.len());
                for (&column, value) in row.columns.iter().zip(&row.values) {
                    packed.push(
                        &monomials[column as usize * w..][..w],
                        self.field.mul(value, &scale),
                    );
                }
            }
            packed
        };
        Ok(scales.into_iter().map(rescale).collect())
    }

    /// Stores the results of a matrix as new elements, records the matrix in the trace if there is
    /// one, and returns the numbers of the new elements.
    fn store_results(
        &mut self,
        leads: Vec<Words>,
        tails: Vec<OwnedRow<F>>,
        monomials: &[u64],
        step: Option<SymbolicMatrix>,
        pivots: Option<Vec<u32>>,
    ) -> Vec<u32> {
        let first = self.tails.len() as u32;
        let shared_supports =
            SharedSupports::new(&tails.iter().map(|tail| &tail.columns[..]).collect::<Vec<_>>());
        self.store.extend(leads, &shared_supports, monomials, self.layout.len());
        let spread =
            |(element, tail)| shared_supports.spread(self.field, element, tail).unwrap_or_default();
        self.tails.extend(tails.into_iter().enumerate().map(spread));
        if let Some((trace, step)) = self.trace.as_mut().zip(step) {
            trace.0.push(RecordedMatrix { step, pivots, shared_supports });
        }
        (first..self.tails.len() as u32).collect()
    }
}
