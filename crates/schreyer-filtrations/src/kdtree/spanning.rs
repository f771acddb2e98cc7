//! Minimum spanning forests under the mutual reachability distance, by Borůvka's algorithm.
//!
//! In each round, every component but the largest finds its lightest edge to another component, and those
//! edges are added. A search skips the nodes whose points are all in its own component, or all enter too
//! late. A point whose edges are known to be too heavy does not search at all.

use ahash::AHashMap;
use disjoint::DisjointSet;
use schreyer_control::Control;

use super::lanes::{Lanes, Mask, greater, mask_where, members};
use super::search::{Search, search};
use super::{KdTree, LEAF_SIZE};
use crate::{Error, blocks};

/// The leaves that one thread searches in turn. They share the lightest edges that they find.
const LEAVES_AT_ONCE: usize = 64;
/// In place of a component: the points of the node are in several.
const SEVERAL: u32 = u32::MAX;
/// In place of a component: no point of the node ever enters.
const ABSENT: u32 = u32::MAX - 1;

/// The weights of a graph on the points of a tree. An edge weighs the greatest of its key and the cores of
/// its ends.
pub(crate) struct Reachability {
    /// For each position. A point with an infinite core has no edges.
    pub(crate) cores: Vec<f64>,
    /// There are edges only for the keys below this.
    pub(crate) limit: f64,
    /// If this is false, the key of an edge does not count towards its weight.
    pub(crate) weighs_keys: bool,
}

#[derive(Clone, Copy)]
struct Edge {
    weight: f64,
    /// Positions. The first is in the component that found the edge.
    ends: [u32; 2],
}

const NO_EDGE: Edge = Edge { weight: f64::INFINITY, ends: [0; 2] };

/// What is known of the edges from a point to other components.
#[derive(Clone, Copy)]
struct Known {
    /// None of them is lighter.
    least_weight: f64,
    /// The position at the other end of an edge that has that weight, or else the point's own.
    partner: u32,
}

impl KdTree<'_> {
    /// The edges of a minimum spanning forest, as pairs of positions.
    pub(crate) fn spanning_forest(
        &self,
        graph: &Reachability,
        control: &Control,
    ) -> Result<Vec<[u32; 2]>, Error> {
        let count = self.order.len();
        let phase = control.phase("spanning tree", Some(count));
        let mut sets = DisjointSet::with_len(count);
        let mut round = Round::first(self, graph);
        let known = |(&least_weight, partner)| Known { least_weight, partner };
        let mut known: Vec<Known> = graph.cores.iter().zip(0..).map(known).collect();
        let mut forest = Vec::with_capacity(count);
        loop {
            let before = forest.len();
            for Edge { weight, ends } in round.lightest_edges(&mut known, control)? {
                // Edges of equal weight may close a cycle.
                if weight < f64::INFINITY && sets.join(ends[0] as usize, ends[1] as usize) {
                    forest.push(ends);
                }
            }
            phase.advance(forest.len() - before)?;
            if forest.len() == before {
                return Ok(forest);
            }
            round.merge(&sets);
        }
    }

    /// A value for each node, from those of the points.
    fn fold_nodes<T: Copy + Default>(&self, values: &[T], join: impl Fn(T, T) -> T) -> Vec<T> {
        let mut folded = vec![T::default(); self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate().rev() {
            folded[index] = match node.children(index) {
                Some([lower, upper]) => join(folded[lower], folded[upper]),
                None => {
                    let own = &values[self.positions(node.leaves.start as usize)];
                    own.iter().fold(own[0], |all, &value| join(all, value))
                }
            };
        }
        folded
    }
}

/// The components at the start of a round.
struct Round<'a> {
    tree: &'a KdTree<'a>,
    graph: &'a Reachability,
    /// For each position.
    components: Vec<u32>,
    /// For each component, one of its positions and its size.
    representatives: Vec<(u32, u32)>,
    /// For each node, the component of all its points.
    node_components: Vec<u32>,
    /// For each node, the least core.
    node_cores: Vec<f64>,
}

