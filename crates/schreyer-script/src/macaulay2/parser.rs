//! Macaulay2's grammar, by precedence climbing over its own [table](super::operators).

use super::lexer::{self, Token};
use super::operators::{self, ADJACENCY, BODY, Binding, ITEM, OPERATORS, RANGE, Role, WORD};
use crate::syntax::token::Kind;
use crate::syntax::tree::{self, Id, Leaf, MAX_BRACKETS, MAX_HEIGHT, Node, Operator, Tree};
use crate::text::{ReadResult, Script};

/// The statements of a Macaulay2 script. Each is parsed when it is asked for, because what follows
/// `end` may be anything.
#[derive(Debug)]
pub(crate) struct Statements<'s> {
    script: &'s Script,
    at: usize,
    is_silent: bool,
    /// The byte at which the last statement starts.
    pub(crate) start: usize,
    /// Keywords that a ring has declared as variables. Macaulay2 rejects that, but scripts written
    /// by older releases of Schreyer may do it.
    keywords_as_names: Vec<Operator>,
}

impl<'s> Statements<'s> {
    /// Starts at the top of a script.
    pub(crate) fn new(script: &'s Script) -> Self {
        Self { script, at: 0, is_silent: false, start: 0, keywords_as_names: Vec::new() }
    }

    /// Whether the last statement ends in `;`, so that its value is not shown.
    pub(crate) fn is_silent(&self) -> bool {
        self.is_silent
    }

    /// The next statement: a tree and its root.
    pub(crate) fn parse_next(&mut self) -> ReadResult<Option<(Tree<'s>, Id)>> {
        let mut parser = Parser {
            script: self.script,
            tree: Tree::new(self.script, operators::spell),
            next: Token { kind: Kind::End, start: self.at, end: self.at, is_on_new_line: false },
            keywords_as_names: &mut self.keywords_as_names,
            brackets: 0,
            depth: 0,
        };
        parser.advance()?;
        while parser.sees(";") {
            parser.advance()?;
        }
        if parser.next.kind == Kind::End {
            return Ok(None);
        }
        let is_last = self.script.text()[parser.next.start..].lines().next().is_some_and(is_end);
        if is_last {
            self.at = self.script.text().len();
            return Ok(None);
        }
        self.start = parser.next.start;
        let root = parser.sequence()?;
        if !parser.has_statement_ended() {
            return Err(parser.unexpected("the end of the statement"));
        }
        self.at = parser.next.start;
        self.is_silent = !parser.has_line_ended();
        Ok(Some((parser.tree, root)))
    }
}

/// Whether a line starts with the statement `end`.
fn is_end(line: &str) -> bool {
    let after = line.strip_prefix("end").map(str::trim_start);
    after.is_some_and(|rest| rest.is_empty() || rest.starts_with("--") || rest.starts_with(';'))
}

struct Parser<'a, 's> {
    script: &'s Script,
    tree: Tree<'s>,
    next: Token,
    keywords_as_names: &'a mut Vec<Operator>,
    brackets: u16,
    depth: u16,
}

impl Parser<'_, '_> {
    /// Moves on, and gives the token that was next.
    fn advance(&mut self) -> ReadResult<Token> {
        let mut token = lexer::token(self.script, self.next.end)?;
        if matches!(token.kind, Kind::Operator(keyword) if self.keywords_as_names.contains(&keyword))
        {
            token.kind = Kind::Leaf(Leaf::Name);
        }
        Ok(std::mem::replace(&mut self.next, token))
    }

    fn next_operator(&self) -> Option<(Operator, &'static Binding)> {
        let Kind::Operator(operator) = self.next.kind else { return None };
        Some((operator, OPERATORS.binding(operator)))
    }

    fn sees(&self, symbol: &str) -> bool {
        self.next_operator().is_some_and(|(_, binding)| binding.symbol == symbol)
    }

    /// Outside brackets, a new line ends an expression that could end there.
    fn has_line_ended(&self) -> bool {
        self.next.kind == Kind::End || (self.next.is_on_new_line && self.brackets == 0)
    }

    fn has_statement_ended(&self) -> bool {
        self.has_line_ended() || self.sees(";")
    }

    fn unexpected(&self, wanted: &str) -> schreyer_source::ReadError {
        self.script.unexpected(self.next.start, wanted)
    }

    fn is_at_closing(&self) -> bool {
        self.next_operator().is_some_and(|(_, binding)| binding.role == Role::Close)
    }

    fn empty(&mut self) -> Id {
        self.tree.push_leaf(Leaf::Empty, self.next.start, self.next.start)
    }

    /// One expression, or several with commas between them.
    fn sequence(&mut self) -> ReadResult<Id> {
        let offset = self.next.start;
        let first = self.item()?;
        if !self.sees(",") || self.has_line_ended() {
            return Ok(first);
        }
        let row = self.tree.open_row();
        self.more_items(first)?;
        let links = self.tree.close_row(row);
        self.tree.push(Node::Sequence(links), offset)
    }

