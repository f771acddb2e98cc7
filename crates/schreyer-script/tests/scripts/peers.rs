//! Seeded random rings and expressions, read here and by the real Macaulay2 and Singular.

use std::fmt::Write as _;
use std::process::{Command, Stdio};

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer_rings::{Fp, Rationals, Ring};

use crate::read_over;

const CASES: usize = 200;
const VARIABLES: [&str; 4] = ["a", "b", "c", "d"];
/// It has enough terms to tell orders apart.
const DENSE: &str = "(a+b+c+d+1)^3";

struct Random(ChaCha8Rng);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound)
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices.choose(&mut self.0).unwrap()
    }

    fn numbers(&mut self, count: usize, least: i32) -> String {
        let numbers = (0..count).map(|_| self.0.random_range(least..4).to_string());
        numbers.collect::<Vec<_>>().join(",")
    }

    /// Operands and operators in a row, with no regard for precedence.
    fn expression(&mut self, words: &[&'static str], depth: usize) -> String {
        let mut text = String::new();
        for index in 0..=self.below(4) {
            if index > 0 {
                text += self.pick(&["+", " - ", "*", " * "]);
            }
            text += self.pick(&["", "", "", "", " -"]);
            match self.below(6) {
                0 if depth > 0 => write!(text, "({})", self.expression(words, depth - 1)).unwrap(),
                0..=2 => text += self.pick(&["2", "3", "7", "12"]),
                _ => text += self.pick(words),
            }
            for _ in 0..self.below(5).saturating_sub(2) {
                text += self.pick(&["^2", "^2", "^0", "^(1+1)", "/2", "/3", " / 5", "/(7)"]);
            }
        }
        text
    }

    /// Sizes that add up to the number of variables.
    fn block_sizes(&mut self) -> &'static [usize] {
        [&[4][..], &[4], &[1, 3], &[2, 2], &[3, 1], &[1, 2, 1]][self.below(6)]
    }
}

/// The terms of each column in descending order, as `row:exponents:coefficient`.
type Printed = Vec<Vec<String>>;

/// What a program prints for each case.
pub(crate) fn run(program: &str, arguments: &[&str], script: &str) -> Vec<String> {
    let name = format!("random-{}-{:?}.{program}", std::process::id(), std::thread::current().id());
    let path = std::env::temp_dir().join(name);
    std::fs::write(&path, script).unwrap();
    let output = Command::new(program).args(arguments).arg(&path).stdin(Stdio::null()).output();
    std::fs::remove_file(path).unwrap();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    String::from_utf8(output.stdout).unwrap().split("CASE\n").skip(1).map(String::from).collect()
}

/// Compares a script that is read here with what its own system printed: a line with the rank, and
/// one for each column. Tells whether it was read.
fn agrees<R: Ring>(script: &str, answer: &str, k: &R) -> bool {
    let Ok(module) = read_over(script, k) else { return false };
    assert!(!answer.contains('?'), "its own system refuses\n{script}\n{answer}");
    let matrix = module.columns();
    let mut ours: Printed = Vec::new();
    for column in matrix.columns() {
        let terms = column.terms().map(|term| {
            let exponents: Vec<_> = term.exponents.iter().map(u32::to_string).collect();
            let coefficient = matrix.ring().constant(term.coefficient.clone());
            format!("{}:{}:{coefficient}", term.position, exponents.join(","))
        });
        ours.push(terms.collect());
    }
    let respelled = |term: &str| {
        let (monomial, coefficient) = term.rsplit_once(':').unwrap();
        format!("{monomial}:{}", matrix.ring().parse(coefficient).unwrap())
    };
    let mut lines = answer.lines().filter_map(|line| line.strip_prefix('>'));
    assert_eq!(lines.next(), Some(&*matrix.target().rank().to_string()), "{script}");
    let mut theirs: Printed =
        lines.map(|line| line.split_whitespace().map(respelled).collect()).collect();
    if !module.has_its_order() || module.notes().iter().any(|note| note.contains("Heft")) {
        ours.iter_mut().chain(&mut theirs).for_each(|terms| terms.sort());
    }
    assert_eq!(ours, theirs, "{script}");
    true
}

/// The cases are over Q and Z/101 in turn.
fn compare(scripts: &[String], answers: &[String]) {
    assert_eq!(scripts.len(), answers.len());
    let mut read = 0;
    for (index, (script, answer)) in scripts.iter().zip(answers).enumerate() {
        read += usize::from(match index % 2 {
            0 => agrees(script, answer, &Rationals),
            _ => agrees(script, answer, &Fp::new(101).unwrap()),
        });
    }
    let valid = answers.iter().filter(|answer| !answer.contains('?')).count();
    eprintln!("{read} of the {valid} valid scripts are read");
    assert!(2 * valid > CASES && 4 * read > 3 * valid, "{read} of {valid} are read");
}

