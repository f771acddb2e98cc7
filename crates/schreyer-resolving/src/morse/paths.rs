//! The differential of the Morse resolution, as sums over reduction paths.
//!
//! # The problem
//!
//! Each element of the module is a unique combination of products x^μ·h, where h is a generator and
//! μ has only multiplicative variables of h. The two-sided Koszul complex is a free resolution with
//! a basis vector, or *cell*, v_k ⊗ x^μ·h for each such product and each set k of variables, the
//! *wedge*. Discrete Morse theory cancels most cells in matched pairs, and leaves the *critical*
//! ones. Their differential is the Koszul boundary, rewritten until only critical cells remain.
//!
//! Let i be the last variable that is in μ, or is in k and multiplicative for h.
//!
//! - With no such variable, the cell is critical.
//! - If i is in k, no path leaves the cell, so it counts as zero.
//! - Otherwise the cell is matched with v_{k ∪ i} ⊗ (x^μ/x_i)·h. Setting the boundary of that to zero
//!   writes the cell in terms of others: its *tail*. A *reduction path* is a chain of such rewritings.
//!
//! # The step
//!
//! There are far more paths than cells, so each cell is expanded once.
//!
//! 1. `plan` lists the terms of each new cell's tail, and requests the multiples of generators in them.
//! 2. [`Products`] writes those multiples as combinations of products x^μ·h.
//! 3. `expand` turns them into rows of cells. Cells not seen before go back to step 1.
//! 4. `into_system` numbers the cells so that each tail has only lower ones. The sums over all paths
//!    are then the remainders of the boundaries in one triangular system.
//!
//! # An example
//!
//! For the ideal of a = x and b = y, let y be non-multiplicative for a, so that y·a = x·b. The
//! critical cell v_y ⊗ a has the boundary y·(v_∅ ⊗ a) − v_∅ ⊗ x·b. The second cell is matched with
//! v_x ⊗ b, and its tail is x·(v_∅ ⊗ b). The result is the syzygy y·a − x·b.

use schreyer_control::Control;
use schreyer_linalg::elimination::{OwnedRow, Reducers, Row};
use schreyer_linalg::parallel;
use schreyer_poly::Error;
use schreyer_poly::packed::{Table, Words};
use schreyer_rings::Field;

use super::products::Products;
use crate::cone::{Variables, before, members, raised};
use crate::graph::post_order;
use crate::standard::Element;

/// A critical cell: a generator, and some of its non-multiplicative variables.
pub(super) type CriticalCell = (u32, Variables);

/// ± a monomial times v_k ⊗ a multiple of a generator.
struct PathStep {
    wedge: Variables,
    monomial: Words,
    /// The index of the multiple in [`Products::results`].
    product: u32,
    is_negative: bool,
}

/// The cells that the boundaries of some critical cells lead to.
pub(super) struct Paths<F: Field> {
    /// Whether only the constant entries of the differential are wanted.
    is_constant: bool,
    /// Numbers the triples of a wedge (two words), a span (one word) and the monomial that multiplies
    /// a cell. A *span* lists the products x^μ·h of one weight that have been met.
    prefixes: Table,
    /// Numbers the cells, each with its monomial. A key has the number of a prefix in its high half,
    /// and the index of an element of that span in its low half.
    cells: Table,
    /// The boundaries, and then the tail of each cell that has been expanded.
    rows: Vec<OwnedRow<F>>,
    /// The number of boundaries at the start of `rows`.
    sources: usize,
    /// The steps of the rows that come next.
    pending: Vec<Vec<PathStep>>,
}

/// The boundaries over the critical cells, as rows to reduce and the reducers for them.
pub(super) struct System<F: Field> {
    /// The cell and the monomial of each of the first columns.
    pub(super) targets: Vec<(CriticalCell, Words)>,
    boundaries: Vec<OwnedRow<F>>,
    tails: Vec<OwnedRow<F>>,
}

impl<F: Field> System<F> {
    pub(super) fn rows(&self) -> Vec<Row<'_, F>> {
        self.boundaries.iter().map(OwnedRow::as_row).collect()
    }

    pub(super) fn reducers<'a>(&'a self, field: &'a F) -> Reducers<'a, F> {
        let mut reducers = Reducers::new(field, self.targets.len() + self.tails.len());
        (self.targets.len() as u32..)
            .zip(&self.tails)
            .for_each(|(pivot, tail)| reducers.insert(pivot, tail.as_row()));
        reducers
    }
}

