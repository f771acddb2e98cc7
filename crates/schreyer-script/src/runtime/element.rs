//! The polynomials inside a script's values.

use std::cell::OnceCell;
use std::rc::Rc;

use schreyer_homological::Polynomial;
use schreyer_poly::parse::{Formula, Formulas};

/// A number or a polynomial. Clones are cheap.
#[derive(Clone)]
pub(crate) enum Element {
    /// A literal polynomial, or sums, products and powers of elements. It is multiplied out only if a
    /// built-in or the final module needs it.
    Formula(Formula),
    /// The result of a built-in. Other built-ins take it as it is.
    Computed(Rc<Computed>),
}

pub(crate) struct Computed {
    pub polynomial: Polynomial,
    /// The byte of the script that asked for it.
    pub offset: usize,
    /// A cache, so that the formulas hold at most one copy of it.
    as_operand: OnceCell<Formula>,
}

/// Rows with their entries. The entries of a row that is listed twice add up.
pub(crate) type Column = Vec<(usize, Element)>;

impl Element {
    pub(crate) fn computed(polynomial: Polynomial, offset: usize) -> Self {
        Self::Computed(Rc::new(Computed { polynomial, offset, as_operand: OnceCell::new() }))
    }

    /// The element as an operand of a larger formula.
    pub(super) fn as_operand(&self, formulas: &mut Formulas) -> Formula {
        match self {
            Self::Formula(formula) => *formula,
            Self::Computed(own) => {
                *own.as_operand.get_or_init(|| formulas.known(own.polynomial.clone(), own.offset))
            }
        }
    }

    /// Whether both are clones of one element.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Formula(a), Self::Formula(b)) => a == b,
            (Self::Computed(a), Self::Computed(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl From<Formula> for Element {
    fn from(formula: Formula) -> Self {
        Self::Formula(formula)
    }
}
