//! From SVG to PNG.

use std::io::{self, Write};
use std::sync::Arc;

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::fontdb::Source;
use resvg::usvg::{Options, Tree};

use super::picture::Picture;

impl Picture {
    /// Writes PNG: the SVG, drawn in DejaVu Sans. That font has Latin, Greek, Cyrillic, Arabic and
    /// Hebrew letters and many symbols, and shows any other as a box.
    pub fn write_png(&self, out: &mut impl Write) -> io::Result<()> {
        let mut svg = Vec::new();
        self.write_svg(&mut svg)?;
        out.write_all(&render(&svg)?)
    }
}

/// The font is part of the program, so that a picture is the same on every machine.
fn render(svg: &[u8]) -> io::Result<Vec<u8>> {
    let mut options = Options::default();
    let fonts = options.fontdb_mut();
    fonts.load_font_source(Source::Binary(Arc::new(dejavu::sans::regular())));
    fonts.set_sans_serif_family("DejaVu Sans");

    let tree = Tree::from_data(svg, &options).map_err(io::Error::other)?;
    let size = tree.size().to_int_size();
    let mut pixels = Pixmap::new(size.width(), size.height())
        .ok_or_else(|| io::Error::other("the picture is too large"))?;
    resvg::render(&tree, Transform::identity(), &mut pixels.as_mut());
    pixels.encode_png().map_err(io::Error::other)
}
