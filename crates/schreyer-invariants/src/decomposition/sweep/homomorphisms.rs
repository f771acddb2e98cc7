//! Homomorphisms into one block, found without looking at the whole of their source.
//!
//! # The problem
//!
//! The module is a direct sum of *blocks*. A [`Query`] has some vectors at one grade, which are new
//! relations, and asks where homomorphisms from other blocks into a target block can take them.
//!
//! A homomorphism maps each generator of its source to an element of the target at the generator's
//! grade, so that each relation goes to zero. This is a linear system. Its *unknowns* are the
//! coordinates of those images, and each relation gives some linear *forms* in them that must vanish.
//! The whole system is large, but most queries are settled by a few relations.
//!
//! **Invariant.** The equations are a subset of the whole system. So if they have no solution of the
//! wanted kind, there is no such homomorphism.
//!
//! # The step
//!
//! The search starts with unknowns for the generators in the query's vectors, and with no relation.
//!
//! 1. Solve the equations so far, and send all other generators to zero.
//! 2. Test the relations that involve a generator with a non-zero image. If all go to zero, the
//!    solution is a homomorphism.
//! 3. Otherwise add the equations of the violated relations, with unknowns for any new generators in
//!    them, and go back to step 1.
//!
//! The first few unknowns belong to the query. [`Equations`] solves each equation for its highest
//! unknown, so one of the first is free exactly if it can be the first non-zero value of a solution.
//!
//! # An example
//!
//! The source has generators a and b and the relation a − b. The target is free on c, which lies below
//! both. The query asks for a ↦ c. The first solution sends b to zero, which violates a − b. With that
//! relation imposed, the second solution sends both a and b to c.

use std::ops::Range;

use schreyer_control::{Control, Stopped};
use schreyer_linalg::Accumulator;
use schreyer_linalg::editable::{Sparse, entry};
use schreyer_rings::Field;

use super::blocks::BlockSum;
use crate::decomposition::equations::{Equations, Forms, form_key};

/// The image of each generator that does not go to zero.
pub(super) type Homomorphism<F> = Vec<(u32, Sparse<F>)>;

/// The input of a search: vectors at one grade, and a block to map them to.
pub(super) struct Query<'a, F: Field> {
    pub(super) module: &'a BlockSum<F>,
    pub(super) vectors: &'a [Sparse<F>],
    pub(super) grade: &'a [i32],
    pub(super) target: u32,
    /// Whether a block other than the target is part of the source.
    pub(super) is_source: &'a dyn Fn(u32) -> bool,
}

/// A quick test that most failing queries fail. A normal form has no generator that comes later in the
/// lexicographic order than the grade of the element, so neither has the image of a source.
fn may_be_cleared<F: Field>(query: &Query<'_, F>) -> bool {
    let BlockSum { blocks, generators, .. } = query.module;
    query.vectors.iter().all(|vector| {
        let last_grade = |is_wanted: &dyn Fn(u32) -> bool| {
            let last = vector.iter().rfind(|entry| is_wanted(blocks.of(entry.0)));
            last.map(|entry| generators.get(entry.0 as usize))
        };
        last_grade(&|block| block == query.target)
            <= last_grade(&|block| block != query.target && (query.is_source)(block))
    })
}

/// Not generic over the field, so that it is compiled once.
#[inline(never)]
fn sort_pairs(pairs: &mut [[u32; 2]]) {
    pairs.sort_unstable_by_key(|&[first, second]| u64::from(first) << 32 | u64::from(second));
}

/// A map from numbers below a bound, which is cleared in constant time.
struct ScratchMap<T> {
    entries: Vec<(u64, T)>,
    generation: u64,
}

impl<T: Clone + Default> ScratchMap<T> {
    fn new(bound: usize) -> Self {
        Self { entries: vec![(0, T::default()); bound], generation: 1 }
    }

    fn clear(&mut self) {
        self.generation += 1;
    }

    #[inline]
    fn get(&self, key: u32) -> Option<T> {
        let (generation, value) = &self.entries[key as usize];
        (*generation == self.generation).then(|| value.clone())
    }

    #[inline]
    fn insert(&mut self, key: u32, value: T) {
        self.entries[key as usize] = (self.generation, value);
    }
}

