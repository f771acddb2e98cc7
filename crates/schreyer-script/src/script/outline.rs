//! A module as a file describes it, before any arithmetic.

use std::ops::Deref;
use std::rc::Rc;

use indexmap::IndexSet;
use schreyer_poly::parse::{Formula, Formulas};
use schreyer_poly::{Grading, MAX_VARIABLES, ModuleOrder, MonomialOrder};

use super::text::{Read, Script};
use crate::{ModuleKind, ScriptLimits};
use schreyer_source::Coefficients;

#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub(crate) ring: RingOutline,
    pub(crate) kind: ModuleKind,
    pub(crate) columns: MatrixOutline,
    /// Those of a subquotient.
    pub(crate) relations: Option<MatrixOutline>,
    pub(crate) formulas: Formulas,
    /// Where it is defined.
    pub(crate) offset: usize,
    pub(crate) notes: Vec<String>,
    pub(crate) limits: ScriptLimits,
}

#[derive(Clone, Debug)]
pub(crate) struct RingOutline {
    pub coefficients: Coefficients,
    pub variables: IndexSet<String>,
    pub(crate) order: MonomialOrder,
    pub(crate) grading: Grading,
    pub(crate) module_order: ModuleOrder,
    /// If so, `module_order` has the position last, which is not what the file says.
    pub has_position_between_blocks: bool,
    /// What is zero in a quotient ring.
    pub relations: Vec<Formula>,
    /// The index of the ring that it is a quotient of.
    pub parent: Option<usize>,
    /// Where it is defined.
    pub(crate) offset: usize,
    /// A note to make if the input lies over this ring.
    pub(crate) remark: Option<String>,
}

impl RingOutline {
    /// The ring with the default order and grading.
    pub(crate) fn new(
        script: &Script,
        offset: usize,
        coefficients: Coefficients,
        names: Vec<String>,
    ) -> Read<Self> {
        if names.len() > MAX_VARIABLES {
            let cause = format!("a ring has at most {MAX_VARIABLES} variables");
            return Err(script.too_large(offset, cause));
        }
        let mut variables = IndexSet::new();
        for name in names {
            if coefficients.variable() == Some(&name) {
                let cause = format!("`{name:.40}` is both a coefficient and a variable");
                return Err(script.fault(offset, cause));
            } else if let Some(name) = variables.replace(name) {
                return Err(script.fault(offset, schreyer_poly::Error::RepeatedVariable(name)));
            }
        }
        Ok(Self {
            coefficients,
            grading: Grading::standard(variables.len()),
            variables,
            order: MonomialOrder::default(),
            module_order: ModuleOrder::default(),
            has_position_between_blocks: false,
            relations: Vec::new(),
            parent: None,
            offset,
            remark: None,
        })
    }

    /// Gives each variable its degree.
    pub(crate) fn grade(&mut self, script: &Script, degrees: &[Vec<i32>]) -> Read<()> {
        let count = self.variables.len();
        if degrees.len() != count {
            let cause = format!("there are {count} variables but {} degrees", degrees.len());
            return Err(script.fault(self.offset, cause));
        }
        self.grading =
            Grading::new(degrees).map_err(|error| script.in_algebra(self.offset, &error))?;
        Ok(())
    }
}

/// The basis of a free module.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Basis {
    /// So many vectors of degree zero.
    Rank(usize),
    Degrees(Vec<Vec<i64>>),
    /// At least so many vectors, and as many as the entries that are not zero need. Their degrees
    /// make the columns homogeneous, if any do.
    Fitted(usize),
}

impl Basis {
    pub(crate) fn rank(&self) -> usize {
        match self {
            Self::Rank(rank) | Self::Fitted(rank) => *rank,
            Self::Degrees(degrees) => degrees.len(),
        }
    }
}

/// Rows with their entries. The entries of a row that is listed twice add up.
pub(crate) type Column = Vec<(usize, Formula)>;

#[derive(Clone, Debug)]
pub(crate) struct MatrixOutline {
    pub target: Basis,
    /// It matters only for the degrees of zero columns, and only if it fits the others.
    pub source: Option<Basis>,
    pub columns: Vec<Column>,
}

impl MatrixOutline {
    pub(crate) fn new(target: Basis, columns: Vec<Column>) -> Self {
        Self { target, source: None, columns }
    }

    /// The matrix with one row.
    pub(crate) fn of_generators(generators: &[Formula]) -> Self {
        Self::new(Basis::Rank(1), generators.iter().map(|&f| vec![(0, f)]).collect())
    }

    /// The columns and their entries, for the budget.
    pub(crate) fn size(&self) -> usize {
        self.columns.iter().map(|column| column.len().max(1)).sum()
    }
}

/// The entries of a column in each of its rows, with the zeros.
pub(crate) fn entries(
    column: &Column,
    height: usize,
    formulas: &mut Formulas,
    at: usize,
) -> Vec<Formula> {
    let mut rows = vec![Vec::new(); height];
    for &(row, entry) in column {
        rows[row].push((entry, false));
    }
    let sum = |summands: Vec<_>| match summands[..] {
        [(only, _)] => only,
        _ => formulas.signed_sum(&summands, at),
    };
    rows.into_iter().map(sum).collect()
}

/// The generators of an ideal. Clones are cheap.
#[derive(Clone)]
pub(crate) struct Generators {
    formulas: Rc<Vec<Formula>>,
    /// Whether they are those of Macaulay2's `MonomialIdeal`, whose sums and products are minimal.
    pub are_monomial: bool,
}

impl Generators {
    /// Whether both are clones of one list.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.formulas, &other.formulas)
    }
}

impl From<Vec<Formula>> for Generators {
    fn from(formulas: Vec<Formula>) -> Self {
        Self { formulas: formulas.into(), are_monomial: false }
    }
}

impl Deref for Generators {
    type Target = [Formula];

    fn deref(&self) -> &[Formula] {
        &self.formulas
    }
}
