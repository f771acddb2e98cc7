//! A module as a vector space with a multiplication table.

use indexmap::IndexSet;
use schreyer_poly::{Error, Matrix};
use serde::{Deserialize, Serialize};

use crate::bases::Bases;
use crate::leads::{Divisors, Monomial};
use crate::module::GradedModule;
use crate::multidegree::Multidegree;
use crate::rank::{Row, Solver};

pub(super) type Monomials = IndexSet<Monomial, ahash::RandomState>;

/// The standard monomials up to a weight, or `None` if there are more than `most`.
pub(super) fn standard_monomials(
    module: &GradedModule,
    divisors: &Divisors,
    weight: i64,
    most: usize,
) -> Option<Monomials> {
    let count = module.variables.len();
    let unit = |position| Monomial { position, exponents: vec![0; count] };
    let mut found: Monomials = (0..module.generators.len()).map(unit).collect();
    let mut done = 0;
    while let Some(monomial) = found.get_index(done).cloned() {
        let multiples = (monomial.last_variable()..count).map(|variable| monomial.times(variable));
        found.extend(multiples.filter(|multiple| {
            module.degree(multiple).weight() <= weight && divisors.is_standard(multiple)
        }));
        done += 1;
        if found.len() > most {
            return None;
        }
    }
    Some(found)
}

/// A standard monomial.
#[derive(Serialize, Deserialize)]
pub(super) struct Element {
    pub(super) degree: Multidegree,
    pub(super) last_variable: usize,
    /// The variables whose product with this monomial is standard.
    pub(super) standard_products: u64,
    /// For each variable, the normal form of its product with this monomial, as the numbers of elements
    /// with their coefficients. It is empty above the weight of the table.
    pub(super) products: Vec<Vec<(u32, u64)>>,
}

/// The multiplication table up to a weight. `monomials` are the standard monomials up to there.
pub(super) fn multiplication_table(
    module: &GradedModule,
    divisors: &Divisors,
    monomials: &Monomials,
    weight: i64,
    bases: &dyn Bases,
) -> Result<Vec<Element>, Error> {
    let variables = 0..module.variables.len();
    let mut border = Monomials::default();
    for monomial in monomials {
        bases.control().check()?;
        border.extend(variables.clone().map(|variable| monomial.times(variable)).filter(
            |product| !monomials.contains(product) && module.degree(product).weight() <= weight,
        ));
    }
    let target = module.basis.target();
    let vectors = border.iter().map(|m| target.vector_from_terms([(1, &m.exponents, m.position)]));
    let vectors = Matrix::new(target, vectors.collect::<Result<_, _>>()?)?;
    let normal_forms = bases.normal_forms(&module.basis, &vectors)?;

    let number = |monomial: &Monomial| monomials.get_index_of(monomial).map(|index| index as u32);
    let normal_forms: Vec<Vec<_>> = (normal_forms.columns().iter())
        .map(|form| {
            let entries = form.terms().filter_map(|term| {
                let own = Monomial { position: term.position, exponents: term.exponents.into() };
                Some((number(&own)?, *term.coefficient))
            });
            entries.collect()
        })
        .collect();
    let element = |monomial: &Monomial| {
        let product = |variable: usize| {
            let product = monomial.times(variable);
            match border.get_index_of(&product) {
                Some(index) => normal_forms[index].clone(),
                None => number(&product).map(|number| (number, 1)).into_iter().collect(),
            }
        };
        let standard = variables.clone().filter(|&x| divisors.is_standard(&monomial.times(x)));
        Element {
            degree: module.degree(monomial),
            last_variable: monomial.last_variable(),
            standard_products: standard.map(|variable| 1 << variable).sum(),
            products: variables.clone().map(product).collect(),
        }
    };
    Ok(monomials.iter().map(element).collect())
}

/// The degree of the socle of a module of finite length, if that socle has dimension 1.
pub(super) fn simple_socle(
    elements: &[Element],
    solver: Solver<'_>,
) -> Result<Option<Multidegree>, Error> {
    let Some(top) = elements.iter().map(|element| element.degree).max() else { return Ok(None) };
    // The Hilbert function of a Gorenstein module is symmetric, and that is cheaper to test.
    let mut degrees: Vec<_> = elements.iter().map(|element| element.degree).collect();
    degrees.sort_unstable();
    if degrees.iter().zip(degrees.iter().rev()).any(|(&a, &b)| a + b != top + degrees[0]) {
        return Ok(None);
    }
    // The socle is the kernel of the multiplication by all variables at once.
    let mut columns = IndexSet::<_, ahash::RandomState>::default();
    let mut row = |element: &Element| -> Row {
        let products = element.products.iter().enumerate();
        let entries =
            products.flat_map(|(x, product)| product.iter().map(move |&entry| (x, entry)));
        entries.map(|(x, (own, value))| (columns.insert_full((x, own)).0 as u32, value)).collect()
    };
    let rows = elements.iter().map(&mut row).collect();
    Ok((solver.rank(rows, columns.len())? + 1 == elements.len()).then_some(top))
}
