//! A module with the multidegrees of its variables and generators.

use schreyer_poly::{Error, FreeModule, Grading, Matrix, PolynomialRing, Vector};
use schreyer_resolution::internal::{Axis, finest_grading};
use schreyer_rings::Fp;

use crate::leads::Monomial;
use crate::multidegree::Multidegree;

/// The cokernel of a reduced Gröbner basis that has no constant entry. The ring of the basis is
/// graded by the weight alone, and ordered by reverse lex.
#[derive(Clone)]
pub(crate) struct GradedModule {
    pub(crate) basis: Matrix<Fp>,
    pub(crate) variables: Vec<Multidegree>,
    pub(crate) generators: Vec<Multidegree>,
    /// The user's degree of the first generator. Multidegrees are relative to it.
    origin: Vec<i64>,
}

impl GradedModule {
    /// The module in the user's grading, or `None` if its degrees do not fit a [`Multidegree`].
    pub(crate) fn new(basis: &Matrix<Fp>) -> Result<Option<Self>, Error> {
        let target = basis.target();
        let Some(origin) = target.degrees().next().map(<[i64]>::to_vec) else { return Ok(None) };
        let (of_variables, of_generators) = target.weights();
        let variables = of_variables.iter().zip(target.ring().grading().degrees());
        let variables: Option<Vec<_>> = variables
            .map(|(&weight, degree)| {
                Multidegree::new([weight].into_iter().chain(degree).map(i64::from))
            })
            .collect();
        let generators = of_generators.iter().zip(target.degrees());
        let generators: Option<Vec<_>> = generators
            .map(|(weight, degree)| {
                let relative = degree.iter().zip(&origin).map(|(a, b)| a.saturating_sub(*b));
                Multidegree::new([weight - of_generators[0]].into_iter().chain(relative))
            })
            .collect();
        let (Some(variables), Some(generators)) = (variables, generators) else { return Ok(None) };
        let regraded = free_module(basis.ring().coefficients(), &variables, &generators)?;
        let basis = map_monomials(basis, &regraded, &|monomial| Some(monomial))?;
        Ok(Some(Self { basis, variables, generators, origin }))
    }

    /// A module with the same generators over other variables.
    pub(crate) fn with_basis(&self, basis: Matrix<Fp>, variables: Vec<Multidegree>) -> Self {
        Self { basis, variables, generators: self.generators.clone(), origin: self.origin.clone() }
    }

    pub(crate) fn field(&self) -> &Fp {
        self.basis.ring().coefficients()
    }

    /// The coordinate of a multidegree at which the finest grading starts.
    pub(crate) fn first_axis(&self) -> usize {
        1 + self.origin.len()
    }

    /// The degree in the user's grading.
    pub(crate) fn user_degree(&self, degree: Multidegree) -> Vec<i64> {
        degree.coordinates().skip(1).zip(&self.origin).map(|(own, origin)| own + origin).collect()
    }

    /// Refines the multidegrees by the finest grading. Returns its axes if all of them fit.
    pub(crate) fn refine(&mut self) -> Option<Vec<Axis>> {
        let mut axes = finest_grading(&self.basis)?;
        let count = axes.len();
        let highest = self.highest_weight();
        let is_small = |weight: &i64| weight.abs().saturating_mul(highest) < Multidegree::LIMIT / 4;
        axes.retain(|axis| axis.weights.iter().all(is_small));
        axes.truncate(Multidegree::RANK - self.first_axis());
        self.set_axes(&axes);
        (axes.len() == count).then_some(axes)
    }

    /// The module in the user's grading.
    pub(crate) fn coarsened(&self) -> Self {
        let mut coarse = self.clone();
        coarse.set_axes(&[]);
        coarse
    }

    fn set_axes(&mut self, axes: &[Axis]) {
        let first = self.first_axis();
        for (index, degree) in self.variables.iter_mut().chain(&mut self.generators).enumerate() {
            degree.0[first..].fill(0);
            for (coordinate, axis) in degree.0[first..].iter_mut().zip(axes) {
                *coordinate = axis.weights[index] as i16;
            }
        }
    }

