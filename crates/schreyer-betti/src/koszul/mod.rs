//! Betti numbers as the homology of the Koszul complex, for a module with few standard monomials.
//!
//! The complex has a cell (J, m) for each set J of variables and each standard monomial m. Its index is
//! the size of J, and its boundary is the sum of ±(J − x, x·m) over x in J.
//!
//! Let x be the last variable that is in J or in m. If x is in J and x·m is standard, the cell is
//! *matched* with (J − x, x·m). These pairs cancel, by discrete Morse theory. The *critical* cells that
//! remain have x in J and x·m not standard, so x·m is an element of the Pommaret basis. They are counted
//! for the [plan](crate::plan) without being listed.

mod quotient;
mod subsets;

use std::collections::BTreeMap;

use indexmap::IndexSet;
use schreyer_control::Control;
use schreyer_poly::Error;
use schreyer_rings::Ring;
use serde::{Deserialize, Serialize};

use self::quotient::{Element, Monomials, multiplication_table, simple_socle, standard_monomials};
use self::subsets::Subsets;
use crate::bases::Bases;
use crate::bits::{self, members};
use crate::leads::{Divisors, Monomial};
use crate::module::GradedModule;
use crate::multidegree::Multidegree;
use crate::plan::{Cells, Plan, Shape, Wanted};
use crate::rank::{Row, Solver};
use crate::symmetry::Group;

/// With at most 2¹⁸ monomials, the number of cells then stays below 2⁶⁰.
const MAX_VARIABLES: usize = 40;
const MAX_MONOMIALS: usize = 1 << 18;

/// The plan for a module, before any normal form is computed.
pub(crate) struct Draft {
    pub(crate) module: GradedModule,
    pub(crate) plan: Plan,
    critical_cells: i64,
    divisors: Divisors,
    monomials: Monomials,
    /// The weight up to which `monomials` is complete.
    weight: i64,
    has_finite_length: bool,
}

impl Draft {
    /// Returns `None` if the module is too large for this method, or has more than `most_monomials`
    /// standard monomials in the degrees that matter.
    pub(crate) fn new(
        module: &GradedModule,
        group: &Group,
        codimension: usize,
        most_monomials: usize,
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        let count = module.variables.len();
        if count > MAX_VARIABLES || !module.degrees_fit() {
            return Ok(None);
        }
        let most_monomials = most_monomials.min(MAX_MONOMIALS);
        let divisors = Divisors::new(&module.leads(), module.generators.len(), count);
        let Some(pommaret) = pommaret_basis(module, &divisors, most_monomials) else {
            return Ok(None);
        };
        let Some(subsets) = Subsets::new(&module.variables, 16 * most_monomials, control)? else {
            return Ok(None);
        };
        let cells = critical_cells(module, &pommaret, &subsets, control)?;
        let critical_cells = cells.total();
        let step = module.least_variable_weight();
        let shape = Shape { codimension, least_variable_weight: step };
        let plan = Plan::new(cells, group, shape, control)?;

        let has_finite_length = codimension == count;
        let needed = plan.open_ranks().map(|r| r.degree.weight() - (r.index as i64 - 1) * step);
        let weight = match needed.max() {
            Some(_) if has_finite_length => module.highest_weight(),
            needed => needed.unwrap_or(i64::MIN),
        };
        let module = module.clone();
        Ok(standard_monomials(&module, &divisors, weight, most_monomials).map(|monomials| Self {
            module,
            plan,
            critical_cells,
            divisors,
            monomials,
            weight,
            has_finite_length,
        }))
    }

    /// An estimate of the number of cells, matched or not, in the blocks that will be computed.
    pub(crate) fn likely_cells(&self, wanted: &Wanted<'_>) -> f64 {
        let all_cells = self.monomials.len() as f64 * (self.module.variables.len() as f64).exp2();
        all_cells * self.plan.likely_cells(wanted) / self.critical_cells as f64
    }

