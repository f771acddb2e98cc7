//! Files with two grades a line, as in `0,0:1,1`. The crate `schreyer-data` reads them.

use schreyer_persistence::Line;
use schreyer_source::{ReadError, Source};

/// [`schreyer_data::read_lines`], without its notes.
pub fn read_lines(source: Source<'_>, parameters: usize) -> Result<Vec<Line>, ReadError> {
    schreyer_data::read_lines(source, parameters, &mut Vec::new())
}

/// [`schreyer_data::read_grade_pairs`], without its notes.
pub fn read_grade_pairs(
    source: Source<'_>,
    parameters: usize,
) -> Result<Vec<[Vec<f64>; 2]>, ReadError> {
    schreyer_data::read_grade_pairs(source, parameters, &mut Vec::new())
}
