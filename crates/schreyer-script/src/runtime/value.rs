//! The values of a script, in either language.

use std::ops::Deref;
use std::rc::Rc;

use schreyer_homological::{ChainMap, Module, ModuleMap, RingMap};
use schreyer_rings::Integer;
use schreyer_source::Coefficients;

use super::complexes::{BettiValue, ComplexValue};
use super::element::{Column, Element};
use super::series::Series;
use crate::ModuleKind;
use crate::net::Net;
use crate::unexpanded::SparseMatrix;

/// The index of a ring among those that the script has declared.
pub(crate) type RingId = usize;

pub(crate) type MatrixValue = SparseMatrix<Element>;

/// Clones are cheap.
#[derive(Clone)]
pub(crate) enum Value {
    Null,
    Boolean(bool),
    Integer(Integer),
    /// Singular's `int`, which has 32 bits.
    Int(i32),
    Infinity {
        is_negative: bool,
    },
    Text(Rc<str>),
    /// Text in two dimensions, such as the result of `netList`.
    Net(Rc<Net>),
    /// A name with no value, and where it stands.
    Symbol(Rc<str>, usize),
    List(Rc<List>),
    Coefficients(Rc<Coefficients>),
    Ring(RingId),
    RingMap(Rc<RingMapValue>),
    /// Singular's `map`.
    Substitution(Rc<Substitution>),
    /// A variable of a ring, by its index.
    Variable(RingId, usize),
    /// With no ring, it is a number.
    Polynomial(Option<RingId>, Element),
    /// An element of a free module of any sufficient rank.
    Vector(Option<RingId>, Rc<Column>),
    Ideal(RingId, Generators),
    Matrix(RingId, Rc<MatrixValue>),
    Module(Rc<ModuleValue>),
    /// A map whose source or target is not free.
    ModuleMap(RingId, Rc<ModuleMap>),
    Complex(RingId, Rc<ComplexValue>),
    /// The `dd` of a complex.
    Differential(RingId, Rc<ComplexValue>),
    ChainMap(RingId, Rc<ChainMap>),
    Betti(Rc<BettiValue>),
    Series(Rc<Series>),
    /// A Hilbert polynomial, by its coefficients on those of the projective spaces of dimension 0, 1, ….
    HilbertPolynomial(Rc<[Integer]>),
    /// The `Proj` of a ring.
    Variety(RingId),
    /// The sheaf of a graded module, with a twist. All twists share what the module has computed.
    Sheaf(RingId, Module, i64),
    Hypergraph(Rc<Hypergraph>),
    /// The `gb` of an ideal or a module. It is computed only if its elements are used.
    GroebnerBasis(Rc<PendingBasis>),
    /// A function that the script has defined, by its index among the definitions.
    Closure(usize),
    /// `minors_2`, `Ext^i` or `Tor_i`: the name of a built-in, and its first argument.
    PartialCall(Rc<str>, Rc<Self>),
    /// The value of a question that was skipped, and the name that asked it.
    Skipped(&'static str),
}

/// The generators of an ideal.
#[derive(Clone)]
pub(crate) struct Generators {
    pub elements: Rc<Vec<Element>>,
    /// Whether the ideal is a `MonomialIdeal` of Macaulay2, whose sums and products are minimal.
    pub are_monomial: bool,
    pub exactness: Exactness,
}

/// How the generators of an ideal or a module relate to those that the script's own system has.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Exactness {
    /// They are the same, in the same order.
    Exact,
    /// They generate the same ideal or submodule.
    SameSpan,
    /// The system has a Gröbner basis of their span, and so has this value unless questions are skipped.
    StandardBasis,
}

impl Generators {
    pub(crate) fn new(elements: Vec<Element>, exactness: Exactness) -> Self {
        Self { elements: elements.into(), are_monomial: false, exactness }
    }

