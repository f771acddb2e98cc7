//! The shapes of a picture as data, in the coordinates of its axes.

use super::axes::Axis;

/// One frame of a picture, with its shapes. They are clipped to the axes, so all are finite.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Panel {
    /// The text above the frame.
    pub caption: String,
    /// The horizontal and the vertical axis.
    pub axes: [Axis; 2],
    /// A Hilbert function, a level of a landscape, or a Betti table.
    pub shading: Option<Shading>,
    /// Summands, in the order in which they are drawn.
    pub polygons: Vec<Polygon>,
    /// Bars, signed bars or the pieces of a graph, in the order in which they are drawn.
    pub segments: Vec<Segment>,
    /// The width of the segments, in pixels.
    pub segment_width: f64,
    /// The Betti numbers of each index, in the order in which they are drawn.
    pub dots: Vec<Dots>,
    /// Texts, each with the position of its centre.
    pub texts: Vec<([f64; 2], String)>,
}

/// A value on each cell of a grid. Zero is not drawn.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shading {
    /// What the values are.
    pub name: &'static str,
    /// The ascending edges of the cells on each axis.
    pub edges: [Vec<f64>; 2],
    /// The values, row after row from the lowest.
    pub values: Vec<f64>,
    /// The largest value in any panel of the picture.
    pub highest: f64,
    /// Whether the values are counts, whose shades follow their logarithm.
    pub has_counts: bool,
}

/// The Betti numbers of one index, or the points of one colour in a picture of clusters.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dots {
    /// The name in the legend, such as `generators`.
    pub name: &'static str,
    /// The grade of each dot.
    pub points: Vec<[f64; 2]>,
    /// The Betti number of each dot.
    pub counts: Vec<i64>,
    /// The radius in pixels.
    pub radius: f64,
    /// Red, green and blue.
    pub colour: [u8; 3],
}

/// A straight stroke.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Segment {
    /// The start and the end.
    pub ends: [[f64; 2]; 2],
    /// The multiplicity of a signed bar, and otherwise 1.
    pub count: i64,
    /// Red, green and blue.
    pub colour: [u8; 3],
}

/// The region in which a summand has at least some dimension.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Polygon {
    /// The number of the summand.
    pub summand: usize,
    /// The least dimension inside: 1, 2, 4 or 8.
    pub dimension: i64,
    /// Whether the summand is an interval.
    pub is_interval: bool,
    /// The corners of closed paths. The region is what lies within an odd number of them. Each path
    /// has the region on its left, so a hole runs clockwise.
    pub rings: Vec<Vec<[f64; 2]>>,
    /// Red, green and blue.
    pub colour: [u8; 3],
}

impl Panel {
    pub(super) fn new(axes: [Axis; 2], caption: String) -> Self {
        Self {
            caption,
            axes,
            shading: None,
            polygons: Vec::new(),
            segments: Vec::new(),
            segment_width: 1.5,
            dots: Vec::new(),
            texts: Vec::new(),
        }
    }
}
