//! What follows `ring r =` in Singular.

use schreyer_poly::{Direction, MonomialOrder};

use super::evaluate::applications;
use super::scope::Evaluator;
use crate::builtins::LOCAL_ORDERS;
use crate::runtime::{RingId, Value};
use crate::syntax::names;
use crate::syntax::tree::{Id, Leaf, Node, Tree};
use crate::text::ReadResult;
use crate::unexpanded::order::Blocks;
use crate::unexpanded::{RingDeclaration, WrittenBlock};
use schreyer_source::Coefficients;
use schreyer_source::parsing::{LARGE_MODULUS, integer_power};

/// The items in round or square brackets, or a node alone.
fn items(tree: &Tree<'_>, id: Id) -> Vec<Id> {
    match tree.node(id) {
        Node::Sequence(links) | Node::Array(links) => {
            tree.links(links).iter().map(|link| link.1).collect()
        }
        _ => vec![id],
    }
}

impl<'s> Evaluator<'s> {
    /// What follows `ring r =` or `qring q =`.
    pub(super) fn ring(
        &mut self,
        tree: &Tree<'s>,
        kind: &str,
        parts: &[Id],
        at: usize,
    ) -> ReadResult<RingId> {
        let is_value =
            |only: Id| self.key_of(tree.text(only)).is_some() || tree.text(only) == "basering";
        if kind == "ring" && !matches!(*parts, [only] if is_value(only)) {
            let ring = self.ring_declaration(tree, parts, at)?;
            return self.session.add_ring(ring);
        }
        let mut values = Vec::new();
        parts.iter().try_for_each(|&part| self.evaluate_into(tree, part, &mut values))?;
        if let [Value::Ring(ring)] = values[..] {
            return Ok(ring);
        } else if kind == "ring" {
            return Err(self
                .session
                .error(at, "a ring is its coefficients, its variables and its ordering"));
        }
        let (base, ideal) = (self.session.require_ring(at)?, self.ideal(&values, at)?);
        self.mark_bases_as_intermediate(None);
        Ok(self.session.binary("/", &Value::Ring(base), &ideal, at)?.ring().unwrap_or(base))
    }

    /// `0, (x, y), dp`, or `QQ[x, y]`, or nothing for Singular's default.
    fn ring_declaration(
        &mut self,
        tree: &Tree<'s>,
        parts: &[Id],
        at: usize,
    ) -> ReadResult<RingDeclaration> {
        let script = self.session.script;
        let (coefficients, variables, order) = match *parts {
            [] => {
                let names = ["x", "y", "z"].map(String::from).to_vec();
                return RingDeclaration::new(script, at, Coefficients::Field(32003), names)
                    .map(with_default_order);
            }
            [coefficients, variables, order] => (coefficients, variables, Some(order)),
            [only] if let Node::Adjacent(coefficients, variables) = tree.node(only) => {
                (coefficients, variables, None)
            }
            _ => {
                let cause = "a ring is its coefficients, its variables and its ordering";
                return Err(self.session.error(at, cause));
            }
        };
        let coefficients = self.coefficients(tree, coefficients)?;
        let mut names = Vec::new();
        for variable in items(tree, variables) {
            let more = self.variables(tree, variable)?;
            self.session.budget.spend_on_vectors(more.len(), at)?;
            names.extend(more);
        }
        let mut ring = RingDeclaration::new(script, at, coefficients, names)?;
        if let Some(order) = order {
            self.order(tree, &items(tree, order), &mut ring)?;
        }
        Ok(with_default_order(ring))
    }

    /// A characteristic, `QQ`, `ZZ`, `ZZ/N`, `integer`, `(integer, N)` or `(integer, b, e)`.
    fn coefficients(&mut self, tree: &Tree<'s>, id: Id) -> ReadResult<Coefficients> {
        const KNOWN: &str = "the coefficients must be Q, a prime field, Z or Z/N";
        let at = tree.offset(id);
        let parts = match tree.node(id) {
            Node::Chain(links)
                if matches!(tree.links(links), [(_, ring), link]
                if tree.text(*ring) == "ZZ" && tree.symbol_before(link) == "/") =>
            {
                tree.links(links).iter().map(|link| link.1).collect()
            }
            _ => items(tree, id),
        };
        let mut number = |id: Id| {
            let value = self.evaluate(tree, id).ok().and_then(|value| value.integer());
            value.ok_or(KNOWN)
        };
        let mut read = || match (parts.first().map_or("", |&first| tree.text(first)), &parts[..]) {
            ("QQ", [_]) => Ok(Coefficients::Field(0)),
            ("ZZ" | "integer", [_]) => Ok(Coefficients::Integers),
            ("ZZ" | "integer", &[_, modulus]) => Coefficients::modulo(number(modulus)?),
            ("ZZ" | "integer", &[_, base, exponent]) => {
                let exponent = number(exponent)?.to_i64().and_then(|e| e.try_into().ok());
                let modulus = integer_power(&number(base)?, exponent.ok_or(LARGE_MODULUS)?);
                Coefficients::modulo(modulus.ok_or(LARGE_MODULUS)?)
            }
            (_, &[characteristic]) => {
                let small = number(characteristic)?.to_i64().and_then(|p| p.try_into().ok());
                Coefficients::of_characteristic(small.ok_or("expected 0 or a prime below 2^63")?)
            }
            _ => Err(KNOWN.into()),
        };
        read().map_err(|cause| self.session.error(at, cause))
    }

