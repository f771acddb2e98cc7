//! Chooses the method for a Betti table. No other code makes this choice.
//!
//! Each method has an estimate of its cost, in seconds of one thread. The constants were fitted to
//! determinantal, toric, monomial and generic ideals. An estimate may be off by a factor of ten, but the
//! methods mostly differ by more.

use std::collections::BTreeSet;

use schreyer_poly::{Error, Matrix};
use schreyer_rings::Fp;

use crate::bases::Bases;
use crate::frame_size::FrameSize;
use crate::hochster::{self, Ideal};
use crate::koszul::Draft;
use crate::module::{GradedModule, leads, term_count};
use crate::morse;
use crate::options::Method;
use crate::regular::{Numerator, Search, Section};
use crate::symmetry::Group;

/// Below this cost of a frame, no other method is considered.
pub(crate) const SMALL_FRAME: f64 = 0.01;
/// The same for the methods that need the Hilbert series, if the relations are monomials. That series
/// is then nearly as hard as the table.
const SMALL_MONOMIAL_TABLE: f64 = 5.0;
/// A basis with more terms in an element counts as dense.
const SPARSE_TERMS: f64 = 3.0;

/// A method that has been chosen, with what was computed for its estimate.
pub(crate) enum Chosen {
    Hochster(Vec<Ideal>),
    Koszul(Box<Draft>),
    Morse { module: GradedModule, group: Group, codimension: usize },
}

impl Chosen {
    pub(crate) fn method(&self) -> Method {
        match self {
            Self::Hochster(_) => Method::Hochster,
            Self::Koszul(_) => Method::Koszul,
            Self::Morse { .. } => Method::Morse,
        }
    }
}

/// What the choice depends on, apart from the Gröbner basis.
pub(crate) struct Question<'a> {
    pub(crate) bases: &'a dyn Bases,
    /// The method that the user named.
    pub(crate) method: Option<Method>,
    /// Whether there is a checkpoint or there are workers, which a frame cannot use.
    pub(crate) prefers_blocks: bool,
    pub(crate) frame: FrameSize,
    /// A bound on the weights of the minimal relations, relative to that of the first generator.
    pub(crate) relation_weight: i64,
    pub(crate) is_wanted: &'a dyn Fn(usize, &[i64]) -> bool,
}

/// The best method so far. `None` is the frame.
struct Best {
    cost: f64,
    chosen: Option<Chosen>,
}

impl Best {
    fn offer(&mut self, cost: f64, chosen: Chosen) {
        tracing::info!("estimate for {}: {cost:.1e} s", chosen.method());
        if cost < self.cost {
            *self = Self { cost, chosen: Some(chosen) };
        }
    }
}

