//! Symmetries of a module, and their action on multidegrees.
//!
//! A *symmetry* permutes the variables and the generators, perhaps with signs, and fixes the
//! submodule of relations. The Betti numbers are then equal along each orbit of multidegrees.
//!
//! A symmetry also permutes the multidegrees of the variables by a linear map, and so preserves their
//! inner products in the metric that those degrees themselves define. The inner products colour the
//! edges of a complete graph. Its automorphisms are the candidates, and a Gröbner basis decides each.
//! Nothing depends on finding the whole group: a missed symmetry only costs time.

mod search;
mod signs;

use std::hash::{DefaultHasher, Hash, Hasher};

use schreyer_linalg::dense::Span;
use schreyer_poly::{Error, Matrix, Vector};
use schreyer_resolution::internal::Axis;
use schreyer_rings::{Fp, Ring};

use self::search::{Colours, automorphisms};
use crate::bases::Bases;
use crate::leads::Monomial;
use crate::module::{GradedModule, leads, map_monomials};
use crate::multidegree::Multidegree;
use crate::regular::Section;

/// Generators of a group that acts on multidegrees.
#[derive(Clone)]
pub(crate) struct Group {
    generators: Vec<LinearMap>,
    /// The number of elements.
    pub(crate) order: f64,
}

#[derive(Clone)]
struct LinearMap {
    first_axis: usize,
    /// The image of the unit vector of each axis of the finest grading, times `denominator`.
    columns: Vec<[i64; Multidegree::RANK]>,
    denominator: i64,
}

impl LinearMap {
    fn new(module: &GradedModule, axes: &[Axis], permutation: &[usize]) -> Option<Self> {
        let degrees = [&module.variables[..], &module.generators].concat();
        let denominator = axes.iter().try_fold(1, |multiple, axis| {
            Some(num_integer::lcm(multiple, axis.weights[axis.private])).filter(|&m| m < 1 << 24)
        })?;
        let column = |axis: &Axis| {
            let factor = denominator / axis.weights[axis.private];
            degrees[permutation[axis.private]].0.map(|coordinate| i64::from(coordinate) * factor)
        };
        let columns = axes.iter().map(column).collect();
        Some(Self { first_axis: module.first_axis(), columns, denominator })
    }

    fn apply(&self, degree: Multidegree) -> Multidegree {
        let mut sums = [0; Multidegree::RANK];
        for (&coordinate, column) in degree.0[self.first_axis..].iter().zip(&self.columns) {
            sums.iter_mut().zip(column).for_each(|(sum, x)| *sum += i64::from(coordinate) * x);
        }
        if self.denominator > 1 {
            sums = sums.map(|sum| sum / self.denominator);
        }
        Multidegree(sums.map(|sum| sum as i16))
    }
}

impl Group {
    pub(crate) fn trivial() -> Self {
        Self { generators: Vec::new(), order: 1.0 }
    }

    /// Searches for symmetries. The relations of `section` must be minimal generators, and `axes` the
    /// finest grading. The search ends once `failures` candidates were no symmetries.
    pub(crate) fn find(
        section: &Section,
        axes: &[Axis],
        mut failures: usize,
        bases: &dyn Bases,
    ) -> Result<Self, Error> {
        let Section { module, relations } = section;
        // With only the degree and the shift, there is nothing to permute.
        let Some(colours) = colours(section, axes).filter(|_| axes.len() > 2) else {
            return Ok(Self::trivial());
        };
        let _phase = bases.control().phase("symmetries", None);
        let limit = relations.source().degrees().map(|degree| degree[0]).max();
        let is_low = |element: &&Vector<Fp>| element.degree().map(|degree| degree[0]) <= limit;
        let own: Vec<_> = module.basis.columns().iter().filter(is_low).collect();

        let mut generators = Vec::new();
        let order = automorphisms(&colours, &mut |permutation| {
            let map = LinearMap::new(module, axes, permutation).filter(|_| failures > 0);
            let Some(map) = map else { return Ok(None) };
            let image = permuted(relations, permutation)?;
            let is_symmetry = image.check_graded().is_ok()
                && signs::agree_up_to_signs(&own, bases.basis(&image, limit)?.columns());
            if is_symmetry {
                generators.push(map);
            } else {
                failures -= 1;
            }
            Ok(Some(is_symmetry))
        })?;
        Ok(Self { generators, order })
    }

