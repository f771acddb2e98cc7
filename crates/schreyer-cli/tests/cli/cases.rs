//! The inputs in `tests/cases`, against answers from other programs. The README there has the format.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use schreyer::homological::{Matrix, Polynomial, PolynomialRing, QuotientRing};
use schreyer::poly::MonomialOrder;
use schreyer::rings::Ring;
use schreyer::{Coefficients, Options};
use serde_json::{Value, json};

use crate::{ROOT, program, text};

macro_rules! groups {
    ($($group:ident)*) => {$(
        #[test]
        fn $group() {
            check_group(stringify!($group));
        }
    )*};
}

groups!(bases bezout clusters complexes decompositions files flanges geometry invariants modules rivet scripts typed);

fn check_group(group: &str) {
    let folder = Path::new(ROOT).join("tests/cases").join(group);
    let cases = fs::read_to_string(folder.join("cases.tsv")).unwrap();
    let wrong: Vec<&str> = cases.lines().filter(|case| !is_right(&folder, case)).collect();
    assert!(!cases.is_empty() && wrong.is_empty(), "{wrong:#?}");
}

fn is_right(folder: &Path, case: &str) -> bool {
    let [input, arguments, expected, _] = case.split('\t').collect::<Vec<_>>()[..] else {
        panic!("{case}")
    };
    let mut arguments = arguments.split_whitespace().peekable();
    let default = if expected.ends_with(".gb") { "groebner" } else { "betti" };
    let command = arguments.next_if(|word| !word.starts_with('-')).unwrap_or(default);
    let mut run = program();
    let output =
        run.current_dir(folder).args([command, input, "--json"]).args(arguments).output().unwrap();
    // A message must name the cause itself, and not through the name of the file.
    let said = text(&output.stderr).replace(input, "FILE").to_lowercase();
    eprint!("{input}: {said}");

    if let Some((kind, phrases)) = expected.split_once(": ") {
        return output.status.code() == Some(if kind == "error" { 2 } else { 0 })
            && phrases.to_lowercase().split('|').any(|phrase| said.contains(phrase));
    }
    let Ok(found) = serde_json::from_slice::<Value>(&output.stdout) else { return false };
    let answer = fs::read_to_string(folder.join(expected)).unwrap();
    match expected.rsplit('.').next() {
        Some("betti") => contains(&found, &betti_json(&answer), 1e-9, true),
        Some("gb") => is_basis(&found, &answer),
        _ => {
            let mut wanted: Value = serde_json::from_str(&answer).unwrap();
            let tolerance = wanted.as_object_mut().unwrap().remove("tolerance");
            contains(&found, &wanted, tolerance.map_or(1e-9, |t| t.as_f64().unwrap()), true)
        }
    }
}

fn betti_json(table: &str) -> Value {
    let entry = |line: &str| {
        let numbers: Vec<f64> = line.split_whitespace().map(|word| word.parse().unwrap()).collect();
        json!({ "index": numbers[0], "count": numbers[1], "degree": numbers[2..] })
    };
    json!({ "betti": table.lines().map(entry).collect::<Vec<_>>() })
}

/// Whether `found` has all that `wanted` has. The lists under some keys are multisets.
fn contains(found: &Value, wanted: &Value, tolerance: f64, is_ordered: bool) -> bool {
    const MULTISETS: [&str; 5] = ["bars", "betti", "generators", "relations", "summands"];
    match (found, wanted) {
        (Value::Number(a), Value::Number(b)) => {
            let [a, b] = [a, b].map(|number| number.as_f64().unwrap());
            (a - b).abs() <= tolerance.max(1e-7 * b.abs())
        }
        (Value::Object(own), Value::Object(keys)) => keys.iter().all(|(key, wanted)| {
            let is_ordered = !MULTISETS.contains(&key.as_str());
            own.get(key).is_some_and(|found| contains(found, wanted, tolerance, is_ordered))
        }),
        (Value::Array(own), Value::Array(items)) => {
            let mut left: Vec<&Value> = own.iter().collect();
            let is_matched = |item: &Value| {
                let candidates = if is_ordered { 1 } else { left.len() };
                let place =
                    left.iter().take(candidates).position(|x| contains(x, item, tolerance, true));
                place.map(|place| left.remove(place)).is_some()
            };
            own.len() == items.len() && items.iter().all(is_matched)
        }
        _ => found == wanted,
    }
}

/// Over a field the reduced basis is unique up to scalars. Over other rings, the two bases must generate
/// one ideal, and each expected leading term must be a multiple of one of ours.
fn is_basis(found: &Value, answer: &str) -> bool {
    let mut lines = answer.lines();
    let header: Vec<&str> = lines.next().unwrap().split(' ').collect();
    let scalars = header[0].parse::<Coefficients>().unwrap().ring().unwrap();
    let mut ring = PolynomialRing::new(&scalars, header[2..].iter().copied()).unwrap();
    if header[1] == "lex" {
        ring = ring.with_order(MonomialOrder::lex()).unwrap();
    }
    let parse = |text: &str| ring.parse(text).unwrap();
    let expected: Vec<Polynomial> = lines.map(parse).collect();
    let listed = found["basis"].as_array().unwrap().iter();
    let ours: Vec<Polynomial> = listed.map(|vector| parse(vector[0].as_str().unwrap())).collect();

    if scalars.is_field() {
        let monic = |f: &Polynomial| {
            let inverse = scalars.divide(&scalars.one(), f.leading_term().unwrap().coefficient);
            (f * ring.constant(inverse.unwrap())).to_string()
        };
        let as_set = |basis: &[Polynomial]| basis.iter().map(monic).collect::<BTreeSet<_>>();
        return ours.len() == expected.len() && as_set(&ours) == as_set(&expected);
    }
    let divides_lead = |divisor: &Polynomial, f: &Polynomial| {
        let [a, b] = [divisor, f].map(|f| f.leading_term().unwrap());
        a.exponents.iter().zip(b.exponents).all(|(a, b)| a <= b)
            && scalars.divide(b.coefficient, a.coefficient).is_some()
    };
    let engine = schreyer::engine(&Options::new());
    let [theirs, own] =
        [&expected, &ours].map(|basis| Matrix::from_generators(&ring, basis).unwrap());
    expected.iter().all(|f| ours.iter().any(|divisor| divides_lead(divisor, f)))
        && QuotientRing::new(&ring).unwrap().spans(&theirs, &own, &engine).unwrap()
}
