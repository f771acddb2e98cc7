//! S-polynomials and Schreyer's syzygies.

use std::collections::BTreeMap;

use schreyer_control::Control;
use schreyer_poly::{Error, Matrix, Term, Vector};
use schreyer_rings::BezoutRing;

use super::divide;
use super::division::gcd_until_divides;

type Relation<R> = Vec<(<R as schreyer_rings::Ring>::Element, Vec<u32>, usize)>;

/// The relation between two leading terms, or of one with itself, with its leading term first.
fn relation<R: BezoutRing>(
    ring: &R,
    (i, f): (usize, Term<'_, R>),
    (j, g): (usize, Term<'_, R>),
) -> Relation<R> {
    let colon = |a: &[u32], b: &[u32]| {
        a.iter().zip(b).map(|(a, b)| a.saturating_sub(*b)).collect::<Vec<_>>()
    };
    if i == j {
        return vec![(ring.annihilator(f.coefficient), vec![0; f.exponents.len()], i)];
    }
    let [a, b] = ring.bezout(f.coefficient, g.coefficient).cofactors;
    vec![
        (b, colon(g.exponents, f.exponents), i),
        (ring.neg(&a), colon(f.exponents, g.exponents), j),
    ]
}

/// For each column, its relations with itself and with the later ones that lead in its position.
fn relations<R: BezoutRing>(vectors: &Matrix<R>) -> impl Iterator<Item = Vec<Relation<R>>> {
    let ring = vectors.ring().coefficients();
    let mut by_position = vec![Vec::new(); vectors.target().rank()];
    let leads = vectors.columns().iter().map(Vector::leading_term).enumerate();
    for (i, lead) in leads.clone() {
        if let Some(lead) = lead {
            by_position[lead.position].push((i, lead));
        }
    }
    leads.map(move |(i, lead)| {
        let Some(lead) = lead else {
            return vec![vec![(ring.one(), vec![0; vectors.ring().variable_count()], i)]];
        };
        let later = by_position[lead.position].iter().filter(|other| other.0 >= i);
        later
            .map(|&other| relation(ring, (i, lead), other))
            .filter(|terms| !ring.is_zero(&terms[0].0))
            .collect()
    })
}

fn as_matrix<R: BezoutRing>(
    vectors: &Matrix<R>,
    relations: impl IntoIterator<Item = Relation<R>>,
) -> Result<Matrix<R>, Error> {
    let source = vectors.clone().with_schreyer_source()?.source().clone();
    Matrix::new(
        &source,
        relations
            .into_iter()
            .map(|terms| source.vector_from_terms(terms))
            .collect::<Result<_, _>>()?,
    )
}

/// The S-polynomial (Algorithms 2.4 and 3.2). It is zero if the vectors lead in different positions.
pub fn s_polynomial<R: BezoutRing>(f: &Vector<R>, g: &Vector<R>) -> Result<Vector<R>, Error> {
    let both = Matrix::new(f.module(), vec![f.clone(), g.clone()])?;
    let leads = f.leading_term().zip(g.leading_term()).filter(|(a, b)| a.position == b.position);
    let terms = leads.map(|(a, b)| relation(f.ring().coefficients(), (0, a), (1, b)));
    both.apply(&both.source().vector_from_terms(terms.unwrap_or_default())?)
}

/// The auto-S-polynomial: the vector times the annihilator of its leading coefficient.
pub fn auto_s_polynomial<R: BezoutRing>(f: &Vector<R>) -> Vector<R> {
    f.leading_term().map_or_else(
        || f.clone(),
        |lead| f.scale(&f.ring().coefficients().annihilator(lead.coefficient)),
    )
}

/// Generators of the syzygies of the columns' leading terms (Algorithm 2.7): one for each pair
/// i ≤ j that gives one, in that order. Their module has the Schreyer order.
pub fn term_syzygies<R: BezoutRing>(vectors: &Matrix<R>) -> Result<Matrix<R>, Error> {
    as_matrix(vectors, relations(vectors).flatten())
}

/// Completes syzygies of the leading terms, unless an S-polynomial has a remainder.
fn complete<R: BezoutRing>(
    basis: &Matrix<R>,
    starts: &Matrix<R>,
    control: &Control,
) -> Result<Option<Matrix<R>>, Error> {
    let basis = basis.clone().with_source(starts.target())?;
    let division = divide(&basis, &basis.compose(starts)?, control)?;
    let columns = starts
        .columns()
        .iter()
        .zip(division.quotients.columns())
        .map(|(start, rest)| start.checked_sub(rest));
    if !division.remainders.is_zero() {
        return Ok(None);
    }
    Matrix::new(starts.target(), columns.collect::<Result<_, _>>()?).map(Some)
}

const NOT_A_BASIS: Error = Error::Hypothesis("the columns are not a Gröbner basis");

/// Buchberger's criterion (Theorem 4.4), on every pair.
pub fn is_groebner_basis<R: BezoutRing>(
    vectors: &Matrix<R>,
    control: &Control,
) -> Result<bool, Error> {
    Ok(complete(vectors, &term_syzygies(vectors)?, control)?.is_some())
}

/// Schreyer's syzygies of a Gröbner basis (Algorithm 2.8), one for each of its [`term_syzygies`].
/// They are a Gröbner basis in the Schreyer order.
pub fn syzygies<R: BezoutRing>(basis: &Matrix<R>, control: &Control) -> Result<Matrix<R>, Error> {
    complete(basis, &term_syzygies(basis)?, control)?.ok_or(NOT_A_BASIS)
}

/// Like [`syzygies`], but no two lead with the same monomial, and no leading term lies in the
/// module of the others.
pub fn needed_syzygies<R: BezoutRing>(
    basis: &Matrix<R>,
    control: &Control,
) -> Result<Matrix<R>, Error> {
    let ring = basis.ring().coefficients();
    let mut needed = Vec::new();
    for all in relations(basis) {
        control.check()?;
        // A divisor comes before its multiples.
        let mut by_monomial = BTreeMap::<_, Vec<Relation<R>>>::new();
        all.into_iter()
            .for_each(|terms| by_monomial.entry(terms[0].1.clone()).or_default().push(terms));
        let mut kept = Vec::<(Vec<u32>, R::Element)>::new();
        for (monomial, same_monomial) in by_monomial {
            let lower =
                kept.iter().filter(|other| other.0.iter().zip(&monomial).all(|(a, b)| a <= b));
            let known = gcd_until_divides(ring, lower.map(|other| (0, &other.1)), &ring.one()).0;
            let (gcd, factors) = gcd_until_divides(
                ring,
                same_monomial.iter().map(|terms| &terms[0].0).enumerate(),
                &ring.one(),
            );
            if !ring.is_multiple(&gcd, &known) {
                let unit = ring.normalizer(&gcd);
                let scaled = factors
                    .iter()
                    .map(|(index, factor)| (&same_monomial[*index], ring.mul(factor, &unit)));
                needed.push(
                    scaled
                        .flat_map(|(terms, factor)| {
                            terms.iter().map(move |t| (ring.mul(&t.0, &factor), t.1.clone(), t.2))
                        })
                        .collect(),
                );
                kept.push((monomial, gcd));
            }
        }
    }
    complete(basis, &as_matrix(basis, needed)?, control)?.ok_or(NOT_A_BASIS)
}
