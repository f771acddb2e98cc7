//! Macaulay2's polynomial rings.

use std::ops::Range;

use schreyer_poly::{Direction, Grading, MAX_VARIABLES, ModuleOrder, MonomialOrder};

use crate::Coefficients;
use crate::module::{RingSpec, weighted_blocks};
use crate::script::{Cursor, Read};

/// One part of a `MonomialOrder`. A block with no size takes the variables that are left.
enum Part {
    Block(&'static str, Option<usize>),
    ReverseLex(Vec<i32>),
    Weights(Vec<i32>),
    Position(Direction),
}

/// Reads the square brackets.
pub(super) fn ring(
    cursor: &mut Cursor<'_>,
    coefficients: Coefficients,
    statement: Range<usize>,
) -> Read<RingSpec> {
    let (mut variables, mut degrees, mut parts, mut first_weights) =
        (Vec::new(), None, Vec::new(), Vec::new());
    cursor.list("[]", |cursor| {
        let mut option = *cursor;
        let name = option.name("a variable")?;
        if !option.eat("=>") {
            variables.extend(names(cursor)?);
            return if variables.len() > MAX_VARIABLES {
                Err(cursor.too_large("there are too many variables"))
            } else {
                Ok(())
            };
        }
        *cursor = option;
        match name {
            "Degrees" => degrees = Some(repeated(cursor, degree, |degree| size_of_degree(degree))?),
            "MonomialOrder" if cursor.sees("{") => {
                parts = cursor.list("{}", part)?.into_iter().flatten().collect()
            }
            "MonomialOrder" => parts = part(cursor)?.into_iter().collect(),
            "Weights" => first_weights = vec![Part::Weights(integers(cursor)?)],
            "MonomialSize" => _ = cursor.integer::<u32>("a size")?,
            _ => return Err(cursor.fault(format!("the option `{name}` is not supported"))),
        }
        Ok(())
    })?;
    if let Some(name) =
        coefficients.variable().filter(|&name| variables.iter().any(|other| other == name))
    {
        return Err(cursor.fault(format!("`{name}` is both a coefficient and a variable")));
    }
    let mut spec = RingSpec::new(coefficients, variables, statement);
    let n = spec.variables.len();
    if let Some(degrees) = degrees {
        if degrees.len() != n {
            return Err(
                cursor.fault(format!("there are {n} variables but {} degrees", degrees.len()))
            );
        }
        spec.grading = cursor.check(Grading::new(&degrees))?;
    }

    // As in Macaulay2, GRevLex weighs the variables by their degrees, and GLex does not.
    let heft = spec.grading.heft().map_or_else(|| vec![1; n], <[i32]>::to_vec);
    let (mut blocks, mut weights, mut used) = (Vec::new(), Vec::new(), 0usize);
    for (index, part) in
        first_weights.into_iter().chain(parts).chain([Part::Block("GRevLex", None)]).enumerate()
    {
        let block = match part {
            Part::Block(_, None) if used == n => continue,
            Part::Block(name, size) => {
                let own = heft.get(used..size.map_or(n, |size| used.saturating_add(size)));
                let own = own.ok_or_else(|| {
                    cursor.fault("the monomial order has more variables than the ring")
                })?;
                let order = match name {
                    "Lex" => MonomialOrder::lex(),
                    "GLex" => MonomialOrder::graded_lex(),
                    _ => MonomialOrder::weighted_reverse_lex(own.to_vec()),
                };
                (own.len(), order)
            }
            Part::ReverseLex(own) => (own.len(), MonomialOrder::weighted_reverse_lex(own)),
            Part::Weights(own) => {
                weights.push((blocks.len(), own));
                continue;
            }
            Part::Position(direction) => {
                spec.module_order = match (index, used) {
                    (0, _) => ModuleOrder::position_over_term(direction),
                    _ if used == n => ModuleOrder::term_over_position(direction),
                    _ => return Err(cursor.fault("`Position` must come first or last")),
                };
                continue;
            }
        };
        used += block.0;
        blocks.push(block);
    }
    spec.order = weighted_blocks(blocks, weights);
    Ok(spec)
}

/// A variable, or a range such as `a..d`, `x_0..x_3` or `x_(1,1)..x_(2,3)`.
fn names(cursor: &mut Cursor<'_>) -> Read<Vec<String>> {
    fn one<'a>(cursor: &mut Cursor<'a>) -> Read<(&'a str, Vec<u32>)> {
        let name = cursor.name("a variable")?;
        match name.rsplit_once('_') {
            Some((stem, "")) => Ok((stem, cursor.list("()", |cursor| cursor.integer("an index"))?)),
            Some((stem, index)) => {
                Ok(index.parse().map_or((name, Vec::new()), |index| (stem, vec![index])))
            }
            None => Ok((name, Vec::new())),
        }
    }
    let (stem, first) = one(cursor)?;
    let (last_stem, last) = if cursor.eat("..") { one(cursor)? } else { (stem, first.clone()) };
    match (stem.as_bytes(), last_stem.as_bytes()) {
        _ if stem == last_stem && first.len() == last.len() => {
            cursor.indexed_names(stem, &first.into_iter().zip(last).collect::<Vec<_>>())
        }
        (&[a], &[b])
            if first.len() + last.len() == 0
                && a < b
                && a.is_ascii_lowercase() == b.is_ascii_lowercase() =>
        {
            Ok((a..=b).map(|letter| char::from(letter).into()).collect())
        }
        _ => {
            Err(cursor
                .fault(format!("there is no range of variables from `{stem}` to `{last_stem}`")))
        }
    }
}