    /// The image of a degree under each generator.
    pub(crate) fn images(&self, degree: Multidegree) -> impl Iterator<Item = Multidegree> {
        self.generators.iter().map(move |map| map.apply(degree))
    }
}

/// `permutation` lists the images of the variables, and then of the positions.
fn permuted(matrix: &Matrix<Fp>, permutation: &[usize]) -> Result<Matrix<Fp>, Error> {
    let count = matrix.ring().variable_count();
    map_monomials(matrix, matrix.target(), &|own| {
        let mut exponents = vec![0; count];
        own.exponents.iter().zip(permutation).for_each(|(&e, &image)| exponents[image] = e);
        Some(Monomial { position: permutation[count + own.position] - count, exponents })
    })
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A colour for each pair of variables or positions, which every symmetry preserves.
fn colours(Section { module, relations }: &Section, axes: &[Axis]) -> Option<Colours> {
    let field = Fp::new((1 << 31) - 1).ok()?;
    let degrees = [&module.variables[..], &module.generators].concat();
    let products = inner_products(&field, axes)?;

    // The multidegrees of the minimal generators are permuted too.
    let mut of_relations = vec![vec![0u64; degrees.len()]; degrees.len()];
    for lead in leads(relations) {
        let mut with_lead = products[module.variables.len() + lead.position].clone();
        for (row, &exponent) in products.iter().zip(&lead.exponents) {
            schreyer_linalg::dense::add_multiple(&field, &mut with_lead, &exponent.into(), row);
        }
        let left: Vec<_> = with_lead.iter().map(|product| hash((0, product))).collect();
        let right: Vec<_> = with_lead.iter().map(|product| hash((1, product))).collect();
        for (sums, left) in of_relations.iter_mut().zip(&left) {
            for (sum, right) in sums.iter_mut().zip(&right) {
                *sum = sum.wrapping_add(left.wrapping_mul(*right));
            }
        }
    }

    // Variables of one degree stay in their order, since swapping them fixes every multidegree.
    let kind = |i: usize| {
        let equal_before = degrees[..i].iter().filter(|&&other| other == degrees[i]).count();
        (i < module.variables.len(), degrees[i].weight(), equal_before)
    };
    let row = |i: usize| {
        let colour = |j: usize| hash((products[i][j], of_relations[i][j], kind(i), i == j));
        (0..degrees.len()).map(colour).collect()
    };
    Some((0..degrees.len()).map(row).collect())
}

/// The matrix Aᵀ(AAᵀ)⁻¹A, where A has the axes as its rows. It does not depend on the choice of axes.
fn inner_products(field: &Fp, axes: &[Axis]) -> Option<Vec<Vec<u64>>> {
    let dot = |a: &[u64], b: &[u64]| {
        a.iter().zip(b).fold(0, |sum, (a, b)| field.add(&sum, &field.mul(a, b)))
    };
    let rows: Vec<Vec<u64>> =
        axes.iter().map(|axis| axis.weights.iter().map(|&w| field.integer(w)).collect()).collect();
    let mut gram = Span::new(field);
    for row in &rows {
        let products: Vec<_> = rows.iter().map(|other| dot(row, other)).collect();
        if gram.insert(&products).is_some() {
            return None;
        }
    }
    let columns: Vec<Vec<u64>> =
        (0..rows.first()?.len()).map(|j| rows.iter().map(|row| row[j]).collect()).collect();
    let products_with = |column: &Vec<u64>| {
        let solution = gram.insert(column)?;
        Some(columns.iter().map(|other| dot(&solution, other)).collect())
    };
    columns.iter().map(products_with).collect()
}
