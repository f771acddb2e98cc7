//! The leading terms of a Schreyer resolution.

use std::cmp::Ordering;
use std::ops::Range;

use schreyer_control::Control;
use schreyer_groebner::internal::Degrees;
use schreyer_linalg::parallel;
use schreyer_linalg::sorting::sort_by;
use schreyer_poly::packed::{Layout, Packing, Words};
use schreyer_poly::{Error, FreeModule, Matrix};
use schreyer_rings::Ring;
use smallvec::SmallVec;

use super::classes::Classes;
use crate::packed::check_rank;

/// Smaller blocks are joined into one batch, because each batch has a fixed cost.
const SMALLEST_BATCH: usize = 48;

/// The number of elements whose children one parallel task finds.
const PARENTS_AT_ONCE: usize = 64;

/// A weighted degree, and a [class](Classes) within it.
pub(super) type Block = (i64, u32);

struct Element {
    lead: Words,
    /// The position in F₀ beneath the leading term.
    root: u32,
    block: Block,
}

/// Where the tail of an element is stored.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TailLocation {
    pub(super) batch: u32,
    pub(super) row: u32,
}

/// A set of variables, with the bits of [`Layout::higher_variables`]. In a large ring several variables share a
/// bit, so two sets may seem to intersect when they do not.
#[derive(Clone, Copy, Debug)]
pub(super) struct VariableSet(u64);

impl VariableSet {
    /// The variables of the monomial `multiple / divisor`.
    #[inline]
    pub(super) fn of_quotient(layout: &Layout, multiple: &[u64], divisor: &[u64]) -> Self {
        Self(layout.higher_variables(multiple, divisor))
    }

    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub(super) fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// The basis of one module. Elements with one *parent*, the position of their leading term, are
/// consecutive.
#[derive(Debug, Default)]
pub(super) struct Level {
    width: usize,
    /// The [packed](crate::packed) leading terms, end to end.
    pub(super) leads: Vec<u64>,
    /// The exponents of the leading terms, as bare monomials, end to end.
    bare: Vec<u64>,
    /// The position in F₀ beneath each element.
    roots: Vec<u32>,
    /// For each parent, where its children start.
    starts: Vec<u32>,
    pub(super) blocks: Vec<Block>,
    /// The distinct blocks, ascending.
    distinct: Vec<Block>,
    /// The degree and the elements of each batch. A batch consists of whole blocks.
    pub(super) batches: Vec<(i64, Vec<u32>)>,
    /// For each element, the batch and the row that hold its tail.
    tail_locations: Vec<TailLocation>,
}

impl Level {
    pub(super) fn len(&self) -> usize {
        self.roots.len()
    }

    #[inline]
    pub(super) fn lead(&self, element: usize) -> &[u64] {
        &self.leads[element * self.width..][..self.width]
    }

    #[inline]
    pub(super) fn bare(&self, element: usize) -> &[u64] {
        &self.bare[element * self.width..][..self.width]
    }

    #[inline]
    pub(super) fn tail_location(&self, element: usize) -> TailLocation {
        self.tail_locations[element]
    }

    pub(super) fn has_block(&self, block: Block) -> bool {
        self.distinct.binary_search(&block).is_ok()
    }

    /// The degree of an element, given F₀.
    pub(super) fn degree<R: Ring>(
        &self,
        layout: &Layout,
        generators: &FreeModule<R>,
        element: usize,
    ) -> SmallVec<[i64; 4]> {
        generators
            .degree_of(&layout.exponents(self.lead(element)), self.roots[element] as usize)
            .collect()
    }

    /// The first element whose leading term divides a term. Its multiple is then no leading term
    /// of the next level.
    #[inline]
    pub(super) fn divisor(&self, layout: &Layout, term: &[u64]) -> Option<usize> {
        let [start, end] = [0, 1].map(|i| self.starts[layout.position_key(term) + i] as usize);
        layout
            .first_divisor_of_full(&self.bare[start * self.width..end * self.width], term)
            .map(|i| start + i)
    }

    /// For an irreducible term, a set of variables such that m·`term` is reducible only if m has
    /// one of them. For each leading term in the position of `term`, the set has one variable whose
    /// exponent in `term` is too low.
    #[inline]
    pub(super) fn needed_variables(&self, layout: &Layout, term: &[u64]) -> VariableSet {
        let siblings = self.starts[layout.position_key(term)] as usize
            ..self.starts[layout.position_key(term) + 1] as usize;
        let lowest_bit = |bits: u64| bits & bits.wrapping_neg();
        let excesses = siblings.map(|sibling| layout.higher_variables(self.bare(sibling), term));
        VariableSet(excesses.fold(0, |bits, excess| bits | lowest_bit(excess)))
    }

