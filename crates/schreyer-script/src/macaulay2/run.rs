//! Running the statements of a Macaulay2 script, to find its input or to answer its questions.

use std::rc::Rc;

use schreyer_poly::parse::Formulas;

use super::parser::Statements;
use super::request::is_for_basis;
use super::scope::{Candidate, Evaluator};
use crate::runtime::{Mode, ModuleValue, Session, Value};
use crate::syntax::tree::{Id, Leaf, Node, Tree};
use crate::text::{ReadResult, Script};
use crate::unexpanded::{RingDeclaration, UnexpandedModule};
use crate::{ModuleKind, ScriptLimits};

/// The argument of the last `res`, `betti`, `minimalBetti` or `gb`, or else the last ideal or module.
pub(crate) fn input(session: Session<'_>) -> ReadResult<UnexpandedModule> {
    finish(run(session)?)
}

/// Prints the answers, and gives the notes.
pub(crate) fn answer(session: Session<'_>) -> ReadResult<Vec<String>> {
    Ok(run(session)?.session.into_notes())
}

fn run(session: Session<'_>) -> ReadResult<Evaluator<'_>> {
    let mut statements = Statements::new(session.script);
    let mut evaluator = Evaluator::new(session);
    while let Some((tree, root)) = statements.parse_next()? {
        evaluator.session.start_statement(statements.start);
        evaluator.statement_count += 1;
        let head = if let Node::Adjacent(head, _) = tree.node(root) { head } else { root };
        match tree.leaf(head, Leaf::Name).filter(|&name| !evaluator.globals.contains_key(name)) {
            Some("exit" | "quit" | "end") => break,
            Some("restart" | "clearAll") => {
                evaluator.globals.clear();
                evaluator.session.current_ring = None;
            }
            _ => {
                let value = run_statement(&mut evaluator, &Rc::new(tree), root)?;
                evaluator.show(value, statements.is_silent(), statements.start)?;
            }
        }
    }
    Ok(evaluator)
}

/// The ring that a script ends with, and the formulas that it refers to.
pub(crate) fn ring_alone(script: &Script) -> ReadResult<(Formulas, RingDeclaration)> {
    let mut evaluator = Evaluator::new(Session::new(script, None, Mode::Skipping));
    let mut statements = Statements::new(script);
    let mut value = Value::Null;
    while let Some((tree, root)) = statements.parse_next()? {
        value = evaluator.evaluate(&Rc::new(tree), root)?;
    }
    match value {
        Value::Ring(ring) => {
            Ok((evaluator.session.formulas, evaluator.session.rings.swap_remove(ring)))
        }
        _ => Err(script.error(0, "expected a polynomial ring such as `QQ[x, y]`")),
    }
}

fn run_statement<'s>(
    evaluator: &mut Evaluator<'s>,
    tree: &Rc<Tree<'s>>,
    root: Id,
) -> ReadResult<Value> {
    let defined = evaluator.defined;
    let value = evaluator.statement(tree, root)?;
    if let Value::Symbol(name, at) = &value
        && !matches!(tree.node(root), Node::Binary(operator, ..) if tree.symbol(operator) == "=")
        && &**name != "stdio"
    {
        return Err(evaluator.unsupported(*at, name));
    }
    if evaluator.session.mode == Mode::Answering {
        return Ok(value);
    }
    let at = tree.offset(root);
    let is_computed = || {
        !matches!(tree.node(root), Node::Leaf(..))
            && !tree.any(root, &|part| evaluator.has_effect(tree, part))
    };
    match value {
        Value::Ideal(..) | Value::Module(_) if is_computed() => {
            evaluator.printed.push((value.clone(), at));
        }
        Value::Integer(_)
        | Value::Polynomial(..)
        | Value::Matrix(..)
        | Value::Boolean(_)
        | Value::List(_) => evaluator.session.has_skipped_question |= is_computed(),
        _ => {}
    }
    evaluator.session.end_statement(at);
    // An assignment has already recorded its value as a candidate, and a name alone only prints a
    // value.
    if evaluator.defined == defined && tree.leaf(root, Leaf::Name).is_none() {
        evaluator.record_candidate(&value, None, at);
    }
    Ok(value)
}

fn finish(evaluator: Evaluator<'_>) -> ReadResult<UnexpandedModule> {
    let Evaluator {
        mut session,
        globals,
        locals,
        last_defined,
        requested,
        printed,
        defined,
        outputs,
        ..
    } = evaluator;
    let last_requested = requested.last().map(|(request, _)| request);
    let Some(input) = last_requested.or(last_defined.as_ref()) else {
        return Err(session.no_input());
    };
    apply_requests(&mut session, input, &requested, &printed);
    let definition = last_defined.as_ref().filter(|last| last.value.is_same(&input.value));
    let offset = definition.unwrap_or(input).offset;
    if defined > 1 {
        session.notes.add(offset, format!("the input is {}", input.description));
    }
    let value = input.value.clone();
    // With the other owners gone, a large module is moved and not copied.
    drop((globals, locals, last_defined, requested, printed, outputs));
    let module = match value {
        Value::Ideal(ring, generators) => {
            ModuleValue::new(ring, ModuleKind::Ideal, generators.row())
        }
        Value::Module(module) => Rc::unwrap_or_clone(module),
        _ => return Err(session.no_input()),
    };
    session.finish(module, offset)
}

/// Takes the limits of the last resolution and of the last basis that are asked of the input. A
/// question about another ideal or module is skipped.
fn apply_requests(
    session: &mut Session<'_>,
    input: &Candidate,
    requested: &[(Candidate, &str)],
    printed: &[(Value, usize)],
) {
    let mut limits = input.limits;
    let mut at = input.offset;
    for (request, function) in requested {
        if !request.value.is_same(&input.value) {
            session.skipped_questions.insert(request.offset);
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
    session.limit(limits, at);
    let others = printed.iter().filter(|(value, _)| !value.is_same(&input.value));
    session.skipped_questions.extend(others.map(|&(_, offset)| offset));
}
