//! What must pass before a change lands.

use crate::{Result, cargo, run};

pub(crate) fn lint() -> Result {
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo("clippy --workspace --all-targets --locked -- --deny warnings"))?;
    run(cargo("doc --workspace --no-deps --locked").env("RUSTDOCFLAGS", "--deny warnings"))
}

pub(crate) fn test() -> Result {
    run(&mut cargo("test --workspace"))
}
