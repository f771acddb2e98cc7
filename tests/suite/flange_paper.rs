//! The examples of Grimpen, Orth and Stefanou on flanges, and the files that hold such modules.

use schreyer::formats::{Source, diagram};
use schreyer::groebner::fine::GroebnerBasis;
use schreyer::persistence::{self, CechComplex, Flange};
use schreyer::poly::fine::{GradedColumns, Grades};
use schreyer::resolution::fine::prune;
use schreyer::rings::Rationals;
use schreyer::{Control, Error, ErrorKind, Format, Input, Options, ReadOptions};
use schreyer_tests::koszul;

const DIAGRAM: &str = include_str!("../../docs/examples/three-lines.diagram");
const SAMPLE: &str = include_str!("../../docs/examples/degree-rips.scc");
const MINIMAL: &str = "flange\n2\n2 2\n1 0 ; 0 1\n0 1 ; 1\n1 1\n2 1\n";
const SIX_BY_SIX: [([i32; 2], [i64; 6]); 6] = [
    ([1, 0], [1, 0, 1, 1, 0, 1]),
    ([0, 1], [0, 1, 0, 0, 1, 1]),
    ([2, 0], [0, 0, 1, 0, 0, 1]),
    ([1, 1], [0, 0, 0, 1, 0, 1]),
    ([1, 1], [0, 0, 0, 0, 1, 1]),
    ([2, 1], [0, 0, 0, 0, 0, 1]),
];

fn columns<const RANK: usize>(columns: &[([i32; 2], [i64; RANK])]) -> GradedColumns<Rationals> {
    let mut result = GradedColumns::new(&Rationals, 2, RANK);
    for (grade, entries) in columns {
        result.push_integers(grade, (0..).zip(*entries)).unwrap();
    }
    result
}

fn six_by_six() -> Flange<Rationals> {
    let columns = columns(&SIX_BY_SIX);
    Flange::new(columns.clone(), columns.upsets().corners().clone()).unwrap()
}

fn two_by_two() -> Flange<Rationals> {
    let cogenerators = Grades::from_coordinates(2, vec![1, 1, 2, 1]).unwrap();
    Flange::new(columns(&[([1, 0], [1, 1]), ([0, 1], [0, 1])]), cogenerators).unwrap()
}

fn assert_same_span(a: &GradedColumns<Rationals>, b: &GradedColumns<Rationals>) {
    assert_eq!(GroebnerBasis::new(a, &Control::new()), GroebnerBasis::new(b, &Control::new()));
}

#[test]
fn example_2_16() {
    let control = Control::new();
    let reader = diagram::Reader::new(Source::new("in", DIAGRAM.as_bytes())).unwrap();
    assert_eq!(reader.read(&Rationals, &control).unwrap().flange(&control), Ok(six_by_six()));
    assert_eq!(six_by_six().minimize(&control), Ok(two_by_two()));
}

#[test]
fn example_4_8_and_the_injective_hull_in_up_to_four_variables() {
    let control = Control::new();
    for n in 1..=4 {
        let cech = CechComplex::new(&Rationals, n).unwrap();
        for k in 1..n {
            let twice = cech.differential(k).multiply(&Rationals, &cech.differential(k + 1));
            assert_eq!(twice.entry_count(), 0);
        }
        for degree in koszul::grid(&vec![4; n]) {
            let degree: Vec<_> = degree.iter().map(|c| c - 1).collect();
            let mut expected = vec![0; n + 1];
            expected[0] = usize::from(degree.iter().all(|&c| c <= 0));
            assert_eq!(cech.strand(&degree, &control).unwrap().homology(&control), Ok(expected));
        }
    }
    let plane = CechComplex::new(&Rationals, 2).unwrap();
    assert_eq!(plane.strand(&[1, 1], &control).unwrap().dimensions(), [1, 2, 1]);
    assert_eq!(plane.strand(&[1, 0], &control).unwrap().dimensions(), [1, 1, 0]);
}

#[test]
fn example_4_16() {
    let control = Control::new();
    assert!(six_by_six().schreyer_presentation(&control).is_err());
    let form = six_by_six().groebner_form(&control).unwrap();
    // The paper's seventh column, made monic.
    let expected = columns(&[&SIX_BY_SIX[..], &[([1, 1], [0, 0, 0, -1, 1, 0])]].concat());
    assert_eq!(form.columns(), &expected);
}

