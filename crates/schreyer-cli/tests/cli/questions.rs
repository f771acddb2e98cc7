//! A script's question is obeyed with its options, or a note or an error says that it is not.

use serde_json::Value;

use crate::{run_with_input, text};

const MONOMIALS: &str = "R = ZZ/101[x,y,z]\nI = ideal(x^2, y^3, z^4, x*y*z)";
const CURVES: &str = "R = QQ[x,y,z]\nJ = ideal(x^2 + y*z, x*y + z^2, y^3 + z^3)";
const SINGULAR: &str = "ring r = 0, (x,y,z,w), dp;\nideal I = x2, y3, z4, xyz, w;";

/// What a command that succeeds prints, and its notes.
fn run(command: &str, script: &str) -> (String, String) {
    let output = run_with_input(command, script.as_bytes());
    assert!(output.status.success(), "{command}: {}\n{script}", text(&output.stderr));
    (text(&output.stdout).into(), text(&output.stderr).into())
}

fn json(command: &str, script: &str) -> Value {
    serde_json::from_str(&run(&format!("{command} --json"), script).0).unwrap()
}

/// The rank of each free module. The Betti table and the resolution must agree on them.
fn ranks(options: &str, script: &str) -> Vec<u64> {
    let mut ranks = Vec::new();
    for entry in json(&format!("betti - --verify {options}"), script)["betti"].as_array().unwrap() {
        let index = entry["index"].as_u64().unwrap() as usize;
        ranks.resize(ranks.len().max(index + 1), 0);
        ranks[index] += entry["count"].as_u64().unwrap();
    }
    let resolution = json(&format!("resolve - --verify {options}"), script);
    let modules = resolution["modules"].as_array().unwrap();
    let resolved: Vec<_> = modules.iter().map(|m| m.as_array().unwrap().len() as u64).collect();
    assert_eq!(resolved, ranks, "{script}");
    ranks
}

/// The ranks are those of Macaulay2 1.24.
#[test]
fn the_limits_of_a_resolution_are_obeyed() {
    for (question, expected) in [
        ("res(I, LengthLimit => 2)", &[1, 4, 6][..]),
        ("betti res(I, LengthLimit => infinity, DegreeLimit => null)", &[1, 4, 6, 3]),
        ("C = res(I, LengthLimit => 1); betti C; gb I", &[1, 4]),
        ("res(I, LengthLimit => 1); res I", &[1, 4, 6, 3]),
        ("res(I, DegreeLimit => 0)", &[1, 1]),
        ("res(I, DegreeLimit => 1)", &[1, 3]),
        ("res(I, DegreeLimit => 2)", &[1, 4, 1]),
        ("res(I, DegreeLimit => {3})", &[1, 4, 3, 1]),
        ("minimalBetti(I, DegreeLimit => 2)", &[1, 3, 1]),
        ("minimalBetti(I, DegreeLimit => 3, LengthLimit => 2)", &[1, 4, 3]),
        ("minimalBetti(module I, DegreeLimit => 3)", &[3, 1]),
        ("res(R^{-2} ** comodule I, DegreeLimit => 3)", &[1, 3]),
        ("gb(I, DegreeLimit => 2)", &[1, 4, 6, 3]),
        ("Q = R/(x^2, y^3); res(coker vars Q, DegreeLimit => 1, LengthLimit => 5)", &[1, 3]),
        (
            "Q = R/(z, x^2, x*y, y^2); res(coker vars Q, LengthLimit => 6)",
            &[1, 2, 4, 8, 16, 32, 64],
        ),
        ("S = GF(4)[x,y,z]; res(ideal(x^2, y^3, z^4, x*y*z), DegreeLimit => 2)", &[1, 4, 1]),
    ] {
        assert_eq!(ranks("", &format!("{MONOMIALS}\n{question}")), expected, "{question}");
    }
}

/// The ranks are those of Singular 4.4.
#[test]
fn the_length_of_a_resolution_in_singular_is_obeyed() {
    for (question, expected) in [
        ("mres(I, 2);", &[1, 5, 10][..]),
        ("resolution s = nres(I, 1); betti(s);", &[1, 5]),
        ("res(I, 2);", &[1, 5, 10, 9]),
        ("sres(std(I), 1);", &[1, 5, 10]),
        ("lres(I, 1);", &[1, 5, 10, 9, 3]),
        ("mres(I, 0);", &[1, 5, 10, 9, 3]),
    ] {
        assert_eq!(ranks("", &format!("{SINGULAR}\n{question}")), expected, "{question}");
    }
}

#[test]
fn a_limit_of_the_user_wins() {
    let script = format!("{MONOMIALS}\nres(I, LengthLimit => 1)");
    assert_eq!(ranks("--length 2", &script), [1, 4, 6]);
    assert_eq!(run("betti - --entry 3,8", &script).0, "1\n");
    let script = format!("{MONOMIALS}\nres(I, DegreeLimit => 0)");
    assert_eq!(ranks("--degree-limit 4", &script), [1, 4, 1]);
    assert_eq!(run("hilbert - --measure", &script).0, run("hilbert - --measure", MONOMIALS).0);
}

#[test]
fn only_a_table_that_no_limit_cuts_has_the_invariants() {
    let regularity = |options: &str| {
        json("betti -", &format!("{MONOMIALS}\nres(I, {options})"))["regularity"].as_i64()
    };
    assert_eq!(regularity("LengthLimit => 3"), Some(5));
    assert_eq!((regularity("LengthLimit => 2"), regularity("DegreeLimit => 3")), (None, None));
}

