//! Raw data as text: its flags or its old header, and then its body.

use schreyer_control::Control;
use schreyer_filtrations::{Error, MAX_POINTS, bin_edges};

use super::cloud::Cloud;
use super::flags::{Datatype, Flags};
use super::{Data, Failure, Fault, Line, Subject, bins, complexes, finish, numbered, table};

fn without_comment(line: &str) -> &str {
    let is_comment = |&at: &usize| {
        line[..at].matches('"').count().is_multiple_of(2) && !table::is_error_value(&line[at..])
    };
    &line[..line
        .match_indices('#')
        .take(64)
        .map(|found| found.0)
        .find(is_comment)
        .unwrap_or(line.len())]
}

pub(super) fn of_text(
    name: &str,
    text: &str,
    flags: &Flags,
    control: &Control,
) -> Result<Data, Failure> {
    let lines = (1..)
        .zip(text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r')));
    let lines = lines.map(|(number, line)| (number, without_comment(line)));
    let mut rest = lines.filter(|line| {
        !line.1.trim_matches([' ', '\t', ',', ';', '"', '\u{a0}', '\u{1a}']).is_empty()
    });
    // Enough for a header, and to see that there are too many points.
    let lines: Vec<Line<'_>> = rest.by_ref().take(2 * MAX_POINTS).collect();
    let (mut body, mut own) = (&lines[..], Flags::new());
    while let Some((number, line)) =
        body.first().and_then(|line| Some((line.0, line.1.trim().strip_prefix('-')?)))
        && line.starts_with(|c: char| {
            c == '-' || c.is_alphabetic() && !line.to_lowercase().starts_with("inf")
        })
    {
        let (flag, value) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        own.read(flag.trim_start_matches('-'), value).map_err(|cause| (number, cause))?;
        body = &body[1..];
    }
    let (values, last_is_function) = old_header(&mut body, &mut own)?;
    let (mut body, flags): (Vec<_>, _) =
        (values.into_iter().chain(body.iter().copied()).collect(), &flags.over(own));
    if matches!(
        flags.datatype,
        Some(Datatype::Bifiltration | Datatype::LowerStar | Datatype::Firep)
    ) {
        body.extend(rest);
    } else if rest.next().is_some() {
        return Err(Error::Limit("there may be at most 65536 points").into());
    }
    let body = &body;
    let mut complex = match flags.datatype {
        Some(Datatype::Bifiltration) => complexes::bifiltration(body, flags)?,
        Some(Datatype::LowerStar) => complexes::lower_star_of(body, flags)?,
        Some(Datatype::Firep) => {
            let reader = complexes::firep(name, body, flags).map_err(Failure::Placed)?;
            let labels = numbered("parameter", 0..reader.parameters(), flags);
            return finish(Subject::Firep(reader), labels, flags);
        }
        Some(Datatype::Image) => {
            return Err((0, "an image must be a PNG file or a NumPy array".into()).into());
        }
        _ => {
            let (rips, labels) =
                Cloud::of_text(body, flags, last_is_function)?.rips(flags, control)?;
            return finish(Subject::Rips(rips), labels, flags);
        }
    };
    bins(flags)
        .into_iter()
        .enumerate()
        .for_each(|(axis, count)| complex.round_up(axis, &bin_edges(complex.values(axis), count)));
    let labels = numbered("parameter", 0..complex.parameters(), flags);
    finish(Subject::Complex(complex), labels, flags)
}

/// Turns a header with one item a line into flags. Gives any line of function values in it,
/// and whether each point is followed by its value.
fn old_header<'a>(
    body: &mut &[Line<'a>],
    flags: &mut Flags,
) -> Result<(Option<Line<'a>>, bool), Fault> {
    let Some((start, datatype @ ("points" | "metric" | "bifiltration" | "firep"))) =
        body.first().map(|line| (line.0, line.1.trim()))
    else {
        return Ok((None, false));
    };
    let has_function = body
        .get(if datatype == "points" { 3 } else { 1 })
        .is_some_and(|line| line.1.trim() != "no function");
    let items: &[&str] = match datatype {
        "points" => &["", "maxdist", "xlabel"],
        "metric" if has_function => &["xlabel", "values", "ylabel", "maxdist"],
        "metric" => &["", "", "ylabel", "maxdist"],
        _ => &["xlabel", "ylabel"],
    };
    let header =
        body.split_off(..=items.len()).ok_or((start, "the file ends within its header".into()))?;
    let mut values = None;
    for (&flag, &(line, text)) in items
        .iter()
        .zip(&header[1..])
        .filter(|(flag, line)| !flag.is_empty() && line.1.trim() != "no function")
    {
        if flag.ends_with("label") && text.trim().starts_with("[-]") {
            flags.reversed.push(usize::from(flag == "ylabel"));
        }
        match flag {
            "values" => values = Some((line, text)),
            _ => flags.read(flag, text).map_err(|cause| (line, cause))?,
        }
    }
    let is_valued = has_function && matches!(datatype, "points" | "metric");
    flags
        .read("datatype", &format!("{datatype}{}", if is_valued { "_fn" } else { "" }))
        .map_err(|cause| (start, cause))?;
    Ok((values, is_valued && datatype == "points"))
}