/// A list in braces, in which `k:item` stands for k copies.
pub(super) fn repeated<T: Clone>(
    cursor: &mut Cursor<'_>,
    item: impl Fn(&mut Cursor<'_>) -> Read<T>,
    size: impl Fn(&T) -> usize,
) -> Read<Vec<T>> {
    const MOST_NUMBERS: usize = 1 << 24;
    let (mut all, mut numbers) = (Vec::new(), 0usize);
    cursor.list("{}", |cursor| {
        let mut ahead = *cursor;
        let count = ahead.integer::<usize>("a count").ok().filter(|_| ahead.eat(":"));
        if count.is_some() {
            *cursor = ahead;
        }
        let item = item(cursor)?;
        numbers = numbers.saturating_add(count.unwrap_or(1).saturating_mul(size(&item)));
        if numbers > MOST_NUMBERS {
            return Err(cursor.too_large("a list has more than 2^24 numbers, or 2^21 degrees"));
        }
        all.extend(std::iter::repeat_n(item, count.unwrap_or(1)));
        Ok(())
    })?;
    Ok(all)
}

fn integers<N: Clone + std::str::FromStr>(cursor: &mut Cursor<'_>) -> Read<Vec<N>> {
    let list = repeated(cursor, |cursor| cursor.integer("an integer of moderate size"), |_| 1)?;
    if list.len() > 1 << 16 {
        return Err(cursor.too_large("a degree or a list of weights has at most 65536 numbers"));
    }
    Ok(list)
}

/// A degree in a list takes the room of several numbers besides its own.
pub(super) fn size_of_degree<N>(degree: &[N]) -> usize {
    7 + degree.len()
}

/// A number, or a list of them.
pub(super) fn degree<N: Clone + std::str::FromStr>(cursor: &mut Cursor<'_>) -> Read<Vec<N>> {
    if cursor.sees("{") { integers(cursor) } else { Ok(vec![cursor.integer("a degree")?]) }
}

fn part(cursor: &mut Cursor<'_>) -> Read<Option<Part>> {
    if cursor.peek_name().is_empty() {
        return Ok(Some(Part::Block("GRevLex", Some(cursor.integer("a monomial order")?))));
    }
    let (name, has_value) = (cursor.name("a monomial order")?, cursor.eat("=>"));
    let block = ["Lex", "GLex", "GRevLex"].into_iter().find(|&known| known == name);
    Ok(Some(match (name, block) {
        ("GRevLex", _) if cursor.sees("{") => Part::ReverseLex(integers(cursor)?),
        (_, Some(block)) => Part::Block(
            block,
            has_value.then(|| cursor.integer("the size of a block")).transpose()?,
        ),
        ("Weights", _) => Part::Weights(integers(cursor)?),
        ("Eliminate", _) => {
            let has_brackets = cursor.eat("(");
            let count: u16 = cursor.integer("the number of variables to eliminate")?;
            if has_brackets {
                cursor.expect(")")?;
            }
            Part::Weights(vec![1; count.into()])
        }
        ("Position", _) if cursor.eat_name("Up") => Part::Position(Direction::Up),
        ("Position", _) if cursor.eat_name("Down") => Part::Position(Direction::Down),
        ("MonomialSize", _) => return cursor.integer::<u32>("a size").map(|_| None),
        _ => return Err(cursor.fault(format!("the monomial order `{name}` is not supported"))),
    }))
}
