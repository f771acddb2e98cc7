//! Input that is past a limit is refused as such, and what is within one is not.

use std::io::Write;

use schreyer::filtrations::{Error as Data, Metric, Rips};
use schreyer::poly::PolynomialRing;
use schreyer::rings::{Fp, Rationals};
use schreyer::{Control, ErrorKind, Format, Input, Options};

use crate::data_files::read;

#[test]
fn small_files_that_stand_for_huge_ones_are_refused() {
    let script = |body: String| format!("R = QQ[x,y,z]\n{body}\nI = ideal x").into_bytes();
    let mut zeros = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    zeros.write_all(&b"1,2\n".repeat(1 << 18)).unwrap();
    let vertices = || (0..40).map(|vertex| vertex.to_string());
    for (bytes, cause) in [
        (zeros.finish().unwrap().repeat(1000), "gzip may unpack"),
        (script(format!("a = {{x}}\n{}", "a = {a, a}\n".repeat(40))), "copies or declares"),
        (script(format!("a = x\n{}", "a = {a}\n".repeat(100))), "nested"),
        (script("M = R^16000000".into()), "copies or declares"),
        (b"R = QQ[x, Degrees => {{70000:1}}]\nideal x".into(), "65536 numbers"),
        (
            format!("ring r = 0, x, dp; ideal i; i[1000000] = x; ideal j = {}x;", "i,".repeat(99))
                .into(),
            "copies or declares",
        ),
        (b"R = QQ[x,y, Degrees => {99999:{9999:1}}]\nideal x".into(), "a list has"),
        (b"R = QQ[x_1..x_20000]\nideal x_1".into(), "16384 variables"),
        (b"scc2020\n70000\n0 0\n".into(), "65536"),
        (
            format!(
                "--datatype lower-star\n{} ; 0\n{}",
                vertices().collect::<Vec<_>>().join(" ; 0\n"),
                vertices().collect::<Vec<_>>().join(" ")
            )
            .into(),
            "2^25 simplices",
        ),
    ] {
        let error = read(bytes, "").unwrap_err();
        assert!(
            error.kind() == ErrorKind::Limit && error.to_string().contains(cause),
            "{cause}: {error}"
        );
    }
}

#[test]
fn powers_of_usual_sizes_are_expanded() {
    let ring = PolynomialRing::new(&Rationals, ["x", "y", "z"]).unwrap();
    for (base, exponent) in [("x+y+z", 0), ("x+y+z", 1), ("x-2*y+z/3", 23), ("x+1", 77), ("2*x", 9)]
    {
        assert_eq!(
            ring.parse(&format!("({base})^{exponent}")).unwrap(),
            ring.parse(base).unwrap().pow(exponent).unwrap()
        );
    }
    let terms =
        |p, text| ring.with_coefficients(&Fp::new(p).unwrap()).parse(text).unwrap().terms().len();
    assert_eq!((terms(32003, "(x+y+z)^200"), terms(2, "(x+y+z)^1048576")), (201 * 202 / 2, 3));
}

#[test]
fn a_rips_complex_is_refused_exactly_when_a_dimension_is_past_the_budget() {
    let coordinates = (0..160).map(|i| f64::from(i * i % 101)).collect();
    let rips = Rips::new(Metric::euclidean(2, coordinates).unwrap()).with_largest_scale(45.0);
    let whole = rips.explicit(3, &Control::new()).unwrap();
    let mut refused = Vec::new();
    for budget in (20..60).map(|step| 1.3f64.powi(step) as u64) {
        let control = Control::observed(|_| {}).with_memory_budget(budget);
        match rips.explicit(3, &control) {
            Ok(built) => assert_eq!(built, whole),
            Err(Data::DoesNotFit { dimension, most, bytes, .. }) => {
                assert!(whole.cells(dimension).len() as u64 > most && bytes <= budget);
                assert_ne!(control.progress().unwrap().phase(), "cliques");
                refused.push((dimension, most));
            }
            Err(other) => panic!("{other}"),
        }
    }
    let &(dimension, most) = refused.last().unwrap();
    assert!(dimension == 3 && most as f64 * 1.31 > whole.cells(3).len() as f64);
    assert!(refused[0].0 == 1 && refused.len() < 40);
}

#[test]
fn every_kind_of_job_heeds_its_control() {
    let (control, cubic) = (Control::new(), include_str!("../../docs/examples/twisted-cubic.m2"));
    control.stop(schreyer::control::Stopped::TimeLimit);
    let options = Options::new().with_control(&control);
    for text in [
        cubic,
        &cubic.replace("QQ", "ZZ"),
        "0,0\n1,2\n3,1\n",
        include_str!("../../docs/examples/two-loops.scc"),
    ] {
        assert_eq!(read(text, "").unwrap().resolve(&options).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn a_question_that_would_get_a_wrong_answer_is_refused() {
    let example =
        |name: &str| read(std::fs::read(format!("../docs/examples/{name}")).unwrap(), "").unwrap();
    let (points, [zero, one]) =
        (read("0,0\n1,0\n1,1\n0,1\n", "").unwrap(), [0, 1].map(|k| Options::new().with_degree(k)));
    let written = |input: &Input, options: &Options| {
        let mut file = Vec::new();
        input.complex(options).unwrap().write(Format::Scc, &mut file).unwrap();
        read(file, "").unwrap()
    };
    let reduced = written(&points, &zero);
    for input in [
        example("three-lines.diagram"),
        points.minimized(&one).unwrap(),
        written(&reduced, &zero),
        reduced,
    ] {
        assert!(input.betti(&zero).is_ok());
        assert!(input.betti(&one).unwrap_err().to_string().ends_with("in degree 0"));
    }
    let whole = written(&points, &one.with_explicit(true));
    assert_eq!(whole.betti(&zero).unwrap().totals(), points.betti(&zero).unwrap().totals());
    let error =
        example("twisted-cubic.m2").reduce("y^3", &Options::new().with_degree_limit(vec![1]));
    assert!(error.unwrap_err().to_string().contains("no degree limit"));
}
