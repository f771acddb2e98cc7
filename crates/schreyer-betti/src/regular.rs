//! Cutting a module by a regular sequence of linear forms.
//!
//! If a form x is regular on M, then M/xM has the same Betti numbers over S/x as M has over S. The
//! form is regular exactly when the two Hilbert series have the same numerator. Only forms that are
//! homogeneous in the module's multidegrees are tried, so the result keeps those degrees.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use schreyer_control::Control;
use schreyer_groebner::series_of_leading_terms;
use schreyer_poly::{Error, FreeModule, Matrix, Polynomial, PolynomialRing, Vector};
use schreyer_rings::{Field, Fp};

use crate::bases::Bases;
use crate::leads::Monomial;
use crate::module::{GradedModule, free_module, map_monomials};
use crate::multidegree::Multidegree;

/// The numerator of a Hilbert series in the weight.
#[derive(Clone, PartialEq)]
pub(crate) struct Numerator {
    lowest: i64,
    coefficients: Vec<i128>,
}

impl Numerator {
    pub(crate) fn of(basis: &Matrix<Fp>, control: &Control) -> Result<Self, Error> {
        let series = series_of_leading_terms(basis, control)?;
        let lowest = series.numerator().next().map_or(0, |(degree, _)| degree[0]);
        let mut coefficients = Vec::new();
        for (degree, coefficient) in series.numerator() {
            coefficients.resize((degree[0] - lowest) as usize, 0);
            coefficients.push(coefficient.into());
        }
        Ok(Self { lowest, coefficients })
    }

    /// The codimension of the module, which is the order of the zero at 1.
    pub(crate) fn codimension(&self) -> usize {
        let mut quotient = self.coefficients.clone();
        for order in 0.. {
            for i in 1..quotient.len() {
                quotient[i] = quotient[i].saturating_add(quotient[i - 1]);
            }
            if quotient.pop() != Some(0) {
                return order;
            }
        }
        0
    }

    /// The weights up to the degree of the numerator, each with the value of the Hilbert function that
    /// the numerator gives over some variables.
    pub(crate) fn hilbert_function(
        &self,
        variables: &[Multidegree],
    ) -> impl Iterator<Item = (i64, i128)> + use<> {
        let mut values = self.coefficients.clone();
        for weight in variables.iter().map(|variable| variable.weight() as usize) {
            for i in weight..values.len() {
                values[i] = values[i].saturating_add(values[i - weight]);
            }
        }
        (self.lowest..).zip(values)
    }

    /// Whether the Hilbert function allows a regular form of the weight of this variable.
    pub(crate) fn allows_cut(&self, variables: &[Multidegree], variable: usize) -> bool {
        self.hilbert_function(&without(variables, variable)).all(|value| value.1 >= 0)
    }
}

/// A module, with generators of its relations that are cheaper to substitute into than its basis.
#[derive(Clone)]
pub(crate) struct Section {
    pub(crate) module: GradedModule,
    pub(crate) relations: Matrix<Fp>,
}

/// The search for a regular sequence.
pub(crate) struct Search<'a> {
    bases: &'a dyn Bases,
    pub(crate) numerator: &'a Numerator,
    /// The number of forms that may still fail the test. Each costs a Gröbner basis.
    failures_left: usize,
    random: ChaCha8Rng,
}

impl<'a> Search<'a> {
    pub(crate) fn new(bases: &'a dyn Bases, numerator: &'a Numerator, failures: usize) -> Self {
        Self { bases, numerator, failures_left: failures, random: ChaCha8Rng::seed_from_u64(0) }
    }

    /// Cuts by as many forms as it finds: first variables, then combinations of variables of one degree.
    pub(crate) fn cut(&mut self, section: Section) -> Result<Section, Error> {
        let _phase = self.bases.control().phase("regular sequence", None);
        let mut section = section.without_free_variables()?;
        let mut degrees = section.module.variables.clone();
        // A variable whose coordinate point lies on the support is part of every regular sequence of
        // variables that has the full length, so those come first.
        let essential = essential_variables(&section.module);
        let first: Vec<_> = essential.iter().map(|&variable| degrees[variable]).collect();
        degrees.sort_by_key(|degree| (!first.contains(degree), *degree));
        degrees.dedup();
        for degree in degrees {
            while let Some(smaller) = self.cut_in_degree(&section, degree)? {
                section = smaller;
            }
        }
        Ok(section)
    }

    fn cut_in_degree(
        &mut self,
        section: &Section,
        degree: Multidegree,
    ) -> Result<Option<Section>, Error> {
        let module = &section.module;
        let all: Vec<_> =
            (0..module.variables.len()).filter(|&x| module.variables[x] == degree).collect();
        let is_possible = |&last: &usize| self.numerator.allows_cut(&module.variables, last);
        if module.variables.len() == self.numerator.codimension().max(1)
            || !all.last().is_some_and(is_possible)
        {
            return Ok(None);
        }
        let mut essential = essential_variables(module);
        essential.retain(|variable| all.contains(variable));
        let mut supports = vec![vec![essential.last().copied().unwrap_or(all[all.len() - 1])]];
        if (2..all.len()).contains(&essential.len()) {
            supports.push(essential);
        }
        if all.len() > 1 {
            // Over a small field, a random form is often a zero divisor by bad luck.
            let attempts = if module.field().characteristic() < 100 { 6 } else { 1 };
            supports.extend(vec![all; attempts]);
        }
        for support in supports {
            if self.failures_left == 0 {
                break;
            } else if let [variable] = support[..]
                && divides_an_element(&module.basis, variable)
            {
                continue;
            } else if let Some(smaller) = self.cut_by_form(section, &support)? {
                return Ok(Some(smaller));
            }
            self.failures_left -= 1;
        }
        Ok(None)
    }

