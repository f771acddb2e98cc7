//! The grammar of Singular's statements.

use std::rc::Rc;

use super::lexer;
use super::parser::Parser;
use crate::syntax::token::Kind;
use crate::syntax::tree::{self, Id, Leaf, Links, MAX_BRACKETS, Tree};
use crate::text::{ReadResult, Script, find_word};

pub(super) const TYPES: &str = "ring qring int bigint number poly vector ideal module matrix def list \
    resolution intvec intmat string map";

const UNSUPPORTED: &str =
    "execute link package newstruct exportto importfrom bigintmat smatrix cring";

pub(super) type Block<'s> = Rc<[Statement<'s>]>;

/// A statement. Each `Links` is what stands between commas.
#[derive(Debug)]
pub(super) enum Statement<'s> {
    /// `ideal i = x, y`, `matrix m[2][2]` or `int a, b`. There are no values if there is no `=`.
    Declaration {
        kind: &'s str,
        targets: Links,
        values: Links,
    },
    /// `i = x, y` or `i[2] = x`.
    Assignment {
        targets: Links,
        values: Links,
    },
    /// `i++` or `i--`, with the step.
    Increment(Id, i32),
    /// `setring`, `keepring`, `kill`, `export` or `return`, with its offset and its arguments.
    Command(&'s str, usize, Links),
    /// `break`, `continue` or `quit`, with its offset.
    Jump(&'s str, usize),
    /// Expressions to print.
    Expressions(Links),
    If {
        condition: Id,
        then: Block<'s>,
        otherwise: Block<'s>,
    },
    /// `for`, or `while`, which has no start and no step.
    Loop {
        start: Block<'s>,
        condition: Id,
        step: Block<'s>,
        body: Block<'s>,
    },
    /// Each parameter has its type and its name.
    Procedure {
        name: &'s str,
        at: usize,
        parameters: Vec<(&'s str, &'s str)>,
        body: Block<'s>,
    },
    /// An empty statement, or `LIB`.
    Nothing,
}

/// The top-level statements of a script. Each is parsed when it is asked for, because what follows `quit`
/// may be anything.
pub(super) struct Statements<'s> {
    script: &'s Script,
    at: usize,
}

impl<'s> Statements<'s> {
    pub(super) fn new(script: &'s Script) -> Self {
        Self { script, at: 0 }
    }

    /// The next statement, with its offset and the tree of its expressions.
    pub(super) fn parse_next(&mut self) -> ReadResult<Option<(usize, Tree<'s>, Statement<'s>)>> {
        let mut parser = Parser::new(self.script, self.at)?;
        if parser.next.kind == Kind::End || matches!(parser.next_text(), "quit" | "exit" | "$") {
            return Ok(None);
        }
        let (start, statement) = (parser.next.start, parser.statement()?);
        self.at = if parser.next_text() == ";" { parser.next.end } else { parser.next.start };
        Ok(Some((start, parser.tree, statement)))
    }
}

