//! Calls of `res`, `std` and the like, which name the input, and the questions that are skipped.

use super::scope::{Evaluator, Key, Request};
use crate::runtime::{Exactness, Mode, Value};
use crate::syntax::tree::{Id, Node, Tree};
use crate::text::{ReadResult, find_word};
use schreyer_source::ReadErrorKind;

/// Functions that resolve their first argument, which is the input.
pub(super) const RESOLUTIONS: &str = "res mres nres sres lres fres kres hres";

/// Functions that give a Gröbner basis of their argument, which is the input.
pub(super) const BASES: &str = "std groebner slimgb";

/// Functions and names that only show a value, or change a setting. They are skipped.
pub(super) const DISPLAYS: &str = "print string betti minres option timer rtimer";

/// Functions that ask a question of their own. They are skipped, with a note.
pub(super) const QUESTIONS: &str = "size dim vdim mult degree hilb regularity nrows ncols typeof";

/// The name of the function that a node applies, or the empty text.
pub(super) fn function_of<'s>(tree: &Tree<'s>, id: Id) -> &'s str {
    match tree.node(id) {
        Node::Adjacent(head, _) => tree.text(head),
        _ => "",
    }
}

/// The function of a node, if that names the input.
fn request_of(tree: &Tree<'_>, id: Id) -> Option<&'static str> {
    let function = function_of(tree, id);
    find_word(RESOLUTIONS, function).or(find_word(BASES, function))
}

/// Whether printing a node would show more than names, strings, resolutions and bases.
pub(super) fn asks_more(tree: &Tree<'_>, id: Id) -> bool {
    match tree.node(id) {
        Node::Leaf(..) => false,
        _ if request_of(tree, id).is_some() => false,
        Node::Adjacent(head, argument) => match tree.node(argument) {
            Node::Array(_) => asks_more(tree, head),
            _ => {
                (find_word(DISPLAYS, tree.text(head)).is_none() && tree.text(head) != "system")
                    || asks_more(tree, argument)
            }
        },
        Node::Sequence(links) => tree.links(links).iter().any(|link| asks_more(tree, link.1)),
        _ => !tree.any(id, &|part| matches!(tree.text(part), "timer" | "rtimer")),
    }
}

impl<'s> Evaluator<'s> {
    /// Applies one of the [`RESOLUTIONS`] or [`BASES`].
    pub(super) fn request(
        &mut self,
        function: &'static str,
        tree: &Tree<'s>,
        argument: Id,
        at: usize,
    ) -> ReadResult<Value> {
        let mut arguments = Vec::new();
        self.evaluate_into(tree, argument, &mut arguments)?;
        let is_basis = find_word(BASES, function).is_some();
        if let ("std", [given @ (Value::Ideal(..) | Value::Module(_)), added]) =
            (function, &arguments[..])
            && !added.is_integer()
            && added.as_list().is_none()
        {
            arguments = vec![self.sum(vec![(given.clone(), false), (added.clone(), false)], at)?];
        }
        if arguments.is_empty() || (is_basis && arguments.len() > 1) {
            let cause = format!("`{function}` is not supported with these arguments");
            return Err(self.session.error(at, cause));
        }
        let options = arguments.split_off(1);
        let length = self.length(function, &options, at)?;
        let value = self.span(arguments.remove(0), at)?;
        if self.session.mode == Mode::Answering {
            return self.answer(function, value, length, at);
        }
        let name = match tree.text(first_argument(tree, argument)) {
            "" => String::new(),
            name => format!("`{name:.40}`, "),
        };
        self.has_unnamed_candidate |= name.is_empty();
        let description = format!("{name}the argument of `{function}`");
        let candidate = self.candidate(value.clone(), at, description)?;
        self.requests.push(Request { candidate, function, length, is_intermediate: false });
        self.used_bases.extend(is_basis.then_some(self.requests.len() - 1));
        match (self.session.mode, is_basis) {
            (Mode::Skipping, true) => Ok(value.with_exactness(Exactness::StandardBasis)),
            (Mode::Skipping, false) => Ok(self.session.skipped(function)),
            _ => self.answer(function, value, length, at),
        }
    }

    fn answer(
        &mut self,
        function: &'static str,
        value: Value,
        length: Option<usize>,
        at: usize,
    ) -> ReadResult<Value> {
        if find_word(RESOLUTIONS, function).is_none() {
            return self.call(function, vec![value], at);
        } else if function != "mres" && self.session.mode == Mode::Answering {
            let note = format!(
                "`{function}` gives the minimal resolution here. Singular's has the same `betti`, but may be larger"
            );
            self.session.notes.add(at, note);
        }
        let mut value = [value];
        self.fix_ranks(&mut value, at)?;
        self.session.resolution_of_cokernel(&value[0], function, length, at)
    }

    /// The length that the arguments after the first ask for. `res` and `sres` compute one map more
    /// than their number says, and `lres`, `kres` and `hres` compute all maps.
    fn length(
        &mut self,
        function: &str,
        options: &[Value],
        at: usize,
    ) -> ReadResult<Option<usize>> {
        let Some((steps, others)) = options.split_first() else { return Ok(None) };
        let steps = usize::try_from(self.int(steps, at)?).map_err(|_| {
            self.session.error(at, "the length of a resolution must not be negative")
        })?;
        if !others.is_empty() {
            let note = format!("the arguments of `{function}` after the length are not applied");
            self.session.notes.add(at, note);
        }
        Ok(match (function, steps) {
            (_, 0) | ("lres" | "kres" | "hres", _) => None,
            ("res" | "sres", _) => Some(steps + 1),
            _ => Some(steps),
        })
    }

    /// Skips a call that only prints or asks a question, except for the parts that name the input.
    pub(super) fn skip(&mut self, tree: &Tree<'s>, id: Id) -> ReadResult<()> {
        let function = function_of(tree, id);
        self.session.has_skipped_question |= find_word(QUESTIONS, function).is_some();
        if let ("betti", Node::Adjacent(_, argument)) = (function, tree.node(id))
            && let Some(key) = self.key_of(tree.text(argument))
            && self.values[&key].is_ideal_or_module()
        {
            return self.request("betti", tree, argument, tree.offset(id)).map(drop);
        }
        // A procedure may change names, and `random` changes the later random numbers.
        if function == "random"
            || self
                .key_of(function)
                .is_some_and(|key| matches!(self.values[&key], Value::Closure(_)))
        {
            return self.evaluate(tree, id).map(drop);
        } else if request_of(tree, id).is_none() {
            let mut parts = Vec::new();
            tree.for_each_part(id, |part| parts.push(part));
            return parts.into_iter().try_for_each(|part| self.skip(tree, part));
        }
        if find_word(BASES, function).is_none() {
            return self.evaluate(tree, id).map(drop);
        }
        // Nothing is computed for a skipped question. So a basis names the input only if its argument
        // can be read without the engine, which that of `vdim(std(jacob(f)))` cannot.
        let engine = self.session.engine.take();
        let mode = std::mem::replace(&mut self.session.mode, Mode::Skipping);
        let result = self.evaluate(tree, id);
        (self.session.engine, self.session.mode) = (engine, mode);
        match result {
            Err(error) if *error.kind() == ReadErrorKind::Invalid => {
                self.session.has_skipped_question = true;
                Ok(())
            }
            result => result.map(drop),
        }
    }

    /// Marks the bases that this statement has used as steps on the way to a new ideal or module. If
    /// that is itself a basis, `holder` is its name, and its request stays.
    pub(super) fn mark_bases_as_intermediate(&mut self, holder: Option<&Key>) {
        if let Some(key) = holder
            && let Some(request) = self.used_bases.pop()
        {
            self.basis_holders.insert(key.clone(), request);
        }
        for request in self.used_bases.drain(..) {
            self.requests[request].is_intermediate = true;
        }
    }
}

fn first_argument(tree: &Tree<'_>, argument: Id) -> Id {
    match tree.node(argument) {
        Node::Sequence(links) => tree.links(links).first().map_or(argument, |link| link.1),
        _ => argument,
    }
}