    /// The quotient by a random form in some variables, if that form is regular.
    fn cut_by_form(
        &mut self,
        section: &Section,
        support: &[usize],
    ) -> Result<Option<Section>, Error> {
        let module = &section.module;
        let Some((&removed, others)) = support.split_last() else { return Ok(None) };
        let variables = without(&module.variables, removed);
        let target = free_module(module.field(), &variables, &module.generators)?;
        let image = self.random_form(target.ring(), others)?;
        let rest = &|exponents: &[u32]| without(exponents, removed);
        let relations = self.substitute(&section.relations, removed, &image, rest, &target)?;
        let basis = self.bases.basis(&relations, None)?;
        let is_regular = Numerator::of(&basis, self.bases.control())? == *self.numerator;
        Ok(is_regular.then(|| Section { module: module.with_basis(basis, variables), relations }))
    }

    /// Adds to each variable a random form in the earlier variables of its degree. The last variables
    /// are then general, so their own Koszul homology is as small as it can be.
    pub(crate) fn in_general_coordinates(
        &mut self,
        section: &Section,
    ) -> Result<GradedModule, Error> {
        let Section { module, relations } = section;
        let target = module.basis.target();
        let mut relations = relations.clone();
        for (variable, own) in target.ring().variables().iter().enumerate() {
            let is_alike = |&other: &usize| module.variables[other] == module.variables[variable];
            let earlier: Vec<_> = (0..variable).filter(is_alike).collect();
            let image = self.random_form(target.ring(), &earlier)?.checked_add(own)?;
            let rest = &|exponents: &[u32]| {
                [&exponents[..variable], &[0], &exponents[variable + 1..]].concat()
            };
            relations = self.substitute(&relations, variable, &image, rest, target)?;
        }
        Ok(module.with_basis(self.bases.basis(&relations, None)?, module.variables.clone()))
    }

    fn random_form(
        &mut self,
        ring: &PolynomialRing<Fp>,
        variables: &[usize],
    ) -> Result<Polynomial<Fp>, Error> {
        let one = Monomial { position: 0, exponents: vec![0; ring.variable_count()] };
        ring.polynomial(variables.iter().map(|&variable| {
            let coefficient = self.random.random_range(0..ring.coefficients().characteristic());
            (coefficient, one.times(variable).exponents)
        }))
    }

    /// Replaces a variable by `image`, by Horner's rule. `rest` gives the monomial of `target` that is
    /// left of a term without that variable.
    fn substitute(
        &self,
        relations: &Matrix<Fp>,
        variable: usize,
        image: &Polynomial<Fp>,
        rest: &dyn Fn(&[u32]) -> Vec<u32>,
        target: &FreeModule<Fp>,
    ) -> Result<Matrix<Fp>, Error> {
        let column = |column: &Vector<Fp>| {
            let highest = column.terms().map(|term| term.exponents[variable]).max().unwrap_or(0);
            (0..=highest).rev().try_fold(target.zero(), |sum, exponent| {
                self.bases.control().check()?;
                let terms = column.terms().filter(|term| term.exponents[variable] == exponent);
                let terms =
                    terms.map(|term| (*term.coefficient, rest(term.exponents), term.position));
                sum.checked_mul(image)?.checked_add(&target.vector_from_terms(terms)?)
            })
        };
        Matrix::new(target, relations.columns().iter().map(column).collect::<Result<_, _>>()?)
    }
}

impl Section {
    /// Sets the variables to zero that occur in no leading term. The module is free over them, and the
    /// basis stays a Gröbner basis. One variable is always kept.
    fn without_free_variables(self) -> Result<Self, Error> {
        let module = &self.module;
        let leads = module.leads();
        let is_used = |&variable: &usize| leads.iter().any(|lead| lead.exponents[variable] > 0);
        let kept: Vec<_> = (0..module.variables.len()).filter(is_used).collect();
        if kept.is_empty() || kept.len() == module.variables.len() {
            return Ok(self);
        }
        let variables: Vec<_> = kept.iter().map(|&variable| module.variables[variable]).collect();
        let target = free_module(module.field(), &variables, &module.generators)?;
        let restrict = |Monomial { position, exponents: all }| {
            let exponents: Vec<_> = kept.iter().map(|&variable| all[variable]).collect();
            let is_kept = exponents.iter().sum::<u32>() == all.iter().sum::<u32>();
            is_kept.then_some(Monomial { position, exponents })
        };
        Ok(Self {
            module: module.with_basis(map_monomials(&module.basis, &target, &restrict)?, variables),
            relations: map_monomials(&self.relations, &target, &restrict)?,
        })
    }
}

fn without<T: Copy>(items: &[T], index: usize) -> Vec<T> {
    [&items[..index], &items[index + 1..]].concat()
}

/// The variables of which no pure power occurs in the basis.
fn essential_variables(module: &GradedModule) -> Vec<usize> {
    let mut has_power = vec![false; module.variables.len()];
    for term in module.basis.columns().iter().flat_map(Vector::terms) {
        let mut used = (0..has_power.len()).filter(|&variable| term.exponents[variable] > 0);
        if let (Some(variable), None) = (used.next(), used.next()) {
            has_power[variable] = true;
        }
    }
    (0..has_power.len()).filter(|&variable| !has_power[variable]).collect()
}

/// If so, the variable is a zero divisor, since the quotient of that element is not in the submodule.
fn divides_an_element(basis: &Matrix<Fp>, variable: usize) -> bool {
    basis.columns().iter().any(|element| element.terms().all(|term| term.exponents[variable] > 0))
}
