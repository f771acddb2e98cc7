//! Which summands to keep.

use schreyer_invariants::window::Window;

/// Which summands of a decomposition are kept: those that meet every condition that is set.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Selection {
    /// Keep only this many of the largest summands.
    pub top: Option<usize>,
    /// Keep only those of at least this [size](schreyer_invariants::decomposition::Outline::size).
    pub min_size: Option<f64>,
    /// Keep only the summands with these numbers, where 0 is the largest.
    pub numbers: Option<Vec<usize>>,
    /// The box in which sizes are measured, which also decides the numbers of the summands.
    pub window: Window,
}

impl Selection {
    /// Every summand.
    pub fn all() -> Self {
        Self::default()
    }

    /// Sets [`top`](Self::top).
    pub fn with_top(self, top: usize) -> Self {
        Self { top: Some(top), ..self }
    }

    /// Sets [`min_size`](Self::min_size).
    pub fn with_min_size(self, size: f64) -> Self {
        Self { min_size: Some(size), ..self }
    }

    /// Sets [`numbers`](Self::numbers).
    pub fn with_numbers(self, numbers: Vec<usize>) -> Self {
        Self { numbers: Some(numbers), ..self }
    }

    /// Sets [`window`](Self::window).
    pub fn with_window(self, window: Window) -> Self {
        Self { window, ..self }
    }

    /// Whether a condition is set. The window is not one.
    pub(crate) fn has_conditions(&self) -> bool {
        self.top.is_some() || self.min_size.is_some() || self.numbers.is_some()
    }

    /// The ascending indices of the selected summands, given their sizes in descending order.
    pub(crate) fn indices(&self, sizes: &[f64]) -> Result<Vec<usize>, String> {
        let least = self.min_size.unwrap_or(0.0);
        if least.is_nan() || least < 0.0 {
            return Err(format!(
                "the minimum size of a summand must be 0 or more, and not {least}"
            ));
        }
        let count = sizes.len();
        let mut is_named = vec![self.numbers.is_none(); count];
        for &number in self.numbers.iter().flatten() {
            let missing =
                || format!("there is no summand {number}: there are {count}, numbered from 0");
            *is_named.get_mut(number).ok_or_else(missing)? = true;
        }
        let places = (0..count).filter(|&place| is_named[place] && sizes[place] >= least);
        Ok(places.take(self.top.unwrap_or(count)).collect())
    }
}
