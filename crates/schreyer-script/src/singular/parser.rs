//! The grammar of Singular's expressions.

use super::lexer::{self, PRODUCT, SUM, Token};
use crate::syntax::token::Kind;
use crate::syntax::tree::{self, Id, Links, MAX_BRACKETS, MAX_HEIGHT, Node, Operator, Tree};
use crate::text::{ReadResult, Script};

pub(super) struct Parser<'s> {
    pub(super) script: &'s Script,
    pub(super) tree: Tree<'s>,
    pub(super) next: Token,
    pub(super) brackets: u16,
    depth: u16,
}

impl<'s> Parser<'s> {
    /// Starts at a byte of the script.
    pub(super) fn new(script: &'s Script, at: usize) -> ReadResult<Self> {
        Ok(Self {
            script,
            tree: Tree::new(script, lexer::spell),
            next: lexer::token(script, at)?,
            brackets: 0,
            depth: 0,
        })
    }

    pub(super) fn next_text(&self) -> &'s str {
        &self.script.text()[self.next.start..self.next.end]
    }

    pub(super) fn advance(&mut self) -> ReadResult<()> {
        self.next = lexer::token(self.script, self.next.end)?;
        Ok(())
    }

    pub(super) fn eat(&mut self, symbol: &str) -> ReadResult<bool> {
        let is_next = self.next_text() == symbol;
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    pub(super) fn expect(&mut self, symbol: &str) -> ReadResult<()> {
        if self.eat(symbol)? {
            Ok(())
        } else {
            Err(self.script.unexpected(self.next.start, &format!("`{symbol}`")))
        }
    }

    pub(super) fn nothing(&mut self) -> Links {
        self.tree.close_row(self.tree.open_row())
    }

    pub(super) fn list(&mut self) -> ReadResult<Links> {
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
    pub(super) fn expression(&mut self, level: u8) -> ReadResult<Id> {
        let offset = self.next.start;
        if self.depth == MAX_HEIGHT {
            return Err(tree::too_deep(self.script, offset));
        }
        self.depth += 1;
        let mut left = match self.infix() {
            Some((sign, precedence))
                if precedence == SUM || matches!(self.next_text(), "!" | "not") =>
            {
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
    pub(super) fn operand(&mut self) -> ReadResult<Id> {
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

    pub(super) fn bracketed(&mut self) -> ReadResult<Id> {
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