    fn item(&mut self) -> ReadResult<Id> {
        if self.is_at_closing() { Ok(self.empty()) } else { self.expression(ITEM) }
    }

    /// Adds `first` to the open row, and the items after it.
    fn more_items(&mut self, first: Id) -> ReadResult<()> {
        self.tree.push_link((None, first));
        while self.sees(",") && !self.has_line_ended() {
            self.advance()?;
            let item = if self.has_line_ended() { self.empty() } else { self.item()? };
            self.tree.push_link((None, item));
        }
        Ok(())
    }

    fn expression(&mut self, level: u8) -> ReadResult<Id> {
        if self.depth == MAX_HEIGHT {
            return Err(tree::too_deep(self.script, self.next.start));
        }
        self.depth += 1;
        let offset = self.next.start;
        let mut left = self.operand(level)?;
        while !self.has_line_ended() {
            let next = self.next_operator();
            if next.map_or(WORD, |(_, binding)| binding.precedence) <= level {
                break;
            }
            let node = match next.map(|(operator, binding)| (operator, binding.role)) {
                Some((_, Role::Close)) => break,
                Some((operator, Role::Infix(strength) | Role::Either(strength, _))) => {
                    self.infix(left, operator, strength)?
                }
                Some((operator, Role::Postfix)) => {
                    self.advance()?;
                    Node::Postfix(operator, left)
                }
                _ => Node::Adjacent(left, self.expression(ADJACENCY)?),
            };
            left = self.tree.push(node, offset)?;
        }
        self.depth -= 1;
        Ok(left)
    }

    fn infix(&mut self, left: Id, operator: Operator, strength: u8) -> ReadResult<Node> {
        let is_chained =
            matches!(operators::spell(operator), "+" | "-" | "++" | "*" | "/" | "//" | "%");
        if !is_chained {
            self.advance()?;
            return Ok(Node::Binary(operator, left, self.expression(strength)?));
        }
        let row = self.tree.open_row();
        self.tree.push_link((None, left));
        while let Some((operator, binding)) = self.next_operator()
            && matches!(binding.role, Role::Infix(s) | Role::Either(s, _) if s == strength)
            && !self.has_line_ended()
        {
            self.advance()?;
            let operand = self.expression(strength)?;
            self.tree.push_link((Some(operator), operand));
        }
        Ok(Node::Chain(self.tree.close_row(row)))
    }

    fn operand(&mut self, level: u8) -> ReadResult<Id> {
        let Token { kind, start, end, .. } = self.next;
        if let Kind::Leaf(leaf) = kind {
            self.advance()?;
            return Ok(self.tree.push_leaf(leaf, start, end));
        }
        let Some((operator, binding)) = self.next_operator() else {
            return Err(self.unexpected("an expression"));
        };
        let node = match binding.role {
            Role::Open => return self.bracketed(binding.symbol),
            _ if self.is_keyword_as_variable(binding.symbol) => {
                self.keywords_as_names.push(operator);
                self.advance()?;
                return Ok(self.tree.push_leaf(Leaf::Name, start, end));
            }
            Role::Prefix(strength) | Role::Either(_, strength) => {
                self.advance()?;
                let may_stand_alone = matches!(binding.symbol, "break" | "continue" | "return");
                let is_alone = may_stand_alone && (self.has_line_ended() || self.is_at_closing());
                let operand =
                    if is_alone { self.empty() } else { self.expression(strength.max(level))? };
                Node::Prefix(operator, operand)
            }
            Role::Quote => {
                self.advance()?;
                let name = self.advance()?;
                Node::Prefix(operator, self.tree.push_leaf(Leaf::Name, name.start, name.end))
            }
            Role::Construct => self.construct(binding.symbol)?,
            _ => return Err(self.unexpected("an expression")),
        };
        self.tree.push(node, start)
    }

    fn is_keyword_as_variable(&self, symbol: &str) -> bool {
        let text = self.script.text();
        symbol.starts_with(char::is_alphabetic)
            && !matches!(symbol, "if" | "for" | "while" | "try" | "new")
            && text[..self.next.start].trim_end().ends_with(['[', ','])
            && text[self.next.end..].starts_with([',', ']', '_'])
    }

    /// The keyword that comes next, with all its parts.
    fn construct(&mut self, keyword: &str) -> ReadResult<Node> {
        let row = self.tree.open_row();
        let (level, later): (u8, &[&str]) = match keyword {
            "if" | "try" => (BODY, &["then", "else"]),
            "while" => (BODY, &["list", "do"]),
            "for" => (RANGE, &["in", "from", "to", "when", "list", "do"]),
            _ => (RANGE, &["of", "from"]),
        };
        self.clause(level)?;
        let mut needs_body = !matches!(keyword, "try" | "new");
        for &part in later {
            if self.sees(part) && (needs_body || !self.has_line_ended()) {
                let is_body = matches!(part, "then" | "else" | "list" | "do");
                needs_body &= !is_body || part == "else";
                self.clause(if is_body { BODY } else { RANGE })?;
            }
        }
        if needs_body {
            return Err(self.unexpected(if keyword == "if" { "`then`" } else { "`list` or `do`" }));
        }
        Ok(Node::Clauses(self.tree.close_row(row)))
    }

