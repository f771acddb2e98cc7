//! Ideals and modules over polynomial rings, as files give them.

use std::ops::Range;

use schreyer_poly::{
    Direction, FreeModule, Grading, Matrix, ModuleOrder, MonomialOrder, Parser, PolynomialRing,
    Vector,
};
use schreyer_rings::Ring;

use crate::script::{Cursor, Read, Script};
use crate::{Coefficients, InputFormat, ReadError, Source, m2, msolve, singular};

/// How a module is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModuleKind {
    /// The ring modulo the ideal of the columns, which have one row.
    Ideal,
    /// The free module modulo the columns.
    Cokernel,
    /// What the columns generate.
    Image,
    /// What the columns generate, modulo the relations.
    Subquotient,
}

/// A module as a file gives it.
#[derive(Clone, Debug, PartialEq)]
pub struct Module<R: Ring> {
    kind: ModuleKind,
    columns: Matrix<R>,
    relations: Matrix<R>,
    line: Option<u64>,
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
            return Err(schreyer_poly::Error::Mismatch("rows of the matrices of a module"));
        }
        Ok(Self {
            kind,
            relations: relations.map_or_else(|| columns.select(&[]), Ok)?,
            columns,
            line: None,
        })
    }

    pub(crate) fn at(self, cursor: &Cursor<'_>) -> Self {
        Self { line: Some(cursor.line()), ..self }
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

    /// Reads an element of the free module around the columns: a polynomial, or a list of
    /// components in braces or square brackets.
    pub fn parse_element(&self, text: &str) -> Result<Vector<R>, ReadError> {
        let script = Script { name: "the element".into(), text: text.into() };
        let (mut cursor, parser) = (script.cursor(0..text.len()), Parser::new(self.columns.ring()));
        let components = match ["{}", "[]"].into_iter().find(|brackets| cursor.sees(&brackets[..1]))
        {
            Some(brackets) => cursor.list(brackets, |cursor| cursor.polynomial(&parser))?,
            None => vec![cursor.polynomial(&parser)?],
        };
        cursor.finish()?;
        let rank = self.columns.target().rank();
        if components.len() != rank {
            return Err(cursor.fault(format!(
                "it needs {rank} components, as in `{{x, 0}}`, but has {}",
                components.len()
            )));
        }
        cursor.check(self.columns.target().vector(&components))
    }
}

/// A polynomial ring without its arithmetic.
#[derive(Clone, Debug)]
pub(crate) struct RingSpec {
    pub(crate) name: String,
    pub(crate) coefficients: Coefficients,
    pub(crate) variables: Vec<String>,
    pub(crate) order: MonomialOrder,
    pub(crate) grading: Grading,
    pub(crate) module_order: ModuleOrder,
    /// Where it is defined.
    pub(crate) statement: Range<usize>,
}

impl RingSpec {
    pub(crate) fn new(
        coefficients: Coefficients,
        variables: Vec<String>,
        statement: Range<usize>,
    ) -> Self {
        let (grading, module_order) =
            (Grading::standard(variables.len()), ModuleOrder::term_over_position(Direction::Up));
        Self {
            name: String::new(),
            coefficients,
            variables,
            order: MonomialOrder::default(),
            grading,
            module_order,
            statement,
        }
    }

    /// Reads 0 or a prime.
    pub(crate) fn field(cursor: &mut Cursor<'_>) -> Read<Coefficients> {
        let characteristic = cursor.integer("0 or a prime below 2^63")?;
        Coefficients::of_characteristic(characteristic).map_err(|cause| cursor.fault(cause))
    }
}

/// A polynomial ring with the order that its free modules get.
pub(crate) struct Ambient<R: Ring> {
    pub(crate) ring: PolynomialRing<R>,
    pub(crate) order: ModuleOrder,
}

impl<R: Ring> Ambient<R> {
    pub(crate) fn free(&self, rank: usize) -> Result<FreeModule<R>, schreyer_poly::Error> {
        FreeModule::new(&self.ring, rank)?.with_order(self.order.clone())
    }

