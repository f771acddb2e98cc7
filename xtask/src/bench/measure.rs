//! Time and peak memory of a process.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::Result;

#[derive(Clone, Copy, Debug)]
pub(super) struct Measure {
    pub(super) seconds: f64,
    /// Known where GNU time is installed.
    pub(super) megabytes: Option<f64>,
}

pub(super) fn succeeds(command: &[&str]) -> bool {
    let mut process = Command::new(command[0]);
    process
        .args(&command[1..])
        .stdin(Stdio::null())
        .output()
        .is_ok_and(|output| output.status.success())
}

/// Runs a command once, with its standard output going to a file.
pub(super) fn once(command: &[&str], output: &Path) -> Result<Measure> {
    let peak = output.with_extension("peak").display().to_string();
    let timer = ["time", "-f", "%M", "-o", &peak];
    let has_timer = succeeds(&[&timer[..], &["true"]].concat());
    let command = if has_timer { [&timer, command].concat() } else { command.to_vec() };
    let mut process = Command::new(command[0]);
    process.args(&command[1..]).stdin(Stdio::null()).stdout(File::create(output)?);
    let start = Instant::now();
    let ended = process.output()?;
    let seconds = start.elapsed().as_secs_f64();
    if !ended.status.success() {
        return Err(
            format!("{process:?} failed: {}", String::from_utf8_lossy(&ended.stderr)).into()
        );
    }
    let kilobytes = fs::read_to_string(&peak).ok().and_then(|text| text.trim().parse::<f64>().ok());
    Ok(Measure {
        seconds,
        megabytes: kilobytes.filter(|_| has_timer).map(|kilobytes| kilobytes / 1024.0),
    })
}

/// The median of five runs, or of fewer if they take long.
pub(super) fn median(command: &[&str], output: &Path) -> Result<Measure> {
    let mut runs: Vec<Measure> = Vec::new();
    while runs.len() < 5 && runs.iter().map(|run| run.seconds).sum::<f64>() < 15.0 {
        runs.push(once(command, output)?);
    }
    runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(runs[runs.len() / 2])
}

impl std::fmt::Display for Measure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.2} s", self.seconds)?;
        self.megabytes.map_or(Ok(()), |megabytes| write!(f, ", {megabytes:.0} MB"))
    }
}
