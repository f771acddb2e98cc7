//! The leading terms of a Schreyer resolution.

use std::collections::BTreeMap;

use rayon::prelude::*;
use schreyer_control::Control;
use schreyer_groebner::engine::Degrees;
use schreyer_poly::packed::{Layout, Packing, Words};
use schreyer_poly::{Error, FreeModule, Matrix};
use schreyer_rings::Ring;

use crate::packed::check_rank;

/// The basis of one module. Elements with one *parent*, the position of their leading term, are
/// consecutive.
#[derive(Debug, Default)]
pub(super) struct Level {
    width: usize,
    /// The [packed](crate::packed) leading terms, end to end, and the same as bare monomials.
    pub(super) leads: Vec<u64>,
    bare: Vec<u64>,
    /// The position in F₀ beneath each element.
    roots: Vec<u32>,
    /// For each parent, where its children start.
    starts: Vec<u32>,
    /// The elements of each degree, and where each element is in those lists.
    pub(super) by_degree: Vec<(i64, Vec<u32>)>,
    places: Vec<(u32, u32)>,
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
    pub(super) fn place(&self, element: usize) -> (usize, usize) {
        let (batch, row) = self.places[element];
        (batch as usize, row as usize)
    }

    /// The degree of an element, given F₀.
    pub(super) fn degree<R: Ring>(
        &self,
        layout: &Layout,
        generators: &FreeModule<R>,
        element: usize,
    ) -> Vec<i64> {
        generators
            .degree_of(
                &layout.unpack(self.lead(element)).collect::<Vec<_>>(),
                self.roots[element] as usize,
            )
            .collect()
    }

    /// The first element whose leading term divides a term. Its multiple is then no leading term
    /// of the next level.
    #[inline]
    pub(super) fn divisor(&self, layout: &Layout, term: &[u64], bare: &[u64]) -> Option<usize> {
        let [start, end] = [0, 1].map(|i| self.starts[layout.tie(term) + i] as usize);
        layout
            .first_divisor(&self.bare[start * self.width..end * self.width], bare)
            .map(|i| start + i)
    }

    fn new(
        layout: &Layout,
        parents: usize,
        elements: impl Iterator<Item = (Words, u32, i64)>,
    ) -> Result<Self, Error> {
        let mut level =
            Self { width: layout.len(), starts: vec![0; parents + 1], ..Self::default() };
        let mut by_degree = BTreeMap::<i64, Vec<u32>>::new();
        for (lead, root, degree) in elements {
            by_degree.entry(degree).or_default().push(level.len() as u32);
            level.starts[layout.tie(&lead) + 1] += 1;
            level.bare.extend(layout.bare(&lead));
            level.leads.extend(lead);
            level.roots.push(root);
            check_rank(level.len())?;
        }
        (0..parents).for_each(|parent| level.starts[parent + 1] += level.starts[parent]);
        level.places = vec![(0, 0); level.len()];
        level.by_degree = by_degree.into_iter().collect();
        for (batch, (_, members)) in level.by_degree.iter().enumerate() {
            members
                .iter()
                .enumerate()
                .for_each(|(row, &j)| level.places[j as usize] = (batch as u32, row as u32));
        }
        Ok(level)
    }
}

#[derive(Debug)]
pub(super) struct Frame {
    /// From F₀ on. None after the first is empty.
    pub(super) levels: Vec<Level>,
    /// The column of the Gröbner basis for each element of level 1.
    pub(super) columns: Vec<usize>,
}

/// Siblings ascend in the exponent of the last variable, then of the one before. Their children's
/// leading terms then lack one more variable, and for a stable ideal the frame is minimal.
fn sibling_key(layout: &Layout, lead: &[u64]) -> (usize, Vec<u32>) {
    let mut exponents: Vec<_> = layout.unpack(lead).collect();
    exponents.reverse();
    (layout.tie(lead), exponents)
}

impl Frame {
    pub(super) fn new<R: Ring>(
        packing: &Packing,
        basis: &Matrix<R>,
        degrees: &Degrees<'_, R>,
        last: usize,
        control: &Control,
    ) -> Result<Self, Error> {
        let (layout, rank, phase) =
            (&packing.layout, basis.target().rank(), control.phase("building the frame", None));
        let weigh = |lead: Words, root: u32| {
            let degree = degrees.of(&layout.unpack(&lead).collect::<Vec<_>>(), root as usize)?;
            Some((lead, root, degree))
        };
        let generators =
            (0..rank).filter_map(|position| weigh(packing.base(position).into(), position as u32));
        let mut levels = vec![Level::new(layout, rank, generators)?];

        let leads = basis.columns().iter().filter_map(|column| column.leading_term());
        let leads: Vec<_> = leads
            .map(|lead| packing.monomial(lead.exponents, lead.position))
            .collect::<Result<_, _>>()?;
        let mut columns: Vec<_> = (0..leads.len()).collect();
        columns.sort_by_cached_key(|&j| sibling_key(layout, &leads[j]));
        let first =
            columns.iter().filter_map(|&j| weigh(leads[j].clone(), layout.tie(&leads[j]) as u32));
        let mut next = Level::new(layout, rank, first)?;

        while next.len() > 0 {
            levels.push(next);
            let level = &levels[levels.len() - 1];
            if levels.len() > last {
                break;
            }
            // The children of an element are its minimal common multiples with earlier siblings.
            let children = |element: usize| {
                phase.advance(1)?;
                let (lead, first) =
                    (level.lead(element), level.starts[layout.tie(level.lead(element))] as usize);
                let lcms: Vec<_> = (first..element)
                    .flat_map(|sibling| layout.lcm(level.bare(sibling), level.bare(element)))
                    .collect();
                let mut children = Vec::new();
                for lcm in layout.minimal(&lcms).0.chunks_exact(layout.len()) {
                    let mut child = layout.raise(lead, lcm)?;
                    layout.set_tie(&mut child, element);
                    children.extend(weigh(child, level.roots[element]));
                }
                children.sort_by_cached_key(|child| sibling_key(layout, &child.0));
                Ok::<_, Error>(children)
            };
            let children: Vec<_> =
                (0..level.len()).into_par_iter().map(children).collect::<Result<_, _>>()?;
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
    /// that level or a higher one.
    pub(super) fn dead_variables(&self, layout: &Layout, variables: usize) -> Vec<Words> {
        let mut is_dead = vec![true; variables];
        let mut masks = vec![Words::new(); self.levels.len()];
        for (index, level) in self.levels.iter().enumerate().skip(1).rev() {
            for element in 0..level.len() {
                let own = layout.quotient(
                    level.bare(element),
                    self.levels[index - 1].bare(layout.tie(level.lead(element))),
                );
                is_dead
                    .iter_mut()
                    .zip(layout.unpack(&own))
                    .for_each(|(is_dead, exponent)| *is_dead &= exponent == 0);
            }
            masks[index] = layout.mask(&is_dead);
        }
        masks
    }
}