    fn new(
        layout: &Layout,
        parents: usize,
        elements: impl Iterator<Item = Element>,
    ) -> Result<Self, Error> {
        let mut level =
            Self { width: layout.len(), starts: vec![0; parents + 1], ..Self::default() };
        for Element { lead, root, block } in elements {
            level.blocks.push(block);
            level.starts[layout.position_key(&lead) + 1] += 1;
            level.bare.extend_from_slice(&layout.bare(&lead));
            level.leads.extend_from_slice(&lead);
            level.roots.push(root);
            check_rank(level.len())?;
        }
        debug_assert!(
            (0..level.len()).map(|element| layout.position_key(level.lead(element))).is_sorted(),
            "the children of one parent are consecutive"
        );
        (0..parents).for_each(|parent| level.starts[parent + 1] += level.starts[parent]);
        level.tail_locations = vec![TailLocation::default(); level.len()];
        let mut order: Vec<(Block, u32)> = level.blocks.iter().copied().zip(0..).collect();
        order.sort_unstable();
        for run in order.chunk_by(|a, b| a.0 == b.0) {
            let block = run[0].0;
            level.distinct.push(block);
            if level
                .batches
                .last()
                .is_none_or(|last| last.0 != block.0 || last.1.len() >= SMALLEST_BATCH)
            {
                level.batches.push((block.0, Vec::new()));
            }
            let batch = level.batches.len() - 1;
            for &(_, element) in run {
                level.tail_locations[element as usize] =
                    TailLocation { batch: batch as u32, row: level.batches[batch].1.len() as u32 };
                level.batches[batch].1.push(element);
            }
        }
        Ok(level)
    }
}

#[derive(Debug)]
pub(super) struct Frame {
    /// The levels, from F₀ on. Only the first may be empty.
    pub(super) levels: Vec<Level>,
    /// The column of the Gröbner basis for each element of level 1.
    pub(super) columns: Vec<usize>,
}

/// Siblings ascend in the exponent of the last variable, then of the one before. Their children's
/// leading terms then lack one more variable, and for a stable ideal the frame is minimal.
fn sibling_order(layout: &Layout, a: &[u64], b: &[u64]) -> Ordering {
    // In reverse lex, the last variable has the highest bits.
    layout
        .position_key(a)
        .cmp(&layout.position_key(b))
        .then_with(|| layout.bare(a).cmp(&layout.bare(b)))
}

fn sort_siblings(layout: &Layout, siblings: &mut [Element]) {
    siblings.sort_by(|a, b| sibling_order(layout, &a.lead, &b.lead));
}

impl Frame {
    pub(super) fn new<R: Ring>(
        packing: &Packing,
        basis: &Matrix<R>,
        degrees: &Degrees<'_, R>,
        last: usize,
        control: &Control,
    ) -> Result<Self, Error> {
        let layout = &packing.layout;
        let rank = basis.target().rank();
        let phase = control.phase("building the frame", None);
        let classes = Classes::new(basis);
        let to_element = |lead: Words, root: u32| {
            let exponents = layout.exponents(&lead);
            let position = root as usize;
            let block = (degrees.of(&exponents, position)?, classes.of(&exponents, position));
            Some(Element { lead, root, block })
        };
        let generators = (0..rank)
            .filter_map(|position| to_element(packing.base(position).into(), position as u32));
        let mut levels = vec![Level::new(layout, rank, generators)?];

        let leads = basis.columns().iter().filter_map(|column| column.leading_term());
        let leads: Vec<_> = leads
            .map(|lead| packing.monomial(lead.exponents, lead.position))
            .collect::<Result<_, _>>()?;
        let mut columns: Vec<_> = (0..leads.len()).collect();
        sort_by(&mut columns, &|&a, &b| sibling_order(layout, &leads[a], &leads[b]));
        let first = columns
            .iter()
            .filter_map(|&j| to_element(leads[j].clone(), layout.position_key(&leads[j]) as u32));
        let mut next = Level::new(layout, rank, first)?;

        while next.len() > 0 {
            levels.push(next);
            let level = &levels[levels.len() - 1];
            if levels.len() > last {
                break;
            }
            // The children of an element are its minimal common multiples with earlier siblings.
            let children_of = |parents: Range<usize>| {
                phase.advance(parents.len())?;
                let mut children = Vec::new();
                let mut lcms = Vec::new();
                for element in parents {
                    let lead = level.lead(element);
                    let known = children.len();
                    lcms.clear();
                    for sibling in level.starts[layout.position_key(lead)] as usize..element {
                        lcms.extend(layout.lcm(level.bare(sibling), level.bare(element)));
                    }
                    for lcm in layout.minimal(&lcms).0.chunks_exact(layout.len()) {
                        let mut child = layout.multiple_with_exponents(lead, lcm)?;
                        layout.set_position_key(&mut child, element);
                        children.extend(to_element(child, level.roots[element]));
                    }
                    sort_siblings(layout, &mut children[known..]);
                }
                Ok::<_, Error>(children)
            };
            let children = parallel::try_map(level.len().div_ceil(PARENTS_AT_ONCE), |task| {
                let first = task * PARENTS_AT_ONCE;
                children_of(first..level.len().min(first + PARENTS_AT_ONCE))
            })?;
            next = Level::new(layout, level.len(), children.into_iter().flatten())?;
        }
        tracing::info!(ranks = ?levels.iter().map(Level::len).collect::<Vec<_>>(), "frame");
        Ok(Self { levels, columns })
    }

    /// The number of elements to fill.
    pub(super) fn size(&self) -> usize {
        self.levels.iter().skip(2).map(Level::len).sum()
    }

    /// For each level, a mask of the exponents of the variables that occur in no leading term of
    /// that level or a higher one. No later division removes them from a term.
    pub(super) fn absent_variables(&self, layout: &Layout) -> Vec<Words> {
        let mut used = Words::from_elem(0, layout.len());
        let mut masks = vec![Words::new(); self.levels.len()];
        for (index, level) in self.levels.iter().enumerate().skip(1).rev() {
            for element in 0..level.len() {
                let base = self.levels[index - 1].bare(layout.position_key(level.lead(element)));
                for ((used, own), base) in used.iter_mut().zip(level.bare(element)).zip(base) {
                    *used |= own - base;
                }
            }
            let is_unused: Vec<_> = layout.unpack(&used).map(|bits| bits == 0).collect();
            masks[index] = layout.mask(&is_unused);
        }
        masks
    }
}
