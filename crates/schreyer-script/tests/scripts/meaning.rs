//! Small scripts, with the values that their own systems give.

use schreyer_rings::Rationals;
use schreyer_script::Module;

use crate::read_over;

fn module(text: &str) -> Module<Rationals> {
    read_over(text, &Rationals).unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

/// The columns, with `,` between components and `; ` between columns.
pub(crate) fn columns(text: &str) -> String {
    let module = module(text);
    let rank = module.columns().target().rank();
    let columns = module.columns().columns().iter().map(|column| {
        (0..rank).map(|row| column.component(row).to_string()).collect::<Vec<_>>().join(",")
    });
    columns.collect::<Vec<_>>().join("; ")
}

pub(crate) fn assert_refused(text: &str, cause: &str) {
    let error = read_over(text, &Rationals).map(drop).expect_err(text).to_string();
    assert!(error.contains(cause), "{error}\n{text}");
}

pub(crate) fn assert_noted(text: &str, remark: &str) {
    let module = module(text);
    assert!(module.notes().iter().any(|note| note.contains(remark)), "{:?}", module.notes());
}

#[test]
fn macaulay2_statements() {
    for (body, expected) in [
        ("I = ideal(x)\ntime I = ideal(x^2, y^3)", "x^2; y^3"),
        ("I = ideal(x)\nelapsedTime betti res(J = ideal y)", "y"),
        ("I = ideal x^2 + y^2", "x^2; y^2"),
        ("I = ideal (x + y)^2", "x^2+2*x*y+y^2"),
        ("I = (ideal(x, y))^2", "x^2; x*y; y^2"),
        ("I = ideal(-x^2^3, 2^-1*y, x/2/3, 2*-x+y, 7//2*x)", "-x^6; 1/2*y; 1/6*x; -2*x+y; 3*x"),
        ("I = ideal(x\n+ y)\nf = x\n- y\nJ = I + f", "x+y; x"),
        ("I = ideal x\nJ = ideal y\nprint betti res I", "x"),
        ("I = ideal x\nC = res I; C.dd_1\n<< dim I << endl; I == I", "x"),
        ("I = ideal x\nend\nI = ideal y ((", "x"),
        ("I = ideal x; exit 0; I = ideal y", "x"),
        ("I = ideal x -- ; I = ideal y\nprint \"; I = ideal y\"", "x"),
        ("n = 3; S = QQ[z_1..z_n]; I = ideal(z_(n-1)^n, S_0)", "z_2^3; z_1"),
        ("S = QQ[y, x]; use R; ideal(y + x)", "x+y"),
        ("x = y^2; ideal(x + 1)", "y^2+1"),
        ("M = R^2/ideal(x)", "x,0; 0,x"),
        ("ideal matrix{{x, y}, {1, 2}}", "x; 1; y; 2"),
        ("I = ideal x\nprint(for i to 1 do I = ideal y)", "y"),
        ("I = ideal(x^2, x*y)\ntime I = saturate I", "x"),
        ("I = ideal(2*x)\nJ = ideal gens gb I", "x"),
        ("coker vars R", "x; y"),
    ] {
        assert_eq!(columns(&format!("R = QQ[x,y]\n{body}")), expected, "{body}");
    }
}

#[test]
fn what_macaulay2_means_otherwise_is_refused() {
    for (body, cause) in [
        ("I = ideal(x**2)", "in:2: `**` is Macaulay2's tensor product"),
        ("I = ideal(x^2y)", "expected an operator"),
        ("I = ideal x^2 - y^2", "no `-` for ideals"),
        ("I = ideal x\ntime I = radical I", "in:3: `radical` needs primary decomposition"),
        ("I = ideal x\nprint betti res radical I", "`radical` needs primary decomposition"),
        ("I = ideal x\nprint(try I = ideal y)", "`try` is not supported"),
        (
            "I = ideal x\nJ = ideal gens res I",
            "`gens` is not supported with these arguments: a complex",
        ),
        ("I = ideal x\nI = J", "`J` is not a variable"),
        ("f = x\nS = QQ[x]\nideal(f + x)", "different rings"),
        ("S = QQ[t]/t^2\nI = ideal t", "quotient rings"),
        ("S = QQ[s, Degrees => {1}, Heft => {-1}]\nideal s", "`Heft` must be positive"),
    ] {
        assert_refused(&format!("R = QQ[x,y]\n{body}"), cause);
    }
}

#[test]
fn macaulay2_orders() {
    let sorted =
        |options: &str| columns(&format!("R = QQ[a,b,c, {options}]\nideal(a+b+c+a^2+c^2)"));
    assert_eq!(sorted("MonomialOrder => {Weights => 2:1, Position => Up}"), "a^2+a+b+c^2+c");
    let graded = "Degrees => {{1,0},{-2,1},{0,1}}";
    assert_eq!(sorted(&format!("{graded}, Heft => {{1,3}}")), "c^2+c+a^2+a+b");
    assert_eq!(sorted(&format!("{graded}, Heft => {{1,9}}")), "c^2+c+b+a^2+a");
    assert_noted(&format!("R = QQ[a,b,c, {graded}]\nideal a"), "`Heft => {1, 3}`");
    assert!(module("R = QQ[a,b, Degrees => {{1,0},{0,1}}]\nideal a").notes().is_empty());
    assert_noted("R = QQ[a]\nI = ideal a\nJ = I^2\nres I", "`I`, the argument of `res`");
}

#[test]
fn singular_statements() {
    for (body, expected) in [
        ("ideal i = x - 2/3^2*y;", "x-4/9*y"),
        (
            "ideal i = 3 / 2*x, x/2/3, -2^2*y, x**2, (2x)^2, 7 div 2;",
            "x; 3/2*x; -4*y; x^2; 4*x^2; 3",
        ),
        ("ideal i = bigint(2)^40*x;", "1099511627776*x"),
        ("module i = [x,0],[y,0];", "x; y"),
        ("module i = [x,y-y],0*gen(3);", "x; 0"),
        ("poly p = x2+y; module i = p*gen(1)+y2*gen(2), xy*gen(2);", "x^2+y,y^2; 0,x*y"),
        ("vector v = [x,y]; module i = y*v - gen(1);", "x*y-1,y^2"),
        ("matrix m[3][2] = x, y, 1; module i = m;", "x,1,0; y,0,0"),
        ("ideal j = x2, xy+y2; ideal i = std(j); quit; ideal later = x;", "x^2; x*y+y^2"),
        ("ideal i = x; ideal j = y; resolution s = mres(i, 0); print(betti(s), \"betti\");", "x"),
        ("ideal i = x; i = i, y; i[3] = i[1]^2;", "x; y; x^2"),
        ("ideal j; ideal i = j, x;", "0; x"),
        ("ideal j = std(ideal(x, x+y)); ideal i = j[1];", "y"),
        ("ideal i; for (int k = 1; k < 3; k++) { i[k] = x^k; }", "x; x^2"),
        ("ideal j = x2, y3; int n = vdim(std(j)); ideal i = x^n; mres(i, 0);", "x^6"),
        ("poly xy = 5; ideal i = xy + yx;", "x*y+5"),
        ("ring s = 0, (y,x), lp; setring r; ideal i = y + x;", "x+y"),
    ] {
        assert_eq!(columns(&format!("ring r = QQ, (x,y), dp;\n{body}")), expected, "{body}");
    }
    assert_eq!(columns("int n = 2;\nring r = 0, x(n..1), lp; ideal i = x(1) + x(n);"), "x_2+x_1");
    for (body, cause) in [
        ("ideal i = 2^40*x;", "overflows an `int`"),
        ("ideal i = x^2/3;", "for the exponent"),
        ("ideal i = xy^2;", "ambiguous"),
        ("ideal i = x; i = radical(i);", "`radical` needs primary decomposition"),
        ("ideal i = x; degBound = 2;", "`degBound`"),
    ] {
        assert_refused(&format!("ring r = 0, (x,y), dp;\n{body}"), cause);
    }
}

#[test]
fn a_standard_basis_names_the_input_unless_it_is_a_step() {
    for (body, expected) in [
        ("std(I + J);", "x; y"),
        ("groebner(I);", "x"),
        ("print(slimgb(I * J));", "x*y"),
        ("dim(std(I));", "x"),
        ("betti(I);", "x"),
        ("mres(J, 0); std(I);", "x"),
        ("std(J); mres(std(I), 0);", "x"),
        ("ideal G = std(I); ideal K = x2;", "x"),
        ("ideal G = std(I); G = std(G + J); G;", "x; y"),
        ("ideal G = std(I); ideal K = G * J;", "x*y"),
        ("ideal K = std(I) + J;", "x; y"),
        ("I * I;", "x^2"),
        ("interred(I); ideal K = y2;", "y^2"),
        ("I;", "y"),
    ] {
        let script = format!("ring r = 0, (x,y), dp; ideal I = x; ideal J = y;\n{body}");
        assert_eq!(columns(&script), expected, "{body}");
        assert_noted(&script, "the input is");
    }
    assert_refused("ring r = 0, x, dp; ideal I = x; std(radical(I));", "`radical`");
    assert_refused("ring r = 0, x, dp; ideal I = x; mres(I, -1);", "must not be negative");
}

#[test]
fn a_script_may_start_with_any_statement() {
    for start in
        ["setRandomSeed 42", "setRandomSeed(1)", "loadPackage \"A\"", "clearAll", "print 1"]
    {
        assert_eq!(columns(&format!("{start}\nR = QQ[x]\nideal x")), "x", "{start}");
    }
    for start in ["system(\"random\", 1);", "\"a title\";"] {
        assert_eq!(columns(&format!("{start}\nring r = 0, x, dp;\nideal i = x;")), "x", "{start}");
    }
}

#[test]
fn the_first_two_lines_of_msolve_may_end_in_a_comma() {
    for header in ["x, y,\n0,", "x,y\n0 , # Q", "x,y,\r\n0", "x, y, z[1],\n0,"] {
        assert_eq!(columns(&format!("{header}\nx^2 - y,\nx*y\n")), "x^2-y; x*y", "{header}");
    }
    assert_refused("x,y\n1,\n2,3\n", "not an ideal or a module");
}

#[test]
fn singular_orders_and_shifts() {
    let sorted =
        |order: &str| columns(&format!("ring r = 0, (x,y,z), {order}; ideal i = x+y+y3+z2;"));
    assert_eq!(sorted("(dp,dp)"), "x+y^3+z^2+y");
    assert_eq!(sorted("(dp(1),c,lp(1))"), "x+y^3+y+z^2");
    assert_refused("ring r = 0, (x,y,z), (lp,lp,dp); ideal i = x;", "`lp` needs a size");
    assert!(!module("ring r = 0, (x,y), (dp(1),c,dp(1)); module m = [x,y];").has_its_order());

    let text = "ring r = 0, (x,y,z), dp; module i = [x2,y],[y2,z];";
    assert_eq!(module(text).columns().target().degrees().collect::<Vec<_>>(), [[0], [1]]);
    assert_noted(text, "degrees 0, 1");
}

#[test]
fn msolve_names_may_have_indices() {
    assert_eq!(
        columns("x[1], x[2,1],y_3\n0\nx[1]^2-2*x[2,1]*y_3,\ny_3"),
        "x[1]^2-2*x[2,1]*y_3; y_3"
    );
    assert_refused("x[1],x[2]\n0\nx[1]*x[3]", "in:3: `x[3]` is not a variable");
}
