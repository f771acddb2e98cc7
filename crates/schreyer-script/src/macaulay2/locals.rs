//! Local names, and the functions that a script defines.
//!
//! Frames and functions refer to one another by their indices, so that no chain of them is dropped by
//! recursion, and no cycle of them leaks.

use std::rc::Rc;

use crate::runtime::Value;
use crate::syntax::tree::{Id, Tree};

struct Frame<'s> {
    names: Vec<(&'s str, Value)>,
    parent: Option<usize>,
}

/// A function `parameters -> body`, with the frame in which it was defined.
#[derive(Clone)]
pub(super) struct Definition<'s> {
    pub(super) tree: Rc<Tree<'s>>,
    pub(super) parameters: Id,
    pub(super) body: Id,
    pub(super) frame: Option<usize>,
}

#[derive(Default)]
pub(super) struct Locals<'s> {
    frames: Vec<Frame<'s>>,
    /// The frame of the function or the loop that is running.
    pub(super) current: Option<usize>,
    pub(super) definitions: Vec<Definition<'s>>,
}

/// What [`Locals::leave`] needs to close a frame.
pub(super) struct OpenFrame {
    index: usize,
    outer: Option<usize>,
    definitions: usize,
}

impl<'s> Locals<'s> {
    /// The frame that holds a name, and the index of the name in that frame.
    fn find(&self, name: &str) -> Option<(usize, usize)> {
        let mut visible = std::iter::successors(self.current, |&index| self.frames[index].parent);
        visible.find_map(|index| {
            self.frames[index]
                .names
                .iter()
                .position(|own| own.0 == name)
                .map(|position| (index, position))
        })
    }

    pub(super) fn get(&self, name: &str) -> Option<&Value> {
        self.find(name).map(|(frame, position)| &self.frames[frame].names[position].1)
    }

    /// Gives a value to a local name, and tells whether there is one. With `declares`, the innermost
    /// frame gets the name if it lacks it.
    pub(super) fn set(&mut self, name: &'s str, value: &Value, declares: bool) -> bool {
        let found = self.find(name).filter(|own| !declares || Some(own.0) == self.current);
        match (found, self.current) {
            (Some((frame, position)), _) => self.frames[frame].names[position].1 = value.clone(),
            (None, Some(frame)) if declares => self.frames[frame].names.push((name, value.clone())),
            _ => return false,
        }
        true
    }

    pub(super) fn enter(&mut self, parent: Option<usize>) -> OpenFrame {
        let index = self.frames.len();
        self.frames.push(Frame { names: Vec::new(), parent });
        OpenFrame { index, outer: self.current.replace(index), definitions: self.definitions.len() }
    }

    /// The frame is kept if a function that was defined meanwhile may see it.
    pub(super) fn leave(&mut self, frame: OpenFrame) {
        self.current = frame.outer;
        if self.definitions.len() == frame.definitions {
            self.frames.truncate(frame.index);
        }
    }

    pub(super) fn define(&mut self, tree: &Rc<Tree<'s>>, parameters: Id, body: Id) -> Value {
        let frame = self.current;
        self.definitions.push(Definition { tree: tree.clone(), parameters, body, frame });
        Value::Closure(self.definitions.len() - 1)
    }
}
