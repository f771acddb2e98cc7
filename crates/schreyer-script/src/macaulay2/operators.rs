//! Macaulay2's operators and keywords, with the numbers that its `seeParsing()` prints in 1.24.
//!
//! An expression that is read at some level takes in each token whose precedence is above that
//! level. The operand after an operator is read at the operator's strength.

use std::sync::LazyLock;

use crate::syntax::tree::Operator;

/// How a token binds.
#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub(super) symbol: &'static str,
    pub(super) precedence: u8,
    pub(super) role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// With its strength between two operands.
    Infix(u8),
    /// With its strength before one.
    Prefix(u8),
    /// With both.
    Either(u8, u8),
    Postfix,
    Open,
    /// `if`, `for` and the like.
    Construct,
    /// `symbol x` and the like.
    Quote,
    /// It ends an expression: a closing bracket, or a keyword such as `then`.
    Close,
}

/// The precedence of a name, a number or a string.
pub(super) const WORD: u8 = 60;
/// The strength of the space in `f x`.
pub(super) const ADJACENCY: u8 = 59;
/// The level that stops at a comma.
pub(super) const ITEM: u8 = 10;
/// The level of what follows `then`, `else`, `do` and `list`.
pub(super) const BODY: u8 = 12;
/// The level of what follows `from`, `in`, `of`, `to` and `when`.
pub(super) const RANGE: u8 = 16;

const ASSIGNMENTS: &str = "= := <- %= &= **= *= ++= += -= ..<= ..= //= /= <<= <==>= ===>= ==>= \
    >>= ??= @= @@= \\= \\\\= ^**= ^= ^^= _= |-= |= |_= ||=";

const TABLE: [(u8, Role, &str); 40] = [
    (6, Role::Close, ") ] } |>"),
    (8, Role::Close, ";"),
    (10, Role::Close, ","),
    (12, Role::Close, "do else list then"),
    (14, Role::Infix(13), ASSIGNMENTS),
    (14, Role::Infix(13), "-> => >>"),
    (16, Role::Close, "from in of to when"),
    (18, Role::Either(18, 18), "<<"),
    (20, Role::Either(19, 20), "|-"),
    (22, Role::Infix(21), "===>"),
    (22, Role::Either(21, 22), "<==="),
    (24, Role::Infix(23), "<==>"),
    (26, Role::Infix(25), "==>"),
    (26, Role::Either(25, 26), "<=="),
    (28, Role::Infix(27), "or"),
    (28, Role::Either(27, 28), "??"),
    (30, Role::Infix(29), "xor"),
    (32, Role::Infix(31), "and"),
    (34, Role::Prefix(34), "not"),
    (36, Role::Infix(35), "!= =!= == ==="),
    (36, Role::Either(35, 36), "< <= > >= ?"),
    (38, Role::Infix(38), "||"),
    (40, Role::Infix(39), ":"),
    (42, Role::Infix(42), "|"),
    (44, Role::Infix(44), "^^"),
    (46, Role::Infix(46), "&"),
    (48, Role::Infix(48), ".. ..<"),
    (50, Role::Infix(50), "++"),
    (50, Role::Either(50, 50), "+ -"),
    (52, Role::Infix(52), "**"),
    (54, Role::Open, "[ <|"),
    (56, Role::Infix(55), "\\ \\\\"),
    (56, Role::Infix(56), "% / //"),
    (56, Role::Either(56, 56), "*"),
    (58, Role::Infix(57), "@"),
    (60, Role::Open, "( {"),
    (
        60,
        Role::Prefix(BODY),
        "break catch continue elapsedTime elapsedTiming return shield step TEST throw time timing",
    ),
    (60, Role::Construct, "if for while try new"),
    (60, Role::Quote, "global local symbol threadLocal"),
    (60, Role::Infix(ADJACENCY), "SPACE"),
];

/// Those that bind more tightly than `f x`.
const TIGHT: [(u8, Role, &str); 6] = [
    (62, Role::Postfix, "(*)"),
    (64, Role::Infix(64), "@@"),
    (66, Role::Postfix, "^* ^~ _* _~ ~"),
    (68, Role::Infix(68), "#? . .? ^ ^** ^< ^<= ^> ^>= _ _< _<= _> _>= |_"),
    (68, Role::Either(68, ADJACENCY), "#"),
    (70, Role::Postfix, "! ^! _!"),
];

pub(super) struct Operators {
    bindings: Vec<Binding>,
    /// For each first byte, the longest symbol first.
    by_first_byte: Vec<Vec<Operator>>,
}

pub(super) static OPERATORS: LazyLock<Operators> = LazyLock::new(|| {
    let mut bindings = Vec::new();
    for (precedence, role, symbols) in TABLE.into_iter().chain(TIGHT) {
        let binding = |symbol| Binding { symbol, precedence, role };
        bindings.extend(symbols.split_whitespace().map(binding));
    }
    bindings.sort_by_key(|binding| std::cmp::Reverse(binding.symbol.len()));
    let mut by_first_byte = vec![Vec::new(); 256];
    for (index, binding) in (0..).zip(&bindings) {
        by_first_byte[usize::from(binding.symbol.as_bytes()[0])].push(Operator(index));
    }
    Operators { bindings, by_first_byte }
});

impl Operators {
    pub(super) fn binding(&self, operator: Operator) -> &Binding {
        &self.bindings[usize::from(operator.0)]
    }

    fn candidates(&self, text: &[u8]) -> impl Iterator<Item = Operator> {
        self.by_first_byte[usize::from(text[0])].iter().copied()
    }

    /// The longest operator that a text starts with. The text is not empty.
    pub(super) fn longest(&self, text: &[u8]) -> Option<Operator> {
        let mut candidates = self.candidates(text);
        // Most operators stand before a name or a number, and so are their first byte alone.
        if text.get(1).is_some_and(u8::is_ascii_alphanumeric) {
            return self.by_first_byte[usize::from(text[0])].last().copied();
        }
        candidates.find(|&operator| text.starts_with(self.binding(operator).symbol.as_bytes()))
    }

    /// The keyword that a word is. The word is not empty.
    pub(super) fn keyword(&self, word: &str) -> Option<Operator> {
        self.candidates(word.as_bytes()).find(|&operator| self.binding(operator).symbol == word)
    }
}

pub(super) fn spell(operator: Operator) -> &'static str {
    OPERATORS.binding(operator).symbol
}

pub(super) fn is_assignment(symbol: &str) -> bool {
    ASSIGNMENTS.split_whitespace().any(|assignment| assignment == symbol)
}

/// Whether Macaulay2 reserves this word for its syntax.
pub fn is_keyword(word: &str) -> bool {
    OPERATORS.keyword(word).is_some()
}
