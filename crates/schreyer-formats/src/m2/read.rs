//! Running the statements of a Macaulay2 script, to find its input.

use std::rc::Rc;

use schreyer_poly::parse::Formulas;

use super::parser::Statements;
use super::scope::{Extension, Scope};
use super::value::Value;
use crate::ModuleKind;
use crate::script::draft::{Defined, Draft};
use crate::script::outline::{MatrixOutline, Outline, RingOutline};
use crate::script::text::{Read, Script};
use crate::script::tree::{Id, Leaf, Node, Tree};

/// The argument of the last `res`, `betti`, `minimalBetti` or `gb`, or else the last ideal or module.
pub fn outline<'s>(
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
    // An assignment has considered its value, and a name alone only prints one.
    if scope.defined == defined && tree.leaf(root, Leaf::Name).is_none() {
        scope.consider(&value, None, tree.offset(root));
    }
    Ok(())
}

fn finish(scope: Scope<'_>) -> Read<Outline> {
    let Scope { mut draft, values, last_defined, requested, defined, .. } = scope;
    let last_requested = requested.into_iter().next_back().map(|(request, _)| request);
    // With the other owners gone, a large module is moved and not copied.
    drop(values);
    let input = match (last_requested, last_defined) {
        (Some(mut requested), Some(defined)) if requested.value.is_same(&defined.value) => {
            requested.offset = defined.offset;
            requested
        }
        (Some(input), _) | (None, Some(input)) => input,
        (None, None) => return Err(draft.no_input()),
    };
    if defined > 1 {
        draft.notes.add(input.offset, format!("the input is {}", input.description));
    }
    let module = match input.value {
        Value::Ideal(ring, generators) => {
            Defined::new(ring, ModuleKind::Ideal, MatrixOutline::of_generators(&generators))
        }
        Value::Module(module) => Rc::unwrap_or_clone(module),
        _ => return Err(draft.no_input()),
    };
    Ok(draft.finish(module, input.offset))
}
