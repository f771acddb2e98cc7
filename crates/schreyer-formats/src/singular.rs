//! Singular's declarations of rings, polynomials, ideals and modules.

use std::collections::HashMap;
use std::ops::Range;

use schreyer_poly::{
    Direction, Grading, Matrix, ModuleOrder, MonomialOrder, Parser, Polynomial, PolynomialRing,
    Vector,
};
use schreyer_rings::Ring;

use crate::budget::{Budget, size_of_polynomial};
use crate::module::{Ambient, RingSpec, last_ring, weighted_blocks};
use crate::script::{Cursor, Read, Script};
use crate::{Module, ModuleKind, Source};

/// The first words of statements that change no ideal.
const IGNORED: [&str; 13] = [
    "LIB",
    "option",
    "short",
    "quit",
    "exit",
    "print",
    "std",
    "groebner",
    "betti",
    "resolution",
    "size",
    "timer",
    "system",
];

pub(crate) fn header(source: &mut Source<'_>) -> Read<(Script, RingSpec, Vec<Range<usize>>)> {
    let script = Script::new(source, &[("//", "\n"), ("/*", "*/")])?;
    let mut statements = Vec::new();
    for statement in script.statements(|_| false) {
        let mut cursor = script.cursor(statement.clone());
        if cursor.eat_name("ring") {
            statements.push((statement.clone(), Some(ring(&mut cursor, statement)?)));
        } else if !IGNORED.contains(&cursor.peek_name()) && cursor.peek_name() != cursor.rest() {
            statements.push((statement, None));
        }
    }
    let (ring, body) = last_ring(&script, statements)?;
    Ok((script, ring, body))
}

/// A list in round brackets, or one item without them.
fn one_or_more<'a, T>(
    cursor: &mut Cursor<'a>,
    mut item: impl FnMut(&mut Cursor<'a>) -> Read<T>,
) -> Read<Vec<T>> {
    if cursor.sees("(") { cursor.list("()", item) } else { Ok(vec![item(cursor)?]) }
}

/// Reads a characteristic, `integer`, `(integer, N)` or `(integer, b, e)`.
fn coefficients(cursor: &mut Cursor<'_>) -> Read<crate::Coefficients> {
    let is_enclosed = cursor.eat("(");
    let ring = if !cursor.eat_name("integer") && !cursor.eat_name("ZZ") {
        RingSpec::field(cursor)?
    } else if is_enclosed && cursor.eat(",") {
        let base: schreyer_rings::Integer = cursor.integer("a modulus")?;
        let exponent: u32 = if cursor.eat(",") { cursor.integer("an exponent")? } else { 1 };
        format!("ZZ/{base}^{exponent}")
            .parse()
            .map_err(|_| cursor.fault("the modulus must be at least 2, with at most 2^20 bits"))?
    } else {
        crate::Coefficients::Integers
    };
    if is_enclosed && !cursor.eat(")") {
        return Err(cursor.fault("the coefficients must be Q, a prime field, Z or Z/N"));
    }
    Ok(ring)
}

