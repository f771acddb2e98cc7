//! The cycles of a page, within a limit on their size.
//!
//! A large class has many generators with almost the same cycle. So a cycle is written as its difference
//! from an earlier one, if that is shorter.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use schreyer_persistence::Cycle;
use serde::Serialize;

/// A cycle with fewer simplices is always written in full.
const LEAST_COMPARED: usize = 16;
/// The number of a cycle's simplices that are looked up to find a similar cycle.
const SAMPLES: usize = 64;
/// The number of similar cycles that are compared in full.
const CANDIDATES: usize = 4;

/// The limit on the edges that the JSON lists for one module.
const MAX_EDGES: usize = 50_000;

/// The vertices of a simplex, and its coefficient.
type Term = (Vec<u32>, String);

/// The part of a sheet that has the cycles.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Cycles {
    /// `None` if no cycles were computed.
    cycle_degree: Option<usize>,
    /// A generator, and the vertices of its simplices.
    cycle_simplices: Vec<(usize, Vec<u32>)>,
    /// The coefficients of each of `cycle_simplices`, which are left out if all are 1.
    cycle_values: Vec<Vec<String>>,
    cycle_differences: Vec<Difference>,
    /// For readers of the JSON: a generator, and the two ends of each edge of its cycle. The page has no
    /// use for these.
    #[serde(rename = "cycles")]
    pub(super) edges: Vec<(usize, Vec<u32>)>,
}

/// The cycle of `generator` has the simplices that remain of that of `base`, and then the added ones.
#[derive(Clone, Debug, PartialEq, Serialize)]
struct Difference {
    generator: usize,
    base: usize,
    /// Whether the coefficients of the base change their sign.
    negated: bool,
    /// For each simplex that is removed, the number that are kept since the last.
    removed: Vec<usize>,
    added: Vec<u32>,
    values: Vec<String>,
}

/// Collects the cycles of generators for as long as they fit.
#[derive(Debug)]
pub struct CycleStore {
    pub(super) written: Cycles,
    /// How many more numbers may be written.
    room: usize,
    /// How many more edges may be listed.
    room_for_edges: usize,
    /// A number for each term of the cycles that can be a base, and for its negative.
    term_ids: HashMap<Term, u32>,
    /// For each term, the bases that have it.
    bases_with: Vec<Vec<usize>>,
    /// A generator and its terms, in the order in which the page will list them.
    bases: Vec<(usize, Vec<u32>)>,
}

impl CycleStore {
    /// A store for cycles of one degree, which writes at most `room` numbers.
    pub fn new(degree: usize, room: usize) -> Self {
        let written = Cycles { cycle_degree: Some(degree), ..Cycles::default() };
        Self {
            written,
            room,
            room_for_edges: MAX_EDGES,
            term_ids: HashMap::new(),
            bases_with: Vec::new(),
            bases: Vec::new(),
        }
    }

    /// Adds the cycle of a generator, and says whether it fitted. `negatives` has the negative of each
    /// coefficient.
    pub fn push(&mut self, generator: usize, cycle: Cycle, negatives: Vec<String>) -> bool {
        self.push_edges(generator, &cycle.cells);
        let has_signs = negatives != cycle.coefficients;
        let terms: Vec<Term> = cycle.cells.into_iter().zip(cycle.coefficients).collect();
        if terms.len() < LEAST_COMPARED {
            return self.push_whole(generator, &terms);
        }
        let ids: Vec<u32> = terms.iter().map(|term| self.id_of(term.clone())).collect();
        let mut best = self.closest(&ids).map(|(base, cost)| (cost, base, None));
        if has_signs {
            let negative = |(term, value): (&Term, String)| self.id_of((term.0.clone(), value));
            let negatives: Vec<u32> = terms.iter().zip(negatives).map(negative).collect();
            if let Some((base, cost)) = self.closest(&negatives)
                && best.as_ref().is_none_or(|other| cost < other.0)
            {
                best = Some((cost, base, Some(negatives)));
            }
        }
        let order = match best.filter(|best| 2 * best.0 < terms.len()) {
            Some((_, base, negatives)) => {
                let compared = negatives.as_ref().unwrap_or(&ids);
                self.push_difference(generator, &terms, base, compared, negatives.is_some())
            }
            None => self.push_whole(generator, &terms).then(|| (0..terms.len()).collect()),
        };
        let Some(order) = order else { return false };
        ids.iter().for_each(|&id| self.bases_with[id as usize].push(self.bases.len()));
        self.bases.push((generator, order.into_iter().map(|index| ids[index]).collect()));
        true
    }