impl<'a> Round<'a> {
    fn first(tree: &'a KdTree<'a>, graph: &'a Reachability) -> Self {
        let mut representatives = Vec::new();
        let mut components = vec![ABSENT; graph.cores.len()];
        for position in (0..graph.cores.len()).filter(|&at| graph.cores[at] < f64::INFINITY) {
            components[position] = representatives.len() as u32;
            representatives.push((position as u32, 1));
        }
        let node_components = vec![SEVERAL; tree.nodes.len()];
        let node_cores = tree.fold_nodes(&graph.cores, f64::min);
        Self { tree, graph, components, representatives, node_components, node_cores }
    }

    /// Starts the next round.
    fn merge(&mut self, sets: &DisjointSet) {
        let old = std::mem::take(&mut self.representatives);
        let mut numbers = vec![ABSENT; old.len()];
        for (component, &(position, size)) in old.iter().enumerate() {
            let root = self.components[sets.root_of(position as usize)] as usize;
            if numbers[root] == ABSENT {
                numbers[root] = self.representatives.len() as u32;
                self.representatives.push((position, 0));
            }
            numbers[component] = numbers[root];
            self.representatives[numbers[root] as usize].1 += size;
        }
        for component in self.components.iter_mut().filter(|component| **component != ABSENT) {
            *component = numbers[*component as usize];
        }
        self.node_components = self.tree.fold_nodes(&self.components, |a, b| match (a, b) {
            (ABSENT, other) | (other, ABSENT) => other,
            _ if a == b => a,
            _ => SEVERAL,
        });
    }

    /// The lightest edge out of each component. The largest one is left to be found by the others.
    fn lightest_edges(&self, known: &mut [Known], control: &Control) -> Result<Vec<Edge>, Error> {
        let mut lightest = vec![NO_EDGE; self.representatives.len()];
        let largest = (0..lightest.len()).max_by_key(|&index| self.representatives[index].1);
        let Some(largest) = largest.filter(|_| lightest.len() > 1) else { return Ok(Vec::new()) };
        self.take_known_edges(known, &mut lightest);
        lightest[largest].weight = f64::NEG_INFINITY;
        blocks::fill(known, 1, LEAVES_AT_ONCE * LEAF_SIZE, &|positions, known| {
            let mut weights = AHashMap::new();
            for (leaf, known) in (positions.start / LEAF_SIZE..).zip(known.chunks_mut(LEAF_SIZE)) {
                control.check()?;
                self.search_leaf(leaf, known, &lightest, &mut weights);
            }
            Ok(())
        })?;
        self.take_known_edges(known, &mut lightest);
        lightest[largest] = NO_EDGE;
        Ok(lightest)
    }

    fn take_known_edges(&self, known: &[Known], lightest: &mut [Edge]) {
        for ((position, known), &own) in (0..).zip(known).zip(&self.components) {
            if self.components[known.partner as usize] != own
                && known.least_weight < lightest[own as usize].weight
            {
                let ends = [position, known.partner];
                lightest[own as usize] = Edge { weight: known.least_weight, ends };
            }
        }
    }

    /// Looks for edges from a leaf that are lighter than those in `lightest`, and than the `weights` that
    /// earlier leaves have found.
    fn search_leaf(
        &self,
        leaf: usize,
        known: &mut [Known],
        lightest: &[Edge],
        weights: &mut AHashMap<u32, f64>,
    ) {
        let first = leaf * LEAF_SIZE;
        let mut lighter = LighterEdges::new(self);
        let mut queries = 0;
        for (lane, known) in known.iter().enumerate() {
            let component = self.components[first + lane];
            let Some(&Edge { mut weight, .. }) = lightest.get(component as usize) else { continue };
            if known.least_weight < weight && self.representatives[component as usize].1 > 1 {
                weight = weights.get(&component).map_or(weight, |&found| found);
            }
            if known.least_weight < weight {
                queries |= 1 << lane;
                lighter.add_query(lane, component, known.least_weight, weight);
            }
        }
        if queries == 0 {
            return;
        }
        search(self.tree, leaf, queries, &mut lighter);
        for lane in members(queries) {
            let weight = lighter.weights[lane];
            let found = lighter.found[lane].filter(|found| found.least_weight == weight);
            let least_weight = weight.max(known[lane].least_weight);
            known[lane] = found.unwrap_or(Known { least_weight, partner: (first + lane) as u32 });
            let component = lighter.components[lane];
            if found.is_some() && self.representatives[component as usize].1 > 1 {
                weights.insert(component, weight);
            }
        }
    }
}

