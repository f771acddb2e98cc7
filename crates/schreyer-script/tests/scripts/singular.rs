//! Singular's functions give what Singular 4.4 gives.

use std::fmt::Write as _;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::meaning::{assert_noted, assert_refused, columns};
use crate::peers::run;
use crate::random::{expand, scaled};
use crate::read;

const START: &str = "ring r = 0, (x,y,z), dp; ideal I = x2, xy; matrix A[2][3] = x,y,z,y,z,0;\n";

#[test]
fn operations_have_singulars_meaning() {
    for (body, expected) in [
        ("ideal i = intersect(ideal(x), ideal(y), ideal(z));", "x*y*z"),
        ("ideal i = quotient(I, x + y);", "x"),
        ("ideal i = sat(ideal(x3, x2y), ideal(x, y));", "x^2"),
        ("ideal i = eliminate(ideal(x - z, y - z2), z);", "x^2-y"),
        ("ideal i = eliminate(ideal(x - z, y - z2, z3), xz);", "y^2"),
        ("ideal i = minor(A, 3);", "0"),
        ("ideal i = jacob(x2y);", "2*x*y; x^2; 0"),
        ("module i = jacob(I);", "2*x,y; 0,x; 0,0"),
        ("module i = transpose(A);", "x,y,z; y,z,0"),
        ("module i = transpose(I);", "x^2,x*y"),
        ("ideal i = lead(ideal(x2 + y2, 3xy + z2));", "x^2; 3*x*y"),
        ("ideal i = lead(std(ideal(x2 + y2, xy)));", "x*y; x^2; y^3"),
        ("ideal i = diff(I, y), det(A * transpose(A)) * 0, A[1,3];", "0; x; 0; z"),
        ("matrix B[3][2] = transpose(A); module i = B;", "x,y,z; y,z,0"),
        ("matrix B = matrix(I); module i = 2*B - B*x;", "-x^3+2*x^2; -x^2*y+2*x*y"),
        ("module i = quotient(module([x,0], [0,x]), ideal(x));", "1,0; 0,1"),
        ("module i = syz(ideal(x));", "0"),
    ] {
        assert_eq!(columns(&format!("{START}{body}")), expected, "{body}");
    }
    assert_noted(&format!("{START}module i = syz(I);"), "the generators may differ");
}

#[test]
fn a_result_that_depends_on_unknown_generators_is_refused() {
    for body in [
        "ideal i = sat(I, maxideal(1))[1];",
        "module i = jacob(intersect(I, I));",
        "ideal i = lead(I + intersect(I, I));",
        "matrix B = matrix(quotient(I, x));",
    ] {
        assert_refused(&format!("{START}{body}"), "in:2: using the single");
    }
    assert_refused(&format!("{START}eliminate(I, x + y);"), "a product of the variables");
    for body in ["A = I;", "A = x;", "matrix B = I;"] {
        assert_refused(&format!("{START}{body}"), "this value for a `matrix`");
    }
    assert_refused(&format!("{START}ideal i = A[3,1];"), "no such entry");
}

#[test]
fn copies_of_an_ideal_are_bounded() {
    for step in ["I = I, I;", "I = I + I;", "module M = I;", "ideal J = I; J[1] = y;", "std(I);"] {
        assert_refused(&format!("{START}I[500000] = x; {}", step.repeat(5)), "over 2^23 terms");
    }
}

#[test]
fn nothing_is_computed_for_a_skipped_question() {
    let script = format!("{START}vdim(std(jacob(x2 + y3)));");
    assert_eq!(columns(&script), "x^2; x*y");
    assert_noted(&script, "is skipped");
}

/// `@` is a polynomial, `$` a square matrix, `%` an ideal and `&` a module. `#` and `!` are an ideal and a
/// module whose generators are exactly Singular's. Only such modules are saturated, because Singular takes
/// minutes on some others.
fn forms(symbol: char) -> Option<&'static str> {
    Some(match symbol {
        '@' => "x|y|z|x+y|y-z|x2+3*z|xy-z2|z+1",
        '$' => "A|B|A*B|transpose(A)|A+@|@*B-A|jacob(ideal(@*@,@^2,@))|diff(A*B,x)",
        '#' => {
            "ideal(@*@,@^2)|ideal(@^3,@*@,0,@*@)|jacob(@*@*@)|ideal($)|lead(ideal(@*@,@))\
            |diff(ideal(@*@,@^3),y)|ideal(det($),$[1,2])"
        }
        '!' => "module([@,@],[@,0])|module($)|module([@,0,0],[@,@,x-x])|transpose(module([@,@]))",
        '%' => {
            "#|minor($,2)|%+%|%*#|quotient(%,@)|quotient(%,%)|intersect(%,%)|sat(%,maxideal(1))\
            |sat(%,ideal(@))|eliminate(%,x)|eliminate(%,yz)|lead(std(%))|quotient(&,&)|minbase(%)"
        }
        '&' => {
            "!|syz(#)|syz(!)|lead(!)|&+&|intersect(&,&)|quotient(&,%)|sat(@*!,ideal(@))|@*&|%*&\
            |lead(std(&))|diff(!,z)"
        }
        _ => return None,
    })
}

#[test]
#[ignore = "needs Singular as `Singular`"]
fn nested_operations_agree_with_singular() {
    const CHECK: &str = r#"
        LIB "elim.lib";
        proc check(module a, module b, int height, int exact) {
            int same = nrows(a) == height;
            same = same && size(reduce(a, std(b))) == 0 && size(reduce(b, std(a))) == 0;
            if (exact) { same = same && ncols(a) == ncols(b) && matrix(a) == matrix(b, height, ncols(b)); }
            if (same) { "agrees"; } else { print(a); }
        }
    "#;
    let mut random = ChaCha8Rng::seed_from_u64(3);
    let mut scripts = Vec::new();
    let mut calls = String::new();
    for index in 0..scaled(120) {
        let (field, order) = [("101", "wp(1,2,3)"), ("0", "dp"), ("32003", "(c,lp)")][index % 3];
        let input = expand(forms, ["ideal i = %;", "module i = &;"][index % 2], 2, &mut random);
        let script = format!(
            "ring r{index} = {field}, (x,y,z), {order};
            matrix A[3][3] = x,y,0,y,z,x,0,z,y; matrix B[3][3] = z,0,x,1,y; {input}"
        );
        let reader = read(&script).unwrap_or_else(|error| panic!("{error} in\n{script}"));
        let ours = reader.read(&reader.coefficients().ring().unwrap()).unwrap();
        let rank = ours.columns().target().rank();
        let vectors = ours.columns().columns().iter().map(|column| {
            let entries: Vec<_> = (0..rank).map(|row| column.component(row).to_string()).collect();
            format!("[{}]", entries.join(","))
        });
        let vectors = vectors.collect::<Vec<_>>().join(",\n");
        let exact = u8::from(!ours.notes().iter().any(|note| note.contains("may differ")));
        writeln!(
            calls,
            "\"CASE\"; {script}\ncheck(module(i), module({vectors}), {rank}, {exact});"
        )
        .unwrap();
        scripts.push(script);
    }
    let answers = run("Singular", &["-q", "--no-rc"], &format!("{CHECK}{calls}quit;"));
    assert_eq!(answers.len(), scripts.len());
    let differs = |(_, answer): &(_, String)| answer.contains('?') || !answer.contains("agrees");
    let cases = scripts.into_iter().zip(answers).filter(differs);
    let differences: Vec<_> = cases.map(|(script, answer)| format!("{script}\n{answer}")).collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}
