//! Counting and listing the sets of variables that have a given size and multidegree.

use ahash::AHashMap;
use schreyer_control::{Control, Stopped};

use crate::multidegree::Multidegree;

pub(super) struct Subsets {
    variables: Vec<Multidegree>,
    /// For each k, the number of subsets of the first k variables, by size and degree.
    counts: Vec<AHashMap<(usize, Multidegree), i64>>,
}

impl Subsets {
    /// Returns `None` if the tables would have more than about `most_entries` entries.
    pub(super) fn new(
        variables: &[Multidegree],
        most_entries: usize,
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        let mut counts = vec![AHashMap::from([((0, Multidegree::default()), 1)])];
        for (index, &variable) in variables.iter().enumerate() {
            control.check()?;
            if counts.iter().map(|table| table.len()).sum::<usize>() > most_entries {
                return Ok(None);
            }
            let mut next = counts[index].clone();
            for (&(size, degree), count) in &counts[index] {
                *next.entry((size + 1, degree + variable)).or_default() += count;
            }
            counts.push(next);
        }
        Ok(Some(Self { variables: variables.to_vec(), counts }))
    }

    /// The sizes and degrees of the sets of variables before `end`, each with its number of sets.
    pub(super) fn counts(&self, end: usize) -> impl Iterator<Item = (usize, Multidegree, i64)> {
        self.counts[end].iter().map(|(&(size, degree), &count)| (size, degree, count))
    }

    /// The number of sets with this size and degree.
    pub(super) fn count(&self, size: usize, degree: Multidegree) -> i64 {
        self.counts[self.variables.len()].get(&(size, degree)).copied().unwrap_or(0)
    }

    /// The sets with this size and degree, ascending.
    pub(super) fn list(&self, size: usize, degree: Multidegree) -> Vec<u64> {
        let mut sets = Vec::new();
        self.extend(0, self.variables.len(), size, degree, &mut sets);
        sets
    }

    /// Lists the unions of `chosen` with the sets of variables before `end` that have this size and
    /// degree.
    fn extend(
        &self,
        chosen: u64,
        end: usize,
        size: usize,
        degree: Multidegree,
        sets: &mut Vec<u64>,
    ) {
        if !self.counts[end].contains_key(&(size, degree)) {
            return;
        } else if size == 0 {
            return sets.push(chosen);
        }
        let last = end - 1;
        self.extend(chosen, last, size, degree, sets);
        self.extend(chosen | 1 << last, last, size - 1, degree - self.variables[last], sets);
    }
}
