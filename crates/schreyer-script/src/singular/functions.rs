//! Calls of the shared built-ins, and the conversions of their arguments and results.

use std::rc::Rc;

use schreyer_source::ReadError;

use super::scope::Evaluator;
use super::types::{matrix, submodule};
use crate::Language;
use crate::builtins::{integer_rows, missing_subject};
use crate::runtime::{Exactness, Generators, RingId, Shape, Substitution, Value};
use crate::syntax::tree::{Id, Node, Tree};
use crate::text::ReadResult;
use crate::unexpanded::Basis;

/// Whether a name is that of a function that is understood.
pub(super) fn is_function(name: &str) -> bool {
    Language::Singular.builtin(name).is_some()
}

impl<'s> Evaluator<'s> {
    pub(super) fn unsupported(&self, name: &str, at: usize) -> ReadError {
        match missing_subject(name) {
            Some(subject) => self
                .session
                .error(at, format!("`{name}` needs {subject}, which Schreyer does not have")),
            None => self.session.script.unsupported(at, name),
        }
    }

    /// Applies a function to what stands in its brackets.
    pub(super) fn apply(
        &mut self,
        name: &str,
        tree: &Tree<'s>,
        argument: Id,
        at: usize,
    ) -> ReadResult<Value> {
        let parts: Vec<_> = match tree.node(argument) {
            Node::Sequence(links) => tree.links(links).iter().map(|link| link.1).collect(),
            _ => vec![argument],
        };
        match (name, &parts[..]) {
            ("option", _) => self.option(tree, argument, at),
            ("defined", &[only]) => {
                let level = self.declared(tree, only).map_or(0, |key| key.level as i32 + 1);
                Ok(Value::Int(if self.variable(tree.text(only)).is_some() { -1 } else { level }))
            }
            ("imap" | "fetch", &[source, value]) => {
                let source = self.ring_argument(tree, source)?;
                let map = self.identification(source, name == "imap", at)?;
                self.image(&map, tree, value)
            }
            ("kernel", &[target, map]) | ("preimage", &[target, map, _]) => {
                let (source, target) =
                    (self.session.require_ring(at)?, self.ring_argument(tree, target)?);
                let images = match self.evaluate_in(target, tree, map)? {
                    Value::Substitution(map) if map.source == source => map.images.clone(),
                    Value::Ideal(_, images) => images,
                    other => {
                        return Err(self.session.wrong_type(
                            &other,
                            at,
                            "a map from the current ring",
                        ));
                    }
                };
                let ideal = parts
                    .get(2)
                    .map_or(Ok(Value::Int(0)), |&ideal| self.evaluate_in(target, tree, ideal))?;
                let preimage =
                    self.session.preimage(&Substitution { target, source, images }, &ideal, at)?;
                self.singular_value(preimage, at)
            }
            _ => {
                let mut arguments = Vec::new();
                self.evaluate_into(tree, argument, &mut arguments)?;
                self.call(name, arguments, at)
            }
        }
    }

    fn ring_argument(&mut self, tree: &Tree<'s>, id: Id) -> ReadResult<RingId> {
        match self.evaluate(tree, id)? {
            Value::Ring(ring) => Ok(ring),
            other => Err(self.session.wrong_type(&other, tree.offset(id), "a ring")),
        }
    }

    /// The value of a node with the names of another ring.
    fn evaluate_in(&mut self, ring: RingId, tree: &Tree<'s>, id: Id) -> ReadResult<Value> {
        let current = self.session.current_ring.replace(ring);
        let value = self.evaluate(tree, id);
        self.session.current_ring = current;
        value
    }

    /// The map to the current ring that keeps the name of each variable, or else its position.
    fn identification(
        &mut self,
        source: RingId,
        keeps_names: bool,
        at: usize,
    ) -> ReadResult<Substitution> {
        let target = self.session.require_ring(at)?;
        let mut images = Vec::new();
        self.session.budget.spend_on_vectors(self.session.rings[source].variables.len(), at)?;
        for (position, name) in self.session.rings[source].variables.iter().enumerate() {
            let own = &self.session.rings[target].variables;
            let index = if keeps_names {
                own.get_index_of(name)
            } else {
                (position < own.len()).then_some(position)
            };
            images.push(index.map_or(self.session.zero.clone(), |index| {
                self.session.formulas.variable(index, at).into()
            }));
        }
        Ok(Substitution { target, source, images: Generators::new(images, Exactness::Exact) })
    }

    /// The image of what a node names in the source of a map.
    pub(super) fn image(
        &mut self,
        map: &Substitution,
        tree: &Tree<'s>,
        id: Id,
    ) -> ReadResult<Value> {
        let at = tree.offset(id);
        let mut value = [self.evaluate_in(map.source, tree, id)?];
        self.fix_ranks(&mut value, at)?;
        let image = self.session.substitute(map, &value[0], at)?;
        self.singular_value(image, at)
    }

