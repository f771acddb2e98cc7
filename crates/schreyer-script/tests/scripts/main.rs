//! Scripts give what their own system gives, or are refused within their bounds.

mod answers;
mod meaning;
mod peers;
mod random;
mod singular;

use schreyer_control::{Control, Stopped};
use schreyer_homological::{Engine, Matrix, Module, QuotientRing};
use schreyer_rings::{Rationals, Ring};
use schreyer_script::{Listed, ModuleKind, ModuleReader, ReadError, Source};
use schreyer_source::ReadErrorKind;

fn read(text: &str) -> Result<ModuleReader, ReadError> {
    schreyer_script::read(Source::new("in", text.as_bytes()), &Engine::new())
}

fn read_over<R: Ring>(text: &str, ring: &R) -> Result<schreyer_script::Module<R>, ReadError> {
    ModuleReader::new(Source::new("in", text.as_bytes()))?.read(ring)
}

/// The input of a script. An ideal stands for the ring modulo that ideal.
fn module(text: &str) -> Module {
    let reader = read(text).unwrap_or_else(|error| panic!("{error} in\n{text}"));
    let (given, relations) =
        reader.read_over_quotient(&reader.coefficients().ring().unwrap()).unwrap();
    let ambient = QuotientRing::new(given.columns().ring()).unwrap();
    let ring = ambient.modulo(&relations, &Engine::new()).unwrap();
    match given.kind() {
        ModuleKind::Ideal | ModuleKind::Cokernel => Module::cokernel(&ring, given.columns()),
        _ => Module::subquotient(&ring, given.columns(), given.relations()),
    }
    .unwrap()
}

/// `index degree: count` for each Betti number.
fn listed(module: &Module, length: Option<usize>) -> String {
    let table = module.betti_table(&Engine::new().with_length(length)).unwrap();
    let numbers = table.iter().map(|b| format!("{} {}: {}", b.index, b.degree[0], b.count));
    numbers.collect::<Vec<_>>().join("; ")
}

/// Each script is followed by a line with a length and its Betti numbers.
#[test]
fn scripts_have_the_betti_numbers_of_macaulay2() {
    for case in include_str!("betti.txt").split("\n\n") {
        let (script, answer) = case.rsplit_once("\n= ").unwrap();
        let (length, expected) = answer.trim_end_matches('\n').split_once(" = ").unwrap();
        assert_eq!(listed(&module(script), length.parse().ok()), expected, "{script}");
    }
}

/// After a first line that all share, each script ends with a matrix, and is followed by that matrix.
#[test]
fn matrices_have_the_entries_and_degrees_of_macaulay2() {
    let mut cases = include_str!("matrices.txt").trim_end().split("\n\n");
    let start = cases.next().unwrap();
    for case in cases {
        let (script, expected) = case.split_once('\n').unwrap();
        // The transpose shows the degrees of the source.
        for view in ["coker", "coker transpose"] {
            let found = module(&format!("{start}\nfound = ({script})\nres({view} found)"));
            let ring = found.ring().ambient();
            let degrees = ring.grading().degrees().map(|degree| format!("{degree:?}"));
            let degrees = degrees.collect::<Vec<_>>().join(",").replace('[', "{").replace(']', "}");
            let names = ring.names().join(",");
            let declared =
                format!("R = {}[{names}, Degrees => {{{degrees}}}]", ring.coefficients());
            let expected = module(&format!("{declared}\n{view} {expected}"));
            let shown = |matrix: &Matrix| {
                let columns: Vec<_> = matrix.columns().iter().map(ToString::to_string).collect();
                (columns, matrix.target().degrees().map(Vec::from).collect::<Vec<_>>())
            };
            assert_eq!(shown(found.relations()), shown(expected.relations()), "{view} {script}");
        }
    }
}

fn generators(body: &str) -> String {
    let found = module(&format!("R = QQ[x,y]\n{body}"));
    let columns = found.relations().columns().iter();
    columns.map(|column| column.component(0).to_string()).collect::<Vec<_>>().join(", ")
}

