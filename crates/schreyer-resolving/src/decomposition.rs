//! Resolving decompositions, and those of their syzygies.

use schreyer_control::Control;
use schreyer_groebner::Division;
use schreyer_poly::{Error, FreeComplex, FreeModule, Matrix, Vector};
use schreyer_rings::Field;

use crate::Cone;
use crate::cone::{before, members, raised};
use crate::graph::post_order;
use crate::tree::Tree;

/// A submodule U of a free module F as a direct sum of cones: each generator times the polynomials
/// in its multiplicative variables (Albert and Seiler, Definition 1).
///
/// It comes from an [`InvolutiveBasis`](crate::InvolutiveBasis), from a [marked](Self::marked) basis,
/// or from [parts of your own](Self::new).
#[derive(Clone, Debug, PartialEq)]
pub struct Decomposition<F: Field> {
    pub(crate) generators: Matrix<F>,
    pub(crate) cones: Vec<Cone>,
    pub(crate) order: FreeModule<F>,
    pub(crate) tree: Tree,
    /// The degree up to which it is complete, if it is not whole.
    pub(crate) limit: Option<Vec<i64>>,
    pub(crate) has_exact_bounds: bool,
}

/// A generator and a variable.
type Prolongation = (usize, usize);

pub(crate) fn is_within(degree: impl IntoIterator<Item = i64>, limit: &Option<Vec<i64>>) -> bool {
    limit.as_ref().is_none_or(|limit| degree.into_iter().zip(limit).all(|(d, &most)| d <= most))
}

/// `a − b`, where each column gets the degree of its leading term.
pub(crate) fn difference<F: Field>(a: &Matrix<F>, b: &Matrix<F>) -> Result<Matrix<F>, Error> {
    let columns = a.columns().iter().zip(b.columns()).map(|(a, b)| a.checked_sub(b));
    Matrix::new(a.target(), columns.collect::<Result<_, _>>()?)
}

pub(crate) fn b_graph(cones: &[Cone], tree: &Tree) -> Vec<Vec<u32>> {
    let targets = |cone: &Cone| {
        let found = members(cone.non_multiplicative)
            .filter_map(|variable| tree.find(&raised(&cone.head, variable), cone.position));
        found.map(|index| index as u32).collect()
    };
    cones.iter().map(targets).collect()
}

impl<F: Field> Decomposition<F> {
    /// The generators must be monic at their heads.
    pub(crate) fn assemble(generators: Matrix<F>, cones: Vec<Cone>, order: FreeModule<F>) -> Self {
        let is_monic = |(generator, cone): (&Vector<F>, &Cone)| {
            let mut terms = generator.terms();
            let head = terms.find(|t| t.position == cone.position && t.exponents == cone.head);
            head.is_some_and(|head| generator.ring().coefficients().is_one(head.coefficient))
        };
        debug_assert!(generators.columns().iter().zip(&cones).all(is_monic));
        let tree = Tree::of_cones(generators.target().rank(), &cones);
        Self { generators, cones, order, tree, limit: None, has_exact_bounds: false }
    }

    /// The generators B. Each has the coefficient 1 at its head.
    pub fn generators(&self) -> &Matrix<F> {
        &self.generators
    }

    /// The head term and the multiplicative variables of each generator.
    pub fn cones(&self) -> &[Cone] {
        &self.cones
    }

    /// A free module with a basis vector for each generator, and the term order of axiom (v).
    pub fn order(&self) -> &FreeModule<F> {
        &self.order
    }

    /// The generator whose cone holds a monomial times a basis vector.
    pub fn cone_of(&self, exponents: &[u32], position: usize) -> Option<usize> {
        let fits = exponents.len() == self.generators.ring().variable_count();
        if fits { self.tree.find(exponents, position) } else { None }
    }

    /// The B-graph: for each generator, those whose cones hold its head times a non-multiplicative
    /// variable.
    pub fn b_graph(&self) -> Vec<Vec<usize>> {
        let edges = b_graph(&self.cones, &self.tree).into_iter();
        edges.map(|targets| targets.into_iter().map(|index| index as usize).collect()).collect()
    }

