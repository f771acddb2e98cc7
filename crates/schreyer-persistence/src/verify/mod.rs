//! Verification of a resolution by an independent algorithm.
//!
//! Two nested graded modules are equal exactly when their Hilbert series are. So exactness at every
//! grade at once follows from inclusions, which are products and divisions, and from Hilbert
//! series, which need only leading terms. Those come from Buchberger's algorithm on the input as it
//! was given: none of the sweep, the chunk reduction, the clearing or the pruning is used.

mod buchberger;
mod cycles;
mod flange;
mod invariants;
mod series;

use schreyer_linalg::{SparseVector, parallel};
use schreyer_poly::Error as Algebra;
use schreyer_poly::fine::{GradedColumns, GradedMatrix, Upsets};
use schreyer_rings::Field;

use self::buchberger::Buchberger;
pub use self::cycles::verify_cycles;
pub use self::invariants::{verify_barcode, verify_rank};
use self::series::Series;
use crate::homology::Origin;
use crate::{Error, Homology, Options, Resolution};

impl<F: Field> Homology<'_, F> {
    /// Proves that `resolution` is a minimal free resolution of this module, up to the length in
    /// `options`, or fails with [`Refuted`](Algebra::Refuted). The resolution must have its cycles.
    ///
    /// This takes much longer than computing the resolution did.
    pub fn verify(&self, resolution: &Resolution<F>, options: &Options) -> Result<(), Error> {
        let complex = &resolution.complex;
        let control = &options.control;
        let Some(cycles) = &resolution.cycles else {
            return Err(Algebra::Refuted("the cycles are missing".into()).into());
        };
        let [incoming, middle, outgoing] = self.maps()?;
        let fits = incoming.check_same_ambient(cycles).is_ok() && complex.ring() == cycles.ring();
        Algebra::require(
            fits && *cycles.upsets() == complex.generators().clone().into(),
            "the cycles do not fit F0",
        )?;

        let (rows, faces) = match self.0 {
            Origin::Filtered(complex, k) => {
                (Some(middle.upsets()), k.checked_sub(1).and_then(|k| complex.boundaries(k)))
            }
            _ => (None, None),
        };
        let chains = Buchberger::new(rows, control);
        Algebra::require(self.are_cycles(cycles, options)?, "a generator is not a cycle")?;

        // The generators span the cycles modulo the boundaries, and none of them is redundant.
        let (images, boundaries) = parallel::join(
            || Buchberger::new(faces.map(GradedColumns::upsets), control).run(&[&outgoing]),
            || chains.run(&[&incoming]),
        );
        let all_cycles = chains.run(&[&middle])?.series - &images?.series;
        let boundaries = boundaries?;
        let spanned = chains.run(&[&boundaries.elements, cycles])?;
        Algebra::require(spanned.series == all_cycles, "the generators do not span the homology")?;
        Algebra::require(spanned.needed.len() == cycles.len(), "a generator is redundant")?;

        // Each map lands in the kernel of the one before, has its series, and has no redundant column.
        let mut kernel = Series::of_free(complex.generators()) - &(all_cycles - &boundaries.series);
        let mut previous: Option<&GradedMatrix<F>> = None;
        for (i, map) in complex.differentials().iter().enumerate() {
            let composes_to_zero = match previous {
                None => {
                    let images = cycles.apply(map.columns())?;
                    chains.run(&[&boundaries.elements, &images])?.needed.is_empty()
                }
                Some(previous) => {
                    previous.scalars().first_nonzero_product(map.ring(), map.scalars()).is_none()
                }
            };
            Algebra::require(
                composes_to_zero,
                format!("the map into F{i} does not land in the kernel"),
            )?;
            let target = Upsets::from(map.target().clone());
            let image = Buchberger::new(Some(&target), control).run(&[map.columns()])?;
            Algebra::require(
                image.series == kernel,
                format!("the resolution is not exact at F{i}"),
            )?;
            Algebra::require(
                image.needed.len() == map.source().len(),
                format!("F{} is not minimal", i + 1),
            )?;
            (kernel, previous) = (Series::of_free(map.source()) - &image.series, Some(map));
        }
        let length = complex.differentials().len();
        let is_cut_off = options.length.is_some_and(|limit| limit <= length);
        Ok(Algebra::require(
            is_cut_off || kernel.is_zero(),
            format!("the resolution ends too soon, at F{length}"),
        )?)
    }

    fn are_cycles(&self, chains: &GradedColumns<F>, options: &Options) -> Result<bool, Error> {
        match self.0 {
            Origin::Filtered(complex, degree) => {
                let cells = complex.level(degree);
                let are_present = chains.check_homogeneous(cells.upsets()).is_ok();
                let boundary = cells.scalars();
                Ok(are_present
                    && boundary.first_nonzero_product(cells.ring(), chains.scalars()).is_none())
            }
            // A chain z is a cycle if (z, 0) lies in the graph of g.
            _ => {
                let [_, middle, outgoing] = self.maps()?;
                let field = chains.ring();
                let low = chains.rank() as u32;
                let mut graph =
                    GradedColumns::new(field, chains.parameters(), chains.rank() + outgoing.rank());
                for ((grade, chain), (_, image)) in middle.elements().zip(outgoing.elements()) {
                    let entries =
                        chain.iter().chain(image.iter().map(|(row, value)| (row + low, value)));
                    let entries = entries.map(|(row, value)| (row, value.clone()));
                    graph.push(grade, SparseVector::from_entries(field, entries).as_column())?;
                }
                let chains = chains.map_rows(graph.rank(), Some)?;
                let basis = Buchberger::new(None, &options.control).run(&[&graph, &chains])?;
                Ok(basis.needed.is_empty())
            }
        }
    }
}