#[test]
fn the_input_is_the_last_request_and_a_basis_that_is_used_is_none() {
    for (body, expected) in [
        ("I = ideal x; J = ideal y; gb I", "x"),
        ("I = ideal x; J = ideal y; gens gb I", "x"),
        ("I = ideal x; J = ideal y; G = gens gb I", "x"),
        ("I = ideal(2*x); J = ideal(y * gens gb I)", "x*y"),
        ("I = ideal y; res I; J = ideal gens gb ideal x", "y"),
        ("f = n -> betti res ideal x^n; print f 3", "x^3"),
        ("for n to 4 do I = ideal y^n", "y^4"),
        ("I = ideal(x, y); J = ideal x^(codim I)", "x^2"),
        ("I = ideal x; if dim I == 1 then J = ideal y else J = I", "y"),
        ("I = ideal x; f = n -> (J := ideal y; n); f 1", "x"),
    ] {
        assert_eq!(generators(body), expected, "{body}");
    }
}

/// The generators are those of Macaulay2 1.24, in its order.
#[test]
fn a_monomial_ideal_has_its_minimal_generators() {
    for (ideal, expected) in [
        ("L", "x, y^3"),
        ("K + L", "x, y^2"),
        ("K * K", "x^4, x^2*y^2, y^4"),
        ("product {K, L, L}", "x^4, x^2*y^2, x*y^5, y^8"),
        ("(K + monomialIdeal(x*y))^2", "x^4, x^3*y, x^2*y^2, x*y^3, y^4"),
        ("(x + y) * K", "x^3, x*y^2"),
        ("(K : y) * K", "x^4, x^2*y, y^3"),
        ("intersect(K, L) + K", "x^2, y^2"),
        ("trim K * K", "x^4, x^2*y^2, y^4"),
        ("K + L + ideal x^2", "x, y^2, x^2"),
        ("K * ideal K", "x^4, x^2*y^2, x^2*y^2, y^4"),
        ("K + x^3", "x^2, y^2, x^3"),
        ("monomialIdeal(x^2 + y^2, 3*x*y)", "x^2, x*y"),
        ("monomialIdeal matrix{{x^2 + y^2, 0}, {x^3, y^2}}", "x^2, y^2"),
        ("monomialIdeal gens gb ideal(x^2 + y^2, x*y)", "x^2, x*y, y^3"),
        ("monomialIdeal ideal(x^2 + y^2, x*y)", "x^2, x*y, y^3"),
        ("monomialIdeal module ideal(x^2 + y^2, x*y)", "x^2, x*y, y^3"),
        ("monomialIdeal 0_R", ""),
    ] {
        let start = "K = monomialIdeal(y^2, x^2); L = monomialIdeal(x*y, y^3, 2*x)";
        assert_eq!(generators(&format!("{start}\nI = {ideal}")), expected, "{ideal}");
    }
}

/// The saturation of (x², xy) in the ring is (x). That of a cokernel is the cokernel itself.
#[test]
fn a_product_with_a_free_module_keeps_the_embedding() {
    for (product, expected) in [
        ("N ** R^{1}", "0 0: 1"),
        ("R^{1} ** N", "0 0: 1"),
        ("N ** R^{0, -1}", "0 1: 1; 0 2: 1"),
        ("N ** R", "0 1: 1"),
        ("Tor_0(N, R^1)", "0 1: 1"),
        ("Ext^0(R^1, N)", "0 1: 1"),
        ("R^{1} ** (N / (x*N))", "0 0: 1; 1 2: 2; 2 3: 1"),
    ] {
        let script = format!("R = QQ[x,y]; N = module ideal(x^2, x*y); saturate({product})");
        assert_eq!(listed(&module(&script), None), expected, "{product}");
    }
}

/// Whether a note says that Macaulay2 may differ.
fn has_a_doubt(text: &str) -> bool {
    let reader = read(text).unwrap_or_else(|error| panic!("{error} in\n{text}"));
    let (module, _) = reader.read_over_quotient(&reader.coefficients().ring().unwrap()).unwrap();
    module.notes().iter().any(|note| note.contains("Macaulay2 may"))
}

#[test]
fn the_degree_of_a_vanishing_generator_gets_a_note() {
    assert!(has_a_doubt("R = QQ[x,y]; M = ker gens ideal jacobian ideal x^2"));
    assert!(!has_a_doubt("R = QQ[x,y]; M = ker transpose jacobian ideal x^2"));
    assert!(!has_a_doubt("R = QQ[x,y]; M = ker matrix{{x, 0}}"));
}

fn refusal(body: &str) -> ReadError {
    let read = read(&format!("R = QQ[x,y]; A = vars R; I = ideal A\n{body}"));
    read.and_then(|reader| reader.read(&Rationals)).map(drop).expect_err(body)
}

