//! The grammar of Singular's declarations, assignments and expressions.

use super::lexer::{self, PRODUCT, SUM, Token};
use crate::syntax::token::Kind;
use crate::syntax::tree::{self, Id, Leaf, Links, MAX_BRACKETS, MAX_HEIGHT, Node, Operator, Tree};
use crate::text::{ReadResult, Script, find_word};

const TYPES: &str = "ring int bigint number poly vector ideal module matrix def list resolution \
    intvec intmat string";

const UNSUPPORTED: &str = "qring map proc if else for while kill keepring export execute link";

/// A statement. Each `values` is what stands between commas.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Statement<'s> {
    /// `ideal i = x, y`, `matrix m[2][2]` or `ring r`.
    Declaration {
        /// The name of the type.
        kind: &'s str,
        /// The name, with any sizes or indices.
        target: Id,
        /// There are none if there is no `=`.
        values: Links,
    },
    /// `i = x, y` or `i[2] = x`.
    Assignment {
        /// What stands before `=`.
        target: Id,
        /// What stands after it.
        values: Links,
    },
    /// `setring r`.
    SetRing(Id),
    /// Expressions to print.
    Expressions(Links),
}

/// The statements of a Singular script. Each is parsed when it is asked for, because what follows
/// `quit` may be anything.
#[derive(Debug)]
pub(crate) struct Statements<'s> {
    script: &'s Script,
    at: usize,
}

impl<'s> Statements<'s> {
    /// Starts at the top of a script.
    pub(crate) fn new(script: &'s Script) -> Self {
        Self { script, at: 0 }
    }

    /// The next statement, with the tree of its expressions.
    pub(crate) fn parse_next(&mut self) -> ReadResult<Option<(Tree<'s>, Statement<'s>)>> {
        let mut parser = Parser {
            script: self.script,
            tree: Tree::new(self.script, lexer::spell),
            next: lexer::token(self.script, self.at)?,
            brackets: 0,
            depth: 0,
        };
        while matches!(parser.next_text(), ";" | "LIB") {
            parser.advance()?;
        }
        if parser.next.kind == Kind::End || matches!(parser.next_text(), "quit" | "exit" | "$") {
            return Ok(None);
        }
        let statement = parser.statement()?;
        if parser.next.kind != Kind::End && parser.next_text() != ";" {
            return Err(self.script.unexpected(parser.next.start, "`,` or `;`"));
        }
        self.at = parser.next.end;
        Ok(Some((parser.tree, statement)))
    }
}

struct Parser<'s> {
    script: &'s Script,
    tree: Tree<'s>,
    next: Token,
    brackets: u16,
    depth: u16,
}

impl<'s> Parser<'s> {
    fn next_text(&self) -> &'s str {
        &self.script.text()[self.next.start..self.next.end]
    }

    fn advance(&mut self) -> ReadResult<()> {
        self.next = lexer::token(self.script, self.next.end)?;
        Ok(())
    }

    fn eat(&mut self, symbol: &str) -> ReadResult<bool> {
        let is_next = self.next_text() == symbol;
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    fn statement(&mut self) -> ReadResult<Statement<'s>> {
        let word = self.next_text();
        if find_word(UNSUPPORTED, word).is_some() {
            return Err(self.script.unsupported(self.next.start, word));
        } else if self.eat("setring")? {
            return Ok(Statement::SetRing(self.operand()?));
        }
        let is_declaration = find_word(TYPES, word).is_some()
            && lexer::token(self.script, self.next.end)?.kind == Kind::Leaf(Leaf::Name);
        if is_declaration {
            self.advance()?;
            let target = self.operand()?;
            let values = if self.eat("=")? { self.list()? } else { self.nothing() };
            return Ok(Statement::Declaration { kind: word, target, values });
        }
        let first = self.list()?;
        match *self.tree.links(first) {
            [(_, target)] if self.next_text() == "=" => {
                self.advance()?;
                Ok(Statement::Assignment { target, values: self.list()? })
            }
            _ => Ok(Statement::Expressions(first)),
        }
    }

    fn nothing(&mut self) -> Links {
        self.tree.close_row(self.tree.open_row())
    }

    fn list(&mut self) -> ReadResult<Links> {
        let row = self.tree.open_row();
        loop {
            let item = self.expression(0)?;
            self.tree.push_link((None, item));
            if !self.eat(",")? {
                return Ok(self.tree.close_row(row));
            }
        }
    }

    /// The operator that comes next, with its precedence.
    fn infix(&self) -> Option<(Operator, u8)> {
        let Kind::Operator(operator) = self.next.kind else { return None };
        Some((operator, lexer::precedence(operator)))
    }

    /// Takes in each operator whose precedence is above `level`. All of them group to the left.
    fn expression(&mut self, level: u8) -> ReadResult<Id> {
        let offset = self.next.start;
        if self.depth == MAX_HEIGHT {
            return Err(tree::too_deep(self.script, offset));
        }
        self.depth += 1;
        let mut left = match self.infix() {
            Some((sign, SUM)) => {
                self.advance()?;
                let operand = self.expression(level.max(PRODUCT))?;
                self.tree.push(Node::Prefix(sign, operand), offset)?
            }
            _ => self.operand()?,
        };
        while let Some((operator, precedence)) = self.infix().filter(|&(_, own)| own > level) {
            let node = if matches!(precedence, SUM | PRODUCT) {
                self.chain(left, precedence)?
            } else {
                self.advance()?;
                Node::Binary(operator, left, self.expression(precedence)?)
            };
            left = self.tree.push(node, offset)?;
        }
        self.depth -= 1;
        Ok(left)
    }

    fn chain(&mut self, first: Id, precedence: u8) -> ReadResult<Node> {
        let row = self.tree.open_row();
        self.tree.push_link((None, first));
        while let Some((operator, _)) = self.infix().filter(|&(_, own)| own == precedence) {
            self.advance()?;
            let operand = self.expression(precedence)?;
            self.tree.push_link((Some(operator), operand));
        }
        Ok(Node::Chain(self.tree.close_row(row)))
    }

    /// A token or brackets, with the arguments and indices that follow.
    fn operand(&mut self) -> ReadResult<Id> {
        let Token { kind, start, end } = self.next;
        let mut operand = match (kind, self.next_text()) {
            (Kind::Leaf(leaf), _) => {
                self.advance()?;
                self.tree.push_leaf(leaf, start, end)
            }
            (_, "(" | "[") => self.bracketed()?,
            _ => return Err(self.script.unexpected(start, "an expression")),
        };
        while matches!(self.next_text(), "(" | "[") {
            let argument = self.bracketed()?;
            operand = self.tree.push(Node::Adjacent(operand, argument), start)?;
        }
        Ok(operand)
    }

    fn bracketed(&mut self) -> ReadResult<Id> {
        let offset = self.next.start;
        if self.brackets == MAX_BRACKETS {
            return Err(tree::too_many_brackets(self.script, offset));
        }
        let close = if self.next_text() == "(" { ")" } else { "]" };
        self.advance()?;
        self.brackets += 1;
        let items = if self.next_text() == close { self.nothing() } else { self.list()? };
        self.brackets -= 1;
        if !self.eat(close)? {
            return Err(self.script.unexpected(self.next.start, &format!("`,` or `{close}`")));
        }
        match (close, self.tree.links(items)) {
            // `f([x, y])` must not look like `f[x, y]`.
            (")", &[(_, only)]) if !matches!(self.tree.node(only), Node::Array(_)) => Ok(only),
            (")", _) => self.tree.push(Node::Sequence(items), offset),
            _ => self.tree.push(Node::Array(items), offset),
        }
    }
}
