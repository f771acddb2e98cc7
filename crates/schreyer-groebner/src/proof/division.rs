//! Division, kept plain so that it can be trusted.

use ahash::AHashMap;
use schreyer_control::Control;
use schreyer_linalg::parallel;
use schreyer_poly::{Error, FreeModule, Term, Vector};
use schreyer_rings::Ring;
use schreyer_rings::fraction_free::Scale;

use super::monomials::{Monomials, colon, divides};

/// Non-zero vectors of one free module, indexed by the positions in which they lead. Over Q each is
/// replaced by a multiple with no denominator.
#[derive(Debug)]
pub(super) struct Divisors<R: Ring> {
    module: FreeModule<R>,
    vectors: Vec<Vector<R>>,
    by_position: Vec<Vec<usize>>,
}

impl<R: Ring> Divisors<R> {
    /// The vectors that are not zero. All must lie in `module`.
    pub(super) fn new(module: &FreeModule<R>, vectors: Vec<Vector<R>>) -> Self {
        let by_position = vec![Vec::new(); module.rank()];
        let mut divisors = Self { module: module.clone(), vectors: Vec::new(), by_position };
        for vector in vectors {
            divisors.push(vector);
        }
        divisors
    }

    /// Appends a vector, unless it is zero.
    pub(super) fn push(&mut self, vector: Vector<R>) {
        debug_assert!(*vector.module() == self.module);
        if let Some(lead) = vector.leading_term() {
            self.by_position[lead.position].push(self.vectors.len());
            self.vectors.push(vector.cleared().map_or(vector, |(multiple, _)| multiple));
        }
    }

    pub(super) fn module(&self) -> &FreeModule<R> {
        &self.module
    }

    pub(super) fn len(&self) -> usize {
        self.vectors.len()
    }

    pub(super) fn lead(&self, index: usize) -> Term<'_, R> {
        self.vectors[index].leading_term().expect("no divisor is zero")
    }

    /// The divisors that lead in a position, ascending.
    pub(super) fn leading_in(&self, position: usize) -> &[usize] {
        &self.by_position[position]
    }

    /// The leading terms whose monomials divide a monomial.
    pub(super) fn leads_below<'a>(
        &'a self,
        exponents: &'a [u32],
        position: usize,
    ) -> impl Iterator<Item = Term<'a, R>> + Clone {
        let leads = self.leading_in(position).iter().map(|&index| self.lead(index));
        leads.filter(move |lead| divides(lead.exponents, exponents))
    }

    /// The remainders of `count` dividends, each of which `load` adds to a zero sum.
    pub(super) fn remainders(
        &self,
        count: usize,
        load: &Load<'_, R>,
        control: &Control,
    ) -> Result<Vec<Vector<R>>, Error> {
        // Neighbouring dividends share their multiples, so blocks should not be small.
        const SMALLEST_BLOCK: usize = 32;
        let phase = control.phase("verifying", Some(count));
        parallel::try_map_blocks(count, SMALLEST_BLOCK, &|block| {
            let mut sum = Sum::new(&self.module);
            let mut remainders = Vec::new();
            for index in block {
                load(index, &mut sum)?;
                remainders.push(sum.remainder(self, control)?);
                phase.advance(1)?;
            }
            Ok(remainders)
        })
    }

    /// The remainders of some vectors of the module.
    pub(super) fn divide(
        &self,
        vectors: &[Vector<R>],
        control: &Control,
    ) -> Result<Vec<Vector<R>>, Error> {
        self.remainders(vectors.len(), &|index, sum| sum.add(&vectors[index]), control)
    }
}

type Load<'a, R> = dyn Fn(usize, &mut Sum<'_, R>) -> Result<(), Error> + Sync + 'a;

/// The divisors whose leading monomial divides one monomial. Of the divisors that lead in its
/// position, the first `tried` have been tested.
#[derive(Clone, Default)]
struct Candidates {
    tried: usize,
    dividing: Vec<usize>,
}

/// The dividend that is being reduced. It must always be given the same divisors, though more may
/// be appended.
pub(super) struct Sum<'a, R: Ring> {
    module: &'a FreeModule<R>,
    monomials: Monomials<'a>,
    /// For each monomial. Those that are not zero are in the queue.
    coefficients: Vec<R::Element>,
    scale: Scale<R>,
    candidates: Vec<Candidates>,
    /// A cache: for a divisor and a leading monomial, the monomials of that multiple of the
    /// divisor.
    multiples: AHashMap<(usize, u32), Vec<u32>>,
    /// The total length of the lists in `multiples`.
    cached_terms: usize,
}

impl<'a, R: Ring> Sum<'a, R> {
    pub(super) fn new(module: &'a FreeModule<R>) -> Self {
        Self {
            module,
            monomials: Monomials::new(module),
            coefficients: Vec::new(),
            scale: Scale::ONE,
            candidates: Vec::new(),
            multiples: AHashMap::new(),
            cached_terms: 0,
        }
    }

