//! A sparse homogeneous linear system, solved incrementally.

use std::ops::Range;

use schreyer_control::{Control, Stopped};
use schreyer_linalg::editable::{Sparse, solve_for_last};
use schreyer_rings::Field;

/// Equations in echelon form: each gives its highest unknown in terms of lower ones. So the
/// equations among the first few unknowns describe the projection of all solutions onto those.
pub(super) struct Equations<F: Field> {
    field: F,
    /// For each unknown that is not free, the range of `terms` that holds its value in lower
    /// unknowns.
    solved: Vec<Option<Range<usize>>>,
    terms: Sparse<F>,
    /// The form that is being reduced: its coefficients, and the unknowns that it may hold.
    coefficients: Vec<F::Element>,
    pending: Pending,
    /// The number of terms that were visited since the last [`Self::take_work`].
    work: usize,
    /// A rule with more terms is substituted only for the highest unknown of a form.
    longest_substituted: usize,
}

/// A set of unknowns, as bits. A second level marks the words that are in use.
#[derive(Default)]
struct Pending {
    words: Vec<u64>,
    used: Vec<u64>,
}

impl Pending {
    fn grow_to(&mut self, bound: usize) {
        self.words.resize(bound.div_ceil(64), 0);
        self.used.resize(self.words.len().div_ceil(64), 0);
    }

    #[inline]
    fn insert(&mut self, unknown: u32) {
        let word = unknown as usize / 64;
        self.words[word] |= 1 << (unknown % 64);
        self.used[word / 64] |= 1 << (word % 64);
    }

    /// Removes the highest unknown, which must be below `bound`.
    #[inline]
    fn pop_below(&mut self, bound: usize) -> Option<u32> {
        let group = self.used[..bound.div_ceil(64 * 64)].iter().rposition(|&bits| bits != 0)?;
        let word = 64 * group + self.used[group].ilog2() as usize;
        let bit = self.words[word].ilog2();
        self.words[word] ^= 1 << bit;
        self.used[group] ^= u64::from(self.words[word] == 0) << (word % 64);
        Some(64 * word as u32 + bit)
    }
}

impl<F: Field> Equations<F> {
    pub(super) fn new(field: &F) -> Self {
        Self {
            field: field.clone(),
            solved: Vec::new(),
            terms: Vec::new(),
            coefficients: Vec::new(),
            pending: Pending::default(),
            work: 0,
            longest_substituted: usize::MAX,
        }
    }

    /// For systems in which most equations bring new unknowns. Reducing their other terms would only make them longer.
    pub(super) fn for_growing_system(field: &F) -> Self {
        Self { longest_substituted: 4, ..Self::new(field) }
    }

    pub(super) fn clear(&mut self) {
        self.solved.clear();
        self.terms.clear();
    }

    pub(super) fn is_free(&self, unknown: usize) -> bool {
        self.solved.get(unknown).is_none_or(Option::is_none)
    }

    /// Adds the equation that a linear form is zero, and leaves the form empty.
    pub(super) fn insert(&mut self, form: &mut Sparse<F>) {
        self.reduce(form);
        if let Some(last) = solve_for_last(&self.field, form) {
            let last = last as usize;
            if self.solved.len() <= last {
                self.solved.resize(last + 1, None);
            }
            self.solved[last] = Some(self.terms.len()..self.terms.len() + form.len());
            self.terms.append(form);
        }
    }

    /// Rewrites a form so that its highest unknown is free. Reducing the other terms too keeps later reductions short.
    fn reduce(&mut self, form: &mut Sparse<F>) {
        let field = &self.field;
        let mut bound = form.last().map_or(0, |term| term.0 as usize + 1);
        if self.coefficients.len() < bound {
            self.coefficients.resize(bound, field.zero());
            self.pending.grow_to(bound);
        }
        for (unknown, coefficient) in form.drain(..) {
            self.coefficients[unknown as usize] = coefficient;
            self.pending.insert(unknown);
        }
        while let Some(unknown) = self.pending.pop_below(bound) {
            bound = unknown as usize;
            let factor = std::mem::replace(&mut self.coefficients[unknown as usize], field.zero());
            if field.is_zero(&factor) {
                continue;
            }
            let rule = self.solved.get(unknown as usize).and_then(Option::as_ref);
            let Some(range) =
                rule.filter(|rule| form.is_empty() || rule.len() <= self.longest_substituted)
            else {
                form.push((unknown, factor));
                continue;
            };
            self.work += range.len();
            for (lower, value) in &self.terms[range.clone()] {
                field.add_product(&mut self.coefficients[*lower as usize], &factor, value);
                self.pending.insert(*lower);
            }
        }
        form.reverse();
    }

    fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// Given the values of the free unknowns, and zero for the others, fills in the others.
    pub(super) fn complete(&self, values: &mut [F::Element]) {
        for (unknown, range) in self.solved.iter().enumerate().take(values.len()) {
            let Some(range) = range else { continue };
            let mut sum = self.field.zero();
            for (lower, factor) in &self.terms[range.clone()] {
                let value = &values[*lower as usize];
                // Over F2 the product costs less than the test.
                if F::SOLE_NONZERO.is_some() || !self.field.is_zero(value) {
                    self.field.add_product(&mut sum, factor, value);
                }
            }
            values[unknown] = sum;
        }
    }
}

/// Terms of several linear forms, gathered in any order.
pub(super) struct Forms<F: Field> {
    terms: Vec<Term>,
    coefficients: Vec<F::Element>,
    form: Sparse<F>,
}

#[derive(Clone, Copy)]
struct Term {
    /// The [key](form_key) of the form.
    key: u64,
    unknown: u32,
    /// An index into [`Forms::coefficients`].
    coefficient: u32,
}

/// The key that identifies the form for one coordinate of one vector.
pub(super) fn form_key(vector: usize, coordinate: u32) -> u64 {
    (vector as u64) << 32 | u64::from(coordinate)
}

/// Not generic over the field, so that it is compiled once.
#[inline(never)]
fn sort(terms: &mut [Term]) {
    terms.sort_unstable_by_key(|term| u128::from(term.key) << 32 | u128::from(term.unknown));
}

impl<F: Field> Forms<F> {
    pub(super) fn new() -> Self {
        Self { terms: Vec::new(), coefficients: Vec::new(), form: Vec::new() }
    }

    #[inline]
    pub(super) fn push(&mut self, key: u64, unknown: u32, coefficient: F::Element) {
        self.terms.push(Term { key, unknown, coefficient: self.coefficients.len() as u32 });
        self.coefficients.push(coefficient);
    }

    /// Subtracts a new unknown from each form, and returns the keys of the forms in ascending
    /// order. The new unknowns are numbered from 0 in that order, and the old ones are shifted up.
    pub(super) fn equate_to_new_unknowns(&mut self, field: &F) -> Vec<u64> {
        sort(&mut self.terms);
        let mut keys: Vec<u64> = self.terms.iter().map(|term| term.key).collect();
        keys.dedup();
        for term in &mut self.terms {
            term.unknown += keys.len() as u32;
        }
        for (unknown, &key) in keys.iter().enumerate() {
            self.push(key, unknown as u32, field.integer(-1));
        }
        keys
    }

    /// Sets each form to zero, and forgets it.
    pub(super) fn impose(
        &mut self,
        equations: &mut Equations<F>,
        control: &Control,
    ) -> Result<(), Stopped> {
        sort(&mut self.terms);
        let field = equations.field.clone();
        for terms in self.terms.chunk_by(|a, b| a.key == b.key) {
            control.check()?;
            for like_terms in terms.chunk_by(|a, b| a.unknown == b.unknown) {
                let mut sum = self.coefficients[like_terms[0].coefficient as usize].clone();
                for term in &like_terms[1..] {
                    sum = field.add(&sum, &self.coefficients[term.coefficient as usize]);
                }
                if !field.is_zero(&sum) {
                    self.form.push((like_terms[0].unknown, sum));
                }
            }
            equations.insert(&mut self.form);
        }
        // A term takes about as long to sort as eight take to eliminate.
        let work = self.terms.len() + equations.take_work() / 8;
        self.terms.clear();
        self.coefficients.clear();
        control.spend(work)
    }
}
