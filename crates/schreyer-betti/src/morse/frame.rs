//! Visits the monomials of a Schreyer frame without storing it.
//!
//! The children of an element are its minimal common multiples with its earlier siblings. They depend
//! on nothing else, so the frame is a tree that can be walked depth first.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use schreyer_control::{Control, Stopped};
use schreyer_linalg::parallel;

use super::exponents::Exponents;
use crate::module::GradedModule;
use crate::multidegree::Multidegree;

/// A basis vector of the frame.
#[derive(Clone, Copy)]
pub(super) struct Element {
    pub(super) index: usize,
    pub(super) position: usize,
    pub(super) exponents: Exponents,
    pub(super) degree: Multidegree,
}

struct Walk<'a, T, V> {
    variables: &'a [Multidegree],
    highest_weight: i64,
    control: &'a Control,
    visit: &'a V,
    state: T,
    /// The lists of siblings on the path from the root, end to end.
    stack: Vec<Exponents>,
}

impl<T, V: Fn(&mut T, &Element)> Walk<'_, T, V> {
    /// Visits the child of `parent` at `own` in the stack, and all above it. Its earlier siblings start
    /// at `first`.
    fn descend(&mut self, parent: &Element, first: usize, own: usize) -> Result<(), Stopped> {
        let exponents = self.stack[own];
        let factors = exponents.over(parent.exponents).factors();
        let degree =
            factors.fold(parent.degree, |sum, (x, e)| sum + self.variables[x].times(e.into()));
        if degree.weight() > self.highest_weight {
            return Ok(());
        }
        let element = Element { index: parent.index + 1, exponents, degree, ..*parent };
        (self.visit)(&mut self.state, &element);
        if first == own {
            return Ok(());
        }
        self.control.check()?;

        let start = self.stack.len();
        // The nearest siblings tend to give the smallest multiples.
        for sibling in (first..own).rev() {
            let multiple = self.stack[sibling].lcm(exponents);
            if !self.stack[start..].iter().any(|child| child.divides(multiple)) {
                self.stack.extract_if(start.., |child| multiple.divides(*child)).for_each(drop);
                self.stack.push(multiple);
            }
        }
        self.stack[start..].sort_unstable_by_key(Exponents::sort_key);
        for child in start..self.stack.len() {
            self.descend(&element, start, child)?;
        }
        self.stack.truncate(start);
        Ok(())
    }
}

/// Calls `visit` with each element up to a weight, and with a state that belongs to the thread.
/// Returns those states.
pub(super) fn walk<T: Default + Send>(
    module: &GradedModule,
    highest_weight: i64,
    control: &Control,
    visit: &(impl Fn(&mut T, &Element) + Sync),
) -> Result<Vec<T>, Stopped> {
    let mut leads: Vec<_> = module
        .leads()
        .iter()
        .map(|lead| (lead.position, Exponents::new(&lead.exponents)))
        .collect();
    leads.sort_unstable_by_key(|(position, exponents)| (*position, exponents.sort_key()));
    let generator = |position: usize| Element {
        index: 0,
        position,
        exponents: Exponents::ONE,
        degree: module.generators[position],
    };
    let phase = control.phase("walking the frame", Some(leads.len()));
    let taken = AtomicUsize::new(0);
    let mut states = parallel::try_map(parallel::thread_count(), |_| {
        let stack = leads.iter().map(|lead| lead.1).collect();
        let variables = &module.variables;
        let mut walk =
            Walk { variables, highest_weight, control, visit, state: T::default(), stack };
        // The last leading terms have the most above them, so they go first.
        while let Some(own) = leads.len().checked_sub(taken.fetch_add(1, Relaxed) + 1) {
            let position = leads[own].0;
            let first = leads.partition_point(|lead| lead.0 < position);
            walk.descend(&generator(position), first, own)?;
            phase.advance(1)?;
        }
        Ok::<_, Stopped>(walk.state)
    })?;
    let generators = (0..module.generators.len()).map(generator);
    for generator in generators.filter(|own| own.degree.weight() <= highest_weight) {
        visit(&mut states[0], &generator);
    }
    Ok(states)
}
