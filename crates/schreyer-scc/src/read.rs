//! Reading a whole scc2020 file: pieces are parsed in parallel and joined in order.

use rayon::prelude::*;
use schreyer_control::Control;
use schreyer_persistence::{Cell, Error, FilteredComplex, FilteredComplexBuilder};
use schreyer_rings::Ring;
use schreyer_source::{ReadError, ReadErrorKind, Source};

use crate::degrees::Degrees;
use crate::header::Header;
use crate::lines::{Grammar, Piece};

/// Small enough that a piece stays in the cache from reading to joining.
const PIECE_BYTES: usize = 1 << 17;
const PIECES_PER_THREAD: usize = 6;

/// A reader of an scc2020 file. [`new`](Self::new) parses the header, and [`read`](Self::read)
/// parses the cells.
#[derive(Debug)]
pub struct Reader<'a> {
    source: Source<'a>,
    header: Header,
    /// What is added to the line of an error, if the text was put together from another file.
    shift: i64,
}

/// Options for [`Reader::read`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Take every entry of a file with no coefficients to be +1.
    ///
    /// Such a file was written for F2. By default, over a ring in which −1 ≠ 1, it is oriented if
    /// it is simplicial and refused if not.
    pub as_written: bool,
    /// Progress and cancellation.
    pub control: Control,
}

/// What a file holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contents<R: Ring> {
    /// The complex.
    pub complex: FilteredComplex<R>,
    /// Whether the file had no coefficients and its simplices were given signs.
    pub oriented: bool,
}

impl<'a> Reader<'a> {
    /// Reads the header.
    pub fn new(mut source: Source<'a>) -> Result<Self, ReadError> {
        let mut header = Header::read(&mut source)?;
        header.reversed.sort_unstable();
        header.reversed.dedup();
        Ok(Self { source, header, shift: 0 })
    }

    /// Reads the header of a text that was made from another file. `shift` is added to the line of
    /// each error, so that it points into that file.
    pub fn shifted(source: Source<'a>, shift: i64) -> Result<Self, ReadError> {
        Self::new(source)
            .map(|reader| Self { shift, ..reader })
            .map_err(|error| error.shifted(shift))
    }

    /// The coefficient ring, if the file names it. Files that Schreyer writes do.
    pub fn coefficients(&self) -> Option<&crate::Coefficients> {
        self.header.stamp.coefficients.as_ref()
    }

    /// The degree of the homology that the file represents: the degree that the file names, or else
    /// the degree of the second block from the top.
    pub fn default_degree(&self) -> usize {
        self.header.stamp.degree.unwrap_or(self.header.sizes.len().saturating_sub(2))
    }

    /// The degrees of the blocks. The result outlives the reader, so that a degree can be checked
    /// after reading.
    pub fn degrees(&self) -> Degrees {
        Degrees {
            sizes: self.header.sizes.iter().rev().copied().collect(),
            has_final_zero: self.header.has_final_zero,
            named: self.header.stamp.degree,
        }
    }

    /// Whether a comment says that multipers wrote the file. It saves a module as the blocks of a
    /// minimal resolution, and does not name the degree.
    pub fn is_from_multipers(&self) -> bool {
        self.header.is_from_multipers
    }

    /// Whether the file says that its homology is meant in the [default degree](Self::default_degree) alone.
    pub fn is_reduced(&self) -> bool {
        self.header.stamp.is_reduced
    }

    /// Reads the cells, with coefficients in `ring`, and checks that they form a filtered complex.
    pub fn read<R: Ring>(self, ring: &R, options: &ReadOptions) -> Result<Contents<R>, ReadError> {
        let shift = self.shift;
        self.read_cells(ring, options).map_err(|error| error.shifted(shift))
    }

    fn read_cells<R: Ring>(
        self,
        ring: &R,
        options: &ReadOptions,
    ) -> Result<Contents<R>, ReadError> {
        let Self { mut source, header, .. } = self;
        let mut builder = FilteredComplex::builder(ring, header.parameters).map_err(|error| {
            let kind = if header.parameters == 0 {
                ReadErrorKind::Invalid
            } else {
                ReadErrorKind::TooLarge
            };
            ReadError::new(source.name(), Some(header.parameters_line), kind, error)
        })?;
        let grammar = Grammar { ring, parameters: header.parameters, reversed: &header.reversed };
        let mut blocks = Blocks {
            name: source.name().to_owned(),
            sizes: &header.sizes,
            bytes: source.size().unwrap_or(0),
            first_line: source.line_number() + 1,
            lines: 0,
            blanks: Vec::new(),
            block: 0,
            filled: 0,
            cells: 0,
        };
        let unsigned = blocks.read(&mut source, &mut builder, &grammar, &options.control)?;
        let oriented = unsigned && !options.as_written && ring.integer(-1) != ring.one();
        Ok(Contents { complex: blocks.finish(builder, oriented)?, oriented })
    }
}

/// Distributes cells to their blocks, and remembers the line of each cell.
struct Blocks<'a> {
    name: String,
    sizes: &'a [u64],
    /// The length of the file, or 0 if it is unknown.
    bytes: u64,
    first_line: u64,
    lines: u64,
    /// For each run of lines without a cell: the cells before it, and all such lines up to its end.
    blanks: Vec<(u64, u64)>,
    /// The block being filled, the cells in it so far, and the cells in all blocks.
    block: usize,
    filled: u64,
    cells: u64,
}

