//! Macaulay2, Singular and msolve files: each is read rightly or refused by name.

use proptest::prelude::*;
use schreyer::formats::Source;
use schreyer::{Error, ErrorKind, Format, Input, Options, ReadOptions};
use schreyer_tests::cases;

fn read(text: &str) -> Result<Input, Error> {
    Input::read(Source::new("in", text.as_bytes()), &ReadOptions::new())
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> Result<(), Error>) -> String {
    let mut text = Vec::new();
    write(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}

fn basis(text: &str, format: Format) -> String {
    let input = read(text).unwrap_or_else(|error| panic!("{error} in {text}"));
    written(|out| input.groebner(&Options::new().with_verify(true))?.write(format, out))
}

fn betti(text: &str) -> String {
    written(|out| read(text)?.betti(&Options::new())?.write(Format::Text, out))
}

#[test]
fn what_other_systems_have_misread() {
    for (p, generators, expected) in [
        (0, "2*x+3*y-x", "x+3*y"),
        (0, "x*x", "x^2"),
        (0, "x/2+y", "x+2*y"),
        (7, "x/2+y", "x+2*y"),
        (0, "x-(3+1)", "x-4"),
        (0, "0, y", "y"),
        (0, "0", ""),
        (7, "14*x+y", "y"),
        (7, "700000000000000000000000000001*x-2*y", "x-2*y"),
        (0, "-x^2+2^3*y- -y", "x^2-9*y"),
        (0, "1/2*x/3+(x-y)^2-y*y-x*(x-2*y)+1", "x+6"),
    ] {
        let field = if p == 0 { "QQ".into() } else { format!("ZZ/{p}") };
        for text in [
            format!("R = {field}[x, y]\nI = ideal({generators})"),
            format!("ring r = {p}, (x, y), dp;\nideal i = {generators};"),
            format!("x, y\n{p}\n{generators}\n"),
        ] {
            assert_eq!(basis(&text, Format::Text).trim_end(), expected, "{text}");
            assert_eq!(
                basis(&format!("\u{feff}{}", text.replace('\n', "\r\n")), Format::Text).trim_end(),
                expected
            );
        }
    }
}

#[test]
fn every_spelling_gives_the_same_module() {
    let cubic = "       0 1 2\ntotal: 1 3 2\n    0: 1 . .\n    1: . 3 2\n";
    for text in [
        "-- cubic\nneedsPackage \"Complexes\"\nkk = ZZ/101; S = kk[a..d]\nf = a*c -\n b^2 -* note *-\nI = ideal(f, b*d-c^2, a*d-b*c);\nbetti res I",
        "Q = QQ[z]\nR = QQ[x_(0,0)..x_(1,1)]\nA = matrix{{x_(0,0)*x_(1,0)-x_(0,1)^2, x_(0,1)*x_(1, 1)-x_(1,0)^2}}\n\
         J = ideal(A, 0_R, x_(0,0)*x_(1,1)-x_(0,1)*x_(1,0))\nM = R^1/J\nT = QQ[t]",
        "R = QQ[x_0..x_3, Degrees => {4:1}, MonomialOrder => {Lex => 1, Weights => {1, 2}, 3}]\n\
         coker map(R^1, R^{3:-2}, {(0,0) => x_0*x_2-x_(1)^2, (0,1) => x_1*x_3-x_2^2, (0,2) => x_0*x_3-x_1*x_2})",
        "LIB \"poly.lib\"; // cubic\nring r = (0), (x,y,z,w), (c, dp(2), lp(2)); poly f = 1/2xz-1/2y2; /* ; */\nideal i; i[1] = f; i[2] = yw-z2; ideal j = i, 3xw-3*y*z; j;",
        "ring r = 5, x(1..4), wp(1,1,1,1); module m = [x(1)*x(3)-x(2)^2], (x(2)*x(4)-x(3)^2)*gen(1), x(1)*x(4)-x(2)*x(3);",
        "# cubic\nx,y,z,w\n65521\nx*z-y^2,\ny*w\n-z^2, x*w-y*z,\n",
    ] {
        assert_eq!(betti(text), cubic, "{text}");
    }
}

#[test]
fn orders_are_those_of_macaulay2_and_singular() {
    let first = |ring: &str| {
        basis(&format!("R = QQ[a,b,c{ring}]\nI = ideal(a^2+a*c+b^2+b^3+c^2)"), Format::Text)
    };
    assert_eq!(first(""), "b^3+a^2+b^2+a*c+c^2\n");
    assert_eq!(first(", MonomialOrder => Lex"), "a^2+a*c+b^3+b^2+c^2\n");
    assert_eq!(first(", Degrees => {1,2,3}"), "b^3+c^2+b^2+a*c+a^2\n");
    assert_eq!(first(", Degrees => {1,2,3}, MonomialOrder => GLex"), "b^3+a^2+a*c+b^2+c^2\n");
    assert_eq!(first(", MonomialOrder => Eliminate 1"), "a^2+a*c+b^3+b^2+c^2\n");
    assert_eq!(first(", MonomialOrder => {Lex => 1, Weights => {1, 5}}"), "a^2+a*c+c^2+b^3+b^2\n");
    let vector = |order: &str| {
        basis(&format!("ring r = 0, (x,y), {order}; module m = [2x, 3x, 5y];"), Format::Text)
    };
    assert_eq!(
        [vector("dp"), vector("(dp,c)"), vector("(C,dp)")],
        ["{2/3*x, x, 5/3*y}\n", "{x, 3/2*x, 5/2*y}\n", "{2/5*x, 3/5*x, y}\n"]
    );
}

#[test]
fn faults_are_named_with_their_line() {
    let deep = format!("R = QQ[x]\nideal({}x{})", "(".repeat(5000), ")".repeat(5000));
    let nested = format!("R = QQ[x]\n{}x", "ideal ".repeat(5000));
    for (text, message) in [
        ("R = QQ[x]\nI = ideal(x,\n x*w)", "in:3: `w` is not a variable"),
        ("x,y\n7\nx,\nxy", "in:4: `xy` is not a variable"),
        ("x,y\n7\nx\ny", "in:4: expected `,`"),
        ("x,y\n8\nx", "in:2: the coefficients must be a field: 8 is not a prime"),
        ("R = ZZ/7[x]\nI = ideal(x/14)", "in:2: cannot divide by 14, which is zero"),
        ("R = QQ[x]\nI = ideal(1/x)", "in:2: only a constant"),
        ("R = QQ[x]\nI = ideal(x^-1)", "in:2: expected an exponent"),
        ("R = QQ[x]\nI = ideal(x^2147483647*x)", "in:2: an exponent is above"),
        ("R = QQ[x]\nI = ideal(0.5*x)", "in:2: a coefficient must be exact"),
        ("R = QQ[x,y,z]\nI = ideal((x+y+z)^100000)", "in:2: this product or power is too large"),
        ("R = ZZ/32003[x,y,z,w]\nideal((x+y+z+w)^100000)", "in:2: this product or power is too"),
        ("R = QQ[x]\nI = ideal(3^2000000000)", "in:2: this product or power is too large"),
        (&deep, "in:2: brackets are nested"),
        (&nested, "in:2: expressions are nested"),
        ("R = QQ[x,x]\nideal x", "in:1: the variable `x` is named twice"),
        ("R = QQ[x_0..x_4000000000]", "in:1: a range has at most 16384 variables"),
        ("R = RR[x]\nideal x", "in:1: the coefficients must be"),
        (
            "R = QQ[x, MonomialOrder => {Weights => {-1}}]\nideal x",
            "in:1: this is no monomial order",
        ),
        ("R = QQ[x]\nI = ideal(x, x)^2", "in:2: a list has no powers"),
        ("R = QQ[x]\nM = coker matrix{{x}, {x, 1}}", "in:2: the lengths of the rows"),
        ("R = QQ[x]\nI = ideal(x", "in:2: expected `,` or `)`, found the end"),
        ("R = QQ[x]\n", "in:1: there is no ideal"),
        ("ring r = 0, (x,y), ds;", "in:1: the ordering `ds`"),
        ("ring r = 0, (x,y), dp;\nideal i = 3x^2;", "in:2: a power of `3x` is ambiguous"),
        ("ring r = 0, (x,y), dp;\nlink l;", "in:2: `link` is not supported"),
    ] {
        let error = read(text).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
    let error =
        read("R = QQ[x,y]\n\nI = ideal(x, x^2 + y)").unwrap().betti(&Options::new()).unwrap_err();
    assert_eq!(error.to_string(), "in:3: generator 2, x^2+y, is not homogeneous");
    assert!(
        read("R = QQ[x,y, Degrees => {1,-1}]\nideal x")
            .unwrap()
            .betti(&Options::new())
            .unwrap_err()
            .to_string()
            .contains("not positive")
    );
}

#[test]
fn scripts_read_back() {
    for text in [
        "R = QQ[x,y,z, MonomialOrder => Lex, Degrees => {{1,0},{1,0},{0,1}}]\nI = ideal(x^2*z/3 + y^2*z, (x+y)^2)",
        "R = ZZ/2[x,y, MonomialOrder => {Position => Down}]\nM = coker map(R^{3,3,2}, , {{y, x*y^2}, {y, 0}, {0, y^2}})",
        "R = ZZ/5[x,y]\nM = subquotient(matrix{{x, y, x+y}}, matrix{{x^2, y^3}})",
        "R = ZZ/5[x,y]\nM = image matrix{{x, 0}}",
        "R = ZZ/5[a..g]\nI = ideal(a, b, c, d, e, f, g^2)",
        "R = QQ[x]\nI = ideal(x, 2)",
        "R = QQ[x]\nI = ideal()",
        "x[1],x[2]\n7\nx[1]^2-x[2]^2",
        "R,my_var,if\n7\nR^2-if*my_var, if^2",
    ] {
        let script = basis(text, Format::Macaulay2);
        assert_eq!(
            basis(&script, Format::Macaulay2),
            script
                .lines()
                .filter(|l| !l.starts_with("--"))
                .map(|l| format!("{l}\n"))
                .collect::<String>()
        );
        let resolution =
            written(|out| read(text)?.resolve(&Options::new())?.write(Format::Macaulay2, out));
        assert_eq!(
            [betti(&script), betti(&resolution)],
            [betti(text), betti(text)],
            "{resolution}"
        );
        assert_eq!(basis(&basis(text, Format::Json), Format::Macaulay2), script);
        for format in [Format::Macaulay2, Format::Json] {
            for length in [0, 1, 9] {
                let options = Options::new().with_length(length);
                let file = written(|out| read(text)?.resolve(&options)?.write(format, out));
                assert_eq!(betti(&file), betti(text), "{file}");
            }
        }
        let syzygies =
            |format| written(|out| read(text)?.syzygies(&Options::new())?.write(format, out));
        assert_eq!(betti(&syzygies(Format::Json)), betti(&syzygies(Format::Macaulay2)));
    }
    let complex = read(include_str!("../../docs/examples/two-loops.scc")).unwrap();
    let script = written(|out| complex.resolve(&Options::new())?.write(Format::Macaulay2, out));
    assert!(betti(&script).starts_with("ranks 2 1\n"), "{script}");
}

#[test]
fn the_json_of_the_first_release_reads_back() {
    let file = |name: &str| std::fs::read_to_string(format!("snapshots/version-1/{name}")).unwrap();
    for (json, script) in [
        ("basis.json", "basis.m2"),
        ("involutive.json", "involutive.m2"),
        ("module-resolution.json", "resolution.m2"),
        ("syzygies.json", "syzygies.m2"),
    ] {
        let totals = |name| read(&file(name)).unwrap().betti(&Options::new()).unwrap().totals();
        assert_eq!(totals(json), totals(script));
        assert!(read(&file(json)).unwrap().notes().any(|note| note.contains("are assumed")));
    }
    assert!(read(&file("reduction.json")).unwrap_err().to_string().contains("no module"));
    let flange =
        |text: &str, format| written(|out| read(text)?.flange(&Options::new())?.write(format, out));
    assert_eq!(flange(&file("flange.json"), Format::Json), file("flange.json"));
    for name in ["integers.flange", "reals.flange"] {
        assert_eq!(betti(&flange(&file(name), Format::Json)), betti(&file(name)));
    }
}

#[test]
fn a_position_between_blocks_is_refused_where_it_matters() {
    let ring = "ring r = 0, (x,y), (dp(1),c,dp(1));";
    let module = read(&format!("{ring} module m = [x,y];")).unwrap();
    assert_eq!(module.betti(&Options::new()).unwrap().totals(), [2, 1]);
    let error = module.groebner(&Options::new()).unwrap_err();
    assert!(error.to_string().contains("depends on the order"));
    assert_eq!(basis(&format!("{ring} ideal i = y2+x;"), Format::Text), "x+y^2\n");
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn a_damaged_script_is_refused_or_read(
        text in prop::sample::select(&[
            "R = ZZ/7[x_0..x_1,y, Degrees => {1,2:1}, MonomialOrder => {Lex => 1, 2}]\nf = 1_R\nM = coker map(R^{0,-1}, , {{x_0^2, f}, {y, 0}})",
            "ring r = 0, (x(1..2),y), (a(1),M(1,1,0,1),wp(2),c); ideal i = 2y2, x(1); module m = [y,1/2y], y*gen(2);",
            "x,y\n5\nx^2-(y+1)/2,\ny*x",
        ][..]),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..3usize, r"[0-2xyé ;,_^*/(){}\[\]\n.-]{0,2}"), 1..4),
    ) {
        let mut text: Vec<char> = text.chars().collect();
        for (place, length, new) in edits {
            let start = place.index(text.len());
            text.splice(start..text.len().min(start + length), new.chars());
        }
        let text: String = text.into_iter().collect();
        let result = read(&text).and_then(|input| input.groebner(&Options::new().with_verify(true)));
        prop_assert!(result.map_or_else(|error| error.kind() != ErrorKind::Refuted, |_| true), "{text}");
    }
}
