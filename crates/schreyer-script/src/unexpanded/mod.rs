//! The result of reading any input: a ring declaration, and matrices of formulas.
//!
//! A formula is a polynomial that is parsed but not multiplied out. Nothing here depends on the type of
//! the coefficients, apart from [`expand`], which multiplies the formulas out in the caller's ring.

mod expand;
pub(crate) mod order;
mod shifts;

pub(crate) use self::expand::homogenizing_basis;

use indexmap::IndexSet;
use schreyer_poly::parse::{Formula, Formulas};
use schreyer_poly::{Grading, MAX_VARIABLES, ModuleOrder, MonomialOrder};
use schreyer_source::Coefficients;

use crate::text::{ReadResult, Script};
use crate::{ModuleKind, ScriptLimits};

/// The ideal or the module that an input defines.
#[derive(Clone, Debug)]
pub(crate) struct UnexpandedModule {
    pub(crate) ring: RingDeclaration,
    pub(crate) kind: ModuleKind,
    pub(crate) columns: SparseMatrix<Formula>,
    /// The relations of a subquotient.
    pub(crate) relations: Option<SparseMatrix<Formula>>,
    pub(crate) formulas: Formulas,
    /// Where it is defined.
    pub(crate) offset: usize,
    pub(crate) notes: Vec<String>,
    pub(crate) limits: ScriptLimits,
}

/// A polynomial ring, or a quotient of one, as the input declares it.
#[derive(Clone, Debug)]
pub(crate) struct RingDeclaration {
    pub coefficients: Coefficients,
    pub variables: IndexSet<String>,
    pub(crate) order: MonomialOrder,
    pub(crate) grading: Grading,
    pub(crate) module_order: ModuleOrder,
    /// Whether the file compares the position between two blocks. `module_order` then compares it
    /// last instead.
    pub has_position_between_blocks: bool,
    /// For each block or list of weights in the order, the variables that it weighs.
    pub order_parts: Vec<Vec<usize>>,
    /// The blocks of an ordering of Singular, as they are written.
    pub written_order: Vec<WrittenBlock>,
    /// The linear form on degrees that the script states.
    pub heft: Option<Vec<i64>>,
    /// The name that the script first gave it.
    pub name: Option<String>,
    /// The relations of a quotient ring, with those of its parent first.
    pub relations: Vec<Formula>,
    /// The index of the ring that it is a quotient of.
    pub parent: Option<usize>,
    /// Where it is defined.
    pub(crate) offset: usize,
    /// A note to make if the input lies over this ring.
    pub(crate) note: Option<String>,
}

/// One block of an ordering of Singular, such as `wp(1, 2)`.
#[derive(Clone, Debug)]
pub(crate) struct WrittenBlock {
    pub name: String,
    pub variables: std::ops::Range<usize>,
    pub weights: Vec<i32>,
}

impl RingDeclaration {
    /// The ring with the default order and grading.
    pub(crate) fn new(
        script: &Script,
        offset: usize,
        coefficients: Coefficients,
        names: Vec<String>,
    ) -> ReadResult<Self> {
        if names.len() > MAX_VARIABLES {
            let cause = format!("a ring has at most {MAX_VARIABLES} variables");
            return Err(script.too_large(offset, cause));
        }
        let mut variables = IndexSet::new();
        for name in names {
            if coefficients.variable() == Some(&name) {
                let cause = format!("`{name:.40}` is both a coefficient and a variable");
                return Err(script.error(offset, cause));
            } else if let Some(name) = variables.replace(name) {
                return Err(script.error(offset, schreyer_poly::Error::RepeatedVariable(name)));
            }
        }
        Ok(Self {
            coefficients,
            grading: Grading::standard(variables.len()),
            variables,
            order: MonomialOrder::default(),
            module_order: ModuleOrder::default(),
            has_position_between_blocks: false,
            order_parts: Vec::new(),
            written_order: Vec::new(),
            heft: None,
            name: None,
            relations: Vec::new(),
            parent: None,
            offset,
            note: None,
        })
    }

    /// Gives each variable its degree.
    pub(crate) fn grade(&mut self, script: &Script, degrees: &[Vec<i32>]) -> ReadResult<()> {
        let count = self.variables.len();
        if degrees.len() != count {
            let cause = format!("there are {count} variables but {} degrees", degrees.len());
            return Err(script.error(self.offset, cause));
        }
        self.grading =
            Grading::new(degrees).map_err(|error| script.algebra_error(self.offset, &error))?;
        Ok(())
    }
}

/// The basis of a free module.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Basis {
    /// This number of basis vectors, all of degree zero.
    Rank(usize),
    Degrees(Vec<Vec<i64>>),
    /// A basis that is inferred from the columns. It has at least this rank, and a vector for each
    /// row up to the last non-zero one. Its degrees make the columns homogeneous, if that is
    /// possible.
    Inferred(usize),
}

impl Basis {
    pub(crate) fn rank(&self) -> usize {
        match self {
            Self::Rank(rank) | Self::Inferred(rank) => *rank,
            Self::Degrees(degrees) => degrees.len(),
        }
    }
}

/// A matrix with entries of the type `E`.
#[derive(Clone, Debug)]
pub(crate) struct SparseMatrix<E> {
    pub target: Basis,
    /// It matters only for the degrees of zero columns, and only if it fits the others.
    pub source: Option<Basis>,
    /// Each column lists rows with their entries. The entries of a row that is listed twice add up.
    pub columns: Vec<Vec<(usize, E)>>,
}

impl<E> SparseMatrix<E> {
    pub(crate) fn new(target: Basis, columns: Vec<Vec<(usize, E)>>) -> Self {
        Self { target, source: None, columns }
    }

    /// The matrix with one row.
    pub(crate) fn row(entries: impl IntoIterator<Item = E>) -> Self {
        Self::new(Basis::Rank(1), entries.into_iter().map(|f| vec![(0, f)]).collect())
    }

    /// The number of entries, for the budget. An empty column counts as one.
    pub(crate) fn size(&self) -> usize {
        self.columns.iter().map(|column| column.len().max(1)).sum()
    }

    /// A target with room for every entry, including those that may turn out to be zero.
    pub(crate) fn widest_target(&self) -> Basis {
        let Basis::Inferred(least_rank) = self.target else { return self.target.clone() };
        let rows = self.columns.iter().flatten().map(|entry| entry.0 + 1);
        Basis::Rank(rows.fold(least_rank, usize::max))
    }
}
