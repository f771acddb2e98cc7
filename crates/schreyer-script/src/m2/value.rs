//! The values of a Macaulay2 script. Clones are cheap.

use std::any::Any;
use std::rc::Rc;

use schreyer_poly::parse::Formula;
use schreyer_rings::Integer;

use crate::script::draft::{Defined, RingId};
use crate::script::outline::{Generators, MatrixOutline};
use schreyer_source::Coefficients;

#[derive(Clone)]
pub(crate) enum Value {
    Null,
    Integer(Integer),
    Variable(RingId, usize),
    /// With no ring, it is a rational number.
    Polynomial(Option<RingId>, Formula),
    /// A name with no value, and where it stands.
    Symbol(Rc<str>, usize),
    List(Rc<List>),
    Coefficients(Rc<Coefficients>),
    Ring(RingId),
    Ideal(RingId, Generators),
    Matrix(RingId, Rc<MatrixOutline>),
    Module(Rc<Defined>),
    Boolean(bool),
    /// A string: where it starts, and its length with the quotes.
    Text(usize, usize),
    /// The `gb` of an ideal or a module. It is computed only if its elements are used.
    Basis(Rc<PendingBasis>),
    /// A value that only an extension knows, such as a function.
    Extended(Rc<dyn Any>),
    /// A value that a script may print but not use, such as a resolution, and what made it.
    Skipped(&'static str),
}

pub(crate) struct PendingBasis {
    /// An ideal or a module.
    pub subject: Value,
    pub degree_limit: Option<i64>,
    /// An option such as `PairLimit`, which makes the elements depend on Macaulay2's algorithm.
    pub stop: Option<&'static str>,
}

pub(crate) struct List {
    pub shape: Shape,
    pub items: Vec<Value>,
    /// The values in it, at all depths.
    pub(super) size: usize,
    pub(super) depth: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Braces,
    Sequence,
    /// `key => value`.
    Option,
}

impl Value {
    pub(crate) fn items(&self, shape: Shape) -> Option<&[Self]> {
        match self {
            Self::List(list) if list.shape == shape => Some(&list.items),
            _ => None,
        }
    }

    /// The items of a sequence, or any other value alone.
    pub(crate) fn arguments(&self) -> &[Self] {
        self.items(Shape::Sequence).unwrap_or(std::slice::from_ref(self))
    }

    /// The items of a list or a sequence, with those of the sequences among them in their places.
    pub(super) fn spliced(&self) -> Option<Vec<&Self>> {
        let items = self.items(Shape::Braces).or(self.items(Shape::Sequence))?;
        Some(items.iter().flat_map(Self::arguments).collect())
    }

    /// What is inside lists and sequences, at any depth.
    pub(super) fn leaves<'v>(&'v self, found: &mut Vec<&'v Self>) {
        match self {
            Self::List(list) if list.shape != Shape::Option => {
                list.items.iter().for_each(|item| item.leaves(found));
            }
            _ => found.push(self),
        }
    }

    /// The name and the value of `Name => value`.
    pub(crate) fn option(&self) -> Option<(&str, &Self)> {
        match self.items(Shape::Option)? {
            [Self::Symbol(name, _), value] => Some((name, value)),
            _ => None,
        }
    }

    pub(crate) fn integer(&self) -> Option<&Integer> {
        if let Self::Integer(value) = self { Some(value) } else { None }
    }

    pub(crate) fn small<N: TryFrom<i64>>(&self) -> Option<N> {
        self.integer()?.to_i64()?.try_into().ok()
    }

    pub(super) fn size(&self) -> usize {
        if let Self::List(list) = self { list.size } else { 1 }
    }

    pub(super) fn depth(&self) -> usize {
        if let Self::List(list) = self { list.depth } else { 0 }
    }

    /// The value of an extension, if it has this type.
    pub(crate) fn extended<T: Any>(&self) -> Option<&T> {
        if let Self::Extended(value) = self { value.downcast_ref() } else { None }
    }

    /// Whether two ideals or modules are clones of one.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Ideal(_, a), Self::Ideal(_, b)) => a.is_same(b),
            (Self::Module(a), Self::Module(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// Whether it is one of Macaulay2's `MonomialIdeal`s.
    pub(crate) fn is_monomial_ideal(&self) -> bool {
        matches!(self, Self::Ideal(_, generators) if generators.are_monomial)
    }

    pub(super) fn is_ideal_or_module(&self) -> bool {
        matches!(self, Self::Ideal(..) | Self::Module(_))
    }
}
