//! The ways in which a file gives a module.

/// How a module is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModuleKind {
    /// The ring modulo the ideal of the columns, which have one row.
    Ideal,
    /// The free module modulo the columns.
    Cokernel,
    /// What the columns generate.
    Image,
    /// What the columns generate, modulo the relations.
    Subquotient,
}

impl ModuleKind {
    pub(crate) const ALL: [Self; 4] = [Self::Ideal, Self::Cokernel, Self::Image, Self::Subquotient];

    /// The name in lower case, as JSON files have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ideal => "ideal",
            Self::Cokernel => "cokernel",
            Self::Image => "image",
            Self::Subquotient => "subquotient",
        }
    }
}
