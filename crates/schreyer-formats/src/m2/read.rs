//! The statements of a Macaulay2 script.

use std::collections::HashMap;
use std::ops::Range;

use schreyer_poly::{FreeModule, Matrix, Parser, Polynomial};
use schreyer_rings::Ring;

use super::ring;
use crate::budget::{Budget, size_of_matrix, size_of_polynomial};
use crate::module::{Ambient, RingSpec, last_ring};
use crate::script::{Cursor, MAX_NESTING, Read, Script};
use crate::{Module, ModuleKind, Source};

/// The first words of statements, or of values, that define no ideal and no module.
const IGNORED: [&str; 16] = [
    "betti",
    "minimalBetti",
    "res",
    "resolution",
    "freeResolution",
    "gb",
    "print",
    "time",
    "elapsedTime",
    "needsPackage",
    "restart",
    "exit",
    "dim",
    "degree",
    "regularity",
    "hilbertSeries",
];

/// Moves past `name =` or `name :=`, if that comes next.
fn assigned_name<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let mut ahead = *cursor;
    let name = ahead.name("a name").ok().filter(|_| ahead.eat("=") || ahead.eat(":="))?;
    *cursor = ahead;
    Some(name)
}

pub(crate) fn header(source: &mut Source<'_>) -> Read<(Script, RingSpec, Vec<Range<usize>>)> {
    let mut script = Script::new(source, &[("--", "\n"), ("-*", "*-")])?;
    let (mut fields, mut statements) = (HashMap::new(), Vec::new());
    for statement in script.statements(|text| !text.ends_with(['+', '-', '*', '/', '^', '=', ',']))
    {
        let mut cursor = script.cursor(statement.clone());
        let name = assigned_name(&mut cursor).unwrap_or("");
        match crate::Coefficients::read(&mut cursor, &fields)? {
            Some(coefficients) if cursor.sees("[") => {
                let spec = RingSpec {
                    name: name.into(),
                    ..ring::ring(&mut cursor, coefficients, statement.clone())?
                };
                cursor.finish()?;
                statements.push((statement, Some(spec)));
            }
            Some(coefficients) => {
                cursor.finish().map(|()| _ = fields.insert(name, coefficients))?
            }
            None if cursor.rest() == "end" => break,
            None if IGNORED.contains(&cursor.peek_name())
                && is_command(&statements, &mut cursor) => {}
            None => statements.push((statement, None)),
        }
    }
    let (ring, body) = last_ring(&script, statements)?;
    forget_ring_of_numbers(&mut script.text, &ring.name);
    Ok((script, ring, body))
}

/// Whether the name that comes next is not a variable of the current ring.
fn is_command(statements: &[(Range<usize>, Option<RingSpec>)], cursor: &mut Cursor<'_>) -> bool {
    let ring = statements.iter().rev().find_map(|(_, ring)| ring.as_ref());
    ring.is_none_or(|ring| ring.variables.iter().all(|variable| variable != cursor.peek_name()))
}

/// Turns `1_R` into `1`, and keeps every offset.
fn forget_ring_of_numbers(text: &mut String, ring: &str) {
    let (suffix, is_name) = (format!("_{ring}"), |c: char| c.is_alphanumeric() || c == '_');
    let is_number = |before: &str| {
        before
            .rsplit(|c| !is_name(c))
            .next()
            .is_some_and(|word| word.starts_with(|c: char| c.is_ascii_digit()))
    };
    let places = text.match_indices(&suffix).map(|(at, _)| at..at + suffix.len());
    let places: Vec<_> = places
        .filter(|place| is_number(&text[..place.start]) && !text[place.end..].starts_with(is_name))
        .collect();
    places.into_iter().for_each(|place| text.replace_range(place, &" ".repeat(suffix.len())));
}

#[derive(Clone)]
enum Value<R: Ring> {
    Polynomial(Polynomial<R>),
    List(Vec<Value<R>>),
    Matrix(Matrix<R>),
    Module(Module<R>),
}

impl<R: Ring> Value<R> {
    /// The entries of its matrices, with the zeros.
    fn places(&self) -> usize {
        match self {
            Self::List(values) => values.iter().map(Self::places).sum(),
            Self::Matrix(matrix) => matrix.target().rank() * matrix.columns().len(),
            _ => 0,
        }
    }

