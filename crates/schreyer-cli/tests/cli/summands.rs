//! `decompose`, and the picture of summands.

use serde_json::{Value, json};

use crate::{run, run_with_input, text};

const LOOPS: &str = "docs/examples/two-circles.csv -H 1";

fn summands(printed: &[u8]) -> Vec<Value> {
    serde_json::from_slice::<Value>(printed).unwrap()["summands"].as_array().unwrap().clone()
}

fn selected(options: &str) -> Vec<Value> {
    summands(&run(&format!("decompose {LOOPS} --json {options}")).stdout)
}

#[test]
fn summands_are_selected_by_count_by_size_and_by_number() {
    let all = selected("");
    assert!(all.len() > 10);
    assert_eq!(selected("--threads 1"), all);
    assert_eq!(selected("--top 3"), all[..3]);
    assert_eq!(selected(&format!("--min-size {}", all[4]["size"])), all[..5]);
    assert_eq!(selected("--summand 7,2,9 --top 2"), [all[2].clone(), all[7].clone()]);
    for wrong in ["--summand 1000", "--min-size -1", "--min-size nan", "--ring ZZ"] {
        assert_eq!(run(&format!("decompose {LOOPS} {wrong}")).status.code(), Some(2), "{wrong}");
    }
}

#[test]
fn the_sum_of_some_summands_is_read_back() {
    let facts = |list: Vec<Value>| {
        let facts = |one: &Value| json!([one["generators"], one["relations"], one["interval"]]);
        let mut all: Vec<_> = list.iter().map(|one| facts(one).to_string()).collect();
        all.sort();
        all
    };
    for options in ["--top 4 --field 5", "--top 0"] {
        let file = run(&format!("decompose {LOOPS} {options} --format scc")).stdout;
        let again = run_with_input("decompose - --json --verify", &file);
        assert_eq!(facts(summands(&again.stdout)), facts(selected(options)), "{options}");
    }
}

#[test]
fn each_summand_has_the_cycle_that_it_loses() {
    // Two triangles with a common edge, which are filled at grades that cannot be compared.
    let file = "scc2020\n2\n2 5 4\n1 3 ; 0 1 2\n2 2 ; 2 3 4\n\
                0 0 ; 0 1\n0 0 ; 0 2\n0 0 ; 1 2\n0 0 ; 1 3\n0 0 ; 2 3\n0 0 ;\n0 0 ;\n0 0 ;\n0 0 ;\n";
    for field in [2, 3, 0] {
        let command = format!("decompose - -H 1 --cycles --json --field {field}");
        let found = summands(&run_with_input(&command, file.as_bytes()).stdout);
        assert_eq!(found.len(), 2);
        for one in found {
            let edges: Vec<_> =
                one["cycles"][0].as_array().unwrap().iter().map(|e| &e[0]).collect();
            let is_first = one["relations"] == json!([[1, 3]]);
            assert_eq!(json!(edges), json!(if is_first { [0, 1, 2] } else { [2, 3, 4] }));
        }
    }
}

#[test]
fn the_picture_has_a_region_for_each_summand_and_tells_intervals_apart() {
    // The legend has one of each kind.
    let borders = |arguments: &str| {
        let svg = run(&format!("plot --summands {arguments}")).stdout;
        ["none", "5 3"]
            .map(|dashes| text(&svg).matches(&format!("dasharray=\"{dashes}")).count() - 1)
    };
    assert_eq!(borders(&format!("{LOOPS} --top 3")), [3, 0]);
    assert_eq!(borders("docs/examples/two-loops.scc -H 1"), [0, 1]);
    assert_eq!(run(&format!("plot {LOOPS} --top 3")).status.code(), Some(2));
    assert_eq!(
        run_with_input("plot - --summands", b"scc2020\n1\n0 1\n0 ;\n").status.code(),
        Some(2)
    );
}
