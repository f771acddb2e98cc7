//! Quasi-stability, and changes of coordinates that reach it.

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use schreyer_groebner::{GroebnerBasis, Options};
use schreyer_linalg::parallel;
use schreyer_poly::{Error, Matrix, Polynomial, PolynomialRing, Vector};
use schreyer_rings::Field;

use crate::Cone;
use crate::cone::raised;
use crate::tree::Tree;

/// Whether the leading module has a finite Pommaret basis.
pub fn is_quasi_stable<F: Field>(basis: &GroebnerBasis<F>) -> bool {
    obstructions(basis).is_empty()
}

/// Whether the leading module is stable, so that the basis is a Pommaret basis as it stands.
pub fn is_stable<F: Field>(basis: &GroebnerBasis<F>) -> bool {
    let leads = basis.elements().columns().iter().filter_map(Vector::leading_term);
    let cones = leads.map(|lead| Cone::pommaret(lead.exponents, lead.position));
    let Ok(cones) = cones.collect::<Result<Vec<_>, _>>() else { return false };
    let tree = Tree::of_cones(basis.elements().target().rank(), &cones);
    cones.iter().all(|cone| {
        cone.non_multiplicative_variables()
            .all(|variable| tree.find(&raised(&cone.head, variable), cone.position).is_some())
    })
}

/// The pairs (j, i) that violate quasi-stability: j is the last variable of a leading term, i is an
/// earlier variable, and replacing the power of xⱼ by any power of xᵢ leaves the leading module.
fn obstructions<F: Field>(basis: &GroebnerBasis<F>) -> Vec<(usize, usize)> {
    let leads: Vec<_> =
        basis.elements().columns().iter().filter_map(Vector::leading_term).collect();
    let mut found = Vec::new();
    for lead in &leads {
        let Some(last) = lead.exponents.iter().rposition(|&e| e > 0) else { continue };
        let mut is_reached = vec![false; last];
        for other in leads.iter().filter(|other| other.position == lead.position) {
            let mut excess = (0..last).filter(|&i| other.exponents[i] > lead.exponents[i]);
            if let (Some(i), None) = (excess.next(), excess.next()) {
                is_reached[i] |= other.exponents[last..].iter().all(|&e| e == 0);
            }
        }
        found.extend((0..last).filter(|&i| !is_reached[i]).map(|i| (last, i)));
    }
    found.sort_unstable();
    found.dedup();
    found
}

/// A linear substitution that keeps the grading. It prints as in `y -> x+y, z -> 2*x+z`.
#[derive(Clone, Debug, PartialEq)]
pub struct CoordinateChange<F: Field> {
    /// The substitutions xᵢ → xᵢ + c·xⱼ as triples (i, j, c), in the order in which they are
    /// applied.
    shears: Vec<(usize, usize, F::Element)>,
    images: Vec<Polynomial<F>>,
}

impl<F: Field> CoordinateChange<F> {
    pub(crate) fn identity(ring: &PolynomialRing<F>) -> Self {
        Self { shears: Vec::new(), images: ring.variables() }
    }

    /// A change after which the leading module is quasi-stable, and the basis in the new coordinates.
    ///
    /// Each round adds to each obstructed variable a multiple of an earlier one. All but finitely
    /// many factors raise the leading module, and the generic leading module is quasi-stable.
    pub(crate) fn find(
        generators: &Matrix<F>,
        options: &Options,
    ) -> Result<(Self, GroebnerBasis<F>), Error> {
        const MAX_REPEATS: usize = 32;
        let ring = generators.ring();
        let field = generators.ring().coefficients();
        let mut change = Self::identity(ring);
        let mut moved = generators.clone();
        let mut factor = 1;
        let mut seen = Vec::new();
        for round in 0..MAX_REPEATS + ring.variable_count().pow(2) {
            let basis = GroebnerBasis::new(&moved, options)?;
            let mut obstructed = obstructions(&basis);
            if obstructed.is_empty() {
                return Ok((change, basis));
            }
            let repeats = seen.iter().filter(|&other| *other == obstructed).count();
            seen.push(obstructed.clone());
            obstructed.retain(|&(a, b)| ring.grading().rows().iter().all(|row| row[a] == row[b]));
            if obstructed.is_empty() {
                return Err(Error::Hypothesis(
                    "the leading module is not quasi-stable, and no change of coordinates that keeps the grading \
                     was found to make it so: use the Janet division, which needs none",
                ));
            } else if repeats == MAX_REPEATS {
                break;
            }
            let mut step = Self::identity(ring);
            for choices in obstructed.chunk_by(|a, b| a.0 == b.0) {
                // Small factors come first, for the sake of the rationals; then the powers of 3 mod 65537.
                let (variable, towards) = choices[repeats % choices.len()];
                let value =
                    field.integer(if round == 0 { 1 } else { factor % (16 << repeats) + 1 });
                let value = if field.is_zero(&value) { field.one() } else { value };
                step.shears.push((variable, towards, value));
                factor = factor * 3 % 65537;
            }
            moved = step.apply(&moved)?;
            let images = step.apply(&Matrix::from_generators(ring, &change.images)?)?;
            change.images = images.columns().iter().map(|image| image.component(0)).collect();
            change.shears.extend(step.shears);
        }
        // The generic leading module is quasi-stable only for the variables as the order ranks them.
        let variable = |i: usize| raised(&vec![0; ring.variable_count()], i);
        if (1..ring.variable_count()).any(|i| ring.compare(&variable(i - 1), &variable(i)).is_lt())
        {
            return Err(Error::Hypothesis(
                "no change of coordinates was found that makes the leading module quasi-stable, and there may be \
                 none unless the variables are listed from the largest down: use the Janet division, which needs none",
            ));
        }
        Err(Error::Hypothesis(
            "no change of coordinates was found that makes the leading module quasi-stable, and over a small \
             field there may be none: use the Janet division, which needs none",
        ))
    }

