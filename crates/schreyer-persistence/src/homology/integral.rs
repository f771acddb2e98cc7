//! Homology with integer coefficients.

use schreyer_control::Control;
use schreyer_groebner::bezout::{StrongBasis, preimage};
use schreyer_groebner::fine::Sweep;
use schreyer_groebner::internal::bezout_sweep::{Entries, Grade, sweep};
use schreyer_linalg::SparseMatrix;
use schreyer_poly::Error as Algebra;
use schreyer_poly::fine::{FreeComplex, GradedColumns, GradedMatrix, Grades};
use schreyer_poly::{Grading, Matrix, PolynomialRing};
use schreyer_resolution::bezout;
use schreyer_resolution::internal::monic;
use schreyer_resolution::internal::over_integers::{self, Columns};
use schreyer_rings::Integers;

use super::{Homology, Origin, Resolution, chunk, positions_in, shortcuts};
use crate::{Error, Options};

/// Converts columns to the input of the integer sweep. `new_row` renumbers or drops each row.
fn to_sweep_columns(
    columns: &GradedColumns<Integers>,
    new_row: impl Fn(u32) -> Option<u32>,
) -> Columns {
    let list = |(grade, column): (&[i32], schreyer_linalg::Column<'_, Integers>)| {
        let mut entries: Entries<Integers> =
            column.iter().filter_map(|(row, value)| Some((new_row(row)?, value.clone()))).collect();
        entries.sort_unstable_by_key(|entry| entry.0);
        (Grade::from(grade), entries)
    };
    columns.elements().map(list).collect()
}

fn from_sweep_columns(
    columns: Columns,
    parameters: usize,
    rank: usize,
    new_row: impl Fn(u32) -> u32,
) -> Result<GradedColumns<Integers>, Error> {
    let mut scalars = SparseMatrix::new();
    let mut grades = Grades::new(parameters);
    for (grade, entries) in columns {
        grades.push(&grade);
        scalars
            .push_entries(&Integers, entries.into_iter().map(|(row, value)| (new_row(row), value)));
    }
    Ok(GradedColumns::from_parts(&Integers, rank, scalars, grades.into())?)
}

/// A presentation of the homology of the [three maps](Homology::maps), and its generators as cycles. The
/// cells and the faces are taken in the given orders.
#[inline]
fn present(
    [incoming, middle, outgoing]: [&GradedColumns<Integers>; 3],
    [cells, faces]: [Vec<u32>; 2],
    control: &Control,
) -> Result<(GradedMatrix<Integers>, GradedColumns<Integers>), Error> {
    let n = middle.parameters();
    let rank = middle.rank();
    let cell_positions = positions_in(&cells, rank);
    let face_positions = positions_in(&faces, outgoing.rank());

    // V is the module of cycles, and U that of boundaries.
    let mut chains = to_sweep_columns(middle, |cell| cell_positions[cell as usize]);
    let boundaries =
        to_sweep_columns(outgoing, |face| Some(face_positions[face as usize]? + rank as u32));
    chains.iter_mut().zip(boundaries).for_each(|(chain, boundary)| chain.1.extend(boundary.1));
    let v = sweep(&Integers, chains, rank as u32, rank + outgoing.rank(), control)?.kernel;
    let u = to_sweep_columns(incoming, |cell| cell_positions[cell as usize]);
    let relations = over_integers::preimage(&v, u, rank, control)?;

    let cycles = from_sweep_columns(v, n, rank, |new_row| cells[new_row as usize])?;
    let relations = from_sweep_columns(relations, n, cycles.len(), |row| row)?;
    Ok((GradedMatrix::new(cycles.upsets().corners().clone(), relations)?, cycles))
}

/// A resolution of any presentation, and its generators as combinations of `cycles`.
#[inline]
fn resolve_with_torsion(
    presentation: &GradedMatrix<Integers>,
    cycles: &GradedColumns<Integers>,
    length: Option<usize>,
    control: &Control,
) -> Result<(FreeComplex<Integers>, GradedColumns<Integers>), Error> {
    let n = cycles.parameters();
    // The sweeps need the generators in the order of their grades.
    let order = presentation.target().order_by(&(0..n).collect::<Vec<_>>());
    let rows = positions_in(&order, order.len());
    let generators = to_sweep_columns(&cycles.select(order.iter().map(|&row| row as usize)), Some);
    let relations = to_sweep_columns(presentation.columns(), |row| rows[row as usize]);
    let length = length.unwrap_or(usize::MAX);
    let mut levels = over_integers::resolve(generators, relations, length, control)?.into_iter();

    let cycles =
        from_sweep_columns(levels.next().unwrap_or_default(), n, cycles.rank(), |row| row)?;
    let mut last = cycles.upsets().corners().clone();
    let mut complex = FreeComplex::new(&Integers, last.clone());
    for map in levels.take_while(|map| !map.is_empty()) {
        let map =
            GradedMatrix::new(last.clone(), from_sweep_columns(map, n, last.len(), |row| row)?)?;
        last = map.source().clone();
        complex.push(map)?;
    }
    Ok((complex, cycles))
}

