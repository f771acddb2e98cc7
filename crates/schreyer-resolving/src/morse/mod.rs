//! Sköldberg's differential (Albert and Seiler, section 4), and Betti numbers from its constants.

mod paths;
mod products;

use std::collections::{BTreeMap, BTreeSet, HashMap};

use indexmap::IndexSet;
use schreyer_control::Control;
use schreyer_linalg::elimination::{OwnedRow, Reducers};
use schreyer_linalg::parallel;
use schreyer_linalg::sorting::sorted_indices;
use schreyer_poly::{BettiTable, Error, FreeComplex, FreeModule, Matrix, Vector};
use schreyer_rings::Field;

use self::paths::{CriticalCell, System, build_path_systems};
use self::products::Products;
use crate::Decomposition;
use crate::cone::{Variables, all_variables, members, support};
use crate::decomposition::{BEYOND_THE_LIMIT, is_within};

const MAX_CELLS: usize = 1 << 24;

impl<F: Field> Decomposition<F> {
    /// The map at `index` ≥ 1 of the Morse resolution of F/U, computed with none of the others. The
    /// first has the generators as its columns.
    ///
    /// Module i has a basis vector for each generator and each set of i − 1 of its
    /// non-multiplicative variables; by generator, and then lexicographically.
    pub fn differential(&self, index: usize, control: &Control) -> Result<Matrix<F>, Error> {
        self.map(index, false, control)
    }

    /// The constant entries of [`differential`](Self::differential), at a fraction of its cost.
    pub fn constant_part(&self, index: usize, control: &Control) -> Result<Matrix<F>, Error> {
        self.map(index, true, control)
    }

    /// The Morse resolution of F/U up to the map at index `length`. As a rule it is not minimal.
    pub fn morse_resolution(
        &self,
        length: usize,
        control: &Control,
    ) -> Result<FreeComplex<F>, Error> {
        let mut complex = FreeComplex::new(self.generators.target());
        for index in 1..=length
            .min(self.ranks_up_to(length.max(1), control)?.projective_dimension().unwrap_or(0))
        {
            complex.push(self.differential(index, control)?)?;
        }
        Ok(complex)
    }

    /// One Betti number of F/U, from the two blocks of constants that it needs. Calls are
    /// independent of each other, so they can run in parallel.
    pub fn betti_number(
        &self,
        index: usize,
        degree: &[i64],
        control: &Control,
    ) -> Result<u64, Error> {
        if degree.len() != self.generators.ring().grading().rank() {
            return Err(Error::Hypothesis(
                "a degree needs a number for each coordinate of the grading",
            ));
        } else if !is_within(degree.iter().copied(), &self.limit) {
            return Err(BEYOND_THE_LIMIT);
        }
        let table = self.betti_numbers(index, &|i, d| i == index && d == degree, control)?;
        Ok(table.iter().map(|number| number.count).sum())
    }

    /// The Betti numbers of F/U up to the index `length`.
    pub fn betti_table(&self, length: usize, control: &Control) -> Result<BettiTable, Error> {
        self.betti_numbers(length, &|index, _| index <= length, control)
    }

    /// Each independent column of constants cancels one basis vector of its source and one of its
    /// target.
    fn betti_numbers(
        &self,
        last: usize,
        is_wanted: &dyn Fn(usize, &[i64]) -> bool,
        control: &Control,
    ) -> Result<BettiTable, Error> {
        let ranks = self.ranks_up_to(last.saturating_add(1), control)?;
        let mut counts: BTreeMap<_, _> =
            ranks.iter().map(|number| ((number.index, number.degree), number.count)).collect();
        let mut needed = BTreeMap::<usize, BTreeSet<&[i64]>>::new();
        for &(index, degree) in counts
            .keys()
            .filter(|&&(index, degree)| index > 0 && counts.contains_key(&(index - 1, degree)))
        {
            if is_wanted(index, degree) || is_wanted(index - 1, degree) {
                needed.entry(index).or_default().insert(degree);
            }
        }
        let mut blocks = Vec::new();
        for (&index, degrees) in needed.range(2..) {
            if degrees.iter().any(|&degree| counts[&(index, degree)] > MAX_CELLS as u64) {
                return Err(TOO_MANY_CELLS);
            }
            blocks.extend(
                self.blocks(index, degrees, control)?.into_iter().map(|block| (index, block)),
            );
        }

        let mut cancelled = self.independent_in(&blocks, control)?;
        if needed.contains_key(&1) {
            let constants = self.constant_part(1, control)?;
            let row = |column: &Vector<F>| {
                column
                    .terms()
                    .map(|term| (term.position as u32, term.coefficient.clone()))
                    .collect()
            };
            let rows: Vec<OwnedRow<F>> = constants.columns().iter().map(row).collect();
            let reducers =
                Reducers::new(constants.ring().coefficients(), constants.target().rank());
            let independent = reducers
                .independent(&rows.iter().map(OwnedRow::as_row).collect::<Vec<_>>(), control)?;
            cancelled.extend(independent.into_iter().map(|generator| (1, (generator as u32, 0))));
        }
        let mut cancelled_counts = HashMap::<_, u64>::new();
        cancelled.into_iter().for_each(|(index, cell)| {
            *cancelled_counts.entry((index, self.degree_of(cell))).or_default() += 1
        });
        for ((index, degree), count) in &mut counts {
            *count -= [*index, index + 1]
                .iter()
                .filter_map(|&i| cancelled_counts.get(&(i, degree.to_vec())))
                .sum::<u64>();
        }
        let wanted = counts.into_iter().filter(|&((index, degree), _)| is_wanted(index, degree));
        Ok(BettiTable::from_entries(
            ranks.grading_rank(),
            wanted.map(|((index, degree), count)| (index, degree.to_vec(), count)),
        ))
    }

