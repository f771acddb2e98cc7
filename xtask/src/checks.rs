//! What must pass before a change lands.

use std::path::Path;
use std::process::Command;

use crate::{Result, cargo, run};

pub(crate) fn lint() -> Result {
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo("clippy --workspace --all-targets --locked -- --deny warnings"))?;
    run(cargo("doc --workspace --no-deps --locked").env("RUSTDOCFLAGS", "--deny warnings"))?;
    lint_python()
}

pub(crate) fn test() -> Result {
    run(&mut cargo("test --workspace"))
}

/// The tools go into a virtual environment under `target`.
fn lint_python() -> Result {
    let environment = Path::new("target/python-tools");
    let python = environment.join(if cfg!(windows) { "Scripts/python" } else { "bin/python" });
    let tool = |arguments: &str| run(Command::new(&python).arg("-m").args(arguments.split(' ')));
    if !environment.exists() {
        run(Command::new("python3").args(["-m", "venv"]).arg(environment))?;
    }
    tool("pip install --quiet --disable-pip-version-check ruff==0.14.0 mypy==1.18.2")?;
    tool("ruff check --no-cache xtask")?;
    tool("ruff format --no-cache --check xtask")?;
    tool("mypy --strict --ignore-missing-imports --cache-dir target/mypy xtask/peers")
}