    /// Whether the substitution is the identity.
    pub fn is_identity(&self) -> bool {
        self.shears.is_empty()
    }

    /// The image of each variable.
    pub fn images(&self) -> &[Polynomial<F>] {
        &self.images
    }

    /// The matrix after the substitution.
    pub fn apply(&self, matrix: &Matrix<F>) -> Result<Matrix<F>, Error> {
        self.check_ring(matrix)?;
        self.shears
            .iter()
            .try_fold(matrix.clone(), |matrix, (a, b, factor)| shear(&matrix, *a, *b, factor))
    }

    /// The matrix after the inverse substitution.
    pub fn undo(&self, matrix: &Matrix<F>) -> Result<Matrix<F>, Error> {
        self.check_ring(matrix)?;
        let field = matrix.ring().coefficients();
        self.shears.iter().rev().try_fold(matrix.clone(), |matrix, (a, b, factor)| {
            shear(&matrix, *a, *b, &field.neg(factor))
        })
    }

    fn check_ring(&self, matrix: &Matrix<F>) -> Result<(), Error> {
        let fits = self.images.first().is_none_or(|image| image.ring() == matrix.ring());
        if fits { Ok(()) } else { Err(Error::Mismatch("rings")) }
    }
}

/// Substitutes `variable + factor · towards` for `variable`.
fn shear<F: Field>(
    matrix: &Matrix<F>,
    variable: usize,
    towards: usize,
    factor: &F::Element,
) -> Result<Matrix<F>, Error> {
    const MAX_EXPONENT: u32 = 1 << 10;
    const MAX_TERMS: u64 = 1 << 24;
    let ring = matrix.ring();
    let field = matrix.ring().coefficients();
    let exponents =
        || matrix.columns().iter().flat_map(Vector::terms).map(|term| term.exponents[variable]);
    if exponents().any(|e| e > MAX_EXPONENT) || exponents().map(u64::from).sum::<u64>() > MAX_TERMS
    {
        return Err(Error::Limit(
            "a change of coordinates takes exponents up to 1024, and 2^24 terms: use the Janet division",
        ));
    }
    let variables = ring.variables();
    let image = variables[variable].checked_add(&variables[towards].scale(factor))?;
    let mut powers = HashMap::new();
    for exponent in exponents() {
        if let std::collections::hash_map::Entry::Vacant(entry) = powers.entry(exponent) {
            entry.insert(image.pow(exponent)?);
        }
    }
    let substitute = |column: &Vector<F>| {
        let mut terms = Vec::new();
        for term in column.terms() {
            for part in powers[&term.exponents[variable]].terms() {
                let mut exponents = term.exponents.to_vec();
                exponents[variable] = part.exponents[variable];
                exponents[towards] += part.exponents[towards];
                let coefficient = field.mul(term.coefficient, part.coefficient);
                terms.push((coefficient, exponents, term.position));
            }
        }
        matrix.target().vector_from_terms(terms)
    };
    let columns = parallel::try_map_items(matrix.columns(), substitute)?;
    Matrix::new(matrix.target(), columns)?.with_source(matrix.source())
}

impl<F: Field> fmt::Display for CoordinateChange<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let moved: BTreeMap<_, _> =
            self.shears.iter().map(|step| (step.0, &self.images[step.0])).collect();
        let parts: Vec<_> = moved
            .iter()
            .map(|(&i, image)| format!("{} -> {image}", image.ring().names()[i]))
            .collect();
        f.write_str(&parts.join(", "))
    }
}
