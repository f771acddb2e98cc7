//! Small dense matrices over a field, and an echelon form that grows one vector at a time.

use schreyer_rings::{Field, Ring};

/// A dense vector.
pub type Vector<F> = Vec<<F as Ring>::Element>;

/// A square matrix, by columns.
pub type Matrix<F> = Vec<Vector<F>>;

/// `vector += factor · other`, up to the length of the shorter vector.
pub fn add_multiple<F: Field>(
    field: &F,
    vector: &mut [F::Element],
    factor: &F::Element,
    other: &[F::Element],
) {
    if !field.is_zero(factor) {
        for (sum, value) in vector.iter_mut().zip(other) {
            field.add_product(sum, factor, value);
        }
    }
}

/// Whether each entry is zero.
pub fn is_zero<F: Field>(field: &F, vector: &[F::Element]) -> bool {
    vector.iter().all(|value| field.is_zero(value))
}

/// The identity matrix.
pub fn identity<F: Field>(field: &F, size: usize) -> Matrix<F> {
    let mut matrix = vec![vec![field.zero(); size]; size];
    for (index, column) in matrix.iter_mut().enumerate() {
        column[index] = field.one();
    }
    matrix
}

/// The product of a matrix and a vector.
pub fn apply<F: Field>(field: &F, matrix: &Matrix<F>, vector: &[F::Element]) -> Vector<F> {
    let mut image = vec![field.zero(); matrix.len()];
    for (column, factor) in matrix.iter().zip(vector) {
        add_multiple(field, &mut image, factor, column);
    }
    image
}

/// The product of two matrices.
pub fn product<F: Field>(field: &F, left: &Matrix<F>, right: &Matrix<F>) -> Matrix<F> {
    right.iter().map(|column| apply(field, left, column)).collect()
}

/// The value of a polynomial at a matrix, by Horner's rule.
pub fn evaluate<F: Field>(field: &F, polynomial: &[F::Element], at: &Matrix<F>) -> Matrix<F> {
    let mut value = vec![vec![field.zero(); at.len()]; at.len()];
    for coefficient in polynomial.iter().rev() {
        value = product(field, at, &value);
        for (index, column) in value.iter_mut().enumerate() {
            column[index] = field.add(&column[index], coefficient);
        }
    }
    value
}

/// The monic polynomial of least degree whose value at a matrix sends the first basis vector to zero.
///
/// # Panics
/// If the matrix has no columns.
pub fn annihilator<F: Field>(field: &F, matrix: &Matrix<F>) -> Vector<F> {
    let mut powers = Span::new(field);
    let mut power = identity(field, matrix.len()).swap_remove(0);
    loop {
        if let Some(coordinates) = powers.insert(&power) {
            let mut polynomial: Vector<F> = coordinates.iter().map(|c| field.neg(c)).collect();
            polynomial.push(field.one());
            return polynomial;
        }
        power = apply(field, matrix, &power);
    }
}

/// Bases of the kernel and of the image of the matrix with the given columns.
pub fn kernel_and_image<F: Field>(field: &F, columns: &[Vector<F>]) -> [Vec<Vector<F>>; 2] {
    let mut image = Span::new(field);
    let mut independent = Vec::new();
    let mut kernel = Vec::new();
    for (index, column) in columns.iter().enumerate() {
        let Some(coordinates) = image.insert(column) else {
            independent.push(index);
            continue;
        };
        let mut vector = vec![field.zero(); columns.len()];
        vector[index] = field.integer(-1);
        for (&earlier, coordinate) in independent.iter().zip(coordinates) {
            vector[earlier] = coordinate;
        }
        kernel.push(vector);
    }
    [kernel, image.basis]
}

/// A subspace, with the vectors that enlarged it as its basis.
#[derive(Clone, Debug)]
pub struct Span<F: Field> {
    field: F,
    /// The vectors that were not in the span when they were inserted.
    pub basis: Vec<Vector<F>>,
    echelon: Vec<EchelonRow<F>>,
}

#[derive(Clone, Debug)]
struct EchelonRow<F: Field> {
    pivot: usize,
    /// It is 1 at the pivot.
    reducer: Vector<F>,
    /// The coordinates of `reducer` in the basis.
    in_basis: Vector<F>,
}

impl<F: Field> Span<F> {
    /// The zero subspace.
    pub fn new(field: &F) -> Self {
        Self { field: field.clone(), basis: Vec::new(), echelon: Vec::new() }
    }

    /// Returns the coordinates of `vector` if it lies in the span. Otherwise appends it to the
    /// basis.
    pub fn insert(&mut self, vector: &[F::Element]) -> Option<Vector<F>> {
        let field = &self.field;
        let mut rest = vector.to_vec();
        let mut coordinates = vec![field.zero(); self.basis.len()];
        for EchelonRow { pivot, reducer, in_basis } in &self.echelon {
            let factor = rest[*pivot].clone();
            add_multiple(field, &mut rest, &field.neg(&factor), reducer);
            add_multiple(field, &mut coordinates, &factor, in_basis);
        }
        let Some(pivot) = rest.iter().position(|value| !field.is_zero(value)) else {
            return Some(coordinates);
        };
        let inverse = field.inverse(&rest[pivot]).expect("a pivot is not zero");
        coordinates.push(field.integer(-1));
        rest.iter_mut().for_each(|value| *value = field.mul(value, &inverse));
        coordinates.iter_mut().for_each(|value| *value = field.neg(&field.mul(value, &inverse)));
        self.echelon.push(EchelonRow { pivot, reducer: rest, in_basis: coordinates });
        self.basis.push(vector.to_vec());
        None
    }
}
