//! Reading a basis, syzygies or a resolution over a polynomial ring back, as the module that the
//! same result's Macaulay2 script defines.

use std::borrow::Cow;

use schreyer_poly::parse::Grammar;
use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::ModuleKind;
use crate::runtime::{Column, Element, MatrixValue, Mode, ModuleValue, Session};
use crate::syntax::names;
use crate::text::{ReadResult, Script};
use crate::unexpanded::order::{Blocks, Part};
use crate::unexpanded::{Basis, RingDeclaration, UnexpandedModule};
use schreyer_source::parsing::json::{self as contents, Contents};

#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

type Vectors<'a> = Vec<Vec<Text<'a>>>;
/// The rows of a column that are not zero, with their entries.
type Entries<'a> = Vec<(usize, Text<'a>)>;

/// The first release wrote no `degrees`, `order`, `kind`, `target`, `columns` or `relations`.
#[derive(Deserialize)]
struct Document<'a> {
    characteristic: Option<u64>,
    ring: Option<String>,
    variables: Vec<String>,
    degrees: Option<Vec<Vec<i32>>>,
    order: Option<Vec<Part>>,
    quotient_by: Option<Relations<'a>>,
    kind: Option<String>,
    target: Option<Vec<Vec<i64>>>,
    #[serde(borrow, alias = "basis")]
    columns: Option<Vectors<'a>>,
    relations: Option<Vectors<'a>>,
    syzygies: Option<Vectors<'a>>,
    modules: Option<Vec<Vec<Vec<i64>>>>,
    differentials: Option<Vec<Vec<Entries<'a>>>>,
    substitution: Option<IgnoredAny>,
}

/// The ideal that a quotient ring is taken modulo.
#[derive(Deserialize)]
struct Relations<'a> {
    #[serde(borrow)]
    basis: Vec<[Text<'a>; 1]>,
}

pub(crate) fn read(script: &Script) -> ReadResult<UnexpandedModule> {
    let text = script.text().as_bytes();
    let document: Document<'_> = contents::document(script.name(), text, Contents::Polynomials)?;
    let mut session = Session::new(script, None, Mode::Skipping);
    session.add_ring(document.ring(script)?)?;
    for [relation] in document.quotient_by.iter().flat_map(|ideal| &ideal.basis) {
        let relation = polynomial(&relation.0, &mut session)?;
        let relation = session.formula(&relation);
        session.rings[0].relations.push(relation);
    }
    if document.degrees.is_none() || document.order.is_none() {
        let note =
            "the file names no grading or no order; the standard grading and GRevLex are assumed";
        session.notes.add(0, note);
    }
    if document.substitution.is_some() {
        session.notes.add(0, "the basis is in the coordinates after its `substitution`");
    }
    let module = document.module(&mut session)?;
    session.finish(module, 0)
}