    /// The number of the product of two monomials, in a position.
    pub(super) fn monomial(&mut self, a: &[u32], b: &[u32], position: usize) -> Result<u32, Error> {
        let number = self.monomials.product(a, b, position)?;
        if number as usize == self.coefficients.len() {
            self.coefficients.push(self.module.ring().coefficients().zero());
            self.candidates.push(Candidates::default());
        }
        Ok(number)
    }

    pub(super) fn add(&mut self, vector: &Vector<R>) -> Result<(), Error> {
        self.add_times(&vec![0; self.module.ring().variable_count()], vector)
    }

    /// Adds the product of a monomial and a vector.
    pub(super) fn add_times(&mut self, monomial: &[u32], vector: &Vector<R>) -> Result<(), Error> {
        let ring = self.module.ring().coefficients();
        for term in vector.terms() {
            let number = self.monomial(monomial, term.exponents, term.position)?;
            let summand = self.clear_denominator(self.scale.up(ring, term.coefficient.clone()));
            let sum = &mut self.coefficients[number as usize];
            *sum = ring.add(sum, &summand);
            self.monomials.enqueue(number);
        }
        Ok(())
    }

    /// Clears the denominator of `value`, which is at the scale of the sum, by multiplying the
    /// whole sum.
    fn clear_denominator(&mut self, value: R::Element) -> R::Element {
        let ring = self.module.ring().coefficients();
        self.scale.admit(ring, value, |growth| {
            for number in self.monomials.queued() {
                let coefficient = &mut self.coefficients[number as usize];
                *coefficient = ring.mul(coefficient, growth);
            }
        })
    }

    /// Adds `factor` times the multiple of a divisor that leads with the monomial `lead`.
    pub(super) fn add_multiple(
        &mut self,
        divisors: &Divisors<R>,
        index: usize,
        lead: u32,
        factor: &R::Element,
    ) -> Result<(), Error> {
        let factor = self.scale.up(self.module.ring().coefficients(), factor.clone());
        self.add_at_scale(divisors, index, lead, factor)
    }

    /// Like [`Self::add_multiple`], for a factor that is already at the scale of the sum.
    fn add_at_scale(
        &mut self,
        divisors: &Divisors<R>,
        index: usize,
        lead: u32,
        factor: R::Element,
    ) -> Result<(), Error> {
        let ring = self.module.ring().coefficients();
        let factor = &self.clear_denominator(factor);
        let terms = divisors.vectors[index].terms();
        if !self.multiples.contains_key(&(index, lead)) {
            let multiplier = colon(self.monomials.get(lead).0, divisors.lead(index).exponents);
            let mut numbers = Vec::with_capacity(terms.len());
            for term in terms.clone() {
                numbers.push(self.monomial(&multiplier, term.exponents, term.position)?);
            }
            self.cached_terms += numbers.len();
            self.multiples.insert((index, lead), numbers);
        }
        for (&number, term) in self.multiples[&(index, lead)].iter().zip(terms) {
            ring.add_product(&mut self.coefficients[number as usize], factor, term.coefficient);
            self.monomials.enqueue(number);
        }
        Ok(())
    }

    /// Subtracts multiples of the divisors until no leading term divides a term, and gives what is
    /// left. The sum is then zero again.
    pub(super) fn remainder(
        &mut self,
        divisors: &Divisors<R>,
        control: &Control,
    ) -> Result<Vector<R>, Error> {
        const MAX_CACHED_TERMS: usize = 1 << 25;
        const MAX_MONOMIALS: usize = 1 << 21;
        let ring = self.module.ring().coefficients();
        let mut irreducible = Vec::new();
        while let Some(number) = self.monomials.pop() {
            if ring.is_zero(&self.coefficients[number as usize]) {
                continue;
            }
            control.check()?;
            if let Some((index, quotient)) = self.divisor_of(divisors, number) {
                self.monomials.enqueue(number);
                self.add_at_scale(divisors, index, number, ring.neg(&quotient))?;
            } else {
                let value = std::mem::replace(&mut self.coefficients[number as usize], ring.zero());
                irreducible.push((self.scale.down(ring, value), number));
            }
        }
        let remainder =
            self.module.vector_from_terms(irreducible.into_iter().map(|(value, number)| {
                let (exponents, position) = self.monomials.get(number);
                (value, exponents, position)
            }));
        self.scale = Scale::ONE;
        if self.cached_terms > MAX_CACHED_TERMS || self.monomials.len() > MAX_MONOMIALS {
            *self = Self::new(self.module);
        }
        remainder
    }

    /// The first divisor whose leading term divides a term of the sum, and the quotient of their
    /// coefficients.
    fn divisor_of(&mut self, divisors: &Divisors<R>, number: u32) -> Option<(usize, R::Element)> {
        let ring = self.module.ring().coefficients();
        let (exponents, position) = self.monomials.get(number);
        let candidates = &mut self.candidates[number as usize];
        for &index in &divisors.leading_in(position)[candidates.tried..] {
            candidates.tried += 1;
            if divides(divisors.lead(index).exponents, exponents) {
                candidates.dividing.push(index);
            }
        }
        let value = &self.coefficients[number as usize];
        let quotient = |index: usize| ring.divide(value, divisors.lead(index).coefficient);
        candidates.dividing.iter().find_map(|&index| Some((index, quotient(index)?)))
    }
}
