//! Monomials outside a monomial submodule.

use indexmap::IndexSet;
use schreyer_control::{Control, Stopped};
use schreyer_poly::{Matrix, Term, Vector};
use schreyer_rings::Ring;

/// Exponents, followed by a position.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Monomial(smallvec::SmallVec<[u32; 16]>);

impl Monomial {
    pub(super) fn basis_vector(variables: usize, position: usize) -> Self {
        Self(std::iter::repeat_n(0, variables).chain([position as u32]).collect())
    }

    pub(super) fn of<R: Ring>(term: Term<'_, R>) -> Self {
        let mut numbers = smallvec::SmallVec::from_slice(term.exponents);
        numbers.push(term.position as u32);
        Self(numbers)
    }

    pub(super) fn exponents(&self) -> &[u32] {
        &self.0[..self.0.len() - 1]
    }

    pub(super) fn position(&self) -> usize {
        self.0[self.0.len() - 1] as usize
    }

    pub(super) fn times(&self, variable: usize) -> Self {
        let mut product = self.clone();
        product.0[variable] += 1;
        product
    }

    /// The variables up to the first that occurs. Multiplying by these alone reaches each monomial
    /// from its basis vector in exactly one way.
    pub(super) fn branches<'a>(&self, variables: &'a [usize]) -> &'a [usize] {
        let first = variables.iter().position(|&variable| self.0[variable] > 0);
        &variables[..first.map_or(variables.len(), |first| first + 1)]
    }
}

/// Generators of a monomial submodule, by position.
#[derive(Debug)]
pub(super) struct MonomialModule(Vec<Vec<Monomial>>);

impl MonomialModule {
    pub(super) fn zero(rank: usize) -> Self {
        Self(vec![Vec::new(); rank])
    }

    pub(super) fn add(&mut self, generator: Monomial) {
        self.0[generator.position()].push(generator);
    }

    pub(super) fn contains(&self, monomial: &Monomial) -> bool {
        let divides = |other: &Monomial| other.0.iter().zip(&monomial.0).all(|(a, b)| a <= b);
        self.0[monomial.position()].iter().any(divides)
    }

    /// Whether each position has a power of each variable.
    fn is_cofinite(&self, variables: usize) -> bool {
        let is_power = |generator: &Monomial, variable: usize| {
            generator.exponents().iter().enumerate().all(|(v, &e)| v == variable || e == 0)
        };
        let has_power = |ideal: &[Monomial], v: usize| ideal.iter().any(|g| is_power(g, v));
        self.0.iter().all(|ideal| (0..variables).all(|variable| has_power(ideal, variable)))
    }
}

/// The standard monomials of a Gröbner basis, where they are finitely many. They are a basis of the
/// quotient as a vector space.
#[derive(Debug)]
pub(crate) struct Staircase {
    pub(super) monomials: IndexSet<Monomial, ahash::RandomState>,
    /// The leading monomials, in the order of the Gröbner basis.
    pub(super) leads: IndexSet<Monomial, ahash::RandomState>,
}

impl Staircase {
    /// The standard monomials of a reduced basis, unless there are more than `max_size`.
    pub(crate) fn of<R: Ring>(
        basis: &Matrix<R>,
        max_size: usize,
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        let leads = basis.columns().iter().filter_map(Vector::leading_term).map(Monomial::of);
        let variables = basis.ring().variable_count();
        Self::under(leads.collect(), variables, basis.target().rank(), max_size, control)
    }

    fn under(
        leads: Vec<Monomial>,
        variables: usize,
        rank: usize,
        max_size: usize,
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        let mut leading = MonomialModule::zero(rank);
        leads.iter().for_each(|lead| leading.add(lead.clone()));
        if !leading.is_cofinite(variables) {
            return Ok(None);
        }
        let all: Vec<_> = (0..variables).collect();
        let mut monomials = IndexSet::default();
        let mut pending: Vec<_> = (0..rank).map(|i| Monomial::basis_vector(variables, i)).collect();
        while let Some(monomial) = pending.pop() {
            control.check()?;
            if leading.contains(&monomial) {
                continue;
            } else if monomials.len() == max_size {
                return Ok(None);
            }
            pending.extend(monomial.branches(&all).iter().map(|&v| monomial.times(v)));
            monomials.insert(monomial);
        }
        Ok(Some(Self { monomials, leads: leads.into_iter().collect() }))
    }

    pub(crate) fn len(&self) -> usize {
        self.monomials.len()
    }
}
