//! Cells that are not simplices.

use schreyer_filtrations::{Cells, Simplices};

/// The vertices and the sides of a square. The sides point right and up.
fn hollow_square() -> Cells {
    let mut cells = Cells::new(2).unwrap();
    for _ in 0..4 {
        cells.push(0, &[0.0, 0.0], &[]).unwrap();
    }
    for [from, to] in [[0, 1], [2, 3], [0, 2], [1, 3]] {
        cells.push(1, &[1.0, 0.0, 0.0, 1.0], &[(from, -1), (to, 1)]).unwrap();
    }
    cells
}

const SQUARE: [(u32, i32); 4] = [(0, 1), (1, -1), (2, -1), (3, 1)];

#[test]
fn a_square_keeps_its_signs() {
    let mut cells = hollow_square();
    assert_eq!(cells.push(2, &[2.0, 0.0], &[]), Ok(0));
    assert_eq!(cells.push(2, &[0.0, 2.0], &SQUARE), Ok(1));
    let filtration = cells.finish();
    assert_eq!(filtration.boundary(2, 0).len(), 0);
    assert!(filtration.boundary(2, 1).eq(SQUARE));
    assert_eq!(filtration.cells(2).nth(1), Some((&[0.0, 2.0][..], &[0, 1, 2, 3][..])));
}

#[test]
fn the_signs_of_a_simplex_alternate() {
    let mut simplices = Simplices::new(1).unwrap();
    for vertices in [&[0][..], &[1], &[2], &[0, 1], &[0, 2], &[1, 2], &[0, 1, 2]] {
        simplices.push(vertices, &[0.0]).unwrap();
    }
    assert!(simplices.finish().boundary(2, 0).eq([(2, 1), (1, -1), (0, 1)]));
}

#[test]
fn what_is_no_filtered_complex_is_refused() {
    let cause = |dimension, grades: &[f64], boundary: &[(u32, i32)]| {
        hollow_square().push(dimension, grades, boundary).unwrap_err().to_string()
    };
    assert!(cause(2, &[1.0, 1.0], &[(0, 1), (1, -1), (2, 1), (3, -1)]).contains("not zero"));
    assert!(cause(2, &[0.5, 0.5], &SQUARE).contains("before"));
    assert!(cause(2, &[1.0, 1.0], &[(4, 1)]).contains("missing"));
    assert!(cause(0, &[1.0, 1.0], &[(0, 1)]).contains("missing"));
    assert!(cause(2, &[1.0], &SQUARE).contains("each parameter"));
    assert!(cause(usize::MAX, &[1.0, 1.0], &[]).contains("dimension"));
}
