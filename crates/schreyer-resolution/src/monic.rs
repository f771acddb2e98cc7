//! Resolutions over the integers in which every pivot is ±1, as in most geometric complexes.
//!
//! The algorithm for a field then works over Z too: its Gröbner bases are monic, hence strong, and
//! Schreyer's theorem holds for them unchanged. The algorithm runs modulo a prime, in a field that
//! records whether any operation would have had another result in Z.
//!
//! This module serves the other Schreyer crates, and is not part of the stable interface.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};

use schreyer_linalg::SparseMatrix;
use schreyer_poly::Error;
use schreyer_poly::fine::{FreeComplex, GradedColumns, GradedMatrix};
use schreyer_rings::{Field, Fp, Integers, Ring};

use crate::{Options, fine};

const PRIME: i64 = (1 << 31) - 1;

/// The rows of a presentation that make up F₀, and the complex.
pub type Resolution = (Vec<usize>, FreeComplex<Integers>);

/// A resolution of the cokernel with no constant entry. Returns `None` if the computation divides
/// by anything but ±1, or meets a number of absolute value 2³⁰ or more.
pub fn resolve(
    presentation: &GradedMatrix<Integers>,
    options: &Options,
) -> Result<Option<Resolution>, Error> {
    let field = MonitoredField::default();
    let image =
        map_entries(presentation, &field, |n| field.reduce(n.to_i64().unwrap_or(i64::MAX)))?;
    let resolution = fine::resolve(&image, options)?;
    if field.differs_from_integers.load(Relaxed) {
        return Ok(None);
    }
    let mut complex = FreeComplex::new(&Integers, resolution.complex().generators().clone());
    for map in resolution.complex().differentials() {
        complex.push(map_entries(map, &Integers, |&n| i64::from(n).into())?)?;
    }
    Ok(Some((resolution.generators().to_vec(), complex)))
}

fn map_entries<R: Ring, S: Ring>(
    map: &GradedMatrix<R>,
    ring: &S,
    image: impl Fn(&R::Element) -> S::Element + Sync,
) -> Result<GradedMatrix<S>, Error> {
    let scalars = SparseMatrix::from_blocks(map.source().len(), |block, mapped| {
        for column in block.map(|j| map.scalars().column(j)) {
            mapped.push_entries(ring, column.iter().map(|(row, value)| (row, image(value))));
        }
    });
    let upsets = map.columns().upsets().clone();
    let columns = GradedColumns::from_parts(ring, map.target().len(), scalars, upsets)?;
    GradedMatrix::new(map.target().clone(), columns)
}

/// The integers modulo [`PRIME`], each as its representative nearest to zero.
#[derive(Clone, Debug, Default)]
struct MonitoredField {
    /// Set once an operation has wrapped around, or has divided by a non-unit of Z.
    differs_from_integers: Arc<AtomicBool>,
}

impl MonitoredField {
    #[inline]
    fn reduce(&self, n: i64) -> i32 {
        if (-PRIME / 2..=PRIME / 2).contains(&n) { n as i32 } else { self.wrap(n) }
    }

    #[cold]
    fn wrap(&self, n: i64) -> i32 {
        self.differs_from_integers.store(true, Relaxed);
        let residue = n.rem_euclid(PRIME);
        (if residue > PRIME / 2 { residue - PRIME } else { residue }) as i32
    }
}

impl Ring for MonitoredField {
    type Element = i32;

    #[inline]
    fn integer(&self, n: i64) -> i32 {
        self.reduce(n)
    }

    #[inline]
    fn add(&self, a: &i32, b: &i32) -> i32 {
        self.reduce(i64::from(*a) + i64::from(*b))
    }

    #[inline]
    fn neg(&self, a: &i32) -> i32 {
        -a
    }

    #[inline]
    fn mul(&self, a: &i32, b: &i32) -> i32 {
        self.reduce(i64::from(*a) * i64::from(*b))
    }

    #[inline]
    fn add_product(&self, sum: &mut i32, a: &i32, b: &i32) {
        *sum = self.reduce(i64::from(*sum) + i64::from(*a) * i64::from(*b));
    }

    fn divide(&self, a: &i32, b: &i32) -> Option<i32> {
        if b.abs() == 1 {
            return Some(a * b);
        }
        static FIELD: LazyLock<Fp> = LazyLock::new(|| Fp::new(PRIME as u64).expect("it is prime"));
        let field = &*FIELD;
        let [a, b] = [a, b].map(|&n| field.integer(n.into()));
        Some(self.wrap(field.divide(&a, &b)? as i64))
    }

    fn write(&self, a: &i32, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{a}")
    }
}

impl Field for MonitoredField {
    fn characteristic(&self) -> u64 {
        PRIME as u64
    }
}

impl PartialEq for MonitoredField {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Display for MonitoredField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ZZ/{PRIME}")
    }
}

#[cfg(test)]
mod tests {
    use schreyer_poly::fine::Grades;

    use super::*;

    /// Relations at the grades (1, 0), (0, 1) and so on, between two generators at the origin.
    fn totals(relations: &[[i64; 2]]) -> Option<Vec<u64>> {
        let mut columns = GradedColumns::new(&Integers, 2, 2);
        for (j, [a, b]) in (0..).zip(relations) {
            columns.push_integers(&[1 - j % 2, j % 2], [(0, *a), (1, *b)]).unwrap();
        }
        let origins = Grades::from_coordinates(2, vec![0; 4]).unwrap();
        let presentation = GradedMatrix::new(origins, columns).unwrap();
        let (_, complex) = resolve(&presentation, &Options::new()).unwrap()?;
        Some(complex.betti_table().totals())
    }

    #[test]
    fn it_declines_torsion_and_large_numbers() {
        assert_eq!(totals(&[[5, 1], [-5, -1]]), Some(vec![2, 2, 1]));
        assert_eq!(totals(&[[0, 2]]), None);
        assert_eq!(totals(&[[1, 1], [-1, 1]]), None);
        assert_eq!(totals(&[[PRIME, 1]]), None);
        assert_eq!(totals(&[[1 << 29, 1], [1, 1 << 29]]), None);
    }
}
