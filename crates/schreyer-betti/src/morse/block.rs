//! One rank of the Morse complex, from the cells that its critical cells lead to.
//!
//! Modulo boundaries and relations, each cell is a combination of critical cells: its *value*. A cell
//! that is matched upwards is rewritten by the boundary of its partner, and an excluded one by an element
//! of the Gröbner basis. A depth-first search finds the value of each cell once. Most values are zero.

use std::ops::Range;

use indexmap::IndexMap;
use schreyer_poly::Error;
use schreyer_rings::Ring;

use super::exponents::Exponents;
use super::matching::{Forest, Role};
use super::{Complex, FrameElement};
use crate::bits::members;
use crate::leads::Divisors;
use crate::rank::{Row, Solver, add_duplicates};

/// Lists are indexed by 32 bits. One step adds far fewer items than this.
const MAX_ITEMS: usize = 1 << 30;

/// What is known about a monomial b.
struct Monomial {
    root: u32,
    /// Its part of [`Block::reducers`].
    reducers: Range<u32>,
    /// Whether its critical cells are among the rows.
    is_counted: bool,
}

/// A set J of variables, and the number of a monomial b.
type Cell = (u32, u32);

/// A combination of cells that is being evaluated.
struct Visit {
    /// The number of the cell that equals it.
    cell: Option<usize>,
    /// Its terms are those of [`Block::terms`] from here on, and end where the next visit starts.
    first: usize,
    /// The first term that may have no value yet.
    next: usize,
}

struct Block<'a> {
    complex: &'a Complex,
    divisors: &'a Divisors,
    solver: Solver<'a>,
    index: usize,
    forest: Forest,
    monomials: IndexMap<(usize, Exponents), Monomial, ahash::RandomState>,
    /// The facet and the number of elements of the basis whose leading terms divide a monomial. An
    /// element is left out if the facet of a shorter one contains its own.
    reducers: Vec<(u32, u32)>,
    /// The cells that have been met, each with its part of `values` once that is known.
    cells: IndexMap<Cell, Option<Range<u32>>, ahash::RandomState>,
    /// Columns, which stand for critical cells, with coefficients.
    values: Vec<(u32, u64)>,
    column_count: u32,
    /// Numbers of cells, with coefficients.
    terms: Vec<(usize, u64)>,
    /// The critical cells whose boundaries are still to be added as rows.
    pending: Vec<Cell>,
    /// The alternating sum of the critical cells from `index` on, over the counted monomials.
    alternating_sum: i64,
    buffer: Vec<u64>,
}

/// The rank of the constant part of the frame's differential at `index`, in the degree of `elements`.
pub(super) fn rank(
    complex: &Complex,
    divisors: &Divisors,
    elements: &[FrameElement],
    index: usize,
    solver: Solver<'_>,
) -> Result<i64, Error> {
    let mut block = Block {
        complex,
        divisors,
        solver,
        index,
        forest: Forest::default(),
        monomials: IndexMap::default(),
        reducers: Vec::new(),
        cells: IndexMap::default(),
        values: Vec::new(),
        column_count: 0,
        terms: Vec::new(),
        pending: Vec::new(),
        alternating_sum: 0,
        buffer: Vec::new(),
    };
    for element in elements.iter().filter(|element| element.index == index) {
        solver.control.check()?;
        let monomial = block.number(element.position, element.exponents);
        block.count(monomial);
    }
    let mut rows = Vec::new();
    while let Some(cell) = block.pending.pop() {
        rows.push(block.evaluate_boundary(cell)?);
    }

    // The frame and the trees have the same homology at each monomial, but not the same cells.
    let is_counted = |element: &&FrameElement| {
        let monomial = block.monomials.get(&(element.position, element.exponents));
        monomial.is_some_and(|monomial| monomial.is_counted)
    };
    let of_frame: i64 = elements.iter().filter(is_counted).map(|own| sign(own.index, index)).sum();
    let rank = solver.rank(rows, block.column_count as usize)? as i64;
    Ok(rank + of_frame - block.alternating_sum)
}

/// The sign of a cell in the alternating sum from `first` on.
fn sign(index: usize, first: usize) -> i64 {
    index.checked_sub(first).map_or(0, |offset| 1 - 2 * (offset as i64 % 2))
}

