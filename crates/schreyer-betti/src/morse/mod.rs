//! Betti numbers in chosen multidegrees, for a module with too many standard monomials to list.
//!
//! Write a cell of the Koszul complex as (J, b), where J is a set of variables and b/J is a standard
//! monomial. The boundary keeps b unless it leaves the standard monomials; a reduction by the Gröbner
//! basis then lowers b. A [matching](matching) within each b leaves few critical cells, and only the
//! cells on paths from those are ever built.
//!
//! A Schreyer frame says which b can matter, and its counts go into the [plan](crate::plan). But no
//! block needs the result of another, as the blocks of a frame do, so one block of each orbit is enough.

mod block;
mod exponents;
mod frame;
mod matching;

use ahash::AHashSet;
use schreyer_control::Control;
use schreyer_poly::{Error, Vector};
use schreyer_rings::Fp;
use serde::{Deserialize, Serialize};

use self::exponents::Exponents;
use self::frame::Element;
use crate::leads::{Divisors, Monomial};
use crate::module::GradedModule;
use crate::multidegree::Multidegree;
use crate::plan::{Cells, Plan, Shape};
use crate::rank::Solver;
use crate::symmetry::Group;

/// A monic element of the Gröbner basis.
#[derive(Serialize, Deserialize)]
struct Reducer {
    position: usize,
    lead: Exponents,
    /// The coefficient, the position and the monomial of each other term.
    tail: Vec<(u64, usize, Exponents)>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
struct FrameElement {
    degree: Multidegree,
    index: usize,
    position: usize,
    exponents: Exponents,
}

/// All that the ranks of the Morse complex depend on.
#[derive(Serialize, Deserialize)]
pub(crate) struct Complex {
    variable_count: usize,
    generator_count: usize,
    /// By ascending length.
    basis: Vec<Reducer>,
    /// The number of its elements that are monomials.
    monomial_count: usize,
    /// The frame in the degrees that may need a rank, sorted.
    frame: Vec<FrameElement>,
}

pub(crate) fn is_applicable(module: &GradedModule) -> bool {
    module.variables.len() <= Exponents::MAX_VARIABLES
        && module.highest_total_degree() <= Exponents::MAX_EXPONENT
        && module.degrees_fit()
}

/// The plan for the Betti numbers up to a weight, and the complex that its ranks are taken in.
pub(crate) fn prepare(
    module: &GradedModule,
    group: &Group,
    codimension: usize,
    weight: i64,
    control: &Control,
) -> Result<(Plan, Complex), Error> {
    let count = |cells: &mut Cells, own: &Element| cells.add(own.index, own.degree, 1);
    let mut parts = frame::walk(module, weight, control, &count)?;
    let mut cells = parts.pop().unwrap_or_default();
    parts.into_iter().for_each(|part| cells.merge(part));
    tracing::info!(elements = cells.total(), degrees = cells.degree_count(), "frame");
    let shape = Shape {
        codimension: if weight >= module.highest_weight() { codimension } else { 0 },
        least_variable_weight: module.least_variable_weight(),
    };
    let plan = Plan::new(cells, group, shape, control)?;

    let open: AHashSet<_> = plan.open_ranks().map(|rank| rank.degree).collect();
    let collect = |found: &mut Vec<_>,
                   &Element { index, position, exponents, degree }: &Element| {
        if open.contains(&degree) {
            found.push(FrameElement { degree, index, position, exponents });
        }
    };
    let highest_open = open.iter().map(|degree| degree.weight()).max().unwrap_or(i64::MIN);
    let mut frame: Vec<_> =
        frame::walk(module, highest_open, control, &collect)?.into_iter().flatten().collect();
    frame.sort_unstable();

    let mut basis: Vec<_> = module.basis.columns().iter().filter_map(reducer).collect();
    basis.sort_by_key(|element| element.tail.len());
    let monomial_count = basis.partition_point(|element| element.tail.is_empty());
    let (variable_count, generator_count) = (module.variables.len(), module.generators.len());
    Ok((plan, Complex { variable_count, generator_count, basis, monomial_count, frame }))
}

fn reducer(element: &Vector<Fp>) -> Option<Reducer> {
    let mut terms =
        element.terms().map(|t| (*t.coefficient, t.position, Exponents::new(t.exponents)));
    let (_, position, lead) = terms.next()?;
    Some(Reducer { position, lead, tail: terms.collect() })
}

impl Complex {
    pub(crate) fn divisors(&self) -> Divisors {
        let lead = |element: &Reducer| Monomial {
            position: element.position,
            exponents: (0..self.variable_count).map(|x| element.lead.get(x).into()).collect(),
        };
        let leads: Vec<_> = self.basis.iter().map(lead).collect();
        Divisors::new(&leads, self.generator_count, self.variable_count)
    }

    /// The rank of the constant part of the frame's differential, from `index` to the one before.
    pub(crate) fn rank(
        &self,
        divisors: &Divisors,
        index: usize,
        degree: Multidegree,
        solver: Solver<'_>,
    ) -> Result<i64, Error> {
        let start = self.frame.partition_point(|element| element.degree < degree);
        let end = self.frame.partition_point(|element| element.degree <= degree);
        block::rank(self, divisors, &self.frame[start..end], index, solver)
    }
}
