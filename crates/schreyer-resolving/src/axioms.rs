//! Decompositions that users supply, and the checks of Definition 1.

use std::fmt;

use schreyer_control::Control;
use schreyer_poly::{Error as Algebra, FreeModule, Matrix, MonomialOrder, Vector};
use schreyer_rings::Field;

use crate::cone::{members, raised};
use crate::decomposition::{b_graph, is_within};
use crate::graph::post_order;
use crate::{Cone, Decomposition};

/// An axiom of a resolving decomposition (Definition 1). Two are not listed: axiom (i) only names
/// the module, and (iv) follows from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Axiom {
    /// Each generator has its head among its terms.
    Head,
    /// (ii) No other term of a generator is in the head module.
    Tails,
    /// (iii), equation (1): the cones of the heads are disjoint, and fill the head module.
    HeadDecomposition,
    /// (iii), equation (2): the cones of the generators fill the module.
    ModuleDecomposition,
    /// (v) Reduction descends in the term order.
    Order,
}

/// A violated axiom, with the generators that violate it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The axiom.
    pub axiom: Axiom,
    /// The indices, from 0, of the generators that violate the axiom. For a cycle of the B-graph,
    /// the whole cycle in order.
    pub generators: Vec<usize>,
    reason: String,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self.axiom {
            Axiom::Head => "the choice of heads",
            Axiom::Tails => "axiom (ii)",
            Axiom::HeadDecomposition | Axiom::ModuleDecomposition => "axiom (iii)",
            Axiom::Order => "axiom (v)",
        };
        write!(f, "{name} fails: {}", self.reason)
    }
}

/// The error of building a [`Decomposition`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An axiom fails. The message calls the generators h1, h2, and so on.
    #[error("{0}")]
    Violated(Violation),
    /// The parts do not fit together, or the check was stopped.
    #[error(transparent)]
    Algebra(#[from] Algebra),
}

fn violated<T>(axiom: Axiom, generators: &[usize], reason: String) -> Result<T, Error> {
    Err(Error::Violated(Violation { axiom, generators: generators.to_vec(), reason }))
}

impl<F: Field> Decomposition<F> {
    /// Checks that graded generators, a cone for each, and a term order make a resolving
    /// decomposition. `order` has a basis vector for each generator; its ring may have a monomial
    /// order of its own.
    pub fn new(
        generators: &Matrix<F>,
        cones: Vec<Cone>,
        order: &FreeModule<F>,
        control: &Control,
    ) -> Result<Self, Error> {
        generators.check_graded()?;
        let ring = generators.ring();
        let count = generators.columns().len();
        let fits = order.ring().variable_count() == ring.variable_count()
            && order.ring().coefficients() == ring.coefficients();
        if !fits || cones.len() != count || order.rank() != count {
            return Err(Algebra::Mismatch("generators, the cones and the order").into());
        }
        let monic = generators.columns().iter().zip(&cones).enumerate().map(
            |(index, (generator, cone))| {
                let head = generator
                    .terms()
                    .find(|term| term.exponents == cone.head && term.position == cone.position);
                match head.and_then(|head| ring.coefficients().inverse(head.coefficient)) {
                    Some(factor) => Ok(generator.scale(&factor)),
                    None => violated(
                        Axiom::Head,
                        &[index],
                        format!("the head of h{} is not one of its terms", index + 1),
                    ),
                }
            },
        );
        let monic = Matrix::new(generators.target(), monic.collect::<Result<_, _>>()?)?;
        let decomposition = Self::assemble(monic, cones, order.clone());
        decomposition.check(control).map(|()| decomposition)
    }

    /// Checks that a marked set is a basis over a quasi-stable module (Example 6). `heads` has a
    /// single term for each generator, and those must be a Pommaret basis. No term order need make
    /// them lead.
    ///
    /// A marked set that is no basis violates [`Axiom::ModuleDecomposition`].
    pub fn marked(
        generators: &Matrix<F>,
        heads: &Matrix<F>,
        control: &Control,
    ) -> Result<Self, Error> {
        let cone = |head: &Vector<F>| match (head.leading_term(), head.terms().len()) {
            (Some(term), 1) => Cone::pommaret(term.exponents, term.position),
            _ => Err(Algebra::Hypothesis("a head must be a single term")),
        };
        let cones = heads.columns().iter().map(cone).collect::<Result<_, _>>()?;
        let order = FreeModule::new(
            &generators.ring().with_order(MonomialOrder::lex())?,
            generators.columns().len(),
        )?;
        Self::new(generators, cones, &order, control)
    }

