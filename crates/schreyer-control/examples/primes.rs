//! Counts the primes below a bound by a segmented sieve, with progress and a time limit.
//!
//! `cargo run --release -p schreyer-control --example primes 2000000000`

use std::thread;
use std::time::Duration;

use schreyer_control::{Control, Stopped};

const SEGMENT: usize = 1 << 18;

fn count_primes(bound: usize, control: &Control) -> Result<usize, Stopped> {
    let is_prime = |n: &usize| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
    let small_primes: Vec<_> = (2..=bound.isqrt()).filter(is_prime).collect();

    let phase = control.phase("sieving", Some(bound.div_ceil(SEGMENT)));
    let mut count = 0;
    for start in (2..bound).step_by(SEGMENT) {
        let end = bound.min(start + SEGMENT);
        let mut is_left = vec![true; end - start];
        for &p in &small_primes {
            for multiple in ((p * p).max(start.next_multiple_of(p))..end).step_by(p) {
                is_left[multiple - start] = false;
            }
        }
        count += is_left.iter().filter(|&&left| left).count();
        // This is where the work ends once it has been stopped.
        phase.advance(1)?;
    }
    Ok(count)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bound = std::env::args().nth(1).map_or(Ok(10_000_000), |text| text.parse())?;
    let control = Control::new();

    // Clones share one state, so another thread can watch the work and stop it.
    let watched = control.clone();
    thread::spawn(move || {
        for _ in 0..10 {
            thread::sleep(Duration::from_secs(1));
            watched.progress().inspect(|progress| eprintln!("{progress}"));
        }
        watched.stop(Stopped::TimeLimit);
    });

    println!("{} primes below {bound}", count_primes(bound, &control)?);
    Ok(())
}