    /// `x`, `x(1)` or `x(1..2)(1..n)`.
    fn variables(&mut self, tree: &Tree<'s>, id: Id) -> ReadResult<Vec<String>> {
        let at = tree.offset(id);
        let (stem, arguments) = applications(tree, id);
        let stem = tree
            .leaf(stem, Leaf::Name)
            .ok_or_else(|| self.session.error(at, "expected a variable"))?;
        let mut ranges = Vec::new();
        for index in arguments.into_iter().flat_map(|argument| items(tree, argument)) {
            let (first, last) = match tree.node(index) {
                Node::Binary(operator, first, last) if tree.symbol(operator) == ".." => {
                    (first, last)
                }
                _ => (index, index),
            };
            ranges.push((self.natural(tree, first)?, self.natural(tree, last)?));
        }
        names::in_ranges(self.session.script, at, stem, &ranges)
    }

    fn natural(&mut self, tree: &Tree<'s>, id: Id) -> ReadResult<u32> {
        match self.evaluate(tree, id)? {
            Value::Int(int @ 0..) => Ok(int as u32),
            other => Err(self.session.wrong_type(&other, tree.offset(id), "an index from 0 on")),
        }
    }

    /// A block with no size has one variable, and the last block takes all that are left.
    fn order(
        &mut self,
        tree: &Tree<'s>,
        parts: &[Id],
        ring: &mut RingDeclaration,
    ) -> ReadResult<()> {
        let name_of = |part: Id| tree.text(applications(tree, part).0);
        let last_block = parts.iter().rposition(|&part| !matches!(name_of(part), "c" | "C"));
        let mut blocks = Blocks::new(ring.variables.len());
        let mut degrees = Vec::new();
        for (index, &part) in parts.iter().enumerate() {
            let at = tree.offset(part);
            let mut values = Vec::new();
            for argument in applications(tree, part).1 {
                self.evaluate_into(tree, argument, &mut values)?;
            }
            let numbers = self.ints(&values, at)?;
            let name = name_of(part);
            // Singular merges such blocks, and then takes the size that is left out from stray memory.
            let is_lex = |other: usize| parts.get(other).is_some_and(|&id| name_of(id) == "lp");
            let is_beside_lex = is_lex(index + 1) || index.checked_sub(1).is_some_and(is_lex);
            if name == "lp" && numbers.is_empty() && is_beside_lex {
                let cause = "`lp` needs a size beside another `lp`, as in `lp(1)`";
                return Err(self.session.error(at, cause));
            }
            if matches!(name, "wp" | "Wp") {
                degrees.extend(numbers.iter().map(|&weight| vec![weight]));
            }
            let first = blocks.used();
            let weights =
                if matches!(name, "wp" | "Wp" | "a" | "M") { numbers.clone() } else { Vec::new() };
            push_part(name, numbers, Some(index) == last_block, &mut blocks)
                .map_err(|cause| self.session.error(at, cause))?;
            let end = if name == "a" {
                ring.variables.len().min(first + weights.len())
            } else {
                blocks.used()
            };
            ring.written_order.push(WrittenBlock {
                name: name.into(),
                variables: first..end,
                weights,
            });
            degrees.resize(blocks.used(), vec![1]);
        }
        if blocks.left() > 0 {
            let cause = "the ordering has fewer variables than the ring";
            return Err(self.session.error(ring.offset, cause));
        }
        blocks.finish(ring);
        ring.grade(self.session.script, &degrees)
    }
}

/// Writes down the blocks that Singular adds: `dp` if there is no ordering, and `C` if it has no position.
fn with_default_order(mut ring: RingDeclaration) -> RingDeclaration {
    let block =
        |name: &str, variables| WrittenBlock { name: name.into(), variables, weights: Vec::new() };
    if ring.written_order.is_empty() {
        ring.written_order.push(block("dp", 0..ring.variables.len()));
    }
    if !ring.written_order.iter().any(|block| matches!(&*block.name, "c" | "C")) {
        ring.written_order.push(block("C", 0..0));
    }
    ring
}

fn push_part(
    name: &str,
    numbers: Vec<i32>,
    is_last: bool,
    blocks: &mut Blocks,
) -> Result<(), String> {
    let count = numbers.len();
    let size = || {
        let stated = match numbers[..] {
            [] => 1,
            [size] if size >= 0 => size as usize,
            _ => return Err(format!("`{name}` takes the number of its variables")),
        };
        Ok(if is_last { stated.max(blocks.left()) } else { stated })
    };
    let (size, order) = match name {
        "lp" => (size()?, MonomialOrder::lex()),
        "dp" => (size()?, MonomialOrder::graded_reverse_lex()),
        "Dp" => (size()?, MonomialOrder::graded_lex()),
        "wp" if count > 0 => (count, MonomialOrder::weighted_reverse_lex(numbers)),
        "Wp" if count > 0 => (count, MonomialOrder::weights(numbers, MonomialOrder::lex())),
        "M" if count.isqrt().pow(2) == count.max(1) && count <= 1 << 20 => {
            let rows = numbers.chunks(count.isqrt()).map(<[i32]>::to_vec);
            (count.isqrt(), MonomialOrder::matrix(rows.collect()))
        }
        "a" => return Ok(blocks.push_weights(numbers)?),
        "c" | "C" if count == 0 => {
            blocks.push_position(if name == "c" { Direction::Down } else { Direction::Up });
            return Ok(());
        }
        "ds" | "Ds" | "ls" | "ws" | "Ws" | "rs" | "is" => {
            return Err(format!(
                "the ordering `{name}` is not supported: Schreyer has no {LOCAL_ORDERS}"
            ));
        }
        _ => {
            return Err(format!(
                "the ordering `{name:.40}` is not supported: use lp, dp, Dp, wp, Wp, M or a, with their numbers"
            ));
        }
    };
    Ok(blocks.push(size, order)?)
}
