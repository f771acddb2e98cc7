//! Which block is which degree. Tools differ on whether a final size of 0 is a block.

/// The blocks of a file, by degree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Degrees {
    /// From degree 0 up.
    pub(crate) sizes: Vec<u64>,
    pub(crate) has_final_zero: bool,
    /// The degree that the file names.
    pub(crate) named: Option<usize>,
}

impl Degrees {
    /// A warning that suggests another degree, if the block sizes end in 0 and `degree` has no
    /// cells or no block above it. The user has then most likely counted the final 0 as a block.
    pub fn note(&self, degree: usize) -> Option<String> {
        if !self.has_final_zero {
            return None;
        }
        let lowest = self.sizes.iter().position(|&size| size > 0)?;
        let is_empty = self.sizes.get(degree).is_none_or(|&size| size == 0);
        if !is_empty && degree + 1 < self.sizes.len() {
            return None;
        }
        let below = degree.saturating_sub(1).min(self.sizes.len().saturating_sub(2));
        let likely = self.named.unwrap_or(below.max(lowest));
        let state = if is_empty { "has no cells" } else { "is the top block" };
        (likely != degree).then(|| {
            format!(
                "one final size 0 is not a block, so degree {degree} {state}; \
                 the module is likely the homology in degree {likely}"
            )
        })
    }
}
