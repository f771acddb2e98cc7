//! A picture as SVG.

use std::io::{self, Write};

use super::picture::{Anchor, Colour, Picture, Region, Shape, Text};

impl Picture {
    /// Writes SVG, in which labels are text.
    pub fn write_svg(&self, out: &mut impl Write) -> io::Result<()> {
        write_picture(out, self)
    }
}

fn write_picture(out: &mut dyn Write, picture: &Picture) -> io::Result<()> {
    let [width, height] = picture.size;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">"#
    )?;
    writeln!(out, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
    let share_a_path = |a: &Shape, b: &Shape| match (a, b) {
        (Shape::Block(_, first), Shape::Block(_, second)) => first == second,
        _ => false,
    };
    for run in picture.shapes.chunk_by(share_a_path) {
        match &run[0] {
            Shape::Block(_, colour) => write_blocks(out, run, *colour)?,
            Shape::Dots { centres, radius, colour } => write_dots(out, centres, *radius, *colour)?,
            Shape::Segments(ends, width, colour) => write_segments(out, ends, *width, *colour)?,
            Shape::Region(region) => write_region(out, region)?,
            Shape::Text(text) => write_text(out, text)?,
        }
    }
    writeln!(out, "</svg>")
}

fn hex([r, g, b]: Colour) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

fn write_blocks(out: &mut dyn Write, blocks: &[Shape], colour: Colour) -> io::Result<()> {
    write!(out, r#"<path shape-rendering="crispEdges" fill="{}" d=""#, hex(colour))?;
    for shape in blocks {
        if let Shape::Block([x, y, width, height], _) = shape {
            write!(out, "M{x} {y}h{width}v{height}H{x}z")?;
        }
    }
    writeln!(out, r#""/>"#)
}

/// A dot is a stroke of no length with round ends, which is shorter to write than a circle.
fn write_dots(
    out: &mut dyn Write,
    centres: &[[i32; 2]],
    radius: f64,
    colour: Colour,
) -> io::Result<()> {
    let width = 2.0 * radius;
    let colour = hex(colour);
    write!(out, r#"<path stroke-linecap="round" stroke-width="{width}" stroke="{colour}" d=""#)?;
    centres.iter().try_for_each(|[x, y]| write!(out, "M{x} {y}h0"))?;
    writeln!(out, r#""/>"#)
}

fn write_segments(
    out: &mut dyn Write,
    segments: &[[[i32; 2]; 2]],
    width: f64,
    colour: Colour,
) -> io::Result<()> {
    write!(
        out,
        r#"<path stroke-linecap="round" stroke-width="{width}" stroke="{}" d=""#,
        hex(colour)
    )?;
    segments.iter().try_for_each(|[[x, y], [u, v]]| write!(out, "M{x} {y}L{u} {v}"))?;
    writeln!(out, r#""/>"#)
}

fn write_region(out: &mut dyn Write, region: &Region) -> io::Result<()> {
    let colour = hex(region.colour);
    write!(out, r#"<path fill="{colour}" fill-opacity="0.16" fill-rule="evenodd""#)?;
    if region.has_border {
        let dashes = if region.is_dashed { "5 3" } else { "none" };
        write!(out, r#" stroke="{colour}" stroke-dasharray="{dashes}""#)?;
    }
    write!(out, r#" d=""#)?;
    for ring in &region.rings {
        let mut previous = None;
        for &[x, y] in ring {
            match previous.replace(x) {
                None => write!(out, "M{x} {y}")?,
                Some(same) if same == x => write!(out, "V{y}")?,
                Some(_) => write!(out, "H{x}")?,
            }
        }
        write!(out, "z")?;
    }
    writeln!(out, r#""/>"#)
}

fn write_text(out: &mut dyn Write, text: &Text) -> io::Result<()> {
    let [x, y] = text.place;
    let anchor = match text.anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let colour = hex(text.colour);
    write!(out, r#"<text x="{x}" y="{y}" dy="0.35em" text-anchor="{anchor}" fill="{colour}""#)?;
    if text.runs_upwards {
        write!(out, r#" transform="rotate(-90 {x} {y})""#)?;
    }
    writeln!(out, ">{}</text>", escaped(&text.content))
}

fn escaped(text: &str) -> String {
    let is_not_xml = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(is_not_xml, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
