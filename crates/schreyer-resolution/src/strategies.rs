//! The vertical and the horizontal strategy of Kreuzer and Robbiano.
//!
//! Both are the homogeneous Buchberger algorithm in the [idealization](crate::idealization) of
//! F₀ ⊕ F₁ ⊕ …. Level i holds elements v − ε with v in Fᵢ, the *upper* part, and ε in Fᵢ₊₁. An
//! S-pair whose upper part reduces to zero is a candidate for level i + 1. A candidate that does not
//! reduce to zero is a minimal generator, and gets a new ε. The two strategies differ only in the
//! level and degree that they take next.
//!
//! All pairs of a level and degree are reduced together, as the rows of a matrix, unless Buchberger's
//! algorithm is asked for: that takes them one at a time. Only upper terms are ever reduced, and a
//! candidate is reduced without the lower parts (Remark 5.4).

use std::collections::BTreeMap;

use schreyer_control::Control;
use schreyer_groebner::Algorithm;
use schreyer_groebner::internal::{Degrees, F4, Pair};
use schreyer_poly::packed::{Layout, Packed, Packing};
use schreyer_poly::{Error, FreeComplex, Matrix, Vector};
use schreyer_rings::Field;

use crate::packed::{LAST_POSITION, check_rank, unpack};
use crate::{Options, Strategy};

const LOWER: u32 = 0;
const UPPER: u32 = 1;

struct Level<'a, F: Field> {
    engine: F4<'a, F>,
    /// By degree.
    candidates: BTreeMap<i64, Vec<Packed<F>>>,
    /// For each basis vector of Fᵢ, a monomial of F₀ that has its degree.
    roots: Vec<(Vec<u32>, usize)>,
    /// The columns of Fᵢ₊₁ → Fᵢ.
    generators: Vec<Packed<F>>,
    /// New elements of the last level. They join its basis only if more candidates come.
    waiting: Vec<u32>,
}

impl<F: Field> Level<'_, F> {
    fn next_degree(&mut self) -> Option<i64> {
        self.engine.next_degree().into_iter().chain(self.candidates.keys().next().copied()).min()
    }

    fn add_to_basis(
        &mut self,
        layout: &Layout,
        degrees: &Degrees<'_, F>,
        element: u32,
    ) -> Result<(), Error> {
        let degree = |lcm: &[u64]| {
            let (exponents, position) = root(layout, &self.roots, lcm);
            degrees.of(&exponents, position)
        };
        self.engine.add_to_basis(element, &degree)
    }
}

/// The first `length` maps of a complex that starts with minimal generators of the image of
/// `generators`, and goes on with their minimal resolution. All is modulo `ring`, the Gröbner basis in
/// reverse lex of a graded ideal.
pub(crate) fn resolve<F: Field>(
    generators: &Matrix<F>,
    ring: &[Vector<F>],
    length: usize,
    options: &Options,
) -> Result<FreeComplex<F>, Error> {
    let module = generators.target().with_reverse_lex_order()?;
    let module =
        module.with_order(module.order().clone().with_blocks(vec![UPPER; module.rank()]))?;
    let generators = generators.with_target(&module)?;
    let degrees = Degrees::new(&generators, options.degree_limit.as_deref())?;
    check_rank(module.rank())?;

    Packing::widening(&module, LAST_POSITION, |packing| {
        let layout = &packing.layout;
        let field = module.ring().coefficients();
        let level = |_| Level {
            engine: F4::new(field, layout, options.allows_chance(), &options.control),
            candidates: BTreeMap::new(),
            roots: Vec::new(),
            generators: Vec::new(),
            waiting: Vec::new(),
        };
        let mut levels: Vec<_> = (0..=length).map(level).collect();
        for relation in ring {
            let relation = packing.pack_polynomial(relation)?;
            for Level { engine, .. } in &mut levels {
                if let Some(element) = engine.store(relation.clone()) {
                    engine.add_relation(element);
                }
            }
        }
        levels[0].roots = (0..module.rank())
            .map(|position| (vec![0; module.ring().variable_count()], position))
            .collect();
        for (column, degree) in
            generators.columns().iter().filter_map(|v| Some((v, degrees.of_vector(v)?)))
        {
            levels[0].candidates.entry(degree).or_default().push(packing.pack(column)?);
        }

        // Progress is counted in whole levels, or in whole degrees.
        let is_vertical = options.strategy == Strategy::Vertical;
        let name =
            if is_vertical { "levels of the idealization" } else { "degrees of the idealization" };
        let phase = options.control.phase(name, None);
        let priority = |&(level, degree): &(usize, i64)| {
            if is_vertical { (level as i64, degree) } else { (degree, level as i64) }
        };
        let mut current = None;
        loop {
            if let [.., last, _] = &mut levels[..]
                && !last.candidates.is_empty()
            {
                for element in std::mem::take(&mut last.waiting) {
                    last.add_to_basis(layout, &degrees, element)?;
                }
            }
            // Without a next level, pairs matter only to the candidates at hand.
            let is_idle =
                |i: usize, level: &Level<'_, F>| i + 1 == length && level.candidates.is_empty();
            let tasks = levels[..length]
                .iter_mut()
                .enumerate()
                .filter(|(i, level)| !is_idle(*i, level))
                .filter_map(|(i, level)| Some((i, level.next_degree()?)));
            let Some((i, degree)) = tasks.min_by_key(priority) else { break };
            let (stage, _) = priority(&(i, degree));
            phase.advance(usize::from(current != Some(stage)))?;
            current = Some(stage);

            let [level, next, ..] = &mut levels[i..] else { break };
            let step = Step {
                layout,
                degrees: &degrees,
                degree,
                algorithm: options.algorithm,
                control: &options.control,
                wants_syzygies: i + 1 < length,
                keeps_candidates: i == 0 && options.keep_generators,
            };
            step.reduce_pairs(level, next)?;
            step.reduce_candidates(field, level, next)?;
        }

        let mut complex = FreeComplex::new(&module);
        for level in levels.iter().take_while(|level| !level.generators.is_empty()) {
            let bases = vec![0; level.roots.len() * layout.len()];
            complex.push(unpack(layout, complex.last(), &bases, &level.generators, Some)?)?;
        }
        Ok(complex)
    })
}

