//! Scripts that are run for their answers.
//!
//! Each file in `transcripts` has beside it what Macaulay2 1.24 or Singular 4.4 prints for it.

use std::fs::File;
use std::ops::ControlFlow;
use std::process::Command;
use std::sync::{Arc, Mutex};

use schreyer_control::Control;
use schreyer_homological::Engine;
use schreyer_script::{Answer, AnswerValue, Language, ReadError, Source};
use schreyer_source::ReadErrorKind;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/scripts/transcripts");

fn run_on(engine: &Engine, text: &str) -> Result<(Vec<Answer>, Vec<String>), ReadError> {
    let mut answers = Vec::new();
    let notes =
        schreyer_script::run(Source::new("in", text.as_bytes()), None, engine, &mut |answer| {
            answers.push(answer);
            ControlFlow::Continue(())
        })?;
    Ok((answers, notes))
}

fn texts(script: &str) -> Vec<String> {
    let (answers, _) =
        run_on(&Engine::new(), script).unwrap_or_else(|error| panic!("{error} in\n{script}"));
    answers.into_iter().map(|answer| answer.text).collect()
}

/// Compares all but empty lines, trailing spaces and Singular's warnings.
fn assert_transcript(name: &str, printed: &str) {
    let lines = printed
        .lines()
        .map(str::trim_end)
        .filter(|line| !line.is_empty() && !line.starts_with("// **"));
    let expected = std::fs::read_to_string(format!("{FOLDER}/{name}.out")).unwrap();
    assert_eq!(lines.collect::<Vec<_>>(), expected.lines().collect::<Vec<_>>(), "{name}");
}

#[test]
fn a_script_prints_what_its_own_system_prints() {
    for name in ["language.m2", "invariants.m2", "language.sing", "invariants.sing"] {
        let script = std::fs::read_to_string(format!("{FOLDER}/{name}")).unwrap();
        let (answers, _) = run_on(&Engine::new(), &script).unwrap();
        assert_transcript(
            name,
            &answers.into_iter().map(|answer| answer.output).collect::<String>(),
        );
    }
}

fn check_peer(program: &str, arguments: &[&str], extension: &str) {
    for name in ["language", "invariants"].map(|stem| format!("{stem}.{extension}")) {
        let input = File::open(format!("{FOLDER}/{name}")).unwrap();
        let output = Command::new(program).args(arguments).stdin(input).output().unwrap();
        assert_transcript(&name, &String::from_utf8(output.stdout).unwrap());
    }
}

#[test]
#[ignore = "needs Macaulay2 as `M2`"]
fn the_transcripts_are_those_of_macaulay2() {
    // Macaulay2 would echo its input, and show the type of some values after a `;`.
    let quiet = "clearEcho stdio; scan({Ideal, Matrix, RingMap}, T -> T#{Standard, AfterNoPrint} = x -> null)";
    check_peer(
        "M2",
        &["-q", "--silent", "--no-prompts", "--stop", "--print-width", "0", "-e", quiet],
        "m2",
    );
}

#[test]
#[ignore = "needs Singular"]
fn the_transcripts_are_those_of_singular() {
    check_peer("Singular", &["-q"], "sing");
}