/// The state of a search. Its memory is reused from one query to the next.
pub(super) struct Search<F: Field> {
    field: F,
    control: Control,
    equations: Equations<F>,
    forms: Forms<F>,
    /// The number of leading unknowns, which belong to the query.
    query_unknowns: usize,
    /// For each further unknown, a generator of the target. The unknown is its coefficient in the
    /// image of a source generator.
    targets: Vec<u32>,
    /// The source generators that the search has reached. `unknowns` has the range of `targets` for
    /// each.
    sources: Vec<u32>,
    unknowns: ScratchMap<Range<usize>>,
    /// A solution of the equations.
    values: Vec<F::Element>,
    /// Each relation that is not yet imposed, with each of its generators whose image is not zero.
    touched: Vec<[u32; 2]>,
    /// The relations whose equations have been added.
    imposed: ScratchMap<()>,
    /// The normal forms of generators at one grade, as ranges of `reduced`.
    normal_forms: ScratchMap<Range<usize>>,
    reduced: Sparse<F>,
    sum: Accumulator<F>,
}

impl<F: Field> Search<F> {
    pub(super) fn new(field: &F, generators: usize, relations: usize, control: &Control) -> Self {
        Self {
            field: field.clone(),
            control: control.clone(),
            equations: Equations::for_growing_system(field),
            forms: Forms::new(),
            query_unknowns: 0,
            targets: Vec::new(),
            sources: Vec::new(),
            unknowns: ScratchMap::new(generators),
            values: Vec::new(),
            touched: Vec::new(),
            imposed: ScratchMap::new(relations),
            normal_forms: ScratchMap::new(generators),
            reduced: Vec::new(),
            sum: Accumulator::new(field, generators),
        }
    }

    /// A homomorphism that takes each vector to its own part in the target, if there is one.
    pub(super) fn find_clearing_map(
        &mut self,
        query: &Query<'_, F>,
    ) -> Result<Option<Homomorphism<F>>, Stopped> {
        if !may_be_cleared(query) {
            return Ok(None);
        }
        // The system is homogeneous: image = λ · part, where λ is unknown 0. A solution needs λ = 1.
        self.begin(query, 1);
        for (index, vector) in query.vectors.iter().enumerate() {
            for (generator, value) in vector {
                if query.module.blocks.of(*generator) == query.target {
                    self.forms.push(form_key(index, *generator), 0, self.field.neg(value));
                }
            }
        }
        self.forms.impose(&mut self.equations, &self.control)?;
        Ok(self.solve(query, 0)?.then(|| self.homomorphism()))
    }

    /// A basis of the space of all (f(v₁), …, f(vₙ)), where the vᵢ are the query's vectors and f is a
    /// homomorphism. The query has an unknown for each coordinate of those images.
    pub(super) fn images(&mut self, query: &Query<'_, F>) -> Result<Vec<Vec<Sparse<F>>>, Stopped> {
        self.begin(query, 0);
        let keys = self.forms.equate_to_new_unknowns(&self.field);
        self.query_unknowns = keys.len();
        self.forms.impose(&mut self.equations, &self.control)?;
        let mut basis = Vec::new();
        for first in 0..keys.len() {
            if self.solve(query, first)? {
                let mut images = vec![Vec::new(); query.vectors.len()];
                for (key, value) in keys.iter().zip(&self.values) {
                    if !self.field.is_zero(value) {
                        images[(key >> 32) as usize].push((*key as u32, value.clone()));
                    }
                }
                basis.push(images);
            }
        }
        Ok(basis)
    }

    /// Resets the search, and adds a form for each coordinate of the image of each vector.
    fn begin(&mut self, query: &Query<'_, F>, query_unknowns: usize) {
        self.equations.clear();
        self.query_unknowns = query_unknowns;
        self.targets.clear();
        self.sources.clear();
        self.unknowns.clear();
        self.imposed.clear();
        self.forget_normal_forms();
        for (index, vector) in query.vectors.iter().enumerate() {
            for (generator, value) in vector {
                let block = query.module.blocks.of(*generator);
                if block != query.target && (query.is_source)(block) {
                    self.add_image(query, index, *generator, value, query.grade);
                }
            }
        }
    }

    fn forget_normal_forms(&mut self) {
        self.normal_forms.clear();
        self.reduced.clear();
    }