    pub(crate) fn leads(&self) -> Vec<Monomial> {
        leads(&self.basis)
    }

    pub(crate) fn degree(&self, monomial: &Monomial) -> Multidegree {
        let factors = self.variables.iter().zip(&monomial.exponents);
        factors.fold(self.generators[monomial.position], |sum, (own, &e)| sum + own.times(e))
    }

    pub(crate) fn least_variable_weight(&self) -> i64 {
        self.variables.iter().map(|variable| variable.weight()).min().unwrap_or(1)
    }

    /// A bound on the weights of all Betti numbers: that of the least common multiple of the leading
    /// terms in one position.
    pub(crate) fn highest_weight(&self) -> i64 {
        let mut multiples = vec![vec![0; self.variables.len()]; self.generators.len()];
        for lead in self.basis.columns().iter().filter_map(Vector::leading_term) {
            for (most, &exponent) in multiples[lead.position].iter_mut().zip(lead.exponents) {
                *most = exponent.max(*most);
            }
        }
        let weight = |(exponents, generator): (&Vec<u32>, &Multidegree)| {
            let factors = exponents.iter().zip(&self.variables);
            generator.weight() + factors.map(|(&e, x)| i64::from(e) * x.weight()).sum::<i64>()
        };
        multiples.iter().zip(&self.generators).map(weight).max().unwrap_or(0)
    }

    /// A bound on the total degree of a monomial whose weight is at most the highest.
    pub(crate) fn highest_total_degree(&self) -> i64 {
        let lowest = self.generators.iter().map(|generator| generator.weight()).min().unwrap_or(0);
        (self.highest_weight() - lowest) / self.least_variable_weight()
    }

    /// Whether each monomial up to the highest weight, times any set of variables, has a degree
    /// within [`Multidegree::LIMIT`].
    pub(crate) fn degrees_fit(&self) -> bool {
        let size = |degrees: &[Multidegree]| {
            degrees.iter().flat_map(|degree| degree.coordinates()).map(i64::abs).max().unwrap_or(0)
        };
        let factors = self.highest_total_degree() + self.variables.len() as i64 + 1;
        size(&self.variables).saturating_mul(factors) <= Multidegree::LIMIT - size(&self.generators)
    }
}

/// The free module that is graded by the weights of these degrees, in reverse lex order.
pub(crate) fn free_module(
    field: &Fp,
    variables: &[Multidegree],
    generators: &[Multidegree],
) -> Result<FreeModule<Fp>, Error> {
    let weights: Vec<_> = variables.iter().map(|degree| vec![degree.weight() as i32]).collect();
    let ring = PolynomialRing::new(field, (0..variables.len()).map(|index| format!("x{index}")))?
        .with_grading(Grading::new(&weights)?)?;
    FreeModule::with_degrees(&ring, generators.iter().map(|degree| [degree.weight()]))?
        .with_reverse_lex_order()
}

/// Replaces each monomial of each column by its image. A term without an image is dropped.
pub(crate) fn map_monomials(
    matrix: &Matrix<Fp>,
    target: &FreeModule<Fp>,
    image: &dyn Fn(Monomial) -> Option<Monomial>,
) -> Result<Matrix<Fp>, Error> {
    let column = |column: &Vector<Fp>| {
        target.vector_from_terms(column.terms().filter_map(|term| {
            let own = Monomial { position: term.position, exponents: term.exponents.to_vec() };
            image(own).map(|image| (*term.coefficient, image.exponents, image.position))
        }))
    };
    Matrix::new(target, matrix.columns().iter().map(column).collect::<Result<_, _>>()?)
}

pub(crate) fn leads<R: schreyer_rings::Ring>(basis: &Matrix<R>) -> Vec<Monomial> {
    let leads = basis.columns().iter().filter_map(Vector::leading_term);
    leads
        .map(|lead| Monomial { position: lead.position, exponents: lead.exponents.into() })
        .collect()
}

pub(crate) fn term_count(matrix: &Matrix<Fp>) -> usize {
    matrix.columns().iter().map(|column| column.terms().len()).sum()
}
