//! Betti numbers as Koszul homology, by dense linear algebra at every grade. It shares nothing with
//! the library but the arithmetic of the field.

use std::collections::BTreeMap;

use schreyer::poly::BettiTable;
use schreyer::poly::fine::GradedColumns;
use schreyer::rings::Field;

/// Dense vectors that span a space.
pub type Span<F> = Vec<Vec<<F as schreyer::rings::Ring>::Element>>;

/// Non-zero Betti numbers by index and grade.
pub type Table = BTreeMap<(usize, Vec<i64>), u64>;

/// A table of the library, in the oracle's form.
pub fn table(table: &BettiTable) -> Table {
    table.iter().map(|number| ((number.index, number.degree.to_vec()), number.count)).collect()
}

/// An echelon basis of the span, with the first entry of each vector as its pivot.
pub fn echelon<F: Field>(k: &F, vectors: Span<F>) -> Span<F> {
    let mut basis: BTreeMap<usize, Vec<F::Element>> = BTreeMap::new();
    for mut vector in vectors {
        while let Some(pivot) = vector.iter().position(|entry| !k.is_zero(entry)) {
            let Some(other) = basis.get(&pivot) else {
                basis.insert(pivot, vector);
                break;
            };
            let factor = k.divide(&vector[pivot], &other[pivot]).unwrap();
            vector = vector.iter().zip(other).map(|(a, b)| k.sub(a, &k.mul(&factor, b))).collect();
        }
    }
    basis.into_values().collect()
}

/// The columns that are present at a grade.
pub fn at<F: Field>(columns: &GradedColumns<F>, grade: &[i32]) -> Span<F> {
    let is_present = |corner: &[i32]| corner.iter().zip(grade).all(|(a, b)| a <= b);
    let present = columns.iter().filter(|(upset, _)| upset.corners().any(is_present));
    present
        .map(|(_, column)| {
            let mut dense = vec![columns.ring().zero(); columns.rank()];
            column.iter().for_each(|(row, value)| dense[row as usize] = value.clone());
            dense
        })
        .collect()
}

/// The image under `second` of the kernel of `map` at a grade; both have the same upsets.
pub fn image_of_kernel<F: Field>(
    map: &GradedColumns<F>,
    second: &GradedColumns<F>,
    grade: &[i32],
) -> Span<F> {
    let graph = at(map, grade).into_iter().zip(at(second, grade)).map(|(a, b)| [a, b].concat());
    let k = map.ring();
    let rank = map.rank();
    let basis = echelon(k, graph.collect()).into_iter();
    basis
        .filter(|v| v[..rank].iter().all(|entry| k.is_zero(entry)))
        .map(|v| v[rank..].to_vec())
        .collect()
}

/// All grades with coordinates below `ends`.
pub fn grid(ends: &[i32]) -> Vec<Vec<i32>> {
    ends.iter().fold(vec![vec![]], |grades, &end| {
        grades.iter().flat_map(|start| (0..end).map(move |c| [start, &[c][..]].concat())).collect()
    })
}

/// The Betti numbers of (V + U) / U, where both live in k^`rank` and on the grid below `ends`.
pub fn betti<F: Field>(
    k: &F,
    rank: usize,
    ends: &[i32],
    v: impl Fn(&[i32]) -> Span<F>,
    u: impl Fn(&[i32]) -> Span<F>,
) -> Table {
    let n = ends.len();
    let bases = |grade: Vec<i32>| {
        let bases = [echelon(k, [v(&grade), u(&grade)].concat()), echelon(k, u(&grade))];
        (grade, bases)
    };
    let spaces: BTreeMap<_, _> = grid(ends).into_iter().map(bases).collect();
    let mut table = Table::new();
    for grade in spaces.keys() {
        // The i-th term has a block for each set of i axes, which is a bit mask.
        let term = |i: usize, which: usize| {
            let sets = (0..1usize << n).filter(move |set| set.count_ones() as usize == i);
            let lowered =
                |set: usize| (0..n).map(|a| grade[a] - (set >> a & 1) as i32).collect::<Vec<_>>();
            let blocks = sets.filter_map(|set| Some((set, &spaces.get(&lowered(set))?[which])));
            blocks
                .flat_map(|(set, basis)| basis.iter().map(move |vector| (set, vector)))
                .collect::<Vec<_>>()
        };
        let spread = |parts: &[(usize, i64)], vector: &[F::Element]| {
            let mut dense = vec![k.zero(); rank << n];
            for &(set, sign) in parts {
                (0..rank).for_each(|row| {
                    dense[set * rank + row] = k.mul(&k.integer(sign), &vector[row])
                });
            }
            dense
        };
        let rank_of_differential = |i: usize| {
            let Some(below) = i.checked_sub(1).map(|i| term(i, 1)) else { return 0 };
            let images = term(i, 0).into_iter().map(|(set, vector)| {
                let axes = (0..n).filter(|a| set >> a & 1 == 1).zip([1, -1].into_iter().cycle());
                spread(&axes.map(|(a, sign)| (set ^ 1 << a, sign)).collect::<Vec<_>>(), vector)
            });
            let zero = below.iter().map(|&(set, vector)| spread(&[(set, 1)], vector));
            echelon(k, zero.chain(images).collect()).len() - below.len()
        };
        let ranks: Vec<_> = (0..=n + 1).map(rank_of_differential).collect();
        for i in 0..=n {
            let count = term(i, 0).len() - term(i, 1).len() - ranks[i] - ranks[i + 1];
            if count > 0 {
                table.insert((i, grade.iter().map(|&c| c.into()).collect()), count as u64);
            }
        }
    }
    table
}