fn widen(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

impl Block<'_> {
    fn evaluate_boundary(&mut self, critical: Cell) -> Result<Row, Error> {
        let field = self.solver.field;
        let mut path = vec![Visit { cell: None, first: 0, next: 0 }];
        let mut sum = Vec::new();
        self.push_faces(critical, None);
        while let Some(visit) = path.last_mut() {
            let unknown = self.terms[visit.next..].iter().position(|t| self.cells[t.0].is_none());
            if let Some(offset) = unknown {
                visit.next += offset + 1;
                let (cell, first) = (self.terms[visit.next - 1].0, self.terms.len());
                path.push(Visit { cell: Some(cell), first, next: first });
                self.push_rewriting(cell)?;
                continue;
            }
            sum.clear();
            for (cell, factor) in self.terms.drain(visit.first..) {
                let value = self.cells[cell].as_ref().map_or(0..0, widen);
                sum.extend(self.values[value].iter().map(|(c, own)| (*c, field.mul(own, &factor))));
            }
            add_duplicates(field, &mut sum);
            if let Some(cell) = visit.cell {
                let start = self.values.len() as u32;
                self.values.extend(&sum);
                self.cells[cell] = Some(start..self.values.len() as u32);
            }
            path.pop();
        }
        Ok(sum.into_iter().collect())
    }

    /// Pushes terms whose sum equals a cell that is not critical.
    fn push_rewriting(&mut self, number: usize) -> Result<(), Error> {
        self.solver.control.check()?;
        let longest = self.values.len().max(self.reducers.len()).max(self.forest.size());
        if longest > MAX_ITEMS {
            return Err(Error::Limit("a block of the Morse complex has more than 2^30 entries"));
        }
        let (&cell, _) = self.cells.get_index(number).expect("the cell has this number");
        let (set, monomial) = cell;
        if let Role::Matched(variable) = self.role(cell) {
            self.push_faces((set | 1 << variable, monomial), Some(variable));
            return Ok(());
        }
        // With the leading term g, the multiple of the element by b/(gJ) times J is zero.
        let element = &self.complex.basis[self.reducer(cell)];
        let (&(_, exponents), _) =
            self.monomials.get_index(monomial as usize).expect("the monomial has this number");
        let factor = exponents.over(element.lead);
        for &(value, position, exponents) in &element.tail {
            let lower = self.number(position, exponents.times(factor));
            self.push_term((set, lower), self.solver.field.neg(&value));
        }
        Ok(())
    }

    /// Pushes the boundary of a cell; or, solved for the face without `variable`, its other terms.
    fn push_faces(&mut self, (set, monomial): Cell, variable: Option<usize>) {
        let signs = [1, self.solver.field.neg(&1)];
        let place = members(set.into()).position(|own| Some(own) == variable);
        for (own, sign) in members(set.into()).zip(place.map_or(0, |place| place + 1)..) {
            if Some(own) != variable {
                self.push_term((set ^ 1 << own, monomial), signs[sign % 2]);
            }
        }
    }

    /// Pushes a multiple of a cell, unless the cell is plainly zero.
    fn push_term(&mut self, cell: Cell, factor: u64) {
        let role = self.role(cell);
        let is_zero = match role {
            Role::Critical => false,
            Role::Matched(variable) => cell.0 >> variable & 1 == 1,
            Role::Excluded => self.reducer(cell) < self.complex.monomial_count,
        };
        if is_zero {
            return;
        }
        let entry = self.cells.entry(cell);
        self.terms.push((entry.index(), factor));
        let value = entry.or_default();
        if role == Role::Critical && value.is_none() {
            let start = self.values.len() as u32;
            *value = Some(start..start + 1);
            self.values.push((self.column_count, 1));
            self.column_count += 1;
            self.count(cell.1);
        }
    }

    fn number(&mut self, position: usize, exponents: Exponents) -> u32 {
        let Self { complex, divisors, forest, monomials, reducers, buffer, .. } = self;
        let entry = monomials.entry((position, exponents));
        let number = entry.index() as u32;
        entry.or_insert_with(|| {
            let start = reducers.len();
            let all = (0..complex.variable_count).map(|x| exponents.get(x).into());
            for element in divisors.of(position, all, buffer) {
                let facet = exponents.over(complex.basis[element].lead).support();
                if !reducers[start..].iter().any(|other| facet & !other.0 == 0) {
                    reducers.push((facet, element as u32));
                }
            }
            Monomial {
                root: forest.plant(exponents.support(), reducers[start..].iter().map(|own| own.0)),
                reducers: start as u32..reducers.len() as u32,
                is_counted: false,
            }
        });
        number
    }

    fn role(&mut self, (set, monomial): Cell) -> Role {
        self.forest.role(self.monomials[monomial as usize].root, set)
    }

    /// The number of the shortest element of the basis whose leading term divides b/J.
    fn reducer(&self, (set, monomial): Cell) -> usize {
        let reducers = &self.reducers[widen(&self.monomials[monomial as usize].reducers)];
        reducers.iter().find(|own| set & !own.0 == 0).expect("b/J is not standard").1 as usize
    }

    /// Makes the critical cells of a monomial part of the complex, unless they already are.
    fn count(&mut self, monomial: u32) {
        let own = &mut self.monomials[monomial as usize];
        if std::mem::replace(&mut own.is_counted, true) {
            return;
        }
        for set in self.forest.critical_cells(own.root) {
            let index = set.count_ones() as usize;
            self.alternating_sum += sign(index, self.index);
            if index == self.index {
                self.pending.push((set, monomial));
            }
        }
    }
}
