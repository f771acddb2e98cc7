//! Ideals and modules over polynomial rings, as files give them.

use schreyer_poly::parse::{Expansion, Formula, Formulas, Grammar};
use schreyer_poly::{Error, Matrix, Vector};
use schreyer_rings::Ring;

use crate::ModuleKind;
use crate::text::{ReadResult, Script};
use schreyer_source::ReadError;

type Conversion<'a, R, S> = dyn Fn(&Matrix<R>) -> Result<Matrix<S>, Error> + 'a;

/// A module as a file gives it.
#[derive(Clone, Debug, PartialEq)]
pub struct Module<R: Ring> {
    kind: ModuleKind,
    columns: Matrix<R>,
    relations: Matrix<R>,
    pub(crate) line: Option<u64>,
    pub(crate) notes: Vec<String>,
    pub(crate) has_its_order: bool,
}

impl<R: Ring> Module<R> {
    /// The module of this kind. Only a subquotient has `relations`, in the target of the columns.
    pub fn new(
        kind: ModuleKind,
        columns: Matrix<R>,
        relations: Option<Matrix<R>>,
    ) -> Result<Self, schreyer_poly::Error> {
        let fits = relations.as_ref().is_none_or(|r| {
            r.target() == columns.target() && (kind == ModuleKind::Subquotient || r.is_zero())
        });
        if !fits || (kind == ModuleKind::Ideal && columns.target().rank() != 1) {
            return Err(Error::Mismatch("rows of the matrices of a module"));
        }
        Ok(Self {
            kind,
            relations: relations.map_or_else(|| columns.select(&[]), Ok)?,
            columns,
            line: None,
            notes: Vec::new(),
            has_its_order: true,
        })
    }

    /// How the module is given.
    pub fn kind(&self) -> ModuleKind {
        self.kind
    }

    /// The columns that define it.
    pub fn columns(&self) -> &Matrix<R> {
        &self.columns
    }

    /// The relations of a subquotient; no columns for the other kinds.
    pub fn relations(&self) -> &Matrix<R> {
        &self.relations
    }

    /// The line on which a file defines it.
    pub fn line(&self) -> Option<u64> {
        self.line
    }

    /// What the reader chose where the file left a choice, for people to read.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// False if the file compares positions between two blocks of variables. They are then compared
    /// last, which gives the same module, but other Gröbner bases and normal forms.
    pub fn has_its_order(&self) -> bool {
        self.has_its_order
    }

    /// The module of the converted matrices, with the same line and notes.
    pub fn map_matrices<S: Ring>(
        &self,
        convert: &Conversion<'_, R, S>,
    ) -> Result<Module<S>, Error> {
        let relations = convert(self.relations())?;
        let mut module = Module::new(self.kind(), convert(self.columns())?, Some(relations))?;
        module.line = self.line;
        module.notes.clone_from(&self.notes);
        module.has_its_order = self.has_its_order;
        Ok(module)
    }

    /// Reads an element of the free module around the columns: a polynomial, or a list of
    /// components in braces or square brackets.
    pub fn parse_element(&self, text: &str) -> Result<Vector<R>, ReadError> {
        let target = self.columns.target();
        let ring = target.ring();
        let script = Script::new("the element".into(), text.into())?;
        let mut formulas = Formulas::default();
        let listed =
            components(&script, &|name| ring.index_of(name), target.rank(), &mut formulas)?;
        let entries: Vec<_> = listed.iter().copied().enumerate().collect();
        Expansion::new(&formulas, ring, &listed, &|_| None, usize::MAX)
            .and_then(|mut values| values.vector(target, &entries))
            .map_err(|error| script.polynomial_error(&error))
    }
}

fn components(
    script: &Script,
    variables: &dyn Fn(&str) -> Option<usize>,
    rank: usize,
    formulas: &mut Formulas,
) -> ReadResult<Vec<Formula>> {
    let text = script.text();
    let mut inside = text.len() - text.trim_start().len()..text.len();
    for (open, close) in [('{', '}'), ('[', ']')] {
        if text.trim_start().starts_with(open) {
            let Some(before) = text.trim_end().strip_suffix(close) else {
                return Err(script.unexpected(text.len(), &format!("`,` or `{close}`")));
            };
            inside = inside.start + 1..before.len();
        }
    }
    let listed = script.polynomials(text, inside, Grammar::new(variables), formulas)?;
    if listed.len() != rank {
        let count = listed.len();
        let cause = format!("it needs {rank} components, as in `{{x, 0}}`, but has {count}");
        return Err(script.error(0, cause));
    }
    Ok(listed)
}
