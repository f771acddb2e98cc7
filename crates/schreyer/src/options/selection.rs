//! Which summands to keep.

/// Which summands of a decomposition are kept: those that meet every condition that is set.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Selection {
    /// Keep at most this many, the largest.
    pub top: Option<usize>,
    /// Keep only those of at least this [size](schreyer_invariants::decomposition::Outline::size).
    pub min_size: Option<f64>,
    /// Keep only those with these places in the list of all, where the largest is 0.
    pub numbers: Option<Vec<usize>>,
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

    /// The places that are kept among some descending sizes, ascending; or what is wrong.
    pub(crate) fn places(&self, sizes: &[f64]) -> Result<Vec<usize>, String> {
        let least = self.min_size.unwrap_or(0.0);
        if least.is_nan() || least < 0.0 {
            return Err(format!("the least size of a summand must be 0 or more, and not {least}"));
        }
        let count = sizes.len();
        let mut is_named = vec![self.numbers.is_none(); count];
        for &number in self.numbers.iter().flatten() {
            let missing = || format!("there is no summand {number}: there are {count}, from 0 on");
            *is_named.get_mut(number).ok_or_else(missing)? = true;
        }
        let places = (0..count).filter(|&place| is_named[place] && sizes[place] >= least);
        Ok(places.take(self.top.unwrap_or(count)).collect())
    }
}