    /// The generators in an order in which each edge of the B-graph leads forwards.
    pub fn b_order(&self) -> Vec<usize> {
        let edges = b_graph(&self.cones, &self.tree);
        let order = post_order(edges.len(), |index| &edges[index]).unwrap_or_default();
        order.into_iter().rev().map(|index| index as usize).collect()
    }

    /// The unique standard representation and normal form of each column (Remark 2). A quotient has
    /// only the multiplicative variables of its generator, and a remainder no term in a cone.
    pub fn divide(&self, vectors: &Matrix<F>, control: &Control) -> Result<Division<F>, Error> {
        let module = self.generators.target();
        if vectors.target() != module {
            return Err(Error::Mismatch("free modules"));
        }
        let mut terms = vectors.columns().iter().flat_map(|vector| vector.terms());
        if !terms
            .all(|term| is_within(module.degree_of(term.exponents, term.position), &self.limit))
        {
            return Err(BEYOND_THE_LIMIT);
        }
        let quotients = self.quotients(vectors, control)?;
        let reached = self.generators.compose(&quotients)?;
        Ok(Division::new(quotients, difference(vectors, &reached)?.with_source(vectors.source())?))
    }

    /// Each generator with each of its non-multiplicative variables, the last one first, and the
    /// matrix of those multiples in the source of the generators.
    pub(crate) fn prolongations(&self) -> Result<(Vec<Prolongation>, Matrix<F>), Error> {
        let source = self.generators.source();
        let field = self.generators.ring().coefficients();
        let one = vec![0; source.ring().variable_count()];
        let mut pairs = Vec::new();
        let mut columns = Vec::new();
        for (index, cone) in self.cones.iter().enumerate() {
            for variable in
                (0..one.len()).rev().filter(|&variable| !cone.is_multiplicative(variable))
            {
                let exponents = raised(&one, variable);
                if is_within(source.degree_of(&exponents, index), &self.limit) {
                    pairs.push((index, variable));
                    columns.push(source.vector_from_terms([(field.one(), exponents, index)])?);
                }
            }
        }
        Ok((pairs, Matrix::new(source, columns)?))
    }

    /// The decomposition of the syzygies of the generators (Theorem 9).
    pub fn syzygies(&self, control: &Control) -> Result<Self, Error> {
        let (pairs, heads) = self.prolongations()?;
        let tails = self.quotients(&self.generators.compose(&heads)?, control)?;
        let generators = difference(&heads, &tails)?.with_source(heads.source())?;
        let one = vec![0; heads.ring().variable_count()];
        let cone = |&(position, variable): &(usize, usize)| Cone {
            head: raised(&one, variable),
            position,
            non_multiplicative: self.cones[position].non_multiplicative & before(variable),
        };
        let in_order = heads.columns().iter().map(|head| head.map_positions(&self.order, Some));
        let in_order = Matrix::new(&self.order, in_order.collect::<Result<_, _>>()?)?
            .with_schreyer_source()?;
        let syzygies =
            Self::assemble(generators, pairs.iter().map(cone).collect(), in_order.source().clone());
        Ok(Self { limit: self.limit.clone(), ..syzygies })
    }

    /// The resolution of F/U by iterated [`syzygies`](Self::syzygies) (Theorem 10), up to the map at
    /// index `length`. As a rule it is not minimal.
    pub fn induced_resolution(
        &self,
        length: usize,
        control: &Control,
    ) -> Result<FreeComplex<F>, Error> {
        let mut complex = FreeComplex::new(self.generators.target());
        let mut level = self.clone();
        while complex.differentials().len() < length && !level.cones.is_empty() {
            complex.push(level.generators.clone())?;
            if complex.differentials().len() < length {
                level = level.syzygies(control)?;
            }
        }
        Ok(complex)
    }
}

pub(crate) const BEYOND_THE_LIMIT: Error =
    Error::Hypothesis("the basis was computed only up to a lower degree");
