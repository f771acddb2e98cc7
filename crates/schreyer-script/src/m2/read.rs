//! Running the statements of a Macaulay2 script, to find its input.

use std::rc::Rc;

use schreyer_poly::parse::Formulas;

use super::parser::Statements;
use super::request::is_for_basis;
use super::scope::{Candidate, Extension, Scope};
use super::value::Value;
use crate::script::draft::{Defined, Draft};
use crate::script::outline::{MatrixOutline, Outline, RingOutline};
use crate::script::text::{Read, Script};
use crate::script::tree::{Id, Leaf, Node, Tree};
use crate::{ModuleKind, ScriptLimits};

/// The argument of the last `res`, `betti`, `minimalBetti` or `gb`, or else the last ideal or module.
pub(crate) fn outline<'s>(
    script: &'s Script,
    extension: Option<Rc<dyn Extension<'s> + 's>>,
) -> Read<Outline> {
    let mut scope = Scope::new(Draft::new(script), extension);
    let mut statements = Statements::new(script);
    while let Some((tree, root)) = statements.parse_next()? {
        let head = if let Node::Adjacent(head, _) = tree.node(root) { head } else { root };
        match tree.leaf(head, Leaf::Name).filter(|&name| !scope.values.contains_key(name)) {
            Some("exit" | "quit" | "end") => break,
            Some("restart" | "clearAll") => {
                scope.values.clear();
                scope.current_ring = None;
            }
            _ => run(&mut scope, &Rc::new(tree), root)?,
        }
    }
    finish(scope)
}

/// The ring that a script ends with, and the formulas that it refers to.
pub(crate) fn ring_alone(script: &Script) -> Read<(Formulas, RingOutline)> {
    let mut scope = Scope::new(Draft::new(script), None);
    let mut statements = Statements::new(script);
    let mut value = Value::Null;
    while let Some((tree, root)) = statements.parse_next()? {
        value = scope.evaluate(&Rc::new(tree), root)?;
    }
    match value {
        Value::Ring(ring) => Ok((scope.draft.formulas, scope.draft.rings.swap_remove(ring))),
        _ => Err(script.fault(0, "expected a polynomial ring such as `QQ[x, y]`")),
    }
}

fn run<'s>(scope: &mut Scope<'s>, tree: &Rc<Tree<'s>>, root: Id) -> Read<()> {
    let defined = scope.defined;
    let value = scope.statement(tree, root)?;
    if let Value::Symbol(name, at) = &value
        && !matches!(tree.node(root), Node::Binary(operator, ..) if tree.symbol(operator) == "=")
    {
        return Err(scope.unsupported(*at, name));
    }
    let at = tree.offset(root);
    let is_computed = || {
        !matches!(tree.node(root), Node::Leaf(..))
            && !tree.any(root, &|part| scope.has_effect(tree, part))
    };
    match value {
        Value::Ideal(..) | Value::Module(_) if is_computed() => {
            scope.printed.push((value.clone(), at));
        }
        Value::Integer(_)
        | Value::Polynomial(..)
        | Value::Matrix(..)
        | Value::Boolean(_)
        | Value::List(_) => scope.has_skipped_question |= is_computed(),
        _ => {}
    }
    if std::mem::take(&mut scope.has_skipped_question) {
        scope.draft.skipped_questions.insert(at);
    }
    // An assignment has considered its value, and a name alone only prints one.
    if scope.defined == defined && tree.leaf(root, Leaf::Name).is_none() {
        scope.consider(&value, None, at);
    }
    Ok(())
}

fn finish(scope: Scope<'_>) -> Read<Outline> {
    let Scope { mut draft, values, last_defined, requested, printed, defined, .. } = scope;
    let last_requested = requested.last().map(|(request, _)| request);
    let Some(input) = last_requested.or(last_defined.as_ref()) else {
        return Err(draft.no_input());
    };
    take_questions(&mut draft, input, &requested, &printed);
    let definition = last_defined.as_ref().filter(|last| last.value.is_same(&input.value));
    let offset = definition.unwrap_or(input).offset;
    if defined > 1 {
        draft.notes.add(offset, format!("the input is {}", input.description));
    }
    let value = input.value.clone();
    // With the other owners gone, a large module is moved and not copied.
    drop((values, last_defined, requested, printed));
    let module = match value {
        Value::Ideal(ring, generators) => {
            Defined::new(ring, ModuleKind::Ideal, MatrixOutline::of_generators(&generators))
        }
        Value::Module(module) => Rc::unwrap_or_clone(module),
        _ => return Err(draft.no_input()),
    };
    Ok(draft.finish(module, offset))
}

/// Takes the limits of the last resolution and of the last basis that are asked of the input. A
/// question about another ideal or module is skipped.
fn take_questions(
    draft: &mut Draft<'_>,
    input: &Candidate,
    requested: &[(Candidate, &str)],
    printed: &[(Value, usize)],
) {
    let mut limits = input.limits;
    let mut at = input.offset;
    for (request, function) in requested {
        if !request.value.is_same(&input.value) {
            draft.skipped_questions.insert(request.offset);
            continue;
        } else if is_for_basis(function) {
            limits.basis_degree = request.limits.basis_degree;
        } else {
            limits.length = request.limits.length;
            limits.resolution_degree = request.limits.resolution_degree;
        }
        if request.limits != ScriptLimits::default() {
            at = request.offset;
        }
    }
    draft.limit(limits, at);
    let others = printed.iter().filter(|(value, _)| !value.is_same(&input.value));
    draft.skipped_questions.extend(others.map(|&(_, offset)| offset));
}