    /// The cells of a module that have one of some degrees, split by weight.
    fn blocks(
        &self,
        index: usize,
        degrees: &BTreeSet<&[i64]>,
        control: &Control,
    ) -> Result<Vec<Vec<CriticalCell>>, Error> {
        let grading = self.generators.ring().grading();
        let weights: BTreeSet<_> =
            degrees.iter().filter_map(|degree| grading.heft_of(degree)).collect();
        let mut blocks = BTreeMap::<_, Vec<_>>::new();
        for (cell, weight) in
            self.cells(index, &|low, high| weights.range(low..=high).next().is_some(), control)?
        {
            if grading.rank() == 1 || degrees.contains(&self.degree_of(cell)[..]) {
                blocks.entry(weight).or_default().push(cell);
            }
        }
        Ok(blocks.into_values().collect())
    }

    /// The cells, with their index, whose constant columns do not depend on earlier ones of their block.
    fn independent_in(
        &self,
        blocks: &[(usize, Vec<CriticalCell>)],
        control: &Control,
    ) -> Result<Vec<(usize, CriticalCell)>, Error> {
        let field = self.generators.ring().coefficients();
        self.with_products(true, |products| {
            let phase = control.phase("blocks of constants", Some(blocks.len()));
            let mut found = Vec::new();
            for chunk in blocks.chunks(parallel::thread_count()) {
                let lists: Vec<_> = chunk.iter().map(|block| &block.1[..]).collect();
                let systems = build_path_systems(products, &lists, true, control)?;
                let solve =
                    |system: System<F>| system.reducers(field).independent(&system.rows(), control);
                for ((index, cells), rows) in
                    chunk.iter().zip(parallel::try_map_items(systems, solve)?)
                {
                    found.extend(rows.into_iter().map(|row| (*index, cells[row])));
                }
                phase.advance(chunk.len())?;
            }
            Ok(found)
        })
    }

