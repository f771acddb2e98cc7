//! A picture as a list of shapes, and its SVG.

use std::io::{self, Write};

pub(super) type Colour = [u8; 3];

pub(super) const INK: Colour = [0x22; 3];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    /// Left, top, width and height.
    Block([i32; 4], Colour),
    /// Centres, and a radius.
    Dots(Vec<[i32; 2]>, f64, Colour),
    /// The middle of its line, the share of the text that lies before that point, and whether it runs upwards.
    Text(String, [i32; 2], f64, bool, Colour),
}

/// A picture, which can be written as SVG or as PNG.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub(super) size: [i32; 2],
    pub(super) shapes: Vec<Shape>,
}

impl Picture {
    pub(super) fn block(&mut self, place: [i32; 4], colour: Colour) {
        self.shapes.push(Shape::Block(place, colour));
    }

    pub(super) fn text(&mut self, text: &str, place: [i32; 2], before: f64) {
        self.shapes.push(Shape::Text(text.into(), place, before, false, INK));
    }

    /// Writes SVG, in which labels are text.
    pub fn write_svg(&self, out: &mut impl Write) -> io::Result<()> {
        let ([width, height], hex) =
            (self.size, |[r, g, b]: &Colour| format!("#{r:02x}{g:02x}{b:02x}"));
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="13">"#
        )?;
        writeln!(out, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
        let is_same_fill = |a: &Shape, b: &Shape| matches!((a, b), (Shape::Block(_, a), Shape::Block(_, b)) if a == b);
        for run in self.shapes.chunk_by(is_same_fill) {
            match &run[0] {
                Shape::Block(_, colour) => {
                    write!(
                        out,
                        r#"<path shape-rendering="crispEdges" fill="{}" d=""#,
                        hex(colour)
                    )?;
                    for shape in run {
                        if let Shape::Block([x, y, width, height], _) = shape {
                            write!(out, "M{x} {y}h{width}v{height}H{x}z")?;
                        }
                    }
                    writeln!(out, r#""/>"#)?;
                }
                Shape::Dots(centres, radius, colour) => {
                    write!(
                        out,
                        r#"<path stroke-linecap="round" stroke-width="{}" stroke="{}" d=""#,
                        2.0 * radius,
                        hex(colour)
                    )?;
                    centres.iter().try_for_each(|[x, y]| write!(out, "M{x} {y}h0"))?;
                    writeln!(out, r#""/>"#)?;
                }
                Shape::Text(text, [x, y], before, is_upward, colour) => {
                    let anchor = ["start", "middle", "end"][(2.0 * before) as usize];
                    let turn = if *is_upward {
                        format!(r#" transform="rotate(-90 {x} {y})""#)
                    } else {
                        String::new()
                    };
                    let text = text.replace(
                        |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'),
                        " ",
                    );
                    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
                    writeln!(
                        out,
                        r#"<text x="{x}" y="{y}" dy="0.35em" text-anchor="{anchor}" fill="{}"{turn}>{text}</text>"#,
                        hex(colour)
                    )?;
                }
            }
        }
        writeln!(out, "</svg>")
    }

    /// Writes PNG: the SVG, drawn in DejaVu Sans. That font has Latin, Greek, Cyrillic, Arabic and
    /// Hebrew letters and many symbols, and shows any other as a box.
    pub fn write_png(&self, out: &mut impl Write) -> io::Result<()> {
        let mut svg = Vec::new();
        self.write_svg(&mut svg)?;
        out.write_all(&super::png::render(&svg)?)
    }
}
