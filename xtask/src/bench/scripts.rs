//! Whole scripts with operations, beside Macaulay2.

use std::fs;
use std::io::Write;

use super::algebra::sizes;
use super::measure::{Measure, median, once, succeeds};
use super::{PROGRAM, input, read_json, scratch};
use crate::Result;

/// A name, the length of the resolution if it is cut off, and a script that ends with a module `M`.
const ROWS: [(&str, Option<usize>, &str); 5] = [
    (
        "script-residue-field",
        Some(7),
        "S = ZZ/32003[a..f]
        R = S/minors(2, matrix{{a,b,c,d,e},{b,c,d,e,f}})
        M = coker vars R",
    ),
    (
        "script-complete-intersection",
        Some(5),
        "S = ZZ/32003[x_1..x_6]
        q = k -> sum(1..6, i -> i^k * x_i^2) + x_k * x_(k+1)
        R = S/ideal apply(1..4, q)
        M = coker matrix{{x_1 + x_4, x_2 * x_3 + x_6^2, x_5^2}}",
    ),
    (
        "script-implicit",
        None,
        "T = ZZ/32003[s,t,u]
        R = ZZ/32003[y_0..y_4]
        term = (k, i, j) -> ((7*i + 3*j + k + 2)^(k + 3) % 101) * s^i * t^j * u^(4-i-j)
        form = k -> sum(0..4, i -> sum(0..4-i, j -> term(k, i, j))) + (s + k*t + k^2*u)^4
        M = comodule ker map(T, R, apply(5, form))",
    ),
    (
        "script-saturation",
        None,
        "R = ZZ/32003[x,y,z,w]
        quadric = x^2 + y^2 + z^2 + w^2 + x*y + 2*z*w
        cubic = x^3 + 2*y^3 + 3*z^3 + 5*w^3 + x*y*z + y*z*w
        F = quadric * cubic * (x + 2*y + 3*z + 5*w) * x * y * z * w
        M = comodule saturate((ideal jacobian ideal F)^2)",
    ),
    (
        "script-ext",
        None,
        "R = ZZ/32003[x_1..x_12]
        I = minors(2, genericMatrix(R, 3, 4))
        M = Ext^3(R^1/I, R^1/I)",
    ),
];

/// Its time without its start, and the ranks of its resolution.
fn macaulay2(file: &str, length: Option<usize>) -> Result<(Measure, Vec<u64>)> {
    let limit = length.map_or(String::new(), |length| format!(", LengthLimit => {length}"));
    let script = scratch("peer.script").display().to_string();
    let output = scratch("peer.out");
    let job = format!(
        "timed = elapsedTiming(value get \"{file}\"; betti res(prune M{limit})); print timed#0;\n\
         for i to pdim timed#1 do print sum(pairs timed#1, p -> if p#0#0 == i then p#1 else 0)\n"
    );
    fs::write(&script, job)?;
    let process = once(&["M2", "--script", &script], &output)?;
    let text = fs::read_to_string(output)?;
    let mut words = text.split_whitespace();
    let seconds = words.next().ok_or("the peer gave no time")?.parse()?;
    let ranks = words.map(str::parse).collect::<std::result::Result<_, _>>()?;
    Ok((Measure { seconds, ..process }, ranks))
}

/// Scripts that ask several questions, and print each answer as an integer or a list of them.
const QUESTIONS: [(&str, &str); 2] = [
    (
        "script-powers",
        "S = ZZ/32003[x_1..x_9]
        I = minors(2, genericMatrix(S, 3, 3))
        for k from 1 to 3 do print {regularity(I^k), pdim comodule(I^k), degree(I^k)}",
    ),
    (
        "script-cohomology",
        "S = ZZ/32003[x_0..x_4]
        F = sheaf module (monomialCurveIdeal(S, {1, 4, 9, 16}))^2
        for i to 2 do print for k from -2 to 12 list rank HH^i(F(k))",
    ),
];

fn run_questions(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    for &(name, script) in QUESTIONS.iter().filter(|row| is_wanted(row.0)) {
        let (output, their_output) = (scratch("ours.txt"), scratch("peer.out"));
        let file = input(&format!("{name}.m2"), |mut out| {
            writeln!(out, "{};", script.replace('\n', ";\n"))
        })?;
        let ours = median(&[PROGRAM, "run", &file], &output)?;
        if !succeeds(&["M2", "--version"]) {
            println!("| {name} | {ours} | not run | |");
            continue;
        }
        let job = scratch("peer.script").display().to_string();
        fs::write(&job, format!("print (elapsedTiming value get \"{file}\")#0\n"))?;
        let process = once(&["M2", "--script", &job], &their_output)?;
        let printed = fs::read_to_string(their_output)?;
        let (answers, seconds) =
            printed.trim_end().rsplit_once('\n').ok_or("the peer gave no time")?;
        let theirs = Measure { seconds: seconds.parse()?, ..process };
        println!("| {name} | {ours} | {theirs} | {:.1}x |", theirs.seconds / ours.seconds);
        if fs::read_to_string(output)?.trim_end() != answers {
            eprintln!("the answers differ");
        }
    }
    Ok(())
}

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    for (i, &(name, length, script)) in ROWS.iter().filter(|row| is_wanted(row.0)).enumerate() {
        if i == 0 {
            println!("\n| Script | Schreyer | Macaulay2 | Ratio |\n|---|---|---|---|");
        }
        let output = scratch("ours.json");
        let file = input(&format!("{name}.m2"), |mut out| writeln!(out, "{script}"))?;
        let limit = length.map(|length| format!("--length={length}"));
        let mut command = vec![PROGRAM, "betti", &file, "--json"];
        command.extend(limit.as_deref());
        let ours = median(&command, &output)?;
        print!("| {name} | {ours} | ");
        if !succeeds(&["M2", "--version"]) {
            println!("not run | |");
            continue;
        }
        let (theirs, their_ranks) = macaulay2(&file, length)?;
        println!("{theirs} | {:.1}x |", theirs.seconds / ours.seconds);
        let our_ranks = sizes(&read_json(&output)?);
        if our_ranks != their_ranks {
            eprintln!("the results differ: we have {our_ranks:?}, and the peer {their_ranks:?}");
        }
    }
    run_questions(is_wanted)
}
