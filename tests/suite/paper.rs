//! The examples of the papers, over polynomial rings.

use schreyer::groebner::{GroebnerBasis, Options};
use schreyer::poly::{Direction, FreeModule, Grading, Matrix, ModuleOrder, PolynomialRing};
use schreyer::relative::{Subquotient, demonomialize, monomialize};
use schreyer::resolution::idealization::Idealization;
use schreyer::resolution::prune;
use schreyer::rings::Rationals;
use schreyer_tests::polynomials::matrix;

fn ring(names: &[&str]) -> PolynomialRing<Rationals> {
    PolynomialRing::new(&Rationals, names.iter().copied()).unwrap()
}

fn fine_ring(names: &[&str]) -> PolynomialRing<Rationals> {
    ring(names).with_grading(Grading::fine(names.len())).unwrap()
}

fn printed_basis(generators: &Matrix<Rationals>) -> String {
    format!("{:?}", GroebnerBasis::new(generators, &Options::new()).unwrap().elements())
}

/// Position over term, with the first position leading.
fn first_leads(matrix: Matrix<Rationals>) -> Matrix<Rationals> {
    matrix
        .with_target(
            &matrix.target().with_order(ModuleOrder::position_over_term(Direction::Down)).unwrap(),
        )
        .unwrap()
}

#[test]
fn relative_example_3_11_a_basis_is_larger_than_the_generators() {
    let ring = ring(&["Y", "X"]);
    let fifth_power = matrix(&ring, "X^5, X^4*Y, X^3*Y^2, X^2*Y^3, X*Y^4, Y^5");
    let module = Subquotient::new(matrix(&ring, "Y^3, X*Y^2 + X^3"), fifth_power).unwrap();
    assert_eq!(
        format!("{:?}", module.groebner_basis(&Options::new()).unwrap().elements()),
        "[{Y^2*X+X^3}, {Y^3}, {Y*X^3}]"
    );
    assert_eq!(module.resolve(&Default::default()).unwrap().generators, *module.generators());
}

#[test]
fn relative_example_3_13() {
    let ring = ring(&["X"]);
    let basis = Subquotient::new(matrix(&ring, "X"), matrix(&ring, "X^2"))
        .unwrap()
        .groebner_basis(&Options::new())
        .unwrap();
    let resolution = basis.resolve(&Default::default()).unwrap();
    assert_eq!(
        resolution.modules().map(|module| module.degrees().collect()).collect::<Vec<Vec<_>>>(),
        [[[1]], [[2]]]
    );
    assert_eq!(format!("{:?}", resolution.differentials()), "[[{X}]]");
}

#[test]
fn relative_example_3_16_one_syzygy_of_three_is_redundant() {
    let generators =
        matrix(&fine_ring(&["X", "Y", "Z"]), "X*Y, Y*Z, X*Z").with_schreyer_source().unwrap();
    let syzygies = schreyer::groebner::syzygies(&generators, &Options::new()).unwrap();
    assert_eq!(format!("{syzygies:?}"), "[{Z, -X, 0}, {0, X, -Y}]");
    assert_eq!(printed_basis(&syzygies), "[{0, X, -Y}, {Z, 0, -Y}]");
}

#[test]
fn relative_example_4_3_monomialization() {
    let ring = fine_ring(&["X", "Y"]);
    let free =
        FreeModule::with_degrees(&ring, [[1, 0], [0, 1], [2, 0], [1, 1], [1, 1], [2, 1]]).unwrap();
    // The paper leaves out the monomials that make its generators homogeneous. In the ungraded
    // module each entry is the monomial of its column.
    let plain = matrix(
        &ring,
        "X,0,0,0,0,0; 0,Y,0,0,0,0; X,0,X^2,0,0,0; X,0,0,X*Y,0,0; 0,Y,0,0,X*Y,0; X,Y,X^2,X*Y,X*Y,X^2*Y",
    );
    // Read literally, the first generators lie in no shifted module; their multiples of degree (2, 1) do.
    assert!(demonomialize(&plain, &free).is_err());
    let top = plain
        .compose(&matrix(
            &ring,
            "X*Y,0,0,0,0,0; 0,X^2,0,0,0,0; 0,0,Y,0,0,0; 0,0,0,X,0,0; 0,0,0,0,X,0; 0,0,0,0,0,1",
        ))
        .unwrap();
    let shifted = demonomialize(&top, &free).unwrap();
    assert_eq!(shifted.columns()[0].to_string(), "{X*Y, 0, Y, X, 0, 1}");
    assert_eq!(shifted.columns()[1].to_string(), "{0, X^2, 0, 0, X, 1}");
    assert_eq!(monomialize(&shifted), Ok(top));
    let diagonal = monomialize(&Matrix::identity(&free).unwrap()).unwrap();
    assert!((0..6).all(|j| diagonal.columns()[j].component(j) == plain.columns()[j].component(j)));
}