    pub(crate) fn ideal(
        &self,
        generators: &[schreyer_poly::Polynomial<R>],
    ) -> Result<Module<R>, schreyer_poly::Error> {
        Module::new(
            ModuleKind::Ideal,
            Matrix::from_generators(&self.ring, generators)?.with_target(&self.free(1)?)?,
            None,
        )
    }
}

/// A Macaulay2, Singular or msolve file of which the ring has been read.
#[derive(Clone, Debug)]
pub struct ModuleReader {
    format: InputFormat,
    script: Script,
    ring: RingSpec,
    /// The statements after the ring.
    body: Vec<Range<usize>>,
}

impl ModuleReader {
    /// Finds the format, and reads the last ring that has a module after it.
    pub fn new(mut source: Source<'_>) -> Result<Self, ReadError> {
        let format = source.format()?;
        let (script, ring, body) = match format {
            InputFormat::Macaulay2 => m2::read::header(&mut source)?,
            InputFormat::Singular => singular::header(&mut source)?,
            InputFormat::Msolve => msolve::header(&mut source)?,
            _ => return Err(source.invalid(1, "the input is not an ideal or a module")),
        };
        Ok(Self { format, script, ring, body })
    }

    /// The coefficient ring that the file names.
    pub fn coefficients(&self) -> &Coefficients {
        &self.ring.coefficients
    }

    /// The last ideal or module of the file, with coefficients in `coefficients`.
    pub fn read<R: Ring>(&self, coefficients: &R) -> Result<Module<R>, ReadError> {
        let (spec, script, body) = (&self.ring, &self.script, &self.body[..]);
        let ring = PolynomialRing::new(coefficients, &spec.variables);
        let ring = ring.and_then(|ring| {
            ring.with_order(spec.order.clone())?.with_grading(spec.grading.clone())
        });
        let ambient = Ambient {
            ring: script.cursor(spec.statement.clone()).check(ring)?,
            order: spec.module_order.clone(),
        };
        let module = match self.format {
            InputFormat::Macaulay2 => m2::read::module(script, &spec.name, &ambient, body)?,
            InputFormat::Singular => singular::module(script, &ambient, body)?,
            _ => msolve::module(script, &ambient, body)?,
        };
        module.ok_or_else(|| {
            script.fault(spec.statement.end, "there is no ideal or module after the ring")
        })
    }
}

/// The last ring that other statements follow, and those statements.
pub(crate) fn last_ring(
    script: &Script,
    statements: Vec<(Range<usize>, Option<RingSpec>)>,
) -> Read<(RingSpec, Vec<Range<usize>>)> {
    let mut sections: Vec<(RingSpec, Vec<_>)> = Vec::new();
    for (statement, ring) in statements {
        match (ring, sections.last_mut()) {
            (Some(ring), _) => sections.push((ring, Vec::new())),
            (None, Some((_, body))) => body.push(statement),
            (None, None) => return Err(script.cursor(statement).unexpected("a polynomial ring")),
        }
    }
    let chosen = sections.iter().rposition(|(_, body)| !body.is_empty()).unwrap_or(0);
    sections.into_iter().nth(chosen).ok_or_else(|| script.fault(0, "there is no polynomial ring"))
}

/// The order by some blocks. Each list of weights comes before the block with its index, and starts
/// at that block's first variable.
pub(crate) fn weighted_blocks(
    blocks: Vec<(usize, MonomialOrder)>,
    weights: Vec<(usize, Vec<i32>)>,
) -> MonomialOrder {
    let mut blocks = blocks;
    for (index, weights) in weights.into_iter().rev() {
        let rest = blocks.split_off(index.min(blocks.len()));
        if !rest.is_empty() {
            blocks.push((
                rest.iter().map(|block| block.0).sum(),
                MonomialOrder::weights(weights, MonomialOrder::blocks(rest)),
            ));
        }
    }
    MonomialOrder::blocks(blocks)
}