    /// A vertex gives an edge with equal ends.
    fn push_edges(&mut self, generator: usize, simplices: &[Vec<u32>]) {
        if simplices.len() > self.room_for_edges {
            return;
        }
        let mut edges = BTreeSet::new();
        for simplex in simplices {
            for (index, &end) in simplex.iter().enumerate() {
                let starts = if simplex.len() == 1 { simplex } else { &simplex[..index] };
                edges.extend(starts.iter().map(|&start| [start, end]));
            }
        }
        if let Some(room) = self.room_for_edges.checked_sub(edges.len()) {
            self.room_for_edges = room;
            self.written.edges.push((generator, edges.into_iter().flatten().collect()));
        }
    }

    fn id_of(&mut self, term: Term) -> u32 {
        *self.term_ids.entry(term).or_insert_with(|| {
            self.bases_with.push(Vec::new());
            self.bases_with.len() as u32 - 1
        })
    }

    /// The base that is most like some terms, and the size of the difference in simplices.
    fn closest(&self, ids: &[u32]) -> Option<(usize, usize)> {
        let step = ids.len().div_ceil(SAMPLES);
        let mut votes: BTreeMap<usize, usize> = BTreeMap::new();
        for &base in ids.iter().step_by(step).flat_map(|&id| &self.bases_with[id as usize]) {
            *votes.entry(base).or_default() += step;
        }
        // Removing a simplex takes one small number, which is far less than adding one.
        let cost = |base: usize, shared: usize| {
            ids.len().saturating_sub(shared) + self.bases[base].1.len().saturating_sub(shared) / 4
        };
        let mut likely = Vec::from_iter(votes.into_iter().map(|(base, n)| (cost(base, n), base)));
        likely.sort_unstable();
        let exact = |&(_, base): &(usize, usize)| {
            let has = |&&id: &&u32| self.bases_with[id as usize].binary_search(&base).is_ok();
            (base, cost(base, ids.iter().filter(has).count()))
        };
        likely.iter().take(CANDIDATES).map(exact).min_by_key(|found| found.1)
    }

    fn push_whole(&mut self, generator: usize, terms: &[Term]) -> bool {
        let (vertices, values) = flattened(terms.iter());
        let fits = self.take(2 + vertices.len() + values.len());
        if fits {
            self.written.cycle_simplices.push((generator, vertices));
            self.written.cycle_values.push(values);
        }
        fits
    }

    /// `compared` has the terms as the base would have them. If the difference fits, this gives the order
    /// in which the page will list the terms.
    fn push_difference(
        &mut self,
        generator: usize,
        terms: &[Term],
        base: usize,
        compared: &[u32],
        negated: bool,
    ) -> Option<Vec<usize>> {
        let mut unmatched: HashMap<u32, usize> = compared.iter().copied().zip(0..).collect();
        let (base, base_terms) = &self.bases[base];
        let (mut order, mut removed, mut kept) = (Vec::new(), Vec::new(), 0);
        for id in base_terms {
            if let Some(index) = unmatched.remove(id) {
                order.push(index);
                kept += 1;
            } else {
                removed.push(std::mem::take(&mut kept));
            }
        }
        let mut new: Vec<usize> = unmatched.into_values().collect();
        new.sort_unstable();
        let (added, values) = flattened(new.iter().map(|&index| &terms[index]));
        order.extend(new);
        // The keys take as much room as a dozen numbers, and a gap half as much as a vertex.
        let size = 12 + removed.len() / 2 + added.len() + values.len();
        let difference = Difference { generator, base: *base, negated, removed, added, values };
        self.take(size).then(|| {
            self.written.cycle_differences.push(difference);
            order
        })
    }

    /// Takes some of the room. No cycle gets more than half of what is left, so that a few large cycles
    /// do not crowd out all small ones.
    fn take(&mut self, numbers: usize) -> bool {
        let fits = 2 * numbers <= self.room;
        if fits {
            self.room -= numbers;
        }
        fits
    }
}

/// The vertices of some terms, and their coefficients unless all are 1.
fn flattened<'a>(terms: impl Iterator<Item = &'a Term> + Clone) -> (Vec<u32>, Vec<String>) {
    let vertices = terms.clone().flat_map(|term| &term.0).copied().collect();
    if terms.clone().all(|term| term.1 == "1") {
        return (vertices, Vec::new());
    }
    (vertices, terms.map(|term| term.1.clone()).collect())
}
