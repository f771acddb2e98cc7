//! Finding the cone that holds a term.

use std::collections::BTreeMap;

use crate::Cone;

/// A Janet tree: it branches on the position, and then on the exponent of each variable in turn.
///
/// In a Janet basis only the highest branch of a node is multiplicative, so a search never turns
/// back. Other cones may have several such branches.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tree {
    roots: usize,
    nodes: Vec<Node>,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Node {
    /// The branches of a non-multiplicative variable, each of which matches one exponent.
    exact: BTreeMap<u32, usize>,
    /// The branches of a multiplicative variable, each of which matches an exponent and all higher
    /// ones.
    multiplicative: Vec<(u32, usize)>,
    cone: Option<usize>,
}

impl Tree {
    pub(crate) fn new(rank: usize) -> Self {
        Self { roots: rank, nodes: vec![Node::default(); rank] }
    }

    pub(crate) fn of_cones(rank: usize, cones: &[Cone]) -> Self {
        let mut tree = Self::new(rank);
        cones.iter().enumerate().for_each(|(index, cone)| tree.insert(index, cone));
        tree
    }

    pub(crate) fn insert(&mut self, index: usize, cone: &Cone) {
        let mut at = cone.position;
        for (variable, &exponent) in cone.head.iter().enumerate() {
            let fresh = self.nodes.len();
            let node = &mut self.nodes[at];
            at = if !cone.is_multiplicative(variable) {
                *node.exact.entry(exponent).or_insert(fresh)
            } else if let Some(branch) =
                node.multiplicative.iter().find(|branch| branch.0 == exponent)
            {
                branch.1
            } else {
                node.multiplicative.push((exponent, fresh));
                fresh
            };
            if at == fresh {
                self.nodes.push(Node::default());
            }
        }
        self.nodes[at].cone = Some(index);
    }

    pub(crate) fn find(&self, exponents: &[u32], position: usize) -> Option<usize> {
        self.search(Some(position).filter(|&position| position < self.roots)?, exponents)
    }

    fn search(&self, at: usize, exponents: &[u32]) -> Option<usize> {
        let node = &self.nodes[at];
        let Some((exponent, rest)) = exponents.split_first() else { return node.cone };
        let multiplicative = node
            .multiplicative
            .iter()
            .filter(|branch| branch.0 <= *exponent)
            .map(|branch| &branch.1);
        node.exact
            .get(exponent)
            .into_iter()
            .chain(multiplicative)
            .find_map(|&next| self.search(next, rest))
    }
}
