//! The lines of an scc2020 file that come before its cells.

use crate::error::quoted;
use crate::{ReadError, Source};

/// Starts the comment in which our own files say what the format has no place for.
pub(super) const STAMP: &str = "# schreyer";
pub(super) const VERSION: u64 = 1;

#[derive(Debug, Default)]
pub(super) struct Header {
    pub(super) parameters: usize,
    pub(super) parameters_line: u64,
    /// The number of cells in each block, highest degree first.
    pub(super) sizes: Vec<u64>,
    /// Reversed parameters, from 0.
    pub(super) reversed: Vec<usize>,
    pub(super) characteristic: Option<u64>,
    pub(super) degree: Option<usize>,
}

/// The words of a line before any comment.
fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    let content = &line[..memchr::memchr(b'#', line).unwrap_or(line.len())];
    content.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

fn natural<N: std::str::FromStr>(word: &[u8], what: &str) -> Result<N, String> {
    let number = str::from_utf8(word).ok().and_then(|word| word.parse().ok());
    number.ok_or_else(|| format!("expected {what}, found {}", quoted(word)))
}

impl Header {
    pub(super) fn read(source: &mut Source<'_>) -> Result<Self, ReadError> {
        const ITEMS: [&str; 3] = ["`scc2020`", "the number of parameters", "the block sizes"];
        let (mut header, mut items) = (Self::default(), 0);
        loop {
            let is_header =
                |line: &[u8]| items < 3 || words(line).next().is_none_or(|w| w.starts_with(b"--"));
            let number = source.line_number() + 1;
            let Some(line) = source.line(is_header)? else { break };
            let read = match words(line).next() {
                None => header.read_stamp(line),
                Some(word) if items >= 2 && word.starts_with(b"--") => header.read_flag(line),
                Some(_) => {
                    items += 1;
                    header.read_item(items, line, number)
                }
            };
            read.map_err(|cause| source.invalid(number, cause))?;
        }
        match ITEMS.get(items) {
            Some(item) => {
                Err(source
                    .invalid(source.line_number().max(1), format!("the file ends before {item}")))
            }
            None => Ok(header),
        }
    }

    fn read_item(&mut self, item: usize, line: &[u8], number: u64) -> Result<(), String> {
        match (item, &words(line).collect::<Vec<_>>()[..]) {
            (1, [word]) if word.eq_ignore_ascii_case(b"scc2020") => {}
            (1, _) => return Err(format!("expected `scc2020` alone, found {}", quoted(line))),
            (2, [word]) => {
                self.parameters = natural(word, "the number of parameters")?;
                self.parameters_line = number;
            }
            (2, _) => {
                return Err(format!(
                    "expected the number of parameters alone, found {}",
                    quoted(line)
                ));
            }
            (_, sizes) => {
                self.sizes = sizes
                    .iter()
                    .map(|word| natural(word, "a block size"))
                    .collect::<Result<_, _>>()?;
                self.sizes.pop_if(|size| *size == 0);
            }
        }
        Ok(())
    }

    fn read_flag(&mut self, line: &[u8]) -> Result<(), String> {
        let mut words = words(line);
        if let Some(flag) = words.next().filter(|flag| *flag != b"--reverse") {
            return Err(format!("unknown flag {}: only `--reverse` exists", quoted(flag)));
        }
        for word in words {
            let parameter: usize = natural(word, "a parameter to reverse")?;
            if !(1..=self.parameters).contains(&parameter) {
                let most = self.parameters;
                return Err(format!(
                    "cannot reverse parameter {parameter}: they run from 1 to {most}"
                ));
            }
            self.reversed.push(parameter - 1);
        }
        Ok(())
    }

    fn read_stamp(&mut self, line: &[u8]) -> Result<(), String> {
        let settings = line.strip_prefix(STAMP.as_bytes()).map(<[u8]>::trim_ascii);
        let Some(settings) = settings.filter(|rest| rest.starts_with(b"version=")) else {
            return Ok(());
        };
        for setting in words(settings) {
            if let Some(value) = setting.strip_prefix(b"version=") {
                if natural::<u64>(value, "a version")? > VERSION {
                    return Err("the file was written by a later release of Schreyer".into());
                }
            } else if let Some(value) = setting.strip_prefix(b"field=") {
                self.characteristic = Some(natural(value, "a characteristic")?);
            } else if let Some(value) = setting.strip_prefix(b"degree=") {
                self.degree = Some(natural(value, "a degree")?);
            }
        }
        Ok(())
    }
}
