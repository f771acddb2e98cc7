//! A picture as a list of shapes. Places are in pixels, from the top left.

use super::panel::Panel;

pub(super) type Colour = [u8; 3];

pub(super) const INK: Colour = [0x22; 3];
pub(super) const WHITE: Colour = [0xff; 3];
pub(super) const BLUE: Colour = [0x1f, 0x5f, 0xa8];
pub(super) const ORANGE: Colour = [0xd5, 0x5e, 0x00];
/// The colours of the first summands, and of the largest clusters.
pub(super) const DISTINCT_COLOURS: [Colour; 9] = [
    BLUE,
    ORANGE,
    [0x00, 0x9e, 0x73],
    [0xaa, 0x33, 0x77],
    [0xc9, 0x9a, 0x00],
    [0x33, 0x22, 0x88],
    [0x33, 0xa8, 0xd8],
    [0x8c, 0x51, 0x0a],
    [0x6b, 0x8e, 0x23],
];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape {
    /// Left, top, width and height.
    Block([i32; 4], Colour),
    Dots {
        centres: Vec<[i32; 2]>,
        radius: f64,
        colour: Colour,
    },
    /// Straight strokes, each from one point to another, and their width.
    Segments(Vec<[[i32; 2]; 2]>, f64, Colour),
    Region(Region),
    Text(Text),
}

/// A translucent area: what lies within an odd number of closed paths, whose sides run along the axes.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Region {
    pub(super) rings: Vec<Vec<[i32; 2]>>,
    pub(super) colour: Colour,
    pub(super) has_border: bool,
    pub(super) is_dashed: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Text {
    pub(super) content: String,
    /// A point halfway up the line.
    pub(super) place: [i32; 2],
    pub(super) anchor: Anchor,
    pub(super) runs_upwards: bool,
    pub(super) colour: Colour,
}

/// The part of a text that lies at its place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Anchor {
    Start,
    Middle,
    End,
}

/// A picture, which can be written as SVG or as PNG.
#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub(super) size: [i32; 2],
    pub(super) shapes: Vec<Shape>,
    pub(super) title: String,
    pub(super) panels: Vec<Panel>,
    pub(super) notes: Vec<String>,
}

impl Text {
    pub(super) fn new(content: &str, place: [i32; 2], anchor: Anchor) -> Self {
        Self { content: content.into(), place, anchor, runs_upwards: false, colour: INK }
    }
}

impl Picture {
    /// The heading.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The shapes of each panel, in the coordinates of the data.
    pub fn panels(&self) -> &[Panel] {
        &self.panels
    }

    /// The lines at the bottom of the picture, which say what it leaves out.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(super) fn new(width: i32, height: i32) -> Self {
        let (shapes, panels, notes) = Default::default();
        Self { size: [width, height], shapes, title: String::new(), panels, notes }
    }

    pub(super) fn block(&mut self, place: [i32; 4], colour: Colour) {
        self.shapes.push(Shape::Block(place, colour));
    }

    pub(super) fn dots(&mut self, centres: Vec<[i32; 2]>, radius: f64, colour: Colour) {
        self.shapes.push(Shape::Dots { centres, radius, colour });
    }

    pub(super) fn segments(&mut self, segments: Vec<[[i32; 2]; 2]>, width: f64, colour: Colour) {
        self.shapes.push(Shape::Segments(segments, width, colour));
    }

    pub(super) fn region(&mut self, region: Region) {
        self.shapes.push(Shape::Region(region));
    }

    pub(super) fn text(&mut self, content: &str, place: [i32; 2], anchor: Anchor) {
        self.shapes.push(Shape::Text(Text::new(content, place, anchor)));
    }

    pub(super) fn upward_text(&mut self, content: &str, place: [i32; 2]) {
        let text = Text::new(content, place, Anchor::Middle);
        self.shapes.push(Shape::Text(Text { runs_upwards: true, ..text }));
    }

    pub(super) fn set_title(&mut self, title: &str) {
        self.title = title.into();
        self.text(title, [self.size[0] / 2, 20], Anchor::Middle);
    }
}
