//! Where a result goes.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use schreyer::Error;
use tempfile::NamedTempFile;

/// Standard output, or a file that is replaced only once the whole result is written.
pub(crate) struct Output(Option<PathBuf>);

impl Output {
    /// Fails now, before any work is done, if the file cannot be written.
    pub(crate) fn new(path: Option<&Path>) -> Result<Self, Error> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else { return Ok(Self(None)) };
        // A link is followed, so that it stays a link.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        if path.is_dir() {
            return Err(named(&path, io::ErrorKind::IsADirectory.into()));
        } else if !is_special(&path) {
            draft(&path).map_err(|error| named(&path, error))?;
        }
        Ok(Self(Some(path)))
    }

    pub(crate) fn write(
        &self,
        write: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let _span = tracing::info_span!("writing").entered();
        let Some(path) = &self.0 else { return write(&mut io::stdout().lock()) };
        let write_file = || {
            if is_special(path) {
                return write(&mut File::create(path)?);
            }
            let mut file = draft(path)?;
            write(file.as_file_mut())?;
            file.as_file().sync_all()?;
            file.persist(path).map(drop).map_err(|failure| failure.error.into())
        };
        write_file().map_err(|error| {
            if let Error::Write(error) = error { named(path, error) } else { error }
        })
    }
}

/// A device or a pipe, which cannot be replaced.
fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|about| !about.is_file())
}

/// A temporary file beside `path`, with the permissions that `path` has or would get.
fn draft(path: &Path) -> io::Result<NamedTempFile> {
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let file = tempfile::Builder::new()
        .prefix(".schreyer")
        .make_in(folder, |path| File::create_new(path))?;
    if let Ok(existing) = fs::metadata(path) {
        file.as_file().set_permissions(existing.permissions())?;
    }
    Ok(file)
}

fn named(path: &Path, error: io::Error) -> Error {
    io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display())).into()
}
