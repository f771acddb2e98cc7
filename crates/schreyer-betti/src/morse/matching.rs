//! A Morse matching on the cells of one monomial, by a decision tree that grows on demand.
//!
//! The cells of a monomial b are the sets J of its variables for which b/J is standard. Each leading
//! term g that divides b excludes the subsets of one *facet*: the variables of b/g. A node of the tree
//! has decided for some variables whether they are in J. If a variable that is still free lies in all
//! maximal facets, it matches all cells at the node in pairs. Otherwise the node branches. Any such
//! tree gives an acyclic matching (Forman).

use crate::bits::members;

/// What a set of variables is in the matching.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// It is no cell, because its monomial is not standard.
    Excluded,
    Critical,
    /// It is matched with the set that differs from it in this variable.
    Matched(usize),
}

/// The facets `start..end` of the shared list. Only their `free` variables count.
#[derive(Clone, Copy)]
struct Facets {
    start: u32,
    end: u32,
    free: u32,
}

#[derive(Clone, Copy)]
enum Node {
    Unexpanded(Facets),
    Excluded,
    Critical,
    /// The variable lies in all these facets, and matches the sets that none of them excludes.
    Cone(u8, Facets),
    /// The child without the variable is at `first`, and the child with it follows.
    Branch {
        variable: u8,
        first: u32,
    },
}

/// The trees of many monomials.
#[derive(Default)]
pub(super) struct Forest {
    nodes: Vec<Node>,
    facets: Vec<u32>,
}

impl Forest {
    /// Plants the tree of a monomial with these variables, and returns its root.
    pub(super) fn plant(&mut self, support: u32, facets: impl Iterator<Item = u32>) -> u32 {
        let start = self.facets.len();
        self.facets.extend(facets);
        let end = self.facets.len() as u32;
        self.nodes.push(Node::Unexpanded(Facets { start: start as u32, end, free: support }));
        self.nodes.len() as u32 - 1
    }

    /// The length of the longest list.
    pub(super) fn size(&self) -> usize {
        self.nodes.len().max(self.facets.len())
    }

    pub(super) fn role(&mut self, root: u32, set: u32) -> Role {
        let mut node = root;
        loop {
            match self.expanded(node) {
                Node::Excluded => return Role::Excluded,
                Node::Critical => return Role::Critical,
                Node::Cone(variable, Facets { start, end, free }) => {
                    let facets = &self.facets[start as usize..end as usize];
                    let is_excluded = facets.iter().any(|facet| set & free & !facet == 0);
                    return if is_excluded {
                        Role::Excluded
                    } else {
                        Role::Matched(variable.into())
                    };
                }
                Node::Branch { variable, first } => node = first + (set >> variable & 1),
                Node::Unexpanded(_) => {}
            }
        }
    }

    pub(super) fn critical_cells(&mut self, root: u32) -> Vec<u32> {
        let mut cells = Vec::new();
        let mut pending = vec![(root, 0)];
        while let Some((node, set)) = pending.pop() {
            match self.expanded(node) {
                Node::Critical => cells.push(set),
                Node::Branch { variable, first } => {
                    pending.extend([(first, set), (first + 1, set | 1 << variable)]);
                }
                _ => {}
            }
        }
        cells
    }

    /// Adds a facet to the maximal ones from `start` on.
    #[inline]
    fn add_if_maximal(&mut self, start: usize, facet: u32) {
        if !self.facets[start..].iter().any(|other| facet & !other == 0) {
            self.facets.extract_if(start.., |other| *other & !facet == 0).for_each(drop);
            self.facets.push(facet);
        }
    }

    #[inline]
    fn expanded(&mut self, node: u32) -> Node {
        if let Node::Unexpanded(facets) = self.nodes[node as usize] {
            self.nodes[node as usize] = self.expand(facets);
        }
        self.nodes[node as usize]
    }

    fn expand(&mut self, given: Facets) -> Node {
        let free = given.free;
        let start = self.facets.len();
        for at in given.start as usize..given.end as usize {
            self.add_if_maximal(start, self.facets[at] & free);
        }
        let end = self.facets.len() as u32;
        let facets = &mut self.facets[start..];
        let common = facets.iter().fold(free, |common, facet| common & facet);
        if *facets == [free] {
            return Node::Excluded;
        } else if free == 0 {
            return Node::Critical;
        } else if let Some(variable) = common.checked_ilog2() {
            return Node::Cone(variable as u8, Facets { start: start as u32, end, free });
        }

        // The variable in the fewest facets leaves the smallest link. On the permanents of a 3 by 5
        // matrix, the one in the most facets took ten times as long.
        let count = |variable: &usize| facets.iter().filter(|f| *f >> variable & 1 == 1).count();
        let variable = members(free.into()).min_by_key(count).unwrap_or(0);
        facets.sort_unstable_by_key(|facet| facet >> variable & 1);
        let with = start + facets.partition_point(|facet| facet >> variable & 1 == 0);
        let free = free ^ 1 << variable;
        let first = self.nodes.len() as u32;
        self.nodes.extend(
            [start, with].map(|at| Node::Unexpanded(Facets { start: at as u32, end, free })),
        );
        Node::Branch { variable: variable as u8, first }
    }
}
