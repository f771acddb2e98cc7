//! Results, with what a writer needs to print them in the input's own terms.

use std::io::{self, Write};

use rayon::prelude::*;
use schreyer_linalg::Column;
use schreyer_persistence::{Flange, Grid, Resolution};
use schreyer_poly::{BettiTable, FreeComplex, Grading, Matrix, PolynomialRing, Vector};
use schreyer_rings::{Field, Ring};

use crate::Module;
use crate::number::{write_integer, write_real};

/// Betti numbers, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct BettiReport<'a> {
    pub(crate) table: &'a BettiTable,
    pub(crate) characteristic: u64,
    pub(crate) subject: Subject<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Subject<'a> {
    Homology(&'a Grid, usize),
    /// With the grading of its ring, if the table is complete.
    Module(Option<&'a Grading>),
}

impl<'a> BettiReport<'a> {
    /// The table of the homology in `degree`, over the prime field of `characteristic`. Writing it
    /// panics if its degrees are not on `grid`.
    pub fn of_homology(
        table: &'a BettiTable,
        grid: &'a Grid,
        degree: usize,
        characteristic: u64,
    ) -> Self {
        Self { table, characteristic, subject: Subject::Homology(grid, degree) }
    }

    /// The table of a module over a polynomial ring. If it is complete, give the ring's grading, and
    /// the invariants that follow from the table are written too.
    pub fn of_module(
        table: &'a BettiTable,
        grading: Option<&'a Grading>,
        characteristic: u64,
    ) -> Self {
        Self { table, characteristic, subject: Subject::Module(grading) }
    }

    pub(crate) fn write_degree(&self, out: &mut impl Write, degree: &[i64]) -> io::Result<()> {
        match self.subject {
            Subject::Homology(grid, _) => write_grade(out, grid, degree, ", "),
            Subject::Module(_) => write_list(out, degree.iter().copied(), ", ", write_integer),
        }
    }
}

/// A flange, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct FlangeReport<'a, F: Field> {
    pub(crate) flange: &'a Flange<F>,
    pub(crate) grid: &'a Grid,
}

impl<'a, F: Field> FlangeReport<'a, F> {
    /// Writing it panics if the [critical coordinates](Flange::critical_coordinates) are not on `grid`.
    pub fn new(flange: &'a Flange<F>, grid: &'a Grid) -> Self {
        Self { flange, grid }
    }
}

/// A result over a polynomial ring, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct PolynomialReport<'a, F: Field>(pub(crate) Polynomials<'a, F>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Polynomials<'a, F: Field> {
    Basis(&'a Module<F>),
    Syzygies(&'a Matrix<F>),
    Reduction { remainder: &'a Vector<F>, quotient: &'a Vector<F> },
    Resolution { complex: &'a FreeComplex<F>, generators: Option<&'a Matrix<F>> },
}

impl<'a, F: Field> PolynomialReport<'a, F> {
    /// A module whose [defining columns](Module::columns) are a Gröbner basis.
    pub fn basis(module: &'a Module<F>) -> Self {
        Self(Polynomials::Basis(module))
    }

    /// Syzygies.
    pub fn syzygies(syzygies: &'a Matrix<F>) -> Self {
        Self(Polynomials::Syzygies(syzygies))
    }

    /// A normal form, and a vector with a quotient for each generator.
    pub fn reduction(remainder: &'a Vector<F>, quotient: &'a Vector<F>) -> Self {
        Self(Polynomials::Reduction { remainder, quotient })
    }

    /// A presentation or a resolution, perhaps with the elements that F₀ stands for.
    pub fn resolution(complex: &'a FreeComplex<F>, generators: Option<&'a Matrix<F>>) -> Self {
        Self(Polynomials::Resolution { complex, generators })
    }

    pub(crate) fn ring(&self) -> &PolynomialRing<F> {
        match self.0 {
            Polynomials::Basis(module) => module.columns().ring(),
            Polynomials::Syzygies(matrix) => matrix.ring(),
            Polynomials::Reduction { remainder, .. } => remainder.ring(),
            Polynomials::Resolution { complex, .. } => complex.generators().ring(),
        }
    }
}

/// The non-zero components of each vector as text. They are printed in parallel, a few at a time.
pub(crate) fn printed<R: Ring>(
    vectors: &[Vector<R>],
) -> impl Iterator<Item = Vec<(usize, String)>> {
    vectors
        .chunks(64)
        .flat_map(|some| some.par_iter().map(Vector::printed_components).collect::<Vec<_>>())
}

/// All `rank` components, given those that are not zero.
pub(crate) fn dense(components: &[(usize, String)], rank: usize) -> impl Iterator<Item = &str> {
    let mut rest = components.iter().peekable();
    (0..rank).map(move |position| {
        rest.next_if(|component| component.0 == position).map_or("0", |component| &component.1)
    })
}

/// A presentation or a resolution, ready to be written.
#[derive(Clone, Copy, Debug)]
pub struct ResolutionReport<'a, F: Field> {
    pub(crate) resolution: &'a Resolution<F>,
    pub(crate) grid: &'a Grid,
    pub(crate) degree: usize,
}

impl<'a, F: Field> ResolutionReport<'a, F> {
    /// The resolution of the homology in `degree`. Writing it panics if its grades are not on
    /// `grid`.
    pub fn of_homology(resolution: &'a Resolution<F>, grid: &'a Grid, degree: usize) -> Self {
        Self { resolution, grid, degree }
    }
}

/// Writes `items` with `separator` between them.
pub(crate) fn write_list<W: Write, T>(
    out: &mut W,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut write: impl FnMut(&mut W, T) -> io::Result<()>,
) -> io::Result<()> {
    for (i, item) in items.into_iter().enumerate() {
        if i > 0 {
            out.write_all(separator.as_bytes())?;
        }
        write(out, item)?;
    }
    Ok(())
}

pub(crate) fn write_grade(
    out: &mut impl Write,
    grid: &Grid,
    grade: &[impl Copy + Into<i64>],
    separator: &str,
) -> io::Result<()> {
    write_list(out, grid.values(grade), separator, write_real)
}

/// Writes ` index:coefficient` for each entry, or ` index` over F2.
pub(crate) fn write_entries<R: Ring>(
    out: &mut impl Write,
    ring: &R,
    column: Column<'_, R>,
) -> io::Result<()> {
    let is_binary = ring.is_zero(&ring.integer(2));
    column.iter().try_for_each(|(row, value)| {
        out.write_all(b" ")?;
        write_integer(out, row)?;
        if is_binary && ring.is_one(value) {
            Ok(())
        } else {
            write!(out, ":{}", ring.display(value))
        }
    })
}