/// The system of each list of critical cells. If `is_constant`, no step that gains a variable is
/// taken. The lists advance together, so that their products are computed in large batches.
pub(super) fn build_path_systems<F: Field>(
    products: &mut Products<'_, F>,
    lists: &[&[CriticalCell]],
    is_constant: bool,
    control: &Control,
) -> Result<Vec<System<F>>, Error> {
    let layout = &products.generators.packing.layout;
    let n = products.generators.decomposition.generators.ring().variable_count();
    let one = layout.pack(&vec![0; n], 0)?;
    let variables: Vec<_> =
        (0..n).map(|i| layout.pack(&raised(&vec![0; n], i), 0)).collect::<Result<_, _>>()?;
    let mut all: Vec<_> = lists
        .iter()
        .map(|list| Paths::new(products, list, &one, &variables, is_constant))
        .collect::<Result<_, _>>()?;
    while all.iter().any(|paths| !paths.pending.is_empty()) {
        products.compute(control)?;
        parallel::try_map_items(&mut all, |paths| paths.expand(products, control))?;
        all.iter_mut().try_for_each(|paths| paths.plan(products, &variables))?;
    }
    parallel::try_map_items(all, |paths| paths.into_system(products))
}

/// Whether moving a variable to the front of a wedge changes the sign.
fn is_odd(wedge: Variables, variable: usize) -> bool {
    (wedge & before(variable)).count_ones() % 2 == 1
}

impl<F: Field> Paths<F> {
    /// Plans the Koszul boundaries of `sources`. Each variable j in the wedge gives two terms:
    /// ±(x_j·(v_{k − j} ⊗ h) − v_{k − j} ⊗ x_j·h).
    fn new(
        products: &mut Products<'_, F>,
        sources: &[CriticalCell],
        one: &Words,
        variables: &[Words],
        is_constant: bool,
    ) -> Result<Self, Error> {
        let mut pending = Vec::with_capacity(sources.len());
        let mut known = vec![None; variables.len()];
        for &(generator, whole) in sources {
            let mut steps = Vec::with_capacity(whole.count_ones() as usize);
            for j in members(whole) {
                let wedge = whole ^ 1 << j;
                let is_negative = is_odd(whole, j);
                if !is_constant {
                    steps.push(PathStep {
                        wedge,
                        monomial: variables[j].clone(),
                        product: products.request(one.clone(), generator)?,
                        is_negative,
                    });
                }
                let product = match known[j] {
                    Some((of, product)) if of == generator => product,
                    _ => products.request(variables[j].clone(), generator)?,
                };
                known[j] = Some((generator, product));
                steps.push(PathStep {
                    wedge,
                    monomial: one.clone(),
                    product,
                    is_negative: !is_negative,
                });
            }
            pending.push(steps);
        }
        Ok(Self {
            is_constant,
            prefixes: Table::new(3 + one.len()),
            cells: Table::new(1),
            rows: Vec::new(),
            sources: sources.len(),
            pending,
        })
    }