impl Blocks<'_> {
    /// Reads to the end, and says whether there were boundaries but no coefficients.
    fn read<R: Ring>(
        &mut self,
        source: &mut Source<'_>,
        builder: &mut FilteredComplexBuilder<R>,
        grammar: &Grammar<'_, R>,
        control: &Control,
    ) -> Result<bool, ReadError> {
        let phase = control.phase("reading", source.size().map(|bytes| bytes as usize));
        let count = PIECES_PER_THREAD * rayon::current_num_threads();
        let round = || (0..count).map(|_| Piece::new(builder.cells())).collect::<Vec<_>>();
        let mut parsing = round();
        let mut parsed = round();
        loop {
            // One thread joins the last round and refills its pieces, then helps to parse.
            let join_and_refill = || {
                parsed.iter_mut().try_for_each(|piece| {
                    self.append(piece, builder)?;
                    source.block(PIECE_BYTES, &mut piece.text)
                })
            };
            let parse =
                || parsing.par_iter_mut().with_max_len(1).for_each(|piece| piece.parse(grammar));
            rayon::join(join_and_refill, parse).0?;
            std::mem::swap(&mut parsing, &mut parsed);
            let bytes = parsed.iter().map(|piece| piece.text.len()).sum();
            phase
                .advance(bytes)
                .map_err(|why| self.error(None, ReadErrorKind::Stopped(why.clone()), why))?;
            if bytes == 0 && parsing[0].text.is_empty() {
                let pieces = || parsing.iter().chain(&parsed);
                return Ok(pieces().any(|p| p.has_faces) && !pieces().any(|p| p.has_coefficients));
            }
        }
    }

    fn append<R: Ring>(
        &mut self,
        piece: &Piece<R>,
        builder: &mut FilteredComplexBuilder<R>,
    ) -> Result<(), ReadError> {
        for run in piece.blanks.chunk_by(|a, b| a == b) {
            let earlier = self.blanks.last().map_or(0, |last| last.1);
            self.blanks.push((self.cells + run[0] as u64, earlier + run.len() as u64));
        }
        let mut done = 0;
        while done < piece.cells.len() {
            self.pass_full_blocks();
            let Some(size) = self.sizes.get(self.block) else {
                let cause =
                    format!("the block sizes promise {} cells, but there are more", self.cells);
                return Err(self.error(
                    Some(self.line_of(self.cells)),
                    ReadErrorKind::Invalid,
                    cause,
                ));
            };
            let count = (size - self.filled).min((piece.cells.len() - done) as u64);
            let degree = self.sizes.len() - 1 - self.block;
            let range = done..done + count as usize;
            done = range.end;
            builder.extend(degree, &piece.cells, range).map_err(|error| self.locate(&error))?;
            if self.filled == 0 {
                // Trust the block sizes only as far as the length of the file allows.
                let fit = self.bytes / piece.text.len() as u64 * piece.cells.len() as u64;
                builder.reserve(degree, (size - count).min(fit + fit / 4) as usize);
            }
            self.filled += count;
            self.cells += count;
        }
        self.lines += piece.lines;
        let line = Some(self.first_line + self.lines);
        piece
            .error
            .as_ref()
            .map_or(Ok(()), |cause| Err(self.error(line, ReadErrorKind::Invalid, cause)))
    }

    fn pass_full_blocks(&mut self) {
        while self.sizes.get(self.block) == Some(&self.filled) {
            self.block += 1;
            self.filled = 0;
        }
    }

    fn finish<R: Ring>(
        mut self,
        mut builder: FilteredComplexBuilder<R>,
        orient: bool,
    ) -> Result<FilteredComplex<R>, ReadError> {
        self.pass_full_blocks();
        match self.sizes[self.block..] {
            [] => {}
            [size] if self.filled == 0 => {
                builder.ungraded_vertices(size.try_into().unwrap_or(usize::MAX))
            }
            [size, ref lower @ ..] => {
                let filled = self.filled;
                let degree = lower.len();
                let cause =
                    format!("the file ends after {filled} of the {size} cells of degree {degree}");
                return Err(self.error(
                    Some(self.first_line + self.lines - 1),
                    ReadErrorKind::Invalid,
                    cause,
                ));
            }
        }
        if orient {
            builder.orient_simplices();
        }
        builder.build().map_err(|error| self.locate(&error))
    }

    fn line_of(&self, cell: u64) -> u64 {
        let passed = &self.blanks[..self.blanks.partition_point(|run| run.0 <= cell)];
        self.first_line + cell + passed.last().map_or(0, |run| run.1)
    }

    /// Converts an error of the complex into an error at a line of the file.
    fn locate(&self, error: &Error) -> ReadError {
        let line = |cell: Cell| {
            let above: u64 = self.sizes[..self.sizes.len() - 1 - cell.degree].iter().sum();
            self.line_of(above + cell.index as u64)
        };
        let (kind, cause) = match error {
            Error::BeforeItsFace { face, .. } => {
                let cause = format!(
                    "this cell enters before its face {} on line {}",
                    face.index,
                    line(*face)
                );
                (ReadErrorKind::Invalid, cause)
            }
            Error::NotASimplex(_) => {
                let cause = "the file has no coefficients, so it was written for F2, and its signs \
                             cannot be found because this cell is not a simplex";
                (ReadErrorKind::Unsigned, cause.into())
            }
            Error::TooLarge => (ReadErrorKind::TooLarge, error.to_string()),
            _ => (ReadErrorKind::Invalid, error.to_string()),
        };
        self.error(error.cell().map(line), kind, cause)
    }

    fn error(
        &self,
        line: Option<u64>,
        kind: ReadErrorKind,
        cause: impl std::fmt::Display,
    ) -> ReadError {
        ReadError::new(&self.name, line, kind, cause)
    }
}