    /// The matrix with the generators in one row.
    pub(crate) fn row(&self) -> MatrixValue {
        MatrixValue::row(self.iter().cloned())
    }
}

impl Deref for Generators {
    type Target = [Element];

    fn deref(&self) -> &[Element] {
        &self.elements
    }
}

/// A cokernel, an image or a subquotient. The final input may also be of the kind `Ideal`.
#[derive(Clone)]
pub(crate) struct ModuleValue {
    pub ring: RingId,
    pub kind: ModuleKind,
    pub columns: MatrixValue,
    /// The relations of a subquotient.
    pub relations: Option<MatrixValue>,
    pub exactness: Exactness,
}

impl ModuleValue {
    pub(crate) fn new(ring: RingId, kind: ModuleKind, columns: MatrixValue) -> Self {
        Self { ring, kind, columns, relations: None, exactness: Exactness::Exact }
    }

    /// Whether it is a cokernel with no relations.
    pub(crate) fn is_free(&self) -> bool {
        self.kind == ModuleKind::Cokernel && self.columns.columns.is_empty()
    }
}

impl From<ModuleValue> for Value {
    fn from(module: ModuleValue) -> Self {
        Self::Module(module.into())
    }
}

pub(crate) struct RingMapValue {
    pub target: RingId,
    pub source: RingId,
    pub map: RingMap,
}

/// The images of the variables of `source`. Singular does not check that they define a map.
pub(crate) struct Substitution {
    pub target: RingId,
    pub source: RingId,
    pub images: Generators,
}

/// A graph, or a simplicial complex, on the variables of a ring.
pub(crate) struct Hypergraph {
    pub ring: RingId,
    /// The edges, or faces that generate the complex.
    pub sets: Vec<Vec<usize>>,
    pub is_simplicial: bool,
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
    /// The number of values in it, at all depths.
    pub(super) size: usize,
    pub(super) depth: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Braces,
    Sequence,
    /// Square brackets in Macaulay2. In Singular it is an `intvec`, and an `intmat` is an array of its rows.
    Array,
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

    /// The items of a list, a sequence or an array.
    pub(crate) fn as_list(&self) -> Option<&[Self]> {
        match self {
            Self::List(list) if list.shape != Shape::Option => Some(&list.items),
            _ => None,
        }
    }

    /// The items of a sequence, or any other value alone.
    pub(crate) fn arguments(&self) -> &[Self] {
        self.items(Shape::Sequence).unwrap_or(std::slice::from_ref(self))
    }

    /// The items of a list or a sequence, with those of the sequences among them in their places.
    pub(crate) fn spliced(&self) -> Option<Vec<&Self>> {
        Some(self.as_list()?.iter().flat_map(Self::arguments).collect())
    }

    /// What is inside lists and sequences, at any depth.
    pub(crate) fn leaves<'v>(&'v self, found: &mut Vec<&'v Self>) {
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

    pub(crate) fn integer(&self) -> Option<Integer> {
        match self {
            Self::Integer(number) => Some(number.clone()),
            Self::Int(int) => Some(i64::from(*int).into()),
            _ => None,
        }
    }

    /// The value of an integer, if it fits in `N`.
    pub(crate) fn small<N: TryFrom<i64>>(&self) -> Option<N> {
        match self {
            Self::Integer(number) => number.to_i64()?.try_into().ok(),
            Self::Int(int) => i64::from(*int).try_into().ok(),
            _ => None,
        }
    }

    pub(crate) fn is_integer(&self) -> bool {
        matches!(self, Self::Integer(_) | Self::Int(_))
    }

    /// Whether it is a number or a polynomial.
    pub(crate) fn is_element(&self) -> bool {
        self.is_integer() || matches!(self, Self::Variable(..) | Self::Polynomial(..))
    }

    pub(crate) fn exactness(&self) -> Exactness {
        match self {
            Self::Ideal(_, generators) => generators.exactness,
            Self::Module(module) => module.exactness,
            _ => Exactness::Exact,
        }
    }