#[test]
fn examples_4_17_and_5_5() {
    let control = Control::new();
    let form = two_by_two().groebner_form(&control).unwrap();
    assert_eq!(form.columns(), &columns(&[([1, 0], [1, 1]), ([0, 1], [0, 1]), ([1, 1], [1, 0])]));
    let presentation = form.schreyer_presentation(&control).unwrap();
    let nine = columns(&[
        ([1, 1], [1, -1, -1]),
        ([1, 2], [1, 0, 0]),
        ([2, 1], [-1, 1, 0]),
        ([0, 2], [0, 1, 0]),
        ([2, 1], [0, 0, 1]),
        ([1, 2], [0, 0, 1]),
        ([3, 0], [1, 0, 0]),
        ([3, 1], [0, 1, 0]),
        ([3, 1], [0, 0, 1]),
    ]);
    assert_same_span(presentation.columns(), &nine);

    let four = columns(&[([1, 2], [1, 0]), ([2, 1], [-1, 1]), ([0, 2], [0, 1]), ([3, 0], [1, 0])]);
    let pruned = prune(&presentation, &control).unwrap();
    assert_eq!((&pruned.generators[..], pruned.presentation.columns().len()), (&[0, 1][..], 4));
    assert_same_span(pruned.presentation.columns(), &four);
    assert_same_span(two_by_two().presentation(&control).unwrap().columns(), &four);
    let table = two_by_two().image().betti_table(&persistence::Options::new()).unwrap();
    assert_eq!(table.totals(), [2, 4, 2]);
}

fn read(text: impl AsRef<[u8]>) -> Result<Input, Error> {
    Input::read(Source::new("in", text.as_ref()), &ReadOptions::new())
}

fn betti(input: &Input, options: &Options) -> Vec<schreyer::BettiEntry> {
    input.betti(options).unwrap().iter().collect()
}

fn through_flange(input: &Input, options: &Options) -> Input {
    let mut file = Vec::new();
    let flange = input.flange(&options.clone().with_verify(true)).unwrap();
    flange.write(Format::Flange, &mut file).unwrap();
    read(file).unwrap()
}

#[test]
fn flange_files_read_back_with_their_grades_and_their_field() {
    let plain = Options::new();
    for (field, degree) in [(2, 0), (2, 1), (5, 0), (0, 1)] {
        let source = Source::new("in", SAMPLE.as_bytes());
        let input = Input::read(source, &ReadOptions::new().with_field(field)).unwrap();
        let options = Options::new().with_degree(degree);
        let flange = through_flange(&input, &options);
        assert_eq!(betti(&flange, &plain), betti(&input, &options));
        assert_eq!(betti(&through_flange(&flange, &plain), &plain), betti(&input, &options));
    }
    let expected = betti(&read(MINIMAL).unwrap(), &plain);
    assert_eq!(betti(&read(DIAGRAM).unwrap(), &plain), expected);
    assert_eq!(betti(&through_flange(&read(DIAGRAM).unwrap(), &plain), &plain), expected);
}

#[test]
fn a_box_cuts_a_module_off() {
    let quadrant = read("flange\n2\n1 1\n-1 0 ; 0\ninf inf\n").unwrap();
    let rectangle = read("flange\n2\n1 1\n-1 0 ; 0\n3 5\n").unwrap();
    let cut = through_flange(&quadrant, &Options::new().with_cut_off(vec![3.0, 5.0]));
    assert_eq!(betti(&cut, &Options::new()), betti(&rectangle, &Options::new()));
}

#[test]
fn bad_flanges_and_diagrams_are_refused_with_their_line() {
    for (text, start, cause) in [
        (MINIMAL.replace("0 1 ; 1", "2 1 ; 0"), "in:5: ", "not below"),
        (MINIMAL.replace("0 1 ; 1", "0 1 ; 2"), "in:5: ", "2"),
        (MINIMAL.replace("0 1 ; 1", "0 inf ; 1"), "in:5: ", "inf"),
        (MINIMAL.replace("\n1 1\n", "\n1 0.5\n"), "in:6: ", "0.5"),
        (MINIMAL.replace("2 2\n", "4000000000 2\n"), "in:", ""),
        (
            DIAGRAM.replace("2 0 ; 2 ; 1", "2 0 ; 2 ; 0"),
            "in:",
            "square at [1, 0] along axes 1 and 2",
        ),
        (DIAGRAM.replace("1 ; 1 1", "1 ; 1 1 1"), "in:13: ", "does not fit"),
        (DIAGRAM.replace("space 2 1", "space 1 1"), "in:8: ", "already"),
    ] {
        let error = read(&text).unwrap_err();
        let message = error.to_string();
        assert!(message.starts_with(start) && message.contains(cause), "{message}");
        assert_eq!(error.kind(), ErrorKind::Input);
    }
}
