//! Large graphs under each costly function.

use schreyer_benches::graphs::write_small_world;

use super::measure::median;
use super::{PROGRAM, input, scratch};
use crate::Result;

/// A name, the number of vertices, and the job. The first function is always the weight.
const ROWS: [(&str, usize, &str); 6] = [
    ("graph-degree", 100_000, "betti --degree 1 --function degree"),
    ("graph-cliques", 100_000, "betti --degree 1 --function degree --complex clique"),
    ("graph-euler", 100_000, "euler --function degree --complex clique"),
    ("graph-ollivier", 100_000, "betti --degree 0 --function ollivier"),
    ("graph-hks", 10_000, "betti --degree 0 --function hks"),
    ("graph-closeness", 10_000, "betti --degree 0 --function closeness"),
];

pub(super) fn run(is_wanted: &dyn Fn(&str) -> bool) -> Result {
    for (i, &(_, count, job)) in ROWS.iter().filter(|row| is_wanted(row.0)).enumerate() {
        if i == 0 {
            println!("\n| Vertices | Job | Schreyer |\n|---|---|---|");
        }
        let file = input(&format!("small-world-{count}"), |out| write_small_world(count, out))?;
        let mut words = job.split(' ');
        let mut command = vec![PROGRAM];
        command.extend(words.next());
        command.extend([&file, "--datatype", "graph", "--function", "weight", "--json"]);
        command.extend(words);
        println!("| {count} | `{job}` | {} |", median(&command, &scratch("ours.json"))?);
    }
    Ok(())
}
