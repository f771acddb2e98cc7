//! What must pass before a change lands.

use crate::{Result, cargo, run};

pub(crate) fn lint() -> Result {
    run(&mut cargo("fmt --all --check"))?;
    run(&mut cargo("clippy --workspace --all-targets --locked -- --deny warnings"))?;
    for feature in ["algebra", "persistence"] {
        let alone = format!("--package schreyer --no-default-features --features {feature}");
        run(&mut cargo(&format!("clippy {alone} --locked -- --deny warnings")))?;
    }
    run(cargo("doc --workspace --no-deps --locked").env("RUSTDOCFLAGS", "--deny warnings"))
}

/// The tests that need Macaulay2 or Singular are ignored, unless `SCHREYER_REQUIRE_PEERS` is set. They
/// then fail if their program is missing.
pub(crate) fn test() -> Result {
    let mut command = cargo("test --workspace");
    if std::env::var_os("SCHREYER_REQUIRE_PEERS").is_some_and(|value| !value.is_empty()) {
        command.args(["--", "--include-ignored"]);
    }
    run(&mut command)
}
