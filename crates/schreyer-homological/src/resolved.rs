//! The resolution of a [`Module`], and the invariants that its Betti table decides.

use std::cmp::Ordering;
use std::sync::Arc;

use schreyer_poly::{BettiTable, Error};
use schreyer_relative::Resolution;
use schreyer_resolution::{Strategy, quotient};
use schreyer_rings::AnyRing;

use crate::cache::{Slot, Start};
use crate::chain_map::ChainMap;
use crate::complex::{ChainComplex, onto_zero};
use crate::engine::Engine;
use crate::module::Module;
use crate::module_map::ModuleMap;
use crate::ring::QuotientRing;
use crate::values::Matrix;
use crate::view::ModuleView;

impl Module {
    /// A free resolution over the ring, up to the length of the engine: the minimal one if the module is
    /// graded and over a field. Over a quotient ring the default length is the number of variables plus one.
    pub fn resolve(&self, engine: &Engine) -> Result<Resolution<AnyRing>, Error> {
        let presentation = self.presentation(engine)?;
        let found = ModuleView::cokernel(self.ring(), &presentation)?.resolve(None, engine)?;
        let generators = self.generators().select(&found.generators)?;
        let mut resolution = Resolution::minimal(generators, found.complex.into_any()?);
        resolution.is_minimal = found.is_minimal;
        Ok(resolution)
    }

    /// The result of [`resolve`](Self::resolve) as a complex. The module keeps it for later calls.
    ///
    /// The basis of F₀ is in the order of the generators, and each later one by ascending degree. In one
    /// degree, the columns of the first map are by descending leading monomial.
    pub fn resolution(&self, engine: &Engine) -> Result<ChainComplex, Error> {
        self.augmented_resolution(engine).map(|(_, complex)| complex)
    }

    /// The generators that make up F₀, and the resolution.
    fn augmented_resolution(&self, engine: &Engine) -> Result<(Arc<Matrix>, ChainComplex), Error> {
        let length = self.length_of_resolution(engine)?;
        let start = start_of(&self.cache.resolution, length, engine, || {
            let Resolution { generators, complex, .. } = self.resolve(engine)?;
            let own = self.generators().columns();
            let place = |j: usize| own.iter().position(|other| *other == generators.columns()[j]);
            let mut order: Vec<_> = (0..generators.columns().len()).collect();
            order.sort_by_cached_key(|&j| place(j));
            let mut maps = vec![Arc::new(generators.select(&order)?)];
            for map in complex.into_differentials() {
                let mut rows = vec![0; order.len()];
                order.iter().enumerate().for_each(|(new, &old)| rows[old] = new);
                let map = map.map_rows(maps[maps.len() - 1].source(), |old| Some(rows[old]))?;
                order = (0..map.columns().len()).collect();
                let lead = |j: usize| map.columns()[j].leading_term().filter(|_| maps.len() == 1);
                order.sort_by(|&i, &j| {
                    let by_lead = lead(i)
                        .zip(lead(j))
                        .map(|(a, b)| map.ring().compare(b.exponents, a.exponents));
                    map.source()
                        .degree(i)
                        .cmp(map.source().degree(j))
                        .then(by_lead.unwrap_or(Ordering::Equal))
                });
                maps.push(Arc::new(map.select(&order)?));
            }
            Ok((maps.len() - 1, maps))
        })?;
        let generators = start.value[0].clone();
        let first = Arc::new(onto_zero(generators.source())?);
        let maps = [first].into_iter().chain(start.value[1..].iter().take(length).cloned());
        Ok((generators, ChainComplex::of_maps(self.ring(), 0, maps.collect())?))
    }

    /// The Betti numbers of that resolution. Its maps are not computed. The module must be graded and over
    /// a field.
    pub fn betti_table(&self, engine: &Engine) -> Result<BettiTable, Error> {
        self.check_graded()?;
        let length = self.length_of_resolution(engine)?;
        let start = start_of(&self.cache.betti_table, length, engine, || {
            let table = match self.kept_betti_table(length, engine) {
                Some(table) => table,
                None => self.view()?.betti_table(None, engine)?.table,
            };
            Ok((table.projective_dimension().unwrap_or(0), table))
        })?;
        let kept = start.value.iter().filter(|number| number.index <= length);
        let entries = kept.map(|number| (number.index, number.degree.to_vec(), number.count));
        Ok(BettiTable::from_entries(start.value.grading_rank(), entries))
    }

    /// The table of a resolution that is known already.
    fn kept_betti_table(&self, length: usize, engine: &Engine) -> Option<BettiTable> {
        let start = self.cache.resolution.get(engine).filter(|start| start.known_length >= length);
        let start = start.filter(|_| self.ring().is_over_field() && takes_any_result(engine))?;
        let maps = start.value.iter().take(length.saturating_add(1)).enumerate();
        let entries = maps.flat_map(|(index, map)| {
            map.source().degrees().map(move |degree| (index, degree.to_vec(), 1))
        });
        Some(BettiTable::from_entries(self.ring().ambient().grading().rank(), entries))
    }

