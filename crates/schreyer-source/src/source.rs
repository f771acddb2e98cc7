//! A named input, read line by line or in blocks.

use std::borrow::Cow;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::text::{LineEndings, decode};
use crate::{ReadError, ReadErrorKind, gzip};

/// The most that is read in search of the end of one line.
const MAX_LINE: usize = 1 << 30;
const READ_AHEAD: usize = 1 << 16;

/// A named input stream. It decompresses gzip, drops a byte-order mark, decodes UTF-16 that has
/// such a mark, and accepts LF, CRLF or CR as line endings.
pub struct Source<'a> {
    name: String,
    reader: Box<dyn Read + Send + 'a>,
    size: Option<u64>,
    /// Buffered bytes. Those from `taken` on are not yet consumed.
    ahead: Vec<u8>,
    taken: usize,
    lines_taken: u64,
    /// Set once the input is read as text. From then on, every line ending is LF.
    line_endings: Option<LineEndings>,
}

impl<'a> Source<'a> {
    /// Wraps any reader. `name` appears in error messages.
    pub fn new(name: impl Into<String>, mut reader: impl Read + Send + 'a) -> Self {
        // An error here comes up again at the next read.
        let mut magic = Vec::new();
        let has_ended =
            reader.by_ref().take(2).read_to_end(&mut magic).is_ok_and(|count| count < 2);
        let is_packed = magic == gzip::MAGIC;
        let rest = reader.take(if has_ended { 0 } else { u64::MAX });
        let whole = io::Cursor::new(magic).chain(rest);
        let reader: Box<dyn Read + Send> =
            if is_packed { Box::new(gzip::Decompressor::new(whole)) } else { Box::new(whole) };
        let reader =
            DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(reader);
        let name = name.into();
        let reader = Box::new(reader);
        Self {
            name,
            reader,
            size: None,
            ahead: Vec::new(),
            taken: 0,
            lines_taken: 0,
            line_endings: None,
        }
    }

    /// Opens a file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let name = path.as_ref().display().to_string();
        let file =
            File::open(path).map_err(|e| ReadError::new(&name, None, ReadErrorKind::Io, e))?;
        let size = file.metadata().ok().filter(|about| about.is_file()).map(|about| about.len());
        Ok(Self { size, ..Self::new(name, file) })
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// At least `count` unread bytes, unless the input ends sooner. Nothing is consumed.
    pub(crate) fn peek(&mut self, count: usize) -> Result<&[u8], ReadError> {
        while self.ahead.len() - self.taken < count && self.read_ahead()? {}
        Ok(&self.ahead[self.taken..])
    }

    /// The length of the file, if the input is one.
    pub fn size(&self) -> Option<u64> {
        self.size
    }

    /// The number of the line that [`line`](Self::line) gave last.
    pub fn line_number(&self) -> u64 {
        self.lines_taken
    }

    /// An error about the content of a line.
    pub fn invalid(&self, line: u64, cause: impl fmt::Display) -> ReadError {
        ReadError::new(&self.name, Some(line), ReadErrorKind::Invalid, cause)
    }

    /// Consumes and returns the next line, without its ending, if `accept` returns true for it.
    /// Otherwise the line stays unread.
    pub fn line(&mut self, accept: impl Fn(&[u8]) -> bool) -> Result<Option<&[u8]>, ReadError> {
        self.start_text();
        let start = self.taken;
        let mut searched = start;
        let end = loop {
            match memchr::memchr(b'\n', &self.ahead[searched..]) {
                Some(at) => break searched + at,
                None => searched = self.ahead.len(),
            }
            self.check_line_length(searched - start)?;
            if !self.read_ahead()? {
                break searched;
            }
        };
        if start == self.ahead.len() || !accept(&self.ahead[start..end]) {
            return Ok(None);
        }
        self.taken = self.ahead.len().min(end + 1);
        self.lines_taken += 1;
        Ok(Some(&self.ahead[start..end]))
    }

    /// Fills `block` with whole lines, about `size` bytes in all, each ending in LF. At the
    /// end of the input, `block` is left empty. These lines do not advance the line number.
    pub fn block(&mut self, size: usize, block: &mut Vec<u8>) -> Result<(), ReadError> {
        self.start_text();
        let mut filled = self.ahead.len() - self.taken;
        block.resize(block.len().max(filled), 0);
        block[..filled].copy_from_slice(&self.ahead[self.taken..]);
        self.ahead.clear();
        self.taken = 0;
        let mut searched = 0;
        loop {
            block.resize(filled + size, 0);
            let count = self.fill(&mut block[filled..])?;
            filled += count;
            block.truncate(filled);
            if count < size {
                block.extend(block.last().filter(|&&byte| byte != b'\n').map(|_| b'\n'));
                return Ok(());
            }
            if let Some(at) = memchr::memrchr(b'\n', &block[searched..]) {
                self.ahead.extend(block.drain(searched + at + 1..));
                return Ok(());
            }
            searched = filled;
            self.check_line_length(filled)?;
        }
    }

    /// Everything not yet read.
    pub fn rest(&mut self) -> Result<&[u8], ReadError> {
        while self.read_ahead()? {}
        Ok(&self.ahead[self.taken..])
    }

    /// Everything not yet read, as text whose lines end in LF.
    pub fn text(&mut self) -> Result<Cow<'_, str>, ReadError> {
        self.start_text();
        self.rest().map(decode)
    }

    fn start_text(&mut self) {
        if self.line_endings.is_none() {
            let endings = self.line_endings.insert(LineEndings::default());
            let length = endings.normalize(&mut self.ahead[self.taken..]);
            self.ahead.truncate(self.taken + length);
        }
    }

    fn check_line_length(&self, length: usize) -> Result<(), ReadError> {
        if length <= MAX_LINE {
            return Ok(());
        }
        Err(ReadError::new(
            &self.name,
            None,
            ReadErrorKind::TooLarge,
            "a line is longer than 1 GiB",
        ))
    }

    /// Whether anything more could be read.
    fn read_ahead(&mut self) -> Result<bool, ReadError> {
        let mut more = vec![0; READ_AHEAD];
        let count = self.fill(&mut more)?;
        self.ahead.extend_from_slice(&more[..count]);
        Ok(count > 0)
    }

    /// Reads until `buffer` is full or the input ends.
    fn fill(&mut self, buffer: &mut [u8]) -> Result<usize, ReadError> {
        let mut filled = 0;
        while filled < buffer.len() {
            match self.reader.read(&mut buffer[filled..]) {
                Ok(0) => {
                    // A terminal would wait for more if it were asked again.
                    self.reader = Box::new(io::empty());
                    break;
                }
                Ok(count) => {
                    let piece = &mut buffer[filled..filled + count];
                    filled += self
                        .line_endings
                        .as_mut()
                        .map_or(count, |endings| endings.normalize(piece));
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => {
                    let is_limit = error.kind() == io::ErrorKind::FileTooLarge;
                    let kind = if is_limit { ReadErrorKind::TooLarge } else { ReadErrorKind::Io };
                    return Err(ReadError::new(&self.name, None, kind, error));
                }
            }
        }
        Ok(filled)
    }
}

impl fmt::Debug for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.name).finish_non_exhaustive()
    }
}
