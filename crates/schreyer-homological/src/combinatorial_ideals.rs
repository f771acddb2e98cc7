//! Squarefree monomial ideals from graphs and simplicial complexes. The vertices are the variables, by
//! their indices.

use std::collections::BTreeSet;

use schreyer_control::Control;
use schreyer_poly::Error;
use schreyer_rings::Ring;

use crate::ideal::Ideal;
use crate::monomials::minimal_leading;
use crate::ring::QuotientRing;
use crate::values::{Polynomial, check_count};

type VertexSet = BTreeSet<usize>;

impl Ideal {
    /// The edge ideal of a graph or a hypergraph: it has the product of the vertices of each edge.
    pub fn of_edges(
        ring: &QuotientRing,
        edges: &[Vec<usize>],
        control: &Control,
    ) -> Result<Self, Error> {
        let sets = vertex_sets(ring, edges)?;
        if sets.iter().zip(edges).any(|(set, edge)| set.len() != edge.len()) {
            return Err(Error::Hypothesis("an edge names one vertex twice"));
        }
        of_sets(ring, &sets, control)
    }

    /// The Stanley–Reisner ideal of the simplicial complex that some faces generate: it has the product of
    /// the vertices of each set that is no face.
    pub fn stanley_reisner(
        ring: &QuotientRing,
        faces: &[Vec<usize>],
        control: &Control,
    ) -> Result<Self, Error> {
        let all: VertexSet = (0..ring.ambient().variable_count()).collect();
        let complements: Vec<_> =
            vertex_sets(ring, faces)?.iter().map(|face| &all - face).collect();
        of_sets(ring, &minimal_transversals(&complements, control)?, control)
    }

    /// The Alexander dual of an ideal that is given by squarefree monomials. For an edge ideal it is the
    /// cover ideal.
    pub fn alexander_dual(&self, control: &Control) -> Result<Self, Error> {
        let mut supports = Vec::new();
        for f in self.polynomials() {
            let Some(term) = f.leading_term() else { continue };
            if f.terms().len() > 1 || term.exponents.iter().any(|&exponent| exponent > 1) {
                return Err(Error::Hypothesis("the Alexander dual needs squarefree monomials"));
            }
            supports.push((0..term.exponents.len()).filter(|&i| term.exponents[i] > 0).collect());
        }
        of_sets(self.ring(), &minimal_transversals(&supports, control)?, control)
    }
}

fn vertex_sets(ring: &QuotientRing, lists: &[Vec<usize>]) -> Result<Vec<VertexSet>, Error> {
    if lists.iter().flatten().any(|&vertex| vertex >= ring.ambient().variable_count()) {
        return Err(Error::Hypothesis("the ring has no such variable"));
    }
    Ok(lists.iter().map(|list| list.iter().copied().collect()).collect())
}

/// The ideal of the products over some sets, with its minimal generators.
fn of_sets(ring: &QuotientRing, sets: &[VertexSet], control: &Control) -> Result<Ideal, Error> {
    let ambient = ring.ambient();
    let product = |set: &VertexSet| {
        let exponents: Vec<_> =
            (0..ambient.variable_count()).map(|i| set.contains(&i).into()).collect();
        ambient.polynomial([(ambient.coefficients().one(), exponents)])
    };
    let products = sets.iter().map(product).collect::<Result<Vec<Polynomial>, _>>()?;
    Ideal::new(ring, &minimal_leading(&products, control)?)
}

/// The minimal sets that meet each of the given ones, by Berge's algorithm.
///
/// Of the transversals of the earlier sets, those that meet the next set stay. Each other is extended by
/// one vertex of it, and that is minimal unless it contains one that stayed.
fn minimal_transversals(sets: &[VertexSet], control: &Control) -> Result<Vec<VertexSet>, Error> {
    let mut transversals = vec![VertexSet::new()];
    let phase = control.phase("transversals", Some(sets.len()));
    for set in sets {
        let (missing, mut kept): (Vec<_>, Vec<_>) =
            transversals.into_iter().partition(|transversal| transversal.is_disjoint(set));
        let stayed = kept.len();
        for transversal in missing {
            control.check()?;
            for &vertex in set {
                let mut extended = transversal.clone();
                extended.insert(vertex);
                if !kept[..stayed].iter().any(|other| other.is_subset(&extended)) {
                    kept.push(extended);
                }
            }
            check_count(kept.len())?;
        }
        transversals = kept;
        phase.advance(1)?;
    }
    Ok(transversals)
}
