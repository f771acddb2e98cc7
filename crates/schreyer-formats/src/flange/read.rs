//! Reading flange matrices.

use schreyer_control::Control;
use schreyer_linalg::SparseMatrix;
use schreyer_persistence::{Error, Flange, Grid, INFINITY};
use schreyer_poly::fine::{GradedColumns, Grades};
use schreyer_rings::Ring;
use schreyer_source::parsing::number;
use schreyer_source::parsing::quoted;
use schreyer_source::parsing::words::{Records, grade, parse, words};
use schreyer_source::{ReadError, Source};

/// A reader of a flange file. [`new`](Self::new) parses the header, and [`read`](Self::read) parses
/// the rest.
#[derive(Debug)]
pub struct Reader<'a> {
    records: Records<'a>,
    parameters: usize,
    sizes: [u32; 2],
}

impl<'a> Reader<'a> {
    /// Reads the header.
    pub fn new(source: Source<'a>) -> Result<Self, ReadError> {
        const SIZES: &str = "the numbers of generators and of cogenerators";
        let (mut records, parameters) = Records::open(source, "flange")?;
        let sizes = records.expect(SIZES, |line| {
            let sizes: Vec<_> =
                words(line).map(|word| parse(word, SIZES)).collect::<Result<_, _>>()?;
            sizes.try_into().map_err(|_| format!("expected {SIZES}"))
        })?;
        Ok(Self { records, parameters, sizes })
    }

    /// The coefficient ring, if the file names it. Files that Schreyer writes do.
    pub fn coefficients(&self) -> Option<&crate::Coefficients> {
        self.records.stamp.coefficients.as_ref()
    }

    /// Reads the matrix over `ring`. Its grades are positions on the grid that comes with it.
    pub fn read<R: Ring>(
        mut self,
        ring: &R,
        control: &Control,
    ) -> Result<(Flange<R>, Grid), ReadError> {
        let [generator_count, cogenerator_count] = self.sizes.map(|size| size as usize);
        let n = self.parameters;
        let mut generators = Grades::new(n);
        let mut cogenerators = Grades::new(n);
        let mut scalars = SparseMatrix::new();
        let mut axes = Vec::<Vec<f64>>::new();
        let mut lines = Vec::new();
        let mut entries = Vec::new();
        loop {
            let read = |line: &[u8]| {
                if words(line).next() == Some(b"--axis")
                    && generators.is_empty()
                    && cogenerators.is_empty()
                {
                    axes.push(axis(line, axes.len() + 1, n)?);
                } else if !axes.is_empty() && axes.len() < n {
                    return Err(format!("expected `--axis {}`", axes.len() + 1));
                } else if generators.len() < generator_count {
                    let (degree, listed) = split(line, n);
                    generators.push(&check_on_axes(grade(words(degree), n, None)?, &axes, 0)?);
                    for word in words(listed) {
                        entries.push(entry(ring, word, cogenerator_count)?);
                    }
                    scalars.push_entries(ring, entries.drain(..));
                } else if cogenerators.len() < cogenerator_count {
                    let degree = line.trim_ascii_end().strip_suffix(b";").unwrap_or(line);
                    cogenerators.push(&check_on_axes(
                        grade(words(degree), n, Some(INFINITY))?,
                        &axes,
                        1,
                    )?);
                } else {
                    return Err("there are more lines than the sizes declare".into());
                }
                Ok(())
            };
            if self.records.next(read)?.is_none() {
                break;
            }
            lines.resize(generators.len() + cogenerators.len(), self.records.source.line_number());
            self.records.check(control)?;
        }
        if lines.len() < generator_count + cogenerator_count {
            return Err(self.records.fault(format!(
                "the file ends after {} of its {generator_count} + {cogenerator_count} lines",
                lines.len()
            )));
        }

        let build = || {
            let flange = Flange::new(
                GradedColumns::from_parts(ring, cogenerator_count, scalars, generators.into())?,
                cogenerators,
            )?;
            if axes.is_empty() { flange.on_its_grid() } else { Ok((flange, Grid::new(axes)?)) }
        };
        let (flange, grid) = build().map_err(|error| match error {
            Error::AboveItsCogenerator { generator, cogenerator, .. } => {
                let line = lines[generator_count + cogenerator];
                let cause = format!("this generator has an entry at cogenerator {cogenerator} on line {line}, but is not below it");
                self.records.source.invalid(lines[generator], cause)
            }
            other => self.records.fault(other),
        })?;
        if grid.parameters() == n {
            Ok((flange, grid))
        } else {
            Err(self.records.fault("an `--axis` line is missing"))
        }
    }
}

/// The degree of a generator and its entries. With no `;` the degree is the first `n` words.
fn split(line: &[u8], n: usize) -> (&[u8], &[u8]) {
    if let Some(at) = memchr::memchr(b';', line) {
        return (&line[..at], &line[at + 1..]);
    }
    let mut starts = (0..line.len()).filter(|&i| {
        !line[i].is_ascii_whitespace() && (i == 0 || line[i - 1].is_ascii_whitespace())
    });
    line.split_at(starts.nth(n).unwrap_or(line.len()))
}

fn entry<R: Ring>(ring: &R, word: &[u8], count: usize) -> Result<(u32, R::Element), String> {
    match number::index(word).map(|(index, len)| (index, &word[len..])) {
        Some((index, _)) if index as usize >= count => {
            Err(format!("there is no cogenerator {index}: there are only {count}"))
        }
        Some((index, [])) => Ok((index, ring.one())),
        Some((index, [b':', coefficient @ ..])) => {
            Ok((index, number::coefficient(ring, coefficient)?))
        }
        _ => Err(format!("{} is neither an index nor index:coefficient", quoted(word))),
    }
}

fn axis(line: &[u8], expected: usize, n: usize) -> Result<Vec<f64>, String> {
    let mut words = words(line).skip(1);
    if expected > n || words.next().and_then(|word| parse(word, "an axis").ok()) != Some(expected) {
        return Err(format!(
            "the `--axis` lines must be those of the axes from 1 to {n}, in order"
        ));
    }
    let values: Vec<f64> = words.map(|word| parse(word, "a number")).collect::<Result<_, _>>()?;
    let ascends = values.is_sorted_by(|a, b| a < b) && values.iter().all(|value| value.is_finite());
    if ascends { Ok(values) } else { Err("the values of an axis must be finite and ascend".into()) }
}

/// Checks that each coordinate plus `offset` is a position on its axis, if there are axes.
fn check_on_axes(grade: Vec<i32>, axes: &[Vec<f64>], offset: i32) -> Result<Vec<i32>, String> {
    let fits = |(&c, axis): (&i32, &Vec<f64>)| {
        c == INFINITY || (c + offset >= 0 && ((c + offset) as usize) < axis.len())
    };
    if grade.iter().zip(axes).all(fits) {
        Ok(grade)
    } else {
        Err("this degree is not on the axes that the `--axis` lines list".into())
    }
}
