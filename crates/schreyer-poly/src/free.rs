//! Free modules.

use std::cmp::Ordering;
use std::sync::Arc;

use schreyer_rings::Ring;

use crate::grading::weigh;
use crate::terms::TermList;
use crate::{Error, ModuleOrder, MonomialOrder, Polynomial, PolynomialRing, Stage, Vector, order};

/// A graded free module of finite rank, with an order on its monomials. Clones are cheap.
#[derive(Clone, Debug)]
pub struct FreeModule<R: Ring>(Arc<Inner<R>>);

#[derive(Clone, Debug, PartialEq)]
struct Inner<R: Ring> {
    ring: PolynomialRing<R>,
    rank: usize,
    /// The degrees of the basis vectors, end to end.
    degrees: Vec<i64>,
    order: ModuleOrder,
}

impl<R: Ring> FreeModule<R> {
    /// The module with `rank` basis vectors of degree 0.
    pub fn new(ring: &PolynomialRing<R>, rank: usize) -> Result<Self, Error> {
        Self::check_rank(rank)?;
        Self::with_degrees(ring, std::iter::repeat_n(vec![0; ring.grading().rank()], rank))
    }

    /// The module with a basis vector in each of these degrees.
    pub fn with_degrees<D: AsRef<[i64]>>(
        ring: &PolynomialRing<R>,
        degrees: impl IntoIterator<Item = D>,
    ) -> Result<Self, Error> {
        let mut all = Vec::new();
        let mut rank = 0;
        for degree in degrees {
            let length = degree.as_ref().len();
            Error::unless_equal(length, ring.grading().rank(), "lengths of the degrees")?;
            all.extend_from_slice(degree.as_ref());
            rank += 1;
        }
        Self::with_coordinates(ring, rank, all)
    }

    fn with_coordinates(
        ring: &PolynomialRing<R>,
        rank: usize,
        degrees: Vec<i64>,
    ) -> Result<Self, Error> {
        Self::check_rank(rank)?;
        if degrees.iter().any(|coordinate| coordinate.unsigned_abs() >> 62 != 0) {
            return Err(Error::Limit("a degree must be below 2^62 in size"));
        }
        let order = ModuleOrder::default();
        Ok(Self(Arc::new(Inner { ring: ring.clone(), rank, degrees, order })))
    }

    pub(crate) fn check_rank(rank: usize) -> Result<(), Error> {
        if rank >> 28 == 0 {
            Ok(())
        } else {
            Err(Error::Limit("the rank of a free module must be below 2^28"))
        }
    }

    /// The module with another order.
    pub fn with_order(&self, order: ModuleOrder) -> Result<Self, Error> {
        let lengths = [order.blocks.len(), order.offsets.len(), order.position_keys.len()];
        let fits = lengths.iter().all(|&len| len == 0 || len == self.rank())
            && [0, self.rank() * self.ring().variable_count()].contains(&order.shifts.len());
        Error::unless_equal(fits, true, "sizes of the order and of the free module")?;
        if order.offsets.iter().any(|offset| offset.unsigned_abs() >> 61 != 0) {
            return Err(Error::Limit("an offset of an order must be below 2^61 in size"));
        }
        Ok(Self(Arc::new(Inner { order, ..Inner::clone(&self.0) })))
    }

    /// The module with the same degrees and order over a ring of the same shape.
    pub fn over<S: Ring>(&self, ring: &PolynomialRing<S>) -> Result<FreeModule<S>, Error> {
        FreeModule::with_degrees(ring, self.degrees())?.with_order(self.order().clone())
    }

    /// The module with `count` copies of each basis vector in its place, which ascend.
    pub fn repeated(&self, count: usize) -> Result<Self, Error> {
        let rank = self.rank();
        Self::check_rank(rank.saturating_mul(count))?;
        let own = self.order();
        let mut order = ModuleOrder::default();
        for position in 0..rank {
            for copy in 0..count as u32 {
                order.blocks.push(own.block(position, rank));
                order.offsets.push(own.offset(position));
                order.shifts.extend(own.shift(position, self.ring().variable_count()));
                order.position_keys.push(own.position_key(position, rank) * count as u32 + copy);
            }
        }
        let degrees = self.degrees().flat_map(|degree| std::iter::repeat_n(degree, count));
        Self::with_degrees(self.ring(), degrees)?.with_order(order)
    }

    /// The module ordered by weighted degree and then reverse lexicographically, which as a rule
    /// gives the smallest Gröbner bases.
    pub fn with_reverse_lex_order(&self) -> Result<Self, Error> {
        let (weights, offsets) = self.weights();
        let ring = self.ring().with_order(MonomialOrder::weighted_reverse_lex(weights))?;
        Self::with_degrees(&ring, self.degrees())?
            .with_order(ModuleOrder::default().with_offsets(offsets))
    }

    /// Positive weights for the variables, and weights for the basis vectors. They come from the
    /// grading if that is positive, and are 1 and 0 if not.
    pub fn weights(&self) -> (Vec<i32>, Vec<i64>) {
        let grading = self.ring().grading();
        let of_basis = self.degrees().map(|degree| grading.heft_of(degree)).collect::<Option<_>>();
        let standard = || (vec![1; self.ring().variable_count()], vec![0; self.rank()]);
        grading.heft().map(<[i32]>::to_vec).zip(of_basis).unwrap_or_else(standard)
    }