#[test]
fn a_resolution_that_is_cut_to_its_rows_is_the_start_of_the_whole() {
    let cut = json("resolve -", &format!("{MONOMIALS}\nres(I, DegreeLimit => 2)"));
    let [first, second] = &cut["differentials"].as_array().unwrap()[..] else { panic!("{cut}") };
    let product = |entry: &Value| {
        let generator = &first[entry[0].as_u64().unwrap() as usize][0][1];
        format!("({})*({})", generator.as_str().unwrap(), entry[1].as_str().unwrap())
    };
    let terms: Vec<_> = second[0].as_array().unwrap().iter().map(product).collect();
    let composite = format!("R = ZZ/101[x,y,z]\nideal({}, z^9)", terms.join(" + "));
    assert_eq!(terms.len(), 2);
    assert_eq!(run("groebner - --format text", &composite).0, "z^9\n");
}

#[test]
fn the_degree_limit_of_a_basis_is_obeyed() {
    let size = |options: &str, question: &str| {
        let basis = json(&format!("groebner - {options}"), &format!("{CURVES}\n{question}"));
        basis["basis"].as_array().unwrap().len()
    };
    assert_eq!(size("", "gb J"), 4);
    assert_eq!(size("--verify", "gens gb(J, DegreeLimit => 2)"), 2);
    assert_eq!(size("", "G = gens gb(J, DegreeLimit => {2})"), 2);
    assert_eq!(size("--degree-limit 3", "gb(J, DegreeLimit => 2)"), 4);
    assert_eq!(size("", "res(J, DegreeLimit => 0)"), 4);
    assert_eq!(size("", "K = monomialIdeal gens gb(J, DegreeLimit => 2)"), 2);
}

#[test]
fn other_options_are_noted_or_refused() {
    for (question, note) in [
        ("res(J, PairLimit => 2)", "line 3: the option `PairLimit` is not applied"),
        ("res(J, Strategy => Nonminimal)", "`Strategy` is not applied"),
        ("betti(res J, Weights => {2})", "`Weights` is not applied"),
        ("res(J, LengthLimit => 2)", "line 3: the script limits resolutions and Betti numbers to"),
    ] {
        let notes = run("betti -", &format!("{CURVES}\n{question}")).1;
        assert!(notes.contains(note), "{question}: {notes}");
    }
    for (question, cause) in [
        ("res(J, Lengthlimit => 2)", "the option `Lengthlimit` of `res` is not supported"),
        ("gb(J, LengthLimit => 2)", "the option `LengthLimit` of `gb` is not supported"),
        ("res(J, 2)", "expected an option"),
        ("res(J, LengthLimit => -1)", "a natural number"),
        ("res(J, LengthLimit => isHomogeneous J)", "a natural number"),
        ("res(J, DegreeLimit => {1, 2})", "one number"),
        ("K = ideal gens gb(J, PairLimit => 1)", "with `PairLimit` is not supported"),
        ("K = ideal gens gb(J + (x - 1), DegreeLimit => 2)", "homogeneous"),
        (
            "S = QQ[s, t, Degrees => {{1,0},{0,1}}]; gb(ideal s, DegreeLimit => {1,1})",
            "one positive",
        ),
    ] {
        let output = run_with_input("betti -", format!("{CURVES}\n{question}").as_bytes());
        let message = text(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{question}");
        assert!(message.contains("<stdin>:3: ") && message.contains(cause), "{message}");
    }
}

#[test]
fn a_skipped_question_gets_a_note_with_its_line() {
    let is_noted = |start: &str, statement: &str| {
        let notes = run("betti -", &format!("{start}\n{statement}")).1;
        let note = notes.lines().find(|note| note.contains("`schreyer run`"));
        note.inspect(|note| assert!(note.contains("line 3: the question `"), "{note}")).is_some()
    };
    for statement in [
        "for k from 1 to 3 list regularity(I^k)",
        "for k from 1 to 3 do print betti res I^k",
        "print saturate(I, y)",
        "d = dim I",
        "<< degree I << endl",
        "I == I^2",
        "leadTerm I",
        "syz gens I",
        "betti gens I",
        "apply({I}, codim)",
        "I^2; res I",
    ] {
        assert!(is_noted(MONOMIALS, statement), "{statement}");
    }
    for statement in [
        "print betti res I",
        "C = res I; C.dd_1; print C.dd; betti C",
        "<< \"the table:\" << endl << minimalBetti I << endl",
        "needsPackage \"Complexes\"; setRandomSeed 1; print I; I",
        "time A = vars R; gens gb I",
        "saturate(I, y)",
    ] {
        assert!(!is_noted(MONOMIALS, statement), "{statement}");
    }
    for statement in
        ["dim(std(I));", "int n = size(I);", "print(sat(I, x));", "vdim(std(jacob(I)));", "I[1]^2;"]
    {
        assert!(is_noted(SINGULAR, statement), "{statement}");
    }
    for statement in [
        "option(redSB); std(I);",
        "list L = mres(I, 0); print(betti(L), \"betti\"); L[2]; I;",
        "int t = timer; ideal G = std(I); mres(G, 0); timer - t;",
    ] {
        assert!(!is_noted(SINGULAR, statement), "{statement}");
    }
}
