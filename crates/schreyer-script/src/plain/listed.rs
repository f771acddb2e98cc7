//! Ideals and modules that a program gives as a ring and lists of polynomials.
//!
//! For errors, the ring counts as line 1, and each generator or row as a further line.

use std::ops::Range;

use schreyer_poly::parse::{Formula, Grammar};

use crate::runtime::{Column, Element, MatrixValue, Mode, ModuleValue, RingId, Session};
use crate::text::{ReadResult, Script};
use crate::unexpanded::{Basis, UnexpandedModule};
use crate::{ModuleKind, macaulay2};

/// The polynomials of an ideal or a module, in the usual notation. Both `^` and `**` are powers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Listed {
    /// The generators of an ideal.
    Ideal(Vec<String>),
    /// The span of the columns of one matrix, modulo that of another. A matrix is a list of rows.
    Module {
        /// With none, the module is the cokernel of the relations.
        generators: Option<Vec<Vec<String>>>,
        /// With none, the module is the image of the generators.
        relations: Option<Vec<Vec<String>>>,
        /// The degree of each row. By default they are all zero.
        degrees: Option<Vec<Vec<i64>>>,
    },
}

impl Listed {
    fn lines(&self) -> Vec<String> {
        match self {
            Self::Ideal(generators) => generators.clone(),
            Self::Module { generators, relations, .. } => {
                generators.iter().chain(relations).flatten().map(|row| row.join(", ")).collect()
            }
        }
    }

    pub(crate) fn read(&self, name: &str, ring: &str) -> ReadResult<(Script, UnexpandedModule)> {
        let on_one_line = |text: &str| text.replace(['\n', '\r'], " ");
        let mut text = on_one_line(ring);
        let head = Script::new(name.into(), text.clone())?;
        let mut lines = Vec::new();
        for line in self.lines() {
            text.push('\n');
            lines.push(text.len()..text.len() + line.len());
            text.push_str(&on_one_line(&line));
        }
        let script = Script::new(name.into(), text)?;

        let mut session = Session::new(&script, None, Mode::Skipping);
        let (formulas, ring) = macaulay2::ring_alone(&head)?;
        session.formulas = formulas;
        let ring = session.add_ring(ring)?;
        let mut rows = Vec::new();
        for line in lines {
            rows.push(Row::read(&mut session, ring, line)?);
        }
        let module = self.module(&script, ring, &rows)?;
        let module = session.finish(module, 0)?;
        Ok((script, module))
    }

    fn module(&self, script: &Script, ring: RingId, rows: &[Row]) -> ReadResult<ModuleValue> {
        let Self::Module { generators, relations, degrees } = self else {
            let generators = rows.iter().flat_map(|row| &row.entries).map(|&f| Element::from(f));
            let columns = MatrixValue::row(generators);
            return Ok(ModuleValue::new(ring, ModuleKind::Ideal, columns));
        };
        let matrix = |rows| matrix(script, rows, degrees.as_deref());
        match (generators, relations) {
            (None, None) => Err(script.error(0, "give generators, relations or both")),
            (None, Some(_)) => Ok(ModuleValue::new(ring, ModuleKind::Cokernel, matrix(rows)?)),
            (Some(_), None) => Ok(ModuleValue::new(ring, ModuleKind::Image, matrix(rows)?)),
            (Some(generators), Some(_)) => {
                let (generators, relations) = rows.split_at(generators.len());
                let columns = matrix(generators)?;
                let relations = Some(matrix(relations)?);
                Ok(ModuleValue {
                    relations,
                    ..ModuleValue::new(ring, ModuleKind::Subquotient, columns)
                })
            }
        }
    }
}

struct Row {
    offset: usize,
    entries: Vec<Formula>,
}

impl Row {
    fn read(session: &mut Session<'_>, ring: RingId, line: Range<usize>) -> ReadResult<Self> {
        let script = session.script;
        let variables = |name: &str| session.rings[ring].variables.get_index_of(name);
        let grammar = Grammar::new(&variables);
        let offset = line.start;
        let entries = script.polynomials(script.text(), line, grammar, &mut session.formulas)?;
        Ok(Self { offset, entries })
    }
}

fn matrix(script: &Script, rows: &[Row], degrees: Option<&[Vec<i64>]>) -> ReadResult<MatrixValue> {
    let target = degrees.map_or(Basis::Rank(rows.len()), |degrees| Basis::Degrees(degrees.into()));
    if target.rank() != rows.len() {
        let cause = format!("there are {} rows but {} degrees", rows.len(), target.rank());
        return Err(script.error(0, cause));
    }
    let width = rows.first().map_or(0, |row| row.entries.len());
    let mut columns = vec![Column::new(); width];
    for (index, row) in rows.iter().enumerate() {
        if row.entries.len() != width {
            return Err(script.error(row.offset, "the lengths of the rows differ"));
        }
        for (column, &entry) in columns.iter_mut().zip(&row.entries) {
            column.push((index, entry.into()));
        }
    }
    Ok(MatrixValue::new(target, columns))
}
