//! Writing filtered complexes for other tools.

use std::io::{self, Write};

use schreyer_persistence::FilteredComplex;
use schreyer_rings::Ring;
use schreyer_source::parsing::words::{STAMP, VERSION, setting};

use crate::report::{write_entries, write_grade, write_list};

fn write_cells<R: Ring>(
    out: &mut impl Write,
    complex: &FilteredComplex<R>,
    degree: usize,
) -> io::Result<()> {
    for (upset, boundary) in complex.boundaries(degree).iter().flat_map(|cells| cells.iter()) {
        write_list(out, upset.corners(), " ", |out, grade| {
            write_grade(out, complex.grid(), grade, " ")
        })?;
        if upset.corners().len() == 0 {
            out.write_all(vec!["inf"; complex.grid().parameters()].join(" ").as_bytes())?;
        }
        out.write_all(b" ;")?;
        write_entries(out, complex.ring(), boundary)?;
        out.write_all(b"\n")?;
    }
    Ok(())
}

fn size<R: Ring>(complex: &FilteredComplex<R>, degree: Option<usize>) -> usize {
    degree.and_then(|degree| complex.boundaries(degree)).map_or(0, |cells| cells.len())
}

/// Writes the cells up to one degree above `degree`, so that other tools take the homology in
/// `degree`. The vertices must have their grades.
pub fn write_complex<R: Ring>(
    out: &mut impl Write,
    complex: &FilteredComplex<R>,
    degree: usize,
) -> io::Result<()> {
    write_marked(out, complex, degree, "")
}

/// Like [`write_complex`], and marks the file as reduced: only its homology in `degree` is that of
/// the original complex.
pub fn write_reduced_complex<R: Ring>(
    out: &mut impl Write,
    complex: &FilteredComplex<R>,
    degree: usize,
) -> io::Result<()> {
    write_marked(out, complex, degree, " reduced")
}

fn write_marked<R: Ring>(
    out: &mut impl Write,
    complex: &FilteredComplex<R>,
    degree: usize,
    mark: &str,
) -> io::Result<()> {
    if degree >> 16 != 0 || complex.homology(0).is_err() {
        return Err(io::Error::other(
            "writing scc2020 needs a degree below 65536, and vertices that have grades",
        ));
    }
    writeln!(
        out,
        "scc2020\n{STAMP} version={VERSION} {} degree={degree}{mark}\n{}",
        setting(complex.ring()),
        complex.grid().parameters()
    )?;
    let sizes: Vec<_> =
        (0..=degree + 1).rev().map(|degree| size(complex, Some(degree)).to_string()).collect();
    // One final size of 0 does not count.
    writeln!(out, "{}{}", sizes.join(" "), if size(complex, Some(0)) == 0 { " 0" } else { "" })?;
    (0..=degree + 1).rev().try_for_each(|degree| write_cells(out, complex, degree))
}

/// Writes the firep of the homology in `degree`, as RIVET and Muphasa read it. That needs F2, and one
/// grade for each cell.
pub fn write_firep<R: Ring>(
    out: &mut impl Write,
    complex: &FilteredComplex<R>,
    degree: usize,
) -> io::Result<()> {
    let degrees = [degree.checked_add(1), Some(degree)];
    let is_free = degrees
        .iter()
        .flatten()
        .filter_map(|&degree| complex.boundaries(degree))
        .all(|cells| cells.upsets().is_principal());
    if !is_free || !complex.ring().is_zero(&complex.ring().integer(2)) {
        return Err(io::Error::other(
            "a firep must be over F2 and have one grade for each cell: write scc2020 instead",
        ));
    }
    let [t, s, r] =
        [degrees[0], degrees[1], degree.checked_sub(1)].map(|degree| size(complex, degree));
    writeln!(out, "firep\nparameter 1\nparameter 2\n{t} {s} {r}")?;
    degrees.into_iter().flatten().try_for_each(|degree| write_cells(out, complex, degree))
}