    /// The wedge of a cell, its product x^μ·h, and the monomial that multiplies it.
    fn cell<'a>(
        &'a self,
        products: &'a Products<'_, F>,
        number: usize,
    ) -> (Variables, &'a Element, &'a [u64]) {
        let key = self.cells.get(number as u32)[0];
        let prefix = self.prefixes.get((key >> 32) as u32);
        let element = &products.spans[prefix[2] as usize].elements[key as u32 as usize];
        (Variables::from(prefix[0]) | Variables::from(prefix[1]) << 64, element, &prefix[3..])
    }

    /// Lists the steps in the tail of each new cell. A critical cell has none.
    fn plan(&mut self, products: &mut Products<'_, F>, variables: &[Words]) -> Result<(), Error> {
        let generators = products.generators;
        let times = |monomial: &[u64], variable: usize| {
            let mut product = Words::from(monomial);
            generators.packing.layout.multiply(monomial, &variables[variable], &mut product)?;
            Ok::<_, Error>(product)
        };
        for number in self.rows.len() - self.sources..self.cells.len() {
            let (wedge, element, monomial) = self.cell(products, number);
            let mut steps = Vec::new();
            if let Some(i) = element.support.checked_ilog2().map(|i| i as usize) {
                let generator = element.generator;
                let monomial = Words::from(monomial);
                let whole = wedge | 1 << i;
                let lowered = generators.packing.layout.quotient(&element.factor, &variables[i]);
                if !self.is_constant {
                    let product = products.request(lowered.clone(), generator)?;
                    steps.push(PathStep {
                        wedge,
                        monomial: times(&monomial, i)?,
                        product,
                        is_negative: true,
                    });
                }
                for j in members(
                    wedge & generators.decomposition.cones[generator as usize].non_multiplicative,
                ) {
                    let product = products.request(times(&lowered, j)?, generator)?;
                    let is_negative = is_odd(whole, i) != is_odd(whole, j);
                    steps.push(PathStep {
                        wedge: whole ^ 1 << j,
                        monomial: monomial.clone(),
                        product,
                        is_negative,
                    });
                }
            }
            self.pending.push(steps);
        }
        Ok(())
    }

    /// Expands the pending steps into rows of cells, and omits the cells that no path leaves.
    fn expand(&mut self, products: &Products<'_, F>, control: &Control) -> Result<(), Error> {
        let decomposition = products.generators.decomposition;
        let field = decomposition.generators.ring().coefficients();
        let mut row = OwnedRow::default();
        let mut prefix = Vec::new();
        for steps in std::mem::take(&mut self.pending) {
            control.check()?;
            for step in steps {
                let (span, product) = &products.results[step.product as usize];
                let elements = &products.spans[*span].elements;
                let mut start = None;
                for (&number, value) in product.columns.iter().zip(&product.values) {
                    let element = &elements[number as usize];
                    let multiplicative = step.wedge
                        & !decomposition.cones[element.generator as usize].non_multiplicative;
                    // A constant step needs a non-multiplicative variable in the wedge. The second
                    // test below says that the variable i of the header is in the wedge.
                    let has_steps =
                        !self.is_constant || element.support == 0 || multiplicative != step.wedge;
                    if !has_steps
                        || multiplicative != 0
                            && multiplicative.leading_zeros() <= element.support.leading_zeros()
                    {
                        continue;
                    }
                    let start = match start {
                        Some(start) => start,
                        None => {
                            prefix.clear();
                            prefix.extend(
                                [step.wedge as u64, (step.wedge >> 64) as u64, *span as u64]
                                    .iter()
                                    .chain(&step.monomial),
                            );
                            *start.insert(u64::from(self.prefixes.intern(&prefix)?) << 32)
                        }
                    };
                    row.columns.push(self.cells.intern(&[start | u64::from(number)])?);
                    row.values.push(if step.is_negative {
                        field.neg(value)
                    } else {
                        value.clone()
                    });
                }
            }
            self.rows.push(row.clone());
            row.columns.clear();
            row.values.clear();
        }
        Ok(())
    }

    /// Numbers the cells so that paths descend, and drops those that lead to no critical cell.
    fn into_system(mut self, products: &Products<'_, F>) -> Result<System<F>, Error> {
        const DROPPED: u32 = u32::MAX;
        let mut columns = vec![DROPPED; self.cells.len()];
        let mut targets = Vec::new();
        for (number, column) in columns.iter_mut().enumerate() {
            let (wedge, element, monomial) = self.cell(products, number);
            if element.support == 0 {
                *column = targets.len() as u32;
                targets.push(((element.generator, wedge), Words::from(monomial)));
            }
        }
        let renumber = |mut row: OwnedRow<F>, columns: &[u32]| {
            row.columns.iter_mut().for_each(|cell| *cell = columns[*cell as usize]);
            let mut is_kept = row.columns.iter().map(|&column| column != DROPPED);
            row.values.retain(|_| is_kept.next() == Some(true));
            row.columns.retain(|&column| column != DROPPED);
            row
        };
        let order = post_order(columns.len(), |cell| &self.rows[self.sources + cell].columns);
        let mut tails = Vec::new();
        for cell in
            order.map_err(|_| Error::Refuted("a reduction path returns to its start".into()))?
        {
            let tail =
                renumber(std::mem::take(&mut self.rows[self.sources + cell as usize]), &columns);
            if !tail.columns.is_empty() {
                columns[cell as usize] = (targets.len() + tails.len()) as u32;
                tails.push(tail);
            }
        }
        let boundaries =
            self.rows.into_iter().take(self.sources).map(|row| renumber(row, &columns)).collect();
        Ok(System { targets, boundaries, tails })
    }
}