impl Document<'_> {
    fn ring(&self, script: &Script) -> ReadResult<RingDeclaration> {
        let coefficients =
            contents::coefficients(script.name(), self.characteristic, self.ring.as_deref())?;
        if let Some(name) = self.variables.iter().find(|name| !names::is_usable(name)) {
            return Err(script.error(
                0,
                format!("`{:.40}` cannot be a variable", name.escape_debug().to_string()),
            ));
        }
        let mut ring = RingDeclaration::new(script, 0, coefficients, self.variables.clone())?;
        if let Some(degrees) = &self.degrees {
            ring.grade(script, degrees)?;
        }
        if let Some(order) = &self.order {
            let mut blocks = Blocks::new(ring.variables.len());
            for part in order {
                blocks.push_part(part.clone()).map_err(|cause| script.error(0, cause))?;
            }
            blocks.finish(&mut ring);
        }
        Ok(ring)
    }

    fn module(&self, session: &mut Session<'_>) -> ReadResult<ModuleValue> {
        if let Some(columns) = &self.columns {
            let columns = self.matrix(columns, session)?;
            let relations =
                self.relations.as_ref().map(|relations| self.matrix(relations, session));
            let kind = self.kind(columns.target.rank(), session)?;
            Ok(ModuleValue {
                relations: relations.transpose()?,
                ..ModuleValue::new(0, kind, columns)
            })
        } else if let Some(syzygies) = &self.syzygies {
            Ok(ModuleValue::new(0, ModuleKind::Image, self.matrix(syzygies, session)?))
        } else if let (Some([generators, ..]), Some(maps)) =
            (self.modules.as_deref(), &self.differentials)
        {
            if maps.is_empty() {
                session
                    .notes
                    .add(0, "the resolution has no maps, so the module is taken to be free");
            }
            let relations =
                self.presentation(generators, maps.first().map_or(&[], Vec::as_slice), session)?;
            Ok(ModuleValue::new(0, ModuleKind::Cokernel, relations))
        } else {
            Err(session
                .script
                .error(0, "there is no `basis`, `syzygies` or resolution, and so no module"))
        }
    }

    fn kind(&self, rank: usize, session: &mut Session<'_>) -> ReadResult<ModuleKind> {
        let Some(name) = &self.kind else {
            let kind = if rank == 1 { ModuleKind::Ideal } else { ModuleKind::Image };
            session.notes.add(
                0,
                format!("the file names no `kind`; the {} of its basis is read", kind.name()),
            );
            return Ok(kind);
        };
        let known = ModuleKind::ALL.into_iter().find(|kind| kind.name() == name);
        known.ok_or_else(|| {
            session.script.error(0, "`kind` is ideal, cokernel, image or subquotient")
        })
    }

    fn matrix(&self, vectors: &Vectors<'_>, session: &mut Session<'_>) -> ReadResult<MatrixValue> {
        let target = match (&self.target, vectors.first().map_or(1, Vec::len)) {
            (Some(degrees), _) => Basis::Degrees(degrees.clone()),
            (None, rank) if rank == 1 || self.degrees.is_some() => Basis::Rank(rank),
            (None, rank) => Basis::Inferred(rank),
        };
        let mut columns = Vec::new();
        for vector in vectors {
            if vector.len() != target.rank() {
                let cause = format!("each vector needs {} components", target.rank());
                return Err(session.script.error(0, cause));
            }
            let entries = vector.iter().enumerate().filter(|(_, text)| text.0 != "0");
            columns.push(column(entries, session)?);
        }
        Ok(MatrixValue::new(target, columns))
    }

    fn presentation(
        &self,
        generators: &[Vec<i64>],
        relations: &[Entries<'_>],
        session: &mut Session<'_>,
    ) -> ReadResult<MatrixValue> {
        if relations.iter().flatten().any(|entry| entry.0 >= generators.len()) {
            return Err(session
                .script
                .error(0, "a differential has an entry in a row that does not exist"));
        }
        let lacks_grading =
            self.degrees.is_none() && generators.iter().any(|degree| degree.len() != 1);
        let target = if lacks_grading {
            Basis::Inferred(generators.len())
        } else {
            Basis::Degrees(generators.to_vec())
        };
        let mut columns = Vec::new();
        for relation in relations {
            columns.push(column(relation.iter().map(|(row, text)| (*row, text)), session)?);
        }
        Ok(MatrixValue::new(target, columns))
    }
}

fn column<'a>(
    entries: impl Iterator<Item = (usize, &'a Text<'a>)>,
    session: &mut Session<'_>,
) -> ReadResult<Column> {
    entries.map(|(row, text)| Ok((row, polynomial(&text.0, session)?))).collect()
}

fn polynomial(text: &str, session: &mut Session<'_>) -> ReadResult<Element> {
    let script = session.script;
    // A string with an escape is a copy, so its address gives no offset in the file.
    let origin = text.as_ptr().addr().wrapping_sub(script.text().as_ptr().addr());
    let origin = if origin < script.text().len() { origin } else { 0 };
    let variables = |name: &str| session.rings[0].variables.get_index_of(name);
    let read = Grammar::new(&variables).prefix(text, origin, &mut session.formulas);
    let (formula, end) = read.map_err(|error| script.polynomial_error(&error))?;
    if !text[end..].trim().is_empty() {
        return Err(script.error(origin, "a string must hold one polynomial"));
    }
    Ok(formula.into())
}
