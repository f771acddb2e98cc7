//! Parsing the cell lines of an scc2020 file. All blocks have the same syntax, so any run of lines
//! can be parsed on its own.

use schreyer_persistence::Cells;
use schreyer_rings::Ring;
use schreyer_source::parsing::number;
use schreyer_source::parsing::quoted;

/// A run of lines, and the cells that it holds.
#[derive(Debug)]
pub(crate) struct Piece<R: Ring> {
    /// Whole lines, each with an ending.
    pub(crate) text: Vec<u8>,
    pub(crate) cells: Cells<R>,
    /// The lines parsed: all of them, or those before the `error`.
    pub(crate) lines: u64,
    /// For each line without a cell, the number of cells before it.
    pub(crate) blanks: Vec<usize>,
    pub(crate) has_coefficients: bool,
    pub(crate) has_faces: bool,
    pub(crate) error: Option<String>,
}

/// What all lines of a file share.
pub(crate) struct Grammar<'a, R> {
    pub(crate) ring: &'a R,
    pub(crate) parameters: usize,
    pub(crate) reversed: &'a [usize],
}

impl<R: Ring> Piece<R> {
    pub(crate) fn new(cells: Cells<R>) -> Self {
        Self {
            text: Vec::new(),
            cells,
            lines: 0,
            blanks: Vec::new(),
            has_coefficients: false,
            has_faces: false,
            error: None,
        }
    }

    pub(crate) fn parse(&mut self, grammar: &Grammar<'_, R>) {
        self.cells.clear();
        self.blanks.clear();
        self.lines = 0;
        let mut line = Line {
            rest: &self.text,
            grades: Vec::new(),
            boundary: Vec::new(),
            has_coefficients: false,
        };
        while !line.rest.is_empty() {
            let read =
                if line.read_plain(grammar).is_some() { Ok(true) } else { line.read(grammar) };
            let pushed = read.and_then(|is_cell| {
                if !is_cell {
                    self.blanks.push(self.cells.len());
                    return Ok(());
                }
                self.has_faces |= !line.boundary.is_empty();
                self.cells
                    .push(&line.grades, line.boundary.iter().cloned())
                    .map_err(|e| e.to_string())
            });
            if let Err(cause) = pushed {
                self.error = Some(cause);
                break;
            }
            self.lines += 1;
        }
        self.has_coefficients |= line.has_coefficients;
    }
}

struct Line<'a, R: Ring> {
    rest: &'a [u8],
    grades: Vec<f64>,
    boundary: Vec<(u32, R::Element)>,
    has_coefficients: bool,
}

#[inline]
fn ends_line(byte: u8) -> bool {
    matches!(byte, b'\n' | b'#')
}

#[inline]
fn ends_word(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b';') || ends_line(byte)
}

impl<'a, R: Ring> Line<'a, R> {
    /// The fast path: parses a cell with single spaces, a semicolon, and only coefficients ±1. Any
    /// other line is left for [`read`](Self::read).
    #[inline(always)]
    fn read_plain(&mut self, grammar: &Grammar<'_, R>) -> Option<()> {
        let ring = grammar.ring;
        let mut rest = self.rest;
        self.grades.clear();
        self.boundary.clear();
        while *rest.first()? != b';' {
            let (value, len) = match number::short_decimal(rest) {
                Some(short) => short,
                None => number::real(rest).filter(|(value, _)| value.is_finite())?,
            };
            self.grades.push(value);
            rest = rest[len..].strip_prefix(b" ")?;
        }
        rest = &rest[1..];
        let mut has_coefficients = false;
        while let [b' ', word @ ..] = rest {
            let (face, len) = number::eight_digits(word.first_chunk()?);
            rest = &word[len..];
            if len == 0 {
                break;
            }
            let mut coefficient = ring.one();
            if let [b':', signed @ ..] = rest {
                has_coefficients = true;
                (coefficient, rest) = match signed {
                    [b'1', rest @ ..] => (coefficient, rest),
                    _ => (ring.neg(&coefficient), signed.strip_prefix(b"-1")?),
                };
            }
            self.boundary.push((face, coefficient));
        }
        let rest = rest.strip_prefix(b"\n")?;
        self.grades.first()?;
        if !grammar.reversed.is_empty() {
            self.reverse(grammar);
        }
        self.has_coefficients |= has_coefficients;
        self.rest = rest;
        Some(())
    }