// These are `inline` so that the engines are compiled for Z once, by the crate that uses them.
impl Homology<'_, Integers> {
    /// A free resolution over Z\[x₁, …, xₙ\], of length at most n + 1. No entry is a unit, but one
    /// between equal grades may be another integer: that is torsion. There is no canonical result.
    #[inline]
    pub fn resolve_over_integers(&self, options: &Options) -> Result<Resolution<Integers>, Error> {
        if options.canonical {
            return Err(Algebra::Hypothesis("a canonical resolution needs a field").into());
        }
        let control = &options.control;
        let (presentation, cycles) = self.present_over_integers(options)?;
        let (complex, cycles) = match monic::resolve(&presentation, &options.for_resolution())? {
            Some((generators, complex)) => (complex, cycles.select(generators)),
            None => resolve_with_torsion(&presentation, &cycles, options.length, control)?,
        };
        Ok(Resolution { complex, cycles: options.cycles.then_some(cycles) })
    }

    /// A presentation, and its generators as cycles. Unless the options ask for cycles, these lie
    /// in the reduced complex instead of the original one.
    #[inline]
    fn present_over_integers(
        &self,
        options: &Options,
    ) -> Result<(GradedMatrix<Integers>, GradedColumns<Integers>), Error> {
        let control = &options.control;
        let (&Origin::Filtered(complex, degree), false) = (&self.0, options.cycles) else {
            let [incoming, middle, outgoing] = self.maps()?;
            let orders = [middle.rank(), outgoing.rank()].map(|count| (0..count as u32).collect());
            return present([&incoming, &middle, &outgoing], orders, control);
        };
        let (mut segment, _) = chunk::reduce(complex, degree, control)?;
        shortcuts::eliminate_if_large(&mut segment, control)?;
        let cells = GradedColumns::identity(&Integers, segment.cells.upsets().clone());
        if segment.has_only_free_cycles() {
            let generators = cells.upsets().corners().clone();
            return Ok((GradedMatrix::new(generators, segment.cofaces.into_owned())?, cells));
        }
        let sweep = Sweep::new(cells.parameters(), control);
        let orders = [cells.upsets(), &segment.faces].map(|rows| sweep.row_order(rows));
        present([&segment.cofaces, &cells, &segment.cells], orders, control)
    }

    /// Verifies that a resolution resolves the homology. It must have been computed with these
    /// options, and with its cycles. The check uses Gröbner bases of polynomials, so it suits only
    /// small complexes.
    #[inline]
    pub fn verify_over_integers(
        &self,
        resolution: &Resolution<Integers>,
        options: &Options,
    ) -> Result<(), Error> {
        let cycles = resolution
            .cycles
            .as_ref()
            .ok_or(Algebra::Hypothesis("the verification needs the cycles"))?;
        let [incoming, middle, outgoing] = self.maps()?;
        let control = &options.control;
        let n = cycles.parameters();
        let ring = PolynomialRing::new(&Integers, (0..n).map(|axis| format!("x{axis}")))?
            .with_grading(Grading::fine(n))?;
        let lowest = |axis: usize| {
            [&incoming, &middle]
                .iter()
                .flat_map(|c| c.upsets().corners().iter())
                .map(|grade| grade[axis])
                .min()
        };
        let bottom: Vec<_> = (0..n).map(|axis| lowest(axis).unwrap_or(0)).collect();
        let to_polynomials = |columns: &GradedColumns<Integers>| {
            GradedMatrix::new(
                Grades::from_coordinates(n, bottom.repeat(columns.rank()))?,
                columns.spread(),
            )?
            .to_matrix(&ring)
        };
        let contains = |module: &Matrix<Integers>, vectors, control: &Control| {
            StrongBasis::new(module, control)?.contains(vectors, control)
        };
        let u = to_polynomials(&incoming)?;
        let generators = to_polynomials(cycles)?;
        let boundary = to_polynomials(&outgoing)?;
        let v = to_polynomials(&middle)?.compose(&preimage(
            &boundary,
            &boundary.select(&[])?,
            control,
        )?)?;
        if !contains(&v, &generators, control)?
            || !contains(&generators.concatenate(&u)?, &v, control)?
        {
            return Err(Algebra::Refuted("the generators do not span the homology".into()).into());
        }
        let mut complex = schreyer_poly::FreeComplex::new(generators.source());
        resolution
            .complex
            .differentials()
            .iter()
            .try_for_each(|map| complex.push(map.to_matrix(&ring)?))?;
        let is_complete =
            options.length.is_none_or(|length| length > complex.differentials().len());
        Ok(bezout::verify(&complex, &generators, &u, is_complete, control)?)
    }
}
