//! Raw data: RIVET's files, tables of points or distances, PLY and XYZ files, NumPy arrays, and
//! PNG and TIFF images.
//!
//! ```
//! use schreyer_formats::Source;
//! use schreyer_formats::data::{self, Flags, Subject};
//!
//! let mut flags = Flags::new();
//! flags.set("function", "height")?;
//! let table = Source::new("hills.csv", "x;y;height\n0;0;1,5\n3;4;2,5\n".as_bytes());
//! let data = data::read(table, &flags, &Default::default())?;
//! assert!(matches!(data.subject, Subject::Rips(_)));
//! assert_eq!(data.labels, ["height", "distance"]);
//! let summary = "read 2 points in 2 dimensions, columns x, y, with decimal commas; function height";
//! assert_eq!(data.summary.unwrap(), summary);
//! # Ok::<(), schreyer_formats::ReadError>(())
//! ```

mod array;
mod binary;
mod cloud;
mod columns;
mod complexes;
mod decoders;
mod distances;
mod doubts;
mod failure;
mod firep;
mod flags;
mod foreign;
mod grade_table;
mod grid_bins;
mod header;
mod headings;
mod lines;
mod phrases;
mod ply;
mod points;
mod subject;
mod syntax;
mod table;
mod text;
mod tiff;
mod xyz;

use std::borrow::Cow;

use schreyer_control::Control;
use schreyer_filtrations::Error;

pub use self::array::Array;
pub(crate) use self::decoders::decoder_for;
use self::failure::Failure;
pub use self::flags::Flags;
pub(crate) use self::flags::is_flag;
pub(crate) use self::foreign::refusal_of_foreign_format;
pub(crate) use self::grade_table::read_pairs_of_grades;
pub(crate) use self::header::{flag_of, old_datatype};
pub use self::subject::{Data, Subject};
pub(crate) use self::xyz::is_xyz;
use crate::{ReadError, ReadErrorKind, Source};

/// Reads raw data. `flags` override those in the file.
pub fn read(mut source: Source<'_>, flags: &Flags, control: &Control) -> Result<Data, ReadError> {
    let name = source.name().to_owned();
    let phase = control.phase("reading", None);
    let bytes = source.rest()?;
    phase.advance(bytes.len()).map_err(|why| Failure::from(Error::from(why)).placed(&name))?;
    if let Some(decoder) = decoder_for(bytes) {
        let array = decoders::decode(decoder, bytes);
        drop(source);
        let invalid = |error| ReadError::new(&name, None, ReadErrorKind::Invalid, error);
        return array.map_err(invalid)?.read(&name, flags, control);
    }
    let text = text_of(bytes);
    if flags.allows_points() && xyz::is_xyz(&text) {
        let array = xyz::read(&text).map_err(|fault| Failure::from(fault).placed(&name))?;
        return array.read(&name, flags, control);
    }
    let mut notes = Vec::new();
    match text::read(&name, &text, flags, control, &mut notes) {
        Ok(data) => Ok(Data { notes, ..data }),
        Err(failure) => Err(failure.placed(&name)),
    }
}

/// Text that is not UTF-8 is taken to be in the Western code page. Only names depend on that.
fn text_of(bytes: &[u8]) -> Cow<'_, str> {
    match str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0,
    }
}
