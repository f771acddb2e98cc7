//! The first bytes of the files that hold arrays.

/// A format that says in its first bytes what it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArrayFormat {
    /// A NumPy array.
    Npy,
    /// A PNG image.
    Png,
    /// A TIFF image or volume.
    Tiff,
    /// A PLY file, whose body may be text.
    Ply,
}

impl ArrayFormat {
    /// The format of a file that starts with these bytes.
    pub fn of(head: &[u8]) -> Option<Self> {
        match head {
            [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => Some(Self::Npy),
            [0x89, b'P', b'N', b'G', ..] => Some(Self::Png),
            [b'I', b'I', b'*' | b'+', 0, ..] | [b'M', b'M', 0, b'*' | b'+', ..] => Some(Self::Tiff),
            [b'p', b'l', b'y', space, rest @ ..] if space.is_ascii_whitespace() => {
                let keywords: [&[u8]; 3] = [b"format", b"comment", b"obj_info"];
                let is_header =
                    keywords.iter().any(|word| rest.trim_ascii_start().starts_with(word));
                is_header.then_some(Self::Ply)
            }
            _ => None,
        }
    }
}
