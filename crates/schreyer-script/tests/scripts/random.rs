//! Seeded random scripts. `SCHREYER_TEST_SCALE` multiplies their number.

use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer_control::Control;
use schreyer_homological::Engine;
use schreyer_script::Source;

use crate::{has_a_doubt, listed, module};

pub(crate) fn scaled(count: usize) -> usize {
    count * std::env::var("SCHREYER_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap())
}

const RINGS: [&str; 5] = [
    "ZZ/101[x,y,z]",
    "QQ[x,y,z]",
    "ZZ/2[x,y,z, MonomialOrder => Lex]",
    "GF(4, Variable => t)[x,y,z]",
    "ZZ/7[x,y,z]/(x*y - z^2)",
];

/// A grammar of homogeneous values, with `|` between the forms of each: `@` is a linear form, `$` a matrix of
/// such forms with two rows and columns, `%` an ideal, and `&` a module.
fn forms(symbol: char) -> Option<&'static str> {
    Some(match symbol {
        '@' => "x|y|z|(x+y)|(y-z)|(x+3*z)",
        '$' => "matrix{{@,@},{@,@}}|matrix{{@,0},{@,@}}|genericSymmetricMatrix(R,x,2)",
        '%' => {
            "ideal(@*@,@^2)|ideal(@^3,@*@,@*@)|minors(1,$*$)|ideal(det $,@^3)|(%+%)|(%*ideal(@,@))|(%:@)\
            |(%:%)|intersect(%,%)|saturate(%)|saturate(%,@)|trim(%)|ann(&)|ideal(leadTerm(%))\
            |truncate(3,%)|ideal(jacobian ideal(@*@*@))"
        }
        '&' => {
            "coker($)|image($)|coker(transpose $)|comodule(%)|module(%)|ker(gens(%))|(&++&)|(&**&)\
            |(&**R^{1})|Hom(&,&)|Ext^1(&,&)|Ext^2(&,R^1)|Tor_1(&,&)|prune(&)|trim(&)|truncate(2,&)\
            |saturate(&**R^{1})|saturate(R^{0,1}**&)|(%*&)|((&)/%)|saturate(&)|coker(syz(gens(%)))"
        }
        _ => return None,
    })
}

/// Replaces each symbol of a grammar by one of its forms. `%` and `&` are nested at most `depth` deep.
pub(crate) fn expand(
    forms: fn(char) -> Option<&'static str>,
    template: &str,
    depth: usize,
    random: &mut ChaCha8Rng,
) -> String {
    let mut text = String::new();
    for symbol in template.chars() {
        let Some(choices) = forms(symbol) else {
            text.push(symbol);
            continue;
        };
        let is_allowed = |form: &&str| depth > 0 || !form.contains(['%', '&']);
        let choices: Vec<_> = choices.split('|').filter(is_allowed).collect();
        text += &format!(
            "({})",
            expand(forms, choices.choose(random).unwrap(), depth.saturating_sub(1), random)
        );
    }
    text
}

#[test]
#[ignore = "needs Macaulay2 as `M2`"]
fn nested_operations_have_the_betti_numbers_of_macaulay2() {
    const PRINTER: &str = r#"
        entry = p -> toString p#0#0 | " " | toString p#0#2 | ": " | toString p#1;
        numbers = N -> select(sort pairs betti res(prune N, LengthLimit => 3), p -> p#0#0 < 3);
        case = text -> print(">" | demark("; ", entry \ numbers value text));
    "#;
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut scripts = Vec::new();
    for ring in RINGS.iter().cycle().take(scaled(20)) {
        scripts.push(format!("R = {ring}; M = {}", expand(forms, "&", 2, &mut random)));
    }
    let calls: String = scripts.iter().map(|script| format!("case \"{script}\"\n")).collect();
    let path = std::env::temp_dir().join(format!("operations-{}.m2", std::process::id()));
    std::fs::write(&path, format!("{PRINTER}\n{calls}")).unwrap();
    let output = Command::new("M2").arg("--script").arg(&path).stdin(Stdio::null()).output();
    std::fs::remove_file(path).unwrap();
    let output = output.unwrap_or_else(|error| panic!("cannot run M2: {error}"));
    let printed = String::from_utf8(output.stdout).unwrap();
    let answers: Vec<_> = printed.lines().filter_map(|line| line.strip_prefix('>')).collect();
    let mut differences = Vec::new();
    for (script, answer) in scripts.iter().zip(&answers).filter(|case| !has_a_doubt(case.0)) {
        let ours = listed(&module(script), Some(2));
        if ours != *answer {
            differences.push(format!("{script}\nours:   {ours}\ntheirs: {answer}"));
        }
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
    assert_eq!(answers.len(), scripts.len(), "{}", String::from_utf8_lossy(&output.stderr));
}

fn tokens(text: &str) -> Vec<&str> {
    let is_letter = |c: char| c.is_ascii_alphanumeric();
    let mut tokens = Vec::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let word = rest.find(|c| !is_letter(c)).unwrap_or(rest.len());
        let (token, after) = rest.split_at(word.max(first.len_utf8()));
        tokens.push(token);
        rest = after;
    }
    tokens
}

/// Words are replaced by other words, and signs by other signs. What takes long is cancelled.
#[test]
fn a_damaged_script_is_read_or_refused_with_one_of_its_lines() {
    let mut matrices = include_str!("matrices.txt").split("\n\n");
    let start = matrices.next().unwrap();
    let mut seeds: Vec<_> =
        matrices.map(|case| format!("{start}\n{}", case.lines().next().unwrap())).collect();
    let cases = include_str!("betti.txt").split("\n\n");
    seeds.extend(cases.map(|case| case.rsplit_once("\n= ").unwrap().0.into()));
    let all = seeds.join(" ");
    let (words, signs): (Vec<_>, Vec<_>) =
        tokens(&all).into_iter().partition(|token| token.starts_with(char::is_alphanumeric));

    let mut random = ChaCha8Rng::seed_from_u64(2);
    for _ in 0..scaled(500) {
        let mut script = tokens(seeds.choose(&mut random).unwrap());
        for _ in 0..random.random_range(1..3) {
            let place = random.random_range(script.len() * 2 / 3..script.len());
            let kind =
                if script[place].starts_with(char::is_alphanumeric) { &words } else { &signs };
            script[place] = kind.choose(&mut random).unwrap();
        }
        let script = script.concat();
        let control = Control::new();
        let engine = Engine::new().with_control(&control);
        let (finished, waiting) = mpsc::channel::<()>();
        std::thread::spawn(move || {
            let _ = waiting.recv_timeout(Duration::from_millis(200));
            control.cancel();
        });
        let run = std::panic::AssertUnwindSafe(|| {
            let reader = schreyer_script::read(Source::new("in", script.as_bytes()), &engine)?;
            reader.read_over_quotient(&reader.coefficients().ring().unwrap()).map(drop)
        });
        if let Err(error) = std::panic::catch_unwind(run).expect(&script) {
            let lines = 1..=script.split('\n').count() as u64;
            assert!(error.line().is_some_and(|line| lines.contains(&line)), "{error}\n{script}");
        }
        drop(finished);
    }
}