    /// Positive weights for the variables, and weights for the basis vectors, by which the order
    /// compares before all else, if there are such.
    pub fn order_weights(&self) -> Option<(Vec<i32>, Vec<i64>)> {
        let order = self.order();
        let rank = self.rank();
        let n = self.ring().variable_count();
        let Some(Stage::Weights(0, weights)) = self.ring().stages().first() else { return None };
        let has_one_block = (0..rank).all(|i| order.block(i, rank) == order.block(0, rank));
        let of_basis = (0..rank).map(|i| order.offset(i) + weigh(weights, order.shift(i, n)));
        (has_one_block && weights.len() == n && weights.iter().all(|&w| w > 0))
            .then(|| (weights.clone(), of_basis.collect()))
    }

    /// The ring.
    #[inline]
    pub fn ring(&self) -> &PolynomialRing<R> {
        &self.0.ring
    }

    /// The number of basis vectors.
    #[inline]
    pub fn rank(&self) -> usize {
        self.0.rank
    }

    /// The order.
    #[inline]
    pub fn order(&self) -> &ModuleOrder {
        &self.0.order
    }

    /// The degree of one basis vector.
    ///
    /// # Panics
    /// If there is no such vector.
    #[inline]
    pub fn degree(&self, position: usize) -> &[i64] {
        let m = self.ring().grading().rank();
        &self.0.degrees[position * m..][..m]
    }

    /// The degrees of all basis vectors.
    pub fn degrees(&self) -> impl DoubleEndedIterator<Item = &[i64]> + ExactSizeIterator + Clone {
        (0..self.rank()).map(|position| self.degree(position))
    }

    /// The coordinates of the degree of a monomial times a basis vector.
    ///
    /// # Panics
    /// If there is no such vector.
    #[inline]
    pub fn degree_of<'a>(
        &'a self,
        exponents: &'a [u32],
        position: usize,
    ) -> impl Iterator<Item = i64> + 'a {
        self.ring().grading().degree_of(exponents).zip(self.degree(position)).map(|(a, b)| a + b)
    }

    /// Compares two monomials, each given by its exponents and its position.
    ///
    /// # Panics
    /// It may, if one does not belong to this module.
    #[inline]
    pub fn compare(&self, (a, i): (&[u32], usize), (b, j): (&[u32], usize)) -> Ordering {
        let order = self.order();
        let rank = self.rank();
        let ring = self.ring();
        if i == j {
            return ring.compare(a, b);
        }
        let [s, t] = [i, j].map(|position| order.shift(position, ring.variable_count()));
        if s.is_empty() && order.as_plain().is_some_and(|(_, is_position_first)| !is_position_first)
        {
            return ring
                .compare(a, b)
                .then_with(|| order.position_key(i, rank).cmp(&order.position_key(j, rank)));
        }
        let shift =
            |v: usize| s.get(v).zip(t.get(v)).map_or(0, |(&s, &t)| i64::from(s) - i64::from(t));
        let difference = |v: usize| i64::from(a[v]) - i64::from(b[v]) + shift(v);
        (order.block(i, rank).cmp(&order.block(j, rank)))
            .then_with(|| {
                order::compare(ring.stages(), order.offset(i) - order.offset(j), difference)
            })
            .then_with(|| order.position_key(i, rank).cmp(&order.position_key(j, rank)))
    }

    /// [`compare`](Self::compare), for exponents that are followed by their position.
    #[inline]
    pub(crate) fn compare_pooled(&self, a: &[u32], b: &[u32]) -> Ordering {
        self.compare((a, a[a.len() - 1] as usize), (b, b[b.len() - 1] as usize))
    }

    /// The sum of terms, each a coefficient, its exponents and its position, in any order.
    pub fn vector_from_terms<E: AsRef<[u32]>>(
        &self,
        terms: impl IntoIterator<Item = (R::Element, E, usize)>,
    ) -> Result<Vector<R>, Error> {
        let mut list = TermList::new(self.ring().variable_count());
        for (coefficient, exponents, position) in terms {
            if position >= self.rank() {
                return Err(Error::Row { row: position, rank: self.rank() });
            }
            list.push(coefficient, exponents.as_ref(), position)?;
        }
        Ok(Vector::collect(self, list))
    }

    /// The vector with these components.
    pub fn vector(&self, components: &[Polynomial<R>]) -> Result<Vector<R>, Error> {
        Error::unless_equal(components.len(), self.rank(), "number of components and the rank")?;
        components.iter().try_for_each(|f| Error::unless_equal(f.ring(), self.ring(), "rings"))?;
        let terms = components.iter().enumerate().flat_map(|(i, f)| f.terms().map(move |t| (t, i)));
        self.vector_from_terms(terms.map(|(term, i)| (term.coefficient.clone(), term.exponents, i)))
    }

    /// The zero vector.
    pub fn zero(&self) -> Vector<R> {
        Vector::collect(self, TermList::new(self.ring().variable_count()))
    }

    /// One basis vector.
    pub fn basis_vector(&self, position: usize) -> Result<Vector<R>, Error> {
        self.vector_from_terms([(
            self.ring().coefficients().one(),
            vec![0; self.ring().variable_count()],
            position,
        )])
    }
}

impl<R: Ring> PartialEq for FreeModule<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}
