#![doc = include_str!("../README.md")]

mod array;
mod binary;
mod cloud;
mod columns;
mod complexes;
mod decoders;
mod distances;
mod edge_list;
mod failure;
mod firep;
mod flag_values;
mod flags;
mod grade_pairs;
mod grade_table;
mod grid_bins;
mod header;
mod headings;
mod lines;
mod network;
mod phrases;
mod ply;
mod points;
mod rows;
mod subject;
mod syntax;
mod table;
mod text;
mod tiff;
mod warnings;
mod xyz;

use schreyer_control::Control;
use schreyer_filtrations::Error;
use schreyer_source::ReadErrorKind;
use schreyer_source::parsing::signatures::binary::ArrayFormat;
use schreyer_source::parsing::signatures::xyz::is_xyz;
pub use schreyer_source::{ReadError, Source};

pub use self::array::Array;
use self::failure::Failure;
pub use self::flag_values::{Column, Complex, Datatype};
pub use self::flags::Flags;
pub use self::grade_pairs::{read_grade_pairs, read_lines};
pub use self::network::Network;
pub use self::rows::Rows;
pub use self::subject::{Data, Subject};

/// Reads points, distances, an image, a graph or a list of simplices, and detects the format from
/// the content. `flags` override the flags in the file.
pub fn read(mut source: Source<'_>, flags: &Flags, control: &Control) -> Result<Data, ReadError> {
    let name = source.name().to_owned();
    let phase = control.phase("reading", None);
    let bytes = source.rest()?;
    phase.advance(bytes.len()).map_err(|why| Failure::from(Error::from(why)).in_file(&name))?;
    if let Some(format) = ArrayFormat::of(bytes) {
        let array = decoders::decode(decoders::decoder_for(format), bytes);
        drop(source);
        let invalid = |error| ReadError::new(&name, None, ReadErrorKind::Invalid, error);
        return array.map_err(invalid)?.read(&name, flags, control);
    }
    let text = source.text()?;
    if flags.allows_points() && is_xyz(&text) {
        let array = xyz::read(&text).map_err(|error| error.in_file(&name))?;
        return array.read(&name, flags, control);
    }
    let mut notes = Vec::new();
    match text::read(&name, &text, flags, control, &mut notes) {
        Ok(data) => Ok(Data { notes, ..data }),
        Err(failure) => Err(failure.in_file(&name)),
    }
}
