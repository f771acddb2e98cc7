//! The lines of an scc2020 file that come before its cells.

use crate::error::quoted;
use crate::words::{Stamp, parse, words};
use crate::{ReadError, Source};

#[derive(Debug, Default)]
pub(super) struct Header {
    pub(super) parameters: usize,
    pub(super) parameters_line: u64,
    /// The number of cells in each block, highest degree first.
    pub(super) sizes: Vec<u64>,
    /// Whether one more size of 0 came last, which is no block.
    pub(super) has_final_zero: bool,
    /// Reversed parameters, from 0.
    pub(super) reversed: Vec<usize>,
    pub(super) stamp: Stamp,
}

impl Header {
    pub(super) fn read(source: &mut Source<'_>) -> Result<Self, ReadError> {
        const ITEMS: [&str; 3] = ["`scc2020`", "the number of parameters", "the block sizes"];
        let mut header = Self::default();
        let mut items = 0;
        loop {
            let is_header =
                |line: &[u8]| items < 3 || words(line).next().is_none_or(|w| w.starts_with(b"--"));
            let number = source.line_number() + 1;
            let Some(line) = source.line(is_header)? else { break };
            let read = match words(line).next() {
                None => header.stamp.read(line),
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
                self.parameters = parse(word, "the number of parameters")?;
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
                    .map(|word| parse(word, "a block size"))
                    .collect::<Result<_, _>>()?;
                self.has_final_zero = self.sizes.pop_if(|size| *size == 0).is_some();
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
            let parameter: usize = parse(word, "a parameter to reverse")?;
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
}
