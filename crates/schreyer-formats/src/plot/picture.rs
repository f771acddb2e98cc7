//! A picture as a list of shapes, and its two encodings.

use std::io::{self, Write};

use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};

pub(super) type Colour = [u8; 3];

pub(super) const INK: Colour = [0x22; 3];
const GLYPH: usize = get_raster_width(FontWeight::Regular, RasterHeight::Size16);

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

    /// Writes PNG. Its font has the Latin letters; others show as `?`.
    pub fn write_png(&self, out: &mut impl Write) -> io::Result<()> {
        let [width, height] = self.size;
        let mut pixels = vec![[0xff; 3]; (width * height) as usize];
        let mut paint = |x: i32, y: i32, colour: &Colour, share: f64| {
            if (0..width).contains(&x) && (0..height).contains(&y) {
                let pixel: &mut Colour = &mut pixels[(y * width + x) as usize];
                pixel.iter_mut().zip(colour).for_each(|(old, &new)| {
                    *old = (f64::from(*old) * (1.0 - share) + f64::from(new) * share).round() as u8
                });
            }
        };
        for shape in &self.shapes {
            match shape {
                Shape::Block([x, y, width, height], colour) => {
                    (*y..y + height)
                        .for_each(|y| (*x..x + width).for_each(|x| paint(x, y, colour, 1.0)));
                }
                Shape::Dots(centres, radius, colour) => {
                    let near = -(*radius as i32) - 1..=*radius as i32;
                    for (dx, dy) in near.clone().flat_map(|dx| near.clone().map(move |dy| (dx, dy)))
                    {
                        let share = (radius + 0.5
                            - (f64::from(dx) + 0.5).hypot(f64::from(dy) + 0.5))
                        .clamp(0.0, 1.0);
                        centres.iter().for_each(|[x, y]| paint(x + dx, y + dy, colour, share));
                    }
                }
                Shape::Text(text, [x, y], before, is_upward, colour) => {
                    let glyph = |c: char| get_raster(c, FontWeight::Regular, RasterHeight::Size16);
                    let start = -((text.chars().count() * GLYPH) as f64 * before) as i32;
                    for (left, glyph) in (start..)
                        .step_by(GLYPH)
                        .zip(text.chars().filter_map(|c| glyph(c).or_else(|| glyph('?'))))
                    {
                        for (down, row) in (-8..).zip(glyph.rows()) {
                            for (along, &ink) in (left..).zip(row) {
                                let (x, y) = if *is_upward {
                                    (x + down, y - along)
                                } else {
                                    (x + along, y + down)
                                };
                                paint(x, y, colour, f64::from(ink) / 255.0);
                            }
                        }
                    }
                }
            }
        }
        let mut encoder = png::Encoder::new(out, width as u32, height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(pixels.as_flattened())?;
        Ok(writer.finish()?)
    }
}
