//! The homology of the real projective plane over two fields, from the ranks of its boundary
//! matrices. The two answers differ, because its first integral homology is Z/2.

use std::collections::BTreeSet;
use std::error::Error;

use schreyer_control::Control;
use schreyer_linalg::SparseMatrix;
use schreyer_rings::{F2, Field, Rationals};

type Simplex = Vec<u32>;

/// The triangulation with six vertices.
const TRIANGLES: [[u32; 3]; 10] = [
    [0, 1, 2],
    [0, 2, 3],
    [0, 3, 4],
    [0, 4, 5],
    [0, 1, 5],
    [1, 2, 4],
    [2, 3, 5],
    [1, 3, 4],
    [2, 4, 5],
    [1, 3, 5],
];

/// The faces of a simplex: the one at index i lacks vertex i.
fn faces(simplex: &Simplex) -> impl Iterator<Item = Simplex> {
    (0..simplex.len()).map(|i| [&simplex[..i], &simplex[i + 1..]].concat())
}

/// All faces of some simplices, sorted.
fn all_faces(simplices: &[Simplex]) -> Vec<Simplex> {
    let distinct: BTreeSet<Simplex> = simplices.iter().flat_map(faces).collect();
    distinct.into_iter().collect()
}

/// The matrix with a column for each simplex, and a row for each of `rows`.
fn boundary<F: Field>(field: &F, simplices: &[Simplex], rows: &[Simplex]) -> SparseMatrix<F> {
    let mut matrix = SparseMatrix::new();
    for simplex in simplices {
        let entries = faces(simplex).enumerate().map(|(i, face)| {
            let row = rows.partition_point(|other| *other < face);
            let sign = if i % 2 == 0 { 1 } else { -1 };
            (row as u32, field.integer(sign))
        });
        matrix.push_entries(field, entries);
    }
    matrix
}

fn betti_numbers<F: Field>(field: &F) -> Result<[usize; 3], Box<dyn Error>> {
    let triangles: Vec<Simplex> = TRIANGLES.iter().map(|triangle| triangle.to_vec()).collect();
    let edges = all_faces(&triangles);
    let vertices = all_faces(&edges);
    let first = boundary(field, &edges, &vertices);
    let second = boundary(field, &triangles, &edges);
    assert_eq!(first.multiply(field, &second).entry_count(), 0);

    let control = Control::new();
    let first_rank = first.rank(field, &control)?;
    let second_rank = second.rank(field, &control)?;
    Ok([
        vertices.len() - first_rank,
        edges.len() - first_rank - second_rank,
        triangles.len() - second_rank,
    ])
}

fn main() -> Result<(), Box<dyn Error>> {
    let modulo_two = betti_numbers(&F2)?;
    let rational = betti_numbers(&Rationals)?;
    println!("Betti numbers over F2: {modulo_two:?}");
    println!("Betti numbers over Q:  {rational:?}");
    assert_eq!(modulo_two, [1, 1, 1]);
    assert_eq!(rational, [1, 0, 0]);
    Ok(())
}
