//! Reading a basis, syzygies or a resolution over a polynomial ring back, as the module that the
//! same result's Macaulay2 script defines.

use std::borrow::Cow;

use schreyer_poly::parse::{Formula, Grammar};
use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::ModuleKind;
use crate::script::draft::{Defined, Draft};
use crate::script::names;
use crate::script::order::{Blocks, Part};
use crate::script::outline::{Basis, Column, MatrixOutline, Outline, RingOutline};
use crate::script::text::{Read, Script};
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

pub(crate) fn outline(script: &Script) -> Read<Outline> {
    let text = script.text().as_bytes();
    let document: Document<'_> = contents::document(script.name(), text, Contents::Polynomials)?;
    let mut draft = Draft::new(script);
    draft.add_ring(document.ring(script)?)?;
    for [relation] in document.quotient_by.iter().flat_map(|ideal| &ideal.basis) {
        let relation = polynomial(&relation.0, &mut draft)?;
        draft.rings[0].relations.push(relation);
    }
    if document.degrees.is_none() || document.order.is_none() {
        let remark =
            "the file names no grading or no order; the standard grading and GRevLex are assumed";
        draft.notes.add(0, remark);
    }
    if document.substitution.is_some() {
        draft.notes.add(0, "the basis is in the coordinates after its `substitution`");
    }
    let module = document.module(&mut draft)?;
    Ok(draft.finish(module, 0))
}

impl Document<'_> {
    fn ring(&self, script: &Script) -> Read<RingOutline> {
        let coefficients =
            contents::coefficients(script.name(), self.characteristic, self.ring.as_deref())?;
        if let Some(name) = self.variables.iter().find(|name| !names::is_usable(name)) {
            return Err(script.fault(
                0,
                format!("`{:.40}` cannot be a variable", name.escape_debug().to_string()),
            ));
        }
        let mut ring = RingOutline::new(script, 0, coefficients, self.variables.clone())?;
        if let Some(degrees) = &self.degrees {
            ring.grade(script, degrees)?;
        }
        if let Some(order) = &self.order {
            let mut blocks = Blocks::new(ring.variables.len());
            for part in order {
                blocks.push_part(part.clone()).map_err(|cause| script.fault(0, cause))?;
            }
            blocks.finish(&mut ring);
        }
        Ok(ring)
    }

    fn module(&self, draft: &mut Draft<'_>) -> Read<Defined> {
        if let Some(columns) = &self.columns {
            let columns = self.matrix(columns, draft)?;
            let relations = self.relations.as_ref().map(|relations| self.matrix(relations, draft));
            let kind = self.kind(columns.target.rank(), draft)?;
            Ok(Defined { ring: 0, kind, columns, relations: relations.transpose()? })
        } else if let Some(syzygies) = &self.syzygies {
            Ok(Defined::new(0, ModuleKind::Image, self.matrix(syzygies, draft)?))
        } else if let (Some([generators, ..]), Some(maps)) =
            (self.modules.as_deref(), &self.differentials)
        {
            if maps.is_empty() {
                draft.notes.add(0, "the resolution has no maps, so the module is taken to be free");
            }
            let relations =
                self.presentation(generators, maps.first().map_or(&[], Vec::as_slice), draft)?;
            Ok(Defined::new(0, ModuleKind::Cokernel, relations))
        } else {
            Err(draft
                .script
                .fault(0, "there is no `basis`, `syzygies` or resolution, and so no module"))
        }
    }

    fn kind(&self, rank: usize, draft: &mut Draft<'_>) -> Read<ModuleKind> {
        let Some(name) = &self.kind else {
            let kind = if rank == 1 { ModuleKind::Ideal } else { ModuleKind::Image };
            draft.notes.add(
                0,
                format!("the file names no `kind`; the {} of its basis is read", kind.name()),
            );
            return Ok(kind);
        };
        let known = ModuleKind::ALL.into_iter().find(|kind| kind.name() == name);
        known
            .ok_or_else(|| draft.script.fault(0, "`kind` is ideal, cokernel, image or subquotient"))
    }

    fn matrix(&self, vectors: &Vectors<'_>, draft: &mut Draft<'_>) -> Read<MatrixOutline> {
        let target = match (&self.target, vectors.first().map_or(1, Vec::len)) {
            (Some(degrees), _) => Basis::Degrees(degrees.clone()),
            (None, rank) if rank == 1 || self.degrees.is_some() => Basis::Rank(rank),
            (None, rank) => Basis::Fitted(rank),
        };
        let mut columns = Vec::new();
        for vector in vectors {
            if vector.len() != target.rank() {
                let cause = format!("each vector needs {} components", target.rank());
                return Err(draft.script.fault(0, cause));
            }
            let entries = vector.iter().enumerate().filter(|(_, text)| text.0 != "0");
            columns.push(column(entries, draft)?);
        }
        Ok(MatrixOutline::new(target, columns))
    }

    fn presentation(
        &self,
        generators: &[Vec<i64>],
        relations: &[Entries<'_>],
        draft: &mut Draft<'_>,
    ) -> Read<MatrixOutline> {
        if relations.iter().flatten().any(|entry| entry.0 >= generators.len()) {
            return Err(draft
                .script
                .fault(0, "a differential has an entry in a row that does not exist"));
        }
        let lacks_grading =
            self.degrees.is_none() && generators.iter().any(|degree| degree.len() != 1);
        let target = match lacks_grading {
            true => Basis::Fitted(generators.len()),
            false => Basis::Degrees(generators.to_vec()),
        };
        let mut columns = Vec::new();
        for relation in relations {
            columns.push(column(relation.iter().map(|(row, text)| (*row, text)), draft)?);
        }
        Ok(MatrixOutline::new(target, columns))
    }
}

fn column<'a>(
    entries: impl Iterator<Item = (usize, &'a Text<'a>)>,
    draft: &mut Draft<'_>,
) -> Read<Column> {
    entries.map(|(row, text)| Ok((row, polynomial(&text.0, draft)?))).collect()
}

fn polynomial(text: &str, draft: &mut Draft<'_>) -> Read<Formula> {
    let script = draft.script;
    // A string with an escape is a copy, and has no place in the file.
    let origin = text.as_ptr().addr().wrapping_sub(script.text().as_ptr().addr());
    let origin = if origin < script.text().len() { origin } else { 0 };
    let variables = |name: &str| draft.rings[0].variables.get_index_of(name);
    let read = Grammar::new(&variables).prefix(text, origin, &mut draft.formulas);
    let (formula, end) = read.map_err(|error| script.in_polynomial(&error))?;
    if !text[end..].trim().is_empty() {
        return Err(script.fault(origin, "a string must hold one polynomial"));
    }
    Ok(formula)
}