    pub(super) fn call(
        &mut self,
        name: &str,
        mut arguments: Vec<Value>,
        at: usize,
    ) -> ReadResult<Value> {
        match (name, &arguments[..]) {
            ("ideal" | "module" | "intvec" | "string", _) | ("poly" | "int" | "intmat", [_]) => {
                return self.convert(name, arguments, at);
            }
            ("list", [Value::Complex(..)]) => return self.convert(name, arguments, at),
            ("list", _) => return self.list(Shape::Braces, arguments, at),
            ("number" | "bigint", [value]) if value.is_integer() => {
                return self.convert(name, arguments, at);
            }
            ("number" | "bigint", [value])
                if let Some(number) = self.session.constant(value, at)? =>
            {
                let is_number = name == "number";
                return self.convert(
                    name,
                    vec![if is_number { value.clone() } else { number }],
                    at,
                );
            }
            ("matrix", [given @ (Value::Matrix(..) | Value::Module(_)), height, width]) => {
                let [height, width] =
                    [height, width].map(|size| self.session.index_from_one(size, at));
                let (height, width) = (height? + 1, width? + 1);
                self.session.budget.spend_on_vectors(height + width, at)?;
                let Value::Matrix(ring, given) = self.call(name, vec![given.clone()], at)? else {
                    return Ok(Value::Null);
                };
                let mut columns = Rc::unwrap_or_clone(given).columns;
                columns.resize(width, Vec::new());
                columns.iter_mut().for_each(|column| column.retain(|entry| entry.0 < height));
                return Ok(matrix(ring, height, columns));
            }
            ("intmat" | "matrix", [entries, height, width]) => {
                let [height, width] =
                    [height, width].map(|size| self.session.index_from_one(size, at));
                let (sizes, entries) = ([height? + 1, width? + 1], vec![entries.clone()]);
                return if name == "intmat" {
                    self.intmat(sizes, &entries, at)
                } else {
                    self.matrix_of_size(sizes, entries, at)
                };
            }
            ("matrix", [Value::List(_)]) if integer_rows(&arguments[0]).is_some() => {
                return self.convert(name, arguments, at);
            }
            ("system", _) => return self.system(&arguments, at),
            ("ERROR", [Value::Text(message)]) => {
                return Err(self.session.error(
                    at,
                    format!("the script stops with an error: {:.200}", message.escape_debug()),
                ));
            }
            ("print", _) => {
                let layout = self.layout_of_print(&mut arguments, at)?;
                let text = self.session.singular_text(&arguments[0], layout, at)?;
                return self.session.text(text, at);
            }
            (
                "interred" | "simplify" | "syz" | "minbase" | "intersect" | "quotient" | "sat"
                | "eliminate",
                [Value::Matrix(..), ..],
            )
            | ("interred", [_]) => {
                arguments[0] = self.span(arguments[0].clone(), at)?;
            }
            _ => {}
        }
        let builtin = Language::Singular.builtin(name).ok_or_else(|| self.unsupported(name, at))?;
        // These keep the rank of each module, and a Betti table as it is.
        if !matches!(name, "insert" | "typeof") {
            arguments = arguments
                .into_iter()
                .map(|value| self.session.table_as_matrix(value, at))
                .collect::<ReadResult<_>>()?;
            self.fix_ranks(&mut arguments, at)?;
        }
        let has_big_integer = arguments.iter().any(|value| matches!(value, Value::Integer(_)));
        match self.session.call(builtin, name, &arguments, at)? {
            result @ Value::Integer(_) if !has_big_integer && let Some(int) = result.small() => {
                Ok(Value::Int(int))
            }
            result => self.singular_value(result, at),
        }
    }

    /// Puts all modules among some operands into one free module, of the largest of their ranks.
    pub(super) fn fix_ranks(&mut self, operands: &mut [Value], at: usize) -> ReadResult<()> {
        let mut rank = 0;
        for operand in &*operands {
            if let Value::Module(module) = operand {
                rank = rank.max(self.session.target_rank(module.ring, &module.columns, at)?);
            }
        }
        self.session.budget.spend_on_vectors(rank, at)?;
        for operand in operands {
            if let Value::Module(module) = operand {
                let generators = &mut Rc::make_mut(module).columns;
                generators.target = Basis::Rank(rank);
                generators
                    .columns
                    .iter_mut()
                    .for_each(|column| column.retain(|entry| entry.0 < rank));
            }
        }
        Ok(())
    }

    /// The result of a built-in as Singular has it: without degrees, and with at least one generator.
    pub(super) fn singular_value(&mut self, result: Value, at: usize) -> ReadResult<Value> {
        let exactness = result.exactness();
        let value = match result {
            Value::Ideal(_, ref generators) if generators.is_empty() => self.ideal(&[], at)?,
            Value::Matrix(ring, given) => {
                matrix(ring, given.target.rank(), Rc::unwrap_or_clone(given).columns)
            }
            Value::Module(module) => {
                let (ring, rank) = (module.ring, module.columns.target.rank());
                // A built-in gives the whole free module as a cokernel with no relations.
                let columns = if module.is_free() {
                    let one = self.session.formulas.integer("1", at);
                    (0..rank).map(|row| vec![(row, one.into())]).collect()
                } else {
                    Rc::unwrap_or_clone(module).columns.columns
                };
                submodule(ring, rank, columns)
            }
            Value::Boolean(holds) => Value::Int(holds.into()),
            Value::Polynomial(_, element) => self.polynomial(element),
            other => other,
        };
        Ok(value.with_exactness(exactness))
    }
}