    /// Proves the axioms; for a basis with a degree limit, up to that limit. The time is quadratic
    /// in the number of generators.
    pub fn check(&self, control: &Control) -> Result<(), Error> {
        self.check_heads(control)?;
        self.check_order(control)?;
        let (pairs, prolongations) = self.prolongations()?;
        let remainders =
            self.divide(&self.generators.compose(&prolongations)?, control)?.remainders;
        match remainders.columns().iter().zip(pairs).find(|(remainder, _)| !remainder.is_zero()) {
            None => Ok(()),
            Some((remainder, (index, variable))) => {
                let name = &self.generators.ring().names()[variable];
                violated(
                    Axiom::ModuleDecomposition,
                    &[index],
                    format!("{name}*h{} has the normal form {remainder}", index + 1),
                )
            }
        }
    }

    /// The cones fill the head module if each prolongation lies in one and the B-graph has no cycle.
    fn check_heads(&self, control: &Control) -> Result<(), Error> {
        let module = self.generators.target();
        let names = self.generators.ring().names();
        for (a, cone) in self.cones.iter().enumerate() {
            control.check().map_err(Algebra::from)?;
            let meets = |other: &Cone| {
                other
                    .least_multiple(&cone.head, cone.position)
                    .is_some_and(|term| cone.contains(&term, cone.position))
            };
            if let Some(b) = self.cones[..a].iter().position(meets) {
                return violated(
                    Axiom::HeadDecomposition,
                    &[b, a],
                    format!("the cones of h{} and h{} meet", b + 1, a + 1),
                );
            }
            for (variable, term) in members(cone.non_multiplicative)
                .map(|variable| (variable, raised(&cone.head, variable)))
            {
                let is_known = is_within(module.degree_of(&term, cone.position), &self.limit);
                if is_known && self.tree.find(&term, cone.position).is_none() {
                    return violated(
                        Axiom::HeadDecomposition,
                        &[a],
                        format!("the head of {}*h{} is in no cone", names[variable], a + 1),
                    );
                }
            }
        }
        let edges = b_graph(&self.cones, &self.tree);
        post_order(edges.len(), |index| &edges[index]).map(drop).or_else(|cycle| {
            let steps: Vec<_> =
                cycle.iter().chain(cycle.first()).map(|index| format!("h{}", index + 1)).collect();
            violated(
                Axiom::Order,
                &cycle,
                format!("the B-graph has the cycle {}", steps.join(" -> ")),
            )
        })
    }

    /// The multiples of a term that lie in a cone come from the least one by multiplicative
    /// variables, and the order respects products. So the least one decides.
    fn check_order(&self, control: &Control) -> Result<(), Error> {
        let module = self.generators.target();
        let terms = || {
            self.generators
                .columns()
                .iter()
                .enumerate()
                .flat_map(|(a, generator)| generator.terms().map(move |term| (a, term)))
        };
        for (a, term) in terms() {
            if let Some(b) = self
                .tree
                .find(term.exponents, term.position)
                .filter(|&b| b != a || term.exponents != self.cones[a].head)
            {
                return violated(
                    Axiom::Tails,
                    &[a, b],
                    format!("a term in the tail of h{} is in the cone of h{}", a + 1, b + 1),
                );
            }
        }
        for (a, term) in terms() {
            control.check().map_err(Algebra::from)?;
            for (b, cone) in self.cones.iter().enumerate() {
                let Some(least) = cone.least_multiple(term.exponents, term.position) else {
                    continue;
                };
                // Beyond the limit the B-graph lacks edges, so the order promises nothing.
                if !is_within(module.degree_of(&least, term.position), &self.limit) {
                    continue;
                }
                let over = |exponents: &[u32]| {
                    least.iter().zip(exponents).map(|(a, b)| a - b).collect::<Vec<_>>()
                };
                if self.order.compare((&over(term.exponents), a), (&over(&cone.head), b)).is_lt() {
                    let reason = format!(
                        "a multiple of h{} is reduced by a greater multiple of h{}",
                        a + 1,
                        b + 1
                    );
                    return violated(Axiom::Order, &[a, b], reason);
                }
            }
        }
        Ok(())
    }
}
