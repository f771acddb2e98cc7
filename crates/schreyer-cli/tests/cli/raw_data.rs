//! What the command says of raw data, and of the blocks of a file.

use crate::{run, run_with_input, text};

#[test]
fn standard_error_says_what_was_read_and_what_was_left_out() {
    let table = b"X,Y,F,kind\n0,0,1,oak\n3,4,2,elm\n0,4,3,ash\n";
    let output = run_with_input("betti - -H 0 --function f -y 2", table);
    let said = "note: read 3 points in 2 dimensions, columns X, Y; function F\n\
                note: left out as all text: column kind\n\
                note: the first bin of the scale ends at 2.5, so what enters at scale 0 is put there\n";
    assert_eq!(text(&output.stderr), said);
}

#[test]
fn a_degree_that_counts_the_final_zero_is_told_the_likely_one() {
    let presentation = b"scc2020\n2\n1 2 0\n2 1 ; 0 1\n0 1 ;\n1 0 ;\n";
    let said = |arguments| run_with_input(arguments, presentation).stderr;
    assert!(text(&said("betti - -H 1")).contains("likely the homology in degree 0"));
    assert_eq!(text(&said("betti - -H 0")), "");
}

#[test]
fn cycles_are_comments_on_lines_of_their_own() {
    let output = run("present docs/examples/two-loops.scc -H 1 --cycles");
    let cycles: Vec<_> =
        text(&output.stdout).lines().filter(|line| line.contains("cycle")).collect();
    assert!(cycles.len() == 2 && cycles.iter().all(|line| line.starts_with("# cycle: ")));
}

#[test]
fn a_grade_beyond_the_largest_scale_gets_a_note() {
    let warns = |command: &str| {
        let output = run_with_input(&format!("{command} - --maxdist 1"), b"0,0\n1,0\n5,0\n");
        assert!(output.status.success(), "{command}");
        text(&output.stderr).contains("beyond --maxdist 1")
    };
    for command in [
        "hilbert --at 0,2",
        "rank --from 0,0 --to 0,inf",
        "landscape --at 0,2",
        "barcode --line 0,2:1,0",
    ] {
        assert!(warns(command), "{command}");
    }
    for command in ["hilbert --at 2,1", "landscape --at 0,2 --scale 1,2", "barcode --line 0,2:1,1"]
    {
        assert!(!warns(command), "{command}");
    }
}

#[test]
fn clusters_of_degree_rips_that_cannot_fit_are_refused_with_the_way_out() {
    let points: String = (0..2000).map(|i| format!("{}\n", f64::from(i * i).sin())).collect();
    let output = run_with_input("betti - -H 0 --max-memory 400M", points.as_bytes());
    assert_eq!(output.status.code(), Some(3));
    assert!(text(&output.stderr).contains("lower --maxdist"));
}

#[test]
fn a_cycle_of_a_graph_keeps_the_names_of_its_vertices() {
    let edges = "from,to\n\"a \"\"1\"\"\",b\nb,é\né,\"a \"\"1\"\"\"\n";
    let command = "barcode - --datatype graph --function degree -H 1 --cycles --json";
    let output = run_with_input(command, edges.as_bytes());
    let json: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let names = serde_json::json!([["a \"1\"", "b"], ["a \"1\"", "é"], ["b", "é"]]);
    assert_eq!(json["barcodes"][0]["cycles"][0]["names"], names);
}