    /// Adds a multiple of the unknown image of a generator, at a grade, to the forms of a vector.
    fn add_image(
        &mut self,
        query: &Query<'_, F>,
        vector: usize,
        source: u32,
        factor: &F::Element,
        grade: &[i32],
    ) {
        let module = query.module;
        let range = self.unknowns.get(source).unwrap_or_else(|| {
            let start = self.targets.len();
            module.basis(query.target, module.generators.get(source as usize), &mut self.targets);
            // A generator that is still standard occurs in a single form. If that form is solved for it, no
            // other changes, so these come last.
            let own = &mut self.targets[start..];
            let mut rewritten = 0;
            for index in 0..own.len() {
                if !module.quotient.is_standard(own[index], grade) {
                    own.swap(rewritten, index);
                    rewritten += 1;
                }
            }
            if self.targets.len() > start {
                self.sources.push(source);
            }
            self.unknowns.insert(source, start..self.targets.len());
            start..self.targets.len()
        });
        for slot in range {
            let target = self.targets[slot];
            let unknown = (self.query_unknowns + slot) as u32;
            if module.quotient.is_standard(target, grade) {
                self.forms.push(form_key(vector, target), unknown, factor.clone());
                continue;
            }
            let normal_form = self.normal_forms.get(target).unwrap_or_else(|| {
                let start = self.reduced.len();
                self.sum.add_entry(target, &self.field.one());
                module.quotient.reduce(&mut self.sum, grade, &mut self.reduced);
                self.normal_forms.insert(target, start..self.reduced.len());
                start..self.reduced.len()
            });
            for (generator, value) in &self.reduced[normal_form] {
                let coefficient = self.field.mul(factor, value);
                self.forms.push(form_key(vector, *generator), unknown, coefficient);
            }
        }
    }

    /// Whether some homomorphism has `first` as its first unknown that is not zero. If so, `values`
    /// holds one.
    fn solve(&mut self, query: &Query<'_, F>, first: usize) -> Result<bool, Stopped> {
        let module = query.module;
        while self.equations.is_free(first) {
            self.control.spend(self.targets.len() + self.touched.len())?;
            self.values.clear();
            self.values.resize(self.query_unknowns + self.targets.len(), self.field.zero());
            self.values[first] = self.field.one();
            self.equations.complete(&mut self.values);
            let violated = self.violated_relations(module);
            if violated.is_empty() {
                return Ok(true);
            }
            for relation in violated {
                self.imposed.insert(relation, ());
                self.forget_normal_forms();
                let grade = module.relation_grades.get(relation as usize);
                for (generator, value) in &module.relations[relation as usize] {
                    self.add_image(query, 0, *generator, value, grade);
                }
                self.forms.impose(&mut self.equations, &self.control)?;
                if !self.equations.is_free(first) {
                    break;
                }
            }
        }
        Ok(false)
    }

    /// The relations that the solution does not take to zero.
    fn violated_relations(&mut self, module: &BlockSum<F>) -> Vec<u32> {
        let values = &self.values[self.query_unknowns..];
        self.touched.clear();
        for &source in &self.sources {
            let range = self.unknowns.get(source).unwrap_or_default();
            if values[range].iter().any(|value| !self.field.is_zero(value)) {
                let relations = module.relations_with[source as usize].iter();
                let open = relations.filter(|&&relation| self.imposed.get(relation).is_none());
                self.touched.extend(open.map(|&relation| [relation, source]));
            }
        }
        sort_pairs(&mut self.touched);
        let mut violated = Vec::new();
        for terms in self.touched.chunk_by(|a, b| a[0] == b[0]) {
            let relation = terms[0][0];
            for &[_, source] in terms {
                let Some(factor) = entry(&module.relations[relation as usize], source) else {
                    continue;
                };
                for slot in self.unknowns.get(source).unwrap_or_default() {
                    if !self.field.is_zero(&values[slot]) {
                        self.sum
                            .add_entry(self.targets[slot], &self.field.mul(factor, &values[slot]));
                    }
                }
            }
            self.reduced.clear();
            let grade = module.relation_grades.get(relation as usize);
            module.quotient.reduce(&mut self.sum, grade, &mut self.reduced);
            if !self.reduced.is_empty() {
                violated.push(relation);
            }
        }
        violated
    }

    fn homomorphism(&self) -> Homomorphism<F> {
        let mut images = Vec::new();
        for &source in &self.sources {
            let mut image = Vec::new();
            for slot in self.unknowns.get(source).unwrap_or_default() {
                let value = &self.values[self.query_unknowns + slot];
                if !self.field.is_zero(value) {
                    image.push((self.targets[slot], value.clone()));
                }
            }
            if !image.is_empty() {
                images.push((source, image));
            }
        }
        images
    }
}
