//! Values as Singular 4.4 writes them.

use schreyer_homological::{Matrix, Polynomial, Vector, matrices};
use schreyer_poly::Direction;

use crate::builtins::call::{Call, CallError, without_denominators};
use crate::builtins::complexes;
use crate::builtins::on_generators::columns;
use crate::builtins::singular::resolutions;
use crate::builtins::singular::values::integer_rows;
use crate::builtins::terms::{self, Term};
use crate::runtime::{ComplexValue, RingId, Shape, Value};
use crate::syntax::names;

/// The ways in which Singular writes a value.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Layout<'n> {
    /// That of a statement. Each entry follows the name of the value, or `_`.
    Named(&'n str),
    /// That of `print`.
    Print,
    /// That of `string`, on one line.
    String,
    /// That of `print(…, "betti")`.
    Betti,
}

type TextResult = Result<String, CallError>;

/// `x_(1,2)` as `x(1)(2)`.
fn spell(name: &str) -> String {
    let (stem, indices) = names::split(name);
    indices.iter().fold(stem.into(), |text, index| format!("{text}({index})"))
}

/// How the elements of one ring are written.
#[derive(Clone, Copy)]
struct Notation {
    /// Whether `x2y` stands for `x^2*y`.
    is_short: bool,
    /// Whether a vector is the list of its components, as it is if `c` comes first in the ordering.
    has_brackets: bool,
}

impl Notation {
    fn of(call: &Call, ring: RingId) -> Self {
        let ring = &call.session.rings[ring];
        Self {
            is_short: call.session.writes_short
                && ring.variables.iter().all(|name| name.len() == 1),
            has_brackets: ring.module_order.as_plain() == Some((Direction::Down, true)),
        }
    }

    fn term(self, term: &Term) -> String {
        if self.is_short { term.short() } else { term.with_operators(spell) }
    }

    fn polynomial(self, f: &Polynomial) -> String {
        terms::sum(Term::all(f).iter().map(|term| (term.is_negative, self.term(term))))
    }

    fn vector(self, vector: &Vector) -> String {
        if self.has_brackets && !vector.is_zero() {
            let height = vector.terms().map(|term| term.position + 1).max().unwrap_or(0);
            return format!(
                "[{}]",
                joined((0..height).map(|row| self.polynomial(&vector.component(row))), ",")
            );
        }
        terms::sum(vector.terms().map(|own| {
            let term = Term::new(vector.ring(), own.coefficient, own.exponents);
            let factor =
                Some(self.term(&term) + "*").filter(|factor| factor != "1*").unwrap_or_default();
            (term.is_negative, format!("{factor}gen({})", own.position + 1))
        }))
    }

    fn entries(self, matrix: &Matrix) -> Result<Vec<Vec<String>>, CallError> {
        Ok(matrices::entries(matrix)?
            .iter()
            .map(|row| row.iter().map(|f| self.polynomial(f)).collect())
            .collect())
    }
}

fn joined(parts: impl IntoIterator<Item = String>, separator: &str) -> String {
    parts.into_iter().collect::<Vec<_>>().join(separator)
}

/// `i[1]=…`, with a line for each entry.
fn numbered(name: &str, entries: impl IntoIterator<Item = String>) -> String {
    joined(
        (1..).zip(entries).map(|(index, entry)| format!("{}[{index}]={entry}", spell(name))),
        "\n",
    )
}

/// Rows with commas between their entries, in aligned columns.
fn aligned(mut rows: Vec<Vec<String>>) -> String {
    rows.iter_mut().flatten().rev().skip(1).for_each(|entry| entry.push(','));
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len))
        .map(|j| rows.iter().map(|row| row[j].len()).max().unwrap_or(0))
        .collect();
    let line = |row: &Vec<String>| {
        joined(row.iter().zip(&widths).map(|(entry, width)| format!("{entry:width$}")), "")
    };
    joined(rows.iter().map(|row| line(row).trim_end().into()), "\n")
}