    /// Changes the exactness of an ideal or a module. Other values have none.
    pub(crate) fn with_exactness(mut self, exactness: Exactness) -> Self {
        match &mut self {
            Self::Ideal(_, generators) => generators.exactness = exactness,
            Self::Module(module) => Rc::make_mut(module).exactness = exactness,
            _ => {}
        }
        self
    }

    pub(crate) fn size(&self) -> usize {
        if let Self::List(list) = self { list.size } else { 1 }
    }

    pub(crate) fn depth(&self) -> usize {
        if let Self::List(list) = self { list.depth } else { 0 }
    }

    /// Whether two ideals or modules are clones of one.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Ideal(_, a), Self::Ideal(_, b)) => Rc::ptr_eq(&a.elements, &b.elements),
            (Self::Module(a), Self::Module(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// Whether it is one of Macaulay2's `MonomialIdeal`s.
    pub(crate) fn is_monomial_ideal(&self) -> bool {
        matches!(self, Self::Ideal(_, generators) if generators.are_monomial)
    }

    pub(crate) fn is_ideal_or_module(&self) -> bool {
        matches!(self, Self::Ideal(..) | Self::Module(_))
    }

    /// What it is, for a message.
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Null => "nothing",
            Self::Boolean(_) => "a truth value",
            Self::Integer(_) | Self::Int(_) => "an integer",
            Self::Infinity { .. } => "infinity",
            Self::Text(_) | Self::Net(_) => "a string",
            Self::Symbol(..) => "a name with no value",
            Self::List(list) if list.shape == Shape::Option => "an option",
            Self::List(_) => "a list",
            Self::Coefficients(_) | Self::Ring(_) => "a ring",
            Self::RingMap(_) | Self::Substitution(_) => "a ring map",
            Self::Variable(..) | Self::Polynomial(..) => "a polynomial",
            Self::Vector(..) => "a vector",
            Self::Ideal(..) => "an ideal",
            Self::Matrix(..) => "a matrix",
            Self::Module(_) => "a module",
            Self::ModuleMap(..) => "a map of modules",
            Self::Complex(..) => "a complex",
            Self::Differential(..) | Self::ChainMap(..) => "a map of complexes",
            Self::Betti(_) => "a Betti table",
            Self::Series(_) => "a Hilbert series",
            Self::HilbertPolynomial(_) => "a Hilbert polynomial",
            Self::Variety(_) => "a variety",
            Self::Sheaf(..) => "a sheaf",
            Self::Hypergraph(_) => "a graph or a simplicial complex",
            Self::GroebnerBasis(_) => "a Gröbner basis",
            Self::Closure(_) | Self::PartialCall(..) => "a function",
            Self::Skipped(_) => "the answer to a skipped question",
        }
    }

    /// The ring that it is or lies over.
    pub(crate) fn ring(&self) -> Option<RingId> {
        match self {
            Self::Polynomial(ring, _) | Self::Vector(ring, _) => *ring,
            Self::Variable(ring, _)
            | Self::Ring(ring)
            | Self::Ideal(ring, _)
            | Self::Matrix(ring, _)
            | Self::ModuleMap(ring, _)
            | Self::Complex(ring, _)
            | Self::Differential(ring, _)
            | Self::ChainMap(ring, _)
            | Self::Variety(ring)
            | Self::Sheaf(ring, ..) => Some(*ring),
            Self::Module(module) => Some(module.ring),
            Self::Substitution(map) => Some(map.target),
            Self::Hypergraph(graph) => Some(graph.ring),
            Self::GroebnerBasis(basis) => basis.subject.ring(),
            _ => None,
        }
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        Self::Integer(number.into())
    }
}

/// No count of things in memory reaches 2⁶³.
impl From<usize> for Value {
    fn from(count: usize) -> Self {
        (count as i64).into()
    }
}