    fn view(&self) -> Result<ModuleView<'_>, Error> {
        if self.is_cokernel() {
            ModuleView::cokernel(self.ring(), self.relations())
        } else {
            ModuleView::subquotient(self.ring(), self.generators(), self.relations())
        }
    }

    fn length_of_resolution(&self, engine: &Engine) -> Result<usize, Error> {
        if self.ring().is_polynomial_ring() {
            return Ok(engine.options().length.unwrap_or(usize::MAX));
        }
        quotient::length(self.ring().ambient().variable_count(), engine.options())
    }

    /// The whole Betti table, whatever the limits of the engine. Fails if the resolution is infinite.
    pub fn finite_betti_table(&self, engine: &Engine) -> Result<BettiTable, Error> {
        if !self.ring().is_over_field() {
            return Err(Error::Hypothesis("Betti numbers need coefficients in a field"));
        }
        self.check_graded().map_err(|error| match error {
            Error::MixedDegrees(_) => Error::Hypothesis("this needs a graded module"),
            other => other,
        })?;
        // A finite projective dimension is at most the depth of the ring (Auslander and Buchsbaum).
        let table = self.betti_table(&engine.for_step().with_length(None))?;
        if table.projective_dimension() > Some(self.ring().ambient().variable_count()) {
            return Err(Error::Hypothesis(
                "the resolution of this module over its ring is infinite",
            ));
        }
        Ok(table)
    }

    /// The same module over the polynomial ring.
    pub(crate) fn restricted(&self) -> Result<Self, Error> {
        if self.ring().is_polynomial_ring() {
            return Ok(self.clone());
        }
        let parts = self.over_polynomial_ring()?;
        let ring = QuotientRing::new(self.ring().ambient())?;
        let mut restricted = Self::subquotient(&ring, parts.generators(), parts.relations())?;
        restricted.cache = self.cache.restricted.get_or_init(Arc::default).clone();
        Ok(restricted)
    }

    /// The depth at the ideal of all variables. `None` stands for the zero module. The module must be
    /// graded and over a field, as for all that follow.
    pub fn depth(&self, engine: &Engine) -> Result<Option<usize>, Error> {
        let table = self.restricted()?.finite_betti_table(engine)?;
        Ok(table.depth(self.ring().ambient().variable_count()))
    }

    /// The Castelnuovo–Mumford regularity: the last row of the Betti table over the polynomial ring.
    /// `None` stands for the zero module. Degrees must be single numbers.
    pub fn regularity(&self, engine: &Engine) -> Result<Option<i64>, Error> {
        if self.ring().ambient().grading().rank() != 1 {
            return Err(Error::Hypothesis("the regularity needs degrees that are single numbers"));
        }
        Ok(self.restricted()?.finite_betti_table(engine)?.regularity())
    }

    /// Whether the depth equals the dimension, as it does for the zero module.
    pub fn is_cohen_macaulay(&self, engine: &Engine) -> Result<bool, Error> {
        let restricted = self.restricted()?;
        Ok(restricted.depth(engine)? == restricted.dimension(engine)?)
    }

    /// Whether the module is a Gorenstein ring, up to a shift of its degrees: it is Cohen–Macaulay, and its
    /// resolution over the polynomial ring starts and ends with rank 1.
    pub fn is_gorenstein(&self, engine: &Engine) -> Result<bool, Error> {
        let ranks = self.restricted()?.finite_betti_table(engine)?.totals();
        Ok(ranks.first() == Some(&1)
            && ranks.last() == Some(&1)
            && self.is_cohen_macaulay(engine)?)
    }
}

impl ModuleMap {
    /// A map between the [resolutions](Module::resolution) of the source and the target that induces this
    /// one.
    pub fn resolution(&self, engine: &Engine) -> Result<ChainMap, Error> {
        let ring = self.source().ring();
        let (own, source) = self.source().augmented_resolution(engine)?;
        let (theirs, target) = self.target().augmented_resolution(engine)?;
        let factors = self.source().coordinates(self.source().generators(), &own, engine)?;
        let images = self.target().generators().compose(&self.matrix().compose(&factors)?)?;
        let start = self.target().coordinates(&theirs, &ring.reduce(&images, engine)?, engine)?;
        ChainMap::extend(&target, &source, &start, engine)
    }
}

/// Whether the engine leaves the algorithm open and cuts off no degrees, so that a kept result serves it.
fn takes_any_result(engine: &Engine) -> bool {
    engine.options().strategy == Strategy::Automatic && engine.options().degree_limit.is_none()
}

/// The kept start of a resolution if it reaches `length`, and otherwise a new one. `compute` gives the last
/// index that it reached, and the result.
fn start_of<T>(
    slot: &Slot<Start<T>>,
    length: usize,
    engine: &Engine,
    compute: impl FnOnce() -> Result<(usize, T), Error>,
) -> Result<Arc<Start<T>>, Error> {
    let is_shared = takes_any_result(engine);
    if let Some(start) = slot.get(engine).filter(|start| is_shared && start.known_length >= length)
    {
        return Ok(start);
    }
    let (reached, value) = compute()?;
    let start = Start { known_length: if reached < length { usize::MAX } else { length }, value };
    Ok(if is_shared { slot.set(start, engine) } else { Arc::new(start) })
}
