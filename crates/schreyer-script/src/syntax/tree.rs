//! Syntax trees. One lies in a few flat arrays, because a statement may hold millions of terms.

use crate::text::{ReadResult, Script};

/// The greatest height of a tree, so that a program may walk it by recursion.
pub(crate) const MAX_HEIGHT: u16 = 400;
/// The most brackets that may be open at once.
pub(crate) const MAX_BRACKETS: u16 = 128;

/// A node of a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Id(u32);

/// An operator or a keyword. [`Tree::symbol`] spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Operator(pub(crate) u8);

/// Some nodes in a row. [`Tree::links`] lists them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Links {
    start: u32,
    end: u32,
}

/// A node, after the operator or the keyword that stands before it, if one does.
pub(crate) type Link = (Option<Operator>, Id);

/// A token with no parts. [`Tree::text`] spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leaf {
    /// An identifier.
    Name,
    /// A natural number in decimal digits.
    Digits,
    /// A natural number in another base, such as `0x1f`.
    Radix,
    /// A number with a point or an exponent.
    Real,
    /// One of Singular's words that start with a number, such as `2/3` or `3x2y`.
    Monomial,
    /// A string, with its quotes.
    String,
    /// Nothing, as between two commas.
    Empty,
}

/// An expression. Round brackets about a single one leave no trace.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Node {
    /// A token, and its length.
    Leaf(Leaf, u32),
    /// `-a`, `not a`, `time a`.
    Prefix(Operator, Id),
    /// `a!`, `a_*`.
    Postfix(Operator, Id),
    /// `a ^ b`, `a = b`, `a -> b`.
    Binary(Operator, Id, Id),
    /// A run such as `a + b - c` or `a * b / c`, which groups to the left.
    Chain(Links),
    /// `f x`, `f(x, y)`, `k[x, y]`.
    Adjacent(Id, Id),
    /// `(a, b)`, `()`, or `a, b` with no brackets.
    Sequence(Links),
    /// `{a, b}`.
    List(Links),
    /// `[a, b]`.
    Array(Links),
    /// `<|a, b|>`.
    Angles(Links),
    /// `(a; b)`.
    Block(Links),
    /// `if`, `for`, `while`, `try` or `new`: each part follows its keyword.
    Clauses(Links),
}

/// The expressions of one statement.
#[derive(Debug)]
pub(crate) struct Tree<'s> {
    script: &'s Script,
    spell: fn(Operator) -> &'static str,
    nodes: Vec<(Node, u32)>,
    heights: Vec<u16>,
    links: Vec<Link>,
    /// The links of the nodes that are not finished.
    open: Vec<Link>,
}

impl<'s> Tree<'s> {
    pub(crate) fn new(script: &'s Script, spell: fn(Operator) -> &'static str) -> Self {
        Self {
            script,
            spell,
            nodes: Vec::new(),
            heights: Vec::new(),
            links: Vec::new(),
            open: Vec::new(),
        }
    }

    /// What a node is.
    pub(crate) fn node(&self, id: Id) -> Node {
        self.nodes[id.0 as usize].0
    }

    /// The byte of the script at which a node starts.
    pub(crate) fn offset(&self, id: Id) -> usize {
        self.nodes[id.0 as usize].1 as usize
    }

    /// The text of a leaf. That of any other node is empty.
    pub(crate) fn text(&self, id: Id) -> &'s str {
        match self.node(id) {
            Node::Leaf(_, length) => &self.script.text()[self.offset(id)..][..length as usize],
            _ => "",
        }
    }

    /// The text of a node, if it is a leaf of this kind.
    pub(crate) fn leaf(&self, id: Id, kind: Leaf) -> Option<&'s str> {
        matches!(self.node(id), Node::Leaf(found, _) if found == kind).then(|| self.text(id))
    }

    /// How an operator is written.
    pub(crate) fn symbol(&self, operator: Operator) -> &'static str {
        (self.spell)(operator)
    }

    /// How the operator of a link is written, or the empty string if the link has none.
    pub(crate) fn symbol_before(&self, link: &Link) -> &'static str {
        link.0.map_or("", self.spell)
    }

    /// The nodes of a row.
    pub(crate) fn links(&self, links: Links) -> &[Link] {
        &self.links[links.start as usize..links.end as usize]
    }

    /// Calls `visit` on each part of a node.
    pub(crate) fn for_each_part(&self, id: Id, mut visit: impl FnMut(Id)) {
        match self.node(id) {
            Node::Leaf(..) => {}
            Node::Prefix(_, operand) | Node::Postfix(_, operand) => visit(operand),
            Node::Binary(_, left, right) | Node::Adjacent(left, right) => {
                visit(left);
                visit(right);
            }
            Node::Chain(links)
            | Node::Sequence(links)
            | Node::List(links)
            | Node::Array(links)
            | Node::Angles(links)
            | Node::Block(links)
            | Node::Clauses(links) => self.links(links).iter().for_each(|link| visit(link.1)),
        }
    }

    /// Whether a node, or any node within it, passes a test.
    pub(crate) fn any(&self, id: Id, test: &dyn Fn(Id) -> bool) -> bool {
        let mut is_found = test(id);
        self.for_each_part(id, |part| is_found = is_found || self.any(part, test));
        is_found
    }

    pub(crate) fn push_leaf(&mut self, kind: Leaf, start: usize, end: usize) -> Id {
        self.nodes.push((Node::Leaf(kind, (end - start) as u32), start as u32));
        self.heights.push(0);
        Id(self.nodes.len() as u32 - 1)
    }

    pub(crate) fn push(&mut self, node: Node, offset: usize) -> ReadResult<Id> {
        let id = Id(self.nodes.len() as u32);
        self.nodes.push((node, offset as u32));
        let mut height = 0;
        self.for_each_part(id, |part| height = height.max(1 + self.heights[part.0 as usize]));
        self.heights.push(height);
        if height > MAX_HEIGHT { Err(too_deep(self.script, offset)) } else { Ok(id) }
    }

    /// Starts a row. Rows may be nested.
    pub(crate) fn open_row(&self) -> usize {
        self.open.len()
    }

    pub(crate) fn push_link(&mut self, link: Link) {
        self.open.push(link);
    }

    pub(crate) fn close_row(&mut self, row: usize) -> Links {
        let start = self.links.len() as u32;
        self.links.extend_from_slice(&self.open[row..]);
        self.open.truncate(row);
        Links { start, end: self.links.len() as u32 }
    }
}

pub(crate) fn too_deep(script: &Script, offset: usize) -> schreyer_source::ReadError {
    script.too_large(offset, format!("expressions are nested more than {MAX_HEIGHT} deep"))
}

pub(crate) fn too_many_brackets(script: &Script, offset: usize) -> schreyer_source::ReadError {
    script.too_large(offset, format!("brackets are nested more than {MAX_BRACKETS} deep"))
}