fn ring(cursor: &mut Cursor<'_>, statement: Range<usize>) -> Read<RingSpec> {
    cursor.name("the name of the ring")?;
    cursor.expect("=")?;
    let coefficients = coefficients(cursor)?;
    cursor.expect(",")?;
    let variables = one_or_more(cursor, |cursor| {
        let (stem, mut ranges) = (cursor.name("a variable")?, Vec::new());
        while cursor.eat("(") {
            ranges.extend(cursor.items(")", |cursor| {
                let first = cursor.integer("an index")?;
                Ok((first, if cursor.eat("..") { cursor.integer("an index")? } else { first }))
            })?);
        }
        cursor.indexed_names(stem, &ranges)
    })?;
    cursor.expect(",")?;
    let mut spec = RingSpec::new(coefficients, variables.concat(), statement);
    let parts = one_or_more(cursor, |cursor| {
        let name = cursor.name("an ordering")?;
        Ok((
            name,
            if cursor.sees("(") {
                cursor.list("()", |cursor| cursor.integer::<i32>("an integer"))?
            } else {
                Vec::new()
            },
        ))
    })?;
    cursor.finish()?;

    let (mut blocks, mut degrees, mut weights) = (Vec::new(), Vec::new(), Vec::new());
    for (index, (name, numbers)) in parts.into_iter().enumerate() {
        let left = spec.variables.len().saturating_sub(degrees.len());
        let size = numbers.first().map_or(left, |&size| (size.max(0) as usize).min(left + 1));
        let (size, order) = match name {
            "lp" => (size, MonomialOrder::lex()),
            "dp" => (size, MonomialOrder::graded_reverse_lex()),
            "Dp" => (size, MonomialOrder::graded_lex()),
            "wp" => (numbers.len(), MonomialOrder::weighted_reverse_lex(numbers.clone())),
            "Wp" => (numbers.len(), MonomialOrder::weights(numbers.clone(), MonomialOrder::lex())),
            "M" if numbers.len().isqrt().pow(2) == numbers.len().max(1) => {
                let size = numbers.len().isqrt();
                (size, MonomialOrder::matrix(numbers.chunks(size).map(<[i32]>::to_vec).collect()))
            }
            "a" => {
                weights.push((blocks.len(), numbers));
                continue;
            }
            "c" | "C" => {
                let direction = if name == "c" { Direction::Down } else { Direction::Up };
                let order = if index == 0 {
                    ModuleOrder::position_over_term
                } else {
                    ModuleOrder::term_over_position
                };
                spec.module_order = order(direction);
                continue;
            }
            _ => {
                return Err(cursor.fault(format!(
                    "the ordering `{name}` is not supported: use lp, dp, Dp, wp, Wp, M or a"
                )));
            }
        };
        degrees.extend(
            (0..size).map(|i| vec![if matches!(name, "wp" | "Wp") { numbers[i] } else { 1 }]),
        );
        blocks.push((size, order));
    }
    spec.order = weighted_blocks(blocks, weights);
    spec.grading = cursor.check(Grading::new(&degrees))?;
    Ok(spec)
}

pub(crate) fn module<R: Ring>(
    script: &Script,
    ambient: &Ambient<R>,
    body: &[Range<usize>],
) -> Read<Option<Module<R>>> {
    const MOST_GENERATORS: usize = 1 << 20;
    let (mut polynomials, mut ideals) =
        (HashMap::<&str, Polynomial<R>>::new(), HashMap::<&str, Vec<_>>::new());
    // The name of the last ideal, or else the last module, and where it is defined.
    let (mut last, budget) = (None, Budget::new(script, &ambient.ring));
    for statement in body {
        let mut cursor = script.cursor(statement.clone());
        let (start, word) = (cursor, cursor.name("a declaration")?);
        let look_up = |name: &str| budget.copy(polynomials.get(name)?);
        let parser = Parser::new(&ambient.ring).with_short_monomials().with_names(&look_up);
        let polynomial =
            |cursor: &mut Cursor<'_>| budget.explain(cursor.polynomial(&parser), cursor);
        let name = if ideals.contains_key(word) { word } else { cursor.peek_name() };
        if name != word && !["poly", "ideal", "module"].contains(&word) {
            return Err({ start }.unexpected("`poly`, `ideal` or `module`"));
        } else if name != word {
            cursor.name("a name")?;
        }
        if word == "poly" {
            cursor.expect("=")?;
            let value = polynomial(&mut cursor)?;
            polynomials.insert(name, value);
        } else if word == "module" {
            cursor.expect("=")?;
            last = Some((
                Err(budget.explain(vectors(&mut cursor, ambient, &look_up), &cursor)?),
                start,
            ));
        } else if name == word && cursor.eat("[") {
            let index = cursor
                .integer::<usize>("an index")
                .ok()
                .filter(|index| (1..=MOST_GENERATORS).contains(index));
            let index = index.ok_or_else(|| {
                cursor.fault(format!("an index must be from 1 to {MOST_GENERATORS}"))
            })?;
            cursor.expect("]").and_then(|()| cursor.expect("="))?;
            let generators = ideals.entry(name).or_default();
            budget.spend_on_vectors(index.saturating_sub(generators.len()), &cursor)?;
            generators.resize(
                generators.len().max(index),
                ambient.ring.constant(ambient.ring.coefficients().zero()),
            );
            generators[index - 1] = polynomial(&mut cursor)?;
            last = Some((Ok(name), start));
        } else {
            if !cursor.rest().is_empty() {
                cursor.expect("=")?;
            }
            let generators = cursor.items("", |cursor| match ideals.get(cursor.peek_name()) {
                Some(known) => {
                    budget.spend(known.iter().map(size_of_polynomial).sum(), cursor)?;
                    cursor.name("an ideal").map(|_| known.clone())
                }
                _ => Ok(vec![polynomial(cursor)?]),
            })?;
            ideals.insert(name, generators.concat());
            last = Some((Ok(name), start));
        }
        cursor.finish()?;
    }
    let Some((last, start)) = last else { return Ok(None) };
    let module = last.map_or_else(
        |matrix| Module::new(ModuleKind::Cokernel, matrix, None),
        |name| ambient.ideal(&ideals[name]),
    );
    Ok(Some(start.check(module)?.at(&start)))
}