    fn clause(&mut self, level: u8) -> ReadResult<()> {
        let keyword = self.next_operator().map(|(operator, _)| operator);
        self.advance()?;
        let part = self.expression(level)?;
        self.tree.push_link((keyword, part));
        Ok(())
    }

    fn bracketed(&mut self, open: &str) -> ReadResult<Id> {
        let offset = self.next.start;
        if self.brackets == MAX_BRACKETS {
            return Err(tree::too_many_brackets(self.script, offset));
        }
        self.brackets += 1;
        self.advance()?;
        let (close, node): (_, fn(_) -> Node) = match open {
            "(" => (")", Node::Sequence),
            "{" => ("}", Node::List),
            "[" => ("]", Node::Array),
            _ => ("|>", Node::Angles),
        };
        let row = self.tree.open_row();
        let mut alone = None;
        if !self.sees(close) {
            let first = self.item()?;
            if open == "(" && self.sees(close) {
                alone = Some(first);
            } else {
                self.more_items(first)?;
            }
        }
        let mut links = self.tree.close_row(row);
        if self.sees(";") {
            let block = self.block(links, offset)?;
            alone = Some(block).filter(|_| open == "(");
            self.tree.push_link((None, block));
            links = self.tree.close_row(row);
        }
        if !self.sees(close) {
            return Err(self.unexpected(&format!("`,` or `{close}`")));
        }
        self.brackets -= 1;
        self.advance()?;
        alone.map_or_else(|| self.tree.push(node(links), offset), Ok)
    }

    /// Statements inside brackets, of which the items of the first have been read.
    fn block(&mut self, items: tree::Links, offset: usize) -> ReadResult<Id> {
        let first = match *self.tree.links(items) {
            [(_, only)] => only,
            _ => self.tree.push(Node::Sequence(items), offset)?,
        };
        let row = self.tree.open_row();
        self.tree.push_link((None, first));
        while self.sees(";") {
            self.advance()?;
            let statement = self.sequence()?;
            self.tree.push_link((None, statement));
        }
        let links = self.tree.close_row(row);
        self.tree.push(Node::Block(links), offset)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A node with brackets around each of its parts that has parts.
    fn grouped(tree: &Tree<'_>, id: Id) -> String {
        let part = |id| grouped(tree, id);
        let row = |links, separator: &str| {
            let spelled = |link| format!("{} {}", tree.symbol_before(link), part(link.1));
            let items: Vec<_> =
                tree.links(links).iter().map(|link| spelled(link).trim().to_owned()).collect();
            items.join(separator)
        };
        match tree.node(id) {
            Node::Leaf(..) => tree.text(id).into(),
            Node::Prefix(operator, a) => format!("({} {})", tree.symbol(operator), part(a)),
            Node::Postfix(operator, a) => format!("({} {})", part(a), tree.symbol(operator)),
            Node::Binary(operator, a, b) => {
                format!("({} {} {})", part(a), tree.symbol(operator), part(b))
            }
            Node::Adjacent(a, b) => format!("({} {})", part(a), part(b)),
            Node::Chain(links) | Node::Clauses(links) => format!("({})", row(links, " ")),
            Node::Sequence(links) => format!("({})", row(links, ", ")),
            Node::Block(links) => format!("({})", row(links, "; ")),
            Node::List(links) => format!("{{{}}}", row(links, ", ")),
            Node::Array(links) | Node::Angles(links) => format!("[{}]", row(links, ", ")),
        }
    }

    #[test]
    fn the_whole_syntax_has_macaulay2s_precedence() {
        for (text, expected) in [
            ("minors_2 A + I : J", "((((minors _ 2) A) + I) : J)"),
            ("Ext^2(M, R^1) ** N ++ P", "((((Ext ^ 2) (M, (R ^ 1))) ** N) ++ P)"),
            ("A | B || C | D", "((A | B) || (C | D))"),
            ("L / f / g", "(L / f / g)"),
            ("f = i -> j -> x_i^j", "(f = (i -> (j -> ((x _ i) ^ j))))"),
            ("0..#L-1", "(0 .. ((# L) - 1))"),
            (
                "for i from 1 to n-1 list if i < 2 then a else b",
                "(for i from 1 to (n - 1) list (if (i < 2) then a else b))",
            ),
            ("for f in I_* list (g := f; g)", "(for f in (I _*) list ((g := f); g))"),
            ("ZZ/7[x]/I", "(((ZZ / 7) [x]) / I)"),
            ("time I = ideal \"a2b-c3\"", "(time (I = (ideal \"a2b-c3\")))"),
            ("GF(8, Variable => a)", "(GF (8, (Variable => a)))"),
        ] {
            let script = Script::new("in".into(), text.into()).unwrap();
            let (tree, root) = Statements::new(&script).parse_next().unwrap().unwrap();
            assert_eq!(grouped(&tree, root), expected);
        }
    }
}