#[test]
fn anything_else_is_refused_by_name_with_its_line() {
    for (body, cause) in [
        ("J = radical I", "`radical` needs primary decomposition"),
        (
            "f = i -> borel(i, R); J = ideal f 2",
            "`borel` is not supported: run the script in Macaulay2",
        ),
        ("load \"other.m2\"", "`load` is not supported"),
        ("run \"true\"", "`run` is not supported"),
        ("J = ideal get \"file\"", "`get` is not supported"),
        ("try 1 else 2", "`try` is not supported"),
        ("J = saturate(I, I, DegreeLimit => 1)", "the option `DegreeLimit` of `saturate`"),
        ("J = prune I", "`prune` is not supported with these arguments"),
        ("J = ideal x^(dim I - 1)", "exponent"),
        ("B = A * A", "sizes 1 x 2 and 1 x 2"),
        ("B = genericMatrix(R, 2, 2)", "too few variables"),
        ("f = (i, j) -> i; f 1", "takes 2 arguments, not 1"),
        ("S = QQ[z]; J = I : z", "different rings"),
        ("M = Ext^1(R^1, (R/x)^1)", "different rings"),
        ("J = ideal \"x*y\"", "found `*y"),
        ("J = ideal \"xq\"", "`q` is not a variable"),
        ("k = GF 6", "6"),
    ] {
        let error = refusal(body);
        assert_eq!((error.line(), error.kind()), (Some(2), &ReadErrorKind::Invalid), "{error}");
        assert!(error.cause().contains(cause), "{error}");
    }
}

#[test]
fn the_ring_of_a_list_is_read_without_computing() {
    let read = |ring| ModuleReader::of_listed("in", ring, &Listed::Ideal(vec!["x".into()]));
    let reader = read("QQ[x,y]/monomialIdeal(x^2, x^3)").unwrap();
    let (_, relations) = reader.read_over_quotient(&Rationals).unwrap();
    assert_eq!(relations.iter().map(ToString::to_string).collect::<Vec<_>>(), ["x^2", "x^3"]);
    let error = read("QQ[x,y]/saturate ideal(x^2, x*y)").unwrap_err();
    assert!(error.cause().contains("write the polynomials out"), "{error}");
}

#[test]
fn recursion_and_sizes_are_bounded() {
    for body in [
        "f = n -> f(n + 1); f 0",
        "f = n -> sum apply({n}, i -> table(1, 1, (j, k) -> f i)); f 0",
        "f = n -> for i in {n} list if true then {f} / (g -> g n); f 0",
        "L = apply(10^9, i -> i)",
        "L = subsets(2^12)",
        "L = {1}; for i from 1 do L = L | L",
        "L = {1}; for i from 1 do L = {L}",
        "n = 2; for i from 1 do n = n * n",
        "B = matrix{{2_R}}; for i from 1 do B = B * B",
        "B = A ** A ** A; B = B ** B ** B ** B; B = B ** B",
        "B = genericMatrix(R, 10^9, 10^9)",
        "for i from 1 do R = R/x",
        "f = det matrix{{(x + y + 1)^60}}; J = trim ideal(5000:f)",
    ] {
        assert_eq!(refusal(body).kind(), &ReadErrorKind::TooLarge, "{body}");
    }
}

#[test]
fn an_endless_loop_runs_out_of_steps_or_is_stopped() {
    // The list takes most of the budget at once.
    let error = refusal("n = #(4190000:0); for i from 1 do 1");
    assert!(error.cause().contains("2^23 steps"), "{error}");

    let control = Control::new();
    control.cancel();
    let script = Source::new("in", &b"R = QQ[x]\nfor i from 1 do 1"[..]);
    let error = schreyer_script::read(script, &Engine::new().with_control(&control)).unwrap_err();
    assert_eq!(error.kind(), &ReadErrorKind::Stopped(Stopped::Cancelled));
}

#[test]
fn a_computed_ideal_is_read_over_either_type_of_the_field_with_two_elements() {
    let script = "R = ZZ/2[x, y]\nI = intersect(ideal(x + y), ideal y)\n";
    let packed = read_over(script, &schreyer_rings::F2).unwrap();
    let words = read_over(script, &schreyer_rings::Fp::new(2).unwrap()).unwrap();
    assert_eq!(packed.columns().to_string(), words.columns().to_string());
    assert_eq!(packed.columns().columns().len(), 1);
}