    /// Computes the multiplication table, and tells the plan if the module is Gorenstein.
    pub(crate) fn complex(&mut self, bases: &dyn Bases) -> Result<Complex, Error> {
        let module = &self.module;
        let elements =
            multiplication_table(module, &self.divisors, &self.monomials, self.weight, bases)?;
        let solver =
            Solver { field: module.field(), is_randomized: false, control: bases.control() };
        if let [generator] = module.generators[..]
            && self.has_finite_length
            && self.plan.open_ranks().next().is_some()
            && let Some(socle) = simple_socle(&elements, solver)?
        {
            tracing::info!("the module is Gorenstein, so half of its table gives the other half");
            let top = module.variables.iter().fold(generator + socle, |sum, &x| sum + x);
            self.plan.set_self_dual(top)?;
        }
        Ok(Complex { variables: module.variables.clone(), elements })
    }
}

/// The elements of the Pommaret basis of the leading module up to the highest weight, or `None` if
/// there are more than `most`. They are the monomials x·m with m standard and x their last variable.
fn pommaret_basis(module: &GradedModule, divisors: &Divisors, most: usize) -> Option<Monomials> {
    let highest = module.highest_weight();
    let mut basis: Monomials = module.leads().into_iter().collect();
    let mut done = 0;
    while let Some(element) = basis.get_index(done).cloned() {
        let last = element.last_variable();
        let mut lowered = element.clone();
        lowered.exponents[last] -= 1;
        let earlier = (0..last).filter(|&variable| divisors.is_standard(&lowered.times(variable)));
        let multiples = earlier.map(|variable| element.times(variable));
        basis.extend(multiples.filter(|multiple| module.degree(multiple).weight() <= highest));
        done += 1;
        if basis.len() > most {
            return None;
        }
    }
    Some(basis)
}

/// The generators, and each element of the Pommaret basis with each set of variables before its last.
fn critical_cells(
    module: &GradedModule,
    pommaret: &Monomials,
    subsets: &Subsets,
    control: &Control,
) -> Result<Cells, Error> {
    let highest = module.highest_weight();
    let kind = |element: &Monomial| (element.last_variable(), module.degree(element));
    let mut kinds = BTreeMap::<_, i64>::new();
    pommaret.iter().for_each(|element| *kinds.entry(kind(element)).or_default() += 1);
    let mut cells = Cells::default();
    module.generators.iter().for_each(|&degree| cells.add(0, degree, 1));
    for ((last, own), elements) in kinds {
        control.check()?;
        for (size, degree, sets) in subsets.counts(last) {
            if (own + degree).weight() <= highest {
                cells.add(size + 1, own + degree, elements * sets);
            }
        }
    }
    Ok(cells)
}

/// All that the ranks of the Koszul complex depend on.
#[derive(Serialize, Deserialize)]
pub(crate) struct Complex {
    variables: Vec<Multidegree>,
    elements: Vec<Element>,
}

/// The tables that all blocks of a complex share.
pub(crate) struct Tables {
    subsets: Subsets,
    /// The numbers of the elements of each degree.
    by_degree: BTreeMap<Multidegree, Vec<u32>>,
    /// For each size, the degrees of the sets of variables, descending.
    set_degrees: Vec<Vec<Multidegree>>,
}

impl Tables {
    /// The cells of an index and a degree, in groups: a degree of sets, and the elements that go with
    /// those sets. The search runs through the shorter of the two lists of degrees.
    fn cells(&self, index: usize, degree: Multidegree) -> Vec<(Multidegree, &[u32])> {
        let of_sets = self.set_degrees.get(index).map_or(&[][..], Vec::as_slice);
        if of_sets.len() < self.by_degree.len() {
            let group = |&own: &Multidegree| Some((own, &self.by_degree.get(&(degree - own))?[..]));
            of_sets.iter().filter_map(group).collect()
        } else {
            self.by_degree.iter().map(|(&own, numbers)| (degree - own, &numbers[..])).collect()
        }
    }
}

impl Complex {
    pub(crate) fn tables(&self, control: &Control) -> Result<Tables, Error> {
        let subsets = Subsets::new(&self.variables, usize::MAX, control)?.ok_or(TOO_LARGE)?;
        let mut by_degree = BTreeMap::<_, Vec<u32>>::new();
        for (number, element) in (0..).zip(&self.elements) {
            by_degree.entry(element.degree).or_default().push(number);
        }
        let mut set_degrees = vec![Vec::new(); self.variables.len() + 1];
        for (size, degree, _) in subsets.counts(self.variables.len()) {
            set_degrees[size].push(degree);
        }
        set_degrees.iter_mut().for_each(|degrees| degrees.sort_unstable_by(|a, b| b.cmp(a)));
        Ok(Tables { subsets, by_degree, set_degrees })
    }