fn macaulay2_ring(random: &mut Random, field: &str) -> String {
    let mut parts = Vec::new();
    for &size in random.block_sizes() {
        match random.below(8) {
            0 => parts.push(format!("Weights => {{{}}}", random.numbers(size, 0))),
            1 => parts.push(format!("Weights => {size}:1")),
            _ => {}
        }
        parts.push(match random.below(7) {
            0 | 1 => format!("Lex => {size}"),
            2 => format!("GRevLex => {size}"),
            3 => format!("GRevLex => {{{}}}", random.numbers(size, 1)),
            4 => size.to_string(),
            _ => continue,
        });
    }
    if random.below(3) == 0 {
        parts.push(random.pick(&["Lex", "GLex", "GRevLex"]).into());
    }
    if random.below(2) == 0 {
        let place = random.below(parts.len() + 1);
        parts.insert(place, random.pick(&["Position => Up", "Position => Down"]).into());
    }
    let least = [1, 0, -1][random.below(3)];
    let pairs: Vec<_> = (0..4).map(|_| format!("{{{}}}", random.numbers(2, least))).collect();
    let grading = match random.below(5) {
        0 => format!(", Degrees => {{{}}}", random.numbers(4, least)),
        1 | 2 => format!(", Degrees => {{{}}}", pairs.join(",")),
        3 => format!(", Degrees => {{{}}}, Heft => {{{}}}", pairs.join(","), random.numbers(2, 1)),
        _ => String::new(),
    };
    format!("R = {field}[a..d, MonomialOrder => {{{}}}{grading}]", parts.join(", "))
}

#[test]
#[ignore = "needs Macaulay2 as `M2`"]
fn macaulay2_agrees() {
    const PRINTER: &str = r#"
        showTerm = (row, e, c) -> << row << ":" << demark(",", toString \ e) << ":" << toString c << " ";
        showIdeal = I -> for f in I_* do (<< ">"; for t in listForm f do showTerm(0, t#0, t#1); << endl);
        showModule = m -> for j to numcols m - 1 do (
            v := m_{j};
            << ">";
            while v != 0 do (
                t := leadTerm v;
                v = v - t;
                row := if t_(0,0) != 0 then 0 else 1;
                showTerm prepend(row, first listForm t_(row,0)));
            << endl);
        showInput = M -> if instance(M, Ideal) then (print ">1"; showIdeal M) else (
            << ">" << numgens M << endl;
            showModule relations M);
        case = text -> (print "CASE"; try showInput value text else print "?");
    "#;
    let mut random = Random(ChaCha8Rng::seed_from_u64(1));
    let mut scripts = Vec::new();
    for index in 0..CASES {
        let ring = macaulay2_ring(&mut random, ["QQ", "ZZ/101"][index % 2]);
        let [f, g] = [(); 2].map(|()| random.expression(&VARIABLES, 1));
        let input = match random.below(5) {
            0 => format!("I = ideal a^2 + {f}"),
            1 => format!("f = {f}\ntime I = ideal (a + f)^2 + ideal(b, {g}) * c"),
            2 => format!("M = coker matrix{{{{a+c^2+d, {f}}}, {{a+b*d+c, {g}}}}}"),
            _ => format!("I = ideal({DENSE}, {f},\n{g})"),
        };
        scripts.push(format!("{ring}\n{input}"));
    }
    let calls: String = scripts.iter().map(|script| format!("case \"{script}\"\n")).collect();
    compare(&scripts, &run("M2", &["--script"], &format!("{PRINTER}\n{calls}")));
}

fn singular_order(random: &mut Random) -> String {
    let mut parts = Vec::new();
    for &size in random.block_sizes() {
        if random.below(6) == 0 {
            parts.push(format!("a({})", random.numbers(size, 0)));
        }
        parts.push(match random.below(7) {
            // Singular may crash on an `lp` with no size beside another.
            0 | 1 => random.pick(&["dp", "Dp"]).into(),
            2 | 3 => format!("{}({})", random.pick(&["wp", "Wp"]), random.numbers(size, 1)),
            4 if size == 2 => format!("M({},0,-1)", random.numbers(2, 1)),
            _ => format!("{}({size})", random.pick(&["lp", "dp", "Dp"])),
        });
    }
    if random.below(2) == 0 {
        let place = random.below(parts.len() + 1);
        parts.insert(place, random.pick(&["c", "C"]).into());
    }
    parts.join(",")
}

#[test]
#[ignore = "needs Singular as `Singular`"]
fn singular_agrees() {
    const PRINTER: &str = r#"
        proc show(module m) {
            ">" + string(nrows(m));
            int j; vector v; intvec e; string s;
            for (j = 1; j <= ncols(m); j++) {
                s = ">";
                for (v = m[j]; v != 0; v = v - lead(v)) {
                    e = leadexp(v);
                    s = s + string(e[5] - 1) + ":" + string(intvec(e[1..4])) + ":" + string(leadcoef(v)) + " ";
                }
                s;
            }
        }
    "#;
    const WORDS: [&str; 10] = ["a", "b", "c", "d", "a", "b", "c", "(a2b)", "3cd2 ", "1/2a "];
    let mut random = Random(ChaCha8Rng::seed_from_u64(2));
    let mut scripts = Vec::new();
    for index in 0..CASES {
        let order = singular_order(&mut random);
        let ring = format!("ring r{index} = {}, (a,b,c,d), ({order});", ["0", "101"][index % 2]);
        let [f, g] = [(); 2].map(|()| random.expression(&WORDS, 1));
        let input = match random.below(4) {
            0 => format!("module i = [{DENSE}, {DENSE}, 0], [{f}, {g}];"),
            1 => {
                format!("poly p = {f}; vector w = p*gen(3) - gen(2)*a; module i = w, d + {g}, b*w;")
            }
            _ => format!("ideal i = {DENSE}, {f}, {g};"),
        };
        scripts.push(format!("{ring}\n{input}"));
    }
    // If a ring is refused, its case must not spill into the ring before it.
    let call = |(index, script)| {
        format!("ring spare{index} = 0, t, dp; \"CASE\";\n{script}\nshow(module(i));\n")
    };
    let calls: String = scripts.iter().enumerate().map(call).collect();
    compare(&scripts, &run("Singular", &["-q", "--no-rc"], &format!("{PRINTER}{calls}quit;")));
}