    /// For the budget. Lists that are nested too deep have none.
    fn size(&self, depth: usize) -> Option<usize> {
        Some(match self {
            Self::Polynomial(f) => size_of_polynomial(f),
            Self::List(values) => {
                1 + values
                    .iter()
                    .map(|value| value.size(depth.checked_sub(1)?))
                    .sum::<Option<usize>>()?
            }
            Self::Matrix(matrix) => size_of_matrix(matrix),
            Self::Module(module) => {
                size_of_matrix(module.columns()) + size_of_matrix(module.relations())
            }
        })
    }
}

struct Scope<'a, R: Ring> {
    budget: Budget,
    ring_name: &'a str,
    ambient: &'a Ambient<R>,
    values: HashMap<&'a str, Value<R>>,
}

pub(crate) fn module<R: Ring>(
    script: &Script,
    ring_name: &str,
    ambient: &Ambient<R>,
    body: &[Range<usize>],
) -> Read<Option<Module<R>>> {
    let (mut scope, mut last) = (
        Scope {
            budget: Budget::new(script, &ambient.ring),
            ring_name,
            ambient,
            values: HashMap::new(),
        },
        None,
    );
    for statement in body {
        let mut cursor = script.cursor(statement.clone());
        let (start, name) = (cursor, assigned_name(&mut cursor));
        if name.is_some_and(|name| ambient.ring.index_of(name).is_some()) {
            return Err(start.fault("a variable of the ring cannot be given a value"));
        }
        let value = scope.value(&mut cursor)?;
        cursor.finish()?;
        if let Value::Module(module) = &value {
            last = Some((module.clone(), start));
        }
        scope.values.extend(name.map(|name| (name, value)));
    }
    Ok(last.map(|(module, start)| module.at(&start)))
}

