//! Text in two dimensions, as Macaulay2 prints exponents, fractions and matrices.

use std::fmt;
use std::ops::Add;

/// A rectangle of characters with a baseline. `+` joins two side by side, along their baselines.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Net {
    /// The rows on and above the baseline, from the baseline up.
    above: Vec<Row>,
    /// The rows below the baseline, from the top down.
    below: Vec<Row>,
    width: usize,
}

/// A row may be shorter than its net.
#[derive(Clone, Debug, Default, PartialEq)]
struct Row {
    text: String,
    width: usize,
}

impl Net {
    pub(crate) fn width(&self) -> usize {
        self.width
    }

    /// The number of characters in the rectangle.
    pub(crate) fn area(&self) -> usize {
        self.width.saturating_mul(self.row_count())
    }

    pub(crate) fn row_count(&self) -> usize {
        self.above.len() + self.below.len()
    }

    /// The number of rows on and above the baseline.
    pub(crate) fn height(&self) -> usize {
        self.above.len()
    }

    fn of_rows(mut rows: Vec<Row>, height: usize, width: usize) -> Self {
        rows.resize(rows.len().max(height), Row::default());
        let below = rows.split_off(height);
        rows.reverse();
        Self { above: rows, below, width }
    }

    fn into_rows(self) -> impl Iterator<Item = Row> {
        self.above.into_iter().rev().chain(self.below)
    }

    /// Nets one below the other, with the baseline of the first.
    pub(crate) fn stack(nets: impl IntoIterator<Item = Self>) -> Self {
        let (mut rows, mut height, mut width) = (Vec::new(), None, 0);
        for net in nets {
            height.get_or_insert(net.height());
            width = width.max(net.width);
            rows.extend(net.into_rows());
        }
        Self::of_rows(rows, height.unwrap_or(0), width)
    }

    /// The same rows, with this many of them on and above the baseline.
    pub(crate) fn with_height(self, height: usize) -> Self {
        let width = self.width;
        Self::of_rows(self.into_rows().collect(), height, width)
    }

    /// This net with an exponent above its top right corner, and an index below its bottom right corner.
    pub(crate) fn scripts(self, exponent: Option<Self>, index: Option<Self>) -> Self {
        let height = self.height() + exponent.as_ref().map_or(0, Self::row_count);
        let gap = Self::of_rows(vec![Row::default(); self.row_count()], 0, 0);
        self + Self::stack(exponent.into_iter().chain([gap]).chain(index)).with_height(height)
    }

    pub(crate) fn power(self, exponent: impl Into<Self>) -> Self {
        self.scripts(Some(exponent.into()), None)
    }

    /// The net in the middle of a wider one.
    pub(crate) fn centred(self, width: usize) -> Self {
        Self::from(" ".repeat(width.saturating_sub(self.width).div_ceil(2))) + self
    }

    pub(crate) fn fraction(numerator: Self, denominator: Self) -> Self {
        let width = numerator.width.max(denominator.width);
        let height = numerator.row_count() + 1;
        let rows = [numerator.centred(width), "-".repeat(width).into(), denominator.centred(width)];
        Self::stack(rows).with_height(height)
    }

    /// The net in round brackets, which are as tall as a fraction inside them.
    pub(crate) fn in_brackets(self) -> Self {
        if self.below.is_empty() || self.above.len() < 2 {
            return Self::from("(") + self + ")";
        }
        let side = |top: &str, bottom: &str| {
            let middle = std::iter::repeat_n("|", self.row_count() - 2);
            let rows = [top].into_iter().chain(middle).chain([bottom]);
            Self::stack(rows.map(Self::from)).with_height(self.height())
        };
        let (left, right) = (side("/", "\\"), side("\\", "/"));
        left + self + right
    }

    /// Nets side by side, with a separator between them.
    pub(crate) fn join(nets: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        nets.into_iter().reduce(|whole, net| whole + separator + net).unwrap_or_default()
    }
}

impl<T: Into<Self>> Add<T> for Net {
    type Output = Self;

    fn add(mut self, other: T) -> Self {
        let other = other.into();
        for (own, added) in [(&mut self.above, other.above), (&mut self.below, other.below)] {
            own.resize(own.len().max(added.len()), Row::default());
            for (row, more) in own.iter_mut().zip(added).filter(|(_, more)| more.width > 0) {
                row.text.extend(std::iter::repeat_n(' ', self.width - row.width));
                row.text.push_str(&more.text);
                row.width = self.width + more.width;
            }
        }
        self.width += other.width;
        self
    }
}

/// The first line is the baseline.
impl From<&str> for Net {
    fn from(text: &str) -> Self {
        let row = |line: &str| Row { text: line.into(), width: line.chars().count() };
        let rows: Vec<_> = text.split('\n').map(row).collect();
        let width = rows.iter().map(|row| row.width).max().unwrap_or(0);
        Self::of_rows(rows, 1, width)
    }
}

impl From<String> for Net {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

/// No line break follows the last row.
impl fmt::Display for Net {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, row) in self.above.iter().rev().chain(&self.below).enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { "\n" }, row.text.trim_end())?;
        }
        Ok(())
    }
}