    /// Reads any line, and says whether it is a cell.
    #[inline(never)]
    fn read(&mut self, grammar: &Grammar<'_, R>) -> Result<bool, String> {
        self.grades.clear();
        self.boundary.clear();
        if ends_line(self.skip_spaces()) {
            self.finish();
            return Ok(false);
        }
        let start = self.rest;
        let listed = self.read_grades(usize::MAX);
        if listed.is_ok() && self.skip_spaces() == b';' {
            self.rest = &self.rest[1..];
        } else if start.iter().take_while(|&&byte| !ends_line(byte)).any(|&byte| byte == b';') {
            listed?;
        } else {
            // With no semicolon there is one grade, and the rest is the boundary.
            self.rest = start;
            self.grades.clear();
            self.read_grades(grammar.parameters)?;
        }
        if self.grades.is_empty() {
            return Err("there is no grade before `;`".into());
        }
        if !grammar.reversed.is_empty() {
            self.reverse(grammar);
        }
        self.read_boundary(grammar.ring)?;
        self.finish();
        Ok(true)
    }

    #[inline]
    fn read_grades(&mut self, most: usize) -> Result<(), String> {
        while self.grades.len() < most && !ends_word(self.skip_spaces()) {
            match number::real(self.rest) {
                Some((value, len)) if ends_word(self.rest[len]) => {
                    if value.is_infinite() && self.rest[..len].iter().any(u8::is_ascii_digit) {
                        return Err(format!(
                            "the grade {} is too large for 64 bits",
                            self.quoted_word()
                        ));
                    }
                    self.grades.push(value);
                    self.rest = &self.rest[len..];
                }
                _ => return Err(format!("{} is not a number", self.quoted_word())),
            }
        }
        Ok(())
    }

    /// Padding stays padding: on a reversed axis an infinity of either sign is never reached.
    fn reverse(&mut self, grammar: &Grammar<'_, R>) {
        for grade in self.grades.chunks_exact_mut(grammar.parameters) {
            for &axis in grammar.reversed {
                grade[axis] = if grade[axis].is_infinite() { f64::INFINITY } else { -grade[axis] };
            }
        }
    }

    #[inline]
    fn read_boundary(&mut self, ring: &R) -> Result<(), String> {
        while !ends_line(self.skip_spaces()) {
            let (face, len) = number::index(self.rest).ok_or_else(|| self.not_an_entry())?;
            let coefficient = if self.rest[len] == b':' {
                let word = self.word();
                self.has_coefficients = true;
                self.rest = &self.rest[word.len()..];
                number::coefficient(ring, &word[len + 1..])?
            } else if ends_word(self.rest[len]) {
                self.rest = &self.rest[len..];
                ring.one()
            } else {
                return Err(self.not_an_entry());
            };
            self.boundary.push((face, coefficient));
        }
        Ok(())
    }

    #[cold]
    fn not_an_entry(&self) -> String {
        match self.word() {
            [] => "there is a second `;`".into(),
            word if word.iter().all(u8::is_ascii_digit) => {
                format!("the index {} is too large", quoted(word))
            }
            word => format!("{} is neither an index nor index:coefficient", quoted(word)),
        }
    }

    fn word(&self) -> &'a [u8] {
        &self.rest[..self.rest.iter().take_while(|&&byte| !ends_word(byte)).count()]
    }

    #[cold]
    fn quoted_word(&self) -> String {
        quoted(self.word())
    }

    /// Moves to the next byte that is not a space, and returns it.
    #[inline]
    fn skip_spaces(&mut self) -> u8 {
        while let [b' ' | b'\t', rest @ ..] = self.rest {
            self.rest = rest;
        }
        self.rest.first().copied().unwrap_or(b'\n')
    }

    /// Moves past any comment and the line's ending.
    #[inline]
    fn finish(&mut self) {
        if let [b'#', ..] = self.rest {
            let end = memchr::memchr(b'\n', self.rest);
            self.rest = &self.rest[end.unwrap_or(self.rest.len())..];
        }
        if let [_, rest @ ..] = self.rest {
            self.rest = rest;
        }
    }
}
