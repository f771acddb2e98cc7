//! Normal forms modulo relations that arrive one grade after another.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use schreyer_control::{Control, Stopped};
use schreyer_linalg::Accumulator;
use schreyer_linalg::editable::{Sparse, entries, solve_for_last};
use schreyer_poly::fine::GradedMatrix;
use schreyer_poly::fine::grade::{is_below, join};
use schreyer_rings::Field;

/// A Gröbner basis, kept by Buchberger's algorithm in the lexicographic order of the grades. Each
/// element is a rule: from some grade on, a generator equals a combination of lower ones.
///
/// After [`complete_up_to`](Self::complete_up_to), normal forms are unique at that grade and at
/// every earlier one.
pub(super) struct Quotient<F: Field> {
    field: F,
    leading: LeadingTerms,
    /// For each rule, the combination that replaces its generator.
    replacements: Vec<Sparse<F>>,
}

impl<F: Field> Quotient<F> {
    pub(super) fn new(field: &F, generators: usize) -> Self {
        let leading =
            LeadingTerms { rules: vec![Vec::new(); generators], pairs: BinaryHeap::new() };
        Self { field: field.clone(), leading, replacements: Vec::new() }
    }

    /// The whole basis of a presentation whose grades are in lexicographic order.
    pub(super) fn of(presentation: &GradedMatrix<F>, control: &Control) -> Result<Self, Stopped> {
        let field = presentation.ring();
        let count = presentation.target().len();
        let mut quotient = Self::new(field, count);
        let mut sum = Accumulator::new(field, count);
        for (grade, relation) in presentation.columns().elements() {
            quotient.complete_up_to(Some(grade), &mut sum, control)?;
            sum.add(relation, &field.one());
            quotient.add_relation(&mut sum, grade);
        }
        quotient.complete_up_to(None, &mut sum, control)?;
        Ok(quotient)
    }

    /// Whether no rule rewrites a generator at a grade.
    #[inline]
    pub(super) fn is_standard(&self, generator: u32, grade: &[i32]) -> bool {
        self.leading.rule(generator, grade).is_none()
    }

    /// Appends the normal form of `sum` at a grade to `result`, and leaves `sum` zero.
    pub(super) fn reduce(&self, sum: &mut Accumulator<F>, grade: &[i32], result: &mut Sparse<F>) {
        let start = result.len();
        while let Some((generator, value)) = sum.pop_where(|_| true) {
            match self.leading.rule(generator, grade) {
                Some(rule) => sum.add_entries(entries(&self.replacements[rule]), &value),
                None => result.push((generator, value)),
            }
        }
        sum.drain(|_, _| {});
        result[start..].reverse();
    }

    /// Adds the relation that `sum` is zero from a grade on, and leaves `sum` zero.
    pub(super) fn add_relation(&mut self, sum: &mut Accumulator<F>, grade: &[i32]) {
        let mut relation = Vec::new();
        self.reduce(sum, grade, &mut relation);
        if let Some(generator) = solve_for_last(&self.field, &mut relation) {
            self.leading.insert(generator, grade, self.replacements.len());
            self.replacements.push(relation);
        }
    }

    /// Reduces the S-pairs up to a grade in lexicographic order, or all of them.
    pub(super) fn complete_up_to(
        &mut self,
        end: Option<&[i32]>,
        sum: &mut Accumulator<F>,
        control: &Control,
    ) -> Result<(), Stopped> {
        while let Some((grade, [first, second])) = self.leading.next_pair(end) {
            control.check()?;
            sum.add_entries(entries(&self.replacements[first]), &self.field.one());
            sum.add_entries(entries(&self.replacements[second]), &self.field.integer(-1));
            self.add_relation(sum, &grade);
        }
        Ok(())
    }
}

/// Two rules for one generator, with the least grade at which both apply.
type Pair = (Vec<i32>, [usize; 2]);

struct LeadingTerms {
    /// For each generator its rules, end to end: a grade and then the number of the rule.
    rules: Vec<Vec<i32>>,
    pairs: BinaryHeap<Reverse<Pair>>,
}

impl LeadingTerms {
    /// The latest rule that applies, since its replacement is the furthest reduced.
    #[inline]
    fn rule(&self, generator: u32, grade: &[i32]) -> Option<usize> {
        let mut rest = &self.rules[generator as usize][..];
        while let Some((&number, before)) = rest.split_last() {
            let (earlier, from) = before.split_at(before.len() - grade.len());
            if is_below(from, grade) {
                return Some(number as usize);
            }
            rest = earlier;
        }
        None
    }

    /// Only the minimal joins with earlier rules need a pair: they generate the syzygies.
    fn insert(&mut self, generator: u32, grade: &[i32], number: usize) {
        let rules = &mut self.rules[generator as usize];
        let mut minimal: Vec<Pair> = Vec::new();
        let mut both = Vec::new();
        for rule in rules.rchunks_exact(grade.len() + 1) {
            both.clear();
            both.extend(join(&rule[..grade.len()], grade));
            if !minimal.iter().any(|pair| is_below(&pair.0, &both)) {
                minimal.retain(|pair| !is_below(&both, &pair.0));
                minimal.push((both.clone(), [rule[grade.len()] as usize, number]));
            }
        }
        self.pairs.extend(minimal.into_iter().map(Reverse));
        rules.extend_from_slice(grade);
        rules.push(i32::try_from(number).expect("2^31 rules do not fit in memory"));
    }

    fn next_pair(&mut self, end: Option<&[i32]>) -> Option<Pair> {
        let Reverse((grade, _)) = self.pairs.peek()?;
        if end.is_some_and(|end| &grade[..] > end) {
            return None;
        }
        self.pairs.pop().map(|pair| pair.0)
    }
}
