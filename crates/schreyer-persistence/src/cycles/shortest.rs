//! The shortest loop through an edge that is a boundary by a given time.
//!
//! **Problem.** The shortest loop through the edge that starts a bar may also go around a hole that
//! outlives the bar. It then dies too late.
//!
//! **Method.** At the death of the bar, each edge has a class in H₁, and a loop is a boundary if the
//! classes of its edges add up to zero. So search the covering graph whose vertices are pairs of a vertex
//! and a *sheet*, which is the sum of the classes so far. A breadth-first search from both ends of the edge
//! finds the shortest loop that closes there.

use std::collections::BTreeMap;

use ahash::AHashMap;
use schreyer_linalg::SparseVector;
use schreyer_rings::Field;

use crate::reduction::Reduction;

/// A search does not enter more sheets than this.
const MAX_SHEETS: usize = 64;
/// The number of steps that a search may try, for each edge of the loop that is already known.
const STEPS_PER_EDGE: usize = 1 << 12;

/// The classes in H₁ that a search has met. Sheet 0 is the zero class.
pub(super) struct Sheets<'a, 'b, F: Field> {
    field: &'a F,
    reduction: &'a mut Reduction<'b, F>,
    classes: Vec<SparseVector<F>>,
}

impl<'a, 'b, F: Field> Sheets<'a, 'b, F> {
    pub(super) fn new(field: &'a F, reduction: &'a mut Reduction<'b, F>) -> Self {
        Self { field, reduction, classes: vec![SparseVector::new()] }
    }

    /// The sheet on the other side of an edge, which is a generator of the reduction.
    pub(super) fn cross(&mut self, sheet: u8, generator: u32, is_forward: bool) -> Option<u8> {
        let sign = self.field.integer(if is_forward { 1 } else { -1 });
        let class = self.reduction.normal_form([(generator, &sign)].into_iter());
        if class.is_empty() {
            return Some(sheet);
        }
        let mut terms = class.to_vec();
        terms.extend(
            self.classes[sheet as usize]
                .as_column()
                .iter()
                .map(|(row, value)| (row, value.clone())),
        );
        let sum = SparseVector::from_entries(self.field, terms);
        let known =
            self.classes.iter().position(|class| *class == sum).unwrap_or(self.classes.len());
        if known == MAX_SHEETS {
            return None;
        } else if known == self.classes.len() {
            self.classes.push(sum);
        }
        Some(known as u8)
    }
}

/// Given a sheet, an edge and whether it is taken from its tail to its head: the next sheet.
type Crossing<'a> = dyn FnMut(u8, u32, bool) -> Option<u8> + 'a;

/// A graph whose edges are numbered from the oldest.
pub(super) struct CoveringGraph {
    /// The tail and the head of each edge that may be used.
    ends: Vec<Option<[u32; 2]>>,
    /// The ascending edges at each vertex.
    edges_at: Vec<Vec<u32>>,
}

/// A vertex on a sheet.
type State = (u32, u8);

/// A breadth-first search from one end of the loop's youngest edge.
struct Search {
    /// For each state, the state and the edge from which it was reached. The start has none.
    parents: AHashMap<State, Option<(State, u32)>>,
    frontier: Vec<State>,
}

impl Search {
    fn new(start: State) -> Self {
        Self { parents: AHashMap::from([(start, None)]), frontier: vec![start] }
    }
}

impl CoveringGraph {
    pub(super) fn new(vertices: usize, ends: Vec<Option<[u32; 2]>>) -> Self {
        let mut edges_at = vec![Vec::new(); vertices];
        for (edge, ends) in (0..).zip(&ends) {
            ends.iter().flatten().for_each(|&end| edges_at[end as usize].push(edge));
        }
        Self { ends, edges_at }
    }

    /// The shortest loop that has `youngest` as its youngest edge, closes in the covering graph and has
    /// fewer than `known_length` edges. Each edge comes with the signed number of times that it is taken.
    pub(super) fn shortest_loop(
        &self,
        youngest: u32,
        known_length: usize,
        cross: &mut Crossing<'_>,
    ) -> Option<BTreeMap<u32, i64>> {
        let [tail, head] = self.ends[youngest as usize]?;
        let mut searches = [Search::new((head, cross(0, youngest, true)?)), Search::new((tail, 0))];
        let mut budget = STEPS_PER_EDGE.saturating_mul(known_length);
        for _length in 2..known_length {
            let side = usize::from(searches[1].frontier.len() < searches[0].frontier.len());
            for state in std::mem::take(&mut searches[side].frontier) {
                for &edge in
                    self.edges_at[state.0 as usize].iter().take_while(|&&edge| edge < youngest)
                {
                    budget = budget.checked_sub(1)?;
                    let [from, to] = self.ends[edge as usize]?;
                    let is_forward = from == state.0;
                    let Some(sheet) = cross(state.1, edge, is_forward) else { continue };
                    let next = (if is_forward { to } else { from }, sheet);
                    if searches[side].parents.contains_key(&next) {
                        continue;
                    }
                    searches[side].parents.insert(next, Some((state, edge)));
                    searches[side].frontier.push(next);
                    if searches[1 - side].parents.contains_key(&next) {
                        return self.join(youngest, &searches, next);
                    }
                }
            }
        }
        None
    }

    /// The youngest edge, the path from its head to `meeting`, and the path from there back to its tail.
    fn join(
        &self,
        youngest: u32,
        searches: &[Search; 2],
        meeting: State,
    ) -> Option<BTreeMap<u32, i64>> {
        let mut steps = BTreeMap::from([(youngest, 1)]);
        for (search, direction) in searches.iter().zip([1, -1]) {
            let mut state = meeting;
            while let Some((parent, edge)) = search.parents[&state] {
                let is_forward = self.ends[edge as usize]?[0] == parent.0;
                *steps.entry(edge).or_default() += if is_forward { direction } else { -direction };
                state = parent;
            }
        }
        Some(steps)
    }
}