/// Vectors, each `[f, g, …]` or a sum of multiples of `gen(1)`, `gen(2)`, ….
fn vectors<R: Ring>(
    cursor: &mut Cursor<'_>,
    ambient: &Ambient<R>,
    look_up: &dyn Fn(&str) -> Option<Polynomial<R>>,
) -> Read<Matrix<R>> {
    let (ring, n) = (&ambient.ring, ambient.ring.variable_count());
    let indices = cursor
        .rest()
        .split("gen(")
        .skip(1)
        .filter_map(|rest| rest.split(')').next()?.trim().parse::<u32>().ok());
    let units =
        indices.max().map_or(Ok(Vec::new()), |last| cursor.indexed_names("gen", &[(1, last)]))?;
    let with_units = cursor
        .check(PolynomialRing::new(ring.coefficients(), ring.names().iter().chain(&units)))?;
    let mut rank = units.len().max(1);
    let columns = cursor.items("", |cursor| {
        if cursor.sees("[") {
            let parser = Parser::new(ring).with_short_monomials().with_names(look_up);
            let components = cursor.list("[]", |cursor| cursor.polynomial(&parser))?;
            rank = rank.max(components.len());
            let terms = components.iter().enumerate().flat_map(|(i, f)| {
                f.terms().map(move |t| (t.coefficient.clone(), t.exponents.to_vec(), i))
            });
            return Ok(terms.collect::<Vec<_>>());
        }
        let form = cursor.polynomial(&Parser::new(&with_units).with_short_monomials())?;
        let terms = form.terms().map(|term| {
            let (own, units) = term.exponents.split_at(n);
            let is_linear = units.iter().map(|&e| u64::from(e)).sum::<u64>() <= 1;
            is_linear.then(|| {
                (
                    term.coefficient.clone(),
                    own.to_vec(),
                    units.iter().position(|&e| e == 1).unwrap_or(0),
                )
            })
        });
        terms.collect::<Option<_>>().ok_or_else(|| cursor.fault("a term has more than one `gen`"))
    })?;
    let target = cursor.check(ambient.free(rank))?;
    let columns: Result<Vec<Vector<R>>, _> =
        columns.into_iter().map(|terms| target.vector_from_terms(terms)).collect();
    cursor.check(columns.and_then(|columns| Matrix::new(&target, columns)))
}
