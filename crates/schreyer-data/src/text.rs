//! Raw data as text: its header, and then its body.

use schreyer_control::Control;
use schreyer_filtrations::{MAX_EUCLIDEAN_POINTS, MAX_POINTS};
use schreyer_source::parsing::signatures::foreign::refusal_of_foreign_format;

use crate::failure::{Failure, invalid, invalid_at};
use crate::flag_values::{Complex, Datatype};
use crate::flags::Flags;
use crate::header::Header;
use crate::lines::{lines_of, unspaced_comments, with_quoted_cells_joined};
use crate::subject::Data;
use crate::syntax::Line;
use crate::{complexes, edge_list, firep, points};

const NO_IMAGE: &str = "an image must be a PNG file, a TIFF file or a NumPy array";

pub(crate) fn read(
    name: &str,
    text: &str,
    flags: &Flags,
    control: &Control,
    notes: &mut Vec<String>,
) -> Result<Data, Failure> {
    let text = &with_quoted_cells_joined(text);
    let mut rest = lines_of(text);
    // Enough for a header.
    let lines: Vec<Line<'_>> = rest.by_ref().take(2 * MAX_POINTS).collect();
    if let Some(cause) = refusal_of_foreign_format(lines_of(text).map(|line| line.text)) {
        return invalid_at(lines[0].number, cause);
    }
    let mut body = &lines[..];
    let header = Header::take(&mut body)?;
    if !header.ignored.is_empty() {
        let names = header.ignored.join(", ");
        notes.push(format!(
            "these options only control RIVET's own run, and have no effect here: {names}"
        ));
    }
    let mut flags = flags.over(&header.flags);
    if body.first().is_some_and(|line| edge_list::is_matrix_market(line.text)) {
        flags = flags.for_graph();
    }
    let flags = &flags;
    flags.check_complex()?;
    match flags.datatype {
        Some(datatype @ (Datatype::Bifiltration | Datatype::LowerStar | Datatype::Firep)) => {
            let body: Vec<Line<'_>> = body.iter().copied().chain(rest).collect();
            match datatype {
                Datatype::Bifiltration => complexes::bifiltration(&body, flags, control, notes),
                Datatype::LowerStar => complexes::lower_star(&body, flags, notes),
                _ => firep::read(name, &body, flags, notes),
            }
        }
        Some(Datatype::Graph) => {
            let body: Vec<Line<'_>> = body.iter().copied().chain(rest).collect();
            edge_list::read(&body, flags, control, notes)
        }
        Some(Datatype::Image) => invalid(NO_IMAGE),
        _ if flags.complex.is_some_and(Complex::is_for_images) => {
            invalid(format!("this complex is for images, and {NO_IMAGE}"))
        }
        _ => {
            // With the lines above, these are enough for too many points to be refused.
            let rest = rest.take(MAX_EUCLIDEAN_POINTS);
            let mut body: Vec<Line<'_>> = body.iter().copied().chain(rest).collect();
            if !header.is_present && flags.allows_points() {
                points::remove_scanner_preamble(&mut body, notes);
            }
            let cloud = points::read(&body, &unspaced_comments(text), &header, flags, notes)?;
            cloud.into_data(flags, control, notes)
        }
    }
}