pub(super) fn text(call: &mut Call, value: &Value, layout: Layout<'_>) -> TextResult {
    let text = match (value, layout) {
        (Value::Betti(table), Layout::Betti) => {
            let (first, rows) = resolutions::rows(call, table)?;
            betti_table(first, &rows)
        }
        (Value::Betti(table), _) => {
            let matrix = resolutions::as_matrix(call, table)?;
            text(call, &matrix, layout)?
        }
        _ if let Some(rows) = integer_rows(value) => integer_matrix(call, &rows, layout)?,
        (_, Layout::Betti) => return Err(call.wrong_type(value, "an `intmat` before \"betti\"")),
        (Value::Null, _) => String::new(),
        _ if let Some(number) = value.integer() => number.to_string(),
        (Value::Text(text), _) => text.to_string(),
        (Value::List(list), _) if list.shape == Shape::Array || layout == Layout::String => {
            let items = list.items.iter().map(|item| text(call, item, Layout::String));
            joined(
                items.collect::<Result<Vec<_>, _>>()?,
                if layout == Layout::Print { ",\n" } else { "," },
            )
        }
        (Value::List(list), _) => listed(call, &list.items)?,
        (Value::Ring(id), Layout::Named(_) | Layout::Print) => ring(call, *id)?,
        (Value::Complex(id, complex), Layout::Named(_)) => resolution(call, *id, complex)?,
        (
            Value::Complex(id, complex) | Value::Differential(id, complex),
            Layout::Named(_) | Layout::Print,
        ) => {
            let indices = 1..=resolutions::length(call, complex)?.max(1);
            let maps = indices
                .map(|index| resolutions::image(call, *id, complex, index))
                .collect::<Result<Vec<_>, _>>()?;
            listed(call, &maps)?
        }
        (Value::Substitution(map), _) => {
            text(call, &Value::Ideal(map.target, map.images.clone()), layout)?
        }
        (Value::Variable(..) | Value::Polynomial(..) | Value::Vector(..), _)
        | (Value::Ideal(..) | Value::Module(_) | Value::Matrix(..), _) => {
            with_entries(call, value, layout)?
        }
        _ => {
            return Err(
                call.error(format!("writing {} in this way is not supported", value.kind()))
            );
        }
    };
    call.spend(text.len() / 64)?;
    Ok(text)
}

fn with_entries(call: &mut Call, value: &Value, layout: Layout<'_>) -> TextResult {
    call.session.check_exact(value, call.at)?;
    let (ring, matrix) = columns(call, value)?;
    let notation = Notation::of(call, ring);
    let mut generators = matrix.columns().iter().map(|column| match value {
        Value::Module(_) | Value::Vector(..) => notation.vector(column),
        _ => notation.polynomial(&column.component(0)),
    });
    call.spend(matrix.target().rank().saturating_mul(matrix.columns().len()) / 16)?;
    Ok(match (value, layout) {
        (Value::Matrix(..), Layout::Named(name)) => {
            let rows = (1..).zip(notation.entries(&matrix)?);
            let name = &spell(name);
            joined(
                rows.flat_map(|(i, row)| {
                    (1..).zip(row).map(move |(j, f)| format!("{name}[{i},{j}]={f}"))
                }),
                "\n",
            )
        }
        (Value::Matrix(..), Layout::String) => notation.entries(&matrix)?.concat().join(","),
        (Value::Matrix(..) | Value::Module(_), Layout::Print) => {
            aligned(notation.entries(&matrix)?)
        }
        (Value::Vector(..), Layout::Print) => {
            Notation { has_brackets: true, ..notation }.vector(&matrix.columns()[0])
        }
        (Value::Ideal(..) | Value::Module(_), Layout::Named(name)) => {
            let first = generators.next().unwrap_or_else(|| "0".into());
            numbered(name, [first].into_iter().chain(generators))
        }
        (_, Layout::Print) => joined(generators, ",\n"),
        _ => joined(generators, ","),
    })
}

fn listed(call: &mut Call, items: &[Value]) -> TextResult {
    let mut lines = Vec::new();
    for (index, item) in (1..).zip(items).filter(|(_, item)| !matches!(item, Value::Null)) {
        lines.push(format!("[{index}]:"));
        lines.extend(
            text(call, item, Layout::Named("_"))?.split('\n').map(|line| format!("   {line}")),
        );
    }
    Ok(if items.is_empty() { "empty list".into() } else { lines.join("\n") })
}