#[test]
fn relative_example_5_4_two_presentations_prune_alike() {
    let ring = fine_ring(&["X", "Y"]);
    let large = [
        "X,0,0,0,0,0; 0,Y,0,0,0,0; 0,0,X*Y,0,0,0; 0,0,0,X*Y,0,0; 0,0,0,0,X^2,0; 0,0,0,0,0,X^2*Y",
        "X*Y,0,X^2,0,0,0,0,0,0,0,0,0; 0,X*Y,0,0,0,0,Y^2,0,0,0,0,0; -X*Y,0,0,X^2*Y,0,0,0,X*Y^2,0,0,0,0; \
         0,-X*Y,0,0,X^2*Y,0,0,0,X*Y^2,0,0,0; 0,0,-X^2,0,0,X^2*Y,0,0,0,X^3,0,0; \
         0,0,0,-X^2*Y,-X^2*Y,-X^2*Y,0,0,0,0,X^2*Y^2,X^3*Y",
    ];
    let small = ["X,0; 0,Y", "X^3,X^2*Y,0,X*Y^2,0; 0,-X^2*Y,Y^2,0,X^3*Y"];
    for (texts, ranks) in [(large, [6, 12, 6]), (small, [2, 5, 3])] {
        let [v, u] = texts.map(|text| first_leads(matrix(&ring, text)));
        let resolution = Subquotient::new(v, u)
            .unwrap()
            .groebner_basis(&Options::new())
            .unwrap()
            .resolve(&Default::default())
            .unwrap();
        assert_eq!(resolution.betti_table().totals(), ranks);
        let table = prune(&resolution, &Default::default()).unwrap().complex().betti_table();
        let degrees: Vec<_> =
            table.iter().map(|number| (number.index, number.degree[0], number.degree[1])).collect();
        assert_eq!(
            degrees,
            [
                (0, 0, 1),
                (0, 1, 0),
                (1, 0, 2),
                (1, 1, 2),
                (1, 2, 1),
                (1, 3, 0),
                (2, 2, 2),
                (2, 3, 2)
            ]
        );
    }
}

#[test]
fn idealization_example_2_7() {
    let ring = ring(&["x", "y", "z"]);
    let free = FreeModule::with_degrees(&ring, [[1]; 3]).unwrap();
    let generators =
        first_leads(matrix(&ring, "x, 0, 0; y, 1, z^2; 0, 0, x*y").with_target(&free).unwrap());
    assert_eq!(printed_basis(&generators), "[{0, 0, x*y}, {0, 1, 0}, {x, 0, 0}]");
    let idealization = Idealization::new(generators.target()).unwrap();
    let ideal = idealization.ideal(&generators).unwrap();
    assert_eq!(printed_basis(&ideal), "[{x*y*e_3}, {e_3^2}, {e_2}, {x*e_1}, {e_1*e_3}, {e_1^2}]");
}

#[test]
fn idealization_propositions_2_8_and_3_3() {
    let ring = ring(&["x", "y"]);
    let options = Options::new();
    let free = FreeModule::with_degrees(&ring, [[1]; 2]).unwrap();
    let generators = matrix(&ring, "x, y, x*y, 0; y, 0, y^2, x").with_target(&free).unwrap();
    let generators = Matrix::new(&free, generators.into_columns()).unwrap();

    // The minimal generators of the ideal are those of the module, and all three products.
    let ideal = Idealization::new(&free).unwrap().ideal(&generators).unwrap();
    assert_eq!(
        schreyer::groebner::minimal_generators(&ideal, &options),
        Ok(vec![0, 1, 3, 4, 5, 6])
    );

    // The linear forms that are free of the first variables are the syzygies.
    let (idealization, ideal) = Idealization::of_presentation(&generators).unwrap();
    let basis = GroebnerBasis::new(&ideal, &options).unwrap().into_elements();
    let vectors = basis.columns().iter().filter_map(|form| idealization.vector(&form.component(0)));
    let lower = vectors.filter(|v| v.terms().all(|term| term.position >= 2));
    let syzygies =
        lower.map(|v| v.map_positions(generators.source(), |i| Some(i - 2)).unwrap()).collect();
    let kernel = schreyer::groebner::kernel(&generators, &options).unwrap();
    assert_eq!(
        printed_basis(&Matrix::new(generators.source(), syzygies).unwrap()),
        printed_basis(&kernel)
    );
}