    /// Runs `work` with a cache of products. For constant entries, two kinds of terms are dropped
    /// early. A variable that is multiplicative for every generator never disappears along a
    /// constant path. If it also occurs in no head, it never disappears in a reduction, so it is
    /// set to zero.
    fn with_products<T>(
        &self,
        is_constant: bool,
        mut work: impl FnMut(&mut Products<'_, F>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let all =
            if is_constant { all_variables(self.generators.ring().variable_count())? } else { 0 };
        let unwanted = self.cones.iter().fold(all, |set, cone| set & !cone.non_multiplicative);
        let zero =
            self.cones.iter().fold(unwanted, |set, cone| set & !support(cone.head.iter().copied()));
        self.packed(zero, |generators| work(&mut Products::new(generators, unwanted)))
    }

    fn map(&self, index: usize, is_constant: bool, control: &Control) -> Result<Matrix<F>, Error> {
        self.generators.check_graded()?;
        let ring = self.generators.ring();
        let field = self.generators.ring().coefficients();
        if index == 0 {
            return Err(Error::Hypothesis("the first differential has the index 1"));
        } else if index == 1 {
            let module = self.generators.target();
            let kept = |column: &Vector<F>| {
                let terms = column.terms().filter(|term| !is_constant || term.is_constant());
                module.vector_from_terms(
                    terms.map(|term| (term.coefficient.clone(), term.exponents, term.position)),
                )
            };
            let columns = self.generators.columns().iter().map(kept).collect::<Result<_, _>>()?;
            return Matrix::new(module, columns)?.with_source(self.generators.source());
        }
        let module = |index: usize| {
            let mut cells = self.cells(index, &|_, _| true, control)?;
            cells.retain(|&(cell, _)| {
                self.limit.is_none() || is_within(self.degree_of(cell), &self.limit)
            });
            FreeModule::with_degrees(ring, cells.iter().map(|&(cell, _)| self.degree_of(cell)))
                .map(|module| (cells, module))
        };
        let (sources, source) = module(index)?;
        let (below, target) = module(index - 1)?;
        let rows: IndexSet<CriticalCell> = below.into_iter().map(|(cell, _)| cell).collect();
        let by_weight = sorted_indices(sources.len(), &|a, b| sources[a].1.cmp(&sources[b].1));
        let blocks = by_weight.chunk_by(|&a, &b| sources[a].1 == sources[b].1);
        let blocks: Vec<Vec<_>> =
            blocks.map(|block| block.iter().map(|&j| sources[j].0).collect()).collect();

        let columns = self.with_products(is_constant, |products| {
            let phase = control.phase("reduction paths", Some(blocks.len()));
            let layout = &products.generators.packing.layout;
            let mut columns = Vec::new();
            for block in &blocks {
                for system in build_path_systems(products, &[block], is_constant, control)? {
                    let mut terms = Vec::with_capacity(system.targets.len());
                    for (cell, monomial) in &system.targets {
                        let outside =
                            || Error::Refuted("a reduction path ends outside the module".into());
                        let row = rows.get_index_of(cell).ok_or_else(outside)?;
                        terms.push((layout.unpack(monomial).collect::<Vec<_>>(), row));
                    }
                    let to_vector = |sum: OwnedRow<F>| {
                        let monomials = sum.columns.iter().map(|&column| &terms[column as usize]);
                        let entries = monomials.zip(sum.values);
                        target.vector_from_terms(entries.map(|((e, row), value)| (value, e, *row)))
                    };
                    let sums = system.reducers(field).remainders(&system.rows(), control)?;
                    columns.extend(parallel::try_map_items(sums, to_vector)?);
                }
                phase.advance(1)?;
            }
            Ok(columns)
        })?;
        let mut columns: Vec<_> = by_weight.iter().zip(columns).collect();
        columns.sort_unstable_by_key(|column| column.0);
        Matrix::new(&target, columns.into_iter().map(|column| column.1).collect())?
            .with_source(&source)
    }

    fn degree_of(&self, (generator, wedge): CriticalCell) -> Vec<i64> {
        let rows = self.generators.ring().grading().rows();
        let own = self.generators.source().degree(generator as usize);
        rows.iter()
            .zip(own)
            .map(|(row, own)| {
                own + members(wedge).map(|variable| i64::from(row[variable])).sum::<i64>()
            })
            .collect()
    }

    /// The critical cells of the module at `index` ≥ 1, with their weights. `is_wanted` tells whether
    /// any weight between two bounds is.
    fn cells(
        &self,
        index: usize,
        is_wanted: &dyn Fn(i64, i64) -> bool,
        control: &Control,
    ) -> Result<Vec<(CriticalCell, i64)>, Error> {
        let (of_variables, of_generators) = self.generators.source().weights();
        let [least, greatest] = [of_variables.iter().min(), of_variables.iter().max()]
            .map(|weight| weight.map_or(0, |&w| i64::from(w)));
        let mut cells = Vec::new();
        for (generator, (cone, weight)) in (0..).zip(self.cones.iter().zip(of_generators)) {
            control.check()?;
            let mut stack = vec![PartialWedge {
                wedge: 0,
                weight,
                remaining: index - 1,
                rest: cone.non_multiplicative,
            }];
            while let Some(PartialWedge { wedge, weight, remaining, rest }) = stack.pop() {
                if (rest.count_ones() as usize) < remaining
                    || !is_wanted(
                        weight + remaining as i64 * least,
                        weight + remaining as i64 * greatest,
                    )
                {
                    continue;
                }
                if let Some(next) = members(rest).next().filter(|_| remaining > 0) {
                    let rest = rest ^ 1 << next;
                    stack.push(PartialWedge { wedge, weight, remaining, rest });
                    stack.push(PartialWedge {
                        wedge: wedge | 1 << next,
                        weight: weight + i64::from(of_variables[next]),
                        remaining: remaining - 1,
                        rest,
                    });
                } else if cells.len() < MAX_CELLS {
                    cells.push(((generator, wedge), weight));
                } else {
                    return Err(TOO_MANY_CELLS);
                }
            }
        }
        Ok(cells)
    }
}

/// A state of the search for the cells of one generator.
struct PartialWedge {
    /// The variables chosen so far.
    wedge: Variables,
    weight: i64,
    /// The number of variables still to choose.
    remaining: usize,
    /// The variables to choose them from.
    rest: Variables,
}

const TOO_MANY_CELLS: Error =
    Error::Limit("a module of the Morse resolution has a rank above 2^24");
