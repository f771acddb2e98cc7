//! The command that prints or installs the Macaulay2 package.

use std::path::{Path, PathBuf};

use clap::Args;
use schreyer::Error;

use crate::output::Output;
use crate::report::say;

const FILE: &str = "Schreyer.m2";

/// A Macaulay2 package that hands ideals and modules to this program
#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  schreyer macaulay2")]
pub(crate) struct Package {
    /// Write Schreyer.m2, with this program's path, into a folder [default: Macaulay2's own]
    #[arg(long, value_name = "FOLDER", num_args = 0..=1)]
    install: Option<Option<PathBuf>>,
}

impl Package {
    pub(crate) fn run(self) -> Result<(), Error> {
        let Some(folder) = self.install else { return write(None, "schreyer") };
        let folder = folder.or_else(own_folder).ok_or_else(|| {
            Error::Unsupported("there is no home folder: name one after --install".into())
        })?;
        let program = std::env::current_exe()?;
        let program = program.to_str().ok_or_else(|| {
            Error::Unsupported("the path of this program is not valid UTF-8".into())
        })?;
        std::fs::create_dir_all(&folder).map_err(|error| {
            Error::Unsupported(format!("cannot write {}: {error}", folder.display()))
        })?;
        let path = folder.join(FILE);
        write(Some(&path), program)?;
        say("note", format!("wrote {}; load it with needsPackage \"Schreyer\"", path.display()));
        Ok(())
    }
}

/// Where Macaulay2 looks for a user's code.
fn own_folder() -> Option<PathBuf> {
    let inside = match cfg!(target_os = "macos") {
        true => "Library/Application Support/Macaulay2/code",
        false => ".Macaulay2/code",
    };
    Some(std::env::home_dir()?.join(inside))
}

fn write(path: Option<&Path>, program: &str) -> Result<(), Error> {
    let text = schreyer::script::package(program);
    Output::new(path)?.write(|out| Ok(out.write_all(text.as_bytes())?))
}