impl<'s> Parser<'s> {
    /// A statement, up to its `;` or past its last `}`.
    fn statement(&mut self) -> ReadResult<Statement<'s>> {
        self.eat("static")?;
        if self.eat("proc")? {
            return self.procedure();
        } else if self.eat("if")? {
            let (condition, then) = (self.bracketed()?, self.block()?);
            let otherwise = if self.eat("else")? { self.block()? } else { Block::default() };
            return Ok(Statement::If { condition, then, otherwise });
        } else if self.eat("while")? {
            let (start, step) = Default::default();
            return Ok(Statement::Loop {
                start,
                condition: self.bracketed()?,
                step,
                body: self.block()?,
            });
        } else if self.eat("for")? {
            self.expect("(")?;
            let start = [self.simple_statement()?].into();
            self.expect(";")?;
            let condition = self.expression(0)?;
            self.expect(";")?;
            let step = [self.simple_statement()?].into();
            self.expect(")")?;
            return Ok(Statement::Loop { start, condition, step, body: self.block()? });
        }
        let statement = self.simple_statement()?;
        if self.next.kind != Kind::End && !matches!(self.next_text(), ";" | "}") {
            return Err(self.script.unexpected(self.next.start, "`,` or `;`"));
        }
        Ok(statement)
    }

    fn simple_statement(&mut self) -> ReadResult<Statement<'s>> {
        let (word, at) = (self.next_text(), self.next.start);
        match word {
            ";" | ")" => return Ok(Statement::Nothing),
            _ if find_word(UNSUPPORTED, word).is_some() => {
                return Err(self.script.unsupported(at, word));
            }
            "LIB" => {
                self.advance()?;
                return self.operand().map(|_| Statement::Nothing);
            }
            "break" | "continue" | "quit" | "exit" => {
                return self.advance().map(|()| Statement::Jump(word, at));
            }
            "setring" | "keepring" | "kill" | "export" | "return" => {
                self.advance()?;
                let arguments = if self.next_text() == ";" { self.nothing() } else { self.list()? };
                return Ok(Statement::Command(word, at, arguments));
            }
            _ => {}
        }
        let name = Kind::Leaf(Leaf::Name);
        if self.next.kind == name && lexer::token(self.script, self.next.end)?.kind == name {
            if find_word(TYPES, word).is_none() {
                return Err(self
                    .script
                    .error(at, format!("the type or command `{word:.40}` is not supported")));
            }
            self.advance()?;
            let targets = self.list()?;
            let values = if self.eat("=")? { self.list()? } else { self.nothing() };
            return Ok(Statement::Declaration { kind: word, targets, values });
        }
        let targets = self.list()?;
        match (self.tree.links(targets), self.next_text()) {
            (_, "=") => {
                self.advance()?;
                Ok(Statement::Assignment { targets, values: self.list()? })
            }
            (&[(_, target)], symbol @ ("++" | "--")) => {
                self.advance()?;
                Ok(Statement::Increment(target, if symbol == "++" { 1 } else { -1 }))
            }
            _ => Ok(Statement::Expressions(targets)),
        }
    }

    /// Statements in braces, or one alone.
    fn block(&mut self) -> ReadResult<Block<'s>> {
        if self.brackets == MAX_BRACKETS {
            return Err(tree::too_many_brackets(self.script, self.next.start));
        }
        self.brackets += 1;
        let mut statements = Vec::new();
        if self.eat("{")? {
            while !self.eat("}")? {
                statements.push(self.statement()?);
                self.eat(";")?;
            }
        } else {
            statements.push(self.statement()?);
        }
        self.brackets -= 1;
        Ok(statements.into())
    }

    fn name(&mut self) -> ReadResult<&'s str> {
        let name = self.next_text();
        if self.next.kind != Kind::Leaf(Leaf::Name) {
            return Err(self.script.unexpected(self.next.start, "a name"));
        }
        self.advance().map(|()| name)
    }

    /// What follows `proc`. With no brackets, all arguments go to the list `#`.
    fn procedure(&mut self) -> ReadResult<Statement<'s>> {
        let (at, name) = (self.next.start, self.name()?);
        let mut parameters = Vec::new();
        if self.eat("(")? {
            while !self.eat(")")? {
                let first = self.name()?;
                parameters.push(match self.next_text() {
                    "," | ")" => (if first == "#" { "list" } else { "def" }, first),
                    _ if find_word(TYPES, first).is_some() || first == "proc" => {
                        (first, self.name()?)
                    }
                    _ => return Err(self.script.unsupported(at, first)),
                });
                self.eat(",")?;
            }
        } else {
            parameters.push(("list", "#"));
        }
        if self.next.kind == Kind::Leaf(Leaf::String) {
            self.advance()?;
        }
        let body = self.block()?;
        if self.eat("example")? {
            self.block()?;
        }
        Ok(Statement::Procedure { name, at, parameters, body })
    }
}