/// The search from one leaf. The arrays have an entry for each query.
struct LighterEdges<'a> {
    round: &'a Round<'a>,
    components: [u32; LEAF_SIZE],
    /// No edge of the query is lighter than this. It is at least the core.
    least_weights: Lanes,
    /// The weight of the lightest edge that the query's component has found so far.
    weights: Lanes,
    bounds: Lanes,
    /// The last edge with which the query has lowered that weight.
    found: [Option<Known>; LEAF_SIZE],
}

impl<'a> LighterEdges<'a> {
    fn new(round: &'a Round<'a>) -> Self {
        Self {
            round,
            components: [ABSENT; LEAF_SIZE],
            least_weights: [f64::INFINITY; LEAF_SIZE],
            weights: [f64::NEG_INFINITY; LEAF_SIZE],
            bounds: [0.0; LEAF_SIZE],
            found: [None; LEAF_SIZE],
        }
    }

    fn add_query(&mut self, lane: usize, component: u32, least_weight: f64, weight: f64) {
        self.components[lane] = component;
        self.least_weights[lane] = least_weight;
        self.weights[lane] = weight;
        self.bounds[lane] = self.key_bound(weight);
    }

    /// The bound on the keys of the edges that are lighter than a weight.
    #[inline(always)]
    fn key_bound(&self, weight: f64) -> f64 {
        let graph = self.round.graph;
        if graph.weighs_keys { weight.min(graph.limit) } else { graph.limit }
    }

    /// Records a lighter edge, for all queries of its component.
    #[inline(always)]
    fn lower(&mut self, query: usize, weight: f64, partner: usize) {
        self.found[query] = Some(Known { least_weight: weight, partner: partner as u32 });
        let (component, bound) = (self.components[query], self.key_bound(weight));
        for lane in 0..LEAF_SIZE {
            let is_same = self.components[lane] == component;
            let own_bound = if self.least_weights[lane] < weight { bound } else { 0.0 };
            self.weights[lane] = if is_same { weight } else { self.weights[lane] };
            self.bounds[lane] = if is_same { own_bound } else { self.bounds[lane] };
        }
    }
}

impl Search for LighterEdges<'_> {
    #[inline(always)]
    fn bounds(&self) -> &Lanes {
        &self.bounds
    }

    #[inline(always)]
    fn interested_in(&self, node: usize) -> Mask {
        let (component, core) = (self.round.node_components[node], self.round.node_cores[node]);
        mask_where(|lane| self.components[lane] != component)
            & mask_where(|lane| core < self.weights[lane])
    }

    #[inline(always)]
    fn offer(&mut self, query: usize, leaf: usize, keys: &Lanes, close: Mask) {
        let Round { graph, components, .. } = self.round;
        let least = self.least_weights[query];
        let (mut lightest, mut partner) = (self.weights[query], None);
        for lane in members(close) {
            let position = leaf * LEAF_SIZE + lane;
            let key = if graph.weighs_keys { keys[lane] } else { least };
            let weight = greater(greater(least, key), graph.cores[position]);
            if weight < lightest && components[position] != self.components[query] {
                (lightest, partner) = (weight, Some(position));
                if weight == least {
                    break;
                }
            }
        }
        if let Some(partner) = partner {
            self.lower(query, lightest, partner);
        }
    }
}
