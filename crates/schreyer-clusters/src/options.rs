//! What to cluster by.

use schreyer_control::Control;
use schreyer_filtrations::Slice;

use crate::Error;

/// The options of [`cluster`](crate::cluster). By default it chooses both the line and the number of clusters.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The grade or the line.
    pub slice: Option<Slice>,
    /// The number of clusters along a line. There are fewer if the line has fewer bars. The default is the
    /// number at the widest gap between the lengths of the bars.
    pub count: Option<usize>,
    /// Give each point that is left over the label of the nearest point that has one. In an image, a graph
    /// or a complex, that is the one that the fewest edges lead to.
    pub assign_noise: bool,
    /// Find the labels again by the plain definition, and fail if they differ. For a Rips filtration, this
    /// takes time quadratic in the points.
    pub verify: bool,
    /// Progress and cancellation.
    pub control: Control,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets [`slice`](Self::slice).
    pub fn with_slice(self, slice: Slice) -> Self {
        Self { slice: Some(slice), ..self }
    }

    /// Sets [`count`](Self::count).
    pub fn with_count(self, count: usize) -> Self {
        Self { count: Some(count), ..self }
    }

    /// Sets [`assign_noise`](Self::assign_noise).
    pub fn with_assign_noise(self, assign_noise: bool) -> Self {
        Self { assign_noise, ..self }
    }

    /// Sets [`verify`](Self::verify).
    pub fn with_verify(self, verify: bool) -> Self {
        Self { verify, ..self }
    }

    /// Sets [`control`](Self::control).
    pub fn with_control(self, control: &Control) -> Self {
        Self { control: control.clone(), ..self }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        match self.count {
            Some(0) => Err(Error::Invalid("the number of clusters must be at least 1")),
            Some(_) if self.slice.as_ref().is_some_and(Slice::is_grade) => Err(Error::Invalid(
                "the clusters at a grade are its components, so their number cannot be chosen",
            )),
            _ => Ok(()),
        }
    }
}
