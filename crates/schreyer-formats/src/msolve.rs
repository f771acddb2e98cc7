//! msolve's files: a line of variables, a line with the characteristic, and then polynomials with
//! commas between them.

use std::ops::Range;

use schreyer_poly::Parser;
use schreyer_rings::Ring;

use crate::module::{Ambient, RingSpec};
use crate::script::{Read, Script};
use crate::{Module, Source};

pub(crate) fn header(source: &mut Source<'_>) -> Read<(Script, RingSpec, Vec<Range<usize>>)> {
    let script = Script::new(source, &[("#", "\n")])?;
    let lines = script.statements(|_| true);
    let [names, field, ..] = &lines[..] else {
        return Err(script.fault(0, "the characteristic is missing"));
    };
    let variables = script
        .cursor(names.clone())
        .items("", |cursor| cursor.name("a variable").map(String::from))?;
    let ring = RingSpec::new(
        RingSpec::field(&mut script.cursor(field.clone()))?,
        variables,
        names.clone(),
    );
    let body = std::iter::once(field.end..script.text.len()).collect();
    Ok((script, ring, body))
}

pub(crate) fn module<R: Ring>(
    script: &Script,
    ambient: &Ambient<R>,
    body: &[Range<usize>],
) -> Read<Option<Module<R>>> {
    let read = |range: &Range<usize>| {
        let (start, parser) = (script.cursor(range.clone()), Parser::new(&ambient.ring));
        let generators = { start }.items("", |cursor| cursor.polynomial(&parser))?;
        Ok(start.check(ambient.ideal(&generators))?.at(&start))
    };
    body.first().map(read).transpose()
}