#[test]
fn an_answer_has_the_line_of_its_statement_and_its_value() {
    let script = "R = QQ[x];\n\nfor i to 1 do (\n  print i)\n{1/2, true,\n codim ideal 1_R}\nbetti dual res ideal x\nx";
    let (answers, _) = run_on(&Engine::new(), script).unwrap();
    let mut json = Vec::new();
    Answer::write_json(&answers, &mut json).unwrap();
    let json: serde_json::Value = serde_json::from_slice(&json).unwrap();
    let found = json["answers"]
        .as_array()
        .unwrap()
        .iter()
        .map(|answer| format!("{} {}", answer["line"], answer["value"]));
    let betti =
        r#"7 {"betti":[{"count":1,"degree":[-1],"index":-1},{"count":1,"degree":[0],"index":0}]}"#;
    let expected =
        ["3 0", "3 1", r#"5 [{"denominator":2,"numerator":1},true,null]"#, betti, "8 null"];
    assert_eq!(found.collect::<Vec<_>>(), expected);
    assert!(
        matches!(&answers[4].value, Some(AnswerValue::Polynomial(_, f)) if f.to_string() == "x")
    );
}

/// The phases that the engine goes through.
fn work(questions: &str) -> Vec<String> {
    let phases = Arc::new(Mutex::new(Vec::new()));
    let seen = phases.clone();
    let control = Control::observed(move |progress| {
        if progress.done() == 0 {
            seen.lock().unwrap().push(progress.phase().to_owned());
        }
    });
    let script = format!(
        "R = ZZ/101[a..d]; I = ideal(b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c);\n{questions}"
    );
    run_on(&Engine::new().with_control(&control), &script).unwrap();
    phases.lock().unwrap().clone()
}

#[test]
fn a_result_is_computed_once_and_only_as_far_as_it_is_used() {
    assert_eq!(work("C = res I; G = gb I; B = betti C;"), work(""));
    let table = work("betti res I");
    assert_ne!(table, work(""));
    assert_eq!(
        work(
            "C = res I\nbetti C\nregularity I\npdim comodule I\nC_2\nminimalBetti I\nhilbertSeries I"
        ),
        table
    );
    assert!(work("C = res I; betti C\nC.dd_2").len() > table.len());
}

#[test]
fn random_values_depend_only_on_the_seed() {
    let form = |start: &str| texts(&format!("{start} R = ZZ/32003[x, y]; random(3, R)"));
    assert_eq!(form(""), form(""));
    assert_eq!(form("setRandomSeed 5; random 9; setRandomSeed 7;"), form("setRandomSeed 7;"));
    assert_ne!(form("setRandomSeed 5;"), form("setRandomSeed 7;"));
}

#[test]
fn the_input_of_the_other_commands_has_the_same_random_values() {
    let script = "setRandomSeed 3; R = ZZ/32003[x, y]; print random(1, R); I = ideal random(2, R);";
    let found = crate::module(script).relations().columns()[0].component(0);
    assert_eq!(texts(&format!("{script} I_0 == {found}"))[1], "true");
}

#[test]
fn cohen_macaulay_and_gorenstein_rings_are_told_apart() {
    let script = "S = QQ[a..d]; for I in {ideal(a^2, b^3), monomialCurveIdeal(S, {1,2,3}), \
        monomialCurveIdeal(S, {1,3,4})} do print(isGorenstein(S/I), isCohenMacaulay(S/I), depth(S/I))";
    assert_eq!(texts(script), ["(true, true, 2)", "(false, true, 2)", "(false, false, 1)"]);
}

#[test]
fn a_refusal_names_the_construct() {
    for (script, cause) in [
        ("R = QQ[x, SkewCommutative => true]", "exterior algebras"),
        ("R = QQ[x, MonomialOrder => {Weights => {-1}}, Global => false]", "local orders"),
        ("ring r = 0, x, ds;", "local orders"),
        ("R = QQ[x]; primaryDecomposition ideal x", "primary decomposition"),
        ("ring r = 0, x, dp; primdecGTZ(x);", "primary decomposition"),
        ("R = QQ[x]; roots(x^2 - 2)", "real roots"),
        ("R = QQ[x]; (ideal x)[1]", "square brackets after an ideal"),
        ("R = QQ[x]; (res ideal x).cache", "`.cache`"),
        ("R = QQ[x]; betti res(ideal x, Strategy => Nonminimal)", "`Nonminimal`"),
        ("R = QQ[x]; hilbertFunction(R, R, R)", "a ring, a ring, a ring"),
        ("\"file\" << 1", "touches no file"),
        ("assert(1 == 2)", "the assertion fails"),
        ("f = x -> break; f 1", "`break` stands outside a loop"),
        ("ring r; dim(ideal(x2 + y, xy));", "no standard basis"),
        ("ring r; link l;", "`link`"),
        ("ring r; proc f() { ring s; return(x); } f();", "another ring"),
    ] {
        let error = run_on(&Engine::new(), script).expect_err(script);
        assert!(error.cause().contains(cause) && error.line() == Some(1), "{script}: {error}");
    }
}

#[test]
fn endless_scripts_are_stopped() {
    let error =
        run_on(&Engine::new(), "int n; proc f(int n) { return(f(n + 1)); } f(0);").unwrap_err();
    assert_eq!(error.kind(), &ReadErrorKind::TooLarge);
    let control = Control::new();
    control.cancel();
    for script in ["while true do 1", "int n = 0; while (1) {}"] {
        let error = run_on(&Engine::new().with_control(&control), script).unwrap_err();
        assert!(matches!(error.kind(), ReadErrorKind::Stopped(_)), "{error}");
    }
}

/// `SCHREYER_BLESS=1` writes the tables anew.
#[test]
fn the_docs_list_the_table_of_built_ins() {
    const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/scripts.md");
    const HEAD: &str = "| Topic | Functions |\n|---|---|\n";
    let docs = std::fs::read_to_string(PATH).unwrap();
    let mut parts = docs.split(HEAD);
    let mut wanted = parts.next().unwrap().to_owned();
    for language in [Language::Macaulay2, Language::Singular] {
        wanted += HEAD;
        for (topic, names) in language.functions() {
            wanted += &format!("| {topic} | `{}` |\n", names.join("`, `"));
        }
        wanted.extend(
            parts.next().unwrap().split_inclusive('\n').skip_while(|line| line.starts_with('|')),
        );
    }
    if std::env::var_os("SCHREYER_BLESS").is_some() {
        std::fs::write(PATH, &wanted).unwrap();
    } else {
        assert!(docs == wanted, "docs/scripts.md is out of date");
    }
}