fn integer_matrix(call: &mut Call, rows: &[&[Value]], layout: Layout<'_>) -> TextResult {
    fn numbers<N: TryFrom<i64>>(call: &Call, rows: &[&[Value]]) -> Result<Vec<Vec<N>>, CallError> {
        rows.iter().map(|row| row.iter().map(|entry| Ok(call.number(entry)?)).collect()).collect()
    }
    if layout == Layout::Betti {
        return Ok(betti_table(0, &numbers(call, rows)?));
    }
    let lines = numbers::<i64>(call, rows)?.into_iter().map(|row| match layout {
        Layout::Print => joined(row.iter().map(|entry| format!(" {entry:5}")), ""),
        _ => joined(row.iter().map(i64::to_string), ","),
    });
    Ok(joined(
        lines,
        match layout {
            Layout::Print => "\n",
            Layout::String => ",",
            _ => ",\n",
        },
    ))
}

fn betti_table(first_row: i64, rows: &[Vec<u64>]) -> String {
    let width = rows[0].len();
    let line = |label: String, cells: Vec<String>| {
        format!("{label:>6}{}", joined(cells.iter().map(|cell| format!(" {cell:>5}")), ""))
    };
    let rule = "-".repeat(6 * (width + 1));
    let mut lines = vec![
        line(String::new(), (0..width).map(|index| index.to_string()).collect()),
        rule.clone(),
    ];
    for (number, row) in (first_row..).zip(rows) {
        let cells =
            row.iter().map(|&count| if count == 0 { "-".into() } else { count.to_string() });
        lines.push(line(format!("{number}:"), cells.collect()));
    }
    let totals =
        (0..width).map(|j| rows.iter().map(|row| u128::from(row[j])).sum::<u128>().to_string());
    lines.extend([rule, line("total:".into(), totals.collect()), String::new()]);
    lines.join("\n")
}

/// The ranks above the name of the ring, and the indices below. No map of a minimal resolution is computed.
fn resolution(call: &mut Call, id: RingId, complex: &ComplexValue) -> TextResult {
    let ranks = complexes::ranks(call, complex)?;
    let name = spell(call.session.rings[id].name.as_deref().unwrap_or("basering"));
    let mut lines: [String; 5] = Default::default();
    for (index, rank) in &ranks {
        let width = name.len() + rank.to_string().len().max(index.to_string().len()) + 5;
        let arrow = if ranks.contains_key(&(index + 1)) { "<--" } else { "" };
        lines[0] += &format!("{:width$}", format!("{}{rank}", " ".repeat(name.len())));
        lines[1] += &format!("{name}{arrow:>0$}  ", width - name.len() - 2);
        lines[3] += &format!("{index:<width$}");
    }
    Ok(joined(lines.iter().map(|line| line.trim_end().into()), "\n"))
}

fn ring(call: &mut Call, id: RingId) -> TextResult {
    let ring = call.session.rings[id].clone();
    let kind = if matches!(ring.coefficients, schreyer_source::Coefficients::Field(_)) {
        " considered as a field"
    } else {
        ""
    };
    let mut lines = vec![
        format!("// coefficients: {}{kind}", ring.coefficients),
        format!("// number of vars : {}", ring.variables.len()),
    ];
    for (number, block) in (1..).zip(&ring.written_order) {
        lines.push(format!("//        block {number:3} : ordering {}", block.name));
        if !block.variables.is_empty() {
            let names = block.variables.clone().map(|index| spell(&ring.variables[index]));
            lines.push(format!("//                  : names    {}", joined(names, " ")));
        }
        for weights in block.weights.chunks(block.variables.len().max(1)) {
            lines.push(format!(
                "//                  : weights  {}",
                joined(weights.iter().map(i32::to_string), " ")
            ));
        }
    }
    if ring.parent.is_some() {
        let (notation, relations) =
            (Notation::of(call, id), without_denominators(call.ring(id)?.relations().clone())?);
        lines.push("// quotient ring from ideal".into());
        lines.push(numbered(
            "_",
            relations.columns().iter().map(|column| notation.polynomial(&column.component(0))),
        ));
    }
    Ok(lines.join("\n"))
}