impl Question<'_> {
    /// The cheapest method that is allowed and applies. `None` if that is the frame, or if none applies.
    pub(crate) fn choose(&self, basis: &Matrix<Fp>) -> Result<Option<Chosen>, Error> {
        let (cost, elements) = (self.frame.cost(), self.frame.elements);
        tracing::info!("estimate for frame: {cost:.1e} s, for {elements:.1e} elements");
        let cost = match self.method {
            Some(_) => f64::MAX,
            None if self.prefers_blocks => 16.0 * cost + 1.0,
            None => cost,
        };
        let mut best = Best { cost, chosen: None };
        let is_monomial = term_count(basis) == basis.columns().len();
        if is_monomial && self.allows(Method::Hochster) {
            offer_hochster(basis, &mut best);
        }
        let is_small = is_monomial && best.cost < SMALL_MONOMIAL_TABLE;
        if !is_small && self.method != Some(Method::Hochster) {
            self.offer_ranks(basis, &mut best)?;
        }
        Ok(best.chosen)
    }

    fn allows(&self, method: Method) -> bool {
        self.method.is_none_or(|named| named == method)
    }

    /// Offers the two methods that take ranks in single multidegrees.
    fn offer_ranks(&self, basis: &Matrix<Fp>, best: &mut Best) -> Result<(), Error> {
        let Some(mut module) = GradedModule::new(basis)?.filter(GradedModule::degrees_fit) else {
            tracing::info!("the degrees are too many or too large for koszul and morse");
            return Ok(());
        };
        // A guess at a symmetry or a regular form takes a Gröbner basis. Wrong guesses get a small share
        // of the time that is at stake.
        let cost_of_guess = 1e-4 + 3e-6 * term_count(basis) as f64;
        let guesses = (best.cost / cost_of_guess / 16.0).min(200.0) as usize;

        let axes = module.refine();
        let numerator = Numerator::of(&module.basis, self.bases.control())?;
        let codimension = numerator.codimension();
        let weights = module.basis.source().degrees().map(|degree| degree[0]);
        let low: Vec<_> = (0..).zip(weights).filter(|own| own.1 <= self.relation_weight).collect();
        let low = module.basis.select(&low.iter().map(|own| own.0).collect::<Vec<_>>())?;
        let section = Section { relations: self.bases.minimal_generators(&low)?, module };
        let group = match axes {
            Some(axes) => Group::find(&section, &axes, guesses, self.bases)?,
            None => Group::trivial(),
        };
        let count = section.module.variables.len();
        let mut search = Search::new(self.bases, &numerator, guesses);
        let section = search.cut(section)?;
        let module = &section.module;
        tracing::info!(
            "the codimension is {codimension}, a regular sequence leaves {} of {count} variables, and the group of symmetries has order {}",
            module.variables.len(),
            group.order,
        );

        if self.allows(Method::Morse) && morse::is_applicable(module) {
            let frame = FrameSize::of(&module.basis, usize::MAX);
            let cost = 0.2e-6 * frame.elements + frame.cost() * 4.0 * frame.terms / group.order;
            let (module, group) = (module.clone(), group.clone());
            best.offer(cost, Chosen::Morse { module, group, codimension });
        }
        if !self.allows(Method::Koszul) {
            return Ok(());
        }
        // Forms that break the finest grading may cut further, but they make the basis dense.
        let coarse = module.coarsened();
        if distinct_degrees(&coarse) < distinct_degrees(module)
            && least_cost_after_cuts(&numerator, &coarse) < best.cost
        {
            let mut coarse = search.cut(Section { module: coarse, ..section.clone() })?;
            let left = coarse.module.variables.len();
            if left < module.variables.len() {
                tracing::info!("in a coarser grading, a regular sequence leaves {left} variables");
                coarse.module.refine();
                self.offer_koszul(&coarse, &Group::trivial(), &mut search, best)?;
            }
        }
        self.offer_koszul(&section, &group, &mut search, best)?;

        // In special coordinates the critical cells of a module of positive dimension may go on to very
        // high degrees. That matters only if no other method may step in.
        if self.method.is_some() && module.variables.len() > codimension && best.cost > SMALL_FRAME
        {
            let coarse = Section { module: module.coarsened(), ..section.clone() };
            let module = search.in_general_coordinates(&coarse)?;
            let general = Section { relations: module.basis.clone(), module };
            self.offer_koszul(&general, &Group::trivial(), &mut search, best)?;
        }
        Ok(())
    }

    fn offer_koszul(
        &self,
        section: &Section,
        group: &Group,
        search: &mut Search<'_>,
        best: &mut Best,
    ) -> Result<(), Error> {
        let (module, numerator) = (&section.module, search.numerator);
        // Each standard monomial needs a normal form for each variable.
        let most_monomials = best.cost / (2e-6 * module.variables.len() as f64);
        // In positive dimension the search for them often fails, so it gets a small share of the time.
        let share = if module.variables.len() > numerator.codimension() { 0.1 } else { 1.0 };
        let draft = |module: &GradedModule| {
            let most = (share * most_monomials) as usize;
            Draft::new(module, group, numerator.codimension(), most, self.bases.control())
        };
        let is_small = largest_dimension(numerator, module) <= most_monomials;
        let Some(given) = is_small.then(|| draft(module)).transpose()?.flatten() else {
            tracing::info!("the module has too many standard monomials or degrees for koszul");
            return Ok(());
        };
        let is_wanted = |index, degree| (self.is_wanted)(index, &module.user_degree(degree));
        let terms = term_count(&module.basis) as f64 / module.basis.columns().len() as f64;
        let cost = given.likely_cells(&is_wanted) * 1e-6 * terms.sqrt().max(2.0);

        // General coordinates make the ranks cheaper, once the basis is dense anyway.
        let has_choice = distinct_degrees(module) < module.variables.len();
        let is_large = cost > 1e-4 * term_count(&module.basis) as f64;
        let general = if cost < best.cost && has_choice && terms > SPARSE_TERMS && is_large {
            draft(&search.in_general_coordinates(section)?)?
        } else {
            None
        };
        best.offer(cost, Chosen::Koszul(Box::new(general.unwrap_or(given))));
        Ok(())
    }
}

fn offer_hochster(basis: &Matrix<Fp>, best: &mut Best) {
    let leads = leads(basis);
    let degrees: Vec<_> = basis.ring().grading().degrees().collect();
    let in_position = |position: usize| {
        let own = leads.iter().filter(|lead| lead.position == position);
        Ideal::new(&own.map(|lead| &lead.exponents[..]).collect::<Vec<_>>(), &degrees)
    };
    match (0..basis.target().rank()).map(in_position).collect::<Option<Vec<_>>>() {
        Some(ideals) => {
            let per_set = |ideal: &Ideal| 50e-9 + 5e-9 * ideal.large_generators() as f64;
            let cost = ideals.iter().map(|own| hochster::estimated_size(own) * per_set(own)).sum();
            best.offer(cost, Chosen::Hochster(ideals));
        }
        None => tracing::info!("the monomials have too many different exponents for hochster"),
    }
}

/// The largest dimension of the module in a weight up to that of its Gröbner basis.
fn largest_dimension(numerator: &Numerator, module: &GradedModule) -> f64 {
    let highest = module.basis.source().degrees().map(|degree| degree[0]).max().unwrap_or(0);
    let values = numerator.hilbert_function(&module.variables);
    values.take_while(|value| value.0 <= highest).map(|value| value.1).max().unwrap_or(0) as f64
}

fn distinct_degrees(module: &GradedModule) -> usize {
    module.variables.iter().collect::<BTreeSet<_>>().len()
}

/// The cost of a dense Gröbner basis, and of the Koszul complex if as many cuts succeed as the Hilbert
/// series allows. It is infinite if the series allows none.
fn least_cost_after_cuts(numerator: &Numerator, module: &GradedModule) -> f64 {
    let mut left = module.variables.clone();
    while left.len() > numerator.codimension().max(1)
        && let Some(variable) = (0..left.len()).find(|&x| numerator.allows_cut(&left, x))
    {
        left.remove(variable);
    }
    if left.len() == module.variables.len() {
        return f64::INFINITY;
    }
    let largest = numerator.hilbert_function(&left).map(|value| value.1).max().unwrap_or(0) as f64;
    let terms_of_basis = module.basis.columns().len() as f64 * largest_dimension(numerator, module);
    0.5e-6 * terms_of_basis + 0.2e-6 * largest * (left.len() as f64).exp2()
}
