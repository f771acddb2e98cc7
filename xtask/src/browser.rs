//! The viewer's script, which needs Node.js for its checks and Chromium for its tests.

use std::process::Command;

use crate::{Result, cargo, run};

fn npm(arguments: &str) -> Command {
    let mut command = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    command.args(arguments.split(' '));
    command
}

pub(crate) fn install() -> Result {
    run(&mut npm("ci --silent --no-audit --no-fund"))
}

pub(crate) fn check() -> Result {
    install()?;
    run(&mut npm("run --silent lint"))?;
    // The same build as for the Rust tests.
    run(&mut cargo("test --workspace --no-run --quiet"))?;
    run(&mut npm("test --silent"))
}