impl<R: Ring> Scope<'_, R> {
    fn value(&self, cursor: &mut Cursor<'_>) -> Read<Value<R>> {
        let name = cursor.peek_name();
        if cursor.sees("{") {
            return cursor.list("{}", |cursor| self.value(cursor)).map(Value::List);
        } else if name.is_empty() || self.ambient.ring.index_of(name).is_some() {
            return self.polynomial(cursor).map(Value::Polynomial);
        }
        match self.values.get(name) {
            Some(Value::Polynomial(_)) => self.polynomial(cursor).map(Value::Polynomial),
            Some(value) => {
                let size = value.size(MAX_NESTING).ok_or_else(|| cursor.too_deep())?;
                self.budget
                    .spend(size, cursor)
                    .and_then(|()| cursor.name("a name"))
                    .map(|_| value.clone())
            }
            None if name == self.ring_name => self.quotient(cursor),
            None if cursor.eat_name("map") => self.map(cursor).map(Value::Matrix),
            None => self.call(cursor),
        }
    }

    fn polynomial(&self, cursor: &mut Cursor<'_>) -> Read<Polynomial<R>> {
        let look_up = |name: &str| {
            if let Some(Value::Polynomial(f)) = self.values.get(name) {
                self.budget.copy(f)
            } else {
                None
            }
        };
        let read = cursor.polynomial(&Parser::new(&self.ambient.ring).with_names(&look_up));
        self.budget.explain(read, cursor)
    }

    fn call(&self, cursor: &mut Cursor<'_>) -> Read<Value<R>> {
        const FUNCTIONS: [&str; 11] = [
            "ideal",
            "monomialIdeal",
            "matrix",
            "coker",
            "cokernel",
            "image",
            "subquotient",
            "gens",
            "generators",
            "module",
            "comodule",
        ];
        if !FUNCTIONS.contains(&cursor.peek_name()) {
            return self.polynomial(cursor).map(Value::Polynomial);
        }
        let (start, function) = (*cursor, cursor.name("a function")?);
        let arguments = match cursor.sees("(") {
            true => cursor.list("()", |cursor| self.value(cursor))?,
            false => vec![cursor.nested(|cursor| self.value(cursor))?],
        };
        let module = |kind, columns: &Matrix<R>, relations| {
            start.check(Module::new(kind, columns.clone(), relations)).map(Value::Module)
        };
        match (function, &arguments[..]) {
            ("ideal" | "monomialIdeal", _) => {
                let mut generators = Vec::new();
                for argument in &arguments {
                    self.budget.spend_on_vectors(argument.places(), &start)?;
                }
                entries(&arguments, &mut generators)
                    .ok_or_else(|| start.fault("an ideal is made of polynomials"))?;
                if function == "monomialIdeal" && generators.iter().any(|f| f.terms().len() > 1) {
                    return Err(start.fault("a monomial ideal is made of monomials"));
                }
                start.check(self.ambient.ideal(&generators)).map(Value::Module)
            }
            ("matrix", [Value::List(rows)]) => self.matrix(&start, None, rows).map(Value::Matrix),
            ("coker" | "cokernel", [Value::Matrix(a)]) => module(ModuleKind::Cokernel, a, None),
            ("image", [Value::Matrix(a)]) => module(ModuleKind::Image, a, None),
            ("subquotient", [Value::Matrix(a), Value::Matrix(b)]) => {
                module(ModuleKind::Subquotient, a, Some(b.clone()))
            }
            ("gens" | "generators", [Value::Module(m)]) if m.kind() != ModuleKind::Cokernel => {
                Ok(Value::Matrix(m.columns().clone()))
            }
            ("module", [Value::Module(m)]) if m.kind() == ModuleKind::Ideal => {
                module(ModuleKind::Image, m.columns(), None)
            }
            ("comodule", [Value::Module(m)]) if m.kind() == ModuleKind::Ideal => {
                module(ModuleKind::Cokernel, m.columns(), None)
            }
            _ => Err(start.fault(format!("`{function}` does not take these arguments"))),
        }
    }

    /// A free module, or `R^1/I`.
    fn quotient(&self, cursor: &mut Cursor<'_>) -> Read<Value<R>> {
        let free = self.free(cursor)?;
        let relations = match cursor
            .eat("/")
            .then(|| cursor.nested(|cursor| self.value(cursor)))
            .transpose()?
        {
            None => Matrix::new(&free, Vec::new()),
            Some(Value::Module(ideal)) if ideal.kind() == ModuleKind::Ideal && free.rank() == 1 => {
                ideal
                    .columns()
                    .with_target(&free)
                    .and_then(|matrix| Matrix::new(&free, matrix.into_columns()))
            }
            Some(_) => {
                return Err(cursor
                    .fault("only a free module of rank 1 can be divided, and only by an ideal"));
            }
        };
        cursor
            .check(
                relations.and_then(|relations| Module::new(ModuleKind::Cokernel, relations, None)),
            )
            .map(Value::Module)
    }

    /// `R^3`, or `R^{0, -1}`, whose numbers are minus the degrees.
    fn free(&self, cursor: &mut Cursor<'_>) -> Read<FreeModule<R>> {
        if !(cursor.eat_name(self.ring_name) && cursor.eat("^")) {
            return Err(cursor.unexpected(&format!(
                "a free module such as `{}^1`; quotient rings are not supported",
                self.ring_name
            )));
        } else if !cursor.sees("{") {
            let rank = cursor.integer::<u32>("a rank")?;
            self.budget.spend_on_vectors(rank as usize, cursor)?;
            return cursor.check(self.ambient.free(rank as usize));
        }
        let twists =
            ring::repeated(cursor, ring::degree::<i64>, |twist| ring::size_of_degree(twist))?;
        self.budget.spend_on_vectors(twists.len(), cursor)?;
        let degrees =
            twists.iter().map(|twist| twist.iter().map(|c| c.saturating_neg()).collect::<Vec<_>>());
        cursor.check(
            FreeModule::with_degrees(&self.ambient.ring, degrees)
                .and_then(|free| free.with_order(self.ambient.order.clone())),
        )
    }

    /// `(target, source, entries)`, where the source may be left out, and the entries are rows, a
    /// matrix, a list of `(i, j) => f`, or 0.
    fn map(&self, cursor: &mut Cursor<'_>) -> Read<Matrix<R>> {
        let start = *cursor;
        let target = cursor.expect("(").and_then(|()| self.free(cursor))?;
        cursor.expect(",")?;
        let source = if cursor.sees(",") { None } else { Some(self.free(cursor)?) };
        cursor.expect(",")?;
        let mut ahead = *cursor;
        let matrix = match &source {
            Some(source) if cursor.eat("0") => {
                start.check(Matrix::new(&target, vec![target.zero(); source.rank()]))?
            }
            Some(source) if ahead.eat("{") && ahead.sees("(") => {
                self.sparse(cursor, &target, source.rank())?
            }
            _ => match cursor.nested(|cursor| self.value(cursor))? {
                Value::List(rows) => self.matrix(&start, Some(target), &rows)?,
                Value::Matrix(matrix) if matrix.target().rank() == target.rank() => start.check(
                    matrix
                        .with_target(&target)
                        .and_then(|matrix| Matrix::new(&target, matrix.into_columns())),
                )?,
                _ => return Err(start.fault("the entries do not fit the target")),
            },
        };
        cursor.expect(")")?;
        let Some(source) = source else { return Ok(matrix) };
        // The source matters only for the degrees of zero columns, and only if it fits the others.
        let stated = start.check(matrix.clone().with_source(&source))?;
        Ok(if stated.check_graded().is_ok() { stated } else { matrix })
    }

    fn sparse(
        &self,
        cursor: &mut Cursor<'_>,
        target: &FreeModule<R>,
        width: usize,
    ) -> Read<Matrix<R>> {
        let mut columns = vec![std::collections::BTreeMap::new(); width];
        cursor.list("{}", |cursor| {
            let place = cursor.list("()", |cursor| cursor.integer::<usize>("an index"))?;
            cursor.expect("=>")?;
            match place[..] {
                [i, j] if i < target.rank() && j < width => {
                    Ok(_ = columns[j].insert(i, self.polynomial(cursor)?))
                }
                _ => Err(cursor.fault("there is no such entry")),
            }
        })?;
        let columns = columns.iter().map(|column| {
            target.vector_from_terms(column.iter().flat_map(|(&i, f)| {
                f.terms().map(move |t| (t.coefficient.clone(), t.exponents, i))
            }))
        });
        cursor.check(
            columns.collect::<Result<_, _>>().and_then(|columns| Matrix::new(target, columns)),
        )
    }

    fn matrix(
        &self,
        at: &Cursor<'_>,
        target: Option<FreeModule<R>>,
        rows: &[Value<R>],
    ) -> Read<Matrix<R>> {
        let entry = |value: &Value<R>| {
            if let Value::Polynomial(f) = value { Some(f.clone()) } else { None }
        };
        let row = |value: &Value<R>| {
            if let Value::List(row) = value { row.iter().map(entry).collect() } else { None }
        };
        let rows: Vec<Vec<_>> = rows
            .iter()
            .map(row)
            .collect::<Option<_>>()
            .ok_or_else(|| at.fault("a matrix is a list of lists of polynomials"))?;
        let target = target.map_or_else(|| at.check(self.ambient.free(rows.len())), Ok)?;
        if rows.len() != target.rank() {
            return Err(at.fault(format!(
                "the matrix has {} rows, but its target has rank {}",
                rows.len(),
                target.rank()
            )));
        }
        let plain = at.check(Matrix::from_rows(&self.ambient.ring, &rows))?;
        at.check(
            plain
                .with_target(&target)
                .and_then(|matrix| Matrix::new(&target, matrix.into_columns())),
        )
    }
}

/// Collects the polynomials in lists, matrices and ideals.
fn entries<R: Ring>(values: &[Value<R>], found: &mut Vec<Polynomial<R>>) -> Option<()> {
    for value in values {
        let matrix = match value {
            Value::Polynomial(f) => {
                found.push(f.clone());
                continue;
            }
            Value::List(values) => {
                entries(values, found)?;
                continue;
            }
            Value::Matrix(matrix) => matrix,
            Value::Module(module) => {
                Some(module.columns()).filter(|_| module.kind() == ModuleKind::Ideal)?
            }
        };
        found.extend(
            matrix
                .columns()
                .iter()
                .flat_map(|column| (0..matrix.target().rank()).map(|i| column.component(i))),
        );
    }
    Some(())
}