    /// The rank of the differential between the critical cells, from `index` to the one before.
    pub(crate) fn rank(
        &self,
        tables: &Tables,
        index: usize,
        degree: Multidegree,
        solver: Solver<'_>,
    ) -> Result<i64, Error> {
        // Up to this mean length of a row, sparse pivots are faster than stages.
        const LONGEST_SPARSE_ROW: usize = 12;
        self.check_size(tables, index, degree, solver.control)?;
        let mut columns = IndexSet::<(u64, u32), ahash::RandomState>::default();
        let mut rows = Vec::new();
        let mut matched = 0;
        for (set_degree, numbers) in tables.cells(index, degree) {
            for sets in tables.subsets.list(index, set_degree).chunks(1024) {
                solver.control.check()?;
                for &set in sets {
                    for element in numbers.iter().map(|&number| &self.elements[number as usize]) {
                        // The other cells are matched with cells of the next index. They add nothing
                        // to the image.
                        if bits::last(set) >= element.last_variable {
                            matched += i64::from(is_matched_downwards(set, element));
                            rows.push((set, self.boundary(set, element, &mut columns, solver)));
                        }
                    }
                }
            }
        }
        let entries: usize = rows.iter().map(|row| row.1.columns.len()).sum();
        let rank = if entries <= LONGEST_SPARSE_ROW * rows.len().max(columns.len()) {
            let width = columns.len();
            drop(columns);
            solver.rank(rows.into_iter().map(|row| row.1).collect(), width)?
        } else {
            // The stages start with the last variable, whose pivots are the matched pairs.
            let reversed = |set: u64| set.reverse_bits() >> (64 - self.variables.len());
            rows.iter_mut().for_each(|row| row.0 = reversed(row.0));
            let sets: Vec<_> = columns.into_iter().map(|column| reversed(column.0)).collect();
            solver.rank_in_stages(rows, &sets)?
        };
        Ok(rank as i64 - matched)
    }

    /// The boundary of a cell. Cells that are matched with one of a lower index are left out, since a
    /// cycle is determined by its other coefficients.
    fn boundary(
        &self,
        set: u64,
        element: &Element,
        columns: &mut IndexSet<(u64, u32), ahash::RandomState>,
        Solver { field, .. }: Solver<'_>,
    ) -> Row {
        let mut row = Row::default();
        for (place, variable) in members(set).enumerate() {
            let face = set ^ 1 << variable;
            for &(number, value) in &element.products[variable] {
                if !is_matched_downwards(face, &self.elements[number as usize]) {
                    row.columns.push(columns.insert_full((face, number)).0 as u32);
                    row.values.push(if place % 2 == 0 { value } else { field.neg(&value) });
                }
            }
        }
        row
    }

    /// Fails if the block cannot be numbered, or cannot fit the memory budget.
    fn check_size(
        &self,
        tables: &Tables,
        index: usize,
        degree: Multidegree,
        control: &Control,
    ) -> Result<(), Error> {
        const BYTES_PER_CELL: i64 = 32;
        let cells = |index: usize| -> i64 {
            let groups = tables.cells(index, degree).into_iter();
            groups
                .map(|(own, numbers)| tables.subsets.count(index, own) * numbers.len() as i64)
                .sum()
        };
        let largest = cells(index).max(cells(index - 1));
        if largest >= 1 << 31 {
            return Err(TOO_LARGE);
        }
        match control.memory_budget() {
            Some(budget) if (largest * BYTES_PER_CELL) as u64 > budget => {
                Err(schreyer_control::Stopped::MemoryLimit.into())
            }
            _ => Ok(()),
        }
    }
}

const TOO_LARGE: Error =
    Error::Limit("a block of the Koszul complex has more than 2^31 rows or columns");

#[inline]
fn is_matched_downwards(set: u64, element: &Element) -> bool {
    set != 0
        && bits::last(set) >= element.last_variable
        && element.standard_products >> bits::last(set) & 1 == 1
}
