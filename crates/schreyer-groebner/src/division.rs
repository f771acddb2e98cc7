//! Division with quotients.

use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_poly::packed::{Packed, Packing, Words};
use schreyer_poly::{Error, Matrix, Vector};
use schreyer_rings::{Field, Ring};

use crate::engine::{Divider, Leads};

/// The result of dividing several vectors: `dividends = divisors · quotients + remainders`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Division<R: Ring> {
    /// A column for each dividend, in the source of the divisors.
    pub quotients: Matrix<R>,
    /// A column for each dividend, with no term that a leading term divides.
    pub remainders: Matrix<R>,
}

impl<R: Ring> Division<R> {
    /// Builds a division from its quotients and remainders.
    pub fn new(quotients: Matrix<R>, remainders: Matrix<R>) -> Self {
        Self { quotients, remainders }
    }
}

/// Divides each column of `dividends`. Each term is reduced by the first divisor whose leading term
/// divides it. The divisors need not be a Gröbner basis.
pub fn divide<F: Field>(
    divisors: &Matrix<F>,
    dividends: &Matrix<F>,
    control: &Control,
) -> Result<Division<F>, Error> {
    divide_after(divisors, &divisors.select(&[])?, dividends, control)
}

/// Like [`divide`], but tries the divisors in `first` before the others, and discards the quotients
/// by `first`.
pub fn divide_after<F: Field>(
    divisors: &Matrix<F>,
    first: &Matrix<F>,
    dividends: &Matrix<F>,
    control: &Control,
) -> Result<Division<F>, Error> {
    if dividends.target() != divisors.target() {
        return Err(Error::Mismatch("free modules"));
    }
    let division = Packing::widening(divisors.target(), 0, |packing| {
        let load = |j: usize, sum: &mut Divider<'_, F>| {
            sum.add(&packing.pack(&dividends.columns()[j])?).map(|()| Vec::new())
        };
        Divisors::new(packing, divisors, first)?.divide_each(
            dividends.columns().len(),
            &load,
            control,
        )
    })?;
    let [quotients, remainders] =
        [division.quotients, division.remainders].map(|m| m.with_source(dividends.source()));
    Ok(Division { quotients: quotients?, remainders: remainders? })
}

/// A term of a quotient, with the number of its divisor.
pub(crate) type Multiple<F> = (usize, (Words, <F as schreyer_rings::Ring>::Element));

/// Puts the dividend at an index into a sum, and gives the start of its quotient.
type Load<'a, F> =
    dyn Fn(usize, &mut Divider<'_, F>) -> Result<Vec<Multiple<F>>, Error> + Sync + 'a;

/// Packed divisors: those whose quotients are not kept, and then the others.
pub(crate) struct Divisors<'a, F: Field> {
    packing: &'a Packing,
    kept: &'a Matrix<F>,
    pub(crate) elements: Vec<Packed<F>>,
    pub(crate) leads: Leads<'a>,
}

impl<'a, F: Field> Divisors<'a, F> {
    pub(crate) fn new(
        packing: &'a Packing,
        kept: &'a Matrix<F>,
        first: &Matrix<F>,
    ) -> Result<Self, Error> {
        if first.target() != kept.target() {
            return Err(Error::Mismatch("free modules"));
        }
        let elements: Vec<_> = first
            .columns()
            .iter()
            .chain(kept.columns())
            .map(|v| packing.pack(v))
            .collect::<Result<_, _>>()?;
        let mut leads = Leads::new(&packing.layout);
        for (index, element) in elements.iter().enumerate() {
            if let Some((lead, _)) = element.terms(&packing.layout).next_back() {
                leads.push(index as u32, lead);
            }
        }
        Ok(Self { packing, kept, elements, leads })
    }

    /// For each of `count` columns, divides what `load` puts into a sum.
    pub(crate) fn divide_each(
        &self,
        count: usize,
        load: &Load<'_, F>,
        control: &Control,
    ) -> Result<Division<F>, Error> {
        let layout = &self.packing.layout;
        let target = self.kept.target();
        let source = self.kept.source();
        let phase = control.phase("division", Some(count));
        let first_count = self.elements.len() - source.rank();
        let divide = |sum: &mut Divider<'_, F>,
                      j: usize|
         -> Result<(Vector<F>, Vector<F>), Error> {
            let mut multiples = load(j, sum)?;
            let remainder = sum.divide(&self.elements, &self.leads, control, |index, term| {
                multiples.push((index, term))
            })?;
            let terms = multiples.into_iter().filter_map(|(index, (multiplier, factor))| {
                Some((
                    factor,
                    layout.unpack(&multiplier).collect::<Vec<_>>(),
                    index.checked_sub(first_count)?,
                ))
            });
            phase.advance(1)?;
            Ok((source.vector_from_terms(terms)?, self.packing.unpack(target, &remainder)))
        };
        let results = parallel::try_map_blocks(count, 1, &|block| {
            let mut sum = Divider::new(target.ring().coefficients(), layout);
            block.map(|j| divide(&mut sum, j)).collect()
        })?;
        let (quotients, remainders) = results.into_iter().unzip();
        Ok(Division {
            quotients: Matrix::new(source, quotients)?,
            remainders: Matrix::new(target, remainders)?,
        })
    }
}
