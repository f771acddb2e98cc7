//! Sparse vectors that are edited in place.

use schreyer_rings::{Field, Ring};

/// The entries that are not zero, by ascending position.
pub type Sparse<F> = Vec<(u32, <F as Ring>::Element)>;

/// The entries, as an accumulator takes them.
pub fn entries<E>(vector: &[(u32, E)]) -> impl Iterator<Item = (u32, &E)> {
    vector.iter().map(|(position, value)| (*position, value))
}

/// The entry at a position, unless it is zero.
pub fn entry<E>(vector: &[(u32, E)], position: u32) -> Option<&E> {
    let index = vector.binary_search_by_key(&position, |entry| entry.0).ok()?;
    Some(&vector[index].1)
}

/// Multiplies a vector by a factor that is not zero.
pub fn scale<F: Field>(field: &F, vector: &mut Sparse<F>, factor: &F::Element) {
    if !field.is_one(factor) {
        for (_, value) in vector {
            *value = field.mul(value, factor);
        }
    }
}

/// `vector += factor · other`, for a factor that is not zero. `spare` is scratch space, which can be reused.
pub fn add_multiple<F: Field>(
    field: &F,
    vector: &mut Sparse<F>,
    factor: &F::Element,
    other: &[(u32, F::Element)],
    spare: &mut Sparse<F>,
) {
    spare.clear();
    let mut next = 0;
    for (position, mut value) in vector.drain(..) {
        while next < other.len() && other[next].0 < position {
            spare.push((other[next].0, field.mul(factor, &other[next].1)));
            next += 1;
        }
        if next < other.len() && other[next].0 == position {
            field.add_product(&mut value, factor, &other[next].1);
            next += 1;
        }
        if !field.is_zero(&value) {
            spare.push((position, value));
        }
    }
    for (position, value) in &other[next..] {
        spare.push((*position, field.mul(factor, value)));
    }
    std::mem::swap(vector, spare);
}

/// Solves the equation `vector = 0` for its last position: removes the last entry c, and multiplies
/// the other entries by −1/c.
pub fn solve_for_last<F: Field>(field: &F, vector: &mut Sparse<F>) -> Option<u32> {
    let (position, value) = vector.pop()?;
    scale(field, vector, &field.neg(&field.inverse(&value)?));
    Some(position)
}
