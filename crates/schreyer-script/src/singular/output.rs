//! Statements that print, and Singular's settings.

use super::evaluate::find_query;
use super::request::{asks_more, function_of};
use super::scope::Evaluator;
use crate::builtins::Layout;
use crate::runtime::{Mode, Value};
use crate::syntax::tree::{Id, Links, Node, Tree};
use crate::text::{ReadResult, find_word};

/// Singular's own variables that change only what it prints.
const SETTINGS: &str = "short printlevel echo pagewidth timer rtimer";

/// Options whose effect always holds here.
const ALWAYS: &str = "redSB redTail noredefine noloadLib noprot intStrategy";

impl<'s> Evaluator<'s> {
    /// Runs expressions whose values Singular would print.
    pub(super) fn show(&mut self, tree: &Tree<'s>, expressions: Links) -> ReadResult<()> {
        let links = tree.links(expressions);
        if self.session.mode != Mode::Answering {
            return links.iter().try_for_each(|link| self.pass_over(tree, link.1));
        }
        let mut shown = Vec::new();
        for &(_, id) in links {
            let mut values = Vec::new();
            let layout = match tree.node(id) {
                Node::Adjacent(_, argument) if function_of(tree, id) == "print" => {
                    self.evaluate_into(tree, argument, &mut values)?;
                    self.layout_of_print(&mut values, tree.offset(id))?
                }
                _ => {
                    self.evaluate_into(tree, id, &mut values)?;
                    Layout::Named(
                        Some(tree.text(id)).filter(|name| !name.is_empty()).unwrap_or("_"),
                    )
                }
            };
            shown.extend(
                values
                    .into_iter()
                    .filter(|value| !matches!(value, Value::Null))
                    .map(|value| (value, layout)),
            );
        }
        if shown.is_empty() {
            Ok(())
        } else {
            self.session.print_singular(&shown, tree.offset(links[0].1))
        }
    }

    /// Takes the format off the arguments of `print`.
    pub(super) fn layout_of_print(
        &self,
        arguments: &mut Vec<Value>,
        at: usize,
    ) -> ReadResult<Layout<'static>> {
        let layout = match &arguments[..] {
            [_] => Layout::Print,
            [_, Value::Text(format)] if &**format == "betti" => Layout::Betti,
            [_, Value::Text(format)] if &**format == "%s" => Layout::String,
            _ => {
                return Err(self.session.error(
                    at,
                    "`print` takes one value, and perhaps the format \"betti\" or \"%s\"",
                ));
            }
        };
        arguments.truncate(1);
        Ok(layout)
    }

    /// Notes what an expression asks or defines, while only the input is wanted.
    fn pass_over(&mut self, tree: &Tree<'s>, id: Id) -> ReadResult<()> {
        let offset = tree.offset(id);
        let mut values = Vec::new();
        if find_query(function_of(tree, id)).is_some()
            && self.key_of(function_of(tree, id)).is_none()
        {
            self.skip(tree, id)?;
        } else {
            self.evaluate_into(tree, id, &mut values)?;
        }
        match values.pop() {
            Some(Value::Null) => {}
            _ if !asks_more(tree, id) => {}
            Some(value) if values.is_empty() && value.is_ideal_or_module() => {
                self.mark_bases_as_intermediate(None);
                self.has_unnamed_candidate = true;
                let candidate = self.candidate(value, offset, "the last ideal or module".into())?;
                self.printed.push(candidate);
                self.last_defined = None;
            }
            _ => self.session.has_skipped_question = true,
        }
        self.session.end_statement(offset);
        Ok(())
    }

    /// An assignment to a name that is not declared.
    pub(super) fn set(&mut self, name: &str, values: &[Value], at: usize) -> ReadResult<()> {
        match (find_word(SETTINGS, name), values) {
            (None, _) => {
                return Err(self
                    .session
                    .error(at, format!("`{name:.40}` is not declared, or not supported")));
            }
            (Some("short"), [Value::Int(value)]) => self.session.writes_short = *value != 0,
            (_, [Value::Int(0)]) => {}
            _ if self.session.mode == Mode::Answering => {
                self.session.notes.add(at, format!("`{name}` is not applied"))
            }
            _ => {}
        }
        Ok(())
    }

    /// `option(…)`, whose arguments are words.
    pub(super) fn option(
        &mut self,
        tree: &Tree<'s>,
        arguments: Id,
        at: usize,
    ) -> ReadResult<Value> {
        let is_other =
            |part| !tree.text(part).is_empty() && find_word(ALWAYS, tree.text(part)).is_none();
        if tree.text(arguments) == "get" {
            // No option is applied, so there is none to save.
            return self.intvec([0, 0], at);
        } else if matches!(tree.node(arguments), Node::Sequence(links) if tree.links(links).is_empty())
        {
            return Err(self.session.error(at, "asking for the options is not supported"));
        } else if tree.any(arguments, &is_other) {
            self.session.notes.add(
                at,
                "this `option` is not applied: a standard basis is always the reduced one",
            );
        }
        Ok(Value::Null)
    }

    /// `timer` counts the time on the clock.
    pub(super) fn timer(&mut self, at: usize) -> Value {
        self.session.notes.add(
            at,
            "a resolution is computed only when it is used, so `timer` may not include it",
        );
        Value::Int((self.started.elapsed().as_secs_f64() * f64::from(self.ticks_per_second)) as i32)
    }

    pub(super) fn system(&mut self, arguments: &[Value], at: usize) -> ReadResult<Value> {
        match arguments {
            [Value::Text(key), Value::Int(ticks)] if &**key == "--ticks-per-sec" => {
                self.ticks_per_second = *ticks
            }
            [Value::Text(key), Value::Int(seed)] if matches!(&**key, "random" | "--random") => {
                self.session.random = schreyer_homological::Random::new(seed.unsigned_abs().into());
            }
            _ if self.session.mode != Mode::Answering => return Ok(self.session.skipped("system")),
            _ => {
                return Err(self.session.error(
                    at,
                    "`system` is supported only for \"--random\" and \"--ticks-per-sec\"",
                ));
            }
        }
        Ok(Value::Null)
    }
}
