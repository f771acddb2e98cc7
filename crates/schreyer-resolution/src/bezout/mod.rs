//! Free resolutions over Z, Z/N and other [Bézout rings](BezoutRing), after Gamanda, Lombardi,
//! Neuwirth and Yengui. They are not minimal: over such a ring there need be no minimal one.
//!
//! ```
//! use schreyer_poly::{Matrix, PolynomialRing};
//! use schreyer_resolution::{Options, bezout};
//! use schreyer_rings::IntegersModulo;
//!
//! let ring = PolynomialRing::new(&IntegersModulo::new(12)?, ["x"])?;
//! let resolution = bezout::resolve(&Matrix::from_generators(&ring, &[ring.parse("3")?])?, &Options::new())?;
//! let tail = resolution.tail().unwrap();
//! assert_eq!(format!("{:?}", tail.annihilators()), "[[4], [3]]");
//! assert_eq!(format!("{:?}", tail.differentials(&Default::default()).nth(99).unwrap()?), "[{3}]");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cancel;
pub(crate) mod fine;
mod verify;

use std::cmp::Reverse;

use schreyer_control::Control;
use schreyer_groebner::Algorithm;
use schreyer_groebner::bezout::{StrongBasis, needed_syzygies};
use schreyer_linalg::sorting::sort_by;
use schreyer_poly::{Error, FreeComplex, FreeModule, Matrix, Vector};
use schreyer_rings::BezoutRing;

use self::cancel::cancel_units;
pub use self::verify::verify;
use crate::Options;

/// A free resolution of the cokernel of a presentation: a finite part, possibly followed by an
/// infinite [`Tail`].
#[derive(Clone, Debug, PartialEq)]
pub struct Resolution<R: BezoutRing> {
    generators: Vec<usize>,
    complex: FreeComplex<R>,
    tail: Option<Tail<R>>,
}

/// The infinite part of a resolution over a ring with zero divisors (Theorems 5.8, 6.4 and 6.9).
/// All its maps have the same number of columns, and the leading term of each column is a constant.
#[derive(Clone, Debug, PartialEq)]
pub struct Tail<R: BezoutRing> {
    /// The last map of the finite part before any cancellation, and the columns that it kept.
    before: Matrix<R>,
    kept: Vec<usize>,
    start: usize,
}

impl<R: BezoutRing> Resolution<R> {
    /// The rows of the presentation that make up F₀.
    pub fn generators(&self) -> &[usize] {
        &self.generators
    }

    /// The finite part, in which no entry is a constant unit; and, if a length was asked for, the
    /// maps of the tail up to that length.
    pub fn complex(&self) -> &FreeComplex<R> {
        &self.complex
    }

    /// The tail, if the resolution has one and it starts within the length that was asked for.
    pub fn tail(&self) -> Option<&Tail<R>> {
        self.tail.as_ref()
    }
}

impl<R: BezoutRing> Tail<R> {
    /// The homological index of the first map of the tail.
    pub fn start(&self) -> usize {
        self.start
    }

    /// The leading coefficients of the columns of the first and of the second map of the tail.
    /// Corresponding coefficients generate each other's annihilators, and later maps alternate
    /// between the two lists.
    pub fn annihilators(&self) -> [Vec<R::Element>; 2] {
        let ring = self.before.ring().coefficients();
        let next = |a: &R::Element| {
            let annihilator = ring.annihilator(a);
            ring.mul(&annihilator, &ring.normalizer(&annihilator))
        };
        let first: Vec<_> = self
            .before
            .columns()
            .iter()
            .filter_map(Vector::leading_term)
            .map(|lead| next(lead.coefficient))
            .collect();
        let second = first.iter().map(next).collect();
        [first, second]
    }

    /// The maps of the tail, computed lazily.
    pub fn differentials<'a>(
        &'a self,
        control: &'a Control,
    ) -> impl Iterator<Item = Result<Matrix<R>, Error>> + 'a {
        let mut before = self.before.clone();
        let mut rows = self.kept.clone();
        std::iter::repeat_with(move || {
            before = needed_syzygies(&before, control)?;
            let rows = std::mem::replace(&mut rows, (0..before.columns().len()).collect());
            let target = FreeModule::with_degrees(
                before.ring(),
                rows.iter().map(|&row| before.target().degree(row)),
            )?;
            before.map_rows(&target, |row| rows.binary_search(&row).ok())
        })
    }
}

/// A free resolution of the cokernel, by Schreyer's method. With n variables, its finite part has
/// length at most n + 1. Over a domain there is no tail (Theorems 5.5, 6.2 and 6.6). Only the
/// length and the control in `options` are used, and asking for F4 is an error.
///
/// With a length of 1 or 0, the result is the given presentation with its unit entries cancelled.
pub fn resolve<R: BezoutRing>(
    presentation: &Matrix<R>,
    options: &Options,
) -> Result<Resolution<R>, Error> {
    if options.algorithm == Algorithm::F4 {
        return Err(Error::Hypothesis("F4 needs a field"));
    }
    let control = &options.control;
    let length = options.length.unwrap_or(usize::MAX);
    let ring = presentation.ring().coefficients();
    let mut maps = Vec::new();
    let mut is_infinite = false;
    if length <= 1 {
        let nonzero =
            (0..presentation.columns().len()).filter(|&j| !presentation.columns()[j].is_zero());
        maps.push(presentation.select(&nonzero.collect::<Vec<_>>())?);
    } else {
        let mut next = StrongBasis::new(presentation, control)?.into_elements();
        while !next.columns().is_empty() && maps.len() <= length {
            // In this order the leading terms of the syzygies lose one more variable.
            let module = next.target().clone();
            let mut columns = next.into_columns();
            let key = |column: &Vector<R>| {
                let lead = column.leading_term()?;
                Some((lead.position, Reverse(lead.exponents.get(maps.len()).copied())))
            };
            sort_by(&mut columns, &|a, b| key(a).cmp(&key(b)));
            let leads: Vec<_> = columns.iter().filter_map(Vector::leading_term).collect();
            is_infinite = leads.windows(2).all(|pair| pair[0].position != pair[1].position)
                && leads.iter().all(|lead| !ring.is_zero(&ring.annihilator(lead.coefficient)));
            maps.push(Matrix::new(&module, columns)?);
            if is_infinite || maps.len() > length {
                break;
            }
            next = needed_syzygies(&maps[maps.len() - 1], control)?;
        }
    }

    let before = maps.last().cloned().filter(|_| is_infinite);
    let (mut maps, mut kept) = cancel_units(presentation.target(), maps, control)?;
    let tail = before.zip(kept.last().cloned()).map(|(before, kept)| Tail {
        before,
        kept,
        start: maps.len() + 1,
    });
    let tail = tail.filter(|tail| tail.start <= length);
    let mut complex = FreeComplex::new(maps.first().map_or(presentation.target(), Matrix::target));
    maps.truncate(if tail.is_some() {
        length
    } else {
        length.min(maps.iter().rposition(|map| !map.is_zero()).map_or(0, |last| last + 1))
    });
    maps.into_iter().try_for_each(|map| complex.push(map))?;
    if let (Some(tail), Some(length)) = (&tail, options.length) {
        if length > MAX_MAPS {
            return Err(Error::Limit("at most 4096 maps of an infinite resolution can be listed"));
        }
        tail.differentials(control)
            .take(length + 1 - tail.start)
            .try_for_each(|map| complex.push(map?))?;
    }
    Ok(Resolution { generators: kept.swap_remove(0), complex, tail })
}

const MAX_MAPS: usize = 1 << 12;