/// A monomial of F₀ with the degree of a term.
fn root(layout: &Layout, roots: &[(Vec<u32>, usize)], term: &[u64]) -> (Vec<u32>, usize) {
    let (exponents, position) = &roots[layout.position_key(term)];
    (layout.unpack(term).zip(exponents).map(|(a, b)| a.saturating_add(*b)).collect(), *position)
}

/// The work of one level in one degree.
struct Step<'a, F: Field> {
    layout: &'a Layout,
    degrees: &'a Degrees<'a, F>,
    degree: i64,
    algorithm: Algorithm,
    control: &'a Control,
    /// Whether the syzygies of this level are wanted.
    wants_syzygies: bool,
    /// Whether the minimal generators are candidates as they came, not their remainders.
    keeps_candidates: bool,
}

impl<F: Field> Step<'_, F> {
    fn reduce_pairs(&self, level: &mut Level<'_, F>, next: &mut Level<'_, F>) -> Result<(), Error> {
        let pairs = level.engine.take_pairs(self.degree);
        if self.algorithm != Algorithm::Buchberger {
            return self.reduce_together(&pairs, level, next);
        }
        let phase = self.control.phase("Buchberger", Some(pairs.len()));
        for pair in pairs {
            self.reduce_together(&[pair], level, next)?;
            phase.advance(1)?;
        }
        Ok(())
    }

    fn reduce_together(
        &self,
        pairs: &[Pair],
        level: &mut Level<'_, F>,
        next: &mut Level<'_, F>,
    ) -> Result<(), Error> {
        for element in level.engine.reduce_pairs(pairs)? {
            if self.layout.block(level.engine.lead(element)) == UPPER {
                level.add_to_basis(self.layout, self.degrees, element)?;
            } else {
                let mut syzygy = level.engine.packed(element);
                for term in syzygy.words.chunks_exact_mut(self.layout.len()) {
                    self.layout.set_block(term, UPPER);
                }
                next.candidates.entry(self.degree).or_default().push(syzygy);
            }
        }
        Ok(())
    }

    fn reduce_candidates(
        &self,
        field: &F,
        level: &mut Level<'_, F>,
        next: &mut Level<'_, F>,
    ) -> Result<(), Error> {
        let layout = self.layout;
        let candidates = level.candidates.remove(&self.degree).unwrap_or_default();
        let stored: Vec<_> = candidates
            .iter()
            .filter_map(|candidate| level.engine.store(candidate.clone()))
            .collect();
        let (remainders, needed) = level.engine.reduce(&stored, UPPER)?;
        let minimal: Vec<_> = if self.keeps_candidates {
            needed.into_iter().map(|index| candidates[index].clone()).collect()
        } else {
            remainders.into_iter().map(|element| level.engine.packed(element)).collect()
        };

        let mut elements = Vec::new();
        for generator in minimal {
            // Each ε has the weight of its generator, and no exponents: the order of every level is
            // then reverse lexicographic, which keeps its Gröbner basis in low degrees.
            let lead = &generator.words[generator.words.len() - layout.len()..];
            let mut epsilon = layout.quotient(lead, &layout.bare(lead));
            next.roots.push(root(layout, &level.roots, lead));
            check_rank(next.roots.len())?;
            layout.set_position_key(&mut epsilon, level.generators.len());
            layout.set_block(&mut epsilon, LOWER);

            let mut tagged = Packed::zero();
            if self.wants_syzygies {
                tagged.push(&epsilon, field.integer(-1));
            }
            generator
                .terms(layout)
                .for_each(|(monomial, value)| tagged.push(monomial, value.clone()));
            elements.extend(level.engine.store(tagged));
            level.generators.push(generator);
        }
        if self.keeps_candidates {
            elements = level.engine.reduce(&elements, LOWER)?.0;
        }
        if !self.wants_syzygies {
            level.waiting.extend(elements);
            return Ok(());
        }
        elements
            .into_iter()
            .try_for_each(|element| level.add_to_basis(layout, self.degrees, element))
    }
}
