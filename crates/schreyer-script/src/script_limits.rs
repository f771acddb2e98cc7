//! The limits that a script puts on its own question, as in `res(I, LengthLimit => 3)`.

/// How much of a resolution or a Gröbner basis a script asks for. The default is all of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScriptLimits {
    /// The last differential of a resolution.
    pub length: Option<usize>,
    /// The degrees of a resolution. The ring is then graded by positive integers.
    pub resolution_degree: Option<DegreeLimit>,
    /// The highest degree of a Gröbner basis. The ring is then graded by positive integers.
    pub basis_degree: Option<i64>,
}

/// The meanings that Macaulay2 gives to the `DegreeLimit` of a resolution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DegreeLimit {
    /// The rows of the Betti table up to this one. This is `minimalBetti` over a finite prime field.
    Rows(i64),
    /// All of F₀, the rows up to this one, and the part of F₁ in the next row. This is `res` over a polynomial ring.
    RowsAndNextRelations(i64),
    /// All of F₀ and F₁, and the later modules up to this degree. This is `res` over a quotient ring.
    Degree(i64),
}

impl DegreeLimit {
    /// The highest degree that is kept in the free module with this index, or `None` if all are kept.
    pub fn highest_degree(self, index: usize) -> Option<i64> {
        match (self, index) {
            (Self::RowsAndNextRelations(_), 0) | (Self::Degree(_), 0 | 1) => None,
            (Self::Degree(degree), _) => Some(degree),
            (Self::RowsAndNextRelations(row), 1) => Some(row.saturating_add(2)),
            (Self::Rows(row) | Self::RowsAndNextRelations(row), _) => {
                Some(row.saturating_add_unsigned(index as u64))
            }
        }
    }
}

impl ScriptLimits {
    /// A note for each limit, which says what it applies to.
    pub(crate) fn notes(&self) -> impl Iterator<Item = String> {
        let note = |results: &str, extent: String, option: &str| {
            format!("the script limits {results} to {extent}, unless you give another {option}")
        };
        let resolutions = "resolutions and Betti numbers";
        let degrees = |limit| match limit {
            DegreeLimit::Rows(row) => format!("the rows up to {row}"),
            DegreeLimit::RowsAndNextRelations(row) => {
                format!("the rows up to {row} and the relations in the next row")
            }
            DegreeLimit::Degree(degree) => format!("degree {degree} after the relations"),
        };
        let notes = [
            self.length.map(|length| note(resolutions, format!("length {length}"), "length")),
            self.resolution_degree.map(|limit| note(resolutions, degrees(limit), "degree limit")),
            self.basis_degree.map(|degree| {
                note("the Gröbner basis", format!("degree {degree}"), "degree limit")
            }),
        ];
        notes.into_iter().flatten()
    }
}
