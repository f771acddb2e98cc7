//! The Python package, as a wheel in a fresh environment outside the checkout.

use std::env::current_dir;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

use crate::{Result, run};

/// A Python environment in a temporary folder.
pub(crate) struct Environment(TempDir);

impl Environment {
    pub(crate) fn new() -> Result<Self> {
        let folder = tempfile::tempdir()?;
        run(Command::new("python3").args(["-m", "venv"]).arg(folder.path())).map(|()| Self(folder))
    }

    /// An environment with PyTorch and the same version of Python as `like`, or `None` without
    /// micromamba. PyTorch comes from conda-forge, since PyPI's build for Linux brings gigabytes of CUDA.
    pub(crate) fn with_pytorch(like: &str) -> Result<Option<Self>> {
        if cfg!(windows) || Command::new("micromamba").arg("--version").output().is_err() {
            return Ok(None);
        }
        let script = "import sys; print('python=%d.%d' % sys.version_info[:2])";
        let python = String::from_utf8(Command::new(like).args(["-c", script]).output()?.stdout)?;
        let folder = tempfile::tempdir()?;
        // micromamba refuses a folder that exists.
        fs::remove_dir(&folder)?;
        run(Command::new("micromamba")
            .args("create --yes --quiet --override-channels --channel conda-forge".split(' '))
            .arg("--prefix")
            .arg(folder.path())
            .args([python.trim(), "pip", "pytorch=*=cpu_generic*"]))?;
        Ok(Some(Self(folder)))
    }

    pub(crate) fn python(&self) -> PathBuf {
        self.0.path().join(if cfg!(windows) { "Scripts/python" } else { "bin/python" })
    }

    /// Runs a module, with arguments that have no spaces.
    pub(crate) fn module(&self, arguments: &str) -> Command {
        let mut command = Command::new(self.python());
        command.arg("-m").args(arguments.split(' '));
        command
    }

    pub(crate) fn install(&self, requirements: &[&str]) -> Result {
        run(self
            .module("pip install --quiet --disable-pip-version-check --no-compile")
            .args(requirements))
    }

    /// Builds the wheel under a Cargo profile, and installs it with some extras.
    pub(crate) fn install_wheel(&self, profile: &str, extras: &str) -> Result {
        let wheels = self.0.path().join("wheels");
        self.install(&["maturin"])?;
        let mut build = self.module("maturin build --locked --profile");
        build.env("CARGO_PROFILE_DEV_DEBUG", "false");
        run(build.args([profile, "--out"]).arg(&wheels).arg("--interpreter").arg(self.python()))?;
        let wheel = fs::read_dir(wheels)?.next().ok_or("there is no wheel")??.path();
        self.install(&[&format!("{}[{extras}]", wheel.display())])
    }
}

pub(crate) fn check() -> Result {
    let environment = Environment::with_pytorch("python3")?.map_or_else(
        || {
            eprintln!("micromamba is needed to install PyTorch, so its tests are skipped");
            Environment::new()
        },
        Ok,
    )?;
    environment.install(&["ruff==0.17.8", "mypy==2.5.0", "scipy-stubs"])?;
    run(&mut environment.module("ruff check --no-cache"))?;
    run(&mut environment.module("ruff format --no-cache --check"))?;
    // With overflow checks, and in a fraction of the time of a release build.
    environment.install_wheel("dev", "test")?;
    run(
        &mut environment.module("mypy --cache-dir target/mypy crates/schreyer-python/python xtask")
    )?;
    let tests = current_dir()?.join("crates/schreyer-python/tests");
    run(environment
        .module("pytest -q -rfEs -p no:cacheprovider")
        .arg(tests)
        .current_dir(&environment.0))
}
